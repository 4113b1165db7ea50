"""Changing the fields of a record in a text format, by the places where it keeps each part."""

import re
from collections.abc import Sequence
from itertools import pairwise

from filelint._formats import charsets, spelling
from filelint._formats.charsets import Encoding
from filelint._formats.marc.fields import LAST_LAYERS
from filelint._formats.marc.text_records import NOWHERE, Parts, SubfieldSpans, Syntax, code_of
from filelint._formats.pieces import Span
from filelint._formats.spelling import CannotHoldError, SpellingLayer
from filelint._formats.write.respelling import respell
from filelint._record import Field

Splice = tuple[Span, str]

_LINE_END = re.compile(r"\r*\n|\r")


def replaced(
    syntax: Syntax, raw: bytes, encoding: Encoding, fields: Sequence[Field]
) -> tuple[bytes, dict[int, str]]:
    """Return the record with these fields; and by number, the reason for each it cannot hold."""
    charset = syntax.charset_of(raw, encoding)
    try:
        text = charsets.decode_exactly(raw, charset)
    except CannotHoldError as error:
        return raw, {field.number: str(error) for field in fields}
    places, layers = syntax.outline(text).fields, (*syntax.layers(text, charset), *LAST_LAYERS)
    edits, refused = [], {}
    for field in fields:
        tag, span = places[field.number]
        start = _whole(text, span)[0]
        try:
            new = text[start : span[0]] + _spelled(syntax, tag, text[slice(*span)], field, layers)
            charsets.encode(new, charset)
        except CannotHoldError as error:
            refused[field.number] = str(error)
        else:
            edits.append(((start, span[1]), _retagged(new, span[0] - start, tag, field.tag)))
    return charsets.encode(_edited(text, edits), charset), refused


def without(syntax: Syntax, raw: bytes, encoding: Encoding, number: int) -> bytes:
    charset = syntax.charset_of(raw, encoding)
    text = charsets.decode_exactly(raw, charset)
    span = syntax.outline(text).fields[number][1]
    start, end = _whole(text, span)
    return charsets.encode(text[: start - len(_separator(text, span))] + text[end:], charset)


def with_copy(syntax: Syntax, raw: bytes, encoding: Encoding, model: int, after: int) -> bytes:
    """Return the record with a copy of the field `model` behind the field `after`."""
    charset = syntax.charset_of(raw, encoding)
    text = charsets.decode_exactly(raw, charset)
    places = syntax.outline(text).fields
    span, at = places[model][1], places[after][1][1]
    copy = _separator(text, span) + text[slice(*_whole(text, span))]
    return charsets.encode(text[:at] + copy + text[at:], charset)


def _is_line(text: str) -> bool:
    """Has this record a field to a line? Otherwise it is XML or JSON."""
    return not text.startswith(("<", "{"))


def _whole(text: str, span: Span) -> Span:
    """A field's place in the outline is its whole element, or what follows the tag on its line."""
    if not _is_line(text):
        return span
    return max(text.rfind("\n", 0, span[0]), text.rfind("\r", 0, span[0])) + 1, span[1]


def _separator(text: str, span: Span) -> str:
    """Return what separates a field from the one before it."""
    before = text[: _whole(text, span)[0]]
    if _is_line(text):
        return _LINE_END.findall(before)[-1] if before else ""
    return before[len(before.rstrip().removesuffix(",").rstrip()) :]


def _retagged(whole: str, before_data: int, old: str, new: str) -> str:
    # On a line the tag comes last before the data, as Aleph's record number may hold its digits.
    if before_data:
        at = whole.rfind(old, 0, before_data)
    else:
        quoted = re.search(f"(?<=[\"']){old}(?=[\"'])", whole)
        at = quoted.start() if quoted else -1
    return whole[:at] + new + whole[at + len(old) :] if at >= 0 else whole


def _spelled(
    syntax: Syntax, tag: str, stored: str, field: Field, layers: Sequence[SpellingLayer]
) -> str:
    parts = syntax.parts(tag, stored) or Parts()
    edits = []
    for span, wanted in zip(parts.indicators, field.indicators, strict=False):
        if (syntax.indicator(spelling.read(stored[slice(*span)], layers)).strip() or " ") == wanted:
            continue
        if span == NOWHERE:
            raise CannotHoldError("the field is stored without that indicator")
        edits.append((span, wanted.replace(" ", syntax.written_blank)))
    if parts.subfields:
        edits.append(_subfields(syntax, stored, parts.subfields, field, layers))
    elif parts.data != NOWHERE:
        old = stored[slice(*parts.data)]
        edits.append((parts.data, respell(old, field.data, (*parts.layers, *layers))))
    return _edited(stored, edits)


def _subfields(
    syntax: Syntax,
    stored: str,
    places: Sequence[SubfieldSpans],
    field: Field,
    layers: Sequence[SpellingLayer],
) -> Splice:
    """All the subfields anew, each made from the stored one that is most like it."""
    spelled = [(stored[slice(*p.code)], stored[slice(*p.value)]) for p in places]
    old = [(code_of(spelling.read(c, layers)), spelling.read(v, layers)) for c, v in spelled]
    gaps = [stored[a.whole[1] : b.whole[0]] for a, b in pairwise(places)]
    before = stored[: places[0].whole[0]]
    # JSON on one line has a space after each comma if it has one after each colon.
    space = before[len(before.rstrip()) :] or (" " if '": ' in before else "")
    spare = gaps[-1] if gaps else syntax.between_subfields + space
    text = ""
    for index, (code, value) in enumerate(field.subfields):
        like = min(index, len(old) - 1)
        if old[like] != (code, value) and (code, value) in old:
            like = old.index((code, value))
        place = places[like]
        edits = [
            (place.code, spelled[like][0] if code == old[like][0] else code),
            (place.value, respell(spelled[like][1], value, layers)),
        ]
        if index:
            text += gaps[index - 1] if index <= len(gaps) else spare
        text += _edited(stored[: place.whole[1]], edits)[place.whole[0] :]
    return (places[0].whole[0], places[-1].whole[1]), text


def _edited(text: str, edits: list[Splice]) -> str:
    parts, at = [], 0
    for (start, end), new in sorted(edits):
        parts += [text[at:start], new]
        at = end
    return "".join([*parts, text[at:]])
