"""The rows of the sorted sheet, and all that a worksheet ties to its cells."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import Translator, TranslatorError

from filelint._formats.write.workbook import markup
from filelint._formats.write.workbook.formulas import (
    NOT_UNDERSTOOD,
    OTHER_ROWS,
    BrokenFormulaError,
    Formulas,
)
from filelint._formats.write.workbook.markup import PREFIX, attribute, text_of
from filelint._formats.write.workbook.moves import Area, Moves, Obstacles
from filelint._text.message import Template

MERGED_ROWS = Template("merged-rows", "The merged cell {area} spans several rows.")
ARRAY_FORMULA = Template("array-formula", "The array formula in {area} spans several rows.")
GROUPED_ROWS = Template("grouped-rows", "Some of the rows are grouped in an outline.")
SCATTERED_RULE = Template("scattered-rule", "{place} covers only some of the rows.")
UNUSUAL_XML = Template(
    "unusual-xml", "The part {part} is stored in a way that filelint cannot edit."
)

_RULES = {
    "conditionalFormatting": "The conditional format",
    "dataValidation": "The data validation",
    "protectedRange": "The protected range",
    "sparkline": "The sparkline",
}
_RULE_FORMULAS = "formula|formula1|formula2|f"
_MOST_AREAS = 2_000  # in one rule: spreadsheet programs slow down, or drop the rule
_LONGEST_FORMULA_SHOWN = 60
_CELL_ROW = re.compile(rf"""(<{PREFIX}c\s(?:[^<>]*?\s)?r\s*=\s*["'][A-Za-z]+)[0-9]+""")
_HAS_FORMULA = re.compile(rf"<{PREFIX}f[\s/>]")


class Sheets:
    def __init__(self, moves: Moves, sorted_title: str, obstacles: Obstacles) -> None:
        self._moves, self._title, self._obstacles = moves, sorted_title, obstacles
        self.formulas = Formulas(moves, sorted_title)

    @contextmanager
    def checking(self, place: str, formula: str) -> Iterator[None]:
        """Note a formula that cannot be kept right, and carry on to find any other obstacles."""
        try:
            yield
        except BrokenFormulaError as error:
            is_long = len(formula) > _LONGEST_FORMULA_SHOWN
            shown = formula[:_LONGEST_FORMULA_SHOWN] + "…" if is_long else formula
            self._obstacles.add(error.template(place=place, formula=shown))

    def sorted_sheet(self, xml: str, part: str) -> str:
        data = markup.element_pattern("sheetData").search(xml)
        if not data or not data["content"] or "<!" in data["content"]:
            self._obstacles.add(UNUSUAL_XML(part=part))
            return xml
        start, end = data.span("content")
        after = markup.changed(xml[end:], "mergeCell", self._merge)
        after = markup.changed(after, "hyperlink", self._hyperlink)
        after = markup.changed(after, "|".join(_RULES), self._rule)
        return xml[:start] + self._rows(data["content"]) + without_sort_state(after)

    def other_sheet(self, xml: str, title: str) -> str:
        """Check a sheet that is not sorted. Only its links to the sorted rows change."""
        shared: dict[str, Translator] = {}
        if _HAS_FORMULA.search(xml):
            for cell in markup.elements(xml, "c"):
                if element := markup.element_pattern("f").search(cell["content"] or ""):
                    self._check_elsewhere(element, attribute(cell, "r"), title, shared)
        for rule in markup.elements(xml, "|".join(_RULES)):
            for formula in _formulas_in(rule):
                with self.checking(f'{_rule_name(rule)} on the sheet "{title}"', formula):
                    self.formulas.uses_all_rows(formula)
        return markup.changed(xml, "hyperlink", lambda link: self._retargeted(link, title))

    def _check_elsewhere(
        self, element: re.Match[str], address: str, title: str, shared: dict[str, Translator]
    ) -> None:
        place = f'The formula in {address} on the sheet "{title}"'
        formula = text_of(element)
        with self.checking(place, formula):
            formula = _own_formula(element, address, shared)
        if self.formulas.may_be_affected(formula):
            with self.checking(place, formula):
                self.formulas.in_cell(formula, None)

    def _rows(self, xml: str) -> str:
        rows: list[tuple[int, str]] = []
        shared: dict[str, Translator] = {}
        levels, number = set(), 0
        for row in markup.elements(xml, "row"):
            number = int(attribute(row, "r") or number + 1)
            new_number = self._moves.new_row(number)
            stored = markup.with_attribute(row, "r", str(new_number))
            if _HAS_FORMULA.search(stored):
                stored = self._with_formulas_moved(stored, number, shared)
            if new_number != number:
                stored = _in_row(stored, new_number)
                levels.add(attribute(row, "outlineLevel") or "0")
            rows.append((new_number, stored))
        if len(levels) > 1:
            self._obstacles.add(GROUPED_ROWS())
        return "".join(stored for _, stored in sorted(rows))

    def _with_formulas_moved(self, xml: str, row: int, shared: dict[str, Translator]) -> str:
        def in_cell(cell: re.Match[str]) -> str:
            if not _HAS_FORMULA.search(cell[0]):
                return cell[0]
            address = attribute(cell, "r")
            return markup.changed(cell[0], "f", lambda f: self._formula(f, address, row, shared))

        return markup.changed(xml, "c", in_cell)

    def _formula(
        self, element: re.Match[str], address: str, row: int, shared: dict[str, Translator]
    ) -> str:
        place, start = f"The formula in {address or f'row {row}'}", element["start"]
        formula, kind = text_of(element), attribute(element, "t")
        if kind == "shared":
            # Cells that share a formula must form one block, so each gets a formula of its own.
            with self.checking(place, formula):
                formula = _own_formula(element, address, shared)
            for name in ("t", "ref", "si"):
                start = markup.start_with(start, name, None)
        elif (area := Area.parse(attribute(element, "ref"))) and self._moves.touch_area(area):
            if kind != "array" or not area.is_within_row(row):
                self._obstacles.add(ARRAY_FORMULA(area=str(area)))
            start = markup.start_with(start, "ref", str(next(self._moves.moved(area))))
        with self.checking(place, formula):
            formula = self.formulas.in_cell(formula, row) if formula else ""
        return markup.with_text(element, formula, start)

    def _merge(self, merge: re.Match[str]) -> str:
        area = Area.parse(attribute(merge, "ref"))
        if not area or not self._moves.touch_area(area):
            return merge[0]
        if area.first_row < area.last_row:
            self._obstacles.add(MERGED_ROWS(area=str(area)))
        return markup.with_attribute(merge, "ref", str(next(self._moves.moved(area))))

    def _hyperlink(self, link: re.Match[str]) -> str:
        area = Area.parse(attribute(link, "ref"))
        link = next(markup.elements(self._retargeted(link, self._title), "hyperlink"))
        if not area:
            return link[0]
        return "".join(markup.with_attribute(link, "ref", str(a)) for a in self._moves.moved(area))

    def _retargeted(self, link: re.Match[str], own_sheet: str) -> str:
        """A link to a cell of the sorted sheet follows that cell."""
        sheet, mark, target = attribute(link, "location").rpartition("!")
        title = sheet.lstrip("#").strip("'").replace("''", "'") or own_sheet
        area = Area.parse(target)
        is_internal = not attribute(link, rf"{PREFIX}id")
        if not (area and is_internal and title.casefold() == self._title.casefold()):
            return link[0]
        return markup.with_attribute(
            link, "location", f"{sheet}{mark}{next(self._moves.moved(area))}"
        )

    def _rule(self, rule: re.Match[str]) -> str:
        """A rule on some of the rows goes with those rows."""
        written = attribute(rule, "sqref") or markup.text_in(rule[0], "sqref")
        areas = list(filter(None, map(Area.parse, written.split())))
        place = f"{_rule_name(rule)} on {' '.join(written.split()[:3])}"
        is_on_sorted_rows = any(map(self._moves.touch_area, areas))
        first_row = min(area.first_row for area in areas) if is_on_sorted_rows else None
        moved = None
        if any(map(self._moves.break_up, areas)):
            moved = [each for area in areas for each in self._moves.moved(area)]
            moved.sort(key=lambda area: area.first_row)
        new_first_row = moved[0].first_row if moved else None

        def formula_moved(element: re.Match[str]) -> str:
            if "<" in (element["content"] or ""):  # In newer rules, another element has it.
                inner = markup.changed(element["content"], "f", formula_moved)
                return f"{element['start']}>{inner}</{element['tag']}>"
            formula = text_of(element)
            with self.checking(place, formula):
                new = self.formulas.in_rule(formula, first_row, new_first_row)
                # Relative columns count from the first range too, which may now be another one.
                if moved and new != formula and len({a.corners[0].column for a in areas}) > 1:
                    raise BrokenFormulaError(OTHER_ROWS)
                return markup.with_text(element, new)
            return element[0]

        stored = markup.changed(rule[0], _RULE_FORMULAS, formula_moved)
        if not moved:
            return stored
        if len(moved) > _MOST_AREAS:
            self._obstacles.add(SCATTERED_RULE(place=place))
        ranges = " ".join(map(str, moved))
        if attribute(rule, "sqref"):
            return markup.start_with(rule["start"], "sqref", ranges) + stored[len(rule["start"]) :]
        return markup.changed(stored, "sqref", lambda e: markup.with_text(e, ranges))


def without_sort_state(xml: str) -> str:
    """Remove the note of an earlier sort, whose arrow would now be on the wrong column."""
    return markup.changed(xml, "sortState", lambda _: "")


def _in_row(xml: str, row: int) -> str:
    return _CELL_ROW.sub(lambda cell: f"{cell[1]}{row}", xml)


def _own_formula(element: re.Match[str], address: str, shared: dict[str, Translator]) -> str:
    """Return a cell's formula. Of the cells that share one, only the first has its text."""
    formula, group = text_of(element), attribute(element, "si")
    if attribute(element, "t") != "shared":
        return formula
    try:
        if formula:
            shared[group] = Translator(f"={formula}", address)
            return formula
        return str(shared[group].translate_formula(address)).removeprefix("=")
    except (KeyError, ValueError, UnboundLocalError, TokenizerError, TranslatorError):
        raise BrokenFormulaError(NOT_UNDERSTOOD) from None


def _rule_name(rule: re.Match[str]) -> str:
    return _RULES[rule["tag"].rpartition(":")[2]]


def _formulas_in(rule: re.Match[str]) -> Iterator[str]:
    for element in markup.elements(rule[0], _RULE_FORMULAS):
        is_wrapped = "<" in (element["content"] or "")
        yield markup.text_in(element["content"], "f") if is_wrapped else text_of(element)
