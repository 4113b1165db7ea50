"""Which format a file is in, by its content: exports are often misnamed."""

import codecs
import re
from importlib import import_module

from filelint._errors import FilelintError
from filelint._formats import displays
from filelint._formats.marc.marc_format import MarcFormat
from filelint._text.message import Message, Template

_MODULES = {
    "marc": "iso2709",
    "mrk": "mrk",
    "marcxml": "marcxml",
    "json": "marcjson",
    "aleph": "aleph",
    "flat": "field_lines",
    "lines": "field_lines",
}
MARC_FORMATS = tuple(_MODULES)
FORMATS = (*MARC_FORMATS, "list", "table", "xlsx")
TEXT = "text"  # a list or a table: its lines will show which
HEAD_BYTES = 250_000  # how much of a file is looked at, at the least

_FILE_IS = Template("file-is", "{name} {what}.")
_NO_MARCXML = Template("no-marcxml", "is XML or HTML with no MARCXML record {where}")
_NO_JSON_RECORD = Template(
    "no-json-record", 'is JSON with no MARC-in-JSON record ("leader" and "fields") {where}'
)
_NEAR_ITS_START = Template(
    "near-its-start",
    "near its start. If it has records later in the file, use --input-format {format}",
)

_UNPACK = "archive, which filelint cannot open. Unpack it, and use the files inside"
_EXPORT = "Export the records as MARC, or the headings as text or a table"
_SIGNATURES = {
    b"%PDF-": f"a PDF. {_EXPORT}",
    b"\xd0\xcf\x11\xe0": (
        "an old or password-protected Excel or Word file. Save it as .xlsx, CSV or text"
    ),
    b"{\\rtf": "rich text (RTF). Save it as plain text",
    b"\x89PNG": f"a picture. {_EXPORT}",
    b"\xff\xd8\xff": f"a picture. {_EXPORT}",
    b"BZh9": f"a bzip2 {_UNPACK}",
    b"\xfd7zXZ": f"an xz {_UNPACK}",
    b"7z\xbc\xaf": f"a 7-Zip {_UNPACK}",
    b"Rar!\x1a": f"a RAR {_UNPACK}",
    b"\x1f\x8b": "gzipped twice. Unpack it once",
    b"version https://git-lfs": 'a Git LFS pointer to the records. Run "git lfs pull"',
}
_XML = rb"""<(?:\?xml|!--|!(?i:doctype)|[\w:.-]+(?:\s+[\w:-]+=["']|/?>\s*<))"""
_JSON = rb'\{\s*["}]|\[\s*(?:\{\s*["}]|\[[\s\["{]|\]\s*$|"[^"\r\n]*"\s*[,\]]\s*(?:"|$))'
_NOT_MARCXML_ROOT = rb"<(?:[\w.-]{1,40}:)?(?:stylesheet|transform|html|schema)[\s>]"
_LEADER_DISPLAY = rb"(?m)^(?:LDR|LEADER|000)?[ \t]*[0-9]{5}[a-z][a-z ].{3}22[0-9]{5}.{3}45"


class NotRecognizedError(Exception):
    """The file holds neither MARC nor headings. The message says what it is."""

    def about(self, name: object) -> FilelintError:
        """Return the error for the user, which begins with the file's name."""
        return FilelintError(_FILE_IS(name=name, what=self.args[0]))


class ArchiveError(NotRecognizedError):
    """The file is an archive, whose members are the files to be read."""

    def __init__(self, kind: str) -> None:
        super().__init__(f"is a {kind} archive inside another. Unpack the outer one first")
        self.kind = kind


def archive_kind(head: bytes) -> str:
    """ "zip", which a workbook is too; "tar"; or an empty string."""
    if head.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    return "tar" if head[257:263] in (b"ustar\0", b"ustar ") and b"\0" in head[:257] else ""


def marc_format(name: str) -> MarcFormat:
    """A format's reader, loaded only when a file needs it."""
    found: MarcFormat = import_module(f"filelint._formats.marc.{_MODULES[name]}").FORMAT
    return found


def format_of(head: bytes, *, sure: bool) -> str:
    """One of MARC_FORMATS, "xlsx" or TEXT.

    Unless it must be `sure`, a file with a damaged start is still known by the MARC inside it.
    """
    text = head.removeprefix(codecs.BOM_UTF8).lstrip()
    if not text:
        raise NotRecognizedError("is empty")
    for signature, what in _SIGNATURES.items():
        if text.startswith(signature):
            raise NotRecognizedError(f"is {what}")
    if archive_kind(head) == "zip":
        return "xlsx"
    opening = text[: 20_000 if sure else None]
    if re.search(rb"[0-9]{9}\x1e", opening) and (
        not sure or re.match(rb"[0-9 ]{5}|[a-z]{3}", text)
    ):
        return "marc"
    shown = _as_text(head[:20_000])
    if found := (
        _by_lines(text, sure) or _by_markup(text, sure) or displays.field_lines_in(shown, sure=sure)
    ):
        return found
    if (
        len(re.findall(rb"[\x00-\x08\x0e-\x19\x1c-\x1e]", text[:4000])) * 50
        > len(text[:4000]) + 100
    ):
        raise NotRecognizedError("is neither MARC nor text")
    if what := displays.other_display(shown):
        raise NotRecognizedError(f"is {what}")
    if re.search(_LEADER_DISPLAY, text[:4000]):
        raise NotRecognizedError(
            "looks like MARC that was cut short, or printed for display. "
            "Export it as binary MARC, MARCXML or .mrk"
        )
    return TEXT


def _as_text(top: bytes) -> str:
    text = top.decode("utf-8-sig", "replace")
    return top.decode("cp1252", "replace") if "\ufffd" in text[:-1] else text


def _by_lines(text: bytes, sure: bool) -> str:
    if sure and not re.match(rb"=|[0-9]{9} ", text):
        return ""
    lines = [line for line in text[:20_000].splitlines() if line.strip()][:60]
    tags = [line[1:4] for line in lines if re.match(rb"=[0-9A-Z]{3}[ \t\xc2\xa0]", line)]
    aleph = [line[10:13] for line in lines if re.match(rb"[0-9]{9} [0-9A-Z]{3}.. [A-Z] ", line)]
    # A leader and fields settle it, however many lines are damaged or carried over.
    if text.startswith(b"=LDR") and tags[1:]:
        return "mrk"
    if text[10:13] in (b"FMT", b"LDR") and aleph[1:]:
        return "aleph"
    # Without a leader or control field, such lines are a list of pasted fields.
    if 2 * len(tags) >= len(lines) and any(tag == b"LDR" or tag < b"010" for tag in tags):
        return "mrk"
    return "aleph" if 2 * len(aleph) > len(lines) else ""


def _by_markup(text: bytes, sure: bool) -> str:
    is_xml, is_json = re.match(_XML, text), re.match(_JSON, text)
    if is_xml or (not sure and not is_json and b"</" in text):
        from filelint._formats.marc import marcxml

        if marcxml.has_fields(text) and not re.search(_NOT_MARCXML_ROOT, text[:4000]):
            return "marcxml"
    if is_json or (not sure and not is_xml and b'"fields"' in text):
        from filelint._formats.marc import marcjson

        if marcjson.has_fields(text):
            return "json"
    if is_xml and re.search(rb"&lt;(?:\w{1,40}:)?leader", text):
        raise NotRecognizedError(
            "has its records as escaped text instead of XML. "
            "Download it again with recordPacking=xml in the request"
        )
    where: str | Message = "in it"
    if len(text) >= HEAD_BYTES:
        where = _NEAR_ITS_START(format="marcxml" if is_xml else "json")
    if is_xml:
        raise NotRecognizedError(_NO_MARCXML(where=where))
    if is_json:
        raise NotRecognizedError(_NO_JSON_RECORD(where=where))
    return ""
