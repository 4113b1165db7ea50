"""A library's row for a word table takes effect, or is refused with the reason."""

import re
from collections.abc import Callable

from filelint._errors import FilelintError, unknown
from filelint._headings.dates import read_span
from filelint._headings.vocabulary import plain, vocabulary
from filelint._orders.alphabet_rows import checked_alphabet_row
from filelint._orders.codes.steps.letters import is_nonroman
from filelint._tables import SHIPPED, TableRow
from filelint._text.accents import unaccented

_WORD = r"[^\W\d_]+"
_SPELLING = re.compile(rf"{_WORD}(?:[ -]{_WORD})?")
_ABBREVIATION = re.compile(rf"{_WORD}(?:['’:]\w+)?(?:[.&/ -]{{1,3}}{_WORD}){{0,3}}\.?")
_ARTICLE = re.compile(r"['’]?\w{1,12}(?:[-'’]| \w{1,3}-?)?")
_FIGURES = re.compile(rf"(?:{_WORD} )?[$£€#.]?[0-9¼-¾⅐-⅞](?:.*\w)?")


def effective_row(table: str, row: TableRow) -> TableRow:
    """The row as its table is searched. Raises FilelintError if no heading could ever meet it."""
    return _CHECKS[table](*row) if table in _CHECKS else row


def _require(holds: object, column: str, problem: str) -> None:
    if not holds:
        raise FilelintError(f"{column}: {problem}")


def _letter(letter: str, value: str, group: str, language: str) -> TableRow:
    is_letter = len(letter) == 1 and letter.isalpha() and not letter.isascii()
    _require(is_letter, "letter", f'One letter outside A to Z was expected, not "{letter}".')
    _require(re.fullmatch("[A-Za-z0-9 ]*", value), "value", f'"{value}" is not within A to Z.')
    roman = f'"{letter}" is of the roman alphabet. Give it the class special or modified.'
    _require(group != "nonroman" or is_nonroman(letter), "class", roman)
    small = letter.lower()
    letter, value = (small, value.lower()) if len(small) == 1 else (letter, value)
    return letter, value, group, language


def _article(article: str, *others: str) -> TableRow:
    problem = f'A word such as der, l\' or al-, or two such as ang mga, is needed, not "{article}".'
    _require(_ARTICLE.fullmatch(unaccented(article.strip())), "article", problem)
    return article, *others


def _twins(words: str) -> TableRow:
    problem = f'Two words or more were expected, not "{words}".'
    _require(words.replace(",", " ").split()[1:], "words", problem)
    return (words,)


def _ampersand(language: str, word: str, before: str, other: str) -> TableRow:
    _require(bool(before) == bool(other), "before and other", "Give both or neither.")
    return language, word, before.replace(",", " ").lower(), other


def _period(period: str, place: str, years: str) -> TableRow:
    _require(read_span(years), "years", f'Years such as 1861-1865 were expected, not "{years}".')
    _require(not re.search(r"^\d|, \d", period), "period", "Give its name without the years.")
    return period.rstrip("."), place, years


def _abbreviation(printed: str, *others: str) -> TableRow:
    problem = f'One to four words in letters were expected, not "{printed}".'
    _require(_ABBREVIATION.fullmatch(printed), "abbreviation", problem)
    return printed, *others


def _spoken_number(language: str, figures: str, words: str) -> TableRow:
    problem = (
        "Arabic figures were expected, with at most one word before them and no mark at the end, "
        f'not "{figures}".'
    )
    _require(_FIGURES.fullmatch(figures), "figures", problem)
    return language, figures, words


def _spelling(spelling: str, *others: str) -> TableRow:
    problem = f'One or two words in letters were expected, not "{spelling}".'
    _require(_SPELLING.fullmatch(spelling), "spelling", problem)
    return spelling, *others


def _words(group: str, words: str) -> TableRow:
    listed = [plain(word) for word in words.split(",")]
    _require(any(listed), "words", f'Words separated by commas were expected, not "{words}".')
    for word in listed:
        if word[:1] == "+" and not vocabulary(SHIPPED).members(word[1:]):
            raise unknown("class", word[1:], ())
    return group, ", ".join(filter(None, listed))


def _prefixes(group: str, words: str) -> TableRow:
    return _words(group, re.sub(r"- *(?=,|$)", "", words).replace("’", "'"))


_CHECKS: dict[str, Callable[..., TableRow]] = {
    "alphabets": checked_alphabet_row,
    "letters": _letter,
    "articles": _article,
    "twins": _twins,
    "ampersands": _ampersand,
    "periods": _period,
    "abbreviations": _abbreviation,
    "spoken-numbers": _spoken_number,
    "spellings": _spelling,
    "prefixes": _prefixes,
    "places": _words,
    "word-classes": _words,
    "arrangement-words": _words,
}
