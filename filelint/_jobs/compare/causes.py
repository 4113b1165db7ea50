"""The cause of each move from one order to another, worked out on every core."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import islice
from typing import NamedTuple

from filelint._jobs.compare.sides import sides_of
from filelint._orders.reasons.difference import Difference, MoveCause
from filelint._settings import Settings
from filelint._store.handles import Handles, Portable, entries_at
from filelint._store.workers import map_tasks

_AT_ONCE = 250  # pairs

_Pair = tuple[int, int]


class Accounted(NamedTuple):
    """One entry that moves."""

    heading: str
    key: str  # of its heading alone, in the old order
    index_name: str  # empty unless each index is compared by itself
    cause: MoveCause
    difference: Difference | None  # if it was asked for in full


def causes_of(
    pairs: Iterable[_Pair],
    store: Handles,
    old: Settings,
    new: Settings,
    jobs: int | None,
    *,
    in_full: bool,
) -> Iterator[Accounted]:
    """Yield the cause for each entry and the one that it passes."""

    def tasks() -> Iterator[tuple[list[_Pair], Portable]]:
        remaining = iter(pairs)
        while some := list(islice(remaining, _AT_ONCE)):
            yield some, store.portable(handle for pair in some for handle in pair)

    for done in map_tasks(partial(_accounted, old, new, in_full), tasks(), jobs):
        yield from done


def told_in_full(
    pair: _Pair, cause: MoveCause, store: Handles, old: Settings, new: Settings
) -> Difference:
    sides = sides_of(old, new)
    sides.differences.forget()
    one, other = map(store.entry, pair)
    return sides.differences.between((one, other), cause)


def _accounted(
    old: Settings, new: Settings, in_full: bool, task: tuple[list[_Pair], Portable]
) -> list[Accounted]:
    pairs, records = task
    sides = sides_of(old, new)
    entry_at = entries_at(records, sides.entries)
    sides.differences.forget()  # Which worker had which task must make no difference.
    accounted = []
    for own, passed in pairs:
        entry = entry_at(own)
        pair = entry, entry_at(passed)
        difference = sides.differences.between(pair) if in_full else None
        cause = difference.cause if difference else sides.differences.cause(pair)
        key, index_name = sides.old.heading_key(entry), sides.sequence_of(entry)
        accounted.append(Accounted(entry.heading.text, key, index_name, cause, difference))
    return accounted
