"""One file of a vocabulary, in a database of its own that serves every catalog and every code."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from zlib import crc32

from filelint._headings.authority_entry import AuthorityEntry, AuthorityHeading
from filelint._lint.evidence import Coverage
from filelint._lint.spelling.edits import distance, halves, halves_of_neighbours
from filelint._lint.support.terms import DASH, Term, number_in, terms_of, words_in
from filelint._store.database import Store
from filelint._store.values import as_bytes, as_text
from filelint._store.workers import Progress

_ENTRIES_AT_ONCE = 10_000
_KEYS_AT_ONCE = 900  # Older versions of SQLite allow 999 values in a statement.
_COLUMNS = "standing, family, text, tag, indicators, data"


def fill(store: Store, entries: Iterable[AuthorityEntry], progress: Progress | None) -> Coverage:
    """Load the entries into an empty database, with only a few in memory at a time."""
    remaining, done = iter(entries), 0
    while chunk := list(islice(remaining, _ENTRIES_AT_ONCE)):
        _stage(store, chunk)
        done += len(chunk)
        if progress:
            progress(done, None)
    # It is far quicker to add rows in the order of their keys.
    store.rows("INSERT OR IGNORE INTO terms SELECT * FROM new_terms ORDER BY key")
    store.rows("INSERT OR IGNORE INTO numbered SELECT * FROM new_numbered ORDER BY number")
    store.rows("INSERT INTO word_counts SELECT word, sum(uses) FROM new_words GROUP BY word")
    store.write("INSERT INTO new_halves VALUES (?, ?)", _half_rows(store))
    store.rows("INSERT OR IGNORE INTO halves SELECT * FROM new_halves ORDER BY half, key")
    for table in ("new_terms", "new_numbered", "new_words", "new_halves"):
        store.rows(f"DELETE FROM {table}")
    sql = "SELECT DISTINCT family FROM terms WHERE standing = 'authorized' AND key >= ?"
    families = frozenset(family for (family,) in store.rows(sql, b"0"))  # no subdivisions
    return Coverage(families, store.value("SELECT count(*) FROM word_counts"))


def _stage(store: Store, entries: list[AuthorityEntry]) -> None:
    terms: dict[tuple[str, Term], None] = {}  # Most subdivisions recur.
    numbered: list[tuple[bytes, bytes]] = []
    words: Counter[str] = Counter()
    for entry in entries:
        own = list(terms_of(entry))
        terms.update(dict.fromkeys(own))
        if own and own[0][1].standing != "variant":
            numbers = set(map(number_in, entry.identifiers))
            numbered += [(as_bytes(number), as_bytes(own[0][0])) for number in numbers if number]
        words.update(words_in(" ".join([key for key, term in own if term.standing != "implied"])))
    store.write("INSERT INTO new_terms VALUES (?, ?, ?, ?, ?, ?, ?)", [_row(*t) for t in terms])
    store.write("INSERT INTO new_numbered VALUES (?, ?)", numbered)
    store.write("INSERT INTO new_words VALUES (?, ?)", [(as_bytes(w), words[w]) for w in words])


def _row(key: str, term: Term) -> tuple[object, ...]:
    text, tag, indicators, data = term.heading or AuthorityHeading("")
    coded = (as_bytes(text), tag, as_bytes(indicators), as_bytes(data))
    return as_bytes(key), term.standing, term.family, *coded


def _half_rows(store: Store) -> Iterator[tuple[int, bytes]]:
    """A near match is sought for a name, a term or a subdivision, and never for a whole string."""
    for (stored,) in store.rows("SELECT DISTINCT key FROM terms"):
        key = as_text(stored)
        if key.rfind(DASH) <= 0:
            yield from ((_number_for(half), stored) for half in halves(_letters(key)))


def _letters(key: str) -> str:
    return key.replace(" ", "").replace(",", "")


def _number_for(half: tuple[int, str]) -> int:
    return crc32(as_bytes(half[1]), half[0] & 0xFFFF)


class Vocabulary:
    """A loaded file. It stays open until it is closed."""

    def __init__(self, store: Store, name: str, digest: str, coverage: Coverage) -> None:
        self._store = store
        self.name, self.digest, self.coverage = name, digest, coverage
        self._fetched: dict[str, list[Term]] = {}

    def fetch(self, keys: Iterable[str]) -> None:
        """Get the terms of many keys at once, which is several times as quick as one by one."""
        fetched: dict[str, list[Term]] = {key: [] for key in keys}
        stored = sorted(map(as_bytes, fetched))
        for at in range(0, len(stored), _KEYS_AT_ONCE):
            some = stored[at : at + _KEYS_AT_ONCE]
            sql = f"SELECT key, {_COLUMNS} FROM terms WHERE key IN ({', '.join('?' * len(some))})"
            for key, *row in self._store.rows(sql, *some):
                fetched[as_text(key)].append(self._term(*row))
        self._fetched = fetched

    def terms(self, key: str) -> list[Term]:
        if key in self._fetched:
            return self._fetched[key]
        rows = self._store.rows(f"SELECT {_COLUMNS} FROM terms WHERE key = ?", as_bytes(key))
        return [self._term(*row) for row in rows]

    def terms_numbered(self, number: str) -> list[Term]:
        sql = (
            f"SELECT {_COLUMNS} FROM numbered CROSS JOIN terms USING (key) "
            "WHERE number = ? AND standing IN ('authorized', 'cancelled')"
        )
        return [self._term(*row) for row in self._store.rows(sql, as_bytes(number))]

    def keys_near(self, key: str) -> list[str]:
        letters = _letters(key)
        wanted = list(map(_number_for, halves_of_neighbours(letters)))
        sql = f"SELECT key FROM halves WHERE half IN ({', '.join('?' * len(wanted))})"
        keys = {as_text(stored) for (stored,) in self._store.rows(sql, *wanted)}
        return [each for each in keys if each != key and distance(_letters(each), letters, 1) <= 1]

    def uses_of(self, word: str) -> int:
        sql = "SELECT uses FROM word_counts WHERE word = ?"
        return int(self._store.value(sql, as_bytes(word)) or 0)

    def close(self) -> None:
        self._store.close()

    def _term(
        self, standing: str, family: str, text: bytes, tag: str, indicators: bytes, data: bytes
    ) -> Term:
        heading = AuthorityHeading(as_text(text), tag, as_text(indicators), as_text(data))
        return Term(standing, family, heading if text else None, self.name)  # type: ignore[arg-type]
