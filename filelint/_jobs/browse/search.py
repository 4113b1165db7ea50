"""Finding the headings of a catalog that best fit a few words."""

from collections.abc import Iterator
from functools import partial
from math import log10
from typing import NamedTuple

from filelint._jobs.browse.query import MISTYPED, Fit, Query
from filelint._store.database import Store
from filelint._store.listing import StoredHeading
from filelint._store.search import OPENING, Wanted, headings_with, update_words, words_in_use
from filelint._tables import Tables
from filelint._text.search_words import search_words

_MOST_CANDIDATES = 1_000  # from one question to the store
_FOR_TEN_TIMES_THE_RECORDS = 0.04  # is taken off the cost
_FOR_WHOLE_LEAD = 0.3  # is taken off too
_GOOD = 0.5  # A cost below this means the very words, at the opening of the heading.
_SHORTEST_CLEARLY_MISTYPED = 7  # letters
_FURTHER_ELEMENT = ("--", ".--", ". ", " : ")
_CLEAR_LEAD = 0.4  # in cost


class SearchMatch(NamedTuple):
    heading: StoredHeading
    fit: Fit

    @property
    def cost(self) -> float:
        cost = self.fit.cost - (_FOR_WHOLE_LEAD if self.fit.has_whole_lead else 0)
        return cost - _FOR_TEN_TIMES_THE_RECORDS * log10(1 + self.heading.records)


def best_matches(
    store: Store, text: str, which: str, limit: int, tables: Tables
) -> list[SearchMatch]:
    """Return the best first, among the headings that meet the SQL condition `which`."""
    update_words(store)
    query = Query(text, tables, partial(words_in_use, store))
    matches: dict[int, SearchMatch] = {}
    for wanted, may_lack in _attempts(query) if query.words else ():
        if matches and (may_lack or sum(m.fit.cost < _GOOD for m in matches.values()) >= limit):
            break
        for each in wanted:
            for heading in headings_with(store, each, which, max(_MOST_CANDIDATES, limit)):
                if heading.id not in matches and (
                    fit := query.fit(heading.text, may_lack=may_lack)
                ):
                    matches[heading.id] = SearchMatch(heading, fit)
    return sorted(matches.values(), key=_merit)[:limit]


def _attempts(query: Query) -> Iterator[tuple[list[Wanted], int]]:
    """Yield ever wider questions for the store, with how many words a heading may then lack."""
    needed = query.needed()
    # A common word is in too many headings to read them all, so those that open with it go first.
    first = query.words[min(needed)]
    yield [[[[OPENING + first]], *needed.values()]], 0
    yield [list(needed.values())], 0
    if len(needed) > 1:
        yield [[each for at, each in needed.items() if at != lacking] for lacking in needed], 1


def _merit(match: SearchMatch) -> tuple[object, ...]:
    heading = match.heading
    return (
        not match.fit.is_whole,
        match.cost,
        heading.key,
        heading.text,
        heading.index_name,
        heading.role,
    )


def clear_match(matches: list[SearchMatch]) -> SearchMatch | None:
    """Return the best match if no different heading fits nearly as well.

    A heading's own subdivisions, works and subtitles are not its rivals.
    """
    if not matches or not matches[0].fit.is_complete:
        return None
    best, opening = matches[0], search_words(matches[0].heading.text)
    if best.fit.cost >= MISTYPED and len("".join(opening)) < _SHORTEST_CLEARLY_MISTYPED:
        return None  # Hill is not a slip for Mill.
    rivals = (m for m in matches if not _falls_under(m.heading.text, best.heading.text))
    is_clear = all(rival.fit.cost >= best.fit.cost + _CLEAR_LEAD for rival in rivals)
    return best if is_clear else None


def _falls_under(text: str, heading: str) -> bool:
    opening = heading.rstrip(".")
    goes_on = text.startswith(opening) and text[len(opening) :].startswith(_FURTHER_ELEMENT)
    return goes_on or search_words(text) == search_words(heading)
