"""The findings of a stored record, from its own problems and from the verdicts on its forms."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from filelint._jobs.check.verdicts import AtFault
from filelint._lint.catalog_rule import Wording
from filelint._lint.finding import Finding, finding_of
from filelint._lint.groups import COMPARING, problems_of
from filelint._lint.linter import Collected, Examined, ExaminedField, Linter
from filelint._lint.registry import ACROSS_CATALOG, NAMES, NEED_SYSTEM
from filelint._lint.rivals import RIVALS, sought_by, with_rival
from filelint._lint.rule import AccessPoint, Problem
from filelint._orders.codes.code import Code
from filelint._record import Field, Record, Row
from filelint._store.examined import Findable

_TAG_AND_INDICATORS = len("100 1_")
_MOST_FIXES = 3


class ItemFindings(NamedTuple):
    """The findings of one record or row, not yet placed."""

    item: Record | Row
    alone: list[Finding]  # by the rules that look at one heading
    across: list[Finding]  # by the rules that compare headings


def findings_of(stored: Findable, file: str, at_fault: AtFault, linter: Linter) -> ItemFindings:
    item = stored.record.item()
    verdicts: dict[int, list[tuple[str, Wording]]] = {}  # by the field's number
    rivals: dict[Collected, list[Wording]] = {}
    for number, form_id in stored.uses():
        if form_id in at_fault:
            usage, wordings = at_fault[form_id]
            if usage[0] == RIVALS.name:
                rivals[usage] = [wording for _, wording in wordings]
            else:
                verdicts.setdefault(number, []).extend(wordings)
    alone = linter.findings_in(_restored(stored, item, rivals, linter), file)
    return ItemFindings(item, alone, list(_across(item, file, verdicts, alone, linter)))


def _restored(
    stored: Findable, item: Record | Row, rivals: Mapping[Collected, list[Wording]], linter: Linter
) -> Examined:
    faults, problems = stored.problems()
    by_field: dict[int, list[tuple[str, Problem]]] = {}
    for number, rule, problem in problems:
        if rule in linter.names:
            by_field.setdefault(number, []).append((rule, problem))
    fields: list[ExaminedField] = []
    for number, own in by_field.items():
        point = linter.point_at(item, number)
        if rivals:
            own = [(rule, _with_rivals(rule, problem, point, rivals)) for rule, problem in own]
        fields.append(
            (point, tuple((linter.rule_named(rule), problem) for rule, problem in own), ())
        )
    return Examined(item, fields, faults)


def _with_rivals(
    rule: str, problem: Problem, point: AccessPoint, rivals: Mapping[Collected, list[Wording]]
) -> Problem:
    sought = sought_by(rule, problem, point)
    return with_rival(problem, rivals.get(sought, ()), point) if sought else problem


def _across(
    item: Record | Row,
    file: str,
    verdicts: Mapping[int, list[tuple[str, Wording]]],
    alone: list[Finding],
    linter: Linter,
) -> Iterator[Finding]:
    for number, own in verdicts.items():
        point = linter.point_at(item, number)
        of_field = [each for each in alone if each.field and each.field.number == number]
        found = [
            finding_of(rule, _vetted(problem, point, linter), point, item, file)
            for rule, problem in problems_of(point, own)
            if problem.span or not any(map(_says_miscoded, of_field))
        ]
        for finding in found:
            if not any(_is_repeated_by(each, finding) for each in (*of_field, *found)):
                yield linter.rated(finding)


def _vetted(problem: Problem, point: AccessPoint, linter: Linter) -> Problem:
    """A form from another record may have faults of its own. Fix them, or do not propose it."""
    if not problem.proposed or point.typed:
        return problem
    every_check = _every_check(linter.code)
    own = {finding.cause for finding in _faults_of(point.field, point, every_check)}
    proposed = problem.proposed
    for _ in range(_MOST_FIXES):
        brought = [
            each for each in _faults_of(proposed, point, every_check) if each.cause not in own
        ]
        if not brought:
            return problem._replace(proposed=proposed)
        if not (fixed := next((each.proposed for each in brought if each.fix == "safe"), None)):
            break
        proposed = fixed
    return problem._replace(proposed=None)


@lru_cache(maxsize=2)
def _every_check(code: Code) -> Linter:
    """The choice of checks must not change a suggestion, since the finding's id depends on it."""
    return Linter(code, set(NAMES) - ACROSS_CATALOG - NEED_SYSTEM)


def _faults_of(field: Field, point: AccessPoint, linter: Linter) -> list[Finding]:
    context = [each for each in point.record.fields if each.tag < "100"]
    findings = linter.inspect(Record(point.record.leader, [*context, field]), "")
    return [each for each in findings if each.field and (each.severity != "note" or each.fix)]


def _is_repeated_by(first: Finding, second: Finding) -> bool:
    """Would the second finding only report the cause of the first again?"""
    if first.severity == "note" or first.rule not in COMPARING[second.rule].yields_to:
        return False
    is_about_coding = first.span[1] <= _TAG_AND_INDICATORS
    return is_about_coding or (first.span[0] <= second.span[1] and second.span[0] <= first.span[1])


def _says_miscoded(finding: Finding) -> bool:
    """Does it already say that this field has the wrong tag or indicator?"""
    field, proposed = finding.field, finding.proposed
    if finding.severity == "note" or not field:
        return False
    recodes = proposed and (proposed.tag, proposed.indicators) != (field.tag, field.indicators)
    return bool(recodes) or 0 < finding.span[1] <= _TAG_AND_INDICATORS
