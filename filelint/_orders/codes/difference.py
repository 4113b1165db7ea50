"""Why two filing codes put the same two entries in different orders.

Codes share steps and write their keys in pieces, so more can be said of them than of other orders.
"""

from collections.abc import Iterator
from functools import cached_property, lru_cache, partial
from itertools import chain

from filelint._headings.heading import NO_WORK, Entry, Heading, Work
from filelint._orders.codes.code import Code
from filelint._orders.explanation import Explanation, Precedence, Taken, compare_keys
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.difference import Difference, Differences, MoveCause, Pair
from filelint._orders.reasons.edits import Edit, edits_between, keeping
from filelint._orders.reasons.search import StepSearch, by_action
from filelint._orders.reasons.wording import worded
from filelint._text.message import Message
from filelint._text.offsets import shared_length

_REMEMBERED = 256

_Filed = tuple[Heading, Work]  # all of an entry that a code looks at


class _Side:
    """How one code files the two entries, and where their keys first differ."""

    def __init__(self, name: str, one: Explanation, other: Explanation) -> None:
        self.name, self.explanations = name, (one, other)
        self.code: Code = one.made_by
        self.order = compare_keys(one.key, other.key)
        first, second = (other.pieces, one.pieces) if self.order > 0 else (one.pieces, other.pieces)
        at = shared_length([piece.marks for piece in first], [piece.marks for piece in second])
        self._compared = first[: at + 1], second[: at + 1]
        # The pieces that differ: that of the entry which files first, and that of the other.
        self.pieces = [*first[at : at + 1], *second[at : at + 1]]
        self.next_piece = next(iter(first[at + 1 :]), None)
        self.sources = {piece.about for piece in (*first, *second)}

    @cached_property
    def decision(self) -> Precedence:
        return decide(*self.explanations, with_step=False)

    @cached_property
    def taken(self) -> list[Taken]:
        return list(dict.fromkeys(self.explanations[0].taken + self.explanations[1].taken))

    @cached_property
    def suspects(self) -> list[Taken]:
        """No step can matter on words that both entries have, or that follow the difference."""
        one, other = ({e for piece in side for e in piece.elements} for side in self._compared)
        both = self.pieces[0].elements if self.differs_in("words") else ()
        at_issue = {None, *(one ^ other), *both}
        return [taken for taken in self.taken if taken.element in at_issue]

    @cached_property
    def edits(self) -> set[Edit]:
        return {edit for taken in self.taken for edit in edits_between(taken.before, taken.after)}

    def differs_in(self, sort: str) -> bool:
        return len(self.pieces) == 2 and all(piece.sort == sort for piece in self.pieces)

    @property
    def ends_sooner(self) -> bool:
        """Whether an element of the first entry ends where the words of the other go on."""
        if not self.differs_in("words"):
            return False
        return self.pieces[1].shown.startswith(self.pieces[0].shown + " ")

    @property
    def differs_in_headings(self) -> bool:
        """Whether neither key had run out. If one had, its work would have gone on with it."""
        return len(self.pieces) == 2 and self.pieces[0].sort == self.pieces[1].sort


class CodeDifferences(Differences):
    """Where the works beneath two headings cannot matter, the cause is found once for all."""

    def __init__(self, old: Code, new: Code) -> None:
        super().__init__(old, new)
        self._explained = lru_cache(maxsize=2 * _REMEMBERED)(self._explain)
        self._sides = lru_cache(maxsize=_REMEMBERED)(self._sides_of)
        self._causes: dict[object, MoveCause] = {}
        self._differences: dict[object, Difference] = {}

    def forget(self) -> None:
        self._causes.clear()
        self._differences.clear()

    def cause(self, pair: Pair) -> MoveCause:
        return self._cause(self._essential(pair))

    def between(self, pair: Pair, cause: MoveCause | None = None) -> Difference:
        filed = self._essential(pair)
        if filed not in self._differences:
            was, now = self._sides(filed)
            assumed = tuple(dict.fromkeys(chain(_assumptions(was), _assumptions(now))))
            cause = cause or self._cause(filed)
            self._differences[filed] = Difference(cause, was.decision, now.decision, assumed)
        return self._differences[filed]

    def _essential(self, pair: Pair) -> tuple[_Filed, _Filed]:
        """Return the headings without their works, if the codes disagree on those alone."""
        one, other = pair
        # A title may be ranked by whether its work has an author.
        if one.heading != other.heading and "title" not in (one.heading.kind, other.heading.kind):
            bare = (one.heading, NO_WORK), (other.heading, NO_WORK)
            was, now = self._sides(bare)
            if was.order == -now.order != 0 and was.differs_in_headings and now.differs_in_headings:
                return bare
        return (one.heading, one.work), (other.heading, other.work)

    def _explain(self, side: str, filed: _Filed) -> Explanation:
        return self._orders[side].explain(Entry(*filed))

    def _sides_of(self, pair: tuple[_Filed, _Filed]) -> list[_Side]:
        return [_Side(side, *(self._explained(side, f) for f in pair)) for side in self._orders]

    def _cause(self, pair: tuple[_Filed, _Filed]) -> MoveCause:
        shape = tuple((heading, *map(bool, work)) for heading, work in pair)
        if known := self._causes.get(shape) or self._causes.get(pair):
            return known
        was, now = self._sides(pair)
        if _use_other_fields(was, now):
            return self._causes.setdefault(shape, _by_arrangement(was, now))
        cause = _by_title(was, now) or _by_step(was, now) or _by_arrangement(was, now)
        return self._causes.setdefault(pair, cause)


def _only_under(side: _Side, rule: str, why: Message) -> MoveCause:
    only = worded("only-under", "Only under {code}: {why}", code=side.code.label, why=why)
    return MoveCause(side.name, rule, only)


def _use_other_fields(was: _Side, now: _Side) -> bool:
    """Under one heading, does one code go by a field of the work that the other never looks at?"""
    if not all(piece.about for piece in (*was.pieces, *now.pieces)):
        return False
    if len({each.entry.heading.text for each in was.explanations}) > 1:
        return False
    return was.pieces[0].about not in now.sources or now.pieces[0].about not in was.sources


def _by_title(was: _Side, now: _Side) -> MoveCause | None:
    """One code subarranges by the uniform title, and the other by the title on the book."""
    entries = [each.entry for each in was.explanations]
    if not any(entry.work.uniform_title for entry in entries):
        return None
    bare = [entry._replace(work=entry.work._replace(uniform_title=None)) for entry in entries]
    for one, other in ((now, was), (was, now)):
        is_ignored = [*map(other.code.entry_key, bare)] == [e.key for e in other.explanations]
        if is_ignored and compare_keys(*map(one.code.entry_key, bare)) != one.order:
            why = worded(
                "uniform-title", "A work files by its uniform title, not by the title on the book."
            )
            return _only_under(one, one.code.citations.uniform_title, why)
    return None


def _by_step(was: _Side, now: _Side) -> MoveCause | None:
    """Find a step that only one code takes, and without which it would agree with the other."""
    if was.differs_in("date") and now.differs_in("date"):
        return None
    for side, culprit in _tried_steps(was, now):
        if culprit:
            return _only_under(side, culprit.step.rule, culprit.step.why)
    return None


def _tried_steps(was: _Side, now: _Side) -> Iterator[tuple[_Side, Taken | None]]:
    """Try each code's own steps, in the order in which they are likely to be the cause."""
    # If each code has such a step, begin with the code that changes the words more.
    sides = sorted(((now, was), (was, now)), key=lambda each: -_changed_letters(*each))
    searches = [
        (one, other, own, StepSearch(*one.explanations, partial(keeping, other.edits)))
        for one, other in sides
        if (own := _own_steps(one.suspects, other))
    ]
    for one, _, own, search in searches:
        yield from ((one, search.culprit(steps)) for steps in own)
    # Either of two steps may be enough to move an entry.
    for one, _, own, search in searches:
        yield from ((one, search.culprit(own[at], [*chain(*own[:at])])) for at in range(len(own)))
    # Or a later step may do what an undone one did: US is United States, or else initials.
    for one, other, own, search in searches:
        known = {taken.action for taken in one.taken}
        for steps in own:
            later = [taken for taken in search.taken_without(steps) if taken.action not in known]
            yield one, search.culprit(steps, [*chain(*_own_steps(later, other))])


def _changed_letters(one: _Side, other: _Side) -> int:
    return sum(len(before + after) for before, after in one.edits - other.edits)


def _own_steps(steps: list[Taken], other: _Side) -> list[list[Taken]]:
    """Return the steps that the other code neither has nor matches with a step of its own."""

    def is_own(taken: Taken) -> bool:
        if taken.action in (other.code.word_steps if taken.element else other.code.heading_steps):
            return False
        edits = edits_between(taken.before, taken.after)
        return not (edits and edits <= other.edits)

    return by_action(filter(is_own, steps))


def _by_arrangement(was: _Side, now: _Side) -> MoveCause:
    """The words file alike under both codes, so one of them groups the entries differently."""
    for one in (now, was):
        if not one.differs_in("words"):
            return MoveCause(one.name, one.decision.rule)
    for one, other in ((now, was), (was, now)):
        if not (one.ends_sooner and one.next_piece):
            continue
        if not other.ends_sooner or one.next_piece.rule == one.decision.rule:
            rule = one.code.citations.before_longer.get(one.next_piece.rule, one.next_piece.rule)
            if rule == one.decision.rule:
                return MoveCause(one.name, rule)
            why = worded(
                "element-before-longer",
                '"{words}" is a complete part of the heading, so it comes before longer phrases.',
                words=one.pieces[0].shown,
            )
            return _only_under(one, rule, why)
    return MoveCause(now.name, now.pieces[0].rule)


def _assumptions(side: _Side) -> Iterator[Message]:
    """Yield the assumptions without which this code would put the two in another order."""
    search = StepSearch(*side.explanations)
    for steps in by_action(taken for taken in side.suspects if taken.step.assumed):
        assumptions = list(dict.fromkeys(filter(None, (taken.step.assumed for taken in steps))))
        deciding = [
            assumed
            for assumed in assumptions
            if search.depends_on(taken for taken in steps if taken.step.assumed == assumed)
        ]
        yield from deciding or (assumptions if search.depends_on(steps) else ())
