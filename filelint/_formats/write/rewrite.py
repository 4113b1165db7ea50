"""Writing a file again with some records changed, and every other byte as it was."""

from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from pathlib import Path

from filelint._errors import FilelintError
from filelint._formats.pieces import Piece
from filelint._formats.source import IN_ARCHIVE, Source
from filelint._formats.streams import packing
from filelint._formats.write.delta import with_delta
from filelint._formats.write.reorder import RecordStore
from filelint._formats.write.replacing import replacing

Delta = tuple[int, bytes]  # a record's position, and the delta from its bytes to the new ones


def rewrite(
    source: Source,
    deltas: Iterable[Delta],
    *,
    output: Path | None = None,
    only_changed: bool = False,
) -> None:
    """Apply the deltas, which come in rising position, to the records of a MARC file.

    The file is replaced, unless there is an `output`, which is gzipped if it is so named. With
    nothing to change the file is not touched. `only_changed` writes just the changed records.
    """
    if output and output.exists() and output.samefile(source.path):
        output = None
    if only_changed and not output:
        raise FilelintError(f"{source.name}: its changed records must go to another file.")
    remaining = iter(deltas)
    first = next(remaining, None)
    if first is None and not output:
        return
    if source.member and not output:
        raise FilelintError(f"{source.name}: {IN_ARCHIVE}.")
    if source.copy and not output:
        raise FilelintError(f"{source.name} cannot be changed. Name a file for the result with -o.")
    pieces = _changed(source, chain([first] if first else [], remaining))
    gzipped = output.suffix.lower() == ".gz" if output else source.gzipped
    with (
        replacing(output or source.path, source.require_unchanged) as file,
        packing(file, source.wide, gzipped) as write,
    ):
        (_write_changed if only_changed else _write_all)(source, pieces, write)
    if not output:
        source.note_state()


def _changed(source: Source, deltas: Iterator[Delta]) -> Iterator[tuple[Piece, bool]]:
    """Yield every piece of the file, and whether it was changed."""
    source.require_unchanged()
    due = next(deltas, None)
    for position, piece in enumerate(source.pieces(), 1):
        if not due or due[0] != position:
            yield piece, False
            continue
        if (raw := with_delta(piece.record, due[1])) is None:
            break
        yield Piece(piece.before, raw), True
        due = next(deltas, None)
    source.require_unchanged()
    if due:
        raise FilelintError(
            f"{source.name}: record {due[0]:,} is no longer as it was read, so nothing was "
            "written. Run the command again."
        )


def _write_all(
    _: Source, pieces: Iterable[tuple[Piece, bool]], write: Callable[[bytes], None]
) -> None:
    for piece, _changed in pieces:
        write(piece.before + piece.record)


def _write_changed(
    source: Source, pieces: Iterable[tuple[Piece, bool]], write: Callable[[bytes], None]
) -> None:
    with RecordStore(source.format) as store:
        store.add(pieces)
        store.write(range(len(store)), write)
