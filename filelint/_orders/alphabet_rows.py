"""A library's own alphabet takes effect, or is refused with the reason."""

import re
import unicodedata
from collections.abc import Iterable
from string import ascii_uppercase

from filelint._errors import FilelintError
from filelint._orders.alphabet import Alphabet, pairs_in
from filelint._tables import TableRow

_LONGEST_LETTER = 4  # characters, as in Hungarian ddzs
_LETTER_CATEGORIES = ("Lu", "Ll", "Lo")


def checked_alphabet_row(
    tag: str, name: str, letters: str, spelled: str, capitals: str
) -> TableRow:
    """Return the row as the table holds it. Raises FilelintError, which names the column."""
    if not re.fullmatch("[a-z][a-z0-9-]{0,29}", tag.lower()) or tag.lower() == "none":
        raise FilelintError(f'tag: "{tag}" is not valid. It should be a word such as "sv-old".')
    if not name.isprintable():
        raise FilelintError("name: It should be one line of plain text.")
    letters, spelled, capitals = (re.sub(r"\s*=\s*", "=", c) for c in (letters, spelled, capitals))
    _require_pairs("spelled", spelled, "þ=th")
    _require_pairs("capitals", capitals, "i=İ")
    for pair in capitals.split():
        if len(pair) != len("i=İ") or not (pair[0].islower() and pair[2].isupper()):
            raise FilelintError(f'capitals: Give a small letter and its capital, not "{pair}".')

    forms = [form for group in letters.split() for form in group.split("=")]
    expansions = [pair.split("=") for pair in spelled.split()]
    _require_letters("letters", forms)
    _require_letters("spelled", (form for form, _ in expansions))
    upper = Alphabet(name, "ß", "", capitals).upper
    _require_once("letters", forms, [upper(form) for form in forms])
    forms += [form for form, _ in expansions]
    _require_once("spelled", forms, [upper(form) for form in forms])
    for form in forms:
        if len(upper(form)) != len(form):
            raise FilelintError(f'letters: "{form}" has no capital. Give one under capitals.')

    alphabet = Alphabet(name, letters, spelled, capitals)
    for form, meant in pairs_in(spelled).items():
        if unknown := [c for c in alphabet.split(upper(meant)) if c not in alphabet.letters]:
            raise FilelintError(
                f'spelled: "{form}" cannot file as "{meant}", because {unknown[0]} has no place '
                "of its own under letters."
            )
    _require_whole_latin_order(alphabet, {upper(form) for form in forms})
    return tag.lower(), name, letters, spelled, capitals


def _require_pairs(column: str, cell: str, example: str) -> None:
    for pair in cell.split():
        if not re.fullmatch("[^=]+=[^=]+", pair):
            raise FilelintError(f'{column}: Pairs such as {example} were expected, not "{pair}".')


def _require_letters(column: str, forms: Iterable[str]) -> None:
    for form in forms:
        if not form:
            raise FilelintError(f"{column}: Put a letter on each side of every =, as in v=w.")
        if any(unicodedata.category(each) not in _LETTER_CATEGORIES for each in form):
            raise FilelintError(
                f'{column}: "{form}" is not a letter. Separate the letters with spaces, and leave '
                "out digits, punctuation and accents that Unicode cannot join to their letter."
            )
        if len(form) > _LONGEST_LETTER:
            raise FilelintError(
                f'{column}: "{form}" is too long for one letter. Separate the letters with spaces.'
            )


def _require_once(column: str, forms: list[str], capitals: list[str]) -> None:
    for at, capital in enumerate(capitals):
        if capital in capitals[:at]:
            raise FilelintError(
                f'{column}: "{forms[at]}" is listed twice. Capitals and small letters file '
                "together, so give only the small letter."
            )


def _require_whole_latin_order(alphabet: Alphabet, listed: set[str]) -> None:
    """A letter that was forgotten would file after Z, and a row of only "v=w" before A."""
    has_latin = any(unicodedata.normalize("NFD", form)[0].isascii() for form in listed)
    missing = [alphabet.lower(each) for each in ascii_uppercase if each not in listed]
    if missing and (has_latin or alphabet.scripts == {"LATIN"}):
        raise FilelintError(
            f"letters: There is no place for {' '.join(missing)}. Give the whole alphabet in "
            "order, with the letters that only foreign words use."
        )
