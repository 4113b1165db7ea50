"""The outcome of a check. It is the same for any number of jobs, and needs bounded memory.

    with check(sources, settings, jobs=jobs, progress=progress) as run:     # see checking.py
        for finding in run.findings(): ...          # in file order; not those in the baseline
        for finding, is_known in run.all_findings(): ...
        run.totals["records"], run.files[name]["entries"], run.tally, run.stale(), run.failures

Findings may be read many times.
"""

from collections import Counter
from collections.abc import Iterator
from operator import itemgetter
from typing import Any, NamedTuple

from filelint._jobs.change.changes import RecordChange
from filelint._jobs.check.baseline import Baseline, Known
from filelint._jobs.check.holding import Held
from filelint._jobs.check.request import Outcome, Request
from filelint._jobs.decisions.decisions import Decision, Item
from filelint._lint.finding import Finding
from filelint._lint.registry import NAMES
from filelint._store.spill import Sorter, Spool

HELD = 20_000  # findings or changes in memory


class Consulted(NamedTuple):
    """What a run has to say of the catalog that it checked a batch against."""

    records: int  # or rows; less those replaced
    files: int
    replaced: int  # records of which the batch has a new form
    damaged: int  # records that could not be read in full
    # One finding for each fault that the catalog has only beside the batch and its better form.
    shown_up: list[Finding]


class Run:
    """It may hold temporary files: use it in a `with`."""

    def __init__(self, held: Held, request: Request) -> None:
        self.sources = held.catalog.sources
        self.settings = request.settings
        self.fixes = request.fixer.wanted.fixes if request.fixer else ()
        # Of each file: records (authorities and damaged among them), rows, holdings, entries; and
        # the findings that are not raised, being accepted, ignored or known to the baseline.
        self.files: dict[str, Counter[str]] = {name: Counter() for name in held.ids}
        self.tally: Counter[tuple[str, str, str | None]] = Counter()  # by rule, severity and fix
        self.failures = dict(held.failures)  # files that could not be read to the end
        self.withdrawn: dict[str, str] = {}  # rules that could not judge these files, and why
        self.changes: Spool[RecordChange] = Spool(HELD)  # in file order
        self.baseline = Baseline(self.settings.baseline) if self.settings.baseline else None
        self.decided: set[Item] = set()  # the items of the decisions that met a finding
        self.unseen: set[str] = set()  # of the record numbers that were sought
        self.consulted: Consulted | None = None  # if it was checked against a catalog
        self._request = request
        self._order = {name: index for index, name in enumerate(self.files)}
        # Each is a finding's place in the order, the finding, and whether the baseline has it.
        self._results: Sorter[tuple[tuple[int, int, int, str], Any, bool]] = Sorter(
            itemgetter(0), HELD
        )

    @property
    def totals(self) -> Counter[str]:
        return sum(self.files.values(), Counter())

    @property
    def size(self) -> int:
        """The number of records and rows that were checked."""
        totals = self.totals
        return totals["records"] + totals["rows"]

    @property
    def rules(self) -> frozenset[str]:
        """The rules that had their say."""
        return self._request.rules.difference(self.withdrawn)

    @property
    def has_changes(self) -> bool:
        """A change may hold only fixes that were declined."""
        return any(change.fields for change in self.changes)

    def findings(self) -> Iterator[Any]:
        """The findings that are raised, as rendered."""
        return (finding for finding, is_known in self.all_findings() if not is_known)

    def all_findings(self) -> Iterator[tuple[Any, bool]]:
        """Each finding, and whether the baseline has it."""
        return ((finding, is_known) for _, finding, is_known in self._results)

    def stale(self) -> Iterator[tuple[Known, bool]]:
        """Baseline entries with no finding: resolved if the run had the record (True), else not."""
        return self.baseline.stale(self.rules, self.size) if self.baseline else iter(())

    def unmatched(self) -> list[Decision]:
        """The decisions that met no finding, though their rule was run or does not exist."""
        left_out = {*NAMES, *self.settings.local_names} - self.rules
        # A form that was picked is put in before any finding of it is made.
        applied = {reason.id for change in self.changes for reason in change.reasons}
        return [
            each
            for each in self._request.decisions.all
            if each.item not in self.decided and each.item.rule not in left_out
            if not (each.replaces and each.item.id in applied)
        ]

    def add(self, outcome: Outcome) -> None:
        counts, baseline = self.files[outcome.file], self.baseline
        counts += Counter(accepted=outcome.accepted, ignored=len(outcome.ignored))
        self.decided |= outcome.decided
        # The baseline sees what is ignored or not shown too: such an entry has not been resolved.
        for digest in outcome.ignored:
            if baseline:
                baseline.covers(digest)
        for result in outcome.results:
            is_known = baseline is not None and baseline.covers(result.digest)
            if result.severity == "note" and not self.settings.notes:
                continue
            if is_known:
                counts["known"] += 1
            else:
                self.tally[result.rule, result.severity, result.fix] += 1
            place = self._order[outcome.file], result.position, result.field_number, result.rule
            self._results.add((place, result.rendered, is_known))

    def close(self) -> None:
        self._results.close()
        self.changes.close()

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
