"""Where a heading stands in a catalog, and where it belongs if it is misfiled."""

from typing import NamedTuple

from filelint._headings.heading import Entry, Heading
from filelint._headings.shown import without_relators
from filelint._headings.typed.readings import Rereading
from filelint._jobs.explain.faults import Displacement
from filelint._jobs.explain.guesses import Outcome, other_words_than
from filelint._jobs.explain.lookup import Lookup, Neighbour, Surroundings
from filelint._jobs.explain.search import SearchResult
from filelint._orders.explanation import Explanation, Precedence, Reason, compare_keys
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide, expected_order
from filelint._orders.reasons.wording import shortened, worded
from filelint._text.message import Message


class ExplainedNeighbour(NamedTuple):
    """A heading of the catalog, and why it is on its side of the one that is explained."""

    neighbour: Neighbour
    decision: Precedence
    worth_giving: tuple[Reason, ...]  # none where the order is plain A to Z


class Position(NamedTuple):
    """One place in a catalog."""

    heading: Heading
    files_as: str
    before: list[ExplainedNeighbour]  # in filing order
    same: Neighbour | None  # the catalog's own heading, if one files exactly alike
    after: list[ExplainedNeighbour]
    preceding: int  # entries
    total: int

    @property
    def deciding_causes(self) -> set[str]:
        """The causes of the steps that decide the order of the heading and any neighbour."""
        reasons = (r for beside in self.before + self.after for r in beside.decision.reasons)
        return {reason.taken.step.why.cause for reason in reasons if reason.taken}


class Standing(NamedTuple):
    found: SearchResult
    position: Position
    misfiling: Displacement | None
    belongs: Position | None  # if it is misfiled
    target: Position | None = None  # of the heading that it leads to, or that files in its place

    @property
    def is_there(self) -> bool:
        """Whether the catalog has an entry for the heading."""
        return self.found.own is not None and self.found.own.written.first.makes_entry


class Shelf:
    """Finds the neighbours of entries in a catalog. `code` is the library's filing code."""

    def __init__(self, lookup: Lookup, reach: int, order: Order, code: Order) -> None:
        self._lookup, self._reach, self._order, self._code = lookup, reach, order, code

    def standing(
        self, found: SearchResult, misfiling: Displacement | None, *, follow: bool
    ) -> Standing:
        """`follow`: also find the place of the heading that this one leads to."""
        entry = found.question.entry
        position = self._position(entry, self._around(entry))
        if entry.listed_in and not position.same:
            # A pasted field is there only if the index has it where the catalog's own field is.
            found = found._replace(own=None)
        target = found.question.target if follow and found.own and not entry.listed_in else None
        target_position = target and self._position(target, self._around(target))
        standing = Standing(found, position, misfiling, None, target_position)
        if misfiling is None:
            return standing
        place = self._around(misfiling.proposed)
        if standing.is_there:
            keys = map(self._order.heading_key, (entry, misfiling.proposed))
            place = _without_own(place, *keys)
        return standing._replace(belongs=self._position(misfiling.proposed, place))

    def _around(self, entry: Entry) -> Surroundings:
        """Fetch one more heading than is shown, because the entry itself may be among them."""
        key = self._order.heading_key(entry)
        return self._lookup.around([key], self._reach + 1, entry.listed_in)[key]

    def _position(self, entry: Entry, place: Surroundings) -> Position:
        own = self._order.explain(entry.without_work())

        given = {(step.why.cause, step.rule) for step in own.steps}
        before = self._side(own, place.before[::-1][: self._reach], given)[::-1]
        after = self._side(own, place.after[: self._reach], given)
        counts = place.preceding, place.total
        return Position(entry.heading, own.files_as, before, place.same, after, *counts)

    def _side(
        self, own: Explanation, nearest_first: list[Neighbour], given: set[tuple[str, str]]
    ) -> list[ExplainedNeighbour]:
        """A reason is given once, and never for a step that the heading's own explanation has."""
        side: list[ExplainedNeighbour] = []
        nearer = None
        for neighbour in nearest_first:
            near = neighbour.entry
            assert near, "the neighbours must be parsed"
            explained = self._order.explain(near.without_work())
            decision = decide(explained, own)
            is_expected = expected_order(near.heading.text, own.files_as) == decision.order
            reasons = [] if is_expected else list(decision.reasons)
            if is_expected and nearer:
                reasons = _surprise_between(explained, nearer)
            is_heading = near._replace(listed_in="").index_name == near.index_name
            ought = compare_keys(*map(self._code.heading_key, (near, own.entry)))
            if is_heading and ought == -decision.order:
                text = "Under {code} it would be on the other side."
                reasons.append(Reason(worded("other-side", text, code=self._code.label)))
            new = [r for r in reasons if not r.is_alphabetical and _sameness(r) not in given]
            given.update(map(_sameness, new))
            # A step that changed the nearer heading is shown beneath that heading.
            if theirs := [r for r in new if r.taken and nearer and r.taken.step in nearer.steps]:
                side[-1] = side[-1]._replace(worth_giving=(*side[-1].worth_giving, *theirs))
                new = [reason for reason in new if reason not in theirs]
            side.append(ExplainedNeighbour(neighbour, decision, tuple(new)))
            nearer = explained
        return side


def _surprise_between(one: Explanation, other: Explanation) -> list[Reason]:
    """Return the reasons for the order of two neighbours, if a reader would reverse it."""
    decision = decide(one, other)
    texts = (without_relators(each.entry.heading).text for each in (one, other))
    is_reversed = decision.order and expected_order(*texts) == -decision.order
    return list(decision.reasons) if is_reversed else []


def _sameness(reason: Reason) -> tuple[str, str]:
    return (reason.taken.step if reason.taken else reason).why.cause, reason.rule


def _without_own(place: Surroundings, old_key: str, new_key: str) -> Surroundings:
    """An entry that moves is not its own neighbour."""

    def remaining(side: list[Neighbour]) -> list[Neighbour]:
        fewer = (near._replace(entries=near.entries - (near.first.key == old_key)) for near in side)
        return [near for near in fewer if near.entries]

    preceding = place.preceding - (old_key < new_key)
    before, after = remaining(place.before), remaining(place.after)
    return place._replace(before=before, after=after, preceding=preceding)


def out_of(standing: Standing, order: Order) -> Outcome:
    """In a catalog, another reading matters only if it moves the heading past a neighbour."""
    position, own = standing.position, order.heading_key(standing.found.question.entry)
    # A heading does not pass its own entries.
    own_entries = standing.found.own.written.times if standing.found.own else 0
    same = position.same if position.same and position.same.entries > own_entries else None
    other_words = other_words_than(standing.found.question.entry, order)

    def outcome(reread: Rereading) -> Message | None:
        key = order.heading_key(reread.entry)
        side = position.before[-1:] if key < own else position.after[:1]
        for near in filter(None, (*(beside.neighbour for beside in side), same)):
            sign = compare_keys(key, near.first.key)
            if key != own and sign != compare_keys(own, key):
                if message := other_words(reread):
                    return message
                way = "with" if not sign else "before" if sign < 0 else "after"
                heading = shortened(near.first.heading.rstrip(".,"))
                return worded(
                    "would-pass", 'it would file {way} "{heading}"', way=way, heading=heading
                )
        return None

    return outcome
