"""The forms that the catalog rules compare, and the groups of them that are in conflict.

A form is one distinct usage (see _lint/catalog_rule.py). Its id is a checksum of its group's name,
followed by a checksum of its own text, so the forms of a group lie side by side in the table. Two
groups with one checksum are merely fetched together. Two forms would be counted as one only if
they were in the same group and had the same 32-bit checksum as well.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple
from zlib import crc32

from filelint._lint.groups import COMPARING, Score, judge
from filelint._lint.linter import Collected
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.values import as_bytes, as_text
from filelint._store.workers import map_tasks

_OWN_BITS = 32
_GROUP_MASK = (1 << 31) - 1  # SQLite's integers have a sign.
_SEPARATOR, _ESCAPED_SEPARATOR = "\0", "\udc00"
# A form's text begins with one letter that stands for its rule.
_LETTERS = {name: chr(ord("A") + number) for number, name in enumerate(COMPARING)}
_RULES = {letter: name for name, letter in _LETTERS.items()}
_JUDGED_ALONE = {ord(_LETTERS[name]) for name, rule in COMPARING.items() if rule.least < 2}
_FORMS_IN_A_TASK = 4_000
_SURELY_LONG = 50_000  # forms
_MOST_HELD = 500_000  # forms in memory: about 120 MB
_ADDING_UP = "ON CONFLICT (id) DO UPDATE SET uses = uses + excluded.uses"

FormRow = tuple[int, bytes, int]  # as in the table `forms`


class StoredForm(NamedTuple):
    id: int
    usage: Collected
    silencers: list[str]  # It does not count if one of these rules is run, which explains it.
    uses: int


def group_id_of(name: str) -> int:
    return crc32(as_bytes(name)) & _GROUP_MASK


def group_of(form_id: int) -> int:
    return form_id >> _OWN_BITS


def encoded(usage: Collected, silencers: Sequence[str] = ()) -> tuple[int, bytes]:
    """Return the id and the stored text of a form."""
    rule, group, tag, detail = usage
    parts = [_LETTERS[rule] + " ".join(silencers), group, tag, *detail]
    text = _SEPARATOR.join(parts)
    if text.count(_SEPARATOR) >= len(parts):
        text = _SEPARATOR.join([part.replace(_SEPARATOR, _ESCAPED_SEPARATOR) for part in parts])
    stored = as_bytes(text)
    return group_id_of(group) << _OWN_BITS | crc32(stored), stored


def _decoded(row: FormRow) -> StoredForm:
    form_id, stored, uses = row
    text = as_text(stored)
    parts = text.split(_SEPARATOR)
    if _ESCAPED_SEPARATOR in text:
        parts = [part.replace(_ESCAPED_SEPARATOR, _SEPARATOR) for part in parts]
    head, group, tag, *detail = parts
    return StoredForm(form_id, (_RULES[head[0]], group, tag, tuple(detail)), head[1:].split(), uses)


class FormChanges:
    """The uses of forms that one loading adds and takes away."""

    def __init__(self) -> None:
        # Most uses are of common forms, so they are counted here before they go to a table.
        self._uses: Counter[int] = Counter()
        self._texts: dict[int, bytes] = {}

    def add(self, store: Store, ids: Iterable[int], texts: Mapping[int, bytes]) -> None:
        self._uses.update(ids)
        self._texts.update(texts)
        self._stage_if_many(store)

    def take_away(self, store: Store, ids: Iterable[int]) -> None:
        self._uses.subtract(ids)
        self._stage_if_many(store)

    def _stage_if_many(self, store: Store) -> None:
        if len(self._uses) > _MOST_HELD:
            store.write("INSERT INTO new_forms VALUES (?, ?, ?)", self._taken_rows())

    def _taken_rows(self) -> list[tuple[int, bytes | None, int]]:
        """A form that is only taken away has no text here. One that did not change is left out."""
        uses, texts = self._uses, self._texts
        self._uses, self._texts = Counter(), {}
        return [(each, texts.get(each), uses[each]) for each in sorted(uses) if uses[each]]

    def merge(self, store: Store, settings: Settings, jobs: int | None) -> None:
        """Change the table of forms, and judge every group that changes."""
        is_first = store.value("SELECT min(id) FROM forms") is None
        rows = self._taken_rows()
        if store.value("SELECT min(rowid) FROM new_forms") is None:
            count, touched = len(rows), [] if is_first else [group_of(row[0]) for row in rows]
            store.write(f"INSERT INTO forms VALUES (?, ?, ?) {_ADDING_UP}", rows)
        else:
            store.write("INSERT INTO new_forms VALUES (?, ?, ?)", rows)
            count, touched = _MOST_HELD, [] if is_first else _staged_groups(store)
            summed = "SELECT id, max(text), sum(uses) FROM new_forms WHERE 1 GROUP BY id"
            store.rows(f"INSERT INTO forms {summed} {_ADDING_UP}")
            store.rows("DELETE FROM new_forms")
        del rows
        groups = _all_groups(store) if is_first else _changed_groups(store, touched)
        work = partial(_conflicts_in, settings)
        for conflicts in map_tasks(work, _tasks(groups), jobs, is_long=count > _SURELY_LONG):
            store.write("INSERT INTO conflicts VALUES (?, ?, ?, ?, ?)", conflicts)


def _staged_groups(store: Store) -> list[int]:
    sql = f"SELECT DISTINCT id >> {_OWN_BITS} FROM new_forms ORDER BY 1"
    return [group_id for (group_id,) in store.rows(sql)]


def _changed_groups(store: Store, groups: Iterable[int]) -> Iterator[list[FormRow]]:
    """Yield the forms of each group, and clear away what was known of it."""
    for group_id in dict.fromkeys(groups):
        rows = _rows_of(store, group_id)
        store.rows("DELETE FROM conflicts WHERE group_id = ?", group_id)
        unused = [(form_id,) for form_id, _, uses in rows if not uses]
        if unused and not store.is_in_trial:  # A trial may ask what a group held before.
            store.write("DELETE FROM forms WHERE id = ?", unused)
        yield [row for row in rows if row[2]]


def clear(store: Store) -> None:
    store.rows("DELETE FROM forms")
    store.rows("DELETE FROM conflicts")


def _all_groups(store: Store) -> Iterator[list[FormRow]]:
    rows = store.rows("SELECT id, text, uses FROM forms")
    return (list(same) for _, same in groupby(rows, lambda row: row[0] >> _OWN_BITS))


def _rows_of(store: Store, group_id: int) -> list[FormRow]:
    first = group_id << _OWN_BITS
    sql = "SELECT id, text, uses FROM forms WHERE id BETWEEN ? AND ?"
    return list(store.rows(sql, first, first + (1 << _OWN_BITS) - 1))


def _tasks(groups: Iterable[list[FormRow]]) -> Iterator[list[FormRow]]:
    """Most groups have one form, which needs no judging."""
    task: list[FormRow] = []
    for rows in groups:
        if len(rows) > 1 or (rows and rows[0][1][0] in _JUDGED_ALONE):
            task += rows
            if len(task) >= _FORMS_IN_A_TASK:
                yield task
                task = []
    if task:
        yield task


def _conflicts_in(settings: Settings, rows: list[FormRow]) -> list[tuple[int, str, int, int, bool]]:
    """Return the rows of the table `conflicts` for some whole groups, as if every rule were run."""
    counts: dict[Collected, int] = {}
    partly_silenced: set[tuple[int, str]] = set()
    for form in map(_decoded, rows):
        if form.silencers:
            partly_silenced.add((group_of(form.id), form.usage[0]))
        else:
            counts[form.usage] = form.uses
    at_fault: Counter[tuple[int, str]] = Counter()
    passed: Counter[tuple[int, str]] = Counter()
    for (rule, group, *_), wording in judge(counts, settings.filing_code()):
        (at_fault if wording else passed)[group_id_of(group), rule] += 1
    return [
        (*each, at_fault[each], passed[each], each in partly_silenced)
        for each in at_fault.keys() | passed.keys() | partly_silenced
    ]


def groups_in_conflict(store: Store) -> set[int]:
    """Return the groups that may give a finding. With fewer rules, a silenced form counts too."""
    sql = "SELECT group_id FROM conflicts WHERE at_fault OR is_partly_silenced"
    return {group_id for (group_id,) in store.rows(sql)}


def forms_in(store: Store, groups: Collection[int]) -> Iterator[list[StoredForm]]:
    """Yield the forms of each group."""
    return (list(map(_decoded, _rows_of(store, group_id))) for group_id in sorted(groups))


def score_of(store: Store) -> Score:
    score: Score = Counter()
    sql = "SELECT rule, sum(at_fault), sum(passed) FROM conflicts GROUP BY rule"
    for rule, at_fault, passed in store.rows(sql):
        score[rule, True], score[rule, False] = at_fault, passed
    return score
