"""What a meeting's decisions make of a finding, and of a record that --fix is mending."""

from collections.abc import Iterator
from functools import lru_cache

from filelint._headings.marc_fields import definition, heading_text, language_of, linked_tag
from filelint._jobs.change.changes import Fix, Reason
from filelint._jobs.change.corrections import (
    Stretch,
    UnfitError,
    corrected,
    forms_in,
    retyped,
    subfields_of,
    words_of,
)
from filelint._jobs.decisions.decisions import Decision, Decisions, can_be_applied, item_of
from filelint._lint.finding import Finding
from filelint._lint.rule import AccessPoint
from filelint._lint.splits.grouping import source_of_names
from filelint._lint.support.authorities import family_of, is_controlled, vocabulary_of_heading
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Template

_FIXED = Template("fixed", "{check}: {problem}")
_APPROVED = Template("approved", "{check}: Approved in the review. {problem}")
_CHOSEN = Template("chosen", '{check}: The review chose "{text}".')
_UNFIT = Template("unfit", "{clause}")

# The family of tags (none for a subdivision, which serves them all), the vocabulary, the words.
# For a caption: "caption", the words of its series, and its own.
_Form = tuple[str, str, tuple[str, ...]]


def point_of(finding: Finding, code: Code, record: Record | None = None) -> AccessPoint:
    assert finding.field and finding.defined, "only a heading has an access point"
    record = record or Record("", [finding.field])
    return AccessPoint(finding.field, finding.defined, record, finding.language, False, False, code)


def as_decided(finding: Finding, decision: Decision, code: Code) -> Finding:
    """The finding as `check` shows it: with what --fix will now do, or why it will do nothing."""
    comment = f' The meeting noted: "{decision.comment}"' if decision.comment else ""
    decided = finding._replace(advice=(finding.advice + comment).strip(), undecided=finding)
    if decision.mark == "mend" and can_be_applied(finding):
        return decided._replace(fix="safe")
    if decision.mark == "hand":
        return decided._replace(fix=None, advice=f"It is to be mended by hand. {decided.advice}")
    if decision.mark not in ("pick", "type") or not (finding.field and finding.tag):
        return decided
    try:
        mended = corrected(finding, point_of(finding, code), decision.text)
    except UnfitError as error:
        advice = f'"{decision.text}" was typed for it, but {error}.{comment}'
        return decided._replace(fix=None, advice=advice)
    advice = f'The meeting chose "{decision.text}".{comment}'
    if decision.mark == "pick":
        return decided._replace(fix="safe", advice=advice, proposed=None, suggestion=None)
    return decided._replace(fix="safe", advice=advice, proposed=mended, suggestion=str(mended))


def reason_for(finding: Finding, decision: Decision | None) -> Reason:
    """Return the reason for applying a finding's own suggestion."""
    facts = {"check": finding.rule, "problem": finding.problem}
    if decision and decision.mark == "mend":
        return Reason("decision", decision.item.id, finding.rule, _APPROVED(**facts))
    return Reason("check", item_of(finding).id, finding.rule, _FIXED(**facts))


def _chosen(decision: Decision) -> Reason:
    item = decision.item
    return Reason("decision", item.id, item.rule, _CHOSEN(check=item.rule, text=decision.text))


def typed_fix(
    finding: Finding, decision: Decision, code: Code, record: Record | None = None
) -> Fix:
    point = point_of(finding, code, record)
    try:
        return Fix(point.field, corrected(finding, point, decision.text), _chosen(decision))
    except UnfitError as error:
        return Fix(point.field, point.field, _chosen(decision), _UNFIT(clause=str(error)))


def chosen_forms(record: Record, decisions: Decisions, code: Code) -> Iterator[Fix]:
    """The fixes that put picked or typed forms into a record, though it may have no finding.

    The commoner form of a split heading has none, and neither has a form that is alone in a batch.
    """
    replaced = _replaced(decisions)
    for field in record.fields if replaced and not record.is_authority else ():
        defined = definition(linked_tag(field))
        if not (defined and is_controlled(defined)) or record.is_holdings:
            continue
        point = AccessPoint(field, defined, record, language_of(record), False, False, code)
        vocabulary = vocabulary_of_heading(point)
        changed_from = len(field.data)
        for stretch in forms_in(field, defined):
            form = _form_at(point, stretch, vocabulary)
            if form in replaced and stretch.span[1] <= changed_from:
                fix = _form_fix(point, stretch, replaced[form])
                if fix.refusal or fix.after != fix.before:
                    yield fix
                point, changed_from = point._replace(field=fix.after), stretch.span[0]


def _form_at(point: AccessPoint, stretch: Stretch, vocabulary: str) -> _Form:
    data = point.field.data[slice(*stretch.span)]
    if stretch.sort != "caption":
        return _form(data, point.defined.tag, vocabulary)
    before = point.field._replace(data=point.field.data[: stretch.span[0]])
    return _caption(heading_text(before, point.defined), data)


def _form(data: str, tag: str, vocabulary: str) -> _Form:
    family = family_of(tag) if data[1:2] == "a" else ""
    # A person's forms give way wherever split-heading counted them: in FAST as in a 100.
    return family, source_of_names(vocabulary) if family == "00" else vocabulary, words_of(data)


def _caption(series: str, data: str) -> _Form:
    return "caption", " ".join(words_of(f"{DELIMITER}a{series}")), words_of(data)


@lru_cache(maxsize=1)
def _replaced(decisions: Decisions) -> dict[_Form, list[Decision]]:
    replaced: dict[_Form, list[Decision]] = {}
    for each in (each for each in decisions.all if each.mark in ("pick", "type")):
        for text in each.replaces:
            data = Field.of("", "", subfields_of(text)).data
            is_caption = each.tag[0] in "48" and text.startswith("$v")
            form = (
                _caption(each.item.heading, data[:-1])
                if is_caption
                else _form(data, each.tag, each.vocabulary)
            )
            replaced.setdefault(form, []).append(each)
    return replaced


def _form_fix(point: AccessPoint, stretch: Stretch, decisions: list[Decision]) -> Fix:
    field, decision = point.field, decisions[0]
    try:
        if len({(each.text, each.indicator) for each in decisions}) > 1:
            chosen = " and ".join(f'"{each.text}"' for each in decisions)
            raise UnfitError(f"the decisions choose both {chosen} for it")
        after = retyped(point, stretch, decision.text)
        if decision.indicator not in ("", *" 0123456789"):
            raise UnfitError(f'"{decision.indicator}" is no indicator')
    except UnfitError as error:
        return Fix(field, field, _chosen(decision), _UNFIT(clause=str(error)))
    if decision.indicator:
        after = after._replace(indicators=decision.indicator + after.indicators[1:])
    return Fix(field, after, _chosen(decision))
