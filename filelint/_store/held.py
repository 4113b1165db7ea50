"""Records and rows that are already in memory, for the jobs to read as they read a file."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import compress
from typing import NamedTuple, cast

from filelint._formats.lists.lines import Remark
from filelint._formats.source import ReadOptions, Source
from filelint._record import Record, Row

_BATCH = 500


class _HeldBatch(NamedTuple):
    items: Sequence[Record | Row]
    size: int = 0

    @property
    def positions(self) -> list[int]:
        return [item.position for item in self.items]

    def records(self) -> Sequence[Record | Row]:
        return self.items

    def only(self, is_kept: Sequence[bool]) -> "_HeldBatch":
        return _HeldBatch(list(compress(self.items, is_kept)))


@dataclass
class _Held:
    items: Sequence[Record | Row]
    name: str
    options: ReadOptions = field(default_factory=ReadOptions)
    remark: Remark = lambda _: None
    size: int = 0
    locked: str = ""
    member: None = None
    is_lasting: bool = False
    is_marc: bool = True  # as far as changes go: they skip its rows

    def batches(self) -> Iterator[_HeldBatch]:
        for start in range(0, len(self.items), _BATCH):
            yield _HeldBatch(self.items[start : start + _BATCH])

    def records(self) -> Iterator[Record | Row]:
        return iter(self.items)


def held(items: Sequence[Record | Row], name: str = "") -> Source:
    """It serves wherever a source is only read. The items are in rising position."""
    return cast("Source", _Held(items, name))
