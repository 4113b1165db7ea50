"""Telling, before a regular expression is run, that it would take far too long on some text.

`re` tries every way of matching in turn. For (\\w+ ?)+$ the ways double with each letter, and
nothing can interrupt it off the main thread or in a browser. But the ways can be counted quickly:
follow them all at once, and add up those that reach the same place in the pattern. No clock is
read, so the answer is the same on every machine.
"""

import re
from collections import Counter
from typing import NamedTuple

from filelint._text.pattern_syntax import (
    Alternation,
    Assertion,
    Character,
    Lookaround,
    Node,
    Repeat,
    parse,
)

# `re` takes some tens of millions of steps a second.
_ALWAYS_ALLOWED = 1_000_000
_PER_PAIR_OF_CHARACTERS = 50  # A sound pattern such as .*x is tried from each start to each end.
_NEVER_ALLOWED = 200_000_000
_LONGEST_UNCOUNTED = 500  # characters
_MOST_PLACES = 2_000  # Beyond these, x{n} is counted as x+.

Conditions = frozenset[re.Pattern[str]]  # the assertions that must hold between two characters
# A place in the pattern that matches one character, and the conditions for a step to or from it.
Step = tuple[int, Conditions]
_FREE: Conditions = frozenset()
_START = 0


class _Part(NamedTuple):
    """How many ways there are to enter a part of the pattern, to leave it, and to skip it."""

    first: Counter[Step]
    last: Counter[Step]
    empty: Counter[Conditions]


class StepCounter:
    """The cost of searching with one pattern (a Glushkov automaton that counts its paths)."""

    def __init__(self, pattern: re.Pattern[str]) -> None:
        self._tests: list[re.Pattern[str]] = [pattern]  # by place; the start has none of its own
        self._steps: list[Counter[Step]] = [Counter()]
        self._steps[_START] = self._part(parse(pattern)).first
        self._safe_length = self._longest_safe_text()

    def is_too_slow(self, text: str) -> bool:
        """Could a search of this text take more steps than any sound pattern needs?"""
        if len(text) <= self._safe_length:
            return False
        allowed = _ALWAYS_ALLOWED + _PER_PAIR_OF_CHARACTERS * len(text) ** 2
        left, ways = min(allowed, _NEVER_ALLOWED), dict[int, int]()
        for at in range(len(text)):
            ways[_START] = 1  # A search begins again at every character.
            reached: dict[int, int] = {}
            for place, count in ways.items():
                for (target, conditions), times in self._steps[place].items():
                    left -= count * times
                    if self._tests[target].match(text, at) and all(
                        condition.match(text, at) for condition in conditions
                    ):
                        reached[target] = reached.get(target, 0) + count * times
            if left < 0:
                return True
            ways = reached
        return False

    def _longest_safe_text(self) -> int:
        """Return the length up to which the search is quick even if every test in it passes."""
        left, ways = _ALWAYS_ALLOWED, Counter[int]()
        for length in range(_LONGEST_UNCOUNTED):
            ways[_START] = 1
            reached: Counter[int] = Counter()
            for place, count in ways.items():
                for (target, _), times in self._steps[place].items():
                    reached[target] += count * times
            left -= reached.total()
            if left < 0:
                return length
            ways = reached
        return _LONGEST_UNCOUNTED

    def _part(self, node: Node) -> _Part:
        match node:
            case Character(test):
                self._tests.append(test)
                self._steps.append(Counter())
                here = Counter({(len(self._tests) - 1, _FREE): 1})
                return _Part(here, here, Counter())
            case Assertion(test):
                return _Part(Counter(), Counter(), Counter({frozenset([test]): 1}))
            case Lookaround(body):
                # Its body is tried, and then the match goes on from where it was.
                return _nothing()._replace(first=self._part(body).first)
            case Alternation(branches):
                whole = _Part(Counter(), Counter(), Counter())
                for branch in branches:
                    sequence = _nothing()
                    for item in branch:
                        sequence = self._joined(sequence, self._part(item))
                    whole = _either(whole, sequence)
                return whole
            case Repeat():
                return self._repeated(node)

    def _repeated(self, repeat: Repeat) -> _Part:
        before = len(self._tests)
        body = self._part(repeat.body)
        size = max(len(self._tests) - before, 1)
        has_room = before + size * (repeat.most or repeat.least) <= _MOST_PLACES
        if repeat.most is None or not has_room:
            self._link(body.last, body.first)
            whole = body if repeat.least else _either(body, _nothing())
            for _ in range(repeat.least - 1 if has_room else 0):  # x{3,} is xxx+
                whole = self._joined(self._part(repeat.body), whole)
            return whole
        whole = _nothing()
        for copy in reversed(range(repeat.most)):  # x{1,3} is x(x(x)?)?
            whole = self._joined(self._part(repeat.body) if copy else body, whole)
            if copy >= repeat.least:
                whole = _either(whole, _nothing())
        return whole

    def _joined(self, one: _Part, other: _Part) -> _Part:
        self._link(one.last, other.first)
        empty: Counter[Conditions] = Counter()
        for conditions, count in one.empty.items():
            for more, times in other.empty.items():
                empty[conditions | more] += count * times
        return _Part(
            one.first + _through(other.first, one.empty),
            other.last + _through(one.last, other.empty),
            empty,
        )

    def _link(self, last: Counter[Step], first: Counter[Step]) -> None:
        for (place, conditions), count in last.items():
            self._steps[place] += _through(first, Counter({conditions: count}))


def _nothing() -> _Part:
    return _Part(Counter(), Counter(), Counter({_FREE: 1}))


def _either(one: _Part, other: _Part) -> _Part:
    return _Part(one.first + other.first, one.last + other.last, one.empty + other.empty)


def _through(steps: Counter[Step], skipped: Counter[Conditions]) -> Counter[Step]:
    """Return the steps that also pass through a part which matches nothing."""
    found: Counter[Step] = Counter()
    for (place, conditions), count in steps.items():
        for more, times in skipped.items():
            found[place, conditions | more] += count * times
    return found
