"""What has come of the decisions of earlier meetings."""

from collections.abc import Container
from typing import NamedTuple

from filelint._jobs.check.holding import Held
from filelint._jobs.decisions.decisions import Decision, Decisions
from filelint._store.records import numbers_present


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
    held: Held,
) -> Outcomes:
    """`unmended` has the rule and heading of those that are still found."""
    accepted = [each for each in decisions.all if each.mark == "accept"]
    gone = [d for d in decisions.all if d.mark != "accept" and d.item[:2] not in unmended]
    present = {"", *numbers_present(held.store, (each.record for each in gone), held.ids.values())}
    outcomes = Outcomes([], accepted, [])
    for each in gone:
        was_checked = each.item.rule in rules and each.record in present
        (outcomes.mended if was_checked else outcomes.unseen).append(each)
    return outcomes
