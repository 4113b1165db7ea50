"""Python values as the store holds them. Nothing that is read from a store can be run."""

import io
import pickle
import sqlite3
import zlib
from enum import Enum
from hashlib import sha256
from itertools import repeat
from typing import Any

from filelint._record import Field, Record, Row

# A record is short, so setting up zlib's usual tables would take longer than compressing it.
_WINDOW_BITS, _MEMORY_LEVEL = 11, 4


def as_bytes(text: str) -> bytes:
    """Encode text so that it sorts as before. A file's name may hold a lone surrogate."""
    return text.encode("utf-8", "surrogatepass")


def as_text(stored: bytes) -> str:
    return stored.decode("utf-8", "surrogatepass")


def digest_of(data: bytes) -> int:
    """Return a number that stands for the data. At 64 bits, two are practically never equal."""
    return int.from_bytes(sha256(data).digest()[:8], "big", signed=True)


class _DataOnly(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> Any:
        if module.startswith("filelint.") and "." not in name:
            found = super().find_class(module, name)
            if isinstance(found, type) and issubclass(found, tuple | Enum):
                return found
        raise pickle.UnpicklingError(f"{module}.{name} is not plain data")


def packed(value: object) -> bytes:
    """Pack a value that is made of built-in types and of filelint's own named tuples."""
    return pickle.dumps(value, pickle.HIGHEST_PROTOCOL)


def unpacked(stored: bytes) -> Any:
    try:
        return _DataOnly(io.BytesIO(stored)).load()
    except (pickle.UnpicklingError, EOFError, ValueError, TypeError, LookupError) as error:
        raise sqlite3.DatabaseError(f"a value is damaged ({error})") from error


def packed_item(item: Record | Row) -> bytes:
    if isinstance(item, Row):
        return _compressed(packed(item))
    # Plain tuples are packed several times as fast as named ones.
    return _compressed(packed((item.leader, list(map(tuple, item.fields)), item.line, item.faults)))


def _compressed(data: bytes) -> bytes:
    compressor = zlib.compressobj(1, zlib.DEFLATED, _WINDOW_BITS, _MEMORY_LEVEL)
    return compressor.compress(data) + compressor.flush()


def unpacked_item(stored: bytes, position: int, line: int | None) -> Record | Row:
    """Return the record as it stands today, which may be elsewhere than when it was read."""
    try:
        value = unpacked(zlib.decompress(stored, _WINDOW_BITS))
    except zlib.error as error:
        raise sqlite3.DatabaseError("a record is damaged") from error
    if isinstance(value, Row):
        return value
    leader, members, line_when_read, faults = value
    fields = list(map(tuple.__new__, repeat(Field), members))  # far quicker than calling Field
    if line is not None and (shift := line - line_when_read):
        fields = [field._replace(line=field.line and field.line + shift) for field in fields]
    return Record(leader, fields, position, line, faults)
