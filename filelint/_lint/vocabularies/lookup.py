"""What the authority records in a group, and the supplied vocabularies, have for each heading."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._headings.authority_entry import AuthorityHeading
from filelint._lint.catalog_rule import Usage
from filelint._lint.evidence import Evidence
from filelint._lint.support.authorities import family_of
from filelint._lint.support.terms import DASH, Term
from filelint._lint.vocabularies.uses import NAME, PARTS, PLACE, STRING, TermUse

# These members are read from every heading, where building a TermUse would be slow.
PART_AT, _KEY_AT = map(TermUse._fields.index, ("part", "key"))


class TermLookup(NamedTuple):
    usage: Usage
    use: TermUse
    terms: list[Term]  # of the same sort, under the same key
    is_valid: bool


def term_detail(heading: AuthorityHeading | None, *, is_variant: bool) -> tuple[str, ...]:
    """Return the detail of a 1XX or 4XX: its standing, and the heading that it leads to."""
    return ("variant", *(heading or ())) if is_variant else ("authorized",)


def _term(usage: Usage) -> Term:
    standing, *heading = usage.detail
    family = "" if usage.tag[1] == "8" else family_of(usage.tag)
    if standing == "authorized":
        return Term("authorized", family, None)
    return Term("variant", family, AuthorityHeading(*heading) if heading else None)


def lookups_of(usages: Sequence[Usage], evidence: Evidence) -> Iterator[TermLookup]:
    """Yield a lookup for each of the catalog's headings in one group, if anything applies to it."""
    in_files = [_term(usage) for usage in usages if usage.detail[PART_AT] not in PARTS]
    for usage in usages:
        if usage.detail[PART_AT] not in PARTS:
            continue
        use, tag = TermUse(*usage.detail), usage.tag
        if not (in_files or use.consulted(tag, evidence)):
            continue
        terms = [term for term in in_files if term.suits(use.family(tag))]
        terms += use.terms(tag, evidence)
        is_valid = any(term.is_valid for term in terms) or _is_valid_otherwise(use, tag, evidence)
        yield TermLookup(usage, use, terms, is_valid)


def first_key(detail: Sequence[str]) -> str:
    """Return the key that `plainly_passes` asks for, so that many can be fetched at once."""
    if detail[PART_AT] == PLACE:
        return DASH + TermUse(*detail).own_key
    return detail[_KEY_AT] if detail[PART_AT] in PARTS else ""


def plainly_passes(tag: str, detail: Sequence[str], evidence: Evidence) -> bool:
    """A quick test that clears most headings, if their group has no authority record."""
    key = first_key(detail)
    if detail[PART_AT] == STRING and not evidence.terms(evidence.vocabularies, key):
        return True  # Most valid strings have no record.
    return bool(key) and any(term.is_valid for term in TermUse(*detail).terms(tag, evidence, key))


def _is_valid_otherwise(use: TermUse, tag: str, evidence: Evidence) -> bool:
    """A name may be there only with its title, and a place only as a subdivision."""
    key = DASH + use.own_key if use.part == PLACE else use.more if use.part == NAME else ""
    return bool(key) and any(term.is_valid for term in use.terms(tag, evidence, key))
