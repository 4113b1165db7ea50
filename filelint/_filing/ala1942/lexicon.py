"""Look-ups in the code's tables of words, and the language in which a name is read."""

from functools import cache

from filelint._filing.steps import Context
from filelint._headings.heading import PERSONS
from filelint._headings.languages import guess_language
from filelint._tables import Tables


@cache
def listed(tables: Tables, *groups: str, table: str = "arrangement-words") -> frozenset[str]:
    """The words of these classes, in lower case."""
    return frozenset(word.lower() for group in groups for word in tables.words(table, group))


def is_in(words: str, tables: Tables, *groups: str) -> bool:
    """Whether a word or phrase is in one of the classes, whatever its case or closing mark."""
    return words.strip(" .,;:()[]").lower() in listed(tables, *groups)


def opens_with(text: str, tables: Tables, *groups: str) -> bool:
    """Whether the first word, or the first two, are in one of the classes."""
    words = text.split(maxsplit=2)
    return any(is_in(" ".join(words[:count]), tables, *groups) for count in (1, 2))


def language_of(text: str, context: Context) -> str:
    """A person or place must file in one spot, whatever the language of each book."""
    named = context.kind in PERSONS or context.kind == "place" or context.part == "geographic"
    if named and context.part != "title" and not context.language_given:
        return guess_language(text, context.tables, "eng")[0]
    return context.language_of(text) or "eng"
