"""The job of browsing, behind every door.

with_browser(catalog, settings, lambda browser: list(islice(browser.starting_at("Mill"), 20)))
"""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain, groupby
from typing import NamedTuple, TypeVar

from filelint._jobs.browse.marks import mark_headings
from filelint._jobs.browse.references import References, references_of
from filelint._jobs.browse.search import best_matches
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.files import CatalogFiles
from filelint._store.headings import UNLISTED, HeadingsLayer, UnlistedLayer
from filelint._store.layers import Layer
from filelint._store.listing import Listing, StoredHeading, first_entry, records_under, searched_in
from filelint._store.loading import load_files
from filelint._store.marks import Mark, marks_of
from filelint._store.opening import with_store_of_files

R = TypeVar("R")

_SEVERITIES = ("error", "warning", "note")
_KEY_OPENING = 4  # characters: enough for a letter of two, such as CH
_ROWS_FOR_A_HEADING = 3  # in the store: its own, a reference with the same words, an 880


class BrowsedHeading(NamedTuple):
    """One line of the list."""

    text: str
    records: int
    index_name: str
    key: str
    references: References
    marks: list[Mark]  # of its findings, the most serious first
    stored: list[StoredHeading]  # the forms that it stands for
    letter: str | None = None  # under which it stands in a printed list

    @property
    def makes_entry(self) -> bool:
        """False for a form that only a search finds, such as an 880 beside its partner."""
        return any(each.sequence != UNLISTED for each in self.stored)


def layers_for_browsing(settings: Settings) -> list[Layer]:
    return [HeadingsLayer(settings), UnlistedLayer(settings)]


def with_browser(catalog: CatalogFiles, settings: Settings, work: Callable[["Browser"], R]) -> R:
    """Return what `work` makes of the catalog's headings. It may be called twice."""
    files = catalog.listed()

    def browse(store: Store) -> R:
        load_files(store, catalog, layers_for_browsing(settings), files)
        mark_headings(store, settings, Catalog([], catalog.jobs, catalog.progress))
        return work(Browser(store, settings))

    return with_store_of_files(catalog, files, settings, browse)


class Browser:
    """The headings of a store that has the `layers_for_browsing`, in the order of the settings."""

    def __init__(self, store: Store, settings: Settings) -> None:
        self.store, self.order = store, settings.order()

    @property
    def listing(self) -> Listing:
        return Listing(self.store, self.order)

    def starting_at(self, text: str = "") -> Iterator[BrowsedHeading]:
        """Yield the headings from the place where this typed text would file."""
        return self.from_key(self.order.start_key(text) if text.strip() else "")

    def from_key(self, key: str) -> Iterator[BrowsedHeading]:
        return self._lines(self.listing.starting_at(key))

    def before_key(self, key: str) -> Iterator[BrowsedHeading]:
        """Yield the headings that file before the key, the nearest first."""
        return self._lines(self.listing.before(key))

    def found(self, words: str, limit: int) -> list[BrowsedHeading]:
        """Return the headings that fit the words, the best first."""
        which, most = searched_in(self.order), limit * _ROWS_FOR_A_HEADING
        alike: dict[object, list[StoredHeading]] = {}
        for match in best_matches(self.store, words, which, most, self.order.tables):
            alike.setdefault(same_line(match.heading), []).append(match.heading)
        lines = []
        for same in alike.values():
            listed = [each for each in same if each.sequence != UNLISTED] or same
            for key in dict.fromkeys(each.key for each in listed if each.records) or [None]:
                # A heading that files in two places is shown twice, each time with its references.
                lines.append([each for each in listed if each.key == key or not each.records])
        return [self.line(same) for same in lines[:limit]]

    def lettered(self, headings: Iterable[BrowsedHeading]) -> Iterator[BrowsedHeading]:
        """Give each heading its letter. It can change only where the opening of the key does."""
        from filelint._jobs.sort.letters import Letters

        letters = Letters(self.order)
        for _, same in groupby(headings, lambda heading: heading.key[:_KEY_OPENING]):
            first = next(same)
            _, entry = first_entry(self.store, self.order, first.stored)
            letter = letters.of(entry)
            yield from (each._replace(letter=letter) for each in chain([first], same))

    def _lines(self, headings: Iterable[StoredHeading]) -> Iterator[BrowsedHeading]:
        return (self.line(list(same)) for _, same in groupby(headings, same_line))

    def line(self, same: list[StoredHeading]) -> BrowsedHeading:
        marks = sorted(marks_of(self.store, same), key=lambda m: _SEVERITIES.index(m.severity))
        return BrowsedHeading(
            text=max(same, key=lambda each: (each.records, each.text)).text,
            records=records_under(self.store, same),
            index_name=same[0].index_name,
            key=min(each.key for each in same),
            references=references_of(self.store, same, self.order.tables),
            marks=marks,
            stored=same,
        )


def same_line(heading: StoredHeading) -> tuple[str, str]:
    """Neighbours with the same text are one line: a heading and its references, for example."""
    return heading.text.rstrip("."), heading.index_name
