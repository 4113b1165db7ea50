"""A heading that is asked about, with the record or row that holds it."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import NO_WORK, Entry, Heading
from filelint._headings.marc_fields import definition, language_of, linked_tag
from filelint._headings.typed.from_text import entry_of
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

    @property
    def heading(self) -> Heading:
        return self.entry.heading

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


def questions_in(
    item: Record | Row, tables: Tables, file: str = "", entries: Sequence[Entry] | None = None
) -> Iterator[Question]:
    """One for every heading, in the order of the fields. `entries` spares parsing them again."""
    waiting = deque(entries_in(item, tables, file) if entries is None else entries)
    if isinstance(item, Row):
        yield from (Question(entry, item, file=file) for entry in waiting)
        return
    authority = item.is_authority
    for field in item.fields:
        if waiting and waiting[0].tag == field.tag:
            yield Question(waiting.popleft(), item, field, True, file)
        elif defined := definition(linked_tag(field), authority):
            heading = heading_of(field, defined, language_of(item), tables)
            yield Question(
                Entry(heading, NO_WORK, field.tag, field.line, field), item, field, False, file
            )
