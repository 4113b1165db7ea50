"""Getting an index: the one that is kept in the cache if it can be had, and else a temporary one.

Both are made and asked in the same way, so they give the same answers.
"""

import os
import sqlite3
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache, partial
from typing import TypeVar

from filelint._errors import FilelintError
from filelint._jobs.index.cache import Kept, cache_folder, kept_for, tidy
from filelint._jobs.index.database import Contents, Index
from filelint._jobs.index.files import CatalogFiles, File
from filelint._jobs.index.refreshing import refresh

R = TypeVar("R")

PATIENCE = 20.0  # seconds to wait for another run, beyond the time that it may need for reading
_SLOWEST = 1_000_000  # bytes read in a second
_WORTH_KEEPING = 8_000_000  # bytes


def with_index(
    catalog: CatalogFiles,
    contents: Contents,
    work: Callable[[Index], R],
    *,
    cached: bool,
    files: Sequence[File] | None = None,
    apart: Collection[str] = (),
) -> R:
    """What `work` makes of the index. It is called anew if the index proves to be damaged.

    `files` spares listing them again. Those `apart`, by their whole paths, are left out.
    """
    catalog = catalog._replace(remark=cache(catalog.remark))
    files = catalog.listed() if files is None else files
    size = sum(file.size for file in files)

    def answer(index: Index) -> R:
        refresh(index, catalog, files, apart)
        return work(index)

    if cached and all(file.stamp for file in files):  # A pipe cannot be known again.
        waiting = partial(catalog.remark, "Waiting for another filelint, which has the index.")
        try:
            named = sorted(set(map(os.path.realpath, catalog.paths)))
            kept = kept_for((named, tuple(catalog.options), contents.depends_on))
            with kept.locked(PATIENCE + size / _SLOWEST, waiting):
                return _from_cache(kept, contents, answer)
        except (OSError, sqlite3.Error) as error:
            if size > _WORTH_KEEPING:
                cause = getattr(error, "strerror", None) or error
                catalog.remark(
                    f"The index in {cache_folder()} cannot be used ({cause}), "
                    "so the whole catalog is read."
                )
    with _wanting_room(), closing(Index("", contents)) as index:
        return answer(index)


def temporary_index(catalog: CatalogFiles, contents: Contents) -> Index:
    """One that stays open for many questions, while the files stay as they are. Close it after."""
    with _wanting_room():
        index = Index("", contents)
        try:
            refresh(index, catalog, catalog.listed(), ())
        except BaseException:
            index.close()
            raise
    return index


def _from_cache(kept: Kept, contents: Contents, answer: Callable[[Index], R]) -> R:
    def attempt() -> R:
        try:
            with closing(Index(str(kept.ready()), contents, kept.seal)) as index:
                return answer(index)
        except sqlite3.Error:
            with suppress(OSError):
                kept.discard()
            raise
        finally:
            tidy()

    try:
        return attempt()
    except sqlite3.OperationalError:  # such as a full disk, which would be as full again
        raise
    except sqlite3.Error:
        return attempt()


@contextmanager
def _wanting_room() -> Iterator[None]:
    """SQLite keeps a temporary index in memory, and in a file with no name when that is full."""
    try:
        yield
    except sqlite3.OperationalError as error:
        raise FilelintError(
            f"A temporary file could not be written: {error}. Make room in the folder for "
            "temporary files, or set TMPDIR to a folder that has more."
        ) from error
