"""All that `explain` asks of a catalog, answered from its index.

Each question goes by equal terms, a record's number or a range of keys.
"""

from bisect import bisect_left
from collections.abc import Collection, Iterable
from functools import partial
from itertools import islice
from typing import NamedTuple

from filelint._jobs.explain.neighbours import Neighbour, Surroundings
from filelint._jobs.explain.question import Place, Question, questions_in
from filelint._jobs.index.database import PLACES, Index
from filelint._jobs.index.headings import BY_CODE, DIVISIONS
from filelint._jobs.index.stored import as_bytes, as_text, number_for
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Read, entries_in

MOST_PLACES = 10  # of one form
MOST_FORMS = 200  # under one term: the first in the files
_MILE = 2_000  # keys, after each run of which the entries so far are counted
_LAST = b"\xff"  # after every key


class Written(NamedTuple):
    """One form in which the catalog has a heading: its words, coding and language."""

    first: Question
    places: tuple[Place, ...]  # the first few
    times: int

    def joined(self, other: "Written") -> "Written":
        places = (self.places + other.places)[:MOST_PLACES]
        return Written(self.first, places, self.times + other.times)


class Lookup:
    """The index holds the `headings_under` these settings."""

    def __init__(self, index: Index, settings: Settings) -> None:
        self._index, self._settings = index, settings

    @property
    def files(self) -> list[str]:
        return list(self._index.names.values())

    def written_under(self, terms: Collection[str]) -> dict[str, list[Written]]:
        """For each term that is among the `terms_of` any heading, the forms that have it."""
        sql = (
            "SELECT form FROM (SELECT form, min(rank) AS rank, source FROM terms CROSS JOIN live "
            "USING (source) WHERE term = ? GROUP BY form) AS t ORDER BY rank, "
            "(SELECT min(place) FROM forms WHERE form = t.form AND source = t.source) "
            f"LIMIT {MOST_FORMS}"
        )
        under = {
            term: [row[0] for row in self._index.rows(sql, number_for(term))] for term in terms
        }
        written = {form: self._written(form) for form in set().union(*under.values())}
        return {term: [written[form] for form in forms] for term, forms in under.items() if forms}

    def _written(self, form: int) -> Written:
        index, own = self._index, "FROM forms CROSS JOIN live USING (source) WHERE form = ?"
        sql = f"SELECT place, line {own} ORDER BY rank, place LIMIT {MOST_PLACES}"
        rows = list(index.rows(sql, form))
        ((times,),) = index.rows(f"SELECT count(*) {own}", form)
        file, item = index.item_at(place := rows[0][0])
        first = next(islice(questions_in(item, self._settings.tables, file), place % PLACES, None))
        places = (Place(*index.naming(place), line, first.entry.tag) for place, line in rows)
        return Written(first, tuple(places), times)

    def records_numbered(self, number: str) -> list[tuple[str, Record | Row]]:
        """Each record with this 001, or else 035, or else position; after the name of its file."""
        sql = (
            "SELECT place FROM numbers CROSS JOIN live USING (source) WHERE number = ? "
            "ORDER BY rank, place"
        )
        rows = list(self._index.rows(sql, number_for(number.casefold())))
        return [self._index.item_at(place) for (place,) in rows]

    def around(self, keys: Iterable[str], reach: int, index: str = "") -> dict[str, Surroundings]:
        """For each key of a heading, the nearest headings, and how many entries precede it.

        With an `index`, the keys and the order are those of that index of the system.
        """
        order = _Order(self._index, self._settings, index)
        return {key: order.around(as_bytes(key), reach) for key in set(keys)}


class _Order:
    """The entries under the code, or in one index of the system."""

    def __init__(self, index: Index, settings: Settings, of_system: str) -> None:
        self._index, self._tables = index, settings.tables
        self._within = settings.in_system(None, of_system).order() if of_system else None
        which = f"ordering = {DIVISIONS.get(of_system, BY_CODE)}"
        if settings.index_name and not of_system:
            which += f" AND division = {DIVISIONS[settings.index_name]}"
        self._entries = f"FROM entries CROSS JOIN live USING (source) WHERE {which}"
        milestones = index.remembered(which, self._milestones)
        self._keys = [bytes.fromhex(key) for key, _ in milestones]
        self._preceding: list[int] = [count for _, count in milestones]

    def _milestones(self) -> list[tuple[str, int]]:
        """Some keys, each with the entries before it, so that few need be counted."""
        sql = f"SELECT key {self._entries} AND key > ? ORDER BY key LIMIT 1 OFFSET {_MILE}"
        stones, key, count = [("", 0)], b"", 0
        while key != _LAST:
            (following,) = next(self._index.rows(sql, key), (_LAST,))
            key, count = following, count + self._between(key, following)
            stones.append((key.hex(), count))
        return stones

    def _between(self, first: bytes, beyond: bytes) -> int:
        sql = f"SELECT total(times) {self._entries} AND key >= ? AND key < ?"
        return int(next(self._index.rows(sql, first, beyond))[0])

    def around(self, key: bytes, reach: int) -> Surroundings:
        stone = max(bisect_left(self._keys, key) - 1, 0)
        preceding = self._preceding[stone] + self._between(self._keys[stone], key)
        nearest = partial(self._nearest, key, reach)
        before, same, after = nearest("<", "DESC"), nearest("=", "ASC"), nearest(">", "ASC")
        return Surroundings(
            before[::-1], next(iter(same), None), after, preceding, self._preceding[-1]
        )

    def _nearest(self, key: bytes, reach: int, side: str, way: str) -> list[Neighbour]:
        sql = f"SELECT DISTINCT key {self._entries} AND key {side} ? ORDER BY key {way} LIMIT ?"
        return [self._neighbour(near) for (near,) in list(self._index.rows(sql, key, reach))]

    def _neighbour(self, key: bytes) -> Neighbour:
        sql = f"SELECT place, times {self._entries} AND key = ? ORDER BY rank, place"
        rows = list(self._index.rows(sql, key))
        file, item = self._index.item_at(place := rows[0][0])
        if self._within:
            entry = self._within.entries(item)[place % PLACES]
        else:
            entry = entries_in(item, self._tables, file)[place % PLACES]
        first = Read(file, item, [entry]).listed(entry, as_text(key))
        return Neighbour(first, sum(times for _, times in rows), entry)
