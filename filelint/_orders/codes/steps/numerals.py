"""Steps that turn numerals into plain numbers (rule 16 of 1971)."""

import re
import unicodedata

from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.steps.roman_numerals import ROMAN_NUMERALS, ordinal
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded

_SMALL_FIGURES = re.compile("[⁰¹²³⁴-⁹]+|[₀-₉]+")
_FRACTION = re.compile("[¼-¾⅐-⅞]|(?<=[0-9])[/⁄](?=[0-9])")
_OTHER_DIGIT = re.compile(r"[^\D0-9]")
_PUNCTUATED = re.compile(
    r"(?<![\w.])\.\d+(?![.,]\d)|(?<!\d)\d+(?:(?:[.,]|[ \u2009\u202f](?=000\b))\d+)+"
)
_THOUSANDS = re.compile(r"([1-9]\d{0,2}([., \u2009\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_ORDINAL = re.compile(r"(?<![\w.])(\d+)(d|e|er|ers|re|ère|me|ème|eme|te|ter|ste|de|nde|\.?[ºª])\b")
# The whole of a volume's or part's number: 2.10, v. 1,2, or .26 where the v became a subfield code.
_NUMBERING = re.compile(r"([^\W\d]{0,9})\.? ?(?:\d+[.,]\d\d?|\.\d+)")
# Whatever the language, no thousands and no list: 1,25 Meter.
_MEASURE = re.compile(r"\d+,\d\d? [^\W\d]{2}")
_DECIMAL_POINT = ("eng", "chi", "jpn", "kor", "heb", "ara", "")
_SEPARATED = worded("separated-numbers", "Punctuation between two numbers separates them.")


def _on_the_line(text: str, _: Context) -> str:
    def figures(found: re.Match[str]) -> str:
        after_numeral = text[found.start() - 1 : found.start()].isdigit()
        return (" " if after_numeral else "") + unicodedata.normalize("NFKC", found[0])

    return _SMALL_FIGURES.sub(figures, text)


def _fraction(found: re.Match[str]) -> str:
    numerator, _, denominator = unicodedata.normalize("NFKC", found[0]).partition("⁄")
    return f" {numerator} {denominator}" if denominator else " "


def _fractions(text: str, _: Context) -> str | Change:
    separated = _FRACTION.sub(_fraction, text)
    if re.search(r"\d{3}/", text):
        return Change(separated, _SEPARATED, "16.1")
    return separated


def read_number(number: str, language: str) -> tuple[str, str]:
    """Return a number with points or commas as it files, and the rule that says so (16.1.1)."""
    grouped = _THOUSANDS.fullmatch(number)
    # In English 3.141 is a decimal, but 5.000 is hardly one.
    decimal = language in _DECIMAL_POINT and re.fullmatch(r"\d+\.(?!000)\d+", number)
    if grouped and not decimal:
        whole = re.sub(r"\D", "", grouped[1])
        return (f"{whole}.{grouped[3]}", "16.5") if grouped[3] else (whole, "16.1")
    if re.fullmatch(r"\d*\.\d+" if language in _DECIMAL_POINT else r"\d*[.,]\d+", number):
        return ("0" if number[0] == "." else "") + number.replace(",", "."), "16.5"
    return re.sub(r"\D", " ", number), ""


def _is_numbering(text: str, context: Context) -> bool:
    found = _NUMBERING.fullmatch(text) if context.part == "part" else None
    if not found:
        return False
    return len(found[1]) < 2 or vocabulary(context.tables).has(
        found[1], "numbered", "leading-abbreviation"
    )


def _punctuated(text: str, context: Context) -> Change:
    if _is_numbering(text, context):
        separated = _PUNCTUATED.sub(lambda found: re.sub(r"\D", " ", found[0]), text)
        return Change(
            separated, worded("part-number", "The number of a volume or part is not a decimal.")
        )
    language = context.language_of(text)
    rules = []

    def read(found: re.Match[str]) -> str:
        is_measure = not found.start() and _MEASURE.match(text)
        number, rule = read_number(found[0].replace(",", ".") if is_measure else found[0], language)
        rules.append(rule)
        return number

    text = _PUNCTUATED.sub(read, text)
    if "16.5" in rules:
        return Change(text, worded("decimal", "A decimal files after its whole number."), "16.5")
    if "16.1" in rules:
        return Change(text, worded("thousands", "A separator of thousands is ignored."))
    return Change(text)


def _ordinals(text: str, context: Context) -> str:
    def read(found: re.Match[str]) -> str:
        if found[2] == "d":
            return ordinal(found[1]) if found[1][-1] in "23" else found[0]
        foreign = found[2] != "e" or context.language_of(text) != "eng"
        return ordinal(found[1]) if foreign else found[0]

    return _ORDINAL.sub(read, text)


OTHER_DIGITS = WordStep(
    "16.2",
    worded("other-digits", "Digits of other scripts file as 0 to 9."),
    lambda text: not text.isascii() and _OTHER_DIGIT.search(text),
    lambda text, _: _OTHER_DIGIT.sub(lambda digit: str(int(digit[0])), text),
)
PUNCTUATED_NUMBERS = WordStep(
    "16.1",
    _SEPARATED,
    re.compile(r"[., \u2009\u202f](?:(?<=\S)\d|000)").search,
    _punctuated,
)
SMALL_FIGURES = WordStep(
    "16.6",
    worded("superscript", "A superscript or subscript files as an ordinary digit."),
    lambda text: not text.isascii() and _SMALL_FIGURES.search(text),
    _on_the_line,
)
FRACTIONS = WordStep(
    "16.4",
    worded("fraction", "A fraction files as two numbers, the numerator first."),
    re.compile("[/⁄¼-¾⅐-⅞]").search,
    _fractions,
)
ORDINALS = WordStep(
    "16.3",
    worded("ordinal", "An ordinal files directly after the plain number."),
    re.compile(r"\d[demrtsnè.ºª]").search,
    _ordinals,
)
NUMERALS = (OTHER_DIGITS, PUNCTUATED_NUMBERS, ROMAN_NUMERALS, SMALL_FIGURES, FRACTIONS, ORDINALS)
