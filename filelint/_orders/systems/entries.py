"""The entries that a record, or a typed heading, makes in an index."""

from typing import NamedTuple

from filelint._headings.articles.judgment import find_article
from filelint._headings.from_marc import entries_of, heading_of, work_of
from filelint._headings.heading import TITLES, Entry
from filelint._headings.marc_fields import definition, language_of
from filelint._headings.typed.from_text import entry_of, field_of
from filelint._headings.typed.loose_kinds import settled
from filelint._headings.typed.pasted import pasted_field
from filelint._orders.reasons.explanation import Explanation
from filelint._orders.systems.system import Index, Indexed, System
from filelint._record import Field, Record, Row
from filelint._tables import Tables

_MOST_COUNTED = 9


class IndexEntry(NamedTuple):
    """One entry, as a filing code sees it and as a system does."""

    entry: Entry
    indexed: Indexed


def index_of(entry: Entry) -> str:
    """The part of a divided catalog that an entry belongs to."""
    heading = entry.heading
    is_place = (entry.tag or "")[1:] in ("51", "52")  # as against a government, which is an author
    if heading.role.startswith("subject") or heading.kind == "topic" or is_place:
        return "subject"
    return "title" if heading.kind in TITLES else "author"


def entries_in_index(item: Record | Row, index: Index, tables: Tables) -> list[IndexEntry]:
    if isinstance(item, Row):
        typed = typed_entry(item, index.name, tables)
        return [typed] if index.holds(typed.indexed.field) else []
    fields = index.fields(item)
    if not fields:
        return []
    language, work = language_of(item), work_of(item, tables)
    entries = []
    for field in fields:
        defined = definition(field.tag) or definition("650")  # 653 is no heading, but is browsed
        assert defined is not None
        heading = heading_of(field, defined, language, tables)
        if field.tag == "245" and index.name == "author":
            heading = heading._replace(text=field.first("c").strip())
        entry = Entry(heading, work, field.tag, field.line)
        entries.append(IndexEntry(entry, Indexed(field, item)))
    return entries


def typed_entry(row: Row, index: str, tables: Tables) -> IndexEntry:
    """A row as a cataloger would code it. What it leaves unsaid is taken to suit `index`."""
    row = settled(row, tables)
    if pasted_field(row.heading):
        entry, field = entry_of(row, tables), field_of(row, tables)[0]
    else:
        row = _suited(row, index, tables)
        entry = entry_of(row, tables)
        field = _coded(field_of(row, tables)[0], entry, tables)
    fields = [field]
    if (title := entry.work.title) and field.tag != "245":
        proper = Field.of("245", "00", [("a", title.text)])
        fields.append(_coded(proper, Entry(title), tables))
    return IndexEntry(entry, Indexed(field, Record("", fields)))


def _suited(row: Row, index: str, tables: Tables) -> Row:
    if index == "subject":
        return row._replace(role=row.role or "subject")
    if row.kind or row.role.startswith("subject"):
        return row
    if index == "title":
        return row._replace(kind="title")
    if entry_of(row, tables).heading.kind in (*TITLES, "topic"):
        return row._replace(kind="surname" if "," in row.heading else "corporate")
    return row


def _coded(field: Field, entry: Entry, tables: Tables) -> Field:
    """With what a filing code has no need of: a title's count, and a place's own tag."""
    heading = entry.heading
    if field.tag == "610" and heading.kind == "place" and not (field.first("b") or heading.title):
        return field._replace(tag="651", indicators=" 4")
    return with_count(field, heading.language, tables) if field.tag == "245" else field


def with_count(field: Field, language: str, tables: Tables) -> Field:
    """The 245 of a typed title, with the count that its first word calls for."""
    article = find_article(field.first("a"), language, tables)
    count = article.length if article and not article.files else 0
    return field._replace(indicators=f"0{count if count <= _MOST_COUNTED else 0}")


class Sought(NamedTuple):
    """A heading that someone asks about, and the index in which to look for it."""

    within: Index
    entry: Entry
    indexed: Indexed

    @property
    def why_absent(self) -> str:
        """Why it makes no entry there; or an empty string, as it does."""
        index, field = self.within, self.indexed.field
        if self.indexed.record.is_authority:
            return f"What {index.system} does with an authority record is not known."
        if index.holds(field) or field in index.fields(self.indexed.record):
            return ""
        return index.omits(field) or (
            f"Field {field.tag} makes no entry of its own in {index.title}, "
            f"which is made of {', '.join(index.tags)}."
        )

    def explain(self) -> Explanation:
        """With no steps and no key, if it is absent."""
        if self.why_absent:
            return Explanation(self.entry, self.within.system.lower(), (), (), "", "")
        return self.within.explain(self.entry, self.indexed)


def sought_in(item: Record | Row, system: System, index: str, tables: Tables) -> Sought:
    """A typed heading, or a record's first entry. Unless `index` is named, the heading's own."""
    if isinstance(item, Row):
        chosen = system.index_named(index or index_of(entry_of(settled(item, tables), tables)))
        return Sought(chosen, *typed_entry(item, chosen.name, tables))
    chosen = system.index_named(index or "title")
    if entries := entries_in_index(item, chosen, tables):
        return Sought(chosen, *entries[0])
    headings = (field for field in item.fields if definition(field.tag, item.is_authority))
    field = next(headings, Field("245", "00", ""))
    entry = next(entries_of(item._replace(fields=[field]), tables), entry_of(Row(""), tables))
    return Sought(chosen, entry, Indexed(field, item))
