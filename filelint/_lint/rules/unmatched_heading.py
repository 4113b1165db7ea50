"""unmatched-heading: a name or term that its vocabulary does not have."""

from collections.abc import Iterator, Sequence
from functools import partial

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.support.forms import form_text
from filelint._lint.support.terms import Term, suits
from filelint._lint.vocabularies.lookup import PART_AT, TermLookup, lookups_of
from filelint._lint.vocabularies.names import should_have
from filelint._lint.vocabularies.uses import NAME, TermUse, span_of
from filelint._orders.codes.code import Code
from filelint._text.message import Message, Template

_NO_MATCH = Template("no-match", '"{used}" is not in the vocabulary {names}.')
_CHECK_IT = Template(
    "check-unmatched", "Check it. It may be mistyped, out of date, or newer than the vocabulary."
)
_OTHER_SORT = Template(
    "listed-as-other-sort", "The vocabulary has it as {sort}. If that is meant, use the tag {tag}."
)
_SORTS = {
    "00": ("a person or family", "600"),
    "body": ("a body", "610"),
    "title": ("a title", "630"),
    "50": ("a topic", "650"),
    "51": ("a place", "651"),
    "55": ("a genre", "655"),
}


def _judge(usages: Sequence[Usage], _: Code, evidence: Evidence) -> Iterator[tuple[Usage, Wording]]:
    if not any(usage.detail[PART_AT] == NAME for usage in usages):
        return
    for lookup in lookups_of(usages, evidence):
        is_unmatched = lookup.use.part == NAME and not (lookup.is_valid or lookup.terms)
        if is_unmatched and (names := _expected_in(lookup, evidence)):
            remedy = _remedy(lookup, evidence.terms(names, lookup.use.key))
            yield lookup.usage, partial(_problem, lookup.use, " or ".join(names), remedy)


def _expected_in(lookup: TermLookup, evidence: Evidence) -> list[str]:
    """Return the supplied vocabularies that should have it. A file may hold only some sorts."""
    use, tag = lookup.use, lookup.usage.tag
    consulted = use.consulted(tag, evidence)
    if not (use.typed or should_have(use.vocabulary, tag, consulted)):
        return []
    family = use.family(tag)
    return [
        name
        for name in consulted
        if any(suits(listed, family) for listed in evidence.vocabularies[name].families)
    ]


def _remedy(lookup: TermLookup, of_any_sort: list[Term]) -> Message:
    for term in of_any_sort if lookup.usage.tag[0] == "6" else ():
        if term.standing == "authorized" and term.family in _SORTS:
            sort, tag = _SORTS[term.family]
            return _OTHER_SORT(sort=sort, tag=tag)
    return _CHECK_IT()


def _problem(use: TermUse, names: str, remedy: Message, point: AccessPoint) -> Problem:
    start, end = span_of(use, point)
    used = form_text(point.field.data[start:end], point.defined, point.code.tables)
    return Problem("note", _NO_MATCH(used=used, names=names), remedy, (start + 2, end), about=used)


RULE = CatalogRule(
    "unmatched-heading",
    lambda _: (),
    _judge,
    applies=lambda _: False,
    least=1,
    reads_vocabularies=True,
    groups_from="unused-form",
    yields_to=(
        *("unused-form", "split-heading", "garbled-text", "leftover-data", "lookalike-character"),
        *("missing-separator", "wrong-subfield", "wrong-tag", "mistyped-name", "mistyped-term"),
    ),
)
