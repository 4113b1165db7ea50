"""A table's rows or a catalog's records in order, ready to be written in any format."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple


class SortedLine(NamedTuple):
    """One row or record. The members after `letter` are those of the machine formats."""

    cells: list[str]
    letter: str | None  # its letter heading: "" under "No author"; None if there are no letters
    key: str  # of the heading that it is sorted by; empty for a number, a date or plain text
    heading: str
    kind: str
    role: str
    file: str
    record: str | None
    position: int
    line: int | None
    tag: str | None


class SortedList(NamedTuple):
    title: str
    names: list[str]  # of the columns; empty if there is no header
    width: int
    lines: Iterable[SortedLine]  # can be read once
    length: int
    sorted_by: list[int]  # the columns, the first of which leads each line
    order_label: str  # the code or the system
    holds: dict[int, str]  # which columns hold the author, the title and the date
    # The rows of a table that are not sorted: a title and the header; totals and notes.
    above: Sequence[list[str]] = ()
    header: Sequence[list[str]] = ()
    below: Sequence[list[str]] = ()
    unprinted: tuple[int, ...] = ()  # columns that are only for files, such as a record's number
