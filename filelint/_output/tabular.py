"""Rows of named values as JSON Lines, JSON or CSV, streamed to `terminal.machine_output()`."""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import TextIO

from filelint._output.terminal import visible

Rows = Iterable[Mapping[str, object]]

_encode = json.JSONEncoder(ensure_ascii=False, check_circular=False).encode
# JSON allows these as they are, but they act on a terminal, or end a line for some readers.
_UNSAFE = re.compile("[\x7f-\x9f\u2028\u2029]")
# What a spreadsheet would run as a formula; and figures from which it would drop digits.
_NOT_KEPT = re.compile(r"\s*[=+@-]|(?:0\d+|\d{12,})$")


def json_text(value: object) -> str:
    text = _encode(value)
    return text if text.isprintable() else _UNSAFE.sub(lambda c: f"\\u{ord(c[0]):04x}", text)


def write_rows(rows: Rows, form: str, columns: Sequence[str], out: TextIO) -> None:
    """`form` is jsonl, json or csv. `columns` are those of the CSV."""
    if form == "csv":
        write_csv(rows, columns, out)
    else:
        (write_json if form == "json" else write_jsonl)(rows, out)


def write_jsonl(rows: Rows, out: TextIO) -> None:
    out.writelines(json_text(row) + "\n" for row in rows)


def write_json(rows: Rows, out: TextIO) -> None:
    """One array, with an object on each line."""
    before = "[\n"
    for row in rows:
        out.write(before + json_text(row))
        before = ",\n"
    out.write("[]\n" if before == "[\n" else "\n]\n")


def write_csv(rows: Rows, columns: Sequence[str], out: TextIO) -> None:
    """CSV for Excel, which needs a byte-order mark to know UTF-8."""
    import csv

    out.write("\ufeff")
    writer = csv.writer(out)
    writer.writerow(columns)
    writer.writerows([_cell(row[column]) for column in columns] for row in rows)


def _cell(value: object) -> object:
    """An apostrophe tells a spreadsheet that text is text."""
    if not isinstance(value, str):
        return value
    text = visible(value)
    return "'" + text if _NOT_KEPT.match(text) else text
