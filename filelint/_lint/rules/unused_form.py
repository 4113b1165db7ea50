"""unused-form: a heading in a form that the authority file or the vocabulary does not authorize.

Authority records among the files join the groups of the headings that they speak of. A supplied
vocabulary is asked for its terms under the same key, and both are then judged alike.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._headings.authority_entry import AuthorityHeading, authority_heading
from filelint._headings.entry_fields import is_in_force
from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.spelling.words import spelled_as, with_word, written
from filelint._lint.support.authorities import (
    heading_field,
    is_authority_heading,
    is_see_from,
    vocabulary_of_record,
)
from filelint._lint.support.forms import form_text
from filelint._lint.support.terms import DASH, Term, key_of_heading
from filelint._lint.vocabularies.lookup import TermLookup, lookups_of, term_detail
from filelint._lint.vocabularies.near import NearMatch, near_matches
from filelint._lint.vocabularies.replacing import is_coded_by_guess, with_heading
from filelint._lint.vocabularies.uses import (
    LINK,
    STRING,
    Span,
    TermUse,
    elements_of,
    group_for,
    span_of,
)
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._text.message import Message, Template

_MOST_NAMED = 3

_AUTHORITY_FILE = Template("the-authority-file", "the authority file")
_VOCABULARY = Template("the-vocabulary", "the vocabulary {name}")
_LEADS_TO = Template(
    "see-reference-used",
    '"{used}" is not an authorized heading. In {source} it is a see reference to {headings}.',
)
_ONLY_REFERENCE = Template(
    "reference-record-used",
    '"{used}" is not an authorized heading. In {source} it is only a see reference.',
)
_REPLACED = Template(
    "replaced-heading-used", '"{used}" was cancelled in {source}, and replaced by {headings}.'
)
_CANCELLED = Template("cancelled-heading-used", '"{used}" was cancelled in {source}.')
_LINKED = Template(
    "identifier-of-other-form",
    '"{used}" is not an authorized heading. In {source}, its $0 belongs to {headings}.',
)
_NEARLY = Template("near-match", '"{used}" is not in {source}, which has {headings}.')
_USE_AUTHORIZED = Template(
    "use-authorized-heading",
    "Use the authorized heading. If something else is meant, add a qualifier instead.",
)
_USE_CURRENT = Template("use-current-heading", "Use a heading that is in force.")
_USE_LINKED = Template(
    "use-linked-heading", "Use the authorized heading. If something else is meant, correct the $0."
)
_USE_IF_MEANT = Template("use-near-match", "If that is what was meant, use the authorized form.")


class _Verdict(NamedTuple):
    use: TermUse
    diagnosis: Template
    remedy: Template
    terms: list[Term]
    near: NearMatch | None = None


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    """Gather authority records. The store adds the catalog's headings, if any can be looked up."""
    own = authority_heading(point.field)
    if point.field.tag == "880" or not own or not is_in_force(point.record):
        return []
    heading: AuthorityHeading | None = own
    if is_see_from(point):
        field = heading_field(point.record) if point.defined.tag[0] == "4" else None
        heading = authority_heading(field) if field else None
    group = group_for(vocabulary_of_record(point.record), key_of_heading(own))
    return [(group, term_detail(heading, is_variant=is_see_from(point)))]


def _judge(
    usages: Sequence[Usage], code: Code, evidence: Evidence
) -> Iterator[tuple[Usage, Wording]]:
    for lookup in lookups_of(usages, evidence):
        if not lookup.is_valid and (verdict := _verdict(lookup, code, evidence)):
            yield lookup.usage, partial(_problem, verdict)


def _verdict(lookup: TermLookup, code: Code, evidence: Evidence) -> _Verdict | None:
    use = lookup.use
    if variants := [term for term in lookup.terms if term.standing == "variant"]:
        has_heading = any(term.heading for term in variants)
        said = _LEADS_TO if has_heading else _ONLY_REFERENCE
        return _Verdict(use, said, _USE_AUTHORIZED, variants)
    if lookup.terms:
        is_replaced = any(term.heading for term in lookup.terms)
        return _Verdict(use, _REPLACED if is_replaced else _CANCELLED, _USE_CURRENT, lookup.terms)
    if use.part == LINK:
        return _by_identifier(lookup, evidence)
    matches = [] if use.part == STRING else near_matches(lookup.usage, evidence, code.tables)
    terms = [match.term for match in matches]
    return _Verdict(use, _NEARLY, _USE_IF_MEANT, terms, matches[0]) if matches else None


def _by_identifier(lookup: TermLookup, evidence: Evidence) -> _Verdict | None:
    """A $0 after subdivisions may stand for the whole heading, or for its first element."""
    use, tag = lookup.use, lookup.usage.tag
    terms = evidence.terms_numbered(use.consulted(tag, evidence), use.more)
    named = [term.heading for term in terms if term.standing == "authorized" and term.heading]
    if not named or named[0].text.startswith(DASH):
        return None
    own, linked = use.key.split(DASH), key_of_heading(named[0]).split(DASH)
    if set(linked) <= set(own) or use.key.startswith(f"{linked[0]} ") or len(linked) > len(own):
        return None
    opening = DASH.join(own[: len(linked)])
    if use.terms(tag, evidence, opening):
        return None  # It is authorized too, or else it is reported as a variant.
    # A bare number may be the library's own, and name something else in the vocabulary.
    if use.more.isdigit() and set(opening.split()).isdisjoint(" ".join(linked).split()):
        return None
    return _Verdict(use, _LINKED, _USE_LINKED, terms)


def _problem(verdict: _Verdict, point: AccessPoint) -> Problem | None:
    use, terms, near = verdict.use, verdict.terms, verdict.near
    if near and near.typo and near.typo[0] in written(f"{DELIMITER}a{point.record.title}"):
        return None  # The record's own title bears the word out.
    headings = sorted({term.heading.text: term.heading for term in terms if term.heading}.values())
    start, end = span_of(use, point)
    if verdict.diagnosis == _LINKED:
        elements = elements_of(point)
        subdivisions = sum(element.code in "vxyz" for element in elements)
        end = elements[len(elements) - 1 - subdivisions + headings[0].text.count(DASH)].span[1]
    used = form_text(point.field.data[start:end], point.defined, point.code.tables)
    named = " or ".join(f'"{each.text.removeprefix(DASH)}"' for each in headings[:_MOST_NAMED])
    proposed = None
    if len(headings) == 1 and (not near or near.is_proposed):
        proposed = _with_word(point, (start, end), near) if near else None
        proposed = proposed or with_heading(point, use, (start, end), headings[0])
    # Ex-offenders is one step from Sex offenders, so a near match is never a fix.
    is_guess = bool(near) or any(is_coded_by_guess(each, use, point) for each in headings)
    return Problem(
        "warning",
        verdict.diagnosis(used=used, source=_source(terms[0]), headings=named),
        verdict.remedy(),
        (start + 2, end),
        proposed,
        None if is_guess else "unsafe",
        about=used,
    )


def _with_word(point: AccessPoint, span: Span, near: NearMatch) -> Field | None:
    """Correct the mistyped word alone, so that the field keeps its own subfields."""
    if not (near.typo and near.term.is_valid and near.term.heading):
        return None
    own = point.field.data[slice(*span)]
    corrected = with_word(own, near.typo[0], spelled_as(near.typo[1], near.term.heading.text))
    return point.field.spliced(*span, corrected) if corrected != own else None


def _source(term: Term) -> Message:
    return _VOCABULARY(name=term.source) if term.source else _AUTHORITY_FILE()


RULE = CatalogRule(
    "unused-form",
    _collect,
    _judge,
    applies=lambda defined: is_authority_heading(defined) and defined.tag[0] != "5",
    reads_record=True,
    least=1,
    once=True,
    needs_authorities=True,
    reads_vocabularies=True,
)
