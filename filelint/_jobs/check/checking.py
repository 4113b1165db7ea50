"""Checking the records that a store holds, as they are or as they would be after changes."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import partial

from filelint._formats.paths import Batch, Source
from filelint._jobs.change.changes import Fix, RecordChange
from filelint._jobs.change.fixer import Fixer, Wanted
from filelint._jobs.check.baseline import Baseline
from filelint._jobs.check.common_faults import CommonFaults
from filelint._jobs.check.findings import findings_of
from filelint._jobs.check.holding import ComparedCatalog, Held, with_held
from filelint._jobs.check.request import Outcome, Render, Request, is_listed, unrendered
from filelint._jobs.check.run import HELD, Consulted, Run
from filelint._jobs.check.verdicts import AtFault, verdicts_on
from filelint._jobs.decisions.decisions import Decisions, Item
from filelint._jobs.decisions.file import read_decisions
from filelint._lint.finding import Finding
from filelint._record import Record
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.examined import findable, ids_with
from filelint._store.loading import replace_records
from filelint._store.records import counts_of, numbers_present
from filelint._store.spill import Spool
from filelint._store.workers import Progress, map_batches, map_tasks

# By file and position, each record to change, with the fixes that the catalog rules have for it.
_ToFix = dict[tuple[str, int], list[Fix]]

_MOST_ROUNDS = 6  # A change can bring another split to light, but seldom more than once.
_SURELY_LONG = 10_000  # records
_COUNTS = ("records", "authorities", "holdings", "rows", "entries", "damaged")


def check(
    sources: Sequence[Source],
    settings: Settings,
    *,
    render: Render = Finding.placed,
    wanted: Wanted | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    sought: Collection[str] = (),
    store: Store | None = None,
) -> Run:
    """Check the files. `render` must be picklable; it is given findings that are not yet placed.

    If changes are `wanted`, the run has the changes to make and the findings that would remain.
    Nothing is written. Of the record numbers `sought`, the run tells which it has not seen.
    `store` is one that stays open for many jobs, as in the browser page.
    """
    request = request_for(settings, render, wanted)
    catalog = Catalog(sources, jobs, progress, store=store)
    return with_held(catalog, settings, lambda held: check_held(held, request, sought))


def request_for(settings: Settings, render: Render, wanted: Wanted | None = None) -> Request:
    """Read the decisions and the baseline, so that a bad file is refused before any work."""
    decisions = read_decisions(settings.decisions) if settings.decisions else Decisions()
    baseline = Baseline(settings.baseline) if settings.baseline else None
    if not wanted:
        return Request(settings, decisions, render)
    is_in_baseline = partial(is_listed, baseline.digests()) if baseline else None
    return Request(settings, decisions, render, Fixer(wanted, settings, decisions, is_in_baseline))


def check_held(held: Held, request: Request, sought: Collection[str] = ()) -> Run:
    request = request._replace(authorities=held.has_authorities)
    run = _after_changes(held, request) if request.fixer else _as_stored(held, request)[0]
    if sought:
        run.unseen = set(sought) - numbers_present(held.store, sought, held.ids.values())
    return run


def preview_held(held: Held, request: Request) -> Run:
    """Return the findings as they stand, and the changes that `check_held` would make."""
    request = request._replace(authorities=held.has_authorities)
    run, to_fix = _as_stored(held, request)
    if to_fix or (request.fixer and request.fixer.may_change_any_record):
        with _in_rounds(held, request._replace(lists_findings=False), to_fix, set()) as after:
            run.changes, after.changes = after.changes, run.changes
    return run


def _as_stored(held: Held, request: Request, or_problems: bool = True) -> tuple[Run, _ToFix]:
    """Without `or_problems`, only the records that a catalog rule objects to are looked at."""
    store, catalog = held.store, held.catalog
    run, counts = Run(held, request), counts_of(store)
    for name, source in held.ids.items():
        run.files[name] += Counter({what: counts[source][what] for what in _COUNTS})
    if run.baseline:
        run.baseline.saw(numbers_present(store, run.baseline.records(), held.ids.values()))
    compared = run.baseline.compared if run.baseline else ()
    verdicts = verdicts_on(held, request.linter(), request.settings.notes, compared)
    run.withdrawn = verdicts.withdrawn
    to_fix: _ToFix = {}
    common = CommonFaults()
    ids = ids_with(store, held.ids.values(), verdicts.at_fault, or_problems=or_problems)
    tasks = ((store.names[chunk[0].record.source], chunk) for chunk in findable(store, ids))
    is_long = run.size > _SURELY_LONG
    work = partial(request.outcome_of, verdicts.at_fault)
    for outcome in map_tasks(work, tasks, catalog.jobs, is_long=is_long):
        run.add(outcome)
        common.extend(outcome.common)
        to_fix |= {(outcome.file, position): fixes for position, fixes in outcome.to_fix.items()}
    for finding in common.findings():
        request.add(finding, outcome := Outcome(finding.file), request.linter().code)
        run.add(outcome)
    if held.beside and request.lists_findings:
        run.consulted = _consulted(held, held.beside, verdicts.shown_up, request)
    return run, to_fix


def _consulted(
    held: Held, beside: ComparedCatalog, shown_up: AtFault, request: Request
) -> Consulted:
    counts = counts_of(held.store)
    total = sum((counts[source] for source in beside.sources), Counter[str]())
    first_of_each: dict[object, Finding] = {}
    for finding in _findings_in_catalog(held, beside, shown_up, request):
        is_silenced = request.decisions.accepts(finding) or request.settings.ignores(finding)
        if finding.severity != "note" and not is_silenced:
            first_of_each.setdefault(finding.diagnosis, finding)
    records = total["records"] + total["rows"] - beside.replaced
    findings = list(first_of_each.values())
    return Consulted(records, len(beside.sources), beside.replaced, total["incomplete"], findings)


def _findings_in_catalog(
    held: Held, beside: ComparedCatalog, at_fault: AtFault, request: Request
) -> Iterator[Finding]:
    store = held.store
    ids = ids_with(store, beside.sources, at_fault, or_problems=False) if at_fault else iter(())
    for stored in (each for chunk in findable(store, ids) for each in chunk):
        file = store.names[stored.record.source]
        yield from findings_of(stored, file, at_fault, request.linter()).across


def _after_changes(held: Held, request: Request) -> Run:
    before, to_fix = _as_stored(held, request._replace(render=unrendered))
    before.close()
    # A later round has no finding of what an earlier one fixed.
    return _in_rounds(held, request, to_fix, before.decided)


def _in_rounds(held: Held, request: Request, to_fix: _ToFix, decided: set[Item]) -> Run:
    """Change the records in a trial, and check them again until no further fix is called for."""
    # The catalog rules have their say once each record's own faults are out of the way. But what a
    # review decided is due at once, since another change may take away the rival that it rests on.
    given: _ToFix = {
        place: [fix for fix in fixes if fix.reason.kind == "decision"]
        for place, fixes in to_fix.items()
    }
    rounds = 0
    while True:
        changes: Spool[RecordChange] = Spool(HELD)
        with held.store.transaction(is_trial=True), Spool[tuple[int, Record]](HELD) as changed:
            for source, record, change in _changes(held, request, given):
                changes.add(change)
                if change.fields:
                    changed.add((source, record))
            replace_records(held.store, changed, [held.layer], held.catalog.jobs)
            run, to_fix = _as_stored(held, request, or_problems=request.lists_findings)
        run.changes, run.decided = changes, run.decided | decided
        decided, rounds = run.decided, rounds + 1
        if rounds >= _MOST_ROUNDS or not _add_new(to_fix, given):
            return run
        run.close()


def _add_new(wanted: _ToFix, given: _ToFix) -> bool:
    new = [
        (at, fix) for at, fixes in wanted.items() for fix in fixes if fix not in given.get(at, ())
    ]
    for at, fix in new:
        given.setdefault(at, []).append(fix)
    return bool(new)


def _changes(
    held: Held, request: Request, given: _ToFix
) -> Iterator[tuple[int, Record, RecordChange]]:
    """Read the files again, since only a record's own bytes tell which changes it can hold."""
    assert request.fixer
    is_any = request.fixer.may_change_any_record
    files = {file for file, _ in given}
    catalog = held.catalog
    sources = [each for each in catalog.sources if each.is_marc and (is_any or each.name in files)]

    def narrowed(source: Source, batch: Batch) -> Batch:
        return batch.only([(source.name, position) in given for position in batch.positions])

    work = partial(_changes_in, request, given)
    # A file that cannot be read to its end is already among the failures.
    batches = map_batches(
        work, sources, catalog.jobs, catalog.progress, lambda *_: None, None if is_any else narrowed
    )
    for source, changed in batches:
        yield from ((held.ids[source.name], record, change) for record, change in changed)


def _changes_in(
    request: Request, given: Mapping[tuple[str, int], Sequence[Fix]], file: str, batch: Batch
) -> list[tuple[Record, RecordChange]]:
    assert request.fixer
    linter, changed = request.linter(), []
    for item in batch.records():
        if not isinstance(item, Record):
            continue
        if (file, item.position) in given or request.fixer.heading_fixes(item, file):
            fixes = given.get((file, item.position), ())
            fixed = request.fixer.change_record(item, batch, file, linter, fixes)
            if fixed.change:
                changed.append((fixed.record, fixed.change))
    return changed
