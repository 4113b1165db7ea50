"""A table in its new order, and the reason for the order of any two rows."""

from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from filelint._formats.lists.cell_faults import too_many_cells, unreadable
from filelint._formats.lists.cells import is_blank, one_line
from filelint._formats.lists.column_names import meanings_in
from filelint._formats.whole_table import WholeTable
from filelint._headings.heading import Entry
from filelint._jobs.sort.heading_column import HeadingColumn
from filelint._jobs.sort.sort_columns import (
    EMPTY,
    NOT_A_VALUE,
    Key,
    SortColumn,
)
from filelint._jobs.sort.sorted_list import SortedLine, SortedList
from filelint._orders.reasons.decision import decide
from filelint._record import Row
from filelint._text.message import Message, Template
from filelint._text.sentences import as_message, in_sequence

_UNCLOSED_QUOTE = Template(
    "unclosed-quote",
    "A quotation mark is never closed, so this line was kept together with the {count:line/lines} "
    "after it. Add the closing mark, and sort again.",
)
_TIE = Template("rows-tie", "The rows are equal in {columns}, so they keep the order they had.")
_EMPTY_LAST = Template("empty-last", "A row with nothing in {column} comes last.")
_NOT_A_VALUE_LATER = Template(
    "not-a-value", '"{second}" is not a {holds}, so it comes after the {holds}s in {column}.'
)
_BY_COLUMN = Template("by-column", 'In {column}, "{first}" comes before "{second}".')
_BY_RULE = Template("by-rule", "{why}")


class RowProblem(NamedTuple):
    """Why one row may be out of place. The row is in the result all the same."""

    line: int
    problem: Message


class RowPrecedence(NamedTuple):
    """Why one row comes before another."""

    reason: Message
    # If two headings decide: each as `explain` takes it, and its entry in the order.
    typed_rows: tuple[Row, ...] = ()
    entries: tuple[Entry, ...] = ()


class SortedTable:
    """A table in its new order. A row is given by its index in `table.rows`."""

    def __init__(self, table: WholeTable, columns: list[SortColumn], order_label: str) -> None:
        self.table, self.columns, self._order_label = table, columns, order_label
        self.in_order = list(table.sortable)
        self.not_values: dict[SortColumn, list[int]] = {}  # in a column of numbers or dates
        # Each sort keeps the order of equal rows, so the most important column goes last.
        for column in reversed(columns):
            keys = {row: column.key(row) for row in table.sortable}
            self.in_order.sort(key=keys.__getitem__)
            self.not_values[column] = [row for row, key in keys.items() if key[0] == NOT_A_VALUE]
        self.arrangement = table.arrangement(self.in_order)  # every row, in its new place
        self.problems = list(self._problems())

    def _problems(self) -> Iterator[RowProblem]:
        table = self.table
        header_width = 0 if table.is_workbook else len(table.head.names)
        for row in table.sortable:
            line, cells = table.rows[row]
            faults = [unreadable(table.cell(row, each.at), each.at, line) for each in self.columns]
            if header_width and not is_blank(cells[header_width:]):
                faults.append(too_many_cells(line))
            for fault in filter(None, faults):
                yield RowProblem(
                    line, in_sequence(*map(as_message, (fault.diagnosis, fault.remedy)))
                )
            if row in table.continuations:
                yield RowProblem(line, _UNCLOSED_QUOTE(count=len(table.continuations[row])))

    def all_rows(self) -> Iterator[list[str]]:
        """Yield the cells of the whole table: title, header, rows and totals."""
        head = self.table.head
        yield from (cells for _, cells in (*head.above, *head.header))
        # A workbook does not store the empty cells at the end of a row.
        width = len(head.names) if self.table.is_workbook else 0
        for row in self.arrangement:
            cells = self.table.rows[row][1]
            yield cells + [""] * (width - len(cells))

    def difference(self, place: int, later_place: int) -> RowPrecedence:
        """Explain the order of two rows, which are given by their places in `in_order`."""
        rows = self.in_order[place], self.in_order[later_place]
        for column in self.columns:
            first, second = map(column.key, rows)
            if first != second:
                return _difference_in(column, rows, first, second)
        return RowPrecedence(_TIE(columns=" and ".join(column.label for column in self.columns)))

    def as_list(self, *, with_letters: bool = False, with_keys: bool = False) -> SortedList:
        """Letters and keys take time, so ask only for what the format shows."""
        table, head = self.table, self.table.head
        is_listed = set(table.sortable).union(*table.continuations.values())
        listed = [row for row in self.arrangement if row in is_listed]
        below = (cells for row, (_, cells) in enumerate(table.rows) if row not in is_listed)
        positions = {row: position for position, row in enumerate(sorted(listed), 1)}
        meanings = meanings_in(head.names)
        id_at = next((at for at, each in meanings.items() if each.holds == "id"), None)
        leading = self.columns[0]

        def lines() -> Iterator[SortedLine]:
            letter = None
            continuing = set().union(*table.continuations.values())
            for row in listed:
                line, cells = table.rows[row]
                if with_letters and row not in continuing:
                    letter = leading.letter(row)
                key, kind, role = leading.filing(row) if with_keys else ("", "", "")
                heading = one_line(leading.text(row))
                record = None if id_at is None else table.cell(row, id_at) or None
                place = table.name, record, positions[row], line, None
                yield SortedLine(cells, letter, key, heading, kind, role, *place)

        return SortedList(
            PurePath(table.name).name,
            head.names,
            table.width,
            lines(),
            len(table.sortable),
            [column.at for column in self.columns],
            self._order_label,
            {at: each.holds for at, each in meanings.items()}
            | {column.at: column.holds for column in self.columns if column.at not in meanings},
            [cells for _, cells in head.above if not is_blank(cells)],
            [cells for _, cells in head.header],
            [cells for cells in below if not (is_blank(cells) or head.is_header_again(cells))],
        )


def _difference_in(
    column: SortColumn, rows: tuple[int, int], key: Key, later: Key
) -> RowPrecedence:
    if later[0] == EMPTY:
        return RowPrecedence(_EMPTY_LAST(column=column.label))
    first, second = (one_line(column.whole_text(row)) for row in rows)
    if key[0] != later[0]:
        return RowPrecedence(
            _NOT_A_VALUE_LATER(second=second, holds=column.holds, column=column.label)
        )
    if isinstance(column, HeadingColumn) and (typed := column.deciding_headings(*rows)):
        entries = tuple(map(column.entry, typed))
        decision = decide(*map(column.order.explain, entries))
        return RowPrecedence(_BY_RULE(why=decision.why, rule=decision.rule), typed, entries)
    return RowPrecedence(_BY_COLUMN(column=column.label, first=first, second=second))
