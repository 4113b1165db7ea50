"""Getting a vocabulary: one that is already open, one that is kept in the cache, or a new one."""

import os
import sqlite3
import threading
import weakref
from collections.abc import Callable, Iterable, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._headings.authority_entry import AuthorityEntry
from filelint._store import opening, schema
from filelint._store.cache import VOCABULARIES, cache_folder, kept_for, tidy
from filelint._store.database import Store
from filelint._store.files import CatalogFiles, File, State, state_of
from filelint._store.vocabulary import Vocabulary, fill
from filelint._store.workers import Progress

_SLOWEST = 100_000  # bytes loaded in a second; the file is usually compressed
_WORTH_A_REMARK = 1_000_000  # bytes

# Given a file, the vocabulary's name and where to send remarks.
Reader = Callable[[str, str, Remark], Iterable[AuthorityEntry]]


class Loading(NamedTuple):
    """How vocabularies are loaded."""

    read: Reader
    may_keep: bool
    remark: Remark
    progress: Progress | None


class _Open(threading.local):
    """The vocabularies of the last run, by name and real path. A program may check many times."""

    def __init__(self) -> None:
        self.vocabularies: dict[tuple[str, str], tuple[State, Vocabulary]] = {}


_open = _Open()


def vocabularies_from(files: Sequence[tuple[str, str]], loading: Loading) -> list[Vocabulary]:
    """Return a vocabulary for each name and file. A file is read only if it is new or changed."""
    wanted = {(name, file.real): file for name, path in files if (file := _file_at(path))}
    earlier, _open.vocabularies = _open.vocabularies, {}
    for (name, real), file in wanted.items():
        known, vocabulary = earlier.pop((name, real), (State(), None))
        state = _current_state(file, known) if vocabulary else None
        if not (vocabulary and state and _is_same(state, known)):
            state, vocabulary = _opened(name, file, loading)
        _open.vocabularies[name, real] = state, vocabulary
    return [vocabulary for _, vocabulary in _open.vocabularies.values()]


def _file_at(path: str) -> File:
    is_folder = os.path.isdir(path)  # noqa: PTH112 (this one never raises)
    files = [] if is_folder else CatalogFiles([path]).listed()
    if not (files and files[0].stamp):
        raise FilelintError(f"{path}: a vocabulary must be a file, not a folder or a pipe.")
    return files[0]


def _current_state(file: File, known: State) -> State:
    return known if known.stamp == file.stamp else state_of(file)


def _is_same(state: State, known: State) -> bool:
    return bool(state.digest) and state.digest == known.digest


def _opened(name: str, file: File, loading: Loading) -> tuple[State, Vocabulary]:
    if loading.may_keep and file.size >= opening.WORTH_KEEPING:
        try:
            return _kept(name, file, loading)
        except (OSError, sqlite3.Error) as error:
            cause = getattr(error, "strerror", None) or error
            loading.remark(
                f"The cache in {cache_folder()} cannot be used ({cause}), "
                f"so {file.name} is read for this run only."
            )
    state = state_of(file)
    with opening.short_of_room(), ExitStack() as unless_loaded:
        store = unless_loaded.enter_context(closing(Store(tables=schema.VOCABULARY)))
        _load(store, name, file, loading._replace(may_keep=False))
        unless_loaded.pop_all()
    return state, _vocabulary_in(store, name, state)


def _kept(name: str, file: File, loading: Loading) -> tuple[State, Vocabulary]:
    """The lock is held only while loading, so that many checks can share one vocabulary."""
    kept = kept_for(name, file.real, VOCABULARIES)
    said = "Waiting for another filelint, which is loading the vocabulary."
    waiting = partial(loading.remark, said)
    with kept.locked(opening.PATIENCE + file.size / _SLOWEST, waiting), ExitStack() as unless_open:

        def connected() -> Store:
            store = Store(str(kept.ready()), partial(kept.seal, file.size), schema.VOCABULARY)
            return unless_open.enter_context(closing(store))

        store = connected()
        known = State(*store.recall("file") or ())
        state = _current_state(file, known)
        if not _is_same(state, known):
            store.close()
            kept.discard()
            _load(store := connected(), name, file, loading)
        if state != known:
            store.remember("file", tuple(state))
        vocabulary = _vocabulary_in(store, name, state)
        tidy(VOCABULARIES)
        unless_open.pop_all()
    return state, vocabulary


def _load(store: Store, name: str, file: File, loading: Loading) -> None:
    if file.size > _WORTH_A_REMARK:
        once = " Later runs will not need to." if loading.may_keep else ""
        loading.remark(f"Loading the vocabulary {name} from {file.name}.{once}")
    with store.transaction():
        coverage = fill(store, loading.read(file.name, name, loading.remark), loading.progress)
        if not coverage.words:
            raise FilelintError(f"{file.name} holds no headings of the vocabulary {name}.")
        store.remember("coverage", coverage)


def _vocabulary_in(store: Store, name: str, state: State) -> Vocabulary:
    vocabulary = Vocabulary(store, name, state.digest, store.recall("coverage"))
    weakref.finalize(vocabulary, store.close)
    return vocabulary
