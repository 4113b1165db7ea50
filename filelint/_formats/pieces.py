"""Cutting a stream into records, so that the pieces joined are the stream again."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.streams import CutShortError
from filelint._text.message import Template

Span = tuple[int, int]
# Where the next record lies, from an offset on, taking the bytes at hand to be the whole file.
Find = Callable[[bytes, int], Span | None]

# A record's end is believed once this much follows it: more than any reader looks ahead.
_LOOKAHEAD = 100_000

_TOO_LARGE = Template(
    "record-too-large",
    "{file}: record {position} is larger than the limit of {megabytes} MB. The end of the record "
    "may be missing. Export the file again.",
)


class Piece(NamedTuple):
    """A record as stored, and what lies before it. The last piece of a file has no record."""

    before: bytes
    record: bytes


def split(blocks: Iterable[bytes], find: Find, name: str) -> Iterator[Piece]:
    held, count = b"", 0

    def wanted() -> int:
        return max(len(held), 4 * _LOOKAHEAD)

    for fresh, last in _gathered(blocks, wanted):
        held, at = held + fresh, 0
        sure = len(held) if last else len(held) - _LOOKAHEAD
        while (span := find(held, at)) and span[1] <= sure:
            start, end = span
            if end - at > limits.RECORD_BYTES:
                break
            count += 1
            yield Piece(held[at:start], held[start:end])
            at = end
        held = held[at:]
        if sure - at > limits.RECORD_BYTES:
            size = limits.RECORD_BYTES // limits.MEGABYTE
            raise FilelintError(str(_TOO_LARGE(file=name, position=count + 1, megabytes=size)))
    yield Piece(held, b"")


def _gathered(blocks: Iterable[bytes], wanted: Callable[[], int]) -> Iterator[tuple[bytes, bool]]:
    """Runs of at least the wanted size, and whether each is the last.

    A run as long as what is still held keeps the time for a long record linear.
    """
    run: list[bytes] = []
    size = 0
    try:
        for block in blocks:
            run.append(block)
            size += len(block)
            if size >= wanted():
                yield b"".join(run), False
                run, size = [], 0
    except CutShortError:
        yield b"".join(run), True
        raise
    yield b"".join(run), True


def end_of_padding(padding: re.Pattern[bytes], held: bytes, at: int) -> int:
    """Return the offset after any padding that begins at this offset."""
    found = padding.match(held, at)
    return found.end() if found else at


def line_ends(text: str) -> int:
    """How many lines end in the text, under any system's line end."""
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def line_end_of(stored: bytes) -> bytes:
    return next((end for end in (b"\r\n", b"\n", b"\r") if end in stored), b"\n")
