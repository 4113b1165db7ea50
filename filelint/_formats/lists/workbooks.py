"""Tables and heading lists in Excel workbooks (.xlsx): which sheet is read, and its rows."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from itertools import chain, repeat
from pathlib import Path
from typing import Any, NamedTuple

from filelint._errors import FilelintError, unknown
from filelint._formats.lists import rows
from filelint._formats.lists.cells import Cells, is_blank
from filelint._formats.lists.headers import NAMED, OWN, TWO_KNOWN, Header, header_of, top_rows
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.table import Table, TableOptions, table_of
from filelint._formats.lists.workbook_cells import cells_in, with_merged_values
from filelint._formats.lists.workbook_parts import (
    formulas_and_merges,
    reporting_damage,
    sheet_parts,
)
from filelint._record import Row
from filelint._text.message import Template
from filelint._text.sentences import advised

_OTHER_SHEET = Template("other-sheet", "To read another, use --sheet.")
_COVER = re.compile(r"(?i)about|cover.*|read ?me|notes?|info.*|instructions|summary|contents")


class _Sheet(NamedTuple):
    title: str
    is_hidden: bool
    top: list[Cells]
    rest: Iterator[Cells]
    header: Header | None

    @property
    def filled_rows(self) -> int:
        return sum(not is_blank(cells) for _, cells in self.top)


@contextmanager
def _sheets(
    path: Path, name: str, options: TableOptions, *, as_shown: bool = False
) -> Iterator[list[_Sheet]]:
    from openpyxl import load_workbook

    def loaded(data_only: bool) -> list[Any]:
        file = stack.enter_context(path.open("rb"))
        book = load_workbook(file, read_only=True, data_only=data_only, keep_links=False)
        for sheet in book.worksheets:
            sheet.reset_dimensions()  # some programs state them wrongly
        return list(book.worksheets)

    with reporting_damage(name), ExitStack() as stack:
        with zipfile.ZipFile(path) as archive:
            scans = {s.title: formulas_and_merges(archive, s.part) for s in sheet_parts(archive)}
        # openpyxl gives either the formulas or their values, so such a sheet is read twice.
        any_formulas = any(has_formulas for has_formulas, _ in scans.values())
        sheets = []
        for values, formulas in zip(
            loaded(True), loaded(False) if any_formulas else repeat(None), strict=False
        ):
            has_formulas, merges = scans[values.title]
            rest = cells_in(values, formulas if has_formulas else None, as_shown=as_shown)
            if merges:
                rest = with_merged_values(rest, merges)
            top = top_rows(rest, options.header_row)
            header = header_of(top, options.named)
            sheets.append(_Sheet(values.title, values.sheet_state != "visible", top, rest, header))
        yield sheets


def has_header(path: Path, name: str, options: TableOptions) -> bool:
    with _sheets(path, name, options) as sheets:
        return any(sheet.header and not sheet.is_hidden for sheet in sheets)


def rows_of(path: Path, name: str, options: TableOptions, remark: Remark) -> Iterator[Row]:
    """Yield the headings of the sheet that is asked for, or else of the likeliest sheet."""
    with _sheets(path, name, options) as sheets:
        sheet = _chosen(sheets, options.sheet, name, remark)
        if sheet and (sheet.header or options.columns or options.header_row):
            yield from rows.table_rows(_table_on(sheet, name, options), options, remark)
        elif sheet:
            yield from _one_column(sheet, name)


@contextmanager
def table_in(path: Path, name: str, options: TableOptions, remark: Remark) -> Iterator[Table]:
    """Give the same sheet as a table, with its numbers as the sheet shows them."""
    with _sheets(path, name, options, as_shown=True) as sheets:
        sheet = _chosen(sheets, options.sheet, name, remark)
        if sheet is None:
            raise FilelintError(f"{name} has no visible sheet with anything on it.")
        yield _table_on(sheet, name, options)


def _table_on(sheet: _Sheet, name: str, options: TableOptions) -> Table:
    table = table_of(name, sheet.top, sheet.rest, sheet.header, options, None)
    return table._replace(sheet=sheet.title)


def _chosen(sheets: list[_Sheet], asked: str, name: str, remark: Remark) -> _Sheet | None:
    if asked:
        return _named(sheets, asked, name)
    sheet = _likeliest(sheets)
    others = [
        f'"{other.title}" (hidden)' if other.is_hidden else f'"{other.title}"'
        for other in sheets
        if other.filled_rows and other is not sheet
    ]
    if sheet and others:
        said = f'{name}: read the sheet "{sheet.title}", and not {", ".join(others)}.'
        remark(advised(said, _OTHER_SHEET()))
    return sheet


def _named(sheets: list[_Sheet], asked: str, name: str) -> _Sheet:
    # Sheets are numbered as their tabs are seen.
    by_name = {str(n): s for n, s in enumerate((s for s in sheets if not s.is_hidden), 1)}
    by_name |= {sheet.title.strip().casefold(): sheet for sheet in sheets}
    if sheet := by_name.get(asked.strip().casefold()):
        return sheet
    raise FilelintError(f"{name}: {unknown('sheet', asked, (sheet.title for sheet in sheets))}")


def _likeliest(sheets: list[_Sheet]) -> _Sheet | None:
    """Return the first visible sheet with a known header, or else the first that is not a cover."""

    def likelihood(sheet: _Sheet) -> tuple[bool, ...]:
        is_named_cover = bool(_COVER.fullmatch(sheet.title.strip()))
        weight = sheet.header.weight if sheet.header else 0
        # A cover may have one known word, as in "Title | Our holdings".
        signs = (weight >= OWN, weight >= TWO_KNOWN, not is_named_cover, weight > 0)
        return weight >= NAMED, *signs, sheet.filled_rows > 1

    filled = [sheet for sheet in sheets if sheet.filled_rows and not sheet.is_hidden]
    return max(filled, key=likelihood, default=None)


def _one_column(sheet: _Sheet, name: str) -> Iterator[Row]:
    def table() -> Iterator[Cells]:
        for number, cells in chain(sheet.top, sheet.rest):
            if len(filled := [cell for cell in cells if cell.strip()]) > 1:
                raise rows.no_header(name, [(number, cells)])
            yield number, filled

    return rows.own_rows(table(), ["heading"], name)
