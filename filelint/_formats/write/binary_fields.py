"""Changing the fields of a binary record, with the lengths and places that follow from them."""

from collections.abc import Sequence
from typing import NamedTuple

from filelint._formats import charsets, marc8
from filelint._formats.charsets import MARC8, Encoding
from filelint._formats.marc import iso2709
from filelint._formats.marc.fields import LAST_LAYERS
from filelint._formats.marc.iso2709 import ENTRY, LEADER, LONGEST_FIELD, LONGEST_RECORD
from filelint._formats.spelling import CannotHoldError
from filelint._formats.write.respelling import respell
from filelint._record import Field

_TOO_LONG = f"the record would pass binary MARC's {LONGEST_RECORD:,} bytes"


class _Stored(NamedTuple):
    tag: bytes
    content: bytes  # without its terminator
    start: int  # The order of the data need not be that of the directory.


def replaced(
    raw: bytes, encoding: Encoding, fields: Sequence[Field]
) -> tuple[bytes, dict[int, str]]:
    """Return the record with these fields; and by number, the reason for each it cannot hold."""
    stored, charset = _stored_fields(raw), iso2709.charset_of(raw, encoding)
    refused, size = {}, len(raw)
    for field in fields:
        old = stored[field.number]
        try:
            content = _spelled(old.content, field, charset)
        except CannotHoldError as error:
            refused[field.number] = str(error)
            continue
        growth = len(content) - len(old.content)
        if size + growth > LONGEST_RECORD:
            refused[field.number] = _TOO_LONG
        else:
            stored[field.number] = _Stored(field.tag.encode(), content, old.start)
            size += growth
    return _rebuilt(raw, stored) if len(refused) < len(fields) else raw, refused


def without(raw: bytes, number: int) -> bytes:
    stored = _stored_fields(raw)
    del stored[number]
    return _rebuilt(raw, stored)


def with_copy(raw: bytes, model: int, after: int) -> bytes:
    """Return the record with a copy of the field `model` behind the field `after`."""
    stored = _stored_fields(raw)
    stored.insert(after + 1, stored[model]._replace(start=stored[after].start))
    if len(raw) + ENTRY + len(stored[after + 1].content) + 1 > LONGEST_RECORD:
        raise CannotHoldError(_TOO_LONG)
    return _rebuilt(raw, stored)


def _stored_fields(raw: bytes) -> list[_Stored]:
    return [_Stored(tag, raw[start:end], start) for tag, (start, end) in iso2709.locate(raw, [])]


def _spelled(old: bytes, field: Field, charset: str) -> bytes:
    layers = (marc8.LAYER, *LAST_LAYERS) if charset == MARC8 else LAST_LAYERS
    text = respell(charsets.decode_exactly(old, charset), field.indicators + field.data, layers)
    stored = charsets.encode(text, charset)
    if len(stored) + 1 > LONGEST_FIELD:
        raise CannotHoldError(f"the field would pass binary MARC's {LONGEST_FIELD:,} bytes")
    return stored


def _rebuilt(raw: bytes, stored: list[_Stored]) -> bytes:
    data, places = bytearray(), {}
    for number in sorted(range(len(stored)), key=lambda number: stored[number].start):
        places[number] = len(data)
        data += stored[number].content + b"\x1e"
    directory = b"".join(
        b"%s%04d%05d" % (field.tag, len(field.content) + 1, places[number])
        for number, field in enumerate(stored)
    )
    base = LEADER + len(directory) + 1
    leader = b"%05d%s%05d%s" % (base + len(data) + 1, raw[5:12], base, raw[17:LEADER])
    return leader + directory + b"\x1e" + data + b"\x1d"
