"""What the user should know about a table that was sorted."""

from collections.abc import Iterable, Iterator

from filelint._formats.lists.cells import is_blank, letter_of, one_line
from filelint._formats.lists.table import is_total
from filelint._formats.whole_table import WholeTable
from filelint._jobs.sort.heading_column import HeadingColumn
from filelint._jobs.sort.romanizing import remark_on_romanizing
from filelint._jobs.sort.sorted_table import SortedTable
from filelint._text.enumerations import first_few
from filelint._text.message import Message, Template, counted

_EXAMPLES_NAMED = 3
_SORTED = Template("sorted-rows", "{table}: sorted {count:row/rows} by {columns}.")
_NO_HEADER = Template(
    "no-header",
    "no header was found, so the first row was sorted too. If it is one, use --header 1.",
)


def what_was_done(result: SortedTable) -> Message:
    by = ", then by ".join(f"{column.label} ({column.description})" for column in result.columns)
    return _SORTED(table=result.table.name, count=len(result.table.sortable), columns=by)


def remarks_on(result: SortedTable) -> Iterator[str | Message]:
    """Yield sentences that follow the table's name and a colon."""
    table = result.table
    if not table.head.names and table.options.header_row is None:
        yield _NO_HEADER()
    for column in result.columns:
        if rows := result.not_values[column]:
            yield (
                f"{counted(len(rows), 'cell')} in {column.label} could not be read as a "
                f"{column.holds}, and went after the others: {_examples(map(column.text, rows))}."
            )
        if isinstance(column, HeadingColumn) and column.names_left_direct:
            yield (
                f"most names in {column.label} have the surname first, so these were filed as they "
                f"are written: {_examples(column.names_left_direct)}."
            )
    rough = {script for column in result.columns for script in column.rough_scripts()}
    if romanized := remark_on_romanizing(rough):
        yield romanized
    moving = {*table.sortable, *(row for rows in table.continuations.values() for row in rows)}
    staying = [
        row for row, (_, cells) in enumerate(table.rows) if not (row in moving or is_blank(cells))
    ]
    if subtotals := [r for r in staying if r < table.footer_start and is_total(table.rows[r][1])]:
        yield (
            f"the totals in {_rows_named(table, subtotals)} stayed in place, but other rows moved "
            "past them, so they no longer add up the rows above."
        )
    if others := [row for row in staying if row not in subtotals]:
        openings = (next(filter(str.strip, table.rows[row][1])) for row in others)
        yield f"left {_rows_named(table, others)} in place, unsorted: {_examples(openings)}."
    if (gap := _column_set_apart(table)) is not None:
        yield (
            f"column {letter_of(gap)} is empty, so the cells to its right may not belong to the "
            "table. They moved with their rows."
        )


def _column_set_apart(table: WholeTable) -> int | None:
    """Return an empty column with no header that has cells on both sides, such as a side note."""
    header, has_text_to_the_left = table.head.names, False
    for at in range(table.width - 1):
        is_filled = any(header[at : at + 1]) or any(table.cell(row, at) for row in table.sortable)
        if has_text_to_the_left and not is_filled:
            beyond = (table.rows[row][1][at + 1 :] for row in table.sortable)
            return None if all(map(is_blank, beyond)) else at
        has_text_to_the_left = has_text_to_the_left or is_filled
    return None


def _examples(texts: Iterable[str]) -> str:
    return first_few([f'"{one_line(text)[:40]}"' for text in dict.fromkeys(texts)], _EXAMPLES_NAMED)


def _rows_named(table: WholeTable, rows: list[int]) -> str:
    numbers = first_few([str(table.row_number(row)) for row in rows], _EXAMPLES_NAMED)
    return f"rows {numbers}" if rows[1:] else f"row {numbers}"
