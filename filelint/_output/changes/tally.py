"""The counts of a list of changes, and a few examples of each kind."""

from collections import Counter
from collections.abc import Container, Iterable
from typing import NamedTuple

from filelint._jobs.change.changes import ChangeReason, FieldChange, RecordChange
from filelint._jobs.change.fixer import FAULT_REMAINS

MOST_EXAMPLES = 12


class SampleChange(NamedTuple):
    record: RecordChange
    change: FieldChange


class ChangeGroup:
    """The fields that one check, or one heading change, changes."""

    def __init__(self) -> None:
        self.tags: Counter[str] = Counter()
        self._firsts: list[SampleChange] = []
        self._by_shape: dict[object, SampleChange] = {}

    def add(self, example: SampleChange) -> None:
        field = example.change.field
        self.tags[field.tag] += 1
        if len(self._firsts) < MOST_EXAMPLES:
            self._firsts.append(example)
        if len(self._by_shape) < MOST_EXAMPLES:
            shape = field.tag, field.indicators, field.first("2"), example.change.after is None
            self._by_shape.setdefault(shape, example)

    def examples(self, most: int) -> list[SampleChange]:
        """Unlike fields come first, since a wrong match is likeliest among the odd ones."""
        unlike = list(self._by_shape.values())
        return [*unlike, *(each for each in self._firsts if each not in unlike)][:most]


class ChangeTally:
    def __init__(self, changes: Iterable[RecordChange], failed: Container[str]) -> None:
        self.records = self.fields = self.declined = 0
        self.groups: dict[str, ChangeGroup] = {}  # by the check's name, or the heading change
        self.notes: Counter[str] = Counter()  # fields, by the cause of the note
        self.files: dict[str, None] = {}  # those that change
        self.unwritten: Counter[str] = Counter()  # fields, in each file that failed
        for record in changes:
            if record.file in failed:
                self.unwritten[record.file] += len(record.fields)
                continue
            self.records += bool(record.fields)
            self.declined += len(record.declined)
            for change in record.fields:
                self._add(SampleChange(record, change))

    def _add(self, example: SampleChange) -> None:
        self.fields += 1
        self.files[example.record.file] = None
        notes = example.change.notes
        self.notes.update({note.cause for note in notes})
        # A typed heading that still has its fault is a change, but no fix.
        unfixed = {note.value("check") for note in notes if note.template == FAULT_REMAINS}
        for name in dict.fromkeys(map(group_name, example.change.reasons)):
            if name not in unfixed:
                self.groups.setdefault(name, ChangeGroup()).add(example)

    def largest_groups(self) -> list[tuple[str, ChangeGroup]]:
        return sorted(self.groups.items(), key=lambda each: -each[1].tags.total())


def group_name(reason: ChangeReason) -> str:
    return "undo" if reason.kind == "undo" else reason.check or str(reason.message)
