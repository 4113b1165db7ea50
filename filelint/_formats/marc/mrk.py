"""MARCMaker text, which MarcEdit saves as .mrk: a line such as `=245  14$aThe mill` a field."""

import re
from functools import cache

from filelint._formats import marc8
from filelint._formats.charsets import MARC8
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.marc.text_records import Outline, Parts, Syntax, not_a_field
from filelint._formats.pieces import Span, end_of_padding
from filelint._formats.spelling import SpellingLayer, substitution
from filelint._record import DELIMITER
from filelint._tables import SHIPPED

_LEADER_TAGS = ("LDR", "000")
_PADDING = re.compile(rb"(?:[\s\x00\x1a]|\xef\xbb\xbf)*")
# A line end before a leader, or before an empty line.
_MAY_END = re.compile(
    rb"(?:\r\r\n|\r\n|\n|\r(?!\r?\n))"
    rb"(?=[ \t\x1a]*(?:[\r\n]|\Z)|(?:\xef\xbb\xbf)?=(?:LDR|000)[ \t\xc2\xa0])"
)
# Text that was pasted from an email or a web page has no-break spaces.
_FIELD = re.compile(r"[ \t]*=([^\r\n]{3})(?:[ \xa0]{1,2}|\t|$)")
_NUMBERED_FIELD = re.compile(rb"=(?!000)([0-9]{3})[\s\xc2\xa0]")
_LOST_EQUALS_SIGN = re.compile(r"\s*(?:=|.?(?:[0-9]{3}|LDR)  )")


def _find(held: bytes, at: int) -> Span | None:
    start = end_of_padding(_PADDING, held, at)
    if start == len(held):
        return None
    has_leader, at = held.startswith((b"=LDR", b"=000"), start), start
    while match := _MAY_END.search(held, at):
        end, following = match.start(), end_of_padding(_PADDING, held, match.end())
        last_line = max(held.rfind(b"\n", at, end), held.rfind(b"\r", at, end), at - 1) + 1
        last, field = held[last_line + 1 : last_line + 4], _NUMBERED_FIELD.match(held, following)
        # An empty line inside a record is skipped, if the tags go on rising after it.
        goes_on = field and (last == b"LDR" or field[1] >= last)
        if not (has_leader and goes_on):
            return start, end
        at = following
    return start, len(held)


def _outline(text: str) -> Outline:
    leader, wraps = "", False
    fields: list[tuple[str, Span]] = []
    flaws = []
    for line in re.finditer(r"[^\r\n]+", text):
        if line[0].isspace():
            continue
        field = _FIELD.match(text, line.start(), line.end())
        if field and field[1] in _LEADER_TAGS:
            leader = text[field.end() : line.end()]
        elif field:
            fields.append((field[1], (field.end(), line.end())))
        elif wraps and not _LOST_EQUALS_SIGN.match(line[0]):
            tag, (start, _) = fields.pop()
            fields.append((tag, (start, line.end())))
            continue
        else:
            flaws.append(not_a_field(line))
        wraps = field is not None and field[1] not in _LEADER_TAGS and field[1] >= "010"
    return Outline(leader, fields, flaws)


def _parts(tag: str, stored: str) -> Parts:
    size = 0 if tag < "010" else len(stored[:2].partition("$")[0])
    return Parts([(at, at + 1) for at in range(size)], (size, len(stored)))


@cache
def _mnemonics() -> dict[str, str]:
    return {
        name: bytes.fromhex(codes).decode("ascii", "surrogateescape")
        for codes, names in SHIPPED.rows("mnemonics")
        for name in names.split()
    }


def _meaning(match: re.Match[str]) -> str:
    name = match[1]
    if name is None:  # a delimiter, or a long field that was carried over to the next line
        if match[0] == "$":
            return DELIMITER
        return "" if match.string[match.start() - 1] == " " else " "
    names = _mnemonics()
    if name in names:
        return names[name]
    if re.fullmatch("[2-9A-F][0-9A-F]|1B", name):
        return bytes.fromhex(name).decode("ascii", "surrogateescape")
    if re.fullmatch("U[+][0-9A-Fa-f]{4}", name) and name[2:] >= "0020":
        return chr(int(name[2:], 16))
    if (mark := names.get(name[1:], "")) >= chr(marc8.HIGH + 0xE0):  # {eacute} is {acute}e
        return mark + name[0]
    from html.entities import html5

    # The rest of the mnemonics are named as in HTML.
    return html5.get(f"{name};", match[0])


def _spell(text: str) -> str:
    names = {means: name for name, means in reversed(_mnemonics().items())}

    def mnemonic(match: re.Match[str]) -> str:
        return "{" + names.get(match[0], f"{ord(match[0]) & 0xFF:02X}") + "}"

    return re.sub("[${}\\\\\x1b\udc80-\udcff]", mnemonic, text).replace(DELIMITER, "$")


_MNEMONICS = substitution(r"\$|\{([A-Za-z0-9+]{2,12})\}|[\r\n]+", _meaning, _spell)
# In Unicode text only a mnemonic stands for a MARC-8 byte.
_STRAY_BYTES = substitution("[\udc80-\udcff]", lambda _: marc8.UNREADABLE)
_UNICODE = marc8.LAYER._replace(spell=lambda text, _: text)


def _layers(text: str, charset: str) -> tuple[SpellingLayer, ...]:
    """New text is spelled with mnemonics, unless the record is Unicode or has plain accents."""
    in_marc8 = charset == MARC8 or (text.isascii() and text[15:16] != "a")
    return (_MNEMONICS, marc8.LAYER) if in_marc8 else (_STRAY_BYTES, _MNEMONICS, _UNICODE)


_SYNTAX = Syntax(_outline, _parts, _layers, blank="\\", written_blank="\\", sign="$")
FORMAT = MarcFormat(_find, _SYNTAX.read, lambda _: _SYNTAX)
