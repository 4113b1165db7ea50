"""A record's entries in an order, with their keys."""

from typing import NamedTuple

from filelint._orders.order import Order
from filelint._store.entries import Read


class Keyed(NamedTuple):
    read: Read  # with only the entries that it makes in the order
    keys: list[str]  # as they are printed
    sort_keys: list[str]


def keyed_in(order: Order, read: Read) -> Keyed:
    entries = order.entries(read.item, read.entries)
    keys = list(map(order.entry_key, entries))
    return Keyed(
        Read(read.file, read.item, entries), keys, list(map(order.sort_key, entries, keys))
    )
