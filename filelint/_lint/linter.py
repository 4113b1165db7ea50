"""The chosen rules, run over records and rows.

What the rules make of a field alone is its answer, which serves for every equal field. For the new
fields of a batch, each rule goes through them all before the next begins, which is a good deal
quicker than taking each field through all the rules.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import lru_cache
from itertools import compress
from typing import TYPE_CHECKING, NamedTuple

from filelint._errors import FilelintError
from filelint._headings.marc_fields import (
    Definition,
    cataloging_language,
    definition,
    follows_rda,
    language_of,
    linked_tag,
)
from filelint._headings.typed.from_text import field_of
from filelint._headings.typed.loose_kinds import settled
from filelint._headings.typed.pasted import pasted_field
from filelint._lint.catalog_rule import CatalogRule
from filelint._lint.finding import Finding, finding_of, finding_of_fault, unreadable_row
from filelint._lint.ordinary import SPARED, are_unusual
from filelint._lint.registry import FOR_FREE_FORM, NAMES, RULES
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule, Severity
from filelint._lint.support.wording import follows_lc_practice
from filelint._orders.codes.code import Code
from filelint._record import Fault, Field, Record, Row

if TYPE_CHECKING:
    from filelint._orders.systems.system import System

_MOST_ANSWERS = 20_000  # five times as many would spare only 3% of the work
_OF_SOUND_HEADINGS = "misfiled-by-system"
_AUTHORITY_LEADER = "      z"

Problems = tuple[tuple[Rule, Problem], ...]
# A catalog rule's name, a group, and the tag and detail of a usage in it.
Collected = tuple[str, str, str, tuple[str, ...]]


# One heading field, its problems, and its usages in the groups that the catalog rules compare.
# It is a plain tuple because there is one for every heading of a catalog.
ExaminedField = tuple[AccessPoint, Problems, tuple[Collected, ...]]


class Examined(NamedTuple):
    """All that the rules say of one record or row, even where one rule explains another."""

    item: Record | Row
    fields: list[ExaminedField]
    faults: tuple[Fault, ...]


class _Answer:
    """What the rules make of a field alone. Most leave it blank."""

    problems: Problems = ()
    collected: tuple[Collected, ...] = ()
    waiting: tuple[Rule | CatalogRule, ...] = ()  # the rules that must see its record too


class _Plan:
    """How the fields of one tag are checked, and those of them that have no answer yet."""

    def __init__(
        self, defined: Definition, rules: list[tuple[Rule | CatalogRule, Cue | None]]
    ) -> None:
        self.defined = defined
        self.new: list[tuple[AccessPoint, _Answer]] = []
        self._rules = [(rule, cue) for rule, cue in rules if rule.applies(defined)]
        if defined.is_free_form:
            skipped = set(NAMES) - FOR_FREE_FORM
            self._rules = [(rule, cue) for rule, cue in self._rules if rule.name not in skipped]
        # Links and statements of responsibility are often longer than the heading itself.
        # A year that has lost its code is neither.
        codes = defined.codes + defined.relator
        self._others = re.compile(rf"\x1f[^{codes}\x1f](?!(?<=[12])\d)[^\x1f]*")

    def answer(self) -> None:
        new, self.new = self.new, []
        texts = [self._others.sub("", point.field.data) for point, _ in new]
        is_unusual = are_unusual(texts, self.defined.kind)
        unusual = list(compress(new, is_unusual)), list(compress(texts, is_unusual))
        for rule, cue in self._rules:
            asked, shown = unusual if rule.name in SPARED else (new, texts)
            cued = compress(asked, map(cue, shown)) if cue else asked
            if rule.reads_record:
                for _, answer in cued:
                    answer.waiting += (rule,)
            elif isinstance(rule, Rule):
                check = rule.check
                for point, answer in cued:
                    for problem in check(point):
                        answer.problems += ((rule, problem),)
            else:
                name, collect, tag = rule.name, rule.collect, self.defined.tag
                for point, answer in cued:
                    for group, detail in collect(point):
                        answer.collected += ((name, group, tag, detail),)


class _Read(NamedTuple):
    item: Record | Row
    headings: list[tuple[AccessPoint, _Answer]]
    faults: tuple[Fault, ...]


class Linter:
    """Some rules under one code. `severities` gives every finding of a rule one severity."""

    def __init__(
        self,
        code: Code,
        names: Collection[str] = NAMES,
        severities: Mapping[str, Severity] | None = None,
        system: "System | None" = None,
        local: Sequence[Rule] = (),
    ) -> None:
        self.code = code
        self.names = frozenset(names)
        self.severities = dict(severities or {})
        self.rules = sorted((r for r in (*RULES, *local) if r.name in names), key=lambda r: r.name)
        self.system = system
        if system:
            self.rules = [
                rule.in_system(system) if isinstance(rule, Rule) and rule.in_system else rule
                for rule in self.rules
            ]
        self._single_rules = {rule.name: rule for rule in self.rules if isinstance(rule, Rule)}
        self._plans: dict[Definition, _Plan] = {}
        # For bibliographic and for authority records. A tag that holds no heading has None.
        self._by_tag: tuple[dict[str, _Plan | None], ...] = ({}, {})
        # By all that an answer depends on besides the field, then by the field.
        self._answers: dict[object, dict[tuple[str, ...], _Answer]] = {}

    def findings(self, item: Record | Row, file: str = "") -> list[Finding]:
        """All that is wrong with a record or row taken alone, with where each heading files."""
        return [finding.placed(self.code) for finding in self.inspect(item, file)]

    def inspect(self, item: Record | Row, file: str) -> list[Finding]:
        """Return the same findings sooner, without where each heading files."""
        (examined,) = self.examine([item])
        return self.findings_in(examined, file)

    def examine(self, items: Sequence[Record | Row]) -> list[Examined]:
        if sum(map(len, self._answers.values())) > _MOST_ANSWERS:
            self._answers.clear()
        try:
            read = [self._read(i) if isinstance(i, Record) else self._read_row(i) for i in items]
            for plan in self._plans.values():
                if plan.new:
                    plan.answer()
        except BaseException:
            self._answers.clear()  # An interruption must leave no answer half made.
            raise
        return [
            Examined(item, [_examined(*each) for each in headings], faults)
            for item, headings, faults in read
        ]

    def findings_in(self, examined: Examined, file: str) -> list[Finding]:
        """Return the findings of this linter's rules, with each cause reported once."""
        item, fields, faults = examined
        findings = [finding_of_fault(f, item, file) for f in faults if f.rule in self.names]
        for point, problems, _ in fields:
            if problems:
                own = tuple(each for each in problems if each[0].name in self.names)
                quiet = _explained(own, point, findings)
                for rule, problem in own:
                    if rule.name not in quiet:
                        findings.append(finding_of(rule.name, problem, point, item, file))
        if faults and any(f.rule == "garbled-text" and "\ufffd" in f.shown for f in findings):
            # The note on a record's lost accents would repeat what is said of the heading.
            findings = [f for f in findings if (f.rule, f.severity) != ("wrong-encoding", "note")]
        return list(map(self.rated, findings))

    def rule_named(self, name: str) -> Rule:
        return self._single_rules[name]

    def point_at(self, item: Record | Row, number: int) -> AccessPoint:
        """Return the heading field that has this number. A row has only one."""
        if isinstance(item, Row):
            return self.point_of_row(item)
        for field in item.fields:
            if field.number == number and (
                defined := definition(linked_tag(field), item.is_authority)
            ):
                language, rda = language_of(item), follows_rda(item)
                return AccessPoint(field, defined, item, language, rda, False, self.code)
        raise LookupError(f"field {number} is no heading")

    def rated(self, finding: Finding) -> Finding:
        """The finding with the severity that the library has set, and its effect in its system."""
        if self.system:
            from filelint._lint.in_system import in_system

            finding = in_system(finding, self.system, self.code.tables)
        severity = self.severities.get(finding.rule)
        return finding._replace(severity=severity) if severity else finding

    def point_of_row(self, row: Row) -> AccessPoint:
        field, defined, language = field_of(settled(row, self.code.tables), self.code.tables)
        leader = _AUTHORITY_LEADER if definition(defined.tag) is None else ""
        record = Record(leader, [field], row.position, row.line)
        typed = pasted_field(row.heading) is None
        return AccessPoint(field, defined, record, language, False, typed, self.code)

    def _read(self, record: Record) -> _Read:
        source, is_authority = record.first("040"), record.is_authority
        practice = _practice(source.data if source else "")
        language, rda, code = language_of(record), practice[0], self.code
        context = (language, record.leader[6:7], practice)
        # What an authority record's field means depends on the record, and it seldom recurs.
        answers = {} if is_authority else self._answers.setdefault(context, {})
        plans, headings = self._by_tag[is_authority], []
        new = tuple.__new__  # far quicker than calling AccessPoint
        for field in () if record.is_holdings else record.fields:
            if (tag := field[0]) == "880":
                tag = linked_tag(field)
            if tag not in plans:
                defined = definition(tag, is_authority)
                plans[tag] = defined and self._plan(defined)
            if plan := plans[tag]:
                point = new(AccessPoint, (field, plan.defined, record, language, rda, False, code))
                if (answer := answers.get(key := field[:3])) is None:
                    answer = answers[key] = _Answer()
                    plan.new.append((point, answer))
                headings.append((point, answer))
        return _Read(record, headings, record.faults)

    def _read_row(self, row: Row) -> _Read:
        if row.faults and not row.heading:
            return _Read(row, [], row.faults)
        try:
            point = self.point_of_row(row)
        except FilelintError as error:
            fault = unreadable_row(str(error))
            return _Read(row, [], (*row.faults, fault))
        answers = self._answers.setdefault((point.language, point.typed), {})
        if (answer := answers.get(key := point.field[:3])) is None:
            answer = answers[key] = _Answer()
            self._plan(point.defined).new.append((point, answer))
        return _Read(row, [(point, answer)], row.faults)

    def _plan(self, defined: Definition) -> _Plan:
        if defined not in self._plans:
            self._plans[defined] = _Plan(defined, [(rule, self._cue(rule)) for rule in self.rules])
        return self._plans[defined]

    def _cue(self, rule: Rule | CatalogRule) -> Cue | None:
        if isinstance(rule, CatalogRule):
            return None
        return rule.cue_from(self.code.tables) if rule.cue_from else rule.cue


def _examined(point: AccessPoint, answer: _Answer) -> ExaminedField:
    """Complete a field's answer with the rules that must see its record."""
    problems, collected = answer.problems, answer.collected
    for rule in answer.waiting:
        if isinstance(rule, Rule):
            for problem in rule.check(point):
                problems += ((rule, problem),)
        else:
            for group, detail in rule.collect(point):
                collected += ((rule.name, group, point.defined.tag, detail),)
    return point, problems, collected


def silencers(problems: Problems, name: str) -> list[str]:
    """Return the rules that keep the named rule quiet about a field, if they are run."""
    loud = (rule for rule, problem in problems if problem.severity != "note")
    return sorted({rule.name for rule in loud if name in rule.explains})


@lru_cache(maxsize=1 << 10)
def _practice(source: str) -> tuple[bool, bool, str]:
    """All that the rules learn from a record's 040."""
    record = Record("", [Field("040", "  ", source)])
    return follows_rda(record), follows_lc_practice(record), cataloging_language(record)


def _explained(problems: Problems, point: AccessPoint, found: list[Finding]) -> tuple[str, ...]:
    """The rules that would only report the same cause again."""
    loud = [rule for rule, problem in problems if problem.severity != "note"]
    quiet = tuple(name for rule in loud for name in rule.explains)
    if any(rule.name != _OF_SOUND_HEADINGS for rule in loud):
        quiet += (_OF_SOUND_HEADINGS,)
    undecoded = ("wrong-encoding", "error", point.field.tag)
    if "\ufffd" in point.field.data and any(
        (f.rule, f.severity, f.tag) == undecoded for f in found
    ):
        return (*quiet, "garbled-text")
    return quiet
