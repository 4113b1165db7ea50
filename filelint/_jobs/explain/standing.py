"""Where a heading stands in a catalog, and where it belongs if it is misfiled."""

from collections.abc import Mapping
from typing import NamedTuple

from filelint._headings.heading import Entry, Heading
from filelint._jobs.explain.faults import Misfiling
from filelint._jobs.explain.guesses import Outcome
from filelint._jobs.explain.neighbours import Neighbour, Surroundings
from filelint._jobs.explain.search import Found
from filelint._orders.codes.code import Code
from filelint._orders.reasons.decision import decide


class Placed(NamedTuple):
    """A heading of the catalog, and why it is on its side of the one that is explained."""

    neighbour: Neighbour
    why: str
    rule: str


class Position(NamedTuple):
    """One place in a catalog."""

    heading: Heading
    files_as: str
    before: list[Placed]  # in filing order
    same: Neighbour | None  # the catalog's own heading, if one files exactly alike
    after: list[Placed]
    preceding: int  # entries
    total: int


class Standing(NamedTuple):
    found: Found
    position: Position
    misfiling: Misfiling | None
    belongs: Position | None  # if it is misfiled

    @property
    def is_there(self) -> bool:
        """Whether the catalog has an entry for the heading."""
        return self.found.own is not None and self.found.own.written.first.makes_entry


def standing_of(
    found: Found,
    misfiling: Misfiling | None,
    around: Mapping[str, Surroundings],
    reach: int,
    code: Code,
) -> Standing:
    """`around` must reach one heading further than is shown."""
    heading = found.question.heading
    key = code.key(heading)
    standing = Standing(found, _position(heading, around[key], reach, code), misfiling, None)
    if misfiling is None:
        return standing
    right = code.key(misfiling.proposed)
    place = without_own(key, right, around[right]) if standing.is_there else around[right]
    return standing._replace(belongs=_position(misfiling.proposed, place, reach, code))


def without_own(left: str, key: str, place: Surroundings) -> Surroundings:
    """An entry that moves is no neighbour of itself."""

    def remaining(side: list[Neighbour]) -> list[Neighbour]:
        fewer = (near._replace(entries=near.entries - (near.first.key == left)) for near in side)
        return [near for near in fewer if near.entries]

    before, after = remaining(place.before), remaining(place.after)
    return place._replace(before=before, after=after, preceding=place.preceding - (left < key))


def _position(heading: Heading, place: Surroundings, reach: int, code: Code) -> Position:
    own = code.explain(Entry(heading))
    before, same, after, preceding, total = place

    def placed(neighbour: Neighbour) -> Placed:
        assert neighbour.entry, "the neighbours must be parsed"
        _, why, rule = decide(code.explain(neighbour.entry.without_work()), own)
        return Placed(neighbour, why, rule)

    sides = list(map(placed, before[-reach:])), same, list(map(placed, after[:reach]))
    return Position(heading, own.files_as, *sides, preceding, total)


def out_of(place: Surroundings, heading: Heading, code: Code) -> Outcome:
    """In a catalog, only a place among other neighbours is another answer."""
    own = code.key(heading)

    def outcome(reread: Entry) -> str:
        key = code.key(reread.heading)
        if key == own:
            return ""
        earlier, later = (*place.before[-1:], place.same), (*place.after[:1], place.same)
        for near in filter(None, earlier if key < own else later):
            if key == near.first.key:
                return f'it would file with "{near.first.heading.rstrip(".,")}"'
            if (key < near.first.key) == (key < own):
                way = "before" if key < own else "after"
                return f'it would file {way} "{near.first.heading.rstrip(".,")}"'
        return ""

    return outcome
