"""Numerals file as they are spoken (rule 9a), unless they number a series (9b, 9c and 38)."""

import re
import unicodedata

from filelint._filing.ala1942.lexicon import is_in, language_of, opens_with
from filelint._filing.ala1942.spoken import (
    number_words,
    ordinal_words,
    readings,
    speaks,
    year_words,
)
from filelint._filing.numerals import read_number
from filelint._filing.steps import Change, Context, WordStep
from filelint._headings.dates import read_span
from filelint._headings.heading import Part
from filelint._headings.languages import language_name
from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import vocabulary
from filelint._tables import Tables

_ENDING = r"(?:st|nd|rd|th|ST|ND|RD|TH|(?<=[23])d|e|er|re|ère|ème|te|ter|ste|de|\.?[ºª])(?!\w)"
_NUMBER = re.compile(
    r"(?P<money>[$£€])?(?:(?P<simple>[1-9]/[2-9](?![0-9/])|[¼-¾⅐-⅞])"
    r"|(?P<figures>[0-9]+(?:[.,][0-9]+)*|(?<![\w.])\.[0-9]+)"
    r"(?:(?P<fraction> ?[¼-¾⅐-⅞]| [1-9]/[2-9](?![0-9/]))"
    rf"|(?P<ordinal>{_ENDING})|(?P<plural>['’]?s\b)|(?P<percent> ?%))?)"
)
_CLOSES = re.compile(r"(?:[-–/][0-9]{0,4})?\??(?: ?(?:$|[,;:(\[)\]])|\.(?: |$)| B\.C)")
_MILLIONS = re.compile(" [bm]illion")
_JOINS = ("-", "–", "/")
_CURRENCIES = {"$": "dollar", "£": "pound", "€": "euro"}
_HALVES = {"dut": "half", "fre": "demi", "ger": "halb", "ita": "mezzo", "spa": "medio"}
_ANDS = {"dut": "en", "eng": "and", "fre": "et", "ita": "e", "spa": "y"}
_PERIOD_MAKES_ORDINAL = ("cze", "dan", "fin", "ger", "hun", "nor", "pol")
_IN_WORDS: tuple[Part, ...] = ("lead", "title", "subtitle", "body", "form", "topical", "geographic")
_REACH = 60  # how much of the text on either side is looked at

_FIRST_TWENTY = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth"
)
_TENS = "twent thirt fort fift sixt sevent eight ninet"
_ORDINALS = {word: value for value, word in enumerate(_FIRST_TWENTY.split(), 1)}
for _tens, _stem in enumerate(_TENS.split(), 2):
    _ORDINALS[f"{_stem}ieth"] = _tens * 10
    for _units, _word in enumerate(_FIRST_TWENTY.split()[:9], 1):
        _ORDINALS[f"{_stem}y-{_word}"] = _tens * 10 + _units
_OPENING_ORDINAL = re.compile(rf"(?:([0-9]+){_ENDING}|([A-Za-z-]+)) (.+)", re.DOTALL)
_ORDINAL_CUE = re.compile(r"(?:rst|cond|ird|th)\b", re.IGNORECASE)
_NAMED_PART = re.compile(r"(?:^|(?<=[,.;:(] ))([A-Za-z-]+) (\w+)(?=$|[,.;:)])")
_CAPTIONED = re.compile(r"(?<!\w)([^\W\d_]+)\.? ?(?=[0-9])|(?<=[0-9]) ([^\W\d_]+)\b\.?")
_LAST_NUMERAL = re.compile(r"(?<=[,;.] )[IVX]\.?$")
_DAY = re.compile(r"(?<!\w)(?:[0-9]{1,2} )?[A-Z][a-z]{2,8} (?:[0-9][-0-9]{0,4}, )?[0-9]{4}\b")


def opening_ordinal(text: str) -> tuple[str, str] | None:
    """The figures of the ordinal that the text begins with, and the words after it."""
    found = _OPENING_ORDINAL.fullmatch(text)
    number = found and (found[1] or _ORDINALS.get(found[2].lower()))
    return (str(number), found[3]) if found and number else None


def _report_number_last(text: str, context: Context) -> str:
    number, rest = opening_ordinal(text) or ("", "")
    opening = rest.lower().split()[:4]
    if not opens_with(rest, context.tables, "report") or opening[:2] == ["annual", "conference"]:
        return text
    return f"{rest}, {number}"


def _speak(text: str, context: Context) -> str | Change:
    pieces, said, done, serial_until, language = [], [], 0, -2, ""
    for found in _NUMBER.finditer(text):
        start = found.start()
        if start < done:
            continue
        language = language or language_of(text, context)
        words, end = _listed_reading(text, start, language, context.tables)
        continues = start == serial_until + 1 and text[serial_until] in _JOINS
        if not words and (continues or _numbers_a_series(found, language, context)):
            serial_until = found.end()
            continue
        words, end = (words, end) if words else (_in_words(found, language, context), found.end())
        pieces += [text[done:start].removesuffix("'"), " " * text[start - 1 : start].isalnum()]
        pieces += [words, " " * text[end : end + 1].isalnum()]
        said.append(f'{text[start:end]} is taken to be spoken "{words}"')
        done = end
    if not said:
        return text
    known = speaks(language, context.tables)
    tongue = "" if known else f" The numerals of {language_name(language)} are not known."
    why = f"A numeral files as it is spoken in {language_name(language if known else 'eng')}."
    return Change("".join(pieces) + text[done:], why, "", f"{'; '.join(said[:3])}.{tongue}")


def _listed_reading(text: str, start: int, language: str, tables: Tables) -> tuple[str, int]:
    """The longest stretch from here that the table of spoken numbers has, but for plain figures."""
    stretch = text[start : start + _REACH]
    for word in reversed(list(re.finditer(r"\w+", stretch))):
        figures = stretch[: word.end()].lower()
        if not figures.isdigit() and (words := readings(tables).get((language, figures))):
            return words, start + word.end()
    return "", start


def _numbers_a_series(found: re.Match[str], language: str, context: Context) -> bool:
    """A number that closes a phrase, or goes with "part" or the like, tells like headings apart."""
    text, tables = found.string, context.tables
    before = text[max(found.start() - _REACH, 0) : found.start()]
    after = text[found.end() : found.end() + _REACH]
    if (
        found["money"]
        or found["simple"]
        or found["fraction"]
        or found["plural"]
        or found["percent"]
    ):
        return False
    closes = _CLOSES.match(after) is not None
    if not any(character.isalnum() for character in before):
        return closes and context.part in ("subtitle", "body", "form")
    earlier, _, previous = before.rstrip().rpartition(" ")
    if is_in(previous, tables, "caption"):
        return bool(earlier) or context.part not in ("lead", "title")
    if before[-1] not in " (.[":
        return False  # Catch-22, MP3, '76
    if not previous[-1].isalpha() and found["ordinal"]:
        return closes or is_in(after.strip().partition(" ")[0], tables, "caption")
    if previous[-1].isalpha() and is_in(previous, tables, "small"):
        # "Boys of 1776" is a phrase, but "Class of 1883" and "Report for 1950" are one of many.
        of_many = context.part in ("body", "form") or opens_with(text[:_REACH], tables, "report")
        return closes and of_many
    return closes and not _is_dotted_ordinal(found, language)


def _is_dotted_ordinal(found: re.Match[str], language: str) -> bool:
    """As in 19. Jahrhundert."""
    dotted = len(found[0]) < 3 and found.string.startswith(". ", found.end())
    return dotted and language in _PERIOD_MAKES_ORDINAL


def _in_words(found: re.Match[str], language: str, context: Context) -> str:
    tables = context.tables
    language = language if speaks(language, tables) else "eng"
    if found["simple"]:
        return _fraction(found["simple"], language, tables)
    figures, _ = read_number(found["figures"], language)
    whole, point, decimals = figures.partition(".")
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
    if found["money"] and not _MILLIONS.match(found.string, found.end()):
        return f"{words} {_CURRENCIES[found['money']]}{'s' * (figures != '1')}"
    return words + " percent" if found["percent"] else words


def _whole_number(digits: str, found: re.Match[str], language: str, tables: Tables) -> str:
    text = found.string
    previous = text[max(found.start() - _REACH, 0) : found.start()].rstrip().rpartition(" ")[2]
    after = text[found.end() : found.end() + _REACH]
    if found["ordinal"] or _is_dotted_ordinal(found, language):
        return ordinal_words(digits, language, tables)
    if language == "eng" and len(digits) < 3 and vocabulary(tables).has(previous, "regnal-name"):
        return "the " + ordinal_words(digits, language, tables)
    plain = len(found["figures"]) == 4 and not found["money"] and "1010" <= digits < "2100"
    # "1250 recipes" counts things; "1914 diaries" more likely dates them.
    counts = re.match(r" [^\W\d_]+s\b", after) and (digits < "1450" or digits.endswith("50"))
    return (year_words if plain and not counts else number_words)(digits, language, tables)


def _fraction(fraction: str, language: str, tables: Tables) -> str:
    above, below = re.split("[/⁄]", unicodedata.normalize("NFKC", fraction))
    if (above, below) == ("1", "2") and language in _HALVES:
        return _HALVES[language]
    parts = ordinal_words(below, language, tables)
    if language == "eng":
        parts = {"2": "half", "4": "quarter"}.get(below, parts) + "s" * (above != "1")
    return f"{number_words(above, language, tables)} {parts}"


def _decimal(whole: str, decimals: str, language: str, tables: Tables) -> str:
    """The book speaks 600.024 as six hundred and twenty-four thousandths."""
    words, significant = number_words(whole, language, tables), decimals.lstrip("0")
    if language != "eng" or not significant or len(decimals) > 6:
        point = " point " if language == "eng" else " "
        return words + point + " ".join(number_words(d, language, tables) for d in decimals)
    place = ordinal_words("1" + "0" * len(decimals), language, tables).removeprefix("one ")
    parts = f"{number_words(significant, language, tables)} {place}{'s' * (significant != '1')}"
    return f"{words} and {parts}" if whole.strip("0") else parts


def _in_order(text: str, context: Context) -> str:
    """Leave of a numbering only its figures, with the year before a month and day."""

    def named_part(found: re.Match[str]) -> str:
        number = _ORDINALS.get(found[1].lower())
        opens_title = found.start() == 0 and context.part in ("lead", "title")
        captioned = is_in(found[2], context.tables, "caption")
        return str(number) if number and captioned and not opens_title else found[0]

    def uncaptioned(found: re.Match[str]) -> str:
        caption = found[1] or found[2]
        initial = len(caption) == 1 and caption.isupper()
        return " " if is_in(caption, context.tables, "caption") and not initial else found[0]

    text = _NAMED_PART.sub(named_part, text)
    if context.kind == "uniform-title":
        text = _LAST_NUMERAL.sub(lambda found: str(roman_value(found[0][0])), text)
    text = _DAY.sub(_year_first, re.sub(rf"(?<=[0-9]){_ENDING}", "", text))
    return _CAPTIONED.sub(uncaptioned, re.sub(r"(?<=[0-9]),(?=[0-9]{3}\b)", "", text))


def _year_first(found: re.Match[str]) -> str:
    span = read_span(found[0])
    return f"{span.first} {span.month} {span.day}" if span and span.month else found[0]


REPORTS = WordStep(
    "9b",
    "A numbered report or the like files by its other words, and then by its number.",
    _OPENING_ORDINAL.match,
    _report_number_last,
    ("title",),
)
SPOKEN = WordStep("9a", "", re.compile("[0-9¼-¾⅐-⅞]").search, _speak, _IN_WORDS)
NUMBERING = WordStep(
    "38",
    "A number that tells like headings apart files by its value, without words such as part.",
    re.compile(rf"[0-9]|(?i:{_ORDINAL_CUE.pattern}) |[,;.] [IVX]\.?$").search,
    _in_order,
)
