"""The log of a run's changes: a CSV file for people to read, from which the changes can be undone.

An undo needs only the columns before, after, version and undo, since a spreadsheet may turn the
others into numbers or dates. The undo cell is a letter and then these, separated by periods:

    position, field number, how many rows the record has, digests of the record's number and its
    title, digests of its bytes before and after, a checksum of the row, and on the record's first
    row the delta back to its old bytes.
"""

import csv
import io
import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path
from typing import NamedTuple
from unicodedata import category, normalize

from filelint._errors import FilelintError
from filelint._formats.lists.lines import Remark
from filelint._formats.lists.sheets import SheetRow, rows_in
from filelint._formats.write.replacing import replacing
from filelint._formats.write.target import Target
from filelint._jobs.change.changes import ChangeReason, RecordChange
from filelint._jobs.change.elements import words_in
from filelint._jobs.change.storing import digest_of
from filelint._record import DELIMITER, Field, Record
from filelint._text.sentences import text_of
from filelint._text.spreadsheet import as_cell, from_cell

COLUMNS = (
    *("record", "title", "tag", "before", "after", "reason", "note"),
    *("file", "position", "version", "undo"),
)
NEEDED_COLUMNS = ("before", "after", "version", "undo")
VERSION = "filelint-log-1"

_LONGEST_DELTA = 30_000  # characters; a cell in Excel holds 32,767
_ESCAPE = re.compile(r"\{(?:dollar|U\+([0-9A-F]{4,5}))\}")
_FIELD = re.compile(r"(?s)(\d{3}) ((?:\{U\+\w+\}|.){2}) (.*)")
_UNDO = re.compile(
    r"(?P<checked>u(?P<position>\d{1,12})\.(?P<number>\d{1,6})\.(?P<rows>\d{1,6})\.(?P<identity>\w*)"
    r"\.(?P<title>\w+)\.(?P<before>\w+)\.(?P<after>\w+))\.(?P<checksum>\w+)\.?(?P<delta>[\w-]*)",
    re.ASCII,
)


class LoggedField(NamedTuple):
    before: Field | None
    after: Field | None
    reason: str


class LoggedRecord(NamedTuple):
    name: str  # its number as the log shows it
    title: str
    file: str
    position: int
    identity: str  # as `identity_of` gives it
    title_digest: str
    digest_before: str
    digest_after: str
    rows: int  # how many it had when the log was written; someone may have deleted some
    backward: list[bytes]  # its delta, if the row that has it is there
    fields: list[LoggedField]


def identity_of(number: str | None, system_number: str | None) -> str:
    """Return a digest of the record's 001, or else of its 035; or nothing if it has neither."""
    return _digest(number or system_number or "") if number or system_number else ""


def title_digest(title: str) -> str:
    return _digest(" ".join(words_in(title)))[:8]


def _digest(text: str) -> str:
    return digest_of(normalize("NFC", text).encode(errors="surrogatepass"))


def field_text(field: Field | None) -> str:
    """Return the field as a cataloger writes it, in a form that can be read back exactly."""
    if field is None:
        return ""
    marks = (_escape(mark) if mark in "_{" else mark for mark in field.indicators)
    indicators = _visible("".join(marks)).replace(" ", "_")
    data = _ESCAPE.sub(lambda found: _escape("{") + found[0][1:], field.data)
    data = _visible(data.replace("$", "{dollar}").replace(DELIMITER, "$"))
    return f"{field.tag} {indicators} " + re.sub(r"\s\Z", lambda end: _escape(end[0]), data)


def _visible(text: str) -> str:
    if text.isprintable():
        return text
    return "".join([_escape(c) if category(c)[0] in "CZ" and c != " " else c for c in text])


def _escape(character: str) -> str:
    return f"{{U+{ord(character):04X}}}"


def field_from(text: str, number: int) -> Field | None:
    def unescaped(escaped: str) -> str:
        return _ESCAPE.sub(lambda found: chr(int(found[1], 16)) if found[1] else "$", escaped)

    if not (found := _FIELD.fullmatch(text)):
        return None
    indicators, data = found[2].replace("_", " "), found[3].replace("$", DELIMITER)
    return Field(found[1], unescaped(indicators), unescaped(data), number)


def save_log(target: Target, changes: Iterable[RecordChange]) -> bool:
    """Write the log, keeping any earlier one beside it. Return whether it has rows."""
    changed = (change for change in changes if change.fields)
    first = next(changed, None)
    if first is None and target.holds == "log":
        target.remark(f"No field changes, so the earlier log {target.path} was left as it is.")
        return False
    with target.keeping_old():
        write_log(target.path, chain([first] if first else [], changed))
    return first is not None


def write_log(path: Path, changes: Iterable[RecordChange]) -> None:
    with replacing(path) as file:
        # Excel knows UTF-8 by the byte-order mark.
        text = io.TextIOWrapper(file, "utf-8-sig", "backslashreplace", newline="")
        writer = csv.writer(text)
        writer.writerow(COLUMNS)
        for change in changes:
            writer.writerows([as_cell(_visible(cell)) for cell in row] for row in _rows(change))
        text.detach()


def _rows(change: RecordChange) -> Iterator[list[str]]:
    if not (stored := change.stored):
        return
    titles = [each.after for each in change.fields if each.after and each.after.tag == "245"]
    title = Record("", titles).title if titles else change.title
    identity = identity_of(change.record, change.system_number)
    digests = [identity, title_digest(title), stored.digest_before, stored.digest_after]
    delta = urlsafe_b64encode(stored.backward).decode().rstrip("=")
    delta = f".{delta}" if len(delta) <= _LONGEST_DELTA else ""
    for each in change.fields:
        before, after = field_text(each.before), field_text(each.after)
        checked = ".".join(
            [f"u{change.position}.{each.field.number}.{len(change.fields)}", *digests]
        )
        yield [
            *(change.record or change.system_number or "", change.title, each.field.tag),
            *(before, after, reason_text(each.reasons), text_of(*each.notes)),
            *(change.file, str(change.position), VERSION),
            f"{checked}.{_checksum(checked, before, after)}{delta}",
        ]
        delta = ""


def reason_text(reasons: Iterable[ChangeReason]) -> str:
    return " | ".join(str(reason.message) for reason in reasons)


def _checksum(checked: str, before: str, after: str) -> str:
    return _digest("\n".join([checked, before, after]))[:8]


def read_log(path: Path, remark: Remark = lambda _: None, sheet: str = "") -> list[LoggedRecord]:
    """Return the log's records. Its rows may have been sorted, and some deleted."""
    rows = rows_in(path, NEEDED_COLUMNS, remark, sheet)
    if rows is None:
        raise FilelintError(
            f"{path} is not a log of changes, which has the columns before, after, version and "
            "undo. Name the file that --log wrote."
        )
    records: dict[tuple[str, int, str], LoggedRecord] = {}
    for row in rows:
        logged = _record_in(row, f"{path}, row {row.number}")
        record = records.setdefault((logged.file, logged.position, logged.digest_before), logged)
        if record is not logged and logged.fields[0] not in record.fields:
            record.fields.extend(logged.fields)
            record.backward.extend(logged.backward)
    return sorted(records.values(), key=lambda record: (record.file, record.position))


def _record_in(row: SheetRow, place: str) -> LoggedRecord:
    cells = {name: from_cell(row.cells.get(name, "").strip()) for name in COLUMNS}
    if cells["version"] != VERSION and (
        later := re.fullmatch(r"filelint-log-(\d+)", cells["version"])
    ):
        raise FilelintError(
            f"{place}: the log's format is version {later[1]}, and this filelint reads version 1. "
            "A later release of filelint may read it."
        )
    undo = _UNDO.fullmatch(cells["undo"])
    if not undo or undo["checksum"] != _checksum(undo["checked"], cells["before"], cells["after"]):
        raise FilelintError(
            f"{place}: its before, after or undo cell has been altered, so nothing was "
            "undone. Use the original log, or delete this row. A log loses letters unless a "
            "spreadsheet saves it as CSV UTF-8 or as a workbook."
        )
    before, after = (field_from(cells[name], int(undo["number"])) for name in ("before", "after"))
    # A delta that was cut short is found out when it is used. Base64 may have spare padding.
    delta = undo["delta"] if len(undo["delta"]) % 4 != 1 else ""
    return LoggedRecord(
        name=cells["record"],
        title=cells["title"],
        file=cells["file"],
        position=int(undo["position"]),
        identity=undo["identity"],
        title_digest=undo["title"],
        digest_before=undo["before"],
        digest_after=undo["after"],
        rows=int(undo["rows"]),
        backward=[urlsafe_b64decode(delta + "==")] if delta else [],
        fields=[LoggedField(before, after, cells["reason"])],
    )
