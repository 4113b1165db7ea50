"""A catalog's entries, or its records, in filing order: the code's, or that of a system's index."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from operator import itemgetter
from typing import Any, TypeVar

from filelint._jobs.sort.for_people import for_people
from filelint._jobs.sort.indexes import keyed_in
from filelint._jobs.sort.romanizing import rough_scripts_of
from filelint._jobs.sort.subentries import under_its_headings
from filelint._settings import Settings
from filelint._store.entries import Catalog, Listed, Read, ReadingTally, main_entry
from filelint._store.spill import Sorter

T = TypeVar("T")

_ENTRIES_HELD = 300_000  # about 300 MB


@contextmanager
def entries_in_order(catalog: Catalog, settings: Settings) -> Iterator[Iterator[Listed]]:
    """The entries as people read them: a heading once for a record, and without its relators."""
    with written_in_order(catalog, settings, tuple, every=False) as rows:
        yield map(Listed._make, rows)


@contextmanager
def written_in_order(
    catalog: Catalog, settings: Settings, write: Callable[[tuple[Any, ...]], T], every: bool = True
) -> Iterator[Iterator[T]]:
    """What `write` makes of each Listed's members, in the worker that read it.

    Entries that tie keep the order of the files. All is read before any is given.
    """
    with Sorter[tuple[str, T]](itemgetter(0), _ENTRIES_HELD) as sorter:
        work = partial(_keyed, settings, write, every)
        for _, (rows, tally) in catalog.read(work, settings.tables):
            sorter.extend(rows)
            catalog.tally.left_out += tally.left_out
            catalog.tally.rough_scripts |= tally.rough_scripts
        yield map(itemgetter(1), sorter)


def _keyed(
    settings: Settings, write: Callable[[tuple[Any, ...]], T], every: bool, reads: Iterable[Read]
) -> tuple[list[tuple[str, T]], ReadingTally]:
    order = settings.order()
    rows: list[tuple[str, T]] = []
    tally = ReadingTally()
    for read in reads:
        keyed = keyed_in(order, read)
        if reasons := order.left_out(read.item, keyed.read.entries):
            tally.left_out.update(map(str, reasons))
        tally.rough_scripts |= rough_scripts_of(keyed.read.entries, order)
        if not every:
            keyed = for_people(keyed, by_key=not order.has_dictionary_order)
        keyed = under_its_headings(keyed, order, indented=not every)
        if keyed.keys:
            rows += zip(keyed.sort_keys, map(write, keyed.read.rows(keyed.keys)), strict=True)
    return rows, tally


@contextmanager
def records_in_order(catalog: Catalog, settings: Settings) -> Iterator[Iterator[tuple[int, int]]]:
    """The source's number and the position of each record, in the order of their main entries.

    In one index, a record goes by its first entry there; those that have none come last.
    """
    numbers = {id(source): number for number, source in enumerate(catalog.sources)}
    sorter: Sorter[tuple[str, int, int]] = Sorter()
    with sorter:
        for source, (keyed, rough) in catalog.read(partial(_main_keys, settings), settings.tables):
            catalog.tally.rough_scripts |= rough
            sorter.extend((key, numbers[id(source)], position) for key, position in keyed)
        yield (place[1:] for place in sorter)


def _main_keys(settings: Settings, reads: Iterable[Read]) -> tuple[list[tuple[str, int]], set[str]]:
    """Return each record's key and position, and the scripts that were romanized roughly."""
    order = settings.order() if settings.index_name else settings.filing_code()
    keys: list[tuple[str, int]] = []
    rough: set[str] = set()
    for read in reads:
        entries = order.entries(read.item, read.entries)[:1]
        if not settings.index_name:
            entries = [main_entry(read.entries)]
        key = "0" + order.sort_key(entries[0]) if entries else "1"
        keys.append((key, read.item.position))
        rough |= rough_scripts_of(entries, order)
    return keys, rough
