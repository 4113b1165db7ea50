"""The first stage of judging: which groups may give a finding, and which of their forms matter.

It sees no evidence and no counts, so its outcome lasts until a group gains or loses a form.

A form may be in further groups, besides the one that its id names. The table `members` has a
small row for each, which is made when the form first appears and costs nothing when it recurs.
"""

from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import partial
from itertools import chain, groupby, islice
from operator import itemgetter
from typing import NamedTuple

from filelint._lint.catalog_rule import CatalogRule
from filelint._lint.evidence import NO_EVIDENCE
from filelint._lint.groups import COMPARING, Score, judge
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store import forms, lookups
from filelint._store.database import Store
from filelint._store.forms import (
    OWN_BITS,
    OWN_MASK,
    FormRow,
    StoredForm,
    decoded,
    tag_and_detail,
    usages_of,
)
from filelint._store.workers import map_tasks

_FORMS_IN_A_TASK = 4_000
_GROUPS_IN_A_PORTION = 50_000
_SURELY_LONG = 50_000  # forms
_MOST_HELD = 300_000  # forms in memory
_RULES = {ord(forms.letter_of(name)): rule for name, rule in COMPARING.items()}
# One form is enough for these rules, even without a vocabulary.
_JUDGED_ALONE = {
    at for at, rule in _RULES.items() if rule.least < 2 and not rule.reads_vocabularies
}
_IN_FURTHER_GROUPS = {at for at, rule in _RULES.items() if rule.further_groups}
_SUMMED = "SELECT id, max(text), sum(uses) AS uses FROM new_forms WHERE 1 GROUP BY id"
_ADDING_UP = "ON CONFLICT (id) DO UPDATE SET uses = uses + excluded.uses"

_MemberRow = tuple[int, int, str, bool]  # as in the table `members`
_ConflictRow = tuple[int, str, str, int, int, bytes]  # as in the table `conflicts`
# The id of a group; its kind, if it is a further group; and its forms.
_Group = tuple[int, str, list[FormRow]]


class Suspects(NamedTuple):
    """The forms of one group that a run must judge."""

    kind: str
    forms: list[StoredForm]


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
        """Change the table of forms, and judge every group that gains or loses a form."""
        is_first = store.value("SELECT min(id) FROM forms") is None
        staged = store.value("SELECT max(rowid) FROM new_forms") or 0
        stage = _Stage(store, settings, jobs, staged + len(self._uses) > _SURELY_LONG)
        if is_first and not staged:
            store.write("INSERT INTO forms VALUES (?, ?, ?)", self._taken_rows())
        else:
            store.write("INSERT INTO new_forms VALUES (?, ?, ?)", self._taken_rows())
            if not is_first:
                store.rows(
                    f"INSERT INTO changed_forms SELECT id FROM ({_SUMMED}) AS new "
                    "LEFT JOIN forms USING (id) WHERE coalesce(forms.uses, 0) IN (0, -new.uses)"
                )
            store.rows(f"INSERT INTO forms {_SUMMED} {_ADDING_UP}")
            store.rows("DELETE FROM new_forms")
        if is_first:
            stage.judge_all()
        else:
            stage.judge_changed()


class _Stage(NamedTuple):
    store: Store
    settings: Settings
    jobs: int | None
    is_long: bool

    def judge_all(self) -> None:
        store = self.store
        lookups.forget(store)
        self._stage_members(store.rows("SELECT id, text, uses FROM forms"))
        store.rows("INSERT OR IGNORE INTO members SELECT * FROM new_members ORDER BY id")
        store.rows("DELETE FROM new_members")
        rows = store.rows("SELECT id, text, uses FROM forms")
        first = ((at, "", list(same)) for at, same in groupby(rows, lambda row: row[0] >> OWN_BITS))
        # Most further groups have one form, or the forms of one first group, and are not fetched.
        crowded = (
            f"SELECT id >> {OWN_BITS} FROM members GROUP BY 1 HAVING min(form) < max(form) AND "
            f"(NOT min(is_across) OR min(form) >> {OWN_BITS} < max(form) >> {OWN_BITS})"
        )
        store.rows(f"INSERT INTO changed_groups {crowded}")
        self._judge(chain(first, _further_groups(store)))

    def judge_changed(self) -> None:
        store = self.store
        changed = "SELECT id, text, uses FROM forms WHERE id IN changed_forms"
        self._stage_members(store.rows(changed))
        store.rows("INSERT OR IGNORE INTO members SELECT * FROM new_members ORDER BY id")
        for table in ("changed_forms", "new_members"):
            store.rows(f"INSERT OR IGNORE INTO changed_groups SELECT id >> {OWN_BITS} FROM {table}")
        if not store.is_in_trial:  # A trial may ask what a group held before.
            store.rows("DELETE FROM forms WHERE id IN changed_forms AND uses = 0")
            gone = "SELECT id FROM new_members WHERE form NOT IN (SELECT id FROM forms)"
            store.rows(f"DELETE FROM members WHERE id IN ({gone})")
        for table in ("changed_forms", "new_members"):
            store.rows(f"DELETE FROM {table}")
        store.rows("DELETE FROM conflicts WHERE group_id IN changed_groups")
        self._judge(chain(_first_groups(store), _further_groups(store)))

    def _stage_members(self, rows: Iterable[FormRow]) -> None:
        wanted = (row for row in rows if row[1][0] in _IN_FURTHER_GROUPS)
        tasks = iter(lambda: list(islice(wanted, _FORMS_IN_A_TASK)), [])
        work = partial(_members_of, self.settings)
        for members in map_tasks(work, tasks, self.jobs, is_long=self.is_long):
            self.store.write("INSERT INTO new_members VALUES (?, ?, ?, ?)", members)

    def _judge(self, groups: Iterable[_Group]) -> None:
        work = partial(_conflicts_in, self.settings)
        for conflicts in map_tasks(work, _tasks(groups), self.jobs, is_long=self.is_long):
            self.store.write("INSERT INTO conflicts VALUES (?, ?, ?, ?, ?, ?)", conflicts)
        self.store.rows("DELETE FROM changed_groups")


def _members_of(settings: Settings, rows: list[FormRow]) -> list[_MemberRow]:
    members, tables = [], settings.tables
    for form_id, text, _ in rows:
        further_groups, detail = _RULES[text[0]].further_groups, tag_and_detail(text)[1]
        assert further_groups
        own = (form_id ^ form_id >> OWN_BITS) & OWN_MASK
        for name, kind, is_across in further_groups(detail, tables):
            members.append((forms.group_id_of(name) << OWN_BITS | own, form_id, kind, is_across))
    return members


def _first_groups(store: Store) -> Iterator[_Group]:
    for (group_id,) in list(store.rows("SELECT id FROM changed_groups")):
        rows = forms.rows_of(store, group_id)
        lookups.note_changed(store, group_id, rows)
        yield group_id, "", rows


def _further_groups(store: Store) -> Iterator[_Group]:
    sql = (
        f"SELECT changed.id, kind, is_across, form, text, uses FROM changed_groups AS changed "
        f"CROSS JOIN members ON members.id BETWEEN changed.id << {OWN_BITS} "
        f"AND changed.id << {OWN_BITS} | {OWN_MASK} CROSS JOIN forms ON forms.id = form"
    )
    for group_id, same in groupby(store.rows(sql), itemgetter(0)):
        kinds: dict[tuple[str, bool], list[FormRow]] = {}
        for _, kind, is_across, *row in same:
            kinds.setdefault((kind, is_across), []).append((row[0], row[1], row[2]))
        for (kind, is_across), rows in kinds.items():
            if not is_across or len({forms.group_of(row[0]) for row in rows}) > 1:
                yield group_id, kind, rows


def _tasks(groups: Iterable[_Group]) -> Iterator[list[_Group]]:
    """Most groups have one form, which needs no judging."""
    task: list[_Group] = []
    size = 0
    for group in groups:
        rows = group[2]
        if len(rows) > 1 or (rows and rows[0][1][0] in _JUDGED_ALONE):
            task.append(group)
            if (size := size + len(rows)) >= _FORMS_IN_A_TASK:
                yield task
                task, size = [], 0
    if task:
        yield task


def _conflicts_in(settings: Settings, groups: list[_Group]) -> list[_ConflictRow]:
    code, conflicts = settings.filing_code(), []
    for group_id, kind, rows in groups:
        if _are_as_one(rows):
            continue
        # Two first groups may have one checksum. A rule must tell two further groups apart itself.
        named: dict[tuple[str, str], list[StoredForm]] = {}
        for form_id, text, uses in rows:
            form = decoded((form_id, text, min(uses, 1)))
            rule, name = form.usage[:2]
            named.setdefault((rule, "" if kind else name), []).append(form)
        for (rule, _), same in named.items():
            for at_fault, passed, ids in _outcomes(COMPARING[rule], same, kind, code):
                packed = array("q", ids).tobytes()
                conflicts.append((group_id, rule, kind, at_fault, passed, packed))
    return conflicts


def _are_as_one(rows: list[FormRow]) -> bool:
    """Most groups hold one heading, whose forms differ only in ways that the rule ignores."""
    letter = rows[0][1][0]
    if not (gist := _RULES[letter].gist) or any(text[0] != letter for _, text, _ in rows):
        return False
    return len({gist(*tag_and_detail(text)) for _, text, _ in rows}) == 1


def _outcomes(
    rule: CatalogRule, group: list[StoredForm], kind: str, code: Code
) -> Iterator[tuple[int, int, Sequence[int]]]:
    """Yield how many usages are at fault, how many passed, and forms that a run must judge."""
    if len(group) < rule.least:
        return
    heard = [form for form in group if not form.silencers]
    usages = usages_of(heard, kind)
    # A run that leaves out some rules counts the forms that they silence.
    is_partly_silenced = len(heard) < len(group)
    if rule.suspects:
        sets = list(rule.suspects(usages, code)) if len(usages) >= rule.least else []
        if is_partly_silenced:
            sets += rule.suspects(usages_of(group, kind), code)
        yield from ((0, 0, [at for usage in each for at in usage.forms]) for each in sets)
        return
    # A form that a trial has taken away stays a suspect, so that a run can tell what was before.
    verdicts = list(judge(rule.name, [each for each in usages if each.count], code, NO_EVIDENCE))
    at_fault = sum(verdict.wording is not None for verdict in verdicts)
    ids = [form.id for form in group] if at_fault or is_partly_silenced else []
    if ids or verdicts:
        yield at_fault, len(verdicts) - at_fault, ids


def suspects(store: Store, among: Collection[int] | None = None) -> Iterator[list[Suspects]]:
    """Yield the suspects of every group, or of those that have one `among` these forms.

    They come in portions, since a large catalog has more than would fit in memory.
    """
    kinds = sorted(kind for (kind,) in store.rows("SELECT DISTINCT kind FROM conflicts"))
    groups = ((kind, ids) for kind in kinds for ids in _joined(store, kind))
    if among is not None:
        wanted = frozenset(among)
        groups = ((kind, ids) for kind, ids in groups if not wanted.isdisjoint(ids))
    while portion := list(islice(groups, _GROUPS_IN_A_PORTION)):
        by_id = forms.forms_with(store, (form_id for _, ids in portion for form_id in ids))
        yield [Suspects(kind, [by_id[form_id] for form_id in ids]) for kind, ids in portion]


def _joined(store: Store, kind: str) -> Iterator[list[int]]:
    """Join the sets of one kind that share a suspect, so that it meets all its rivals."""
    leads_to: dict[int, int] = {}  # Within a joined set, every form leads in the end to one.

    def leader_of(form_id: int) -> int:
        while (following := leads_to.setdefault(form_id, form_id)) != form_id:
            leads_to[form_id] = leads_to[following]  # This shortens the way for next time.
            form_id = following
        return form_id

    sql = "SELECT suspects FROM conflicts WHERE kind = ? AND length(suspects)"
    for (packed,) in store.rows(sql, kind):
        first, *others = map(leader_of, array("q", packed))
        leads_to.update(dict.fromkeys(others, first))
    in_sets = array("q", sorted(leads_to, key=leader_of))
    leaders = array("q", map(leader_of, in_sets))
    leads_to.clear()
    for _, pairs in groupby(zip(leaders, in_sets, strict=True), itemgetter(0)):
        yield sorted(form_id for _, form_id in pairs)


def score_of(store: Store) -> Score:
    score: Score = Counter()
    sql = "SELECT rule, sum(at_fault), sum(passed) FROM conflicts GROUP BY rule"
    for rule, at_fault, passed in store.rows(sql):
        score[rule, True], score[rule, False] = at_fault, passed
    return score


def clear(store: Store) -> None:
    for table in ("forms", "members", "conflicts"):
        store.rows(f"DELETE FROM {table}")
