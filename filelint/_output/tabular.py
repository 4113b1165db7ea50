"""Rows of named values as JSON Lines, JSON or CSV, streamed to `terminal.machine_output()`."""

import json
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from json.encoder import encode_basestring
from typing import NamedTuple, TextIO

from filelint._output.terminal import visible

Rows = Iterable[Mapping[str, object]]

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
# JSON allows these as they are, but they act on a terminal, or end a line for some readers.
_UNSAFE = re.compile("[\x7f-\x9f\u2028\u2029]")
# What a spreadsheet would run as a formula; and figures from which it would drop digits.
_NOT_KEPT = re.compile(r"\s*[=+@-]|(?:0\d+|\d{12,})$")


class Table(NamedTuple):
    """One of the formats, with its columns. A worker process can make the lines."""

    form: str  # jsonl, json or csv
    columns: tuple[str, ...]

    def line(self, values: Iterable[object]) -> str:
        if self.form == "csv":
            return _csv_writer()(map(_cell, values))
        # Several times as fast as encoding a dict.
        members = [encode_basestring(v) if type(v) is str else _member(v) for v in values]
        return _harmless(_template(self.columns) % tuple(members)) + "\n"

    def write(self, lines: Iterable[str], out: TextIO) -> None:
        if self.form == "csv":
            out.write("\ufeff" + self.line(self.columns))  # Excel knows UTF-8 by this mark
        if self.form != "json":
            out.writelines(lines)
            return
        before = "[\n"
        for line in lines:
            out.write(before + line[:-1])
            before = ",\n"
        out.write("[]\n" if before == "[\n" else "\n]\n")


def write_rows(rows: Rows, form: str, columns: Sequence[str], out: TextIO) -> None:
    table = Table(form, tuple(columns))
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
def _csv_writer() -> Callable[[Iterable[object]], str]:
    import csv

    return csv.writer(_Echo()).writerow  # which returns what `write` does


def _cell(value: object) -> object:
    """An apostrophe tells a spreadsheet that text is text."""
    if not isinstance(value, str):
        return value
    text = visible(value)
    return "'" + text if _NOT_KEPT.match(text) else text
