"""MARCXML and MarcXchange, under any prefix and inside any wrapper.

Each record is cut out and parsed alone. So damage to one spares the rest, and the parser never
sees a document type: it has no entity to expand and nothing to fetch.
"""

import re

from filelint._formats import limits, marc8, spelling
from filelint._formats.charsets import MARC8, UTF8
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.marc.text_records import NOWHERE, Flaw, Outline, Parts, SubfieldSpans, Syntax
from filelint._formats.pieces import Span
from filelint._formats.spelling import substitution
from filelint._text.message import Template

_INVALID_XML = Template("invalid-xml", "The record is not valid XML ({error}), so it was skipped.")
_NESTED_FIELDS = Template("nested-fields", "One field is inside another, so both were skipped.")

_PREFIX = r"(?:[\w.-]{1,40}:)?"
_COMMENT_START = r"<!--[^-]*(?:-[^-]+)*"
_COMMENT = rf"{_COMMENT_START}(?:-->|\Z)"
_FIELD_START = rf"<{_PREFIX}(?:leader|controlfield|datafield)[\s>/]"
_RECORD_START = rf"<{_PREFIX}record(?:\s[^<>]*)?>"
# OAI-PMH and SRU have elements named "record" too: MARC's is the one just before a field.
_LANDMARK = re.compile(
    rf"(?P<comment>{_COMMENT})|(?P<field>{_FIELD_START})|(?P<record>{_RECORD_START})".encode()
)
# Inside a record, a comment that never closes is damage, and hides none of the records after it.
_BOUNDARY = re.compile(
    rf"(?P<comment>{_COMMENT_START}-->)|(?P<end></{_PREFIX}record\s*>)|<{_PREFIX}record[\s>]".encode()
)
_ATTRIBUTES = r"""((?:[^<>"']*(?:"[^"]*"|'[^']*'))*[^<>"']*)>"""
_ATTRIBUTE = re.compile(r"""\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')""")
_NOT_MARKUP = r"(?s)<!--.*?-->|<\?.*?\?>|<!\[CDATA\[(.*?)\]\]>"
_FIELD = re.compile(rf"<({_PREFIX}(leader|controlfield|datafield))(?=[\s>/]){_ATTRIBUTES}")
_SUBFIELD = re.compile(rf"<({_PREFIX}subfield)(?=[\s>/]){_ATTRIBUTES}")
ANY_ELEMENT = re.compile(rb"<([A-Za-z_][\w.:-]*)(?:[\s/][^<>]*)?>")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


def _find(held: bytes, at: int) -> Span | None:
    start = None
    for landmark in _LANDMARK.finditer(held, at):
        if landmark.lastgroup == "record":
            start = landmark.start()
        elif landmark.lastgroup == "field":
            return landmark.start() if start is None else start, _end(held, landmark.end())
    return None


def _end(held: bytes, at: int) -> int:
    for boundary in _BOUNDARY.finditer(held, at):
        if boundary.lastgroup != "comment":
            return boundary.end() if boundary.lastgroup == "end" else boundary.start()
    return len(held)


def _malformed(text: str) -> Flaw | None:
    from xml.parsers import expat

    # Bytes that are no character are reported with their field, and control characters by a rule.
    readable = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1c\ud800-\udfff]", "\ufffd", text).encode()
    parser = expat.ParserCreate("utf-8")
    try:
        parser.Parse(readable, True)
    except expat.ExpatError as error:
        at = len(readable[: max(parser.ErrorByteIndex, 0)].decode(errors="ignore"))
        return Flaw(_INVALID_XML(error=expat.ErrorString(error.code)), at)
    return None


def _masked(text: str) -> str:
    """The text with nothing in its comments and CDATA sections that looks like a tag."""
    if "<!" not in text and "<?" not in text:
        return text
    return re.sub(_NOT_MARKUP, lambda match: " " * len(match[0]), text)


def _attributes(tag: re.Match[str]) -> dict[str, Span]:
    found = _ATTRIBUTE.finditer(tag.string, *tag.span(tag.re.groups))
    return {match[1].rpartition(":")[2]: match.span(match.lastindex or 0) for match in found}


def _elements(pattern: re.Pattern[str], text: str) -> list[tuple[re.Match[str], Span, int]]:
    """Each element's start tag, its content and its end, in well-formed text."""
    elements, at = [], 0
    while tag := pattern.search(text, at):
        close = at = tag.end()
        if not tag[0].endswith("/>"):
            close = text.index(f"</{tag[1]}", at)
            at = text.index(">", close) + 1
        elements.append((tag, (tag.end(), close), at))
    return elements


def _outline(text: str) -> Outline:
    if flaw := _malformed(text):
        number = re.search(r"""tag=["']001["']>([\w .()-]{1,40})<""", text)
        return Outline("", [], [flaw], number[1] if number else "")
    leader, fields, flaws = "", [], []
    for start, content, end in _elements(_FIELD, _masked(text)):
        if start[2] == "leader":
            leader = spelling.read(text[slice(*content)], _LAYERS)
        elif _FIELD.search(start.string, *content):
            flaws.append(Flaw(_NESTED_FIELDS(), end))
        else:
            tag = text[slice(*_attributes(start).get("tag", NOWHERE))]
            fields.append((tag, (start.start(), end)))
    return Outline(leader, fields, flaws)


def _parts(tag: str, stored: str) -> Parts | None:
    text = _masked(stored)
    start, content, _ = _elements(_FIELD, text)[0]
    if (start[2] == "controlfield") != (tag < "010"):
        return None
    if tag < "010":
        return Parts(data=content)
    subfields, at = [], content[0]
    for element, value, end in _elements(_SUBFIELD, text):
        if text[at : element.start()].strip() or "<" in text[slice(*value)]:
            return None
        code = _attributes(element).get("code", NOWHERE)
        subfields.append(SubfieldSpans((element.start(), end), code, value))
        at = end
    if text[at : content[1]].strip():
        return None
    attributes = _attributes(start)
    return Parts([attributes.get(name, NOWHERE) for name in ("ind1", "ind2")], NOWHERE, subfields)


def _meaning(match: re.Match[str]) -> str:
    cdata, name = match.groups()
    if name is None:
        return cdata or ""
    if name[0] != "#":
        return _PREDEFINED[name]
    digits = name.lstrip("#x").lstrip("0")
    return chr(int(digits, 16 if name[1] == "x" else 10))


def _spell(text: str) -> str:
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def _spell_in_ascii(text: str) -> str:
    return re.sub("[^\0-\x7f]", lambda match: f"&#x{ord(match[0]):X};", _spell(text))


_ENTITY = _NOT_MARKUP + r"|&(#?\w+);"
_LAYERS = (substitution(_ENTITY, _meaning, _spell),)
_ASCII_LAYERS = (substitution(_ENTITY, _meaning, _spell_in_ascii),)


def _layers(text: str, charset: str) -> tuple[spelling.SpellingLayer, ...]:
    """New text has references where the file's set may lack a character, or its maker used them."""
    if charset == MARC8:
        return (*_LAYERS, marc8.LAYER)
    return _LAYERS if charset == UTF8 and not (text.isascii() and "&#" in text) else _ASCII_LAYERS


def uncommented(stored: bytes) -> bytes:
    return re.sub(_COMMENT.encode(), b"", stored)


def _is_cut_short(start: bytes, end: bytes) -> bool:
    root = ANY_ELEMENT.search(uncommented(start))
    return root is not None and b"</" + root[1] not in uncommented(end)


def _is_whole(raw: bytes) -> bool:
    return re.search(rb"record\s*>\Z", raw[-100:]) is not None


def refusal(head: bytes) -> str:
    """Why a file that begins so is not to be read as MARCXML, or an empty string."""
    if b"<!ENTITY" in head:
        return "it declares XML entities, which filelint does not read. Save it without its DOCTYPE"
    depth = 0
    for tag in re.finditer(rb"<(/?)[A-Za-z_][^<>]*>", head[:100_000]):
        depth += -1 if tag[1] else not tag[0].endswith(b"/>")
        if depth > limits.NESTING:
            return f"its elements are nested more than {limits.NESTING} levels deep"
    return ""


def has_fields(head: bytes) -> bool:
    field = rf"<{_PREFIX}(?:control|data)field\s[^<>]{{0,200}}tag"
    return re.search(field.encode(), head) is not None


_SYNTAX = Syntax(_outline, _parts, _layers)
FORMAT = MarcFormat(_find, _SYNTAX.read, lambda _: _SYNTAX, _is_cut_short, _is_whole)
