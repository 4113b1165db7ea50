"""The one guard on a file that a command is told to write. It goes by content, not by name.

| The file holds                      | New records | Any other result |
| what the run reads                  | refused     | refused          |
| MARC records                        | kept beside | refused          |
| a table, a baseline or decisions    | refused     | refused          |
| a log of changes                    | refused     | refused          |
| a zip or tar archive                | refused     | refused          |
| an earlier result of filelint's     | replaced    | replaced         |
| anything else, such as a plain list | kept beside | kept beside      |

A new baseline replaces a baseline, and a new log keeps an earlier log beside it. A table of
filelint's own is kept beside if anyone has saved it since, as it may have a cataloger's notes.
"""

import filecmp
import os
import re
import shutil
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import Literal, NamedTuple

from filelint._errors import FilelintError
from filelint._formats.recognize import ArchiveError, NotRecognizedError
from filelint._formats.source import ReadOptions, Source
from filelint._formats.streams import Stream

Result = Literal["records", "baseline", "log", "other"]
KEPT = ".replaced-"  # and a number: the name of an old file that was kept beside the new

_HEAD_BYTES = 4000
_TICK, _TICKS = 100, 1_000_000  # nanoseconds, as Windows counts time; a tenth of a second in all
_STORED = re.compile(r'\{\s*"format":\s*"filelint-(baseline|decisions)"')
# How filelint's own results begin. One that is not known again is merely kept beside.
_OWN_TABLE = re.compile(
    r"(?:rule,severity,|key,heading,kind,role,|heading,kind,role,work,|code,rule,heading,).*"
)
_LOG = re.compile(r"(?:sep=.\s+)?\W?record\W+title\W+tag\W+before\W+after\W+reason\W")
_OWN_RESULT = re.compile(
    r'\[?\s*\{"(?:rule|key|code|format)": "[^"]*", "(?:severity|heading|headings|rule|version)": '
    r'|\[?\s*\{"heading": ".*", "kind": "[a-z-]+", "role": "[a-z-]+", "work": '
    r'|\{"\$schema": .*"name": "filelint"'
    r'|\s*<!doctype html>\s<html lang="en">\s<head>\s.*\s<meta http-equiv="Content-Security-Policy"'
    r"|(?:error|warning|note) [a-z]+-[a-z-]+  |::(?:error|warning|notice) file="
)
_USERS = {
    "records": "MARC records",
    "table": "a table",
    "unread": "records or a table",
    "archive": "an archive",
    "baseline": "a baseline",
    "decisions": "a review's decisions",
    "log": "a log of changes",
}


class Target(NamedTuple):
    """A file that may be written. Write it inside `with target.keeping_old():`."""

    path: Path
    holds: str  # nothing, result, other, or one of _USERS
    remark: Callable[[str], None]

    @contextmanager
    def keeping_old(self) -> Iterator[None]:
        """What the file held stays beside it, if the new content does not take its place fairly."""
        is_ours = self.holds == "result" and (not _is_own_table(self.path) or _is_sealed(self.path))
        kept = None if is_ours or self.holds in ("nothing", "baseline") else _kept_beside(self.path)
        try:
            yield
            is_new = not (kept and kept.samefile(self.path))
            if is_new and self.path.is_file() and _is_own_table(self.path):
                _seal(self.path)
        finally:
            filecmp.clear_cache()
            if kept and filecmp.cmp(kept, self.path, shallow=False):
                kept.unlink()
            elif kept:
                self.remark(f"What {self.path} held before is kept as {kept}.")


def guarded(
    name: str, result: Result, reads: Iterable[os.stat_result], remark: Callable[[str], None]
) -> Target:
    """Refuse a file that must not be replaced by such a result, before any work is done."""
    path = Path(name)
    if os.path.isdir(name):  # noqa: PTH112 (these never raise)
        raise FilelintError(f"{name} is a folder. Name a file.")
    if not os.path.isdir(path.parent):  # noqa: PTH112
        raise FilelintError(f"{name} cannot be written: there is no such folder.")
    if not os.path.isfile(name):  # noqa: PTH113
        return Target(path, "nothing", remark)
    status = path.stat()
    if any(os.path.samestat(status, read) for read in reads):
        raise FilelintError(f"{name} is one of the files to be read. Name another.")
    holds = what_it_holds(path) if status.st_size else "nothing"
    if holds in _USERS and holds != result and (holds, result) != ("unread", "records"):
        raise FilelintError(f"{name} holds {_USERS[holds]}, so it was not replaced. Name another.")
    return Target(path, holds, remark)


def what_it_holds(path: Path) -> str:
    head = _head(path)
    if stored := _STORED.match(head):
        return stored[1]
    if _LOG.match(head):
        return "log"
    if _OWN_TABLE.match(head) or _OWN_RESULT.match(head):
        return "result"
    try:
        source = Source(path, str(path), ReadOptions(), lambda _: None)
    except ArchiveError:
        return "archive"
    except NotRecognizedError:
        return "other"
    except FilelintError:  # such as UNIMARC, or a table with columns of other names
        return "unread"
    return "records" if source.is_marc else "other" if source.format == "list" else "table"


def _head(path: Path) -> str:
    with suppress(FilelintError):
        return Stream(path, str(path)).head(_HEAD_BYTES)[:_HEAD_BYTES].decode("utf-8-sig", "ignore")
    return ""


def _is_own_table(path: Path) -> bool:
    return _OWN_TABLE.match(_head(path)) is not None


def _seal(path: Path) -> None:
    """Put a checksum of the file into the last digits of the time when it was changed.

    A CSV file has no room for one. Saving the file again breaks the seal. So does a disk that keeps
    coarser times, or a copy, and then an old table is merely kept without need.
    """
    with suppress(OSError):
        status, span = path.stat(), _TICK * _TICKS
        sealed = status.st_mtime_ns - (status.st_mtime_ns - _checksum(path)) % span
        os.utime(path, ns=(status.st_atime_ns, sealed))


def _is_sealed(path: Path) -> bool:
    return path.stat().st_mtime_ns % (_TICK * _TICKS) == _checksum(path)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum % _TICKS * _TICK


def _kept_beside(path: Path) -> Path:
    names = (path.with_name(f"{path.name}{KEPT}{number}") for number in count(1))
    kept = next(name for name in names if not os.path.lexists(name))
    try:
        try:
            os.link(os.path.realpath(path), kept)
        except OSError:  # Memory sticks and some shared drives have no links.
            shutil.copy2(path, kept)
    except OSError as error:
        with suppress(OSError):
            kept.unlink()
        raise FilelintError(
            f"{path} was not replaced, as a copy of it cannot be kept: {error.strerror or error}."
        ) from None
    return kept
