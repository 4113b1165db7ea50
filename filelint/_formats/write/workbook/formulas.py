"""Whether a formula is still right after the rows move, and how it then reads.

A formula may refer to its own row, to rows that stay, or to all the sorted rows in a way that
their order cannot affect, as SUM does. Then its stored value is still right too.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

from filelint._formats.write.workbook.moves import Area, Moves
from filelint._text.message import Template

OTHER_ROWS = Template("refers-to-other-rows", "{place} refers to other rows: ={formula}")
FROM_ELSEWHERE = Template("referred-to", "{place} refers to rows that would move: ={formula}")
NEEDS_ORDER = Template("depends-on-order", "{place} depends on the order of the rows: ={formula}")
NOT_UNDERSTOOD = Template("formula-not-understood", "{place} could not be checked: ={formula}")

# These give the same result however the rows of a range are ordered.
_ORDER_FREE = frozenset(
    "AVERAGE AVERAGEA COUNT COUNTA COUNTBLANK LARGE MAX MAXA MEDIAN MIN MINA PERCENTILE PRODUCT "
    "QUARTILE RANK ROWS SMALL STDEV STDEVP SUBTOTAL SUM VAR VARP".split()
)
# These do too, but they pair the rows of several ranges, which must therefore move alike.
_PAIRING = frozenset(
    "AVERAGEIF AVERAGEIFS COUNTIF COUNTIFS MAXIFS MINIFS SUMIF SUMIFS SUMPRODUCT".split()
)
# These treat each cell of a range alone, so the function around them decides.
_CELL_BY_CELL = frozenset(
    "IF IFERROR ISBLANK ISERROR ISNUMBER ISTEXT LEFT LEN MONTH NOT RIGHT SEARCH TRIM UNIQUE "
    "YEAR".split()
)
# These find cells by position, without naming them.
_POSITIONAL = frozenset({"CELL", "INDIRECT", "OFFSET", "ROW"})
_QUALIFIED = re.compile(r"(?:(?P<sheet>'(?:[^']|'')+'|[^'!]+)!)?(?P<target>.+)", re.DOTALL)
_FUNCTION = re.compile(r"(?:_XL\w+\.)*([A-Z0-9]*)")
_ROW_NUMBER = re.compile(r"[A-Za-z]\$?[0-9]")


class BrokenFormulaError(Exception):
    def __init__(self, template: Template) -> None:
        self.template = template


class _Reference(NamedTuple):
    area: Area | None  # None for a name, or a column of an Excel table
    target: str  # without its sheet
    is_to_sorted_sheet: bool
    functions: list[str]  # those around it, the innermost last


class Formulas:
    """Each method returns the formula as it should be stored, or raises BrokenFormulaError."""

    def __init__(self, moves: Moves, sorted_sheet: str) -> None:
        self._moves, self._sheet = moves, sorted_sheet.casefold()
        self.range_names: set[str] = set()  # of names and tables that hold all the sorted rows

    def may_be_affected(self, formula: str) -> bool:
        """A quick test for a formula on another sheet."""
        text = formula.casefold()
        return "!" in text or any(name in text for name in self.range_names)

    def in_cell(self, formula: str, row: int | None) -> str:
        """`row` is that of the cell, or None if the cell is on another sheet."""
        is_moving = row is not None and self._moves.touch(row, row)
        starts: set[tuple[bool, int] | None] = set()  # of the ranges that are taken row by row
        uses_all_rows = False

        def moved(reference: _Reference) -> Area | None:
            nonlocal uses_all_rows
            area, functions = reference.area, reference.functions
            if area and reference.is_to_sorted_sheet and row and area.is_within_row(row):
                return area.in_rows(self._moves.new_row(row), self._moves.new_row(row))
            if area and area.first_row < area.last_row and _is_paired(functions):
                starts.add((reference.is_to_sorted_sheet, area.first_row))
            if area and reference.is_to_sorted_sheet and self._moves.break_up(area):
                raise BrokenFormulaError(OTHER_ROWS if is_moving else FROM_ELSEWHERE)
            if self._holds_all_rows(reference, row):
                uses_all_rows = True
                deciding = [name for name in functions if name not in _CELL_BY_CELL][-1:]
                if not _ORDER_FREE.union(_PAIRING).intersection(deciding):
                    raise BrokenFormulaError(NEEDS_ORDER)
            return None

        rewritten, functions = self._rewritten(formula, row is not None, moved)
        names_the_sheet = row is not None or self._sheet in formula.casefold()
        positional = functions & (_POSITIONAL if is_moving else {"INDIRECT", "OFFSET"})
        if (positional and names_the_sheet) or (uses_all_rows and len(starts) > 1):
            raise BrokenFormulaError(NEEDS_ORDER)
        return rewritten

    def _holds_all_rows(self, reference: _Reference, row: int | None) -> bool:
        if reference.area:
            return reference.is_to_sorted_sheet and self._moves.touch_area(reference.area)
        name, bracket, part = reference.target.casefold().partition("[")
        is_ours = name in self.range_names if name else bool(bracket) and row is not None
        is_own_row = row is not None and ("#this row" in part or part.startswith("@"))
        stays = "#data" not in part and ("#headers" in part or "#totals" in part)
        return is_ours and not is_own_row and not stays

    def in_rule(self, formula: str, first_row: int | None, new_first_row: int | None) -> str:
        """For a conditional format or a validation, whose relative rows count from its first row.

        `first_row` is None if the rule is not on the sorted rows. `new_first_row` is None if its
        range stays whole; then each row is judged again in its new place.
        """

        def moved(reference: _Reference) -> Area | None:
            area = reference.area
            if area and first_row and area.has_relative_row:
                if new_first_row is None:
                    return None
                if not (reference.is_to_sorted_sheet and area.is_within_row(first_row)):
                    raise BrokenFormulaError(OTHER_ROWS)
                return area.in_rows(new_first_row, new_first_row)
            if area and reference.is_to_sorted_sheet and self._moves.break_up(area):
                raise BrokenFormulaError(FROM_ELSEWHERE)
            return None

        return self._rewritten(formula, True, moved)[0]

    def uses_all_rows(self, formula: str) -> bool:
        """For a name, a chart or a rule on another sheet, which may use all the rows or none."""
        found = False

        def note(reference: _Reference) -> None:
            nonlocal found
            area = reference.area
            if area and reference.is_to_sorted_sheet and self._moves.break_up(area):
                raise BrokenFormulaError(FROM_ELSEWHERE)
            found = found or self._holds_all_rows(reference, None)

        self._rewritten(formula, False, note)
        return found

    def _rewritten(
        self, formula: str, on_sorted_sheet: bool, moved: Callable[[_Reference], Area | None]
    ) -> tuple[str, set[str]]:
        """Return the formula with each area that `moved` replaces, and the functions it calls."""
        try:
            tokens = Tokenizer(f"={formula}").items
        except (TokenizerError, IndexError):
            raise BrokenFormulaError(NOT_UNDERSTOOD) from None
        open_functions: list[str] = []
        called, is_changed = set(), False
        for token in tokens:
            if token.type == Token.FUNC and token.subtype == Token.OPEN:
                if ":" in token.value:  # A1:INDEX(
                    raise BrokenFormulaError(NOT_UNDERSTOOD)
                open_functions.append(_function_name(token.value))
                called.add(open_functions[-1])
            elif token.type == Token.FUNC:
                open_functions.pop()
            elif token.type == Token.OPERAND and token.subtype == Token.RANGE:
                reference = self._reference(token.value, on_sorted_sheet, open_functions)
                if (area := moved(reference)) and str(area) != reference.target:
                    token.value = token.value.removesuffix(reference.target) + str(area)
                    is_changed = True
        return "".join(token.value for token in tokens) if is_changed else formula, called

    def _reference(self, text: str, on_sorted_sheet: bool, functions: list[str]) -> _Reference:
        found = _QUALIFIED.fullmatch(text)
        assert found, "a token is never empty"
        sheet, target = found["sheet"], found["target"]
        if sheet is None:
            is_ours = on_sorted_sheet
        else:
            sheet = sheet[1:-1].replace("''", "'") if sheet.startswith("'") else sheet
            # A range of sheets, as in Jan:Dec!B2, may include the sorted one.
            is_ours = sheet.casefold() == self._sheet or (":" in sheet and "[" not in sheet)
        area = Area.parse(target)
        if (
            is_ours
            and not area
            and ":" in target
            and "[" not in target
            and _ROW_NUMBER.search(target)
        ):
            raise BrokenFormulaError(NOT_UNDERSTOOD)
        return _Reference(area, target, is_ours, functions)


def _function_name(opening: str) -> str:
    """Return STDEV for _xlfn.STDEV.S( and the like."""
    found = _FUNCTION.match(opening.upper())
    return found[1] if found else ""


def _is_paired(functions: list[str]) -> bool:
    return (
        any(name in _PAIRING or name == "IF" for name in functions[-1:])
        or "SUMPRODUCT" in functions
    )
