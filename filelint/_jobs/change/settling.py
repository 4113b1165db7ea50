"""Applying fixes to one record, round after round, until no more are due."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from filelint._jobs.change.changes import Declined, Fix
from filelint._record import Field, Record
from filelint._text.message import Template

# Far more fixes than a real field needs. Each costs a check of its record, so there is a limit.
MOST_ROUNDS = 50
_MOST_GROWTH = 2_000  # characters; two local rules can double a field in every round

CIRCLE = Template("circle", "{names} undo each other, so the field would never settle")
_OWN_CIRCLE = Template("own-circle", "{name} undoes its own change, so it would never settle")

# Gives the fixes that are due in a record, and is told of those that were applied before.
Due = Callable[[Record, Sequence[Fix]], Iterable[Fix]]


class Settled(NamedTuple):
    record: Record
    fixes: list[Fix]  # those that were applied, in order
    declined: list[Declined]


def with_fields(record: Record, fields: Iterable[Field]) -> Record:
    """Return the record with each of these fields in place of the one that has its number."""
    by_number = {field.number: field for field in fields}
    return record._replace(fields=[by_number.get(f.number, f) for f in record.fields])


def settle(record: Record, due: Due) -> Settled:
    """In each round, apply to each field the first fix that `due` gives for it.

    A field with a refused fix is left as it was. Fixes that undo each other are all declined, and
    the field's other fixes are still made.
    """
    declined: list[Declined] = []
    refused: set[int] = set()  # the numbers of fields
    circling: set[tuple[int, str]] = set()  # a field's number, and the name of a fix

    def allowed(current: Record, applied: Sequence[Fix]) -> list[Fix]:
        return [
            fix
            for fix in due(current, applied)
            if fix.before.number not in refused and (fix.before.number, _name(fix)) not in circling
        ]

    originals = {field.number: field for field in record.fields}
    while True:
        current, applied, obstacle = _rounds(record, allowed)
        if not obstacle:
            return Settled(current, applied, declined)
        number, why = obstacle[0].before.number, obstacle[0].refusal
        if why:
            refused.add(number)
        else:
            names = sorted(set(map(_name, obstacle)))
            circling.update((number, name) for name in names)
            why = CIRCLE(names=" and ".join(names)) if names[1:] else _OWN_CIRCLE(name=names[0])
        reasons = tuple({_name(fix): fix.reason for fix in obstacle}.values())
        declined.append(Declined(originals[number], reasons, why))


def _name(fix: Fix) -> str:
    return fix.reason.name


def _rounds(record: Record, due: Due) -> tuple[Record, list[Fix], list[Fix]]:
    """Return the record, the fixes applied, and a refused fix or a circle that stopped the work."""
    applied: list[Fix] = []
    history: dict[int, list[Fix]] = {}  # by the field's number
    for _ in range(MOST_ROUNDS):
        chosen: dict[int, Fix] = {}
        for fix in due(record, applied):
            if fix.refusal or fix.after != fix.before:
                chosen.setdefault(fix.before.number, fix)
        if not chosen:
            return record, applied, []
        for number, fix in chosen.items():
            steps = history.setdefault(number, [])
            steps.append(fix)
            if obstacle := [fix] if fix.refusal else _circle_in(steps):
                return record, applied, obstacle
        applied += chosen.values()
        record = with_fields(record, [fix.after for fix in chosen.values()])
    return record, applied, []


def _circle_in(steps: list[Fix]) -> list[Fix]:
    """Return the steps that bring a field back to an earlier form, or that go on without end."""
    for at, step in enumerate(steps):
        if step.before == steps[-1].after:
            return steps[at:]
    growth = len(steps[-1].after.data) - len(steps[0].before.data)
    if len(steps) < MOST_ROUNDS and growth < _MOST_GROWTH:
        return []
    times = Counter(map(_name, steps))
    repeated = {name for name, count in times.items() if count > 1}
    # One check that has many spots to fix is no circle.
    return [step for step in steps if _name(step) in repeated] if len(repeated) > 1 else []
