"""Binary MARC (ISO 2709): a leader, a directory, and fields that end in a terminator."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import compress, count, repeat
from struct import Struct

from filelint._formats import charsets, marc8
from filelint._formats.charsets import MARC8, UTF8, Encoding
from filelint._formats.faults import INVALID_TAG, damage
from filelint._formats.marc import eight_bit
from filelint._formats.marc.fields import (
    excerpt,
    field_of,
    is_plain,
    kept_tags,
    record_of,
)
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.pieces import Span, end_of_padding
from filelint._record import Fault, Field, Record
from filelint._text.message import Message, Template
from filelint._text.sentences import in_sequence

_END_OF_RECORD, _END_OF_FIELD = b"\x1d", b"\x1e"
LEADER, ENTRY = 24, 12
LONGEST_RECORD, LONGEST_FIELD = 99_999, 9_999
_MOST_TAGS_NAMED = 8

_DAMAGED_DIRECTORY = Template(
    "damaged-directory",
    'The record\'s directory is damaged, so {size:,} bytes were skipped. They begin "{start}".',
)
_NO_DIRECTORY = Template(
    "no-directory",
    'There is no leader or directory here, so {size:,} bytes were skipped. They begin "{start}".',
)
_FIELDS_NOT_LOCATED = Template(
    "fields-not-located", "The record's directory is wrong, so these fields were skipped: {tags}."
)
_CUT_SHORT = Template(
    "record-cut-short", "The end of the record is missing, with these fields: {tags}."
)
_TAGS_AND_OTHERS = Template("tags-and-others", "{tags} and others")
_UNLISTED_DATA = Template(
    "unlisted-data", "The record has data that its directory does not list, which was skipped."
)
_WRONG_STRUCTURE = Template(
    "wrong-structure", "{details} filelint read the whole record, but other programs may not."
)
_NO_TERMINATOR = Template("no-terminator", "The record has no record terminator.")
_WRONG_LENGTH = Template(
    "wrong-record-length",
    'The leader gives the record\'s length as "{claimed}", but the record has {size:,} bytes.',
)
_TERMINATOR_INSIDE = Template(
    "terminator-inside", "There is a record terminator in the middle of the record."
)
_WRONG_BASE = Template("wrong-base-address", "The base address in the leader is wrong.")
_WRONG_POSITIONS = Template(
    "wrong-field-positions", "The directory gives wrong positions for the fields."
)

_PADDING = re.compile(rb"[\s\x00\x1a\x1d]*(?:\xef\xbb\xbf)?")
_START = rb"[0-9]{5}[a-z][^\x1d-\x1f]{4}22[0-9]{5}[^\x1d-\x1f]{7}[0-9A-Za-z]{3}[0-9]{9}"
_RECORD_START = re.compile(_START)
_END_OR_START = re.compile(rb"\x1d|(?=%s)" % _START)
_INDICATORS = re.compile("\x1e([ -~][ -~])(?=\x1f)")
# Every kept tag, as stored, for each kind of record.
_KEPT = {
    tags: {tag.encode(): tag for tag in tags}
    for tags in (kept_tags(leader, has) for leader in ("", "      z") for has in (True, False))
}


def _find(held: bytes, at: int) -> Span | None:
    end = held.find(_END_OF_RECORD, at, at + LONGEST_RECORD) + 1
    if end > at and held[at : at + 5] == b"%05d" % (end - at):
        return at, end
    start = _start_of_record(held, at)
    if start == len(held):
        return None
    match = _END_OR_START.search(
        held, start + LEADER if _RECORD_START.match(held, start) else start + 1
    )
    end = match.end() if match else len(held)
    # A terminator that has strayed into the record is skipped, if the leader's length is good.
    claimed = start + _number(held[start : start + 5])
    if claimed > end and held[claimed - 2 : claimed] == _END_OF_FIELD + _END_OF_RECORD:
        following = _RECORD_START.search(held, end, claimed)
        return start, end if following else claimed
    return start, end


def _start_of_record(held: bytes, at: int) -> int:
    start = end_of_padding(_PADDING, held, at)
    # Some systems leave the record length blank.
    blank = held[max(at, start - 5) : start] == b"     " and held[start : start + 1].isalpha()
    return start - 5 if blank else start


def _number(digits: bytes) -> int:
    return int(digits) if digits.isdigit() else -1


# Numbers as a directory has them. To look one up is quicker than to parse or format it.
_LENGTHS: list[bytes] = []  # by the size of a field's data
_STARTS: list[bytes] = []


@lru_cache(maxsize=256)
def _tags(entries: int) -> Struct:
    return Struct("3s9x" * entries)


def _fields(raw: bytes, faults: list[Fault]) -> tuple[tuple[bytes, ...], list[bytes]]:
    """Each field's tag and bytes."""
    if sound := _fields_if_sound(raw):
        return sound
    located = locate(raw, faults)
    return tuple(tag for tag, _ in located), [raw[start:end] for _, (start, end) in located]


# The last answer is remembered, since a record's other fields are asked for once it is read.
@lru_cache(maxsize=1)
def _fields_if_sound(raw: bytes) -> tuple[tuple[bytes, ...], list[bytes]] | None:
    """The usual record has just the directory that its fields imply."""
    lengths, starts, size = _LENGTHS, _STARTS, len(raw)
    if len(starts) <= size <= LONGEST_RECORD:
        more = range(len(starts), size + 1)
        lengths[more.start : more.stop] = [b"%04d" % (number + 1) for number in more]
        starts[more.start : more.stop] = [b"%05d" % number for number in more]
    head, *stored = raw.split(_END_OF_FIELD)
    if (
        len(stored) > 1
        and stored.pop() == _END_OF_RECORD
        and len(head) == LEADER + ENTRY * len(stored)
        and raw.find(_END_OF_RECORD) + 1 == size <= LONGEST_RECORD
        and head[:5] == starts[size]
        and head[12:17] == starts[len(head) + 1]
    ):
        tags, start = _tags(len(stored)).unpack_from(head, LEADER), 0
        implied: list[bytes] = []
        for tag, length in zip(tags, map(len, stored), strict=False):
            implied += tag, lengths[length], starts[start]
            start += length + 1
        if b"".join(implied) == head[LEADER:] and b"".join(tags).isalnum():
            return tags, stored
    return None


def locate(raw: bytes, faults: list[Fault]) -> list[tuple[bytes, Span]]:
    """Each field's tag and place, by the directory if it is right, else by the terminators."""
    base = raw.find(_END_OF_FIELD, LEADER) + 1
    directory = raw[LEADER : base - 1] if base else b""
    if not directory or len(directory) % ENTRY:
        template = _DAMAGED_DIRECTORY if directory else _NO_DIRECTORY
        faults.append(damage("error", template(size=len(raw), start=_quoted(raw))))
        return []
    entries = [directory[at : at + ENTRY] for at in range(0, len(directory), ENTRY)]
    spans = [_span(raw, base, entry) for entry in entries]
    ends = [
        match.start()
        for match in re.finditer(rb"\x1e|(?<!\x1e)\x1d\Z", raw)
        if match.start() >= base
    ]
    wrong = _leader_faults(raw, base)
    if None in spans and len(ends) == len(entries):
        wrong.append(_WRONG_POSITIONS())
        spans = list(zip([base, *(end + 1 for end in ends)], ends, strict=False))
    if lost := [_quoted(e[:3]) for e, span in zip(entries, spans, strict=True) if not span]:
        named = ", ".join(lost[:_MOST_TAGS_NAMED])
        tags = _TAGS_AND_OTHERS(tags=named) if lost[_MOST_TAGS_NAMED:] else named
        template = _FIELDS_NOT_LOCATED if raw.endswith(_END_OF_RECORD) else _CUT_SHORT
        faults.append(damage("error", template(tags=tags)))
    elif sum(end + 1 - start for start, end in filter(None, spans)) < len(raw) - base - 1:
        faults.append(damage("error", _UNLISTED_DATA()))
    elif wrong:
        faults.append(damage("warning", _WRONG_STRUCTURE(details=in_sequence(*wrong))))
    if bad := [_quoted(entry[:3]) for entry in entries if not entry[:3].isalnum()]:
        faults.append(damage("error", INVALID_TAG(tag=bad[0])))
    return [
        (e[:3] if span else b"", span or (0, 0)) for e, span in zip(entries, spans, strict=True)
    ]


def _span(raw: bytes, base: int, entry: bytes) -> Span | None:
    if not entry[3:].isdigit():
        return None
    start = base + int(entry[7:])
    end = start + int(entry[3:7]) - 1
    sound = (
        raw[start - 1 : start] == _END_OF_FIELD and raw.find(_END_OF_FIELD, start, end + 1) == end
    )
    return (start, end) if sound else None


def _leader_faults(raw: bytes, base: int) -> list[Message]:
    wrong = []
    if not raw.endswith(_END_OF_RECORD):
        wrong.append(_NO_TERMINATOR())
    elif _number(raw[:5]) != len(raw):
        wrong.append(_WRONG_LENGTH(claimed=_quoted(raw[:5]), size=len(raw)))
    elif raw.count(_END_OF_RECORD) > 1:
        wrong.append(_TERMINATOR_INSIDE())
    if _number(raw[12:17]) != base:
        wrong.append(_WRONG_BASE())
    return wrong


def _quoted(raw: bytes) -> str:
    return excerpt(raw[:30].decode("ascii", "replace"))


def _claimed(raw: bytes) -> str:
    return UTF8 if raw[9:10] == b"a" else MARC8


def charset_of(raw: bytes, encoding: Encoding) -> str:
    return eight_bit.charset_of(raw, encoding, _claimed(raw))


def _plain_fields(tags: list[str], text: str, numbers: Iterator[int]) -> list[Field] | None:
    """The fields, if the control fields come first and each of the others has two indicators."""
    parts = _INDICATORS.split("\x1e" + text)
    data = parts[0].split("\x1e")[1:]
    controls = len(data)
    data += parts[2::2]
    if len(data) != len(tags) or controls != tags.count("001") + tags.count("008"):
        return None
    if controls and max(tags[:controls]) > "009":
        return None
    members = zip(tags, [""] * controls + parts[1::2], data, numbers, repeat(None), strict=False)
    return list(map(tuple.__new__, repeat(Field), members))  # far quicker than calling Field


def _read(raw: bytes, encoding: Encoding, position: int, line: int | None) -> Record:
    faults: list[Fault] = []
    tags, stored = _fields(raw, faults)
    if not tags:
        return Record("", [], position, line, tuple(faults))
    leader = raw[:LEADER].decode("ascii", "replace")
    claimed = _claimed(raw)
    charset = eight_bit.charset_of(raw, encoding, claimed)
    if charset != claimed:
        faults += eight_bit.leader_faults(raw, claimed, charset)
    names = list(map(_KEPT[kept_tags(leader, b"001" in tags)].get, tags))
    numbers, kept = compress(count(), names), list(filter(None, names))
    # Decoding the kept fields in one piece is much the quickest.
    text = charsets.decode(_END_OF_FIELD.join(compress(stored, names)), charset)
    text = marc8.decode(text) if charset == MARC8 else text
    fields = _plain_fields(kept, text, numbers) if is_plain(text) else None
    if fields is None:
        contents = zip(kept, text.split("\x1e"), numbers, strict=False)
        fields = [field for each in contents if (field := field_of(*each, None, leader, faults))]
    if charset == MARC8 and not encoding.given and eight_bit.is_in_other_script(raw):
        fields, faults = eight_bit.without_other_script(fields, faults)
    return record_of(leader, fields, position, line, faults)


def contents_of(raw: bytes, encoding: Encoding, tags: frozenset[str]) -> list[tuple[str, str]]:
    """The tag and content of some fields, whether or not they are kept."""

    def decoded(stored: bytes) -> str:
        if stored.isascii() and b"\x1b" not in stored:
            return stored.decode()
        charset = eight_bit.charset_of(raw, encoding, _claimed(raw))
        text = charsets.decode(stored, charset)
        return marc8.decode(text) if charset == MARC8 else text

    stored_tags, contents = _fields(raw, [])
    names = list(map(_by_stored_tag(tags).get, stored_tags))
    return list(zip(filter(None, names), map(decoded, compress(contents, names)), strict=True))


@lru_cache(maxsize=8)
def _by_stored_tag(tags: frozenset[str]) -> dict[bytes, str]:
    return {tag.encode(): tag for tag in tags}


def _is_whole(raw: bytes) -> bool:
    return raw.endswith(_END_OF_RECORD)


FORMAT = MarcFormat(_find, _read, is_whole=_is_whole)
