"""Rows of named values as JSON Lines, JSON or CSV, streamed to `terminal.machine_output()`."""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from json.encoder import encode_basestring
from typing import NamedTuple, TextIO

from filelint._output.terminal import visible
from filelint._text.message import counted
from filelint._text.spreadsheet import as_cell

Rows = Iterable[Mapping[str, object]]

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
# JSON allows these as they are, but they act on a terminal, or end a line for some readers.
_UNSAFE = re.compile("[\x7f-\x9f\u2028\u2029]")
_HARMLESS_SIGN = re.compile(r"-+|-[0-9]{1,11}(?:[.,][0-9]+)?%?")  # a dash, or a negative number


class OutputTable(NamedTuple):
    """One of the formats, with its columns. A worker process can make the lines."""

    form: str  # jsonl, json or csv
    columns: tuple[str, ...]

    def line(self, values: Iterable[object]) -> str:
        if self.form == "csv":
            return _csv_writer()(map(_cell, values))
        # Several times as fast as encoding a dict.
        members = [encode_basestring(v) if type(v) is str else _member(v) for v in values]
        return _harmless(_template(self.columns) % tuple(members)) + "\n"

    def whole(self, lines: Iterable[str]) -> Iterator[str]:
        """Yield the lines with what the format puts before, between and after them."""
        if self.form == "csv":
            yield "\ufeff" + self.line(self.columns)  # Excel knows UTF-8 by this mark
        if self.form != "json":
            yield from lines
            return
        before = "[\n"
        for line in lines:
            yield before + line[:-1]
            before = ",\n"
        yield "[]\n" if before == "[\n" else "\n]\n"

    def write(self, lines: Iterable[str], out: TextIO) -> None:
        out.writelines(self.whole(lines))


def delimited_lines(
    rows: Iterable[list[str]], separator: str, remark: Callable[[str], None]
) -> Iterator[str]:
    """Yield users' own rows as CSV. Their line breaks stay, and their text stays text."""
    write, guarded, example = _csv_writer(separator), 0, ""
    for cells in rows:
        texts = ["\n".join(map(_visible_but_tabs, cell.split("\n"))) for cell in cells]
        for at, text in enumerate(texts):
            if as_cell(text) != text and not _HARMLESS_SIGN.fullmatch(text):
                texts[at], guarded, example = f"'{text}", guarded + 1, example or text
        yield write(texts)
    if guarded:
        remark(
            f'An apostrophe was put before {counted(guarded, "cell")}, such as "{example[:40]}", '
            "which a spreadsheet would turn into a number or a formula. A workbook (.xlsx) keeps "
            "such text without it."
        )


def _visible_but_tabs(text: str) -> str:
    return "\t".join(map(visible, text.split("\t")))


def write_rows(rows: Rows, form: str, columns: Sequence[str], out: TextIO) -> None:
    table = OutputTable(form, tuple(columns))
    table.write((table.line([row[column] for column in columns]) for row in rows), out)


def write_csv(rows: Rows, columns: Sequence[str], out: TextIO) -> None:
    write_rows(rows, "csv", columns, out)


def json_text(value: object) -> str:
    return _harmless(_encode(value))


def _member(value: object) -> str:
    if value is None:
        return "null"
    return str(value) if type(value) is int else _encode(value)


def _harmless(text: str) -> str:
    if text.isascii() and "\x7f" not in text:
        return text
    return _UNSAFE.sub(lambda found: f"\\u{ord(found[0]):04x}", text)


@cache
def _template(columns: tuple[str, ...]) -> str:
    return "{" + ", ".join(f'"{column}": %s' for column in columns) + "}"


class _Echo:
    write = str


@cache
def _csv_writer(separator: str = ",") -> Callable[[Iterable[object]], str]:
    import csv

    return csv.writer(_Echo(), delimiter=separator).writerow  # It returns what `write` does.


def _cell(value: object) -> object:
    return as_cell(visible(value)) if isinstance(value, str) else value
