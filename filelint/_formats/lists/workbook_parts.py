"""The parts of a workbook's zip archive (ECMA-376), for what openpyxl does not read or keep."""

import posixpath
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree import ElementTree

from filelint._errors import FilelintError
from filelint._formats import limits
from filelint._formats.recognize import NotRecognizedError

_FORMULA = re.compile(rb"[<:]f[ >/]")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]+):[A-Z]{1,3}([0-9]+)["']""")
_BLOCK_OVERLAP = 100  # bytes: more than either pattern can match


class Relation(NamedTuple):
    kind: str  # the end of its type: worksheet, drawing, comments
    part: str


class SheetPart(NamedTuple):
    title: str
    sheet_id: str
    part: str


class VerticalMerge(NamedTuple):
    column: str  # the letter of the cell that holds the value
    first_row: int
    last_row: int


@contextmanager
def reporting_damage(name: str) -> Iterator[None]:
    """openpyxl has no error class of its own, so damage can raise any exception."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and other things that we do not read
            yield
    except (FilelintError, NotRecognizedError, MemoryError):
        raise
    except Exception as error:
        raise FilelintError(f"{name}: the workbook or zip archive is damaged ({error}).") from None


def vet(path: Path, name: str) -> None:
    """Refuse a file that is not a workbook, or that would unpack or expand without limit."""
    with reporting_damage(name), zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        if not any(member.filename.endswith("workbook.xml") for member in members):
            raise NotRecognizedError(_what_it_is(archive))
        unpacked = sum(member.file_size for member in members)
        if reason := limits.unpacks_too_far(path.stat().st_size, unpacked):
            raise FilelintError(f"{name}: {reason}.")
        for member in members:
            with archive.open(member) as part:
                if _has_document_type(part.read(limits.MEGABYTE)):
                    raise FilelintError(
                        f"{name}: the workbook may declare XML entities, which filelint never "
                        "expands. Open it in a spreadsheet program and save it again."
                    )


def _what_it_is(archive: zipfile.ZipFile) -> str:
    if "mimetype" in archive.namelist():
        with archive.open("mimetype") as part:
            if b"opendocument.spreadsheet" in part.read(100):
                return (
                    "is an OpenDocument spreadsheet, which filelint does not read. "
                    "Open it in LibreOffice, and save it as .xlsx or CSV"
                )
    return (
        "is a zip archive or a document, not an Excel workbook. "
        "Unpack it, or save it as .xlsx, CSV or text"
    )


def _has_document_type(head: bytes) -> bool:
    """Whether a part has a document type, or a prolog so long that one might follow."""
    text = head.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe")
    return bool(re.match(rb"\s*(?:<\?xml[^>]*>\s*)?(?:<!|<\?(?!xml|mso)|\s\Z)", text))


def relations_of(archive: zipfile.ZipFile, part: str) -> dict[str, Relation]:
    """Return the parts that this part refers to, by the id of the relationship."""
    folder, name = posixpath.split(part)
    try:
        listing = archive.read(posixpath.join(folder, "_rels", f"{name}.rels"))
    except KeyError:
        return {}
    return {
        each.get("Id", ""): Relation(
            each.get("Type", "").rpartition("/")[2],
            posixpath.normpath(posixpath.join(folder, unquote(each.get("Target", "")))).lstrip("/"),
        )
        for each in ElementTree.fromstring(listing)
        if each.get("TargetMode") != "External"
    }


def workbook_part(archive: zipfile.ZipFile) -> str:
    main = (r.part for r in relations_of(archive, "").values() if r.kind == "officeDocument")
    return next(main, "xl/workbook.xml")


def sheet_parts(archive: zipfile.ZipFile) -> list[SheetPart]:
    workbook = workbook_part(archive)
    relations = relations_of(archive, workbook)
    sheets = []
    for sheet in ElementTree.fromstring(archive.read(workbook)).iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
        if link in relations and relations[link].part in archive.namelist():
            part = relations[link].part
            sheets.append(SheetPart(sheet.get("name", ""), sheet.get("sheetId", ""), part))
    return sheets


def formulas_and_merges(archive: zipfile.ZipFile, part: str) -> tuple[bool, set[VerticalMerge]]:
    """Return whether a sheet has formulas, and its merged cells that span several rows."""
    has_formulas, merges, tail = False, set(), b""
    with archive.open(part) as sheet:
        while block := sheet.read(limits.MEGABYTE):
            block = tail + block
            has_formulas = has_formulas or bool(_FORMULA.search(block))
            for column, first, last in _MERGE.findall(block):
                if int(last) > int(first):
                    merges.add(VerticalMerge(column.decode(), int(first), int(last)))
            tail = block[-_BLOCK_OVERLAP:]
    return has_formulas, merges
