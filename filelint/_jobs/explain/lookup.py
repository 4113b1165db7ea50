"""All that `explain` asks of a catalog, answered from its store."""

from collections.abc import Callable, Iterable
from typing import NamedTuple, TypeVar

from filelint._formats.marc.call_numbers import call_number_in
from filelint._headings.heading import Entry
from filelint._jobs.browse.search import SearchMatch, best_matches
from filelint._jobs.explain.question import PlaceInFile, Question, form_of, questions_in
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import Listed, ReadingTally
from filelint._store.files import CatalogFiles
from filelint._store.headings import HeadingsLayer, UnlistedLayer
from filelint._store.layers import Layer
from filelint._store.listing import (
    AtKey,
    Listing,
    StoredHeading,
    Use,
    first_entry,
    searched_in,
    uses_of,
)
from filelint._store.loading import load_files
from filelint._store.opening import with_store_of_files
from filelint._store.records import StoredRecord, records_numbered
from filelint._store.stored_catalog import tally_of

R = TypeVar("R")

MOST_PLACES = 10  # of one form
_MOST_USES_READ = 40  # of one heading. Any further ones are taken to be in its first form.
_MOST_MATCHES = 30


class Written(NamedTuple):
    """One form in which the catalog has a heading: its words, coding and language."""

    first: Question
    places: tuple[PlaceInFile, ...]  # the first few
    times: int

    def joined(self, other: "Written") -> "Written":
        places = (self.places + other.places)[:MOST_PLACES]
        return Written(self.first, places, self.times + other.times)


class Neighbour(NamedTuple):
    """One heading of the catalog, whatever works stand beneath it."""

    first: Listed  # its first entry in the files; the key is that of the heading alone
    entries: int
    entry: Entry


class Surroundings(NamedTuple):
    before: list[Neighbour]  # in filing order, so the nearest is last
    same: Neighbour | None  # the catalog's own heading with this very key
    after: list[Neighbour]
    preceding: int  # how many entries file before the key
    total: int


def layers_for_lookup(settings: Settings) -> list[Layer]:
    """A heading that a system has no place for is explained under the code, so both are needed."""
    by_code = settings._replace(system="")
    in_system = [HeadingsLayer(settings)] if settings.system else []
    return [HeadingsLayer(by_code), UnlistedLayer(by_code), *in_system]


def with_lookup(catalog: CatalogFiles, settings: Settings, work: Callable[["Lookup"], R]) -> R:
    """Return what `work` makes of the catalog. It may be called twice."""
    files = catalog.listed()

    def look_up(store: Store) -> R:
        load_files(store, catalog, layers_for_lookup(settings), files)
        return work(Lookup(store, settings))

    return with_store_of_files(catalog, files, settings, look_up)


class Lookup:
    """The store has the `layers_for_lookup` of these settings."""

    def __init__(self, store: Store, settings: Settings) -> None:
        self._store, self._settings = store, settings

    @property
    def files(self) -> list[str]:
        return list(self._store.names.values())

    @property
    def tally(self) -> ReadingTally:
        return tally_of(self._store)

    def matches(self, text: str) -> list[SearchMatch]:
        """Return the headings that fit the words, the best first, as `browse --find` does."""
        which = searched_in(self._settings.filing_code())
        return best_matches(self._store, text, which, _MOST_MATCHES, self._settings.tables)

    def forms_of(self, heading: StoredHeading) -> list[Written]:
        forms: dict[object, Written] = {}
        uses = uses_of(self._store, [heading], _MOST_USES_READ)
        for question in map(self.question_at, uses):
            written, form = Written(question, (question.place,), 1), form_of(question)
            forms[form] = forms[form].joined(written) if form in forms else written
        first, *others = forms.values()
        return [first._replace(times=first.times + heading.entries - len(uses)), *others]

    def questions_numbered(self, number: str) -> list[Question]:
        """Return every heading of each record with this 001, or else 035, or else position."""
        records = records_numbered(self._store, number)
        return [question for record in records for question in self._questions_in(record)]

    def _questions_in(self, record: StoredRecord) -> list[Question]:
        file, call_number = self._store.names[record.source], call_number_in(record.extras())
        questions = questions_in(record.item(), self._settings.tables, file)
        return [question._replace(call_number=call_number) for question in questions]

    def question_at(self, use: Use) -> Question:
        questions = self._questions_in(use.record)
        return next(each for each in questions if each.entry.field_number == use.field_number)

    def around(self, keys: Iterable[str], reach: int, index: str = "") -> dict[str, Surroundings]:
        """For each key of a heading, return the nearest headings, and how many entries precede it.

        With an `index`, the keys and the order are those of that index of the system.
        """
        settings = self._settings
        order = (settings.in_system(None, index) if index else settings._replace(system="")).order()
        listing = Listing(self._store, order)

        def neighbour(at_key: AtKey) -> Neighbour:
            read, entry = first_entry(self._store, order, at_key.headings)
            return Neighbour(read.listed(entry, at_key.key), at_key.entries, entry)

        def surroundings(key: str) -> Surroundings:
            before, same, after = listing.around(key, reach)
            return Surroundings(
                before=list(map(neighbour, before)),
                same=neighbour(same) if same else None,
                after=list(map(neighbour, after)),
                preceding=listing.entries_before(key),
                total=listing.entries,
            )

        return {key: surroundings(key) for key in set(keys)}
