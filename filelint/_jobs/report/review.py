"""All that the report tells a review meeting: the figures, and each item with its evidence."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.gain import Weighed
from filelint._jobs.check.holding import Held
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Decisions, Item
from filelint._jobs.report.agenda import Agenda, agenda_of
from filelint._jobs.report.drawers import Exhibit, placed
from filelint._jobs.report.outcomes import Outcomes, outcomes_of
from filelint._lint.registry import NEED_AUTHORITIES
from filelint._settings import Settings

_MOST_RESOLVED = 200  # listed


class Since(NamedTuple):
    """What has changed since a baseline, in findings."""

    new: int
    resolved: int
    listed: list[Known]  # the first of those resolved
    absent: int  # of records that were not among those checked


class Figures(NamedTuple):
    findings: Counter[tuple[str, str]]  # by rule and severity, as `check` counts them
    mendable: int  # those that --fix mends
    misfiled: int  # fields that a fault puts out of place
    damaged: bool
    misfiled_in_system: int  # fields that the library's system puts out of place


class Review(NamedTuple):
    settings: Settings
    files: dict[str, Counter[str]]  # as Run has them
    figures: Figures
    agenda: Agenda
    passed: dict[Item, int]  # the other entries that a suggestion would take its heading past
    exhibits: dict[Item, Exhibit]
    since: Since | None
    decisions: Decisions  # of earlier meetings
    outcomes: Outcomes
    wanting_authorities: list[str]  # the rules that were not run for want of authority records
    withdrawn: list[str]  # for each rule that could not judge these files, why not


def review_of(run: Run, held: Held, decisions: Decisions) -> Review:
    """The run's findings are rendered by `weighed`."""
    settings = run.settings
    agenda = agenda_of(run.all_findings(), decisions)
    items, passed, exhibits = placed(agenda.items, held.store, settings.filing_code())
    return Review(
        settings,
        run.files,
        _figures(each for each, _ in run.all_findings()),
        agenda._replace(items=items),
        passed,
        exhibits,
        _since(run) if run.baseline else None,
        decisions,
        outcomes_of(decisions, agenda.unmended, run.rules, held),
        sorted((settings.rules & NEED_AUTHORITIES) - run.rules - set(run.withdrawn)),
        list(run.withdrawn.values()),
    )


def _figures(findings: Iterable[Weighed]) -> Figures:
    """A misfiled field counts once, however many its findings."""
    counts: Counter[tuple[str, str]] = Counter()
    mendable, misfiled, damaged, in_system = 0, 0, False, 0
    for _, same in groupby(findings, lambda each: (each.finding.file, each.finding.position)):
        record = list(same)
        counts.update((each.finding.rule, each.finding.severity) for each in record)
        mendable += sum(each.mendable for each in record)
        misfiled += len({e.finding.field.number for e in record if e.misfiles and e.finding.field})
        damaged |= any(not e.finding.field and e.finding.severity != "note" for e in record)
        moved = (each.finding.field for each in record if each.finding.moves_in_system)
        in_system += len({field.number for field in moved if field})
    return Figures(counts, mendable, misfiled, damaged, in_system)


def _since(run: Run) -> Since:
    listed: list[Known] = []
    stale: Counter[bool] = Counter()
    for entry, resolved in run.stale():
        stale[resolved] += 1
        if resolved and len(listed) < _MOST_RESOLVED:
            listed.append(entry)
    return Since(sum(run.tally.values()), stale[True], listed, stale[False])
