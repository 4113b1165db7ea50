"""Numerals file as they are spoken, in the language of the title (rule 9a)."""

import re
import unicodedata

from filelint._headings.heading import Part
from filelint._headings.languages import language_name
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.ala1942.lexicon import language_of
from filelint._orders.codes.ala1942.series import (
    ENDING,
    REACH,
    dates_in,
    is_dotted_ordinal,
    numbers_a_series,
)
from filelint._orders.codes.ala1942.spoken import (
    number_words,
    ordinal_words,
    readings,
    speaks,
    year_words,
)
from filelint._orders.codes.steps.interpolations import INTERPOLATIONS, without_interpolations
from filelint._orders.codes.steps.numerals import read_number
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables
from filelint._text.sentences import in_sequence

_NUMBER = re.compile(
    r"(?P<sign>[$£€#])?(?:(?P<simple>[1-9]/[2-9](?![0-9/])|[¼-¾⅐-⅞])"
    r"|(?P<figures>[0-9]+(?:[.,][0-9]+)*|(?<![\w.])\.[0-9]+)"
    r"(?:(?P<fraction> ?[¼-¾⅐-⅞]| [1-9]/[2-9](?![0-9/]))"
    rf"|(?P<ordinal>{ENDING})|(?P<plural>['’]?s\b)|(?P<percent> ?%))?)"
)
_NUMBER_WITH_READING = re.compile(
    r"(?<![\w.,])(?:[$£€#]?\d[\d.,/]{0,15}[^\s\[]{0,4}|[IVXLCDM]{1,12}(?:e|th)?\.?) ?"
    r"\[i\. ?e\.,? ?(?![IVXLCDM]+\])([^\W\d][^\d\[\]]*)\]"
)
_MILLIONS = re.compile(" [bm]illion")
_MOST_QUOTED = 3
_JOINS = ("-", "–", "/")
_CURRENCIES = {"$": "dollar", "£": "pound", "€": "euro"}
_HALVES = {"dut": "half", "fre": "demi", "ger": "halb", "ita": "mezzo", "spa": "medio"}
_ANDS = {"dut": "en", "eng": "and", "fre": "et", "ita": "e", "spa": "y"}
# The word before a ruler's number, and the highest number that is spoken as an ordinal.
_REGNAL = {
    "dut": ("de ", 99), "eng": ("the ", 99), "fre": ("", 1), "ger": ("der ", 99), "ita": ("", 99),
    "por": ("", 10), "spa": ("", 10),
}  # fmt: skip
_IN_WORDS: tuple[Part, ...] = ("lead", "title", "subtitle", "body", "form", "topical", "geographic")


def _speak(text: str, context: Context) -> str | Change:
    pieces, said, done, serial_until = [], [], 0, -2
    language = language_of(text, context)
    dated = {at: serial for stretch, serial in dates_in(text, context) for at in stretch}
    for found in _NUMBER.finditer(text):
        if found.start() < done:
            continue
        words, start, end = _listed_reading(found, done, language, context.tables)
        if not words:
            continues = start == serial_until + 1 and text[serial_until] in _JOINS
            if dated[start] if start in dated else continues or _counts(found, language, context):
                serial_until = end
                continue
            words = _in_words(found, language, context)
        before, after = (
            " " if each.isalnum() else "" for each in (text[start - 1 : start], text[end : end + 1])
        )
        pieces += [text[done:start].removesuffix("'"), before, words.replace("-", " "), after]
        said.append(
            worded(
                "spoken-as", '{digits} is read as "{words}".', digits=text[start:end], words=words
            )
        )
        done = end
    if not said:
        return text
    said = said[:_MOST_QUOTED]
    if not speaks(language, context.tables):
        unknown = "filelint does not know the numbers in {language}, so it uses English."
        said.append(worded("spoken-in-english", unknown, language=language_name(language)))
        language = "eng"
    why = worded(
        "spoken-number",
        "A number files as it is spoken in {language}.",
        language=language_name(language),
    )
    return Change("".join(pieces) + text[done:], why, assumed=in_sequence(*said))


def _counts(found: re.Match[str], language: str, context: Context) -> bool:
    """Whether it is a place in a series, as no price, fraction or decade is."""
    if found["sign"] == "#":
        return found.start() > 0
    amount = any(found.group("sign", "simple", "fraction", "plural", "percent"))
    return not amount and numbers_a_series(found, language, context)


def _listed_reading(
    found: re.Match[str], done: int, language: str, tables: Tables
) -> tuple[str, int, int]:
    """The longest stretch that the table of spoken numbers has, and where it starts and ends.

    It begins at the figures, or at the word before them. Plain figures are left to the caller.
    """
    text, at = found.string, found.start()
    before = re.search(r"[^\W\d_]+ $", text[max(at - REACH, done) : at])
    ends = [at + word.end() for word in re.finditer(r"\w+", text[at : at + REACH])]
    for start in (at - len(before[0]), at) if before else (at,):
        for end in reversed(ends):
            figures = text[start:end].lower()
            if not figures.isdigit() and (words := readings(tables).get((language, figures))):
                return words, start, end
    return "", at, found.end()


def _in_words(found: re.Match[str], language: str, context: Context) -> str:
    tables = context.tables
    language = language if speaks(language, tables) else "eng"
    if found["simple"]:
        return _fraction(found["simple"], language, tables)
    figures, _ = read_number(found["figures"], language)
    whole, point, decimals = figures.partition(".")
    currency = language == "eng" and _CURRENCIES.get(found["sign"])
    if currency and len(decimals) == 2 and not _MILLIONS.match(found.string, found.end()):
        cents = decimals.lstrip("0")
        words = f"{number_words(whole, language, tables)} {_plural(currency, whole)}"
        return f"{words} {number_words(cents, language, tables)}" if cents else words
    if " " in figures:
        words = " ".join(number_words(part, language, tables) for part in figures.split())
    elif point:
        words = _decimal(whole, decimals, language, tables)
    else:
        words = _whole_number(whole, found, language, tables)
    if found["fraction"]:
        fraction = _fraction(found["fraction"].strip(), language, tables)
        words = " ".join(filter(None, (words, _ANDS.get(language), fraction)))
    if language != "eng":
        return words
    if found["plural"]:
        return words[:-1] + "ies" if words.endswith("y") else words + "s"
    if found["sign"] == "#":
        return f"number {words}"
    if currency and not _MILLIONS.match(found.string, found.end()):
        return f"{words} {_plural(currency, figures)}"
    return words + " percent" if found["percent"] else words


def _plural(noun: str, digits: str) -> str:
    return noun if digits == "1" else noun + "s"


def _whole_number(digits: str, found: re.Match[str], language: str, tables: Tables) -> str:
    text = found.string
    previous = text[max(found.start() - REACH, 0) : found.start()].rstrip().rpartition(" ")[2]
    article, highest = _REGNAL.get(language, ("", 0))
    regnal = previous.isalpha() and vocabulary(tables).has(previous, "regnal-name")
    if regnal and len(digits) < 3 and 0 < int(digits) <= highest:
        return article + ordinal_words(digits, language, tables)
    if found["ordinal"] or is_dotted_ordinal(found, language):
        return ordinal_words(digits, language, tables)
    plain = len(found["figures"]) == 4 and not found["sign"] and "1010" <= digits < "2100"
    # Only the book tells whether 1250 counts its recipes or dates them, and most are dates.
    return (year_words if plain else number_words)(digits, language, tables)


def _fraction(fraction: str, language: str, tables: Tables) -> str:
    above, below = re.split("[/⁄]", unicodedata.normalize("NFKC", fraction))
    if (above, below) == ("1", "2") and language in _HALVES:
        return _HALVES[language]
    parts = ordinal_words(below, language, tables)
    if language == "eng":
        parts = _plural({"2": "half", "4": "quarter"}.get(below, parts), above)
    return f"{number_words(above, language, tables)} {parts}"


def _decimal(whole: str, decimals: str, language: str, tables: Tables) -> str:
    """The book speaks 600.024 as six hundred and twenty-four thousandths."""
    words, significant = number_words(whole, language, tables), decimals.lstrip("0")
    if language != "eng" or not significant or len(decimals) > 6:
        point = " point " if language == "eng" else " "
        return words + point + " ".join(number_words(d, language, tables) for d in decimals)
    place = ordinal_words("1" + "0" * len(decimals), language, tables).removeprefix("one ")
    parts = f"{number_words(significant, language, tables)} {_plural(place, significant)}"
    return f"{words} and {parts}" if whole.strip("0") else parts


def _read_interpolation(text: str, _: Context) -> str | Change:
    if found := _NUMBER_WITH_READING.search(text):
        why = worded(
            "number-read-by-cataloger",
            'A number files as it is spoken, which the cataloger gives here as "{words}".',
            words=found[1],
        )
        return Change(without_interpolations(_NUMBER_WITH_READING.sub(r"\1", text)), why, "9a")
    return without_interpolations(text)


READINGS_IN_BRACKETS = INTERPOLATIONS._replace(apply=_read_interpolation)
SPOKEN = WordStep("9a", None, re.compile("[0-9¼-¾⅐-⅞]").search, _speak, _IN_WORDS)
