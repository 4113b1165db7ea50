"""The punctuation around the subfields of a new heading, in the style of the field that gets it."""

from collections.abc import Sequence
from itertools import pairwise

from filelint._headings.marc_fields import Definition, definition
from filelint._jobs.change.elements import Part, parts_of
from filelint._lint.rule import AccessPoint
from filelint._lint.support.authorities import is_controlled, vocabulary_of_field
from filelint._lint.support.forms import bare, closed_like

_PUNCTUATION_OMITTED = ("c", "n")  # Leader/18
# After these, a missing mark tells nothing of the field's style.
_HIDES_A_MARK = (".", ")", "-", "?", "!", "]", '"')


def joined(new: Sequence[Part], old: Sequence[Part], point: AccessPoint) -> list[Part]:
    """Return the subfields with the marks between them, or without where the field has none."""
    had_mark = {following.code: _has_mark(part.value, point) for part, following in pairwise(old)}
    parts = []
    for part, following in pairwise(new):
        value, mark = part.value, _mark_before(following, point.defined)
        if (is_marked := had_mark.get(following.code)) is None:
            is_marked = _is_punctuated(point)
        if mark and not is_marked:
            value = bare(value, point.defined, point.code.tables)
        elif mark and _has_mark(value, point) is False:
            value += mark
        parts.append(part._replace(value=value))
    return [*parts, new[-1]]


def _has_mark(value: str, point: AccessPoint) -> bool | None:
    """Does a mark close this subfield? After an abbreviation or an open date, nobody can tell."""
    value = value.rstrip()
    if value != bare(value, point.defined, point.code.tables):
        return True
    return False if value[-1:].isalnum() or value.endswith(")") else None


def closed(new: str, old: Part, point: AccessPoint) -> str:
    """Return the last of the new subfields, with the marks that lead to the rest of the field."""
    rest = [Part(*subfield) for subfield in point.field.subfields[old.place + 1 :]]
    own = point.defined.codes + point.defined.relator
    following = next((part for part in rest if part.code and part.code in own), None)
    hidden = ""
    if old.value.rstrip().endswith(_HIDES_A_MARK) and old.value.rstrip()[-1] != new[-1]:
        if following:
            hidden = _mark_before(following, point.defined) if _is_punctuated(point) else ""
        elif _ends_with_period(point, old):
            hidden = "."
    ending = old.value.rstrip()
    is_same_word = ending.rstrip(".").split()[-1:] == new.rstrip(".").split()[-1:]
    # A period before a subdivision belongs to an abbreviation, and goes with its word.
    if following and following.is_subdivision and point.defined.subdivided and not is_same_word:
        ending = ending.rstrip(".")
    was, becomes = (bare(each, point.defined, point.code.tables) for each in (ending, new))
    if was[-1:] == becomes[-1:] and was.endswith((")", "-")):
        return becomes + ending[len(was) :]
    return closed_like(ending, new, following.code if following else "", point, hidden)


def _mark_before(part: Part, defined: Definition) -> str:
    """Return the comma or period that comes before this subfield, where the rules are plain."""
    if part.code == defined.relator:
        return ","
    if defined.kind in ("topic", "place") or part.value.startswith(("(", "[")):
        return ""
    if part.code in "mr" or (defined.kind == "surname" and part.code in "cd"):
        return ","
    is_unit = (defined.kind, part.code) in (("corporate", "b"), ("meeting", "e"))
    return "." if is_unit or part.code in "fklst" else ""


def _is_punctuated(point: AccessPoint) -> bool:
    """Some records that omit punctuation still have it inside their headings."""
    own = point.defined.codes + point.defined.relator
    parts = [Part(code, value) for code, value in point.field.subfields if code and code in own]
    for part, following in pairwise(parts):
        has_mark = _has_mark(part.value, point)
        if has_mark is not None and _mark_before(following, point.defined):
            return has_mark
    return point.record.leader[18:19] not in _PUNCTUATION_OMITTED


def _ends_with_period(point: AccessPoint, old: Part) -> bool:
    """Would the field end with a period after a plain word? The record's like fields tell best."""
    if point.record.is_authority:
        return False
    field, is_subject = point.field, point.defined.subdivided
    vocabulary = vocabulary_of_field(field, is_subject)
    for other in point.record.fields:
        defined = definition(other.tag)
        if not defined or not is_controlled(defined) or defined.subdivided != is_subject:
            continue
        parts = parts_of(other, defined)
        if parts and vocabulary_of_field(other, is_subject) == vocabulary:
            last = parts[-1].value.rstrip()
            if last[-1:].isalnum():
                return False
            if last == bare(last, defined, point.code.tables) + ".":
                return True
    is_usual = vocabulary in ("", "fast") or old.value.rstrip().endswith(".")
    return is_usual and point.record.leader[18:19] not in _PUNCTUATION_OMITTED
