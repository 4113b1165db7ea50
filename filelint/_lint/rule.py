"""What a lint rule is, what it looks at, and what it reports."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition, heading_text, kind_of
from filelint._orders.codes.code import Code
from filelint._record import Field, Record
from filelint._tables import Tables
from filelint._text.message import Message

if TYPE_CHECKING:
    from filelint._orders.systems.system import System

Severity = Literal["error", "warning", "note"]
FixSafety = Literal["safe", "unsafe"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "note")
# A cheap test of a heading's own subfields, as stored. Where it is false, a rule is not run.
Cue = Callable[[str], object]


class AccessPoint(NamedTuple):
    """One heading field in its record. A typed heading is given as the field it would be."""

    field: Field
    defined: Definition  # for an 880, of the tag in its $6
    record: Record
    language: str  # of the record or the row; empty if unknown
    rda: bool
    typed: bool  # from a list: tag, indicators and subfield codes are inferred, not coded
    code: Code

    @property
    def kind(self) -> str:
        return kind_of(self.defined, self.field.indicators)

    @property
    def text(self) -> str:
        return heading_text(self.field, self.defined)

    def spans(self) -> list[tuple[str, str, int]]:
        """Code, value and start of each subfield that belongs to the heading."""
        return [span for span in self.field.spans() if span[0] and span[0] in self.defined.codes]

    def heading(self, field: Field | None = None) -> Heading:
        """The heading parsed, as it stands or as `field` has it."""
        return heading_of(field or self.field, self.defined, self.language, self.code.tables)

    def files_as(self, field: Field | None = None) -> str:
        return self.code.files_as(self.heading(field))

    def files_apart(self, field: Field) -> bool:
        """Would the heading file elsewhere under the chosen code, if it read as `field` does?"""
        return self.code.key(self.heading()) != self.code.key(self.heading(field))


class Form(NamedTuple):
    """One of the forms in which the catalog has a heading, or a part of one."""

    text: str  # as a cataloger would quote it
    entries: int  # how many fields of the catalog have it


class Problem(NamedTuple):
    """What a rule says of one access point. The linter adds the place, and where it files."""

    severity: Severity
    diagnosis: Message  # what is wrong; its cause is the finding's
    remedy: Message | None = None  # what to do
    span: tuple[int, int] | None = None  # the spot in the field's data; None for the indicators
    proposed: Field | None = None  # the field as it should be, or its other reading
    fix: FixSafety | None = None  # None: `proposed` is only a suggestion
    filed: Heading | None = None  # as systems file it, where the code's own reading would mislead
    # The words at issue, if less than the whole heading. Findings that share them and propose the
    # same change are one item to review: one split name, whatever its subdivisions.
    about: str = ""
    is_reference: bool = False  # `proposed` is a form to refer from, and never replaces the heading
    # If the catalog has a rival form: this heading's own form, then the rival, as in `proposed`.
    forms: tuple[Form, ...] = ()
    # What catalog systems in general do with the fault. It is left out when a system is named.
    in_general: Message | None = None
    addendum: Message | None = None  # what the rest of the catalog adds to the diagnosis


class Rule(NamedTuple):
    """A rule that looks at one heading at a time."""

    name: str
    check: Callable[[AccessPoint], Iterable[Problem]]
    # Asked once for each tag: can the rule have anything to say of such a field?
    applies: Callable[[Definition], bool] = lambda _: True
    cue: Cue | None = None
    # In its place, where the cue depends on tables that a library can extend.
    cue_from: Callable[[Tables], Cue] | None = None
    # Unless the rule reads the record's other fields, its answers are reused for equal fields.
    reads_record: bool = False
    # Rules that keep quiet about a field once this one has an error or warning there.
    explains: tuple[str, ...] = ()
    # For a rule that speaks of one catalog system: the rule that runs in its place, given one.
    in_system: "Callable[[System], Rule] | None" = None
