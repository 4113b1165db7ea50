"""Reading named columns from a file that a spreadsheet has saved, as text or as a workbook."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.lists.cells import Cells, cells_of, is_blank
from filelint._formats.lists.lines import Remark, lines_of
from filelint._formats.lists.table import is_code_fence
from filelint._formats.recognize import NotRecognizedError, archive_kind
from filelint._formats.streams import Stream, wide_encoding

_ROWS_ABOVE_HEADER = 30
_SEPARATORS = ",;\t|"


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet or an editor shows it
    cells: dict[str, str]  # by the name of the column, in lower case
    overflow: bool  # it has text beyond the last column of the header


def rows_in(
    path: Path, needed: Sequence[str], remark: Remark, sheet: str = ""
) -> Iterator[SheetRow] | None:
    """Return the rows under the header that has the `needed` columns, or None if none has."""
    name = str(path)
    head = Stream(path, name).head(400)
    if archive_kind(head) == "zip":
        return _under_header(_in_workbook(path, sheet, remark), needed, name)
    lines = lines_of(Stream(path, name, wide_encoding(head)), name, "", remark)
    top = list(islice(lines, _ROWS_ABOVE_HEADER))
    for separator in _SEPARATORS:
        if any(_is_header(cells, needed) for _, cells in cells_of(top, separator)):
            return _under_header(cells_of(chain(top, lines), separator), needed, name)
    return None


def _in_workbook(path: Path, sheet: str, remark: Remark) -> list[Cells]:
    from filelint._formats.lists import workbook_parts, workbooks
    from filelint._formats.lists.table import TableOptions

    try:
        workbook_parts.vet(path, str(path))
    except NotRecognizedError as error:
        raise error.about(path) from None
    with workbooks.table_in(
        path, str(path), TableOptions(sheet=sheet, header_row=0), remark
    ) as table:
        return list(table.body)


def _names(cells: Iterable[str]) -> list[str]:
    """A column may be called "Old" or "Old heading"."""
    spaced = (" ".join(cell.lower().replace("_", " ").split()) for cell in cells)
    return [name.removesuffix(" heading") for name in spaced]


def _is_header(cells: list[str], needed: Sequence[str]) -> bool:
    return set(_names(cells)).issuperset(needed)


def _under_header(
    table: Iterable[Cells], needed: Sequence[str], file: str
) -> Iterator[SheetRow] | None:
    rows = iter(table)
    above = islice(rows, _ROWS_ABOVE_HEADER)
    header = next((cells for _, cells in above if _is_header(cells, needed)), None)
    if header is None:
        return None
    names = _names(header)
    if twice := next((name for name in needed if names.count(name) > 1), None):
        raise FilelintError(f'{file}: two columns are called "{twice}". Rename or delete one.')
    return (
        SheetRow(number, dict(zip(names, cells, strict=False)), not is_blank(cells[len(names) :]))
        for number, cells in rows
        if not (is_blank(cells) or is_code_fence(cells) or _is_header(cells, needed))
    )
