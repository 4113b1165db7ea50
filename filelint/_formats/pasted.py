"""Whole records that are given as a string, as when they are pasted into a page."""

from filelint._formats.batches import RecordBatch
from filelint._formats.charsets import UTF8, Encoding
from filelint._formats.displays import field_lines_in
from filelint._formats.pieces import line_ends, split
from filelint._formats.recognize import MARC_FORMATS, format_of, marc_format

NAME = "The text"


def batch_in(text: str) -> RecordBatch | None:
    """Return the records that the text holds in any MARC format, or None if it holds headings.

    For text that is neither, such as a catalog's labelled display, this raises NotRecognizedError,
    whose message follows "The text".
    """
    raw = text.encode("utf-8", "replace")
    if not raw.strip():
        return None
    name = format_of(raw, sure=False)
    if name not in MARC_FORMATS:
        name = field_lines_in(text, pasted=True)
    if not name:
        return None
    stored: list[bytes] = []
    lines: list[int | None] = []
    line = 1
    for before, record in split([raw], marc_format(name).find, NAME):
        line += line_ends(before.decode("latin-1"))
        if record:
            stored.append(record)
            lines.append(line)
        line += line_ends(record.decode("latin-1"))
    return RecordBatch(name, Encoding(UTF8), range(1, len(stored) + 1), stored, lines, len(raw))
