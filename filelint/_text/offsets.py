"""Positions in text."""

from collections.abc import Sequence


def shared_length(one: Sequence[str], other: Sequence[str]) -> int:
    """Return how many opening characters, or words, two texts have in common."""
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
