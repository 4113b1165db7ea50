"""What a run does to each record: the checks' fixes, the decisions and the heading changes.

    fixer = Fixer(Wanted(fixes=("safe",)), settings, decisions)
    record, seen, change = fixer.change_record(record, batch, file, linter, given)

Nothing is written here. A Fixer can be handed to a worker process.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from filelint._formats.paths import Batch
from filelint._jobs.change.applying import chosen_forms, reason_for, typed_fix
from filelint._jobs.change.changes import Declined, FieldChange, Fix, RecordChange
from filelint._jobs.change.settling import settle
from filelint._jobs.decisions.decisions import Decision, Decisions, Item, can_be_applied, item_of
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter, Seen
from filelint._record import Record
from filelint._settings import Settings
from filelint._text.message import Template

_CANNOT_HOLD = Template("cannot-hold", "{clause}")


class Wanted(NamedTuple):
    """The changes that the user asks for, besides those in the decisions."""

    fixes: tuple[str, ...] = ("safe",)  # safe, unsafe
    left_out: frozenset[str] = frozenset()  # each a Reason's id or check


class Fixed(NamedTuple):
    record: Record
    seen: Seen  # what the checks make of it now
    change: RecordChange | None


class Fixer(NamedTuple):
    wanted: Wanted
    settings: Settings
    decisions: Decisions
    # Is this finding in the baseline? What is not raised is not fixed. It must be picklable.
    is_in_baseline: Callable[[Finding], bool] | None = None

    @property
    def may_change_any_record(self) -> bool:
        """If not, a record changes only if it has a finding that `wants`, or fixes are given."""
        return any(decision.replaces for decision in self.decisions.all)

    def wants(self, finding: Finding) -> bool:
        """Does this finding call for a change?"""
        return self.fix_for(finding) is not None

    def fix_for(self, finding: Finding) -> Fix | None:
        """Return what is to be done about a finding. Give it to `change_record`, among `given`."""
        decision = self.decisions.of(finding)
        return self._suggested(finding, decision) or self._typed(finding, decision)

    def change_record(
        self,
        record: Record,
        batch: Batch,
        file: str,
        linter: Linter,
        given: Sequence[Fix] = (),
        seen: Seen | None = None,
    ) -> Fixed:
        """Change one record of the batch, as far as its file can hold the changes.

        `given` are the fixes for its findings from the checks that compare headings. `seen` is
        what the linter makes of the record as it stands, if the caller has that already.
        """
        seen = seen or linter.inspect(record, file)
        if not (given or self.may_change_any_record or any(map(self.wants, seen.findings))):
            return Fixed(record, seen, None)
        inspected = {tuple(record.fields): seen}

        def inspect(current: Record) -> Seen:
            if (fields := tuple(current.fields)) not in inspected:
                inspected[fields] = linter.inspect(current, file)
            return inspected[fields]

        typed = [self._typed(f, self.decisions.of(f), record) for f in seen.findings]
        decision_on = self._decisions_among(seen.findings)

        def due(current: Record) -> Iterator[Fix]:
            yield from (fix for fix in typed if fix and fix.before in current.fields)
            for fix in chosen_forms(current, self.decisions, linter.code):
                if fix.reason.id not in self.wanted.left_out:
                    yield fix
            safe_first = sorted(inspect(current).findings, key=lambda each: each.fix != "safe")
            yield from filter(None, (self._suggested(f, decision_on(f)) for f in safe_first))
            yield from (fix for fix in given if fix.before in current.fields)

        changed, change = _change_of(record, batch, file, due)
        return Fixed(changed, inspect(changed), change)

    def _decisions_among(self, findings: list[Finding]) -> Callable[[Finding], Decision | None]:
        """A decision on one record's finding still holds after another fix alters the heading."""
        decision_on = self.decisions.of
        held = {_question(f): decision for f in findings if (decision := decision_on(f))}
        return lambda f: decision_on(f) or (held.get(_question(f)) if held else None)

    def _suggested(self, finding: Finding, decision: Decision | None) -> Fix | None:
        """Return the finding's own suggestion, if that is to be applied."""
        if not (finding.field and finding.proposed) or self.settings.ignores(finding):
            return None
        if decision and decision.mark != "open":
            if decision.mark != "mend" or not can_be_applied(finding):
                return None
        elif finding.fix not in self.wanted.fixes or (
            self.is_in_baseline and self.is_in_baseline(finding)
        ):
            return None
        fix = Fix(finding.field, finding.proposed, reason_for(finding, decision))
        return self._unless_left_out(fix)

    def _typed(
        self, finding: Finding, decision: Decision | None, record: Record | None = None
    ) -> Fix | None:
        """Return the heading that was typed for this finding, put into its field."""
        if not decision or decision.mark != "type" or decision.replaces:
            return None
        if not (finding.field and finding.tag):
            return None
        fix = typed_fix(finding, decision, self.settings.filing_code(), record)
        return self._unless_left_out(fix) if fix.refusal or fix.after != fix.before else None

    def _unless_left_out(self, fix: Fix) -> Fix | None:
        return fix if self.wanted.left_out.isdisjoint((fix.reason.id, fix.reason.check)) else None


def _question(finding: Finding) -> tuple[int, Item]:
    number = finding.field.number if finding.field else -1
    return number, item_of(finding)._replace(heading="")


def _change_of(
    record: Record, batch: Batch, file: str, due: Callable[[Record], Iterator[Fix]]
) -> tuple[Record, RecordChange | None]:
    from filelint._formats.write.patching import declined_in

    unheld: dict[int, Declined] = {}
    while True:
        changed, fixes, declined = settle(
            record, lambda current: (f for f in due(current) if f.before.number not in unheld)
        )
        fields = {}
        for before, after in zip(record.fields, changed.fields, strict=True):
            if before != after:
                own = {f.reason.check: f.reason for f in fixes if f.before.number == before.number}
                fields[before.number] = FieldChange(before, after, tuple(own.values()))
        new = [each.after for each in fields.values() if each.after]
        refused = declined_in(batch, record.position, new) if new else []
        if not refused:
            break
        for each in refused:
            change = fields[each.field.number]
            why = _CANNOT_HOLD(clause=each.reason)
            unheld[each.field.number] = Declined(change.field, change.reasons, why)
    declined += unheld.values()
    if not (fields or declined):
        return record, None
    named = (record.id, record.system_number, record.title, record.position, record.line)
    return changed, RecordChange(file, *named, list(fields.values()), declined)
