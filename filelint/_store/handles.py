"""Handles on the entries of stored records, so that a job need hold only a number for each."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, lru_cache

from filelint._headings.heading import Entry
from filelint._record import Record, Row
from filelint._store.database import Store
from filelint._store.entries import Listed, Read
from filelint._store.records import NewRecord, StoredRecord, add_records, record_at

EntriesOf = Callable[[Record | Row, str], list[Entry]]  # from a record and the name of its file
Portable = dict[
    int, tuple[str, StoredRecord]
]  # by id: some records, each after the name of its file

_ENTRY_BITS = 20  # The readers' limit on a record allows far fewer fields.
_MOST_PARSED = 1 << 10  # records


class Handles:
    """The records that a job reads, in a temporary store of their own. Close it afterwards."""

    def __init__(self, entries_of: EntriesOf) -> None:
        self._store, self._entries_of = Store(), entries_of
        self._sources: dict[str, int] = {}
        self._read = lru_cache(maxsize=_MOST_PARSED)(self._fetched)

    def add(self, file: str, records: Sequence[NewRecord]) -> list[range]:
        """Store some records, and return the handles of each one's entries, in order."""
        source = self._sources.setdefault(file, len(self._sources))
        with self._store.transaction():
            self._store.names[source] = file
            ids = add_records(self._store, source, records, [None] * len(records))
        return [range(each << _ENTRY_BITS, (each + 1) << _ENTRY_BITS) for each in ids]

    def entry(self, handle: int) -> Entry:
        record_id, number = divmod(handle, 1 << _ENTRY_BITS)
        return self._read(record_id).entries[number]

    def listed(self, handle: int) -> Listed:
        """Return the entry as `sort` lists it, but without its key."""
        record_id, number = divmod(handle, 1 << _ENTRY_BITS)
        return Listed._make(self._read(record_id).rows([""] * (number + 1))[number])

    def portable(self, handles: Iterable[int]) -> Portable:
        """Return the records of these entries, for `entries_at` in another process."""
        records = (record_at(self._store, each) for each in {h >> _ENTRY_BITS for h in handles})
        return {record.id: (self._store.names[record.source], record) for record in records}

    def close(self) -> None:
        self._read.cache_clear()
        self._store.close()

    def _fetched(self, record_id: int) -> Read:
        record = record_at(self._store, record_id)
        file, item = self._store.names[record.source], record.item()
        return Read(file, item, self._entries_of(item, file))


def entries_at(records: Portable, entries_of: EntriesOf) -> Callable[[int], Entry]:
    """Return a function that gives the entry of a handle. Each record is parsed once."""

    @cache
    def entries(record_id: int) -> list[Entry]:
        file, record = records[record_id]
        return entries_of(record.item(), file)

    return lambda handle: entries(handle >> _ENTRY_BITS)[handle % (1 << _ENTRY_BITS)]
