"""The job of `sort --by` for MARC: one line for each record, by author, title or date."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from functools import partial
from operator import itemgetter
from pathlib import PurePath
from typing import Any, NamedTuple

from filelint._errors import FilelintError
from filelint._formats.batches import Batch, RecordBatch
from filelint._formats.marc.call_numbers import CALL_NUMBER_TAGS, call_number_in
from filelint._headings.heading import Entry
from filelint._headings.shown import without_relators
from filelint._jobs.sort.cell_values import date_in
from filelint._jobs.sort.letters import Letters
from filelint._jobs.sort.romanizing import rough_scripts_of
from filelint._jobs.sort.sorted_list import SortedLine, SortedList
from filelint._orders.order import Order
from filelint._record import Record
from filelint._settings import Settings
from filelint._store.entries import Catalog, Read, ReadingTally, main_entry, work_on_items
from filelint._store.spill import Sorter
from filelint._store.workers import map_batches
from filelint._text.enumerations import first_few

COLUMNS = ["Author", "Title", "Date", "Call number", "Record"]
_AUTHOR, _TITLE, _DATE, _CALL_NUMBER, _RECORD_NUMBER = range(len(COLUMNS))
_HOLDS = {_AUTHOR: "author", _TITLE: "title", _DATE: "date", _CALL_NUMBER: "call-number"}
_SORTED_BY = {"author": _AUTHOR, "title": _TITLE, "date": _DATE, "year": _DATE}
_MAIN_NAME_TAGS = ("100", "110", "111")
_NONSORT_MARKS = re.compile("[\x98\x9c]")
_LINES_HELD = 150_000  # about 200 MB
_FILES_NAMED = 3


class SortedRecords(NamedTuple):
    listed: SortedList
    places: Iterator[tuple[int, int]]  # each record's source, by its index, and its position


def columns_named(by: Sequence[str]) -> list[int]:
    for name in by:
        if name.strip().lower() not in _SORTED_BY:
            raise FilelintError(
                f'MARC records cannot be sorted by "{name}". Use --by author, --by title or '
                "--by date."
            )
    return [_SORTED_BY[name.strip().lower()] for name in by]


@contextmanager
def records_by(
    catalog: Catalog, by: Sequence[str], settings: Settings, *, with_letters: bool = False
) -> Iterator[SortedRecords]:
    """Read the whole catalog, and give its records in order. Equal records keep their order."""
    columns = columns_named(by)
    _LineMaker(settings, columns, with_letters)  # A system that lacks the index is refused here.
    work = partial(_lines_in_batch, settings, columns, with_letters)
    indexes = {id(source): index for index, source in enumerate(catalog.sources)}
    catalog.tally = ReadingTally()
    with Sorter[tuple[Any, ...]](itemgetter(0), _LINES_HELD) as sorter:
        for source, (keyed, tally) in map_batches(
            work, catalog.sources, catalog.jobs, catalog.progress
        ):
            sorter.extend((key, indexes[id(source)], line) for key, line in keyed)
            catalog.tally.add(tally)
        title = first_few([PurePath(each.name).name for each in catalog.sources], _FILES_NAMED)
        lines = (SortedLine._make(line) for _, _, line in sorter)
        listed = SortedList(
            title,
            COLUMNS,
            len(COLUMNS),
            lines,
            len(sorter),
            columns,
            settings.order().label,
            _HOLDS,
        )
        places = ((index, SortedLine._make(line).position) for _, index, line in sorter)
        yield SortedRecords(listed._replace(header=[COLUMNS], unprinted=(_RECORD_NUMBER,)), places)


def _lines_in_batch(
    settings: Settings, columns: list[int], with_letters: bool, file: str, batch: Batch
) -> tuple[list[tuple[Any, ...]], ReadingTally]:
    assert isinstance(batch, RecordBatch)
    contents = dict(zip(batch.positions, batch.contents_of(CALL_NUMBER_TAGS), strict=True))
    maker = _LineMaker(settings, columns, with_letters)

    def keyed(reads: Iterable[Read]) -> list[tuple[Any, ...]]:
        return [maker.keyed(read, call_number_in(contents[read.item.position])) for read in reads]

    lines, tally = work_on_items(keyed, settings.tables, "", file, batch.records())
    tally.rough_scripts = maker.rough_scripts
    return lines, tally


class _LineMaker:
    def __init__(self, settings: Settings, columns: list[int], with_letters: bool) -> None:
        self._columns = columns
        self._orders = {at: _order_for(_HOLDS[at], settings) for at in columns if at != _DATE}
        self.rough_scripts: set[str] = set()
        leading = self._orders.get(columns[0])
        self._letters = Letters(leading) if leading and with_letters else None

    def keyed(self, read: Read, call_number: str) -> tuple[tuple[Any, ...], tuple[Any, ...]]:
        """Return the record's sort key and its SortedLine, as a plain tuple, which is quicker."""
        record = read.item
        assert isinstance(record, Record)
        entries = {at: self._entry(at, read) for at in self._orders}
        main = main_entry(read.entries)
        # A system may file a record with no main entry under another name, so show that name.
        named = entries.get(_AUTHOR) or main
        has_author = named.index_name == "author" or record.is_authority
        author = without_relators(named.heading).text if has_author else ""
        title = main.work.title.text if main.work.title else ""
        cells = [_tidied(author), _tidied(title), main.work.date, call_number]
        cells.append(record.id or record.system_number or "")

        sort_key = tuple(
            self._sort_key(at, entries.get(at), main.work.date) for at in self._columns
        )
        leading = self._columns[0]
        entry = entries.get(leading)
        letter = (self._letters.of(entry) if entry else "") if self._letters else None
        filing: tuple[str, ...] = ("", cells[leading], _HOLDS[leading], "")
        if entry:
            self.rough_scripts |= rough_scripts_of([entry], self._orders[leading])
            key = self._orders[leading].entry_key(entry)
            filing = key, entry.heading.text, entry.heading.kind, entry.heading.role
        place = read.file, record.id, record.position, record.line, entry.tag if entry else None
        return sort_key, (cells, letter, *filing, *place)

    def _entry(self, at: int, read: Read) -> Entry | None:
        """Return the entry by which the record goes in the order of authors, or of titles."""
        order, by_title = self._orders[at], at == _TITLE
        entries = order.entries(read.item, read.entries)
        if by_title:
            return next((entry for entry in entries if entry.tag == "245"), None)
        if order.has_dictionary_order:
            # As in a bibliography, a work with no author files by its title.
            main = main_entry(entries)
            titles = (entry for entry in entries if entry.tag == "245")
            return main if main.tag in _MAIN_NAME_TAGS else next(titles, main)
        main_names = (entry for entry in entries if entry.tag in _MAIN_NAME_TAGS)
        return next(main_names, entries[0] if entries else None)

    def _sort_key(self, at: int, entry: Entry | None, date: str) -> tuple[Any, ...]:
        if at == _DATE:
            value = date_in(date, day_first=True)
            return (0, tuple(value)) if value else (1,)
        if entry is None:
            return (1,)
        # The order's own way of breaking ties applies only after all that the user has asked for.
        order = self._orders[at]
        return 0, order.sort_key(entry) if at == self._columns[-1] else order.heading_key(entry)


def _order_for(index_name: str, settings: Settings) -> Order:
    order = settings.order()
    return order if order.has_dictionary_order else order.within(index_name)


def _tidied(heading: str) -> str:
    """Return a heading without the punctuation that led to the next subfield."""
    return _NONSORT_MARKS.sub("", heading).rstrip(" ,/:;=")
