"""A heading that is asked about, with the record or row that holds it."""

from typing import NamedTuple

from filelint._headings.entries import unlisted_entries_in
from filelint._headings.heading import Entry, Heading
from filelint._headings.marc_fields import definition, heading_text
from filelint._headings.typed.from_text import entry_of
from filelint._lint.support.authorities import heading_field
from filelint._record import Field, Record, Row
from filelint._store.entries import entries_in
from filelint._tables import Tables


class Place(NamedTuple):
    """Where in a catalog a heading is written."""

    file: str
    record: str | None
    position: int
    line: int | None
    tag: str | None

    def __str__(self) -> str:
        if self.tag is None:
            return f"line {self.line or self.position}"
        return f"record {self.record}" if self.record else f"record {self.position} of the file"


class Question(NamedTuple):
    entry: Entry
    item: Record | Row  # for the lint rules, which read the whole of it
    field: Field | None = None  # if it is known which of a record's it is
    makes_entry: bool = True  # a 246 or an 880 is a heading, but `sort` does not list it
    file: str | None = None  # None unless it was read from a catalog
    call_number: str = ""  # of its record in the catalog
    found_from: str = ""  # the words that were asked about, if they only matched this heading

    @property
    def heading(self) -> Heading:
        return self.entry.heading

    @property
    def leads_to(self) -> str:
        """The heading that a reference in an authority record sends the reader to."""
        item = self.item
        if not (isinstance(item, Record) and item.is_authority) or (self.entry.tag or "1") < "4":
            return ""
        field = heading_field(item)
        defined = field and definition(field.tag, authority=True)
        return heading_text(field, defined) if field and defined else ""

    @property
    def place(self) -> Place:
        item, entry = self.item, self.entry
        number = item.id or (item.system_number if isinstance(item, Record) else None)
        return Place(self.file or "", number, item.position, entry.line or item.line, entry.tag)


def form_of(question: Question) -> tuple[str | None, str, Heading]:
    """What tells one written form from another."""
    indicators = question.field.indicators if question.field else ""
    return question.entry.tag, indicators, question.heading


def question_of(row: Row, tables: Tables) -> Question:
    """Of plain text or a pasted field, with whatever the user has settled of it."""
    return Question(entry_of(row, tables), row)


def questions_in(item: Record | Row, tables: Tables, file: str = "") -> list[Question]:
    """Return one for every heading, in the order of the fields."""
    is_record = isinstance(item, Record)
    listed = [
        Question(entry, item, entry.field if is_record else None, True, file)
        for entry in entries_in(item, tables, file)
    ]
    others = [
        Question(entry, item, entry.field, False, file)
        for entry in unlisted_entries_in(item, tables)
    ]
    return sorted(listed + others, key=lambda question: question.entry.field_number)
