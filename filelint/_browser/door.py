"""What the page's worker calls. Values come in and go out as JSON.

Every call names the files and the order that it is about. So a worker that has just been started
can answer any call, and what is kept here only saves time. Each job is imported when it is first
needed, which lets the page answer sooner.
"""

import json
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from filelint._browser.advice import page_text
from filelint._browser.desk import Desk, GivenFile, OpenFiles, Values, identified
from filelint._browser.limits import TOO_LARGE
from filelint._browser.progress import Tell
from filelint._errors import FilelintError

if TYPE_CHECKING:
    from filelint._browser.catalog import OpenCatalog
    from filelint._browser.changing import Pending
    from filelint._browser.sorting import Sorted
    from filelint._settings import Settings


class Door:
    def __init__(self, folder: str) -> None:
        self._desk = Desk(Path(folder))
        self._catalog: OpenCatalog | None = None
        self._pending: Pending | None = None
        self._sorted: tuple[Values, Sorted] | None = None
        self._tell: Tell = lambda *_: None

    def place_for(self, file_id: int) -> str:
        """Return where the worker is to put a file, before any call names it."""
        return str(self._desk.place_for(file_id))

    def call(self, name: str, values: str, tell: Tell) -> str:
        """The result has an `error` if the job was not done, and a `path` if it made a file."""
        self._tell = tell
        job: Callable[[Values], Values] = getattr(self, f"do_{name}")
        try:
            result = job(json.loads(values))
        except FilelintError as error:
            result = {"error": page_text(error)}
        except MemoryError:
            result = {"error": TOO_LARGE}
        return json.dumps(result)

    # Files

    def do_identify(self, values: Values) -> Values:
        files = list(map(GivenFile.of, values["files"]))
        self._desk.lay_out(files)
        return {"files": list(map(identified, files))}

    def do_keep_only(self, values: Values) -> Values:
        """Let go of the other files, and of the catalog if it needs one of them."""
        if self._catalog and any(f.id not in values["ids"] for f in self._catalog.opening.files):
            self._catalog.close()
            self._catalog = self._pending = None
        self._desk.keep_only(values["ids"])
        return {}

    def _opened(self, values: Values, *more: Values) -> "OpenCatalog":
        from filelint._browser.catalog import OpenCatalog

        opening = OpenFiles.of(values["opening"])
        self._desk.lay_out([*opening.files, *map(GivenFile.of, more)])
        if not self._catalog or self._catalog.opening != opening:
            self._catalog, self._pending = OpenCatalog(opening, self._catalog, self._tell), None
        return self._catalog

    def _listed(self, values: Values) -> "OpenCatalog":
        catalog = self._opened(values)
        catalog.list_all(self._tell)
        return catalog

    def _settings(self, values: Values) -> "Settings":
        opening = OpenFiles.of(values["opening"])
        self._desk.lay_out(opening.files)
        return opening.settings()

    # Check

    def do_open(self, values: Values) -> Values:
        from filelint._browser import checking

        return checking.opened(self._opened(values))

    def do_places(self, values: Values) -> Values:
        from filelint._browser import checking

        return checking.places(self._listed(values), values["item"])

    def do_save_report(self, values: Values) -> Values:
        from filelint._browser import checking

        marks = checking.decisions_in(values["decisions"], self._desk)
        return checking.save_report(self._listed(values), marks, self._desk.empty_folder())

    def do_save_findings(self, values: Values) -> Values:
        from filelint._browser import checking

        marks = checking.decisions_in(values["decisions"], self._desk)
        return checking.save_findings(self._opened(values), marks, self._desk.empty_folder())

    def do_rule(self, values: Values) -> Values:
        from filelint._browser import checking

        return checking.rule_page(values["anchor"], self._settings(values))

    # Browse

    def do_list_some(self, values: Values) -> Values:
        return {"share": self._opened(values).list_some()}

    def do_browse(self, values: Values) -> Values:
        from filelint._browser import browsing

        return browsing.JOBS[values["job"]](self._listed(values), values)

    # Changes

    def _pending_for(self, values: Values) -> "Pending":
        from filelint._browser.changing import Pending
        from filelint._browser.checking import decisions_in

        work = values["work"]
        catalog = self._opened(values, *work["files"])
        if not self._pending or self._pending.work != work:
            marks = decisions_in(work["decisions"], self._desk)
            self._pending = Pending(catalog, work, marks, self._tell)
        return self._pending

    def do_changes(self, values: Values) -> Values:
        return self._pending_for(values).shown(values["counts"])

    def do_changed_fields(self, values: Values) -> Values:
        return self._pending_for(values).fields(values["group"], values["id"])

    def do_save_records(self, values: Values) -> Values:
        folder = self._desk.empty_folder()
        return self._pending_for(values).save_records(folder, values["onlyChanged"], self._tell)

    def do_save_log(self, values: Values) -> Values:
        return self._pending_for(values).save_log(self._desk.empty_folder())

    # Sort

    def _sorted_for(self, values: Values) -> "Sorted":
        from filelint._browser.sorting import sort

        asked = values["sort"]
        settings = self._settings(asked)
        self._desk.lay_out([GivenFile.of(asked["file"])] if asked["file"] else [])
        if not self._sorted or self._sorted[0] != asked:
            self._sorted = asked, sort(asked, settings)
        return self._sorted[1]

    def do_sort(self, values: Values) -> Values:
        return self._sorted_for(values).shown()

    def do_sorted_rows(self, values: Values) -> Values:
        return self._sorted_for(values).more_rows(values["start"])

    def do_sort_reason(self, values: Values) -> Values:
        return self._sorted_for(values).reason(*values["places"])

    def do_save_sorted(self, values: Values) -> Values:
        return self._sorted_for(values).save(values["ending"], self._desk.empty_folder())

    # Ask

    def do_ask(self, values: Values) -> Values:
        """An answer never waits for a catalog to be read."""
        from filelint._browser.asking import ask

        catalog, settings = self._catalog, self._settings(values)
        is_ready = (
            catalog and catalog.is_listed and catalog.opening == OpenFiles.of(values["opening"])
        )
        answer = ask(values, settings, catalog.lookup if catalog and is_ready else None)
        return answer | {"options": " ".join(map("=".join, settings.options))}
