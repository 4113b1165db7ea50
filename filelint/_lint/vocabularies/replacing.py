"""Putting a vocabulary's heading into a field."""

import re
from itertools import pairwise

from filelint._errors import FilelintError
from filelint._headings.authority_entry import AuthorityHeading
from filelint._headings.heading import PERSONS
from filelint._headings.typed.from_text import field_of, kind_among
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint
from filelint._lint.support.forms import with_form
from filelint._lint.support.terms import DASH, key_of
from filelint._lint.vocabularies.uses import PLACE, SUBDIVISION, Span, TermUse, elements_of
from filelint._record import DELIMITER, Field, Row

# The tag of a field and that of a heading that it may take, besides those that end alike.
_ALSO_TAKES = {("55", "50"), ("10", "51"), ("40", "30")}
_TERMS = ("48", "50", "51", "55")  # endings of the tags whose heading is all in $a
_OTHER_SCRIPT = re.compile("[\u0370-\u1cff\u3040-\ud7ff]")
_QUALIFIED = re.compile(r"(.+?) \(([^()]+)\)")


def with_heading(
    point: AccessPoint, use: TermUse, span: Span, heading: AuthorityHeading
) -> Field | None:
    """Return the field with this heading for one part, or None if a person must code it."""
    if use.part in (SUBDIVISION, PLACE):
        text = _subdivision(heading, use, point)
        code = point.field.data[span[0] + 1]
        proposed = with_form(point, span, DELIMITER + code + text) if text else None
    else:
        proposed = _with_opening(point, span, heading)
    if not proposed or _repeats_element(point._replace(field=proposed)):
        return None
    # A heading that is all in another script cannot have just one part romanized.
    is_romanized = _OTHER_SCRIPT.search(point.field.data[slice(*span)]) and heading.text.isascii()
    return None if is_romanized and _OTHER_SCRIPT.search(proposed.data) else proposed


def is_coded_by_guess(heading: AuthorityHeading, use: TermUse, point: AccessPoint) -> bool:
    """Text alone does not show the subfields of a name, or the codes of subdivisions."""
    is_name = use.part not in (SUBDIVISION, PLACE) and point.defined.tag[1:] not in _TERMS
    return not heading.data and (is_name or DASH in heading.text.removeprefix(DASH))


def _subdivision(heading: AuthorityHeading, use: TermUse, point: AccessPoint) -> str:
    """A place within another is entered after it, without that place as its qualifier."""
    text = heading.text.removeprefix(DASH)
    if DASH in text or heading.tag[1:] not in ("", "51", "80", "81", "82", "85"):
        return ""
    if use.part != PLACE or heading.text.startswith(DASH):
        return text
    qualified = _QUALIFIED.fullmatch(text)
    if use.more:
        return qualified[1] if qualified and key_of(qualified[2]) == key_of(use.more) else ""
    words = vocabulary(point.code.tables)
    is_local = qualified and any(map(words.is_place, re.split("[,:]", qualified[2])))
    return "" if is_local else text


def _with_opening(point: AccessPoint, span: Span, heading: AuthorityHeading) -> Field | None:
    defined, ending = point.defined, heading.tag[1:]
    is_same_sort = ending in ("", defined.tag[1:]) or (defined.tag[1:], ending) in _ALSO_TAKES
    if point.typed and ending != "XX":
        return with_form(point, span, f"{DELIMITER}a{heading.text}")
    coded = Field(heading.tag, heading.indicators, heading.data)
    if is_same_sort and not heading.data:
        coded = _coded(heading.text, point)
    codes = {code for code, _ in coded.subfields}
    if not (is_same_sort and codes and codes <= set(defined.codes)):
        return None
    indicators = list(point.field.indicators.ljust(2))
    if defined.kind in ("surname", "corporate", "meeting"):
        indicators[0] = "1" if ending == "51" else coded.indicators[:1] or " "
    elif defined.count_indicator is not None:
        indicators[defined.count_indicator] = heading.indicators[1:].strip() or "0"
    return with_form(point, span, coded.data)._replace(indicators="".join(indicators))


def _coded(text: str, point: AccessPoint) -> Field:
    """Return a heading that has only its text as subfields, in the manner of the field."""
    is_term = point.defined.tag[1:] in _TERMS
    if is_term and DASH not in text:
        return Field("", "", f"{DELIMITER}a{text}")
    kind = "topic" if is_term else "uniform-title" if point.kind == "title" else point.kind
    if kind in PERSONS:
        kind = kind_among(text, PERSONS, point.code.tables)
    try:
        field = field_of(Row(text, kind=kind, role="subject"), point.code.tables)[0]
    except FilelintError:
        return Field("", "", "")
    # Text does not show a form subdivision, so one that the field already has keeps its code.
    old = {key_of(each.text): each.code for each in elements_of(point)[1:]}
    subfields = [
        (old.get(key_of(value), code) if code in "vxyz" else code, value)
        for code, value in field.subfields
    ]
    return Field.of("", field.indicators, subfields)


def _repeats_element(point: AccessPoint) -> bool:
    keys = [key_of(element.text) for element in elements_of(point)]
    return any(one == other for one, other in pairwise(keys))
