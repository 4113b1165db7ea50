"""How often each word occurs in the whole catalog. It is part of the layer for `check`."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import islice

from filelint._lint.spelling.words import as_words, count_tokens
from filelint._store.database import Store
from filelint._store.values import as_bytes, as_text, unpacked_item

_MOST_HELD = 300_000  # words in memory
_RECORDS_AT_ONCE = 250


class WordChanges:
    """The uses of words that one loading adds and takes away."""

    def __init__(self) -> None:
        self._uses: Counter[bytes] = Counter()

    def add(self, store: Store, tokens: Mapping[bytes, int]) -> None:
        self._uses.update(tokens)
        self._merge_if_many(store)

    def take_away_gone(self, store: Store) -> None:
        """Take away the words of the records in the table `gone`."""
        rows = store.rows("SELECT item FROM contents WHERE record IN gone")
        while chunk := list(islice(rows, _RECORDS_AT_ONCE)):
            self._uses.subtract(count_tokens([unpacked_item(item, 0, None) for (item,) in chunk]))
            self._merge_if_many(store)

    def _merge_if_many(self, store: Store) -> None:
        if len(self._uses) > _MOST_HELD:
            self.merge(store)

    def merge(self, store: Store) -> None:
        uses, self._uses = as_words(self._uses), Counter()
        rows = [(word, uses[word]) for word in sorted(uses) if uses[word]]
        adding_up = "ON CONFLICT (word) DO UPDATE SET uses = uses + excluded.uses"
        store.write(f"INSERT INTO word_counts VALUES (?, ?) {adding_up}", rows)
        fewer = [(word,) for word, change in rows if change < 0]
        store.write("DELETE FROM word_counts WHERE word = ? AND uses = 0", fewer)


def uses_of(store: Store, word: str) -> int:
    return int(store.value("SELECT uses FROM word_counts WHERE word = ?", as_bytes(word)) or 0)


def common_words(store: Store, least: int) -> Iterator[str]:
    sql = "SELECT word FROM word_counts WHERE uses >= ?"
    return (as_text(word) for (word,) in store.rows(sql, least))


def clear(store: Store) -> None:
    store.rows("DELETE FROM word_counts")
