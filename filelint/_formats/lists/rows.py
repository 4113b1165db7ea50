"""The rows of a table: one made for filelint, with a `heading` column, or any other."""

from collections.abc import Iterable, Iterator
from itertools import islice

from filelint._errors import FilelintError
from filelint._formats.lists.cell_faults import too_many_cells, unreadable
from filelint._formats.lists.cells import (
    WORD,
    Cells,
    is_blank,
    one_line,
    require_short,
    year_of,
)
from filelint._formats.lists.headers import OWN_COLUMNS, own_name
from filelint._formats.lists.layout import label_of, layout_of, listed
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.table import Table, TableOptions
from filelint._formats.lists.works import Works
from filelint._record import Row
from filelint._text.message import Message, Template
from filelint._text.sentences import advised

_ROWS_SHOWN_FROM = 5
_OTHER_COLUMNS = Template("other-columns", "To choose other columns, use --column.")
_NAME_A_COLUMN = Template("name-a-column", "Say which column to read, as in --column A:title.")


def table_rows(table: Table, options: TableOptions, remark: Remark) -> Iterator[Row]:
    """Yield a Row for each heading, and say which columns were read and which were skipped."""
    table.tell_of_rows_above(remark)
    own_names = list(map(own_name, table.names))
    if "heading" in own_names and list(map(own_name, options.columns)) in ([], ["heading"]):
        read = {at for at, name in enumerate(own_names) if name in OWN_COLUMNS}
        body = _naming_skipped_text(table, read, remark)
        return own_rows(body, own_names, table.name, in_workbook=table.separator is None)
    layout = layout_of(table.names, table.width, options.columns, table.name)
    if not layout.columns:
        raise no_header(table.name, table.header or list(islice(table.body, _ROWS_SHOWN_FROM)))
    said = f"{table.name}: read {layout.described()}."
    if not table.names and options.header_row is None:
        said += " No header was found. If there is one, give the column by its name."
    remark(said if options.columns else advised(said, _OTHER_COLUMNS()))
    table = table._replace(body=_naming_skipped_text(table, layout.places(), remark))
    return Works(table, layout, options.language, remark).rows()


def _naming_skipped_text(table: Table, read: set[int], remark: Remark) -> Iterator[Cells]:
    """Pass the rows on. After the last, name each column that has words but is not `read`."""
    settled, skipped = set(read), set()
    for line, cells in table.body:
        # In text, a cell beyond the header is a fault of its row, and is reported as such.
        width = len(table.names) if table.names and table.separator is not None else len(cells)
        with_words = [
            at for at, cell in enumerate(cells[:width]) if at not in settled and WORD.search(cell)
        ]
        if with_words and not table.is_header_again(cells):
            skipped.update(with_words)
            settled.update(with_words)
        yield line, cells
    if skipped:
        labels = ", ".join(label_of(table.names, at) for at in sorted(skipped))
        remark(f"{table.name}: skipped the text in {labels}.")


def own_rows(
    table: Iterable[Cells], header: list[str], name: str, *, in_workbook: bool = False
) -> Iterator[Row]:
    """Yield the rows of a table whose `header` has filelint's own column names."""
    if twice := [column for column in OWN_COLUMNS if header.count(column) > 1]:
        raise FilelintError(f'{name}: two columns are named "{twice[0]}". Rename one of them.')
    places = [header.index(column) if column in header else None for column in OWN_COLUMNS]
    position = 0
    for number, stored in table:
        cells = list(map(one_line, stored))
        if not any(cells) or (len(header) > 1 and list(map(own_name, cells)) == header):
            continue
        position += 1
        read = [at for at in places if at is not None and at < len(cells)]
        faults = {at: fault for at in read if (fault := unreadable(cells[at], at, number))}
        heading, row_id, kind, role, language, main, title, date = values = [
            cells[at] if at in read and at not in faults else "" for at in places
        ]
        require_short(values, name, number)
        if not in_workbook and any(cells[len(header) :]):
            # The columns have shifted, so only the cells up to the heading can be trusted.
            fault = too_many_cells(number, only_heading_read=True)
            yield Row(heading, position=position, line=number, faults=(fault,))
        else:
            work = (main, title, year_of(date))
            row = Row(heading, row_id or None, kind, role, language, *work, position, number)
            yield row._replace(faults=tuple(faults.values())) if faults else row


def no_header(name: str, top: list[Cells], more_advice: Message | None = None) -> FilelintError:
    """Return the error for a table with no known column, which lists what may be its header."""
    filled = [cells for _, cells in top if not is_blank(cells)][:_ROWS_SHOWN_FROM]
    counts = [sum(map(bool, cells)) for cells in filled]
    # A header may leave a column or two unnamed, while a title above it fills only a cell or two.
    header = next((c for c, n in zip(filled, counts, strict=True) if 2 * n > max(counts)), [])
    said = (
        f'{name}: this is a table, but no column is named "heading", Title, Author or anything '
        f"similar. Its columns begin: {listed(list(map(one_line, header)))}."
    )
    return FilelintError(advised(said, _NAME_A_COLUMN(), more_advice))
