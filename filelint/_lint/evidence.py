"""What a check that compares headings may ask about everything outside one group."""

from collections.abc import Collection, Iterable, Sequence
from typing import NamedTuple

from filelint._lint.support.terms import Term
from filelint._record import Record, Row

MOST_WITNESSES = 12  # The records of a form are fetched only if it has no more uses than this.


class Coverage(NamedTuple):
    """What a supplied vocabulary holds."""

    families: frozenset[str]  # of its headings; an empty one stands for any
    words: int  # distinct


class Evidence:
    """This class knows nothing. The store's subclass answers from a catalog and its vocabularies.

    A method that takes `names` consults those supplied vocabularies.
    """

    @property
    def vocabularies(self) -> dict[str, Coverage]:
        """Return the supplied vocabularies, by name."""
        return {}

    def uses_of(self, word: str) -> int:
        """Return how often the word occurs in the catalog's headings, titles and imprints."""
        return 0

    def common_words_near(self, word: str, least: int) -> list[str]:
        """Return the words with at least so many uses that are one typo from this rarer one."""
        return []

    def records_with(self, forms: Iterable[int]) -> Sequence[Record | Row]:
        """Return the records that use these forms, in no particular order."""
        return ()

    def terms(self, names: Collection[str], key: str) -> list[Term]:
        return []

    def terms_numbered(self, names: Collection[str], number: str) -> list[Term]:
        """Return the terms of the entries that a $0 with this number names."""
        return []

    def keys_near(self, names: Collection[str], key: str) -> list[str]:
        """Return the keys that differ from this one by at most a letter, apart from spacing."""
        return []

    def uses_in_vocabularies(self, names: Collection[str], word: str) -> int:
        return 0


NO_EVIDENCE = Evidence()
