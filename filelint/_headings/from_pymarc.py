"""pymarc's fields and records as ours. Only the API imports this: pymarc is slow to load."""

import pymarc

from filelint._errors import FilelintError
from filelint._headings.languages import language_code
from filelint._headings.marc_fields import Definition, definition, linked_tag
from filelint._record import Field, Record

_LANGUAGE_AT = 35  # in the 008


def field_from(field: pymarc.Field, number: int = 0) -> Field:
    values = [field.data or ""] if field.control_field else [v for _, v in field.subfields]
    if any(isinstance(value, bytes) for value in values):
        raise FilelintError(
            f"Field {field.tag} holds bytes, not text. Read the record with to_unicode=True."
        )
    if field.control_field:
        return Field(field.tag, "", field.data or "", number)
    # People who build fields by hand write a blank in all these ways.
    marks = (str(mark or " ")[0] for mark in (field.indicator1, field.indicator2))
    indicators = "".join(" " if mark in "\\#_" else mark for mark in marks)
    subfields = ((code, value or "") for code, value in field.subfields)
    return Field.of(field.tag, indicators, subfields)._replace(number=number)


def record_from(record: object, position: int = 1) -> Record:
    if not isinstance(record, pymarc.Record):
        # None is what pymarc's reader gives for a record that it cannot read.
        given = type(record).__name__
        raise TypeError(f"expected text, a pymarc Field or a pymarc Record, not {given}")
    fields = [field_from(field, number) for number, field in enumerate(record.fields)]
    return Record(str(record.leader), fields, position)


def definition_of(field: Field) -> Definition:
    """A field apart from its record is taken as bibliographic, if its tag allows."""
    tag = linked_tag(field)
    if defined := definition(tag) or definition(tag, authority=True):
        return defined
    raise FilelintError(f"Field {field.tag} holds no heading, so it has no place in the file.")


def record_holding(field: Field, language: str, position: int) -> Record:
    """A record of this one field, in which the lint rules can look at it."""
    tag = linked_tag(field)
    leader = "      z" if definition(tag, authority=True) and not definition(tag) else ""
    code = language_code(language) if language else None
    fixed = [Field("008", "", " " * _LANGUAGE_AT + f"{code}  ")] if code else []
    return Record(leader, [*fixed, field], position)
