"""The entries of a record or row, whichever it is."""

from filelint._headings.from_marc import entries_of
from filelint._headings.heading import TITLES, Entry
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.loose_kinds import settled
from filelint._record import Record, Row
from filelint._tables import Tables


def entries_in(item: Record | Row, tables: Tables) -> list[Entry]:
    if isinstance(item, Record):
        return list(entries_of(item, tables))
    if item.faults and not item.heading.strip():
        return []
    return [entry_of(settled(item, tables), tables)]


def suited_to_index(row: Row, index_name: str, tables: Tables) -> Row:
    """Return the row with the kind or role that the index implies, where it gives none."""
    if index_name == "subject":
        return row._replace(role=row.role or "subject")
    if not index_name or row.kind or row.role.startswith("subject"):
        return row
    if index_name == "title":
        return row._replace(kind="title")
    if entry_of(row, tables).heading.kind in (*TITLES, "topic"):
        return row._replace(kind="surname" if "," in row.heading else "corporate")
    return row
