"""Forms with the same letters: spacing, hyphens, initialisms, Mc, & and abbreviations."""

import re
from collections.abc import Iterator, Sequence

from filelint._lint.catalog_rule import Usage
from filelint._lint.splits.variants import (
    Split,
    Variant,
    first_settled,
    ranked,
    sorted_into,
    variants_of,
)
from filelint._lint.splits.words import spelled_out, written
from filelint._orders.codes.code import Code

# Abbreviations that older rules prescribed, and that are now spelled out. St. and Co. are as found.
_OBSOLETE = frozenset(
    "dept depts govt gt brit chas thos wm geo jas jno benj edw robt saml richd".split()
)


def spacing_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    """Among headings of one family."""
    alike: dict[str, list[Variant]] = {}
    for variant in variants_of(usages, code):
        alike.setdefault(_letters(variant), []).append(variant)
    for variants in alike.values():
        if len(variants) > 1:
            # Stored decisions name the form at fault, so a tie must always fall one way.
            best, *others = ranked(_by_filing(variants, code), obsolete_words, lambda v: v.files_as)
            for other in others:
                yield from first_settled([_split(other, best)])


def obsolete_words(variant: Variant) -> int:
    """How many abbreviations it has that catalogers now spell out: Dept., Gt. Brit."""
    count = len(_OBSOLETE.intersection(written(variant.data)))
    return count + bool(
        re.match(r"U\. ?S\.(?: |$)", variant.text) and variant.heading.kind == "place"
    )


def _letters(variant: Variant) -> str:
    if variant.defined.kind != "surname":
        return "".join(variant.words)
    # The first comma is kept: Li, Nan is not Lin, An.
    surname = re.split("[,،]", variant.data)[0]
    length = len("".join(spelled_out(surname, variant.detail.language, variant.code.tables)))
    return f"{length} {''.join(variant.words)}"


def _by_filing(variants: list[Variant], code: Code) -> list[Variant]:
    """Forms that the code files together are one form."""
    filed = {usage: variant.filed_words for variant in variants for usage in variant.all}
    return [Variant(same, code) for same in sorted_into(filed, filed.__getitem__).values()]


def _split(form: Variant, usual: Variant) -> Split | None:
    if re.findall(r"\d+", form.text) != re.findall(r"\d+", usual.text):
        return None
    if form.defined.kind != "surname" or re.search(r"\d{3}", form.text):
        return Split(form, usual, "warning", "spacing")
    # With no dates to go by, namesakes are likely: Lee, Ann A. is not Lee, Anna.
    (surname, _, forenames), (other, _, others) = (f.files_as.partition(",") for f in (form, usual))
    doubtful = Split(form, usual, "note", "namesakes")
    if forenames != others:
        initials = [re.findall(r"\b\w\b", names) for names in (forenames, others)]
        return doubtful if initials[0] == initials[1] else None
    is_spacing = re.sub(r"\W", "", surname) == re.sub(r"\W", "", other)
    is_sure = is_spacing and re.search(r"\w\w", forenames)
    return Split(form, usual, "warning", "spacing") if is_sure else doubtful
