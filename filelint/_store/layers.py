"""What jobs derive from the records, and how it is kept in step with them.

A layer follows the records only when a job asks for it. The store notes the last record and the
last removal that each layer has seen, so a layer that has fallen behind does only what is new.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from filelint._record import Record, Row
from filelint._store.database import Store
from filelint._store.records import Extras, StoredRecord, in_chunks
from filelint._store.workers import Progress, map_tasks

# A layer that has missed the removal of more than this share of the records is built anew.
_MOST_MISSED_SHARE = 0.2
_SURELY_LONG = 4_000  # records: so many are worth every core from the start


class Parsed(NamedTuple):
    """Some records of one file, as a layer is given them."""

    file: str
    items: Sequence[Record | Row]
    extras: Sequence[Extras]


class Layer(ABC):
    name: str
    signature: str  # stands for the settings that its rows depend on

    @abstractmethod
    def deriver(self) -> Callable[[Parsed], Any]:
        """Return the function that makes this layer's rows. It may run in another process."""

    @abstractmethod
    def add(self, store: Store, records: Sequence[int], derived: Any) -> None:
        """Take in what the deriver made of the records with these ids."""

    @abstractmethod
    def forget(self, store: Store) -> None:
        """Take out the records in the table `gone`."""

    @abstractmethod
    def finish(self, store: Store, jobs: int | None) -> None:
        """Complete the tables, after all the calls of `add` and `forget`."""

    @abstractmethod
    def clear(self, store: Store) -> None:
        """Delete all the layer's rows."""


class Following:
    """The layers that one loading keeps up to date. Call `catch_up`, then `add`, then `finish`."""

    def __init__(
        self, store: Store, layers: Sequence[Layer], jobs: int | None, progress: Progress | None
    ) -> None:
        self.waiting = 0  # the most records that `catch_up` left for a later time, in any layer
        self._stopped_at: dict[str, int] = {}
        self._store, self._layers, self._jobs, self._progress = store, layers, jobs, progress
        self._changed: set[str] = set()
        self._last_removal: dict[str, int] = {}

    def derivers(self) -> list[Callable[[Parsed], Any]]:
        return [layer.deriver() for layer in self._layers]

    def catch_up(self, most: int | None = None) -> None:
        """Give each layer the stored records that it has not seen, or only so many of them."""
        store = self._store
        for layer in self._layers:
            sql = "SELECT last_record, last_removal FROM layers WHERE name = ? AND signature = ?"
            seen = next(store.rows(sql, layer.name, layer.signature), None)
            if seen is None:
                layer.clear(store)
                self._changed.add(layer.name)
            last_record, last_removal = seen or (0, store.last_id("removals"))
            self._forget(layer, last_record, last_removal)
            self._add_stored(layer, last_record, most)

    def add(self, records: Sequence[int], derived: Sequence[Any]) -> None:
        for layer, own in zip(self._layers, derived, strict=True):
            layer.add(self._store, records, own)
            self._changed.add(layer.name)

    def finish(self) -> None:
        store = self._store
        last_record, last_removal = store.last_id("records"), store.last_id("removals")
        for layer in self._layers:
            self._forget(layer, last_record, self._last_removal[layer.name])
            if layer.name in self._changed:
                layer.finish(store, self._jobs)
                reached = self._stopped_at.get(layer.name, last_record)
                seen = (layer.name, layer.signature, reached, last_removal)
                store.rows("REPLACE INTO layers VALUES (?, ?, ?, ?)", *seen)
        _purge(store, last_removal)

    def _forget(self, layer: Layer, last_record: int, last_removal: int) -> None:
        store = self._store
        self._last_removal[layer.name] = store.last_id("removals")
        if self._last_removal[layer.name] == last_removal:
            return
        store.rows("DELETE FROM gone")
        sql = "INSERT INTO gone SELECT record FROM removals WHERE id > ? AND record <= ?"
        store.rows(sql, last_removal, last_record)
        layer.forget(store)
        self._changed.add(layer.name)

    def _add_stored(self, layer: Layer, last_record: int, most: int | None) -> None:
        store = self._store
        total = store.value("SELECT count(*) FROM records WHERE id > ?", last_record)
        if not total:
            return
        sql = "SELECT id FROM records WHERE id > ? ORDER BY id LIMIT ?"
        rows = store.rows(sql, last_record, most or total)
        chunks = in_chunks(store, (record_id for (record_id,) in rows))
        tasks = ((store.names.get(chunk[0].source, ""), chunk) for chunk in chunks)
        work, done = partial(_derived_from_stored, layer.deriver()), 0
        for records, derived in map_tasks(work, tasks, self._jobs, is_long=total > _SURELY_LONG):
            layer.add(store, records, derived)
            done += len(records)
            if most:
                self._stopped_at[layer.name] = records[-1]
            if self._progress:
                self._progress(done, done / total)
        self.waiting = max(self.waiting, total - done)
        self._changed.add(layer.name)


def _derived_from_stored(
    derive: Callable[[Parsed], Any], task: tuple[str, list[StoredRecord]]
) -> tuple[list[int], Any]:
    file, chunk = task
    parsed = Parsed(file, [each.item() for each in chunk], [each.extras() for each in chunk])
    return [each.id for each in chunk], derive(parsed)


def _purge(store: Store, last_removal: int) -> None:
    """Delete the contents of the removed records that no layer still has to forget."""
    if store.value("SELECT min(id) FROM removals") is None:
        return
    most_missed = store.value("SELECT count(*) FROM records") * _MOST_MISSED_SHARE
    store.rows("DELETE FROM layers WHERE ? - last_removal > ?", last_removal, most_missed)
    forgotten = store.value("SELECT coalesce(min(last_removal), ?) FROM layers", last_removal)
    sql = "DELETE FROM contents WHERE record IN (SELECT record FROM removals WHERE id <= ?)"
    store.rows(sql, forgotten)
    store.rows("DELETE FROM removals WHERE id <= ?", forgotten)
