"""Why a system puts one entry before another: the first place where their texts part."""

import re
import unicodedata
from itertools import zip_longest
from typing import NamedTuple

from filelint._orders.reasons.explanation import Explanation, Parting
from filelint._orders.systems.collation import weighed
from filelint._orders.systems.index import ORDER, SystemIndex

_SHARED_SHOWN = 30  # characters
_NAMES = {" ": "a space", "ʻ": "ayn (ʻ)", "ʼ": "alif (ʼ)", '"': "a quotation mark"}
_NAMES |= {"'": "an apostrophe", ",": "a comma", ".": "a period", "-": "a hyphen"}
_NAMES |= dict.fromkeys("\x98\x9c", "a non-sort mark") | {"\ufffd": "the sign of a lost character"}


class Contrast(NamedTuple):
    why: str
    # What a reader would not expect of the order, or nothing if it is that of the alphabet:
    # numerals, punctuation, capitals, accents or special letters.
    quirk: str = ""


def parting_of(first: Explanation, second: Explanation, index: SystemIndex) -> Parting:
    if first.key == second.key:
        why = f"They have the same key in {index.title}, so the heading does not decide."
        return Parting(why, ORDER)
    return Parting(contrast(first.files_as, second.files_as, index).why, ORDER, is_plain=True)


def contrast(early: str, late: str, index: SystemIndex) -> Contrast:
    """Of two texts as the steps leave them, of which `early` files first."""
    units = [_units(text, index) for text in (early, late)]
    pairs = list(zip_longest(*units, fillvalue=("", "")))
    at = next((n for n, (a, b) in enumerate(pairs) if a[1] != b[1]), None)
    if at is None:
        return _tie_broken(early, late)
    shared = unicodedata.normalize("NFC", "".join(unit for unit, _ in units[0][:at]))
    why, quirk = _by_characters(_parted(units[0], at), _parted(units[1], at), index)
    if all(unit[:1].isalnum() for unit, _ in pairs[at]):  # The reason has the whole of that word.
        shared = shared.removesuffix(re.split(r"\W", shared)[-1])
    if len(shared) > _SHARED_SHOWN:
        return Contrast(f'They agree as far as "...{shared[-_SHARED_SHOWN:]}". {why}', quirk)
    return Contrast(f'Both begin "{shared}". {why}' if shared.strip() else why, quirk)


def named(character: str) -> str:
    """A character as a sentence can speak of it."""
    if character in _NAMES:
        return _NAMES[character]
    if unicodedata.category(character[0]) == "Mn":
        return "an accent that is stored apart from its letter"
    return f'"{character}"' if character.isprintable() else f"the unseen U+{ord(character):04X}"


def _units(text: str, index: SystemIndex) -> list[tuple[str, str]]:
    """What is compared first, each with its weight."""
    if not index.order.collated:
        return [(character, character) for character in text]
    weights = weighed(text, index.order.numeric)
    return [(unit, each.letters) for unit, each in weights if each.letters]


def _tie_broken(early: str, late: str) -> Contrast:
    if unicodedata.normalize("NFD", early.lower()) == unicodedata.normalize("NFD", late.lower()):
        return Contrast("Only capitals part them, and the small letter comes first.", "capitals")
    return Contrast("Their letters are the same, so accents or ligatures decide.", "accents")


def _parted(units: list[tuple[str, str]], at: int) -> tuple[str, str, str]:
    """What precedes a unit, the unit, and all from there on."""
    texts = [unit for unit, _ in units]
    return "".join(texts[:at]), "".join(texts[at : at + 1]), "".join(texts[at:])


def _by_characters(first: tuple[str, ...], second: tuple[str, ...], index: SystemIndex) -> Contrast:
    (shared, _), (a, b), rests = zip(first, second, strict=True)
    stem = re.split(r"\W", shared)[-1]
    early, late = (
        re.split(r"\W", begun)[-1] + re.split(r"\W", rest)[0] for begun, _, rest in (first, second)
    )
    if not a:
        if not shared:
            return Contrast("One has nothing to file on, and so comes first.")
        quirk = "punctuation" * (not any(map(str.isalnum, rests[1])))
        return Contrast("One ends there and the other goes on: the shorter comes first.", quirk)
    if a.isdecimal() and b.isdecimal():
        if index.order.numeric:
            return Contrast(f"Numbers go by their value: {a} comes before {b}.")
        begun = re.split(r"\D", shared)[-1]
        one, other = (begun + re.split(r"\D", rest)[0] for rest in rests)
        why = f"Numbers go digit by digit, not by value: {one} comes before {other}."
        if len(one.lstrip("0")) > len(other.lstrip("0")):
            return Contrast(why, "numerals")
        return Contrast(f"{one} comes before {other}.")
    comes = f"{named(a)} comes before {named(b)}."
    if any(not each[0].isalnum() and each != " " for each in (a, b)):
        accent = "Mn" in map(unicodedata.category, a[0] + b[0])
        if accent:
            return Contrast(f"Accents file after z: {comes}", "accents")
        is_seen = (a + b).isprintable() and "\ufffd" not in a + b
        return Contrast(
            f"{'Punctuation' if is_seen else 'Everything'} files: {comes}", "punctuation"
        )
    if a == " ":
        if stem:
            return Contrast(f'The shorter word "{stem}" comes before "{late}".')
        return Contrast(f"Every space files: {comes}", "punctuation")
    if a.isdecimal():
        return Contrast(f'Digits precede letters: "{early}" comes before "{late}".')
    words = f'"{early}" comes before "{late}"'
    if not b.isascii() and is_latin(b) and not index.order.collated:
        return Contrast(f"It files {named(b)} after z: {words}.", "special letters")
    if a.isupper() and b.islower() and not index.order.collated:
        return Contrast(f"Every capital precedes every small letter: {words}.", "capitals")
    if odd := next((each for each in (a, b) if not each.isascii() and is_latin(each)), ""):
        why = f"It takes {named(odd)} for a letter of its own: {words}."
        return Contrast(why, "special letters")
    return Contrast(f"{words} in the alphabet.")


def is_latin(letter: str) -> bool:
    """Ayn and alif count, as romanization uses them."""
    return unicodedata.name(letter[0], "").startswith(("LATIN", "MODIFIER LETTER"))
