"""Filing two entries with some of a code's steps left undone, to find the step that orders them."""

import re
from collections.abc import Callable, Collection, Iterable
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple, TypeVar
from unicodedata import category

from filelint._headings.heading import Element, Entry, Heading
from filelint._orders.codes.code import Code
from filelint._orders.codes.key_writer import KeyWriter
from filelint._orders.codes.steps.step import Change, Context, HeadingStep, Reshaped, WordStep
from filelint._orders.reasons.explanation import Step
from filelint._tables import Tables

T = TypeVar("T")
Pair = tuple[Entry, Entry]
Edit = tuple[str, str]  # words before and after, in capitals

_NONE = ("", "")
_REMEMBERED = 1 << 10
# Matching words takes time as the square of their number, and only a heading's opening decides.
_MOST_MATCHED = 60
_NOT_PLAIN = re.compile("[^A-Za-z0-9]+")
_LETTERS_AND_ACCENTS = ("Lu", "Ll", "Lt", "Lo", "Mn", "Mc")
_LAST_LETTER = "zzz"
_FIRST_WORD = " 0 "


class Taken(NamedTuple):
    """One step, as it was taken on one heading or element."""

    action: HeadingStep | WordStep
    before: str
    step: Step
    element: Element | None = None  # of a word step, as it was before any

    @property
    def edits(self) -> frozenset[Edit]:
        return _edits(self.before, self.step.text)


class Refiling(Code):
    """A code that notes the steps it takes, and can leave some out.

    With `as_printed`, no later step tidies away the marks and letters that an undone one leaves.
    """

    def __init__(self, code: Code, *, as_printed: bool = False) -> None:
        self.actions = {*code._heading_steps, *code._word_steps}
        steps = (
            [self._heading_step(step) for step in code._heading_steps],
            [self._word_step(step) for step in code._word_steps],
        )
        name, title, options, tables = code.name, code.title, code.options, code.tables
        super().__init__(name, title, options, tables, *steps, code._arrange, code.cite)
        self.filed = self._refiled  # type: ignore[assignment]
        self.included = self._included  # type: ignore[assignment]
        self._as_printed = as_printed
        self._usual = lru_cache(maxsize=_REMEMBERED)(self._with_every_step)
        self._taken: list[Taken] = []
        self._undone: Collection[Taken] = ()
        self._kept: Collection[Edit] = ()
        self._element: Element | None = None

    def write(self, writer: KeyWriter, entry: Entry) -> list[Taken]:
        """Write the entry's key with every step, and return those that were taken."""
        self._taken, self._undone = [], ()
        self._arrange(writer, self.reshaped(entry.heading), entry.work)
        return self._taken

    def taken(self, pair: Pair, undone: Collection[Taken] = ()) -> list[Taken]:
        """Every step that has a reason to give, on the headings and on the works beneath them."""
        self.keys(pair, undone)
        return list(dict.fromkeys(self._taken))

    def order(self, pair: Pair, undone: Collection[Taken] = (), kept: Collection[Edit] = ()) -> int:
        """As in a Decision. Of what the `undone` steps do to words, only the `kept` is done."""
        one, other = self.keys(pair, undone, kept)
        return (one > other) - (one < other)

    def keys(
        self, pair: Pair, undone: Collection[Taken] = (), kept: Collection[Edit] = ()
    ) -> list[str]:
        self._taken, self._undone, self._kept = [], undone, kept
        return [self.key(entry.heading, entry.work) for entry in pair]

    def reshaped(self, heading: Heading, steps: list[Step] | None = None) -> Heading:
        return self._once(Code.reshaped, heading)

    def _refiled(self, element: Element, kind: str, language: str, given: bool) -> tuple[str, str]:
        self._element = element
        return self._once(Code._filed, element, kind, language, given)

    def _once(self, work: Callable[..., T], *given: object) -> T:
        """Most of a pair is untouched by the step that is undone, and need not be filed again."""
        result: T
        result, taken = self._usual(work, *given)
        if self._undone and any(each in self._undone for each in taken):
            return work(self, *given)
        self._taken += taken
        return result

    def _with_every_step(self, work: Callable[..., T], *given: object) -> tuple[T, list[Taken]]:
        was = self._taken, self._undone
        self._taken, self._undone = [], ()
        try:
            return work(self, *given), self._taken
        finally:
            self._taken, self._undone = was

    def _is_done(self, taken: Taken) -> bool:
        self._taken.append(taken)
        return taken not in self._undone

    def _heading_step(self, action: HeadingStep) -> HeadingStep:
        def take(heading: Heading, tables: Tables) -> Reshaped | None:
            done = action(heading, tables)
            if done is None or not done.why:
                return done
            step = Step(_words(done.heading), done.why, self.cite(done.rule), done.assumed)
            return done if self._is_done(Taken(action, _words(heading), step)) else None

        return take

    def _word_step(self, action: WordStep) -> WordStep:
        def take(text: str, context: Context) -> str | Change:
            result = action.apply(text, context)
            after, why, rule, assumed = Change(result) if isinstance(result, str) else result
            if after == text or after.split() == text.split():
                return result
            step = Step(after, why or action.why, self.cite(rule or action.rule), assumed)
            if self._is_done(Taken(action, text, step, self._element)):
                return result
            if self._as_printed:
                return _as_printed(text, after)
            if _edits(text, after).isdisjoint(self._kept):
                return text
            pairs = stretches(text, after)
            return " ".join(now if _edit(was, now) in self._kept else was for was, now in pairs)

        return action._replace(apply=take)


def by_action(steps: Iterable[Taken]) -> list[list[Taken]]:
    """The steps, with all that one action did taken together."""
    together: dict[object, list[Taken]] = {}
    for taken in steps:
        together.setdefault(taken.action, []).append(taken)
    return list(together.values())


def _as_printed(before: str, after: str) -> str:
    """Text that files as `before` would if there were no rule for what the step took out of it.

    A letter outside the alphabet would follow Z. A mark within a word would join what the step
    parts, and part what it joins. Any other mark would count, and precede every word.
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
    within = "" if len(after.split()) > len(before.split()) else " "
    text = re.sub(rf"(?<=\w)[{marks}](?=\w)", within, before)
    text = re.sub(r"(?<!\W)\W+$", " ", text)  # Tried once for each run of marks, and so linear.
    text = re.sub(r"(?<=\b\w)\.", " ", text)  # An initial's period is no more than a space.
    return re.sub(f"[{marks}]+", _FIRST_WORD if within else " ", text)


def _spelled(letter: str) -> str:
    """Plain letters that keep the order of Unicode."""
    return "".join(chr(ord("a") + int(digit, 16)) for digit in f"{ord(letter.lower()[0]):05x}")


def _words(heading: Heading) -> str:
    return " ".join(re.findall(r"\w+", " ".join(element.text for element in heading.elements)))


@lru_cache(maxsize=_REMEMBERED)
def _edits(before: str, after: str) -> frozenset[Edit]:
    edits = {_edit(was, now) for was, now in stretches(before, after) if was != now}
    return frozenset(edits - {_NONE})


@lru_cache(maxsize=_REMEMBERED)
def stretches(before: str, after: str) -> list[tuple[str, str]]:
    """The two texts side by side, word for word wherever they can be matched."""
    was, now = before.split(), after.split()
    start = _shared(was, now)
    end = _shared(was[start:][::-1], now[start:][::-1])
    opening, closing = was[:start], was[len(was) - end :]
    was, now = was[start : len(was) - end], now[start : len(now) - end]
    spans = [(0, len(was), 0, len(now))]
    if not set(was).isdisjoint(now):
        matcher = SequenceMatcher(None, was[:_MOST_MATCHED], now[:_MOST_MATCHED])
        spans = [span[1:] for span in matcher.get_opcodes()]
        spans.append((spans[-1][1], len(was), spans[-1][3], len(now)))
    pairs = list(zip(opening, opening, strict=True))
    for first, last, new_first, new_last in spans:
        if last - first == new_last - new_first:
            pairs += zip(was[first:last], now[new_first:new_last], strict=True)
        else:
            pairs.append((" ".join(was[first:last]), " ".join(now[new_first:new_last])))
    return [*pairs, *zip(closing, closing, strict=True)]


@lru_cache(maxsize=8 * _REMEMBERED)
def _edit(was: str, now: str) -> Edit:
    """Less what the two share at each end, so that l'Isle to Isle is the same edit in any word."""
    if was == now:
        return _NONE
    was, now = was.upper(), now.upper()
    start = _shared(was, now)
    end = _shared(was[start:][::-1], now[start:][::-1])
    return was[start : len(was) - end], now[start : len(now) - end]


def _shared(one: Collection[str], other: Collection[str]) -> int:
    differing = (at for at, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differing, min(len(one), len(other)))
