"""The files that the user has given the page: what each holds, and the settings that they make.

The page's script decides which files are open, and names them in every call. So a call that fails
or is cancelled changes nothing.
"""

import os
import re
import shutil
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple

from filelint._errors import FilelintError
from filelint._settings import Settings, read_settings

Values = dict[str, Any]  # to or from the page's script, as JSON


class GivenFile(NamedTuple):
    id: int
    name: str
    # check: records or a list to check. catalog: records to compare them with. Or else
    # vocabulary, settings, baseline, decisions, log, or changes (a table of them).
    role: str = ""
    encoding: str = ""
    vocabulary: str = ""  # its name, such as lcsh

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "GivenFile":
        file = cls(**{member: given[member] for member in cls._fields if member in given})
        # The name is used as a path, and "-" would stand for standard input.
        is_special = file.name in ("", "-", ".", "..")
        return file._replace(
            name=f"_{file.name}" if is_special else re.sub(r"[/\0]", "_", file.name)
        )


class OpenFiles(NamedTuple):
    """The files that are open, and the order that the user has chosen."""

    files: tuple[GivenFile, ...]
    code: str
    system: str
    alphabet: str
    options: tuple[tuple[str, str], ...] = ()  # of the code, as a link to a question gives them

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "OpenFiles":
        files = tuple(map(GivenFile.of, given["files"]))
        options = (each.partition("=")[::2] for each in given.get("options", "").split())
        return cls(files, given["code"], given["system"], given["alphabet"], tuple(options))

    def with_role(self, *roles: str) -> list[GivenFile]:
        return [file for file in self.files if file.role in roles]

    def settings(self) -> Settings:
        """Call this while the files are laid out. A page cannot fetch what the settings name."""
        paths = {file.role: Path(file.name) for file in self.files}
        stored = read_settings(paths["settings"]) if "settings" in paths else Settings()
        chosen = (
            stored.under(self.code, self.options)
            .in_system(self.system or "none")
            .in_alphabet(self.alphabet)
        )
        return chosen._replace(
            baseline=paths.get("baseline"),
            decisions=paths.get("decisions"),
            against=tuple(file.name for file in self.with_role("catalog")),
            vocabularies=tuple((f.vocabulary, f.name) for f in self.with_role("vocabulary")),
            cache=False,
        )

    def not_given(self) -> Iterator[str]:
        """Yield a sentence for each file that the settings name, and that is not open."""
        for file in self.with_role("settings"):
            stored = read_settings(Path(file.name))
            named = {"baseline": [stored.baseline], "decisions": [stored.decisions]}
            named["catalog"] = [Path(name) for name in stored.against]
            named["vocabulary"] = [Path(name) for _, name in stored.vocabularies]
            names = {each.name for each in self.files}
            for role, paths in named.items():
                for path in () if self.with_role(role) else filter(None, paths):
                    if path.name not in names:
                        yield f"The settings name {path.name}. To use it, open it here too."


class Desk:
    """Each file is kept under its id. Those that a call needs are laid out under their names."""

    def __init__(self, folder: Path) -> None:
        self._kept, self._laid_out, self._out = folder / "kept", folder / "open", folder / "out"
        for each in (self._kept, self._laid_out, self._out):
            each.mkdir(parents=True, exist_ok=True)
        self.scratch = folder / "scratch"  # for a text that must be read as a file
        os.chdir(self._laid_out)  # so that messages call the files what the user calls them

    def place_for(self, file_id: int) -> Path:
        return self._kept / str(int(file_id))

    def keep_only(self, ids: Iterable[int]) -> None:
        """Memory is the only disk here."""
        for path in set(self._kept.iterdir()) - set(map(self.place_for, ids)):
            path.unlink()

    def lay_out(self, files: Sequence[GivenFile]) -> None:
        for link in self._laid_out.iterdir():
            link.unlink()
        for file in files:
            link = self._laid_out / file.name
            if link.is_symlink():
                raise FilelintError(f"Two of these files are called {file.name}. Rename one.")
            link.symlink_to(self.place_for(file.id))

    def empty_folder(self) -> Path:
        """Return the folder for the files that are to be saved."""
        shutil.rmtree(self._out)
        self._out.mkdir()
        return self._out


def identified(file: GivenFile) -> Values:
    """Return the file's role, and what else the page needs to know. Refuse an unreadable file."""
    from filelint._formats.recognize import HEAD_BYTES
    from filelint._formats.streams import Stream
    from filelint._formats.vocabularies.mads import is_json_ld
    from filelint._formats.write.target import what_it_holds
    from filelint._jobs.decisions.file import read_decisions
    from filelint._lint.vocabularies.names import LC_SUBJECTS, source_code

    path = Path(file.name)
    if path.suffix.lower() == ".toml":
        stored = read_settings(path)
        order = {"code": stored.code, "system": stored.system, "alphabet": stored.alphabet}
        named = [(name, {"role": "catalog"}) for name in stored.against]
        named += [(file, _as_vocabulary(name)) for name, file in stored.vocabularies]
        roles = [(Path(name).name, role) for name, role in named]
        return {"role": "settings", "order": order, "roles": roles}
    if is_json_ld(Stream(path, file.name).head(HEAD_BYTES)):
        # LC names each download after its vocabulary, as in subjects.madsrdf.jsonld.gz.
        stem = file.name.partition(".")[0].partition(" ")[0].lower()
        return _as_vocabulary(source_code(stem) if source_code(stem) != stem else LC_SUBJECTS)
    holds = what_it_holds(path)
    if holds == "decisions":
        header = read_decisions(path).header
        order = {"code": header.code, "system": header.system, "alphabet": header.alphabet}
        return {"role": holds, "order": order if header.code else None}
    if holds == "baseline":
        return {"role": holds}
    if holds != "records" and (role := _table_of_changes(path)):
        return {"role": role}
    return _records_or_list(path)


def _as_vocabulary(name: str) -> Values:
    return {"role": "vocabulary", "vocabulary": name}


def _table_of_changes(path: Path) -> str:
    """A spreadsheet may have saved a log again, with other columns or as a workbook."""
    from filelint._formats.lists.sheets import rows_in
    from filelint._jobs.change.log import NEEDED_COLUMNS, read_log
    from filelint._jobs.change.table import read_table

    def has(columns: Sequence[str]) -> bool:
        with suppress(FilelintError):  # The file is refused later, with a better message.
            return rows_in(path, columns, lambda _: None) is not None
        return False

    if has(NEEDED_COLUMNS):
        read_log(path)
        return "log"
    if has(("old", "new")):
        read_table(path, Settings().filing_code())
        return "changes"
    return ""


def _records_or_list(path: Path) -> Values:
    from hashlib import sha256

    from filelint._formats.paths import find_files

    sources, digest = find_files([path]), sha256()
    for source in sources:
        next(source.batches())  # A table is refused only when it is read.
    with path.open("rb") as content:
        while block := content.read(1 << 20):
            digest.update(block)
    is_marc = any(source.is_marc for source in sources)
    return {"role": "check", "isMarc": is_marc, "digest": digest.hexdigest()}
