"""blind-reference: a see-also reference that leads to no heading."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.entry_fields import is_in_force
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import (
    comparison_forms,
    family_of,
    is_authority_heading,
    is_see_from,
    vocabulary_of_record,
    whole_span,
)
from filelint._text.message import Template

# More than this many blind references, and more than one in this many, mean part of a file.
_FEW = 10

_CIRCULAR = Template(
    "see-also-itself", "This see-also reference leads to the record's own heading."
)
_DELETE_OR_CHANGE = Template(
    "delete-see-also", "Delete the reference, or change it to the related heading that was meant."
)
_LEADS_TO_SEE = Template(
    "see-also-to-see", "This see-also reference leads to a see reference, not to a heading."
)
_USE_HEADING_OF = Template(
    "use-heading-of-record", "Change the reference to the heading of record {record}."
)
_USE_HEADING = Template(
    "use-heading-of-reference",
    "Change the reference to the heading that the see reference leads to.",
)
_ABSENT = Template(
    "see-also-to-nothing",
    "This see-also reference leads to a heading that has no authority record in these files.",
)
_CORRECT_OR_ESTABLISH = Template(
    "correct-or-establish",
    "Correct the reference, or establish the heading. If its record is in another file, check "
    "both files together.",
)
_PART_OF_A_FILE = Template(
    "part-of-authority-file",
    "{blind:,} of {all:,} see-also references lead to no heading here, "
    "so these records seem to be only part of an authority file.",
)


class _Detail(NamedTuple):
    role: str  # heading, see or see-also
    record: str


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    record, tag = point.record, point.defined.tag
    form = "".join(comparison_forms(point))
    if not form or not is_in_force(record):
        return []
    role = "see" if is_see_from(point) else "see-also" if tag[0] == "5" else "heading"
    group = f"{vocabulary_of_record(record)} {family_of(tag)} {form}"
    return [(group, (role, record.id or ""))]


def _judge(usages: Sequence[Usage], *_: object) -> Iterator[tuple[Usage, Wording | None]]:
    details = [_Detail(*usage.detail) for usage in usages]
    headings = {each.record for each in details if each.role == "heading"}
    unused = [each.record for each in details if each.role == "see"]
    for reference, (role, record) in zip(usages, details, strict=True):
        if role != "see-also":
            continue
        if record and headings == {record}:
            yield reference, _circular
        elif headings:
            yield reference, None
        else:
            yield reference, partial(_unused, unused[0]) if unused else _absent


def _circular(point: AccessPoint) -> Problem:
    return Problem("warning", _CIRCULAR(), _DELETE_OR_CHANGE(), whole_span(point))


def _unused(record: str, point: AccessPoint) -> Problem:
    remedy = _USE_HEADING_OF(record=record) if record else _USE_HEADING()
    return Problem("warning", _LEADS_TO_SEE(), remedy, whole_span(point))


def _absent(point: AccessPoint) -> Problem:
    """Only a note, as the record may be in a file that was not checked."""
    return Problem("note", _ABSENT(), _CORRECT_OR_ESTABLISH(), whole_span(point))


def _is_part_of_a_file(blind: int, sound: int) -> str:
    if blind <= _FEW or blind * _FEW <= blind + sound:
        return ""
    return str(_PART_OF_A_FILE(blind=blind, all=blind + sound))


RULE = CatalogRule(
    "blind-reference",
    _collect,
    _judge,
    applies=is_authority_heading,
    reads_record=True,
    least=1,
    needs_authorities=True,
    unless=_is_part_of_a_file,
)
