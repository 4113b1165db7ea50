"""Numbers and years in words, as rule 9a and the table of Appendix III speak them.

    number_words("101", "eng")  ->  one hundred one
    year_words("1812", "fre")   ->  dix-huit cent douze
    ordinal_words("19", "eng")  ->  nineteenth

Each takes a string of digits and a MARC language code, and never fails: a language for which
`speaks` is false is read as English, and a very long number digit by digit. Russian and the
other languages written in Cyrillic come back in Cyrillic.
"""

import re
from functools import cache, lru_cache

from filelint._tables import SHIPPED, Tables

# MARC's code, and num2words'. Left out are the scripts that drop their vowels or have no
# alphabet, whose numerals would not romanize as a cataloger spells them.
_CONVERTERS = {
    "aze": "az", "bel": "be", "cat": "ca", "cze": "cs", "dan": "da", "dut": "nl", "eng": "en",
    "epo": "eo", "fin": "fi", "fre": "fr", "ger": "de", "hun": "hu", "ice": "is", "ind": "id",
    "ita": "it", "kaz": "kz", "lav": "lv", "lit": "lt", "nno": "no", "nob": "no", "nor": "no",
    "pol": "pl", "por": "pt_BR", "rum": "ro", "rus": "ru", "slo": "sk", "slv": "sl", "spa": "es",
    "srp": "sr", "swe": "sv", "tur": "tr", "ukr": "uk", "vie": "vi", "wel": "cy",
}  # fmt: skip

# Where num2words departs from the book, which leaves out the "and" after a hundred (9a) and
# parts the words of a compound numeral (Appendix III).
_AS_IN_THE_BOOK = {
    "en": ((" and |, ", " "),),
    "da": (
        ("^et(?=hundred|tusind)", ""),
        (r"tusind\b", "tusinde"),
        ("millioner$", "million"),
        ("(?<!halv)treds", "tres"),
        (" og ", " "),
        (r"\Bog\B", " og "),
    ),
    "de": (
        ("^ein(?=hundert|tausend)", "ein "),
        (r"(hundert|tausend)(?!ste|\b)", r"\1 "),
        ("und(?!ert)", " und "),
    ),
    "nl": (
        ("één", "een"),
        ("[eë]n(?=twintig|dertig|(?:veer|vijf|zes|zeven|tach|negen)tig)", " en "),
    ),
    "no": (("^en (?=hundre|tusen)", ""), (" og ", " ")),
    "pt_BR": (("catorze", "quatorze"), (", ", " ")),
    "ru": (("^одна (?=тысяча)", ""),),
    "sv": (("^ett(?=hundra|tusen)", ""),),
}
_YEARS_IN_HUNDREDS = {
    "da": " hundrede", "de": "hundert", "fr": " cent", "nl": " honderd", "no": " hundre",
    "sv": "hundra",
}  # fmt: skip
_LONGEST = 15  # digits; nobody speaks a longer number whole


@cache
def readings(tables: Tables) -> dict[tuple[str, str], str]:
    """The table of spoken numbers: (language, figures in lower case) to words."""
    rows = tables.rows("spoken-numbers")
    return {(language or "eng", figures.lower()): words for language, figures, words in rows}


def speaks(language: str, tables: Tables = SHIPPED) -> bool:
    """Whether the numerals of this language are known."""
    return language in _CONVERTERS or (language, "1") in readings(tables)


def number_words(digits: str, language: str, tables: Tables = SHIPPED) -> str:
    """A number that is not a date: 1812 is eighteen hundred twelve."""
    language = language if speaks(language, tables) else "eng"
    if listed := readings(tables).get((language, digits)):
        return listed
    if len(digits) > _LONGEST or (len(digits) > 1 and int(digits[0]) == 0):
        return " ".join(number_words(digit, language, tables) for digit in digits)
    number = int(digits)
    if language not in _CONVERTERS:
        return _from_table(number, language, tables) or number_words(digits, "eng", tables)
    if language == "eng" and 1000 < number < 10000 and number % 1000 >= 100:
        return _in_hundreds(number, "en", " hundred")
    return _convert(number, _CONVERTERS[language], "cardinal")


def year_words(digits: str, language: str, tables: Tables = SHIPPED) -> str:
    """A year: 1812 is eighteen twelve."""
    language = language if speaks(language, tables) else "eng"
    if len(digits) != 4 or int(digits) < 1010 or (language, digits) in readings(tables):
        return number_words(digits, language, tables)
    year, converter = int(digits), _CONVERTERS.get(language, "")
    if converter == "en":
        return _convert(year, "en", "year")
    if converter in _YEARS_IN_HUNDREDS and 1100 <= year < 2000:
        return _in_hundreds(year, converter, _YEARS_IN_HUNDREDS[converter])
    words = number_words(digits, language, tables)
    return words.replace("mille", "mil") if converter == "fr" and year < 2000 else words


def ordinal_words(digits: str, language: str, tables: Tables = SHIPPED) -> str:
    """An ordinal, or the plain number in a language whose ordinals are not known."""
    converter = _CONVERTERS.get(language if speaks(language, tables) else "eng")
    if converter and len(digits) <= _LONGEST:
        return _convert(int(digits), converter, "ordinal")
    return number_words(digits, language, tables)


def _in_hundreds(number: int, converter: str, hundred: str) -> str:
    hundreds, rest = divmod(number, 100)
    words = _convert(hundreds, converter, "cardinal") + hundred
    return f"{words} {_convert(rest, converter, 'cardinal')}" if rest else words


def _from_table(number: int, language: str, tables: Tables) -> str:
    """Thousands, hundreds, tens and units, in that order; empty if the table lacks one."""
    table, words = readings(tables), []
    while number:
        whole = (language, str(number)) in table
        part = number if whole else number - number % 10 ** (len(str(number)) - 1)
        if (language, str(part)) not in table:
            return ""
        words.append(table[language, str(part)])
        number -= part
    return " ".join(words)


@lru_cache(maxsize=8192)
def _convert(number: int, converter: str, form: str) -> str:
    from num2words import num2words

    try:
        words: str = num2words(number, lang=converter, to=form)
    except Exception:  # each language has its own gaps, and its own exception for them
        words = ""
    if not words:
        return _convert(number, converter if form == "ordinal" else "en", "cardinal")
    for pattern, replacement in _AS_IN_THE_BOOK.get(converter, ()):
        words = re.sub(pattern, replacement, words)
    return words
