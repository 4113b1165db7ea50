"""The record of how a key was built, and of why one key precedes another."""

from typing import Any, Literal, NamedTuple

from filelint._headings.heading import Element, Entry
from filelint._text.message import Message
from filelint._text.sentences import text_of


class Step(NamedTuple):
    """One thing that happened to the words."""

    text: str  # the heading after it
    why: Message
    rule: str  # the finest number that the source gives: 16.7.2, 13b; empty if it is silent
    assumed: Message | None = None  # what had to be assumed, with the other reading


class Taken(NamedTuple):
    """One step, as it was taken on a heading, an element or a field."""

    action: object  # the order's own step, by which it is known in other entries
    before: str
    after: str
    step: Step
    element: Element | None = None  # for a step on words: the element before any such step


class Rank(NamedTuple):
    """A group into which a code sorts entries. Groups file in the order of their marks."""

    mark: str  # one printable character; a digit if it closes the heading
    name: str  # to be read in "... files before ...": a surname
    rule: str
    weight: int = 0  # of two ranks, the rule of the one with more weight is cited
    alias: str = ""  # the name to use when it is compared with a rank of one of these rules:
    alias_beside: tuple[str, ...] = ()
    takes_subdivisions: bool = False  # it closes the heading, but subject subdivisions may follow
    has_parts: bool = False  # the words that identify it come after one more rank
    is_addition: bool = False  # Its name is that of a part of a heading, such as a subdivision.
    stands_for: str = ""  # the words of the heading that it replaces in a key, if any


class KeyPiece(NamedTuple):
    """One stretch of a key. The key is its pieces' marks, end to end."""

    marks: str
    sort: Literal["words", "rank", "date"]
    shown: str  # the words as they file, a date, or a rank's name: "a surname"
    rule: str  # the rule that orders pieces of this sort here
    about: str = ""  # where it comes from, if not the heading: "title", "imprint date"
    rank: Rank | None = None
    elements: tuple[Element, ...] = ()  # for words: the elements that they were made of
    following: Element | None = None  # for words: the element that comes next in their heading


class Explanation(NamedTuple):
    entry: Entry
    code: str  # the name of the order
    steps: tuple[Step, ...]  # those that changed the heading, each with the whole of its text
    pieces: tuple[KeyPiece, ...]
    files_as: str
    key: str
    made_by: Any  # the Order, which imports this module
    taken: tuple[Taken, ...]  # every step, on the heading and on the work beneath it


class Parting(NamedTuple):
    """The first place where two keys differ."""

    why: Message
    rule: str
    words: str = ""  # the words or years that decide, as they file
    context: Message | None = None  # what the two have in common up to there
    is_plain: bool = False  # only the order of letters, numbers or years separates the headings
    is_alphabetical: bool = False  # and it is the order of letters
    ends_sooner: bool = False  # the words of the first end, and those of the second go on
    is_interfiled: bool = False  # in a catalog their entries are mixed, whatever the keys say


class Reason(NamedTuple):
    """One part of a decision: a step, the comparison that follows the steps, or a caution."""

    why: Message
    rule: str = ""
    taken: Taken | None = None  # if it is a step
    context: Message | None = None  # as in a Parting
    is_alphabetical: bool = False


class Precedence(NamedTuple):
    """Why one entry files before another."""

    order: int  # -1 if the first of the two files first, 1 if the second does, 0 if they tie
    reasons: tuple[Reason, ...]
    rule: str  # the one that matters most
    is_interfiled: bool = False  # as in a Parting

    @property
    def why(self) -> str:
        """All the reasons, as sentences."""
        return text_of(*(part for each in self.reasons for part in (each.context, each.why)))


class Departure(NamedTuple):
    """Something that an order does to two entries, which makes it differ from another order."""

    weight: int  # if both orders have a departure, the one with more weight is the cause
    step: str
    topic: str  # a few words, the same for all pairs with this cause
    why: Message
    is_misfiling: bool  # it affects one of the two entries, whatever the other is


def compare_keys(one: str, other: str) -> int:
    """Return -1, 0 or 1, as in a Decision."""
    return (one > other) - (one < other)
