"""The entries of a record or row, whichever it is."""

from filelint._headings.entry_fields import entry_fields
from filelint._headings.from_marc import entries_of, heading_of
from filelint._headings.heading import NO_WORK, TITLES, Entry
from filelint._headings.marc_fields import definition, language_of, linked_tag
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


def unlisted_entries_in(item: Record | Row, tables: Tables) -> list[Entry]:
    """Return the headings that make no entry, such as a 240 or an 880 beside its partner."""
    if isinstance(item, Row):
        return []
    listed = {field.number for field, _ in entry_fields(item, tables)}
    language, entries = language_of(item), []
    for field in item.fields:
        if field.number not in listed and (
            defined := definition(linked_tag(field), item.is_authority)
        ):
            heading = heading_of(field, defined, language, tables)
            entries.append(Entry(heading, NO_WORK, field.tag, field.line, field))
    return entries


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
