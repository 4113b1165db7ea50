"""The first words that call for an information card, and the words under which it should stand."""

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from filelint._headings.heading import Heading
from filelint._orders.codes.code import Code
from filelint._tables import Tables

FIGURES = "0–9"

_FIRST_WORD = re.compile(r"\W*(\w+)(\W?)")
_INITIALS = re.compile(r"\W*[A-Z](?:[. ] ?)?[A-Z]")
_FILED_AS_LETTERS = re.compile(r"([A-Z]) [A-Z]\b")
_MAC = re.compile(r"(?:Ma?c ?|M['’ʻ])[A-Z]")
_NAMES = ("surname", "family", "place")
_SHORTEST_PREFIX = 3
_NUMBERS = (*range(1, 21), *range(30, 100, 10))


class CardWord(NamedTuple):
    topic: str  # as statements.tsv names it
    word: str  # where a reader would look


class _Words(NamedTuple):
    numbers: frozenset[str]
    abbreviations: dict[str, str]
    full_forms: frozenset[str]
    name_prefixes: frozenset[str]
    word_prefixes: frozenset[str]


def is_written_so(heading: Heading, opening: CardWord) -> bool:
    """False where the card stands under the other form: McAdam at Mac, St. at Saint."""
    first = _FIRST_WORD.match(_filed_text(heading))
    word = opening.word.rstrip(".-'").lower()
    return opening.word == FIGURES or bool(first and first[1].lower().startswith(word))


def opening_words(heading: Heading) -> str:
    """Its first two words, which tell Van Dyck from Van Loon."""
    return " ".join(re.findall(r"\w+", _filed_text(heading).lower())[:2])


def full_form(heading: Heading, code: Code) -> str:
    """Its first word, if that is what some abbreviation stands for."""
    first = _FIRST_WORD.match(_filed_text(heading))
    return first[1] if first and first[1] in _words(code.tables).full_forms else ""


def _filed_text(heading: Heading) -> str:
    lead = heading.elements[0]
    return lead.text[lead.nonfiling or 0 :]


def openings_of(heading: Heading, code: Code) -> Iterator[CardWord]:
    """Where there are two forms, as with St. and Saint, a card stands under each."""
    text = _filed_text(heading)
    if not (first := _FIRST_WORD.match(text)):
        return
    word, mark = first[1].capitalize(), first[2]
    known = _words(code.tables)
    if word[0].isdigit():
        yield CardWord("Numerals", FIGURES)
    elif word in known.numbers and heading.language == "eng":
        yield CardWord("Numerals", word)
    elif _INITIALS.match(text) and (letter := _FILED_AS_LETTERS.match(code.files_as(heading))):
        yield CardWord("Initials", letter[1])
    elif mark == "." and word in known.abbreviations:
        yield CardWord("Abbreviations", f"{word}.")
        if heading.language in ("", "eng"):  # In Dutch, St. is not Saint.
            yield CardWord("Abbreviations", known.abbreviations[word])
    elif mark == "-" and word.lower() in known.word_prefixes:
        # Ex- or Re- alone is no word that a reader knows, and in Arabic Bi- is a preposition.
        if len(word) >= _SHORTEST_PREFIX and heading.language in ("", "eng"):
            yield CardWord("Hyphens", f"{word}-")
    elif heading.kind in _NAMES and _MAC.match(text):
        yield from (CardWord("Mac and Mc", form) for form in ("Mac", "Mc"))
    elif heading.kind in _NAMES and mark in (" ", "'", "’"):
        prefix = word + "'" * (mark != " ")
        if prefix.lower() in known.name_prefixes:
            yield CardWord("Prefixes", prefix)


@cache
def _words(tables: Tables) -> _Words:
    from num2words import num2words

    abbreviations = {
        short.rstrip("."): full
        for short, full, where, language in tables.rows("abbreviations")
        if where in ("word", "title") and language in ("", "eng") and len(short.rstrip(".")) > 1
    }
    return _Words(
        frozenset(num2words(number).capitalize() for number in _NUMBERS),
        abbreviations,
        frozenset(abbreviations.values()),
        tables.words("prefixes", "name"),
        tables.words("prefixes", "word"),
    )
