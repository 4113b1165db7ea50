"""Values as the index holds them. They are JSON, so that nothing in the cache can be run."""

import json
import sqlite3
import zlib
from hashlib import blake2b
from typing import Any

from filelint._record import Fault, Field, Record, Row

_json = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":")).encode


def as_bytes(text: str) -> bytes:
    """They sort as the text does. A file's name, or a damaged field, may hold a lone surrogate."""
    return text.encode("utf-8", "surrogatepass")


def as_text(stored: bytes) -> str:
    return stored.decode("utf-8", "surrogatepass")


def number_for(*texts: str) -> int:
    """Stands for the texts in an eighth of the room. Two of 64 bits are as good as never alike."""
    digest = blake2b(as_bytes("\0".join(texts)), digest_size=8).digest()
    return int.from_bytes(digest, "big", signed=True)


def written(value: object) -> str:
    return _json(value)


def encoded(value: object) -> bytes:
    return as_bytes(_json(value))


def decoded(stored: bytes) -> Any:
    try:
        return json.loads(as_text(stored))
    except ValueError as error:
        raise sqlite3.DatabaseError("a value is damaged") from error


def packed_item(item: Record | Row) -> bytes:
    return zlib.compress(encoded([isinstance(item, Record), *item]), 1)


def unpacked_item(stored: bytes) -> Record | Row:
    try:
        is_record, *members = decoded(zlib.decompress(stored))
    except zlib.error as error:
        raise sqlite3.DatabaseError("a record is damaged") from error
    item = Record(*members) if is_record else Row(*map(_tuples, members))
    item = item._replace(faults=tuple(map(Fault.from_json, item.faults)))
    if isinstance(item, Record):
        return item._replace(fields=list(map(Field._make, item.fields)))
    return item


def _tuples(value: Any) -> Any:
    return tuple(map(_tuples, value)) if isinstance(value, list) else value
