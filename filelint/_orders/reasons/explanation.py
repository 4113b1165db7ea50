"""The record of how a key was built."""

from typing import Any, Literal, NamedTuple

from filelint._headings.heading import Element, Entry


class Step(NamedTuple):
    """One thing that happened to the words."""

    text: str  # the heading after it
    why: str  # whole sentences
    rule: str  # the finest number that the source gives: 16.7.2, 13b, G100.9
    assumed: str = ""  # what had to be assumed, with the other reading


class Piece(NamedTuple):
    """One stretch of a key. The key is its pieces' marks, end to end."""

    marks: str
    sort: Literal["words", "rank", "date"]
    shown: str  # the words as they file, a date, or a rank's name: "a surname"
    rule: str  # the rule that orders pieces of this sort here
    about: str = ""  # where it comes from, if not the heading: "title", "imprint date"
    weight: int = 0  # for a rank: see Rank
    elements: tuple[Element, ...] = ()  # for words: those that they were made of
    following: Element | None = None  # for words: the element that comes next in their heading


class Explanation(NamedTuple):
    entry: Entry
    code: str
    steps: tuple[Step, ...]
    pieces: tuple[Piece, ...]
    files_as: str
    key: str
    made_by: Any = None  # the Code, with its options and tables, to try the entry without a step


class Decision(NamedTuple):
    """Why one entry files before another."""

    order: int  # -1 if the first of the two files first, 1 if the second does, 0 if they tie
    why: str  # whole sentences
    rule: str
