"""What all MARC formats share: which fields are kept, and the oddities inside a field."""

import re

from filelint._formats import limits
from filelint._formats.faults import damage, wrong_encoding
from filelint._formats.marc import other_formats, stray_delimiters
from filelint._formats.spelling import substitution
from filelint._record import DELIMITER, Fault, Field, Record
from filelint._text.characters import printable
from filelint._text.message import Message, Template

_BIBLIOGRAPHIC = frozenset(
    f"{tag:03}"
    for tags in (
        (1, 8, 22, 40, 41, 260, 264, 310, 362, 880),
        range(100, 251),
        range(400, 441),
        range(600, 760),
        range(800, 840),
    )
    for tag in tags
)
_AUTHORITY = _BIBLIOGRAPHIC | frozenset(map(str, range(400, 600)))
_WITH_035 = {tags: tags | {"035"} for tags in (_BIBLIOGRAPHIC, _AUTHORITY)}

_BYTES_LEFT = "[\ud800-\udfff]"
_LONGEST_EXCERPT = 30

_TOO_LONG = Template(
    "field-too-long",
    "Field {tag} has {length:,} characters and the limit is {limit:,}, so it was skipped.",
)
_NO_FIRST_CODE = Template(
    "no-first-subfield-code",
    "Field {tag} does not begin with a subfield code. Its first words were read as $a.",
)
_MALFORMED_INDICATORS = Template(
    "malformed-indicators",
    'Field {tag} has "{found}" where its two indicators should be. They were read as {read}.',
)
_STRAY_DELIMITER = Template(
    "stray-delimiter",
    'Field {tag} has a delimiter with no subfield code after it, at "{spot}". '
    "A catalog system may drop the text that follows.",
)
_STRAY_SIGN = Template(
    "stray-delimiter-sign",
    'Field {tag} has a {sign} with no subfield code after it, at "{spot}". '
    "A catalog system may drop the text that follows.",
)
_REMOVE_DELIMITER = Template(
    "remove-delimiter", "Remove the delimiter, or add the subfield code after it."
)
_ESCAPE_DOLLAR = Template(
    "escape-dollar",
    "If it is a dollar sign, type {{dollar}} instead. If not, add the subfield code after the $.",
)
_CHARACTER_REFERENCE = Template(
    "character-reference",
    "Field {tag} has a numeric code (&#...;) instead of a character, although the record is in "
    "Unicode. A catalog system may show and sort the code itself.",
)
_REPLACE_REFERENCE = Template("replace-reference", "Replace the code with the character.")
_UNDECODABLE = Template(
    "undecodable-bytes",
    'Field {tag} has bytes that are not valid in the record\'s encoding, at "{spot}".',
)
_RETYPE_OR_NAME_ENCODING = Template(
    "retype-or-name-encoding",
    "Retype each character shown as \ufffd, or give the file's encoding with --encoding.",
)
_UNIMARC_CODED_DATA = Template(
    "unimarc-coded-data", "Field 100 holds UNIMARC coded data instead of a name, so it was skipped."
)
_DELETE_CODED_DATA = Template(
    "delete-coded-data", "Delete the field. It is left over from a conversion."
)


def kept_tags(leader: str, has_001: bool = True) -> frozenset[str]:
    """The fields that bear on filing; and 035, where nothing else names the record."""
    tags = _AUTHORITY if leader[6:7] == "z" else _BIBLIOGRAPHIC
    return tags if has_001 else _WITH_035[tags]


def excerpt(text: str) -> str:
    """Return the start of some stored text, in a form that a message can quote."""
    return printable(text[:_LONGEST_EXCERPT])


def _referred(match: re.Match[str]) -> str:
    point = int(match[1], 16) if match[1] else int(match[2])
    return chr(point) if 0x20 <= point <= 0x10FFFF and not 0xD800 <= point < 0xE000 else match[0]


_REFERENCES = substitution("&#(?:[xX]([0-9A-Fa-f]{1,6})|([0-9]{2,7}));", _referred)
# Some converters copy MARC-8's non-sort bytes 88 and 89 as they are, for U+0098 and U+009C.
_COPIED_MARKS = substitution(
    "(?<![\x80-\xff])\x88([^\x1f\x88\x89]{1,20})\x89", lambda match: f"\x98{match[1]}\x9c"
)
_UNREADABLE = substitution(_BYTES_LEFT, lambda _: "\ufffd")
# The layers under those of a format.
LAST_LAYERS = (_REFERENCES, _COPIED_MARKS, _UNREADABLE)


def is_plain(text: str) -> bool:
    """A quick test that `field_of` would find nothing in these characters to change or report."""
    if len(text) > limits.HEADING_CHARACTERS or ("&" in text and "&#" in text):
        return False
    if stray_delimiters.CUE.search(text):
        return False
    if text.isascii():
        return True
    try:
        text.encode()
    except UnicodeEncodeError:  # bytes that are no character
        return False
    return "\x88" not in text


def field_of(
    tag: str,
    content: str,
    number: int,
    line: int | None,
    leader: str,
    faults: list[Fault],
    sign: str = "",
) -> Field | None:
    """The field whose indicators and data are `content`. Its oddities are added to `faults`.

    `sign` is what the format writes for a delimiter, if that is a character of ordinary text.
    """
    if len(content) > limits.HEADING_CHARACTERS:
        too_long = _TOO_LONG(tag=tag, length=len(content), limit=limits.HEADING_CHARACTERS)
        faults.append(damage("error", too_long, tag=tag, line=line))
        return None
    if "&#" in content or not content.isascii():
        content, found = _characters(content, tag, leader)
        faults += [fault._replace(line=line) for fault in found]
    if tag < "010":
        return Field(tag, "", content, number, line)
    indicators, data, diagnosis = _split_indicators(tag, content)
    if diagnosis:
        faults.append(damage("warning", diagnosis, tag=tag, line=line))
    if sign or stray_delimiters.CUE.search(data):
        data, spot = stray_delimiters.rejoined(tag, indicators, data, sign)
        if spot:
            faults.append(_stray_delimiter(tag, excerpt(spot), sign, line))
    return Field(tag, indicators, data, number, line)


def _stray_delimiter(tag: str, spot: str, sign: str, line: int | None) -> Fault:
    if sign:
        diagnosis = _STRAY_SIGN(tag=tag, sign=sign, spot=spot)
    else:
        diagnosis = _STRAY_DELIMITER(tag=tag, spot=spot)
    remedy = _ESCAPE_DOLLAR() if sign == "$" else _REMOVE_DELIMITER()
    return damage("warning", diagnosis, remedy, tag=tag, line=line)


def _characters(stored: str, tag: str, leader: str) -> tuple[str, list[Fault]]:
    content = _REFERENCES.read(stored) if "&#" in stored else stored
    faults = []
    # In MARC-8 a reference is the proper way to keep a character that the set lacks.
    if content != stored and leader[9:10] == "a":
        diagnosis = _CHARACTER_REFERENCE(tag=tag)
        faults.append(wrong_encoding("warning", diagnosis, _REPLACE_REFERENCE(), tag=tag))
    if "\x88" in content:
        content = _COPIED_MARKS.read(content)
    if left := re.search(_BYTES_LEFT, content):
        content = _UNREADABLE.read(content)
        spot = excerpt(content[max(left.start() - 12, 0) :].replace(DELIMITER, "$"))
        diagnosis = _UNDECODABLE(tag=tag, spot=spot)
        faults.append(wrong_encoding("error", diagnosis, _RETYPE_OR_NAME_ENCODING(), tag=tag))
    return content, faults


def _split_indicators(tag: str, content: str) -> tuple[str, str, Message | None]:
    """Return a field's indicators, its data, and anything that was wrong with them."""
    head = content.partition(DELIMITER)[0]
    data = content[len(head) :]
    if len(head) == 2:
        return head.replace("\xa0", " "), data, None
    if sum(map(str.isalpha, head)) > 2:
        indicators = head[:2] if re.match("[0-9 ]{2}", head) else ""
        data = f"{DELIMITER}a{head[len(indicators) :]}{data}"
        return indicators.ljust(2), data, _NO_FIRST_CODE(tag=tag)
    indicators = re.sub("[^0-9 ]", "", head) if len(head) > 2 else head
    if len(indicators) > 2 and len(indicators.strip()) == 2:
        indicators = indicators.strip()
    indicators = indicators[:2].ljust(2)
    shown = indicators.replace(" ", "_")
    return indicators, data, _MALFORMED_INDICATORS(tag=tag, found=excerpt(head), read=shown)


def record_of(
    leader: str, fields: list[Field], position: int, line: int | None, faults: list[Fault]
) -> Record:
    """A record of another format keeps no heading, so that nothing files or changes it."""
    if other_formats.is_plainly_marc21(leader, fields):
        return Record(leader, fields, position, line, tuple(faults))
    if name := other_formats.other_format(leader, fields):
        control = [field for field in fields if field.tag in ("001", "008")]
        return Record("", control, position, line, (other_formats.fault_for(name, line),))
    for field in fields:
        if other_formats.holds_coded_data(field):
            diagnosis, remedy = _UNIMARC_CODED_DATA(), _DELETE_CODED_DATA()
            faults.append(damage("warning", diagnosis, remedy, tag="100", line=field.line))
            fields = [other for other in fields if not other_formats.holds_coded_data(other)]
            break
    return Record(leader, fields, position, line, tuple(faults))
