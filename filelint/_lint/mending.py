"""Mending one record: a fix is applied and the record checked again, until it settles."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from filelint._lint.finding import Finding
from filelint._lint.linter import Linter, Seen
from filelint._record import Field, Record

# Far more fixes than a real field needs. Each costs a check of its record, so there is a limit.
_MOST_ROUNDS = 50


class Mended(NamedTuple):
    record: Record
    fixes: list[Finding]  # the findings whose suggestions were applied, in order
    remaining: Seen


def is_safe(finding: Finding) -> bool:
    return finding.fix == "safe"


def with_fields(record: Record, fields: Iterable[Field]) -> Record:
    """The record with each of these fields in place of the one that has its number."""
    by_number = {field.number: field for field in fields}
    return record._replace(fields=[by_number.get(f.number, f) for f in record.fields])


def mend(
    record: Record, linter: Linter, wanted: Callable[[Finding], bool] = is_safe, file: str = ""
) -> Mended:
    """Apply the wanted suggestions, one to a field in each round, the safe ones first.

    A field never returns to a form that it has had, so two rules cannot undo each other for ever.
    """
    fixes: list[Finding] = []
    seen = linter.inspect(record, file)
    for _ in range(_MOST_ROUNDS):
        had = {fix.field for fix in fixes}
        due = [f for f in seen.findings if f.proposed not in (None, f.field) and wanted(f)]
        chosen: dict[int, Finding] = {}
        for finding in sorted(due, key=is_safe, reverse=True):
            if finding.proposed and finding.proposed not in had:
                chosen.setdefault(finding.proposed.number, finding)
        if not chosen:
            break
        fixes += chosen.values()
        record = with_fields(record, [fix.proposed for fix in chosen.values() if fix.proposed])
        seen = linter.inspect(record, file)
    return Mended(record, fixes, seen)
