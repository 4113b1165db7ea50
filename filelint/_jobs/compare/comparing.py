"""What moves when a catalog goes from one code, set of options or system to another.

with comparison_of(catalog, old, new) as comparison:
    for group in comparison.groups:
        for heading in islice(group.headings(), 5): ...
"""

from array import array
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._jobs.compare.causes import Accounted, causes_of, told_in_full
from filelint._jobs.compare.sides import sides_of
from filelint._jobs.sort.rearrangement import Rearrangement
from filelint._orders.reasons.difference import Difference, MoveCause
from filelint._settings import Settings
from filelint._store.entries import Catalog, Listed, Read
from filelint._store.handles import Handles
from filelint._store.records import NewRecord, new_record
from filelint._store.spill import Sorter, Spool

_MOVES_HELD = 4000  # for each rule

_Keys = tuple[str, str, str]  # the index, if each is compared by itself; the old key; the new key


class _Moving(NamedTuple):
    place: int  # in the old order
    cause: MoveCause
    difference: Difference | None


class Mover(NamedTuple):
    """What moves some entries: a code's rule, or a system's step."""

    code: str  # or system: of the two, the one that has it
    rule: str
    topic: str  # as in a MoveCause
    index_name: str


class Between(NamedTuple):
    """An entry's neighbours. There is none at either end of the catalog, or of an index."""

    follows: Listed | None
    precedes: Listed | None


class Move(NamedTuple):
    entry: Listed  # no Listed here has its key
    old: Between
    new: Between
    passes: Listed  # the nearest entry that stays and changes sides with it
    difference: Difference  # why each side orders those two as it does
    labels: tuple[str, str]  # old and new, as a Comparison names them


class MovedHeading(NamedTuple):
    """The entries under one heading that move."""

    move: Move  # the first of its rule; the neighbours are the nearest that stay
    entries: int
    together: bool  # they all go to one place
    other_rules: dict[Mover, int]  # those that move some of them, besides the one that moves most


class _Orders:
    """The two orders. It fetches and words a move only when that is asked for."""

    def __init__(self, catalog: Catalog, old: Settings, new: Settings, store: Handles) -> None:
        self._old, self._new, self._store, self._jobs = old, new, store, catalog.jobs
        self.sides = sides_of(old, new)
        self._handle_at, self._index_starts, self.change = _both_orders(catalog, old, new, store)

    def accounted(self, *, in_full: bool) -> Iterator[tuple[int, Accounted]]:
        change, handle_at = self.change, self._handle_at
        pairs = ((handle_at[place], handle_at[change.passed(place)]) for place in change.moving())
        causes = causes_of(pairs, self._store, self._old, self._new, self._jobs, in_full=in_full)
        return zip(change.moving(), causes, strict=True)

    def mover_of(self, accounted: Accounted) -> Mover:
        cause = accounted.cause
        order = self.sides.old if cause.side == "old" else self.sides.new
        return Mover(order.name, cause.rule, cause.topic, accounted.index_name)

    def move(self, moving: _Moving, *, among_staying: bool = False) -> Move:
        change, store, place = self.change, self._store, moving.place
        own, passed = self._handle_at[place], self._handle_at[change.passed(place)]
        difference = moving.difference or told_in_full(
            (own, passed), moving.cause, store, self._old, self._new
        )
        was = change.origin if among_staying else change.old_neighbours
        now = change.destination if among_staying else change.new_neighbours
        old, new = self._between(place, was(place)), self._between(place, now(place))
        labels = self.sides.old.label, self.sides.new.label
        return Move(store.listed(own), old, new, store.listed(passed), difference, labels)

    def _between(self, own: int, places: tuple[int | None, int | None]) -> Between:
        def listed(place: int | None) -> Listed | None:
            starts = self._index_starts
            if place is None or bisect_right(starts, place) != bisect_right(starts, own):
                return None
            return self._store.listed(self._handle_at[place])

        return Between(*map(listed, places))


class MovesOfRule:
    """What one rule moves, in the old order."""

    def __init__(self, rule: Mover, orders: _Orders, stack: ExitStack) -> None:
        self.rule, self._orders = rule, orders
        self._moving = stack.enter_context(Spool[_Moving](_MOVES_HELD))
        self._headings = stack.enter_context(
            Spool[tuple[_Moving, int, bool, dict[Mover, int]]](_MOVES_HELD)
        )

    def add(self, moving: _Moving) -> None:
        self._moving.add(moving)

    def add_heading(
        self, first: _Moving, entries: int, together: bool, other_rules: dict[Mover, int]
    ) -> None:
        self._headings.add((first, entries, together, other_rules))

    @property
    def entries(self) -> int:
        return len(self._moving)

    @property
    def heading_count(self) -> int:
        return len(self._headings)

    def moves(self) -> Iterator[Move]:
        return (self._orders.move(moving) for moving in self._moving)

    def headings(self) -> Iterator[MovedHeading]:
        """Those of which no other rule moves more entries: so a heading is listed once."""
        for moving, *rest in self._headings:
            yield MovedHeading._make([self._orders.move(moving, among_staying=True), *rest])


class Comparison(NamedTuple):
    old: str  # a system, or a code with any options that were chosen: ala1942 with umlaut=expand
    new: str
    total: int  # entries
    moved: int
    groups: list[MovesOfRule]  # the largest first
    index_name: str  # if only one was compared
    evidence: tuple[str, ...]  # for each system, how far its description can be trusted
    left_out: list[tuple[str, int]]  # the entries that are not on both sides, by the reason


@contextmanager
def comparison_of(
    catalog: Catalog, old: Settings, new: Settings, *, in_full: bool = False
) -> Iterator[Comparison]:
    """The fewest entries that must move. Entries that tie under either code never force a move.

    `in_full`: every reason will be wanted, and so is worded at once, on every core.
    """
    with ExitStack() as stack:
        orders = _Orders(
            catalog, old, new, stack.enter_context(closing(Handles(sides_of(old, new).entries)))
        )
        groups: dict[Mover, MovesOfRule] = {}
        for _, heading in groupby(_numbered(orders.accounted(in_full=in_full)), itemgetter(0)):
            counts, firsts, together = Counter[Mover](), dict[Mover, _Moving](), True
            goal = None
            for _, place, accounted in heading:
                moving = _Moving(place, accounted.cause, accounted.difference)
                rule, destination = orders.mover_of(accounted), orders.change.destination(place)
                if rule not in groups:
                    groups[rule] = MovesOfRule(rule, orders, stack)
                groups[rule].add(moving)
                counts[rule] += 1
                firsts.setdefault(rule, moving)
                together, goal = together and goal in (None, destination), destination
            (chief, _), *others = counts.most_common()
            groups[chief].add_heading(firsts[chief], counts.total(), together, dict(others))
        largest = sorted(groups.values(), key=lambda group: -group.entries)
        moved = sum(group.entries for group in largest)
        both = orders.sides.old, orders.sides.new
        yield Comparison(
            old=both[0].label,
            new=both[1].label,
            total=len(orders.change),
            moved=moved,
            groups=largest,
            index_name=old.index_name,
            evidence=tuple(order.evidence for order in both if order.evidence),
            left_out=catalog.tally.left_out.most_common(),
        )


def _numbered(moves: Iterable[tuple[int, Accounted]]) -> Iterator[tuple[int, int, Accounted]]:
    """Put a heading's number before each move. Entries that file or read alike share a number."""
    number, texts, last_key, last_index = 0, set[str](), None, ""
    for place, accounted in moves:
        text = accounted.heading.rstrip(".,")
        if accounted.index_name != last_index or (accounted.key != last_key and text not in texts):
            number, texts = number + 1, set()
        texts.add(text)
        last_key, last_index = accounted.key, accounted.index_name
        yield number, place, accounted


def _both_orders(
    catalog: Catalog, old: Settings, new: Settings, store: Handles
) -> tuple["array[int]", list[int], Rearrangement]:
    """The handles in the old order, where each index starts, and the handles' rearrangement.

    Each order settles the other's ties.
    """
    old_order: Sorter[tuple[str, str, str, int]] = Sorter()
    new_order: Sorter[tuple[str, str, int]] = Sorter()
    handle_at, starts = array("q"), dict[str, int]()
    with new_order:
        with old_order:
            for source, (records, left_out) in catalog.read(partial(_keyed, old, new), old.tables):
                catalog.tally.left_out += left_out
                handles = store.add(source.name, [record for record, _ in records])
                for (_, keys), own in zip(records, handles, strict=True):
                    numbered = zip(keys, own, strict=False)
                    old_order.extend((*each, handle) for each, handle in numbered)
            for place, (index, _, new_key, handle) in enumerate(old_order):
                starts.setdefault(index, place)
                handle_at.append(handle)
                new_order.add((index, new_key, place))
        return handle_at, [*starts.values()], Rearrangement(each[-1] for each in new_order)


def _keyed(
    old: Settings, new: Settings, reads: Iterable[Read]
) -> tuple[list[tuple[NewRecord, list[_Keys]]], Counter[str]]:
    sides, left_out = sides_of(old, new), Counter[str]()
    records = []
    for read in reads:
        if entries := sides.shared(read.item, read.entries, left_out):
            keys = [
                (sides.sequence_of(entry), sides.old.place_key(entry), sides.new.place_key(entry))
                for entry in entries
            ]
            records.append((new_record(read.item, []), keys))
    return records, left_out
