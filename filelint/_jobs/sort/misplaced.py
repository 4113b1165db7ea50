"""The fewest lines of a list, or records of a file, that are out of filing order."""

from array import array
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from filelint._headings.heading import Guess
from filelint._headings.typed.readings import Rereading, other_readings
from filelint._jobs.sort.fewest_moves import fewest_moves
from filelint._jobs.sort.rearrangement import Rearrangement
from filelint._jobs.sort.romanizing import rough_scripts_of
from filelint._jobs.sort.subentries import as_subentry, heading_above, line_entries
from filelint._orders.explanation import Reason
from filelint._orders.reasons.decision import decide
from filelint._record import Row
from filelint._settings import Settings
from filelint._store.entries import Catalog, Listed, Read, ReadingTally, main_entry
from filelint._store.handles import Handles
from filelint._store.records import NewRecord, new_record
from filelint._store.spill import Sorter

_AS_GUESSED = Guess("kind", "")


class _Keyed(NamedTuple):
    """The main entry of one line or record."""

    above: int  # the position of the line above it if it is a subentry, or else 0
    key: str
    number: int  # among the entries of its record
    record: NewRecord
    rough_scripts: set[str]


class _Line(NamedTuple):
    key: str
    handle: int


class Misplaced(NamedTuple):
    entry: Listed
    follows: Listed | None  # where it belongs, among the lines that are in order
    precedes: Listed | None
    passes: Listed  # whichever of those two it has to move past
    moves_up: bool
    reasons: tuple[Reason, ...]  # for its order with that line
    rule: str
    code: str
    reread: Guess | None  # the guess about that line which is overruled, since it then fits


def misplaced(catalog: Catalog, settings: Settings) -> Iterator[Misplaced]:
    """Each file is a list of its own, and so are the subentries of each heading.

    Lines that tie may stand in any order, and a typed line wherever a plausible reading puts it.
    """
    batches = catalog.read(partial(_keyed, settings), settings.tables)
    with closing(Handles(lambda item, file: line_entries(item, settings.tables, file))) as store:
        for source, of_file in groupby(batches, itemgetter(0)):
            beneath: dict[int, list[_Line]] = {}
            lines = _outermost(
                source.name, map(itemgetter(1), of_file), store, beneath, catalog.tally
            )
            yield from _misplaced_in(lines, store, settings)
            for subentries in beneath.values():
                yield from _misplaced_in(subentries, store, settings, are_subentries=True)


def _outermost(
    file: str,
    batches: Iterable[list[_Keyed]],
    store: Handles,
    beneath: dict[int, list[_Line]],
    tally: ReadingTally,
) -> Iterator[_Line]:
    """Yield the lines that are no subentries, and gather the others `beneath` their headings."""
    for batch in batches:
        handles = store.add(file, [keyed.record for keyed in batch])
        for keyed, own in zip(batch, handles, strict=True):
            tally.rough_scripts |= keyed.rough_scripts
            line = _Line(keyed.key, own[keyed.number])
            if keyed.above:
                beneath.setdefault(keyed.above, []).append(line)
            else:
                yield line


def _keyed(settings: Settings, reads: Iterable[Read]) -> list[_Keyed]:
    code, keyed = settings.filing_code(), []
    for _, item, entries in reads:
        if not (isinstance(item, Row) and item.is_further):
            entry = main_entry(entries)
            number, record = entries.index(entry), new_record(item, [])
            above = heading_above(item)
            key = code.entry_key(as_subentry(entry) if above else entry)
            keyed.append(_Keyed(above, key, number, record, rough_scripts_of([entry], code)))
    return keyed


def _misplaced_in(
    lines: Iterable[_Line], store: Handles, settings: Settings, *, are_subentries: bool = False
) -> Iterator[Misplaced]:
    code = settings.filing_code()
    in_order: Sorter[tuple[str, int]] = Sorter()
    handle_at = array("q")
    with in_order:
        for place, (key, handle) in enumerate(lines):
            handle_at.append(handle)
            in_order.add((key, place))
        change = Rearrangement(place for _, place in in_order)

    def readings(place: int) -> list[Rereading]:
        entry = store.entry(handle_at[place])
        others = list(other_readings(entry, code.tables))
        if are_subentries:
            others = [Rereading(guess, as_subentry(other)) for guess, other in others]
        return [Rereading(_AS_GUESSED, entry), *others]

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
        decision = decide(code.explain(store.entry(handle_at[place])), code.explain(other))
        # A step's action is a function, which could not be kept in a temporary file.
        reasons = tuple(reason._replace(taken=None) for reason in decision.reasons)
        follows, precedes = (None if n is None else store.listed(handle_at[n]) for n in nears)
        entry, passes = (store.listed(handle_at[n]) for n in (place, passed))
        reread = guess if passed in taken else None
        why = reasons, decision.rule, code.name
        yield Misplaced(entry, follows, precedes, passes, passed < place, *why, reread)
