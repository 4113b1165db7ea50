"""The connection to a store, and its transactions."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any, TypeVar

from filelint._store import schema
from filelint._store.values import as_bytes, packed, unpacked

T = TypeVar("T")

_CACHE_KILOBYTES = 64_000
_PAGE_BYTES = 16_384  # Records fit large pages with less waste, and are written sooner.


class Store:
    """A catalog in SQLite. With no path it is temporary: in memory, and on disk when it is large.

    `on_saved` is called whenever the file has been written to and is whole again.
    """

    def __init__(
        self,
        path: str = "",
        on_saved: Callable[[], None] | None = None,
        tables: schema.LayerTables = schema.CATALOG,
    ) -> None:
        self.is_kept = bool(path)
        self.names: dict[int, str] = {}  # of its sources, by id, in the order of the files
        self.loaded: dict[int, object] = {}  # the Source that each was last compared with
        self.is_in_trial = False
        self._on_saved = on_saved
        self._connection = sqlite3.connect(path, isolation_level=None)
        try:
            self._connection.executescript(
                f"PRAGMA trusted_schema = OFF; PRAGMA cache_size = -{_CACHE_KILOBYTES};"
                "PRAGMA synchronous = NORMAL; PRAGMA secure_delete = OFF;"
                f"PRAGMA page_size = {_PAGE_BYTES}; PRAGMA temp.page_size = {_PAGE_BYTES};"
                + tables.working
            )
            if not self.value("SELECT count(*) FROM sqlite_master"):
                self._connection.executescript(f"BEGIN; {tables.kept} COMMIT;")
                self._saved()
        except BaseException:
            self.close()
            raise

    def rows(self, sql: str, *values: object) -> Iterator[Any]:
        return self._connection.execute(sql, values)

    def value(self, sql: str, *values: object) -> Any:
        """Return the first column of the first row, or None if there is no row."""
        row = self._connection.execute(sql, values).fetchone()
        return row[0] if row else None

    def write(self, sql: str, rows: Iterable[Sequence[object]]) -> None:
        self._connection.executemany(sql, rows)

    def define(self, name: str, function: Callable[[Any], Any]) -> None:
        """Make a Python function of one argument available to SQL."""
        self._connection.create_function(name, 1, function)

    def last_id(self, table: str) -> int:
        """Return the highest id that the table has ever had. No id is used twice."""
        return int(self.value("SELECT seq FROM sqlite_sequence WHERE name = ?", table) or 0)

    def want(self, values: Iterable[object]) -> None:
        """Fill the table `wanted`, for a query that has too many values to list."""
        self.rows("DELETE FROM wanted")
        self.write("INSERT OR IGNORE INTO wanted VALUES (?)", zip(values))

    def remember(self, name: str, value: object) -> None:
        """Keep an answer about the whole catalog, until any record changes."""
        with self.transaction():
            self.rows("REPLACE INTO remembered VALUES (?, ?)", as_bytes(name), packed(value))

    def recall(self, name: str) -> Any:
        stored = self.value("SELECT value FROM remembered WHERE name = ?", as_bytes(name))
        return None if stored is None else unpacked(stored)

    def remembered(self, name: str, work: Callable[[], T]) -> T:
        """Return what `work` makes of the whole catalog, without calling it again if possible."""
        value: T | None = self.recall(name)
        if value is None:
            self.remember(name, value := work())
        return value

    @contextmanager
    def transaction(self, *, is_trial: bool = False) -> Iterator[None]:
        """All the changes inside are made, or none. Those of a trial are always taken back."""
        connection, names, loaded = self._connection, dict(self.names), dict(self.loaded)
        is_outermost, changes_before = not connection.in_transaction, connection.total_changes
        connection.execute("SAVEPOINT changes")
        is_done, was_in_trial = False, self.is_in_trial
        self.is_in_trial = was_in_trial or is_trial
        try:
            yield
            is_done = not is_trial
        finally:
            self.is_in_trial = was_in_trial
            if not is_done:
                self.names, self.loaded = names, loaded
            # After some errors, such as a full disk, SQLite has already taken everything back.
            if connection.in_transaction:
                if not is_done:
                    connection.execute("ROLLBACK" if is_outermost else "ROLLBACK TO changes")
                if connection.in_transaction:
                    connection.execute("RELEASE changes")
                if is_outermost and connection.total_changes != changes_before:
                    self._saved()

    def give_back_room(self) -> None:
        """Shrink the file if most of it is unused, as when a far smaller catalog took its place."""
        is_sparse = self.value("PRAGMA freelist_count") * 2 > self.value("PRAGMA page_count")
        if is_sparse and self.is_kept and not self._connection.in_transaction:
            self.rows("VACUUM")
            self._saved()

    def _saved(self) -> None:
        if self._on_saved:
            self._on_saved()

    def close(self) -> None:
        with suppress(sqlite3.Error):
            self._connection.close()
