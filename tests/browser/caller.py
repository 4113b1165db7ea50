"""Calls the door as the page's scripts do, without a browser."""

import json
import re
from html import unescape
from itertools import count
from pathlib import Path

NO_DECISIONS = json.dumps({"format": "filelint-decisions", "version": 2, "items": []})


class Caller:
    def __init__(self, door):
        self.door, self._ids = door, count(1)
        self.opening = {"files": [], "code": "lc1971", "system": "", "alphabet": "en"}
        self.work = {"decisions": NO_DECISIONS, "headings": [], "takenBack": []}
        self.work |= {"safeFixes": True, "files": []}

    def __call__(self, name, **values):
        values = {"opening": self.opening, "work": self.work} | values
        return json.loads(self.door.call(name, json.dumps(values), lambda *_: None))

    def given(self, name, data):
        file = {"id": next(self._ids), "name": name}
        content = data.encode() if isinstance(data, str) else data
        Path(self.door.place_for(file["id"])).write_bytes(content)
        return file

    def identified(self, name, data):
        file = self.given(name, data)
        result = self("identify", files=[file])
        return result if "error" in result else file | result["files"][0]

    def open(self, files, roles=None, **order):
        """Open these files in place of any others, unless they are refused."""
        found = [self.identified(name, data) for name, data in files.items()]
        if refused := [each for each in found if "error" in each]:
            return refused[0]
        found = [each | (roles or {}).get(each["name"], {}) for each in found]
        opening = self.opening | order | {"files": found}
        result = self("open", opening=opening)
        if "error" not in result:
            self.opening = opening
        return result

    def browse(self, job, index="", **values):
        return self("browse", job=job, index=index, changes=self.work["headings"], **values)

    def selected(self, words, index=""):
        match = self.browse("find", index, text=words)["matches"][0]
        return match | {"text": words}

    def try_change(self, words, new, vocabulary="", old=None):
        selection = self.selected(words)
        html = self.browse("heading", selection=selection)["html"]
        old = old or unescape(re.search('id="old-heading" type="text" value="(.*?)"', html)[1])
        result = self.browse("try", selection=selection, old=old, new=new, vocabulary=vocabulary)
        if "change" in result:
            self.work["headings"] = [*self.work["headings"], result["change"]]
        return result

    def saved(self, only_changed=False):
        path = Path(self("save_records", onlyChanged=only_changed)["path"])
        return path.name, path.read_bytes()

    def ask(self, heading, other="", told=None, **order):
        opening = self.opening | order
        result = self("ask", heading=heading, other=other, told=told or {}, opening=opening)
        return result.get("error") or unescape(result["html"])

    def sort(self, text="", job="sort", system="", places=(), **choices):
        asked = {"text": text, "file": None, "by": [], "hasHeader": None, "kind": ""}
        asked |= {"index": "title", "opening": self.opening | {"system": system}} | choices
        return self(job, sort=asked, places=places)
