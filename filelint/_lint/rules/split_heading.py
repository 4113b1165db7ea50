"""split-heading: one heading, entered across the catalog in forms that file apart."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.marc_fields import Definition, definition, heading_text
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Form, Problem, Severity
from filelint._lint.splits import messages
from filelint._lint.splits.coding import (
    coded_as,
    coding_splits,
    indicator_for,
    link_splits,
    numbering_styles,
    total,
)
from filelint._lint.splits.grouping import NUMBERING, groups_of
from filelint._lint.splits.persons import date_splits, spelling_splits
from filelint._lint.splits.spacing import spacing_splits
from filelint._lint.splits.typos import typo_splits
from filelint._lint.splits.variants import Split, data_of, group_of, sorted_into, source_of
from filelint._lint.splits.words import written
from filelint._lint.support.authorities import family_of, is_authority_heading, is_controlled
from filelint._lint.support.forms import form_pattern, one_form, with_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._text.message import Message
from filelint._text.sentences import in_sequence

# Their remedies do not ask for a choice between the two forms, so a tie needs no comment.
_NOT_DECIDED_BY_COUNT = ("open", "undated", "together", "unlike", "namesakes")


class _Rivalry(NamedTuple):
    """A split, with no more than its wording needs."""

    severity: Severity
    kind: str
    word: str
    own: Form
    rival: Form
    field: Field  # the rival's tag, indicators and subfields
    codings: tuple[str, str]
    is_established: bool


def _judge(usages: Sequence[Usage], code: Code, _: object) -> Iterator[tuple[Usage, Wording]]:
    if group_of(usages[0]) == "numbering":
        for style, usual in numbering_styles(usages, code):
            caption = data_of(max(usual, key=lambda usage: usage.count))
            wording = partial(_numbering_problem, total(style), caption, total(usual))
            yield from ((usage, wording) for usage in style)
        return
    for split in _splits(usages, code):
        rivalry = _rivalry(split)
        for usage in split.worse.usages:
            yield usage, partial(_problem, rivalry, data_of(usage))


def _splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    group = group_of(usages[0])
    # Most groups hold one form, which differs only in its tag or its closing punctuation.
    is_varied = len({data_of(usage).rstrip(" .,;") for usage in usages}) > 1
    if group == "initials":
        yield from typo_splits(usages, code) if is_varied else ()
        yield from coding_splits([u for u in usages if source_of(u) == "parent"], code)
    elif group == "life":
        yield from spelling_splits(usages, code) if is_varied else ()
    elif group == "link":
        yield from link_splits(usages, code) if is_varied else ()
    else:
        for family, same in sorted_into(usages, _family).items() if is_varied else ():
            yield from spacing_splits(same, code)
            if family == "00":
                yield from date_splits([u for u in same if group_of(u) == "letters"], code)
        yield from coding_splits([u for u in usages if group_of(u) == "letters"], code)


def _family(usage: Usage) -> str:
    """What sort of thing a typed heading names is only a guess."""
    family = family_of(usage.tag)
    return "" if source_of(usage) == "typed" and family != "00" else family


def _rivalry(split: Split) -> _Rivalry:
    worse, better, severity, kind, word, _ = split
    return _Rivalry(
        severity,
        kind,
        word,
        Form(worse.text, worse.count),
        Form(better.text, better.count),
        Field(better.chief.tag, better.detail.indicators, better.detail.data),
        (coded_as(worse.chief), coded_as(better.chief)),
        better.is_established,
    )


def _problem(rivalry: _Rivalry, data: str, point: AccessPoint) -> Problem | None:
    severity, kind, word = rivalry.severity, rivalry.kind, rivalry.word
    own, rival = rivalry.own, rivalry.rival
    found = re.search(re.escape(data) + r"(?=\x1f|\Z)", point.field.data)
    assert found, "it was found when the heading was collected"
    if word and point.defined.subdivided and word in written(f"{DELIMITER}a{point.record.title}"):
        return None  # The title bears the word out.
    if kind == "undated" and _is_in_record(rivalry.field.data, point):
        severity, kind = "warning", "together"
    if kind == "coding":
        return _coding_problem(rivalry, point)
    said = messages.OF_KIND[kind]
    diagnosis = said.diagnosis(
        own=own.text, own_count=own.entries, rival=rival.text, rival_count=rival.entries
    )
    remedy = said.remedy()
    if rivalry.is_established:
        remedy = in_sequence(remedy, messages.IS_AUTHORIZED(rival=rival.text))
    elif own.entries == rival.entries and kind not in _NOT_DECIDED_BY_COUNT:
        tie = messages.EACH_USED_ONCE if own.entries == 1 else messages.USED_EQUALLY
        remedy = in_sequence(remedy, tie())
    span = (found.start() + 2, found.end())
    if kind == "unlike":  # To take the other form would be to name another person.
        return Problem(severity, diagnosis, remedy, span, about=own.text)
    proposed = with_form(point, found.span(), data[:2] + rivalry.field.data[2:])
    if data[1] == "a" and rivalry.field.data[1] == "a":
        proposed = _with_count(proposed, rivalry.field, point)
    return Problem(severity, diagnosis, remedy, span, proposed, about=own.text, forms=(own, rival))


def _is_in_record(data: str, point: AccessPoint) -> bool:
    forms = (form_pattern("surname").search(field.data) for field in point.record.fields)
    return any(form and written(form[0]) == written(data) for form in forms)


def _with_count(proposed: Field, rival: Field, point: AccessPoint) -> Field:
    """A count of nonfiling characters belongs to its form."""
    at, defined = point.defined.count_indicator, definition(rival.tag)
    if at is None or not defined or defined.count_indicator is None or point.typed:
        return proposed
    count = rival.indicators[defined.count_indicator :][:1].strip() or "0"
    if count == (proposed.indicators[at : at + 1].strip() or "0"):
        return proposed
    return proposed._replace(
        indicators=proposed.indicators[:at] + count + proposed.indicators[at + 1 :]
    )


def _coding_problem(rivalry: _Rivalry, point: AccessPoint) -> Problem:
    own, rival, (coding, usual) = rivalry.own, rivalry.rival, rivalry.codings
    field, ending = point.field, rivalry.field.tag[1:]
    if ending == field.tag[1:]:
        said, right = messages.TWO_INDICATORS, indicator_for(usual)
        remedy = said.remedy(usual=usual, right=right)
        proposed = field._replace(indicators=right + field.indicators[1:])
    else:
        said, proposed = messages.TWO_TAGS, None
        remedy = said.remedy(
            usual=usual, tag=rivalry.field.tag if ending >= "50" else point.defined.tag[0] + ending
        )
    diagnosis = said.diagnosis(
        own=own.text, coding=coding, own_count=own.entries, usual=usual, rival_count=rival.entries
    )
    # Decisions files store the texts of these forms, so they must not be reworded.
    forms = (
        own._replace(text=f"{own.text} ({coding})"),
        rival._replace(text=f"{own.text} ({usual})"),
    )
    return Problem(
        rivalry.severity, diagnosis, remedy, proposed=proposed, about=own.text, forms=forms
    )


def _numbering_problem(count: int, caption: str, usual: int, point: AccessPoint) -> Problem:
    data = point.field.data
    found = NUMBERING.search(data)
    assert found, "it was found when the heading was collected"
    series = heading_text(point.field.spliced(found.start(), len(data), ""), point.defined)
    series = one_form(series).rstrip(" ;,.")
    own = found["caption"]
    diagnosis = messages.TWO_NUMBERINGS.diagnosis(
        series=series, own=_style(own), own_count=count, rival=_style(caption), rival_count=usual
    )
    start = found.start() + 2
    number = start + next(at for at, each in enumerate(data[start:]) if each.isdigit())
    # Two captions, each used a few times, may belong to two series of one name.
    is_sure = usual >= 3 or (usual > count and not (own and caption))
    return Problem(
        "warning" if is_sure else "note",
        diagnosis,
        messages.TWO_NUMBERINGS.remedy(),
        (start, found.end()),
        point.field.spliced(start, number, f"{caption} " if caption else ""),
        about=series,
        forms=(_numbered_form(series, own, count), _numbered_form(series, caption, usual)),
    )


def _style(caption: str) -> Message:
    return (
        messages.WITH_CAPTION(caption=one_form(caption)) if caption else messages.WITHOUT_CAPTION()
    )


def _numbered_form(series: str, caption: str, count: int) -> Form:
    """Decisions files store this text, so it must not be reworded."""
    style = f'with "{one_form(caption)}"' if caption else "with no caption"
    return Form(f"{series} ({style})", count)


def _applies(defined: Definition) -> bool:
    if is_authority_heading(defined):
        return defined.tag[0] != "5"
    # A typed title is a 245.
    return is_controlled(defined) or (defined.tag == "245" and defined.count_indicator is None)


RULE = CatalogRule(
    "split-heading", groups_of, _judge, applies=_applies, once=True, yields_to=("unused-form",)
)
