"""The two sorts of step that a filing code is made of."""

from collections.abc import Callable
from typing import NamedTuple

from filelint._headings.heading import Heading, Part
from filelint._headings.languages import guess_language
from filelint._tables import Tables
from filelint._text.message import Message

# Stands for a rule's number where the code is silent, and the choice is ours.
NO_RULE = "none"
# Stands for a rule's number where the library's alphabet decides, and the code has no say.
ALPHABET_RULE = "alphabet"

# What the cataloger supplies is in the language of the catalog, not of the book.
_SUPPLIED = ("language", "form", "medium", "scoring", "arrangement", "period", "topical")


class Context(NamedTuple):
    """What a word step may know besides the element's words."""

    part: Part
    nonfiling: int | None
    kind: str
    language: str
    language_given: bool
    tables: Tables

    def language_of(self, text: str) -> str:
        """The language of these words: an English book may have a French title or author."""
        if self.language_given:
            return "eng" if self.part in _SUPPLIED else self.language
        hint = "eng" if self.part in _SUPPLIED else self.language
        return guess_language(text, self.tables, hint)[0]


class Change(NamedTuple):
    """A word step's result, where it has more to say than its usual reason."""

    text: str
    why: Message | None = None
    rule: str = ""
    assumed: Message | None = None


class WordStep(NamedTuple):
    """Rewrites the words of one element. It runs only where `cue` finds something."""

    rule: str
    why: Message | None  # None if each Change gives its own
    cue: Callable[[str], object]
    apply: Callable[[str, Context], str | Change]
    parts: tuple[Part, ...] = ()  # the only elements that it applies to, if any are named


class Reshaped(NamedTuple):
    heading: Heading
    why: Message | None = None  # None for a change that no reader would see
    rule: str = ""
    assumed: Message | None = None


# Drops, moves or adds elements, before the word steps run. None means that it changed nothing.
HeadingStep = Callable[[Heading, Tables], Reshaped | None]
