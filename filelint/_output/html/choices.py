"""What the report lets a review do with a case, and what its script needs to save the choice."""

from typing import NamedTuple

from filelint._headings.marc_fields import heading_text
from filelint._jobs.change.corrections import (
    Stretch,
    as_written,
    codes_for,
    forms_in,
    stretch_of,
    words_of,
)
from filelint._jobs.change.decided import point_of
from filelint._jobs.decisions.decisions import can_be_applied, is_nameless
from filelint._jobs.report.cases import Case
from filelint._lint.finding import Finding
from filelint._lint.rule import AccessPoint
from filelint._lint.support.authorities import vocabulary_of_heading
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER

_Buttons = tuple[tuple[str, str], ...]  # each a stored mark, and its caption


class Choices(NamedTuple):
    buttons: _Buttons
    # If the case is a choice between two forms: the marks that choose its own, and the rival.
    form_marks: tuple[str, ...]
    data: dict[str, object]  # as decisions.js reads it


def choices_for(case: Case, code: Code) -> Choices:
    finding = case.finding
    data: dict[str, object] = {"item": case.item, "fields": case.fields}
    if finding.record:
        data["record"] = finding.record
    split = None
    if stretch := stretch_of(finding):
        point = point_of(finding, code)
        data |= {"text": as_written(point, stretch), "codes": codes_for(point, stretch)}
        if split := _split(case, point, stretch):
            data["split"] = split
    buttons = []
    if can_be_applied(finding) and not (split or case.declined or case.part == "safe"):
        buttons.append(("mend", "Apply"))
    buttons.append(("accept", "Keep both" if split or case.other_form else "Leave as is"))
    if stretch and _can_be_typed(case, split):
        buttons.append(("type", "Edit"))
    is_correct = finding.is_reference or (finding.severity == "note" and not finding.proposed)
    buttons.append(("hand", "Follow up" if is_correct else "Correct by hand"))
    form_marks = ("pick", "mend" if finding.proposed else "pick-rival") if split else ()
    return Choices(tuple(buttons), form_marks, data)


def _can_be_typed(case: Case, split: dict[str, object] | None) -> bool:
    if is_nameless(case.finding):
        return case.fields == 1 and bool(case.finding.record)
    # No words will join two forms that differ only in a tag or an indicator.
    is_coding = split["indicators"] != ("", "") if split else bool(case.other_form)
    return not is_coding or bool(case.earlier and case.earlier.mark == "type")


def group_buttons(cases: list[Case]) -> _Buttons:
    buttons = ("accept", "Leave all as is"), ("hand", "Correct all by hand")
    can_apply = all(can_be_applied(case.finding) and not case.declined for case in cases)
    return (("mend", "Apply all"), *buttons) if can_apply else buttons


def own_heading(finding: Finding) -> str:
    """Return what the work list shows of one field: all of it, if only its coding would change."""
    return finding.shown if _changes_only_coding(finding) else finding.heading or finding.shown


def own_suggestion(finding: Finding) -> str:
    if not (finding.proposed and finding.defined):
        return ""
    if _changes_only_coding(finding):
        return finding.suggestion or ""
    return heading_text(finding.proposed, finding.defined)


def _changes_only_coding(finding: Finding) -> bool:
    if not (finding.proposed and finding.defined) or finding.is_reference:
        return False
    return heading_text(finding.proposed, finding.defined) == finding.heading


def _split(case: Case, point: AccessPoint, stretch: Stretch) -> dict[str, object] | None:
    """Return how the fields with the rival form are known, if they can be given this form."""
    finding = case.finding
    if not finding.forms or stretch.sort not in ("form", "caption"):
        return None
    if not (found := _rival_of(case, point, stretch)):
        return None
    rival, its_stretch = found
    own_words = words_of(point.field.data[slice(*stretch.span)])
    is_coding = own_words == words_of(rival.field.data[slice(*its_stretch.span)])
    indicators = point.field.indicators[:1], rival.field.indicators[:1]
    if is_coding and indicators[0] == indicators[1]:
        return None
    return {
        "rival": as_written(rival, its_stretch),
        "fields": finding.forms[1].entries,
        "tag": point.defined.tag,
        "vocabulary": vocabulary_of_heading(point),
        "indicators": indicators if is_coding else ("", ""),
        "is_pair": bool(case.other_form),
    }


def _rival_of(
    case: Case, point: AccessPoint, stretch: Stretch
) -> tuple[AccessPoint, Stretch] | None:
    """Return a field that has the rival form, and the form's place in it."""
    if other := case.other_form:
        its_stretch = stretch_of(other)
        is_alike = other.defined and other.defined.tag[1:] == point.defined.tag[1:]
        if (
            its_stretch
            and its_stretch.sort == stretch.sort
            and (is_alike or _is_part(point, stretch))
        ):
            return point_of(other, point.code), its_stretch
        return None
    if not (proposed := case.finding.proposed):
        return None
    # The rival begins at the same place, and has as many subfields after it.
    left = point.field.data[stretch.span[1] :].count(DELIMITER)
    for each in forms_in(proposed, point.defined):
        start, end = each.span
        if start == stretch.span[0] and proposed.data[end:].count(DELIMITER) == left:
            return point._replace(field=proposed), each
    return None


def _is_part(point: AccessPoint, stretch: Stretch) -> bool:
    """A subdivision or a style of numbering is the same under any tag."""
    return point.field.data[stretch.span[0] + 1] != "a"
