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
from filelint._headings.typed.pasted import pasted_field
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
            problems.append(f"{counted(unnamed, 'more line has', 'more lines have')} a problem.")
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
        questions = [question_of(r._replace(outline=()), tables) for r in found]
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
    if not values["file"]:
        return _sorted_text(values["text"], "", values, settings)
    name, has_header = GivenFile.of(values["file"]).name, values["hasHeader"]
    options = ReadOptions(header_row=None if has_header is None else int(has_header))
    remarks: list[str | Message] = []
    [source, *others] = find_files([name], by_columns.options_for_sorting(options), remarks.append)
    if others:
        raise FilelintError(f"{name} holds several files. Unpack it, and choose one.")
    if name.lower().endswith(".txt") and source.format in ("list", "table"):
        lines = lines_of(source.stream(), name, source.encoding.given, remarks.append)
        result = _sorted_text("\n".join(line for _, line in lines), name, values, settings)
    else:
        result = _SortedTable(by_columns.read_table(source), name, values, settings)
    for remark in remarks:
        result.remark(remark)
    return result


def _sorted_text(text: str, name: str, values: Values, settings: Settings) -> Sorted:
    refuse_too_long(text.count("\n"))
    if table := _table_in(text, values["hasHeader"]):
        return _SortedTable(table, name, values, settings)
    return _SortedList(text, name, values, settings)


def _table_in(text: str, has_header: bool | None) -> WholeTable | None:
    """Return the text as a table, if it has columns, a header or a cell of several lines."""
    lines = [line for line in _LINE_END.split(text) if line.strip()]
    if any("\t" in line.strip() for line in lines):
        return by_columns.read_pasted(text, has_header=has_header)
    if len(lines) < 2 or any(line.startswith(("\t", "  ")) for line in lines):
        return None
    try:
        table = by_columns.read_pasted(text, has_header=has_header)
    except FilelintError:  # A list copes with any line.
        return None
    has_long_cell = any("\n" in cell for _, cells in table.rows for cell in cells)
    return table if table.head.names or has_long_cell else None


class _SortedTable(Sorted):
    def __init__(self, table: WholeTable, name: str, values: Values, settings: Settings) -> None:
        super().__init__(settings, name)
        refuse_too_long(len(table.rows))
        columns = column_choices(table)
        letters = [column.letter for column in columns]
        suggested = [{"column": each.letter, "kind": ""} for each in columns if each.is_suggested]
        by = [each for each in values["by"] if each["column"] in letters] or suggested
        self.controls = {
            "columns": [column._asdict() for column in columns],
            "by": by,
            "hasHeader": bool(table.head.names),
            "formats": ["xlsm" if name.lower().endswith(".xlsm") else "xlsx", "csv", "html"],
        }
        try:
            self._sort(table, [f"{each['column']}:{each['kind']}".rstrip(":") for each in by])
        except FilelintError as error:  # The columns are still offered, to choose otherwise.
            self.problems.append(page_text(error))

    def _sort(self, table: WholeTable, by: list[str]) -> None:
        def filled(cells: list[str]) -> list[str]:
            return [*cells, *[""] * table.width][: table.width]

        self._result = by_columns.sort_table(table, by, self.settings, self.remark)
        self.header = filled(table.head.names) if table.head.names else ()
        self.rows = [filled(table.rows[row][1]) for row in self._result.in_order]
        self.problems = [f"Line {line}: {problem}" for line, problem in self._result.problems]
        self.text = sorted_rows.text_to_paste(self._result, self.remark)

    def _reason(self, place: int, later_place: int) -> str | Sequence[Row]:
        difference = self._result.difference(place, later_place)
        return difference.typed_rows or str(difference.reason)

    def _content(self, file_name: str) -> bytes:
        return sorted_rows.file_to_save(self._result, file_name, self.remark)


class _SortedList(Sorted):
    """A heading to a line. An indented line stays under the heading above it."""

    def __init__(self, text: str, name: str, values: Values, settings: Settings) -> None:
        if settings.system:  # It has an order for each index, and none for all of them together.
            settings = settings.in_system(None, values["index"])
        super().__init__(settings, name)
        self.controls = {"columns": [], "hasHeader": False, "formats": ["txt"]}
        typed = {n: line for n, line in enumerate(_LINE_END.split(text), 1) if line.strip()}
        readable = [each for each in typed.items() if self._is_readable(*each)]
        rows = index_rows(readable, "The list", self.remark)
        self._by_position = {row.position: row._replace(kind=values["kind"]) for row in rows}
        self._in_order = self._sorted_rows()
        placed = dict.fromkeys(row.line or 0 for row in self._in_order)
        if unplaced := [number for number in typed if number not in placed]:
            count = counted(len(unplaced), "line has", "lines have")
            self.problems.insert(0, f"{count} no place in the order, and went last.")
        self.rows = [[typed[number]] for number in (*placed, *unplaced)]
        self.text = "".join(f"{line}\r\n" for [line] in self.rows)

    def _is_readable(self, number: int, line: str) -> bool:
        if len(line) > HEADING_CHARACTERS:
            self.problems.append(f"Line {number} is too long for a heading.")
            return False
        try:
            pasted_field(line)
        except FilelintError as error:
            self.problems.append(f"Line {number}: {error}")
            return False
        return True

    def _sorted_rows(self) -> list[Row]:
        catalog = Catalog([held(list(self._by_position.values()))], 1)
        with entries_in_order(catalog, self.settings) as entries:
            positions = dict.fromkeys(entry.position for entry in entries)
        self.problems += [f"Line {each.line}: {each.problem}" for each in catalog.tally.damage]
        self.problems += catalog.tally.left_out
        self.remark(remark_on_romanizing(catalog.tally.rough_scripts) or "")
        return [self._by_position[position] for position in positions]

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
