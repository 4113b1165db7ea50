"""Where a heading stands in a catalog, and where it belongs if it is misfiled."""

from typing import NamedTuple

from filelint._headings.heading import Entry, Heading
from filelint._jobs.explain.faults import Displacement
from filelint._jobs.explain.guesses import Outcome
from filelint._jobs.explain.lookup import Lookup, Neighbour, Surroundings
from filelint._jobs.explain.search import Found
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import compare_keys


class Beside(NamedTuple):
    """A heading of the catalog, and why it is on its side of the one that is explained."""

    neighbour: Neighbour
    why: str
    rule: str


class Position(NamedTuple):
    """One place in a catalog."""

    heading: Heading
    files_as: str
    before: list[Beside]  # in filing order
    same: Neighbour | None  # the catalog's own heading, if one files exactly alike
    after: list[Beside]
    preceding: int  # entries
    total: int


class Standing(NamedTuple):
    found: Found
    position: Position
    misfiling: Displacement | None
    belongs: Position | None  # if it is misfiled

    @property
    def is_there(self) -> bool:
        """Whether the catalog has an entry for the heading."""
        return self.found.own is not None and self.found.own.written.first.makes_entry


class Shelf:
    """Finds the neighbours of entries in a catalog. `code` is the library's filing code."""

    def __init__(self, lookup: Lookup, reach: int, order: Order, code: Order) -> None:
        self._lookup, self._reach, self._order, self._code = lookup, reach, order, code

    def standing(self, found: Found, misfiling: Displacement | None) -> Standing:
        entry = found.question.entry
        position = self._position(entry, self._around(entry))
        if entry.listed_in and not position.same:
            # A pasted field is there only if the index has it where the catalog's own field is.
            found = found._replace(own=None)
        standing = Standing(found, position, misfiling, None)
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

        def placed(neighbour: Neighbour) -> Beside:
            near = neighbour.entry
            assert near, "the neighbours must be parsed"
            order, why, rule = decide(self._order.explain(near.without_work()), own)
            is_heading = near._replace(listed_in="").index_name == near.index_name
            if is_heading and compare_keys(*map(self._code.heading_key, (near, entry))) == -order:
                why += f" Under {self._code.label} it would be on the other side."
            return Beside(neighbour, why, rule)

        before = [placed(neighbour) for neighbour in place.before[-self._reach :]]
        after = [placed(neighbour) for neighbour in place.after[: self._reach]]
        counts = place.preceding, place.total
        return Position(entry.heading, own.files_as, before, place.same, after, *counts)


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

    def outcome(reread: Entry) -> str:
        key = order.heading_key(reread)
        if key == own:
            return ""
        side = position.before[-1:] if key < own else position.after[:1]
        for near in filter(None, (*(placed.neighbour for placed in side), position.same)):
            if key == near.first.key:
                return f'it would file with "{near.first.heading.rstrip(".,")}"'
            if (key < near.first.key) == (key < own):
                way = "before" if key < own else "after"
                return f'it would file {way} "{near.first.heading.rstrip(".,")}"'
        return ""

    return outcome
