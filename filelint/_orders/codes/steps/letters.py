"""Steps that bring every letter within the code's alphabet (rules 1.1.1 and 17 of 1971)."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache

from filelint._headings.languages import language_name
from filelint._orders.alphabet import Alphabet, alphabet_of
from filelint._orders.codes.steps.step import ALPHABET_RULE, Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables
from filelint._text.sentences import in_sequence

# Rule 17.2 of 1971 does not name æ and œ, though the rules of 1980 do.
LIGATURES_RULE = "17.2, on ligatures"

# The soft and hard signs, ayn and alif of romanized text count as diacritics.
_MARKS = ("Mn", "Mc", "Me", "Lm", "Cf", "Cc", "Co", "Cs", "Cn")
_GREEK_WORD = re.compile("[\u0370-\u03ff][\u0370-\u03ff\u0300-\u036f]*")
_GREEK_PAIRS = re.compile("γ(?=[γκχξ])|(?<=[αεηο])υ(?![\u0300-\u036f]{0,2}\u0308)", re.IGNORECASE)
_ROUGH_BREATHING = "\u0314"
_ACCENTS = "\u0300-\u036f\ufe20-\ufe2f"
# Russian has і only in the spelling before 1918, which nearly always shows one of its own letters.
_ONLY_UKRAINIAN = re.compile("[їєґ]", re.IGNORECASE)
_NEVER_UKRAINIAN = re.compile("[ыэъёѣѳѵўәғқңөұү]", re.IGNORECASE)
_MOST_QUOTED = 3
_ACCENTS_IGNORED = worded("accents", "Accents are ignored.")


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
def _listed(tables: Tables, group: str, language: str = "") -> dict[str, str]:
    """The last row for a letter holds. In any other class the letter stands for itself, so that
    no step takes it before its own."""
    values = {}
    for letter, value, of, only_in in tables.rows("letters"):
        if only_in not in ("", language):
            continue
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
def _special_letters(tables: Tables, language: str) -> _Letters:
    listed, alphabet = _listed(tables, "special", language), alphabet_of(tables)

    def replaced(letter: str) -> str:
        if letter not in listed and _base(letter) in alphabet.characters:
            return letter  # only its accent is foreign
        return letter if (value := _value(letter, listed)) is None else value

    return _Letters(tables, replaced)


@cache
def _nonroman_letters(tables: Tables, language: str) -> _Letters:
    listed, alphabet = _listed(tables, "nonroman", language), alphabet_of(tables)

    def romanized(letter: str) -> str:
        if _base(letter) in alphabet.characters:
            return letter  # only its accent is foreign
        if (value := _value(letter, listed)) is not None:
            return value
        return _by_unidecode(letter) if is_nonroman(letter) else letter

    return _Letters(tables, romanized)


@cache
def _modified_letters(tables: Tables, language: str) -> _Letters:
    listed, alphabet = _listed(tables, "modified", language), alphabet_of(tables)

    def plain(character: str) -> str:
        if listed.get(character, character) != character:
            return listed[character]
        if character.isspace():
            return " "
        if unicodedata.category(character) in _MARKS:
            return ""
        if not character.isalpha():
            return character
        if alphabet.characters.issuperset(unjoined := unicodedata.normalize("NFKC", character)):
            return unjoined  # Croatian ǆ is dž, and keeps its accent.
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


@cache
def _languages_with_rows(tables: Tables) -> frozenset[str]:
    return frozenset(row[3] for row in tables.rows("letters"))


def _language_for_rows(language: str, tables: Tables) -> str:
    """Return the language if any letter has a row for it alone. The others share one table."""
    return language if language in _languages_with_rows(tables) else ""


def _cyrillic_language(text: str, language: str) -> str:
    """A Ukrainian book may have a Russian author, and a typed heading may have no language."""
    if _NEVER_UKRAINIAN.search(text):
        return "" if language == "ukr" else language
    has_both_i = {"і", "и"} <= set(text.lower())
    is_ukrainian = _ONLY_UKRAINIAN.search(text) or (has_both_i and language != "rus")
    return "ukr" if is_ukrainian and language != "chu" else language


def _romanize(text: str, context: Context) -> str | Change:
    tables = context.tables
    language = _language_for_rows(_cyrillic_language(text, context.language), tables)
    letters = _nonroman_letters(tables, language)
    if text.translate(letters) == text:
        return text
    if "GREEK" not in alphabet_of(tables).scripts:
        text = _GREEK_WORD.sub(_greek_word, unicodedata.normalize("NFD", text))
    text = unicodedata.normalize("NFC", text)
    romanized = text.translate(letters)
    if not language or romanized == text.translate(_nonroman_letters(tables, "")):
        return romanized
    why = "Letters of other scripts are romanized, here as {language}."
    return Change(romanized, worded("romanized-as", why, language=language_name(language)))


def _replace_special(text: str, context: Context) -> str | Change:
    language = _language_for_rows(context.language, context.tables)
    special, alphabet = _special_letters(context.tables, language), alphabet_of(context.tables)
    replaced = text.translate(special)
    if replaced == text:
        return text
    if not alphabet.is_a_to_z:
        pieces = _foreign_letter(alphabet).split(text)
        replaced = alphabet.joined(piece.translate(special) for piece in pieces)
    only_ligatures = set(text) - set(replaced) <= set("ÆæŒœ")
    return Change(replaced, rule=LIGATURES_RULE if only_ligatures else "")


@cache
def _foreign_letter(alphabet: Alphabet) -> re.Pattern[str]:
    return re.compile(f"(.[{_ACCENTS}]+|[^ -~{alphabet.character_class}])", re.DOTALL)


def _drop_accents(text: str, context: Context) -> str | Change:
    tables, alphabet = context.tables, alphabet_of(context.tables)
    plain = _modified_letters(tables, _language_for_rows(context.language, tables))
    if alphabet.is_a_to_z:
        return text.translate(plain)
    pieces = _foreign_letter(alphabet).split(text)
    pieces[1::2] = [alphabet.letter_under(each) or each.translate(plain) for each in pieces[1::2]]
    why = worded("other-accents", "An accent is ignored unless it makes a letter of the alphabet.")
    return Change(alphabet.joined(pieces), why)


def _replace_variants(text: str, context: Context) -> Change:
    alphabet = alphabet_of(context.tables)
    replaced: dict[str, str] = {}

    def usual_form(found: re.Match[str]) -> str:
        variant = alphabet.upper(found[0])
        if (letters := alphabet.variants.get(variant)) is None:
            return found[0]
        replaced[variant] = letters
        is_capital = found[0][0].isupper()
        return letters[0] + alphabet.lower(letters[1:]) if is_capital else alphabet.lower(letters)

    text = alphabet.variant_pattern.sub(usual_form, text)
    said = [
        worded(
            "letter-variant",
            "In {alphabet}, {variant} files as {letters}.",
            alphabet=alphabet.name,
            variant=variant,
            letters=letters,
        )
        for variant, letters in list(replaced.items())[:_MOST_QUOTED]
    ]
    return Change(text, in_sequence(*said) if said else None)


def with_alphabet_steps(steps: Sequence[WordStep], tables: Tables) -> Sequence[WordStep]:
    """Return a code's steps, and one for the forms that the alphabet files as other letters.

    That step follows the one for accents, so that it sees ü in ǖ.
    """
    alphabet = alphabet_of(tables)
    if not alphabet.variants:
        return steps
    variants = WordStep(ALPHABET_RULE, None, alphabet.variant_pattern.search, _replace_variants)
    after = [step.why for step in steps].index(_ACCENTS_IGNORED) + 1
    return [*steps[:after], variants, *steps[after:]]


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
        _ACCENTS_IGNORED,
        lambda text: not (text.isascii() and text.isprintable()),
        _drop_accents,
    ),
)
