"""The job of checking, behind every door: check, fix, and list what remains in a baseline."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from filelint._formats.source import Source
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.writing import Destination, decomposed_among
from filelint._jobs.check.baseline import Known, entries_to_replace, write_baseline
from filelint._jobs.check.checking import check
from filelint._jobs.check.run import Run
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._orders.codes.code import Code
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.held import held
from filelint._store.workers import Progress

if TYPE_CHECKING:
    from filelint._formats.write.target import Target


def check_files(
    sources: Sequence[Source],
    settings: Settings,
    *,
    render: Callable[[Finding, Code], Any] = Finding.placed,
    wanted: Wanted | None = None,
    destination: Destination | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
    new_baseline: "Target | None" = None,
) -> Run:
    """Check the files and, if changes are `wanted`, list them. Use the result in a `with`.

    The changes are written only if there is a `destination`. Name the `new_baseline` here if
    `save_baseline` is to follow.
    """
    sought = {record for record, _ in entries_to_replace(new_baseline.path)} if new_baseline else ()
    destination = destination or Destination()
    if wanted:
        destination.prepare(sources)
        if wanted.headings or settings.decisions:
            wanted = wanted._replace(decomposed=decomposed_among(sources))
    run = check(
        sources, settings, render=render, wanted=wanted, jobs=jobs, progress=progress, sought=sought
    )
    if wanted:
        with _closed_on_failure(run):
            destination.write(sources, run.changes, run.failures)
    return run


@contextmanager
def _closed_on_failure(run: Run) -> Iterator[None]:
    try:
        yield
    except BaseException:
        run.close()
        raise


def check_items(items: Sequence[Record | Row], settings: Settings) -> list[Finding]:
    """The findings in records and rows that are in memory, taken as one catalog."""
    with check_files([held(items)], settings, jobs=1) as run:
        return list(run.findings())


def failing(least: str) -> tuple[str, ...]:
    """The severities that fail a run, given the lowest that does, or "never"."""
    return SEVERITIES[: SEVERITIES.index(least) + 1] if least in SEVERITIES else ()


def has_failed(run: Run, least: str) -> bool:
    return any(severity in failing(least) for _, severity, _ in run.tally)


def save_baseline(run: Run, target: "Target") -> int:
    """List the findings of a run that rendered them `as_known`; return how many there are.

    If the old baseline has entries that this run could not have found, the user is told so first,
    and the old file is kept.
    """
    old = entries_to_replace(target.path)
    of_records = sum(count for (record, _), count in old.items() if record in run.unseen)
    of_rules = sum(
        n for (of, rule), n in old.items() if of not in run.unseen and rule not in run.rules
    )
    parts = {
        "records that are not in these files": of_records,
        "checks that were not run": of_rules,
    }
    if dropped := " and ".join(f"{n:,} for {what}" for what, n in parts.items() if n):
        target.remark(
            f"This check covers only part of what {target.path} does. Of its {old.total():,} "
            f"entries, the new baseline drops {dropped}. To keep them, write it from the whole "
            "catalog, with every check."
        )
        target = target._replace(holds="other")
    with target.keeping_old():
        return write_baseline(target.path, run.findings(), run.size if len(run.files) > 1 else None)


as_known = Known.of
