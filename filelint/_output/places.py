"""How a finding's place is worded."""

from filelint._jobs.change.changes import RecordChange
from filelint._lint.finding import Finding


def record_name(at: Finding | RecordChange) -> str:
    """A record by its 001, its 035, or its number in the file. A line needs no such number."""
    if number := at.record or at.system_number:
        return f"record {number}"
    return "" if at.line else f"record no. {at.position:,}"


def file_and_line(file: str, at: Finding | RecordChange) -> str:
    return f"{file}:{at.line}" if at.line else file


def place(file: str, at: Finding | RecordChange) -> str:
    where = f"{file}, {cell}" if (cell := cell_name(at)) else file_and_line(file, at)
    return ", ".join(filter(None, [where, record_name(at)]))


def cell_name(at: Finding | RecordChange) -> str:
    """As a spreadsheet shows it, where a row may take several lines of the file."""
    if not (isinstance(at, Finding) and at.cell):
        return ""
    row, letter, name = at.cell
    return f"row {row}, column {letter}" + (f" ({name})" if name else "")
