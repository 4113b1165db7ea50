"""Weighing clues: which answer to a question about typed text they favour, and by how much.

The tables typed-weights.tsv and typed-words.tsv are made by scripts/weigh_clues.py.
"""

from collections.abc import Iterable, Mapping
from functools import cache

from filelint._headings.heading import KINDS
from filelint._headings.vocabulary import WordClasses, plain, vocabulary
from filelint._tables import SHIPPED, Tables

ANSWERS = {
    "kind": KINDS,
    "subdivision": ("topic", "place"),
    "unit": ("body", "title"),  # what follows a period in the name of a place or body
}
# Weights are tenths of a natural logarithm of the odds. So an answer this far behind the best
# is a thirtieth as likely, and no longer worth a thought.
PLAUSIBLE = 34


class KnownWords:
    """All that is known of a word: its classes, and how catalogs were found to use it."""

    def __init__(self, classes: WordClasses, uses: Mapping[str, tuple[str, ...]]) -> None:
        self.classes = classes
        self._uses = uses
        rows = SHIPPED.rows("articles")
        self.articles = frozenset(word for word, _, traits, *_ in rows if "rare" not in traits)

    def uses(self, word: str) -> tuple[str, ...]:
        """Any of forename, surname, place, subdivision, topic, english and foreign."""
        return self._uses.get(plain(word), ())


@cache
def known_words(tables: Tables) -> KnownWords:
    uses: dict[str, tuple[str, ...]] = {}
    for names, words in SHIPPED.rows("typed-words"):
        uses |= dict.fromkeys(words.split(", "), tuple(names.split()))
    return KnownWords(vocabulary(tables), uses)


class _Weights(dict[str, tuple[int, ...]]):
    """For each clue, what it weighs for each answer. A row is parsed when it is first met."""

    def __init__(self, question: str) -> None:
        self._answers = ANSWERS[question]
        rows = SHIPPED.rows("typed-weights")
        self._rows = {clue: weights for about, clue, weights in rows if about == question}
        self.clues = frozenset(self._rows)

    def __missing__(self, clue: str) -> tuple[int, ...]:
        given = dict(pair.split("=") for pair in self._rows[clue].split())
        weights = self[clue] = tuple(int(given.get(answer, 0)) for answer in self._answers)
        return weights


_weights = cache(_Weights)


def weigh(question: str, clues: Iterable[str]) -> dict[str, int]:
    """Each answer, with the weight of all the clues for it."""
    table = _weights(question)
    found = map(table.__getitem__, table.clues.intersection(clues))
    sums = map(sum, zip(table["always"], *found, strict=True))
    return dict(zip(ANSWERS[question], sums, strict=True))


def plausible(weights: Mapping[str, int]) -> list[str]:
    """The best answer, and then those that are not far behind it."""
    least = max(weights.values()) - PLAUSIBLE
    return sorted((a for a in weights if weights[a] >= least), key=lambda a: -weights[a])
