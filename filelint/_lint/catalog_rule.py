"""What a rule that compares headings across the catalog is, and what it is given to judge."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from filelint._headings.marc_fields import Definition
from filelint._lint.rule import AccessPoint, Problem
from filelint._orders.codes.code import Code


class Usage(NamedTuple):
    """A heading that a catalog rule has put in a group."""

    tag: str
    detail: tuple[str, ...]  # whatever the rule needs to judge the group
    count: int  # type: ignore[assignment]  # how many fields of the run gave this same detail
    known: int = 0  # how many of them a baseline lists as at fault
    new: int = 0  # how many of them are in a batch that is checked against the catalog


Wording = Callable[[AccessPoint], Problem | None]


class CatalogRule(NamedTuple):
    """A rule that compares headings across all the files of a run.

    `collect` names the groups that a heading belongs to, each with a small detail. The store
    gathers each group, and hands `judge` its distinct usages. `judge` returns the usages at fault,
    each with a function that words the problem for one field that gave it.
    That function must be picklable. If the field's record clears the field, it returns None.

    A verdict depends on its group alone. So when a few records change, or a batch is checked, only
    their groups are judged again. Keep groups small.
    """

    name: str
    collect: Callable[[AccessPoint], Iterable[tuple[str, tuple[str, ...]]]]
    judge: Callable[[Sequence[Usage], Code], Iterable[tuple[Usage, Wording | None]]]
    applies: Callable[[Definition], bool] = lambda _: True
    reads_record: bool = False
    # A group with fewer distinct usages is not judged.
    least: int = 2
    once: bool = False  # of a field's problems, only the gravest is reported
    # If so, the rule costs nothing in a run that has no authority records.
    needs_authorities: bool = False
    # Given how many usages of the whole run were at fault, and how many `judge` passed by giving
    # them None: a reason to drop all the rule's findings, or an empty string.
    unless: Callable[[int, int], str] | None = None
