"""The job of `sort --by` for a table: the user's own rows, in the order of some columns.

table = read_table(source)  # or read_pasted(text)
column_choices(table)  # what there is to sort by
result = sort_table(table, ["Author", "Title"], settings, remark)
result.problems, result.difference(0, 1)  # _output/sorted_rows.py writes the result
"""

from collections.abc import Sequence

from filelint._errors import FilelintError
from filelint._formats.lists import layout
from filelint._formats.lists.column_names import Meaning
from filelint._formats.lists.lines import Remark
from filelint._formats.source import ReadOptions, Source
from filelint._formats.whole_table import WholeTable, pasted_table, read_whole
from filelint._jobs.sort.column_kinds import DATE_KINDS, KINDS, NUMBER_KINDS, meaning_of_column
from filelint._jobs.sort.heading_column import HeadingColumn
from filelint._jobs.sort.sort_columns import (
    DateColumn,
    NumberColumn,
    SortColumn,
    TextColumn,
)
from filelint._jobs.sort.sorted_table import SortedTable
from filelint._jobs.sort.table_remarks import remarks_on, what_was_done
from filelint._settings import Settings
from filelint._text.sentences import advised, as_message

PASTED = "The pasted table"


def options_for_sorting(options: ReadOptions, by: Sequence[str] = ()) -> ReadOptions:
    """Return the options with which to open a file. `by` may be left out until it is known."""
    named = tuple(layout.column_and_kind(each, KINDS)[0] for each in by)
    return options._replace(sort_columns=named or ("A",))


def read_table(source: Source) -> WholeTable:
    """Read a source that was opened with `options_for_sorting`."""
    if source.is_marc:
        raise FilelintError(f"{source.name} holds MARC records, not a table.")
    table = read_whole(source)
    if table.width == 1 and not table.head.names and not table.is_workbook:
        indented = (line for line, cells in table.rows if cells[0].startswith(("\t", "  ")))
        if line := next((line for line in indented if table.stored_lines[line - 1].strip()), None):
            raise FilelintError(
                f"{source.name}, line {line}: this looks like an index with subentries, which "
                "--by would separate from their headings. Leave out --by. An index "
                "is saved as plain text: -o sorted.txt"
            )
    return table


def read_pasted(text: str, *, has_header: bool | None = None, language: str = "") -> WholeTable:
    """Read cells that were copied from a spreadsheet. By default the header is looked for."""
    empty_lines = len(text[: len(text) - len(text.lstrip())].replace("\r\n", "\n").split("\n")) - 1
    header_row = None if has_header is None else empty_lines + 1 if has_header else 0
    options = options_for_sorting(ReadOptions(language=language, header_row=header_row))
    options.check()
    return pasted_table(text, PASTED, options.for_table(), lambda _: None)


def sort_table(
    table: WholeTable, by: Sequence[str], settings: Settings, remark: Remark
) -> SortedTable:
    """`by` names each column as --by does. `remark` is told what was assumed and what was done."""
    if not by:
        raise FilelintError("Name at least one column to sort by.")
    columns = [_column_for(asked, table, settings, remark) for asked in by]
    result = SortedTable(table, columns, settings.order().label)
    remark(what_was_done(result))
    for sentence in remarks_on(result):
        remark(advised(f"{table.name}:", as_message(sentence)))
    return result


def _column_for(asked: str, table: WholeTable, settings: Settings, remark: Remark) -> SortColumn:
    name, kind = layout.column_and_kind(asked, KINDS)
    header = table.head.names
    if table.width == 1 and not header and name.lower() in KINDS:  # a plain list, --by author
        name, kind = "A", kind or name.lower()
    at = layout.locate(name, header, max(table.width, len(header)), table.name, KINDS)
    kind = kind or _kind_given_by_column_flag(at, table)
    meaning = Meaning(kind) if kind and kind != "id" else meaning_of_column(table, at)
    if meaning.holds in NUMBER_KINDS:
        return NumberColumn(table, at, settings, remark, NUMBER_KINDS[meaning.holds])
    if meaning.holds in DATE_KINDS:
        return DateColumn(table, at, settings, remark, DATE_KINDS[meaning.holds])
    if layout.description_of(meaning.holds):
        return HeadingColumn(table, at, settings, remark, meaning)
    column = TextColumn(table, at, settings, remark)
    if meaning.holds == "call-number":
        remark(
            f"{table.name}: filelint does not know the shelf order of call numbers. "
            f"{column.label} was sorted as text, with its numbers by value."
        )
    return column


def _kind_given_by_column_flag(at: int, table: WholeTable) -> str:
    for name, kind in map(layout.column_and_kind, table.options.columns):
        if layout.locate(name, table.head.names, table.width, table.name) == at:
            return kind
    return ""
