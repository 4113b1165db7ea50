"""Taking back the logged changes of one record: its old bytes if possible, else field by field."""

from typing import NamedTuple
from unicodedata import normalize

from filelint._formats.batches import RecordBatch
from filelint._formats.write.delta import with_delta
from filelint._jobs.change.changes import ChangeReason, Declined, FieldChange, RecordChange
from filelint._jobs.change.consequences import partners_of
from filelint._jobs.change.log import LoggedField, LoggedRecord
from filelint._jobs.change.rewriting import accent_form
from filelint._jobs.change.storing import change_to, digest_of, raw_in, stored_change, tried
from filelint._lint.support.forms import one_form
from filelint._record import Field, Record
from filelint._text.message import Template

_UNDONE = Template("undone", "Undo: {reason}")
_CHANGED_AGAIN = Template("changed-again", "it has been changed again or removed since")
_OLD_FIELD_IS_BACK = Template("old-field-is-back", "the record has the old field again as well")
_PARTNER_STAYS = Template("partner-stays", "its linked field cannot be changed back")


class Undone(NamedTuple):
    change: RecordChange | None
    already: int  # the fields that were as before already


def undone(record: Record, batch: RecordBatch, file: str, logged: LoggedRecord) -> Undone:
    raw = raw_in(batch, record.position)
    if digest_of(raw) == logged.digest_before:
        return Undone(None, len(logged.fields))
    is_untouched = digest_of(raw) == logged.digest_after
    changes, declined, already = _reversed(record, logged, is_untouched)
    is_whole = is_untouched and len(changes) == logged.rows and not batch.locked
    old = with_delta(raw, logged.backward[0]) if is_whole and logged.backward else None
    if old and digest_of(old) == logged.digest_before:
        return Undone(change_to(record, file, changes, [], stored_change(raw, old)), 0)
    while True:
        held_back = [each for each in changes if _has_partner_among(each, declined, record)]
        declined += [Declined(each.field, each.reasons, _PARTNER_STAYS()) for each in held_back]
        changes = [each for each in changes if each not in held_back]
        result = tried(changes, batch, record.position)
        if not result.refused:
            break
        declined += [Declined(each.field, each.reasons, why) for each, why in result.refused]
        changes = [each for each in changes if each not in dict(result.refused)]
    if not (result.fields or declined):
        return Undone(None, already)
    return Undone(change_to(record, file, result.fields, declined, result.stored), already)


def _reversed(
    record: Record, logged: LoggedRecord, is_untouched: bool
) -> tuple[list[FieldChange], list[Declined], int]:
    """Return the changes back, those that cannot be made, and how many are not needed."""
    rows = sorted(logged.fields, key=_number)
    free = list(record.fields)
    # Each new field is claimed first, so that one field is never taken for two rows.
    found = [_take(free, row.after) for row in rows]
    changes, declined, already, removed = [], [], 0, 0
    for row, now in zip(rows, found, strict=True):
        reasons = (undo_reason(row),)
        old_is_there = not is_untouched and _take(free, row.before) is not None
        if now and old_is_there:
            declined.append(Declined(now, reasons, _OLD_FIELD_IS_BACK()))
        elif old_is_there or not (now or row.before):
            already += 1
        elif row.after and not now:
            declined.append(Declined(row.after, reasons, _CHANGED_AGAIN()))
        elif not row.before:
            changes.append(FieldChange(now, None, reasons))
        else:
            number = now.number if now else _place_for(row.before, _number(row) - removed, record)
            # A later export may store its accents in the other way.
            form = (
                None if is_untouched else accent_form(now or row.before._replace(data=""), record)
            )
            data = normalize(form, row.before.data) if form else row.before.data
            changes.append(FieldChange(now, row.before._replace(data=data, number=number), reasons))
        removed += row.after is None
    return changes, declined, already


def undo_reason(row: LoggedField) -> ChangeReason:
    return ChangeReason("undo", "", "", _UNDONE(reason=row.reason))


def _number(row: LoggedField) -> int:
    field = row.before or row.after
    return field.number if field else 0


def _take(fields: list[Field], wanted: Field | None) -> Field | None:
    """Remove and return the field that reads as `wanted`: of several, the nearest to its place."""
    if wanted is None:
        return None
    data = one_form(wanted.data)
    same = [each for each in fields if each[:2] == wanted[:2] and one_form(each.data) == data]
    nearest = min(same, key=lambda each: abs(each.number - wanted.number), default=None)
    if nearest:
        fields.remove(nearest)
    return nearest


def _place_for(field: Field, number: int, record: Record) -> int:
    """A field goes back where it stood, if fields of its kind are still there; else by its tag."""
    neighbors = [each for each in record.fields if each.number in (number - 1, number)]
    if any(each.tag[0] == field.tag[0] for each in neighbors):
        return number
    return max((each.number + 1 for each in record.fields if each.tag <= field.tag), default=1)


def _has_partner_among(change: FieldChange, declined: list[Declined], record: Record) -> bool:
    """Would this change of a tag or an indicator leave a linked field out of step?"""
    before, after = change.before, change.after
    if not (before and after) or (before[:2], before.first("6")) == (after[:2], after.first("6")):
        return False
    return bool(partners_of(before, record._replace(fields=[each.field for each in declined])))
