"""MARC as text, a field to a line, as systems print it and as it is copied from their screens.

.245. 14|aThe mill :|ba tale        SirsiDynix Symphony flat
245 14 $a The mill : $b a tale      yaz-marcdump
245 14 The mill :|ba tale           Sierra
245 14 The mill : ǂb a tale         Connexion, which also gives 24514The mill
"""

import re
from collections.abc import Iterator
from functools import cache, partial

from filelint._formats import marc8
from filelint._formats.charsets import MARC8, Encoding
from filelint._formats.marc.line_records import (
    BARE_LEADER,
    BOUNDARY,
    FOOTER,
    LABEL,
    OPENING,
    find_record,
)
from filelint._formats.marc.line_styles import FLAT, YAZ, Style, style_of
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.marc.text_records import NOWHERE, Flaw, Outline, Parts, Syntax, not_a_field
from filelint._formats.pieces import Span
from filelint._formats.spelling import SpellingLayer, substitution
from filelint._record import DELIMITER, Record
from filelint._text.message import Template

_LEADER_ALONE = Template("leader-alone", "A leader has no fields after it.")

_LEADER = re.compile(rf"\s*{LABEL}:?(?:\s+(?:\|a)?|$)|(?={BARE_LEADER})")
_FIELD = {
    "flat": re.compile(r"()\.([0-9A-Z]{3})\.(?= |\||$)"),
    "yaz": re.compile(r"()(00\d(?= |$)|\d{3}(?= ..(?: \$|$))|[0-9A-Za-z]{3}(?= ..(?: \$. |$)))"),
    "screen": re.compile(r"(\s*)(?:[a-z]\s{1,3})?(\d{3})(?=\s|$)"),
    "tight": re.compile(r"(\s*)(\d{3})(?=[\d\s_#\\][\d\s_#\\]|\s|$)"),
}
_FLAT_HEADER = re.compile(rf"\s*(?:{BOUNDARY}|FORM=(\w*))\s*$")
_AUTHORITY_FORMS = ("PERSONAL", "CORPORATE", "MEETING", "TITLE", "TOPICAL", "GEOGRAPHIC", "GENRE")
_CARRIED_OVER = 4  # a line that is indented so much more than the first field is part of another


def _outline(style: Style, text: str) -> Outline:
    leader, header, indent = "", [], 0
    fields: list[tuple[str, Span]] = []
    flaws = []
    for line in _lines(text):
        start, end = line.start(), line.end()
        if style.layout in ("screen", "tight"):
            end = start + len(line[0].rstrip())
        field = _FIELD[style.layout].match(line[0])
        found = _LEADER.match(line[0]) if not fields or re.match(OPENING, line[0]) else None
        if found and not leader:
            leader = _leader(line[0][found.end() :], style)
        elif found:
            flaws.append(Flaw(_LEADER_ALONE(), start))
        elif field and (not fields or len(field[1]) < indent + _CARRIED_OVER):
            indent = indent if fields else len(field[1])
            fields.append((field[2], (start + field.end(), end)))
        elif not fields and (style != FLAT or _FLAT_HEADER.match(line[0])):
            header.append(line[0])
        elif fields and fields[-1][0] >= "010" and not _is_broken_field(line[0], style):
            tag, (first, _) = fields.pop()
            fields.append((tag, (first, end)))
        else:
            flaws.append(not_a_field(line))
    shown = " ".join(header)
    leader = leader or _leader_from(shown, {tag for tag, _ in fields})
    return Outline(leader, fields, flaws, _shown(r"OCLC|ARN", r"\d+", shown), _fixed(shown))


def _lines(text: str) -> Iterator[re.Match[str]]:
    for line in re.finditer(r"[^\r\n]+", text):
        if re.match(FOOTER, line[0]):
            return
        if not line[0].isspace():
            yield line


def _is_broken_field(line: str, style: Style) -> bool:
    if re.match(r"\s*[\x00-\x08\x0e-\x1e]\S{0,12}\d{3}", line):  # as after a terminal's colour code
        return True
    if style == FLAT:
        return re.match(r"\.?\w{2,4}\. [\d ]{0,2}\|a|\.\w{2,4} [\d ]{0,2}\|", line) is not None
    return style == YAZ and re.match(r".{3,8} \$a ", line) is not None


def _leader(stored: str, style: Style) -> str:
    if style == YAZ or (len(stored) >= 20 and re.match(r"[\d#*^ ]{5}", stored)):
        return stored if style == YAZ else re.sub(r"[#^\\]", " ", stored)
    # Symphony begins with the type and level, and Koha's screen with the status before them.
    return _made_leader(stored[:2] if style == FLAT else stored.lstrip()[1:3])


def _made_leader(type_and_level: str) -> str:
    return f"00000n{type_and_level:2}  2200000   4500"


def _shown(label: str, value: str, header: str) -> str:
    found = re.search(rf"\b(?:{label}):?\s{{1,20}}({value})\b", header)
    return found[1] if found else ""


def _leader_from(header: str, tags: set[str]) -> str:
    """Connexion shows the leader's codes by name. A part of a screen may show none."""
    form = re.search(r"FORM=(\w+)", header)
    is_authority = "245" not in tags and ("670" in tags or (form and form[1] in _AUTHORITY_FORMS))
    kind = _shown("Type", "[a-z]", header) or ("z" if is_authority else "a")
    return _made_leader(kind + (_shown("BLvl", "[a-z]", header) or " "))


def _fixed(header: str) -> str:
    language, date = _shown("Lang|LANG", "[a-z]{3}", header), _shown("Dates", r"[\du]{4}", header)
    return f"{'':7}{date:4}{'':24}{language:3}{'':2}" if language or date else ""


_MARK = r"[\d_#\\]"
_INDICATOR = r"[\d_#\\ \xa0]"
_SIGN = r"[$|ǂ‡▼\x1f]"
# After the tag: the two indicators, and what separates them from the data.
_INDICATORS = {
    "flat": re.compile(r" ([^|]?)([^|]?)(?=\||$)| ([\d ])([\d ])"),
    "yaz": re.compile(r" (.)(.)"),
    "tight": re.compile(rf"({_INDICATOR})({_INDICATOR})\s*"),
    "screen": re.compile(
        rf" ?\t({_INDICATOR}?)\t({_INDICATOR}?)\t\s*"  # cells of a table
        rf"|\s{{1,2}}({_MARK})[ \t\xa0]({_MARK})\s*(?={_SIGN})"
        rf"|\s\t?({_INDICATOR})({_INDICATOR})(?:\s+|(?<!\s)(?={_SIGN})|$)"
        rf"|\s{{2,4}}({_MARK})({_MARK})(?:\s+|(?={_SIGN}))"
    ),
}
# A web page may lose a blank indicator. The one that is left is the second in these fields.
_ONE_INDICATOR = re.compile(rf"\s+({_MARK})(?:\s+|(?={_SIGN}))")
_SECOND_ONLY = frozenset("222 264 430 440 530 647 648 650 651 655 656 657 830".split())
_TRANSCRIBED = ("245", "246", "740")


def _parts(style: Style, tag: str, stored: str) -> Parts:
    if tag < "010":
        before = {"flat": r" *(?:\|a)?", "yaz": " ?"}.get(style.layout, r"\s*")
        return Parts(data=(_end_of(before, stored), len(stored)))
    if found := _INDICATORS[style.layout].match(stored):
        last = found.lastindex or 0
        spans, start = [found.span(last - 1), found.span(last)], found.end()
    elif found := _ONE_INDICATOR.match(stored):
        spans, start = [found.span(1), NOWHERE][:: -1 if tag in _SECOND_ONLY else 1], found.end()
    else:
        spans, start = [NOWHERE, NOWHERE], _end_of(r"\s*", stored)
    return Parts(spans, (start, len(stored)), (), _data_layers(style, tag in _TRANSCRIBED))


def _end_of(pattern: str, text: str) -> int:
    found = re.match(pattern, text)
    return found.end() if found else 0


@cache
def _data_layers(style: Style, is_title: bool) -> tuple[SpellingLayer, ...]:
    sign = re.escape(style.sign)
    if style.is_spaced:
        # The spaces tell a delimiter from a dollar sign, but for "The $5 supper".
        money = r"(?![1-8] (?!http)[A-Z]?[a-z])" if is_title and style.sign == "$" else ""
        code, space = ("(.)", " ") if style == YAZ else ("([a-z0-9])", r"[ \xa0]")
        after = f"(?:{space}|$)" if style.sign in "$ß" else f"{space}?"
        before = " " if style == YAZ else f"{space}?"
        delimiters = substitution(
            f"{before}{sign}{money}{code}{after}",
            lambda match: DELIMITER + match[1],
            lambda text: re.sub("\x1f(.?)", lambda new: f" {style.sign}{new[1]} ", text),
        )
    else:
        delimiters = substitution(
            sign, lambda _: DELIMITER, lambda text: text.replace(DELIMITER, style.sign)
        )
    line_ends = substitution(
        r"[\r\n]+" if style in (FLAT, YAZ) else r"(?<!\s)\s*?[\r\n]\s*",
        partial(_carried_over, style),
    )
    return line_ends, delimiters, _UNMARKED_A


def _carried_over(style: Style, line_end: re.Match[str]) -> str:
    """A line is broken at a space, which is lost, or at a delimiter, or on a screen at a hyphen."""
    start, end = line_end.span()
    before, after = line_end.string[max(start - 2, 0) : start], line_end.string[end : end + 2]
    at_delimiter = not style.is_spaced and (
        after.startswith(style.sign) or before[:1] == style.sign
    )
    at_hyphen = style.layout == "screen" and before[:1].isalnum() and before[1:] == "-"
    return "" if at_delimiter or at_hyphen or " " in (before[-1:], after[:1]) else " "


_UNMARKED_A = substitution(r"\A(?=[^\x1f])", lambda _: DELIMITER + "a")
_DOLLAR = substitution(r"\{dollar\}", lambda _: "$", lambda text: text.replace("$", "{dollar}"))


def _layers(style: Style, _text: str, charset: str) -> tuple[SpellingLayer, ...]:
    dollar = (_DOLLAR,) if (style.sign, style.is_spaced) == ("$", False) else ()
    return (*dollar, marc8.LAYER) if charset == MARC8 else dollar


@cache
def _syntax_for(style: Style) -> Syntax:
    is_screen = style not in (FLAT, YAZ)
    return Syntax(
        partial(_outline, style),
        partial(_parts, style),
        partial(_layers, style),
        sign="" if style.is_spaced or style.sign == DELIMITER else style.sign,
        other_blanks="_#\\\xa0" if is_screen else "",
        is_dump=style == YAZ,
    )


def _syntax(raw: bytes) -> Syntax:
    return _syntax_for(style_of(raw))


def _read(raw: bytes, encoding: Encoding, position: int, line: int | None) -> Record:
    return _syntax(raw).read(raw, encoding, position, line)


FORMAT = MarcFormat(find_record, _read, _syntax)
