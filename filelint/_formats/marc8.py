"""MARC-8, to and from decomposed Unicode, with pymarc's tables.

The stored text comes as a string in which each byte above 127 is a lone surrogate, as Python's
"surrogateescape" makes it. Any other character passes through, since a .mrk file may mix
mnemonics with Unicode. A byte that means nothing is left as a surrogate, to be reported.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from unicodedata import combining, normalize

from filelint._formats.spelling import CannotHoldError, Cell, SpellingLayer
from filelint._record import DELIMITER

ESCAPE = "\x1b"
HIGH = 0xDC00  # added to a byte above 127
_ASCII, _ANSEL, _EAST_ASIAN = "B", "E", "1"
_DEFAULT = (_ASCII, _ANSEL)  # the sets in use for bytes below and above 127
_SHORT_ESCAPES = "gbp"  # Greek symbols, subscripts and superscripts, which ESC s ends
_HIGH_SETS = "E4Q"  # ANSEL, extended Arabic and extended Cyrillic
UNREADABLE = chr(HIGH + 0xFF)
_REFERENCE = "&#x[0-9A-Fa-f]{1,6};"
_ESCAPE_SEQUENCE = re.compile(r"\x1b(?:(?:\$?[(,]|\$)!?([!-~])|\$?[)-]!?([!-~])|([gbps]))")
_HIGH_RUN = f"[\udc80-\udcff]+(?:{_REFERENCE}|[^\x1e\x1f]?)"
_MARKS_FIRST = f"(?s)([\udce0-\udcfe]+)({_REFERENCE}|.?)"
# The default set from byte 80 on. It is all that most catalogs need, and pymarc is slow to load.
_ANSEL_CHARACTERS = (
    "\0\0\0\0\0\0\0\0\u0098\u009c\0\0\0\u200d\u200c\0"  # 80
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"  # 90
    "\0ŁØĐÞÆŒʹ·♭®±ƠƯʼ\0"  # A0
    "ʻłøđþæœʺı£ð\0ơư\0\0"  # B0
    "°ℓ℗©♯¿¡ß€\0\0\0\0\0\0\0"  # C0
    "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"  # D0
    "\u0309\u0300\u0301\u0302\u0303\u0304\u0306\u0307"  # E0
    "\u0308\u030c\u030a\ufe20\ufe21\u0315\u030b\u0310"  # E8
    "\u0327\u0328\u0323\u0324\u0325\u0333\u0332\u0326"  # F0
    "\u031c\u032e\ufe22\ufe23\0\0\u0313\0"  # F8
)

# Marks that word processors put in. The Greek, Arabic and East Asian sets have some of them, but a
# Latin heading with such an escape shows as garbage in most systems.
PLAIN_MARKS = {
    **dict.fromkeys("‘’‚", "'"),
    **dict.fromkeys("“”„", '"'),
    **dict.fromkeys("‐‑–", "-"),
    "—": "--",
    "…": "...",
    "\xa0": " ",
}
# MARC-8 has a tie or a double tilde in two halves, one on each letter.
_HALVES = {"\u0361": ("\ufe20", "\ufe21"), "\u0360": ("\ufe22", "\ufe23")}

Sets = tuple[str, str]


@cache
def _table(final: str) -> dict[int, tuple[str, bool]]:
    """A set's characters and whether each is a mark, by code with the high bits cleared."""
    if final == _ANSEL:
        return {code: (c, code >= 0x60) for code, c in enumerate(_ANSEL_CHARACTERS) if c != "\0"}
    from pymarc.marc8_mapping import CODESETS, ODD_MAP

    listed: dict[int, tuple[int, int]] = CODESETS.get(ord(final), {})
    table = {code & 0x7F7F7F: (chr(point), bool(mark)) for code, (point, mark) in listed.items()}
    if final == _EAST_ASIAN:
        return {code: (chr(point), False) for code, point in ODD_MAP.items()} | table
    return table


@cache
def _ansel() -> dict[int, str]:
    """The default set for high bytes, as a table for `str.translate`."""
    return {HIGH + 0x80 + code: character for code, (character, _) in _table(_ANSEL).items()}


def decode(stored: str) -> str:
    """The text of a field, or of several with their terminators."""
    if ESCAPE not in stored:
        return stored if stored.isascii() else re.sub(_HIGH_RUN, lambda run: _latin(run[0]), stored)
    fields = (
        "".join([means for _, means in _cells(field)]) if ESCAPE in field else decode(field)
        for field in stored.split("\x1e")
    )
    return "\x1e".join(fields)


@lru_cache(maxsize=4096)
def _latin(run: str) -> str:
    return re.sub(_MARKS_FIRST, lambda match: match[2] + match[1], run).translate(_ansel())


def _cells(stored: str) -> list[Cell]:
    """Each letter with its marks, which MARC-8 stores first and Unicode last."""
    cells: list[Cell] = []
    held = marks = ""
    for spelled, means, is_mark in _characters(stored):
        if is_mark or (held and not means):
            held, marks = held + spelled, marks + means
            continue
        if held and means == DELIMITER:
            cells += [(held, marks), (spelled, means)]
        else:
            cells.append((held + spelled, means + marks))
        held = marks = ""
    return [*cells, (held, marks)] if held else cells


def _characters(stored: str) -> Iterator[tuple[str, str, bool]]:
    sets, at = _DEFAULT, 0
    reference = re.compile(_REFERENCE)
    while at < len(stored):
        character = stored[at]
        if character == ESCAPE and (match := _ESCAPE_SEQUENCE.match(stored, at)):
            sets, found = _after(match, sets), (match[0], "", False)
        elif character == "&" and sets[0] == _ASCII and (match := reference.match(stored, at)):
            found = match[0], match[0], False
        else:
            sets = _DEFAULT if character == DELIMITER else sets
            found = _character(stored[at : at + 3], sets)
        yield found
        at += len(found[0])


def _character(stored: str, sets: Sets) -> tuple[str, str, bool]:
    point = ord(stored[0])
    high = HIGH + 0x80 <= point <= HIGH + 0xFF
    if not high and not 0x20 < point < 0x80:
        return stored[0], UNREADABLE if stored[0] == ESCAPE else stored[0], False
    final = _ANSEL if high and point < HIGH + 0xA0 else sets[high]  # non-sort marks and joiners
    if final != _EAST_ASIAN or ESCAPE in stored or DELIMITER in stored:
        stored = stored[0]
    code = int.from_bytes(bytes([ord(byte) & 0x7F for byte in stored]), "big")
    return stored, *_table(final).get(code, (UNREADABLE, False))


def _after(escape: re.Match[str], sets: Sets) -> Sets:
    low, high, short = escape.groups()
    return (sets[0], high) if high else (low or short.replace("s", _ASCII), sets[1])


@cache
def _codes(final: str) -> dict[str, str]:
    """A set's characters, and the bytes of each with the high bits cleared."""
    listed = [(code, means) for code, (means, _) in reversed(_table(final).items())]
    if final != _EAST_ASIAN:
        return {means: chr(code) for code, means in listed}
    from pymarc.marc8_mapping import ODD_MAP

    # The odd codes are one vendor's own. Few programs know them, so they are never written.
    standard = [(code, means) for code, means in listed if code not in ODD_MAP]
    return {means: code.to_bytes(3, "big").decode("ascii") for code, means in standard}


def encode(text: str, before: str = "") -> str:
    """Spell `text` to follow `before`, leaving the same sets in use as there were."""
    first = _DEFAULT
    for escape in _ESCAPE_SEQUENCE.finditer(before.rpartition(DELIMITER)[2]):
        first = _after(escape, first)
    if first == _DEFAULT and text.isascii():
        return text
    sets, stored = first, ""
    for character in _marks_first(text):
        wanted, code = _find(character, sets)
        stored += _escapes(sets, wanted) + code
        sets = wanted
    return stored + _escapes(sets, first)


def _marks_first(text: str) -> list[str]:
    characters: list[str] = []
    letter = 0
    for whole in text:
        for character in whole if _set_of(whole) else normalize("NFD", whole):
            if character == "\u031b" and characters:  # the horn of Ơ and Ư is part of the letter
                characters += normalize("NFC", characters.pop() + character)
            elif combining(character):
                characters.insert(letter, character)
                letter += 1
            else:
                letter = len(characters)
                characters.append(character)
    return characters


def _set_of(character: str) -> str:
    if character in PLAIN_MARKS:
        return ""
    return next((final for final in "BENQS234bp1" if character in _codes(final)), "")


def plainer(text: str, kept: str) -> str:
    """Return the text with marks that MARC-8 has, in place of those it lacks.

    Marks that are in `kept`, the field as it is stored, stay as they are.
    """
    text = "".join([c if c in kept else PLAIN_MARKS.get(c, c) for c in text])
    for tie, (first, second) in _HALVES.items():
        if tie not in kept:
            text = re.sub(f"{tie}(.)", rf"{first}\1{second}", text)
    return text


def _find(character: str, sets: Sets) -> tuple[Sets, str]:
    """The sets to use for a character, and its bytes in them."""
    if character == DELIMITER:
        return _DEFAULT, character
    if character == " " and sets[0] != _EAST_ASIAN:
        return sets, character
    if character not in _codes(sets[0]) and character not in _codes(sets[1]):
        if not (final := _set_of(character)):
            raise CannotHoldError(f"MARC-8 has no character {character} (U+{ord(character):04X})")
        sets = (sets[0], final) if final in _HIGH_SETS else (final, sets[1])
    if character in _codes(sets[0]):
        return sets, _codes(sets[0])[character]
    return sets, "".join([chr(HIGH + 0x80 + ord(byte)) for byte in _codes(sets[1])[character]])


def _escapes(old: Sets, new: Sets) -> str:
    low = high = ""
    if new[1] != old[1]:
        high = ESCAPE + {_ANSEL: ")!", _EAST_ASIAN: "$)"}.get(new[1], ")") + new[1]
    if new[0] != old[0] and new[0] in _SHORT_ESCAPES:
        low = ESCAPE + new[0]
    elif new[0] == _ASCII and old[0] in _SHORT_ESCAPES:
        low = ESCAPE + "s"
    elif new[0] != old[0]:
        low = ESCAPE + ("$" if new[0] == _EAST_ASIAN else "(") + new[0]
    return low + high


LAYER = SpellingLayer(decode, _cells, encode)
