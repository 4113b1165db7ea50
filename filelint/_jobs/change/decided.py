"""What a review's decision makes of one finding."""

from filelint._jobs.change.changes import ChangeReason, Fix, UnfitError
from filelint._jobs.change.corrections import corrected
from filelint._jobs.decisions.decisions import Decision, can_be_applied, item_of
from filelint._lint.finding import Finding
from filelint._lint.linter import Linter
from filelint._lint.rule import AccessPoint
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Message, Template
from filelint._text.sentences import in_sequence

_FIXED = Template("fixed", "{check}: {diagnosis}")
_APPROVED = Template("approved", "{check}, approved in the review: {diagnosis}")
_CHOSEN = Template("chosen", '{check}: The review chose "{text}".')

_NOTED = Template("review-noted", 'The review noted: "{comment}"')
_BY_HAND = Template("review-by-hand", "The review left it to be corrected by hand.")
_REVIEW_CHOSE = Template("review-chose", 'The review chose "{text}".')
_TYPED_UNFIT = Template("review-typed-unfit", '"{text}" was typed for it, but {why}.')
_TYPED_IN_VAIN = Template(
    "review-typed-in-vain", 'The review typed "{text}", which has the same fault. Type it again.'
)
_LANGUAGE_AT = 35  # in the 008


def point_of(finding: Finding, code: Code, record: Record | None = None) -> AccessPoint:
    assert finding.field and finding.defined, "only a heading has an access point"
    record = record or Record("", [finding.field])
    return AccessPoint(finding.field, finding.defined, record, finding.language, False, False, code)


def reason_for(finding: Finding, decision: Decision | None) -> ChangeReason:
    """Return the reason for applying a finding's own suggestion."""
    facts = {"check": finding.rule, "diagnosis": finding.diagnosis}
    if decision and decision.mark == "mend":
        return ChangeReason("decision", decision.item.id, finding.rule, _APPROVED(**facts))
    return ChangeReason("check", item_of(finding).id, finding.rule, _FIXED(**facts))


def reason_for_choice(decision: Decision, text: str = "") -> ChangeReason:
    """Return the reason for putting in a form that was picked or typed."""
    item = decision.item
    message = _CHOSEN(check=item.rule, text=text or decision.text)
    return ChangeReason("decision", item.id, item.rule, message)


def typed_fix(finding: Finding, decision: Decision, point: AccessPoint, decomposed: bool) -> Fix:
    field, reason = point.field, reason_for_choice(decision)
    try:
        return Fix(field, corrected(finding, point, decision.text, decomposed), reason)
    except UnfitError as error:
        return Fix(field, field, reason, error.why)


def carried_over(fix: Fix, record: Record) -> Fix | None:
    """Return a decided fix for its field as that is now, if the subfields to change are intact."""
    field = next((each for each in record.fields if each.number == fix.before.number), None)
    if field == fix.before:
        return fix
    if not field or fix.refusal or fix.before[:2] != fix.after[:2]:
        return None
    old, new, now = (each.data.split(DELIMITER) for each in (fix.before, fix.after, field))
    while old and new and old[-1] == new[-1]:
        del old[-1], new[-1]
    start = next((at for at, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), None)
    if start is None or now[start : len(old)] != old[start:]:
        return None
    now[start : len(old)] = new[start:]
    return fix._replace(before=field, after=field._replace(data=DELIMITER.join(now)))


def as_decided(finding: Finding, decision: Decision, linter: Linter) -> Finding:
    """Return the finding as `check` shows it: with what --fix will do, or why it will not."""
    noted = _NOTED(comment=decision.comment) if decision.comment else None

    def advised(*advice: Message | None) -> Finding:
        said = [each for each in (*advice, noted) if each]
        return finding._replace(remedy=in_sequence(*said) if said else None, undecided=finding)

    if decision.mark == "mend" and (can_be_applied(finding) or has_only_a_rival(finding)):
        return advised(finding.remedy)._replace(fix="safe")
    if decision.mark == "hand":
        return advised(_BY_HAND(), finding.remedy)._replace(fix=None)
    if decision.mark not in ("pick", "type") or not (finding.field and finding.tag):
        return advised(finding.remedy)
    fix = typed_fix(finding, decision, point_of(finding, linter.code), False)
    if fix.refusal:
        return advised(_TYPED_UNFIT(text=decision.text, why=fix.refusal))._replace(fix=None)
    chosen = advised(_REVIEW_CHOSE(text=decision.text))._replace(fix="safe")
    if decision.mark == "pick":
        return chosen._replace(proposed=None, suggestion=None)
    if not decision.replaces and fault_remains(finding, fix.after, linter):
        chosen = advised(_TYPED_IN_VAIN(text=decision.text))._replace(fix=None)
    return chosen._replace(proposed=fix.after, suggestion=str(fix.after))


def has_only_a_rival(finding: Finding) -> bool:
    """Is this a field with a split heading, for which neither form is proposed?"""
    return bool(finding.field and finding.tag and len(finding.forms) > 1 and not finding.proposed)


def fault_remains(finding: Finding, typed: Field, linter: Linter) -> bool:
    """Would the finding's check object to the typed field too, apart from its record?"""
    if typed == finding.field:
        return True
    fixed = Field("008", "", f"{'':{_LANGUAGE_AT}}{finding.language:3}  ", -1)
    record = Record("      z" if finding.authority else "      a", [fixed, typed])
    return any(is_same_fault(finding, found) for found in linter.inspect(record, ""))


def is_same_fault(finding: Finding, later: Finding) -> bool:
    """A note after an error or a warning is another matter than the one that was reviewed."""
    is_lesser = later.severity == "note" and finding.severity != "note"
    return later.rule == finding.rule and not is_lesser
