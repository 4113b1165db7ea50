"""What `check` would find in one heading, and the form in which it would then file."""

from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Entry
from filelint._jobs.check.request import Request
from filelint._jobs.explain.question import Question
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._orders.order import Order
from filelint._record import Field, Row
from filelint._settings import Settings
from filelint._tables import Tables


class Displacement(NamedTuple):
    """A fault that puts an entry in the wrong place."""

    finding: Finding
    proposed: Entry

    @property
    def is_certain(self) -> bool:
        return self.finding.severity == "error"


def findings_on(question: Question, settings: Settings) -> tuple[Finding, ...]:
    """Those of the rules that need no other record, the gravest first."""
    found = Request(settings).linter().findings(question.item, question.file or "")
    own = (finding for finding in found if _is_about(finding, question))
    return tuple(sorted(own, key=lambda finding: SEVERITIES.index(finding.severity)))


def _is_about(finding: Finding, question: Question) -> bool:
    if isinstance(question.item, Row):
        return True
    if question.field and finding.field:
        return finding.field == question.field
    return question.entry.tag in (None, finding.tag) and finding.heading == question.heading.text


def is_fault(finding: Finding) -> bool:
    return finding.severity != "note" and not finding.is_reference


def misfiling_of(entry: Entry, findings: tuple[Finding, ...], order: Order) -> Displacement | None:
    """Return the first fault whose correction would move the entry."""
    for finding in filter(is_fault, findings):
        if finding.field and finding.proposed and (not finding.effect or finding.effect.moves):
            was, now = (
                with_field(entry, field, order.tables, finding)
                for field in (finding.field, finding.proposed)
            )
            if order.heading_key(was) != order.heading_key(now):
                return Displacement(finding, now)
    return None


def with_field(entry: Entry, field: Field, tables: Tables, finding: Finding | None = None) -> Entry:
    """Return the entry with its field changed. For a finding, its heading is read again too."""
    heading = entry.heading
    if finding and finding.defined:
        heading = heading_of(field, finding.defined, finding.language, tables)
        heading = heading._replace(role=entry.heading.role)
    if entry.heading.is_typed and entry.field and field.data != entry.field.data:
        field = entry.field._replace(data=field.data)  # It keeps the indicators that it was given.
    record = entry.record
    if record:
        record = record._replace(fields=[field if f == entry.field else f for f in record.fields])
    return entry._replace(heading=heading, field=field, record=record)
