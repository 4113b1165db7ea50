"""Lists that stay in memory while they are small and go to a temporary file when they are not.

    with Sorter(key=itemgetter(0)) as entries:
        entries.extend(...)
        for key, group in itertools.groupby(entries, itemgetter(0)): ...

Items must be picklable, and plain tuples are much the quickest. Add everything first; then read
as often as you like. The file has no name, so the system removes it however the process ends.
"""

import heapq
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import IO, Any, Generic, TypeVar

from filelint._errors import FilelintError

T = TypeVar("T")
S = TypeVar("S", bound="Spool[Any]")

HELD = 200_000  # items of a few hundred bytes: about 100 MB
_CHUNKS_PER_RUN = 500  # reading holds one chunk of each run

_Run = list[tuple[int, int]]  # where each chunk starts, and its length


class Spool(Generic[T]):
    """Items in the order in which they were added. At most `held` of them are in memory."""

    def __init__(self, held: int | None = None) -> None:
        self._held = held or HELD
        self._items: list[T] = []
        self._runs: list[_Run] = []
        self._spilled = 0
        self._file: IO[bytes] | None = None

    def add(self, item: T) -> None:
        self._items.append(item)
        if len(self._items) >= self._held:
            self._spill()

    def extend(self, items: Iterable[T]) -> None:
        for item in items:
            self.add(item)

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
        return [*map(self._read, self._runs), self._in_memory()]

    def _spill(self) -> None:
        import tempfile

        items = self._in_memory()
        try:
            self._file = self._file or tempfile.TemporaryFile(prefix="filelint-", buffering=0)  # noqa: SIM115
            self._runs.append(list(self._write(items, self._file)))
        except OSError as error:
            raise FilelintError(
                f"A temporary file could not be written: {error.strerror}. Make room in the "
                "folder for temporary files, or set TMPDIR to a folder that has more."
            ) from error
        self._spilled += len(items)
        self._items = []

    def _write(self, items: list[T], file: IO[bytes]) -> Iterator[tuple[int, int]]:
        import pickle
        import zlib

        size = self._held // _CHUNKS_PER_RUN + 1
        for first in range(0, len(items), size):
            chunk = zlib.compress(pickle.dumps(items[first : first + size]), 1)
            yield file.seek(0, 2), len(chunk)
            while chunk:  # a disk that is filling takes part of a write, and refuses the next
                chunk = chunk[file.write(chunk) :]

    def _read(self, run: _Run) -> Iterator[T]:
        import pickle
        import zlib

        for start, length in run:
            assert self._file, "read after close"
            self._file.seek(start)
            yield from pickle.loads(zlib.decompress(self._file.read(length)))


class Sorter(Spool[T]):
    """Items in the order of `key`, or their own. Equal ones keep the order of adding."""

    def __init__(self, key: Callable[[T], Any] | None = None, held: int | None = None) -> None:
        super().__init__(held)
        self._key: Any = key

    def __iter__(self) -> Iterator[T]:
        stretches = self._stretches()
        return heapq.merge(*stretches, key=self._key) if self._runs else iter(stretches[0])

    def _in_memory(self) -> list[T]:
        self._items.sort(key=self._key)
        return self._items
