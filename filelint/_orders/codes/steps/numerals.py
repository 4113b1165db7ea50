"""Steps that turn numerals into plain numbers (rule 16 of 1971)."""

import re
import unicodedata

from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import Vocabulary, vocabulary
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded

_ROMAN = re.compile(r"(?<![\w'’])[IVXLCDM]+(?:(th|nd|rd|st|d|e|er|re|me|ème|º|ª)|['’]s)?(?![\w'’])")
_ROMAN_CUE = re.compile(r"[IVXLCDM](?![a-z]{4}|[aiouy])")
_SIGN_NUMERALS = re.compile("[Ⅰ-ↂ]+")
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


def roman_numerals(text: str, context: Context) -> list[tuple[re.Match[str], int]]:
    """The roman numerals in the text, with their values: those that no reader would take for
    a word or an initial. Group 1 of each match is an ordinal's ending."""
    words = vocabulary(context.tables)
    found: list[tuple[re.Match[str], int]] = []
    for match in _ROMAN.finditer(text):
        letters = match[0].rstrip("thndrsemèºª'’")
        value = roman_value(letters)
        continues = bool(found) and text[found[-1][0].end() : match.start()] in ("-", "–", "/")
        continues = continues and letters not in ("C", "D", "L", "M")  # Title II-C
        if value and (continues or _is_numeral(letters, match, context, words)):
            found.append((match, value))
    return found


def _is_numeral(letters: str, match: re.Match[str], context: Context, words: Vocabulary) -> bool:
    text = match.string
    before, after = text[max(match.start() - 20, 0) : match.start()], text[match.end() :][:20]
    if context.part == "numeration" or (context.part == "part" and match[0] == text):
        return True
    if context.part == "lead" and context.kind in ("surname", "family"):
        return False
    simple = not letters.strip("IVX")
    if match[1]:
        return (simple and len(letters) > 1) or match[0] in ("Ier", "Ire", "Xe", "Xth", "Vth")
    if len(letters) > 1 and simple:
        return not after.startswith("XX")
    if context.part in ("forenames", "fuller-form"):
        return False
    previous = before.rstrip(" ").rpartition(" ")[2] if before.endswith(" ") else ""
    if letters not in ("D", "M") and not simple and words.has(previous, "numbered-past-fifty"):
        return True
    if len(letters) > 1:
        long = len(letters) > 2 and not words.has(letters, "not-numeral")
        return long or ("L" in letters and words.has(previous, "numbered"))
    return simple and _is_lone_numeral(previous, after, words)


def _is_lone_numeral(previous: str, after: str, words: Vocabulary) -> bool:
    """I, V or X: in Part I, Henry V and I-IV, but not in Henry V. Smith or The book I wrote."""
    if re.match(r"[-–][IVX]{2}", after):
        return True
    if previous.endswith(",") or re.match(r"\. ?[A-Z]|-[a-z]", after):
        return False
    if words.has(previous, "regnal-name"):
        return True
    closes = (
        not re.match(r" [a-z]", after) or re.match(r" (?:and|of|in|to|on)\b", after) is not None
    )
    return words.has(previous, "numbered") and (closes or previous[0].isupper())


def _in_figures(text: str, context: Context) -> str | Change:
    text = _SIGN_NUMERALS.sub(lambda found: _sign_value(found[0]), text)
    found = roman_numerals(text, context)
    if not found:
        return text
    pieces, at = [], 0
    for match, value in found:
        possessive = "'s" if match[0].endswith(("'s", "’s")) else ""
        pieces += [text[at : match.start()], ordinal(value) if match[1] else f"{value}{possessive}"]
        at = match.end()
    letters = next((m[0] for m, _ in found if len(m[0]) == 1 or m[0].strip("IVX")), "")
    doubtful = letters.isupper() and context.part != "numeration"
    assumed = worded(
        "doubtful-roman-numeral",
        '"{letters}" is assumed to be a numeral, and not a word or an initial.',
        letters=letters,
    )
    return Change("".join(pieces) + text[at:], assumed=assumed if doubtful else None)


def _sign_value(signs: str) -> str:
    value = roman_value(unicodedata.normalize("NFKC", signs).upper())
    return str(value or sum(int(unicodedata.numeric(sign)) for sign in signs))


def ordinal(number: int | str) -> str:
    last_two = int(str(number)[-2:])
    ending = "th" if 10 < last_two < 14 else {1: "st", 2: "nd", 3: "rd"}.get(last_two % 10, "th")
    return f"{number}{ending}"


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
    """A number with points or commas in it as it files, and the rule that says so (16.1.1)."""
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
ROMAN_NUMERALS = WordStep(
    "16.2",
    worded("roman-numeral", "A roman numeral files by its value."),
    re.compile(f"{_ROMAN_CUE.pattern}|[Ⅰ-ↂ]").search,
    _in_figures,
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
