"""The cells of delimited text, and what a spreadsheet may leave in a cell."""

import csv
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.lists.lines import LONGEST_LINE, Line

Cells = tuple[int, list[str]]  # with the number of the line or spreadsheet row

# Stands for a formula whose result the workbook does not hold. XML has no such character.
UNCALCULATED = "\0="
# Two letters in a row, or one character of Chinese, Japanese or Korean.
WORD = re.compile(r"[^\W\d_]{2}|[\u3040-\u9fff\uac00-\ud7af]")
# How many more lines a quoted cell may take. A long one, such as an abstract, must also leave its
# row as wide as the header.
_FEW_LINES, _MANY_LINES = 20, 1_000
# A spreadsheet may write the year 1961 as 1,961 or 1961.0.
_YEAR_AS_NUMBER = re.compile(r"([12])[,.'\s]?([0-9]{3})(?:[.,]00?)?")
_TIMESTAMP = re.compile(r"([0-9]{4})-[0-9]{2}-[0-9]{2}[T ][0-9]{2}:[0-9]{2}.*")
# Calibre writes 1 January 0101 for a book with no date, which a time zone may turn into 0100.
_NO_DATE = re.compile(r"010[01]-[0-9]{2}-[0-9]{2}")
_PLACEHOLDERS = frozenset({"", "-", "--", "–", "—", "?", "n/a", "N/A", "NULL", "NaN"})


class ColumnSummary(str):
    """The value of a formula that sums up the rows above it, such as =SUM(C2:C300)."""


def cells_of(lines: Iterable[Line], separator: str, width: int = 0) -> Iterator[Cells]:
    """The rows of delimited text. With no separator, each line is one cell."""
    if csv.field_size_limit() < LONGEST_LINE:
        csv.field_size_limit(LONGEST_LINE)
    source = iter(lines)
    ahead: deque[Line] = deque()
    searched = 0  # The end of a long cell was not found up to this line, so do not search again.

    def quoted(line: Line, most: int) -> tuple[list[str], int]:
        """Return a row's cells and its number of lines; or no cells, and the lines tried."""
        ahead.extend(islice(source, max(most - len(ahead), 0)))
        texts = (f"{text}\n" for _, text in chain([line], islice(ahead, most)))
        delimiter = separator or "\x1f"
        reader = csv.reader(texts, delimiter=delimiter, strict=True, skipinitialspace=True)
        try:
            return next(reader), reader.line_num
        except csv.Error:  # the quotation marks are part of the heading
            return [], reader.line_num

    while line := ahead.popleft() if ahead else next(source, None):
        number, text = line
        cells = text.split(separator) if separator else [text]
        if '"' in text and any(cell.lstrip().startswith('"') for cell in cells):
            found, taken = quoted(line, _FEW_LINES)
            if not found and taken > _FEW_LINES and number > searched:
                found, taken = quoted(line, _MANY_LINES)
                if not found or (width and len(found) != width):
                    found, searched = [], number + taken - 1
            if found:
                cells = found
                for _ in range(taken - 1):
                    ahead.popleft()
        yield number, cells


def one_line(cell: str) -> str:
    return cell.replace("\n", " ").strip()


def is_blank(cells: Iterable[str]) -> bool:
    return not "".join(cells).strip()


def is_placeholder(text: str) -> bool:
    """Whether the text only shows that there is no value."""
    return text in _PLACEHOLDERS or bool(_NO_DATE.match(text))


def year_of(cell: str) -> str:
    """Return the date of a work, without what a spreadsheet or an export has added to it."""
    if _NO_DATE.match(cell):
        return ""
    if timestamp := _TIMESTAMP.fullmatch(cell):
        return timestamp[1]
    year = _YEAR_AS_NUMBER.fullmatch(cell)
    return year[1] + year[2] if year else cell


def letter_of(index: int) -> str:
    """Return a column's letter, as in a spreadsheet: A, B ... Z, AA."""
    before, last = divmod(index, 26)
    return (letter_of(before - 1) if before else "") + chr(ord("A") + last)


def require_short(texts: Iterable[str], name: str, line: int) -> None:
    if (size := max(map(len, texts), default=0)) > limits.HEADING_CHARACTERS:
        raise FilelintError(
            f"{name}, line {line}: {size:,} characters are too many for a heading. "
            f"The limit is {limits.HEADING_CHARACTERS:,}."
        )
