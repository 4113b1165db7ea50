"""What the readers yield: MARC records, and the rows of heading lists."""

import re
from collections.abc import Iterable
from typing import Any, NamedTuple

from filelint._text.message import Message
from filelint._text.sentences import message_from_json, text_of

DELIMITER = "\x1f"
_TITLE_PROPER = re.compile("\x1f[aknp] *([^\x1f]+)")


class Field(NamedTuple):
    """One MARC field, decoded but not normalized: a nonfiling indicator counts stored text."""

    tag: str
    indicators: str  # two characters, a blank being a space; empty in a control field
    data: str  # each subfield as DELIMITER, code, value; or a control field's value
    number: int = 0  # among all the fields of the record as stored, from 0
    line: int | None = None

    @classmethod
    def of(cls, tag: str, indicators: str, subfields: Iterable[tuple[str, str]]) -> "Field":
        return cls(tag, indicators, "".join([DELIMITER + c + value for c, value in subfields]))

    @property
    def subfields(self) -> list[tuple[str, str]]:
        return [(part[:1], part[1:]) for part in self.data.split(DELIMITER)[1:]]

    def spans(self) -> list[tuple[str, str, int]]:
        """Each subfield's code, its value, and where the value starts in `data`."""
        head, *parts = self.data.split(DELIMITER)
        spans, at = [], len(head)
        for part in parts:
            spans.append((part[:1], part[1:], at + 2))
            at += len(part) + 1
        return spans

    def first(self, code: str) -> str:
        """The value of the first subfield with this code, or an empty string."""
        return self.data.partition(DELIMITER + code)[2].partition(DELIMITER)[0]

    def spliced(self, start: int, end: int, text: str) -> "Field":
        """The field with `text` in place of `data[start:end]`."""
        return self._replace(data=self.data[:start] + text + self.data[end:])

    def __str__(self) -> str:
        indicators = self.indicators.replace(" ", "_")
        return f"{self.tag} {indicators} {self.data.replace(DELIMITER, '$')}"


class Fault(NamedTuple):
    """Something wrong with the way a record is stored."""

    rule: str  # damaged-record or wrong-encoding
    severity: str  # an error if anything could not be read, else a warning
    diagnosis: Message  # what is wrong, and where
    remedy: Message  # what to do
    tag: str | None = None
    line: int | None = None
    is_common: bool = False  # its cause is the export's: it is reported once for a file
    # What its id is made from when there is no heading. This text is a stored format: see
    # _formats/fault_ids.py.
    identity: str = ""

    @property
    def cause(self) -> str:
        return self.diagnosis.cause

    @property
    def problem(self) -> str:
        return text_of(self.diagnosis)

    @property
    def advice(self) -> str:
        return text_of(self.remedy)

    @classmethod
    def from_json(cls, stored: Any) -> "Fault":
        """Rebuild a fault that JSON has turned into lists."""
        return cls._make(
            message_from_json(member) if isinstance(member, list | tuple) else member
            for member in stored
        )


class Record(NamedTuple):
    """A MARC record, less the fields that have no bearing on filing.

    A record too damaged to read has faults and no fields.
    """

    leader: str
    fields: list[Field]
    position: int = 1  # in its file, from 1
    line: int | None = None
    faults: tuple[Fault, ...] = ()

    def first(self, tag: str) -> Field | None:
        for field in self.fields:
            if field.tag == tag:
                return field
        return None

    @property
    def id(self) -> str | None:
        control_number = self.first("001")
        return (control_number.data.strip() or None) if control_number else None

    @property
    def system_number(self) -> str | None:
        """The first 035 $a, by which a record with no 001 is found."""
        if self.id:
            return None
        numbers = (field.first("a").strip() for field in self.fields if field.tag == "035")
        return next(filter(None, numbers), None)

    @property
    def title(self) -> str:
        """The title proper: 245 $a, $k, $n and $p."""
        field = self.first("245")
        words = " ".join(_TITLE_PROPER.findall(field.data)) if field else ""
        return words.rstrip(" /:;=,").replace("\x98", "").replace("\x9c", "")

    @property
    def is_authority(self) -> bool:
        return self.leader[6:7] == "z"

    @property
    def is_holdings(self) -> bool:
        return self.leader[6:7] in ("u", "v", "x", "y")


Cell = tuple[int, str, str]  # as a spreadsheet shows it: the row, the column's letter and its name


class Row(NamedTuple):
    """One line of a heading list, as typed. An empty member is left to be inferred."""

    heading: str
    id: str | None = None
    kind: str = ""
    role: str = ""
    language: str = ""
    main: str = ""
    title: str = ""
    date: str = ""
    position: int = 1  # among the list's headings, or the table's rows, from 1
    line: int | None = None
    cell: Cell | None = None  # in a table that has no `heading` column
    is_further: bool = False  # another heading of the same row, after its main entry
    # In an index, the heading and position of each line above it and of itself; empty for a line
    # that neither is a subentry nor has any.
    outline: tuple[tuple[str, int], ...] = ()
    indent: str = ""
    faults: tuple[Fault, ...] = ()
