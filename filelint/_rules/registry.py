"""Every lint rule, and the choice among them."""

from collections.abc import Iterable

from filelint._errors import unknown
from filelint._rules import ambiguous_article, initial_article, nonfiling_count, nonsort_marks
from filelint._rules.rule import CatalogRule, Rule

# One line for each rule, by name.
RULES: tuple[Rule | CatalogRule, ...] = (
    ambiguous_article.RULE,
    initial_article.RULE,
    nonfiling_count.RULE,
    nonsort_marks.RULE,
)

# The readers find these, as Faults.
FAULT_RULES = ("damaged-record", "wrong-encoding")

NAMES = tuple(sorted([*(rule.name for rule in RULES), *FAULT_RULES]))


def rule_names(names: Iterable[str]) -> frozenset[str]:
    """The rules that are named, singly or parted by commas. A mistyped name is an error."""
    named = [name.strip() for listed in names for name in listed.split(",") if name.strip()]
    for name in named:
        if name not in NAMES:
            raise unknown("rule", name, NAMES)
    return frozenset(named)


def chosen(select: Iterable[str] = (), ignore: Iterable[str] = ()) -> frozenset[str]:
    """The rules selected, or all if none is, less those ignored."""
    return (rule_names(select) or frozenset(NAMES)) - rule_names(ignore)
