"""The pairs of forms in one group that may be one heading. This needs no evidence from outside."""

from collections.abc import Iterator, Sequence

from filelint._lint.catalog_rule import Usage
from filelint._lint.splits import grouping
from filelint._lint.splits.coding import coding_likenesses
from filelint._lint.splits.links import link_likenesses
from filelint._lint.splits.persons import date_likenesses, spelling_likenesses
from filelint._lint.splits.spacing import spacing_likenesses
from filelint._lint.splits.typos import typo_likenesses
from filelint._lint.splits.variants import (
    Likeness,
    sorted_into,
    source_of,
    subfield_code_of,
)
from filelint._lint.support.authorities import family_of
from filelint._orders.codes.code import Code


def sort_of(usage: Usage) -> str:
    return usage.detail[grouping.SORT_AT]


def likenesses_in(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    return filter(None, map(_by_identifiers, _compared(usages, code)))


def _compared(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    group = usages[0].group
    if not group:
        yield from coding_likenesses(_beyond_spacing(usages), code)
    if group == grouping.TYPOS:
        yield from typo_likenesses(usages, code)
    elif group == grouping.LIFE:
        yield from spelling_likenesses(usages, code)
    elif group == grouping.LINK:
        yield from link_likenesses(usages, code)
    else:
        for family, same in sorted_into(usages, _family).items():
            yield from spacing_likenesses(same, code)
            if family == "00":
                yield from date_likenesses(_beyond_spacing(same), code)


def _beyond_spacing(usages: Sequence[Usage]) -> list[Usage]:
    return [usage for usage in usages if sort_of(usage) != grouping.SPACING]


def _family(usage: Usage) -> str:
    """What sort of thing a typed heading names is only a guess."""
    if subfield_code_of(usage) != "a":
        return "subdivision"
    family = family_of(usage.tag)
    return "" if source_of(usage) == "typed" and family != "00" else family


def _by_identifiers(likeness: Likeness) -> Likeness | None:
    """One $0 on both forms removes any doubt. Two from the same source make them two headings."""
    ours, theirs = likeness.one.identifiers, likeness.other.identifiers
    if likeness.one.shares_identifier_with(likeness.other):
        is_doubtful = likeness.severity == "note" or likeness.kind in ("typo", "year")
        if is_doubtful and likeness.kind not in ("coding", "unlike"):
            return likeness._replace(kind="link", severity="warning")
        return likeness
    return None if {source for source, _ in ours} & {source for source, _ in theirs} else likeness
