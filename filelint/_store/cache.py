"""The folder where stores are kept between runs: private, one run at a time, and of bounded size.

Each store has a folder of three files. The *lock* is held for as long as a run uses the store. The
*seal* is written after the *database*, and says how that was left. So a database that was half
written, or that anything else has written to, is known without being read.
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

MOST_STORES = 10
MOST_BYTES = 5_000_000_000  # besides the two that were last used
MOST_DAYS = 30  # unused
VOCABULARIES = "vocabularies"  # a folder of stores within that of the catalogs, with its own limits

_HALF_NAME = 12  # A name stands for the settings, and then for the files.
_NAME = re.compile(f"[0-9a-f]{{{2 * _HALF_NAME}}}")
_LIBRARIES = ("num2words", "openpyxl", "pymarc", "unidecode")  # that headings and keys depend on
_LONG_AGO = 1_000_000_000  # as a file's time
_MOMENT = 0.2  # seconds


def cache_folder() -> Path:
    if not (folder := os.environ.get("FILELINT_CACHE_DIR")):
        from platformdirs import user_cache_dir

        folder = user_cache_dir("filelint", appauthor=False)
    return Path(folder, "indexes")


class Kept:
    """The files of one store."""

    def __init__(self, folder: Path) -> None:
        self.folder, self.database = folder, folder / "catalog.sqlite"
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

    def is_whole(self) -> bool:
        """Is the database as it was sealed?"""
        try:
            return self._seal.read_bytes().partition(b"\n")[0] == self._state()
        except OSError:
            return False

    def ready(self) -> Path:
        """Return the path of the database as it was sealed, or else of an empty one."""
        if self.is_whole():
            self._seal.touch()
        else:
            self.discard()
            _create(self.database)
        return self.database

    def seal(self, catalog_size: int) -> None:
        # Any later writing then changes the time, even within the same tick of the clock.
        os.utime(self.database, (_LONG_AGO, _LONG_AGO))
        _create(self._seal)
        self._seal.write_bytes(b"%s\n%d\n" % (self._state(), catalog_size))

    def catalog_size(self) -> int:
        """Return the size of the files that it was made from, or 0 if that is unknown."""
        try:
            return int(self._seal.read_bytes().partition(b"\n")[2])
        except (OSError, ValueError):
            return 0

    def others_like_it(self) -> list["Kept"]:
        """Return the other stores that were made under the same settings, the latest first."""
        folders = self.folder.parent.glob(f"{self.folder.name[:_HALF_NAME]}*")
        others = [Kept(folder) for folder in folders if folder != self.folder]
        return sorted(others, key=Kept.use, reverse=True)

    def take_over(self, other: "Kept") -> None:
        """Move the other's database here. Both must be locked."""
        catalog_size = other.catalog_size()
        self.discard()
        other.database.replace(self.database)
        other.discard()
        self.seal(catalog_size)

    def discard(self) -> None:
        # An earlier release gave its database another name.
        for path in (self._seal, *self.folder.glob("*.sqlite*")):
            path.unlink(missing_ok=True)

    def _state(self) -> bytes:
        status = self.database.stat()
        return b"%d %d %d" % (status.st_size, status.st_mtime_ns, status.st_ctime_ns)

    def use(self) -> tuple[float, int]:
        """Return when it was last used, and its size. An unfinished store counts as long unused."""
        try:
            return self._seal.stat().st_mtime, self.database.stat().st_size
        except OSError:
            return 0, 0

    def remove(self) -> None:
        """Delete this store unless it is locked."""
        with suppress(OSError, sqlite3.Error):
            with self.locked(patience=0):
                self.discard()
            self._lock.unlink()
            self.folder.rmdir()


def kept_for(settings: object, paths: object, within: str = "") -> Kept:
    """Return the place of the store for these settings and files. Raises OSError."""
    indexes = cache_folder()
    if str(indexes).startswith("~"):
        raise OSError("there is no home folder")
    indexes.parent.mkdir(0o700, parents=True, exist_ok=True)
    _private(indexes)
    halves = (sha256(ascii(each).encode()).hexdigest() for each in ((settings, _release()), paths))
    name = "".join(half[:_HALF_NAME] for half in halves)
    return Kept(_private(_private(indexes / within) / name))


def tidy(within: str = "") -> None:
    """Remove the stores that are past the limits, the longest unused first."""
    with suppress(OSError):
        folders = (cache_folder() / within).iterdir()
        kept = [Kept(each) for each in folders if _NAME.fullmatch(each.name)]
        uses = sorted(((*each.use(), each) for each in kept), key=lambda use: -use[0])
        oldest, total = time.time() - MOST_DAYS * 24 * 3600, 0
        for number, (used, size, each) in enumerate(uses):
            total += size if number >= 2 else 0
            if number >= MOST_STORES or total > MOST_BYTES or used < oldest:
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
    """Create the file if it is missing. Opening an existing one could release our own lock."""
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
    """Identify this installation. One from Git may change while its version stays the same."""
    package = Path(__file__).parent.parent
    files = [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    for parent, folders, names in os.walk(package):
        folders[:] = sorted(name for name in folders if name != "__pycache__")
        files += [f"{parent}{os.sep}{name}" for name in sorted(names)]
    states = [(status.st_size, status.st_mtime_ns) for status in map(os.stat, files)]
    return __version__, sys.version, unicodedata.unidata_version, states
