"""A table's cells, with its header told apart from its rows, whatever file they came from."""

import re
from collections.abc import Iterator
from itertools import chain, zip_longest
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.lists.cells import UNCALCULATED, WORD, Cells, is_blank, one_line
from filelint._formats.lists.column_names import meaning_of
from filelint._formats.lists.headers import Header
from filelint._formats.lists.lines import Remark

_MOST_TITLE_CELLS = 3
_AUTHORS = ("author", "bare-name")
# Total; Total: 300 books; Total (300)
_TOTAL_LABEL = re.compile(r"([^\W\d][^\d:(]{1,20}?) ?(?::.{0,30}|\([0-9 .,]+\))?")
_AMOUNT = re.compile(r"(?:[A-Z]{3} |[A-Z]{1,2}\$|kr)?\W*[0-9][\W0-9]*(?:(?<= )[^\W\d]{1,8}\.?)?")
_UNIT = re.compile(r"\(.{1,20}\)|\[.{1,20}\]")


class TableOptions(NamedTuple):
    """What the user has said about a table."""

    columns: tuple[str, ...] = ()  # to read: each a name, letter or number, perhaps with :kind
    named: tuple[str, ...] = ()  # every column that is asked for, without its kind
    sheet: str = ""
    language: str = ""  # a MARC code
    header_row: int | None = None  # 0 if there is no header; None to look for it


class Table(NamedTuple):
    name: str  # of its file
    names: list[str]  # of its columns; empty if it has no header
    above: list[Cells]  # a title, or whatever else stands above the table
    header: list[Cells]  # no rows, one or two
    body: Iterator[Cells]
    first_row: int  # the number that a spreadsheet shows for the first row of the body
    width: int
    separator: str | None  # None in a workbook; empty in text that has one column
    sheet: str = ""

    def tell_of_rows_above(self, remark: Remark) -> None:
        if not all(is_blank(cells) for _, cells in self.above):
            where = (
                f"the header is on line {self.header[0][0]}"
                if self.header
                else f"the table starts at row {self.first_row}"
            )
            remark(f"{self.name}: {where}. The text above it was skipped.")

    def is_header_again(self, cells: list[str]) -> bool:
        """Whether a row of the body repeats the header, as in a report of several pages."""
        return len(cells) > 1 and any(
            cells[0].strip().lower() == header[0].strip().lower()
            and _comparable(cells) == _comparable(header)
            for _, header in self.header
            if header
        )


def _comparable(cells: list[str]) -> str:
    return "\t".join(one_line(cell).lower() for cell in cells).rstrip()


def table_of(
    name: str,
    top: list[Cells],
    rest: Iterator[Cells],
    header: Header | None,
    options: TableOptions,
    separator: str | None,
) -> Table:
    """`header` is the one that was found among the `top` rows. The options may overrule it."""
    if options.header_row is not None:
        header_at = _row_at(options.header_row, top, name)
    else:
        header_at = header.at if header else _header_by_contrast(top)
    # Excel obeys a first line such as sep=; and does not show it.
    hidden = int(bool(top) and header_at != 0 and "".join(top[0][1]).strip(" ,;|\t") == "sep=")
    if header_at is None:
        start = end = hidden if options.header_row == 0 else hidden + _after_title(top[hidden:])
    else:
        start, end = _header_rows(top, header_at)
    names = _names_in([cells for _, cells in top[start:end]])
    width = max((len(cells) for _, cells in top), default=0)
    body = chain(top[end:], rest)
    return Table(
        name, names, top[hidden:start], top[start:end], body, end + 1 - hidden, width, separator
    )


def _row_at(number: int, top: list[Cells], name: str) -> int | None:
    if not number:
        return None
    if number > len(top) or is_blank(top[number - 1][1]):
        raise FilelintError(f"{name}: row {number} is empty, so it cannot be the header.")
    return number - 1


def _header_by_contrast(top: list[Cells]) -> int | None:
    """Return the index of a first row that has only words, above a column that has only numbers."""
    start = _after_title(top)
    rows = [cells for _, cells in top[start:] if not is_blank(cells)]
    if len(rows) < 3 or is_blank(top[start][1]):
        return None
    if not all(WORD.search(cell) for cell in rows[0] if cell.strip()):
        return None
    for name, *cells in zip_longest(*rows, fillvalue=""):
        filled = [cell for cell in cells if cell.strip()]
        is_numeric = all(re.search("[0-9]", cell) and not WORD.search(cell) for cell in filled)
        if name.strip() and len(filled) > 1 and is_numeric and len(rows[0]) > 1:
            return start
    return None


def _after_title(top: list[Cells]) -> int:
    """Return where a table with no header begins: below any title that an empty row sets off."""
    filled = [sum(bool(cell.strip()) for cell in cells) for _, cells in top]
    first = next((at for at, count in enumerate(filled) if count > 1), 0)
    is_set_off = first and not filled[first - 1] and sum(filled[:first]) <= _MOST_TITLE_CELLS
    return first if is_set_off else 0


def _header_rows(top: list[Cells], at: int) -> tuple[int, int]:
    """Return the start and end of the header, which may include the row above or below."""
    if at + 1 < len(top) and _is_second_header_row(top[at][1], top[at + 1][1]):
        return at, at + 2
    if (
        at
        and sum(map(bool, top[at - 1][1])) > 1
        and _is_second_header_row(top[at - 1][1], top[at][1])
    ):
        return at - 1, at + 1
    return at, at + 1


def _is_second_header_row(upper_row: list[str], lower_row: list[str]) -> bool:
    """Whether the lower row only divides, repeats, translates or gives units for the upper one."""
    pairs = list(zip_longest(map(one_line, upper_row), map(one_line, lower_row), fillvalue=""))
    if len(pairs) < 2 or is_blank(lower_row):
        return False
    group = ""
    for at, (upper, lower) in enumerate(pairs):
        group = upper or group
        if not lower or lower == upper:
            continue
        above, below = meaning_of(group), meaning_of(f"{group} {lower}") or meaning_of(lower)
        has_headings = bool(above and above.is_heading)
        spans_next = any(not over and under for over, under in pairs[at + 1 : at + 2])
        if not upper or spans_next:
            fits = bool(below) or (not has_headings and not any(map(str.isdigit, lower)))
            # One cell under a group is no division: it may be a note beside the first row of data.
            fits = fits and bool(group) and (spans_next or bool(pairs[at - 1][1]))
        else:
            alone = meaning_of(lower)
            is_translation = above and alone and above.holds == alone.holds
            fits = bool(is_translation or (not has_headings and _UNIT.fullmatch(lower)))
        if not fits:
            return False
    # A row of data could pass these tests in a table whose other columns are all unknown.
    return any(meaning_of(cell) for pair in pairs for cell in pair) and any(
        not lower or lower == upper or meaning_of(lower) for upper, lower in pairs if upper
    )


def _names_in(header: list[list[str]]) -> list[str]:
    if len(header) < 2:
        return [one_line(cell) for cells in header for cell in cells]
    names, group = [], ""
    for upper, lower in zip_longest(*(map(one_line, cells) for cells in header), fillvalue=""):
        group = upper or group
        above, below, joined = meaning_of(group), meaning_of(lower), f"{group} {lower}".strip()
        if not lower or lower == upper or _UNIT.fullmatch(lower):
            names.append(upper)
        elif above and below and above.holds == below.holds:
            names.append(upper or lower)
        elif not meaning_of(joined) and (not above or (below and above.holds in _AUTHORS)):
            names.append(lower)
        else:
            names.append(joined)
    return names


def is_code_fence(cells: list[str]) -> bool:
    """Whether the row is the ``` that closes a table copied from a chat or a wiki."""
    return cells[0].startswith("```") and is_blank(cells[1:])


def is_total(cells: list[str]) -> bool:
    """Whether a row holds totals. A book may be called Total, but its row has more than amounts."""
    first = next(filter(None, map(str.strip, cells)), "")
    label = _TOTAL_LABEL.fullmatch(first)
    meaning = meaning_of(label[1]) if label else None
    if not (label and meaning and meaning.holds == "total"):
        return False
    others = list(filter(None, map(str.strip, cells)))[1:]
    has_amount = bool(others) or any(map(str.isdigit, first))
    return has_amount and all(cell == UNCALCULATED or _AMOUNT.fullmatch(cell) for cell in others)
