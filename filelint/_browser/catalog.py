"""The catalog that is open: its store, and what the check found in it."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from filelint._browser.advice import page_text
from filelint._browser.desk import GivenFile, OpenFiles
from filelint._browser.progress import Tell, reading
from filelint._formats.paths import ReadOptions, Source, find_files
from filelint._jobs.browse.job import Browser
from filelint._jobs.browse.numbered import NumberedList
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.check.holding import Held, vocabularies_for, with_held
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Item, item_of
from filelint._jobs.explain.lookup import Lookup, layers_for_lookup
from filelint._jobs.report.fixes import FieldPlace, place_of
from filelint._jobs.report.job import previewed, review_request
from filelint._jobs.report.places import with_distances
from filelint._jobs.report.review import Review, review_of
from filelint._lint.finding import Finding
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.loading import extend_layers, load
from filelint._store.marks import MarkedField, cell_of, keep_marks
from filelint._store.opening import shaping_settings
from filelint._store.search import update_words
from filelint._store.workers import Progress

R = TypeVar("R")

_RECORDS_IN_A_STEP = 250  # The page answers the user between two steps.
_QUICKLY_LISTED = 3_000  # records. A larger catalog is shown before its headings have their keys.


class _Opened(NamedTuple):
    sources: list[Source]
    remarks: dict[str, None]  # on how the file was read


class OpenCatalog:
    """The files must be laid out on the desk whenever it is used."""

    def __init__(self, opening: OpenFiles, earlier: "OpenCatalog | None", tell: Tell) -> None:
        """Read and check the files. If that fails, the `earlier` catalog is still as it was."""
        self.opening, self.settings = opening, opening.settings()
        known = earlier._opened if earlier else {}
        self._opened: dict[GivenFile, _Opened] = {
            file: known.get(file) or _open(file) for file in opening.with_role("check")
        }
        self.sources = [source for each in self._opened.values() for source in each.sources]
        self.store: Store = earlier.store if earlier and self._can_share(earlier) else Store()
        self._has_batch_listed = self.is_listed = False
        self._lists: dict[str, NumberedList] = {}
        self.findings_at: dict[FieldPlace, list[Finding]] = {}  # filled once it is listed
        try:
            with self.store.transaction():
                self.run, self.review = self._checked(tell)
        except BaseException:
            if not (earlier and self.store is earlier.store):
                self.store.close()
            raise
        if earlier:
            earlier.close(self.store)
        if self._size() <= _QUICKLY_LISTED:
            self.list_all(tell)
            self.review = with_distances(self.review, self.store)

    def _can_share(self, earlier: "OpenCatalog") -> bool:
        """A store is worth keeping if it has some of the records, as when a new batch arrives."""
        own, theirs = (
            {file.id for file in each.opening.with_role("check", "catalog")}
            for each in (self, earlier)
        )
        is_alike = shaping_settings(self.settings) == shaping_settings(earlier.settings)
        return is_alike and not own.isdisjoint(theirs)

    def _checked(self, tell: Tell) -> tuple[Run, Review]:
        # A vocabulary may have more headings than a catalog may have records, so it is read apart.
        reading_it = Catalog(
            [], 1, lambda count, _: tell(f"Reading the vocabulary: {count:,} headings", None)
        )
        vocabularies_for(self.settings, reading_it)
        request = review_request(self.sources, self.settings, Wanted())

        def review(held: Held) -> tuple[Run, Review]:
            run = previewed(held, request)
            tell("Making the report", None)
            return run, review_of(run, held, request.decisions)

        stages = ["Reading the catalog"] if self.settings.against else []
        return self.held(review, reading(tell, *stages, "Checking", "Trying the safe fixes"))

    def held(self, work: Callable[[Held], R], progress: Progress | None) -> R:
        """Return what `work` makes of the checked files, beside the catalog if there is one."""
        catalog = Catalog(self.sources, 1, progress, store=self.store)
        # A check of a batch takes the batch out of the store. The list must get it back.
        with self.store.transaction(is_trial=self._has_batch_listed):
            return with_held(catalog, self.settings, work)

    def close(self, still_used: Store | None = None) -> None:
        self.run.close()
        if self.store is not still_used:
            self.store.close()

    @property
    def remarks(self) -> list[str]:
        return [remark for each in self._opened.values() for remark in each.remarks]

    def _size(self) -> int:
        totals, consulted = self.review.totals, self.review.consulted
        return totals["records"] + totals["rows"] + (consulted.records if consulted else 0)

    def list_some(self) -> float:
        """Take one step toward the list of headings, and return the share that is done."""
        if self.is_listed:
            return 1
        if self.settings.against and not self._has_batch_listed:
            load(self.store, Catalog(self.sources, 1), [], is_all=False)
            self._has_batch_listed = True
        if waiting := extend_layers(
            self.store, layers_for_lookup(self.settings), _RECORDS_IN_A_STEP
        ):
            return max(1 - waiting / max(self._size(), 1), 0)
        self._mark_findings()
        update_words(self.store)
        self.is_listed = True
        return 1

    def list_all(self, tell: Tell) -> None:
        while (share := self.list_some()) < 1:
            tell("Putting the headings in order", share)

    def _mark_findings(self) -> None:
        """The list shows what Check does. One finding stands for all that have its item."""
        ids = {name: source for source, name in self.store.names.items()}
        firsts: dict[Item, Finding] = {}
        marked = []
        for each, _ in self.run.all_findings():
            if (finding := each.finding).field:
                file, position, number = place = place_of(finding)
                first = firsts.setdefault(item_of(finding), finding)
                self.findings_at.setdefault(place, []).append(first)
                mark = finding.severity, finding.rule, cell_of(finding.cell, finding.heading)
                marked.append(MarkedField(ids[file], position, number, *mark))
        keep_marks(self.store, ascii(self.opening), lambda: marked)

    @property
    def lookup(self) -> Lookup:
        return Lookup(self.store, self.settings)

    def browser(self, index_name: str) -> Browser:
        return Browser(self.store, self.settings._replace(index_name=index_name))

    def numbered(self, index_name: str) -> NumberedList:
        if index_name not in self._lists:
            self.settings.order().within(index_name)  # It refuses a name that is no index.
            self._lists[index_name] = NumberedList(self.browser(index_name))
        return self._lists[index_name]


def _open(file: GivenFile) -> _Opened:
    remarks: dict[str, None] = {}
    options = ReadOptions(encoding=file.encoding)
    sources = find_files([file.name], options, lambda said: remarks.setdefault(page_text(said)))
    return _Opened(sources, remarks)
