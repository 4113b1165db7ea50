"""The files of a catalog, and whether each has changed, told as far as may be without reading."""

import os
import stat
import sys
import time
from collections.abc import Sequence
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from filelint._formats.lists.lines import Remark
from filelint._formats.path_patterns import PathPattern
from filelint._formats.paths import Failed, ReadOptions, Source, files_in_folder, stop
from filelint._formats.streams import cannot_read
from filelint._store.cache import cache_folder
from filelint._store.workers import Progress

SETTLING = 2_500_000_000  # nanoseconds: longer than a tick of any file system's clock
_COARSE = 10_000_000  # nanoseconds
_BLOCK = 1 << 20


class CatalogFiles(NamedTuple):
    """The paths that a user names as a catalog, and how they are to be read."""

    paths: Sequence[str]
    options: ReadOptions = ReadOptions()
    exclude: Sequence[PathPattern] = ()
    remark: Remark = lambda _: None
    failed: Failed = stop  # is told of a file that cannot be read
    jobs: int | None = None
    progress: Progress | None = None

    def listed(self) -> list["File"]:
        """Each file once, in the order of `find_files`. None is opened."""
        self.options.check()
        files: dict[str, File] = {}
        for name in dict.fromkeys(self.paths):
            if name == "-":
                files[name] = File(name, name, "", 0, "")
            elif os.path.isdir(name):  # noqa: PTH112 (this one never raises)
                for file in self._in_folder(name):
                    files.setdefault(file.real, file)
            else:  # A plain list is read if it is named, though its folder is named too.
                file = _file(name, os.path.realpath(name), "")
                files[file.real] = file
        return list(files.values())

    def _in_folder(self, folder: str) -> list["File"]:
        names = files_in_folder(Path(folder), self.remark, self.failed, self.exclude)
        parents: dict[str, str] = {}
        files, cache = [], os.path.realpath(cache_folder()) + os.sep
        for name in names:  # Path objects would take most of the time.
            parent, last = os.path.split(name)
            if parent not in parents:
                parents[parent] = os.path.realpath(parent).rstrip(os.sep) + os.sep
            is_link = os.path.islink(name)  # noqa: PTH114
            real = os.path.realpath(name) if is_link else parents[parent] + last
            if not real.startswith(cache):
                files.append(_file(name, real, folder))
        return files or [File("", folder, folder, 0, "empty")]


class File(NamedTuple):
    name: str  # as the user knows it; empty, to stand for a folder that has no files
    real: str  # its whole path
    folder: str  # that was named, unless the file itself was
    size: int
    stamp: str  # changes when it is written to, whatever its time is set to; empty for a pipe


def file_of(source: Source) -> File:
    """Return the file that an open source is read from."""
    if not source.is_lasting:
        return File(source.name, f"\0{id(source)}", "", source.size, "")
    name = os.fspath(source.path)
    return _file(name, os.path.realpath(name), "")


def _file(name: str, real: str, folder: str) -> File:
    try:
        status = os.stat(name)  # noqa: PTH116
    except OSError as error:
        raise cannot_read(name, error) from None
    stamp = _stamp(status) if stat.S_ISREG(status.st_mode) else ""
    return File(name, real, folder, status.st_size, stamp)


def _stamp(status: os.stat_result) -> str:
    return f"{status.st_size} {status.st_mtime_ns} {status.st_ctime_ns} {status.st_ino}"


class State(NamedTuple):
    """What a file held. An empty stamp or digest means unknown."""

    stamp: str = ""
    digest: str = ""


def state_of(file: File, *, digested: bool = True) -> State:
    """Return the file's state. A file that changed just now gets no stamp, as in Git.

    Another change within the same tick of the clock would leave the stamp the same.
    """
    now, digest = time.time_ns(), sha256()
    try:
        if digested:
            with Path(file.name).open("rb") as content:
                while block := content.read(_BLOCK):
                    digest.update(block)
        status = Path(file.name).stat()
    except OSError:
        return State()
    if _stamp(status) != file.stamp:
        return State()
    # Windows gives the time of creation for that of the last change, and FAT keeps none.
    has_changes = sys.platform != "win32" and status.st_ctime_ns % _COARSE
    is_settled = all(abs(now - at) > SETTLING for at in (status.st_mtime_ns, status.st_ctime_ns))
    return State(
        file.stamp if has_changes and is_settled else "", digest.hexdigest() if digested else ""
    )
