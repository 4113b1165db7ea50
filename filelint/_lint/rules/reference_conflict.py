"""reference-conflict: a see reference that NACO normalization cannot tell from a heading."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.entry_fields import is_in_force
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import (
    comparison_forms,
    fixed_element,
    is_authority_heading,
    is_see_from,
    vocabulary_of_record,
    whole_span,
)
from filelint._text.message import Template

_SAME_AS_OWN_HEADING = Template(
    "reference-same-as-own-heading",
    'This see reference is the same as its own heading, "{heading}", when case, diacritics and '
    "punctuation are ignored (NACO normalization).",
)
_DELETE = Template("delete-reference", "Delete the reference.")
_REFERENCE_CONFLICTS = Template(
    "reference-same-as-other-heading",
    'This see reference is the same as the heading "{heading}" in {record}, when case, diacritics '
    "and punctuation are ignored (NACO normalization).",
)
_HEADING_CONFLICTS = Template(
    "heading-same-as-other-heading",
    'This heading is the same as the heading "{heading}" in {record}, when case, diacritics and '
    "punctuation are ignored (NACO normalization).",
)
_NUMBERED_RECORD = Template("numbered-record", "record {number}")
_UNNUMBERED_RECORD = Template("unnumbered-record", "another authority record")
_QUALIFY_OR_MERGE = Template(
    "qualify-or-merge",
    "Add a date or a qualifier to one of them. If they name the same thing, merge the records.",
)


class _Detail(NamedTuple):
    role: str  # heading or see
    record: str
    text: str


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    record = point.record
    form = "".join(comparison_forms(point))
    if not form or not is_in_force(record):
        return []
    # Names are compared with names, and subjects, which follow no descriptive rules, with subjects.
    is_subject = fixed_element(record, 10) == "n"
    group = f"{vocabulary_of_record(record)} {is_subject:d} {form}"
    return [(group, ("see" if is_see_from(point) else "heading", record.id or "", point.text))]


def _judge(usages: Sequence[Usage], *_: object) -> Iterator[tuple[Usage, Wording]]:
    details = [_Detail(*usage.detail) for usage in usages]
    headings = {each.record: each.text for each in details if each.role == "heading"}
    if not headings:
        return
    first = next(iter(headings))
    for usage, (role, record, _text) in zip(usages, details, strict=True):
        if role == "see" and record and record in headings:
            yield usage, partial(_own_heading, headings[record])
        elif role == "see" or record != first:
            yield usage, partial(_other_heading, role, headings[first], first)


def _own_heading(heading: str, point: AccessPoint) -> Problem:
    return Problem("warning", _SAME_AS_OWN_HEADING(heading=heading), _DELETE(), whole_span(point))


def _other_heading(role: str, heading: str, record: str, point: AccessPoint) -> Problem:
    template = _REFERENCE_CONFLICTS if role == "see" else _HEADING_CONFLICTS
    where = _NUMBERED_RECORD(number=record) if record else _UNNUMBERED_RECORD()
    diagnosis = template(heading=heading, record=where)
    return Problem("warning", diagnosis, _QUALIFY_OR_MERGE(), whole_span(point))


RULE = CatalogRule(
    "reference-conflict",
    _collect,
    _judge,
    applies=lambda defined: is_authority_heading(defined) and defined.tag[0] != "5",
    reads_record=True,
    needs_authorities=True,
)
