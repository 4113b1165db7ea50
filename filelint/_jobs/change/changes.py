"""The list of changes, from which the preview, the counts, the log and the written bytes all come.

A run's list holds a RecordChange for each record that it changes, or declines to, in file order.
"""

from typing import Literal, NamedTuple

from filelint._record import Field
from filelint._text.message import Message


class ChangeReason(NamedTuple):
    """What asked for a change. To take the change back, leave out its `id` or its `check`."""

    kind: Literal["check", "decision", "heading", "undo"]
    id: str  # of the finding, which is also that of its decision; or of the heading change
    check: str  # the check's name; empty for a heading change
    message: Message

    @property
    def name(self) -> str:
        """What to call it in a count. A check's fixes go by the check, whatever their headings."""
        if self.kind == "decision":
            return f"{self.check} (decision {self.id})"
        return self.check or str(self.message)


class Fix(NamedTuple):
    """One step that is proposed for a field. A field may take several."""

    before: Field
    after: Field
    reason: ChangeReason
    refusal: Message | None = None  # why the step cannot be taken
    notes: tuple[Message, ...] = ()


class UnfitError(Exception):
    """A field cannot take a new heading."""

    def __init__(self, why: Message) -> None:
        super().__init__(why)
        self.why = why  # a clause


class FieldChange(NamedTuple):
    """All that happens to one field. Both fields have its number in the record as it was."""

    before: Field | None  # None: an undo puts the field back
    after: Field | None  # None: the field is removed
    reasons: tuple[ChangeReason, ...]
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
    reasons: tuple[ChangeReason, ...]
    why: Message  # a clause: "the record is damaged"


class ByteDifferences(NamedTuple):
    """A changed record's bytes, as the differences between its two versions."""

    digest_before: str
    digest_after: str
    forward: bytes  # the delta that the writer applies
    backward: bytes  # the delta that the log keeps


class RecordChange(NamedTuple):
    file: str
    record: str | None  # 001
    system_number: str | None  # 035, in a record that has no 001
    title: str
    position: int
    line: int | None
    fields: list[FieldChange]  # empty if everything was declined
    declined: list[Declined]
    stored: ByteDifferences | None = None  # None if no field changes, or the record is in no file

    @property
    def reasons(self) -> list[ChangeReason]:
        """The reasons for its changes, once for each field that they change."""
        return [reason for change in self.fields for reason in change.reasons]
