"""Finding a heading that was asked about in a catalog, or else the forms that are near it."""

import re
from collections.abc import Iterable, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from filelint._headings.heading import PERSONS
from filelint._jobs.explain.faults import Displacement, findings_on, misfiling_of
from filelint._jobs.explain.lookup import Lookup, Written
from filelint._jobs.explain.question import Question, form_of
from filelint._jobs.explain.terms import folded, near_terms, same_terms
from filelint._lint.finding import Finding
from filelint._record import Row
from filelint._settings import Settings

_MOST_NEAR = 5
_MOST_LIKENED = 200  # characters


class Holding(NamedTuple):
    """A heading as the catalog has it: the forms that file in one place, with the same faults."""

    written: Written  # its `first` stands for them all
    key: str
    files_as: str
    findings: tuple[Finding, ...]
    misfiling: Displacement | None


class Found(NamedTuple):
    question: Question  # what is to be explained: the catalog's own field, if it has the heading
    own: Holding | None = None
    also: Sequence[Holding] = ()  # the same words, in another place or with other faults
    near: Sequence[Holding] = ()


def search(questions: Sequence[Question], lookup: Lookup, settings: Settings) -> list[Found]:
    terms = [(same_terms(q.heading), near_terms(q.heading, settings.tables)) for q in questions]
    under = lookup.written_under({term for same, near in terms for term in same | near})

    def forms(terms: set[str]) -> dict[object, Written]:
        found = (written for term in sorted(terms & under.keys()) for written in under[term])
        return {form_of(written.first): written for written in found}

    results = []
    for question, (same_words, near_words) in zip(questions, terms, strict=True):
        same = forms(same_words)
        near = [written for form, written in forms(near_words).items() if form not in same]
        held = _holdings(question, same.values(), settings)
        results.append(_found(question, held, _holdings(question, near, settings), settings))
    return results


def _found(asked: Question, held: list[Holding], near: list[Holding], settings: Settings) -> Found:
    """A misfiled entry is what a cataloger is most likely looking for, so it leads."""
    held.sort(key=lambda each: (not each.written.first.makes_entry, not each.misfiling))
    if asked.heading.is_typed:
        own = next((each for each in held if _agrees(each.written.first, asked)), None)
        question = own.written.first if own else asked
    else:
        # A field is explained as it was given, since it may be meant to replace the catalog's.
        key, question = settings.filing_code().key(asked.heading), asked
        own = next((each for each in held if each.key == key), None)
    if own:
        # Beside a heading that is there, only the forms that may be its strays are of interest.
        strays = (each for each in near if each.written.first.makes_entry and each.key != own.key)
        near = [each for each in strays if _is_like(each.written.first, question)]
    return Found(question, own, [each for each in held if each is not own], near[:_MOST_NEAR])


def _agrees(found: Question, asked: Question) -> bool:
    """Whether it is of the kind and role that the user gave, if any."""
    row, heading = asked.item, found.heading
    if not isinstance(row, Row):
        return True
    kind = not row.kind or heading.kind == asked.heading.kind
    roles = {heading.role, asked.heading.role}
    return kind and (not row.role or len(roles) == 1 or roles == {"main", "added"})


def _is_like(near: Question, own: Question) -> bool:
    kinds = {near.heading.kind, own.heading.kind}
    one, other = (re.sub(r"\d+", "0", folded(each.heading.text)) for each in (near, own))
    if one == other and (own.heading.title or not kinds <= set(PERSONS)):
        return False  # Another number of a series is no stray, as other dates of a person may be.
    return (len(kinds) == 1 or kinds <= set(PERSONS)) and _likeness(near, own) > 0.7


def _likeness(one: Question, other: Question) -> float:
    a, b = (folded(each.heading.text)[:_MOST_LIKENED] for each in (one, other))
    return SequenceMatcher(None, a, b).ratio()


def _holdings(asked: Question, forms: Iterable[Written], settings: Settings) -> list[Holding]:
    """Those most like what was asked come first, and then the commonest."""
    code = settings.filing_code()
    holdings: dict[object, Holding] = {}
    for written in sorted(forms, key=lambda w: (-_likeness(w.first, asked), -w.times)):
        first = written.first
        findings, key = findings_on(first, settings), code.key(first.heading)
        faults = frozenset(finding.rule for finding in findings if finding.severity != "note")
        if known := holdings.get(alike := (key, first.makes_entry, faults)):
            holdings[alike] = known._replace(written=known.written.joined(written))
        else:
            misfiling = misfiling_of(first.entry, findings, code) if first.makes_entry else None
            holdings[alike] = Holding(
                written, key, code.files_as(first.heading), findings, misfiling
            )
    return list(holdings.values())
