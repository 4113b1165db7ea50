"""The word tables: tab-separated files in this folder, with the rows that a library adds.

A table's first line that is not a `#` comment names its columns. Code that builds a look-up from
a table caches it on the `Tables` object, with `functools.cache`.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

TableRow = tuple[str, ...]
# Each class of words stands in one of these, and can be asked for by the name of any.
CLASS_TABLES = ("word-classes", "arrangement-words", "name-words")
DEFAULT_ALPHABET = "en"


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
    alphabet: str = DEFAULT_ALPHABET  # the tag of the one in use

    @property
    def alphabet_row(self) -> TableRow:
        """The tag, name, letters, spelled forms and capitals: see _orders/alphabet.py."""
        return {row[0]: row for row in self.rows("alphabets")}[self.alphabet]

    def rows(self, name: str) -> list[TableRow]:
        """A library's rows come last, so they win when the rows are made into a dict."""
        return [*_shipped(name)[1:], *(row for table, row in self.added if table == name)]

    def words(self, name: str, group: str) -> frozenset[str]:
        """From a table whose columns are a class and its words, parted by commas: one class."""
        return self.classes(*CLASS_TABLES if name in CLASS_TABLES else (name,)).get(
            group, frozenset()
        )

    def classes(self, *names: str) -> dict[str, frozenset[str]]:
        """Each class of such tables. Among its words, "+other" takes in all of another class."""
        return _classes(self, names)


@cache
def _classes(tables: Tables, names: tuple[str, ...]) -> dict[str, frozenset[str]]:
    listed: dict[str, set[str]] = {}
    for group, words in (row for name in names for row in tables.rows(name)):
        listed.setdefault(group, set()).update(filter(None, map(str.strip, words.split(","))))

    def with_included(group: str) -> frozenset[str]:
        groups = [group]
        for each in groups:
            groups += {word[1:] for word in listed.get(each, ()) if word[0] == "+"} - {*groups}
        return frozenset(word for each in groups for word in listed.get(each, ()) if word[0] != "+")

    return {group: with_included(group) for group in listed}


SHIPPED = Tables()
