"""Judging the groups that the catalog rules gather."""

from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping
from operator import itemgetter

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.linter import Collected, Linter
from filelint._lint.registry import RULES
from filelint._lint.rivals import RIVALS
from filelint._lint.rule import SEVERITIES, AccessPoint, Problem

# By a rule's name: how many usages were at fault (True), and how many passed (False).
Score = Counter[tuple[str, bool]]
Verdicts = dict[Collected, list[Wording]]  # the usages at fault

_ONCE = frozenset(rule.name for rule in RULES if isinstance(rule, CatalogRule) and rule.once)


def judge(
    counts: Mapping[Collected, int],
    linter: Linter,
    known: Mapping[Collected, int],
    asked: Container[Collected] | None = None,
) -> tuple[Verdicts, Score]:
    """The usages at fault, among those of some whole groups. Those not `asked` may be passed."""
    rules = {rule.name: rule for rule in (*linter.rules, RIVALS) if isinstance(rule, CatalogRule)}
    groups: dict[tuple[str, str], list[Collected]] = {}
    sizes = Counter(map(itemgetter(1), counts))  # Most groups have one member, and need no more.
    for collected in counts:
        if sizes[collected[1]] >= rules[collected[0]].least:
            groups.setdefault(collected[:2], []).append(collected)
    at_fault: Verdicts = {}
    score: Score = Counter()
    for (name, group), members in groups.items():
        if len(members) >= rules[name].least:
            # Sorted, so that the verdict does not depend on the order of the records.
            usages = [
                Usage(
                    each[2],
                    each[3],
                    counts[each],
                    known.get(each, 0) if known else 0,
                    asked is None or each in asked,
                )
                for each in sorted(members)
            ]
            for (tag, detail, *_), wording in rules[name].judge(usages, linter.code):
                score[name, wording is not None] += 1
                if wording:
                    at_fault.setdefault((name, group, tag, detail), []).append(wording)
    return at_fault, score


def problems_of(
    point: AccessPoint, usages: Iterable[Collected], at_fault: Verdicts
) -> Iterator[tuple[str, Problem]]:
    """What the catalog rules say of one field, each problem with its rule."""
    by_rule: dict[str, list[Problem]] = {}
    for usage in usages:
        for wording in at_fault.get(usage, ()):
            if problem := wording(point):
                by_rule.setdefault(usage[0], []).append(problem)
    for rule, problems in by_rule.items():
        if rule in _ONCE:
            problems = [min(problems, key=lambda problem: SEVERITIES.index(problem.severity))]
        yield from ((rule, problem) for problem in problems)


def withdrawn(score: Score, linter: Linter) -> dict[str, str]:
    """The rules that, having seen the whole run, withdraw their findings; each with its reason."""
    return {
        rule.name: reason
        for rule in linter.rules
        if isinstance(rule, CatalogRule) and rule.unless and score[rule.name, True]
        if (reason := rule.unless(score[rule.name, True], score[rule.name, False]))
    }
