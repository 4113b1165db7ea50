"""ICU's root order from a small table: letters first, then accents, then capitals."""

import re
import unicodedata
from functools import cache
from typing import NamedTuple

from filelint._orders.codes.keys import END, SPACE, spell_number
from filelint._tables import SHIPPED

# In a key, from low to high: END, _OTHER_SPACE, SPACE, _SIGN, digits, A to Z, _LATER.
_OTHER_SPACE = "-"
_SIGN = "/"
_LATER = "~"
_PLAIN = "0"  # no accent; a small letter
_UNWEIGHED = "\ufe21\ufe23\u034f\u0640"  # the second halves of ties; the joiner; tatweel
_SAME_ACCENT = {"\u0360": "\ufe22", "\u0361": "\ufe20"}
_DIGITS = re.compile(r"(\d+)")


class Weights(NamedTuple):
    letters: str
    accents: str
    case: str


def collation_key(text: str, *, numeric: bool, capitals: bool) -> str:
    """Plain ASCII. `numeric`: digits go by their value. `capitals`: case breaks the last ties."""
    weights = [each for _, each in weighed(text, numeric)]
    levels = ["".join(level) for level in zip(*weights, strict=True)] or ["", "", ""]
    ties = [level.rstrip(_PLAIN) for level in levels[1 : 2 + capitals]]
    return END.join([levels[0], *ties]).rstrip(END)


def weighed(text: str, numeric: bool) -> list[tuple[str, Weights]]:
    """Each character, or each whole number, with its weights."""
    text = unicodedata.normalize("NFD", text)
    units: list[tuple[str, Weights]] = []
    for at, run in enumerate(_DIGITS.split(text) if numeric else [text]):
        if at % 2:
            digits = "".join([str(unicodedata.decimal(digit)) for digit in run])
            units.append((run, Weights(spell_number(digits), _PLAIN, _PLAIN)))
        else:
            units += zip(run, map(_weights, run), strict=True)
    return units


@cache
def _weights(character: str) -> Weights:
    known = _table()
    if character in known:
        return known[character]
    category = unicodedata.category(character)
    if character in "\t\n\v\f\r\x85\u2028\u2029":
        return Weights(_OTHER_SPACE, _PLAIN, _PLAIN)
    if category in ("Cc", "Cf") or character in _UNWEIGHED:
        return Weights("", "", "")
    if len(small := character.lower()) == 1 and small != character:
        weights = _weights(small)
        return weights._replace(case="2" * len(weights.case))
    if (plain := unicodedata.normalize("NFKD", character)) != character:
        letters, accents, case = map("".join, zip(*map(_weights, plain), strict=True))
        return Weights(letters, accents, case.replace(_PLAIN, "1"))
    if category == "Mn":
        return known.get(_SAME_ACCENT.get(character, "")) or Weights("", _LATER, _PLAIN)
    if category == "Nd":
        return Weights(str(unicodedata.decimal(character)), _PLAIN, _PLAIN)
    # Any other sign follows those of the table, and any other letter the Latin ones.
    opening = _SIGN + _LATER if category[0] in "PS" else _LATER
    return Weights(f"{opening}{ord(character):06X}", _PLAIN, _PLAIN)


@cache
def _table() -> dict[str, Weights]:
    items = {name: listed.split() for name, listed in SHIPPED.rows("collation")}
    places = {" ": SPACE} | {letter: letter.upper() for letter in "abcdefghijklmnopqrstuvwxyz"}
    places |= {sign: f"{_SIGN}{n:02}" for n, sign in enumerate(items["signs"])}
    for first, *later in map(list, items["letters"]):
        # Two marks, so as to follow even that letter with one of another script after it.
        after = first.upper() + _LATER * 2
        places |= {letter: f"{after}{n:X}" for n, letter in enumerate(later)}
    places["\ufffd"] = _LATER + "FFFFFF"  # the sign of a lost character comes last of all
    table = {character: Weights(place, _PLAIN, _PLAIN) for character, place in places.items()}
    accents = {
        point: Weights("", chr(ord("A") + n), _PLAIN) for n, point in enumerate(items["accents"])
    }
    for letter, _, spelled in (item.partition("=") for item in items["spelled"]):
        parts = [accents.get(part) or table[part] for part in spelled.split("+")]
        table[letter] = Weights(*map("".join, zip(*parts, strict=True)))
    return table | {chr(int(point, 16)): each for point, each in accents.items() if int(point, 16)}
