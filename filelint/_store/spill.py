"""Lists that stay in memory while they are small and go to a temporary file when they are not.

    with Sorter(key=itemgetter(0)) as entries:
        entries.extend(...)
        for key, group in itertools.groupby(entries, itemgetter(0)): ...

Items must be picklable, and plain tuples are much the quickest. Add everything first; then read
as often as you like. The file has no name, so the system removes it however the process ends.
"""

import heapq
import os
import pickle
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain, islice
from typing import Any, Generic, TypeVar

from filelint._errors import FilelintError

T = TypeVar("T")
S = TypeVar("S", bound="Spool[Any]")

HELD = 200_000  # items of a few hundred bytes: about 100 MB
_CHUNK = 400  # items; reading holds one chunk of each run
_LENGTH_BYTES = 4


class _SpillFile:
    """Chunks of items in a temporary file, each fetched by the number that `put` gave it."""

    def __init__(self) -> None:
        from tempfile import TemporaryFile

        with _wanting_room():
            self._file = TemporaryFile(prefix="filelint-")  # noqa: SIM115

    def put(self, chunk: list[Any]) -> int:
        data = zlib.compress(pickle.dumps(chunk), 1)
        with _wanting_room():
            start = self._file.seek(0, os.SEEK_END)
            self._file.write(len(data).to_bytes(_LENGTH_BYTES, "big") + data)
            self._file.flush()
        return start

    def get(self, start: int) -> Any:
        self._file.seek(start)
        data = self._file.read(int.from_bytes(self._file.read(_LENGTH_BYTES), "big"))
        return pickle.loads(zlib.decompress(data))

    def close(self) -> None:
        with suppress(OSError):  # on a full disk; what could not be written is no longer wanted
            self._file.close()


@contextmanager
def _wanting_room() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise no_room(error.strerror) from error


def no_room(cause: object) -> FilelintError:
    return FilelintError(
        f"A temporary file could not be written: {cause}. Make room in the folder for "
        "temporary files, or set TMPDIR to a folder that has more."
    )


class Spool(Generic[T]):
    """Items in the order in which they were added. At most `held` of them are in memory."""

    def __init__(self, held: int | None = None) -> None:
        self._held = held or HELD
        self._items: list[T] = []
        self._runs: list[list[int]] = []  # of each, where its chunks are in the file
        self._spilled = 0
        self._file: _SpillFile | None = None

    def add(self, item: T) -> None:
        self._items.append(item)
        if len(self._items) >= self._held:
            self._spill()

    def extend(self, items: Iterable[T]) -> None:
        remaining = iter(items)
        while True:
            self._items += islice(remaining, self._held - len(self._items))
            if len(self._items) < self._held:
                return
            self._spill()

    def close(self) -> None:
        if self._file:
            self._file.close()
        self._items, self._runs, self._spilled, self._file = [], [], 0, None

    def __len__(self) -> int:
        return self._spilled + len(self._items)

    def __iter__(self) -> Iterator[T]:
        return chain(*self._stretches())

    def __enter__(self: S) -> S:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def _in_memory(self) -> list[T]:
        return self._items

    def _stretches(self) -> list[Iterable[T]]:
        if not self._file:
            return [self._in_memory()]
        runs = [chain.from_iterable(map(self._file.get, run)) for run in self._runs]
        return [*runs, self._in_memory()]

    def _spill(self) -> None:
        file = self._file = self._file or _SpillFile()
        items = self._in_memory()
        starts = range(0, len(items), _CHUNK)
        self._runs.append([file.put(items[at : at + _CHUNK]) for at in starts])
        self._spilled += len(items)
        self._items = []


class Sorter(Spool[T]):
    """Items in the order of `key`, or their own. Equal ones keep the order of adding."""

    def __init__(
        self,
        key: Callable[[T], Any] | None = None,
        held: int | None = None,
    ) -> None:
        super().__init__(held)
        self._key: Any = key

    def __iter__(self) -> Iterator[T]:
        stretches = self._stretches()
        return heapq.merge(*stretches, key=self._key) if self._runs else iter(stretches[0])

    def _in_memory(self) -> list[T]:
        self._items.sort(key=self._key)
        return self._items
