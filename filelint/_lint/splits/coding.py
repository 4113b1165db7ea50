"""One heading under two indicators or tags, two styles of numbering, or one $0."""

from collections.abc import Iterator, Sequence
from functools import partial

from filelint._headings.from_marc import heading_of
from filelint._headings.marc_fields import definition
from filelint._headings.vocabulary import vocabulary
from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.splits.grouping import Detail
from filelint._lint.splits.life import dates_of, life_of
from filelint._lint.splits.spacing import obsolete_words
from filelint._lint.splits.variants import (
    Split,
    Variant,
    data_of,
    first_settled,
    is_rare_beside,
    ranked,
    sorted_into,
    source_of,
    subfield_code_of,
    variants_of,
)
from filelint._lint.splits.words import split, written
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field

_BY_INDICATOR = {
    "00": {"0": "a forename", "1": "a surname", "3": "a family"},
    "10": {"1": "a jurisdiction", "2": "a body"},
}
_BY_TAG = {"00": "a surname", "10": "a body", "11": "a meeting", "50": "a topic", "51": "a place"}
_PERSONS = frozenset(("a forename", "a surname", "a family"))
# Where the counts are equal. A name is often coded as a topic, and a topic seldom as a name.
_LIKELIEST = (
    *("a forename", "a family", "a meeting", "a body", "a place"),
    *("a jurisdiction", "a surname", "a topic"),
)
_MOST_LINKED = 4  # A $0 with more forms than this is a placeholder.


def coded_as(usage: Usage) -> str:
    """What the tag and the first indicator say that the heading names."""
    ending, indicator = usage.tag[1:], Detail(*usage.detail).indicators[:1]
    if subfield_code_of(usage) != "a":
        return ""
    return _BY_INDICATOR.get(ending, {}).get(indicator) or _BY_TAG.get(ending, "")


def indicator_for(coding: str) -> str:
    return next(i for each in _BY_INDICATOR.values() for i, name in each.items() if name == coding)


def coding_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    """Among the same words. What sort of thing a typed heading names is only a guess."""
    coded = [usage for usage in usages if source_of(usage) != "typed" and coded_as(usage)]
    if len(set(map(coded_as, coded))) < 2:
        return
    for same in sorted_into(coded, lambda usage: written(data_of(usage))).values():
        codings = [Variant(each, code) for each in sorted_into(same, coded_as).values()]
        best_first = ranked(codings, partial(_is_belied, codings), _likelihood)
        for rank, form in enumerate(best_first):
            yield from first_settled(
                Split(form, better, severity, "coding")
                for better in best_first[:rank]
                if (severity := _severity(form, better))
                and code.key(form.heading) != code.key(better.heading)
            )


def _is_inverted(variant: Variant) -> bool:
    name = Field("", "", variant.data).first("a").rstrip(" ,،.")
    return "," in name or "،" in name


def _is_belied(codings: list[Variant], variant: Variant) -> bool:
    """Do the words themselves speak against the coding?"""
    coding = coded_as(variant.chief)
    if coding == "a surname" and not _is_inverted(variant):
        forenames = [each for each in codings if coded_as(each.chief) == "a forename"]
        return any(not is_rare_beside(each, variant) for each in forenames)
    if coding == "a body":
        words, field = vocabulary(variant.code.tables), Field("", "", variant.data)
        has_units = bool(field.first("b")) or variant.detail.source == "parent"
        return has_units and words.has(field.first("a"), "place-name")
    return _is_place_as_topic(variant) or (coding == "a forename" and _is_inverted(variant))


def _is_place_as_topic(variant: Variant) -> bool:
    is_topic = coded_as(variant.chief) == "a topic"
    return is_topic and vocabulary(variant.code.tables).has(variant.text, "place-name")


def _likelihood(variant: Variant) -> int:
    coding = coded_as(variant.chief)
    return -1 if coding == "a surname" and _is_inverted(variant) else _LIKELIEST.index(coding)


def _severity(form: Variant, usual: Variant) -> Severity | None:
    kinds = {coded_as(form.chief), coded_as(usual.chief)}
    if kinds == {"a jurisdiction", "a place"}:
        return None  # MARC has a place in 651, and the same place as an author in 110.
    if not all(any(usage.tag[0] == "6" for usage in each.usages) for each in (form, usual)):
        if "a topic" in kinds:
            return None
        if "a place" in kinds:
            return "note"  # A park or a fort is a place as a subject, and a body as an author.
    if kinds <= _PERSONS or kinds == {"a jurisdiction", "a body"}:
        return "warning"
    if kinds == {"a topic", "a place"} and _is_place_as_topic(form):
        return "warning"  # A vocabulary qualifies a topic that has a country's name.
    # One word may well name two things: Orange, Jordan.
    return "warning" if len(form.words) > 1 or is_rare_beside(form, usual) else "note"


def link_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    """Among headings with one identifier, however unlike they are."""
    variants = variants_of(usages, code)
    if 1 < len(variants) <= _MOST_LINKED:
        best, *others = ranked(variants, _flaw)
        for other in others:
            if other.filed_words != best.filed_words and other.defined.kind == best.defined.kind:
                yield from first_settled([_linked(other, best)])


def _linked(form: Variant, usual: Variant) -> Split:
    """Where two names have no word or year in common, it is likelier the $0 that is wrong."""
    if form.defined.kind == "surname" and set(form.words).isdisjoint(usual.words):
        return Split(form, usual, "note", "unlike")
    return Split(form, usual, "warning", "link")


def _flaw(variant: Variant) -> int:
    is_person = variant.defined.kind == "surname"
    return -life_of(dates_of(variant.data)).years if is_person else obsolete_words(variant)


def numbering_styles(
    usages: Sequence[Usage], code: Code
) -> Iterator[tuple[list[Usage], list[Usage]]]:
    """The volumes of a series that are numbered in a rarer style, each with those of the usual."""
    if len({tuple(split(data_of(usage).lower())) for usage in usages}) < 2:
        return
    styles = sorted_into(usages, lambda usage: _place_of(data_of(usage), code))
    usual, *others = sorted(
        styles.values(),
        key=lambda style: (any(u.known for u in style), -total(style), not data_of(style[0])),
    )
    yield from ((other, usual) for other in others)


def total(usages: Sequence[Usage]) -> int:
    return sum(usage.count for usage in usages)


def _place_of(caption: str, code: Code) -> str:
    """The key of a volume with this caption, in any series."""
    defined = definition("830")
    assert defined
    field = Field("830", " 0", f"{DELIMITER}aPapers ;{DELIMITER}v{caption} 2")
    return code.key(heading_of(field, defined, "", code.tables))
