"""split-heading: one heading, entered across the catalog in forms that file apart.

The work is in ../splits/: grouping.py, then likenesses.py, judging.py and problems.py.
"""

from collections.abc import Iterator, Sequence
from functools import partial

from filelint._headings.marc_fields import Definition
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.splits.grouping import NUMBERED, further_groups_of, gist_of, groups_of
from filelint._lint.splits.judging import splits_among
from filelint._lint.splits.likenesses import likenesses_in, sort_of
from filelint._lint.splits.numbering import numbering_styles, numbering_verdicts
from filelint._lint.splits.problems import problem_of, rivalry_of
from filelint._lint.splits.variants import data_of
from filelint._lint.support.authorities import is_authority_heading, is_controlled
from filelint._orders.codes.code import Code


def _suspects(usages: Sequence[Usage], code: Code) -> list[Sequence[Usage]]:
    if sort_of(usages[0]) == NUMBERED:
        return [usages] if numbering_styles(usages, code) else []
    likenesses = list(likenesses_in(usages, code))
    if any(likeness.kind == "coding" for likeness in likenesses):
        return [usages]  # The other codings of the same words are evidence too.
    return [each.one.all + each.other.all for each in likenesses]


def _judge(
    usages: Sequence[Usage], code: Code, evidence: Evidence
) -> Iterator[tuple[Usage, Wording]]:
    if sort_of(usages[0]) == NUMBERED:
        yield from numbering_verdicts(usages, code)
        return
    for split in splits_among(likenesses_in(usages, code), evidence):
        rivalry = rivalry_of(split)
        for usage in split.worse.usages:
            yield usage, partial(problem_of, rivalry, data_of(usage))


def _applies(defined: Definition) -> bool:
    if is_authority_heading(defined):
        return defined.tag[0] != "5"
    # A typed title is a 245.
    return is_controlled(defined) or (defined.tag == "245" and defined.count_indicator is None)


RULE = CatalogRule(
    "split-heading",
    groups_of,
    _judge,
    applies=_applies,
    once=True,
    further_groups=further_groups_of,
    gist=gist_of,
    suspects=_suspects,
    yields_to=("unused-form",),
)
