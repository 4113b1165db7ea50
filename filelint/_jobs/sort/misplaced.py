"""The fewest lines of a list, or records of a file, that are out of filing order."""

from array import array
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import groupby
from typing import NamedTuple

from filelint._headings.heading import Guess
from filelint._headings.typed.readings import Rereading, other_readings
from filelint._jobs.sort.entry_store import EntryStore, record_to_store
from filelint._jobs.sort.fewest_moves import fewest_moves
from filelint._jobs.sort.rearrangement import Rearrangement
from filelint._jobs.sort.subentries import heading_above
from filelint._orders.reasons.decision import decide
from filelint._record import Row
from filelint._settings import Settings
from filelint._store.entries import Catalog, Listed, Read, main_entry
from filelint._store.spill import Sorter

_Keyed = tuple[str, int, bytes]  # a main entry's key, its number in its record, and the record
_AS_GUESSED = Guess("kind", "")


class Misplaced(NamedTuple):
    entry: Listed
    follows: Listed | None  # where it belongs, among the lines that are in order
    precedes: Listed | None
    passes: Listed  # that one of the two of which it is now on the wrong side
    moves_up: bool
    why: str  # of it and that line
    rule: str
    reread: Guess | None  # the guess about that line which is overruled, since it then fits


def misplaced(catalog: Catalog, settings: Settings) -> Iterator[Misplaced]:
    """Each file is a list of its own, and so are the subentries of each heading.

    Lines that tie may stand in any order, and a typed line wherever a plausible reading puts it.
    """
    batches = catalog.read(partial(_keyed, settings), settings.tables)
    for _, of_file in groupby(batches, lambda batch: id(batch[0])):
        beneath: dict[int, list[_Keyed]] = {}
        lines = (line for _, lines in of_file for line in lines)
        yield from _misplaced_in(_outermost(lines, beneath), settings)
        for subentries in beneath.values():
            yield from _misplaced_in(subentries, settings)


def _outermost(
    lines: Iterable[tuple[int, _Keyed]], beneath: dict[int, list[_Keyed]]
) -> Iterator[_Keyed]:
    for above, line in lines:
        if above:
            beneath.setdefault(above, []).append(line)
        else:
            yield line


def _keyed(settings: Settings, reads: Iterable[Read]) -> list[tuple[int, _Keyed]]:
    """Each main entry, after the position of the line above it if it is a subentry."""
    reads = (read for read in reads if not (isinstance(read.item, Row) and read.item.is_further))
    key = settings.filing_code().key
    mains = ((main_entry(read.entries), read) for read in reads)
    return [
        (
            heading_above(read.item),
            (key(entry.heading, entry.work), read.entries.index(entry), record_to_store(read)),
        )
        for entry, read in mains
    ]


def _misplaced_in(lines: Iterable[_Keyed], settings: Settings) -> Iterator[Misplaced]:
    code = settings.filing_code()
    in_order: Sorter[tuple[str, int]] = Sorter()
    handle_at = array("q")
    with closing(EntryStore(settings.tables)) as store:
        with in_order:
            for place, (key, number, record) in enumerate(lines):
                handle_at.append(store.add(record)[number])
                in_order.add((key, place))
            change = Rearrangement(place for _, place in in_order)

        def readings(place: int) -> list[Rereading]:
            entry = store.entry(handle_at[place])
            return [Rereading(_AS_GUESSED, entry), *other_readings(entry, code.tables)]

        taken: dict[int, int] = {}
        first = next(change.moving(), None)
        if first is not None and store.listed(handle_at[first]).tag is None:  # typed, not MARC
            entries = ([entry for _, entry in readings(place)] for place in range(len(change)))
            keys = ([code.key(entry.heading, entry.work) for entry in each] for each in entries)
            change, taken = fewest_moves(keys)
        for place in change.moving():
            nears = change.destination(place)
            passed = change.last_passed(place)
            guess, other = readings(passed)[taken.get(passed, 0)]
            _, why, rule = decide(code.explain(store.entry(handle_at[place])), code.explain(other))
            follows, precedes = (None if n is None else store.listed(handle_at[n]) for n in nears)
            entry, passes = (store.listed(handle_at[n]) for n in (place, passed))
            reread = guess if passed in taken else None
            yield Misplaced(entry, follows, precedes, passes, passed < place, why, rule, reread)
