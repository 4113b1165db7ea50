"""Look-ups in the tables of word classes and places."""

from functools import cache

from filelint._tables import Tables


class Vocabulary:
    """Tells which classes a word or phrase belongs to, whatever its case or closing mark."""

    def __init__(self, tables: Tables) -> None:
        classes: dict[str, set[str]] = {}
        rows = tables.rows("word-classes")
        rows += [(f"place-{group}", words) for group, words in tables.rows("places")]
        for group, words in rows:
            for word in words.split(","):
                classes.setdefault(_plain(word), set()).add(group)
        self._classes = {word: frozenset(groups) for word, groups in classes.items()}

    def classes(self, words: str) -> frozenset[str]:
        return self._classes.get(_plain(words), _NONE)

    def has(self, words: str, *groups: str) -> bool:
        return not self.classes(words).isdisjoint(groups)

    def is_place(self, words: str) -> bool:
        return self.has(words, "place-name", "place-abbreviation")


_NONE: frozenset[str] = frozenset()


def _plain(words: str) -> str:
    return words.strip(" .,;:()[]").lower()


@cache
def vocabulary(tables: Tables) -> Vocabulary:
    return Vocabulary(tables)
