"""The files that a user has given the page, known by what they hold."""

import re
import shutil
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from filelint._errors import FilelintError
from filelint._formats.paths import ReadOptions, Source, find_files
from filelint._formats.write.target import what_it_holds
from filelint._jobs.decisions.decisions import Decision, Decisions
from filelint._jobs.decisions.file import read_decisions
from filelint._jobs.explain.lookup import Lookup, layers_for_lookup
from filelint._settings import Settings, read_settings
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.loading import load
from filelint._store.opening import shaping_settings
from filelint._store.workers import Progress

T = TypeVar("T")

COMPANIONS = ("settings", "baseline", "decisions")


class Desk:
    """New records take the place of the old ones, and a new companion of the one of its sort."""

    def __init__(self, folder: Path) -> None:
        self._arrived, self._held = folder / "arrived", folder / "held"
        self._decided, self.out = folder / "decisions.json", folder / "out"
        for each in (self._arrived, self._held, self.out):
            each.mkdir(parents=True, exist_ok=True)
        self.roles: dict[str, str] = {}  # by name: records, or one of COMPANIONS
        self.remarks: list[str] = []  # on how the files were read
        self.stored = Settings()
        self.decisions = Decisions()  # of the file that was given
        self._sources: list[Source] | None = None
        self._store: Store | None = None
        self._store_shaped_by: object = None

    def place_for(self, name: str) -> Path:
        return self._arrived / _safe(name)

    def take(self, names: Sequence[str], without: str = "") -> set[str]:
        """Take in the files that have arrived, and return their roles."""
        if len(set(names)) < len(names):
            raise FilelintError("Two of these files have the same name. Rename one of them.")
        roles = {name: _role(self.place_for(name)) for name in names}
        for role in COMPANIONS:
            if len(same := [name for name in names if roles[name] == role]) > 1:
                raise FilelintError(f"{' and '.join(same)} both hold {role}. Give only one.")
        # Both are read first, so that a bad one is refused with the desk as it was.
        arrived = {role: self.place_for(name) for name, role in roles.items()}
        stored, decisions = self.stored, self.decisions
        if "settings" in arrived:
            stored = _read(read_settings, arrived["settings"])
        if "decisions" in arrived:
            decisions = _read(read_decisions, arrived["decisions"])
        for name, role in list(self.roles.items()):
            if name == without or name in roles or role in roles.values():
                (self._held / _safe(name)).unlink()
                del self.roles[name]
        for name in names:
            self.place_for(name).replace(self._held / _safe(name))
        self.roles |= roles
        self.stored = stored if "settings" in self.roles.values() else Settings()
        self.decisions = decisions if "decisions" in self.roles.values() else Decisions()
        self._sources = None
        return set(roles.values())

    def tidy(self) -> None:
        """Memory is the only disk here."""
        for path in self._arrived.iterdir():
            path.unlink()

    def clear_out(self) -> None:
        shutil.rmtree(self.out)
        self.out.mkdir()

    def sources(self) -> list[Source]:
        """Read from inside their folder, so that they go by the names that the user knows."""
        if self._sources is None:
            self.remarks = []
            self._sources = find_files(
                self._records(), ReadOptions(), lambda said: self.remarks.append(str(said))
            )
        return self._sources

    def catalog(self, settings: Settings, progress: Progress) -> Catalog:
        """Return the records with their store, which is kept while it suits the settings."""
        if not self._store or self._store_shaped_by != shaping_settings(settings):
            if self._store:
                self._store.close()
            self._store, self._store_shaped_by = Store(), shaping_settings(settings)
        return Catalog(self.sources(), 1, progress, store=self._store)

    def lookup(self, settings: Settings, progress: Progress) -> Lookup:
        catalog = self.catalog(settings, progress)
        assert catalog.store
        load(catalog.store, catalog, layers_for_lookup(settings))
        return Lookup(catalog.store, settings)

    def _records(self) -> list[str]:
        return [_safe(name) for name, role in self.roles.items() if role == "records"]

    @property
    def folder(self) -> Path:
        return self._held

    def settings(self, choice: Mapping[str, str], decided: str = "") -> Settings:
        """Under the page's choice of code and system. `decided` is what its report now holds."""
        given = {role: Path(_safe(name)) for name, role in self.roles.items()}
        if decided:
            given["decisions"] = self._written(decided)
        settings = self.stored.under(choice["code"]).in_system(choice["system"] or "none")
        baseline, decisions = given.get("baseline"), given.get("decisions")
        return settings._replace(baseline=baseline, decisions=decisions, against=())

    def marked(self, decided: str) -> set[Decision]:
        """What the report holds, and the file that was given does not."""
        held = read_decisions(self._written(decided)).all if decided else ()
        return set(held) - set(self.decisions.all)

    def _written(self, decided: str) -> Path:
        self._decided.write_text(decided, encoding="utf-8")
        return self._decided

    def missing(self) -> list[str]:
        """Sentences on the files that the settings name, which a page cannot fetch."""
        named = {"baseline": self.stored.baseline, "decisions": self.stored.decisions}
        paths = [path for role, path in named.items() if path and role not in self.roles.values()]
        paths += [path for path in map(Path, self.stored.against) if path.name not in self.roles]
        return [f"The settings name {path.name}. To use it, drop it here too." for path in paths]


def _safe(name: str) -> str:
    return "_" + name if name in ("", "-", ".", "..") else re.sub(r"[/\0]", "_", name)


def _role(path: Path) -> str:
    if path.suffix.lower() == ".toml":
        return "settings"
    with suppress(FilelintError):
        if (holds := what_it_holds(path)) in COMPANIONS:
            return holds
    return "records"


def _read(reader: Callable[[Path], T], path: Path) -> T:
    try:
        return reader(path)
    except FilelintError as error:
        raise FilelintError(str(error).replace(str(path), path.name)) from None
