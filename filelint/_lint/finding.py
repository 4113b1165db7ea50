"""A problem, with its place in a file."""

import re
from functools import lru_cache
from typing import TYPE_CHECKING, NamedTuple

from filelint._headings.entry_fields import why_no_entry
from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition, heading_text
from filelint._lint.released_ids import released_identity
from filelint._lint.rule import AccessPoint, Form, Problem
from filelint._orders.codes.code import Code
from filelint._record import Cell, Fault, Field, Record, Row
from filelint._text.accents import composed
from filelint._text.message import Message, Template
from filelint._text.sentences import text_of

if TYPE_CHECKING:
    from filelint._orders.systems.effect import Effect

_INDICATORS = (4, 6)  # in "245 04 $aThe mill"
_DATA = 7
# Scripts whose romanization in a key is too rough for anyone to read: Arabic, Hebrew, CJK...
# Their letters only. A class that names what lies outside them is quicker to compile.
_OWN_SCRIPT = re.compile("[^\\W\\d\x00-\u058f\u1d00-\u303f\uf900-\U0010ffff]")

_FILES_AS = Template("files-as", "The entry files as {now}")
_WOULD_FILE_AS = Template("would-file-as", "The entry files as {now}; after the change, as {then}")
_REFERENCE_FILES_AS = Template(
    "reference-files-as", "The entry files as {now}; the other form files as {then}"
)
_UNREADABLE_ROW = Template("unreadable-row", "{reason}")
_CORRECT_ROW = Template("correct-row", "The row was not checked. Correct it, and check again.")


class Finding(NamedTuple):
    """Code decides by `cause` and the messages. The sentences are only for output."""

    rule: str
    severity: str
    diagnosis: Message  # what is wrong
    remedy: Message | None  # what to do
    file: str
    record: str | None  # 001, or a list's id
    position: int
    line: int | None
    tag: str | None  # None in a list
    heading: str
    shown: str  # the field as a cataloger writes it, or the typed heading
    span: tuple[int, int] = (0, 0)  # the spot in `shown`; (0, 0) for none
    files_as: str = ""
    would_file_as: str = ""  # empty if there is no suggestion
    suggestion: str | None = None  # `shown`, with the proposed change
    fix: str | None = None  # safe, unsafe or None
    field: Field | None = None  # None for damage to a whole record
    proposed: Field | None = None
    language: str = ""
    authority: bool = False
    defined: Definition | None = None  # how `field` is read
    makes_entry: bool = False  # `sort` lists its field
    # The words at issue, if less than the whole heading. If there is no heading: the text
    # that its id is made from, which is not to be shown.
    about: str = ""
    filed: Heading | None = None  # as systems file it, where the code's own reading would mislead
    is_reference: bool = False  # the suggestion is a form to refer from, and is never applied
    forms: tuple[Form, ...] = ()  # its own form and then its rival, if the catalog has one
    title: str = ""  # of the record, or of a table's row
    system_number: str | None = None  # 035, in a record that has no 001
    cell: Cell | None = None
    undecided: "Finding | None" = None  # as its rule gave it, before a decision changed it
    effect: "Effect | None" = None  # what the fault does in the library's system, if one is named
    in_general: Message | None = None  # what catalog systems do with it, unless one is named
    addendum: Message | None = None  # what the rest of the catalog adds to the diagnosis

    @property
    def cause(self) -> str:
        return self.diagnosis.cause

    @property
    def problem(self) -> str:
        return text_of(self.diagnosis, self.addendum)

    @property
    def advice(self) -> str:
        return text_of(self.remedy, self.in_general)

    @property
    def moves_in_system(self) -> bool:
        return bool(self.effect and self.effect.moves)

    @property
    def message(self) -> str:
        """What is wrong, what to do, where the entry files, and where it would file."""
        problem = self.problem
        rest = text_of(self.advice, self._where_it_files(), self.effect.says if self.effect else "")
        if rest and problem[-1:].isalnum():  # A library's own message may lack its period.
            problem += "."
        return text_of(problem, rest)

    def _where_it_files(self) -> str:
        if not self.files_as:
            return ""
        if self.would_file_as in ("", self.files_as):
            sentence = str(_FILES_AS(now=self.files_as))
        else:
            template = _REFERENCE_FILES_AS if self.is_reference else _WOULD_FILE_AS
            sentence = str(template(now=self.files_as, then=self.would_file_as))
        return sentence if sentence.endswith(".") else sentence + "."  # It may end in B.C.

    def placed(self, code: Code) -> "Finding":
        """The finding with where the heading files and would file, which is its costly part."""
        if not (self.field and self.defined):
            return self
        defined = self.defined

        def files_as(field: Field) -> str:
            return _readable(heading_of(field, defined, self.language, code.tables), code)

        return self._replace(
            files_as=_readable(self.filed, code) if self.filed else files_as(self.field),
            would_file_as=files_as(self.proposed) if self.proposed else "",
        )


@lru_cache(maxsize=1 << 10)
def _readable(heading: Heading, code: Code) -> str:
    """What the heading files as; in some scripts, its words just before they are romanized."""
    if heading.text.isascii() or not _OWN_SCRIPT.search(heading.text):
        return code.files_as(heading)
    texts = [heading.text, *(step.text for step in code.steps(heading))]
    return [text for text in texts if _OWN_SCRIPT.search(text)][-1]


def finding_of(
    rule: str, problem: Problem, point: AccessPoint, item: Record | Row, file: str
) -> Finding:
    """The finding for a rule's problem, not yet `placed`. A list's finding has no fix."""
    field, proposed = point.field, problem.proposed
    if proposed:  # The problem may have been found in an equal field elsewhere.
        proposed = proposed._replace(number=field.number, line=field.line)
    if isinstance(item, Row) and point.typed:
        heading, shown = item.heading, composed(item.heading)
        span = _typed_span(shown, field, problem.span)
        suggestion = heading_text(proposed, point.defined) if proposed else None
    else:
        heading, shown = point.text, str(field)
        span = (problem.span[0] + _DATA, problem.span[1] + _DATA) if problem.span else _INDICATORS
        suggestion = str(proposed) if proposed else None
    return Finding(
        rule=rule,
        severity=problem.severity,
        diagnosis=problem.diagnosis,
        remedy=problem.remedy,
        in_general=problem.in_general,
        addendum=problem.addendum,
        file=file,
        record=item.id,
        position=item.position,
        line=field.line or item.line,
        tag=None if isinstance(item, Row) else field.tag,
        heading=heading,
        shown=shown,
        span=span,
        suggestion=None if suggestion == shown else suggestion,
        fix=problem.fix if proposed and isinstance(item, Record) else None,
        field=field,
        proposed=proposed,
        language=point.language,
        authority=point.record.is_authority,
        defined=point.defined,
        makes_entry=isinstance(item, Row) or not why_no_entry(field, item, point.code.tables),
        about=problem.about or ("" if heading else released_identity(problem.diagnosis)),
        filed=problem.filed,
        is_reference=problem.is_reference,
        forms=problem.forms,
        title=item.title,
        cell=item.cell if isinstance(item, Row) else None,
        system_number=item.system_number if isinstance(item, Record) else None,
    )


def unreadable_row(reason: str) -> Fault:
    """Return the fault of a row that cannot be read as a heading."""
    return Fault("damaged-record", "error", _UNREADABLE_ROW(reason=reason), _CORRECT_ROW())


def finding_of_fault(fault: Fault, item: Record | Row, file: str) -> Finding:
    heading = item.heading if isinstance(item, Row) else ""
    return Finding(
        rule=fault.rule,
        severity=fault.severity,
        diagnosis=fault.diagnosis,
        remedy=fault.remedy,
        about="" if heading else fault.identity or fault.problem,
        file=file,
        record=item.id,
        position=item.position,
        line=fault.line or item.line,
        tag=fault.tag,
        heading=heading,
        shown=heading,
        title=item.title,
        cell=item.cell if isinstance(item, Row) else None,
        system_number=item.system_number if isinstance(item, Record) else None,
    )


def _typed_span(typed: str, field: Field, span: tuple[int, int] | None) -> tuple[int, int]:
    """The spot in a typed heading, given the spot in the field that was made of it."""
    if span is None:
        return (0, 0)
    start, end = span
    found: list[int] = []
    searched = 0
    for _, value, at in field.spans():
        words = value.strip(" ,.")  # The field may have gained or lost these.
        if (located := typed.find(words, searched)) < 0:
            continue
        begins, searched = located - value.find(words), located + len(words)
        if start <= at + len(value) and end >= at:
            found += [begins + max(start - at, 0), begins + min(end - at, len(value))]
    return (max(found[0], 0), min(found[-1], len(typed))) if found else (0, len(typed))
