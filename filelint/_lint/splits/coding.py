"""One heading under two tags or first indicators, and one subdivision under two codes."""

from collections.abc import Iterator, Sequence

from filelint._headings.from_marc import heading_of
from filelint._headings.marc_fields import definition
from filelint._headings.vocabulary import vocabulary
from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.spelling.words import written
from filelint._lint.splits.choosing import ChosenForm
from filelint._lint.splits.grouping import Detail
from filelint._lint.splits.shape import suits
from filelint._lint.splits.variants import (
    Likeness,
    Variant,
    better_by,
    data_of,
    pairs_among,
    sorted_into,
    source_of,
    subfield_code_of,
)
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field

# Decisions files store these words, so they must not be changed.
_BY_INDICATOR = {
    "00": {"0": "a forename", "1": "a surname", "3": "a family"},
    "10": {"1": "a jurisdiction", "2": "a body"},
}
_BY_TAG = {"00": "a surname", "10": "a body", "11": "a meeting", "50": "a topic", "51": "a place"}
# Whether a term is a form ($v) or a topic ($x) depends on the book.
_BY_SUBFIELD = {"v": "a topic", "x": "a topic", "z": "a place"}
_PERSONS = frozenset(("a forename", "a surname", "a family"))
_GOVERNMENT_OR_BODY = frozenset(("a jurisdiction", "a body"))


def coded_as(usage: Usage) -> str:
    """Return what the tag, the first indicator or the subfield code says that the heading names."""
    if (code := subfield_code_of(usage)) != "a":
        return _BY_SUBFIELD.get(code, "")
    ending, indicator = usage.tag[1:], Detail(*usage.detail).indicators[:1]
    return _BY_INDICATOR.get(ending, {}).get(indicator) or _BY_TAG.get(ending, "")


def indicator_for(coding: str) -> str:
    return next(i for each in _BY_INDICATOR.values() for i, name in each.items() if name == coding)


def coding_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    """Compare the same words. What sort of thing a typed heading names is only a guess."""
    coded = {usage: coded_as(usage) for usage in usages if source_of(usage) != "typed"}
    if len(set(coded.values()) - {""}) < 2:
        return
    for same in sorted_into(filter(coded.get, coded), _words_and_position).values():
        codings = [Variant(each, code) for each in sorted_into(same, coded.__getitem__).values()]
        has_place = "a place" in map(coded.get, same)
        for one, other in pairs_among(codings):
            if _may_be_miscoded(one, other) and _key(one) != _key(other):
                yield Likeness(one, other, "coding", shapely=_shapely(one, other, has_place))


def _words_and_position(usage: Usage) -> tuple[tuple[str, ...], bool]:
    return written(data_of(usage)), subfield_code_of(usage) == "a"


def _codings(one: Variant, other: Variant) -> frozenset[str]:
    return frozenset((coded_as(one.chief), coded_as(other.chief)))


def _are_subjects(*variants: Variant) -> bool:
    return all(any(usage.tag[0] == "6" for usage in each.usages) for each in variants)


def _may_be_miscoded(one: Variant, other: Variant) -> bool:
    codings = _codings(one, other)
    if codings == {"a jurisdiction", "a place"}:
        return False  # MARC has a place in 651, and the same place as an author in 110.
    if codings.isdisjoint(("a topic", "a place")):
        return True
    # A body with units is no topic or place, though a topic or place may have its name.
    is_parent = any(set(map(source_of, each.all)) == {"parent"} for each in (one, other))
    return not is_parent and ("a topic" not in codings or _are_subjects(one, other))


def _key(variant: Variant) -> str:
    if variant.subfield_code == "a":
        return variant.code.key(variant.heading)
    defined, field = definition("650"), Field("650", " 0", f"{DELIMITER}aA{variant.detail.data}")
    assert defined
    return variant.code.key(heading_of(field, defined, "", variant.code.tables))


def _shapely(one: Variant, other: Variant, has_place: bool) -> Variant | None:
    """Return the form whose coding suits the words, if only one's does."""
    if better := better_by(lambda variant: suits(coded_as(variant.chief), variant), one, other):
        return better
    by_coding = {coded_as(each.chief): each for each in (one, other)}
    if by_coding.keys() == _GOVERNMENT_OR_BODY and has_place:
        return by_coding["a jurisdiction"]
    if by_coding.keys() == {"a forename", "a surname"}:
        # A name of one word is usually a forename, but may be a surname alone.
        forename, surname = by_coding["a forename"], by_coding["a surname"]
        return None if forename.is_rare_beside(surname) else forename
    return None


def coding_severity(choice: ChosenForm) -> Severity:
    worse, better = choice.worse, choice.better
    codings = _codings(worse, better)
    if "a place" in codings and not _are_subjects(worse, better):
        return "note"  # A park or a fort is a place as a subject, and a body as an author.
    if codings <= _PERSONS or codings == _GOVERNMENT_OR_BODY:
        return "warning"
    is_known_place = vocabulary(worse.code.tables).has(worse.text, "place-name")
    if coded_as(worse.chief) == "a topic" and is_known_place:
        return "warning"  # A vocabulary qualifies a topic that has a country's name.
    # One word may well name two things: Orange, Jordan.
    return "warning" if len(worse.words) > 1 or worse.is_rare_beside(better) else "note"
