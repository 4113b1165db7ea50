"""A subfield delimiter that became text, or was lost and left its code behind."""

import re
from collections.abc import Iterator

from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.typos import (
    ComposedSubfield,
    TextEdit,
    edited,
    is_constructed,
    subfields_of,
)
from filelint._record import DELIMITER
from filelint._text.message import Template

_NO_CODE = Template(
    "dates-without-code", '"{dates}" has no subfield code, so it is left out of the heading.'
)
_LINK_WITHOUT_CODE = Template(
    "link-without-code",
    'A web address has no subfield code, so its "h" is read as $h and the rest as part of the '
    "heading.",
)
_ADD_CODE = Template("add-subfield-code", "Add the subfield code ${code} before it.")
_CODE_TYPED_TWICE = Template(
    "code-typed-twice", 'The subfield code of ${code} is typed twice, so an extra "{code}" files.'
)
_REMOVE_EXTRA_CODE = Template("remove-extra-code", 'Remove the extra "{code}".')
_CODE_AS_TEXT = Template(
    "code-as-text", '"{found}" is stored as ordinary text, so it does not start a subfield.'
)
_RETYPE_DELIMITER = Template(
    "retype-delimiter", "Retype it as ${code}, using your MARC editor's subfield delimiter."
)
_LOST_DELIMITER = Template(
    "lost-delimiter", 'The "{code}" in "{word}" is a subfield code that has lost its delimiter.'
)
_RESTORE_DELIMITER = Template("restore-delimiter", 'Change the "{code}" to ${code}.')

_NAME = r"[A-ZÀ-Þ][^\W\dA-Z_]{2}"
_DATES = r"(?:(?:[bd]|ca|fl)\. ?|approximately |active )?-?\d{3,4}"
_PERIOD = r"\d\d?(?:th|st) cent|\d{4}"
# Each of these matches the text to be replaced. Its one group is the code.
_KEYED_AS_TEXT = re.compile(r" ?[$‡ǂ|]([bcdqtvxyz]) ?(?=[A-Z(]|\d{2})")
# 4 is $ without the shift key; the others are how some systems show the delimiter.
_OTHER_SIGN = re.compile(
    rf"(?:(?<=[\w.,;)-])4| ?[#%\\^_¦▼])([b-z])(?={_NAME}|\([A-Z]|{_PERIOD}|(?<=d){_DATES})"
)
_IN_A_NAME = re.compile(
    rf"(?<=[,.)]) ?(d(?={_DATES})|[cq](?=\([A-Z])|c(?={_NAME}|[JS]r\.)"
    rf"|(?<!, )(?<!,)[bklpt](?={_NAME}))"
)
_SUBDIVISION = re.compile(
    rf"(?:(?<=[\d.)-]) ?|(?<=[a-z]{{4}})(?![^(]*\())([vxz](?={_NAME})|y(?={_PERIOD}))"
)
_RELATOR = re.compile(r"(?<=[,.)-]) ?([ej])(?=([a-z][a-z .]+?)[.,]? *$)")
_CODE_TWICE = re.compile(rf"^([a-z])(?={_NAME}|\([A-Z]|{_PERIOD})")

# The code is lost, so that the first digit is taken for it: $1871-1950, $20th century.
_DIGIT_AS_CODE = re.compile(r"\x1f(?=[12](?:\d{3}-(?:\d{4})?|\d(?:th|st) century)[.,]?(?:\x1f|$))")

# A small letter out of place: before a capital or a date, or between a mark and a relator.
_CUE = re.compile(
    r"""[A-ZÀ-Þ($‡ǂ|,.)-](?:
        (?<=[^\x1f][a-z][^,.)-])                 # .bBureau
      | (?<=[$‡ǂ|])
      | (?<=[,.)-])\ ?(?:[ej][a-z]|d[-a-f\d])    # ,eauthor
    )""",
    re.VERBOSE,
)
_LINK = re.compile(r"\x1f0[^\x1f]*")  # often longer than the heading, and full of such letters
_ADDRESS = re.compile("https?://")
_BEFORE_DIGITS = re.compile(r"[12](?<=[^\x1f][dy].)")


def lost_delimiters(point: AccessPoint) -> list[Problem]:
    data = point.field.data
    if point.typed or point.defined.kind == "title":
        return []
    if (at := data.find(DELIMITER + "http") + 1) and _ADDRESS.match(data, at):
        span, proposed = (at, at + len("http")), point.field.spliced(at, at, "0")
        return [
            Problem("warning", _LINK_WITHOUT_CODE(), _ADD_CODE(code="0"), span, proposed, "unsafe")
        ]
    words = _LINK.sub("", data) if "\x1f0" in data else data
    is_cued = _CUE.search(words) or _BEFORE_DIGITS.search(words)
    problems = list(_as_text(point)) if is_cued else []
    if found := _DIGIT_AS_CODE.search(data):
        problems += _lost_code(point, found.end())
    return problems


def _lost_code(point: AccessPoint, at: int) -> Iterator[Problem]:
    data = point.field.data
    is_life = point.defined.kind == "surname" and not re.search("\x1f[dtvxyz]", data[:at])
    if is_life or point.defined.subdivided:
        code, dates = "d" if is_life else "y", data[at:].partition(DELIMITER)[0]
        diagnosis = _NO_CODE(dates=dates.rstrip(".,"))
        span, proposed = (at, at + len(dates)), point.field.spliced(at, at, code)
        yield Problem("warning", diagnosis, _ADD_CODE(code=code), span, proposed, "unsafe")


def _as_text(point: AccessPoint) -> Iterator[Problem]:
    """One problem for the field, marked at the first place and corrected at all."""
    found = [(sub, match) for sub in subfields_of(point) for match in _in_subfield(sub)]
    if not found:
        return
    subfield, first = found[0]
    edits = [
        TextEdit(*sub.stored(match.span()), DELIMITER + match[1] if match.start() else "")
        for sub, match in found
    ]
    written, code = first[0].strip(), first[1]
    if not first.start():
        diagnosis, remedy = _CODE_TYPED_TWICE(code=code), _REMOVE_EXTRA_CODE(code=code)
    elif len(written) > 1:
        diagnosis, remedy = _CODE_AS_TEXT(found=written), _RETYPE_DELIMITER(code=code)
    else:
        word = subfield.text[first.start(1) :].split()[0].rstrip(".,")
        diagnosis, remedy = _LOST_DELIMITER(code=code, word=word), _RESTORE_DELIMITER(code=code)
    yield Problem("warning", diagnosis, remedy, edits[0].span, edited(point, edits), "unsafe")


def _in_subfield(subfield: ComposedSubfield) -> list[re.Match[str]]:
    if not is_constructed(subfield) or "://" in subfield.text:
        return []
    point, text = subfield.point, subfield.text
    defined, words = point.defined, vocabulary(point.code.tables)
    signed = [*_KEYED_AS_TEXT.finditer(text)]
    found = [*_OTHER_SIGN.finditer(text), *_IN_A_NAME.finditer(text)]
    if defined.subdivided:
        # A body or a work may have a capital inside its name: LinuxWorld.
        is_term = defined.kind in ("topic", "place") or subfield.code in "vxyz"
        found += [m for m in _SUBDIVISION.finditer(text) if is_term or not _is_in_word(m)]
    found += [
        match
        for match in _RELATOR.finditer(text)
        if match[1] == defined.relator and words.has(match[2], "relator")
    ]
    found = signed + [match for match in found if match[1] in defined.codes + defined.relator]
    found = [match for match in found if match.start()]
    if (twice := _CODE_TWICE.match(text)) and twice[1] == subfield.code:
        found.append(twice)
    by_code = {match.start(1): match for match in reversed(found)}
    return [by_code[at] for at in sorted(by_code)]


def _is_in_word(match: re.Match[str]) -> bool:
    return match.string[match.start() - 1].isalpha()
