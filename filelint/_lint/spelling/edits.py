"""How one word differs from another."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Literal

from filelint._text.offsets import shared_length

Typo = Literal["swapped", "doubled", "dropped", "added", "replaced", "ending", "initial", ""]
Half = tuple[int, str]  # the length of a text, negative for its second half; and that half

LAST_ALPHABET = "\u058f"  # In Arabic, Hebrew or Chinese, one letter more makes another word.
# Mistakes of the fingers. The others may as well be another word, or another language.
SLIPS = ("swapped", "doubled", "dropped", "added")
# The last letters by which European languages mark number, gender and case.
_INFLECTING = frozenset("aeiouymnrsxаеиоуыэюяіьйαεηιοςσν")
_DERIVING = ("rs", "os", "is", "us")  # Lectures and Lecturers, Concerts and Concertos


def distance(one: str, other: str, most: int) -> int:
    """Return how many letters must be added, dropped, replaced or swapped; at most `most` + 1."""
    if abs(len(one) - len(other)) > most:
        return most + 1
    return _rapid_distance()(one, other, score_cutoff=most)


@cache
def _rapid_distance() -> Callable[..., int]:
    from rapidfuzz.distance import OSA  # 20 ms, which most small runs are spared

    return OSA.distance


def halves(text: str, length: int = 0) -> tuple[Half, Half]:
    """Return two parts of a text of this length, of which one typo leaves at least one alone."""
    length = length or len(text)
    half = (length - 1) // 2
    return (length, text[:half]), (-length, text[len(text) - half :])


def halves_of_neighbours(text: str) -> tuple[Half, ...]:
    """Return the halves, of which any text that is one typo away must have one."""
    return *halves(text, len(text) - 1), *halves(text), *halves(text, len(text) + 1)


def differing(one: Sequence[str], other: Sequence[str]) -> tuple[str, str] | None:
    """Return the two words, if the headings differ in exactly one."""
    if len(one) != len(other):
        return None
    pairs = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return pairs[0] if len(pairs) == 1 else None


def typo_between(word: str, meant: str) -> Typo:
    """Return how `word` mistypes `meant`, or an empty string if one typo cannot explain it."""
    both = word + meant
    if not both.isalpha() or max(both) > LAST_ALPHABET or distance(word, meant, 1) != 1:
        return ""
    if not both.strip("ivxlcdm") and not {"civil", "vivid"} & {word, meant}:
        return ""  # roman numerals
    at, longer = shared_length(word, meant), max(word, meant, key=len)
    if len(word) == len(meant) and word[at + 1 :] != meant[at + 1 :]:
        return "ending" if word[at:] in ("ae", "ea") else "swapped"  # two ranks in zoology
    if len(word) != len(meant) and at and longer[at] == longer[at - 1]:
        return "doubled" if word == longer else "dropped"
    if at == 0:
        return "initial"
    if at == len(longer) - 1 and _INFLECTING.issuperset(word[at:] + meant[at:]):
        return "ending"
    if len(word) == len(meant):
        return "replaced"
    if longer[at:] in _DERIVING:
        return "ending"
    return "added" if word == longer else "dropped"
