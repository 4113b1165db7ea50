"""Why a system puts one entry before another: the first place where their texts differ."""

import re
import unicodedata
from typing import NamedTuple

from filelint._orders.explanation import Explanation, Parting
from filelint._orders.reasons.wording import worded
from filelint._orders.systems.collation import weighed
from filelint._orders.systems.index import ORDER, Collation
from filelint._text.message import Message
from filelint._text.offsets import shared_length

_SHARED_SHOWN = 30  # characters
_NAMES = {" ": "a space", "ʻ": "ayn (ʻ)", "ʼ": "alif (ʼ)", '"': "a quotation mark"}
_NAMES |= {"'": "an apostrophe", ",": "a comma", ".": "a period", "-": "a hyphen"}
_NAMES |= dict.fromkeys("\x98\x9c", "a non-sort mark") | {"\ufffd": "a damaged character"}


class Contrast(NamedTuple):
    why: Message
    # What a reader would not expect of the order: numerals, punctuation, capitals, accents or
    # special letters. It is empty if the order is that of the alphabet.
    quirk: str = ""
    context: Message | None = None


class _Spot(NamedTuple):
    """The unit of a text at which it first differs from another: a character, or a number."""

    before: str
    unit: str
    rest: str  # from the unit on

    @property
    def word(self) -> str:
        return re.split(r"\W", self.before)[-1] + re.split(r"\W", self.rest)[0]

    @property
    def number(self) -> str:
        return re.split(r"\D", self.before)[-1] + re.split(r"\D", self.rest)[0]


def parting_of(first: Explanation, second: Explanation, collation: Collation) -> Parting:
    if first.key == second.key:
        return Parting(worded("same-key", "They sort the same, so either may come first."), ORDER)
    why, quirk, context = contrast(first.files_as, second.files_as, collation)
    return Parting(why, ORDER, "", context, is_plain=not quirk, is_alphabetical=not quirk)


def contrast(early: str, late: str, collation: Collation) -> Contrast:
    """Compare two texts as the steps leave them. `early` must file first."""
    (first, first_weights), (second, second_weights) = (_units(t, collation) for t in (early, late))
    if first_weights == second_weights:
        return _tie_broken(early, late)
    at = shared_length(first_weights, second_weights)
    one, other = (
        _Spot("".join(units[:at]), "".join(units[at : at + 1]), "".join(units[at:]))
        for units in (first, second)
    )
    shared = unicodedata.normalize("NFC", one.before)
    if (one.unit.isalnum() or one.unit == " ") and other.unit.isalnum():
        # The reason quotes that whole word.
        shared = shared.removesuffix(re.split(r"\W", shared)[-1])
    shared = shared.rstrip() if len(shared) <= _SHARED_SHOWN else "..." + shared[-_SHARED_SHOWN:]
    context = worded("same-text", 'They are the same as far as "{text}".', text=shared.rstrip())
    return _by_units(one, other, collation)._replace(context=context if shared else None)


def named(character: str) -> str:
    """Return a character as a sentence can name it."""
    if character in _NAMES:
        return _NAMES[character]
    if unicodedata.category(character[0]) == "Mn":
        return "an accent"
    return f'"{character}"' if character.isprintable() else f"the invisible U+{ord(character):04X}"


def is_latin(letter: str) -> bool:
    """Ayn and alif count, because romanization uses them."""
    return unicodedata.name(letter[0], "").startswith(("LATIN", "MODIFIER LETTER"))


def _units(text: str, collation: Collation) -> tuple[list[str], list[str]]:
    """Return what is compared first, and the weight of each."""
    if not collation.collated:
        return list(text), list(text)
    weighted = [
        (unit, each.letters) for unit, each in weighed(text, collation.numeric) if each.letters
    ]
    return [unit for unit, _ in weighted], [weight for _, weight in weighted]


def _tie_broken(early: str, late: str) -> Contrast:
    if unicodedata.normalize("NFD", early.lower()) == unicodedata.normalize("NFD", late.lower()):
        text = "They differ only in capitals, and lowercase comes first."
        return Contrast(worded("only-capitals", text), "capitals")
    text = "They have the same letters, so the accents or ligatures decide."
    return Contrast(worded("only-accents", text), "accents")


def _by_units(one: _Spot, other: _Spot, collation: Collation) -> Contrast:
    if not one.unit and not one.before:
        return Contrast(worded("empty-text", "One has nothing to sort on, so it comes first."))
    if not one.unit:
        quirk = "" if any(map(str.isalnum, other.rest)) else "punctuation"
        return Contrast(worded("shorter-text", "The one that ends there comes first."), quirk)
    if one.unit.isdecimal() and other.unit.isdecimal():
        numbers = {"one": one.number, "other": other.number}
        if collation.numeric or len(one.number.lstrip("0")) <= len(other.number.lstrip("0")):
            return Contrast(worded("smaller-number", "{one} comes before {other}.", **numbers))
        text = "Numbers sort digit by digit, not by value, so {one} comes before {other}."
        return Contrast(worded("digit-by-digit", text, **numbers), "numerals")
    characters = {"one": named(one.unit), "other": named(other.unit)}
    if any(unicodedata.category(spot.unit[0]) == "Mn" for spot in (one, other)):
        text = "An accent sorts after z, so {one} comes before {other}."
        return Contrast(worded("accent-after-z", text, **characters), "accents")
    has_punctuation = any(not spot.unit[0].isalnum() and spot.unit != " " for spot in (one, other))
    if has_punctuation or (one.unit == " " and not one.word):
        text = "Every character counts, and {one} comes before {other}."
        return Contrast(worded("every-character", text, **characters), "punctuation")
    return _by_letters(one, other, collation)


def _is_special(letter: str, collation: Collation) -> bool:
    """Whether it is a Latin letter that does not sort as any of A to Z."""
    key = collation.letters_key(letter)
    return is_latin(letter) and not letter.isascii() and not (key.isascii() and key.isalpha())


def _by_letters(one: _Spot, other: _Spot, collation: Collation) -> Contrast:
    words = {"one": one.word, "other": other.word}
    if one.unit == " ":
        text = '"{one}" comes before the longer word "{other}".'
        return Contrast(worded("word-before-longer", text, **words))
    if one.unit.isdecimal():
        text = 'Digits come before letters, so "{one}" comes before "{other}".'
        return Contrast(worded("digits-first", text, **words))
    special = [spot.unit for spot in (one, other) if _is_special(spot.unit, collation)]
    if other.unit in special and not collation.collated:
        text = 'The letter {letter} sorts after z, so "{one}" comes before "{other}".'
        return Contrast(
            worded("after-z", text, letter=named(other.unit), **words), "special letters"
        )
    if one.unit.isupper() and other.unit.islower() and not collation.collated:
        text = 'All capitals sort before all lowercase letters, so "{one}" comes before "{other}".'
        return Contrast(worded("capitals-first", text, **words), "capitals")
    if special:
        text = 'It treats {letter} as a separate letter, so "{one}" comes before "{other}".'
        why = worded("separate-letter", text, letter=named(special[0]), **words)
        return Contrast(why, "special letters")
    return Contrast(
        worded("text-order", '"{one}" comes before "{other}" in the alphabet.', **words)
    )
