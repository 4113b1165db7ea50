"""From the paths that a user names to the files that are read.

for source in find_files(["export.mrc", "vendor/", "-"], ReadOptions(), print):
    for batch in source.batches():      # cheap, and can be pickled
        for record in batch.records():  # the parsing is done here
            ...
"""

import os
import sys
import weakref
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path
from typing import BinaryIO

from filelint._errors import FilelintError
from filelint._readers.batches import Batch
from filelint._readers.lists import Remark
from filelint._readers.recognize import FORMATS, NotRecognizedError
from filelint._readers.source import ReadOptions, Source
from filelint._readers.streams import cannot_read

__all__ = ["FORMATS", "Batch", "ReadOptions", "Source", "find_files"]

STANDARD_INPUT = "standard input"
_MARC_SUFFIXES = (".mrc", ".mrk", ".marc", ".marcxml")
_BY_CONTENT = ReadOptions()


def find_files(
    paths: Iterable[str | Path], options: ReadOptions = _BY_CONTENT, remark: Remark = lambda _: None
) -> list[Source]:
    """A source for each file, for `-`, and for each file of MARC or headings in a folder.

    `remark` is given each sentence that the user should see, once: now, or as a file is read.
    The list is empty only under `marc_only`.
    """
    remark = cache(remark)
    sources: dict[Path, Source] = {}
    for name in dict.fromkeys(map(str, paths)):
        path = Path(name)
        if name != "-" and os.path.isdir(name):  # noqa: PTH112 (it never raises)
            found = _in_folder(path, options, remark)
        else:
            found = list(filter(None, [_named(path, name, options, remark)]))
        for source in found:
            sources.setdefault(source.path.resolve(), source)
    return list(sources.values())


def _named(path: Path, name: str, options: ReadOptions, remark: Remark) -> Source | None:
    try:
        if name == "-":
            name = STANDARD_INPUT
            return _copied(sys.stdin.buffer, name, options, remark)
        if path.is_fifo() or path.is_char_device():
            with path.open("rb") as pipe:
                return _copied(pipe, name, options, remark)
        return Source(
            path, name, options, remark, sure=options.marc_only and not _named_as_marc(name)
        )
    except NotRecognizedError as error:
        if options.marc_only and not _named_as_marc(name):
            return None
        raise FilelintError(f"{name} {error}.") from None
    except OSError as error:
        raise cannot_read(name, error) from None


def _named_as_marc(name: str) -> bool:
    """Such a file is never passed over: if it cannot be read, its owner must hear of it."""
    return name.lower().removesuffix(".gz").endswith(_MARC_SUFFIXES)


def _copied(pipe: BinaryIO, name: str, options: ReadOptions, remark: Remark) -> Source:
    """A pipe can be read once, and most commands read twice."""
    import shutil
    import tempfile

    handle, temporary = tempfile.mkstemp(prefix="filelint-")
    path = Path(temporary)
    try:
        with os.fdopen(handle, "wb") as copy:
            shutil.copyfileobj(pipe, copy)
        source = Source(path, name, options, remark)
    except BaseException:
        path.unlink()
        raise
    source.is_copy = True
    weakref.finalize(source, _remove, path, os.getpid())
    return source


def _remove(path: Path, owner: int) -> None:
    if os.getpid() == owner:  # and not a forked worker
        path.unlink(missing_ok=True)


def _in_folder(folder: Path, options: ReadOptions, remark: Remark) -> list[Source]:
    sources: list[Source] = []
    passed_over = []
    for path in _files_under(folder):
        if _named_as_marc(path.name):
            sources += filter(None, [_named(path, str(path), options, remark)])
            continue
        try:
            sources.append(Source(path, str(path), options, remark, sure=True))
        except NotRecognizedError:
            passed_over.append(str(path.relative_to(folder)))
    if options.marc_only:
        return sources
    if not sources:
        raise FilelintError(
            f'{folder} holds no MARC file and no table with a "heading" column. '
            "To read a plain list of headings, name the file itself."
        )
    if passed_over:
        more = f" and {len(passed_over) - 5:,} more" if passed_over[5:] else ""
        remark(
            f'{folder}: passed over what is neither MARC nor a table with a "heading" column: '
            f"{', '.join(passed_over[:5])}{more}."
        )
    return sources


def _files_under(folder: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise cannot_read(error.filename, error)

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        # Excel keeps a file named ~$NAME beside a workbook that is open.
        paths = (Path(parent, name) for name in sorted(names) if not name.startswith((".", "~$")))
        yield from filter(Path.is_file, paths)
