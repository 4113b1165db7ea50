"""Writing records out in another order, or only some of them, each with its bytes unchanged."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain
from typing import BinaryIO

from filelint._errors import FilelintError
from filelint._formats.pieces import Piece, line_end_of
from filelint._formats.recognize import marc_format
from filelint._formats.source import Source
from filelint._formats.streams import packing
from filelint._formats.write.frames import Frame, frame_for


class RecordStore:
    """Records of one format, kept on disk until they are written inside a frame that suits them."""

    def __init__(self, format_name: str) -> None:
        import tempfile

        self._format, self._is_whole = format_name, marc_format(format_name).is_whole
        self._file = tempfile.TemporaryFile(prefix="filelint-")  # noqa: SIM115 (closed on exit)
        self._offsets = array("Q", [0])
        self.cut_short: dict[int, None] = {}  # the indexes of records that lack their end
        self._frames: list[Frame] = []
        self._line_end = b""

    def __enter__(self) -> "RecordStore":
        return self

    def __exit__(self, *_: object) -> None:
        self._file.close()

    def __len__(self) -> int:
        return len(self._offsets) - 1

    def add(self, pieces: Iterable[tuple[Piece, bool]]) -> None:
        """Take one file's pieces, each with whether its record is to be kept."""
        gaps: list[bytes] = []
        for (before, record), kept in pieces:
            if len(gaps) < 2 and record:
                gaps.append(before)
            if not self._line_end and (len(gaps) == 2 or not record):
                self._line_end = line_end_of(b"".join([*gaps, before, record]))
            if kept and record:
                if not self._is_whole(record):
                    self.cut_short[len(self)] = None
                self._offsets.append(self._offsets[-1] + self._file.write(record))
        start, between, *_ = [*gaps, b"", b""]
        self._frames.append(Frame(start, between, before))

    def write(self, order: Iterable[int], write: Callable[[bytes], None]) -> None:
        starts = [frame.start for frame in self._frames]
        frame = frame_for(self._format, self._frames[0], starts, self._line_end)
        write(frame.start)
        for written, index in enumerate(order):
            self._file.seek(self._offsets[index])
            record = self._file.read(self._offsets[index + 1] - self._offsets[index])
            write(frame.between + record if written else record)
        write(frame.end)


def write_in_order(
    sources: Sequence[Source],
    order: Iterable[tuple[int, int]],
    out: BinaryIO,
    *,
    gzipped: bool = False,
) -> None:
    """Write every record of `sources` once. `order` names each by its source's index and position.

    A record that is named again keeps its first place. One that is never named, such as a
    holdings record, stays behind the record that it followed. One that is cut short goes last,
    since other programs stop there.
    """
    _require_alike(sources)
    with RecordStore(sources[0].format) as store:
        firsts = []
        for source in sources:
            firsts.append(len(store))
            cut_before = len(store.cut_short)
            store.add((piece, True) for piece in source.pieces())
            if len(store.cut_short) > cut_before:
                source.remark(f"{source.name}: the incomplete records were put last.")
        named = (firsts[index] + position - 1 for index, position in order)
        whole = (at for at in _with_followers(named, len(store)) if at not in store.cut_short)
        for source in sources:
            source.require_unchanged()
        with packing(out, sources[0].wide, gzipped) as write:
            store.write(chain(whole, store.cut_short), write)


def _require_alike(sources: Sequence[Source]) -> None:
    first = sources[0]
    for source in sources:
        if not source.is_marc:
            raise FilelintError(f"{source.name} is a heading list, and has no records to write.")
        if (source.format, source.encoding) != (first.format, first.encoding):
            raise FilelintError(
                f"{first.name} and {source.name} differ in format or encoding, "
                "so their records cannot go unchanged into one file. Sort each file separately."
            )


def _with_followers(named: Iterable[int], count: int) -> Iterator[int]:
    is_named, leaders = bytearray(count), array("Q")
    for index in named:
        if not is_named[index]:
            is_named[index] = True
            leaders.append(index)

    def run_from(index: int) -> range:
        following = is_named.find(True, index + 1)
        return range(index, count if following < 0 else following)

    if count and not is_named[0]:
        leaders.insert(0, 0)
    return (index for leader in leaders for index in run_from(leader))
