"""Writing a file so that it is either wholly new or just as it was."""

import os
import stat
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from filelint._errors import FilelintError

_LOCK_PATIENCE = 30  # seconds; a lock is held only while a small file is read and written


@contextmanager
def replacing(path: Path, last_check: Callable[[], None] = lambda: None) -> Iterator[BinaryIO]:
    """A file that takes the place of `path`, with its mode and owner, if the block ends well.

    A symbolic link stays, and what it points to is replaced. `last_check` may raise to call it off.
    """
    try:
        if path.exists() and not path.is_file():  # a device or a pipe cannot be replaced
            with path.open("wb") as file:
                yield file
        else:
            with _beside(Path(os.path.realpath(path)), last_check) as file:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise _cannot_write(path, error) from None


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Wait until no other filelint is updating this file, and make the others wait.

    The lock is a hidden file beside it, since that works on every system and on shared drives.
    """
    real = Path(os.path.realpath(path))
    lock, deadline = real.with_name(f".{real.name[:50]}.lock"), time.monotonic() + _LOCK_PATIENCE
    while True:
        try:
            lock.touch(exist_ok=False)
            break
        except FileExistsError:
            if time.monotonic() > deadline:
                raise FilelintError(
                    f"{path} is being changed by another filelint, so nothing was written. "
                    f"If none is running, delete {lock} and try again."
                ) from None
            time.sleep(0.02)
        except OSError as error:
            raise _cannot_write(path, error) from None
    try:
        yield
    finally:
        lock.unlink(missing_ok=True)


def _cannot_write(path: Path, error: OSError) -> FilelintError:
    cause = "there is no such folder" if isinstance(error, FileNotFoundError) else error.strerror
    return FilelintError(f"{path} cannot be written: {cause or error}. Nothing was changed.")


@contextmanager
def _beside(target: Path, last_check: Callable[[], None]) -> Iterator[BinaryIO]:
    old = target.stat() if target.exists() else None
    if old and not os.access(target, os.W_OK):
        raise PermissionError(0, "it is read-only")
    if target.parent.is_dir() and not os.access(target.parent, os.W_OK):
        raise PermissionError(0, "its folder is read-only")
    # Hidden, so that one left by a power cut is not read with its folder.
    temporary = target.with_name(f".{target.name[:50]}.{os.urandom(4).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if old:
                _copy_attributes(target, temporary)
                _copy_rights(old, temporary)
            yield file
            file.flush()
            os.fsync(file.fileno())
        last_check()
        temporary.replace(target)
    finally:
        temporary.unlink(missing_ok=True)


def _copy_attributes(old: Path, path: Path) -> None:
    """Linux keeps a file's access list, by which colleagues share it, in extended attributes."""
    if sys.platform == "linux":
        with suppress(OSError):  # some disks have none
            for name in os.listxattr(old):
                with suppress(OSError):  # and some are not a user's to set
                    os.setxattr(path, name, os.getxattr(old, name))


def _copy_rights(old: os.stat_result, path: Path) -> None:
    if hasattr(os, "chown"):
        for owner, group in ((-1, old.st_gid), (old.st_uid, -1)):
            with suppress(OSError):  # only some users may give a file away
                os.chown(path, owner, group)
    with suppress(PermissionError):  # some shared drives have no modes
        path.chmod(stat.S_IMODE(old.st_mode))
