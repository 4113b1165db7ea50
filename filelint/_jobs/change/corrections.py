"""A heading that a meeting picked or typed, put into the fields that it stands for.

The meeting writes subfields as MarcEdit does: $aReed, Ann,$d1901-1980, with {dollar} for the sign.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple
from unicodedata import category, is_normalized, normalize

from filelint._headings.marc_fields import Definition
from filelint._jobs.stored import one_form
from filelint._lint.finding import Finding
from filelint._lint.rule import AccessPoint
from filelint._lint.splits import words
from filelint._lint.splits.grouping import NUMBERING
from filelint._lint.support.forms import WITH_A, bare, form_pattern, with_form
from filelint._record import DELIMITER, Field

Span = tuple[int, int]
Subfields = list[tuple[str, str]]

_SIGNS = re.compile("[+#♭♯]")
_NUMBER = re.compile(r"\d.*")
_OPENS_SUBFIELD = re.compile(r"[$‡]|ǂ(?=[a-z] )")
_CLOSING = " .,;:/=،؛"
_SUBDIVISIONS = "vxyz"


class UnfitError(Exception):
    """The field cannot hold what was typed. The reason is a clause."""


class Stretch(NamedTuple):
    """The part of a field that a typed text replaces."""

    # form: a name, term or subdivision; words: part of one; heading: all its subfields;
    # caption: what stands before the number of a volume, which is written $vno. #
    sort: str
    span: Span


def words_of(data: str) -> tuple[str, ...]:
    """What the spellings of one form share, as split-heading counts them. C++ is not C."""
    return (*words.written(data), *_SIGNS.findall(data))


def forms_in(field: Field, defined: Definition) -> Iterator[Stretch]:
    """Each part of a heading that may stand in two forms, from the last to the first.

    A body's name comes whole, and then without each of its units in turn.
    """
    if defined.subdivided:
        for code, value, at in reversed(field.spans()):
            if code and code in _SUBDIVISIONS:
                yield Stretch("form", (at - 2, at + len(value)))
    elif defined.tag[0] in "48" and (found := NUMBERING.search(field.data)):
        yield Stretch("caption", (found.start(), found.start() + len(_NUMBER.sub("", found[0]))))
    if found := form_pattern(defined.kind).search(field.data):
        start, end = found.span()
        while end > start:
            yield Stretch("form", (start, end))
            end = field.data.rfind(f"{DELIMITER}b", start, end) * (defined.kind == "corporate")


def stretch_of(finding: Finding) -> Stretch | None:
    """What a meeting may retype. None for a list's line, which is never changed."""
    field, defined = finding.field, finding.defined
    if not (field and defined and finding.tag) or finding.is_reference:
        return None
    if not finding.about:
        return Stretch("heading", (0, len(field.data)))
    (start, end), about = _spot(finding, field), words_of(f"{DELIMITER}a{finding.about}")
    for sort, span in forms_in(field, defined):
        is_there = span[0] <= start <= span[1]
        if sort == "caption" and is_there and finding.forms:
            return Stretch(sort, span)
        is_about = words_of(field.data[slice(*span)]) == about
        if sort == "form" and is_about and (is_there or end < 0):  # else: the indicators
            return Stretch(sort, span)
    for spelled in (finding.about, normalize("NFD", finding.about)):
        at = field.data.find(spelled, max(start - len(spelled) + 1, 0))
        if 0 < at <= start:
            return Stretch("words", (at, at + len(spelled)))
    return None


def _spot(finding: Finding, field: Field) -> Span:
    lead = len(finding.shown) - len(field.data)
    return finding.span[0] - lead, finding.span[1] - lead


def written(subfields: Subfields) -> str:
    return "".join(f"${code}{_escaped(value)}" for code, value in subfields)


def _escaped(text: str) -> str:
    return one_form(text).replace("$", "{dollar}")


def as_written(point: AccessPoint, stretch: Stretch) -> str:
    """The stretch as the meeting is given it to correct."""
    field, data = point.field, point.field.data[slice(*stretch.span)]
    if stretch.sort == "words":
        return _escaped(data)
    if stretch.sort == "caption":
        return f"$v{_escaped(data[2:].lstrip())}#"
    if stretch.sort == "form":
        return written(field._replace(data=bare(data, point.defined, point.code.tables)).subfields)
    return written([each for each in field.subfields if _is_own(each[0], point.defined)])


def codes_for(point: AccessPoint, stretch: Stretch) -> str:
    """The subfields that may be typed there."""
    defined = point.defined
    if stretch.sort != "form":
        own = defined.codes + defined.relator
        return {"heading": own, "caption": "v", "words": ""}[stretch.sort]
    is_subdivision = point.field.data[stretch.span[0] + 1] != "a"
    return _SUBDIVISIONS if is_subdivision else "a" + WITH_A[defined.kind]


def _is_own(code: str, defined: Definition) -> bool:
    return bool(code) and code in defined.codes + defined.relator


def subfields_of(text: str, first: str = "a") -> Subfields:
    """Text before any $ belongs to the subfield `first`."""
    head, *parts = _OPENS_SUBFIELD.split(text.strip())
    subfields = [(first, head)] * bool(head) + [(part[:1], part[1:]) for part in parts]
    return [(code, value.strip().replace("{dollar}", "$")) for code, value in subfields]


def _checked(text: str, old: Subfields, codes: str) -> Subfields:
    """report.js makes the same checks as the meeting types."""
    new = subfields_of(text, old[0][0] if old else "a")
    if not new or not all(value for _, value in new):
        raise UnfitError("what was typed has an empty subfield")
    if len(old) > 1 and not _OPENS_SUBFIELD.search(text):
        raise UnfitError("the heading has several subfields, and was typed without their $ codes")
    for code, _ in new:
        if code not in codes:
            raise UnfitError(f"${code} has no place there (for a dollar sign, type {{dollar}})")
    if "a" in codes and [code for code, _ in new].count("a") != 1:
        raise UnfitError("what was typed must have one $a")
    return new


def retyped(point: AccessPoint, stretch: Stretch, text: str, spot: Span = (0, 0)) -> Field:
    """The field with the text in place of the stretch. Raises UnfitError.

    The field keeps its own closing mark, unless that is the `spot` at fault.
    """
    if any(category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in text):
        raise UnfitError("what was typed holds a control character")
    field = point.field
    text = normalize("NFD" if _is_decomposed(point) else "NFC", text)
    if stretch.sort == "words":
        if not text.strip() or _OPENS_SUBFIELD.search(text):
            raise UnfitError("words within a subfield cannot be left out or given a $ code")
        return field.spliced(*stretch.span, text.strip().replace("{dollar}", "$"))
    if stretch.sort == "caption":
        [(_, caption), *others] = _checked(text, [("v", "#")], "v")
        if others or not caption.endswith("#"):
            raise UnfitError("a style of numbering must end with #, which stands for the number")
        return field.spliced(*stretch.span, f"{DELIMITER}v{caption[:-1]}")
    old = field._replace(data=field.data[slice(*stretch.span)]).subfields
    old = [each for each in old if stretch.sort == "form" or _is_own(each[0], point.defined)]
    new = _checked(text, old, codes_for(point, stretch))
    if stretch.sort == "form":
        return with_form(point, stretch.span, Field.of("", "", new).data)
    return _with_heading(point, new, spot)


def corrected(finding: Finding, point: AccessPoint, text: str) -> Field:
    """The field of a finding, as the meeting typed it. Raises UnfitError."""
    if not (stretch := stretch_of(finding)):
        raise UnfitError("the words at issue could not be found in it")
    return retyped(point, stretch, text, _spot(finding, point.field))


def _is_decomposed(point: AccessPoint) -> bool:
    """Are accents stored apart from their letters, in this field or else in its record?"""
    for text in (point.field.data, "".join(field.data for field in point.record.fields)):
        if is_normalized("NFC", text) != is_normalized("NFD", text):
            return is_normalized("NFD", text)
    return False


def _with_heading(point: AccessPoint, new: Subfields, spot: Span) -> Field:
    """Links, identifiers and the like stay in their places, and what is unchanged as it was."""
    field = point.field
    spans, subfields = field.spans(), [[each] for each in field.subfields]
    own = [number for number, span in enumerate(spans) if _is_own(span[0], point.defined)]
    if not own:
        links = sum(code == "6" for code, *_ in spans[:1])
        subfields.insert(links, new)
    else:
        new[-1] = new[-1][0], _closed(new[-1][1], spans[own[-1]], spot, point)
        while len(own) > 1 and len(new) > 1 and _same(spans[own[-1]][:2], new[-1]):
            own, new = own[:-1], new[:-1]
        for turn, number in enumerate(own):
            taken = new[turn:] if number == own[-1] else new[turn : turn + 1]
            if len(taken) != 1 or not _same(spans[number][:2], taken[0]):
                subfields[number] = taken
    data = Field.of("", "", [each for group in subfields for each in group]).data
    return field._replace(data=field.data.partition(DELIMITER)[0] + data)


def _same(old: tuple[str, str], new: tuple[str, str]) -> bool:
    return old[0] == new[0] and one_form(old[1]) == one_form(new[1])


def _closed(typed: str, last: tuple[str, str, int], spot: Span, point: AccessPoint) -> str:
    """One heading ends with a period in one record, and with a slash before $c in another."""
    _, value, at = last
    opening = bare(value, point.defined, point.code.tables)
    is_at_fault = at + len(value.rstrip(_CLOSING)) <= spot[0] <= at + len(value)
    if is_at_fault or not opening:
        return typed
    closing, typed = value[len(opening) :], bare(typed, point.defined, point.code.tables)
    return typed + (closing.lstrip(".") if typed.endswith((".", "?", "!", "-")) else closing)
