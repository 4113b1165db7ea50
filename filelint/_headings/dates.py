"""Reading the dates of a person or a period (rule 16.7 of 1971)."""

import re
from functools import lru_cache
from typing import NamedTuple

from filelint._headings.roman import roman_value

# "To 1517" is 0-1517, and that 0 precedes every B.C. date (16.7.1).
BEGINNING_OF_TIME = -9999
MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")

MONTH = (
    r"(Jan(?:uary)?|Feb(?:ruary)?|Mar(?:ch)?|Apr(?:il)?|May|June?|July?"
    r"|Aug(?:ust)?|Sep(?:t|tember)?|Oct(?:ober)?|Nov(?:ember)?|Dec(?:ember)?)"
)

_MONTH = re.compile(rf"(?:(?<!\d)(\d\d?) )?\b{MONTH}\b\.?(?: (\d\d?)(?:-\d\d?)?(?!\d))?")
_DOTTED_DAY = re.compile(r"(?<![\d.])(\d\d?)\.(\d\d?)\.(\d{4})")
_DOTTED_MONTH = re.compile(r"(?<![\d.])(0[1-9]|1[0-2])\.(\d{4})")
_CENTURY_WORD = re.compile(
    r"\b(?:cent(?:ury|uries|\b)|si[eè]cles?|siglos?|s[eé]c(?:[ou]lo|\.)|Jh|Jahrh)", re.IGNORECASE
)
_CENTURY = re.compile(r"(?<![\w])(\d\d?|[IVX]{1,5}(?=(?:e|ème|th)?\b))(?!\d)")
_ALTERNATIVE = re.compile(r"(?<=[\d?]) (?:or|ou|oder) \d+|(?<=\d{3})/\d\d?\b")
_YEAR = re.compile(r"(?<!\d)(\d{1,4}|\d\d[Xxu]{2})(?![\dXxu]|st\b|nd\b|rd\b|th\b|d\b)")
_BEFORE_CHRIST = re.compile(r"B\. ?C\b|\bBCE?\b|v\. ?Chr|av\. ?J|\ba\. ?C\.")
_UNTIL = re.compile(r"\b(?:to|until|jusqu'à|bis|hasta) (?:ca\. |approximately )?$", re.IGNORECASE)
_DASH = re.compile("[-‐‑‒–—−]")


class Span(NamedTuple):
    """A year or a run of years. Years B.C. are negative."""

    first: int
    last: int | None = None
    month: int = 0
    day: int = 0

    def __str__(self) -> str:
        """The form in which the dates file, which `read_span` reads back."""
        text = "0" if self.first == BEGINNING_OF_TIME else _year(self.first)
        if self.month:
            text += f" {MONTHS[self.month - 1]}" + (f" {self.day}" if self.day else "")
        return text if self.last is None else f"{text}-{_year(self.last)}"


def _year(year: int) -> str:
    return f"{-year} B.C." if year < 0 else str(year)


@lru_cache(maxsize=1 << 14)
def read_span(text: str) -> Span | None:
    """The years that the text gives, less b., d., ca., fl. and ? (16.7.2); None if it has none."""
    text = _ALTERNATIVE.sub("", _DASH.sub("-", text))
    if _CENTURY_WORD.search(text) and not re.search(r"\d{3}", text):
        return _centuries(text)
    text, month, day = _without_days(text)
    years = list(_YEAR.finditer(text))
    if not years:
        return None
    # In "Revolution of 1848, 1848-1849" the run of years counts, not the name.
    at = next((n for n in range(len(years) - 1) if "-" in _between(text, years, n)), None)
    if at is None:
        year = _signed(years[-1][1], text[years[-1].end() :])
        if _UNTIL.search(text[: years[-1].start()][-30:]):
            return Span(BEGINNING_OF_TIME, year)
        return Span(year, None, month, day)
    start, end = years[at : at + 2]
    first, last = _signed(start[1], text[start.end() :]), _signed(end[1], text[end.end() :])
    if first == 0:
        first = BEGINNING_OF_TIME
    elif first > last >= 0 and len(end[1]) <= 2 < len(start[1]):
        last = int(str(first)[: -len(end[1])] + end[1])  # 1895-98
    return Span(first, last, month, day)


def is_century(text: str) -> bool:
    return bool(_CENTURY_WORD.search(text) and _CENTURY.search(text))


def _between(text: str, years: list[re.Match[str]], at: int) -> str:
    return text[years[at].end() : years[at + 1].start()]


def _signed(digits: str, rest: str) -> int:
    """A B.C. after the year, or after the run that it opens, makes it negative."""
    year = int(re.sub("[Xxu]", "0", digits))
    return -year if _BEFORE_CHRIST.search(rest) else year


def _without_days(text: str) -> tuple[str, int, int]:
    """Take out months and days, and return those of the first date (16.7.3)."""
    if dotted := _DOTTED_DAY.search(text):
        month = int(dotted[2]) if int(dotted[2]) <= 12 else 0
        return _DOTTED_DAY.sub(r"\3", text), month, int(dotted[1]) if month else 0
    if dotted := _DOTTED_MONTH.search(text):
        is_of_first_date = "-" not in text[: dotted.start()].lstrip("-")
        return _DOTTED_MONTH.sub(r"\2", text), int(dotted[1]) if is_of_first_date else 0, 0
    named = _MONTH.search(text)
    beside = named and text[max(named.start() - 2, 0) : named.end() + 3]
    if not named or not re.search(r"\d", beside or ""):  # May Fourth movement, 1919
        return text, 0, 0
    if "-" in text[: named.start()].lstrip("-"):
        return _MONTH.sub("", text), 0, 0
    return _MONTH.sub("", text), MONTHS.index(named[2][:3]) + 1, int(named[1] or named[3] or 0)


def _centuries(text: str) -> Span | None:
    """The 16th century is 1500-1599 (16.7.1)."""
    found = list(_CENTURY.finditer(text))
    if not found:
        return None
    bounds = []
    for match in found[0], found[-1]:
        century = int(match[1]) if match[1].isdigit() else roman_value(match[1]) or 1
        if _BEFORE_CHRIST.search(text, match.end()):
            bounds += [1 - 100 * century, min(100 - 100 * century, -1)]
        else:
            bounds += [max(100 * century - 100, 1), max(100 * century - 1, 1)]
    return Span(min(bounds), max(bounds))
