"""Why two codes put the same two entries in different orders."""

from collections.abc import Collection, Iterator
from functools import cached_property, lru_cache
from itertools import accumulate, chain
from typing import Any, NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.codes.code import Code
from filelint._orders.codes.key_writer import RecordingWriter
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import Decision, Explanation, Piece
from filelint._orders.reasons.refiling import Edit, Pair, Refiling, Taken, by_action

_REMEMBERED = 256


class Cause(NamedTuple):
    side: str  # old or new: the code whose rule accounts for it
    rule: str
    why: str  # what that code does and the other does not, unless its decision says it all
    topic: str = ""  # of a system's step: a few words, alike for all pairs with this cause
    index_name: str = ""  # with a system: the index that holds the two


class Difference(NamedTuple):
    """A Cause, and all else that there is to tell."""

    side: str
    rule: str
    why: str
    topic: str
    index_name: str
    assumed: str  # what was assumed, where the order hangs on it
    old: Decision
    new: Decision


class _Filing:
    """One of the two codes."""

    def __init__(self, side: str, code: Code) -> None:
        self.side, self.code, self.refiling = side, code, Refiling(code)
        self.filed: Any = lru_cache(maxsize=_REMEMBERED)(self._filed)

    def _filed(self, entry: Entry) -> tuple[Explanation, list[Taken]]:
        """The key's pieces and the steps taken, from one filing."""
        writer = RecordingWriter(self.refiling)
        taken = self.refiling.write(writer, entry)
        pieces, key = tuple(writer.pieces), "".join(writer.marks)
        return Explanation(entry, self.code.name, (), pieces, "", key, self.code), taken


class _Side:
    """How one code files the two entries, and where their keys part."""

    def __init__(self, pair: Pair, filing: _Filing) -> None:
        self.pair, self.side, self.refiling = pair, filing.side, filing.refiling
        (one, taken), (other, also) = map(filing.filed, pair)
        self._explanations, self._all_taken = (one, other), taken + also
        self.order = (one.key > other.key) - (one.key < other.key)
        first, second = (other.pieces, one.pieces) if self.order > 0 else (one.pieces, other.pieces)
        alike = [a.marks == b.marks for a, b in zip(first, second, strict=False)]
        at = [*alike, False].index(False)
        self._compared = first[: at + 1], second[: at + 1]
        # Of the entry that files first, and of the other.
        self.pieces = [*first[at : at + 1], *second[at : at + 1]]
        self.next_piece: Piece | None = next(iter(first[at + 1 :]), None)  # of the first
        self.sources = {piece.about for piece in (*first, *second)}
        self._tried: dict[tuple[frozenset[Taken], bool], bool] = {}

    @cached_property
    def decision(self) -> Decision:
        return decide(*self._explanations, with_step=False)

    @cached_property
    def taken(self) -> list[Taken]:
        """No step can matter on words that both entries have, or that come after they part."""
        one, other = ({e for piece in side for e in piece.elements} for side in self._compared)
        both = self.pieces[0].elements if self.is_by("words") else ()
        at_issue = {None, *(one ^ other), *both}
        return [taken for taken in dict.fromkeys(self._all_taken) if taken.element in at_issue]

    @cached_property
    def edits(self) -> set[Edit]:
        return {edit for each in self._all_taken for edit in each.edits}

    def hangs_on(self, undone: list[Taken], kept: Collection[Edit] = ()) -> bool:
        trial = frozenset(undone), bool(kept)
        if trial not in self._tried:
            self._tried[trial] = self.refiling.order(self.pair, trial[0], kept) != self.order
        return self._tried[trial]

    def is_by(self, sort: str) -> bool:
        return len(self.pieces) == 2 and all(piece.sort == sort for piece in self.pieces)

    @property
    def ends_sooner(self) -> bool:
        """Whether an element of the first ends where the other's words go on."""
        return self.is_by("words") and self.pieces[1].shown.startswith(self.pieces[0].shown + " ")


class Differences:
    """Finds the rule that accounts for each pair of entries that two codes order differently.

    Where the works beneath two headings cannot matter, it is found once for those headings.
    """

    def __init__(self, old: Code, new: Code) -> None:
        self._filings = _Filing("old", old), _Filing("new", new)
        self._sides: Any = lru_cache(maxsize=_REMEMBERED)(self._sides_of)
        self._causes: dict[object, Cause] = {}
        self._told: dict[Pair, Difference] = {}

    def forget(self) -> None:
        """From here on, no answer depends on what was asked before."""
        self._causes.clear()
        self._told.clear()

    def cause(self, pair: Pair) -> Cause:
        return self._cause(self._essential(pair))

    def between(self, pair: Pair, cause: Cause | None = None) -> Difference:
        """`cause` spares finding it again."""
        pair = self._essential(pair)
        if pair not in self._told:
            was, now = self._sides(pair)
            assumed = " ".join(dict.fromkeys(chain(_assumed(was), _assumed(now))))
            cause = cause or self._cause(pair)
            self._told[pair] = Difference(*cause, assumed, was.decision, now.decision)
        return self._told[pair]

    def _essential(self, pair: Pair) -> Pair:
        """The headings alone, if it is they that the codes order differently."""
        one, other = (Entry(entry.heading, entry.work) for entry in pair)
        # A title has a rank by whether its work has an author (rule 37a of 1942).
        if one.heading != other.heading and "title" not in (one.heading.kind, other.heading.kind):
            bare = Entry(one.heading), Entry(other.heading)
            was, now = self._sides(bare)
            if was.order == -now.order != 0 and _part_before_works(was) and _part_before_works(now):
                return bare
        return one, other

    def _sides_of(self, pair: Pair) -> tuple[_Side, _Side]:
        old, new = self._filings
        return _Side(pair, old), _Side(pair, new)

    def _cause(self, pair: Pair) -> Cause:
        shape = tuple((entry.heading, *map(bool, entry.work)) for entry in pair)
        if known := self._causes.get(shape) or self._causes.get(pair):
            return known
        was, now = self._sides(pair)
        if _by_other_fields(was, now):
            return self._causes.setdefault(shape, next(_by_arrangement(was, now)))
        causes = chain(_by_title(was, now), _by_step(was, now), _by_arrangement(was, now))
        return self._causes.setdefault(pair, next(causes))


def _part_before_works(side: _Side) -> bool:
    """Whether neither key had run out. If one had, its work would have gone on with it."""
    return len(side.pieces) == 2 and side.pieces[0].sort == side.pieces[1].sort


def _by_other_fields(was: _Side, now: _Side) -> bool:
    """Under one heading, one code goes by a field of the work that the other never looks at."""
    if not all(piece.about for piece in (*was.pieces, *now.pieces)):
        return False
    if len({entry.heading.text for entry in was.pair}) > 1:
        return False
    return was.pieces[0].about not in now.sources or now.pieces[0].about not in was.sources


def _by_title(was: _Side, now: _Side) -> Iterator[Cause]:
    """One code subarranges by the uniform title, and the other by the title on the book."""
    pair = was.pair
    if not any(entry.work.uniform_title for entry in pair):
        return
    first, second = (e._replace(work=e.work._replace(uniform_title=None)) for e in pair)
    bare = first, second
    for one, other in ((now, was), (was, now)):
        hangs = one.refiling.order(bare) != one.order
        if hangs and other.refiling.keys(bare) == other.refiling.keys(pair):
            why = "A work files by its uniform title, not by the title on the book."
            yield Cause(one.side, one.refiling.cite("8.1"), why)


def _by_step(was: _Side, now: _Side) -> Iterator[Cause]:
    """A step that one code alone takes, and without which it would order the two otherwise."""
    if was.is_by("date") and now.is_by("date"):
        return
    for one, other, blamed, undone in _suspects(was, now):
        if one.hangs_on(undone, other.edits):
            # One step may give several reasons: that for the words which decide is wanted.
            several = len({taken.step.why for taken in blamed}) > 1
            alone = (taken for taken in blamed if several and one.hangs_on([taken], other.edits))
            step = next(alone, blamed[0]).step
            yield Cause(one.side, step.rule, step.why)


def _suspects(was: _Side, now: _Side) -> Iterator[tuple[_Side, _Side, list[Taken], list[Taken]]]:
    """The two sides, a step of the first, and all that is to be undone to put it to the test."""
    sides = [(a, b, own) for a, b in ((now, was), (was, now)) if (own := _own_steps(a.taken, b))]
    # If each code has such a step, it is that of the one that changes the words more.
    sides.sort(key=lambda side: -sum(len(a + b) for a, b in side[0].edits - side[1].edits))
    for one, other, own in sides:
        yield from ((one, other, step, step) for step in own)
    # Either of two steps may be enough to move an entry.
    for one, other, own in sides:
        for step, undone in zip(own, accumulate(own), strict=True):
            yield one, other, step, undone
    # Or a later step may do what an undone one did: US is United States, or else initials.
    for one, other, own in sides:
        known = {taken.action for taken in one.refiling.taken(one.pair)}
        for step in own:
            later = [t for t in one.refiling.taken(one.pair, step) if t.action not in known]
            yield one, other, step, [*step, *chain(*_own_steps(later, other))]


def _own_steps(steps: list[Taken], other: _Side) -> list[list[Taken]]:
    """What each step did that the other code does not do. A step that both have is never that."""
    own = (taken for taken in steps if taken.action not in other.refiling.actions)
    return by_action(taken for taken in own if not (taken.edits and taken.edits <= other.edits))


def _by_arrangement(was: _Side, now: _Side) -> Iterator[Cause]:
    """The words file alike under both, so one code groups or parts them as the other does not."""
    for one in (now, was):
        if not one.is_by("words"):
            yield Cause(one.side, one.decision.rule, "")
    for one, other in ((now, was), (was, now)):
        if not (one.ends_sooner and one.next_piece):
            continue
        rule, cite = one.next_piece.rule, one.refiling.cite
        if not other.ends_sooner or rule == one.decision.rule:
            why = f"{one.pieces[0].shown} is a whole element, and precedes any that is longer."
            # The rule for kinds (4 of 1971) only orders headings once rule 3 has ended the element.
            rule = cite("3") if rule in (cite("4"), cite("4.1")) else rule
            yield Cause(one.side, rule, why * (rule != one.decision.rule))
    yield Cause(now.side, now.pieces[0].rule, "")


def _assumed(one: _Side) -> Iterator[str]:
    """The assumptions of the steps without which this code would order the two otherwise."""
    for steps in by_action(taken for taken in one.taken if taken.step.assumed):
        told = list(dict.fromkeys(taken.step.assumed for taken in steps))
        alone = [
            assumed
            for assumed in told
            if one.hangs_on([taken for taken in steps if taken.step.assumed == assumed])
        ]
        yield from alone or (told if one.hangs_on(steps) else ())
