"""What a run is asked to do, in a form that can be handed to a worker process."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple, cast

from filelint._jobs.change.applying import as_decided
from filelint._jobs.change.fixer import Fixer
from filelint._jobs.check.baseline import Known
from filelint._jobs.decisions.decisions import Decisions
from filelint._lint.catalog_rule import CatalogRule
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter
from filelint._lint.registry import RULES
from filelint._lint.rule import Rule, Severity
from filelint._orders.codes.code import Code
from filelint._settings import Settings

NEED_AUTHORITIES = frozenset(
    rule.name for rule in RULES if isinstance(rule, CatalogRule) and rule.needs_authorities
)
NEED_SYSTEM = frozenset(rule.name for rule in RULES if isinstance(rule, Rule) and rule.in_system)

# The position, the field's number, rule, severity, fix, baseline digest, and the finding as
# rendered. A plain tuple, because a great many pass between processes.
Result = tuple[int, int, str, str, str | None, int, Any]
# In place of a severity, these mark a result that is not raised: a finding that the settings ignore
# for its file or tag; and word that a decision has met one, with the decision's Item as rendered.
IGNORED, DECIDED = "ignored", "decided"


class Request(NamedTuple):
    settings: Settings = Settings()
    decisions: Decisions = Decisions()
    baseline: bool = False  # are findings to be looked up in one?
    # Makes of a finding, not yet placed, what the output needs. It runs in the workers.
    render: Callable[[Finding, Code], Any] = Finding.placed
    fixer: Fixer | None = None  # None: nothing is to be changed
    compared: frozenset[Known] = frozenset()  # its entries of the rules that compare headings
    authorities: bool = False  # does the run hold authority records?
    identified: bool = False  # is each record to be sought in a catalog?

    @property
    def rules(self) -> frozenset[str]:
        """The rules that can have anything to say in this run."""
        names = self.settings.rules
        if not self.settings.system:
            names -= NEED_SYSTEM
        return names if self.authorities else names - NEED_AUTHORITIES

    def linter(self) -> Linter:
        return _linter(self.settings, self.rules)

    def results(self, findings: list[Finding]) -> tuple[list[Result], int]:
        """The findings that are raised, and the number of those that a meeting has accepted."""
        code = self.settings.filing_code()
        results, accepted = self.decided_among(findings), 0
        for finding in findings:
            if self.decisions.accepts(finding):
                accepted += 1
            elif self.settings.ignores(finding):
                digest = Known.of(finding).digest() if self.baseline else 0
                results.append((0, 0, finding.rule, IGNORED, None, digest, None))
            else:
                results.append(self._result(finding, code))
        return results, accepted

    def decided_among(self, findings: list[Finding]) -> list[Result]:
        """Tells the run which decisions have met a finding."""
        met = {d.item for d in map(self.decisions.of, findings) if d} if self.decisions.all else ()
        return [(0, 0, item.rule, DECIDED, None, 0, item) for item in met]

    def _result(self, finding: Finding, code: Code) -> Result:
        if decision := self.decisions.of(finding):
            finding = as_decided(finding, decision, code)
        number = finding.field.number if finding.field else -1
        digest = Known.of(finding).digest() if self.baseline else 0
        rated = (finding.rule, finding.severity, finding.fix)
        is_shown = self.settings.notes or finding.severity != "note"
        rendered = self.render(finding, code) if is_shown else None
        return (finding.position, number, *rated, digest, rendered)


def is_listed(digests: frozenset[int], finding: Finding) -> bool:
    """Is the finding in the baseline that has these digests?"""
    return Known.of(finding).digest() in digests


@lru_cache(maxsize=1)
def _linter(settings: Settings, rules: frozenset[str]) -> Linter:
    """One for each process, so that its answers serve batch after batch."""
    severities = cast(dict[str, Severity], dict(settings.severity))
    local = [rule.as_rule() for rule in settings.local_rules]
    return Linter(settings.filing_code(), rules, severities, settings.catalog_system(), local)
