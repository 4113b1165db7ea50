"""Typos of the keyboard, described by patterns: finding them in a heading, and correcting them."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Literal, NamedTuple

from filelint._lint.rule import AccessPoint, FixSafety, Problem, Severity
from filelint._lint.support.counts import GARBLED
from filelint._record import Field
from filelint._text.accents import composed
from filelint._text.characters import character_name
from filelint._text.message import Template
from filelint._text.offsets import stored_offsets

LETTER = r"[^\W\d_]"
# A letter's last character: some diacritics have no composed form.
LETTER_END = r"(?:[^\W\d_]|[\u0300-\u036f\ufe20-\ufe2f])"
RIGHT_TO_LEFT = (
    r"[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\U00010800-\U00010fff\U0001e800-\U0001efff]"
)

# Patterns are compiled when first needed: a sound file needs few of them.
_compiled = cache(re.compile)


class TextEdit(NamedTuple):
    """New text for a stretch of a field's data."""

    start: int
    end: int
    text: str

    @property
    def span(self) -> tuple[int, int]:
        return self.start, self.end


class ComposedSubfield(NamedTuple):
    """One subfield of a heading, composed, so that both spellings of an accent read alike."""

    point: AccessPoint
    code: str
    text: str
    value: str  # as stored
    start: int  # in the field's data
    opens: bool  # it is the heading's first

    @property
    def is_transcribed(self) -> bool:
        """A title page may be punctuated in any way; a heading that a cataloger makes may not."""
        return self.point.defined.kind == "title" or self.code in "tp"

    @property
    def ends_field(self) -> bool:
        return self.start + len(self.value) == len(self.point.field.data)

    def stored(self, span: tuple[int, int]) -> tuple[int, int]:
        """Where a stretch of `text` lies in the field's data."""
        offsets = stored_offsets(self.value)
        return self.start + offsets[span[0]], self.start + offsets[span[1]]


class Typo(NamedTuple):
    pattern: str
    # Each may use {found}, the text that matched; {name}, the name of its first character; and
    # {word}, the nearest word.
    diagnosis: Template
    remedy: Template
    # What should stand in its place. A function that returns the text as it is clears it of fault.
    right: str | Callable[[re.Match[str]], str] | None = None
    fix: FixSafety | None = None
    where: Callable[[ComposedSubfield], object] = lambda _: True
    severity: Severity = "warning"
    in_general: Template | None = None


def subfields_of(point: AccessPoint) -> list[ComposedSubfield]:
    return [
        ComposedSubfield(point, code, composed(value), value, start, not number)
        for number, (code, value, start) in enumerate(point.spans())
    ]


def problems_of(point: AccessPoint, typos: Iterable[Typo]) -> Iterator[Problem]:
    """One problem for each kind of typo, marked where it first occurs and corrected everywhere.

    Where two kinds match the same characters, the earlier in `typos` has them.
    """
    subfields = subfields_of(point)
    taken: set[int] = set()
    pattern, matching = "", subfields
    for typo in typos:
        if typo.pattern != pattern:  # Typos that follow each other often share one.
            pattern, search = typo.pattern, _compiled(typo.pattern).search
            matching = [subfield for subfield in subfields if search(subfield.text)]
        if not matching:
            continue
        edits, first = [], None
        for subfield in filter(typo.where, matching):
            for found, right in _matches(typo, subfield):
                start, end = subfield.stored(found.span())
                if taken.isdisjoint(range(start, end)):
                    taken.update(range(start, end))
                    edits.append(TextEdit(start, end, right))
                    first = first or found
        if first:
            name = character_name(first[0][0])
            values = {"found": first[0].strip(), "name": name, "word": _nearest_word(first)}
            proposed = None if typo.right is None else edited(point, edits)
            # In text that was decoded wrongly, a space or a mark may be half of a letter.
            is_garbled = any(GARBLED.search(subfield.text) for subfield in subfields)
            fix = "unsafe" if typo.fix and is_garbled else typo.fix
            yield Problem(
                typo.severity,
                typo.diagnosis(**values),
                typo.remedy(**values),
                edits[0].span,
                proposed,
                fix,
                in_general=typo.in_general() if typo.in_general else None,
            )


def _nearest_word(found: re.Match[str]) -> str:
    before, after = found.string[: found.start()].split(), found.string[found.end() :].split()
    return "".join(before[-1:] or after[:1])


def _matches(typo: Typo, subfield: ComposedSubfield) -> Iterator[tuple[re.Match[str], str]]:
    for found in re.finditer(typo.pattern, subfield.text):
        right = typo.right(found) if callable(typo.right) else found.expand(typo.right or "")
        if right != found[0]:
            yield found, right


def edited(point: AccessPoint, edits: Sequence[TextEdit]) -> Field:
    """The field with these edits, which are in order. New text is spelled as the field's is."""
    data = point.field.data
    form: Literal["NFC", "NFD"] = "NFC" if unicodedata.is_normalized("NFC", data) else "NFD"
    edits = [edit._replace(text=unicodedata.normalize(form, edit.text)) for edit in edits]
    parts, done = [], 0
    for start, end, text in edits:
        parts += [data[done:start], text]
        done = end
    indicators = _recounted(point, edits)
    return point.field._replace(indicators=indicators, data="".join(parts) + data[done:])


def _recounted(point: AccessPoint, edits: Sequence[TextEdit]) -> str:
    """The indicators, with the nonfiling indicator adjusted to reach the same word."""
    indicators, which = point.field.indicators, point.defined.count_indicator
    title = next((span for span in point.field.spans() if span[0] == "a"), None)
    if which is None or title is None or not "1" <= indicators[which : which + 1] <= "9":
        return indicators
    _, value, begins = title
    count = int(indicators[which])
    if value[count - 1 : count].isalnum() or not value[count : count + 1].isalnum():
        return indicators
    skipped = [edit for edit in edits if begins <= edit.start < edit.end <= begins + count]
    count += sum(len(text) - (end - start) for start, end, text in skipped)
    return indicators[:which] + str(min(count, 9)) + indicators[which + 1 :]


def noted_in_minor_subfields(*typos: Typo) -> tuple[Typo, ...]:
    """These typos, each only a note in a subfield that seldom decides the entry's place."""
    return tuple(each for typo in typos for each in _in_two_severities(typo))


def _in_two_severities(typo: Typo) -> tuple[Typo, Typo]:
    def decides(subfield: ComposedSubfield) -> object:
        return (subfield.code in "anpt" or is_constructed(subfield)) and typo.where(subfield)

    return typo._replace(where=decides), typo._replace(severity="note")


def unsafe_where(doubt: Callable[[ComposedSubfield], object], typo: Typo) -> tuple[Typo, ...]:
    """The typo, with its fix made unsafe in a subfield that gives cause for doubt."""
    if typo.fix != "safe":
        return (typo,)

    def is_doubtful(subfield: ComposedSubfield) -> object:
        return doubt(subfield) and typo.where(subfield)

    return typo._replace(fix="unsafe", where=is_doubtful), typo


def is_constructed(subfield: ComposedSubfield) -> bool:
    """Is this part of a heading made by a cataloger, and so punctuated by rule?"""
    numbering = subfield.code == "v" and not subfield.point.defined.subdivided
    return not (subfield.is_transcribed or numbering)


def is_constructed_left_to_right(subfield: ComposedSubfield) -> bool:
    """In right-to-left text a mark is often stored out of place so that it will look right."""
    return is_constructed(subfield) and not re.search(RIGHT_TO_LEFT, subfield.text)
