"""The evidence for the checks that compare headings, from a store and the supplied vocabularies."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from functools import cache, cached_property, lru_cache, partial

from filelint._lint.evidence import Coverage, Evidence
from filelint._lint.spelling.edits import Half, distance, halves, halves_of_neighbours
from filelint._lint.support.terms import Term
from filelint._record import Record, Row
from filelint._store import word_counts
from filelint._store.database import Store
from filelint._store.examined import records_by_form
from filelint._store.records import record_at
from filelint._store.vocabulary import Vocabulary

_MOST_REMEMBERED = 1 << 14


class StoredEvidence(Evidence):
    """It has the records of only those forms that were last given to `prepare_for`."""

    def __init__(self, store: Store, vocabularies: Sequence[Vocabulary]) -> None:
        self._store, self._files = store, vocabularies
        self.prepare_for(())
        self._uses_of = lru_cache(_MOST_REMEMBERED)(partial(word_counts.uses_of, store))
        self._common_words = cache(partial(_common_words, store))
        self._words_near = lru_cache(_MOST_REMEMBERED)(self._search_common_words)
        self.words_asked = 0  # By this a caller can tell whether a verdict rests on word counts.

    @cached_property
    def vocabularies(self) -> dict[str, Coverage]:
        coverages: dict[str, Coverage] = {}
        for file in self._files:
            families, words = coverages.get(file.name, Coverage(frozenset(), 0))
            own = file.coverage
            coverages[file.name] = Coverage(families | own.families, max(words, own.words))
        return coverages

    def uses_of(self, word: str) -> int:
        self.words_asked += 1
        return self._uses_of(word)

    def common_words_near(self, word: str, least: int) -> list[str]:
        return self._words_near(word, least)

    def _search_common_words(self, word: str, least: int) -> list[str]:
        common, having = self._common_words(least)
        if word in common:
            return []
        near = {each for half in halves_of_neighbours(word) for each in having.get(half, ())}
        return sorted([each for each in near if distance(each, word, 1) == 1]) if near else []

    def prepare_for(self, form_ids: Collection[int]) -> None:
        """One pass over the catalog serves them all, and is made only if one is asked about."""
        self._records = cache(partial(records_by_form, self._store, form_ids))

    def records_with(self, forms: Iterable[int]) -> list[Record | Row]:
        ids = {record for form_id in forms for record in self._records().get(form_id, ())}
        return [record_at(self._store, each).item() for each in ids]

    def terms(self, names: Collection[str], key: str) -> list[Term]:
        return [term for file in self._files if file.name in names for term in file.terms(key)]

    def terms_numbered(self, names: Collection[str], number: str) -> list[Term]:
        return [term for file in self._named(names) for term in file.terms_numbered(number)]

    def keys_near(self, names: Collection[str], key: str) -> list[str]:
        return sorted({near for file in self._named(names) for near in file.keys_near(key)})

    def uses_in_vocabularies(self, names: Collection[str], word: str) -> int:
        return sum(file.uses_of(word) for file in self._named(names))

    def _named(self, names: Collection[str]) -> Iterator[Vocabulary]:
        return (file for name in names for file in self._files if file.name == name)


def _common_words(store: Store, least: int) -> tuple[set[str], dict[Half, list[str]]]:
    """Return the words with at least so many uses, and the same under each of their halves."""
    common = set(word_counts.common_words(store, least))
    having: dict[Half, list[str]] = {}
    for word in common:
        for half in halves(word):
            having.setdefault(half, []).append(word)
    return common, having
