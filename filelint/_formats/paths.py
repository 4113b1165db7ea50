"""From the paths that a user names to the files that are read.

for source in find_files(["export.mrc", "vendor/", "-"], ReadOptions(), print):
    for batch in source.batches():      # cheap, and can be pickled
        for record in batch.records():  # the parsing is done here
            ...
"""

import os
import re
import sys
import weakref
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import BinaryIO

from filelint._errors import FilelintError
from filelint._formats.batches import Batch
from filelint._formats.lists.lines import Remark
from filelint._formats.path_patterns import PathPattern
from filelint._formats.recognize import FORMATS, ArchiveError, NotRecognizedError
from filelint._formats.source import ReadOptions, Source
from filelint._formats.streams import cannot_read
from filelint._text.enumerations import first_few

__all__ = ["FORMATS", "Batch", "ReadOptions", "Source", "find_files"]

Failed = Callable[[FilelintError], None]

STANDARD_INPUT = "standard input"
_MARC_SUFFIXES = (".mrc", ".mrk", ".marc", ".marcxml")
# Hidden files; the ~$NAME that Excel keeps beside an open workbook; an old file that -o has kept.
_NOT_LOOKED_AT = re.compile(r"^\.|^~\$|\.replaced-\d+$")
_FILES_NAMED = 5
_BY_CONTENT = ReadOptions()


def stop(error: FilelintError) -> None:
    raise error


def find_files(
    paths: Iterable[str | Path],
    options: ReadOptions = _BY_CONTENT,
    remark: Remark = lambda _: None,
    failed: Failed | None = None,
    exclude: Sequence[PathPattern] = (),
) -> list[Source]:
    """A source for each file, for `-`, and for those of MARC or headings in a folder or archive.

    `remark` is given each sentence that the user should see, once: now, or as a file is read.
    `failed` is given the error for each file that cannot be read; without it the first is raised.
    What matches `exclude` is left out, unless the user named it.
    """
    options.check()
    remark, failed = cache(remark), failed or stop
    sources: dict[tuple[Path, str], Source] = {}
    for name in dict.fromkeys(map(str, paths)):
        if name != "-" and os.path.isdir(name):  # noqa: PTH112 (this one never raises)
            found = _in_folder(Path(name), options, remark, failed, exclude)
        elif options.marc_only and name != "-" and any(each.matches(name) for each in exclude):
            continue  # A hook named it, not the user.
        else:
            found = open_named(name, options, remark, failed)
        for source in found:
            member = source.member.name if source.member else ""
            sources.setdefault((source.path.resolve(), member), source)
    return list(sources.values())


def open_named(name: str, options: ReadOptions, remark: Remark, failed: Failed) -> list[Source]:
    path, piped = Path(name), name == "-"
    name = STANDARD_INPUT if piped else name
    optional = options.marc_only and not _named_as_marc(name)
    try:
        if piped:
            return _copied(sys.stdin.buffer, name, options, remark, failed)
        if path.is_fifo() or path.is_char_device():
            with path.open("rb") as pipe:
                return _copied(pipe, name, options, remark, failed)
        return _opened(path, name, options, remark, failed, sure=optional)
    except NotRecognizedError as error:
        if optional:
            return []
        failure = error.about(name)
    except OSError as error:
        failure = cannot_read(name, error)
    except FilelintError as error:
        failure = error
    failed(failure)
    return []


def _opened(
    path: Path, name: str, options: ReadOptions, remark: Remark, failed: Failed, *, sure: bool
) -> list[Source]:
    """The file, or the files in it. An archive in a folder is skipped if it has none."""
    try:
        return [Source(path, name, options, remark, sure=sure)]
    except ArchiveError as archive:
        kind = archive.kind
    from filelint._formats.archives import members_of

    try:
        members, damage = members_of(path, name, kind)
    except FilelintError as error:
        members, damage = [], error
    sources, skipped, failures = [], [], []
    for member in members:
        inner = f"{name}/{member.name}"
        optional = (sure or len(members) > 1) and not _named_as_marc(inner)
        try:
            sources.append(Source(path, inner, options, remark, sure=optional, member=member))
        except NotRecognizedError as error:
            if optional:
                skipped.append(member.name)
            else:
                failures.append(error.about(inner))
        except FilelintError as error:
            if str(error) not in map(str, failures[-1:]):  # Report the archive's limit only once.
                failures.append(error)
    if sure and not (sources or failures):
        raise NotRecognizedError("holds no MARC")
    for failure in [*failures, *filter(None, [damage])]:
        failed(failure)
    if not (sources or failures or damage):
        held = f": only {first_few(skipped, _FILES_NAMED)}. Unpack it first" if skipped else ""
        raise NotRecognizedError(f"is a {kind} archive with no MARC or table of headings{held}")
    if skipped and not options.marc_only:
        remark(_skipped_remark(name, skipped))
    return sources


def _skipped_remark(place: str, names: list[str]) -> str:
    listed = first_few(names, _FILES_NAMED)
    return f"{place}: skipped files with no MARC and no table of headings: {listed}."


def _named_as_marc(name: str) -> bool:
    """Such a file is never skipped: if it cannot be read, the user must be told."""
    return name.lower().removesuffix(".gz").endswith(_MARC_SUFFIXES)


class _Copy:
    """The temporary file is removed when no source holds this any more."""


def _copied(
    pipe: BinaryIO, name: str, options: ReadOptions, remark: Remark, failed: Failed
) -> list[Source]:
    """A pipe can be read once, and most commands read twice."""
    import shutil
    import tempfile

    handle, temporary = tempfile.mkstemp(prefix="filelint-")
    path = Path(temporary)
    try:
        with os.fdopen(handle, "wb") as copy:
            shutil.copyfileobj(pipe, copy)
        sources = _opened(path, name, options, remark, failed, sure=False)
    except OSError as error:
        path.unlink()
        raise FilelintError(
            f"{name} cannot be copied to the temporary folder {path.parent}: "
            f"{error.strerror or error}."
        ) from None
    except BaseException:
        path.unlink()
        raise
    weakref.finalize(held := _Copy(), _remove, path, os.getpid())
    for source in sources:
        source.copy = held
    return sources


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner:  # and not a forked worker
        path.unlink(missing_ok=True)


def _in_folder(
    folder: Path,
    options: ReadOptions,
    remark: Remark,
    failed: Failed,
    exclude: Sequence[PathPattern],
) -> list[Source]:
    names = files_in_folder(folder, remark, failed, exclude)
    found = {name: open_in_folder(name, options, remark, failed) for name in names}
    skipped = [name for name, sources in found.items() if sources is None]
    tell_of_folder(folder, len(names), skipped, options, remark, failed)
    return [source for sources in found.values() for source in sources or ()]


def files_in_folder(
    folder: Path, remark: Remark, failed: Failed, exclude: Sequence[PathPattern]
) -> list[str]:
    """Return the names of the files to look at, without opening any of them."""
    exclude = [each for each in exclude if not each.matches(folder)]
    present = list(_files_under(folder, failed, exclude))
    names = [name for name in present if not any(each.matches(name) for each in exclude)]
    if excluded := len(present) - len(names):
        remark(f"{folder}: the settings exclude {excluded:,} of its {len(present):,} files.")
    return names


def open_in_folder(
    name: str, options: ReadOptions, remark: Remark, failed: Failed
) -> list[Source] | None:
    """Return the sources in one file of a folder, or None if the file is skipped."""
    if _named_as_marc(name):
        return open_named(name, options, remark, failed)
    try:
        return _opened(Path(name), name, options, remark, failed, sure=True)
    except NotRecognizedError:
        return None
    except FilelintError as error:
        failed(error)
        return []


def tell_of_folder(
    folder: Path,
    files: int,
    skipped: list[str],
    options: ReadOptions,
    remark: Remark,
    failed: Failed,
) -> None:
    if options.marc_only:
        if len(skipped) == files:
            failed(FilelintError(f"{folder} holds no MARC file."))
    elif len(skipped) == files:
        problem = f"{folder} holds no MARC file and no table of headings."
        failed(FilelintError(f"{problem} To read a plain list of headings, name the file itself."))
    elif skipped:
        names = [str(Path(name).relative_to(folder)) for name in skipped]
        remark(_skipped_remark(str(folder), names))


def _files_under(folder: Path, failed: Failed, exclude: Sequence[PathPattern]) -> Iterator[str]:
    def refuse(error: OSError) -> None:
        if not any(each.matches(error.filename) for each in exclude):
            failed(cannot_read(error.filename, error))

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        start = str(Path(parent, "_"))[:-1]  # A Path for each of thousands of files is slow.
        paths = (start + name for name in sorted(names) if not _NOT_LOOKED_AT.search(name))
        yield from filter(os.path.isfile, paths)
