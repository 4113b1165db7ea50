"""The forms that the catalog rules compare, and the groups of them that are in conflict.

A form is one distinct usage (see _lint/catalog_rule.py). Its id is a checksum of its group's name,
followed by a checksum of its own text, so the forms of a group lie side by side in the table. Two
groups with one checksum are merely fetched together. Two forms would be counted as one only if
they were in the same group and had the same 32-bit checksum as well.
"""

from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple
from zlib import crc32

from filelint._lint.catalog_rule import Usage
from filelint._lint.evidence import NO_EVIDENCE
from filelint._lint.groups import COMPARING, Score, groups_in, judge
from filelint._lint.linter import Collected
from filelint._orders.codes.code import Code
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
LOOKED_UP_BY = "unused-form"  # the rule that gathers the headings to look up in vocabularies
_LOOKED_UP = _LETTERS[LOOKED_UP_BY].encode()
# One form is enough for these rules, even without a vocabulary.
_JUDGED_ALONE = {
    ord(_LETTERS[name])
    for name, rule in COMPARING.items()
    if rule.least < 2 and not rule.reads_vocabularies
}
_FORMS_IN_A_TASK = 4_000
_SURELY_LONG = 50_000  # forms
_MOST_HELD = 500_000  # forms in memory: about 120 MB
_ADDING_UP = "ON CONFLICT (id) DO UPDATE SET uses = uses + excluded.uses"

FormRow = tuple[int, bytes, int]  # as in the table `forms`
_Conflict = tuple[int, str, int, int, bytes]  # as in the table `conflicts`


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
        if is_first:
            _forget_lookups(store)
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
        if any(text[:1] == _LOOKED_UP for _, text, _ in rows):
            store.rows("INSERT OR IGNORE INTO to_look_up VALUES (?)", group_id)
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


def _conflicts_in(settings: Settings, rows: list[FormRow]) -> list[_Conflict]:
    """Return the rows of the table `conflicts` for some whole groups."""
    code = settings.filing_code()
    conflicts = []
    for group_id, same in groupby(map(_decoded, rows), lambda form: group_of(form.id)):
        forms = list(same)
        for rule in {form.usage[0] for form in forms}:
            own = [form for form in forms if form.usage[0] == rule]
            at_fault, passed, suspects = _outcome(own, code)
            if suspects or passed:
                conflicts.append((group_id, rule, at_fault, passed, array("q", suspects).tobytes()))
    return conflicts


def _outcome(forms: list[StoredForm], code: Code) -> tuple[int, int, list[int]]:
    """Return how many usages are at fault, how many passed, and the forms that a run must judge."""
    rule = COMPARING[forms[0].usage[0]]
    heard = [form for form in forms if not form.silencers]
    # A run that leaves out some rules counts the forms that they silence.
    is_partly_silenced = len(heard) < len(forms)
    if rule.suspects:
        return 0, 0, sorted({
            form_id
            for counted in ([heard, forms] if is_partly_silenced else [heard])
            for _, usages in groups_in(usages_of(counted))
            for usage in rule.suspects(usages, code)
            for form_id in usage.forms
        })  # fmt: skip
    verdicts = [
        verdict
        for name, usages in groups_in(usages_of(heard))
        for verdict in judge(name, usages, code, NO_EVIDENCE)
    ]
    at_fault = sum(verdict.wording is not None for verdict in verdicts)
    suspects = [form.id for form in forms] if at_fault or is_partly_silenced else []
    return at_fault, len(verdicts) - at_fault, suspects


def usages_of(forms: Iterable[StoredForm]) -> dict[Collected, Usage]:
    """Forms are one usage if only their silencers tell them apart."""
    usages: dict[Collected, Usage] = {}
    for form_id, collected, _, uses in forms:
        if earlier := usages.get(collected):
            usage = earlier._replace(count=earlier.count + uses, forms=(*earlier.forms, form_id))
        else:
            usage = Usage(collected[2], collected[3], uses, forms=(form_id,))
        usages[collected] = usage
    return usages


def suspects(store: Store, groups: Collection[int] | None = None) -> set[int]:
    """Return the forms that may give a finding, or are needed to judge one that may."""
    sql = "SELECT suspects FROM conflicts"
    if groups is not None:
        store.want(groups)
        sql += " WHERE group_id IN wanted"
    return {form_id for (ids,) in store.rows(sql) for form_id in array("q", ids)}


def forms_with(store: Store, ids: Iterable[int]) -> Iterator[list[StoredForm]]:
    """Yield the forms that have these ids, group by group."""
    store.want(ids)
    rows = list(store.rows("SELECT id, text, uses FROM forms WHERE id IN wanted ORDER BY id"))
    return (list(map(_decoded, same)) for _, same in groupby(rows, lambda row: group_of(row[0])))


def groups_to_look_up(store: Store, vocabularies: str) -> list[int]:
    """Return the groups that are not known to pass. `vocabularies` stands for their contents."""
    if store.value("SELECT vocabularies FROM looked_up_in") != vocabularies:
        _forget_lookups(store)
        store.rows("INSERT INTO looked_up_in VALUES (?)", vocabularies)
        of_rule = f"SELECT DISTINCT id >> {_OWN_BITS} FROM forms WHERE substr(text, 1, 1) = ?"
        store.rows(f"INSERT INTO to_look_up {of_rule}", _LOOKED_UP)
    return [group_id for (group_id,) in store.rows("SELECT group_id FROM to_look_up")]


def note_passed(store: Store, groups: Iterable[int]) -> None:
    """These groups need not be looked up again until they or the vocabularies change."""
    store.write("DELETE FROM to_look_up WHERE group_id = ?", zip(groups))


def forms_to_look_up(store: Store, group_id: int) -> list[StoredForm]:
    return [_decoded(row) for row in _rows_of(store, group_id) if row[1][:1] == _LOOKED_UP]


def has_group_beginning(store: Store, opening: str) -> bool:
    """Does the name of any group that is looked up begin so?"""
    text = _LOOKED_UP + as_bytes(_SEPARATOR + opening)
    sql = "SELECT 1 FROM forms WHERE substr(text, 1, ?) = ? LIMIT 1"
    return bool(store.value(sql, len(text), text))


def _forget_lookups(store: Store) -> None:
    store.rows("DELETE FROM to_look_up")
    store.rows("DELETE FROM looked_up_in")


def score_of(store: Store) -> Score:
    score: Score = Counter()
    sql = "SELECT rule, sum(at_fault), sum(passed) FROM conflicts GROUP BY rule"
    for rule, at_fault, passed in store.rows(sql):
        score[rule, True], score[rule, False] = at_fault, passed
    return score
