"""The index itself: a catalog's records, and the tables that one job looks them up by.

Every row belongs to a *source*, which is a file or an archive's member. A file that changes gets a
new source. A query joins `live`, the sources of today's files with their order, so that the rows
of an old one need be swept out only once they are many.

A *place* is a record's number in the index, times PLACES, plus that of a heading in the record.
"""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from filelint._formats.batches import Batch
from filelint._jobs.index.stored import decoded, encoded, number_for, unpacked_item
from filelint._record import Record, Row
from filelint._store.entries import Tally

PLACES = 1 << 20
Rows = list[tuple[Any, ...]]

_SCHEMA = """
CREATE TABLE IF NOT EXISTS files (file PRIMARY KEY, stamp, digest, said) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS sources (
    source INTEGER PRIMARY KEY, file, member, records, authorities, left_out
);
CREATE TABLE IF NOT EXISTS records (place INTEGER PRIMARY KEY, source, position, number, item);
CREATE TABLE IF NOT EXISTS remembered (name PRIMARY KEY, sources, value);
CREATE TEMP TABLE live (source INTEGER PRIMARY KEY, rank);
"""
_MERGED = {"times": "sum(times)", "place": "min(place)"}


class Table(NamedTuple):
    """A source's rows with one key are merged: `times` add up, and the first `place` stays."""

    name: str
    key: tuple[str, ...]
    values: tuple[str, ...] = ()


class Part(NamedTuple):
    """What one batch gives to the index. Its places are counted from its own first record."""

    records: Rows  # the place, position, number and `packed_item` of each
    rows: Mapping[str, Rows]  # by table
    tally: Tally
    authorities: int = 0


class Contents(NamedTuple):
    """What one job keeps of a catalog."""

    tables: Sequence[Table]
    part_of: Callable[[str, Batch], Part]  # from a file's name; it may run in another process
    depends_on: object  # all the settings that the rows depend on, with a steady repr


class Index:
    """`refresh` brings it into step with the files. `on_saved` is called after each writing."""

    def __init__(
        self, path: str, contents: Contents, on_saved: Callable[[], None] | None = None
    ) -> None:
        self.contents, self.is_kept, self._on_saved = contents, bool(on_saved), on_saved
        self.names: dict[int, str] = {}  # of the live sources, in the order of the files
        self.tally = Tally()
        self.authorities = 0
        self._db = sqlite3.connect(path)
        self._is_staged = False
        try:
            # The seal does a journal's work, and a temporary index needs neither.
            self._db.executescript(
                "PRAGMA journal_mode = OFF; PRAGMA temp.journal_mode = OFF;"
                "PRAGMA trusted_schema = OFF; PRAGMA cache_size = -50000;"
                f"BEGIN; {_SCHEMA} {''.join(map(_creating, contents.tables))} COMMIT;"
            )
        except BaseException:
            self.close()
            raise

    def rows(self, sql: str, *values: object) -> Iterator[Any]:
        return self._db.execute(sql, values)

    def write(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._db.executemany(sql, rows)

    def item_at(self, place: int) -> tuple[str, Record | Row]:
        """The record that holds a place, after the name of its file."""
        source, item = self._record("source, item", place)
        return self.names[source], unpacked_item(item)

    def naming(self, place: int) -> tuple[str, str | None, int]:
        """Its file, number and position, which are quicker to get than the record."""
        source, number, position = self._record("source, number, position", place)
        return self.names[source], decoded(number), position

    def _record(self, columns: str, place: int) -> Any:
        sql = f"SELECT {columns} FROM records CROSS JOIN live USING (source) WHERE place = ?"
        for row in self.rows(sql, place - place % PLACES):
            return row
        raise sqlite3.DatabaseError("a record is missing")

    def remembered(self, name: str, work: Callable[[], Any]) -> Any:
        """What `work` makes of the whole catalog, as JSON has it. It is kept until that changes."""
        sources = number_for(*map(str, self.names))
        sql = "SELECT value FROM remembered WHERE name = ? AND sources = ?"
        for (value,) in self.rows(sql, name, sources):
            return decoded(value)
        value = encoded(work())
        self.rows("REPLACE INTO remembered VALUES (?, ?, ?)", name, sources, value)
        self.save()
        return decoded(value)

    def add(self, source: int, part: Part) -> None:
        """The rows wait in temporary tables, being far quicker to add in the order of keys."""
        ((base,),) = self.rows(f"SELECT coalesce(max(place), 0) + {PLACES} FROM records")
        self.write(f"INSERT INTO records VALUES ({base} + ?, {source}, ?, ?, ?)", part.records)
        for name, key, values in self.contents.tables:
            if not self._is_staged:
                self.rows(f"CREATE TEMP TABLE new_{name} (source, {', '.join(key + values)})")
            marks = ", ".join(f"{base} + ?" if each == "place" else "?" for each in key + values)
            self.write(f"INSERT INTO new_{name} VALUES ({source}, {marks})", part.rows[name])
        self._is_staged = True

    def sweep(self) -> None:
        """Drop the rows of the sources that no file has, if they are a fifth of all."""
        sql = "SELECT total(records), total(records * (file IS NULL)), count(file) FROM sources"
        ((total, dead, alive),) = self.rows(sql)
        if dead * 5 > total:
            which = "WHERE source IN (SELECT source FROM sources WHERE file IS NULL)" * bool(alive)
            for table in ("records", *(table.name for table in self.contents.tables), "sources"):
                self.rows(f"DELETE FROM {table} {which}")
            if not alive:
                self._db.commit()
                self.rows("VACUUM")

    def save(self) -> None:
        for name, key, values in self.contents.tables if self._is_staged else ():
            whole = ", ".join((*key, "source"))
            merged = ", ".join([whole, *(_MERGED.get(each, each) for each in values)])
            self.rows(f"INSERT INTO {name} SELECT {merged} FROM new_{name} GROUP BY {whole}")
            self.rows(f"DROP TABLE new_{name}")
        self._is_staged = False
        self._db.commit()
        if self._on_saved:
            self._on_saved()

    def close(self) -> None:
        self._db.close()


def _creating(table: Table) -> str:
    key = ", ".join((*table.key, "source"))
    columns = ", ".join([key, *table.values])
    return (
        f"CREATE TABLE IF NOT EXISTS {table.name} ({columns}, PRIMARY KEY ({key})) WITHOUT ROWID;"
    )
