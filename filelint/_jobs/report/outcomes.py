"""What has come of the decisions of earlier meetings."""

from collections.abc import Collection, Container, Iterable
from functools import partial
from typing import NamedTuple

from filelint._formats.paths import Batch
from filelint._jobs.decisions.decisions import Decision, Decisions
from filelint._store.entries import Catalog
from filelint._store.workers import map_batches


class Outcomes(NamedTuple):
    """The decisions that are not on the agenda."""

    mended: list[Decision]
    accepted: list[Decision]
    unseen: list[Decision]  # their record is not in these files, or their rule was not run

    @property
    def fields(self) -> int:
        """How many were mended. A file of version 1 does not say, so each heading counts once."""
        return sum(max(each.fields, 1) for each in self.mended)


def outcomes_of(
    decisions: Decisions,
    unmended: Container[tuple[str, str]],
    rules: Container[str],
    catalog: Catalog,
) -> Outcomes:
    """`unmended` has the rule and heading of those that are still found."""
    accepted = [each for each in decisions.all if each.mark == "accept"]
    gone = [d for d in decisions.all if d.mark != "accept" and d.item[:2] not in unmended]
    present = {"", *_present({each.record for each in gone} - {""}, catalog)}
    outcomes = Outcomes([], accepted, [])
    for each in gone:
        was_checked = each.item.rule in rules and each.record in present
        (outcomes.mended if was_checked else outcomes.unseen).append(each)
    return outcomes


def _present(records: set[str], catalog: Catalog) -> Iterable[str]:
    if not records:
        return ()
    work = partial(_among, frozenset(records))
    batches = map_batches(work, catalog.sources, catalog.jobs, catalog.progress)
    return [record for _, found in batches for record in found]


def _among(records: Collection[str], _: str, batch: Batch) -> list[str]:
    return [item.id for item in batch.records() if item.id and item.id in records]
