"""A heading that is asked about, with the record or row that holds it."""

from typing import NamedTuple

from filelint._headings.entries import unlisted_entries_in
from filelint._headings.entry_fields import WhyNoEntry, linked_fields, why_no_entry
from filelint._headings.heading import Entry, Heading
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.loose_kinds import settled
from filelint._record import Field, Record, Row
from filelint._store.entries import entries_in
from filelint._tables import Tables


class PlaceInFile(NamedTuple):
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
    makes_entry: bool = True  # a 240 or an 880 is a heading, but `sort` does not list it
    file: str | None = None  # None unless it was read from a catalog
    call_number: str = ""  # of its record in the catalog
    why_unlisted: WhyNoEntry | None = None
    # The entry that a reference leads to, or under which the record of an unlisted field is found.
    target: Entry | None = None
    found_from: str = ""  # the words that were asked about, if they only matched this heading

    @property
    def heading(self) -> Heading:
        return self.entry.heading

    @property
    def leads_to(self) -> str:
        """The heading that a reference in an authority record sends the reader to."""
        is_reference = self.heading.role in ("see", "see-also", "subject-see-also")
        return self.target.heading.text if self.target and is_reference else ""

    @property
    def place(self) -> PlaceInFile:
        item, entry = self.item, self.entry
        number = item.id or (item.system_number if isinstance(item, Record) else None)
        return PlaceInFile(
            self.file or "", number, item.position, entry.line or item.line, entry.tag
        )


def form_of(question: Question) -> tuple[str | None, str, Heading]:
    """What tells one written form from another."""
    indicators = question.field.indicators if question.field else ""
    return question.entry.tag, indicators, question.heading


def question_of(row: Row, tables: Tables) -> Question:
    """Of plain text or a pasted field, with whatever the user has settled of it."""
    row = settled(row, tables)
    return Question(entry_of(row, tables), row)


def questions_in(item: Record | Row, tables: Tables, file: str = "") -> list[Question]:
    """Return one for every heading, in the order of the fields."""
    entries = entries_in(item, tables, file)
    if isinstance(item, Row):
        return [Question(entry, item, file=file) for entry in entries]
    established = next((each for each in entries if (each.tag or "").startswith("1")), None)
    questions = []
    for entry in entries:
        is_reference = item.is_authority and entry is not established
        target = established if is_reference else None
        questions.append(Question(entry, item, entry.field, file=file, target=target))
    for entry in unlisted_entries_in(item, tables):
        assert entry.field, "it is from a record"
        why = why_no_entry(entry.field, item, tables)
        linked = linked_fields(entry.field, item)
        partner = next((each for each in entries if each.field in linked), None)
        title = next((each for each in entries if each.tag == "245"), None)
        target = partner or (established if item.is_authority else title)
        questions.append(
            Question(entry, item, entry.field, False, file, why_unlisted=why, target=target)
        )
    return sorted(questions, key=lambda question: question.entry.field_number)
