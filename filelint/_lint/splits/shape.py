"""What the words of a heading say about how it should be coded."""

import re

from filelint._headings.vocabulary import WordClasses, vocabulary
from filelint._lint.splits.variants import Variant
from filelint._lint.support.bodies import word_of_a_body
from filelint._lint.support.forms import one_form
from filelint._record import Field

_QUALIFIED = re.compile(r"([^(]*)(?:\(([^()]*)\))?")
# In these, the last word of a place has a capital, and that of a topic has none.
_ENGLISH_VOCABULARIES = frozenset(("", "lcshac", "fast", "sears"))
_FAMILY_WORDS = frozenset(("family", "dynasty", "clan", "famille", "familie", "familia"))
_REGION_WORDS = frozenset(("countries", "region", "regions", "area", "states"))


def suits(coding: str, variant: Variant) -> bool:
    """Do the words themselves show that this coding is right? See coding.py for its values."""
    words, field = vocabulary(variant.code.tables), Field("", "", one_form(variant.data))
    whole = field.first("a").rstrip(" ,،.")
    found = _QUALIFIED.match(whole)
    assert found, "the pattern matches any text"
    name, qualifier = found[1].strip(), found[2] or ""
    is_inverted, is_a_body = "," in name or "،" in name, bool(word_of_a_body(name, words))
    is_known_place = words.has(name, "place-name") and not _is_other_thing(qualifier, words)
    match coding:
        case "a surname":
            return is_inverted and not is_a_body and variant.defined.kind == "surname"
        case "a forename":
            return not (is_inverted or is_a_body) and " " in name and not _is_family(variant)
        case "a family":
            return _is_family(variant)
        case "a body":
            return is_a_body and not is_known_place
        case "a meeting":
            return any(words.has(word, "meeting") for word in name.split())
        case "a jurisdiction":
            has_unit = bool(field.first("b")) or variant.detail.source == "parent"
            return is_known_place or (not is_a_body and _governs(name, qualifier, has_unit, words))
        case "a place":
            is_located = _is_place(qualifier, words) and not _ends_in_small_letters(name, words)
            return is_known_place or (is_located and not is_a_body)
    is_english = variant.detail.vocabulary in _ENGLISH_VOCABULARIES
    return is_english and not is_known_place and _ends_in_small_letters(name, words)


def _is_family(variant: Variant) -> bool:
    return not _FAMILY_WORDS.isdisjoint(variant.words)


def _is_other_thing(qualifier: str, words: WordClasses) -> bool:
    """Chicago (Musical group) is not Chicago (Ill.)."""
    return bool(qualifier) and not (
        _is_place(qualifier, words) or words.has(qualifier, "jurisdiction")
    )


def _is_place(qualifier: str, words: WordClasses) -> bool:
    return words.is_place(qualifier.partition(":")[0].rpartition(",")[2])


def _governs(name: str, qualifier: str, has_unit: bool, words: WordClasses) -> bool:
    """A local government is qualified by its state or country alone: Grand County (Colo.)."""
    if "," in qualifier or not name or not _is_place(qualifier, words):
        return False
    is_town = " " not in name or words.has(qualifier, "place-abbreviation")
    return words.has(name.split()[-1], "jurisdiction") or (has_unit and is_town)


def _ends_in_small_letters(name: str, words: WordClasses) -> bool:
    *others, last = name.split() or [""]
    is_region = last in _REGION_WORDS or words.has(last, "place-feature")
    return bool(others) and last.isalpha() and last.islower() and not is_region
