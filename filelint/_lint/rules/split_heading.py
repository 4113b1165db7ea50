"""split-heading: one heading, entered across the catalog in forms that file apart."""

import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.marc_fields import Definition, definition, heading_text
from filelint._lint.catalog_rule import CatalogRule, Kin, Usage, Wording
from filelint._lint.rule import AccessPoint, Form, Problem, Severity
from filelint._lint.splits.coding import (
    coded_as,
    coding_splits,
    indicator_for,
    link_splits,
    numbering_styles,
    total,
)
from filelint._lint.splits.grouping import NUMBERING, groups_of
from filelint._lint.splits.persons import date_splits, spelling_kin, spelling_splits
from filelint._lint.splits.spacing import spacing_splits
from filelint._lint.splits.typos import typo_kin, typo_splits
from filelint._lint.splits.variants import Split, sorted_into
from filelint._lint.splits.words import written
from filelint._lint.support.authorities import family_of, is_authority_heading, is_controlled
from filelint._lint.support.forms import form_pattern, one_form, with_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._tables import Tables

_CHOOSE = "Choose one form, and make a reference from the other."
_IF_ONE = "If they are one person, choose one form."
# For each way in which two forms differ: what is said of them, and what to do.
_WORDINGS = {
    "spacing": ("look like one heading, but file apart.", _CHOOSE),
    "namesakes": (
        "file apart. They may be one person, or two.",
        "If they are one, choose one form; if two, add dates.",
    ),
    "typo": ("differ by one letter, and file apart.", "If it is a typo, correct it."),
    "spelling": ("have the same dates and nearly the same name, but file apart.", _IF_ONE),
    "year": (
        "are the same name but for one year, and file apart.",
        "If they are one person, look the year up and use it in both.",
    ),
    "open": (
        "are the same name with dates that agree, but file apart.",
        "If they are one person, give the full dates in both.",
    ),
    "undated": (
        "file apart. They may be one person, or two.",
        "If they are one, give the dates in both.",
    ),
    "together": (
        "stand in one record, and file apart.",
        "If they are one person, give the dates in both.",
    ),
    "unlike": ("have the same identifier in $0, though they seem to be two.", "Check the $0."),
    "link": (
        "have the same identifier in $0, but file apart.",
        "Use the established form in both; or, if they are two, correct the $0.",
    ),
}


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


def _judge(usages: Sequence[Usage], code: Code) -> Iterator[tuple[Usage, Wording]]:
    if usages[0].detail[0] == "numbering":
        for style, usual in numbering_styles(usages, code):
            caption = max(usual, key=lambda usage: usage.count).detail[1]
            wording = partial(_numbering_problem, total(style), caption, total(usual))
            yield from ((usage, wording) for usage in style)
        return
    for split in _splits(usages, code):
        rivalry = _rivalry(split)
        for usage in split.worse.usages:
            yield usage, partial(_problem, rivalry, usage.detail[1])


def _splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    group = usages[0].detail[0]
    # Most groups hold one form, which differs only in its tag or its closing mark.
    is_varied = len({usage.detail[1].rstrip(" .,;") for usage in usages}) > 1
    if group == "initials":
        yield from typo_splits(usages, code) if is_varied else ()
        yield from coding_splits([u for u in usages if u.detail[3] == "parent"], code)
    elif group == "life":
        yield from spelling_splits(usages, code) if is_varied else ()
    elif group == "link":
        yield from link_splits(usages, code) if is_varied else ()
    else:
        for family, same in sorted_into(usages, _family).items() if is_varied else ():
            yield from spacing_splits(same, code)
            if family == "00":
                yield from date_splits([u for u in same if u.detail[0] == "letters"], code)
        yield from coding_splits([u for u in usages if u.detail[0] == "letters"], code)


def _kin(detail: tuple[str, ...], tables: Tables) -> Kin:
    if detail[0] == "initials":
        return typo_kin(detail[1], tables)
    return spelling_kin(detail[1], tables) if detail[0] == "life" else Kin()


def _family(usage: Usage) -> str:
    """What sort of thing a typed heading names is only a guess."""
    family = family_of(usage.tag)
    return "" if usage.detail[3] == "typed" and family != "00" else family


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
    severity, kind, word, own, rival, *_ = rivalry
    found = re.search(re.escape(data) + r"(?=\x1f|\Z)", point.field.data)
    assert found, "it was found when the heading was collected"
    if word and point.defined.subdivided and word in written(f"{DELIMITER}a{point.record.title}"):
        return None  # The title bears the word out.
    if kind == "undated" and _is_in_record(rivalry.field.data, point):
        severity, kind = "warning", "together"
    if kind == "coding":
        return _coding_problem(rivalry, point)
    said, advice = _WORDINGS[kind]
    problem = f'"{own.text}" ({_entries(own.entries)}) and "{rival.text}" '
    problem += f"({_entries(rival.entries)}) {said}"
    if rivalry.is_established:
        problem += " The authority file has the second."
    elif own.entries == rival.entries and kind not in ("open", "undated", "together"):
        advice += " Neither is the commoner, so the right one may be either."
    span = (found.start() + 2, found.end())
    if kind == "unlike":  # To take the other form would be to name another person.
        return Problem(severity, problem, advice, span, about=own.text)
    proposed = with_form(point, found.span(), data[:2] + rivalry.field.data[2:])
    if data[1] == "a" and rivalry.field.data[1] == "a":
        proposed = _with_count(proposed, rivalry.field, point)
    return Problem(severity, problem, advice, span, proposed, about=own.text, forms=(own, rival))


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
    problem = (
        f'"{own.text}" is coded as {coding} ({_entries(own.entries)}) and as {usual} '
        f"({_entries(rival.entries)}), and the two file apart."
    )
    forms = (
        own._replace(text=f"{own.text} ({coding})"),
        rival._replace(text=f"{own.text} ({usual})"),
    )
    field = point.field
    if rivalry.field.tag[1:] != field.tag[1:]:
        advice = f"If it is one heading, give it one tag: {usual} takes X{rivalry.field.tag[1:]}."
        return Problem(rivalry.severity, problem, advice, about=own.text, forms=forms)
    proposed = field._replace(indicators=indicator_for(usual) + field.indicators[1:])
    advice = "Give it the same first indicator everywhere."
    return Problem(rivalry.severity, problem, advice, None, proposed, about=own.text, forms=forms)


def _numbering_problem(count: int, caption: str, usual: int, point: AccessPoint) -> Problem:
    data = point.field.data
    found = NUMBERING.search(data)
    assert found, "it was found when the heading was collected"
    series = heading_text(point.field.spliced(found.start(), len(data), ""), point.defined)
    series = one_form(series).rstrip(" ;,.")
    own, other = (
        f'with "{one_form(each)}"' if each else "with no caption"
        for each in (found["caption"], caption)
    )
    problem = (
        f'"{series}" is numbered {own} ({_entries(count)}) and {other} ({_entries(usual)}), '
        "so its volumes file in two runs."
    )
    start = found.start() + 2
    number = start + next(at for at, each in enumerate(data[start:]) if each.isdigit())
    # Two captions, each used a few times, may belong to two series of one name.
    is_sure = usual >= 3 or (usual > count and not (found["caption"] and caption))
    return Problem(
        "warning" if is_sure else "note",
        problem,
        "Number all its volumes in one style.",
        (start, found.end()),
        point.field.spliced(start, number, f"{caption} " if caption else ""),
        about=series,
        forms=(Form(f"{series} ({own})", count), Form(f"{series} ({other})", usual)),
    )


def _entries(count: int) -> str:
    return "1 entry" if count == 1 else f"{count:,} entries"


def _applies(defined: Definition) -> bool:
    if is_authority_heading(defined):
        return defined.tag[0] != "5"
    # A typed title is a 245.
    return is_controlled(defined) or (defined.tag == "245" and defined.count_indicator is None)


RULE = CatalogRule("split-heading", groups_of, _judge, applies=_applies, once=True, kin=_kin)
