"""The headings that stand nearest to given keys in a catalog, found in one pass with no index.

Memory depends on how many keys are asked about, and not on the size of the catalog.
"""

from bisect import bisect_left
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import accumulate, islice
from typing import NamedTuple

from filelint._headings.heading import Entry
from filelint._settings import Settings
from filelint._store.entries import Catalog, Listed, Read


class Neighbour(NamedTuple):
    """One heading of the catalog, whatever works stand beneath it."""

    first: Listed  # its first entry in the files; the key is that of the heading alone
    entries: int
    entry: Entry | None = None  # the same entry, if it was looked up in an index


class Surroundings(NamedTuple):
    before: list[Neighbour]  # in filing order, so the nearest is last
    same: Neighbour | None  # the catalog's own heading with this very key
    after: list[Neighbour]
    preceding: int  # how many entries file before the key
    total: int


class _Stretch:
    """The entries at one of the keys, or between two: how many, and the headings at each end."""

    def __init__(self) -> None:
        self.count = 0
        self.ends: dict[str, Neighbour] = {}

    def add(self, neighbour: Neighbour) -> None:
        known = self.ends.get(neighbour.first.key)
        merged = known._replace(entries=known.entries + neighbour.entries) if known else neighbour
        self.ends[neighbour.first.key] = merged

    def trim(self, reach: int) -> None:
        self.ends = {key: self.ends[key] for key in _outermost(self.ends, reach)}


def _outermost(keys: Iterable[str], reach: int) -> list[str]:
    ordered = sorted(keys)
    del ordered[reach:-reach]
    return ordered


def surroundings(
    catalog: Catalog, settings: Settings, keys: Iterable[str], reach: int = 3
) -> dict[str, Surroundings]:
    """For each key, as `code.key(heading)` gives it, the `reach` headings on either side."""
    targets = sorted(set(keys))
    stretches = [_Stretch() for _ in range(2 * len(targets) + 1)]
    work = partial(_nearest, settings, targets, reach)
    for _, found in catalog.read(work, settings.tables):
        for number, count, neighbours in found:
            stretch = stretches[number]
            stretch.count += count
            for neighbour in neighbours:
                stretch.add(neighbour)
            stretch.trim(reach)
    ends = [list(stretch.ends.values()) for stretch in stretches]
    counts = list(accumulate(stretch.count for stretch in stretches))
    return {key: _around(2 * at + 1, ends, counts, reach) for at, key in enumerate(targets)}


def _around(at: int, ends: list[list[Neighbour]], counts: list[int], reach: int) -> Surroundings:
    earlier = (each for number in range(at - 1, -1, -1) for each in reversed(ends[number]))
    later = (each for number in range(at + 1, len(ends)) for each in ends[number])
    before, after = list(islice(earlier, reach))[::-1], list(islice(later, reach))
    return Surroundings(before, next(iter(ends[at]), None), after, counts[at - 1], counts[-1])


def _nearest(
    settings: Settings, targets: Sequence[str], reach: int, reads: Iterable[Read]
) -> list[tuple[int, int, list[Neighbour]]]:
    """Of each stretch that a batch reaches: its number, the entries in it, and its ends."""
    stretches: dict[int, dict[str, list[tuple[Read, Entry]]]] = {}
    key_of = settings.filing_code().key
    for read in reads:
        for entry in read.entries:
            at = bisect_left(targets, key := key_of(entry.heading))
            number = 2 * at + (at < len(targets) and targets[at] == key)
            stretches.setdefault(number, {}).setdefault(key, []).append((read, entry))

    def neighbour(key: str, entries: list[tuple[Read, Entry]]) -> Neighbour:
        read, entry = entries[0]
        return Neighbour(read.listed(entry, key), len(entries))

    return [
        (
            number,
            sum(map(len, headings.values())),
            [neighbour(key, headings[key]) for key in _outermost(headings, reach)],
        )
        for number, headings in stretches.items()
    ]
