"""The fewest things that must move to turn one order into another.

Things are known by their places in the old order, from 0. It takes some 20 bytes for each.
"""

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator


class Rearrangement:
    def __init__(self, new_order: Iterable[int], staying: "array[int] | None" = None) -> None:
        """`staying`: the things that keep their places, if that is already settled."""
        self._new_order = array("i", new_order)
        self._new_place = array("i", self._new_order)
        for place, thing in enumerate(self._new_order):
            self._new_place[thing] = place
        self._staying = staying or longest_rising(self._new_order)
        self._staying_places = array("i", (self._new_place[thing] for thing in self._staying))

    def __len__(self) -> int:
        return len(self._new_order)

    def moving(self) -> Iterator[int]:
        """In the old order."""
        start = 0
        for thing in self._staying:
            yield from range(start, thing)
            start = thing + 1
        yield from range(start, len(self))

    def old_neighbours(self, thing: int) -> tuple[int | None, int | None]:
        return thing - 1 if thing else None, thing + 1 if thing + 1 < len(self) else None

    def new_neighbours(self, thing: int) -> tuple[int | None, int | None]:
        place = self._new_place[thing]
        return _at(self._new_order, place - 1), _at(self._new_order, place + 1)

    def origin(self, thing: int) -> tuple[int | None, int | None]:
        """The two things that stay, between which a moving one stood."""
        gap = bisect_left(self._staying, thing)
        return _at(self._staying, gap - 1), _at(self._staying, gap)

    def destination(self, thing: int) -> tuple[int | None, int | None]:
        """The two things that stay, between which a moving one belongs."""
        gap = bisect_left(self._staying_places, self._new_place[thing])
        return _at(self._staying, gap - 1), _at(self._staying, gap)

    def passed(self, thing: int) -> int:
        """The first staying thing that a moving one goes past. Were there none, it could stay."""
        old = bisect_left(self._staying, thing)
        new = bisect_left(self._staying_places, self._new_place[thing])
        return self._staying[old if new > old else old - 1]

    def last_passed(self, thing: int) -> int:
        """The last staying thing that a moving one goes past, beside which it comes to rest."""
        old = bisect_left(self._staying, thing)
        new = bisect_left(self._staying_places, self._new_place[thing])
        return self._staying[new - 1 if new > old else new]


def _at(things: "array[int]", place: int) -> int | None:
    return things[place] if 0 <= place < len(things) else None


def longest_rising(numbers: "array[int]") -> "array[int]":
    """A longest rising subsequence of a permutation, by patience sorting."""
    ends = array("i")  # for each length, the least number that ends a subsequence so long
    previous = array("i", numbers)
    for number in numbers:
        length = len(ends) if ends and number > ends[-1] else bisect_left(ends, number)
        previous[number] = ends[length - 1] if length else -1
        if length == len(ends):
            ends.append(number)
        else:
            ends[length] = number
    for length in range(len(ends) - 1, 0, -1):
        ends[length - 1] = previous[ends[length]]
    return ends
