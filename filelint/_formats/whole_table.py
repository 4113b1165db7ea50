"""A table held in memory for sorting: which of its rows may move, and which stay."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.lists import text_files
from filelint._formats.lists.cells import Cells, ColumnSummary, is_blank
from filelint._formats.lists.lines import Remark, lines_of, stored_lines
from filelint._formats.lists.table import Table, TableOptions, is_code_fence, is_total
from filelint._formats.source import Source

_MOST_FOOTER_ROWS = 10
_LETTER = re.compile(r"[^\W\d_]")


class WholeTable(NamedTuple):
    """A row is known by its index in `rows`."""

    head: Table  # the header, and all else that is known about the table; its `body` is used up
    rows: list[Cells]  # everything below the header
    options: TableOptions
    stored_lines: list[bytes]  # of a text file, with their line ends; none for a workbook
    source: Source | None  # None for pasted text
    sortable: list[int]
    # Lines that seem to continue a cell whose quotation mark is never closed. They move with it.
    continuations: dict[int, list[int]]
    blank: list[int]  # empty rows among the sortable ones
    footer_start: int  # of the totals and notes at the end, which stay there

    @property
    def name(self) -> str:
        return self.head.name

    @property
    def is_workbook(self) -> bool:
        return self.head.separator is None

    @property
    def width(self) -> int:
        return self.head.width

    def cell(self, row: int, at: int) -> str:
        cells = self.rows[row][1]
        return cells[at].strip() if at < len(cells) else ""

    def column(self, at: int) -> list[str]:
        """Return the sortable rows' cells in this column."""
        return [self.cell(row, at) for row in self.sortable]

    def row_number(self, row: int) -> int:
        """Return the number that a spreadsheet shows for the row."""
        return self.head.first_row + row

    def arrangement(self, in_order: list[int]) -> list[int]:
        """Given the sortable rows in order, return every row in its new place."""
        moving = [each for row in in_order for each in (row, *self.continuations.get(row, ()))]
        moving += self.blank
        arranged = list(range(len(self.rows)))
        for place, row in zip(sorted(moving), moving, strict=True):
            arranged[place] = row
        return arranged


def read_whole(source: Source) -> WholeTable:
    """Read a spreadsheet or a list, from a source whose options include `sort_columns`."""
    options = source.options.for_table()
    if source.format == "xlsx":
        from filelint._formats.lists import workbooks

        with workbooks.table_in(source.path, source.name, options, source.remark) as table:
            return _held(table, options, [], source)
    stored = list(stored_lines(source.stream()))
    lines = lines_of(stored, source.name, source.encoding.given, source.remark)
    table = text_files.table_in(lines, source.shape, source.name, options)
    return _held(table, options, stored, source)


def pasted_table(text: str, name: str, options: TableOptions, remark: Remark) -> WholeTable:
    """Read cells as a spreadsheet copies them: separated by tabs, and quoted if they have lines."""
    stored = text.encode("utf-8", "replace").splitlines(keepends=True)
    shape = text_files.Shape("table", "\t", in_sheet=True)
    table = text_files.table_in(lines_of(stored, name, "utf-8", remark), shape, name, options)
    return _held(table, options, stored, None)


def table_of_cells(
    names: list[str], rows: Iterable[list[str]], name: str, options: TableOptions
) -> WholeTable:
    """Take cells that a program has already read. Every row is sorted, whatever it holds."""
    numbered = list(enumerate(rows, 2))
    head = Table(name, names, [], [(1, names)], iter(()), 2, len(names), ",")
    every_row = list(range(len(numbered)))
    return WholeTable(head, numbered, options, [], None, every_row, {}, [], len(numbered))


def _held(
    table: Table, options: TableOptions, stored: list[bytes], source: Source | None
) -> WholeTable:
    rows = list(table.body)
    footer_start = _footer_start([cells for _, cells in rows])
    sortable: list[int] = []
    blank: list[int] = []
    continuations: dict[int, list[int]] = {}
    full_width, unclosed = len(table.names) or table.width, None
    for row, (line, cells) in enumerate(rows[:footer_start]):
        if unclosed is not None and len(cells) < full_width:
            continuations.setdefault(unclosed, []).append(row)
            continue
        unclosed = None
        if is_blank(cells):
            blank.append(row)
        elif not (is_total(cells) or table.is_header_again(cells)):
            sortable.append(row)
            is_one_line = row + 1 == len(rows) or rows[row + 1][0] == line + 1
            if stored and is_one_line and _has_unclosed_quote(stored[line - 1], cells):
                unclosed = row
    if not sortable:
        raise FilelintError(f"{table.name} has no rows to sort.")
    width = max(_filled_width(cells) for _, cells in (*table.header, *rows))
    table = table._replace(width=max(width, 1))
    return WholeTable(
        table, rows, options, stored, source, sortable, continuations, blank, footer_start
    )


def _has_unclosed_quote(stored: bytes, cells: list[str]) -> bool:
    return stored.count(b'"') % 2 == 1 and any(
        cell.lstrip().startswith('"') and cell.count('"') % 2 for cell in cells
    )


def _filled_width(cells: list[str]) -> int:
    width = len(cells)
    while width and not cells[width - 1]:
        width -= 1
    return width


def _footer_start(rows: list[list[str]]) -> int:
    """Return where the totals, notes and empty rows at the end of a table begin."""
    filled = [row for row, cells in enumerate(rows) if not is_blank(cells)]
    if not filled:
        return 0
    has_several_columns = 2 * sum(_count_filled(rows[row]) > 1 for row in filled) > len(filled)
    first_text = next((at for at, cell in enumerate(rows[filled[0]]) if _LETTER.search(cell)), None)
    data_rows = len(filled)
    for count in range(len(filled) - 1, max(len(filled) - 1 - _MOST_FOOTER_ROWS, 0), -1):
        cells = rows[filled[count]]
        is_note = has_several_columns and _count_filled(cells) == 1
        is_set_off = filled[count - 1] < filled[count] - 1
        if _holds_totals(cells, first_text) or is_code_fence(cells) or (is_note and is_set_off):
            data_rows = count
        elif not is_note:
            break
    return filled[data_rows - 1] + 1


def _count_filled(cells: list[str]) -> int:
    return sum(1 for cell in cells if cell.strip())


def _holds_totals(cells: list[str], first_text: int | None) -> bool:
    if is_total(cells) or any(isinstance(cell, ColumnSummary) for cell in cells):
        return True
    # Totals with no label: only numbers, and nothing where the other rows have their text.
    lacks_text = first_text is not None and is_blank(cells[: first_text + 1])
    return lacks_text and not any(map(_LETTER.search, cells))
