"""What a run is asked to do, and a worker's share of it: from stored records to results."""

from collections.abc import Callable
from typing import Any, NamedTuple

from filelint._jobs.change.changes import Fix
from filelint._jobs.change.decided import as_decided
from filelint._jobs.change.fixer import Fixer
from filelint._jobs.check.baseline import Known
from filelint._jobs.check.common_faults import CommonFaults
from filelint._jobs.check.findings import findings_of
from filelint._jobs.check.verdicts import AtFault
from filelint._jobs.decisions.decisions import Decisions, Item
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store.examined import Findable, linter_for, rules_that_apply

Render = Callable[[Finding, Code], Any]


class Result(NamedTuple):
    """A finding that is neither accepted nor ignored."""

    position: int
    field_number: int  # -1 for damage to a whole record
    rule: str
    severity: str
    fix: str | None
    digest: int  # by which a baseline knows it
    rendered: Any


class Outcome:
    """What became of some findings of one file."""

    def __init__(self, file: str) -> None:
        self.file = file
        self.results: list[Result] = []
        self.accepted = 0
        self.ignored: list[int] = []  # the digests of those that the settings ignore here
        self.decided: set[Item] = set()  # the items of the decisions that met a finding
        self.common = CommonFaults()
        # By position, each record that the fixer would change, with the catalog rules' fixes.
        self.to_fix: dict[int, list[Fix]] = {}


class Request(NamedTuple):
    """It can be handed to a worker process."""

    settings: Settings = Settings()
    decisions: Decisions = Decisions()
    # Makes of a finding, not yet placed, what the output needs. It runs in the workers.
    render: Render = Finding.placed
    fixer: Fixer | None = None  # None: nothing is to be changed
    authorities: bool = False  # does the run hold authority records?
    lists_findings: bool = True  # False if only the changes are wanted

    @property
    def rules(self) -> frozenset[str]:
        """The rules that can have anything to say in this run."""
        return rules_that_apply(self.settings, self.settings.rules, self.authorities)

    def linter(self) -> Linter:
        return linter_for(self.settings, self.rules)

    def outcome_of(self, at_fault: AtFault, task: tuple[str, list[Findable]]) -> Outcome:
        file, records = task
        outcome, linter = Outcome(file), self.linter()
        for stored in records:
            item, alone, across = findings_of(stored, file, at_fault, linter)
            if self.fixer:
                fixes = [fix for finding in across if (fix := self.fixer.fix_for(finding))]
                if fixes or any(map(self.fixer.wants, alone)):
                    outcome.to_fix[item.position] = fixes
            if not self.lists_findings:
                continue
            for finding in (outcome.common.take(item, alone) if item.faults else alone) + across:
                self.add(finding, outcome, linter.code)
        return outcome

    def add(self, finding: Finding, outcome: Outcome, code: Code) -> None:
        """Put a finding into the outcome, as the decisions and the settings have it."""
        settings, decision = self.settings, self.decisions.of(finding)
        if decision:
            outcome.decided.add(decision.item)
            if self.decisions.accepts(finding):
                outcome.accepted += 1
                return
        digest = Known.of(finding).digest() if settings.baseline else 0
        if settings.ignores(finding):
            outcome.ignored.append(digest)
            return
        if decision:
            finding = as_decided(finding, decision, self.linter())
        number = finding.field.number if finding.field else -1
        is_shown = settings.notes or finding.severity != "note"
        rendered = self.render(finding, code) if is_shown else None
        outcome.results.append(
            Result(
                finding.position,
                number,
                finding.rule,
                finding.severity,
                finding.fix,
                digest,
                rendered,
            )
        )


def is_listed(digests: frozenset[int], finding: Finding) -> bool:
    """Is the finding in the baseline that has these digests?"""
    return Known.of(finding).digest() in digests


def unrendered(finding: Finding, code: Code) -> None:
    """Render nothing, for a run whose findings are only counted."""
