"""A trial filing, which notes the steps that are taken and can leave some of them undone."""

import re
from collections.abc import Callable
from unicodedata import category

from filelint._orders.explanation import Taken

# Given the words before and after a step, returns those that file if the step is left undone.
StandIn = Callable[[str, str], str]

_NOT_PLAIN = re.compile("[^A-Za-z0-9]+")
_WORD = re.compile(r"\w\S*")
_LETTERS_AND_ACCENTS = ("Lu", "Ll", "Lt", "Lo", "Mn", "Mc")
_LAST_LETTER = "zzz"
_FIRST_WORD = " 0 "


def unchanged(before: str, _after: str) -> str:
    return before


class Trial:
    def __init__(self, undone: frozenset[Taken] = frozenset(), stand_in: StandIn = unchanged):
        self.undone, self._stand_in = undone, stand_in
        self.taken: list[Taken] = []

    def takes(self, taken: Taken) -> bool:
        """Note a step, and return whether it is to be done."""
        self.taken.append(taken)
        return not (self.undone and taken in self.undone)

    def words_after(self, taken: Taken) -> str:
        """Note a step on words, and return the words to go on with."""
        return taken.after if self.takes(taken) else self._stand_in(taken.before, taken.after)


def as_printed(before: str, after: str) -> str:
    """Return words that file as `before` would, if no later step tidied them.

    A letter outside the alphabet would follow Z. A mark within a word would join what the step
    separates, and separate what it joins. Any other mark would count, and precede every word.
    """
    gone = set(before) - set(after)
    letters = {c for c in gone if not c.isascii() and category(c) in _LETTERS_AND_ACCENTS}
    if letters and not before.endswith(after):  # as it does if only an article is gone
        return "".join(_LAST_LETTER + _spelled(c) if c in letters else c for c in before)
    if _NOT_PLAIN.sub("", before) != _NOT_PLAIN.sub("", after):
        return before
    marks = "".join(re.escape(mark) for mark in gone if not mark.isspace())
    if not marks:
        return before
    within = "" if len(_WORD.findall(after)) > len(_WORD.findall(before)) else " "
    text = re.sub(rf"(?<=\w)[{marks}](?=\w)", within, before)
    text = re.sub(r"(?<!\W)\W+$", " ", text)  # Tried once for each run of marks, and so linear.
    text = re.sub(r"(?<=\b\w)\.", " ", text)  # An initial's period is no more than a space.
    return re.sub(f"[{marks}]+", _FIRST_WORD if within else " ", text)


def _spelled(letter: str) -> str:
    """Plain letters that keep the order of Unicode."""
    return "".join(chr(ord("a") + int(digit, 16)) for digit in f"{ord(letter.lower()[0]):05x}")
