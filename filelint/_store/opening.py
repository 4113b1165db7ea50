"""Getting a store: one that is kept in the cache folder, or else a temporary one.

Both are filled and asked by the same code, so they give the same answers.
"""

import os
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from functools import cache, partial
from heapq import nlargest
from typing import NamedTuple, TypeVar

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._formats.paths import ReadOptions, find_files
from filelint._settings import Settings
from filelint._store.cache import Kept, cache_folder, kept_for, tidy
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.files import CatalogFiles, File, file_of
from filelint._store.loading import digests_in
from filelint._store.spill import no_room

R = TypeVar("R")

WORTH_KEEPING = 250_000  # bytes: a smaller catalog is read in about a second
PATIENCE = 20.0  # seconds to wait for another run, beyond the time that it may need for reading
_SLOWEST = 1_000_000  # bytes read in a second
_WORTH_A_REMARK = 8_000_000  # bytes
_SIGNS_OF_NO_ROOM = ("disk is full", "disk I/O", "unable to open")  # in SQLite's errors
_FILES_SAMPLED = 5
_LIKE_IN_SIZE = 2  # An earlier export is at most so many times larger or smaller.


class _Wanted(NamedTuple):
    """What tells which store in the cache a run should have."""

    paths: Sequence[str]
    files: Sequence[File]
    options: ReadOptions
    remark: Remark

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files)


def with_store(catalog: Catalog, settings: Settings, work: Callable[[Store], R]) -> R:
    """Return what `work` makes of a store for these open sources. It is `work` that loads them.

    `work` is called again if a kept store proves to be damaged, so it must not write any output.
    """
    if catalog.store:
        return work(catalog.store)
    sources = catalog.sources
    files = list({file.real: file for file in map(file_of, sources)}.values())
    if not sources:
        return _with_temporary(work)
    wanted = _Wanted([file.real for file in files], files, sources[0].options, sources[0].remark)
    return _with_best(wanted, settings, work)


def with_store_of_files(
    catalog: CatalogFiles,
    files: Sequence[File],
    settings: Settings,
    work: Callable[[Store], R],
    store: Store | None = None,
) -> R:
    """As `with_store`, for files that are listed and need not be opened."""
    if store:
        return work(store)
    paths = [os.path.realpath(path) for path in catalog.paths]
    return _with_best(_Wanted(paths, files, catalog.options, catalog.remark), settings, work)


def _with_best(wanted: _Wanted, settings: Settings, work: Callable[[Store], R]) -> R:
    # A pipe has no stamp, and cannot be known again.
    if settings.cache and wanted.size >= WORTH_KEEPING and all(f.stamp for f in wanted.files):
        try:
            kept = kept_for(shaping_settings(settings), sorted(set(wanted.paths)))
            remark = cache(wanted.remark)
            waiting = partial(remark, "Waiting for another filelint, which is using the cache.")
            with kept.locked(PATIENCE + wanted.size / _SLOWEST, waiting):
                if not kept.is_whole():
                    _take_over_earlier_export(kept, wanted)
                return _with_kept(kept, wanted.size, work)
        except (OSError, sqlite3.Error) as error:
            if wanted.size > _WORTH_A_REMARK:
                cause = getattr(error, "strerror", None) or error
                wanted.remark(
                    f"The cache in {cache_folder()} cannot be used ({cause}), "
                    "so the whole catalog is read."
                )
    return _with_temporary(work)


def shaping_settings(settings: Settings) -> object:
    """Return the settings that shape a store. The choice of checks is not among them."""
    code = settings.filing_code()
    return (
        code.name,
        sorted(code.options.items()),
        settings.tables,
        settings.system,
        settings.local_rules,
    )


def _with_kept(kept: Kept, size: int, work: Callable[[Store], R]) -> R:
    def attempt() -> R:
        try:
            with closing(Store(str(kept.ready()), partial(kept.seal, size))) as store:
                return work(store)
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


def _take_over_earlier_export(kept: Kept, wanted: _Wanted) -> None:
    """A nightly export often has a new name. Use the store that has most of its first records."""
    sample = cache(partial(_first_digests, wanted))
    for other in kept.others_like_it():
        if wanted.size / _LIKE_IN_SIZE <= other.catalog_size() <= wanted.size * _LIKE_IN_SIZE:
            with suppress(OSError, sqlite3.Error), other.locked(patience=0):
                if other.is_whole() and _has_most_of(other, sample()):
                    kept.take_over(other)
                    return


def _first_digests(wanted: _Wanted) -> set[int]:
    names = [file.name for file in nlargest(_FILES_SAMPLED, wanted.files, key=lambda f: f.size)]
    digests: set[int | None] = set()
    for source in find_files(names, wanted.options, failed=lambda _: None)[:_FILES_SAMPLED]:
        with suppress(FilelintError, OSError):  # The reading itself will report these.
            digests.update(digests_in(next(source.batches())))
    return {digest for digest in digests if digest is not None}


def _has_most_of(kept: Kept, digests: set[int]) -> bool:
    with closing(Store(str(kept.database))) as store:
        store.want(digests)
        found = store.value("SELECT count(DISTINCT digest) FROM records WHERE digest IN wanted")
    return bool(found * 2 > len(digests))


def _with_temporary(work: Callable[[Store], R]) -> R:
    with short_of_room(), closing(Store()) as store:
        return work(store)


@contextmanager
def short_of_room() -> Iterator[None]:
    """Turn SQLite's error for a full temporary folder into one that says what to do."""
    try:
        yield
    except sqlite3.OperationalError as error:
        if not any(sign in str(error) for sign in _SIGNS_OF_NO_ROOM):
            raise
        raise no_room(error) from error
