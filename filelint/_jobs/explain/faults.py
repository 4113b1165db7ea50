"""What `check` would find in one heading, and the form in which it would then file."""

from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._jobs.check.request import Request
from filelint._jobs.explain.question import Question
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._orders.codes.code import Code
from filelint._record import Row
from filelint._settings import Settings


class Misfiling(NamedTuple):
    """A fault that puts an entry in the wrong place."""

    finding: Finding
    proposed: Heading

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


def misfiling_of(heading: Heading, findings: tuple[Finding, ...], code: Code) -> Misfiling | None:
    for finding in findings:
        if finding.severity == "note" or finding.is_reference:
            continue
        if finding.field and finding.proposed and finding.defined:
            was, now = (
                heading_of(field, finding.defined, finding.language, code.tables)
                for field in (finding.field, finding.proposed)
            )
            if code.key(was) != code.key(now):
                return Misfiling(finding, now._replace(role=heading.role))
    return None
