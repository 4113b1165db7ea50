"""What a rule that compares headings across the catalog is, and what it is given to judge."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import NamedTuple

from filelint._headings.marc_fields import Definition
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint, Problem
from filelint._orders.codes.code import Code
from filelint._tables import Tables


class Usage(NamedTuple):
    """A heading that a catalog rule has put in a group."""

    tag: str
    detail: tuple[str, ...]  # whatever the rule needs to judge the group
    count: int  # type: ignore[assignment]  # how many fields of the run gave this same detail
    known: int = 0  # how many of them a baseline lists as at fault
    new: int = 0  # how many of them are in a batch that is checked against the catalog
    forms: tuple[int, ...] = ()  # its ids in the store, by which the evidence finds its records
    group: str = ""  # the kind of further group in which it is being judged, if it is in one


# A group that a usage joins besides its first: its name, its kind, and whether a usage is compared
# there only with those of other first groups. It is a plain tuple, as there are very many.
FurtherGroup = tuple[str, str, bool]
Wording = Callable[[AccessPoint], Problem | None]


class CatalogRule(NamedTuple):
    """A rule that compares headings across all the files of a run.

    `collect` names the groups that a heading belongs to, each with a small detail. The store
    gathers each group, and hands `judge` its distinct usages. `judge` returns the usages at fault,
    each with a function that words the problem for one field that gave it.
    That function must be picklable. If the field's record clears the field, it returns None.

    The store judges in two stages. When a group changes, it notes whether the group could give a
    finding. Each run then judges the noted groups, with its baseline and all its evidence. The
    first stage has no evidence, and sees every count as 1, so a rule that weighs either must name
    its `suspects`. Keep groups small, since each new form has its whole group looked at again.
    """

    name: str
    collect: Callable[[AccessPoint], Iterable[tuple[str, tuple[str, ...]]]]
    judge: Callable[[Sequence[Usage], Code, Evidence], Iterable[tuple[Usage, Wording | None]]]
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
    # The further groups of a usage, given its detail. It is asked once for each distinct usage.
    further_groups: Callable[[Sequence[str], Tables], Iterable[FurtherGroup]] | None = None
    # For speed: given a tag and a detail, what two usages must differ in to be worth judging.
    gist: Callable[[str, Sequence[str]], Hashable] | None = None
    # The sets of a group's usages that some evidence could put at fault. `judge` is given only
    # these, and those that overlap are given together.
    suspects: Callable[[Sequence[Usage], Code], Iterable[Sequence[Usage]]] | None = None
    # If so, it also judges each group that the supplied vocabularies are not known to pass.
    reads_vocabularies: bool = False
    groups_from: str = ""  # another rule, whose groups it judges instead of gathering its own
    # Another rule, and a member of its details. `judge` is given its rare usages, many at a time.
    rare_forms_of: tuple[str, str] | None = None
    # Rules whose error or warning on the same words makes this rule's finding a repetition.
    yields_to: tuple[str, ...] = ()
