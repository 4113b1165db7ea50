"""The structure of a regular expression, as far as it bears on how long matching takes.

The pattern must be one that `re` compiles. What each character class or anchor matches is still
left to `re`.
"""

import re
from contextlib import suppress
from typing import NamedTuple, Union

Node = Union["Character", "Assertion", "Alternation", "Repeat", "Lookaround"]


class Character(NamedTuple):
    test: re.Pattern[str]


class Assertion(NamedTuple):
    """A quick test that takes no character: ^, \\b, or a lookaround with no repetition in it."""

    test: re.Pattern[str]


class Alternation(NamedTuple):
    branches: list[list[Node]]  # each a sequence


class Repeat(NamedTuple):
    body: Node
    least: int
    most: int | None


class Lookaround(NamedTuple):
    body: Alternation


_ANY = Character(re.compile(".", re.DOTALL))
_ANCHOR = re.compile(r"[$^]|\\[AbBzZ]")
_BACKREFERENCE = re.compile(r"\\(?![0-7]{3})[1-9]\d?|\(\?P=\w+\)")
_CHARACTER = re.compile(
    r"""\[\^?\]?(?:\\.|[^\]\\])*\]
      | \\(?:x..|u.{4}|U.{8}|N\{[^}]*\}|[0-7]{1,3}|.)
      | .""",
    re.VERBOSE | re.DOTALL,
)
_GROUP = re.compile(
    r"\((?:\?(?:(?P<look><?[=!])|(?P<on>[aiLmsux]*)(?:-(?P<off>[imsx]+))?:|P<\w+>|>|\(\w+\)))?"
)
_QUANTIFIER = re.compile(
    r"(?:(?P<sign>[*+?])|\{(?=[\d,])(?P<least>\d*)(?P<comma>,?)(?P<most>\d*)\})(?P<manner>[?+]?)"
)
_SIGNS = {"*": (0, None), "+": (1, None), "?": (0, 1)}
_COMMENT_OR_FLAGS = r"\(\?#[^)]*\)|\(\?[aiLmsux]+\)"
_SKIPPED = re.compile(f"(?:{_COMMENT_OR_FLAGS})*")
_SKIPPED_IF_VERBOSE = re.compile(rf"(?:{_COMMENT_OR_FLAGS}|[ \t\n\r\v\f]|#.*)*")


def parse(pattern: re.Pattern[str]) -> Alternation:
    return _Parser(pattern.pattern).choice(pattern.flags)


class _Parser:
    def __init__(self, source: str) -> None:
        self._source, self._at = source, 0
        self._repeats = 0  # how many have been read

    def _take(self, token: re.Pattern[str]) -> re.Match[str] | None:
        found = token.match(self._source, self._at)
        if found:
            self._at = found.end()
        return found

    def _skip(self, flags: int) -> None:
        self._take(_SKIPPED_IF_VERBOSE if flags & re.VERBOSE else _SKIPPED)

    def choice(self, flags: int) -> Alternation:
        """Read to the end of the pattern, or past the parenthesis that closes a group."""
        branches: list[list[Node]] = [[]]
        while True:
            self._skip(flags)
            following = self._source[self._at : self._at + 1]
            if following in ("", ")"):
                self._at += 1
                return Alternation(branches)
            if following == "|":
                self._at += 1
                branches.append([])
            else:
                branches[-1] += self._repeated(self._item(flags), flags)

    def _item(self, flags: int) -> Node:
        if found := self._take(_ANCHOR):
            return Assertion(re.compile(found[0], flags))
        if self._take(_BACKREFERENCE):
            return _ANY  # It can match in one way only, as a character can.
        if found := self._take(_GROUP):
            return self._group(found, flags)
        found = self._take(_CHARACTER)
        assert found, "anything else is a character"
        return Character(re.compile(found[0], flags & ~re.VERBOSE))

    def _group(self, opening: re.Match[str], flags: int) -> Node:
        turned_on = _flags(opening["on"])
        if turned_on & (re.ASCII | re.UNICODE):
            flags &= ~(re.ASCII | re.UNICODE)
        repeats = self._repeats
        body = self.choice((flags | turned_on) & ~_flags(opening["off"]))
        if not opening["look"]:
            return body
        source = self._source[opening.start() : self._at]
        if self._repeats == repeats and not _BACKREFERENCE.search(source):
            with suppress(re.error):  # It may refer to a group outside itself.
                return Assertion(re.compile(source, flags))
        return Lookaround(body)

    def _repeated(self, item: Node, flags: int) -> list[Node]:
        self._skip(flags)
        found = self._take(_QUANTIFIER)
        if not found:
            return [item]
        self._repeats += 1
        if found["sign"]:
            least, most = _SIGNS[found["sign"]]
        else:
            least = int(found["least"] or 0)
            most = (int(found["most"]) if found["most"] else None) if found["comma"] else least
        repeat = Repeat(item, least, most)
        is_possessive = found["manner"] == "+" and most is None
        if is_possessive and isinstance(item, Character) and item is not _ANY:
            # A possessive repetition stops only where it cannot go on.
            stop = re.compile(f"(?!{item.test.pattern})", item.test.flags)
            return [repeat, Assertion(stop)]
        return [repeat]


def _flags(letters: str | None) -> int:
    by_letter = {"a": re.A, "i": re.I, "m": re.M, "s": re.S, "u": re.U, "x": re.X}
    return sum(by_letter[letter] for letter in set(letters or ""))
