"""Bringing a store into step with the files of its catalog.

A file that has not changed is not read. Of a file that has, only the records whose bytes are new
are parsed: libraries export the whole catalog every night, and nearly all of it is the same.
"""

from array import array
from bisect import bisect_left
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import partial
from itertools import compress, groupby, islice, repeat
from operator import itemgetter
from typing import Any, NamedTuple

from filelint._errors import FilelintError
from filelint._formats.batches import Batch, RecordBatch, RowBatch
from filelint._formats.marc.call_numbers import CALL_NUMBER_TAGS
from filelint._formats.paths import Source
from filelint._record import Record, Row
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.files import CatalogFiles, File
from filelint._store.layers import Following, Layer, Parsed
from filelint._store.records import (
    Extras,
    NewRecord,
    add_records,
    count_sources,
    from_sources,
    new_record,
    remove_records,
)
from filelint._store.sources import Plan, ToRead, note_reading
from filelint._store.values import as_bytes, digest_of
from filelint._store.workers import map_batches, map_tasks
from filelint._text.message import Message

_EXTRA_TAGS = CALL_NUMBER_TAGS | {"003", "035"}
_REPLACED_AT_ONCE = 250

_Derivers = Sequence[Callable[[Parsed], Any]]


class Loaded(NamedTuple):
    ids: dict[str, int]  # of the sources that were given, by name
    failures: dict[str, FilelintError]  # by name: the files that could not be read to the end


def load(store: Store, catalog: Catalog, layers: Sequence[Layer], *, is_all: bool = True) -> Loaded:
    """Make the store hold these open sources. Unless they are all, what it holds besides stays."""
    with store.transaction():
        plan = Plan(store)
        ids = {source.name: plan.add_source(source) for source in catalog.sources}
        names = plan.names if is_all else store.names | plan.names
        failures = _carry_out(store, plan.to_read, names, layers, catalog)
    store.give_back_room()
    return Loaded(ids, failures)


def load_files(
    store: Store,
    catalog: CatalogFiles,
    layers: Sequence[Layer],
    files: Sequence[File],
    apart: Collection[str] = (),
) -> None:
    """Make the store hold the listed files. Those `apart`, by their real paths, are not read."""
    with store.transaction():
        plan = Plan(store)
        plan.add_files(catalog, files, apart)
        failures = _carry_out(store, plan.to_read, plan.names, layers, catalog)
    store.give_back_room()
    for error in failures.values():
        catalog.failed(error)


def update_layers(store: Store, layers: Sequence[Layer], catalog: Catalog | CatalogFiles) -> None:
    """Build or update layers from the records that the store holds."""
    with store.transaction():
        following = Following(store, layers, catalog.jobs, catalog.progress)
        following.catch_up()
        following.finish()


def extend_layers(store: Store, layers: Sequence[Layer], most: int) -> int:
    """Add at most so many records to each layer, and return how many still wait.

    The browser page has one thread, which must answer the user between the steps of a long job.
    """
    with store.transaction():
        following = Following(store, layers, 1, None)
        following.catch_up(most)
        following.finish()
    return following.waiting


def replace_records(
    store: Store, changed: Iterable[tuple[int, Record]], layers: Sequence[Layer], jobs: int | None
) -> None:
    """Put records, each given with its source, in place of those at their positions.

    Call it only in a trial, since the store no longer agrees with the files.
    """
    last_old = store.last_id("records")
    following = Following(store, layers, jobs, None)
    following.catch_up()

    def tasks() -> Iterator[tuple[int, Parsed]]:
        for source, same in groupby(changed, itemgetter(0)):
            while records := [record for _, record in islice(same, _REPLACED_AT_ONCE)]:
                yield source, Parsed(store.names[source], records, [[]] * len(records))

    work = partial(_prepared_replacements, following.derivers())
    for source, (records, derived) in map_tasks(work, tasks(), jobs):
        following.add(add_records(store, source, records, [None] * len(records)), derived)
    sql = (
        "SELECT id FROM records WHERE id <= ?1 "
        "AND (source, position) IN (SELECT source, position FROM records WHERE id > ?1)"
    )
    remove_records(store, [record_id for (record_id,) in store.rows(sql, last_old)])
    store.rows("DELETE FROM remembered")
    following.finish()


def remove_from_trial(store: Store, records: Collection[int], layers: Sequence[Layer]) -> None:
    if records:
        following = Following(store, layers, 1, None)
        following.catch_up()
        remove_records(store, records)
        store.rows("DELETE FROM remembered")
        following.finish()


def digests_in(batch: Batch) -> list[int | None]:
    """Return a number for each record that stays the same as long as it would be read the same."""
    if isinstance(batch, RowBatch):
        return [digest_of(as_bytes(repr(row))) for row in batch.rows]
    if not isinstance(batch, RecordBatch):
        return [None] * len(list(batch.records()))  # They are in memory, and have no bytes.
    reading = ascii((batch.format, batch.encoding)).encode()
    digests: list[int | None] = [digest_of(reading + raw) for raw in batch.stored]
    if batch.ending:
        digests[-1] = None  # It carries the fault of a file that is cut short.
    return digests


def _carry_out(
    store: Store,
    to_read: list[ToRead],
    names: dict[int, str],
    layers: Sequence[Layer],
    catalog: Catalog | CatalogFiles,
) -> dict[str, FilelintError]:
    ranks = dict(store.rows("SELECT id, rank FROM sources"))
    dropped = [source for source in ranks if source not in names]
    moved = [(rank, source) for rank, source in enumerate(names) if ranks[source] != rank]
    store.write("UPDATE sources SET rank = ? WHERE id = ?", moved)
    store.names = names
    following = Following(store, layers, catalog.jobs, catalog.progress)
    following.catch_up()
    failures = {}
    if to_read or dropped:
        earlier = _EarlierRecords(store, [*dropped, *(each.id for each in to_read)])
        failures = _read(store, to_read, earlier, following, catalog)
        remove_records(store, earlier.unclaimed())
        store.write("DELETE FROM sources WHERE id = ?", zip(dropped))
        count_sources(store, [each.id for each in to_read])
    if to_read or dropped or moved:
        store.rows("DELETE FROM remembered")
    following.finish()
    return failures


class _EarlierRecords:
    """The stored records of the sources that changed. Today's records claim them by digest.

    Two sorted arrays take a tenth of the memory that a dictionary would.
    """

    def __init__(self, store: Store, sources: Collection[int]) -> None:
        self._digests, self._ids = array("q"), array("q")
        self._unknowable: list[int] = []
        sql = f"SELECT digest, id FROM records WHERE {from_sources(sources)} ORDER BY digest, id"
        for digest, record_id in store.rows(sql):
            if digest is None:
                self._unknowable.append(record_id)
            else:
                self._digests.append(digest)
                self._ids.append(record_id)
        self._is_free = bytearray(b"\1") * len(self._ids)

    def claim(self, digest: int | None) -> int | None:
        """Return the id of a stored record with this digest that is not yet claimed, if any."""
        digests = self._digests
        if digest is None or (first := bisect_left(digests, digest)) == len(digests):
            return None
        at = self._is_free.find(1, first) if digests[first] == digest else -1
        if at < 0 or digests[at] != digest:
            return None
        self._is_free[at] = 0
        return self._ids[at]

    def unclaimed(self) -> list[int]:
        return [*self._unknowable, *compress(self._ids, self._is_free)]


def _read(
    store: Store,
    to_read: list[ToRead],
    earlier: _EarlierRecords,
    following: Following,
    catalog: Catalog | CatalogFiles,
) -> dict[str, FilelintError]:
    ids = {id(each.source): each.id for each in to_read}
    waiting_digests: deque[list[int | None]] = deque()
    failures: dict[str, FilelintError] = {}

    def only_new(source: Source, batch: Batch) -> Batch:
        digests = digests_in(batch)
        claimed = list(map(earlier.claim, digests))
        is_new = [record_id is None for record_id in claimed]
        waiting_digests.append(list(compress(digests, is_new)))
        if all(is_new):
            return batch
        _move(store, claimed, ids[id(source)], batch)
        return batch.only(is_new)

    def failed(source: Source, error: FilelintError) -> None:
        failures[source.name] = error

    remarks = {each.id: _noting_remarks(each.source) for each in to_read}
    work, sources = partial(_prepared, following.derivers()), [each.source for each in to_read]
    batches = map_batches(work, sources, catalog.jobs, catalog.progress, failed, only_new)
    for source, (records, derived) in batches:
        digests = waiting_digests.popleft()
        if records:
            following.add(add_records(store, ids[id(source)], records, digests), derived)
    for each in to_read:
        note_reading(store, each, remarks[each.id], each.source.name not in failures)
    return failures


def _move(store: Store, claimed: list[int | None], source: int, batch: Batch) -> None:
    """Note where the records that were recognized now stand."""
    if isinstance(batch, RecordBatch):
        places = list(zip(batch.positions, batch.lines, strict=True))
    else:
        places = [(row.position, row.line) for row in batch.rows]
    store.write(
        "UPDATE records SET source = ?, position = ?, line = ? WHERE id = ?",
        [(source, *place, own) for place, own in zip(places, claimed, strict=True) if own],
    )


def _noting_remarks(source: Source) -> list[str]:
    """Return a list that collects what is said of the source from now on."""
    remarks: list[str] = []
    say = source.remark

    def remark(sentence: str | Message) -> None:
        remarks.append(str(sentence))
        say(sentence)

    source.remark = remark
    return remarks


def _prepared(derivers: _Derivers, file: str, batch: Batch) -> tuple[list[NewRecord], list[Any]]:
    if isinstance(batch, RowBatch):
        return _ready_to_store(derivers, Parsed(file, list(batch.rows), [[]] * len(batch.rows)))
    items: list[Record | Row] = []
    extras: list[Extras] = []
    others = batch.contents_of(_EXTRA_TAGS) if isinstance(batch, RecordBatch) else repeat([])
    # They are taken in step, so that a record's fields are located only once.
    for item, own in zip(batch.records(), others, strict=False):
        items.append(item)
        extras.append(own)
    return _ready_to_store(derivers, Parsed(file, items, extras))


def _prepared_replacements(
    derivers: _Derivers, task: tuple[int, Parsed]
) -> tuple[int, tuple[list[NewRecord], list[Any]]]:
    source, parsed = task
    return source, _ready_to_store(derivers, parsed)


def _ready_to_store(derivers: _Derivers, parsed: Parsed) -> tuple[list[NewRecord], list[Any]]:
    if not parsed.items:
        return [], []
    records = list(map(new_record, parsed.items, parsed.extras))
    return records, [derive(parsed) for derive in derivers]
