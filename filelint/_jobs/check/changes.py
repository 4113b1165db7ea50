"""Mending the records of a batch, as far as their file can hold it. Nothing is written here."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from filelint._formats.paths import Batch
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter, Seen
from filelint._lint.mending import mend, with_fields
from filelint._record import Field, Record


class Fix(NamedTuple):
    rule: str
    before: Field
    after: Field
    refusal: str = ""  # why the field cannot hold what a meeting typed


class Change(NamedTuple):
    """What mending does to one record."""

    record: str | None
    position: int
    line: int | None
    fields: list[tuple[Field, Field]]  # each as it is and as it will be
    rules: list[str]  # one for each fix
    declined: list[tuple[Field, str]]  # what the file cannot hold, and why
    system_number: str | None = None


def fix_of(finding: Finding) -> Fix:
    assert finding.field and finding.proposed, "only a suggestion can be applied"
    return Fix(finding.rule, finding.field, finding.proposed)


def mend_in_batch(
    record: Record,
    batch: Batch,
    file: str,
    linter: Linter,
    wanted: Callable[[Finding], bool],
    given: Sequence[Fix],
    chosen: Sequence[Fix] = (),
) -> tuple[Record, Seen, Change | None]:
    """The record mended, what remains wrong with it, and the change.

    `given` are the catalog rules' fixes, which an earlier reading of the whole run has found.
    `chosen` are what a meeting picked or typed. They go first, being of the record as it stands.
    """
    from filelint._formats.write.patching import declined_in

    declined = {f.before.number: (f.before, f.refusal) for f in (*chosen, *given) if f.refusal}

    def allowed(finding: Finding) -> bool:
        return wanted(finding) and fix_of(finding).before.number not in declined

    while True:
        mended, fixes = record, []
        due = [fix for fix in chosen if fix.before.number not in declined]
        while applied := _take(due, mended):
            mended = with_fields(mended, [fix.after for fix in applied])
            fixes += applied
        due = [fix for fix in given if fix.before.number not in declined]
        while True:
            mended, found, seen = mend(mended, linter, allowed, file)
            applied = _take(due, mended)
            fixes += [*map(fix_of, found), *applied]
            if not applied:
                break
            mended = with_fields(mended, [fix.after for fix in applied])
        if not (fixes or declined):
            return record, seen, None
        pairs = [(a, b) for a, b in zip(record.fields, mended.fields, strict=True) if a != b]
        refused = declined_in(batch, record.position, [new for _, new in pairs]) if pairs else []
        if not refused:
            break
        declined |= {each.field.number: (each.field, each.reason) for each in refused}
    rules = [fix.rule for fix in fixes]
    place = (record.id, record.position, record.line)
    return mended, seen, Change(*place, pairs, rules, list(declined.values()), record.system_number)


def _take(due: list[Fix], record: Record) -> list[Fix]:
    """Take out of `due` the first fix for each field that stands as the fix expects.

    The record is checked again once for them all, and not once for each.
    """
    standing = set(record.fields)
    taken: list[Fix] = []
    left: list[Fix] = []
    for fix in due:
        (taken if fix.before in standing else left).append(fix)
        standing.discard(fix.before)
    due[:] = left
    return taken
