"""Forms with the same letters: spacing, hyphens, initialisms, Mc, & and abbreviations."""

import re
from collections.abc import Iterator, Sequence

from filelint._lint.catalog_rule import Usage
from filelint._lint.spelling.words import spelled_out, written
from filelint._lint.splits.variants import (
    Likeness,
    Variant,
    better_by,
    pairs_among,
    sorted_into,
    variants_of,
)
from filelint._orders.codes.code import Code

# Abbreviations that older rules prescribed, and that are now spelled out. St. and Co. are as found.
_OBSOLETE = frozenset(
    "dept depts govt gt brit chas thos wm geo jas jno benj edw robt saml richd".split()
)
_OLD_COUNTRY = re.compile(r"(?:U\. ?S|Gt\. ?Brit)\.?(?: |$)")
_NUMBERS = re.compile(r"\d+")
_INITIALS = re.compile(r"\b\w\b")


def spacing_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    """Compare headings of one family."""
    for variants in sorted_into(variants_of(usages, code), _letters).values():
        if len(variants) > 1:
            pairs = pairs_among(_by_filing(variants, code))
            yield from filter(None, (_likeness(*pair) for pair in pairs))


def modernity(variant: Variant) -> int:
    """Return 0, less 1 for each abbreviation that catalogers now spell out: Dept., Gt. Brit."""
    return -len(_OBSOLETE.intersection(written(variant.data))) - _has_old_country(variant)


def _has_old_country(variant: Variant) -> bool:
    return bool(_OLD_COUNTRY.match(variant.text)) and variant.heading.kind == "place"


def _letters(variant: Variant) -> str:
    if variant.defined.kind != "surname":
        return "".join(variant.words)
    # The first comma is kept: Li, Nan is not Lin, An.
    surname = re.split("[,،]", variant.data)[0]
    length = len("".join(spelled_out(surname, variant.detail.language, variant.code.tables)))
    return f"{length} {''.join(variant.words)}"


def _by_filing(variants: list[Variant], code: Code) -> list[Variant]:
    """Forms that the code files together are one form, unless one has an old name of a country."""
    alike = sorted_into(variants, lambda each: (each.filed_words, _has_old_country(each))).values()
    return [Variant([usage for each in same for usage in each.all], code) for same in alike]


def _likeness(one: Variant, other: Variant) -> Likeness | None:
    if _NUMBERS.findall(one.text) != _NUMBERS.findall(other.text):
        return None
    sure = Likeness(one, other, "spacing", shapely=better_by(modernity, one, other))
    if one.filed_words == other.filed_words:
        return sure._replace(kind="obsolete")
    if one.defined.kind != "surname" or re.search(r"\d{3}", one.text):
        return sure
    # With no dates to go by, namesakes are likely: Lee, Ann A. is not Lee, Anna.
    surname, _, forenames = one.files_as.partition(",")
    other_surname, _, other_forenames = other.files_as.partition(",")
    doubtful = sure._replace(kind="namesakes", severity="note")
    if forenames != other_forenames:
        has_same_initials = _INITIALS.findall(forenames) == _INITIALS.findall(other_forenames)
        return doubtful if has_same_initials else None
    is_spacing = re.sub(r"\W", "", surname) == re.sub(r"\W", "", other_surname)
    return sure if is_spacing and re.search(r"\w\w", forenames) else doubtful
