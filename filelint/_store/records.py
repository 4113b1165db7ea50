"""The stored records: adding and removing them, and reading them back in the order of the files."""

import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import groupby, islice
from operator import attrgetter
from typing import NamedTuple

from filelint._headings.entry_fields import entry_fields
from filelint._record import Record, Row
from filelint._store.database import Store
from filelint._store.values import as_bytes, as_text, packed, packed_item, unpacked, unpacked_item

# The tag and content of the fields that filing ignores, but that identify or locate the record.
Extras = list[tuple[str, str]]

_CHUNK = 250  # records that one worker takes at a time


class Kind(IntEnum):
    BIBLIOGRAPHIC = 0
    AUTHORITY = 1
    HOLDINGS = 2
    ROW = 3
    FURTHER_ROW = 4  # another heading of the same row of a table


class DamageLevel(IntEnum):
    NONE = 0
    IN_ENCODING = 1  # some characters could not be read
    IN_STRUCTURE = 2


class NewRecord(NamedTuple):
    """A record in the form in which it is stored. A worker process can prepare it."""

    position: int
    line: int | None
    number: bytes | None
    system_number: bytes | None
    kind: int
    entries: int
    damage: int
    item: bytes
    extras: bytes | None
    can_move: bool  # False if its faults name their lines, which would be wrong in another place


_OWN_COLUMNS = NewRecord._fields.index("item")  # Those before it go into the table `records`.


class StoredRecord(NamedTuple):
    """A record as it comes out of the store. It is cheap to send to a worker process."""

    id: int
    source: int
    position: int
    line: int | None
    packed_item: bytes
    packed_extras: bytes | None

    def item(self) -> Record | Row:
        return unpacked_item(self.packed_item, self.position, self.line)

    def extras(self) -> Extras:
        return unpacked(self.packed_extras) if self.packed_extras else []


def new_record(item: Record | Row, extras: Extras) -> NewRecord:
    if isinstance(item, Row):
        kind, system_number = Kind.FURTHER_ROW if item.is_further else Kind.ROW, None
        entries = 1 if item.heading else 0
    else:
        kind, system_number = _kind_of(item), item.system_number
        entries = 0 if item.is_holdings else len(entry_fields(item))
    number = item.id
    return NewRecord(
        item.position,
        item.line,
        as_bytes(number) if number else None,
        as_bytes(system_number) if system_number else None,
        int(kind),
        entries,
        int(_damage_of(item)) if item.faults else 0,
        packed_item(item),
        packed(extras) if extras else None,
        not item.faults or item.line is None or isinstance(item, Row),
    )


def _kind_of(record: Record) -> Kind:
    if record.is_holdings:
        return Kind.HOLDINGS
    return Kind.AUTHORITY if record.is_authority else Kind.BIBLIOGRAPHIC


def _damage_of(item: Record | Row) -> DamageLevel:
    checks = {fault.rule for fault in item.faults if fault.severity == "error"}
    if "damaged-record" in checks:
        return DamageLevel.IN_STRUCTURE
    return DamageLevel.IN_ENCODING if checks else DamageLevel.NONE


def add_records(
    store: Store, source: int, records: Sequence[NewRecord], digests: Sequence[int | None]
) -> range:
    """Store the records, and return their ids. One with no digest is never recognized again."""
    first = store.last_id("records") + 1
    ids = range(first, first + len(records))
    store.write(
        "INSERT INTO records (id, source, digest, position, line, number, system_number, kind, "
        "entries, damage) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        [
            (record_id, source, digest if record.can_move else None, *record[:_OWN_COLUMNS])
            for record_id, record, digest in zip(ids, records, digests, strict=True)
        ],
    )
    store.write(
        "INSERT INTO contents VALUES (?, ?, ?)",
        [(record_id, each.item, each.extras) for record_id, each in zip(ids, records, strict=True)],
    )
    return ids


def remove_records(store: Store, ids: Iterable[int]) -> None:
    last_removal = store.last_id("removals")
    store.write("INSERT INTO removals (record) VALUES (?)", zip(ids))
    store.rows(
        "DELETE FROM records WHERE id IN (SELECT record FROM removals WHERE id > ?)", last_removal
    )


def record_at(store: Store, record_id: int) -> StoredRecord:
    sql = (
        "SELECT id, source, position, line, item, extras FROM records "
        "JOIN contents ON record = id WHERE id = ?"
    )
    for row in store.rows(sql, record_id):
        return StoredRecord._make(row)
    raise sqlite3.DatabaseError("a record is missing")


def ids_in_order(store: Store, condition: str = "1", *values: object) -> Iterator[int]:
    """Yield the ids of the records that meet an SQL condition, in the order of the files."""
    sql = (
        "SELECT records.id FROM records CROSS JOIN sources ON sources.id = source "
        f"WHERE {condition} ORDER BY rank, position, records.id"
    )
    return (record_id for (record_id,) in store.rows(sql, *values))


def in_chunks(store: Store, ids: Iterable[int]) -> Iterator[list[StoredRecord]]:
    """Yield the records, a worker's share at a time. Each share is from one source."""
    records = (record_at(store, record_id) for record_id in ids)
    for _, same_source in groupby(records, attrgetter("source")):
        while chunk := list(islice(same_source, _CHUNK)):
            yield chunk


def from_sources(sources: Collection[int]) -> str:
    """Return the SQL condition that a record is from one of these sources."""
    return f"source IN ({', '.join(map(str, sources))})"


def records_numbered(store: Store, number: str) -> list[StoredRecord]:
    """Return each record with this 001, or else this 035, or else this position in its file."""
    wanted = number.casefold()
    store.define("is_wanted", lambda stored: as_text(stored).casefold() == wanted)
    name = "coalesce(number, system_number, CAST(position AS BLOB))"
    # Changing the case of a number hardly ever changes its length, and the length is quick to test.
    condition = f"entries AND length({name}) = ? AND is_wanted({name})"
    ids = list(ids_in_order(store, condition, len(as_bytes(number))))
    return [record_at(store, record_id) for record_id in ids]


def ids_numbered(store: Store, numbers: Iterable[str]) -> Iterator[int]:
    """Yield the records that have one of these 001s. An empty one stands for having none."""
    store.want(map(as_bytes, numbers))
    return ids_in_order(store, "coalesce(number, x'') IN wanted")


def numbers_present(store: Store, numbers: Iterable[str], sources: Collection[int]) -> set[str]:
    """Return those of the 001s that some record of these sources has."""
    store.want(map(as_bytes, numbers))
    sql = (
        "SELECT DISTINCT coalesce(number, x'') AS own FROM records "
        f"WHERE {from_sources(sources)} AND own IN wanted"
    )
    return {as_text(number) for (number,) in store.rows(sql)}


def count_sources(store: Store, sources: Collection[int]) -> None:
    """Count the records of these sources again. See `counts_of`."""
    counts: dict[int, Counter[str]] = {source: Counter() for source in sources}
    sql = (
        "SELECT source, kind, damage, count(*), sum(entries), sum(entries > 0) FROM records "
        f"WHERE {from_sources(sources)} GROUP BY source, kind, damage"
    )
    for source, kind, damage, records, entries, with_entries in store.rows(sql):
        own, is_row = counts[source], kind in (Kind.ROW, Kind.FURTHER_ROW)
        own["holdings" if kind == Kind.HOLDINGS else "rows" if is_row else "records"] += records
        own["authorities"] += records if kind == Kind.AUTHORITY else 0
        own["damaged"] += records if damage == DamageLevel.IN_STRUCTURE else 0
        own["incomplete"] += records if damage else 0
        own["listed"] += 0 if kind == Kind.FURTHER_ROW else with_entries
        own["entries"] += entries
    store.write(
        "UPDATE sources SET counts = ? WHERE id = ?",
        [(packed(dict(+own)), source) for source, own in counts.items()],
    )


def counts_of(store: Store) -> dict[int, Counter[str]]:
    """Return each source's numbers of records, authorities, holdings, rows and entries.

    Also of records that are `damaged` in structure, `incomplete` for any reason, and `listed`
    because they make an entry.
    """
    sql = "SELECT id, counts FROM sources WHERE counts NOT NULL"
    return {source: Counter(unpacked(counts)) for source, counts in store.rows(sql)}


def total_counts(store: Store) -> Counter[str]:
    return sum(counts_of(store).values(), Counter())
