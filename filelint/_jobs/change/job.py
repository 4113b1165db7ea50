"""The jobs of changing headings and of undoing a log, behind every door. Neither runs a check.

with change_files(sources, settings, headings, Destination(in_place=True)) as run:
    for change in run.changes: ...
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.batches import Batch, RecordBatch
from filelint._formats.source import Source
from filelint._jobs.change import nearest, pairing
from filelint._jobs.change.changes import RecordChange
from filelint._jobs.change.fixer import Fixer, Wanted
from filelint._jobs.change.heading_change import HeadingChange, HeadingChanges
from filelint._jobs.change.log import LoggedRecord
from filelint._jobs.change.matching import HeadingMatch, Matcher, Obstacle
from filelint._jobs.change.record_change import changed_record
from filelint._jobs.change.undoing import undone
from filelint._jobs.change.writing import ONLY_MARC, Destination, decomposed_among
from filelint._jobs.decisions.decisions import Decisions
from filelint._record import Field, Record
from filelint._settings import Settings
from filelint._store.spill import Spool
from filelint._store.workers import Progress, map_batches

_HELD = 20_000  # changes in memory


class LeftAlone(NamedTuple):
    """A kind of field that has the words of an old heading, and is not changed."""

    obstacle: Obstacle
    vocabulary: str = ""  # if that is the obstacle


class ChangeRun:
    """What came of changing headings, or of an undo. It may hold a temporary file: use a `with`."""

    def __init__(self, sources: Sequence[Source]) -> None:
        self.sources = sources
        self.changes: Spool[RecordChange] = Spool(_HELD)  # in file order
        self.failures: dict[str, FilelintError] = {}  # files that could not be read or written
        self.records = 0
        self.damaged = 0  # records that could not be read in full
        # Of heading changes:
        self.left_alone: Counter[LeftAlone] = Counter()
        self.examples: dict[LeftAlone, Field] = {}
        self.nearest: list[tuple[str, int]] = []  # if one heading was sought in vain
        # Of an undo:
        self.already_undone = 0  # fields
        self.missing: list[LoggedRecord] = []
        self.unclear: list[LoggedRecord] = []

    def fail(self, source: Source, error: FilelintError) -> None:
        self.failures[source.name] = error

    def __enter__(self) -> "ChangeRun":
        return self

    def __exit__(self, *_: object) -> None:
        self.changes.close()


class _Changed(NamedTuple):
    """What came of one batch."""

    changes: list[RecordChange]
    records: int
    damaged: int
    left_alone: list[tuple[LeftAlone, Field]]


def change_files(
    sources: Sequence[Source],
    settings: Settings,
    headings: HeadingChanges,
    destination: Destination,
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> ChangeRun:
    """Change the headings in the MARC files among `sources`."""
    with _run_on(sources, destination) as run:
        wanted = Wanted((), headings, decomposed=decomposed_among(run.sources))
        work = partial(_change_batch, Fixer(wanted, settings, Decisions()))
        for _, done in map_batches(work, run.sources, jobs, progress, run.fail):
            run.changes.extend(done.changes)
            run.records += done.records
            run.damaged += done.damaged
            for kind, field in done.left_alone:
                run.left_alone[kind] += 1
                run.examples.setdefault(kind, field)
        if len(headings.all) == 1 and not (len(run.changes) or run.left_alone):
            _look_around(run, headings.all[0], settings, jobs, progress)
    return run


def undo_files(
    sources: Sequence[Source],
    log: Sequence[LoggedRecord],
    destination: Destination,
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> ChangeRun:
    """Take back the logged changes, in the files as they were left or in a later export."""
    with _run_on(sources, destination) as run:
        seek = partial(pairing.candidates_in, pairing.sought_in(log))
        found = map_batches(seek, run.sources, jobs, progress, run.fail)
        pairs, run.missing, run.unclear = pairing.paired(
            log, [c for _, each in found for c in each]
        )
        files = {file for file, _ in pairs}.difference(run.failures)

        def undo_batch(file: str, batch: Batch) -> None:
            assert isinstance(batch, RecordBatch), "only MARC files are changed"
            if any((file, position) in pairs for position in batch.positions):
                for record in batch.records():
                    if logged := pairs.get((file, record.position)):
                        change, already = undone(record, batch, file, logged)
                        run.changes.extend([change] if change else [])
                        run.already_undone += already

        due = [source for source in run.sources if source.name in files]
        for _ in map_batches(undo_batch, due, 1, progress, run.fail):
            pass
    return run


@contextmanager
def _run_on(sources: Sequence[Source], destination: Destination) -> Iterator[ChangeRun]:
    """The block lists the changes, which are then written."""
    run = ChangeRun([source for source in sources if source.is_marc])
    for source in sources:
        if not run.sources:
            raise FilelintError(f"{source.name} {ONLY_MARC}")
        if not source.is_marc:
            source.remark(f"Skipped {source.name}, since only MARC records can be changed.")
    destination.prepare(run.sources)
    try:
        yield run
        destination.write(run.sources, run.changes, run.failures)
    except BaseException:
        run.changes.close()
        raise


def _change_batch(fixer: Fixer, file: str, batch: Batch) -> _Changed:
    matcher, due = fixer.headings.matcher, partial(fixer.heading_fixes, file=file)
    changes, records, damaged, left_alone = [], 0, 0, []
    for record in batch.records():
        assert isinstance(record, Record), "only MARC files are changed"
        records += not record.is_holdings
        damaged += any(fault.severity == "error" for fault in record.faults)
        if not (matched := list(matcher.in_record(record))):
            continue
        _, change = changed_record(record, batch, file, due)
        changes += [change] if change else []
        dealt_with = [each.field for each in change.fields] if change else []
        dealt_with += [each.field for each in change.declined] if change else []
        left_alone += [(_why(matches), f) for f, matches in matched if f not in dealt_with]
    return _Changed(changes, records, damaged, left_alone)


def _why(matches: list[HeadingMatch]) -> LeftAlone:
    """A change that applies and alters nothing has found the new heading there already."""
    if any(not match.obstacle for match in matches):
        return LeftAlone("done")
    obstacle = matches[0].obstacle or "done"
    return LeftAlone(obstacle, matches[0].vocabulary if obstacle == "vocabulary" else "")


def _look_around(
    run: ChangeRun,
    change: HeadingChange,
    settings: Settings,
    jobs: int | None,
    progress: Progress | None,
) -> None:
    """No field has the old heading: find the headings like it, and the fields with the new one."""
    near: nearest.Near = Counter()
    sources = [source for source in run.sources if source.name not in run.failures]
    work = partial(_around, change, settings)
    for _, (found, done) in map_batches(work, sources, jobs, progress, run.fail):
        near += found
        run.left_alone += Counter({LeftAlone("done"): done})
    run.nearest = [each for each in nearest.nearest_of(near) if each[0] != change.new.text]


def _around(
    change: HeadingChange, settings: Settings, file: str, batch: Batch
) -> tuple[nearest.Near, int]:
    matcher = Matcher([change._replace(old=change.new)])
    records = [record for record in batch.records() if isinstance(record, Record)]
    found = [matches for record in records for _, matches in matcher.in_record(record)]
    done = sum(any(not match.obstacle for match in matches) for matches in found)
    return nearest.near_in(change.old, settings.tables, records), done
