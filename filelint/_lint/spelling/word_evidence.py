"""Whether a word is a typo for another, to judge by how the catalog and the vocabularies use both.

Two headings that differ by one letter are either one heading with a typo, or a coincidence. Each
letter that they share makes a coincidence less likely, so the evidence is weighed in letters.
"""

from collections.abc import Iterable, Sequence
from functools import cache
from math import log2
from typing import NamedTuple

from filelint._lint.evidence import Evidence
from filelint._lint.spelling.edits import Typo
from filelint._lint.spelling.words import plain
from filelint._record import DELIMITER
from filelint._tables import Tables

CONVINCING = 13  # letters
FAR_MORE_COMMON = 20  # times
# Real words seldom differ by a swap or a doubled letter, and often by a replaced one.
_WORTH_OF_TYPO = {"swapped": 4, "doubled": 4, "replaced": -5, "initial": -8, "ending": -8}
_WORTH_OF_COMMON_WORD = 1  # Many headings share "family" or "river", so such a word says little.
_COMMON = 20  # uses
_TYPO_RATE = 1000  # A common word is mistyped in the same way about once in so many uses.


class Doubt(NamedTuple):
    """A word in a heading that may be a typo."""

    word: str
    meant: str
    typo: Typo
    context: Sequence[str]  # the heading's other words
    entries: int  # how many fields have the heading with `word`
    rival_entries: int = 0  # and how many have it with `meant`


class WordEvidence(NamedTuple):
    """What is known of words: from the catalog, and from the vocabularies that apply."""

    evidence: Evidence
    vocabularies: Sequence[str]
    tables: Tables

    def uses(self, word: str) -> int:
        return self.evidence.uses_of(word) + self.in_vocabularies(word)

    def in_vocabularies(self, word: str) -> int:
        return self.evidence.uses_in_vocabularies(self.vocabularies, word)

    def uses_elsewhere(self, word: str, entries: int) -> int:
        return max(self.uses(word) - entries, 0)

    def is_real(self, doubt: Doubt) -> bool:
        """Is the doubted word a word too? A typo may recur, but only beside a common word."""
        if self.in_vocabularies(doubt.word) or are_twins(doubt.word, doubt.meant, self.tables):
            return True
        elsewhere, usual = self.uses_elsewhere(doubt.word, doubt.entries), self.uses(doubt.meant)
        recurrences = 1 + usual // _TYPO_RATE if self.is_dwarfed(doubt) else 0
        return elsewhere > recurrences

    def is_dwarfed(self, doubt: Doubt) -> bool:
        return self._ratio(doubt) >= FAR_MORE_COMMON

    def weight(self, doubt: Doubt) -> float:
        """Return the evidence for a typo, to be compared with CONVINCING.

        Each doubling of the number of times that the other word is more common adds a letter.
        """
        return self.likeness(doubt) + log2(max(self._ratio(doubt), 1))

    def likeness(self, doubt: Doubt) -> int:
        """Return the evidence that the two headings are one, whichever word is right."""
        entries = doubt.entries + doubt.rival_entries
        context = sum(self._worth(word, entries) for word in doubt.context)
        return max(len(doubt.word), len(doubt.meant)) + _WORTH_OF_TYPO.get(doubt.typo, 0) + context

    def _worth(self, word: str, entries: int) -> int:
        is_common = self.uses_elsewhere(word, entries) >= _COMMON
        return _WORTH_OF_COMMON_WORD if is_common else len(word)

    def _ratio(self, doubt: Doubt) -> float:
        usual = max(self.uses(doubt.meant), doubt.rival_entries)
        return usual / max(self.uses(doubt.word), doubt.entries, 1)


def others(words: Iterable[str], word: str) -> list[str]:
    return [each for each in words if each != word]


def are_twins(one: str, other: str, tables: Tables) -> bool:
    """Does the table `twins` list the two as different words?"""
    return any({one, other} <= twins for twins in _twins(tables))


@cache
def _twins(tables: Tables) -> list[frozenset[str]]:
    rows = tables.rows("twins")
    return [frozenset(plain(f"{DELIMITER}a{row[0]}").replace(",", " ").split()) for row in rows]
