"""The layers that list each distinct heading, with its key and the places where it is used."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.entries import unlisted_entries_in
from filelint._headings.heading import INDEXES, Entry, Heading
from filelint._headings.shown import shown_text
from filelint._orders.order import Order
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import entries_in
from filelint._store.layers import Layer, Parsed
from filelint._store.values import as_bytes, digest_of
from filelint._tables import Tables

# A sequence is one list in key order. A code has one, and a system has one for each index.
# The headings that make no entry, such as an 880, have no key. They are kept to be searched.
UNLISTED, DICTIONARY = -1, 0
_OF_SYSTEM = {name: number for number, name in enumerate(INDEXES, 1)}
_MOST_CACHED = 60_000
_SAME_HEADING = "sequence, key, variant"
_SHOWN = "text, index_name, role"


class _Row(NamedTuple):
    """What tells one heading from another, as in the table `headings`."""

    sequence: int
    key: bytes
    variant: int
    text: bytes
    index_name: str
    role: str


# A heading, the record's place among those derived, the field's number, and whether the use adds
# to the heading's number of records. It is a plain tuple because there is one for every entry.
_Use = tuple[_Row, int, int, bool]
_Derived = list[_Use]

_rows_cached: dict[object, _Row] = {}  # in one process, for the order of `_cached_for`
_cached_for: Settings | None = None


def sequence_of(order: Order, index_name: str) -> int:
    return DICTIONARY if order.has_dictionary_order else _OF_SYSTEM[index_name]


def listed_role(heading: Heading) -> str:
    """A main entry and an added entry are under one heading."""
    return "main" if heading.role == "added" else heading.role


class HeadingsLayer(Layer):
    """The headings that make entries under the code of these settings, or in their system."""

    signature = ""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings._replace(index_name="")
        order = self._settings.order()
        self.name = f"headings {order.name}"
        self._sequences = {sequence_of(order, index_name) for index_name in order.index_names}

    def deriver(self) -> Callable[[Parsed], _Derived]:
        return partial(_entries_derived, self._settings)

    def add(self, store: Store, records: Sequence[int], derived: _Derived) -> None:
        rows = [(*row, records[place], field, counts) for row, place, field, counts in derived]
        store.write("INSERT INTO new_uses VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)

    def forget(self, store: Store) -> None:
        own = self._is_own()
        store.rows(f"DELETE FROM new_uses WHERE record IN gone AND {own}")
        sql = (
            "SELECT sum(is_counted), count(*), heading FROM uses "
            f"CROSS JOIN headings ON id = heading WHERE record IN gone AND {own} GROUP BY heading"
        )
        lost = list(store.rows(sql))
        ids = [(heading,) for _, _, heading in lost]
        sql = "UPDATE headings SET records = records - ?, entries = entries - ? WHERE id = ?"
        store.write(sql, lost)
        store.write("DELETE FROM uses WHERE heading = ? AND +record IN gone", ids)
        store.write("DELETE FROM headings WHERE id = ? AND entries = 0", ids)

    def finish(self, store: Store, jobs: int | None) -> None:
        own = self._is_own()
        store.rows(
            f"INSERT INTO headings ({_SAME_HEADING}, {_SHOWN}, records, entries) "
            f"SELECT {_SAME_HEADING}, {_SHOWN}, sum(is_counted), count(*) FROM new_uses "
            f"WHERE {own} GROUP BY {_SAME_HEADING} ON CONFLICT ({_SAME_HEADING}) DO UPDATE "
            "SET records = records + excluded.records, entries = entries + excluded.entries"
        )
        store.rows(
            "INSERT OR IGNORE INTO uses SELECT id, record, field, is_counted FROM new_uses "
            f"CROSS JOIN headings USING ({_SAME_HEADING}) WHERE {own} ORDER BY 1, 2, 3"
        )
        store.rows(f"DELETE FROM new_uses WHERE {own}")

    def clear(self, store: Store) -> None:
        own = self._is_own()
        store.rows(f"DELETE FROM uses WHERE heading IN (SELECT id FROM headings WHERE {own})")
        store.rows(f"DELETE FROM headings WHERE {own}")

    def _is_own(self) -> str:
        return f"sequence IN ({', '.join(map(str, self._sequences))})"


class UnlistedLayer(HeadingsLayer):
    """The headings that make no entry."""

    def __init__(self, settings: Settings) -> None:
        self._settings, self._sequences, self.name = settings, {UNLISTED}, "unlisted headings"

    def deriver(self) -> Callable[[Parsed], _Derived]:
        return partial(_unlisted_derived, self._settings)


def _entries_derived(settings: Settings, parsed: Parsed) -> _Derived:
    global _cached_for
    if settings != _cached_for or len(_rows_cached) > _MOST_CACHED:
        _rows_cached.clear()
        _cached_for = settings
    order = settings.order()

    def row_of(entry: Entry) -> _Row:
        alike = entry.heading, entry.field and entry.field[:3], entry.listed_in
        if (row := _rows_cached.get(alike)) is None:
            sequence = sequence_of(order, entry.index_name)
            row = _rows_cached[alike] = _row(
                entry, sequence, order.heading_key(entry), settings.tables
            )
        return row

    def entries_of(item: Record | Row) -> list[Entry]:
        return order.entries(item, entries_in(item, settings.tables, parsed.file))

    return list(_uses(parsed.items, entries_of, row_of))


def _unlisted_derived(settings: Settings, parsed: Parsed) -> _Derived:
    entries_of = partial(unlisted_entries_in, tables=settings.tables)
    return list(
        _uses(parsed.items, entries_of, lambda entry: _row(entry, UNLISTED, "", settings.tables))
    )


def _row(entry: Entry, sequence: int, key: str, tables: Tables) -> _Row:
    text = as_bytes(shown_text(entry.heading, tables))
    index_name, role = entry.index_name, listed_role(entry.heading)
    variant = digest_of(f"{index_name} {role} ".encode() + text)
    return _Row(sequence, as_bytes(key), variant, text, index_name, role)


def _uses(
    items: Iterable[Record | Row],
    entries_of: Callable[[Record | Row], list[Entry]],
    row_of: Callable[[Entry], _Row],
) -> Iterator[_Use]:
    for place, item in enumerate(items):
        if isinstance(item, Record) and item.is_holdings:
            continue
        # An authority record establishes a heading, but is no work that is entered under it.
        is_work = not (isinstance(item, Record) and item.is_authority)
        seen: set[_Row] = set()
        for entry in entries_of(item):
            row = row_of(entry)
            yield row, place, entry.field_number, is_work and row not in seen
            seen.add(row)
