"""The entries that a record, or a typed heading, makes in one index of a system."""

from collections.abc import Sequence

from filelint._headings.articles.judgment import find_article
from filelint._headings.entries import suited_to_index
from filelint._headings.from_marc import heading_of, work_of
from filelint._headings.heading import Entry
from filelint._headings.marc_fields import definition, language_of
from filelint._headings.typed.from_text import entry_of, field_of
from filelint._headings.typed.loose_kinds import settled
from filelint._headings.typed.pasted import pasted_field
from filelint._orders.systems.index import SystemIndex
from filelint._record import Field, Record, Row
from filelint._tables import Tables

_LARGEST_INDICATOR = 9


def record_entries(
    record: Record, index: SystemIndex, parsed: Sequence[Entry], tables: Tables
) -> list[Entry]:
    """`parsed` has the record's entries under a filing code. Most of them can be used again."""
    by_field = {entry.field: entry for entry in parsed if entry.index_name == index.name}
    entries = (
        by_field.get(field) or _extra_entry(field, record, index, tables)
        for field in index.fields(record)
    )
    return [entry._replace(record=record, listed_in=index.name) for entry in entries]


def _extra_entry(field: Field, record: Record, index: SystemIndex, tables: Tables) -> Entry:
    """Return an entry that no filing code makes, such as that for a 653 or a 245 $c."""
    defined = definition(field.tag) or definition("650")
    assert defined is not None
    heading = heading_of(field, defined, language_of(record), tables)
    if field.tag == "245" and index.name == "author":
        heading = heading._replace(text=field.first("c").strip())
    return Entry(heading, work_of(record, tables), field.tag, field.line, field)


def typed_entry(row: Row, index_name: str, tables: Tables) -> Entry:
    """Return the row's entry, with the field and record that a cataloger would make of it."""
    row = settled(row, tables)
    if pasted_field(row.heading):
        entry, field = entry_of(row, tables), field_of(row, tables)[0]
    else:
        row = suited_to_index(row, index_name, tables)
        entry = entry_of(row, tables)
        field = _coded(field_of(row, tables)[0], entry, tables)
    fields = [field]
    if (title := entry.work.title) and field.tag != "245":
        proper = Field.of("245", "00", [("a", title.text)])
        fields.append(with_count(proper, title.language, tables))
    return entry._replace(field=field, record=Record("", fields), listed_in=index_name)


def _coded(field: Field, entry: Entry, tables: Tables) -> Field:
    """Add the coding that only a system needs: a nonfiling indicator, or a place's own tag."""
    heading = entry.heading
    if field.tag == "610" and heading.kind == "place" and not (field.first("b") or heading.title):
        return field._replace(tag="651", indicators=" 4")
    return with_count(field, heading.language, tables) if field.tag == "245" else field


def with_count(field: Field, language: str, tables: Tables) -> Field:
    """Return the 245 of a typed title, with the nonfiling indicator that its first word needs."""
    article = find_article(field.first("a"), language, tables)
    count = article.length if article and not article.files else 0
    return field._replace(indicators=f"0{count if count <= _LARGEST_INDICATOR else 0}")
