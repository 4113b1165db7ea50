"""Numbers and dates, in the many ways that spreadsheets write them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from filelint._formats.lists.cells import year_of
from filelint._tables import SHIPPED
from filelint._text.accents import unaccented

# A currency or unit may stand before or after: $12, R$ 12, EUR 12, 12 kr., 312 pages.
_NUMBER = re.compile(
    r"(?P<before>[-−+(]? ?(?:[A-Z]{0,2}[$£€¥₹₽₩]|(?:[A-Z]{3}|kr\.?|Fr\.|Rs\.?) )? ?[-−]?)"
    r"(?P<digits>[0-9]{1,3}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?|[0-9.,]{0,40}[0-9])"
    r"(?P<exponent>[Ee][-+]?[0-9]{1,3})?"
    r"(?: ?[%$£€¥₹₽₩]|[.,]-| [^\W\d_]{1,8}\.?)?(?P<after>[-)]?)"
)
_MARK_BEFORE_THREE_DIGITS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[0-9]*|[0-9]{1,3}(?:[.,][0-9]{2,3})*[.,][0-9]{3}")

_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.])([0-9]{1,2})(?:\2([0-9]{1,2}))?(?![0-9])")
_COMPACT = re.compile(r"([12][0-9]{3})(0[1-9]|1[0-2])([0-3][0-9])")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.]) ?([0-9]{1,2})\2 ?([0-9]{4}|[0-9]{2})(?![0-9])")
_MONTH_AND_YEAR = re.compile(r"([0-9]{1,2})[-/.]([0-9]{4})")
_TIME = re.compile(r"(?i)[T ,]+([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?[.0-9]* ?([ap]m)?.*")
_YEAR_IN_TEXT = re.compile(r"(?<![0-9])(?:[0-9]{4}|[12][0-9]{2}[-?ux]|[12][0-9][-?ux]{2})(?![0-9])")
_SMALL_YEAR = re.compile(r"(?i)(?:ca?\.? ?)?(-[0-9]{1,3}|[0-9]{1,5}) ?(b\.? ?c\.?(?:e\.?)?)?")
_FIRST_TWO_DIGIT_YEAR_OF_1900S = 30  # as Excel reads them
_LONGEST_VALUE = 60


class Date(NamedTuple):
    """A part that is not given is 0, so a year comes before the days in it."""

    year: int
    month: int = 0
    day: int = 0
    second: int = 0


def number_in(cell: str, decimal_mark: str) -> Decimal | None:
    """Return the value of a cell that holds a number. `decimal_mark` settles cases like 1,234."""
    found = _matched_number(cell)
    if not found:
        return None
    digits = re.sub("[ '’]", "", found["digits"])
    mark = _decimal_mark_in(digits) or decimal_mark
    whole, _, fraction = digits.partition(mark)
    if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdigit()):
        return None
    before, after = found["before"], found["after"]
    is_negative = (
        "-" in before or "−" in before or after == "-" or (before[:1], after) == ("(", ")")
    )
    sign, whole = "-" if is_negative else "", re.sub("[.,]", "", whole)
    return Decimal(f"{sign}{whole or 0}.{fraction or 0}{found['exponent'] or ''}")


def _matched_number(cell: str) -> re.Match[str] | None:
    return _NUMBER.fullmatch(" ".join(cell.split())) if len(cell) <= _LONGEST_VALUE else None


def _decimal_mark_in(digits: str) -> str:
    """Return the decimal mark that these digits show, or "" if they show none."""
    marks = re.findall("[.,]", digits)
    if not marks or _MARK_BEFORE_THREE_DIGITS.fullmatch(digits):
        return ""
    if len(marks) > 1 and len(set(marks)) == 1:  # 1,234,567
        return "." if marks[0] == "," else ","
    return str(marks[-1])


def decimal_mark_shown(cells: Iterable[str]) -> tuple[str, str]:
    """Return the decimal mark that most cells show, if any, and a cell that depends on it."""
    marks, ambiguous = [], ""
    for found in filter(None, map(_matched_number, cells)):
        marks.append(_decimal_mark_in(found["digits"]))
        if _MARK_BEFORE_THREE_DIGITS.fullmatch(found["digits"]):
            ambiguous = ambiguous or found[0]
    points, commas = marks.count("."), marks.count(",")
    return "" if points == commas else "." if points > commas else ",", ambiguous


def date_in(cell: str, *, day_first: bool) -> Date | None:
    """Return the date in a cell of a date column, which may be only a year: c1961, [196-?]."""
    if len(cell) > _LONGEST_VALUE:
        return None
    if date := whole_date_in(cell, day_first=day_first):
        return date
    if found := _COMPACT.fullmatch(cell):
        return Date(int(found[1]), int(found[2]), int(found[3]))
    cell = year_of(cell)
    if found := _SMALL_YEAR.fullmatch(cell):
        return Date(-int(found[1]) if found[2] else int(found[1]))
    found = _YEAR_IN_TEXT.search(cell)
    return Date(int(re.sub("[^0-9]", "0", found[0]))) if found else None


def whole_date_in(cell: str, *, day_first: bool) -> Date | None:
    """Return the date in a cell that has at least a month and a year, and nothing else."""
    if len(cell) > _LONGEST_VALUE:
        return None
    time = _TIME.search(cell)
    text = cell[: time.start()] if time else cell
    if (found := _YEAR_FIRST.fullmatch(text)) and (found[4] or found[2] != "."):
        year, month, day = int(found[1]), int(found[3]), int(found[4] or 0)
    elif found := _YEAR_LAST.fullmatch(text):
        year, month, day = _full_year(found[4]), int(found[1]), int(found[3])
        if month > 12 or (day_first and day <= 12):
            month, day = day, month
    elif (found := _MONTH_AND_YEAR.fullmatch(text)) and "." not in text:
        year, month, day = int(found[2]), int(found[1]), 0
    else:
        year, month, day = _with_named_month(text)
    return Date(year, month, day, _seconds(time)) if 1 <= month <= 12 and day <= 31 else None


def _with_named_month(text: str) -> tuple[int, int, int]:
    """Return the year, month and day of 3 June 2013, June 3rd, 2013 or 03-Jun-13; or zeros."""
    numbers = re.findall("[0-9]+", text)
    words = re.findall(r"[^\W\d_]{3,}", unaccented(text).lower()) if 0 < len(numbers) <= 2 else []
    # The month is the last word. A day of the week may come before it.
    month = _month_named(words[-1]) if 0 < len(words) <= 2 else 0
    if not month:
        return 0, 0, 0
    year = next((number for number in numbers if len(number) == 4), numbers[-1])
    numbers.remove(year)
    is_year = len(year) == 4 or (len(year) == 2 and (bool(numbers) or "-" in text))
    return (_full_year(year), month, int(numbers[0]) if numbers else 0) if is_year else (0, 0, 0)


@lru_cache(maxsize=256)
def _month_named(word: str) -> int:
    months = SHIPPED.classes("months").items()
    return next((int(month) for month, starts in months if word.startswith(tuple(starts))), 0)


def _full_year(digits: str) -> int:
    year = int(digits)
    if len(digits) > 2:
        return year
    return year + (1900 if year >= _FIRST_TWO_DIGIT_YEAR_OF_1900S else 2000)


def _seconds(time: re.Match[str] | None) -> int:
    if not time:
        return 0
    hour = int(time[1])
    if half := (time[4] or "").lower():
        hour = hour % 12 + (12 if half == "pm" else 0)
    return (hour * 60 + int(time[2])) * 60 + int(time[3] or 0)


def day_first_shown(cells: Iterable[str]) -> tuple[bool | None, str]:
    """Return whether most dates have the day first, or None; and a date that depends on it."""
    day_first = month_first = 0
    ambiguous = ""
    for cell in cells:
        if found := _YEAR_LAST.match(cell):
            first, second = int(found[1]), int(found[3])
            # No country writes the month first with periods.
            day_first += first > 12 or (found[2] == "." and second <= 12)
            month_first += second > 12
            if first != second and max(first, second) <= 12:
                ambiguous = ambiguous or cell
    return None if day_first == month_first else day_first > month_first, ambiguous
