"""What the Python API returns."""

from dataclasses import dataclass, field
from typing import Literal


@dataclass(frozen=True)
class Step:
    """One thing that happened to a heading's words."""

    text: str  # the heading after it
    why: str
    rule: str  # empty where the code is silent
    assumed: str  # what had to be assumed; usually empty


@dataclass(frozen=True)
class Explanation:
    """Why a heading files where it does. `str()` gives what `filelint explain` prints."""

    heading: str
    kind: str
    role: str
    language: str
    code: str
    steps: tuple[Step, ...]
    files_as: str
    key: str
    guesses: tuple[str, ...]
    _text: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Decision:
    """Which of two headings files first. `str()` gives what `filelint explain` prints."""

    order: int  # -1: the one given first; 1: the other; 0: they tie
    why: str
    rule: str
    first: Explanation  # in filing order
    second: Explanation
    _text: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return self._text


@dataclass(frozen=True)
class Finding:
    """Something that a check reports."""

    rule: str
    severity: Literal["error", "warning", "note"]
    message: str
    record: str | None  # the 001
    position: int  # among the items given, from 1
    tag: str | None  # None for text
    heading: str
    suggestion: str | None
    fix: Literal["safe", "unsafe"] | None
    field: str | None = None  # as a cataloger writes it; None for text
    field_index: int | None = None  # which field: record.fields[field_index]
    files_as: str | None = None
    would_file_as: str | None = None  # with the suggestion
    file: str | None = None
    line: int | None = None
    id: str = ""  # what `filelint accept` takes
    title: str | None = None  # of the record
    moves_in_system: bool | None = None  # None without a system, or if it is not known


@dataclass(frozen=True)
class Change:
    """One field that is changed, or that could not be."""

    record: str | None  # the 001, or else the 035
    title: str | None
    tag: str
    before: str | None  # as the log writes it; None for a field that an undo puts back
    after: str | None  # None for a field that is removed, or declined
    reason: str
    note: str | None  # what to check, or why it was declined
    file: str
    position: int
    line: int | None
    status: Literal["changed", "declined"]
    check: str | None  # the checks that asked for it, with commas between them
    id: str | None  # likewise, the ids of its findings, decisions or heading changes


def log_remark(remark: object) -> None:
    """Log what the command says on standard error, such as which columns it read."""
    import logging

    logging.getLogger("filelint").info("%s", remark)
