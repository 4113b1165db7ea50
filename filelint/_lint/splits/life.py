"""The years of a person's life, as a heading gives them."""

import re
from functools import lru_cache
from typing import NamedTuple

from filelint._headings.dates import read_span

_DATES = re.compile(r"\x1fd([^\x1f]*)|, ?((?:[bd]\. ?|-)?\d{3,4}[^\x1f]*)")
_VAGUE = re.compile(
    r"(?i)\bfl\b|activ|cent|si[eè]cle|sig|sec|j(?:ahr)?h|wirk|\d[xu]|\b\d\d\.\.|قرن"
)
_DIED = re.compile(r"(?i)\W*(?:[-–†]|(?:d|m|died|gest|mort|ob|ت|توفي)\b)")
_OLDEST = 120


class Life(NamedTuple):
    """A year that is not given is 0."""

    born: int = 0
    died: int = 0
    day: tuple[int, int] = (0, 0)  # of birth, which is added to tell namesakes apart

    @property
    def years(self) -> int:
        return bool(self.born) + bool(self.died)

    @property
    def latest_death(self) -> int:
        """Return the year of death, or the last in which the person could have died."""
        return self.died or (self.born + _OLDEST if self.born else 9999)

    @property
    def is_impossible(self) -> bool:
        return self.years == 2 and not 0 <= self.died - self.born < _OLDEST


def dates_of(data: str) -> str:
    """The dates in a name's subfields, though they may have been left in $a."""
    found = _DATES.search(data)
    return (found[1] or found[2] or "") if found else ""


def without_dates(data: str) -> str:
    return _DATES.sub("", data)


@lru_cache(maxsize=1 << 14)
def life_of(dates: str) -> Life:
    """A century or a time of activity gives no years."""
    span = None if _VAGUE.search(dates) else read_span(dates)
    if span is None:
        return Life()
    if span.last is not None:
        return Life(span.first, span.last, (span.month, span.day))
    return (
        Life(0, span.first) if _DIED.match(dates) else Life(span.first, 0, (span.month, span.day))
    )
