"""Headings in a text file: whether it is a list or a table, and its rows."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from filelint._formats.lists import headers, plain, rows
from filelint._formats.lists.cells import cells_of
from filelint._formats.lists.lines import Line, Remark
from filelint._formats.lists.table import Table, TableOptions, table_of
from filelint._formats.recognize import NotRecognizedError
from filelint._record import Row
from filelint._text.message import Template

NO_HEADINGS = "has no column of headings"
_BYTES_SEARCHED = 100_000
_IF_A_LIST = Template("if-a-list", "If each whole line is a heading, use --input-format list.")
_MISNAMED = Template("misnamed-list", "is not MARC. If it lists headings, use --input-format list")


class Shape(NamedTuple):
    """How a text file's lines are read."""

    format: str = "list"  # or "table"
    separator: str | None = None  # None if quotation marks are text; "" if there is one column
    width: int = 0
    in_sheet: bool = False  # saved from a spreadsheet, to judge by its name
    has_subentries: bool = False  # if any line is indented


def shape_of(head: bytes, name: str, options: TableOptions, *, is_table: bool, sure: bool) -> Shape:
    lines = _first_lines(head, options.header_row or 0)
    suffix = Path(name.lower().removesuffix(".gz")).suffix
    is_described = bool(options.named) or options.header_row is not None
    in_sheet = is_table or is_described or suffix in (".csv", ".tsv")
    if found := headers.delimited_header(lines, options.named, in_sheet):
        return Shape("table", *found, in_sheet)
    if sure:
        raise NotRecognizedError(f"is not MARC, and {NO_HEADINGS}")
    separator = headers.separator_without_header(lines, in_sheet)
    if is_described:
        return Shape("table", separator or "", 0, in_sheet)
    if separator or is_table:
        raise rows.no_header(name, list(cells_of(lines, separator or "")), _IF_A_LIST())
    if suffix in (".mrc", ".marc"):
        raise NotRecognizedError(_MISNAMED())
    # A spreadsheet saves a single column with quotation marks around some cells.
    return Shape(separator="") if in_sheet else Shape(has_subentries=True)


def _first_lines(head: bytes, header_row: int) -> list[Line]:
    """Return the lines that show the file's shape. A line of separators alone counts as empty."""
    lines: list[Line] = []
    filled = 0
    for number, line in enumerate(head[:_BYTES_SEARCHED].splitlines(), 1):
        lines.append((number, line.decode("utf-8-sig", "replace")))
        filled += bool(line.strip(b' \t,;|"'))
        if filled >= headers.ROWS_SEARCHED + header_row:
            break
    return lines


def rows_of(
    lines: Iterable[Line], shape: Shape, name: str, options: TableOptions, remark: Remark
) -> Iterator[Row]:
    if shape.has_subentries:
        return plain.index_rows(lines, name, remark)
    if shape.separator is None:
        return plain.plain_rows(lines, name)
    if shape.format == "list":
        column = cells_of(lines, shape.separator, 1)
        return plain.plain_rows(((number, cells[0]) for number, cells in column if cells), name)
    return rows.table_rows(table_in(lines, shape, name, options), options, remark)


def table_in(lines: Iterable[Line], shape: Shape, name: str, options: TableOptions) -> Table:
    """Return the lines as a table. A plain list has one column, and no header."""
    if shape.separator is None:
        cells: Iterator[tuple[int, list[str]]] = ((number, [text]) for number, text in lines)
    else:
        cells = cells_of(lines, shape.separator, shape.width)
    top = headers.top_rows(cells, options.header_row)
    header = None
    if shape.format == "table":
        in_prose = shape.separator in (",", ";")
        header = headers.header_of(top, options.named, in_prose=in_prose, in_sheet=shape.in_sheet)
    return table_of(name, top, cells, header, options, shape.separator or "")
