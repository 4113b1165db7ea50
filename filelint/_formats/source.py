"""One input file: what it is, and its records or rows in batches."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice
from pathlib import Path
from typing import TypeVar

from filelint._errors import FilelintError
from filelint._formats import charsets
from filelint._formats.batches import Batch, RecordBatch, RowBatch
from filelint._formats.charsets import UTF8, Encoding
from filelint._formats.lists import text_files
from filelint._formats.lists.lines import Remark, lines_of
from filelint._formats.marc import eight_bit, other_formats
from filelint._formats.pieces import Piece, line_ends, split
from filelint._formats.read_options import ReadOptions
from filelint._formats.recognize import (
    HEAD_BYTES,
    MARC_FORMATS,
    ArchiveError,
    NotRecognizedError,
    archive_kind,
    format_of,
    marc_format,
)
from filelint._formats.streams import (
    NO_CLOSING_MARK,
    CutShortError,
    Member,
    Stream,
    cannot_read,
    wide_encoding,
)
from filelint._record import Record, Row

__all__ = ["IN_ARCHIVE", "ReadOptions", "Source"]

T = TypeVar("T")

IN_ARCHIVE = "an archive is never changed: unpack it, or name a new file with -o"
_BATCH_BYTES = 500_000
_BATCH_ROWS = 2_000


class Source:
    """A file that can be read any number of times. Send its batches to workers, not itself.

    Raises NotRecognizedError for a file that holds neither MARC nor headings; with `sure`, also
    for a file that leaves any doubt. For an archive, the error is an ArchiveError.
    """

    def __init__(
        self,
        path: Path,
        name: str,
        options: ReadOptions,
        remark: Remark,
        *,
        sure: bool = False,
        member: Member | None = None,
    ) -> None:
        self.path, self.name, self.remark = path, name, remark
        self.options = options
        self.member = member  # of the archive at `path`
        # Why no fix can be made. It is cleared when the corrected records go to another file.
        self.locked = IN_ARCHIVE if member else ""
        self.copy: object = None  # of standard input or a pipe: the file lasts as long as this
        self.note_state()
        given = charsets.named(options.encoding) if options.encoding else ""
        stream = Stream(path, name, member=member)
        head = stream.head(HEAD_BYTES)
        self.gzipped, self.wide = stream.gzipped, wide_encoding(head)
        self._refuse_archive(head)
        if given.startswith(("utf-16", "utf-32")):
            self.wide = self.wide or (given if given.endswith("e") else f"{given}-le")
        if self.wide:
            head, given = self.stream().head(HEAD_BYTES), UTF8
        self.encoding = Encoding(given)
        self._eight_bit = ""  # the encoding of binary records that are not UTF-8, once it is known
        self.format = options.format or format_of(head, sure=sure)
        self._holds_binary = self.format == "marc"  # or a dump of such records, byte for byte
        self.shape = text_files.Shape()  # of a list or table that is text
        if self.is_marc:
            self._inspect_marc(head)
        elif options.marc_only:
            raise NotRecognizedError("is not MARC")
        elif self.format == "xlsx":
            self._inspect_workbook(sure)
        elif self.format != "list":
            is_table = self.format == "table"
            self.shape = text_files.shape_of(
                head, name, options.for_table(), is_table=is_table, sure=sure
            )
            self.format = self.shape.format

    @property
    def is_marc(self) -> bool:
        return self.format in MARC_FORMATS

    @property
    def is_lasting(self) -> bool:
        """Can a later run find it again? The copy of a pipe is removed."""
        return self.copy is None

    def _state(self) -> tuple[int, ...]:
        try:
            status = self.path.stat()
        except OSError as error:
            raise cannot_read(self.name, error) from None
        return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino

    def note_state(self) -> None:
        """Remember the file's size and times, so that a later change can be noticed."""
        self._noted = self._state()
        self.size = self.member.size if self.member else self._noted[0]

    def require_unchanged(self) -> None:
        if self._state() != self._noted:
            raise FilelintError(
                f"{self.name} changed while it was being read, so nothing was written. "
                "Close whatever is writing to it, and run the command again."
            )

    def _refuse_archive(self, head: bytes) -> None:
        kind = archive_kind(head)
        if kind == "zip" and (self.member or self.gzipped):
            outer = "an archive" if self.member else "gzip"
            raise NotRecognizedError(
                f"is a workbook or zip archive inside {outer}. Unpack it first"
            )
        if kind == "zip":
            from filelint._formats.archives import is_document

            kind = "" if is_document(self.path, head) else kind
        if kind:
            raise ArchiveError(kind)

    def _inspect_marc(self, head: bytes) -> None:
        if self.format == "marcxml":
            from filelint._formats.marc import marcxml

            if reason := marcxml.refusal(head):
                raise FilelintError(f"{self.name}: {reason}.")
        if self.format == "lines":
            form = marc_format(self.format)
            first = form.find(head, 0)
            self._holds_binary = bool(
                first and form.syntax and form.syntax(head[slice(*first)]).is_dump
            )
        if not self._holds_binary and not self.encoding.given:
            self.encoding = self._text_encoding(head)
        self._refuse_other_format(head)

    def _refuse_other_format(self, head: bytes) -> None:
        """A file with one MARC 21 record is read, wherever that record stands."""
        form, names = marc_format(self.format), set()
        first = form.find(head, 0)
        if not first or form.read(head[slice(*first)], self.encoding, 1, None).leader:
            return
        for raw in filter(None, (piece.record for piece in _as_far_as_it_goes(self.pieces()))):
            record = form.read(raw, self.encoding, 1, None)
            if name := other_formats.plainly_in(record):
                names.add(name)
            elif any(field.tag > "001" for field in record.fields):
                return
        if names:
            raise FilelintError(other_formats.refusal(self.name, sorted(names)))

    def encoding_for(self, *stored: bytes) -> Encoding:
        """Return the encoding of these records. If it is not UTF-8, the whole file is evidence."""
        if not self._holds_binary or self.encoding.given:
            return self.encoding
        if not self._eight_bit and not all(map(charsets.is_sound_utf8, stored)):
            dumped = (piece.record + b"\x1d" for piece in self.pieces())
            blocks = self.stream() if self.format == "marc" else dumped
            self._eight_bit = eight_bit.usual_in(_as_far_as_it_goes(blocks))
        return Encoding("", self._eight_bit or UTF8)

    def _text_encoding(self, head: bytes) -> Encoding:
        usual = eight_bit.usual_in_text(head)
        declared = re.match(rb"""\s*<\?xml[^<>]*encoding\s*=\s*["']([\w.-]+)""", head)
        if (
            declared
            and not declared[1].lower().startswith(b"utf")
            and (head.isascii() or usual != UTF8)
        ):
            try:
                charset = charsets.named(declared[1].decode())
            except FilelintError as error:
                raise FilelintError(f"{self.name}: {error}") from None
            # What is labelled Latin-1 or ASCII is as often Windows-1252 or UTF-8.
            loose = charset in ("iso8859-1", "ascii", charsets.WINDOWS)
            return Encoding("", charsets.WINDOWS) if loose else Encoding(charset)
        if usual != UTF8:
            self.remark(charsets.guess_remark(self.name, usual))
        return Encoding("", usual)

    def _inspect_workbook(self, sure: bool) -> None:
        from filelint._formats.lists import workbook_parts, workbooks

        if self.member:
            raise NotRecognizedError("is not a workbook")
        workbook_parts.vet(self.path, self.name)
        if sure and not workbooks.has_header(self.path, self.name, self.options.for_table()):
            raise NotRecognizedError(text_files.NO_HEADINGS)

    def stream(self) -> Stream:
        return Stream(self.path, self.name, self.wide, self.member)

    def pieces(self, stream: Stream | None = None) -> Iterator[Piece]:
        """Yield a MARC file's records as stored. An incomplete file ends in CutShortError."""
        form, start = marc_format(self.format), None
        for piece in split(stream or self.stream(), form.find, self.name):
            start = piece.before if start is None else start
            yield piece
        if form.is_cut_short(start or b"", piece.before):
            raise CutShortError(self.name, NO_CLOSING_MARK())

    def batches(self) -> Iterator[Batch]:
        """Yield the records in batches. Holdings records are included: the caller skips them."""
        batch = None
        for batch in self._record_batches() if self.is_marc else self._row_batches():
            yield batch
        if batch is None:
            raise FilelintError(
                f"{self.name} holds no {'records' if self.is_marc else 'headings'}."
            )

    def records(self) -> Iterator[Record | Row]:
        return chain.from_iterable(batch.records() for batch in self.batches())

    def _record_batches(self) -> Iterator[RecordBatch]:
        stream, is_text = self.stream(), self.format != "marc"
        stored: list[bytes] = []
        lines: list[int | None] = []
        first, line, size, reported, ending = 1, 1, 0, 0, None

        def batch(size_on_disk: int) -> RecordBatch:
            positions = range(first, first + len(stored))
            encoding = self.encoding_for(*stored)
            return RecordBatch(
                self.format, encoding, positions, stored, lines, size_on_disk, ending, self.locked
            )

        try:
            for before, raw in self.pieces(stream):
                if not raw:
                    continue
                if size >= _BATCH_BYTES:
                    yield batch(stream.taken - reported)
                    first, reported = first + len(stored), stream.taken
                    stored, lines, size = [], [], 0
                stored.append(raw)
                size += len(raw)
                if is_text:
                    line += line_ends(before.decode("latin-1"))
                    lines.append(line)
                    line += line_ends(raw.decode("latin-1"))
                else:
                    lines.append(None)
        except CutShortError as error:
            if not stored:
                raise
            ending = error.as_fault()
        if stored:
            yield batch(self.size - reported)

    def _row_batches(self) -> Iterator[RowBatch]:
        stream, reported = self.stream(), 0
        rows = self._rows(stream)
        if language := self.options.for_table().language:
            rows = (row if row.language else row._replace(language=language) for row in rows)
        run = list(islice(rows, _BATCH_ROWS))
        while run:
            following = list(islice(rows, _BATCH_ROWS))
            taken = stream.taken if following else self.size
            yield RowBatch(range(run[0].position, run[-1].position + 1), run, taken - reported)
            run, reported = following, taken

    def _rows(self, stream: Stream) -> Iterator[Row]:
        if self.format == "xlsx":
            from filelint._formats.lists import workbooks

            return workbooks.rows_of(self.path, self.name, self.options.for_table(), self.remark)
        lines = lines_of(stream, self.name, self.encoding.given, self.remark)
        return text_files.rows_of(
            lines, self.shape, self.name, self.options.for_table(), self.remark
        )


def _as_far_as_it_goes(parts: Iterable[T]) -> Iterator[T]:
    with suppress(CutShortError):  # It is reported when the records are read.
        yield from parts
