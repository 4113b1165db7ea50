"""Sort: pasted cells, a spreadsheet or a plain list in order, and the reason for any two rows."""

import re
from abc import ABC, abstractmethod
from collections.abc import Sequence
from pathlib import Path

from filelint._browser.advice import page_text
from filelint._browser.asking import in_page_words
from filelint._browser.desk import GivenFile, Values
from filelint._browser.limits import refuse_too_long
from filelint._errors import FilelintError
from filelint._formats.limits import HEADING_CHARACTERS
from filelint._formats.lists.lines import lines_of
from filelint._formats.lists.plain import index_rows
from filelint._formats.paths import ReadOptions, find_files
from filelint._formats.whole_table import WholeTable
from filelint._headings.typed.loose_kinds import settled
from filelint._jobs.explain.job import answer_for
from filelint._jobs.explain.question import question_of
from filelint._jobs.sort import by_columns
from filelint._jobs.sort.column_kinds import column_choices
from filelint._jobs.sort.romanizing import remark_on_romanizing
from filelint._jobs.sort.sorting import entries_in_order
from filelint._output import sorted_rows
from filelint._output.html.explanation import explanation_part
from filelint._output.html.page import render_part
from filelint._record import Row
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._store.held import held
from filelint._text.message import Message, counted

_LINE_END = re.compile(r"\r\n?|\n")
_ROWS_AT_ONCE = 300
_PROBLEMS_NAMED = 10


class Sorted(ABC):
    """The user's rows in order. A row is known by its place in that order."""

    def __init__(self, settings: Settings, name: str) -> None:
        self.settings, self._stem = settings, Path(name).stem + "-sorted" if name else "sorted"
        self.rows: list[Sequence[str]] = []
        self.header: Sequence[str] = ()
        self.controls: Values = {}  # what the page needs to offer the columns
        self.remarks: list[str] = []
        self.problems: list[str] = []
        self.text = ""  # to paste

    def remark(self, said: str | Message) -> None:
        if (text := page_text(said)) and text not in self.remarks:
            self.remarks.append(text)

    def shown(self) -> Values:
        problems = self.problems[:_PROBLEMS_NAMED]
        if unnamed := len(self.problems) - len(problems):
            problems.append(f"There {counted(unnamed, 'is', 'are')} more.")
        html = render_part("browser/sorted.html", result=self, problems=problems, **self._part(0))
        return {"html": html, "text": self.text, "count": len(self.rows), **self.controls}

    def more_rows(self, start: int) -> Values:
        return {"html": render_part("browser/sorted_rows.html", result=self, **self._part(start))}

    def _part(self, start: int) -> dict[str, object]:
        end = start + _ROWS_AT_ONCE
        return {"start": start, "rows": self.rows[start:end], "left": len(self.rows[end:])}

    def reason(self, place: int, later_place: int) -> Values:
        found = self._reason(place, later_place)
        if isinstance(found, str):
            return {"html": render_part("browser/said.html", sentence=found)}
        tables = self.settings.tables
        questions = [question_of(settled(r._replace(outline=()), tables), tables) for r in found]
        answer = answer_for(questions, self.settings)
        return {"html": explanation_part(in_page_words(answer))}

    def save(self, ending: str, folder: Path) -> Values:
        path = folder / f"{self._stem}.{ending}"
        told = len(self.remarks)
        path.write_bytes(self._content(path.name))
        return {"path": str(path), "remarks": self.remarks[told:]}

    @abstractmethod
    def _reason(self, place: int, later_place: int) -> str | Sequence[Row]:
        """Return the two headings that decide the order, or else a sentence."""

    @abstractmethod
    def _content(self, file_name: str) -> bytes: ...


def sort(values: Values, settings: Settings) -> Sorted:
    """`values` has the `text` or the `file`, and the choices that the user has made."""
    text, name, has_header = values["text"], "", values["hasHeader"]
    if values["file"]:
        name = GivenFile.of(values["file"]).name
        header_row = None if has_header is None else int(has_header)
        options = by_columns.options_for_sorting(ReadOptions(header_row=header_row))
        said: list[str | Message] = []
        [source, *others] = find_files([name], options, said.append)
        if others:
            raise FilelintError(f"{name} holds several files. Unpack it, and choose one.")
        if source.format == "xlsx" or source.is_marc or not name.lower().endswith(".txt"):
            return _SortedTable(by_columns.read_table(source), values, settings, said)
        lines = lines_of(source.stream(), name, source.encoding.given, said.append)
        text = "\n".join(line for _, line in lines)
    refuse_too_long(text.count("\n"))
    lines_typed = [line for line in _LINE_END.split(text) if line.strip()]
    has_cells = any("\t" in line.strip() for line in lines_typed)
    is_indented = not has_cells and any(line.startswith(("\t", "  ")) for line in lines_typed)
    try:
        table = None if is_indented else by_columns.read_pasted(text, has_header=has_header)
    except FilelintError:  # such as a header with no rows under it
        if has_cells:
            raise
        table = None
    # A spreadsheet puts quotation marks around a cell that has several lines.
    if table and (
        has_cells or table.head.names or any("\n" in c for _, row in table.rows for c in row)
    ):
        return _SortedTable(table, values, settings, [], name)
    return _SortedList(text, values, settings, name)


class _SortedTable(Sorted):
    def __init__(
        self,
        table: WholeTable,
        values: Values,
        settings: Settings,
        said: list[str | Message],
        name: str = "",
    ) -> None:
        super().__init__(settings, table.name if table.source else name)
        refuse_too_long(len(table.rows))
        for each in said:
            self.remark(each)
        columns = column_choices(table)
        letters = [column.letter for column in columns]
        by = [each for each in values["by"] if each["column"] in letters]
        by = by or [{"column": each.letter, "kind": ""} for each in columns if each.is_suggested]
        self.controls = {
            "columns": [column._asdict() for column in columns],
            "by": by,
            "hasHeader": bool(table.head.names),
            "formats": ["xlsm" if table.name.lower().endswith(".xlsm") else "xlsx", "csv", "html"],
        }
        asked = [
            f"{each['column']}:{each['kind']}" if each["kind"] else each["column"] for each in by
        ]
        try:
            self._result = by_columns.sort_table(table, asked, settings, self.remark)
        except FilelintError as error:  # The columns are still offered, to choose otherwise.
            self.problems = [page_text(error)]
            return
        self.header = (
            [*table.head.names, *[""] * table.width][: table.width] if table.head.names else ()
        )
        filled = ([*table.rows[row][1], *[""] * table.width] for row in self._result.in_order)
        self.rows = [cells[: table.width] for cells in filled]
        self.problems = [f"Line {line}: {problem}" for line, problem in self._result.problems]
        try:
            self.text = sorted_rows.text_to_paste(self._result, self.remark)
        except FilelintError as error:
            self.problems.append(page_text(error))

    def _reason(self, place: int, later_place: int) -> str | Sequence[Row]:
        difference = self._result.difference(place, later_place)
        return difference.typed_rows or str(difference.reason)

    def _content(self, file_name: str) -> bytes:
        return sorted_rows.file_to_save(self._result, file_name, self.remark)


class _SortedList(Sorted):
    """A heading to a line. An indented line stays under the heading above it."""

    def __init__(self, text: str, values: Values, settings: Settings, name: str) -> None:
        # A system has an order for each index, and none for all of them together.
        super().__init__(
            settings.in_system(None, values["index"]) if settings.system else settings, name
        )
        self.controls = {"columns": [], "hasHeader": False, "formats": ["txt"]}
        typed = dict(enumerate(_LINE_END.split(text), 1))
        readable = [
            (n, line) for n, line in typed.items() if self._is_readable(n, line, values["kind"])
        ]
        rows = [
            row._replace(kind=values["kind"])
            for row in index_rows(readable, "The list", self.remark)
        ]
        self._by_position = {row.position: row for row in rows}
        catalog = Catalog([held(rows)], 1)
        with entries_in_order(catalog, self.settings) as entries:
            self._in_order = [
                self._by_position[at] for at in dict.fromkeys(e.position for e in entries)
            ]
        self.problems += [f"Line {each.line}: {each.problem}" for each in catalog.tally.damage]
        self.problems += catalog.tally.left_out
        self.remark(remark_on_romanizing(catalog.tally.rough_scripts) or "")
        lines = dict.fromkeys(row.line or 0 for row in self._in_order)
        if unplaced := [n for n, line in typed.items() if line.strip() and n not in lines]:
            count = counted(len(unplaced), "line has", "lines have")
            self.problems.insert(0, f"{count} no place in the order, and went last.")
        self.rows = [[typed[number]] for number in (*lines, *unplaced)]
        self.text = "".join(f"{line}\r\n" for [line] in self.rows)

    def _is_readable(self, number: int, line: str, kind: str) -> bool:
        try:
            for row in index_rows([(number, line)], "The list", self.remark):
                question_of(row._replace(kind=kind), self.settings.tables)
        except FilelintError as error:
            self.problems.append(
                f"Line {number}: {error}" if len(line) < HEADING_CHARACTERS else page_text(error)
            )
            return False
        return True

    def _reason(self, place: int, later_place: int) -> str | Sequence[Row]:
        if later_place >= len(self._in_order):
            return "This line has no place in the order, so it comes last."
        # Subentries of different headings stand as those headings do.
        outlines = (
            row.outline or [("", row.position)]
            for row in (self._in_order[place], self._in_order[later_place])
        )
        for (_, one), (_, other) in zip(*outlines, strict=False):
            if one != other:
                return self._by_position[one], self._by_position[other]
        return "A subentry follows its heading."

    def _content(self, file_name: str) -> bytes:
        return self.text.encode("utf-8", "replace")
