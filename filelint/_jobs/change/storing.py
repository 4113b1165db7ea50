"""From a record's field changes to its stored bytes, as far as its file can hold them."""

from collections.abc import Sequence
from typing import NamedTuple

from filelint._formats.batches import Batch, RecordBatch
from filelint._jobs.change.changes import ByteDifferences, Declined, FieldChange, RecordChange
from filelint._record import Record
from filelint._text.message import Message, Template

_CANNOT_HOLD = Template("cannot-hold", "{clause}")


class Tried(NamedTuple):
    fields: list[FieldChange]  # as they would read back from the file
    refused: list[tuple[FieldChange, Message]]
    stored: ByteDifferences | None


def tried(changes: Sequence[FieldChange], batch: Batch, position: int) -> Tried:
    """Make the changes in a copy of the record's bytes. A record in memory holds any text."""
    if not (changes and isinstance(batch, RecordBatch)):
        return Tried(list(changes), [], None)
    if batch.locked:
        return Tried([], [(each, _CANNOT_HOLD(clause=batch.locked)) for each in changes], None)
    from filelint._formats.write.patching import FieldEdit, patched

    raw = raw_in(batch, position)
    edits = [FieldEdit(change.before, change.after) for change in changes]
    result = patched(raw, batch.format, batch.encoding, edits)
    fields, refused = [], []
    for change, edit in zip(changes, edits, strict=True):
        if edit in result.refused:
            refused.append((change, _CANNOT_HOLD(clause=result.refused[edit])))
        elif not (change.before and change.after):
            fields.append(change)
        else:
            after = change.after._replace(data=result.stored[change.after.number].data)
            fields += [change._replace(after=after)] if after != change.before else []
    return Tried(fields, refused, stored_change(raw, result.raw) if fields else None)


def raw_in(batch: RecordBatch, position: int) -> bytes:
    return batch.stored[batch.positions.index(position)]


def stored_change(before: bytes, after: bytes) -> ByteDifferences:
    from filelint._formats.write.delta import delta_between

    deltas = delta_between(before, after), delta_between(after, before)
    return ByteDifferences(digest_of(before), digest_of(after), *deltas)


def digest_of(stored: bytes) -> str:
    """Logs hold these digests, so they must not change."""
    from hashlib import blake2b

    return blake2b(stored, digest_size=8).hexdigest()


def change_to(
    record: Record,
    file: str,
    fields: list[FieldChange],
    declined: list[Declined],
    stored: ByteDifferences | None,
) -> RecordChange:
    names = record.id, record.system_number, record.title
    return RecordChange(file, *names, record.position, record.line, fields, declined, stored)
