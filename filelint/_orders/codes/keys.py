"""How words, numbers and dates are spelled in a key, so that byte order is filing order.

From low to high: the end of an element, the space between words, the ampersand, numerals,
letters, the mark of an ordinal, the decimal point. A rank is one character after an element's end.
A change to this spelling, or to a code's ranks, needs a new KEY_FORMAT in _orders/stamp.py.
"""

import re
from functools import cache

from filelint._headings.dates import BEGINNING_OF_TIME, Span
from filelint._orders.alphabet import Alphabet

END = "!"
SPACE = "."
_AMPERSAND = "/"
_ORDINAL = "^"  # After letters: 4, 4H, 4th, 4.5 (rules 16.3 and 16.5 of 1971).
_DECIMAL = "_"

_NUMBER_OR_WORDS = re.compile(r"(\d+)(?:\.(\d+)|(ST|ND|RD|TH)\b)?|\D+")


def spell_words(words: str, alphabet: Alphabet) -> str:
    """Spell words in capitals, with single spaces. Anything that no step dealt with is cut."""
    if alphabet.is_a_to_z and words.isascii() and words.replace(" ", "").isalpha():
        return words.replace(" ", SPACE)  # Most words need no more than this.
    not_plain, not_filed = _patterns(alphabet)
    if not not_plain.search(words):
        return alphabet.spell(words).replace(" ", SPACE)
    spelled = _NUMBER_OR_WORDS.sub(
        lambda found: _number(found) if found[1] else alphabet.spell(found[0]),
        not_filed.sub("", words),
    )
    return spelled.replace("&", _AMPERSAND).replace(" ", SPACE)


@cache
def _patterns(alphabet: Alphabet) -> tuple[re.Pattern[str], re.Pattern[str]]:
    letters = alphabet.character_class
    return re.compile(f"[^{letters} ]"), re.compile(rf"[^{letters}0-9&. ]|(?<!\d)\.|\.(?!\d)")


def spell_number(digits: str) -> str:
    """A number follows the count of its digits, so that 9 precedes 10."""
    digits = digits.lstrip("0") or "0"
    nines, rest = divmod(len(digits), 9)
    return f"{'9' * nines}{rest}{digits}"


def _number(found: re.Match[str]) -> str:
    after = _DECIMAL + found[2] if found[2] else _ORDINAL if found[3] else ""
    return spell_number(found[1]) + after


def spell_span(span: Span) -> str:
    """A year alone, then with a closing year, then with a month and day."""
    text = f"{span.first - BEGINNING_OF_TIME:05}"
    if span.month:
        text += f"/{span.month:02}{span.day:02}"
    return text if span.last is None else f"{text}.{span.last - BEGINNING_OF_TIME:05}"
