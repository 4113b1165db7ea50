"""The entries of one index with their keys, under a filing code or in a catalog system."""

from collections import Counter
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from filelint._orders.systems.entries import entries_in_index, index_of
from filelint._orders.systems.system import Index
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Read
from filelint._tables import Tables


class Keyed(NamedTuple):
    read: Read  # with only those of its entries that are in the index
    keys: list[str]
    places: list[str]  # what to sort on: a key, and whatever breaks its ties


# It counts in `left_out`, by the reason, whatever one would look for in the index in vain.
Keying = Callable[[Read, Counter[str]], Keyed]


def keying(settings: Settings) -> Keying:
    if index := settings.system_index():
        return partial(_in_system, index, settings.tables)
    key, name = settings.filing_code().key, settings.index_name

    def under_code(read: Read, left_out: Counter[str]) -> Keyed:
        if name:
            read = read._replace(entries=[e for e in read.entries if index_of(e) == name])
        keys = [key(entry.heading, entry.work) for entry in read.entries]
        return Keyed(read, keys, keys)

    return under_code


def _in_system(index: Index, tables: Tables, read: Read, left_out: Counter[str]) -> Keyed:
    found = entries_in_index(read.item, index, tables)
    left_out.update(why_left_out(read.item, index, bool(found)))
    keys = [index.key(each.indexed) for each in found]
    places = [
        f"{index.place(key)}\0{index.tie(each.indexed) if index.tie else ''}"
        for key, each in zip(keys, found, strict=True)
    ]
    return Keyed(read._replace(entries=[each.entry for each in found]), keys, places)


def why_left_out(item: Record | Row, index: Index, has_entries: bool) -> list[str]:
    if isinstance(item, Row):
        return [] if has_entries else [f"Such a heading has no place in {index.title}."]
    if item.is_authority:
        return [f"What {index.system} does with an authority record is not known."]
    if not (has_entries or index.is_browse):
        return [f"The record has nothing to file under in {index.title}."]
    return list(filter(None, map(index.omits, item.fields)))
