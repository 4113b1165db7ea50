"""MARC-in-JSON: one record, an array of them, or one to a line.

Each record is cut out and parsed alone, so that damage to one spares the rest.
"""

import json
import re
from collections.abc import Iterator
from typing import Any

from filelint._formats import limits, marc8
from filelint._formats.charsets import MARC8, UTF8
from filelint._formats.marc.marc_format import MarcFormat
from filelint._formats.marc.text_records import NOWHERE, Flaw, Outline, Parts, SubfieldSpans, Syntax
from filelint._formats.pieces import Span
from filelint._formats.spelling import SpellingLayer, substitution
from filelint._text.message import Message, Template

_TOO_DEEP = Template(
    "json-too-deep", "The record is nested more than {limit} levels deep, so it was skipped."
)
_INVALID_JSON = Template(
    "invalid-json", "The record is not valid JSON ({error}), so it was skipped."
)
_NO_FIELD_LIST = Template(
    "json-without-fields", 'The record has no list of "fields", so it was skipped.'
)
_INVALID_FIELD = Template(
    "invalid-json-field", "A field is not a JSON object with one tag, so it was skipped."
)

_OPENING = rb'\s{0,200}"(?:leader|fields)"\s{0,200}:'
_RECORD_START = re.compile(rb"\{" + _OPENING)
# A string stops at the start of a record, so that a lost quotation mark spoils one record only.
_TOKEN = re.compile(rb'"[^"\\{\n]*(?:(?:\\.|\{(?!%s))[^"\\{\n]*)*"?|[{}]' % _OPENING)
_MARC_MEMBER = re.compile(rb'"(?:leader|fields|subfields)"\s{0,200}:')
# An object, or a line of text that is not JSON at all.
_START = re.compile(rb"\{|(?<=[\r\n])(?P<text>[A-Za-z<][^\r\n{]*)")
_SEPARATOR = re.compile(r"[\s,:]*")
_DECODER = json.JSONDecoder(strict=False, parse_int=str)  # some writers leave escapes raw


def _find(held: bytes, at: int) -> Span | None:
    while opening := _START.search(held, at):
        if opening["text"]:
            return opening.span()
        start = opening.start()
        at, closed = _object_end(held, start)
        if not _MARC_MEMBER.search(held, start, at):
            continue  # a wrapper around the records, or something of its own beside them
        if not closed or b'"fields"' in held[start:at]:
            return start, start + len(held[start:at].rstrip(b", \t\r\n"))
        following = _RECORD_START.search(held, at)
        end = following.start() if following else len(held)
        return start, max(at, held.rfind(b"}", at, end) + 1)
    return None


def _object_end(held: bytes, start: int) -> tuple[int, bool]:
    """Where an object ends, or the next record starts; and whether the object was closed."""
    depth = 0
    for token in _TOKEN.finditer(held, start):
        if token[0] == b"{":
            if depth and _RECORD_START.match(held, token.start()):
                return token.start(), False
            depth += 1
        elif token[0] == b"}" and not (depth := depth - 1):
            return token.end(), True
    return len(held), False


def _members(text: str, start: int) -> Iterator[tuple[Any, Span]]:
    """The values in a sound array, or the names and values by turns in an object."""
    at = start + 1
    while (gap := _SEPARATOR.match(text, at)) and text[gap.end()] not in "]}":
        value, at = _DECODER.raw_decode(text, gap.end())
        yield value, (gap.end(), at)


def _named(text: str, start: int) -> dict[str, tuple[Any, Span]]:
    members = _members(text, start)
    return {name: value for (name, _), value in zip(members, members, strict=True)}


def _too_deep(text: str) -> bool:
    if text.count("[") + text.count("{") <= limits.NESTING:
        return False
    depth = 0
    for bracket in re.sub(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[^"\[\]{}]+', "", text):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            return True
    return False


def _outline(text: str) -> Outline:
    def unread(diagnosis: Message, at: int = 0) -> Outline:
        number = re.search(r'"001"\s?:\s?"([\w .()-]{1,40})"', text)
        return Outline("", [], [Flaw(diagnosis, at)], number[1] if number else "")

    if _too_deep(text):
        return unread(_TOO_DEEP(limit=limits.NESTING))
    try:
        record = _DECODER.decode(text)
    except json.JSONDecodeError as error:
        return unread(_INVALID_JSON(error=error.msg.removesuffix(" at").lower()), error.pos)
    if not isinstance(record, dict) or not isinstance(record.get("fields"), list):
        return unread(_NO_FIELD_LIST())
    fields, flaws = [], []
    for field, span in _members(text, _named(text, 0)["fields"][1][0]):
        if isinstance(field, dict) and len(field) == 1:
            fields.append((next(iter(field)), span))
        else:
            flaws.append(Flaw(_INVALID_FIELD(), span[0]))
    leader = record.get("leader")
    return Outline(leader if isinstance(leader, str) else "", fields, flaws)


def _inside(text: str, span: Span) -> Span | None:
    """The place of a string, less its quotation marks."""
    return (span[0] + 1, span[1] - 1) if text[span[0]] == '"' else None


def _parts(tag: str, stored: str) -> Parts | None:
    field, span = _named(stored, 0)[tag]
    if tag < "010":
        return Parts(data=data) if (data := _inside(stored, span)) else None
    if not isinstance(field, dict) or not isinstance(field.get("subfields"), list):
        return None
    members = _named(stored, span[0])
    subfields = []
    for subfield, whole in _members(stored, members["subfields"][1][0]):
        pair = list(_members(stored, whole[0])) if isinstance(subfield, dict) else []
        places = [place for _, at in pair if (place := _inside(stored, at))]
        if not len(pair) == len(places) == 2:
            return None
        subfields.append(SubfieldSpans(whole, *places))
    spans = [members[name][1] if name in members else NOWHERE for name in ("ind1", "ind2")]
    indicators = [
        _inside(stored, at) or (at if stored[at[0]].isdigit() else NOWHERE) for at in spans
    ]
    return Parts(indicators, NOWHERE, subfields)


def _layer(ensure_ascii: bool) -> SpellingLayer:
    return substitution(
        r"\\u[dD][89abAB]..\\u[dD][c-fC-F]..|\\u....|\\.",
        lambda escape: json.loads(f'"{escape[0]}"'),
        lambda text: json.dumps(text, ensure_ascii=ensure_ascii)[1:-1],
    )


_ESCAPING, _PLAIN = _layer(ensure_ascii=True), _layer(ensure_ascii=False)


def _layers(text: str, charset: str) -> tuple[SpellingLayer, ...]:
    if charset == MARC8:
        return _PLAIN, marc8.LAYER
    return (_ESCAPING if text.isascii() or charset != UTF8 else _PLAIN,)


def _is_cut_short(start: bytes, end: bytes) -> bool:
    return start.rstrip().endswith(b"[") and b"]" not in end


def _is_whole(raw: bytes) -> bool:
    return _object_end(raw, 0)[1]


def has_fields(head: bytes) -> bool:
    return (
        re.search(rb'"fields"\s{0,200}:\s{0,200}\[\s{0,200}\{\s{0,200}"[0-9]{3}"', head) is not None
    )


_SYNTAX = Syntax(_outline, _parts, _layers, between_subfields=",")
FORMAT = MarcFormat(_find, _SYNTAX.read, lambda _: _SYNTAX, _is_cut_short, _is_whole)
