"""Judging the groups that the catalog rules gather."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.linter import Collected
from filelint._lint.registry import RULES
from filelint._lint.rivals import RIVALS
from filelint._lint.rule import SEVERITIES, AccessPoint, Problem
from filelint._orders.codes.code import Code

COMPARING = {rule.name: rule for rule in (*RULES, RIVALS) if isinstance(rule, CatalogRule)}

# By a rule's name: how many usages were at fault (True), and how many passed (False).
Score = Counter[tuple[str, bool]]


def judge(
    counts: Mapping[Collected, int],
    code: Code,
    known: Mapping[Collected, int] | None = None,
    new: Mapping[Collected, int] | None = None,
) -> Iterator[tuple[Collected, Wording | None]]:
    """Yield the verdicts on the usages of some whole groups. None means that a usage passed.

    `known` and `new` give the members of Usage that have those names.
    """
    known, new = known or {}, new or {}
    groups: dict[tuple[str, str], list[Collected]] = {}
    for collected in counts:
        groups.setdefault(collected[:2], []).append(collected)
    for (name, group), members in groups.items():
        if len(members) >= COMPARING[name].least:
            # Sorted, so that the verdict does not depend on the order of the records.
            usages = [
                Usage(*each[2:], counts[each], known.get(each, 0), new.get(each, 0))
                for each in sorted(members)
            ]
            for usage, wording in COMPARING[name].judge(usages, code):
                yield (name, group, usage.tag, usage.detail), wording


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
            problems = [min(problems, key=lambda problem: SEVERITIES.index(problem.severity))]
        yield from ((rule, problem) for problem in problems)


def withdrawn(score: Score, names: Iterable[str]) -> dict[str, str]:
    """Return the rules that withdraw their findings, having seen everything, with the reasons."""
    return {
        name: reason
        for name in sorted(COMPARING.keys() & names)
        if (unless := COMPARING[name].unless) and score[name, True]
        if (reason := unless(score[name, True], score[name, False]))
    }
