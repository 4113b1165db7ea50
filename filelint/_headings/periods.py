"""The years of periods that are given only in words (rule 16.7.1 of 1971)."""

from functools import cache

from filelint._headings.dates import Span, read_span
from filelint._tables import Tables

_OTHER_NAMES = {"u.s": "united states", "gt. brit": "great britain", "england": "great britain"}


@cache
def _periods(tables: Tables) -> dict[str, dict[str, Span | None]]:
    periods: dict[str, dict[str, Span | None]] = {}
    for period, place, years in tables.rows("periods"):
        periods.setdefault(period.lower(), {})[_place(place)] = read_span(years)
    return periods


def _place(name: str) -> str:
    name = name.lower().rstrip(".")
    return _OTHER_NAMES.get(name, name)


def years_of(period: str, places: list[str], tables: Tables) -> Span | None:
    """The period's years in the first of these places that the table knows, or anywhere."""
    by_place = _periods(tables).get(period.lower(), {})
    return next(filter(None, (by_place.get(_place(place)) for place in [*places, ""])), None)
