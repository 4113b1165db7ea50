"""The chosen rules, run over one record or row at a time."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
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
from filelint._record import Fault, Field, Record, Row
from filelint._rules.finding import Finding, finding_of, finding_of_fault
from filelint._rules.registry import NAMES, RULES
from filelint._rules.rule import AccessPoint, CatalogRule, Problem, Rule, Severity

_MOST_ANSWERS = 20_000  # five times as many would spare only 3% of the work
_AUTHORITY_LEADER = "      z"

Problems = Sequence[tuple[Rule, Problem]]
# Of one field: a catalog rule's name, the group that it put the field in, and the detail.
Groups = Sequence[tuple[str, str, tuple[str, ...]]]

# Half the cost of the constructor, for something that is made of every heading.
_access_point = partial(tuple.__new__, AccessPoint)


class Seen(NamedTuple):
    """What the rules made of one record or row."""

    findings: list[Finding]  # not yet placed
    # Each heading that is in a group, with the catalog rules that are to keep quiet about it.
    grouped: list[tuple[AccessPoint, Groups, tuple[str, ...]]]
    entries: int


class _Rules:
    """Some of the rules that apply to one tag."""

    def __init__(self, rules: Sequence[Rule | CatalogRule]) -> None:
        self._single = [(r, r.cue, r.check) for r in rules if isinstance(r, Rule)]
        self._across = [(r.name, r.collect) for r in rules if isinstance(r, CatalogRule)]

    def answer(
        self, point: AccessPoint, problems: Problems = (), groups: Groups = ()
    ) -> tuple[Problems, Groups]:
        """What they say of a heading, after what has been said. Most often it is nothing."""
        data = point.field.data
        for rule, cue, check in self._single:
            if cue is None or cue(data):
                for problem in check(point):
                    problems = (*problems, (rule, problem))
        for name, collect in self._across:
            for group, detail in collect(point):
                groups = (*groups, (name, group, detail))
        return problems, groups


class _Plan(NamedTuple):
    """How the fields of one tag are checked."""

    defined: Definition
    of_field: _Rules  # whose answer serves for equal fields
    of_record: _Rules | None
    entries: int  # that such a field makes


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
        self._plans: dict[tuple[Definition, bool], _Plan] = {}
        # For bibliographic and for authority records. A tag that holds no heading has None.
        self._by_tag: tuple[dict[str, _Plan | None], ...] = ({}, {})
        self._answers: dict[tuple[str, ...], tuple[Problems, Groups]] = {}

    def findings(self, item: Record | Row, file: str = "") -> list[Finding]:
        """All that is wrong with a record or row taken alone, with where each heading files."""
        return [finding.placed(self.code) for finding in self.inspect(item, file).findings]

    def inspect(self, item: Record | Row, file: str) -> Seen:
        if isinstance(item, Record):
            return self._inspect(item, file, self._headings(item))
        try:
            point = self.point_of_row(item)
        except FilelintError as error:
            advice = "The row was not checked: correct it, and check again."
            fault = Fault("damaged-record", "error", str(error), advice)
            return self._inspect(item._replace(faults=(*item.faults, fault)), file, [])
        plan = self._plan(point.defined, point.field)
        return self._inspect(item, file, [(point, plan, f"{point.language} {point.typed}")])

    def rated(self, finding: Finding) -> Finding:
        """The finding with the severity that the library has set for its rule."""
        severity = self.severities.get(finding.rule)
        return finding._replace(severity=severity) if severity else finding

    def point_of_row(self, row: Row) -> AccessPoint:
        field, defined, language = field_of(row, self.code.tables)
        leader = _AUTHORITY_LEADER if definition(defined.tag) is None else ""
        record = Record(leader, [field], row.position, row.line)
        typed = pasted_field(row.heading) is None
        return AccessPoint(field, defined, record, language, False, typed, self.code)

    def _headings(self, record: Record) -> list[tuple[AccessPoint, _Plan, str]]:
        """Each heading with its plan, and with all else that an answer about it depends on."""
        if record.is_holdings:
            return []
        authority, language, rda = record.is_authority, language_of(record), follows_rda(record)
        setting = f"{language} {rda} {record.leader[6:7]}"
        plans, code, headings = self._by_tag[authority], self.code, []
        for field in record.fields:
            tag = field.tag if field.tag != "880" else "880" + linked_tag(field)
            if tag not in plans:
                defined = definition(linked_tag(field), authority)
                plans[tag] = defined and self._plan(defined, field)
            if plan := plans[tag]:
                point = _access_point((field, plan.defined, record, language, rda, False, code))
                headings.append((point, plan, setting))
        return headings

    def _plan(self, defined: Definition, field: Field) -> _Plan:
        makes_entry = defined.makes_entry and field.tag != "880"
        if (defined, makes_entry) not in self._plans:
            rules = [rule for rule in self.rules if rule.applies(defined)]
            of_field = _Rules([rule for rule in rules if not rule.reads_record])
            of_record = [rule for rule in rules if rule.reads_record]
            plan = _Plan(defined, of_field, _Rules(of_record) if of_record else None, makes_entry)
            self._plans[defined, makes_entry] = plan
        return self._plans[defined, makes_entry]

    def _inspect(
        self, item: Record | Row, file: str, headings: list[tuple[AccessPoint, _Plan, str]]
    ) -> Seen:
        findings = [finding_of_fault(f, item, file) for f in item.faults if f.rule in self.names]
        grouped, entries, answers = [], 0, self._answers
        if len(answers) >= _MOST_ANSWERS:
            answers.clear()
        for point, (_, of_field, of_record, made), setting in headings:
            tag, indicators, data, _, _ = point.field
            key = (tag, indicators, data, setting)
            if (answer := answers.get(key)) is None:
                answer = answers[key] = of_field.answer(point)
            problems, groups = of_record.answer(point, *answer) if of_record else answer
            quiet = _explained(problems, point, findings) if problems else ()
            for rule, problem in problems:
                if rule.name not in quiet:
                    findings.append(finding_of(rule.name, problem, point, item, file))
            if groups:
                grouped.append((point, groups, quiet))
            entries += made
        return Seen(list(map(self.rated, findings)), grouped, entries)


def _explained(problems: Problems, point: AccessPoint, found: list[Finding]) -> tuple[str, ...]:
    """The rules that would only report the same cause again."""
    loud = (rule for rule, problem in problems if problem.severity != "note")
    quiet = tuple(name for rule in loud for name in rule.explains)
    undecoded = ("wrong-encoding", "error", point.field.tag)
    if "\ufffd" in point.field.data and any(
        (f.rule, f.severity, f.tag) == undecoded for f in found
    ):
        return (*quiet, "garbled-text")
    return quiet
