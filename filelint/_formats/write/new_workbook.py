"""Writing rows of text as a new workbook, in which text stays text."""

import re
from collections.abc import Collection, Iterable
from typing import Any, BinaryIO

from filelint._errors import FilelintError
from filelint._formats import limits

# What XML cannot hold, and text that a spreadsheet would take for such a code (ST_Xstring).
_NEEDS_ESCAPE = re.compile("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]|_(?=x[0-9A-Fa-f]{4}_)")
# A number that a spreadsheet shows just as it is written. An ISBN is too long to be one.
_PLAIN_NUMBER = re.compile(r"0(?:\.[0-9]{1,6})?|-?[1-9][0-9]{0,7}(?:\.[0-9]{1,6})?")
_NARROWEST, _WIDEST = 8, 60  # characters
_ROWS_MEASURED = 1_000
_TEXT_FORMAT = "@"  # so that a cell stays text when it is edited


def write_workbook(
    rows: Iterable[list[str]], header: range, text_columns: Collection[int], out: BinaryIO
) -> None:
    """`header` has the indexes of the header rows. Any other column of plain numbers is numeric."""
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter

    table = list(rows)
    _require_room(table)
    texts = {
        at
        for cells in table[header.stop :]
        for at, text in enumerate(cells)
        if text and not _PLAIN_NUMBER.fullmatch(text)
    }.union(text_columns)
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Sorted")
    for at, width in _widths(table[header.start :][:_ROWS_MEASURED]).items():
        sheet.column_dimensions[get_column_letter(at + 1)].width = width
    if header:
        sheet.freeze_panes = f"A{header.stop + 1}"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight, sheet.page_setup.orientation = 0, "landscape"
    bold, wrapped = Font(name="Calibri", size=11, bold=True), Alignment(wrap_text=True)

    def cell_for(text: str, at: int, row: int) -> Any:
        if not text:
            return None
        if at not in texts and row >= header.stop:
            decimals = len(text.partition(".")[2])
            number = WriteOnlyCell(sheet, float(text) if decimals else int(text))
            number.number_format = f"0.{'0' * decimals}" if decimals else "0"
            return number
        cell = WriteOnlyCell(sheet, _escaped(text))
        cell.data_type, cell.number_format = "s", _TEXT_FORMAT  # even if it begins with =
        if row in header:
            cell.font = bold
        if "\n" in text:
            cell.alignment = wrapped
        return cell

    for row, cells in enumerate(table):
        sheet.append([cell_for(text, at, row) for at, text in enumerate(cells)])
    book.save(out)


def _escaped(text: str) -> str:
    return _NEEDS_ESCAPE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def _require_room(table: list[list[str]]) -> None:
    advice = "Nothing was written. Save the result as .csv instead."
    if len(table) > limits.SHEET_ROWS or max(map(len, table), default=0) > limits.SHEET_COLUMNS:
        raise FilelintError(
            f"A workbook holds at most {limits.SHEET_ROWS:,} rows and {limits.SHEET_COLUMNS:,} "
            f"columns. {advice}"
        )
    for text in (text for cells in table for text in cells):
        if len(_escaped(text)) > limits.CELL_CHARACTERS:
            raise FilelintError(
                f'The cell that begins "{text[:40]}" is too long for a workbook, where the limit '
                f"is {limits.CELL_CHARACTERS:,} characters. {advice}"
            )


def _widths(rows: list[list[str]]) -> dict[int, int]:
    widths: dict[int, int] = {}
    for cells in rows:
        for at, text in enumerate(cells):
            longest_line = max(map(len, text.split("\n")))
            widths[at] = max(widths.get(at, _NARROWEST), min(longest_line + 2, _WIDEST))
    return widths
