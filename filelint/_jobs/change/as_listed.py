"""A heading that was selected in the list, written as a heading change needs it."""

from typing import NamedTuple

from filelint._headings.marc_fields import definition, kind_digits, linked_tag
from filelint._jobs.change.corrections import written
from filelint._jobs.change.elements import parts_of
from filelint._jobs.change.matching import vocabulary_of
from filelint._lint.support.authorities import is_controlled
from filelint._lint.support.forms import bare
from filelint._record import Field, Record
from filelint._tables import Tables

_NAMES = ("00", "10", "11")  # the last digits of the tags whose first indicator tells the kind


class CodedHeading(NamedTuple):
    tag: str  # one that stands for every role of this kind of heading
    first_indicator: str  # only of a name
    subfields: str  # with their codes, and without the closing punctuation

    @property
    def as_old(self) -> str:
        """The tag keeps a change to the subject Art from changing a series of that name."""
        return f"{self.tag} {self.subfields}"

    @property
    def to_edit(self) -> str:
        """One subfield needs no code."""
        is_plain = self.subfields.count("$") == 1 and self.subfields[2:3].isalpha()
        return self.subfields[2:] if is_plain else self.subfields

    def in_place_of(self, other: "CodedHeading") -> str:
        """Return this heading as the new one. Its coding is given only where that differs."""
        if self.first_indicator and self[:2] != other[:2]:
            return f"{self.tag} {self.first_indicator}_ {self.subfields}"
        return self.as_old if self.tag != other.tag else self.to_edit


def coded_heading(field: Field, record: Record, tables: Tables) -> CodedHeading | None:
    """Return None for a field that no heading change touches, such as a title or a reference."""
    defined = definition(linked_tag(field), record.is_authority)
    if not (defined and is_controlled(defined)) or not (parts := parts_of(field, defined)):
        return None
    if record.is_authority and defined.tag[0] == "4":
        return None
    digits = kind_digits(defined.tag)
    tag = next((each for each in (f"6{digits}", defined.tag) if definition(each)), None)
    if not tag:
        return None
    data = bare(Field.of("", "", [part[:2] for part in parts]).data, defined, tables)
    subfields = [(code, value.strip()) for code, value in Field("", "", data).subfields]
    indicator = field.indicators[:1].strip() if digits in _NAMES else ""
    return CodedHeading(tag, indicator, written([each for each in subfields if each[1]]))


def subject_vocabulary(field: Field, record: Record) -> str:
    """Return the vocabulary of a subject heading as a user would name it, or else ""."""
    defined = definition(linked_tag(field), record.is_authority)
    return vocabulary_of(field, defined, record) if defined and defined.subdivided else ""
