"""Findings gathered by heading, and headings by cause, as many as a report can hold.

A case is one `Item` of the decisions, with all its records. An item of the agenda is the cases that
have one cause, which a meeting can decide at once.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import chain, groupby
from operator import attrgetter, itemgetter
from typing import NamedTuple

from filelint._jobs.check.gain import Weighed
from filelint._jobs.decisions.decisions import Decision, Decisions, Item, can_be_applied, item_of
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._record import Cell
from filelint._store.spill import Sorter

# Only the first asks anything of the meeting. Earlier: marked at an earlier one, and still found.
PARTS = ("decide", "earlier", "mend", "damage", "note")

SHORT = 20  # decisions on the short agenda
_FEW_MORE = 5  # are not worth a second list
MOST_CASES = 3000
_MOST_OF_A_CAUSE = {"decide": 1000, "earlier": 1000, "mend": 200, "damage": 50, "note": 100}
_MOST_ITEMS = 1000  # of a part
_SAMPLE = 10  # cases of every cause, before any has more
MOST_RECORDS = 100  # listed under one case
_MOST_OTHERS = 5  # headings listed under one case, beside the one that stands for it
_HELD = 30_000  # findings in memory

_NOT_LETTERS, _YEARS = re.compile(r"[\W\d]"), re.compile(r"\d+")
_SLIP = 2  # letters
_RARE = 10  # A form is a stray if its rival has so many times its entries.


class Occurrence(NamedTuple):
    file: str
    position: int
    record: str | None
    system_number: str | None
    title: str
    tag: str | None
    line: int | None
    cell: Cell | None


class Case(NamedTuple):
    item: Item
    part: str
    finding: Finding  # the gravest, which stands for all
    earlier: Decision | None
    mendable: bool
    fields: int
    copies: int  # the fields that have that very heading
    others: list[str]  # the first of the other headings, where the words at issue are in several
    unlisted: int  # fields with yet other headings
    new: int  # of the fields, those that no baseline has
    misfiled: int  # and those that are out of place
    gain: float
    records: int
    listed: list[Occurrence]  # the first of the records
    files: list[str]


class AgendaItem(NamedTuple):
    part: str
    rule: str
    cases: list[Case]  # those that are shown, the greatest gain first
    headings: int  # the cases in all; and of them all:
    fields: int
    misfiled: int
    gain: float

    @property
    def left_out(self) -> int:
        return self.headings - len(self.cases)


class Agenda(NamedTuple):
    items: list[AgendaItem]  # in the order of the report
    counts: Counter[str]  # of all the items, held or not, by part
    cases: Counter[tuple[str, str]]  # likewise, by part and rule
    faults: int  # the findings in all the items to decide
    unmended: set[tuple[str, str]]  # rule and heading of earlier decisions that are still found


def agenda_of(findings: Iterable[tuple[Weighed, bool]], decisions: Decisions) -> Agenda:
    """The agenda for findings in file order, each with whether a baseline has it."""
    decided = {each.item[:2] for each in decisions.all}
    agenda = Agenda([], Counter(), Counter(), 0, set())
    held: dict[str, list[AgendaItem]] = {part: [] for part in PARTS}
    faults = 0
    with (
        Sorter[tuple[Item, Weighed, bool]](itemgetter(0), _HELD) as by_item,
        Sorter[tuple[tuple[str, ...], Case]](itemgetter(0), _HELD) as by_cause,
    ):
        by_item.extend((item_of(each.finding), each, known) for each, known in findings)
        for item, same in groupby(by_item, itemgetter(0)):
            case = _case(item, decisions.on(item), (each[1:] for each in same))
            by_cause.add((_cause(case), case))
            if item[:2] in decided:
                agenda.unmended.add(item[:2])
        for (part, rule, *_), cases in groupby(by_cause, itemgetter(0)):
            gathered = _item(part, rule, map(itemgetter(1), cases))
            agenda.counts[part] += 1
            agenda.cases[part, rule] += gathered.headings
            faults += gathered.fields * (part == "decide")
            held[part].append(gathered)
            if len(held[part]) >= 2 * _MOST_ITEMS:
                held[part] = in_order(held[part])[:_MOST_ITEMS]
    items = [item for part in PARTS for item in in_order(held[part])[:_MOST_ITEMS]]
    return agenda._replace(items=trimmed(items, MOST_CASES), faults=faults)


def in_order(items: Iterable[AgendaItem]) -> list[AgendaItem]:
    """In each part: what moves in the library's system, notes with a rival form, the most gain."""

    def place(item: AgendaItem) -> tuple[int, int, bool, float]:
        finding = item.cases[0].finding
        # Where there is no telling what the system does, the code's word is the best there is.
        may_move = bool(finding.effect and finding.effect.moves is None and item.misfiled)
        in_system = 0 if finding.moves_in_system else 1 if may_move else 2
        lacks_rival = item.part == "note" and not finding.forms
        return PARTS.index(item.part), in_system, lacks_rival, -item.gain

    return sorted(items, key=place)


def short_length(decisions: int) -> int:
    return decisions if decisions <= SHORT + _FEW_MORE else SHORT


def trimmed(items: list[AgendaItem], most: int) -> list[AgendaItem]:
    """With at most so many cases: a sample of all that is shown, then the short agenda whole."""

    def priority(place: tuple[int, int]) -> tuple[int, int, int]:
        number, turn = place
        part = items[number].part
        if part == "decide" and number >= SHORT + _FEW_MORE:
            return 2, turn // _SAMPLE, number
        return 0 if turn < _SAMPLE else 1 if part in ("decide", "earlier") else 3, turn, number

    places = ((n, turn) for n, item in enumerate(items) for turn in range(len(item.cases)))
    kept = Counter(number for number, _ in sorted(places, key=priority)[:most])
    return [item._replace(cases=item.cases[: kept[n]]) for n, item in enumerate(items) if kept[n]]


def part_of(finding: Finding) -> str:
    """All that --fix changes unasked is under "mend", notes too."""
    if finding.field is None:
        return "damage"
    if finding.fix == "safe":
        return "mend"
    return "note" if finding.severity == "note" else "decide"


def _cause(case: Case) -> tuple[str, ...]:
    """What the cases of one item share."""
    finding, (rule, _, old, new) = case.finding, case.item
    if case.earlier and case.part == "earlier":
        return case.part, "", "mend" if case.mendable else "hand"
    if case.part in ("mend", "note"):
        return case.part, rule, str(finding.moves_in_system), str(bool(finding.forms))
    shared = case.part, rule, str(finding.effect and finding.effect.moves)
    if finding.forms and _is_a_habit(finding):
        return *shared, finding.cause, str(can_be_applied(finding))
    if finding.forms and finding.forms[1].entries < _RARE * finding.forms[0].entries:
        # Which of two spellings is right is a question of its own, unless many differ alike.
        is_word = max(len(old), len(new)) > _SLIP and not any(map(str.isdigit, old + new))
        return *shared, *((old, new) if is_word else (f.text for f in finding.forms))
    remedy = finding.remedy.cause if finding.remedy else ""
    if finding.field and finding.proposed and finding.proposed.data == finding.field.data:
        remedy = ""  # What is wrong with the indicator is all that they share.
    return *shared, finding.cause, remedy, f"{can_be_applied(finding)} {finding.severity}"


def _is_a_habit(finding: Finding) -> bool:
    """Do two forms have the same words, and differ in coding, numbering or fuller dates?"""
    if all(form.text != finding.about for form in finding.forms):  # They are only described.
        return True
    own, rival = (_NOT_LETTERS.sub("", form.text) for form in finding.forms)
    years, rival_years = (set(_YEARS.findall(form.text)) for form in finding.forms)
    return own == rival and years < rival_years


def _item(part: str, rule: str, cases: Iterable[Case]) -> AgendaItem:
    headings = fields = misfiled = 0
    gain = 0.0

    def counted() -> Iterator[Case]:
        nonlocal headings, fields, misfiled, gain
        for case in cases:
            headings, fields = headings + 1, fields + case.fields
            misfiled, gain = misfiled + case.misfiled, gain + case.gain
            yield case

    shown = nlargest(_MOST_OF_A_CAUSE[part], counted(), key=attrgetter("gain"))
    return AgendaItem(part, rule, shown, headings, fields, misfiled, gain)


def _named(finding: Finding) -> str:
    """Its heading, or the whole field where that has no heading."""
    return plain_heading(finding.heading or finding.shown)


def _case(item: Item, earlier: Decision | None, same: Iterator[tuple[Weighed, bool]]) -> Case:
    def gravity(each: Weighed) -> tuple[int, bool, int]:
        finding = each.finding
        part, severity = PARTS.index(part_of(finding)), SEVERITIES.index(finding.severity)
        return part, not finding.moves_in_system, severity

    first = next(same)
    gravest = first[0]
    fields = new = misfiled = records = 0
    gain = 0.0
    listed: list[Occurrence] = []
    files: dict[str, None] = {}
    headings: Counter[str] = Counter()
    last = None
    for each, known in chain([first], same):
        gravest, finding = min(gravest, each, key=gravity), each.finding
        heading = _named(finding)
        if heading in headings or len(headings) <= _MOST_OTHERS or each is gravest:
            headings[heading] += 1
        fields, new = fields + 1, new + (not known)
        misfiled, gain = misfiled + each.misfiles, gain + each.gain
        if (place := (finding.file, finding.position)) != last:
            last = place
            records += 1
            files[finding.file] = None
            if len(listed) < MOST_RECORDS:
                listed.append(Occurrence._make(getattr(finding, n) for n in Occurrence._fields))
    copies = headings.pop(_named(gravest.finding))
    others = list(headings)[:_MOST_OTHERS]
    return Case(
        item=item,
        part="earlier" if earlier and earlier.mark != "open" else part_of(gravest.finding),
        finding=gravest.finding,
        earlier=earlier,
        mendable=gravest.mendable,
        fields=fields,
        copies=copies,
        others=others,
        unlisted=fields - copies - sum(headings[each] for each in others),
        new=new,
        misfiled=misfiled,
        gain=gain,
        records=records,
        listed=listed,
        files=list(files),
    )
