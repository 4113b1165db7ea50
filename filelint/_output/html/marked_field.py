"""A field or typed heading as HTML, with one spot in it marked.

A report has thousands, so the pieces are plain strings. All text passes through `escape`.
"""

import re
import unicodedata
from collections.abc import Iterator
from html import escape

from markupsafe import Markup

from filelint._lint.finding import Finding
from filelint._output.html.page import RIGHT_TO_LEFT, clipped, readable
from filelint._record import DELIMITER, Field
from filelint._text.offsets import shared_length

Span = tuple[int, int]

_CONTEXT = 90  # characters shown on each side of the spot, and at each end of a long one
_BREAKS = " " + DELIMITER
_LOOSE = re.compile("(?<![^ ])(?=[\u0300-\u036f])")


def as_found(finding: Finding) -> Markup:
    """Return the heading, with its fault marked."""
    # If the fault is in the coding and there is no suggestion, the two forms differ in their tags.
    is_tag = finding.tag and finding.forms and not finding.proposed and finding.span == (4, 6)
    return _marked(_text(finding.shown, finding.field), (0, 3) if is_tag else finding.span, "mark")


def as_suggested(finding: Finding) -> Markup:
    """Return the suggestion, with the words or the indicator that it changes marked."""
    return _marked(*_change(finding), "ins")


def before_and_after(before: Field | None, after: Field | None) -> tuple[Markup, Markup]:
    """Return a changed field twice, with the difference marked. A missing field is empty.

    Nothing is cut short, since that would look like a part of the change.
    """
    old, new = (_text(str(field), field) if field else "" for field in (before, after))
    if not (old and new):
        old_span = new_span = (0, 0)
    elif old.split() == new.split():  # Only a gap changes, so a marked word would mislead.
        old_span, new_span = _whole_gap(new, old), _whole_gap(old, new)
    else:
        old_span, new_span = _differing(new, old)[1], _differing(old, new)[1]
    whole = len(old + new)
    return (
        _marked(old, old_span, "mark", whole) if old else Markup(),
        _marked(new, new_span, "ins", whole) if new else Markup(),
    )


def as_changed(finding: Finding) -> Markup:
    """Return only the changed words with one word on each side, or the tag and indicators."""
    new, (start, end) = _change(finding)
    if end <= (first := new.find(DELIMITER)):
        return _marked(new[:first].rstrip(), (start, end), "ins")
    start -= new[start - 1 : start] == DELIMITER
    before = "" if new[start : start + 1] == DELIMITER else new[:start].rpartition(DELIMITER)[2]
    if DELIMITER in new[:start]:
        before = before[1:]  # the subfield's code
    after = new[end:].partition(DELIMITER)[0]
    before = ("…" if before.split()[1:] else "") + " ".join(before.split(" ")[-2:])
    after = " ".join(after.split(" ")[:2]) + ("…" if after.split()[1:] else "")
    words = _exposed(clipped(new[start:end].replace(DELIMITER, " $").strip()))
    left, right = escape(readable(_close(before))), escape(readable(clipped(after, _CONTEXT)))
    return Markup(f"<bdi>{left}<ins>{escape(words)}</ins>{right}</bdi>")


def as_rivals(finding: Finding) -> tuple[Markup, Markup]:
    """Return its own form and the rival, each with the words in which they differ marked."""
    own, rival = (form.text.replace(DELIMITER, "\ufffd") for form in finding.forms)
    one, other = (
        Markup(f"<bdi>{_spotted(text, *span, 'mark', False)}</bdi>")
        for text, span in (_differing(rival, own), _differing(own, rival))
    )
    return one, other


def _change(finding: Finding) -> tuple[str, Span]:
    new = _text(finding.suggestion or "", finding.proposed)
    return _differing(_text(finding.shown, finding.field), new)


def _exact_span(old: str, new: str) -> Span:
    start = shared_length(old, new)
    return start, len(new) - shared_length(old[start:][::-1], new[start:][::-1])


def _whole_gap(old: str, new: str) -> Span:
    """One marked space looks like the mark for a missing one, so the spaces before it are added."""
    start, end = _exact_span(old, new)
    return len(new[:start].rstrip(" ")), end


def _differing(old: str, new: str) -> tuple[str, Span]:
    start, end = _exact_span(old, new)
    if end > new.find(DELIMITER):  # Whole words are easier to see than a letter or a gap.
        start = max(new.rfind(mark, 0, start) for mark in _BREAKS) + 1
        start += new[start - 1 : start] == DELIMITER and old[: start + 1] == new[: start + 1]
        end = min((new + _BREAKS).find(mark, end) for mark in _BREAKS)
        if new[start:end].count(")") > new[start:end].count("(") and new[end - 1] == ")":
            end -= old.endswith(new[end - 1 :])
    return new, (start, end)


def _text(shown: str, field: Field | None) -> str:
    """A field gets its delimiters back, so that a dollar sign in its text opens no subfield."""
    if field and shown == str(field):
        return shown[: len(shown) - len(field.data)] + field.data
    return shown.replace(DELIMITER, "\ufffd")


def _marked(text: str, span: Span, tag: str, context: int = _CONTEXT) -> Markup:
    start, end = span
    while end < len(text) and unicodedata.combining(text[end]):
        end += 1
    while 0 < start < min(end, len(text)) and unicodedata.combining(text[start]):
        start -= 1
    stretches = list(_stretches(text))
    # Each subfield has its own direction, and the coding between them runs left to right.
    parts = []
    for at, stretch, is_coding in stretches:
        spotted = _spotted(stretch, start - at, end - at, tag, is_coding, context)
        parts.append(f"<i>{spotted}</i>" if is_coding else f"<bdi>{spotted}</bdi>")
    if turn := _turn(stretches):
        parts[turn:] = ['<span dir="rtl">', *parts[turn:], "</span>"]
    return Markup("".join(parts))


def _turn(stretches: list[tuple[int, str, bool]]) -> int:
    """Return the stretch from which the subfields run right to left; 0 if they do not."""
    for number, (_, text, is_coding) in enumerate(stretches):
        if not is_coding and (letter := next(filter(str.isalpha, text), "")):
            return max(number - 1, 0) if RIGHT_TO_LEFT.match(letter) else 0
    return 0


def _stretches(text: str) -> Iterator[tuple[int, str, bool]]:
    """Where each stretch begins, its text, and whether it is coding: a tag, $a, or a link in $6."""
    head, *subfields = text.split(DELIMITER)
    yield 0, head, bool(subfields)
    at = len(head)
    for subfield in subfields:
        yield at, f"${subfield[:1]}", True
        yield at + 2, subfield[1:], subfield[:1].isdigit()
        at += len(subfield) + 1


def _spotted(
    text: str, start: int, end: int, tag: str, is_coding: bool, context: int = _CONTEXT
) -> str:
    """One stretch. A spot of no length, where something is missing, is marked in the text alone."""
    is_gap = start == end and not is_coding and 0 < start <= len(text)
    start, end = max(start, 0), min(end, len(text))
    if start >= end and not is_gap:
        return escape(readable(clipped(text, context)))
    spot = text[start:end]
    if len(spot) > 2 * context:
        spot = spot[:context] + _close(spot, context)
    left, right = readable(_close(text[:start], context)), readable(clipped(text[end:], context))
    return f"{escape(left)}<{tag}>{escape(_exposed(spot))}</{tag}>{escape(right)}"


def _close(text: str, context: int = _CONTEXT) -> str:
    """Return the end of a text, from the start of a word if one is near."""
    if len(text) <= context:
        return text
    space = text.find(" ", -context - 1, -context // 3)
    return "…" + (text[space + 1 :] if space >= 0 else text[-context:])


def _exposed(spot: str) -> str:
    """Spell out what cannot be seen, and put a dotted circle under a loose diacritic."""
    spot = _LOOSE.sub("\u25cc", spot)
    return "".join(c if c.isprintable() else f"<U+{ord(c):04X}>" for c in spot)
