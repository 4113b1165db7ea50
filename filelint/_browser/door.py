"""What the page's worker calls. Values come in and go out as JSON."""

import json
import os
from functools import partial
from pathlib import Path
from typing import Any

from filelint._browser import asking, checking, sorting
from filelint._browser.advice import for_the_page
from filelint._browser.checking import Tell
from filelint._browser.desk import Desk
from filelint._browser.limits import TOO_LARGE
from filelint._errors import FilelintError
from filelint._jobs.decisions.file import as_stored
from filelint._output.html.page import render_part
from filelint._settings import Settings

Values = dict[str, Any]


class Door:
    def __init__(self, folder: str) -> None:
        self._desk = Desk(Path(folder))
        self._is_checked = False  # Files that were refused are no catalog to look in.
        os.chdir(self._desk.folder)

    def place_for(self, name: str) -> str:
        """Where the worker is to put a file, before it calls `take`."""
        return str(self._desk.place_for(name))

    def call(self, name: str, values: str, tell: Tell) -> str:
        """The result has `html` to show, or an `error`; and `path` if there is a file to save."""
        jobs = {
            "take": self._take,
            "ask": self._ask,
            "check": self._check,
            "save": self._save,
            "sort": self._sort,
            "reason": self._reason,
        }
        try:
            result = jobs[name](json.loads(values), tell)
        except FilelintError as error:
            result = {"error": for_the_page(str(error))}
        except MemoryError:
            result = {"error": TOO_LARGE}
        finally:
            self._desk.tidy()
        return json.dumps(result)

    def _settings(self, values: Values) -> Settings:
        return self._desk.settings(values["choice"], values.get("decided", ""))

    def _take(self, values: Values, _: Tell) -> Values:
        desk, decided = self._desk, values.get("decided", "")
        marked = desk.marked(decided)
        has_file = desk.roles.get(values.get("without", "")) == "decisions"
        arrived = desk.take(values["names"], values.get("without", ""))
        if has_file or "decisions" in arrived:  # What was marked in the page outlasts any file.
            decided = json.dumps(as_stored(desk.decisions.with_(marked))) if marked else ""
        self._is_checked = False
        choice = {"code": desk.stored.code, "system": desk.stored.system}
        return {
            "html": render_part("browser/held.html", roles=desk.roles),
            "names": list(desk.roles),
            "decided": decided,
            "choice": choice if "settings" in arrived else None,
        }

    def _ask(self, values: Values, tell: Tell) -> Values:
        texts = {box: values[box] for box in ("heading", "other")}
        settings = self._settings(values)
        catalog = partial(checking.lookup_on, self._desk, settings, tell)
        return asking.ask(texts, values["told"], settings, catalog if self._is_checked else None)

    def _check(self, values: Values, tell: Tell) -> Values:
        result = checking.check(self._desk, self._settings(values), tell)
        self._is_checked = "report" in result
        return result

    def _save(self, values: Values, tell: Tell) -> Values:
        desk, settings = self._desk, self._settings(values)
        desk.clear_out()
        if values["what"] == "findings":
            return checking.save_findings(desk, settings, tell)
        return checking.save_records(desk, settings, tell, values["what"] == "changed")

    def _ordering(self, values: Values) -> Settings:
        """A system has an order for each index, and none for all together."""
        settings = self._settings(values)
        return settings.in_system(None, values["index"]) if settings.system else settings

    def _sort(self, values: Values, _: Tell) -> Values:
        return sorting.sort(values["text"], values["kind"], self._ordering(values))

    def _reason(self, values: Values, _: Tell) -> Values:
        text, kind, lines = values["text"], values["kind"], values["lines"]
        return sorting.reason(text, kind, lines, self._ordering(values))
