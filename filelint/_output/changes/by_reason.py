"""A list of changes by what asked for them, so that a reader can take any of them back."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from filelint._jobs.change.changes import ChangeReason, RecordChange
from filelint._output.changes.tally import SampleChange

# What the user asked for herself comes first.
_KINDS = ("heading", "decision", "check", "undo")


class Asked(NamedTuple):
    """One fix, decision or heading change, with every field that it changes."""

    id: str
    reason: ChangeReason
    fields: list[SampleChange]


class ByCheck(NamedTuple):
    kind: str  # as a Reason has it
    check: str  # empty for heading changes and for an undo
    asked: list[Asked]

    @property
    def key(self) -> str:
        return f"{self.kind} {self.check}"

    @property
    def fields(self) -> int:
        """A field that two of its reasons change counts once."""
        return len({id(each.change) for asked in self.asked for each in asked.fields})


def by_reason(
    changes: Iterable[RecordChange], id_of: Callable[[ChangeReason, RecordChange], str]
) -> list[ByCheck]:
    """A field that is changed for two reasons is under both."""
    groups: dict[tuple[str, str], dict[str, Asked]] = {}
    for record in changes:
        for change in record.fields:
            for reason in change.reasons:
                group, own_id = (
                    groups.setdefault((reason.kind, reason.check), {}),
                    id_of(reason, record),
                )
                group.setdefault(own_id, Asked(own_id, reason, [])).fields.append(
                    SampleChange(record, change)
                )
    found = [ByCheck(*key, list(asked.values())) for key, asked in groups.items()]
    return sorted(found, key=lambda each: (_KINDS.index(each.kind), -len(each.asked), each.check))
