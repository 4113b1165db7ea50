"""All that the report tells a review: the figures, and each decision with its evidence."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.gain import Weighed
from filelint._jobs.check.holding import Held
from filelint._jobs.check.run import Consulted, Run
from filelint._jobs.decisions.decisions import Decisions, Item, Summary
from filelint._jobs.report.cases import Case, cases_of, counted_once, forms_that_stay
from filelint._jobs.report.fixes import Fixes, place_of
from filelint._jobs.report.groups import Group, Grouping, grouped
from filelint._jobs.report.outcomes import Outcomes, SameAsReviewed, outcomes_of
from filelint._lint.registry import NEED_AUTHORITIES
from filelint._orders.explanation import Explanation
from filelint._settings import Settings
from filelint._text.search_words import search_words

_MOST_RESOLVED = 200  # that are listed


class Since(NamedTuple):
    """What has changed since a baseline, counted in findings."""

    new: int
    resolved: int
    listed: list[Known]  # the first of those resolved
    absent: int  # in records that were not among those checked


class Figures(NamedTuple):
    findings: Counter[tuple[str, str]]  # by check and severity, as `check` counts them
    misfiled: int  # fields that a fault puts out of place
    misfiled_fixed: int  # those of them that the list of changes corrects
    misfiled_by_system: int  # other fields, which only the library's system puts out of place
    is_damaged: bool


class PlaceInOrder(NamedTuple):
    """A heading among the catalog's own."""

    before: list[str]
    explanation: Explanation
    files_as: str  # in the heading's own script, where its romanization is too rough to read
    after: list[str]
    joins: int  # other entries that stand under it


class Places(NamedTuple):
    now: PlaceInOrder
    corrected: PlaceInOrder | None  # None without a suggestion
    is_by_systems: bool  # `now` is where catalog systems file it, and the code files it elsewhere


class Review(NamedTuple):
    settings: Settings
    files: dict[str, Counter[str]]  # as Run has them
    figures: Figures
    fixes: Fixes
    grouping: Grouping
    since: Since | None
    consulted: Consulted | None
    decisions: Decisions  # of earlier reviews
    outcomes: Outcomes
    wanting_authorities: list[str]  # the checks that were not run for want of authority records
    withdrawn: list[str]  # for each check that could not judge these files, the reason
    unmatched: list[tuple[str, int]]  # headings that their vocabulary lacks, each with its fields
    # These two need the keys of the whole catalog. places.py adds them.
    distances: Mapping[Item, int] = {}  # how many entries a suggestion takes its heading past
    places: Mapping[Item, Places] = {}

    @property
    def totals(self) -> Counter[str]:
        return sum(self.files.values(), Counter())

    def farthest(self, group: Group) -> int:
        """Return the most entries that any heading of the group would move past."""
        return max(self.distances.get(case.item, 0) for case in group.cases)

    @property
    def summary(self) -> Summary:
        size = self.totals["records"] + self.totals["rows"]
        return Summary(_order_of(self.settings), size, self.figures.misfiled)


def review_of(run: Run, held: Held, decisions: Decisions) -> Review:
    """The run is a preview, whose findings are rendered by `weighed`."""
    settings, fixes, before = run.settings, Fixes(run.changes), decisions.header.summary
    decided = {each.item[:2] for each in decisions.all}
    still_found: set[tuple[str, str]] = set()

    unmatched: Counter[str] = Counter()

    def noted(cases: Iterable[Case]) -> Iterator[Case]:
        for case in cases:
            items = [case.item, case.earlier.item] if case.earlier else [case.item]
            still_found.update(decided.intersection(item[:2] for item in items))
            if case.item.rule == "unmatched-heading":
                unmatched[case.item.heading] += case.fields
            yield case

    staying = forms_that_stay((each for each, _ in run.all_findings()), fixes)

    def counted() -> Iterator[tuple[Weighed, bool]]:
        return ((counted_once(each, staying), is_known) for each, is_known in run.all_findings())

    grouping = grouped(noted(cases_of(counted(), decisions, fixes)))
    size = run.size
    comparison = SameAsReviewed(
        has_same_order=before is not None and before.order == _order_of(settings),
        has_same_size=before is not None and before.records == size,
    )
    findings = (each.finding for each, _ in run.all_findings())
    return Review(
        settings=settings,
        files=run.files,
        figures=_figures((each for each, _ in counted()), fixes),
        fixes=fixes,
        grouping=grouping,
        since=_since(run) if run.baseline else None,
        consulted=run.consulted,
        decisions=decisions,
        outcomes=outcomes_of(decisions, still_found, findings, run.rules, fixes, held, comparison),
        wanting_authorities=sorted(
            (settings.rules & NEED_AUTHORITIES) - run.rules - set(run.withdrawn)
        ),
        withdrawn=list(run.withdrawn.values()),
        unmatched=sorted(unmatched.items(), key=lambda each: search_words(each[0])),
    )


def _order_of(settings: Settings) -> str:
    return f"{settings.label}, {settings.system}" if settings.system else settings.label


def _figures(findings: Iterable[Weighed], fixes: Fixes) -> Figures:
    """A misfiled field counts once, however many findings it has."""
    counts: Counter[tuple[str, str]] = Counter()
    misfiled = fixed = by_system = 0
    is_damaged = False
    for _, same in groupby(findings, lambda each: place_of(each.finding)):
        in_field = list(same)
        for each in in_field:
            counts[each.finding.rule, each.finding.severity] += 1
            is_damaged |= not each.finding.field and each.finding.severity != "note"
        if misfiling := [each for each in in_field if each.is_misfiled]:
            misfiled += 1
            fixed += all(map(fixes.corrects, misfiling))
        else:
            by_system += any(each.finding.moves_in_system for each in in_field)
    return Figures(counts, misfiled, fixed, by_system, is_damaged)


def _since(run: Run) -> Since:
    listed: list[Known] = []
    resolved = absent = 0
    for entry, had_record in run.stale():
        resolved, absent = resolved + had_record, absent + (not had_record)
        if had_record and len(listed) < _MOST_RESOLVED:
            listed.append(entry)
    return Since(sum(run.tally.values()), resolved, listed, absent)
