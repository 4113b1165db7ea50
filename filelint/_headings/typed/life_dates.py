"""Finding a person's dates in typed text."""

import re

from filelint._headings.dates import MONTH

_WORD_BEFORE = r"(?:b|d|fl|ca|c|born|died|active|flourished|approximately|circa)\.? ?"
_DATES = re.compile(
    rf"(?:{_WORD_BEFORE}|[-–] ?){{0,3}}"
    r"(?:\d{3,4}(?!\d|st|nd|rd|th)|[\dlO]{4}-|\d\d?(?:[-–?]| [BA]\.| or )"
    r"|\d\d?(?:st|nd|rd|th|d)[-/\w]{0,6} cent"
    rf"|{MONTH}\.? \d(?!\d{{3}}\??-))"
)
_YEAR = r"\d{3,4}\??"
# 1801-1870, 1931-, -1870 or b. 1801: a year alone is too often something else.
_RUN = rf"(?:{_WORD_BEFORE})?{_YEAR} ?[-–](?: ?(?:{_WORD_BEFORE})?{_YEAR})?"
_LIFE = rf"{_RUN}|(?:{_WORD_BEFORE}|-){_YEAR}"
_LAST = re.compile(rf"(?<=[^\d\s,(-]) ((?:{_LIFE})|\((?:{_LIFE})\))[.,]?$")


def is_dates(text: str) -> bool:
    return _DATES.match(text) is not None


def unpunctuated_dates(text: str) -> tuple[str, str]:
    """Separate a name from dates that no comma sets off: Ann 1931-, or Ann (1801-1870)."""
    found = None if is_dates(text) else _LAST.search(text, max(len(text) - 50, 0))
    return (text[: found.start()], text[found.start(1) :]) if found else (text, "")
