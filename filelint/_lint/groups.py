"""Judging the groups that the catalog rules gather."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.registry import RULES
from filelint._lint.rivals import RIVALS
from filelint._lint.rule import SEVERITIES, AccessPoint, Problem
from filelint._orders.codes.code import Code

COMPARING = {rule.name: rule for rule in (*RULES, RIVALS) if isinstance(rule, CatalogRule)}
# The rules that judge the groups of another, by that rule's name.
_SHARING = {rule.groups_from: [rule] for rule in COMPARING.values() if rule.groups_from}

# By a rule's name: how many usages were at fault (True), and how many passed (False).
Score = Counter[tuple[str, bool]]


class Verdict(NamedTuple):
    rule: str
    usage: Usage
    wording: Wording | None  # None if the usage passed


def judge(
    gatherer: str, usages: Sequence[Usage], code: Code, evidence: Evidence
) -> Iterator[Verdict]:
    """Yield the verdicts on the usages of one group."""
    for rule in (COMPARING[gatherer], *_SHARING.get(gatherer, ())):
        if len(usages) >= rule.least:
            for usage, wording in rule.judge(usages, code, evidence):
                yield Verdict(rule.name, usage, wording)


def problems_of(
    point: AccessPoint, verdicts: Iterable[tuple[str, Wording]]
) -> Iterator[tuple[str, Problem]]:
    """Yield what the catalog rules say of one field. Verdicts and problems come with their rule."""
    by_rule: dict[str, list[Problem]] = {}
    for rule, wording in verdicts:
        if problem := wording(point):
            by_rule.setdefault(rule, []).append(problem)
    for rule, problems in by_rule.items():
        if COMPARING[rule].once:
            problems = [_foremost(problems)]
        yield from ((rule, problem) for problem in problems)


def _foremost(problems: list[Problem]) -> Problem:
    """Return the first of the most serious; or one on the same words with a more common rival."""
    first = min(problems, key=_standing)
    alike = [p for p in problems if (_standing(p), p.span) == (_standing(first), first.span)]
    return max(alike, key=lambda problem: problem.forms[1].entries if problem.forms else 0)


def _standing(problem: Problem) -> tuple[int, bool]:
    return SEVERITIES.index(problem.severity), problem.proposed is None


def withdrawn(score: Score, names: Iterable[str]) -> dict[str, str]:
    """Return the rules that withdraw their findings, having seen everything, with the reasons."""
    return {
        name: reason
        for name in sorted(COMPARING.keys() & names)
        if (unless := COMPARING[name].unless) and score[name, True]
        if (reason := unless(score[name, True], score[name, False]))
    }
