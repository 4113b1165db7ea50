"""Reading the rows that a library adds to the word tables."""

from pathlib import Path
from typing import TYPE_CHECKING, Any
from unicodedata import normalize

from filelint import _tables
from filelint._errors import FilelintError, unknown
from filelint._settings.values import as_table, as_text, as_texts, at_place
from filelint._tables import SHIPPED, TableRow

if TYPE_CHECKING:
    pass


def phrase_rows(value: Any) -> tuple[tuple[str, TableRow], ...]:
    return tuple(_row("phrases", {_tables.columns("phrases")[0]: text}) for text in as_texts(value))


def added_rows(value: Any) -> tuple[tuple[str, TableRow], ...]:
    offered = extendable_tables()
    added = []
    for name, rows in as_table(value).items():
        if name not in offered:
            raise unknown("table", name, offered)
        for number, row in enumerate(rows if isinstance(rows, list) else [rows], 1):
            with at_place(f"{name}, row {number}"):
                added.append(_row(name, as_table(row)))
    return tuple(added)


def _row(name: str, cells: dict[str, Any]) -> tuple[str, TableRow]:
    """A library's row, held to what the shipped rows show of each column."""
    from filelint._orders.codes.table_rows import effective_row

    columns = _tables.columns(name)
    for column in cells:
        if column not in columns:
            raise unknown("column", column, columns)
    row = []
    for column, *shipped in zip(columns, *SHIPPED.rows(name), strict=False):
        with at_place(column):
            row.append(normalize("NFC", _cell(column, cells.get(column, ""), shipped)))
    return name, effective_row(name, tuple(row))


def _cell(column: str, value: Any, shipped: list[str]) -> str:
    from filelint._headings.languages import language_code

    if value == "":
        if all(shipped):
            raise FilelintError("Every row needs this column.")
        return ""
    text = str(value) if type(value) is int else as_text(value).strip()
    if column == "language" and text not in shipped:
        if code := language_code(text):
            return code
        raise FilelintError(f'There is no language "{text}". Give its MARC code, such as fre.')
    if column == "class" and text not in shipped:
        raise unknown("class", text, dict.fromkeys(filter(None, shipped)))
    if column == "traits":
        traits = sorted({trait for each in shipped for trait in each.split()})
        if wrong := next((trait for trait in text.split() if trait not in traits), None):
            raise unknown("trait", wrong, traits)
    if any(shipped) and all(map(_is_number, filter(None, shipped))) and not _is_number(text):
        raise FilelintError(f'A number was expected, not "{text}".')
    return text


def _is_number(text: str) -> bool:
    return text.isascii() and text.removeprefix("-").isdigit()


def extendable_tables() -> dict[str, str]:
    """The tables that take a library's rows, each with its sentence on what it holds."""
    mark = "# extendable:"
    paths = sorted(Path(_tables.__file__).parent.glob("*.tsv"))
    lines = {path.stem: path.read_text(encoding="utf-8").partition("\n")[0] for path in paths}
    return {
        name: line[len(mark) :].strip() for name, line in lines.items() if line.startswith(mark)
    }
