"""The chosen rules, run over one record or row at a time."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._filing.code import Code
from filelint._headings.from_text import field_of, pasted_field
from filelint._headings.marc_fields import (
    Definition,
    definition,
    follows_rda,
    language_of,
    linked_tag,
)
from filelint._record import Fault, Record, Row
from filelint._rules.finding import Finding, finding_of, finding_of_fault
from filelint._rules.registry import NAMES, RULES
from filelint._rules.rule import AccessPoint, CatalogRule, Problem, Rule, Severity

_MOST_ANSWERS = 50_000
_AUTHORITY_LEADER = "      z"

Problems = Sequence[tuple[Rule, Problem]]
# Of one field: a catalog rule's name, the group that it put the field in, and the detail.
Groups = Sequence[tuple[str, str, tuple[str, ...]]]


class Seen(NamedTuple):
    """What the rules made of one record or row."""

    findings: list[Finding]  # not yet placed
    # Each heading that is in a group, with the catalog rules that are to keep quiet about it.
    grouped: list[tuple[AccessPoint, Groups, tuple[str, ...]]]
    entries: int


class _Rules(NamedTuple):
    """Some of the rules that apply to one tag."""

    single: tuple[Rule, ...]
    across: tuple[CatalogRule, ...]

    def answer(self, point: AccessPoint) -> tuple[Problems, Groups]:
        data = point.field.data
        problems = [
            (rule, problem)
            for rule in self.single
            if rule.cue is None or rule.cue(data)
            for problem in rule.check(point)
        ]
        groups = [
            (rule.name, group, detail)
            for rule in self.across
            for group, detail in rule.collect(point)
        ]
        return tuple(problems), tuple(groups)


class Linter:
    """Some rules under one code. `severities` gives every finding of a rule one severity."""

    def __init__(
        self,
        code: Code,
        names: Collection[str] = NAMES,
        severities: Mapping[str, Severity] | None = None,
    ) -> None:
        self.code = code
        self.names = frozenset(names)
        self.severities = dict(severities or {})
        self.rules = sorted((rule for rule in RULES if rule.name in names), key=lambda r: r.name)
        self._plans: dict[Definition, tuple[_Rules, _Rules | None]] = {}
        self._answers: dict[tuple[object, ...], tuple[Problems, Groups]] = {}

    def findings(self, item: Record | Row, file: str = "") -> list[Finding]:
        """All that is wrong with a record or row taken alone, with where each heading files."""
        return [finding.placed(self.code) for finding in self.inspect(item, file).findings]

    def inspect(self, item: Record | Row, file: str) -> Seen:
        faults = item.faults
        try:
            points = list(self.points(item))
        except FilelintError as error:
            advice = "Correct it, or leave it blank to have it inferred. The row was not checked."
            faults, points = (*faults, Fault("damaged-record", "error", str(error), advice)), []
        findings = [finding_of_fault(f, item, file) for f in faults if f.rule in self.names]
        grouped, entries = [], 0
        for point in points:
            problems, groups = self._answer(point)
            quiet: tuple[str, ...] = ()
            if problems:
                loud = [rule for rule, problem in problems if problem.severity != "note"]
                quiet = tuple(name for rule in loud for name in rule.explains)
                findings += [
                    finding_of(rule.name, problem, point, item, file)
                    for rule, problem in problems
                    if rule.name not in quiet
                ]
            if groups:
                grouped.append((point, groups, quiet))
            entries += point.defined.makes_entry and point.field.tag != "880"
        return Seen([self.rated(finding) for finding in findings], grouped, entries)

    def rated(self, finding: Finding) -> Finding:
        """The finding with the severity that the library has set for its rule."""
        severity = self.severities.get(finding.rule)
        return finding._replace(severity=severity) if severity else finding

    def points(self, item: Record | Row) -> Iterator[AccessPoint]:
        """The headings of a record, or the one of a row. A holdings record has none."""
        if isinstance(item, Row):
            yield self._point_of_row(item)
        elif not item.is_holdings:
            authority, language, rda = item.is_authority, language_of(item), follows_rda(item)
            for field in item.fields:
                tag = linked_tag(field) if field.tag == "880" else field.tag
                if defined := definition(tag, authority):
                    yield AccessPoint(field, defined, item, language, rda, False, self.code)

    def _point_of_row(self, row: Row) -> AccessPoint:
        field, defined, language = field_of(row, self.code.tables)
        leader = _AUTHORITY_LEADER if definition(defined.tag) is None else ""
        record = Record(leader, [field], row.position, row.line)
        typed = pasted_field(row.heading) is None
        return AccessPoint(field, defined, record, language, False, typed, self.code)

    def _answer(self, point: AccessPoint) -> tuple[Problems, Groups]:
        """What the rules say of a heading. Equal fields get one answer, where the rules allow."""
        field, defined, record, language, rda, typed, _ = point
        of_field, of_record = self._plans.get(defined) or self._plan(defined)
        key = (field[:3], defined.role, record.leader[6:7], language, rda, typed)
        answer = self._answers.get(key)
        if answer is None:
            if len(self._answers) >= _MOST_ANSWERS:
                self._answers.clear()
            answer = self._answers[key] = of_field.answer(point)
        if of_record is None:
            return answer
        problems, groups = of_record.answer(point)
        return (*problems, *answer[0]), (*groups, *answer[1])

    def _plan(self, defined: Definition) -> tuple[_Rules, _Rules | None]:
        """The rules for a tag: those that read the field alone, and those that read its record."""

        def rules(reads_record: bool) -> _Rules:
            some = [r for r in self.rules if r.reads_record == reads_record and r.applies(defined)]
            return _Rules(
                tuple(rule for rule in some if isinstance(rule, Rule)),
                tuple(rule for rule in some if isinstance(rule, CatalogRule)),
            )

        of_record = rules(True)
        self._plans[defined] = plan = (rules(False), of_record if any(of_record) else None)
        return plan
