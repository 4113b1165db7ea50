"""How stored text spells its characters.

A field is read through layers: XML entities, say, and then `&#x...;` references. Each layer can
also spell new text, for a fix that is passed back down through it.
"""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

Cell = tuple[str, str]  # as stored, and what it stands for


class CannotHoldError(Exception):
    """A fix cannot be stored. The message is the reason, as a clause."""


class SpellingLayer(NamedTuple):
    read: Callable[[str], str]
    cells: Callable[[str], list[Cell]]  # joined, they are the stored text and what `read` gives
    spell: Callable[[str, str], str]  # new text, given the stored text that precedes it


def substitution(
    pattern: str,
    meaning: Callable[[re.Match[str]], str],
    spell: Callable[[str], str] = str,
) -> SpellingLayer:
    """The layer in which each match of `pattern` has a meaning, and the rest is itself."""

    def cells(stored: str) -> list[Cell]:
        found: list[Cell] = []
        at = 0
        for match in re.finditer(pattern, stored):
            found += [(character, character) for character in stored[at : match.start()]]
            found.append((match[0], meaning(match)))
            at = match.end()
        return found + [(character, character) for character in stored[at:]]

    return SpellingLayer(
        lambda stored: re.sub(pattern, meaning, stored), cells, lambda new, _: spell(new)
    )


def read(stored: str, layers: Sequence[SpellingLayer]) -> str:
    for layer in layers:
        stored = layer.read(stored)
    return stored
