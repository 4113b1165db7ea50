"""Finding a heading that was asked about in a catalog, and the forms that are near it."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS, Heading
from filelint._headings.typed.pasted import pasted_field
from filelint._jobs.browse.search import SearchMatch, clear_match
from filelint._jobs.explain.faults import Displacement, findings_on, misfiling_of
from filelint._jobs.explain.lookup import Lookup, Written
from filelint._jobs.explain.question import Question
from filelint._lint.finding import Finding
from filelint._lint.spelling.edits import distance
from filelint._record import Field, Record, Row
from filelint._settings import Settings
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.search_words import search_words

_MOST_NEAR, _MOST_NAMESAKES = 8, 3
_UNTYPED = ("relator", "medium")  # parts of a heading that nobody types when looking for it
_DISTINGUISHING = ("subtitle", "dates", "qualifier", "fuller-form")
_SHORTEST_MISTYPED = 5  # letters: in a shorter form, one letter makes another word


class Holding(NamedTuple):
    """A heading as the catalog has it: the forms that file in one place, with the same faults."""

    written: Written  # its `first` stands for them all
    key: str
    files_as: str
    findings: tuple[Finding, ...]
    misfiling: Displacement | None


class SearchResult(NamedTuple):
    question: Question  # what is to be explained: the catalog's own field, if it has the heading
    own: Holding | None = None
    also: Sequence[Holding] = ()  # the same words, in another place or with other faults
    near: Sequence[Holding] = ()  # its possible strays; or, without `own`, the best matches
    has_matches: bool = False  # without `own`: some of `near` have every word that was asked for


def search(questions: Sequence[Question], lookup: Lookup, settings: Settings) -> list[SearchResult]:
    return [_found(question, lookup, settings) for question in questions]


def _found(asked: Question, lookup: Lookup, settings: Settings) -> SearchResult:
    words = _words(asked.heading, *_UNTYPED)
    matches = lookup.matches(" ".join(words))
    forms = _same_forms(words, matches, lookup)
    is_by_match = False
    if not forms and asked.heading.is_typed and (best := _best_match(matches, lookup)):
        its_words, is_by_match = search_words(best.heading.text), True
        forms = _same_forms(its_words, lookup.matches(best.heading.text), lookup)
    held = _holdings(forms, settings)
    # A misfiled entry is what a cataloger is most likely looking for, so it leads.
    held.sort(key=lambda each: (not each.written.first.makes_entry, not each.misfiling))
    if asked.heading.is_typed:
        own = next((each for each in held if _agrees(each.written.first, asked)), None)
        question = own.written.first if own else asked
        if own and is_by_match:
            question = question._replace(found_from=asked.heading.text)
    else:
        own, question = _holding_of_field(asked, held, settings)
    if own:
        near = [] if own.misfiling else _strays(question.heading, lookup, settings.tables)
        near += _namesakes(words, matches, lookup) if asked.heading.is_typed else []
    else:
        close = [match for match in matches if match.fit.is_close][: _MOST_NEAR * 2]
        near = [form for match in close for form in lookup.forms_of(match.heading)]
        near += _strays(question.heading, lookup, settings.tables)
    shown = {_where(form) for form in forms}
    others = _holdings({_where(f): f for f in near if _where(f) not in shown}.values(), settings)
    also = [each for each in held if each is not own]
    if own:
        also = [each for each in also if each.written.first.makes_entry]
        others = [each for each in others if each.written.first.makes_entry and each.key != own.key]
    has_matches = not (own or also) and any(match.fit.is_complete for match in matches)
    return SearchResult(
        question, own, also, others[:_MOST_NEAR], has_matches and asked.heading.is_typed
    )


def _best_match(matches: list[SearchMatch], lookup: Lookup) -> SearchMatch | None:
    """Return the one clear match. The forms in one authority record are not rivals."""
    if best := clear_match(matches):
        return best

    def authority_record(match: SearchMatch) -> object:
        first = lookup.forms_of(match.heading)[0].first
        is_authority = isinstance(first.item, Record) and first.item.is_authority
        return (first.file, first.item.position) if is_authority else None

    if not matches or matches[0].heading.records or not (own := authority_record(matches[0])):
        return None
    rivals = [m for m in matches[1:] if m.heading.records or authority_record(m) != own]
    return clear_match([matches[0], *rivals])


def _holding_of_field(
    asked: Question, held: list[Holding], settings: Settings
) -> tuple[Holding | None, Question]:
    """Return the holding of a pasted field, and the question to explain.

    If the catalog has that very field, its record supplies the language and the record's type.
    Otherwise the field is explained as given, since it may be meant to replace the catalog's.
    """
    pasted = pasted_field(asked.item.heading) if isinstance(asked.item, Row) else None
    for each in held:
        first = each.written.first
        if pasted and first.field and _is_same_field(pasted[0], first.field, first.heading, asked):
            return each, first
    key = settings.filing_code().key(asked.heading)
    return next((each for each in held if each.key == key), None), asked


def _is_same_field(pasted: Field, own: Field, heading: Heading, asked: Question) -> bool:
    is_same_coding = pasted.tag == own.tag and pasted.indicators == own.indicators.replace("#", " ")
    return is_same_coding and composed(heading.text) == composed(asked.heading.text)


def _namesakes(words: list[str], matches: list[SearchMatch], lookup: Lookup) -> list[Written]:
    """Return the persons whose surname is all that was asked for."""
    named = (m for m in matches if search_words(m.heading.text.partition(",")[0]) == words)
    forms = [lookup.forms_of(m.heading)[0] for m in named if "," in m.heading.text]
    persons = [form for form in forms if form.first.heading.kind == "surname"]
    names = [form for form in persons if form.first.heading.elements == form.first.heading.name]
    return names[:_MOST_NAMESAKES]


def _where(form: Written) -> tuple[object, int]:
    return form.first.place, form.first.entry.field_number


def _words(heading: Heading, *left_out: str) -> list[str]:
    kept = [element.text for element in heading.elements if element.part not in left_out]
    return search_words(heading.text if len(kept) == len(heading.elements) else " ".join(kept))


def _same_forms(words: list[str], matches: list[SearchMatch], lookup: Lookup) -> list[Written]:
    """Return the forms that have just these words, with or without a subtitle."""
    opening_alike = (m for m in matches if search_words(m.heading.text)[:1] == words[:1])
    # A relator that was typed is not among the words that are searched.
    possible = (
        match.heading
        for match in opening_alike
        if match.fit.is_verbatim or _opens_with(words, search_words(match.heading.text))
    )
    return [
        form
        for heading in possible
        for form in lookup.forms_of(heading)
        if words == search_words(heading.text)
        or words == _words(form.first.heading)
        or words == _words(form.first.heading, *_UNTYPED)
        or words == _words(form.first.heading, *_UNTYPED, "subtitle")
    ]


def _opens_with(words: list[str], opening: list[str]) -> bool:
    return words[: len(opening)] == opening


def _strays(heading: Heading, lookup: Lookup, tables: Tables) -> list[Written]:
    """Return the forms with another article, dates, qualifier or spacing, or one letter wrong."""
    core = _core(heading, tables)
    matches = lookup.matches(" ".join(core))[: _MOST_NEAR * 2]
    forms = (form for match in matches for form in lookup.forms_of(match.heading))
    return [form for form in forms if _is_stray(form.first.heading, heading, core, tables)]


def _core(heading: Heading, tables: Tables) -> list[str]:
    """Return the words of a heading without its article, or what tells it from its namesakes."""
    words = _words(heading, *_UNTYPED, *_DISTINGUISHING)
    is_person = heading.kind in PERSONS
    opening = (
        None if is_person or not heading.elements else opening_of(heading.elements[0].text, tables)
    )
    return words[1:] if opening and len(words) > 1 else words


def _is_stray(other: Heading, heading: Heading, core: list[str], tables: Tables) -> bool:
    kinds = {other.kind, heading.kind}
    if len(kinds) > 1 and not (kinds <= set(PERSONS) or heading.is_typed):
        return False
    its_core = _core(other, tables)
    ours, theirs = "".join(core), "".join(its_core)
    if ours == theirs or sorted(core) == sorted(its_core):
        return True
    # Another number of a series is no stray.
    is_same_number = list(filter(str.isdigit, ours)) == list(filter(str.isdigit, theirs))
    return is_same_number and len(ours) >= _SHORTEST_MISTYPED and distance(ours, theirs, 1) == 1


def _agrees(found: Question, asked: Question) -> bool:
    """Is it of the kind and role that the user gave, if any?"""
    row, heading = asked.item, found.heading
    if not isinstance(row, Row):
        return True
    kind = not row.kind or heading.kind == asked.heading.kind
    roles = {heading.role, asked.heading.role}
    return kind and (not row.role or len(roles) == 1 or roles == {"main", "added"})


def _holdings(forms: Iterable[Written], settings: Settings) -> list[Holding]:
    code = settings.filing_code()
    holdings: dict[object, Holding] = {}
    for written in forms:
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
