"""Records and rows that are already in memory, for the jobs to read as they read a file."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, cast

from filelint._record import Record, Row

if TYPE_CHECKING:
    from filelint._formats.source import Source

_BATCH = 500


class _HeldBatch(NamedTuple):
    items: Sequence[Record | Row]
    size: int = 0

    @property
    def positions(self) -> range:
        return range(self.items[0].position, self.items[-1].position + 1)

    def records(self) -> Sequence[Record | Row]:
        return self.items


class _Held(NamedTuple):
    items: Sequence[Record | Row]
    name: str
    size: int = 0
    locked: str = ""

    def batches(self) -> Iterator[_HeldBatch]:
        for start in range(0, len(self.items), _BATCH):
            yield _HeldBatch(self.items[start : start + _BATCH])

    def records(self) -> Iterator[Record | Row]:
        return iter(self.items)


def held(items: Sequence[Record | Row], name: str = "") -> "Source":
    """It serves wherever a source is only read. The items are in rising position."""
    return cast("Source", _Held(items, name))
