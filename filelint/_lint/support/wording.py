"""What the rules for names and numerals share: where to look, and whose practice applies."""

import re
from functools import cache
from typing import NamedTuple

from filelint._headings.marc_fields import Definition
from filelint._lint.rule import AccessPoint
from filelint._record import DELIMITER, Field, Record
from filelint._tables import Tables

# For patterns. A diacritic stored apart from its letter belongs to the word, though not to \w.
DIACRITICS = "\u0300-\u036f\ufe20-\ufe2f"
WORD_START = rf"(?<![\w{DIACRITICS}])"
WORD_END = rf"(?![\w{DIACRITICS}])"

_WORD = re.compile(r"\S+")


class FirstWords(NamedTuple):
    """The first words of $a that file, as stored."""

    text: str
    start: int  # in the field's data

    def span(self, found: re.Match[str], group: int | str = 0) -> tuple[int, int]:
        """Where a match in `text` lies in the field's data."""
        return self.start + found.start(group), self.start + found.end(group)


def subfield_a(field: Field) -> FirstWords:
    before, _, rest = field.data.partition(DELIMITER + "a")
    return FirstWords(rest.partition(DELIMITER)[0], len(before) + 2)


def opening(point: AccessPoint, words: int) -> FirstWords:
    text, start = subfield_a(point.field)
    skipped = text.find("\x9c", 0, 20) + 1
    if not skipped and point.defined.count_indicator is not None:
        digit = point.field.indicators[point.defined.count_indicator :][:1]
        # A count that ends inside a word is wrong, and is another rule's concern.
        if "1" <= digit <= "9" and not text[: int(digit)][-1:].isalnum():
            skipped = int(digit)
    end = skipped
    for _, word in zip(range(words), _WORD.finditer(text, skipped), strict=False):
        end = word.end()
    return FirstWords(text[skipped:end], start + skipped)


@cache
def listed(tables: Tables, table: str, group: str) -> frozenset[str]:
    return tables.words(table, group)


def is_sought(defined: Definition) -> bool:
    """Does a reader look under this field? A see reference or a variant title is the remedy that
    notes propose, and a genre term (655) is picked from a list."""
    is_remedy = defined.role == "see" or defined.tracing_indicators
    return defined.makes_entry and not (is_remedy or defined.is_free_form or defined.tag == "655")


def follows_lc_practice(record: Record) -> bool:
    """False where 040 shows that the record was made in another language, or by German rules."""
    source = record.first("040")
    if source is None:
        return True
    language = source.first("b").strip().lower()
    return language in ("", "eng") and not source.first("e").lower().startswith("rak")
