"""A problem, with its place in a file."""

from typing import NamedTuple

from filelint._record import Field


class Finding(NamedTuple):
    rule: str
    severity: str
    problem: str
    advice: str
    file: str
    record: str | None  # 001, or a list's id
    position: int
    line: int | None
    tag: str | None  # None in a list
    heading: str
    shown: str  # the field as a cataloger writes it, or the typed heading
    span: tuple[int, int]  # the spot in `shown`
    files_as: str
    would_file_as: str  # empty if there is no suggestion
    suggestion: str | None  # `shown`, once mended
    fix: str | None  # safe, unsafe or None
    field: Field | None = None  # None for damage to a whole record
    mended: Field | None = None
    language: str = ""
    authority: bool = False

    @property
    def message(self) -> str:
        """What is wrong, where the entry files, where it would file, and what to do."""
        sentences = [self.problem]
        if self.files_as:
            moves = self.would_file_as and self.would_file_as != self.files_as
            then = f"; changed, it would file as {self.would_file_as}" if moves else ""
            sentences.append(f"It files as {self.files_as}{then}.")
        return " ".join(filter(None, [*sentences, self.advice]))
