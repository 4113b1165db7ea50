"""Which of a catalog's files the store already holds, and which of them must be read."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._formats.paths import (
    STANDARD_INPUT,
    ReadOptions,
    Source,
    open_in_folder,
    open_named,
    stop,
    tell_of_folder,
)
from filelint._store.database import Store
from filelint._store.files import CatalogFiles, File, State, file_of, state_of
from filelint._store.values import as_bytes, as_text, packed, unpacked
from filelint._text.message import Message


class _Held(NamedTuple):
    """A row of the table `sources`."""

    id: int
    member: bytes
    options: str
    stamp: str
    digest: str
    opened_as: str  # "named" or "in a folder", if it was opened so without a remark
    remarks: bytes | None


class _Remarks(NamedTuple):
    """What was said while a source was read, to be said again when it need not be read."""

    name: str
    sentences: list[str]


class ToRead(NamedTuple):
    id: int
    source: Source
    file: File
    state: State  # before it is read


class Plan:
    """Notes each source of a run in the store, and lists those whose records must be compared."""

    def __init__(self, store: Store) -> None:
        self.names: dict[int, str] = {}  # of the sources that are wanted, in order
        self.to_read: list[ToRead] = []
        self._store = store
        self._states: dict[str, State] = {}  # so that no archive is digested once for each member
        self._held: dict[bytes, list[_Held]] = {}
        sql = f"SELECT file, {', '.join(_Held._fields)} FROM sources ORDER BY rank"
        for file, *row in store.rows(sql):
            self._held.setdefault(file, []).append(_Held(*row))

    def add_source(self, source: Source, file: File | None = None, opened_as: str = "") -> int:
        """Take in a source that is already open, and return its id."""
        store, file = self._store, file or file_of(source)
        key = as_bytes(file.real), as_bytes(source.member.name if source.member else "")
        held = next((each for each in self._held.get(key[0], ()) if each.member == key[1]), None)
        if held is None:
            store.rows("INSERT INTO sources (file, member) VALUES (?, ?)", *key)
        source_id = held.id if held else store.last_id("sources")
        self.names[source_id] = source.name
        if store.loaded.get(source_id) is source:
            return source_id
        store.loaded[source_id] = source
        if held and self._is_unchanged(held, file, source.name, source.options):
            _repeat_remarks(held, source.remark)
            if opened_as and opened_as != held.opened_as:
                store.rows("UPDATE sources SET opened_as = ? WHERE id = ?", opened_as, source_id)
        else:
            sql = "UPDATE sources SET options = ?, opened_as = ? WHERE id = ?"
            store.rows(sql, _written(source.options), opened_as, source_id)
            state = self._state(file) if store.is_kept else State()
            self.to_read.append(ToRead(source_id, source, file, state))
        return source_id

    def add_files(
        self, catalog: CatalogFiles, files: Sequence[File], apart: Collection[str]
    ) -> None:
        """Take in the files of a catalog. Those `apart`, by their real paths, stay as stored."""
        passed_over: dict[str, list[str]] = {file.folder: [] for file in files if file.folder}
        for file in files:
            held = self._held.get(as_bytes(file.real), [])
            if file.real in apart:
                self.names |= {each.id: _name_of(each, file) for each in held}
            elif file.name and not self._add_unopened(held, file, catalog):
                is_read = self._add_opened(file, catalog)
                if not is_read:
                    passed_over[file.folder].append(file.name)
        sizes = Counter(file.folder for file in files if file.name)
        for folder, names in passed_over.items():
            tell_of_folder(
                Path(folder), sizes[folder], names, catalog.options, catalog.remark, catalog.failed
            )

    def _add_unopened(self, held: list[_Held], file: File, catalog: CatalogFiles) -> bool:
        """Take in an unchanged file without opening it. A folder may have thousands."""
        is_known = bool(held) and all(
            each.opened_as == _opened_as(file)
            and self._is_unchanged(each, file, _name_of(each, file), catalog.options)
            for each in held
        )
        for each in held if is_known else ():
            self.names[each.id] = _name_of(each, file)
            _repeat_remarks(each, catalog.remark)
        return is_known

    def _add_opened(self, file: File, catalog: CatalogFiles) -> bool:
        """Return False for a file in a folder that holds neither MARC nor headings."""
        said: list[object] = []

        def remark(sentence: str | Message) -> None:
            said.append(sentence)
            catalog.remark(sentence)

        def failed(error: FilelintError) -> None:
            said.append(error)
            (catalog.failed if file.folder else stop)(error)

        opening = open_in_folder if file.folder else open_named
        sources = opening(file.name, catalog.options, remark, failed)
        for source in sources or ():
            self.add_source(source, file, "" if said else _opened_as(file))
        return sources is not None

    def _is_unchanged(self, held: _Held, file: File, name: str, options: ReadOptions) -> bool:
        if held.options != _written(options) or not held.digest:
            return False
        if held.remarks and unpacked(held.remarks).name != name:
            return False  # The remarks call the file by another name.
        if held.stamp and held.stamp == file.stamp:
            return True
        state = self._state(file)
        if state.digest == held.digest and state.stamp != held.stamp:
            self._store.rows("UPDATE sources SET stamp = ? WHERE id = ?", state.stamp, held.id)
        return state.digest == held.digest

    def _state(self, file: File) -> State:
        if file.real not in self._states:
            self._states[file.real] = state_of(file) if file.stamp else State()
        return self._states[file.real]


def note_reading(store: Store, read: ToRead, remarks: list[str], is_whole: bool) -> None:
    """Save what vouches for a source that was just read. One that failed is read again."""
    state = _after_reading(read.file, read.state) if is_whole else State()
    said = packed(_Remarks(read.source.name, remarks)) if remarks else None
    sql = "UPDATE sources SET stamp = ?, digest = ?, remarks = ? WHERE id = ?"
    store.rows(sql, state.stamp, state.digest, said, read.id)


def _after_reading(file: File, before: State) -> State:
    """The file may have changed while it was read, or have become old enough to trust its times."""
    if before.stamp:
        return before if state_of(file, digested=False).stamp else State()
    after = state_of(file) if before.digest else before
    return after if after.digest == before.digest else State()


def _written(options: ReadOptions) -> str:
    return ascii(options._replace(marc_only=False))


def _opened_as(file: File) -> str:
    """A file in a folder must show plainly what it is, so it may be read otherwise if named."""
    return "in a folder" if file.folder else "named"


def _name_of(held: _Held, file: File) -> str:
    name = STANDARD_INPUT if file.name == "-" else file.name
    return f"{name}/{as_text(held.member)}" if held.member else name


def _repeat_remarks(held: _Held, remark: Remark) -> None:
    for sentence in unpacked(held.remarks).sentences if held.remarks else ():
        remark(sentence)
