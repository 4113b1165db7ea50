"""A list of changes as rows, for programs: one for each field that is changed or declined."""

from collections.abc import Container, Iterable, Iterator
from typing import Literal, NamedTuple

from filelint._jobs.change.changes import ChangeReason, RecordChange
from filelint._jobs.change.job import ChangeRun
from filelint._jobs.change.log import field_text, reason_text
from filelint._jobs.change.undoing import undo_reason
from filelint._record import Field
from filelint._text.sentences import text_of

_MISSING = "the record is not in these files"
_UNCLEAR = "the record has no number of its own, and has changed since or is not in these files"


class ChangeRow(NamedTuple):
    record: str | None  # the 001, or else the 035
    title: str | None
    tag: str
    before: str | None  # as the log writes it; None for a field that an undo puts back
    after: str | None  # None for a field that is removed, or declined
    reason: str
    note: str | None  # what to check, or why it was declined
    file: str
    position: int
    line: int | None
    status: Literal["changed", "declined"]
    check: str | None  # the names of the checks that asked for it, with commas between them
    id: str | None  # likewise, the ids of its findings, decisions or heading changes


def rows_of(changes: Iterable[RecordChange], failed: Container[str]) -> Iterator[ChangeRow]:
    for record in (each for each in changes if each.file not in failed):
        for change in record.fields:
            row = _row(record, change.field, change.reasons, text_of(*change.notes))
            before, after = field_text(change.before) or None, field_text(change.after) or None
            yield row._replace(before=before, after=after)
        for field, reasons, why in record.declined:
            yield _row(record, field, reasons, str(why))._replace(status="declined")


def rows_of_run(run: ChangeRun) -> Iterator[ChangeRow]:
    """The fields of a logged record that an undo cannot find are declined too."""
    yield from rows_of(run.changes, run.failures)
    for records, why in ((run.missing, _MISSING), (run.unclear, _UNCLEAR)):
        for each in records:
            record = RecordChange(
                each.file, each.name, None, each.title, each.position, None, [], []
            )
            for row in each.fields:
                if field := row.after or row.before:
                    yield _row(record, field, (undo_reason(row),), why)._replace(status="declined")


def _row(
    record: RecordChange, field: Field, reasons: tuple[ChangeReason, ...], note: str
) -> ChangeRow:
    return ChangeRow(
        record=record.record or record.system_number,
        title=record.title or None,
        tag=field.tag,
        before=field_text(field),
        after=None,
        reason=reason_text(reasons),
        note=note or None,
        file=record.file,
        position=record.position,
        line=field.line or record.line,
        status="changed",
        check=",".join(dict.fromkeys(each.check for each in reasons if each.check)) or None,
        id=",".join(each.id for each in reasons if each.id) or None,
    )
