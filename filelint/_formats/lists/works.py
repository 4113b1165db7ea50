"""Tables as libraries have them: a row is a work, and its cells are the work's entries."""

from collections.abc import Iterator
from itertools import chain, islice

from filelint._formats.lists.cell_faults import too_many_cells, unreadable
from filelint._formats.lists.cells import (
    letter_of,
    one_line,
    require_short,
    year_of,
)
from filelint._formats.lists.column_reader import CellHeading, ColumnReader
from filelint._formats.lists.layout import Column, Layout
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.table import Table, is_code_fence, is_total
from filelint._headings.heading import TITLES
from filelint._record import Fault, Row

_ROWS_SAMPLED = 1_000


class Works:
    """Reads the rows under a header. `language` is for the rows that give none of their own."""

    def __init__(self, table: Table, layout: Layout, language: str, remark: Remark) -> None:
        self._table, self._layout, self._language, self._remark = table, layout, language, remark
        # In a workbook, cells beyond the header are notes. In text, they show a stray separator.
        self._width = len(table.names) if table.separator is not None else 0
        self._sample = list(islice(table.body, _ROWS_SAMPLED))
        self._readers = [
            ColumnReader(column, self._sample_of(column), table.name, remark)
            for column in layout.columns
        ]

    def _sample_of(self, column: Column) -> list[str]:
        return [cells[column.at] for _, cells in self._sample if column.at < len(cells)]

    def rows(self) -> Iterator[Row]:
        """Yield a Row for each heading. A work's rows share a position, main entry first."""
        table = self._table
        position, empty_rows, first_empty = 0, 0, 0
        for row, (line, stored) in enumerate(chain(self._sample, table.body), table.first_row):
            cells = [cell.strip() for cell in stored]
            if not any(cells) or table.is_header_again(cells) or is_code_fence(cells):
                continue
            if is_total(cells):
                self._remark(f"{table.name}: skipped row {row}, which holds totals.")
            elif found := self._rows_of_work(cells, position + 1, line, row):
                position += 1
                yield from found
            else:
                empty_rows, first_empty = empty_rows + 1, first_empty or row
        if empty_rows:
            others = f" and {empty_rows - 1:,} more" if empty_rows > 1 else ""
            self._remark(
                f"{table.name}: skipped row {first_empty}{others}, with nothing in the columns "
                "that were read."
            )

    def _rows_of_work(self, cells: list[str], position: int, line: int, row: int) -> list[Row]:
        faults: list[Fault] = []

        def cell(at: int | None) -> str:
            text = cells[at] if at is not None and at < len(cells) else ""
            if at is not None and (fault := unreadable(text, at, line)):
                faults.append(fault)
                return ""
            return text

        row_id, language, date = (
            one_line(cell(self._layout.details.get(each))) for each in ("id", "language", "date")
        )
        has_shifted = self._width and any(cells[self._width :])
        if has_shifted:
            row_id = language = date = ""
        found = [
            (reader.column, heading)
            for reader in self._readers
            for heading in reader.headings(cell, reader.language_in(language) or self._language)
        ]
        texts = [row_id, date, *(heading.text for _, heading in found)]
        require_short(texts, self._table.name, line)
        if has_shifted:
            faults.append(too_many_cells(line))
        work = Row("", row_id or None, date=year_of(date), position=position, line=line)
        if not found:
            return [work._replace(date="", faults=tuple(faults))] if faults else []
        leading, *further = self._entries(found, work, row)
        return [leading._replace(is_further=False, faults=tuple(faults)), *further]

    def _entries(self, found: list[tuple[Column, CellHeading]], work: Row, row: int) -> list[Row]:
        """Return the entries of one work, starting with the one by which the row is ordered."""
        titles = [n for n, (column, _) in enumerate(found) if column.holds == "title"]
        authors = [
            n
            for n, (column, _) in enumerate(found)
            if column.content.role == "main" and column.holds != "title"
        ]
        main = next(iter(authors + titles), None)
        author = found[authors[0]][1].text if authors else ""
        title = found[titles[0]][1] if titles else CellHeading("", "", "")
        entries = []
        for n, (column, heading) in enumerate(found):
            role = column.content.role
            if column.content.kind in TITLES:
                language = heading.language
            else:
                # A row's language also decides how its title files under the heading. A personal
                # name files alike in every language, but a body or a subject may not.
                is_person = column.content.several == "names" or column.holds == "surname"
                language = title.language if is_person and "," in heading.text else ""
            entries.append(
                Row(
                    heading.text,
                    work.id,
                    heading.kind,
                    "added" if role == "main" and n != main else role,
                    language,
                    author,
                    title.text,
                    work.date,
                    work.position,
                    work.line,
                    cell=(row, letter_of(column.at), column.name),
                    is_further=True,
                )
            )
        leading = entries.pop(0 if self._layout.is_chosen or main is None else main)
        return [leading, *entries]
