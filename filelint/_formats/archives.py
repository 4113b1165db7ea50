"""The files in a zip or tar archive, each read as a stream. Nothing is unpacked to disk."""

import io
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from pathlib import Path
from typing import IO, Any, cast

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.streams import GZIP_WINDOW, CutShortError, Member, cannot_read
from filelint._text.characters import printable
from filelint._text.message import Template

_DAMAGED_ZIP = Template("damaged-zip", "The zip archive is damaged or cut short.")
_DAMAGED_ZIP_MEMBER = Template("damaged-zip-member", "The zip data is damaged.")
_DAMAGED_TAR = Template(
    "damaged-tar", "The archive is damaged or cut short, so files may be missing."
)
_DAMAGED_TAR_MEMBER = Template("damaged-tar-member", "The archive is damaged or cut short.")

# What archivers and file managers add of their own.
_CLUTTER = re.compile(r"(?i)(?:^|/)(?:__MACOSX/|\.[^./]|~\$|Thumbs\.db$|desktop\.ini$)")
_ZIP_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # others are unpacked without a bound
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, RuntimeError, OverflowError)
_PACKED_BLOCK, _SKIPPED_BLOCK = 1 << 14, 1 << 18
_LONGEST_HEADER = limits.MEGABYTE  # tarfile holds a long name or an extended header in memory
_END_OF_TAR = bytes(tarfile.BLOCKSIZE)

Blocks = Callable[[str, int], Iterator[bytes]]  # from the member's full name and a block's size
Listed = tuple[str, int, Blocks]  # a member's name and size


class _OnDemand(io.RawIOBase):
    """A file that is open only while it is read, as a run may have thousands."""

    def __init__(self, path: Path) -> None:
        self._path, self._at = path, 0

    def seekable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._at

    def seek(self, offset: int, whence: int = 0) -> int:
        at = offset + (self._path.stat().st_size if whence == 2 else self._at * whence)
        if at < 0:
            raise OSError("negative seek")
        self._at = at
        return at

    def read(self, size: int = -1) -> bytes:
        with self._path.open("rb") as file:
            left = max(file.seek(0, 2) - self._at, 0)
            if not left:
                return b""
            file.seek(self._at)
            block = file.read(left if size < 0 else min(size, left))
        self._at += len(block)
        return block


class _Budget:
    """The limit on unpacking holds for an archive as a whole, with any gzip inside it."""

    def __init__(self, name: str, packed: int) -> None:
        self._name, self._packed = name, packed
        self._sizes: dict[int, int] = {}
        self._total = 0

    def require(self, unpacked: int) -> None:
        if reason := limits.unpacks_too_far(self._packed, unpacked):
            raise FilelintError(f"{self._name}: {reason}.")

    def note(self, member: int, unpacked: int) -> None:
        before = self._sizes.get(member, 0)
        self._sizes[member] = max(before, unpacked)
        self._total += max(unpacked - before, 0)
        self.require(self._total)


def is_document(path: Path, head: bytes) -> bool:
    """Whether a zip archive is really a workbook, or the like. A damaged one goes by its start."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (*_ZIP_ERRORS, OSError):
        return re.match(rb"\[Content_Types|mimetype|_rels/|docProps/|xl/", head[30:]) is not None
    return any(name in ("[Content_Types].xml", "mimetype", "xl/workbook.xml") for name in names)


def members_of(path: Path, name: str, kind: str) -> tuple[list[Member], FilelintError | None]:
    """The files in an archive, less clutter; and the damage that ended the list, if any did.

    Raises FilelintError for an archive that is past the limits.
    """
    members: dict[str, Member] = {}
    try:
        budget = _Budget(name, path.stat().st_size)
        listed = _in_zip(path, name) if kind == "zip" else _in_tar(path, name, budget)
        for index, (stored_name, size, blocks) in enumerate(listed):
            if index >= limits.ARCHIVE_MEMBERS:
                most = f"{limits.ARCHIVE_MEMBERS:,}"
                raise FilelintError(f"{name} holds more than {most} files. Unpack it first.")
            budget.note(index, size)
            inner = _shown(stored_name)
            if inner and not _CLUTTER.search(inner):
                if inner in members:
                    inner += f" (no. {index + 1})"
                read = partial(blocks, f"{name}/{inner}")
                members[inner] = Member(inner, size, read, partial(budget.note, index))
    except CutShortError as error:
        return list(members.values()), error
    except OSError as error:
        raise cannot_read(name, error) from None
    return list(members.values()), None


def _shown(stored: str) -> str:
    """A name that stays under the archive's own, and that any output can hold."""
    parts = (part for part in re.split(r"[/\\]", stored) if part not in ("", ".", ".."))
    return printable("/".join(parts)[-255:])


def _in_zip(path: Path, name: str) -> Iterator[Listed]:
    try:
        archive = zipfile.ZipFile(cast(IO[bytes], _OnDemand(path)))
    except (*_ZIP_ERRORS, OSError):
        raise CutShortError(name, _DAMAGED_ZIP()) from None
    for info in archive.infolist():
        is_link = info.external_attr >> 28 == 0o12
        is_file = info.filename[-1:] != "/" and not is_link
        yield info.filename if is_file else "", info.file_size, partial(_zipped, archive, info)


def _zipped(
    archive: zipfile.ZipFile, info: zipfile.ZipInfo, name: str, size: int
) -> Iterator[bytes]:
    if info.flag_bits & 1:
        raise FilelintError(f"{name} is locked with a password. Unpack it first.")
    if info.compress_type not in _ZIP_METHODS:
        raise FilelintError(
            f"{name} uses a kind of compression that filelint cannot read. Unpack it first."
        )
    try:
        with archive.open(info) as file:
            while block := file.read(size):
                yield block
    except (*_ZIP_ERRORS, OSError):
        raise CutShortError(name, _DAMAGED_ZIP_MEMBER()) from None


class _Tape:
    """A tar archive, with any gzip taken off. A copy goes on from the same place."""

    def __init__(self, path: Path) -> None:
        self._path, self._taken, self.at = path, 0, 0
        self._gzip = zlib.decompressobj(GZIP_WINDOW) if self._stored(2) == b"\x1f\x8b" else None
        self.last = b""  # what was read last
        self.is_damaged = False

    def copy(self) -> "_Tape":
        other = copy(self)
        other._gzip = self._gzip and self._gzip.copy()
        return other

    def _stored(self, size: int) -> bytes:
        file = _OnDemand(self._path)
        file.seek(self._taken)
        return file.read(size)

    def tell(self) -> int:
        return self.at

    def seek(self, offset: int) -> None:
        if offset < self.at:
            raise tarfile.ReadError
        if not self._gzip:
            self._taken = self.at = offset
        while self.at < offset and self.read(min(offset - self.at, _SKIPPED_BLOCK)):
            pass

    def read(self, size: int) -> bytes:
        if not 0 <= size <= _LONGEST_HEADER:
            raise tarfile.ReadError
        if self._gzip:
            self.last = b"".join(self._unpacked(size))
        else:
            self.last = self._stored(size)
            self._taken += len(self.last)
        self.at += len(self.last)
        return self.last

    def _unpacked(self, size: int) -> Iterator[bytes]:
        while size and self._gzip and not self.is_damaged:
            packed = self._stored(_PACKED_BLOCK)
            if self._gzip.eof:
                if not packed.strip(b"\0"):
                    return
                self._gzip = zlib.decompressobj(GZIP_WINDOW)
            try:
                block = self._gzip.decompress(packed, size)
            except zlib.error:
                self.is_damaged = True
                return
            left = self._gzip.unused_data if self._gzip.eof else self._gzip.unconsumed_tail
            self._taken += len(packed) - len(left)
            self.is_damaged = not (block or packed)
            size -= len(block)
            yield block


class _Tar:
    """Members are read in order, some several times, so the place of the last one is kept."""

    def __init__(self, path: Path) -> None:
        self._path, self._place = path, _Tape(path)

    def blocks(self, start: int, length: int, name: str, size: int) -> Iterator[bytes]:
        try:
            if self._place.at > start:
                self._place = _Tape(self._path)
            self._place.seek(start)
            tape, end = self._place.copy(), start + length
            while tape.at < end and (block := tape.read(min(size, end - tape.at))):
                yield block
        except OSError as error:
            raise cannot_read(name, error) from None
        if tape.at < end:
            raise CutShortError(name, _DAMAGED_TAR_MEMBER())


def _in_tar(path: Path, name: str, budget: _Budget) -> Iterator[Listed]:
    tape, tar = _Tape(path), _Tar(path)
    try:
        archive = tarfile.TarFile(fileobj=cast(Any, tape), encoding="utf-8", errors="replace")
        while info := archive.next():
            budget.require(archive.offset)  # before anything is unpacked to get past it
            if info.issparse() or info.size < 0:
                raise FilelintError(
                    f"{name} holds a sparse file, which filelint cannot read. Unpack it first."
                )
            blocks = partial(tar.blocks, info.offset_data, info.size)
            yield info.name if info.isfile() else "", info.size, blocks
        is_whole = tape.last == _END_OF_TAR  # tarfile takes a damaged header for the end
        while tape.read(_SKIPPED_BLOCK):  # to gzip's checksum
            budget.require(tape.at)
    except (tarfile.TarError, ValueError, IndexError, OverflowError, RecursionError):
        is_whole = False
    if not is_whole or tape.is_damaged:
        raise CutShortError(name, _DAMAGED_TAR())
