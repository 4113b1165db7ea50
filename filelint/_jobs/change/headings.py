"""The heading changes of a run: the user's own, and the forms that a review picked or typed."""

from collections.abc import Iterable, Iterator, Sequence

from filelint._headings.marc_fields import (
    definition,
    follows_rda,
    heading_text,
    language_of,
    linked_tag,
)
from filelint._jobs.change.changes import Fix, UnfitError
from filelint._jobs.change.corrections import (
    forms_in,
    subfields_of,
    typed_parts,
    with_caption,
    words_of,
)
from filelint._jobs.change.decided import reason_for_choice
from filelint._jobs.change.elements import SUBDIVISIONS, Part
from filelint._jobs.change.heading_change import HeadingChange, TypedHeading
from filelint._jobs.change.matching import HeadingMatch, Matcher
from filelint._jobs.change.rewriting import fix_for_match
from filelint._jobs.decisions.decisions import Decision
from filelint._lint.rule import AccessPoint
from filelint._lint.support.forms import WITH_A
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Template

_TWO_CHOICES = Template("two-choices", 'the decisions choose both "{one}" and "{other}" for it')
_NO_INDICATOR = Template("no-indicator", '"{indicator}" is not an indicator')

_Numbering = tuple[tuple[str, ...], tuple[str, ...]]  # the words of a series, and of its caption


class Headings:
    """Gives the next step for each field of a record. Chains settle step by step."""

    def __init__(
        self, changes: Iterable[HeadingChange], decisions: Iterable[Decision] = ()
    ) -> None:
        changes = list(changes)
        self._numberings: dict[_Numbering, list[Decision]] = {}
        for decision in (each for each in decisions if each.mark in ("pick", "type")):
            for form in decision.replaces:
                if decision.tag[0] in "48" and form.startswith("$v"):
                    numbering = _numbering(decision.item.heading, form[2:-1])
                    self._numberings.setdefault(numbering, []).append(decision)
                elif subfields_of(form):
                    changes.append(_chosen_form(decision, form))
        self.matcher = Matcher(changes)

    def __bool__(self) -> bool:
        return bool(self.matcher or self._numberings)

    def fixes(self, record: Record, code: Code, decomposed: bool = False) -> Iterator[Fix]:
        """`decomposed` tells how the record's file stores accents."""
        for field, matches in self.matcher.in_record(record) if self.matcher else ():
            language, rda = language_of(record), follows_rda(record)
            point = AccessPoint(field, matches[0].defined, record, language, rda, False, code)
            applying = [match for match in matches if not match.obstacle]
            for match in applying:
                fix = _conflict(match, applying, field) or fix_for_match(match, point, decomposed)
                if fix.refusal or fix.after != field:
                    yield fix
                    break
        if self._numberings and not (record.is_authority or record.is_holdings):
            yield from filter(None, map(self._renumbered, record.fields))

    def _renumbered(self, field: Field) -> Fix | None:
        defined = definition(linked_tag(field))
        stretch = next(forms_in(field, defined), None) if defined else None
        if not (defined and stretch and stretch.sort == "caption"):
            return None
        start, end = stretch.span
        series = heading_text(field._replace(data=field.data[:start]), defined)
        if not (decisions := self._numberings.get(_numbering(series, field.data[start + 2 : end]))):
            return None
        text, reason = decisions[0].text, reason_for_choice(decisions[0])
        if other := next((each.text for each in decisions if each.text != text), None):
            return Fix(field, field, reason, _TWO_CHOICES(one=text, other=other))
        try:
            return Fix(field, with_caption(field, stretch.span, text), reason)
        except UnfitError as error:
            return Fix(field, field, reason, error.why)


def _numbering(series: str, caption: str) -> _Numbering:
    return words_of(f"{DELIMITER}a{series}"), words_of(f"{DELIMITER}v{caption}")


def _chosen_form(decision: Decision, form: str) -> HeadingChange:
    parts = tuple(Part(*each) for each in subfields_of(form))
    old, refusal = TypedHeading(form, parts, decision.tag), None
    defined = definition(decision.tag) or definition(decision.tag, authority=True)
    codes = "a" + WITH_A[defined.kind if defined else "topic"]
    try:
        parts = tuple(
            typed_parts(decision.text, parts, SUBDIVISIONS if old.is_subdivision else codes)
        )
        if decision.indicator not in ("", *" 0123456789"):
            raise UnfitError(_NO_INDICATOR(indicator=decision.indicator))
    except UnfitError as error:
        refusal = error.why
    new = TypedHeading(decision.text, parts, indicators=decision.indicator)
    vocabularies = frozenset([decision.vocabulary])
    return HeadingChange(old, new, reason_for_choice(decision), vocabularies, refusal=refusal)


def _conflict(match: HeadingMatch, matches: Sequence[HeadingMatch], field: Field) -> Fix | None:
    """Of three forms, two may each have been chosen in place of the third."""
    new = match.change.new
    for other in matches if match.change.is_from_review else ():
        is_rival = other.change.is_from_review and other.matched == match.matched
        if is_rival and other.change.new != new:
            why = _TWO_CHOICES(one=new.text, other=other.change.new.text)
            return Fix(field, field, match.change.reason, why)
    return None
