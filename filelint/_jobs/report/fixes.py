"""What a report needs to know of the list of changes. All its counts of fixes come from here."""

from collections.abc import Iterable

from filelint._jobs.change.changes import RecordChange
from filelint._jobs.change.fixer import FAULT_REMAINS
from filelint._jobs.check.gain import Weighed
from filelint._lint.finding import Finding
from filelint._text.message import Message

FieldPlace = tuple[str, int, int]  # a file, a record's position in it, and a field's number


def place_of(finding: Finding) -> FieldPlace:
    return finding.file, finding.position, finding.field.number if finding.field else -1


class Fixes:
    def __init__(self, changes: Iterable[RecordChange]) -> None:
        self.fields = self.records = 0
        self.decided: set[str] = set()  # the ids of the decisions that still change something
        self._corrected: set[FieldPlace] = set()
        # A chosen form also replaces its rival, whose own finding has no decision.
        self._given_form: set[FieldPlace] = set()
        self._declined: dict[FieldPlace, Message] = {}
        for record in changes:
            self.records += bool(record.fields)
            self.fields += len(record.fields)
            self.decided.update(each.id for each in record.reasons if each.kind == "decision")
            for change in record.fields:
                if any(note.template == FAULT_REMAINS for note in change.notes):
                    continue
                place = record.file, record.position, change.field.number
                self._corrected.add(place)
                if any(each.check == "split-heading" for each in change.reasons):
                    self._given_form.add(place)
            for declined in record.declined:
                self._declined[record.file, record.position, declined.field.number] = declined.why

    def corrects(self, each: Weighed) -> bool:
        place = place_of(each.finding)
        if each.is_fixable:
            return place in self._corrected
        return each.finding.rule == "split-heading" and place in self._given_form

    def why_declined(self, finding: Finding) -> Message | None:
        return self._declined.get(place_of(finding))
