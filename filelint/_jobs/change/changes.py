"""The list of changes, from which the preview, the counts, the log and the written bytes all come.

A run's list holds a RecordChange for each record that it changes, or declines to, in file order.
"""

from typing import Literal, NamedTuple

from filelint._record import Field
from filelint._text.message import Message


class Reason(NamedTuple):
    """What asked for a change. To take the change back, leave out its `id` or its `check`."""

    kind: Literal["check", "decision", "heading", "undo"]
    id: str  # of the finding, which is also that of its decision; or of the heading change
    check: str  # the check's name; empty for a heading change
    message: Message


class Fix(NamedTuple):
    """One step that is proposed for a field. A field may take several."""

    before: Field
    after: Field
    reason: Reason
    refusal: Message | None = None  # why the step cannot be taken
    notes: tuple[Message, ...] = ()


class FieldChange(NamedTuple):
    """All that happens to one field. Both fields have its number in the record as it was."""

    before: Field | None  # None: an undo puts the field back
    after: Field | None  # None: the field is removed
    reasons: tuple[Reason, ...]
    notes: tuple[Message, ...] = ()  # what a reviewer should know, such as a doubtful $0

    @property
    def field(self) -> Field:
        """The field as it was or, if it is being put back, as it will be."""
        field = self.before or self.after
        assert field, "a change has a field before it or after it"
        return field


class Declined(NamedTuple):
    """A change that was asked for and is not made."""

    field: Field
    reasons: tuple[Reason, ...]
    why: Message  # a clause: "the record is damaged"


class RecordChange(NamedTuple):
    file: str
    record: str | None  # 001
    system_number: str | None  # 035, in a record that has no 001
    title: str
    position: int
    line: int | None
    fields: list[FieldChange]  # empty if everything was declined
    declined: list[Declined]

    @property
    def reasons(self) -> list[Reason]:
        """The reasons for its changes, once for each field that they change."""
        return [reason for change in self.fields for reason in change.reasons]
