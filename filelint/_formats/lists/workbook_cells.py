"""The cells of a worksheet, as text."""

import datetime
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Any

from filelint._formats import limits
from filelint._formats.lists.cells import UNCALCULATED, Cells, ColumnSummary, is_blank
from filelint._formats.lists.workbook_parts import VerticalMerge

# How a workbook stores the characters that XML cannot hold (ECMA-376, ST_Xstring).
_ESCAPE = re.compile("_x(00[01][0-9A-Fa-f])_")
# In a number format: literal text, a colour or currency, and padding.
_NOT_DIGIT_PLACES = re.compile(r'"[^"]*"|\[[^\]]*\]|[_*].')
_DIGIT_PATTERN = re.compile(r"0[0 -]*0")  # 00000 for a postcode, 0-000-00000-0 for an ISBN
_SUMMING_FUNCTION = re.compile(r"\b(?:SUM|SUBTOTAL|COUNT|AVERAGE|MEDIAN|MIN|MAX|ROWS)[A-Z]*\(")
_ROW_SPAN = re.compile(r"[A-Z]\$?([0-9]+):\$?[A-Z]+\$?([0-9]+)")
_ROW_NUMBER = re.compile(r"[A-Z]\$?([0-9]+)")


def cells_in(values: Any, formulas: Any, *, as_shown: bool) -> Iterator[Cells]:
    """Yield each row of an openpyxl sheet. `formulas` is the same sheet with its formulas, or None.

    Numbers are `as_shown` by their formats if the cells are to be written out again.
    """
    if formulas is not None:
        text_of = _shown_or_summary if as_shown else _calculated
        pairs = zip(values.iter_rows(), formulas.iter_rows(), strict=False)
        table = (list(map(text_of, *pair)) for pair in pairs)
    elif as_shown:
        table = (list(map(_shown, row)) for row in values.iter_rows())
    else:
        table = (list(map(_text, row)) for row in values.iter_rows(values_only=True))
    return enumerate(islice(table, limits.SHEET_ROWS), 1)


def _lacks_value(cell: Any, written: Any) -> bool:
    # A formula whose value is empty text has no value either, but is typed as text.
    return bool(written.data_type == "f" and cell.value is None and cell.data_type == "n")


def _calculated(cell: Any, written: Any) -> str:
    return UNCALCULATED if _lacks_value(cell, written) else _text(cell.value)


def _shown_or_summary(cell: Any, written: Any) -> str:
    text = UNCALCULATED if _lacks_value(cell, written) else _shown(cell)
    formula = written.value if written.data_type == "f" else None
    is_summary = isinstance(formula, str) and _sums_up_rows_above(formula, written.row)
    return ColumnSummary(text) if is_summary else text


def _sums_up_rows_above(formula: str, row: int) -> bool:
    if "!" in formula or "#This Row" in formula or not _SUMMING_FUNCTION.search(formula):
        return False
    spans = [(int(first), int(last)) for first, last in _ROW_SPAN.findall(formula)]
    if not spans:
        return formula.startswith("=SUBTOTAL(")  # as in the totals row of an Excel table
    uses_own_row = str(row) in _ROW_NUMBER.findall(formula)
    return not uses_own_row and all(first < last < row for first, last in spans)


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime):
        return value.isoformat(" ").removesuffix(" 00:00:00")
    if isinstance(value, float):
        # A spreadsheet shows 15 digits, so that 0.1 + 0.2 is 0.3.
        return str(int(value)) if value.is_integer() else f"{value:.15g}"
    if value is None:
        return ""
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)).strip("\0"), str(value))
    return "\n".join(text.splitlines())


def _shown(cell: Any) -> str:
    """Return the cell's text with the zeros that its format adds. No digit is rounded away."""
    value = cell.value
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return _text(value)
    pattern = _digit_places(cell.number_format)
    is_percentage = "%" in pattern
    text = _text(value * 100.0 if is_percentage else value)
    if _DIGIT_PATTERN.fullmatch(pattern) and text.isdigit():
        digits = list(text.zfill(pattern.count("0")))
        filled = [digits.pop() if place == "0" else place for place in reversed(pattern)]
        return "".join([*digits, *reversed(filled)])
    if (decimals := re.search(r"\.(0+)", pattern)) and "e" not in text:
        whole, _, fraction = text.partition(".")
        text = f"{whole}.{fraction.ljust(len(decimals[1]), '0')}"
    return f"{text}%" if is_percentage else text


@lru_cache(maxsize=256)
def _digit_places(number_format: str | None) -> str:
    for_positive = (number_format or "").partition(";")[0].replace('"-"', "-").replace("\\", "")
    return _NOT_DIGIT_PLACES.sub("", for_positive)


def with_merged_values(rows: Iterable[Cells], merges: Iterable[VerticalMerge]) -> Iterator[Cells]:
    """Give the value of a merged cell to every row that it spans, unless that row is empty."""
    from openpyxl.utils import column_index_from_string

    starting: dict[int, list[VerticalMerge]] = {}
    for merge in merges:
        starting.setdefault(merge.first_row, []).append(merge)
    spanning: list[tuple[int, int, str]] = []  # last row, column, value
    for number, cells in rows:
        spanning = [each for each in spanning if each[0] >= number]
        if spanning and not is_blank(cells):
            for _, at, value in spanning:
                cells += [""] * (at + 1 - len(cells))
                cells[at] = value
        for merge in starting.get(number, ()):
            at = column_index_from_string(merge.column) - 1
            spanning += [(merge.last_row, at, value) for value in cells[at : at + 1]]
        yield number, cells
