"""What the catalog rules say in one run: the groups in conflict, judged under its choices."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain, groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.holding import Beside, Held
from filelint._lint.catalog_rule import Wording
from filelint._lint.evidence import MOST_WITNESSES
from filelint._lint.groups import groups_in, judge, withdrawn
from filelint._lint.linter import Collected, Linter
from filelint._lint.registry import READ_VOCABULARIES
from filelint._lint.rivals import RIVALS
from filelint._lint.vocabularies.uses import group_openings
from filelint._store import forms
from filelint._store.evidence import StoredEvidence
from filelint._store.examined import NO_FIELD, findable, uses_in
from filelint._store.forms import StoredForm
from filelint._store.records import ids_numbered, total_counts
from filelint._text.message import Template

_NO_FIELD_OF = Template(
    "vocabulary-unused",
    "The vocabulary {name} was not used, because no heading in these files belongs to it. Its "
    "name must be the code in $2, or lcsh, naf or mesh.",
)

# By the id of a form: its usage, and each rule that finds it at fault, with the wording.
AtFault = dict[int, tuple[Collected, list[tuple[str, Wording]]]]


class Verdicts(NamedTuple):
    at_fault: AtFault
    withdrawn: dict[str, str]  # the rules and vocabularies that could not judge the files, and why
    shown_up: AtFault  # the catalog's forms that are at fault only now that the batch is there


class _Listed(NamedTuple):
    """The fields that a baseline has at fault. A form that it lists stays the one to blame."""

    uses: Counter[tuple[str, int]]  # by the rule that lists them and the form's id


class _Ruling(NamedTuple):
    """One way in which one stored form is at fault."""

    form_id: int
    usage: Collected
    rule: str
    wording: Wording


class _Judging(NamedTuple):
    """The choices and the evidence of one run."""

    linter: Linter
    rules: frozenset[str]
    listed: _Listed
    evidence: StoredEvidence

    def verdicts(self, group: list[StoredForm], in_batch: Mapping[int, int]) -> list[_Ruling]:
        """Return what every rule that judges this group finds at fault, chosen or not."""
        counted = [f for f in group if f.uses > 0 and self.linter.names.isdisjoint(f.silencers)]
        usages = forms.usages_of(counted)
        for collected, usage in usages.items() if self.listed.uses or in_batch else ():
            known = sum(self.listed.uses[collected[0], form_id] for form_id in usage.forms)
            new = sum(in_batch.get(form_id, 0) for form_id in usage.forms)
            usages[collected] = usage._replace(known=known, new=new)
        by_id = {form.id: form.usage for form in counted}
        return [
            _Ruling(form_id, by_id[form_id], rule, wording)
            for gatherer, members in groups_in(usages)
            if gatherer in self.rules or gatherer == forms.LOOKED_UP_BY
            for rule, usage, wording in judge(gatherer, members, self.linter.code, self.evidence)
            for form_id in usage.forms
            if wording
        ]


def verdicts_on(
    held: Held, linter: Linter, notes: bool, baseline: Collection[Known] = ()
) -> Verdicts:
    """Judge the groups that may be at fault. Beside a catalog, only those that the batch has."""
    store = held.store
    in_batch = uses_in(store, held.ids.values()) if held.beside else Counter()
    batch_groups = set(map(forms.group_of, in_batch)) if held.beside else None
    suspects = list(forms.forms_with(store, forms.suspects(store, batch_groups)))
    rare = [form.id for group in suspects for form in group if form.uses <= MOST_WITNESSES]
    dropped = withdrawn(forms.score_of(store), linter.names)
    rules = linter.names.difference(dropped) | ({RIVALS.name} if notes else set())
    evidence = StoredEvidence(store, held.vocabularies, rare)
    judging = _Judging(linter, rules, _listed_in(held, linter, baseline), evidence)
    judged: Iterable[tuple[list[StoredForm], list[_Ruling]]]
    if held.vocabularies and not rules.isdisjoint(READ_VOCABULARIES):
        others = ([f for f in group if f.usage[0] != forms.LOOKED_UP_BY] for group in suspects)
        judged = chain(
            _looked_up(held, judging, batch_groups),
            ((group, judging.verdicts(group, in_batch)) for group in others),
        )
        dropped |= _unused_vocabularies(held)
    else:
        judged = ((group, judging.verdicts(group, in_batch)) for group in suspects)
    verdicts = Verdicts({}, dropped, {})
    for group, rulings in judged:
        chosen = [each for each in rulings if each.rule in rules]
        _add(verdicts.at_fault, [r for r in chosen if not held.beside or in_batch[r.form_id]])
        if held.beside:
            _add(verdicts.shown_up, _shown_up(group, chosen, judging, in_batch, held.beside))
    return verdicts


def _add(at_fault: AtFault, rulings: Iterable[_Ruling]) -> None:
    for form_id, usage, rule, wording in rulings:
        at_fault.setdefault(form_id, (usage, []))[1].append((rule, wording))


def _looked_up(
    held: Held, judging: _Judging, batch_groups: Collection[int] | None
) -> Iterator[tuple[list[StoredForm], list[_Ruling]]]:
    """Judge the headings that the vocabularies may not pass, and remember those that they do."""
    store = held.store
    contents = ascii(sorted((each.name, each.digest) for each in held.vocabularies))
    judged, passed = [], []
    with store.transaction():
        groups = forms.groups_to_look_up(store, contents) if batch_groups is None else batch_groups
        for group_id in groups:
            group, asked = forms.forms_to_look_up(store, group_id), judging.evidence.words_asked
            if rulings := judging.verdicts(group, {}):
                judged.append((group, rulings))
            elif batch_groups is None and judging.evidence.words_asked == asked:
                passed.append(group_id)  # If word counts had a say, any record could change it.
        forms.note_passed(store, passed)
    return iter(judged)


def _unused_vocabularies(held: Held) -> dict[str, str]:
    """A mistyped name would otherwise pass for a catalog with no faults."""
    if total_counts(held.store)["rows"]:
        return {}
    return {
        f"vocabulary {name}": str(_NO_FIELD_OF(name=name))
        for name in sorted({each.name for each in held.vocabularies})
        if not any(forms.has_group_beginning(held.store, each) for each in group_openings(name))
    }


def _shown_up(
    group: list[StoredForm],
    rulings: list[_Ruling],
    judging: _Judging,
    in_batch: Counter[int],
    beside: Beside,
) -> list[_Ruling]:
    """Return the rulings on the catalog's own forms that it would not have without the batch."""
    own = [
        each
        for each in rulings
        if each.rule != RIVALS.name
        if not (in_batch[each.form_id] or judging.listed.uses[each.usage[0], each.form_id])
    ]
    if not own:
        return []
    earlier = [f._replace(uses=f.uses - in_batch[f.id] + beside.replaced_uses[f.id]) for f in group]
    before = {(each.form_id, each.rule) for each in judging.verdicts(earlier, {})}
    return [each for each in own if (each.form_id, each.rule) not in before]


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
