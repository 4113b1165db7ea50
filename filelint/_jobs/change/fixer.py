"""What a run does to each record: the checks' fixes, the decisions and the heading changes.

    fixer = Fixer(Wanted(fixes=("safe",)), settings, decisions)
    record, findings, change = fixer.change_record(record, batch, file, linter, given)

Nothing is written here. A Fixer can be handed to a worker process.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.paths import Batch
from filelint._jobs.change.changes import Fix, RecordChange
from filelint._jobs.change.decided import (
    carried_over,
    has_only_a_rival,
    is_same_fault,
    point_of,
    reason_for,
    reason_for_choice,
    typed_fix,
)
from filelint._jobs.change.heading_change import HeadingChanges, heading_change
from filelint._jobs.change.headings import Headings
from filelint._jobs.change.record_change import changed_record
from filelint._jobs.decisions.decisions import Decision, Decisions, Item, can_be_applied, item_of
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter
from filelint._record import Record
from filelint._settings import Settings
from filelint._text.message import Template

FAULT_REMAINS = Template("fault-remains", "The typed heading still has the fault ({check}).")
_CODED_OTHERWISE = Template(
    "not-as-approved", "its subfields would not be those that were approved, so review it again"
)()


class Wanted(NamedTuple):
    """The changes that the user asks for, besides those in the decisions."""

    fixes: tuple[str, ...] = ("safe",)  # safe, unsafe; or none
    headings: HeadingChanges | None = None
    left_out: frozenset[str] = frozenset()  # each a Reason's id or check
    decomposed: frozenset[str] = frozenset()  # files that store accents apart; set by the job

    @classmethod
    def of(cls, unsafe: bool) -> "Wanted":
        return cls(("safe", "unsafe") if unsafe else ("safe",))


class Fixed(NamedTuple):
    record: Record
    findings: list[Finding]  # what the checks make of it now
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
        return bool(self.headings)

    @property
    def headings(self) -> Headings:
        return _headings(self.wanted.headings, self.decisions, self.wanted.left_out)

    def wants(self, finding: Finding) -> bool:
        """Does this finding call for a change?"""
        return self.fix_for(finding) is not None

    def fix_for(self, finding: Finding) -> Fix | None:
        """Return what is to be done about a finding. Give it to `change_record`, among `given`."""
        decision = self.decisions.of(finding)
        return self._suggested(finding, decision) or self._typed(finding, decision)

    def heading_fixes(self, record: Record, file: str) -> list[Fix]:
        if not (headings := self.headings):
            return []
        code = self.settings.filing_code()
        return list(headings.fixes(record, code, file in self.wanted.decomposed))

    def change_record(
        self,
        record: Record,
        batch: Batch,
        file: str,
        linter: Linter,
        given: Sequence[Fix] = (),
        findings: list[Finding] | None = None,
    ) -> Fixed:
        """Change one record of the batch, as far as its file can hold the changes.

        `given` are the fixes for its findings from the checks that compare headings. `findings` are
        what the linter makes of the record as it stands, if the caller has that already.
        """
        if findings is None:
            findings = linter.inspect(record, file)
        if not (given or any(map(self.wants, findings)) or self.heading_fixes(record, file)):
            return Fixed(record, findings, None)
        inspected = {tuple(record.fields): findings}

        def inspect(current: Record) -> list[Finding]:
            if (fields := tuple(current.fields)) not in inspected:
                inspected[fields] = linter.inspect(current, file)
            return inspected[fields]

        typed = [(f, self._typed(f, self.decisions.of(f), record)) for f in findings]
        decision_on = self._decisions_among(findings)
        decided = [fix for fix in given if fix.reason.kind == "decision"]

        def due(current: Record) -> Iterator[Fix]:
            yield from (fix for _, fix in typed if fix and fix.before in current.fields)
            yield from self.heading_fixes(current, file)
            yield from filter(None, (carried_over(fix, current) for fix in decided))
            safe_first = sorted(inspect(current), key=lambda each: each.fix != "safe")
            yield from filter(None, (self._suggested(f, decision_on(f)) for f in safe_first))
            yield from (fix for fix in given if fix.before in current.fields)

        changed, change = changed_record(record, batch, file, due)
        remaining = inspect(changed)
        if change:
            _note_remaining_faults(change, [finding for finding, fix in typed if fix], remaining)
        return Fixed(changed, remaining, change)

    def _decisions_among(self, findings: list[Finding]) -> Callable[[Finding], Decision | None]:
        """A decision on one record's finding still holds after another fix alters the heading."""
        decision_on = self.decisions.of
        held = {_question(f): decision for f in findings if (decision := decision_on(f))}
        return lambda f: decision_on(f) or (held.get(_question(f)) if held else None)

    def _suggested(self, finding: Finding, decision: Decision | None) -> Fix | None:
        """Return the finding's own suggestion, if that is to be applied."""
        if decision and decision.mark != "open":
            if decision.mark != "mend" or self.settings.ignores(finding):
                return None
            if not can_be_applied(finding):
                return self._approved_form(finding, decision)
        elif (
            finding.fix not in self.wanted.fixes
            or self.settings.ignores(finding)
            or (self.is_in_baseline and self.is_in_baseline(finding))
        ):
            return None
        if not (finding.field and finding.proposed):
            return None
        fix = Fix(finding.field, finding.proposed, reason_for(finding, decision))
        return self._unless_left_out(fix)

    def _approved_form(self, finding: Finding, decision: Decision) -> Fix | None:
        """The review approved the rival form of a split, which the finding no longer proposes."""
        if not (finding.field and has_only_a_rival(finding)):
            return None
        own, rival = (form.text for form in finding.forms[:2])
        reason = reason_for_choice(decision, rival)
        try:
            changes = [heading_change(dash + own, dash + rival) for dash in ("", "--")]
        except FilelintError:
            return None
        record = Record("      z" if finding.authority else "", [finding.field])
        for fix in Headings(changes).fixes(record, self.settings.filing_code()):
            # The rival is known only as text, so its subfield codes are inferred.
            made = item_of(finding._replace(proposed=fix.after, undecided=None))
            if made.new.count("$") != decision.item.new.count("$"):
                return self._unless_left_out(Fix(fix.before, fix.before, reason, _CODED_OTHERWISE))
            return self._unless_left_out(fix._replace(reason=reason))
        return None

    def _typed(
        self, finding: Finding, decision: Decision | None, record: Record | None = None
    ) -> Fix | None:
        """Return the heading that was typed for this finding, put into its field."""
        if not decision or decision.mark != "type" or decision.replaces:
            return None
        if not (finding.field and finding.tag):
            return None
        point = point_of(finding, self.settings.filing_code(), record)
        fix = typed_fix(finding, decision, point, finding.file in self.wanted.decomposed)
        return self._unless_left_out(fix) if fix.refusal or fix.after != fix.before else None

    def _unless_left_out(self, fix: Fix) -> Fix | None:
        return fix if self.wanted.left_out.isdisjoint((fix.reason.id, fix.reason.check)) else None


@lru_cache(maxsize=1)
def _headings(
    own: HeadingChanges | None, decisions: Decisions, left_out: frozenset[str]
) -> Headings:
    """One for each process. The first two are compared by identity, which is quick."""
    changes = [change for change in (own.all if own else ()) if change.reason.id not in left_out]
    chosen = [
        each
        for each in decisions.all
        if each.replaces and left_out.isdisjoint((each.item.id, each.item.rule))
    ]
    return Headings(changes, chosen)


def _question(finding: Finding) -> tuple[int, Item]:
    number = finding.field.number if finding.field else -1
    return number, item_of(finding)._replace(heading="")


def _note_remaining_faults(change: RecordChange, typed: list[Finding], now: list[Finding]) -> None:
    """A typed heading is put in as the review asked, but it is no fix if the fault remains."""
    for finding in typed:
        number = finding.field.number if finding.field else None
        later = [found for found in now if found.field and found.field.number == number]
        if any(is_same_fault(finding, found) for found in later):
            note = FAULT_REMAINS(check=finding.rule)
            change.fields[:] = [
                each._replace(notes=(*each.notes, note)) if each.field.number == number else each
                for each in change.fields
            ]
