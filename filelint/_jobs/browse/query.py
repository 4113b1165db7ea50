"""What a few half-remembered words may stand for, and how well a heading fits them.

Each way of reading some of the words has a cost. A heading fits if every word can be read as
something in it, and the heading with the least total cost fits best.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from string import ascii_lowercase
from typing import NamedTuple

from filelint._tables import Tables
from filelint._text.search_words import search_words

# What it costs to read a word, or a few words together, in each way.
_SAME, _EQUIVALENT, _RESPACED, _BEGUN, MISTYPED = 0.0, 0.1, 0.2, 0.7, 1.0
_SMALL_WORD_MISSING, WORD_MISSING = 0.3, 4.0
# What it costs if the heading has the words, but not as they were typed.
_NOT_AT_OPENING, _SCATTERED, _FURTHER_WORD, _MOST_FOR_FURTHER_WORDS = 0.6, 0.15, 0.03, 0.45

_MOST_WORDS = 16  # of a query. So many are enough to tell any heading.
_FEWEST_TO_LACK_ONE = 3  # words that matter: a heading with only one of two is not close
_MOST_JOINED = 4  # words: N A T O
_MOST_INITIALS = 5  # letters: WEB, UNICEF
_SHORTEST_MISTYPED, _LONGEST_MISTYPED = 4, 30  # letters
_SHORTEST_BEGUN = 2  # letters
_ALPHABETS_END = 0x700  # Latin, Greek, Cyrillic, Hebrew and Arabic lie below this character.
_PREFIX = "*"
_END_OF_LEAD = re.compile(r"--|, | [(:;\[]")

InUse = Callable[[Iterable[str]], Iterable[str]]  # gives those of the words that the catalog has


class Alternative(NamedTuple):
    """One way to read the words of a query from `start` up to `end`."""

    start: int
    end: int
    words: tuple[str, ...]  # side by side in a heading; none if it may lack the query's word
    cost: float


class Fit(NamedTuple):
    cost: float
    is_complete: bool  # Every word that matters was found.
    is_close: bool  # Enough of the words were found for it to be worth offering.
    is_verbatim: bool  # Every word was found as it was typed.
    is_whole: bool  # The heading has just these words, in this order.
    has_whole_lead: bool  # All of the heading's first element was asked for, such as a surname.


class Query:
    def __init__(self, text: str, tables: Tables, in_use: InUse) -> None:
        self.all_words = search_words(text)
        self.words = self.all_words[:_MOST_WORDS]
        self._small_words = _small_words(tables)
        self._small_words_typed = self._small_words.intersection(self.words)
        self._telling_words = sum(word not in self._small_words for word in self.words)
        self._articles = _articles(tables)
        self._alternatives = [
            list(self._ways_from(at, tables, in_use)) for at in range(len(self.words))
        ]

    def _ways_from(self, start: int, tables: Tables, in_use: InUse) -> Iterator[Alternative]:
        words, word = self.words, self.words[start]

        def alone(others: Iterable[Sequence[str]], cost: float) -> Iterator[Alternative]:
            return (Alternative(start, start + 1, tuple(other), cost) for other in others)

        yield from alone([[word]], _SAME)
        for end in range(start + 1, min(start + _MOST_JOINED, len(words)) + 1):
            typed = tuple(words[start:end])
            for other in _equivalents(typed, tables):
                yield Alternative(start, end, other, _EQUIVALENT)
            joined = "".join(typed)
            if len(typed) > 1:
                for one_word in in_use([joined, *_other_mac_forms(joined)]):
                    yield Alternative(start, end, (one_word,), _RESPACED)
        yield from alone(([other] for other in in_use(_other_mac_forms(word))), _EQUIVALENT)
        yield from alone(_in_parts(word, in_use), _RESPACED)
        # The last word may be unfinished, and a single letter may be the initial of a forename.
        is_last = start == len(words) - 1 and len(word) >= _SHORTEST_BEGUN
        if word.isalpha() and (is_last or (len(word) == 1 and len(words) > 1)):
            yield from alone([[word + _PREFIX]], _BEGUN)
        yield from alone(([other] for other in in_use(_one_slip_from(word))), MISTYPED)
        if word in self._small_words and not self._small_words.issuperset(words):
            yield from alone([[]], _SMALL_WORD_MISSING)

    def needed(self) -> dict[int, list[tuple[str, ...]]]:
        """For each word that a heading must have, return the words that could stand for it."""
        needed = {}
        for at in range(len(self.words)):
            ways = [way for ways in self._alternatives for way in ways if way.start <= at < way.end]
            # A single letter would fetch a large part of the catalog, and rules out little.
            if all(way.words and way.words != (self.words[at][0] + _PREFIX,) for way in ways):
                needed[at] = list(dict.fromkeys(way.words for way in ways))
        return needed or {at: [(word,)] for at, word in enumerate(self.words)}

    def fit(self, text: str, *, may_lack: int = 0) -> Fit | None:
        """Return how well a heading fits, or None if it lacks more than `may_lack` of the words."""
        words = search_words(text)
        found = self._placed(words, may_lack)
        if found is None:
            return None
        cost, places = found
        is_complete, is_verbatim = cost < WORD_MISSING or not may_lack, cost == _SAME
        first = 1 if len(words) > 1 and words[0] in self._articles and 0 not in places else 0
        if first not in places:
            cost += _NOT_AT_OPENING
        if places and max(places) - min(places) >= len(places):
            cost += _SCATTERED
        further = len(words) - first - len(places)
        is_close = is_complete or self._telling_words >= _FEWEST_TO_LACK_ONE
        # "Du Bois" is not "Bois dormant", though "the mill" is "Mill".
        if further and not self._small_words_typed.issubset(words):
            is_complete = is_complete and self._telling_words > 1
        cost += min(further * _FURTHER_WORD, _MOST_FOR_FURTHER_WORDS)
        lead = len(search_words(_END_OF_LEAD.split(text, maxsplit=1)[0]))
        has_whole_lead = places.issuperset(range(first, lead))
        return Fit(
            cost, is_complete, is_close, is_verbatim, words == self.all_words, has_whole_lead
        )

    def _placed(self, words: list[str], may_lack: int) -> tuple[float, frozenset[int]] | None:
        """Return the least cost of reading the query as words of a heading, and their places."""
        # For each number of the query's words that are read: the best reading of them so far.
        best: dict[int, tuple[float, frozenset[int]]] = {0: (0.0, frozenset())}
        for start, ways in enumerate(self._alternatives):
            if start not in best:
                continue
            cost, taken = best[start]
            lacking = [Alternative(start, start + 1, (), WORD_MISSING)] if may_lack else []
            for way in (*ways, *lacking):
                places = _places_of(way.words, words, taken)
                if places is not None and (
                    way.end not in best or cost + way.cost < best[way.end][0]
                ):
                    best[way.end] = cost + way.cost, taken.union(places)
        found = best.get(len(self.words))
        if (
            found is None
            or not found[1]
            or (may_lack and found[0] >= (may_lack + 1) * WORD_MISSING)
        ):
            return None
        return found


def _places_of(sought: tuple[str, ...], words: list[str], taken: frozenset[int]) -> range | None:
    """Return where the sought words stand side by side, if they are not taken already."""
    if not sought:
        return range(0)
    first, is_begun = sought[0].removesuffix(_PREFIX), sought[0].endswith(_PREFIX)
    for at, word in enumerate(words):
        if word.startswith(first) if is_begun else word == first:
            places = range(at, at + len(sought))
            if tuple(words[at + 1 : places.stop]) == sought[1:] and taken.isdisjoint(places):
                return places
    return None


def _in_parts(word: str, in_use: InUse) -> Iterator[tuple[str, ...]]:
    """Yield a word as the catalog may have it apart: mountain top, Du Bois, W. E. B."""
    if len(word) > _LONGEST_MISTYPED:
        return
    for spelling in (word, *_other_mac_forms(word)):
        for at in range(1, len(spelling)):
            parts = spelling[:at], spelling[at:]
            if len(list(in_use(parts))) == len(parts):
                yield parts
    if word.isalpha() and 2 < len(word) <= _MOST_INITIALS:
        yield tuple(word)


def _other_mac_forms(word: str) -> list[str]:
    if word.startswith("mac"):
        return ["mc" + word[3:]]
    return ["mac" + word[2:]] if word.startswith("mc") else []


def _one_slip_from(word: str) -> set[str]:
    """Return the words that have one letter more, less or different, or two letters swapped."""
    if not (word.isalpha() and _SHORTEST_MISTYPED <= len(word) <= _LONGEST_MISTYPED):
        return set()
    letters = _alphabet_of(word)
    halves = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    slips = {head + tail[1:] for head, tail in halves}
    slips |= {head + tail[1:2] + tail[:1] + tail[2:] for head, tail in halves}
    slips |= {
        head + letter + tail[skip:]
        for head, tail in halves
        for letter in letters
        for skip in (0, 1)
    }
    return slips - {word}


def _alphabet_of(word: str) -> str:
    if word.isascii():
        return ascii_lowercase
    block = ord(max(word)) // 128 * 128
    neighbours = map(chr, range(block, block + 128) if block < _ALPHABETS_END else ())
    return "".join({*word, *(each for each in neighbours if search_words(each) == [each])})


def _equivalents(words: tuple[str, ...], tables: Tables) -> Iterable[tuple[str, ...]]:
    return _equivalence(tables).get(words, ())


@cache
def _equivalence(tables: Tables) -> dict[tuple[str, ...], list[tuple[str, ...]]]:
    """Return the words that stand for each other: St. and Saint, 19th and nineteenth."""
    pairs = [(short, full) for short, full, *_ in tables.rows("abbreviations")]
    pairs += _number_pairs(tables)
    others: dict[tuple[str, ...], list[tuple[str, ...]]] = {}
    for pair in pairs:
        one, other = (tuple(search_words(text)) for text in pair)
        if one and other and one != other:
            others.setdefault(one, []).append(other)
            others.setdefault(other, []).append(one)
    return others


def _number_pairs(tables: Tables) -> Iterator[tuple[str, str]]:
    rows = {int(digits): words for digits, *words in tables.rows("number-words")}
    for number in range(1, 101):
        tens, units = divmod(number, 10)
        lead = "" if number in rows else rows[tens * 10][0] + " "
        cardinal, ordinal = (lead + word for word in rows.get(number) or rows[units])
        ending = "th" if tens == 1 else {1: "st", 2: "nd", 3: "rd"}.get(units, "th")
        yield from ((str(number), cardinal), (f"{number}{ending}", ordinal))
        if ending in ("nd", "rd"):  # Older cataloging wrote 2d and 3d.
            yield from ((f"{number}d", ordinal), (f"{number}d", f"{number}{ending}"))


@cache
def _articles(tables: Tables) -> frozenset[str]:
    return frozenset(word for row in tables.rows("articles") for word in search_words(row[0])[:1])


@cache
def _small_words(tables: Tables) -> frozenset[str]:
    """Return the words that people add or leave out without noticing."""
    return tables.words("small-words", "small")
