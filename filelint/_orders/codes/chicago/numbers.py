"""Steps for numbers: a leading one is spelled out, and the others go by value (rule 7)."""

import re

from filelint._headings.heading import PERSONS
from filelint._headings.languages import language_name
from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.ala1942.spoken import number_words, ordinal_words, speaks, year_words
from filelint._orders.codes.chicago.parts import AFTER_COMMA, OPENING, WORK_TITLE
from filelint._orders.codes.steps import numerals
from filelint._orders.codes.steps.roman_numerals import ROMAN_NUMERALS
from filelint._orders.codes.steps.step import NO_RULE, Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_CLOSING_NUMERAL = re.compile(r"([^\W\d_]+) ([IVX]+)\.?$")
_LEADING_NUMBER = re.compile(
    r"\W*?(?P<whole>[0-9]+)(?:\.(?P<decimals>[0-9]+)|(?P<ordinal>st|nd|rd|th)\b|(?P<plural>['’]?s\b))?"
)
_YEARS = range(1010, 2100)
_REACH = 40  # characters at the end, in which a closing numeral is looked for


def _roman_numerals(text: str, context: Context) -> str | Change:
    """A numeral that ends an entry tells it from its like, whatever it numbers: Rocky V."""
    if context.part == OPENING and not (context.kind in PERSONS and " " not in text):
        context = context._replace(part=WORK_TITLE)  # The same words file alike in any heading.
    result = ROMAN_NUMERALS.apply(text, context)
    change = Change(result) if isinstance(result, str) else result
    found = _CLOSING_NUMERAL.search(change.text[-_REACH:])
    if not (found and (value := roman_value(found[2]))):
        return change
    previous, letters = found.groups()
    # One letter is more often a letter in Generation X, The king and I, and Smith, John V.
    is_in_name = previous[0].isupper() and context.part != AFTER_COMMA and letters != "X"
    is_joined = vocabulary(context.tables).has(previous, "subentry-opening")
    if len(letters) == 1 and (is_joined or not is_in_name):
        return change
    assumed = worded("closing-numeral", '"{letters}" is assumed to be a number.', letters=letters)
    opening = change.text.rstrip(".").removesuffix(letters)
    return Change(f"{opening}{value}", assumed=assumed if len(letters) == 1 else change.assumed)


def _spell_leading_number(text: str, context: Context) -> Change:
    found = _LEADING_NUMBER.match(text)
    assert found
    language = context.language_of(text)
    language = language if speaks(language, context.tables) else "eng"
    words = _in_words(found, language, context.tables)
    why = worded(
        "leading-number",
        "A number at the start files as it is spelled out in {language}.",
        language=language_name(language),
    )
    digits = text[found.start("whole") : found.end()]
    assumed = worded("spelled-as", '{digits} is spelled "{words}".', digits=digits, words=words)
    return Change(words + text[found.end() :], why, assumed=assumed)


def _in_words(found: re.Match[str], language: str, tables: Tables) -> str:
    whole = found["whole"]
    if found["ordinal"]:
        return ordinal_words(whole, language, tables)
    is_year = len(whole) == 4 and int(whole) in _YEARS and not found["decimals"]
    words = (year_words if is_year else number_words)(whole, language, tables)
    if found["decimals"]:
        digits = [number_words(digit, language, tables) for digit in found["decimals"]]
        return " ".join([words, *(["point"] if language == "eng" else []), *digits])
    if found["plural"]:
        return words.removesuffix("y") + "ies" if words.endswith("y") else words + "s"
    return words


NUMBERS = (
    numerals.OTHER_DIGITS._replace(rule=NO_RULE),
    numerals.PUNCTUATED_NUMBERS,
    ROMAN_NUMERALS._replace(rule="7", apply=_roman_numerals),
    numerals.SMALL_FIGURES,
    numerals.FRACTIONS,
    numerals.ORDINALS,
    WordStep("7", None, _LEADING_NUMBER.match, _spell_leading_number, (OPENING, WORK_TITLE)),
)
