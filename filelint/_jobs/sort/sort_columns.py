"""The keys by which columns of text, numbers and dates order the rows of a table."""

import re
from abc import ABC, abstractmethod
from decimal import Decimal
from functools import cache, cached_property
from typing import Any
from unicodedata import normalize

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.lists import layout
from filelint._formats.lists.cell_faults import unreadable
from filelint._formats.lists.cells import is_placeholder, letter_of, one_line
from filelint._formats.lists.column_names import Meaning
from filelint._formats.lists.lines import Remark
from filelint._formats.whole_table import WholeTable
from filelint._headings.heading import Element, Entry, Heading
from filelint._jobs.sort import cell_values
from filelint._jobs.sort.column_kinds import described
from filelint._jobs.sort.letters import DIGITS, SIGNS, Letters
from filelint._jobs.sort.romanizing import rough_scripts_in
from filelint._orders.order import Order
from filelint._settings import Settings
from filelint._text.message import Template
from filelint._text.sentences import advised

# A key begins with one of these, so that empty cells come last.
VALUE, NOT_A_VALUE, EMPTY = range(3)
Key = tuple[Any, ...]

_OTHER_DECIMAL = Template("other-decimal", "If that is wrong, use --by {column}:decimal-{mark}.")
_DAY_OR_MONTH = Template(
    "day-or-month", "Use --by {column}:day-first or --by {column}:month-first."
)

NUMBER_IN_TEXT = re.compile(r"([0-9]{1,40}(?:\.[0-9]{1,40})?)")


class SortColumn(ABC):
    """One column of a table, as something to sort by. A row is given by its index."""

    holds = "text"  # as the machine formats name it

    def __init__(self, table: WholeTable, at: int, settings: Settings, remark: Remark) -> None:
        self.table, self.at, self._settings, self._remark = table, at, settings, remark
        self.label = layout.label_of(table.head.names, at)
        self.description = described(Meaning(self.holds))
        self._code = settings.filing_code()
        self._words_key = cache(self._key_of_words)

    @abstractmethod
    def key(self, row: int) -> Key: ...

    def rough_scripts(self) -> set[str]:
        """Return the scripts in the column that were romanized only roughly."""
        return self._rough_scripts_under(self._code)

    def _rough_scripts_under(self, order: Order) -> set[str]:
        return rough_scripts_in((self.table.cell(r, self.at) for r in self.table.sortable), order)

    def letter(self, row: int) -> str | None:
        """Return the row's letter heading: "" for an empty cell, and None for any number."""
        return None

    def filing(self, row: int) -> tuple[str, str, str]:
        """Return the key, kind and role of the row's heading, for the machine formats."""
        return "", self.holds, ""

    def whole_text(self, row: int) -> str:
        """Return the cell, with any cells that continue it."""
        return self.text(row)

    def text(self, row: int, at: int | None = None) -> str:
        """Return the cell, or "" if it has no value or holds the error of a formula."""
        cell = self.table.cell(row, self.at if at is None else at)
        is_empty = is_placeholder(cell) or unreadable(cell, 0, 0)
        return "" if is_empty else cell[: limits.HEADING_CHARACTERS]

    def text_key(self, text: str) -> Key:
        """Words file as the code files them, and numbers by value: Shelf 9 before Shelf 10."""
        pieces = NUMBER_IN_TEXT.split(one_line(text))  # words, a number, words, and so on
        return tuple(Decimal(p) if n % 2 else self._words_key(p) for n, p in enumerate(pieces))

    def _key_of_words(self, words: str) -> str:
        has_letters = any(map(str.isalpha, words))
        return self._code.heading_key(_literal(words)) if has_letters else ""


def _literal(text: str) -> Entry:
    """Return an entry in which every word files, even a first word that looks like an article."""
    element = Element(normalize("NFC", text.strip()), "title", nonfiling=0)
    return Entry(Heading(text, "title", "main", "", (), (element,), is_typed=True))


class TextColumn(SortColumn):
    def key(self, row: int) -> Key:
        text = self.text(row)
        return (VALUE, self.text_key(text)) if text else (EMPTY,)

    @cached_property
    def _letters(self) -> Letters:
        return Letters(self._code)

    def letter(self, row: int) -> str | None:
        words, *rest = NUMBER_IN_TEXT.split(one_line(self.text(row)), maxsplit=1)
        if any(map(str.isalpha, words)):
            return self._letters.of(_literal(words))
        return DIGITS if rest else SIGNS if words else ""


class _ValueColumn(SortColumn):
    @abstractmethod
    def _value(self, text: str) -> object | None: ...

    def key(self, row: int) -> Key:
        text = self.text(row)
        if not text:
            return (EMPTY,)
        value = self._value(text)
        return (NOT_A_VALUE, self.text_key(text)) if value is None else (VALUE, value)


class NumberColumn(_ValueColumn):
    holds = "number"

    def __init__(
        self, table: WholeTable, at: int, settings: Settings, remark: Remark, given: str
    ) -> None:
        """`given` is the decimal mark, if the user has named it."""
        super().__init__(table, at, settings, remark)
        shown, ambiguous = cell_values.decimal_mark_shown(self.table.column(self.at))
        # Spreadsheets separate cells with semicolons where the comma is the decimal mark.
        self._mark = given or shown or ("," if self.table.head.separator == ";" else ".")
        if ambiguous and not (given or shown or self.table.is_workbook):
            mark, other = ("point", "comma") if self._mark == "." else ("comma", "point")
            said = (
                f"{self.table.name}: numbers in {self.label}, such as {ambiguous}, were read as "
                f"having a decimal {mark}."
            )
            self._remark(advised(said, _OTHER_DECIMAL(column=letter_of(at), mark=other)))

    def _value(self, text: str) -> Decimal | None:
        return cell_values.number_in(text, self._mark)


class DateColumn(_ValueColumn):
    holds = "date"

    def __init__(
        self, table: WholeTable, at: int, settings: Settings, remark: Remark, given: bool | None
    ) -> None:
        """`given` is whether the day comes first, if the user has said so."""
        super().__init__(table, at, settings, remark)
        cells = self.table.column(self.at)
        shown, ambiguous = cell_values.day_first_shown(cells)
        self._day_first = bool(shown if given is None else given)
        if given is None and shown is None and ambiguous and _depends_on_day_first(cells):
            said = (
                f"{self.table.name}: dates in {self.label}, such as {ambiguous}, may begin with "
                "the day or with the month."
            )
            raise FilelintError(advised(said, _DAY_OR_MONTH(column=letter_of(at))))

    def _value(self, text: str) -> cell_values.Date | None:
        return cell_values.date_in(text, day_first=self._day_first)


def _depends_on_day_first(cells: list[str]) -> bool:
    readings = {
        (cell_values.date_in(cell, day_first=True), cell_values.date_in(cell, day_first=False))
        for cell in set(cells)
    }
    pairs = [(one, other) for one, other in readings if one and other]
    return sorted(pairs) != sorted(pairs, key=lambda pair: pair[::-1])
