"""What can be wrong with a cell or a row of a table."""

from filelint._formats.faults import damage
from filelint._formats.lists.cells import UNCALCULATED, letter_of
from filelint._record import Fault
from filelint._text.message import Message, Template

_ERRORS = frozenset({"#N/A", "#REF!", "#NAME?", "#VALUE!", "#DIV/0!", "#NULL!", "#NUM!", "#SPILL!"})

_NO_STORED_VALUE = Template(
    "formula-without-value",
    "Column {column} holds a formula with no stored value, so the cell was not read.",
)
STORE_THE_VALUES = Template(
    "save-workbook-again",
    "Open the workbook in a spreadsheet program and save it, which stores the values.",
)()
_FORMULA_ERROR = Template(
    "formula-error", "Column {column} holds the error {error}, so the cell was not read."
)
_FIX_THE_FORMULA = Template("fix-formula", "Fix the formula, or replace it with the text.")()
_ONLY_HEADING_READ = Template(
    "too-many-cells-in-list",
    "The row has more cells than the header, so only its heading was read.",
)
_COLUMNS_SHIFTED = Template(
    "too-many-cells",
    "The row has more cells than the header, so some of them may be in the wrong column.",
)
_QUOTE_THE_CELL = Template(
    "quote-cell", "Put quotation marks around any cell that holds a comma or semicolon."
)()


def unreadable(cell: str, index: int, line: int) -> Fault | None:
    """Return the fault of a cell whose formula gave no text."""
    if cell == UNCALCULATED:
        return _fault(_NO_STORED_VALUE(column=letter_of(index)), STORE_THE_VALUES, line)
    if cell in _ERRORS:
        return _fault(_FORMULA_ERROR(column=letter_of(index), error=cell), _FIX_THE_FORMULA, line)
    return None


def too_many_cells(line: int, *, only_heading_read: bool = False) -> Fault:
    diagnosis = _ONLY_HEADING_READ if only_heading_read else _COLUMNS_SHIFTED
    return _fault(diagnosis(), _QUOTE_THE_CELL, line)


def _fault(diagnosis: Message, remedy: Message, line: int) -> Fault:
    return damage("error", diagnosis, remedy, line=line)
