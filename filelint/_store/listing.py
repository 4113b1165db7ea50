"""Reading the stored headings in order, from any point."""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import groupby, islice
from operator import attrgetter
from typing import Any, NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.order import Order
from filelint._store.database import Store
from filelint._store.entries import Read, entries_in
from filelint._store.headings import UNLISTED, sequence_of
from filelint._store.records import Kind, StoredRecord, record_at
from filelint._store.values import as_bytes, as_text

_CHECKPOINT_INTERVAL = 500  # headings
_MOST_AUTHORITIES = 200  # records that refer from one heading
COLUMNS = "id, key, text, index_name, role, records, entries, sequence"


class StoredHeading(NamedTuple):
    id: int
    key: str
    text: str
    index_name: str
    role: str
    records: int  # bibliographic records or rows
    entries: int  # fields, in authority records too
    sequence: int

    @classmethod
    def of(cls, row: Sequence[Any]) -> "StoredHeading":
        heading_id, key, text, *rest = row
        return cls(heading_id, as_text(key), as_text(text), *rest)


class Use(NamedTuple):
    record: StoredRecord
    field_number: int


class AtKey(NamedTuple):
    """The headings that have one key, such as two that differ only in an accent."""

    headings: list[StoredHeading]

    @property
    def key(self) -> str:
        return self.headings[0].key

    @property
    def text(self) -> str:
        """The text of the most used of them."""
        return max(self.headings, key=attrgetter("entries")).text

    @property
    def entries(self) -> int:
        return sum(heading.entries for heading in self.headings)


class Around(NamedTuple):
    """What stands at a key and next to it."""

    before: list[AtKey]  # in filing order, so the nearest is last
    same: AtKey | None
    after: list[AtKey]


class _Checkpoint(NamedTuple):
    key: bytes
    entries_before: int


class Listing:
    """The headings of one order. A system's must be limited to one index."""

    def __init__(self, store: Store, order: Order) -> None:
        self.store = store
        self._from = f"FROM headings WHERE sequence = {sequence_of(order, order.index_name)}"
        if order.index_name:
            self._from += f" AND index_name = '{order.index_name}'"

    def starting_at(self, key: str) -> Iterator[StoredHeading]:
        return self._beyond(">=", key)

    def before(self, key: str) -> Iterator[StoredHeading]:
        """Yield the headings that file before the key, the nearest first."""
        return self._beyond("<", key)

    def _beyond(self, comparison: str, key: str) -> Iterator[StoredHeading]:
        way = "DESC" if comparison == "<" else "ASC"
        sql = (
            f"SELECT {COLUMNS} {self._from} AND key {comparison} ? "
            f"ORDER BY key {way}, text {way}, index_name {way}, role {way}"
        )
        return map(StoredHeading.of, self.store.rows(sql, as_bytes(key)))

    def around(
        self, key: str, reach: int, is_shown: Callable[[StoredHeading], bool] | None = None
    ) -> Around:
        """Return the headings at the key, and those at the `reach` nearest keys on each side."""

        def by_key(headings: Iterator[StoredHeading], count: int) -> list[AtKey]:
            grouped = groupby(filter(is_shown, headings), attrgetter("key"))
            return [AtKey(sorted(same, key=_by_text)) for _, same in islice(grouped, count)]

        after = by_key(self.starting_at(key), reach + 1)
        same = after.pop(0) if after and after[0].key == key else None
        return Around(by_key(self.before(key), reach)[::-1], same, after[:reach])

    @property
    def entries(self) -> int:
        return self._checkpoints[-1].entries_before

    def entries_before(self, key: str) -> int:
        stored, checkpoints = as_bytes(key), self._checkpoints
        start = checkpoints[bisect_right(checkpoints, stored, key=attrgetter("key")) - 1]
        return start.entries_before + self._entries_between(start.key, stored)

    def _entries_between(self, first: bytes, beyond: bytes) -> int:
        sql = f"SELECT total(entries) {self._from} AND key >= ? AND key < ?"
        return int(self.store.value(sql, first, beyond))

    @cached_property
    def _checkpoints(self) -> list[_Checkpoint]:
        """Some keys with what comes before them, so that little need be counted for any key."""
        return self.store.remembered(f"checkpoints {self._from}", self._counted_checkpoints)

    def _counted_checkpoints(self) -> list[_Checkpoint]:
        after_every_key = b"\xff"
        sql = (
            f"SELECT key {self._from} AND key > ? "
            f"ORDER BY key LIMIT 1 OFFSET {_CHECKPOINT_INTERVAL}"
        )
        stones = [_Checkpoint(b"", 0)]
        while (last := stones[-1]).key != after_every_key:
            key = self.store.value(sql, last.key) or after_every_key
            entries = self._entries_between(last.key, key)
            stones.append(_Checkpoint(key, last.entries_before + entries))
        return stones


def searched_in(order: Order) -> str:
    """Return the SQL condition for the headings of an order, and for those that make no entry."""
    sequences = {UNLISTED, *(sequence_of(order, name) for name in order.index_names)}
    which = f"sequence IN ({', '.join(map(str, sequences))})"
    return f"{which} AND index_name = '{order.index_name}'" if order.index_name else which


def _by_text(heading: StoredHeading) -> tuple[str, str, str]:
    return heading.text, heading.index_name, heading.role


def uses_of(
    store: Store, headings: Iterable[StoredHeading], limit: int, skip: int = 0
) -> list[Use]:
    """Return the first uses of the headings, in the order of the files."""
    return _uses(store, headings, "1", limit, skip)


def first_entry(
    store: Store, order: Order, headings: Iterable[StoredHeading]
) -> tuple[Read, Entry]:
    """Return the first entry under any of these headings of the order, after its record."""
    (use,) = uses_of(store, headings, limit=1)
    file, item = store.names[use.record.source], use.record.item()
    entries = order.entries(item, entries_in(item, order.tables, file))
    entry = next(each for each in entries if each.field_number == use.field_number)
    return Read(file, item, entries), entry


def uses_in_authorities(store: Store, heading: StoredHeading) -> list[Use]:
    # Most headings have no use that fails to count as a record, and so none in an authority record.
    if heading.entries == heading.records:
        return []
    return _uses(
        store, [heading], f"NOT is_counted AND kind = {Kind.AUTHORITY:d}", _MOST_AUTHORITIES, 0
    )


def _uses(
    store: Store, headings: Iterable[StoredHeading], condition: str, limit: int, skip: int
) -> list[Use]:
    sql = (
        "SELECT record, field FROM uses CROSS JOIN records ON records.id = record "
        f"CROSS JOIN sources ON sources.id = source WHERE {among(headings)} AND {condition} "
        "ORDER BY rank, position, record, field LIMIT ? OFFSET ?"
    )
    rows = list(store.rows(sql, limit, skip))
    return [Use(record_at(store, record), field) for record, field in rows]


def records_under(store: Store, headings: list[StoredHeading]) -> int:
    """Count the records that have any of the headings."""
    if len(headings) == 1:
        return headings[0].records
    sql = f"SELECT count(DISTINCT record) FROM uses WHERE {among(headings)} AND is_counted"
    return int(store.value(sql))


def among(headings: Iterable[StoredHeading]) -> str:
    """Return the SQL condition that a row is about one of the headings."""
    return f"heading IN ({', '.join(str(heading.id) for heading in headings)})"
