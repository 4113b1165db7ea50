"""How words, numbers and dates are spelled in a key, so that byte order is filing order.

From low to high: the end of an element, the space between words, the ampersand, numerals,
letters, the mark of an ordinal, the decimal point. A rank is one character after an element's end.
"""

import re

from filelint._headings.dates import BEGINNING_OF_TIME, Span

KEY_FORMAT = 1  # of this spelling, and of the ranks that each code gives

END = "!"
SPACE = "."
_AMPERSAND = "/"
_ORDINAL = "^"  # After letters: 4, 4H, 4th, 4.5 (rules 16.3 and 16.5 of 1971).
_DECIMAL = "_"

_NUMBER = re.compile(r"(\d+)(?:\.(\d+)|(ST|ND|RD|TH)\b)?")
_NOT_PLAIN = re.compile(r"[^A-Z ]")
_NOT_FILED = re.compile(r"[^A-Z0-9&. ]|(?<!\d)\.|\.(?!\d)")


def spell_words(words: str) -> str:
    """Spell words in capitals, parted by single spaces. Anything that no step dealt with is cut."""
    if _NOT_PLAIN.search(words):
        words = _NUMBER.sub(_number, _NOT_FILED.sub("", words)).replace("&", _AMPERSAND)
    return words.replace(" ", SPACE)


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
