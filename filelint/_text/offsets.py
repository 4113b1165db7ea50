"""Positions in text."""

import unicodedata
from collections.abc import Sequence
from functools import lru_cache

from filelint._text.accents import composed


def shared_length(one: Sequence[str], other: Sequence[str]) -> int:
    """Return how many opening characters, or words, two texts have in common."""
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))


@lru_cache(maxsize=16)
def stored_offsets(stored: str) -> Sequence[int]:
    """Return where each character of the composed text begins in `stored`, and then its end."""
    if unicodedata.is_normalized("NFC", stored):
        return range(len(stored) + 1)
    starts = [0]
    for at, character in enumerate(stored[1:], 1):
        is_accent = unicodedata.combining(unicodedata.normalize("NFD", character)[0])
        if not (is_accent or _composes(stored[starts[-1] : at], character)):
            starts.append(at)
    offsets: list[int] = []
    for start, end in zip(starts, [*starts[1:], len(stored)], strict=True):
        # Accents that stay apart from their letter are taken to be the last that were stored.
        size = len(composed(stored[start:end]))
        offsets += [start, *(max(at, start) for at in range(end - size + 1, end))]
    return [*offsets, len(stored)]


def _composes(letter: str, following: str) -> bool:
    """Hangul letters and some Indic vowel signs compose too, although they are not accents."""
    if following.isascii():
        return False
    return composed(letter + following) != composed(letter) + composed(following)
