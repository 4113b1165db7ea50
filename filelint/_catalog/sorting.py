"""A catalog's entries, or its records, in filing order."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from operator import itemgetter
from typing import Any

from filelint._catalog.entries import Catalog, Listed, Read, main_entry
from filelint._catalog.spill import Sorter
from filelint._settings import Settings


@contextmanager
def entries_in_order(catalog: Catalog, settings: Settings) -> Iterator[Iterator[Listed]]:
    """Every entry; those that tie keep the order of the files. All is read before any is given."""
    sorter: Sorter[tuple[Any, ...]] = Sorter(itemgetter(0))
    with sorter:
        for _, rows in catalog.read(partial(_rows, settings), settings.tables):
            sorter.extend(rows)
        yield map(Listed._make, sorter)


def _rows(settings: Settings, reads: Iterable[Read]) -> list[tuple[Any, ...]]:
    # Plain tuples pass between processes several times as fast as named ones.
    key = settings.filing_code().key
    return [
        tuple(read.listed(entry, key(entry.heading, entry.work)))
        for read in reads
        for entry in read.entries
    ]


@contextmanager
def records_in_order(catalog: Catalog, settings: Settings) -> Iterator[Iterator[tuple[int, int]]]:
    """The source's number and the position of each record, in the order of their main entries."""
    numbers = {id(source): number for number, source in enumerate(catalog.sources)}
    sorter: Sorter[tuple[str, int, int]] = Sorter()
    with sorter:
        for source, keyed in catalog.read(partial(_main_keys, settings), settings.tables):
            sorter.extend((key, numbers[id(source)], position) for key, position in keyed)
        yield (place[1:] for place in sorter)


def _main_keys(settings: Settings, reads: Iterable[Read]) -> list[tuple[str, int]]:
    key = settings.filing_code().key
    mains = ((main_entry(read.entries), read.item.position) for read in reads)
    return [(key(entry.heading, entry.work), position) for entry, position in mains]
