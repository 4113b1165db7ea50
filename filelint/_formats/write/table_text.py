"""Writing a text table's rows in another order, each with its bytes unchanged."""

import codecs
from collections.abc import Iterator

from filelint._formats.whole_table import WholeTable

_LINE_END = b"\r\n"
_END_OF_FILE_MARKS = b"\x1a\0"  # as DOS programs leave them


def reordered_text(table: WholeTable, arrangement: list[int]) -> Iterator[bytes]:
    """Yield the file's bytes, with its rows as arranged. UTF-16 is given as UTF-8."""
    lines = list(table.stored_lines)
    # What marks the start or the end of the file stays there, even if that row moves.
    start = codecs.BOM_UTF8 if lines[0].startswith(codecs.BOM_UTF8) else b""
    lines[0] = lines[0].removeprefix(start)
    last = lines[-1].rstrip(_END_OF_FILE_MARKS)
    end = lines[-1][len(last) :]
    lacks_line_end = not last.endswith((b"\r", b"\n"))
    lines[-1] = last + _line_end_of(lines[0]) if lacks_line_end else last

    starts = [line - 1 for line, _ in table.rows] + [len(lines)]
    rows = [b"".join(lines[starts[row] : starts[row + 1]]) for row in arrangement]
    # Without its line end, an empty row would vanish, unless it was the end of the file already.
    if lacks_line_end and (rows[-1].strip(_LINE_END) or not last):
        rows[-1] = rows[-1].removesuffix(_line_end_of(rows[-1]))
    yield b"".join([start, *lines[: starts[0]]])
    yield from rows
    yield end


def _line_end_of(line: bytes) -> bytes:
    return next((end for end in (b"\r\n", b"\r") if line.endswith(end)), b"\n")
