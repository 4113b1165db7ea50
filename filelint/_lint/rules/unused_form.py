"""unused-form: a heading in a form that the authority file gives only as a see reference."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

from filelint._headings.entry_fields import is_in_force
from filelint._headings.marc_fields import definition, heading_text
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.authorities import (
    comparison_forms,
    family_of,
    heading_field,
    is_authority_heading,
    is_controlled,
    is_see_from,
    vocabulary_of_heading,
    vocabulary_of_record,
)
from filelint._lint.support.forms import WITH_A, form_text, with_form
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._text.message import Template

_MOST_NAMED = 3

_LEADS_TO = Template(
    "see-reference-used",
    '"{used}" is not an authorized heading. In the authority file it is a see reference to '
    "{headings}.",
)
_ONLY_REFERENCE = Template(
    "reference-record-used",
    '"{used}" is not an authorized heading. In the authority file it is only a see reference.',
)
_USE_AUTHORIZED = Template(
    "use-authorized-heading",
    "Use the authorized heading. If something else is meant, add a qualifier instead.",
)


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    forms, family = comparison_forms(point), family_of(point.defined.tag)
    # An 880 gives the heading in its own script, which the authority file has as a reference.
    if not forms or point.field.tag == "880":
        return []
    if is_authority_heading(point.defined):
        group = f"{vocabulary_of_record(point.record)} {family} {''.join(forms)}"
        return [(group, _authority_detail(point))] if is_in_force(point.record) else []
    # The name or term alone may be the unused form; so may it with its title, or the whole.
    codes = "a" + WITH_A[point.defined.kind]
    lengths = {
        len(list(takewhile(lambda form: form[1] in codes, forms))),
        len(list(takewhile(lambda form: form[1] not in "vxyz", forms))),
        len(forms),
    }
    opening = f"{vocabulary_of_heading(point)} {family} "
    return [(opening + "".join(forms[:n]), ("use", str(n))) for n in sorted(lengths) if n]


def _authority_detail(point: AccessPoint) -> tuple[str, ...]:
    """For a see reference, the heading that it leads to."""
    if not is_see_from(point):
        return ("heading",)
    heading = heading_field(point.record)
    defined = heading and definition(heading.tag, authority=True)
    if not heading or not defined or point.defined.tag[0] == "1":
        return ("see", "", "", "")
    kept = Field.of(heading.tag, "", [s for s in heading.subfields if s[0] in defined.codes])
    return ("see", heading.tag, heading.indicators, kept.data)


def _judge(usages: Sequence[Usage], _: Code) -> Iterator[tuple[Usage, Wording]]:
    by_role: dict[str, list[tuple[Usage, list[str]]]] = {}
    for usage in usages:
        role, *facts = usage.detail
        by_role.setdefault(role, []).append((usage, facts))
    if by_role.keys() == {"see", "use"}:
        targets = (Field(tag, indicators, data) for _, (tag, indicators, data) in by_role["see"])
        headings = sorted(set(targets))
        for usage, (length,) in by_role["use"]:
            yield usage, partial(_problem, int(length), headings)


def _problem(length: int, headings: list[Field], point: AccessPoint) -> Problem:
    spans = [span for span in point.spans() if span[0] != "h" and span[1].strip()][:length]
    start, end = spans[0][2] - 2, spans[-1][2] + len(spans[-1][1])
    used = form_text(point.field.data[start:end], point.defined, point.code.tables)
    named = [
        f'"{heading_text(heading, defined)}"'
        for heading in headings[:_MOST_NAMED]
        if (defined := definition(heading.tag, authority=True))
    ]
    if named:
        diagnosis = _LEADS_TO(used=used, headings=" or ".join(named))
    else:
        diagnosis = _ONLY_REFERENCE(used=used)
    proposed = _with_heading(point, (start, end), headings[0]) if len(headings) == 1 else None
    return Problem(
        "warning",
        diagnosis,
        _USE_AUTHORIZED(),
        (start + 2, end),
        proposed,
        "unsafe",
        about=used,
    )


def _with_heading(point: AccessPoint, span: tuple[int, int], heading: Field) -> Field | None:
    """The field with the established form; None if that would need another tag."""
    defined = point.defined
    codes = {part[:1] for part in heading.data.split(DELIMITER)[1:]}
    if heading.tag[1:] != defined.tag[1:] or not codes <= set(defined.codes):
        return None
    indicators = list(point.field.indicators.ljust(2))
    if defined.kind in ("surname", "corporate", "meeting"):
        indicators[0] = heading.indicators[:1] or " "
    elif defined.count_indicator is not None:
        indicators[defined.count_indicator] = heading.indicators[1:].strip() or "0"
    return with_form(point, span, heading.data)._replace(indicators="".join(indicators))


RULE = CatalogRule(
    "unused-form",
    _collect,
    _judge,
    applies=lambda defined: is_controlled(defined) and defined.tag[0] != "5",
    reads_record=True,
    needs_authorities=True,
)
