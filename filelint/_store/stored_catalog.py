"""Reading every entry of a catalog from its store, so that the files are parsed only once."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar

from filelint._store.database import Store
from filelint._store.entries import Damage, Read, ReadingTally, work_on_items
from filelint._store.records import StoredRecord, ids_in_order, in_chunks, record_at, total_counts
from filelint._store.workers import map_tasks
from filelint._tables import Tables

R = TypeVar("R")

_SURELY_LONG = 4_000  # records


def read_stored(
    store: Store, work: Callable[[Iterable[Read]], R], tables: Tables, jobs: int | None
) -> Iterator[R]:
    """Yield what `work` makes of each share of the records. It may run in another process."""
    chunks = in_chunks(store, ids_in_order(store))
    tasks = ((store.names[chunk[0].source], chunk) for chunk in chunks)
    is_long = total_counts(store)["listed"] > _SURELY_LONG
    return map_tasks(partial(_work_on_chunk, work, tables), tasks, jobs, is_long=is_long)


def _work_on_chunk(
    work: Callable[[Iterable[Read]], R], tables: Tables, task: tuple[str, list[StoredRecord]]
) -> R:
    file, chunk = task
    result, _ = work_on_items(work, tables, "", file, (record.item() for record in chunk))
    return result


def tally_of(store: Store) -> ReadingTally:
    """Return what a reading of the files would have met with."""
    counts, tally = total_counts(store), ReadingTally()
    tally.records, tally.holdings = counts["listed"], counts["holdings"]
    tally.damaged = counts["incomplete"]
    if tally.damaged:
        tally.damage = store.remembered(
            f"damage {list(store.names.values())}", lambda: _first_damage(store)
        )
    return tally


def _first_damage(store: Store) -> list[Damage]:
    ids = list(ids_in_order(store, "damage"))[: ReadingTally.DAMAGE_KEPT]
    records = (record_at(store, record_id) for record_id in ids)
    found = (Damage.in_item(each.item(), store.names[each.source]) for each in records)
    return list(filter(None, found))
