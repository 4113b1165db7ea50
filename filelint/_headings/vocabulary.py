"""The one look-up for classes of words, whichever table holds the class."""

from functools import cache

from filelint._tables import CLASS_TABLES, Tables

_NONE: frozenset[str] = frozenset()


class WordClasses:
    """Tells which classes a word or phrase belongs to, whatever its case or closing mark."""

    def __init__(self, tables: Tables) -> None:
        places = {f"place-{group}": words for group, words in tables.classes("places").items()}
        self._members = tables.classes(*CLASS_TABLES) | places
        self._classes: dict[str, frozenset[str]] = {}
        for group, members in self._members.items():
            alone = frozenset((group,))
            for word in map(plain, members):
                self._classes[word] = self._classes.get(word, _NONE) | alone

    def members(self, group: str) -> frozenset[str]:
        """The words of a class, as they are listed."""
        return self._members.get(group, _NONE)

    def classes(self, words: str) -> frozenset[str]:
        return self._classes.get(plain(words), _NONE)

    def has(self, words: str, *groups: str) -> bool:
        return not self._classes.get(plain(words), _NONE).isdisjoint(groups)

    def is_place(self, words: str) -> bool:
        return self.has(words, "place-name", "place-abbreviation")


def plain(words: str) -> str:
    return words.strip(" .,;:()[]").lower()


@cache
def vocabulary(tables: Tables) -> WordClasses:
    return WordClasses(tables)
