"""A heading that was typed in a review, put into the field of its finding.

Subfields are typed as in MarcEdit: $aReed, Ann,$d1901-1980, with {dollar} for the sign.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from unicodedata import category, normalize

from filelint._headings.marc_fields import Definition
from filelint._jobs.change.changes import UnfitError
from filelint._jobs.change.elements import SUBDIVISIONS, Part
from filelint._jobs.change.rewriting import normal_form, replaced, with_parts
from filelint._lint.finding import Finding
from filelint._lint.rule import AccessPoint
from filelint._lint.spelling import words
from filelint._lint.splits.grouping import NUMBERING
from filelint._lint.support.forms import WITH_A, bare, form_pattern, one_form
from filelint._record import DELIMITER, Field
from filelint._text.message import Template

Span = tuple[int, int]
Subfields = list[tuple[str, str]]

_SIGNS = re.compile("[+#♭♯]")
_NUMBER = re.compile(r"\d.*")
_OPENS_SUBFIELD = re.compile(r"[$‡]|ǂ(?=[a-z] )")
_CLOSING = " .,;:/=،؛"


_CONTROL_CHARACTER = Template("typed-control-character", "what was typed has a control character")
_EMPTY_SUBFIELD = Template("typed-empty-subfield", "what was typed has an empty subfield")
_NO_CODES = Template(
    "typed-without-codes", "the heading has several subfields, and was typed without their $ codes"
)
_STRAY_CODE = Template(
    "typed-stray-code", "${code} has no place there (for a dollar sign, type {{dollar}})"
)
_NOT_ONE_A = Template("typed-not-one-a", "what was typed must have one $a")
_WORDS_ONLY = Template(
    "typed-words-only", "words within a subfield cannot be left out or given a $ code"
)
_NO_NUMBER_SIGN = Template(
    "typed-no-number-sign", "a style of numbering must end with #, which stands for the number"
)
_NOT_FOUND = Template("typed-words-not-found", "the words at issue could not be found in the field")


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
            if code and code in SUBDIVISIONS:
                yield Stretch("form", (at - 2, at + len(value)))
    elif defined.tag[0] in "48" and (found := NUMBERING.search(field.data)):
        yield Stretch("caption", (found.start(), found.start() + len(_NUMBER.sub("", found[0]))))
    if found := form_pattern(defined.kind).search(field.data):
        start, end = found.span()
        while end > start:
            yield Stretch("form", (start, end))
            end = (
                field.data.rfind(f"{DELIMITER}b", start, end) if defined.kind == "corporate" else 0
            )


def stretch_of(finding: Finding) -> Stretch | None:
    """Return what may be retyped; None for a list's line, which is never changed."""
    field, defined = finding.field, finding.defined
    if not (field and defined and finding.tag) or finding.is_reference:
        return None
    whole = Stretch("heading", (0, len(field.data)))
    if not finding.about:
        return whole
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
    # Where a field has no heading, `about` only names the fault.
    return None if finding.heading else whole


def _spot(finding: Finding, field: Field) -> Span:
    lead = len(finding.shown) - len(field.data)
    return finding.span[0] - lead, finding.span[1] - lead


def written(subfields: Subfields) -> str:
    return "".join(f"${code}{_escaped(value)}" for code, value in subfields)


def _escaped(text: str) -> str:
    return one_form(text).replace("$", "{dollar}")


def as_written(point: AccessPoint, stretch: Stretch) -> str:
    """Return the stretch as a reviewer is given it to correct."""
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
    return SUBDIVISIONS if is_subdivision else "a" + WITH_A[defined.kind]


def _is_own(code: str, defined: Definition) -> bool:
    return bool(code) and code in defined.codes + defined.relator


def subfields_of(text: str, first: str = "a") -> Subfields:
    """Text before any $ belongs to the subfield `first`."""
    head, *parts = _OPENS_SUBFIELD.split(text.strip())
    subfields = [(part[:1], part[1:]) for part in parts]
    if head:
        subfields.insert(0, (first, head))
    return [(code, value.strip().replace("{dollar}", "$")) for code, value in subfields]


def typed_parts(text: str, old: Sequence[Part], codes: str) -> list[Part]:
    """Return what was typed in place of `old`. decisions.js makes the same checks as one types."""
    _refuse_control_characters(text)
    new = [Part(*each) for each in subfields_of(text, old[0].code if old else "a")]
    if not new or not all(part.value for part in new):
        raise UnfitError(_EMPTY_SUBFIELD())
    if len(old) > 1 and not _OPENS_SUBFIELD.search(text):
        raise UnfitError(_NO_CODES())
    for part in new:
        if part.code not in codes:
            raise UnfitError(_STRAY_CODE(code=part.code))
    if "a" in codes and [part.code for part in new].count("a") != 1:
        raise UnfitError(_NOT_ONE_A())
    return new


def _refuse_control_characters(text: str) -> None:
    if any(category(letter) in ("Cc", "Cs", "Zl", "Zp") for letter in text):
        raise UnfitError(_CONTROL_CHARACTER())


def corrected(finding: Finding, point: AccessPoint, text: str, decomposed: bool = False) -> Field:
    """Return the field of a finding with what was typed for it. Raises UnfitError."""
    if not (stretch := stretch_of(finding)):
        raise UnfitError(_NOT_FOUND())
    field, (start, end) = point.field, stretch.span
    text = normalize(normal_form(point, decomposed), text)
    if stretch.sort == "caption":
        return with_caption(field, stretch.span, text)
    if stretch.sort == "words":
        _refuse_control_characters(text)
        if not text.strip() or _OPENS_SUBFIELD.search(text):
            raise UnfitError(_WORDS_ONLY())
        return field.spliced(start, end, text.strip().replace("{dollar}", "$"))
    old = [
        Part(code, value, place)
        for place, (code, value, at) in enumerate(field.spans())
        if start < at <= end and _is_own(code, point.defined)
    ]
    new = typed_parts(text, old, codes_for(point, stretch))
    if stretch.sort == "form":
        return replaced(point, old, new)
    if not old:  # The field had no heading. It goes first, but after a link.
        at = len(field.first("6")) + 2 if field.data.startswith(f"{DELIMITER}6") else 0
        return field.spliced(at, at, Field.of("", "", [part[:2] for part in new]).data)
    last = _closed(new[-1].value, field.spans()[old[-1].place], _spot(finding, field), point)
    return with_parts(field, old, [*new[:-1], new[-1]._replace(value=last)])


def with_caption(field: Field, span: Span, text: str) -> Field:
    """Return a series with a style of numbering, such as "$vno. #". Raises UnfitError."""
    caption, *others = typed_parts(text, [Part("v", "#")], "v")
    if others or not caption.value.endswith("#"):
        raise UnfitError(_NO_NUMBER_SIGN())
    return field.spliced(*span, f"{DELIMITER}v{caption.value[:-1]}")


def _closed(typed: str, last: tuple[str, str, int], spot: Span, point: AccessPoint) -> str:
    """The field keeps its own closing mark, unless that mark is the `spot` at fault.

    One heading ends with a period in one record, and with a slash before $c in another.
    """
    _, value, at = last
    opening = bare(value, point.defined, point.code.tables)
    is_at_fault = at + len(value.rstrip(_CLOSING)) <= spot[0] <= at + len(value)
    if is_at_fault or not opening:
        return typed
    closing, typed = value[len(opening) :], bare(typed, point.defined, point.code.tables)
    return typed + (closing.lstrip(".") if typed.endswith((".", "?", "!", "-")) else closing)
