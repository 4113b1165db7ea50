"""What the catalog rules say in one run: the groups in conflict, judged under its choices."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.holding import Held
from filelint._lint.catalog_rule import Wording
from filelint._lint.groups import judge, withdrawn
from filelint._lint.linter import Collected, Linter
from filelint._lint.rivals import RIVALS
from filelint._store import forms
from filelint._store.examined import NO_FIELD, findable, uses_in
from filelint._store.records import ids_numbered

# By the id of a form: its usage, and each way in which it is at fault.
AtFault = dict[int, tuple[Collected, list[Wording]]]


class Verdicts(NamedTuple):
    at_fault: AtFault
    withdrawn: dict[str, str]  # the rules that could not judge these files, and why
    shown_up: AtFault  # the catalog's forms that are at fault only now that the batch is there


class _Listed(NamedTuple):
    """The fields that a baseline has at fault. A form that it lists stays the one to blame."""

    uses: Counter[tuple[str, int]]  # by the rule that lists them and the form's id

    def groups(self) -> set[int]:
        return {forms.group_of(form_id) for _, form_id in self.uses}

    def of(self, form: forms.StoredForm) -> int:
        return self.uses[form.usage[0], form.id]


def verdicts_on(
    held: Held, linter: Linter, notes: bool, baseline: Collection[Known] = ()
) -> Verdicts:
    """Judge the groups that may be at fault. Beside a catalog, only those that the batch has."""
    store = held.store
    listed = _listed_in(held, linter, baseline)
    groups = forms.groups_in_conflict(store) | listed.groups()
    in_batch = uses_in(store, held.ids.values()) if held.beside else Counter()
    if held.beside:
        groups &= set(map(forms.group_of, in_batch))
    dropped = withdrawn(forms.score_of(store), linter.names)
    rules = linter.names.difference(dropped) | ({RIVALS.name} if notes else set())
    at_fault: AtFault = {}
    shown_up: AtFault = {}
    for group in forms.forms_in(store, groups):
        counted = [f for f in group if f.usage[0] in rules and linter.names.isdisjoint(f.silencers)]
        now = _at_fault(counted, {f.id: f.uses for f in counted}, listed, in_batch, linter)
        at_fault |= now
        if held.beside and (own := _only_in_catalog(counted, now, listed, in_batch)):
            replaced = held.beside.replaced_uses
            earlier = {f.id: f.uses - in_batch[f.id] + replaced[f.id] for f in counted}
            before = _at_fault(counted, earlier, listed, {}, linter)
            shown_up |= {form_id: now[form_id] for form_id in own if form_id not in before}
    if held.beside:
        at_fault = {form_id: each for form_id, each in at_fault.items() if in_batch[form_id]}
    return Verdicts(at_fault, dropped, shown_up)


def _at_fault(
    group: list[forms.StoredForm],
    uses: Mapping[int, int],
    listed: _Listed,
    in_batch: Mapping[int, int],
    linter: Linter,
) -> AtFault:
    counts: Counter[Collected] = Counter()
    known: Counter[Collected] = Counter()
    new: Counter[Collected] = Counter()
    ids: dict[Collected, list[int]] = {}  # several, if only rules that are not run tell them apart
    for form in group:
        if uses[form.id] > 0:
            counts[form.usage] += uses[form.id]
            ids.setdefault(form.usage, []).append(form.id)
            if listed.uses:
                known[form.usage] += listed.of(form)
            if in_batch:
                new[form.usage] += in_batch.get(form.id, 0)
    at_fault: AtFault = {}
    for usage, wording in judge(counts, linter.code, known, new):
        for form_id in ids[usage] if wording else ():
            assert wording
            at_fault.setdefault(form_id, (usage, []))[1].append(wording)
    return at_fault


def _only_in_catalog(
    group: list[forms.StoredForm], at_fault: AtFault, listed: _Listed, in_batch: Counter[int]
) -> list[int]:
    return [
        form.id
        for form in group
        if form.id in at_fault and form.usage[0] != RIVALS.name
        if not (in_batch[form.id] or listed.of(form))
    ]


def _listed_in(held: Held, linter: Linter, baseline: Collection[Known]) -> _Listed:
    rules: dict[Known, list[str]] = {}  # by the entry without its rule
    for entry in baseline:
        rules.setdefault(entry._replace(rule=""), []).append(entry.rule)
    if not rules:
        return _Listed(Counter())
    return _Listed(Counter(_listed_uses(held, linter, rules)))


def _listed_uses(
    held: Held, linter: Linter, rules: Mapping[Known, Iterable[str]]
) -> Iterator[tuple[str, int]]:
    ids = iter(list(ids_numbered(held.store, {entry.record for entry in rules})))
    for found in (each for chunk in findable(held.store, ids) for each in chunk):
        item = found.record.item()
        for number, uses in groupby(found.uses(), itemgetter(0)):
            if number != NO_FIELD:
                listing = rules.get(Known.at(linter.point_at(item, number), item), ())
                yield from ((rule, form_id) for _, form_id in uses for rule in listing)
