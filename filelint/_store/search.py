"""Finding stored headings by their words, with SQLite's full-text search.

It only fetches candidates. What counts as a match, and as a good one, is in _jobs/browse/query.py.
"""

import sqlite3
from collections.abc import Iterable, Iterator, Sequence

from filelint._errors import FilelintError
from filelint._store.database import Store
from filelint._store.listing import COLUMNS, StoredHeading
from filelint._store.values import as_bytes, as_text
from filelint._text.search_words import search_words

# Marks a second copy of the words with which a heading opens. No word can hold this character.
OPENING = "§"
PREFIX = "*"  # after a word: any word that begins so

_OPENING_WORDS = 2  # The first may be an article.
_MOST_STALE_SHARE = 0.5  # of the rows, before those of deleted headings are cleared out
_TABLES = (
    "CREATE VIRTUAL TABLE words USING fts5"
    "(text, content='', detail=none, columnsize=0, tokenize='ascii')",
    "CREATE TABLE searched (last_heading, headings)",
    "INSERT INTO searched VALUES (0, 0)",
)

# All of the outer parts must be met. Each is met by all the words of any one of its alternatives.
Wanted = Sequence[Sequence[Sequence[str]]]


def update_words(store: Store) -> None:
    """Make the headings searchable that were added since the last time."""
    with store.transaction():
        if not store.value("SELECT count(*) FROM sqlite_master WHERE name = 'searched'"):
            _create_tables(store)
        last_heading, searched = next(store.rows("SELECT last_heading, headings FROM searched"))
        if last_heading == store.last_id("headings"):
            return
        kept = store.value("SELECT count(*) FROM headings WHERE id <= ?", last_heading)
        if searched - kept > searched * _MOST_STALE_SHARE:
            store.rows("INSERT INTO words (words) VALUES ('delete-all')")
            last_heading = searched = 0
        new = store.rows("SELECT id, text FROM headings WHERE id > ?", last_heading)
        rows = ((heading_id, _indexed(as_text(text))) for heading_id, text in new)
        store.write("INSERT INTO words (rowid, text) VALUES (?, ?)", rows)
        searched += store.value("SELECT count(*) FROM headings WHERE id > ?", last_heading)
        sql = "UPDATE searched SET last_heading = ?, headings = ?"
        store.rows(sql, store.last_id("headings"), searched)


def _create_tables(store: Store) -> None:
    try:
        for sql in _TABLES:
            store.rows(sql)
    except sqlite3.OperationalError as error:
        if "no such module" not in str(error):
            raise
        raise FilelintError(
            "Searching needs SQLite's full-text search (FTS5), which this Python was built "
            "without. Install Python from python.org."
        ) from error


def _indexed(text: str) -> str:
    words = search_words(text)
    return " ".join([*words, *(OPENING + word for word in words[:_OPENING_WORDS])])


def words_in_use(store: Store, words: Iterable[str]) -> Iterator[str]:
    """Yield those of the words that some heading may have."""
    sql = "SELECT 1 FROM words WHERE words MATCH ? LIMIT 1"
    return (word for word in words if store.value(sql, _quoted(word)))


def headings_with(store: Store, wanted: Wanted, which: str, limit: int) -> list[StoredHeading]:
    """Return the headings that have the words and meet the SQL condition, the shortest first."""
    expression = " AND ".join(
        "(" + " OR ".join(f"({' AND '.join(map(_quoted, words))})" for words in alternatives) + ")"
        for alternatives in wanted
    )
    sql = (
        f"SELECT {COLUMNS} FROM (SELECT rowid AS found FROM words WHERE words MATCH ?) "
        f"CROSS JOIN headings ON id = found WHERE {which} "
        "ORDER BY length(text), records DESC, text, key, index_name, role LIMIT ?"
    )
    return [StoredHeading.of(row) for row in store.rows(sql, expression, limit)]


def _quoted(word: str) -> str:
    """A user's word is never read as the search's own syntax, such as NOT or NEAR."""
    text = as_bytes(word.removesuffix(PREFIX)).decode(errors="replace").replace('"', '""')
    return f'"{text}"{PREFIX if word.endswith(PREFIX) else ""}'
