"""Runs of records that are cheap to make and to send to another process, which does the parsing."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import compress
from typing import NamedTuple

from filelint._formats.charsets import Encoding
from filelint._formats.marc import iso2709
from filelint._formats.recognize import marc_format
from filelint._record import Fault, Record, Row


class RecordBatch(NamedTuple):
    format: str
    encoding: Encoding
    positions: Sequence[int]
    stored: list[bytes]
    lines: list[int | None]
    size: int  # of the file on disk: the sizes of a file's batches add up to the file's
    ending: Fault | None = None  # why the file could not be read beyond this batch
    locked: str = ""  # why no fix can be made

    def records(self) -> Iterator[Record]:
        read = marc_format(self.format).read
        for position, raw, line in zip(self.positions, self.stored, self.lines, strict=True):
            record = read(raw, self.encoding, position, line)
            if self.ending and position == self.positions[-1]:
                record = record._replace(faults=(*record.faults, self.ending))
            yield record

    def only(self, is_kept: Sequence[bool]) -> "RecordBatch":
        """Return the batch with some of its records. It still stands for the same bytes."""
        return self._replace(
            positions=list(compress(self.positions, is_kept)),
            stored=list(compress(self.stored, is_kept)),
            lines=list(compress(self.lines, is_kept)),
            ending=self.ending if is_kept[-1] else None,
        )

    def contents_of(self, tags: frozenset[str]) -> Iterator[list[tuple[str, str]]]:
        """For each record, the tag and content of these fields, which `records` may leave out."""
        syntax = marc_format(self.format).syntax
        for raw in self.stored:
            if syntax:
                yield syntax(raw).contents_of(raw, self.encoding, tags)
            else:
                yield iso2709.contents_of(raw, self.encoding, tags)


class RowBatch(NamedTuple):
    positions: range
    rows: list[Row]
    size: int

    def records(self) -> Iterable[Row]:
        return self.rows

    def only(self, is_kept: Sequence[bool]) -> "RowBatch":
        return self._replace(rows=list(compress(self.rows, is_kept)))


Batch = RecordBatch | RowBatch
