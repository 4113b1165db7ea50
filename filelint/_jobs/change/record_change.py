"""From the steps that are due in a record to its change, whatever asked for them."""

from collections.abc import Callable, Iterable, Iterator, Sequence

from filelint._formats.paths import Batch
from filelint._jobs.change import consequences
from filelint._jobs.change.changes import ChangeReason, Declined, FieldChange, Fix, RecordChange
from filelint._jobs.change.settling import Settled, settle
from filelint._jobs.change.storing import change_to, tried
from filelint._record import Record
from filelint._text.message import Template

_PARTNER_CANNOT = Template(
    "partner-cannot-follow", "its linked {tag} could not follow, since {why}"
)


def changed_record(
    record: Record, batch: Batch, file: str, due: Callable[[Record], Iterable[Fix]]
) -> tuple[Record, RecordChange | None]:
    """Return the record as it will be, and its change. `due` gives the next steps for a record."""
    unheld: dict[int, Declined] = {}  # by the field's number

    def allowed(current: Record, applied: Sequence[Fix]) -> Iterator[Fix]:
        for fixes in (due(current), consequences.partner_fixes(record, current, applied)):
            yield from (fix for fix in fixes if fix.before.number not in unheld)

    while True:
        settled = settle(record, allowed)
        changes = consequences.without_duplicates(_field_changes(record, settled), settled.record)
        result = tried(changes, batch, record.position)
        if not result.refused:
            break
        for change, why in result.refused:
            unheld[change.field.number] = Declined(change.field, change.reasons, why)
        for change, why in result.refused:
            for leader in _leaders(change, changes, record):
                cause = _PARTNER_CANNOT(tag=change.field.tag, why=why)
                unheld.setdefault(
                    leader.field.number, Declined(leader.field, leader.reasons, cause)
                )
    declined = [*settled.declined, *unheld.values()]
    if not (result.fields or declined):
        return record, None
    return _with(record, result.fields), change_to(
        record, file, result.fields, declined, result.stored
    )


def _field_changes(record: Record, settled: Settled) -> list[FieldChange]:
    changes = []
    for before, after in zip(record.fields, settled.record.fields, strict=True):
        if before == after:
            continue
        steps = [fix for fix in settled.fixes if fix.before.number == before.number]
        reasons: dict[
            str, ChangeReason
        ] = {}  # A check that fixes three spots in a field is one reason.
        for fix in steps:
            reasons.setdefault(fix.reason.name, fix.reason)
        notes = dict.fromkeys(note for fix in steps for note in fix.notes)
        if doubt := consequences.doubtful_identifier(before, after, record.is_authority):
            notes[doubt] = None
        changes.append(FieldChange(before, after, tuple(reasons.values()), tuple(notes)))
    return changes


def _leaders(change: FieldChange, changes: list[FieldChange], record: Record) -> list[FieldChange]:
    """Return the changes to linked fields that this change was only keeping in step with."""
    if not any(note.template == consequences.FOLLOWS_PARTNER for note in change.notes):
        return []
    partners = consequences.partners_of(change.field, record)
    return [each for each in changes if each.before in partners]


def _with(record: Record, changes: list[FieldChange]) -> Record:
    new = {change.field.number: change.after for change in changes}
    fields = (new.get(field.number, field) for field in record.fields)
    return record._replace(fields=list(filter(None, fields)))
