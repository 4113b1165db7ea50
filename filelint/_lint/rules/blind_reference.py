"""blind-reference: a see-also reference that leads to no heading."""

from collections.abc import Iterator, Sequence
from functools import partial

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import (
    comparison_forms,
    family_of,
    is_authority_heading,
    is_in_force,
    is_see_from,
    vocabulary_of_record,
    whole_span,
)
from filelint._orders.codes.code import Code

# More than this many blind references, and more than one in this many, mean part of a file.
_FEW = 10


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    record, tag = point.record, point.defined.tag
    form = "".join(comparison_forms(point))
    if not form or not is_in_force(record):
        return []
    role = "see" if is_see_from(point) else "see-also" if tag[0] == "5" else "heading"
    group = f"{vocabulary_of_record(record)} {family_of(tag)} {form}"
    return [(group, (role, record.id or ""))]


def _judge(usages: Sequence[Usage], _: Code) -> Iterator[tuple[Usage, Wording | None]]:
    references = [usage for usage in usages if usage.detail[0] == "see-also"]
    if not references:
        return
    headings = {s.detail[1] for s in usages if s.detail[0] == "heading"}
    unused = [s.detail[1] for s in usages if s.detail[0] == "see"]
    for reference in references:
        record = reference.detail[1]
        if record and headings == {record}:
            yield reference, _circular
        elif headings:
            yield reference, None
        else:
            yield reference, partial(_unused, unused[0]) if unused else _absent


def _circular(point: AccessPoint) -> Problem:
    return Problem(
        "warning",
        "This see-also reference is the record's own heading.",
        "Delete it, or change it to the related heading that was meant.",
        whole_span(point),
    )


def _unused(record: str, point: AccessPoint) -> Problem:
    where = f" in record {record}" if record else ""
    return Problem(
        "warning",
        f"This see-also reference is no heading, but only a see reference{where}.",
        "Change it to the heading that the see reference leads to.",
        whole_span(point),
    )


def _absent(point: AccessPoint) -> Problem:
    """Only a note, as the record may be in a file that was not checked."""
    return Problem(
        "note",
        "No authority record in these files has this see-also reference as its heading.",
        "Correct it, establish the heading, or check this file together with the rest.",
        whole_span(point),
    )


def _is_part_of_a_file(blind: int, sound: int) -> str:
    if blind <= _FEW or blind * _FEW <= blind + sound:
        return ""
    return (
        f"{blind:,} of {blind + sound:,} see-also references lead to no heading here, "
        "so these records seem to be only part of an authority file."
    )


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
