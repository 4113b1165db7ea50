"""The counts of a list of changes, and a few examples of each kind."""

from collections import Counter
from collections.abc import Container, Iterable
from typing import NamedTuple

from filelint._jobs.change.changes import FieldChange, Reason, RecordChange
from filelint._jobs.change.fixer import FAULT_REMAINS

MOST_EXAMPLES = 12


class Example(NamedTuple):
    record: RecordChange
    change: FieldChange


class Group:
    """The fields that one check, or one heading change, changes."""

    def __init__(self) -> None:
        self.tags: Counter[str] = Counter()
        self._firsts: list[Example] = []
        self._by_shape: dict[object, Example] = {}

    def add(self, example: Example) -> None:
        field = example.change.field
        self.tags[field.tag] += 1
        if len(self._firsts) < MOST_EXAMPLES:
            self._firsts.append(example)
        if len(self._by_shape) < MOST_EXAMPLES:
            shape = field.tag, field.indicators, field.first("2"), example.change.after is None
            self._by_shape.setdefault(shape, example)

    def examples(self, most: int) -> list[Example]:
        """Unlike fields come first, since a wrong match is likeliest among the odd ones."""
        unlike = list(self._by_shape.values())
        return [*unlike, *(each for each in self._firsts if each not in unlike)][:most]


class Tally:
    def __init__(self, changes: Iterable[RecordChange], failed: Container[str]) -> None:
        self.records = self.fields = self.declined = 0
        self.groups: dict[str, Group] = {}  # by the check's name, or the heading change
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
                self._add(Example(record, change))

    def _add(self, example: Example) -> None:
        self.fields += 1
        self.files[example.record.file] = None
        notes = example.change.notes
        self.notes.update({note.cause for note in notes})
        # A typed heading that still has its fault is a change, but no fix.
        unfixed = {note.value("check") for note in notes if note.template == FAULT_REMAINS}
        for name in dict.fromkeys(map(group_name, example.change.reasons)):
            if name not in unfixed:
                self.groups.setdefault(name, Group()).add(example)

    def largest_groups(self) -> list[tuple[str, Group]]:
        return sorted(self.groups.items(), key=lambda each: -each[1].tags.total())


def group_name(reason: Reason) -> str:
    return "undo" if reason.kind == "undo" else reason.check or str(reason.message)
