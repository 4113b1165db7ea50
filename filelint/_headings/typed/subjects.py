"""The subdivisions of a typed subject heading, and the class of each (rule 5.7 of 1971)."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from filelint._headings.dates import is_century, read_span
from filelint._headings.heading import Guess
from filelint._headings.periods import years_of
from filelint._headings.punctuation import trimmed
from filelint._headings.typed.clues import is_known_subdivision, subdivision_clues, what_precedes
from filelint._headings.typed.weights import KnownWords, known_words, plausible, weigh
from filelint._tables import Tables

# Two hyphens or a dash; a third hyphen belongs to an open date. Longer runs mark an omission.
_SURE_MARK = re.compile(r"(?:(?<![-*])|(?<=\d-))--(?![-*])|—| > ")
# A spaced hyphen, but for one between years or in parentheses.
_LOOSE_MARK = re.compile(r"(?:(?<!\d) [-–] | [-–] (?!\d))(?![^(]{0,80}\))")
_DATED = re.compile(r"\d{3}|B\.C\b")
_MOST_SMALL_WORDS = 2
_CODES = {"topic": "x", "place": "z"}


class Divided(NamedTuple):
    """Typed text, split at the dashes that may begin subdivisions."""

    proper: str
    subdivisions: Sequence[str] = ()
    sure: bool = False  # they are marked and written as a catalog does it

    def is_subdivided(self, kind: str, known: KnownWords) -> bool:
        """Whether a heading of this kind has the subdivisions, or is all one name or title."""
        if kind == "title":
            return False
        if self.sure or kind in ("topic", "place"):
            return bool(self.subdivisions)
        return any(is_known_subdivision(each, known) for each in self.subdivisions)


def divided(text: str, known: KnownWords) -> Divided:
    for mark in (_SURE_MARK, _LOOSE_MARK):
        proper, *others = (part.strip() for part in mark.split(text))
        if proper and others and all(others):
            # Small letters may go on with a title, unless the whole was typed in them.
            small = [] if text.islower() else list(filter(_opens_small, others))
            doubted = small if mark is _SURE_MARK else others
            if not any(_reads_on(each, each in small, known) for each in doubted):
                return Divided(proper, others, mark is _SURE_MARK and not small)
    return Divided(text)


def _reads_on(text: str, is_small: bool, known: KnownWords) -> bool:
    """Tell whether the words after a dash continue a phrase, and so are not a subdivision."""
    words = text.partition(",")[0].split()
    opens_phrase = len(words) > 1 and known.classes.has(words[0], "small")
    is_long = is_small and len(set(words) - {"and", "&"}) > _MOST_SMALL_WORDS
    return (opens_phrase or is_long) and not is_known_subdivision(text, known)


def _opens_small(text: str) -> bool:
    return text[0].islower() and text.split()[0].islower()


def subdivision_codes(heading: Divided, tables: Tables) -> list[tuple[str, ...]]:
    """For each subdivision the subfield codes that it may have, the likeliest first."""
    elements = [trimmed(text) for text in (heading.proper, *heading.subdivisions)]
    known = known_words(tables)
    codes: list[tuple[str, ...]] = []
    for at, (before, text) in enumerate(pairwise(elements)):
        possible = _codes(text, what_precedes(before, not at, known), tables)
        if years_of(text, elements[:4], tables):
            possible = ("y",)
        elif "y" not in possible and text.islower() and not heading.proper.islower():
            possible = ("x",)  # The writer uses capitals, so a place would have one.
        codes.append(possible)
    return codes


@lru_cache(maxsize=1 << 12)
def _codes(text: str, after: str, tables: Tables) -> tuple[str, ...]:
    known = known_words(tables)
    if known.classes.has(text, "subdivision") or known.classes.has(
        text.split(",")[0], "dated-topic"
    ):
        return ("x",)
    is_dated = (_DATED.search(text) or is_century(text)) and read_span(text)
    if is_dated or known.classes.has(text, "geologic-period"):
        return ("y",)
    if known.classes.is_place(text):
        return ("z",)
    weights = weigh("subdivision", subdivision_clues(text, after, known))
    return tuple(_CODES[answer] for answer in plausible(weights))


def subdivision_guess(text: str, is_place: bool) -> Guess:
    reading, other = ("a place", "a topic") if is_place else ("a topic", "a place")
    return Guess("element", reading, other, words=trimmed(text))
