"""Entries put by in a temporary file, so that those which move can be fetched and explained."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import repeat
from typing import Generic, NamedTuple, TypeVar

from filelint._headings.heading import Entry
from filelint._record import Record, Row
from filelint._store.entries import Listed, Read, entries_in
from filelint._store.spill import Store, packed, unpacked
from filelint._tables import Tables

E = TypeVar("E")

_HELD_BYTES = 64 << 20
_ENTRY_BITS = 20  # the readers' limit on a record allows far fewer fields


class _Stored(NamedTuple):
    listed: list[Listed]
    item: Record | Row


def record_to_store(read: Read) -> bytes:
    return packed((read.rows(repeat("")), read.item))


class EntryStore:
    """A handle is a number that stands for one entry of one record."""

    def __init__(self, tables: Tables) -> None:
        self._store = Store(_HELD_BYTES)
        self._tables = tables
        self._stored = lru_cache(maxsize=1 << 10)(self._fetch)

    def add(self, record: bytes) -> Sequence[int]:
        """The handles of a record's entries, in the order of its fields."""
        first = self._store.put(record) << _ENTRY_BITS
        return range(first, first + (1 << _ENTRY_BITS))

    def listed(self, handle: int) -> Listed:
        """Without its key."""
        record, number = divmod(handle, 1 << _ENTRY_BITS)
        return self._stored(record).listed[number]

    def entry(self, handle: int) -> Entry:
        record, number = divmod(handle, 1 << _ENTRY_BITS)
        listed, item = self._stored(record)
        return entries_in(item, self._tables, listed[number].file)[number]

    def packed(self, handles: Iterable[int]) -> dict[int, bytes]:
        """The records of these entries, for an Unpacked in another process."""
        records = {handle >> _ENTRY_BITS for handle in handles}
        return {record: self._store.get_packed(record) for record in records}

    def close(self) -> None:
        self._stored.cache_clear()
        self._store.close()

    def _fetch(self, record: int) -> _Stored:
        rows, item = self._store.get(record)
        return _Stored(list(map(Listed._make, rows)), item)


class Unpacked(Generic[E]):
    """Some of a store's records, each parsed once."""

    def __init__(
        self, records: Mapping[int, bytes], entries_of: Callable[[Record | Row, str], list[E]]
    ) -> None:
        self._records, self._entries_of = records, entries_of
        self._entries: dict[int, list[E]] = {}

    def entry(self, handle: int) -> E:
        record, number = divmod(handle, 1 << _ENTRY_BITS)
        if record not in self._entries:
            rows, item = unpacked(self._records[record])
            self._entries[record] = self._entries_of(item, Listed._make(rows[0]).file)
        return self._entries[record][number]
