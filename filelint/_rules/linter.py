"""The chosen rules, run over records and rows.

Each rule goes through all the headings of a batch before the next begins, which is a good deal
quicker than taking each heading through all the rules.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from itertools import compress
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

_MOST_ANSWERS = 20_000  # five times as many would spare only 3% of the work
_AUTHORITY_LEADER = "      z"

Problems = list[tuple[Rule, Problem]]
# Of one field: a catalog rule's name, the group that it put the field in, and the detail.
Groups = list[tuple[str, str, tuple[str, ...]]]
Faults = tuple[Fault, ...]
_Answer = tuple[Problems, Groups]
# A heading, with the answer of the rules that read the field and of those that read the record.
_Asked = tuple[AccessPoint, _Answer, _Answer]
_NOTHING: _Answer = ([], [])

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
        self._single = [rule for rule in rules if isinstance(rule, Rule)]
        self._across = [rule for rule in rules if isinstance(rule, CatalogRule)]

    def answer(self, questions: list[tuple[AccessPoint, _Answer]]) -> None:
        """Fill in the blank answer that comes with each heading."""
        texts = [point.field.data for point, _ in questions]
        for rule in self._single:
            check, cue = rule.check, rule.cue
            for point, answer in compress(questions, map(cue, texts)) if cue else questions:
                for problem in check(point):
                    answer[0].append((rule, problem))
        for name, collect, *_ in self._across:
            for point, answer in questions:
                for group, detail in collect(point):
                    answer[1].append((name, group, detail))


_Questions = defaultdict[_Rules, list[tuple[AccessPoint, _Answer]]]


class _Plan(NamedTuple):
    """How the fields of one tag are checked."""

    defined: Definition
    of_field: _Rules  # whose answer serves for equal fields
    of_record: _Rules | None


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
        self._plans: dict[Definition, _Plan] = {}
        # For bibliographic and for authority records. A tag that holds no heading has None.
        self._by_tag: tuple[dict[str, _Plan | None], ...] = ({}, {})
        self._answers: dict[tuple[str, ...], _Answer] = {}

    def findings(self, item: Record | Row, file: str = "") -> list[Finding]:
        """All that is wrong with a record or row taken alone, with where each heading files."""
        return [finding.placed(self.code) for finding in self.inspect(item, file).findings]

    def inspect(self, item: Record | Row, file: str) -> Seen:
        return self.inspect_all([item], file)[0]

    def inspect_all(self, items: Sequence[Record | Row], file: str) -> list[Seen]:
        # Taken out until they are filled in, so that an interruption leaves no blank answer.
        answers = self._answers if len(self._answers) < _MOST_ANSWERS else {}
        self._answers = {}
        questions: _Questions = defaultdict(list)
        asked = []
        for item in items:
            headings, setting, faults = self._read(item)
            asked.append((item, faults, _ask(headings, setting, answers, questions)))
        for rules, of_rules in questions.items():
            rules.answer(of_rules)
        self._answers = answers
        return [self._seen(*each, file) for each in asked]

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

    def _read(self, item: Record | Row) -> tuple[list[tuple[AccessPoint, _Plan]], str, Faults]:
        """The headings, all else that an answer about one depends on, and any damage."""
        if isinstance(item, Record):
            language, rda = language_of(item), follows_rda(item)
            headings = [] if item.is_holdings else self._headings(item, language, rda)
            return headings, f"{language} {rda} {item.leader[6:7]}", item.faults
        try:
            point = self.point_of_row(item)
        except FilelintError as error:
            advice = "The row was not checked: correct it, and check again."
            return [], "", (*item.faults, Fault("damaged-record", "error", str(error), advice))
        return [(point, self._plan(point.defined))], f"{point.language} {point.typed}", item.faults

    def _headings(
        self, record: Record, language: str, rda: bool
    ) -> list[tuple[AccessPoint, _Plan]]:
        plans, code, headings = self._by_tag[record.is_authority], self.code, []
        for field in record.fields:
            tag = field.tag if field.tag != "880" else linked_tag(field)
            if tag not in plans:
                defined = definition(tag, record.is_authority)
                plans[tag] = defined and self._plan(defined)
            if plan := plans[tag]:
                point = _access_point((field, plan.defined, record, language, rda, False, code))
                headings.append((point, plan))
        return headings

    def _plan(self, defined: Definition) -> _Plan:
        if defined not in self._plans:
            rules = [rule for rule in self.rules if rule.applies(defined)]
            of_field = _Rules([rule for rule in rules if not rule.reads_record])
            of_record = [rule for rule in rules if rule.reads_record]
            self._plans[defined] = _Plan(
                defined, of_field, _Rules(of_record) if of_record else None
            )
        return self._plans[defined]

    def _seen(self, item: Record | Row, faults: Faults, asked: list[_Asked], file: str) -> Seen:
        findings = [finding_of_fault(f, item, file) for f in faults if f.rule in self.names]
        grouped, entries = [], 0
        for point, (problems, groups), (more_problems, more_groups) in asked:
            quiet: tuple[str, ...] = ()
            if problems or more_problems:
                problems = problems + more_problems
                quiet = _explained(problems, point, findings)
                raised = (pair for pair in problems if pair[0].name not in quiet)
                findings += [
                    finding_of(r.name, problem, point, item, file) for r, problem in raised
                ]
            if groups or more_groups:
                grouped.append((point, groups + more_groups, quiet))
            entries += point.defined.makes_entry and point.field.tag != "880"
        if faults and any(f.rule == "garbled-text" and "\ufffd" in f.shown for f in findings):
            # The note on a record's lost accents would repeat what is said of the heading.
            findings = [f for f in findings if (f.rule, f.severity) != ("wrong-encoding", "note")]
        return Seen(list(map(self.rated, findings)), grouped, entries)


def _ask(
    headings: list[tuple[AccessPoint, _Plan]],
    setting: str,
    answers: dict[tuple[str, ...], _Answer],
    questions: _Questions,
) -> list[_Asked]:
    """Give each heading its answers. Those not yet known are blank, and join the questions."""
    asked = []
    for point, (_, of_field, of_record) in headings:
        tag, indicators, data, _, _ = point.field
        key = (tag, indicators, data, setting)
        if (answer := answers.get(key)) is None:
            answer = answers[key] = ([], [])
            questions[of_field].append((point, answer))
        more = _NOTHING
        if of_record:
            more = ([], [])
            questions[of_record].append((point, more))
        asked.append((point, answer, more))
    return asked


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
