"""Steps that bring every letter within the code's alphabet (rules 1.1.1 and 17 of 1971)."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

# Rule 17.2 of 1971 does not name æ and œ, though the rules of 1980 do.
LIGATURES_RULE = "17.2, on ligatures"

# The soft and hard signs, ayn and alif of romanized text count as diacritics.
_MARKS = ("Mn", "Mc", "Me", "Lm", "Cf", "Cc", "Co", "Cs", "Cn")
_GREEK_WORD = re.compile("[\u0370-\u03ff][\u0370-\u03ff\u0300-\u036f]*")
_GREEK_PAIRS = re.compile("γ(?=[γκχξ])|(?<=[αεηο])υ(?![\u0300-\u036f]{0,2}\u0308)", re.IGNORECASE)
_ROUGH_BREATHING = "\u0314"


class _Letters(dict[int, str]):
    """A table for `str.translate` that works each character out when it is first met.

    The letters of the alphabet stay as they are.
    """

    def __init__(self, tables: Tables, value_of: Callable[[str], str]) -> None:
        super().__init__((ord(letter), letter) for letter in alphabet_of(tables).characters)
        self._value_of = value_of

    def __missing__(self, point: int) -> str:
        value = self[point] = self._value_of(chr(point))
        return value


@cache
def _listed(tables: Tables, group: str) -> dict[str, str]:
    """The last row for a letter holds. In any other class the letter stands for itself, so that
    no step takes it before its own."""
    values = {}
    for letter, value, of in tables.rows("letters"):
        capital = "ẞ" if letter == "ß" else letter.upper()
        own = (of or "special") == group
        if len(capital) == 1 and not capital.isascii():
            values[capital] = (
                (value.upper() if letter == "ß" else value.capitalize()) if own else capital
            )
        values[letter] = value if own else letter
    return values


def _base(character: str) -> str:
    return unicodedata.normalize("NFKD", character)[0]


def is_nonroman(character: str) -> bool:
    if not character.isalpha() or unicodedata.category(character) == "Lm":
        return False
    return "LATIN" not in unicodedata.name(_base(character), "")


def _by_unidecode(character: str) -> str:
    from unidecode import unidecode

    return re.sub("[^A-Za-z0-9 ]", "", unidecode(character))


def _value(letter: str, listed: dict[str, str]) -> str | None:
    """What the letter files as, by its own row or else by that of the letter under its marks."""
    known = letter if letter in listed else _base(letter)
    value = listed.get(known)
    return letter if value == known else value


@cache
def _special_letters(tables: Tables) -> _Letters:
    listed = _listed(tables, "special")
    return _Letters(
        tables, lambda letter: letter if (value := _value(letter, listed)) is None else value
    )


@cache
def _nonroman_letters(tables: Tables) -> _Letters:
    listed, alphabet = _listed(tables, "nonroman"), alphabet_of(tables)

    def romanized(letter: str) -> str:
        if _base(letter) in alphabet.characters:
            return letter  # only its accent is foreign
        if (value := _value(letter, listed)) is not None:
            return value
        return _by_unidecode(letter) if is_nonroman(letter) else letter

    return _Letters(tables, romanized)


@cache
def _modified_letters(tables: Tables) -> _Letters:
    listed, alphabet = _listed(tables, "modified"), alphabet_of(tables)

    def plain(character: str) -> str:
        if listed.get(character, character) != character:
            return listed[character]
        if character.isspace():
            return " "
        if unicodedata.category(character) in _MARKS:
            return ""
        if not character.isalpha():
            return character
        parts = unicodedata.normalize("NFKD", character)
        letters = "".join(listed.get(part, part) for part in parts if part.isalpha())
        return letters if alphabet.characters.issuperset(letters) else _by_unidecode(character)

    return _Letters(tables, plain)


def _greek_word(found: re.Match[str]) -> str:
    """The letters that the table in 17.1 reads in pairs, and the rough breathing, which is h."""
    word = _GREEK_PAIRS.sub(lambda pair: "n" if pair[0] in "γΓ" else "u", found[0])
    if _ROUGH_BREATHING not in word:
        return word
    return f"{word[0]}h{word[1:]}" if word[0] in "ρΡ" else "h" + word


def _romanize(text: str, context: Context) -> str:
    romanized = text.translate(_nonroman_letters(context.tables))
    if romanized == text:
        return text
    text = _GREEK_WORD.sub(_greek_word, unicodedata.normalize("NFD", text))
    return unicodedata.normalize("NFC", text).translate(_nonroman_letters(context.tables))


def _replace_special(text: str, context: Context) -> Change:
    replaced = text.translate(_special_letters(context.tables))
    only_ligatures = set(text) - set(replaced) <= set("ÆæŒœ")
    return Change(replaced, rule=LIGATURES_RULE if only_ligatures else "")


def _beyond_ascii(text: str) -> bool:
    return not text.isascii()


LETTERS = (
    WordStep(
        "17.2",
        worded("special-letter", "A special letter files as its English equivalent."),
        _beyond_ascii,
        _replace_special,
    ),
    WordStep(
        "17.1",
        worded("romanized", "Letters of other scripts are romanized."),
        # Nothing below the Greek block is nonroman but the micro sign.
        re.compile("[^\x00-\xb4\xb6-\u036f\u1e00-\u1eff]").search,
        _romanize,
    ),
    WordStep(
        "1.1.1",
        worded("accents", "Accents are ignored."),
        lambda text: not (text.isascii() and text.isprintable()),
        lambda text, context: text.translate(_modified_letters(context.tables)),
    ),
)
