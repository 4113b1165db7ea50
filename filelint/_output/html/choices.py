"""What the report lets a meeting do with a case, and what its script needs to save the choice."""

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
from filelint._jobs.report.agenda import Case
from filelint._lint.finding import Finding
from filelint._lint.rule import AccessPoint
from filelint._lint.support.authorities import vocabulary_of_heading
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER


class Choices(NamedTuple):
    buttons: dict[str, str]  # captions by mark. Each promises only what it does.
    is_split: bool  # its two forms have buttons of their own, for mend and pick
    data: dict[str, object]  # as decisions.js reads it


def choices_for(case: Case, code: Code) -> Choices:
    finding = case.finding
    data: dict[str, object] = {"item": case.item, "fields": case.fields}
    if finding.record:
        data["record"] = finding.record
    if finding.proposed and finding.defined:
        proposed = heading_text(finding.proposed, finding.defined)
        # A change of indicator or subfield code shows only in the field.
        is_coding = proposed == finding.heading and not finding.is_reference
        data["proposed"] = finding.suggestion if is_coding else proposed
    split = None
    if stretch := stretch_of(finding):
        point = point_of(finding, code)
        data |= {"text": as_written(point, stretch), "codes": codes_for(point, stretch)}
        if split := _split(finding, point, stretch):
            data["split"] = split
    buttons = {"mend": "Mend"} if can_be_applied(finding) and not split else {}
    buttons["accept"] = "Keep both" if split else "Accept as it is"
    is_right = finding.is_reference or (finding.severity == "note" and not finding.proposed)
    buttons["hand"] = "Follow up by hand" if is_right else "Mend by hand"
    if stretch and not (is_nameless(finding) and (case.fields > 1 or not finding.record)):
        buttons["type"] = "Type it"
    return Choices(buttons, bool(split), data)


def _split(finding: Finding, point: AccessPoint, stretch: Stretch) -> dict[str, object] | None:
    """How the fields that have the rival form are known, if they can be given this one."""
    mended = finding.proposed
    if not (finding.forms and mended) or stretch.sort not in ("form", "caption"):
        return None
    # The rival begins at the same place, and has as many subfields after it.
    left = point.field.data[stretch.span[1] :].count(DELIMITER)
    rivals = [
        each
        for each in forms_in(mended, point.defined)
        if each.span[0] == stretch.span[0] and mended.data[each.span[1] :].count(DELIMITER) == left
    ]
    if not rivals:
        return None
    rival = as_written(point._replace(field=mended), rivals[0])
    own = point.field.data[slice(*stretch.span)]
    is_coding = words_of(own) == words_of(mended.data[slice(*rivals[0].span)])
    if is_coding and point.field.indicators[:1] == mended.indicators[:1]:
        return None
    indicator = point.field.indicators[:1] if is_coding else ""
    return {
        "rival": rival,
        "fields": finding.forms[1].entries,
        "tag": point.defined.tag,
        "vocabulary": vocabulary_of_heading(point),
        "indicator": indicator,
    }
