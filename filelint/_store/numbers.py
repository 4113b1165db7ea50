"""The layer for `--against`: each record by its numbers, so that a batch can replace it."""

from collections.abc import Callable, Collection, Sequence

from filelint._store.database import Store
from filelint._store.identity import Identity, identity_of, older_forms
from filelint._store.layers import Layer, Parsed
from filelint._store.records import from_sources, ids_in_order, record_at
from filelint._store.values import as_bytes, digest_of

_MOST_CANDIDATES = 50  # records with one number. If there are more, it is the number of a set.


class NumbersLayer(Layer):
    name = signature = "numbers"

    def deriver(self) -> Callable[[Parsed], list[list[int]]]:
        return _numbers_in

    def add(self, store: Store, records: Sequence[int], derived: list[list[int]]) -> None:
        numbered = zip(records, derived, strict=True)
        rows = [(number, record) for record, own in numbered for number in own]
        store.write("INSERT INTO new_numbers VALUES (?, ?)", rows)

    def forget(self, store: Store) -> None:
        store.rows("DELETE FROM numbers WHERE record IN gone")
        store.rows("DELETE FROM new_numbers WHERE record IN gone")

    def finish(self, store: Store, jobs: int | None) -> None:
        store.rows("INSERT OR IGNORE INTO numbers SELECT * FROM new_numbers ORDER BY 1, 2")
        store.rows("DELETE FROM new_numbers")

    def clear(self, store: Store) -> None:
        store.rows("DELETE FROM numbers")


def _numbers_in(parsed: Parsed) -> list[list[int]]:
    return [_numbers_of(each) for each in map(identity_of, parsed.items, parsed.extras)]


def _numbers_of(identity: Identity) -> list[int]:
    return [digest_of(as_bytes(key)) for key in identity.keys]


def replaced_by(store: Store, sources: Collection[int], batch: Collection[int]) -> set[int]:
    """Return the records outside the batch of which these sources have new forms."""
    replaced: set[int] = set()
    for record_id in list(ids_in_order(store, from_sources(sources))):
        new = _identity_at(store, record_id)
        replaced.update(older_forms(new, _candidates(store, new, batch)))
    return replaced


def _identity_at(store: Store, record_id: int) -> Identity:
    record = record_at(store, record_id)
    return identity_of(record.item(), record.extras())


def _candidates(store: Store, new: Identity, batch: Collection[int]) -> dict[int, Identity]:
    sql = (
        "SELECT rank, position, record FROM numbers CROSS JOIN records ON records.id = record "
        "CROSS JOIN sources ON sources.id = source "
        f"WHERE numbers.number = ? AND NOT {from_sources(batch)} LIMIT {_MOST_CANDIDATES + 1}"
    )
    sharing = (sorted(store.rows(sql, number)) for number in _numbers_of(new))
    found = (row for rows in sharing if len(rows) <= _MOST_CANDIDATES for row in rows)
    return {record_id: _identity_at(store, record_id) for _, _, record_id in found}
