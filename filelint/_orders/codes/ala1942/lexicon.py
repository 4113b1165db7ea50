"""Look-ups in the code's tables of words, and the language in which a name is read."""

from filelint._headings.heading import PERSONS
from filelint._headings.language_clues import language_scores, words_of
from filelint._headings.languages import guess_language
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.steps.step import Context
from filelint._tables import Tables

_LONGEST_PHRASE = 60


def is_in(words: str, tables: Tables, *groups: str) -> bool:
    """Whether a word or phrase is in one of the classes, whatever its case or closing mark."""
    return vocabulary(tables).has(words, *groups)


def opens_with(text: str, tables: Tables, *groups: str) -> bool:
    """Whether the first word, or the first two, are in one of the classes."""
    first, _, rest = text.lstrip()[:_LONGEST_PHRASE].partition(" ")
    words = vocabulary(tables)
    return words.has(first, *groups) or words.has(f"{first} {rest.partition(' ')[0]}", *groups)


def language_of(text: str, context: Context) -> str:
    """A person or place must file in one spot, whatever the language of each book."""
    named = context.kind in PERSONS or context.kind == "place" or context.part == "geographic"
    if named and context.part != "title" and not context.language_given:
        return guess_language(text, context.tables, "eng")[0]
    # So must a body or a work, as far as its words allow.
    if context.kind != "title" and context.language != "eng" and not context.language_given:
        scores = language_scores(words_of(text), context.tables)
        if scores.get("eng", 0) > max(scores.get(context.language, 0), 1):
            return guess_language(text, context.tables, "eng")[0]
    return context.language_of(text) or "eng"
