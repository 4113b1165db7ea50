"""Bringing an index into step with the files of its catalog. Only those that changed are read."""

from collections import Counter
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.paths import (
    STANDARD_INPUT,
    Source,
    open_in_folder,
    open_named,
    stop,
    tell_of_folder,
)
from filelint._jobs.index.database import Index
from filelint._jobs.index.files import CatalogFiles, File, State, state_of
from filelint._jobs.index.stored import as_bytes, as_text, decoded, encoded
from filelint._store.entries import Damage, Tally
from filelint._store.workers import map_batches


class _Opened(NamedTuple):
    file: File
    state: State  # before it was read
    sources: list[Source] | None  # None: it was passed over
    remarks: list[str]
    errors: list[FilelintError]


def refresh(
    index: Index, catalog: CatalogFiles, files: Sequence[File], apart: Collection[str]
) -> None:
    """The files `apart`, by their whole paths, are neither read nor consulted."""
    stored = {
        row[0]: State(*row[1:]) for row in index.rows("SELECT file, stamp, digest FROM files")
    }
    changed, restamped = [], []
    for file in files:
        old = stored.pop(_key(file), None)
        if not file.name or file.real in apart or (old and file.stamp and old.stamp == file.stamp):
            continue
        state = state_of(file) if old and old.digest else None
        if not (old and state and state.digest == old.digest):
            changed.append(_opened(file, state, catalog, index.is_kept))
        elif state != old:
            restamped.append((state.stamp, _key(file)))
    index.write("UPDATE files SET stamp = ? WHERE file = ?", restamped)
    if gone := {*stored, *(_key(each.file) for each in changed)}:
        index.write("DELETE FROM files WHERE file = ?", zip(gone))
        index.rows("UPDATE sources SET file = NULL WHERE file NOT IN (SELECT file FROM files)")
        index.rows("DELETE FROM remembered")
        index.sweep()
    errors = _read(index, catalog, changed)
    index.save()
    _make_live(index, catalog, files, apart)
    for error in errors:
        catalog.failed(error)


def _key(file: File) -> bytes:
    """A file in a folder must show plainly what it is, so it may be read otherwise if named."""
    return as_bytes(("+" if file.folder else "=") + file.real)


def _opened(file: File, state: State | None, catalog: CatalogFiles, is_kept: bool) -> _Opened:
    remarks: list[str] = []
    errors: list[FilelintError] = []

    def failed(error: FilelintError) -> None:
        (catalog.failed if file.folder else stop)(error)
        errors.append(error)

    is_settled = is_kept and bool(state_of(file, digested=False).stamp)
    opening = open_in_folder if file.folder else open_named
    sources = opening(file.name, catalog.options, remarks.append, failed)
    # What holds no records may be large, and is quicker to pass over again than to read.
    state = (state or state_of(file)) if is_kept and sources else State()
    return _Opened(file, state._replace(stamp=file.stamp * is_settled), sources, remarks, errors)


def _read(index: Index, catalog: CatalogFiles, changed: list[_Opened]) -> list[FilelintError]:
    """A file that cannot be read to its end is left out, and is tried again by the next run."""
    sources = [source for each in changed for source in each.sources or ()]
    ((last,),) = index.rows("SELECT coalesce(max(source), 0) FROM sources")
    numbers = {source: number for number, source in enumerate(sources, last + 1)}
    tallies = {source: Tally() for source in sources}
    authorities: Counter[Source] = Counter()
    failures: dict[Source, FilelintError] = {}
    work, jobs, progress = index.contents.part_of, catalog.jobs, catalog.progress
    for source, part in map_batches(work, sources, jobs, progress, failures.__setitem__):
        index.add(numbers[source], part)
        tallies[source].add(part.tally)
        authorities[source] += part.authorities
    for file, state, own, remarks, errors in changed:
        key = None if errors or any(source in failures for source in own or ()) else _key(file)
        for source in own or ():
            tally, member = tallies[source], source.member.name if source.member else ""
            left_out = [tally.holdings, tally.damaged, [each[1:] for each in tally.damage]]
            index.rows(
                "INSERT INTO sources VALUES (?, ?, ?, ?, ?, ?)",
                *(numbers[source], key, as_bytes(member), tally.records, authorities[source]),
                encoded(left_out) if any(left_out) else None,
            )
        if key:
            said = encoded([file.name, own is None, remarks]) if remarks or own is None else None
            index.rows("INSERT INTO files VALUES (?, ?, ?, ?)", key, *_after(file, state), said)
    return list(failures.values())


def _after(file: File, before: State) -> State:
    """What vouches for a file that has been read. It may have changed meanwhile, or settled."""
    if before.stamp:
        return before if state_of(file, digested=False).stamp else State()
    after = state_of(file) if before.digest else before
    return after if after.digest == before.digest else State()


def _make_live(
    index: Index, catalog: CatalogFiles, files: Sequence[File], apart: Collection[str]
) -> None:
    """Say all that a reading of the files would say, and choose the sources that queries see."""
    said = dict(index.rows("SELECT file, said FROM files WHERE said NOT NULL"))
    sources: dict[bytes, list[tuple[int, bytes, int, int, bytes]]] = {}
    for row in index.rows(
        "SELECT file, source, member, records, authorities, left_out FROM sources"
    ):
        sources.setdefault(row[0], []).append(row[1:])
    passed_over: dict[str, list[str]] = {file.folder: [] for file in files if file.folder}
    for file in files:
        if file.real in apart:
            continue
        key, name = _key(file), STANDARD_INPUT if file.name == "-" else file.name
        if key in said:
            old_name, is_passed_over, remarks = decoded(said[key])
            if is_passed_over:
                passed_over[file.folder].append(file.name)
            for remark in remarks:
                catalog.remark(remark.replace(old_name, file.name, 1))
        for source, member, records, authorities, left_out in sources.get(key, ()):
            index.names[source] = f"{name}/{as_text(member)}" if member else name
            index.tally.records += records
            index.authorities += authorities
            if left_out:
                tally = Tally()
                tally.holdings, tally.damaged, damage = decoded(left_out)
                tally.damage = [Damage(index.names[source], *each) for each in damage]
                index.tally.add(tally)
    index.write("INSERT INTO live (rank, source) VALUES (?, ?)", enumerate(index.names))
    sizes = Counter(file.folder for file in files if file.name)
    for folder, names in passed_over.items():
        tell_of_folder(
            Path(folder), sizes[folder], names, catalog.options, catalog.remark, catalog.failed
        )
