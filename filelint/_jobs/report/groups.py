"""Cases gathered by cause, as many as a report can hold. A review can decide a group at once."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from filelint._jobs.decisions.decisions import can_be_applied
from filelint._jobs.report.cases import HELD, PARTS, Case
from filelint._lint.finding import Finding
from filelint._store.spill import Sorter

SHORT = 20  # decisions that are shown before "more"
FEW_MORE = 5  # So few more are not worth hiding.
MOST_CASES = 3000
_MOST_IN_A_GROUP = {"decide": 1000, "earlier": 1000, "safe": 200, "damage": 50, "note": 100}
_MOST_GROUPS = 1000  # in one part
_SAMPLE = 10  # Every group gets this many cases before any group gets more.

_NOT_LETTERS, _YEARS = re.compile(r"[\W\d]"), re.compile(r"\d+")
_LONGEST_TYPO = 2  # letters
_RARE = 10  # A form is a stray if its rival has this many times its entries.


class Group(NamedTuple):
    part: str
    rule: str  # empty in the part "earlier", which is not divided by check
    cases: list[Case]  # those that are shown, the greatest gain first
    # Of all its cases, shown or not:
    headings: int
    fields: int
    misfiled: int
    gain: float

    @property
    def left_out(self) -> int:
        return self.headings - len(self.cases)


class Grouping(NamedTuple):
    groups: list[Group]  # in the order of the report
    decisions: int  # the groups to decide on, shown or not
    cases: Counter[tuple[str, str]]  # shown or not, by part and check


def grouped(cases: Iterable[Case]) -> Grouping:
    kept: dict[str, list[Group]] = {part: [] for part in PARTS}
    counts: Counter[tuple[str, str]] = Counter()
    decisions = 0
    with Sorter[tuple[tuple[str, ...], Case]](itemgetter(0), HELD) as by_cause:
        by_cause.extend((_cause(case), case) for case in cases)
        for (part, rule, *_), same in groupby(by_cause, itemgetter(0)):
            group = _group(part, rule, map(itemgetter(1), same))
            decisions += part == "decide"
            counts[part, rule] += group.headings
            kept[part].append(group)
            if len(kept[part]) >= 2 * _MOST_GROUPS:
                kept[part] = in_order(kept[part])[:_MOST_GROUPS]
    groups = [group for part in PARTS for group in in_order(kept[part])[:_MOST_GROUPS]]
    return Grouping(trimmed(groups, MOST_CASES), decisions, counts)


def in_order(groups: Iterable[Group]) -> list[Group]:
    """In each part, what is misfiled comes first, and then what gains most."""

    def rank(group: Group) -> tuple[int, bool, bool, bool, float]:
        finding = group.cases[0].finding
        is_plain_note = group.part == "note" and not finding.forms
        return (
            PARTS.index(group.part),
            not group.misfiled,
            not finding.moves_in_system,
            is_plain_note,
            -group.gain,
        )

    return sorted(groups, key=rank)


def trimmed(groups: list[Group], most: int) -> list[Group]:
    """Keep at most so many cases: a sample of each group, then all of the first decisions."""

    def priority(place: tuple[int, int]) -> tuple[int, int, int]:
        number, turn = place
        part = groups[number].part
        if part == "decide" and number >= SHORT + FEW_MORE:
            return 2, turn // _SAMPLE, number
        if turn < _SAMPLE:
            return 0, turn, number
        return 1 if part in ("decide", "earlier") else 3, turn, number

    places = ((n, turn) for n, group in enumerate(groups) for turn in range(len(group.cases)))
    kept = Counter(number for number, _ in sorted(places, key=priority)[:most])
    return [each._replace(cases=each.cases[: kept[n]]) for n, each in enumerate(groups) if kept[n]]


def _cause(case: Case) -> tuple[str, ...]:
    """Return what the cases of one group share, beginning with its part and its check."""
    finding, item = case.finding, case.item
    if case.part == "earlier":
        return case.part, "", "by filelint" if case.fixed else "by hand"
    if case.part == "safe":
        return case.part, item.rule, str(bool(case.misfiled))
    if case.part == "note":
        return case.part, item.rule, str(finding.moves_in_system), str(bool(finding.forms))
    in_system = finding.effect.moves if finding.effect else None
    shared = case.part, item.rule, str(in_system), str(bool(case.declined))
    if case.other_form:  # With no proposal, no one decision fits several pairs.
        return *shared, *(form.text for form in finding.forms)
    if finding.forms and _is_a_habit(finding):
        return *shared, finding.cause, str(can_be_applied(finding))
    if finding.forms and finding.forms[1].entries < _RARE * finding.forms[0].entries:
        # Which of two spellings is right is a question of its own, unless many differ alike.
        change = item.old, item.new
        is_word = max(map(len, change)) > _LONGEST_TYPO and not _YEARS.search("".join(change))
        return *shared, *(change if is_word else (form.text for form in finding.forms))
    remedy = finding.remedy.cause if finding.remedy else ""
    if finding.field and finding.proposed and finding.proposed.data == finding.field.data:
        remedy = ""  # What is wrong with the indicator is all that they share.
    return *shared, finding.cause, remedy, str(can_be_applied(finding)), finding.severity


def _is_a_habit(finding: Finding) -> bool:
    """Do two forms have the same words, and differ in coding, numbering or fuller dates?"""
    if all(form.text != finding.about for form in finding.forms):  # They are only described.
        return True
    own, rival = (_NOT_LETTERS.sub("", form.text) for form in finding.forms)
    years, rival_years = (set(_YEARS.findall(form.text)) for form in finding.forms)
    return own == rival and years < rival_years


def _group(part: str, rule: str, cases: Iterable[Case]) -> Group:
    headings = fields = misfiled = 0
    gain = 0.0

    def counted() -> Iterator[Case]:
        nonlocal headings, fields, misfiled, gain
        for case in cases:
            headings, fields = headings + 1, fields + case.fields
            misfiled, gain = misfiled + case.misfiled, gain + case.gain
            yield case

    shown = nlargest(_MOST_IN_A_GROUP[part], counted(), key=attrgetter("gain"))
    return Group(part, rule, shown, headings, fields, misfiled, gain)
