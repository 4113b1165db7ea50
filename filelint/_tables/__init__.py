"""The word tables: tab-separated files in this folder, with the rows that a library adds.

A table's first line that is not a `#` comment names its columns. Code that builds a look-up from
a table caches it on the `Tables` object, with `functools.cache`.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

TableRow = tuple[str, ...]


@cache
def _shipped(name: str) -> tuple[TableRow, ...]:
    lines = Path(__file__).with_name(f"{name}.tsv").read_text(encoding="utf-8").split("\n")
    header, *rows = (tuple(line.split("\t")) for line in lines if line and line[0] != "#")
    return (header, *(row + ("",) * (len(header) - len(row)) for row in rows))


def columns(name: str) -> TableRow:
    return _shipped(name)[0]


class Tables(NamedTuple):
    """The shipped tables and a library's additions, as (table, row) pairs."""

    added: tuple[tuple[str, TableRow], ...] = ()

    def rows(self, name: str) -> list[TableRow]:
        """A library's rows come last, so they win when the rows are made into a dict."""
        return [*_shipped(name)[1:], *(row for table, row in self.added if table == name)]

    def words(self, name: str, group: str) -> frozenset[str]:
        """From a table whose columns are a class and its words, parted by commas: one class."""
        lists = (row[1] for row in self.rows(name) if row[0] == group)
        return frozenset(word.strip() for words in lists for word in words.split(","))


SHIPPED = Tables()
