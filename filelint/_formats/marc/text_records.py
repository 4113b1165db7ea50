"""Reading a record in a text format, given where that format keeps each part."""

import re
from collections.abc import Callable, Container, Sequence
from typing import NamedTuple

from filelint._formats import charsets, spelling
from filelint._formats.charsets import MARC8, UTF8, WINDOWS, Encoding
from filelint._formats.fault_ids import identity_of
from filelint._formats.faults import INVALID_TAG, damage, wrong_encoding
from filelint._formats.marc import eight_bit
from filelint._formats.marc.fields import excerpt, field_of, kept_tags, record_of
from filelint._formats.pieces import Span, line_ends
from filelint._formats.spelling import SpellingLayer
from filelint._record import DELIMITER, Fault, Field, Record
from filelint._text.message import Message, Template

NOWHERE = (0, 0)
_MOST_FLAWS = 3  # in one record, which are enough to find the damage by

_NOT_A_FIELD = Template("not-a-field", 'The line "{line}" is not a MARC field, so it was skipped.')
_NO_FIELDS = Template("no-fields", "The record has no fields.")
_NO_LEADER = Template(
    "no-leader", "The record has no leader. It was read as a bibliographic record."
)
_MALFORMED_FIELD = Template(
    "malformed-field", "Field {tag} has damaged indicators or subfields, so it was skipped."
)
_MIXED_ENCODINGS = Template(
    "mixed-encodings",
    "This record is not in UTF-8, although the rest of the file is. It was read as Windows-1252.",
)
_RETYPE_ACCENTS = Template("retype-accents", "Retype its accented letters.")


class Flaw(NamedTuple):
    """Something wrong with the form of a record, at an offset in its text."""

    diagnosis: Message
    at: int
    severity: str = "error"


def not_a_field(line: re.Match[str]) -> Flaw:
    return Flaw(_NOT_A_FIELD(line=excerpt(line[0])), line.start())


class Outline(NamedTuple):
    """A record's leader, each field's tag and place, and what is wrong with its form."""

    leader: str
    fields: list[tuple[str, Span]]
    flaws: list[Flaw]
    number: str = ""  # the record's number in its system, for want of an 001
    fixed: str = ""  # an 008 made of what a screen shows in its place


class SubfieldSpans(NamedTuple):
    whole: Span
    code: Span
    value: Span


class Parts(NamedTuple):
    """The places in one field's text. It has either a run of data or separate subfields."""

    indicators: Sequence[Span] = ()
    data: Span = NOWHERE
    subfields: Sequence[SubfieldSpans] = ()
    layers: tuple[SpellingLayer, ...] = ()  # for this run of data, above those of its record


class Syntax(NamedTuple):
    """A text format. Its `read` is that of a MarcFormat."""

    outline: Callable[[str], Outline]
    parts: Callable[[str, str], Parts | None]  # from a field's tag and text; None if malformed
    layers: Callable[
        [str, str], tuple[SpellingLayer, ...]
    ]  # from the record's text and character set
    blank: str = " "  # in the leader, indicators and control fields
    written_blank: str = " "  # in a corrected indicator
    between_subfields: str = ""
    sign: str = ""  # for the delimiter, if text may hold it too
    other_blanks: str = ""  # in indicators only
    is_dump: bool = False  # it has the bytes of binary records, each in its own encoding

    def indicator(self, stored: str) -> str:
        indicator = stored.strip(" ").replace(self.blank, " ")
        return " " if indicator in self.other_blanks else indicator

    def read(self, raw: bytes, encoding: Encoding, position: int, line: int | None) -> Record:
        charset = self.charset_of(raw, encoding)
        text = charsets.decode(raw, charset)
        outline, layers = self.outline(text), self.layers(text, charset)
        leader = excerpt(outline.leader.replace(self.blank, " ").replace("\xa0", " "))
        lines = _Lines(text, line or 1)
        faults = [
            damage(flaw.severity, flaw.diagnosis, line=lines.at(flaw.at))
            for flaw in _flaws(outline)
        ]
        if self.is_dump:
            faults += _leader_faults(raw, leader, charset)
        else:
            faults += _guessed_encoding(raw, charset, encoding)
        fields, kept = [], kept_tags(leader, any(tag == "001" for tag, _ in outline.fields))
        for number, (tag, (start, end)) in enumerate(outline.fields):
            if tag not in kept:
                continue
            content = self._content(tag, text[start:end], layers)
            if content is None:
                malformed = _MALFORMED_FIELD(tag=tag)
                faults.append(damage("error", malformed, tag=tag, line=lines.at(start)))
            elif field := field_of(
                tag, content, number, lines.at(start), leader, faults, self.sign
            ):
                fields.append(field)
        if charset == MARC8 and not encoding.given and eight_bit.is_in_other_script(raw):
            fields, faults = eight_bit.without_other_script(fields, faults)
        if outline.fixed and all(field.tag != "008" for field in fields):
            fields.insert(0, Field("008", "", outline.fixed, -2, line))
        if outline.number and all(field.tag != "001" for field in fields):
            fields.insert(0, Field("001", "", outline.number, -1, line))
        return record_of(leader, fields, position, line, faults)

    def contents_of(
        self, raw: bytes, encoding: Encoding, tags: Container[str]
    ) -> list[tuple[str, str]]:
        """The tag and content of some fields, whether or not they are kept."""
        text = charsets.decode(raw, charset := self.charset_of(raw, encoding))
        layers = self.layers(text, charset)
        return [
            (tag, self._content(tag, text[start:end], layers) or "")
            for tag, (start, end) in self.outline(text).fields
            if tag in tags
        ]

    def charset_of(self, raw: bytes, encoding: Encoding) -> str:
        if self.is_dump and (charset := eight_bit.charset_of(raw, encoding, "")):
            return charset
        if encoding.given or raw.isascii():
            return encoding.given or encoding.usual
        if charsets.is_utf8(raw):
            return UTF8
        return WINDOWS if encoding.usual == UTF8 else encoding.usual

    def _content(self, tag: str, stored: str, layers: Sequence[SpellingLayer]) -> str | None:
        def at(span: Span) -> str:
            return spelling.read(stored[span[0] : span[1]], layers)

        parts = self.parts(tag, stored)
        if parts is None:
            return None
        data = spelling.read(stored[slice(*parts.data)], (*parts.layers, *layers))
        if tag < "010":
            return data.replace(self.blank, " ")
        content = "".join([self.indicator(at(span)) for span in parts.indicators])
        for subfield in parts.subfields:
            if not (code := code_of(at(subfield.code))):
                return None
            content += DELIMITER + code + at(subfield.value)
        return content + data


class _Lines:
    """Line numbers for offsets, counted on from the last one asked for."""

    def __init__(self, text: str, first: int) -> None:
        self.text, self.offset, self.line = text, 0, first

    def at(self, offset: int) -> int:
        low, high = sorted((self.offset, offset))
        self.line += line_ends(self.text[low:high]) * (1 if offset > self.offset else -1)
        self.offset = offset
        return self.line


def code_of(stored: str) -> str:
    """MarcXchange allows codes of several letters. They are local, as $9 is, and never file."""
    return "9" if len(stored) > 1 else stored


def _flaws(outline: Outline) -> list[Flaw]:
    """Return a few of the record's flaws. Stored decisions rely on its being the same few."""
    flaws = outline.flaws + [
        Flaw(INVALID_TAG(tag=excerpt(tag)), start)
        for tag, (start, _) in outline.fields
        if not (len(tag) == 3 and tag.isascii() and tag.isalnum())
    ]
    if not flaws and not outline.fields:
        return [Flaw(_NO_FIELDS(), 0)]
    if not flaws and not outline.leader:
        return [Flaw(_NO_LEADER(), 0, "warning")]
    return sorted(flaws, key=lambda flaw: (identity_of(flaw.diagnosis), flaw.at))[:_MOST_FLAWS]


def _leader_faults(raw: bytes, leader: str, charset: str) -> list[Fault]:
    """As in the binary record; but a dump that was turned into UTF-8 keeps its old leader."""
    faults = eight_bit.leader_faults(raw, UTF8 if leader[9:10] == "a" else MARC8, charset)
    return [fault for fault in faults if charset != UTF8 or fault.severity == "note"]


def _guessed_encoding(raw: bytes, charset: str, encoding: Encoding) -> list[Fault]:
    if encoding.given or charset != WINDOWS or raw.isascii():
        return []
    if charsets.not_western_at(raw) is not None:
        return [eight_bit.unknown_encoding()]
    if encoding.usual == UTF8:
        return [wrong_encoding("warning", _MIXED_ENCODINGS(), _RETYPE_ACCENTS())]
    return []
