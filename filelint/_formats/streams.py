"""A file's content as blocks of bytes, with gzip and UTF-16 taken off and put back on.

UTF-16 and UTF-32 become UTF-8 here, so that every reader can look for ASCII bytes.
"""

import codecs
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import chain
from pathlib import Path
from typing import BinaryIO, NamedTuple

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.faults import damage
from filelint._record import Fault
from filelint._text.message import Message, Template

GZIP = b"\x1f\x8b"
_BLOCK = 1 << 18
GZIP_WINDOW = 31  # tells zlib to use gzip's header and checksum
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)

NO_CLOSING_MARK = Template("no-closing-mark", "The end of the file is missing.")
_DAMAGED_GZIP = Template("damaged-gzip", "The gzip data is damaged.")
_INCOMPLETE_GZIP = Template("incomplete-gzip", "The gzip data is cut short.")
_DAMAGED_WIDE_TEXT = Template("damaged-wide-text", "The {encoding} text is damaged or cut short.")
_RECORDS_MISSING = Template("file-cut-short", "{reason} Any records after this one are missing.")
_GET_FILE_AGAIN = Template("get-file-again", "Download or export the file again.")


class CutShortError(FilelintError):
    """The file cannot be read to its end. What was read before the damage is good."""

    def __init__(self, name: str, reason: Message) -> None:
        super().__init__(name, reason)
        self.name, self.reason = name, reason

    def __str__(self) -> str:
        return f"{self.name}: {self.reason} {_GET_FILE_AGAIN()}"

    def as_fault(self) -> Fault:
        """Return the fault to report on the last record that could be read."""
        return damage("error", _RECORDS_MISSING(reason=self.reason), _GET_FILE_AGAIN())


def cannot_read(name: str, error: OSError) -> FilelintError:
    if isinstance(error, FileNotFoundError):
        return FilelintError(f"{name}: there is no such file or folder.")
    return FilelintError(f"{name}: cannot be read: {error.strerror or error}.")


class Member(NamedTuple):
    """A file in an archive."""

    name: str
    size: int
    blocks: Callable[[int], Iterator[bytes]]  # of at most this size
    note_unpacked: Callable[[int], None]  # raises FilelintError once the archive is past its limit


class Stream:
    """One reading of a file. `taken` counts the bytes that have come off the disk or archive."""

    def __init__(self, path: Path, name: str, wide: str = "", member: Member | None = None) -> None:
        self.path, self.name, self.wide, self.member = path, name, wide, member
        self.taken = 0
        self.gzipped = False

    def __iter__(self) -> Iterator[bytes]:
        return self._narrowed(self._unpacked()) if self.wide else self._unpacked()

    def head(self, size: int) -> bytes:
        head = b""
        try:
            for block in self:
                head += block
                if len(head) >= size:
                    break
        except CutShortError:
            if not head:
                raise
        return head

    def _unpacked(self) -> Iterator[bytes]:
        blocks = self._stored()
        first = next(blocks, b"")
        self.gzipped = first.startswith(GZIP)
        yield from (
            self._gunzipped(chain([first], blocks)) if self.gzipped else chain([first], blocks)
        )

    def _stored(self) -> Iterator[bytes]:
        self.taken = 0
        for block in self.member.blocks(_BLOCK) if self.member else self._on_disk():
            self.taken += len(block)
            yield block

    def _on_disk(self) -> Iterator[bytes]:
        try:
            with self.path.open("rb") as file:
                while block := file.read(_BLOCK):
                    yield block
        except OSError as error:
            raise cannot_read(self.name, error) from None

    def _gunzipped(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        # The gzip module drops what it has unpacked when it meets damage.
        member, unpacked = zlib.decompressobj(GZIP_WINDOW), 0
        for packed in _in_small_blocks(blocks):
            while packed := packed.lstrip(b"\0") if member.eof else packed:
                if member.eof:
                    member = zlib.decompressobj(GZIP_WINDOW)
                sound = member.copy()
                try:
                    block = member.decompress(packed)
                except zlib.error:
                    yield _up_to_damage(sound.decompress, packed)
                    raise CutShortError(self.name, _DAMAGED_GZIP()) from None
                unpacked += len(block)
                if reason := limits.unpacks_too_far(self.taken, unpacked):
                    raise FilelintError(f"{self.name}: {reason}.")
                if self.member:
                    self.member.note_unpacked(unpacked)
                yield block
                packed = member.unused_data
        if not member.eof:
            raise CutShortError(self.name, _INCOMPLETE_GZIP())

    def _narrowed(self, blocks: Iterable[bytes]) -> Iterator[bytes]:
        decoder = codecs.getincrementaldecoder(self.wide)("surrogatepass")
        try:
            for block in blocks:
                yield decoder.decode(block).encode("utf-8", "surrogatepass")
            yield decoder.decode(b"", final=True).encode("utf-8", "surrogatepass")
        except UnicodeDecodeError:
            reason = _DAMAGED_WIDE_TEXT(encoding=self.wide[:6].upper())
            raise CutShortError(self.name, reason) from None


def _in_small_blocks(blocks: Iterable[bytes]) -> Iterator[bytes]:
    """Each may unpack to a thousand times its size."""
    size = _BLOCK // 16
    return (block[at : at + size] for block in blocks for at in range(0, len(block), size))


def _up_to_damage(unpack: Callable[[bytes], bytes], packed: bytes) -> bytes:
    blocks = []
    with suppress(zlib.error):
        for at in range(len(packed)):
            blocks.append(unpack(packed[at : at + 1]))
    return b"".join(blocks)


def wide_encoding(head: bytes) -> str:
    """The UTF-16 or UTF-32 codec that a file's first bytes show, or an empty string."""
    for mark, codec in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return codec
    even, odd = head[:400:2].count(0), head[1:400:2].count(0)
    if max(even, odd) > len(head[:400]) / 4 > 8 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return ""


@contextmanager
def packing(file: BinaryIO, wide: str, gzipped: bool) -> Iterator[Callable[[bytes], None]]:
    """A function that writes to `file` as the original was stored. It takes whole characters."""
    packer = zlib.compressobj(wbits=GZIP_WINDOW) if gzipped else None

    def write(block: bytes) -> None:
        if wide:
            block = block.decode("utf-8", "surrogatepass").encode(wide, "surrogatepass")
        file.write(packer.compress(block) if packer else block)

    yield write
    if packer:
        file.write(packer.flush())
