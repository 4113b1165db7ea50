"""A check of all the files of a run, in bounded memory and with one result for any number of jobs.

    with check(sources, settings, jobs=jobs, progress=progress) as run:
        for finding in run.findings(): ...          # in file order; not those in the baseline
        for finding, is_known in run.all_findings(): ...
        run.totals["records"], run.files[name]["entries"], run.tally, run.stale(), run.failures

The baseline, the decisions and any catalog to check against are those that the settings name.
Findings may be read many times.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing, suppress
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._jobs.change.changes import Fix, RecordChange
from filelint._jobs.change.fixer import Fixer, Wanted
from filelint._jobs.check.baseline import Baseline, Known
from filelint._jobs.check.common_faults import CommonFaults
from filelint._jobs.check.consulted import Consulted
from filelint._jobs.check.gathering import Judged, buckets_for, judge_bucket, word_batch
from filelint._jobs.check.inspection import Fixes, inspect_batch
from filelint._jobs.check.request import (
    DECIDED,
    IGNORED,
    NEED_AUTHORITIES,
    Request,
    Result,
    is_listed,
)
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.decisions.file import read_decisions
from filelint._lint.finding import Finding
from filelint._lint.groups import Score, withdrawn
from filelint._lint.registry import NAMES
from filelint._orders.codes.code import Code
from filelint._record import Record
from filelint._settings import Settings
from filelint._store.spill import Sorter, Spool, Store, packed
from filelint._store.workers import Progress, jobs_for, map_batches, map_tasks

if TYPE_CHECKING:
    from filelint._jobs.check.against import Against, Consulting

_HELD = 20_000  # findings or changes in memory
_BATCHES_HELD = 60  # whose chunks are in memory
_PLACES_HELD = 40_000_000  # bytes
_VERDICTS_HELD = 2_000
_WORTH_A_LOOK = 2_000_000  # bytes: less is as quickly checked twice
_MOST_READINGS = 6

_Chunks = Sorter[tuple[int, int, bytes]]  # each with its bucket and its batch
_Verdicts = Sorter[tuple[int, bytes]]  # each with its batch


class Run:
    """The outcome of a check. It may hold temporary files: use it in a `with`."""

    def __init__(self, sources: Sequence[Source], request: Request) -> None:
        self.sources = sources
        self.settings = request.settings
        self.fixes = request.fixer.wanted.fixes if request.fixer else ()
        # Of each file: records (authorities and damaged among them), rows, holdings, entries; and
        # the findings that are not raised, being accepted by a meeting or known to the baseline.
        self.files: dict[str, Counter[str]] = {source.name: Counter() for source in sources}
        self.tally: Counter[tuple[str, str, str | None]] = Counter()  # by rule, severity and fix
        self.failures: dict[str, FilelintError] = {}  # files that could not be read to the end
        self.withdrawn: dict[str, str] = {}  # rules that could not judge these files, and why
        self.changes: Spool[RecordChange] = Spool(_HELD)  # in file order
        self.baseline = Baseline(self.settings.baseline) if self.settings.baseline else None
        self.decided: set[Item] = set()  # the items of the decisions that met a finding
        self.unseen: set[str] = set()  # of the record numbers that were sought
        self.consulted: Consulted | None = None  # if it was checked against a catalog
        self._request = request
        self._order = {name: index for index, name in enumerate(self.files)}
        self._results: Sorter[tuple[Any, ...]] = Sorter(itemgetter(0, 1, 2, 3), _HELD)

    @property
    def totals(self) -> Counter[str]:
        return sum(self.files.values(), Counter())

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
        return (result[4:] for result in self._results)

    def stale(self) -> Iterator[tuple[Known, bool]]:
        """Baseline entries with no finding: resolved if the run had the record (True), else not."""
        return self.baseline.stale(self.rules) if self.baseline else iter(())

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

    def read(
        self,
        given: Fixes,
        jobs: int | None,
        progress: Progress | None,
        consulting: "Consulting | None" = None,
    ) -> Fixes | None:
        """Check everything, and return the catalog rules' fixes that are wanted.

        Returns None on meeting authority records that it was not told to expect.
        """
        request = self._request
        if self.baseline:
            request = request._replace(compared=frozenset(self.baseline.compared))
            if fixer := request.fixer:
                is_in_baseline = partial(is_listed, self.baseline.digests())
                request = request._replace(fixer=fixer._replace(is_in_baseline=is_in_baseline))
        against = consulting(request) if consulting else None
        waiting = NEED_AUTHORITIES & self.settings.rules
        size = sum(source.size for source in self.sources)
        buckets, jobs = buckets_for(size), jobs_for(size, jobs)
        work = partial(inspect_batch, request, buckets, given)
        common = CommonFaults()
        with (
            _Chunks(itemgetter(0), buckets * _BATCHES_HELD, squeezed=False) as kept,
            closing(Store(_PLACES_HELD)) as store,
            _Verdicts(itemgetter(0), _VERDICTS_HELD) as verdicts,
        ):
            batches: list[tuple[str, int]] = []  # the file of each, and where it is in the store
            for source, done in map_batches(work, self.sources, jobs, progress, self._fail):
                if done.counts["authorities"] and waiting and not request.authorities:
                    return None
                self.files[source.name] += done.counts
                self._keep(source.name, done.results)
                common.extend(done.common)
                self.changes.extend(done.changes)
                kept.extend((bucket, len(batches), chunk) for bucket, chunk in done.packed.chunks)
                if done.packed.waiting:
                    verdicts.add((len(batches), b""))
                batches.append((source.name, store.put(packed(done.packed[1:], squeezed=False))))
                self.unseen.difference_update(done.records)
                if against:
                    against.meet(source.name, done.identities)
                if self.baseline:
                    self.baseline.saw(done.records)
            for finding in common.findings():
                results, accepted = request.results([finding])
                self._keep(finding.file, results)
                self.files[finding.file]["accepted"] += accepted
            self._judge(request, kept, verdicts, jobs, against)
            judged = (
                Judged(batches[n][0], [each for _, each in same], *store.get(batches[n][1]))
                for n, same in groupby(verdicts, itemgetter(0))
            )
            return self._word(request, judged, jobs)

    def _judge(
        self,
        request: Request,
        chunks: _Chunks,
        verdicts: _Verdicts,
        jobs: int | None,
        against: "Against | None",
    ) -> None:
        buckets = ([chunk[1:] for chunk in same] for _, same in groupby(chunks, itemgetter(0)))
        score: Score = Counter()
        work = partial(judge_bucket, request, against=against.judge if against else None)
        # An open index cannot be handed to another process.
        for addressed, scored in map_tasks(work, buckets, 1 if against else jobs):
            verdicts.extend(addressed)
            score += scored
        if against:
            score, self.consulted = against.score(), against.outcome()
        self.withdrawn = withdrawn(score, request.linter())

    def _word(self, request: Request, batches: Iterator[Judged], jobs: int | None) -> Fixes:
        wanted: dict[tuple[str, int], list[Fix]] = {}
        work = partial(word_batch, request, frozenset(self.withdrawn))
        for file, results, accepted, fixes in map_tasks(work, batches, jobs):
            self._keep(file, results)
            self.files[file]["accepted"] += accepted
            for position, fix in fixes:
                wanted.setdefault((file, position), []).append(fix)
        return wanted

    def _keep(self, file: str, results: list[Result]) -> None:
        for position, number, rule, severity, fix, digest, rendered in results:
            if severity == DECIDED:
                self.decided.add(rendered)
                continue
            # A baseline's entry for what is now ignored has not been resolved.
            is_known = self.baseline is not None and self.baseline.covers(digest)
            if severity == IGNORED:
                self.files[file]["ignored"] += 1
                continue
            if severity == "note" and not self.settings.notes:
                continue  # after the baseline has seen it, so that its entry is not stale
            if is_known:
                self.files[file]["known"] += 1
            else:
                self.tally[rule, severity, fix] += 1
            self._results.add((self._order[file], position, number, rule, rendered, is_known))

    def _fail(self, source: Source, error: FilelintError) -> None:
        self.failures[source.name] = error

    def close(self) -> None:
        self._results.close()
        self.changes.close()

    def __enter__(self) -> "Run":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def check(
    sources: Sequence[Source],
    settings: Settings,
    *,
    render: Callable[[Finding, Code], Any] = Finding.placed,
    wanted: Wanted | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    sought: Collection[str] = (),
) -> Run:
    """Check the files. `render` must be picklable; it is given findings that are not yet placed.

    If changes are `wanted`, the run has the changes to make and the findings that would remain.
    Nothing is written. The files are read again only if the catalog rules have fixes to apply, or
    authority records turn up among others. Of the record numbers `sought`, it tells which it has
    not seen.
    """
    decisions = read_decisions(settings.decisions) if settings.decisions else Decisions()
    fixer = Fixer(wanted, settings, decisions) if wanted else None
    request = Request(settings, decisions, bool(settings.baseline or sought), render, fixer)
    if len(sources) > 1 and sum(source.size for source in sources) > _WORTH_A_LOOK:
        request = request._replace(authorities=any(map(_opens_with_authority, sources)))
    work = partial(_until_settled, sources, request, sought, jobs, progress)
    if not (settings.against and sources):
        return work(None, False)
    from filelint._jobs.check.against import consulting

    return consulting(sources, settings, work, jobs, progress)


def _until_settled(
    sources: Sequence[Source],
    request: Request,
    sought: Collection[str],
    jobs: int | None,
    progress: Progress | None,
    consulting: "Consulting | None",
    has_authorities: bool,
) -> Run:
    authorities = request.authorities or has_authorities
    request = request._replace(authorities=authorities, identified=bool(consulting))
    given: dict[tuple[str, int], list[Fix]] = {}
    readings = 0
    decided: set[Item] = set()  # A later reading has no finding of what an earlier one mended.
    while True:
        run = Run(sources, request)
        run.decided, run.unseen = decided, set(sought)
        wanted = run.read(given, jobs, progress, consulting)
        readings += 1
        if wanted is None:
            request = request._replace(authorities=True)
        elif readings >= _MOST_READINGS or not _add_new(wanted, given):
            return run
        run.close()


def _add_new(wanted: Fixes, given: dict[tuple[str, int], list[Fix]]) -> bool:
    new = [
        (at, fix) for at, fixes in wanted.items() for fix in fixes if fix not in given.get(at, ())
    ]
    for at, fix in new:
        given.setdefault(at, []).append(fix)
    return bool(new)


def _opens_with_authority(source: Source) -> bool:
    with suppress(FilelintError, OSError):  # The run itself will report these.
        first = next(iter(source.records()), None)
        return isinstance(first, Record) and first.is_authority
    return False
