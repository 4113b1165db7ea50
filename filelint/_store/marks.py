"""Which headings have findings, kept so that a list can show them without a new check."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from filelint._record import Cell, Row
from filelint._store.database import Store
from filelint._store.listing import StoredHeading, among
from filelint._store.records import record_at


class Mark(NamedTuple):
    severity: str
    rule: str


class MarkedField(NamedTuple):
    source: int
    position: int
    field_number: int
    severity: str
    rule: str
    cell: str  # The headings of a table's row share its position: see `cell_of`.


def cell_of(cell: Cell | None, heading: str) -> str:
    """Return what tells a heading from the others in its row of a table."""
    return ascii((cell, heading)) if cell else ""


def _cell_at(store: Store, record_id: int) -> str:
    item = record_at(store, record_id).item()
    return cell_of(item.cell, item.heading) if isinstance(item, Row) else ""


def keep_marks(store: Store, signature: str, marked: Callable[[], Iterable[MarkedField]]) -> None:
    """Mark the headings of these fields, unless that is already done under this signature."""
    if store.recall("marks") == signature:
        return
    store.define("cell_at", partial(_cell_at, store))
    with store.transaction():
        store.write("INSERT OR IGNORE INTO marked_fields VALUES (?, ?, ?, ?, ?, ?)", marked())
        store.rows(
            "INSERT INTO marked_uses SELECT id, field, severity, rule FROM records "
            "CROSS JOIN marked_fields USING (source, position) "
            "WHERE cell = '' OR cell = cell_at(id)"
        )
        store.rows("DELETE FROM marks")
        store.rows(
            "INSERT OR IGNORE INTO marks SELECT heading, severity, rule FROM uses "
            "CROSS JOIN marked_uses USING (record, field)"
        )
        store.rows("DELETE FROM marked_fields")
        store.rows("DELETE FROM marked_uses")
        store.remember("marks", signature)


def marks_of(store: Store, headings: Iterable[StoredHeading]) -> list[Mark]:
    sql = f"SELECT DISTINCT severity, rule FROM marks WHERE {among(headings)} ORDER BY rule"
    return [Mark(*row) for row in store.rows(sql)]
