"""Findings gathered into cases. A case is one question for a review, with all its records."""

from collections.abc import Iterable, Iterator
from itertools import chain, groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._jobs.change.decided import has_only_a_rival
from filelint._jobs.check.gain import Weighed
from filelint._jobs.decisions.decisions import Decision, Decisions, Item, item_of
from filelint._jobs.report.fixes import Fixes
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._store.spill import Sorter
from filelint._text.message import Message

# The parts of a report. Only the first asks for a decision. "earlier" holds what an earlier
# review decided on, and the records still have.
PARTS = ("decide", "earlier", "safe", "damage", "note")

MOST_LISTED = 100  # findings under one case
_MOST_LISTED_OF_A_NOTE = 20
HELD = 30_000  # findings or cases in memory


class Case(NamedTuple):
    item: Item
    part: str
    finding: Finding  # the most serious, which stands for all
    earlier: Decision | None
    listed: list[Finding]  # the first of its findings, in file order
    files: list[str]
    records: int
    fields: int
    # Of its fields:
    copies: int  # those with the very heading of `finding`
    new: int  # those that no baseline has
    misfiled: int  # those that readers find out of place
    moved: int  # those that are out of place under the filing code, whatever a system does
    fixed: int  # those that the list of changes corrects
    gain: float
    declined: Message | None  # why a fix that was wanted is not made
    other_form: Finding | None = None  # of a split in which both forms are flagged

    @property
    def ids(self) -> list[str]:
        """The ids of its findings."""
        items = [self.item, item_of(self.other_form)] if self.other_form else [self.item]
        return list(dict.fromkeys(item.id for item in items))


def forms_that_stay(findings: Iterable[Weighed], fixes: Fixes) -> set[tuple[str, ...]]:
    """Of two forms that are each flagged for the other, only one is in the wrong place.

    That is the one which a decision changes, or else the first. Return the others.
    """
    moving: dict[frozenset[str], tuple[str, ...]] = {}
    for each in findings:
        forms = _open_question(each.finding)
        if forms and (frozenset(forms) not in moving or fixes.corrects(each)):
            moving[frozenset(forms)] = forms
    return {forms[::-1] for forms in moving.values()}


def counted_once(each: Weighed, staying: set[tuple[str, ...]]) -> Weighed:
    return each._replace(misfiles=False) if _open_question(each.finding) in staying else each


def _open_question(finding: Finding) -> tuple[str, ...]:
    """Return its own form and the rival, if it is a split for which neither is proposed."""
    is_open = finding.rule == "split-heading" and has_only_a_rival(finding)
    return tuple(form.text for form in finding.forms[:2]) if is_open else ()


def cases_of(
    findings: Iterable[tuple[Weighed, bool]], decisions: Decisions, fixes: Fixes
) -> Iterator[Case]:
    """The findings come in file order, each with whether a baseline has it."""
    with Sorter[tuple[Item, Weighed, bool]](itemgetter(0), HELD) as by_item:
        by_item.extend((item_of(each.finding), each, is_known) for each, is_known in findings)
        yield from _paired(
            _case(item, (each[1:] for each in same), decisions, fixes)
            for item, same in groupby(by_item, itemgetter(0))
        )


def _part_of(each: Weighed, fixes: Fixes) -> str:
    """Whatever is fixed without a decision is under "safe", even a note."""
    finding = each.finding
    if finding.field is None:
        return "damage"
    if finding.fix == "safe" and fixes.corrects(each):
        return "safe"
    return "note" if finding.severity == "note" else "decide"


def _case(
    item: Item, same: Iterator[tuple[Weighed, bool]], decisions: Decisions, fixes: Fixes
) -> Case:
    def rank(each: Weighed) -> tuple[int, bool, int]:
        finding = each.finding
        part = PARTS.index(_part_of(each, fixes))
        return part, not finding.moves_in_system, SEVERITIES.index(finding.severity)

    first = next(same)
    chief, best_rank = first[0], rank(first[0])
    fields = new = misfiled = moved = fixed = records = 0
    gain, last_place = 0.0, None
    listed: list[Finding] = []
    files: dict[str, None] = {}
    copies: dict[str, int] = {}
    # Forms that differ only in their coding or numbering have one item between them.
    by_forms: dict[tuple[str, ...], Finding] = {}
    for each, is_known in chain([first], same):
        finding = each.finding
        if fields and (own_rank := rank(each)) < best_rank:
            chief, best_rank = each, own_rank
        if forms := _open_question(finding):
            by_forms.setdefault(forms, finding)
        heading = plain_heading(finding.heading)
        copies[heading] = copies.get(heading, 0) + 1
        fields, new, gain = fields + 1, new + (not is_known), gain + each.gain
        misfiled, moved = misfiled + each.is_misfiled, moved + each.misfiles
        fixed += fixes.corrects(each)
        if (finding.file, finding.position) != last_place:
            last_place, records = (finding.file, finding.position), records + 1
            files[finding.file] = None
        if len(listed) < MOST_LISTED:
            listed.append(finding)
    earlier, part = decisions.of(chief.finding), PARTS[best_rank[0]]
    if earlier and earlier.mark != "open":
        part = "earlier"
    return Case(
        item=item,
        part=part,
        finding=chief.finding,
        earlier=earlier,
        listed=listed[:_MOST_LISTED_OF_A_NOTE] if part == "note" else listed,
        files=list(files),
        records=records,
        fields=fields,
        copies=copies[plain_heading(chief.finding.heading)],
        new=new,
        misfiled=misfiled,
        moved=moved,
        fixed=fixed,
        gain=gain,
        declined=fixes.why_declined(chief.finding),
        other_form=by_forms.get(_open_question(chief.finding)[::-1]),
    )


def _paired(cases: Iterable[Case]) -> Iterator[Case]:
    """Where two forms are each flagged for the other, the review has one question: which form?"""
    waiting: dict[tuple[str, ...], Case] = {}
    for case in cases:
        forms = _open_question(case.finding)
        if case.other_form or not forms:
            yield case
        elif other := waiting.pop(forms[::-1], None):
            yield _joined(case, other) if case.earlier else _joined(other, case)
        elif waiting.setdefault(forms, case) is not case:
            yield case
    yield from waiting.values()


def _joined(case: Case, other: Case) -> Case:
    """The decision is stored under the item of `case`."""
    return case._replace(
        part=case.part if case.part == "earlier" else min(case.part, other.part, key=PARTS.index),
        listed=[*case.listed, *other.listed],
        files=list(dict.fromkeys([*case.files, *other.files])),
        records=case.records + other.records,
        fields=case.fields + other.fields,
        new=case.new + other.new,
        misfiled=case.misfiled + other.misfiled,
        moved=case.moved + other.moved,
        fixed=case.fixed + other.fixed,
        # Only one of the forms will move.
        gain=min(case.gain, other.gain),
        other_form=other.finding,
    )
