"""reference-conflict: a see reference that NACO normalization cannot tell from a heading."""

from collections.abc import Iterator, Sequence
from functools import partial

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import (
    comparison_forms,
    fixed_element,
    is_authority_heading,
    is_in_force,
    is_see_from,
    vocabulary_of_record,
    whole_span,
)
from filelint._orders.codes.code import Code


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    record = point.record
    form = "".join(comparison_forms(point))
    if not form or not is_in_force(record):
        return []
    # Names are compared with names, and subjects, which follow no descriptive rules, with subjects.
    is_subject = fixed_element(record, 10) == "n"
    group = f"{vocabulary_of_record(record)} {is_subject:d} {form}"
    return [(group, ("see" if is_see_from(point) else "heading", record.id or "", point.text))]


def _judge(usages: Sequence[Usage], _: Code) -> Iterator[tuple[Usage, Wording]]:
    headings = {s.detail[1]: s.detail[2] for s in usages if s.detail[0] == "heading"}
    first = next(iter(headings), None)
    for usage in usages if first is not None else ():
        role, record, _text = usage.detail
        if role == "see" and record and record in headings:
            yield usage, partial(_own_heading, headings[record])
        elif first is not None and (role == "see" or record != first):
            yield usage, partial(_other_heading, role, headings[first], first)


def _own_heading(heading: str, point: AccessPoint) -> Problem:
    return Problem(
        "warning",
        f'Under NACO normalization this reference is the same as its own heading, "{heading}".',
        "Delete it: it sends readers to where they already are.",
        whole_span(point),
    )


def _other_heading(role: str, heading: str, record: str, point: AccessPoint) -> Problem:
    what = "reference" if role == "see" else "heading"
    where = f"record {record}" if record else "an authority record"
    return Problem(
        "warning",
        f'Under NACO normalization this {what} is the same as "{heading}", the heading of {where}.',
        "Add a date or a qualifier to one of them; if they name the same thing, merge the records.",
        whole_span(point),
    )


RULE = CatalogRule(
    "reference-conflict",
    _collect,
    _judge,
    applies=lambda defined: is_authority_heading(defined) and defined.tag[0] != "5",
    reads_record=True,
    needs_authorities=True,
)
