"""The result of `sort --by`, in the format that was asked for or that the file's name implies."""

import io
from collections.abc import Iterable
from itertools import chain, zip_longest
from pathlib import PurePath
from typing import BinaryIO

from filelint._errors import FilelintError
from filelint._formats.lists.cell_faults import STORE_THE_VALUES
from filelint._formats.lists.cells import UNCALCULATED, letter_of
from filelint._formats.lists.layout import description_of
from filelint._formats.lists.lines import Remark
from filelint._formats.streams import packing
from filelint._formats.whole_table import WholeTable
from filelint._formats.write.table_text import reordered_text
from filelint._jobs.sort.sorted_list import SortedLine, SortedList
from filelint._jobs.sort.sorted_table import SortedTable
from filelint._output.aligned import aligned_lines, record_lines
from filelint._output.tabular import OutputTable, delimited_lines
from filelint._text.message import Template
from filelint._text.sentences import advised

AS_GIVEN = "as-given"  # the rows' own bytes, or a copy of the workbook
_BY_ENDING = {
    ".csv": "csv",
    ".tsv": "tsv",
    ".xlsx": "xlsx",
    ".xlsm": "xlsx",
    ".htm": "html",
    ".html": "html",
    ".json": "json",
    ".jsonl": "jsonl",
}
_KEEP_FORMULAS = Template("keep-formulas", "Or keep the formulas, with -o sorted.xlsx.")
_SEPARATORS = {"csv": ",", "tsv": "\t"}
_MACHINE_MEMBERS = (*SortedLine._fields[2:], "cells")
_BYTE_ORDER_MARK = "\ufeff"  # Excel knows UTF-8 by this.


def ending_of(name: str) -> str:
    return PurePath(name.lower().removesuffix(".gz")).suffix


def format_named_by(file_name: str) -> str:
    """Return the format that a file's ending promises, or an empty string."""
    return _BY_ENDING.get(ending_of(file_name), "")


def format_for_table(table: WholeTable, form: str, file_name: str) -> str:
    """Return AS_GIVEN if the table already has the format, or if `form` is empty."""
    if not table.is_workbook:
        has_tabs = table.head.separator == "\t"
        # Excel saves tab-separated text as .csv too, and a copy may have the original's ending.
        is_named_alike = form == format_named_by(table.name) or not table.head.separator
        fits = form in _SEPARATORS and (is_named_alike or has_tabs == (form == "tsv"))
        return AS_GIVEN if fits or not form else form
    if form != "xlsx":
        return form or "csv"
    from filelint._formats.write.workbook.reordering import has_macros

    right_ending = ".xlsm" if has_macros(table) else ".xlsx"
    if ending_of(file_name) in {".xlsx", ".xlsm"} - {right_ending}:
        has = "has macros" if right_ending == ".xlsm" else "has no macros"
        raise FilelintError(
            f"{table.name} {has}, so Excel opens a copy only if its name ends in {right_ending}. "
            "Nothing was written."
        )
    return AS_GIVEN


def write_table(result: SortedTable, form: str, out: BinaryIO, remark: Remark) -> None:
    """Write a sorted table. `form` is what `format_for_table` returned."""
    table = result.table
    if form == AS_GIVEN and table.is_workbook:
        from filelint._formats.write.workbook.reordering import write_reordered

        write_reordered(table, result.arrangement, out, remark)
    elif form == AS_GIVEN:
        with packing(out, table.source.wide if table.source else "", gzipped=False) as write:
            for stored in reordered_text(table, result.arrangement):
                write(stored)
    else:
        _require_stored_values(table)
        listed = result.as_list(with_letters=form == "html", with_keys=form in ("json", "jsonl"))
        if form in (*_SEPARATORS, "xlsx"):
            _write_cells(result.all_rows(), len(table.head.above), listed, form, out, remark)
        elif form == "text":
            _write_text((f"{line}\n" for line in aligned_lines(listed, None)), out)
        else:
            write_list(listed, form, out, remark)


def write_list(listed: SortedList, form: str, out: BinaryIO, remark: Remark) -> None:
    """Write sorted records, or a table that need not keep its layout."""
    if form == "html":
        from filelint._output.html.sorted_list import sorted_list_page

        _write_text([sorted_list_page(listed)], out)
    elif form == "text":
        _write_text((f"{line}\n" for line in record_lines(listed)), out)
    elif form in ("json", "jsonl"):
        machine, names = OutputTable(form, _MACHINE_MEMBERS), _member_names(listed)
        lines = (
            machine.line(
                (*line[2:], dict(zip_longest(names, line.cells[: len(names)], fillvalue="")))
            )
            for line in listed.lines
        )
        _write_text(machine.whole(lines), out)
    else:
        rows = chain(listed.header, (line.cells for line in listed.lines))
        _write_cells(rows, 0, listed, form, out, remark)


def text_to_paste(result: SortedTable, remark: Remark) -> str:
    """Return the table as a spreadsheet takes it from the clipboard: separated by tabs."""
    if result.table.source is None:
        return b"".join(reordered_text(result.table, result.arrangement)).decode()
    _require_stored_values(result.table)
    return "".join(delimited_lines(result.all_rows(), "\t", remark))


def file_to_save(result: SortedTable, file_name: str, remark: Remark) -> bytes:
    """Return the content of a file of this name, which ends in .xlsx, .csv, .tsv or .html."""
    out = io.BytesIO()
    form = format_for_table(result.table, format_named_by(file_name), file_name)
    if form == AS_GIVEN and result.table.source is None:
        out.write(_BYTE_ORDER_MARK.encode())
    write_table(result, form, out, remark)
    return out.getvalue()


def _write_cells(
    rows: Iterable[list[str]],
    header_start: int,
    listed: SortedList,
    form: str,
    out: BinaryIO,
    remark: Remark,
) -> None:
    if form in _SEPARATORS:
        _write_text(
            chain([_BYTE_ORDER_MARK], delimited_lines(rows, _SEPARATORS[form], remark)), out
        )
        return
    from filelint._formats.write.new_workbook import write_workbook

    # A title such as 1984 is text, and so is a call number such as 823.90.
    texts = [
        at for at, holds in listed.holds.items() if description_of(holds) or holds == "call-number"
    ]
    write_workbook(rows, range(header_start, header_start + len(listed.header)), texts, out)


def _write_text(pieces: Iterable[str], out: BinaryIO) -> None:
    out.writelines(piece.encode("utf-8", "backslashreplace") for piece in pieces)


def _member_names(listed: SortedList) -> list[str]:
    """Return a different name for each column. A missing or repeated name gets its letter."""
    names: dict[str, None] = {}
    for at in range(listed.width):
        name = listed.names[at] if at < len(listed.names) else ""
        while not name or name in names:
            name = f"{name} {letter_of(at)}".lstrip()
        names[name] = None
    return list(names)


def _require_stored_values(table: WholeTable) -> None:
    for line, cells in chain(table.head.above, table.head.header, table.rows):
        if UNCALCULATED in cells:
            said = (
                f"{table.name}: the formula in {letter_of(cells.index(UNCALCULATED))}{line} has no "
                f"stored value, so nothing was written. {STORE_THE_VALUES}"
            )
            raise FilelintError(advised(said, _KEEP_FORMULAS()))
