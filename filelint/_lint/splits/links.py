"""Forms that have the same identifier in $0, however unlike they are."""

from collections.abc import Iterator, Sequence

from filelint._lint.catalog_rule import Usage
from filelint._lint.splits.persons import life_in
from filelint._lint.splits.spacing import modernity
from filelint._lint.splits.variants import Likeness, Variant, better_by, pairs_among, variants_of
from filelint._orders.codes.code import Code

_MOST_LINKED = 4  # A $0 with more forms than this is a placeholder.


def link_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    variants = variants_of(usages, code)
    for one, other in pairs_among(variants) if len(variants) <= _MOST_LINKED else ():
        if one.filed_words == other.filed_words or one.defined.kind != other.defined.kind:
            continue
        if not one.shares_identifier_with(other):  # The names of two groups may have one checksum.
            continue
        # Where two names have no word or year in common, it is more likely the $0 that is wrong.
        if one.defined.kind == "surname" and set(one.words).isdisjoint(other.words):
            yield Likeness(one, other, "unlike", "note")
        else:
            yield Likeness(one, other, "link", shapely=better_by(_merit, one, other))


def _merit(variant: Variant) -> int:
    return life_in(variant).years if variant.defined.kind == "surname" else modernity(variant)
