"""The key by which a column of names, titles, series or subjects orders a table."""

import re
from decimal import Decimal
from functools import cache, cached_property

from filelint._errors import FilelintError
from filelint._formats.lists import layout, names
from filelint._formats.lists.column_names import Meaning
from filelint._formats.lists.column_reader import CellHeading, ColumnReader
from filelint._formats.lists.lines import Remark
from filelint._formats.whole_table import WholeTable
from filelint._headings.entries import entries_in
from filelint._headings.heading import KINDS, TITLES, Entry
from filelint._headings.roman import roman_value
from filelint._headings.typed.pasted import pasted_field
from filelint._jobs.sort.column_kinds import begins_with_forename, described
from filelint._jobs.sort.letters import SIGNS, Letters
from filelint._jobs.sort.sort_columns import (
    EMPTY,
    NOT_A_VALUE,
    NUMBER_IN_TEXT,
    VALUE,
    Key,
    SortColumn,
)
from filelint._orders.order import Order
from filelint._record import Row
from filelint._settings import Settings

# Marsh tales ; v. 2, Marsh tales #2, Marsh tales, book 2, Marsh tales (2), Marsh tales 2
_SERIES_NUMBER = re.compile(
    r"(?i) ; (?P<any>.+)$|[ ,.:;(\[]{1,3}"
    r"(?:#|(?:v|vol|volume|no|nr|bk|book|bd|band|part|t|tome)\.? )?"
    r"(?P<digits>[0-9]{1,4}(?:[.,][0-9]{1,2})?)[)\]]?$"
)


class HeadingColumn(SortColumn):
    """Names, titles, series or subjects, filed by the code or by the catalog system."""

    def __init__(
        self, table: WholeTable, at: int, settings: Settings, remark: Remark, meaning: Meaning
    ) -> None:
        super().__init__(table, at, settings, remark)
        header = table.head.names
        self._column = layout.whole_column(at, header, meaning)
        self.holds, self.description = meaning.holds, described(meaning)
        self.label = layout.labels_of(self._column, header)
        self._reader = ColumnReader(self._column, table.column(at), table.name, remark)
        self._language_at = layout.language_column(
            header, table.width, table.options.columns, table.name
        )
        self._own_kind_at = _own_kind_column(header) if meaning.holds == "heading" else None
        self.order = self._order_for_column()
        self._heading_key = cache(self._key_of_heading)
        self.names_left_direct: dict[str, None] = {}

    def _order_for_column(self) -> Order:
        order, content = self._settings.order(), self._column.content
        if order.has_dictionary_order:
            return order
        if content.role == "subject":
            return order.within("subject")
        return order.within("title" if content.kind in (*TITLES, "") else "author")

    def key(self, row: int) -> Key:
        keys = tuple(map(self._heading_key, self._headings(row)))
        return (VALUE, *keys) if keys else (EMPTY,)

    def rough_scripts(self) -> set[str]:
        return self._rough_scripts_under(self.order)

    def whole_text(self, row: int) -> str:
        return "; ".join(heading.text for heading in self._headings(row))

    def filing(self, row: int) -> tuple[str, str, str]:
        entry = self._first_entry(row)
        if entry is None:
            return "", "", ""
        return self.order.entry_key(entry), entry.heading.kind, entry.heading.role

    def deciding_headings(self, row: int, other: int) -> tuple[Row, ...]:
        """Return the first two headings that differ, if it is the order that puts them apart."""
        for pair in zip(self._headings(row), self._headings(other), strict=False):
            key, other_key = map(self._heading_key, pair)
            if key != other_key:
                differ_in_order = key[0] != other_key[0]
                return tuple(self._typed_row(each)[0] for each in pair) if differ_in_order else ()
        return ()

    def _first_entry(self, row: int) -> Entry | None:
        headings = self._headings(row)
        return self.entry(self._typed_row(headings[0])[0]) if headings else None

    def entry(self, typed: Row) -> Entry:
        return self.order.adopt(entries_in(typed, self.order.tables)[0], typed)

    @cached_property
    def _letters(self) -> Letters:
        return Letters(self.order)

    def letter(self, row: int) -> str | None:
        entry = self._first_entry(row)
        return (self._letters.of(entry) or SIGNS) if entry else ""

    def _headings(self, row: int) -> list[CellHeading]:
        language = self.table.options.language
        if self._language_at is not None and (
            self._column.content.kind in TITLES or self.holds == "heading"
        ):
            language = self._reader.language_in(self.table.cell(row, self._language_at)) or language
        found = self._reader.headings(lambda at: self.text(row, at), language)
        if self._own_kind_at is not None:
            kind = "-".join(self.table.cell(row, self._own_kind_at).lower().split())
            return [each._replace(kind=kind if kind in KINDS else "") for each in found]
        if self._column.content.several == "names" and self._reader.name_order == "inverted":
            return list(map(self._by_surname, found))
        return found

    def _by_surname(self, name: CellHeading) -> CellHeading:
        """Among inverted names, a name without a comma is inverted only on evidence."""
        inverted = "" if "," in name.text else names.inverted(name.text)
        if not inverted or self._column.has_surnames or self._reader.has_lost_comma(name.text):
            return name
        is_person = not self._column.in_catalog_form and begins_with_forename(name.text)
        if is_person or self._reader.has_inverted_twin(name.text):
            return name._replace(text=inverted, kind=self._column.content.kind)
        self.names_left_direct[name.text] = None
        return name

    def _typed_row(self, heading: CellHeading) -> tuple[Row, str]:
        """Return the heading as a row, and the number that follows it if it is a series."""
        text, kind, number = _as_heading(heading.text), heading.kind, ""
        if self.holds == "series":
            kind = "title"
            if (found := _SERIES_NUMBER.search(text)) and found.start():
                text, number = text[: found.start()], found["any"] or found["digits"]
        role = "subject" if self._column.content.role == "subject" else ""
        return Row(text, kind=kind, role=role, language=heading.language), number

    def _key_of_heading(self, heading: CellHeading) -> Key:
        typed, number = self._typed_row(heading)
        entry = self.entry(typed)
        if self.holds == "series":
            return self.order.heading_key(entry), *self._series_number_key(number)
        # The codes do not file a subtitle, but in a list it tells two books of one title apart.
        subtitle = " ".join(each.text for each in entry.heading.title if each.part == "subtitle")
        return self.order.heading_key(entry), self.text_key(subtitle) if subtitle else ()

    def _series_number_key(self, number: str) -> Key:
        """A caption such as "vol." does not count, and a book with no number comes last."""
        digits = NUMBER_IN_TEXT.search(number.replace(",", "."))
        if digits:
            return VALUE, Decimal(digits[0]), self.text_key(number[digits.end() :])
        if value := roman_value(number.rpartition(" ")[2].upper().strip(".")):
            return VALUE, Decimal(value), self.text_key("")
        return (NOT_A_VALUE, self.text_key(number)) if number else (EMPTY,)


def _as_heading(cell: str) -> str:
    """A cell that looks like a MARC field with no heading files by its words, as any text does."""
    try:
        pasted_field(cell)
    except FilelintError:
        return re.sub("[$|‡ǂ]", " ", cell)
    return cell


def _own_kind_column(header: list[str]) -> int | None:
    """A table that was made for filelint may give the kind of each heading."""
    lowered = [name.lower() for name in header]
    return lowered.index("kind") if "kind" in lowered else None
