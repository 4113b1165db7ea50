"""The folder where indexes are kept between runs: private, one run at a time, and of bounded size.

Each index has a folder of three files. The *lock* is held for as long as a run uses the index. The
*seal* is written after the *database*, and says how that was left. So one that was half written,
or that anything else has written to, is known without being read.
"""

import os
import re
import sqlite3
import sys
import time
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import cache
from hashlib import sha256
from importlib.util import find_spec
from pathlib import Path

from filelint._version import __version__

MOST_INDEXES = 10
MOST_BYTES = 5_000_000_000  # beside the two that were last used, one for each job
MOST_DAYS = 30  # unused

_NAME = re.compile("[0-9a-f]{24}")
_LIBRARIES = ("num2words", "openpyxl", "pymarc", "unidecode")  # that headings and keys depend on
_LONG_AGO = 1_000_000_000  # as a file's time
_MOMENT = 0.2  # seconds


def cache_folder() -> Path:
    if not (folder := os.environ.get("FILELINT_CACHE_DIR")):
        from platformdirs import user_cache_dir

        folder = user_cache_dir("filelint", appauthor=False)
    return Path(folder, "indexes")


class Kept:
    """The files of one index."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.database = folder, folder / "headings.sqlite"
        self._lock, self._seal = folder / "lock", folder / "seal"

    @contextmanager
    def locked(
        self, patience: float, on_waiting: Callable[[], None] | None = None
    ) -> Iterator[None]:
        """SQLite's lock on an empty file works on every system, and ends with the process."""
        _create(self._lock)
        if self._lock.stat().st_size:
            os.truncate(self._lock, 0)
        began = time.monotonic()
        with closing(sqlite3.connect(self._lock, timeout=min(patience, _MOMENT))) as lock:
            while not _has_locked(lock):
                if (waited := time.monotonic() - began) >= patience:
                    raise TimeoutError("another filelint is using it")
                if on_waiting and waited > 10 * _MOMENT:
                    on_waiting()
            yield

    def ready(self) -> Path:
        """The database as it was sealed, or else an empty one."""
        with suppress(OSError):
            if self._seal.read_bytes() == self._state():
                self._seal.touch()
                return self.database
        self.discard()
        _create(self.database)
        return self.database

    def seal(self) -> None:
        # Any later writing then changes the time, though it come in the same tick of the clock.
        os.utime(self.database, (_LONG_AGO, _LONG_AGO))
        _create(self._seal)
        self._seal.write_bytes(self._state())

    def discard(self) -> None:
        # Some builds of SQLite keep a journal though they are told not to.
        for path in (self._seal, self.database, Path(f"{self.database}-journal")):
            path.unlink(missing_ok=True)

    def _state(self) -> bytes:
        status = self.database.stat()
        return b"%d %d %d\n" % (status.st_size, status.st_mtime_ns, status.st_ctime_ns)

    def use(self) -> tuple[float, int]:
        """When it was last used, and its size. One that was never finished is long unused."""
        try:
            return self._seal.stat().st_mtime, self.database.stat().st_size
        except OSError:
            return 0, 0

    def remove(self) -> None:
        """Unless it is in use."""
        with suppress(OSError, sqlite3.Error):
            with self.locked(patience=0):
                self.discard()
            self._lock.unlink()
            self.folder.rmdir()


def kept_for(description: object) -> Kept:
    """The place of the index that these files and settings call for. Raises OSError."""
    indexes = cache_folder()
    if str(indexes).startswith("~"):
        raise OSError("there is no home folder")
    indexes.parent.mkdir(0o700, parents=True, exist_ok=True)
    _private(indexes)
    name = sha256(ascii((description, _release())).encode()).hexdigest()[:24]
    return Kept(_private(indexes / name))


def tidy() -> None:
    """Remove the indexes that are past the limits, the longest unused first."""
    with suppress(OSError):
        kept = [Kept(each) for each in cache_folder().iterdir() if _NAME.fullmatch(each.name)]
        uses = sorted(((*each.use(), each) for each in kept), key=lambda use: -use[0])
        oldest, total = time.time() - MOST_DAYS * 24 * 3600, 0
        for number, (used, size, each) in enumerate(uses):
            total += size if number >= 2 else 0
            if number >= MOST_INDEXES or total > MOST_BYTES or used < oldest:
                each.remove()


def _private(folder: Path) -> Path:
    """On Windows the cache folder is within the user's profile, which is private already."""
    folder.mkdir(0o700, exist_ok=True)
    if sys.platform != "win32":
        status = folder.stat()
        if status.st_uid != os.geteuid():
            raise OSError("it belongs to another user")
        if status.st_mode & 0o077:
            folder.chmod(status.st_mode & 0o700)
    return folder


def _create(path: Path) -> None:
    """One that is there is not opened: to close it would free any lock of this process on it."""
    with suppress(FileExistsError):
        path.touch(0o600, exist_ok=False)


def _has_locked(lock: sqlite3.Connection) -> bool:
    try:
        lock.execute("PRAGMA journal_mode = MEMORY")
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        if "locked" not in str(error):
            raise
        return False
    return True


@cache
def _release() -> object:
    """This very installation, as one from Git may change while its version number does not."""
    package = Path(__file__).parent.parent.parent
    files = [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    for parent, folders, names in os.walk(package):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        files += [f"{parent}{os.sep}{name}" for name in sorted(names)]
    states = [(status.st_size, status.st_mtime_ns) for status in map(os.stat, files)]
    return __version__, sys.version, unicodedata.unidata_version, states
