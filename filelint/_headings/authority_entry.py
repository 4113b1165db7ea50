"""What a vocabulary says of one heading, whichever format it was read from."""

from typing import NamedTuple

from filelint._headings.marc_fields import definition, heading_text
from filelint._record import Field


class AuthorityHeading(NamedTuple):
    """A heading or a variant in a vocabulary. A plain list gives only the text."""

    text: str  # with -- before each subdivision; a subdivision by itself begins with --
    tag: str = ""  # as in an authority record: 150 for a topic
    indicators: str = "  "
    data: str = ""  # its subfields


class AuthorityEntry(NamedTuple):
    heading: AuthorityHeading | None  # None if the entry is only a reference
    identifiers: tuple[str, ...] = ()  # by which a $0 may name it
    variants: tuple[AuthorityHeading, ...] = ()
    is_cancelled: bool = False
    successors: tuple[AuthorityHeading, ...] = ()  # what replaces a cancelled heading


def authority_heading(field: Field) -> AuthorityHeading | None:
    """Return the heading in a 1XX or 4XX of an authority record, if the tag can hold one."""
    defined = definition(field.tag, authority=True)
    if not defined:
        return None
    own = Field.of(field.tag, "", [each for each in field.subfields if each[0] in defined.codes])
    text = heading_text(own, defined)
    opening = "--" if field.tag[1] == "8" else ""
    return AuthorityHeading(opening + text, field.tag, field.indicators, own.data) if text else None
