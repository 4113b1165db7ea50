"""What the catalog rules say in one run: the groups in conflict, judged under its choices."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import chain, groupby, islice
from operator import itemgetter
from typing import NamedTuple

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.holding import ComparedCatalog, Held
from filelint._lint.catalog_rule import Wording
from filelint._lint.evidence import MOST_WITNESSES
from filelint._lint.groups import COMPARING, judge, withdrawn
from filelint._lint.linter import Collected, Linter
from filelint._lint.registry import READ_VOCABULARIES
from filelint._lint.rivals import RIVALS
from filelint._lint.vocabularies.lookup import first_key, plainly_passes
from filelint._lint.vocabularies.uses import group_openings
from filelint._store import conflicts, forms, lookups
from filelint._store.conflicts import Suspects
from filelint._store.evidence import StoredEvidence
from filelint._store.examined import NO_FIELD, findable, uses_in
from filelint._store.forms import FormRow
from filelint._store.lookups import LOOKED_UP_BY
from filelint._store.records import ids_numbered, total_counts
from filelint._text.message import Template

_GROUPS_AT_ONCE = 10_000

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


# How many fields a baseline has at fault, by the rule that lists them and the form's id.
_Listed = Counter[tuple[str, int]]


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

    def rulings(self, group: Suspects, in_batch: Mapping[int, int]) -> list[_Ruling]:
        """Return what every rule that judges this group finds at fault, chosen or not."""
        gatherer, names = group.forms[0].usage[0], self.linter.names
        if gatherer not in self.rules and gatherer != LOOKED_UP_BY:
            return []
        counted = {f.id: f for f in group.forms if f.uses > 0 and names.isdisjoint(f.silencers)}
        usages = forms.usages_of(counted.values(), group.kind)
        if self.listed or in_batch:
            usages = [
                usage._replace(
                    known=sum(self.listed[gatherer, form_id] for form_id in usage.forms),
                    new=sum(in_batch.get(form_id, 0) for form_id in usage.forms),
                )
                for usage in usages
            ]
        return [
            _Ruling(form_id, counted[form_id].usage, rule, wording)
            for rule, usage, wording in judge(gatherer, usages, self.linter.code, self.evidence)
            if wording
            for form_id in usage.forms
        ]


def verdicts_on(
    held: Held, linter: Linter, notes: bool, baseline: Collection[Known] = ()
) -> Verdicts:
    """Judge the groups that may be at fault. Beside a catalog, only those that the batch has."""
    store = held.store
    in_batch = uses_in(store, held.ids.values()) if held.beside else Counter()
    among = in_batch if held.beside else None
    evidence = StoredEvidence(store, held.vocabularies)
    groups = _with_witnesses(conflicts.suspects(store, among), evidence)
    dropped = withdrawn(conflicts.score_of(store), linter.names)
    rules = linter.names.difference(dropped) | ({RIVALS.name} if notes else set())
    judging = _Judging(linter, rules, _listed_in(held, linter, baseline), evidence)
    looked_up: list[tuple[Suspects, list[_Ruling]]] = []
    if held.vocabularies and not rules.isdisjoint(READ_VOCABULARIES):
        groups = (group for group in groups if group.forms[0].usage[0] != LOOKED_UP_BY)
        looked_up = _looked_up(held, judging, among)
        dropped |= _unused_vocabularies(held)
    verdicts = Verdicts({}, dropped, {})
    judged = ((group, judging.rulings(group, in_batch)) for group in groups)
    for group, rulings in chain(looked_up, judged):
        chosen = [each for each in rulings if each.rule in rules]
        _add(verdicts.at_fault, [r for r in chosen if among is None or r.form_id in among])
        if held.beside:
            _add(verdicts.shown_up, _shown_up(group, chosen, judging, in_batch, held.beside))
    _add(verdicts.at_fault, _on_rare_forms(held, judging, among))
    return verdicts


def _with_witnesses(
    portions: Iterable[list[Suspects]], evidence: StoredEvidence
) -> Iterator[Suspects]:
    """Yield each group while the evidence has the records of its rare forms."""
    for groups in portions:
        stored = (form for group in groups for form in group.forms)
        evidence.prepare_for([form.id for form in stored if form.uses <= MOST_WITNESSES])
        yield from groups


def _on_rare_forms(
    held: Held, judging: _Judging, among: Collection[int] | None
) -> Iterator[_Ruling]:
    for name, rule in COMPARING.items():
        if not (rule.rare_forms_of and name in judging.rules):
            continue
        stored = forms.rare_forms(held.store, *rule.rare_forms_of, among)
        while rare := {form.id: form for form in islice(stored, _GROUPS_AT_ONCE)}:
            usages = forms.usages_of(rare.values())
            for usage, wording in rule.judge(usages, judging.linter.code, judging.evidence):
                if wording:
                    yield _Ruling(usage.forms[0], rare[usage.forms[0]].usage, name, wording)


def _add(at_fault: AtFault, rulings: Iterable[_Ruling]) -> None:
    for form_id, usage, rule, wording in rulings:
        at_fault.setdefault(form_id, (usage, []))[1].append((rule, wording))


def _looked_up(
    held: Held, judging: _Judging, among: Collection[int] | None
) -> list[tuple[Suspects, list[_Ruling]]]:
    """Judge the headings that the vocabularies may not pass, and remember those that they do."""
    store, evidence = held.store, judging.evidence
    contents = ascii(sorted((each.name, each.digest) for each in held.vocabularies))
    at_fault, passed = [], []
    with store.transaction():
        if among is None:
            to_look_up = lookups.groups_to_look_up(store, contents)
        else:
            to_look_up = lookups.groups_with(store, among)
        for group_id, rows, is_plain in _screened(to_look_up, held, evidence):
            asked, judged = evidence.words_asked, []
            if not is_plain:
                groups = (Suspects("", each) for each in lookups.by_name(rows))
                judged = [(each, found) for each in groups if (found := judging.rulings(each, {}))]
            at_fault += judged
            # If word counts had a say, a change to any record could change the verdict.
            if among is None and not judged and evidence.words_asked == asked:
                passed.append(group_id)
        lookups.note_passed(store, passed)
    return at_fault


def _screened(
    groups: Iterator[tuple[int, list[FormRow]]], held: Held, evidence: StoredEvidence
) -> Iterator[tuple[int, list[FormRow], bool]]:
    """Yield each group, and whether all its headings plainly pass."""
    while chunk := list(islice(groups, _GROUPS_AT_ONCE)):
        usages = [[forms.tag_and_detail(text) for _, text, _ in rows] for _, rows in chunk]
        keys = [first_key(detail) for own in usages for _, detail in own]
        for vocabulary in held.vocabularies:
            vocabulary.fetch(keys)
        for (group_id, rows), own in zip(chunk, usages, strict=True):
            yield group_id, rows, all(plainly_passes(*usage, evidence) for usage in own)


def _unused_vocabularies(held: Held) -> dict[str, str]:
    """A mistyped name would otherwise pass for a catalog with no faults."""
    if total_counts(held.store)["rows"]:
        return {}
    return {
        f"vocabulary {name}": str(_NO_FIELD_OF(name=name))
        for name in sorted({each.name for each in held.vocabularies})
        if not any(
            forms.has_group_beginning(held.store, LOOKED_UP_BY, each)
            for each in group_openings(name)
        )
    }


def _shown_up(
    group: Suspects,
    rulings: list[_Ruling],
    judging: _Judging,
    in_batch: Counter[int],
    beside: ComparedCatalog,
) -> list[_Ruling]:
    """Return the rulings on the catalog's own forms that it would not have without the batch."""
    own = [
        each
        for each in rulings
        if each.rule != RIVALS.name
        if not (in_batch[each.form_id] or judging.listed[each.usage[0], each.form_id])
    ]
    if not own:
        return []
    replaced = beside.replaced_uses
    earlier = [f._replace(uses=f.uses - in_batch[f.id] + replaced[f.id]) for f in group.forms]
    before = {(r.form_id, r.rule) for r in judging.rulings(group._replace(forms=earlier), {})}
    return [each for each in own if (each.form_id, each.rule) not in before]


def _listed_in(held: Held, linter: Linter, baseline: Collection[Known]) -> _Listed:
    rules: dict[Known, list[str]] = {}  # by the entry without its rule
    for entry in baseline:
        rules.setdefault(entry._replace(rule=""), []).append(entry.rule)
    if not rules:
        return Counter()
    return Counter(_listed_uses(held, linter, rules))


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
