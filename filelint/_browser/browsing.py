"""Browse: the headings in order, and all that is known of one of them."""

from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from filelint._browser.catalog import OpenCatalog
from filelint._browser.desk import Values
from filelint._errors import FilelintError
from filelint._formats.marc.call_numbers import call_number_in
from filelint._jobs.browse.job import BrowsedHeading, same_line
from filelint._jobs.change.as_listed import CodedHeading, coded_heading, subject_vocabulary
from filelint._jobs.change.changes import Fix
from filelint._jobs.change.corrections import subfields_of
from filelint._jobs.change.elements import Part
from filelint._jobs.change.heading_change import HeadingChange, heading_change
from filelint._jobs.change.headings import Headings
from filelint._jobs.change.table import agreeing
from filelint._jobs.decisions.decisions import item_of
from filelint._jobs.explain.answer import Answer
from filelint._jobs.explain.job import answer_for_stored
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._output import standing
from filelint._output.browse import label_of
from filelint._output.html import marked_field
from filelint._output.html.page import in_words, readable, render_part
from filelint._output.html.report import record_link
from filelint._output.html.rules import Appendix
from filelint._record import Field, Record
from filelint._store.listing import Use, uses_of
from filelint._text.search_words import search_words

_MOST_MATCHES = 12
_RECORDS_AT_ONCE = 25
_MOST_USES_READ = 300  # to find a heading's findings, and the ways in which it is coded
_USES_SAMPLED = 5  # of each line in view, to see whether a change concerns it
_NEIGHBOURS = 3  # on each side, to merge into
_LINES_SEARCHED = 8  # for them, on each side
_MOST_BEFORE_A_RUN = 200  # lines, between the place of a main heading and its first subdivision


class _ListedRecord(NamedTuple):
    number: str
    link: str
    title: str
    tag: str
    call_number: str
    file: str  # empty if only one file is open


class _InRecord(NamedTuple):
    field: Field
    record: Record


def lines(catalog: OpenCatalog, values: Values) -> Values:
    numbered = catalog.numbered(values["index"])
    found = numbered.lines(values["start"], values["count"])
    changes = _Foreseen(catalog, values["changes"])
    shown = [_shown(each, values["index"]) | {"change": changes.of(each)} for each in found]
    return {"total": len(numbered), "lines": shown}


def _shown(line: BrowsedHeading, index_name: str) -> Values:
    references, mark = line.references, line.marks[0] if line.marks else None
    leads_to = [("see", references.see), ("see also", references.see_also)]
    return {
        "text": readable(line.text),
        "count": f"{line.records:,}" if line.records else "",
        "label": label_of(line, bool(index_name)),
        "references": readable(
            " · ".join(f"{word} {'; '.join(to)}" for word, to in leads_to if to)
        ),
        "severity": mark.severity if mark else "",
        "mark": in_words(mark.rule) if mark else "",
    }


def find(catalog: OpenCatalog, values: Values) -> Values:
    """Return where the typed text would file, and the headings that fit its words."""
    text, index_name = values["text"], values["index"]
    try:
        key = catalog.browser(index_name).order.start_key(text)
    except FilelintError:  # such as a pasted field that is no heading
        key = ""
    matches, changes = [], _Foreseen(catalog, values["changes"])
    for number, line in enumerate(_matches(catalog, text, index_name)):
        # Under a code, every heading is in the list of all indexes.
        home = index_name and line.index_name
        place = (
            {"index": home, "number": catalog.numbered(home).number_of(line)}
            if line.makes_entry
            else {"index": index_name, "number": None}
        )
        is_here = home == index_name
        shown = _shown(line, home if is_here else "")
        matches.append(shown | place | {"match": number, "change": changes.of(line)})
    return {"number": catalog.numbered(index_name).number_at(key), "matches": matches}


def _matches(catalog: OpenCatalog, text: str, index_name: str) -> list[BrowsedHeading]:
    """If the chosen index has nothing, look in the others."""
    found = catalog.browser(index_name).found(text, _MOST_MATCHES)
    found = found or (catalog.browser("").found(text, _MOST_MATCHES) if index_name else [])
    if not (found and found[0].makes_entry and _is_subdivided(text, found[0])):
        return found
    # The heading occurs only with subdivisions. The first of them is the place to start reading.
    nearby = islice(catalog.browser(found[0].index_name).starting_at(text), _MOST_BEFORE_A_RUN)
    run = list(islice((each for each in nearby if _is_subdivided(text, each)), _MOST_MATCHES))
    listed = {same_line(each.stored[0]) for each in run}
    others = [each for each in found if same_line(each.stored[0]) not in listed]
    return [*run, *others][:_MOST_MATCHES]


def _is_subdivided(text: str, line: BrowsedHeading) -> bool:
    """Is the line this very heading, with one or more subdivisions after it?"""
    elements, words = line.text.split("--"), search_words(text)
    return any(search_words(" ".join(elements[:end])) == words for end in range(1, len(elements)))


def _selected(catalog: OpenCatalog, selection: Values) -> BrowsedHeading:
    """A heading that makes no entry has no number, so it is known by the search that found it."""
    if selection["number"] is None:
        return _matches(catalog, selection["text"], selection["index"])[int(selection["match"])]
    return catalog.numbered(selection["index"]).lines(selection["number"], 1)[0]


def heading(catalog: OpenCatalog, values: Values) -> Values:
    selection = values["selection"]
    line = _selected(catalog, selection)
    uses = uses_of(catalog.store, line.stored, _MOST_USES_READ)
    fields = _fields_of(uses)
    forms = _coded_forms(catalog, fields)
    vocabularies = {subject_vocabulary(*each) for each in fields} - {""}
    html = render_part(
        "browser/heading.html",
        line=line,
        answer=_answer(catalog, line, uses[0]),
        words=standing,
        appendix=Appendix(),
        findings=_findings(catalog, uses),
        item_of=item_of,
        marked=marked_field,
        is_marc=bool(fields),
        form=forms[0] if forms else None,
        vocabularies=sorted(vocabularies),
        neighbours=_neighbours(catalog, selection, line, forms[0]) if forms else [],
        is_batch=bool(catalog.settings.against),
        **_records(catalog, line, 0),
    )
    return {"html": html}


def _answer(catalog: OpenCatalog, line: BrowsedHeading, use: Use) -> Answer:
    settings, lookup = catalog.settings, catalog.lookup
    if settings.system and line.makes_entry:
        settings = settings.in_system(None, line.index_name)
    question = lookup.question_at(use)
    return answer_for_stored([question], settings, lookup, question.file or "")


def _findings(catalog: OpenCatalog, uses: list[Use]) -> list[Finding]:
    names = catalog.store.names
    places = ((names[use.record.source], use.record.position, use.field_number) for use in uses)
    found = {id(each): each for place in places for each in catalog.findings_at.get(place, ())}
    return sorted(found.values(), key=lambda each: each.severity == "note")


def records(catalog: OpenCatalog, values: Values) -> Values:
    line = _selected(catalog, values["selection"])
    return {"html": render_part("browser/records.html", **_records(catalog, line, values["start"]))}


def _records(catalog: OpenCatalog, line: BrowsedHeading, start: int) -> dict[str, object]:
    def listed(use: Use) -> _ListedRecord:
        item, names = use.record.item(), catalog.store.names
        if isinstance(item, Record):
            number = item.id or item.system_number or f"no. {item.position:,}"
            tag = next(field.tag for field in item.fields if field.number == use.field_number)
        else:
            number, tag = item.id or f"line {item.line or item.position}", ""
        link = record_link(catalog.settings.record_url, item.id)
        file = names[use.record.source] if len(names) > 1 else ""
        return _ListedRecord(
            number, link, item.title, tag, call_number_in(use.record.extras()), file
        )

    uses = uses_of(catalog.store, line.stored, _RECORDS_AT_ONCE + 1, start)
    return {
        "records": list(map(listed, uses[:_RECORDS_AT_ONCE])),
        "next_record": start + _RECORDS_AT_ONCE if uses[_RECORDS_AT_ONCE:] else 0,
    }


def _fields_of(uses: list[Use]) -> list[_InRecord]:
    items = ((use.record.item(), use.field_number) for use in uses)
    return [
        _InRecord(field, item)
        for item, number in items
        if isinstance(item, Record)
        for field in item.fields
        if field.number == number
    ]


def _coded_forms(catalog: OpenCatalog, fields: list[_InRecord]) -> list[CodedHeading]:
    """One line of the list may stand for several codings, such as $xMaps and $vMaps."""
    distinct = {each.field[:3]: each for each in fields}.values()
    forms = (coded_heading(*each, catalog.settings.tables) for each in distinct)
    return list(dict.fromkeys(filter(None, forms)))


def _neighbours(
    catalog: OpenCatalog, selection: Values, line: BrowsedHeading, form: CodedHeading
) -> list[tuple[BrowsedHeading, str]]:
    """Return the nearby headings that this one could become, each with its text for the change."""

    def targets(side: list[BrowsedHeading]) -> Iterator[tuple[BrowsedHeading, str]]:
        for near in side:
            # A reference is no heading to use, unless an authority record establishes it.
            if near.records or near.references.is_established:
                fields = _fields_of(uses_of(catalog.store, near.stored, 1))
                for other in _coded_forms(catalog, fields):
                    # A heading of another kind is offered only if it begins with the same word.
                    is_alike = search_words(near.text)[:1] == search_words(line.text)[:1]
                    if other != form and (other.tag == form.tag or is_alike):
                        yield near, other.in_place_of(form)

    if (number := selection["number"]) is None:
        return []
    numbered, start = catalog.numbered(selection["index"]), max(number - _LINES_SEARCHED, 0)
    before = islice(targets(numbered.lines(start, number - start)[::-1]), _NEIGHBOURS)
    after = islice(targets(numbered.lines(number + 1, _LINES_SEARCHED)), _NEIGHBOURS)
    # One name may stand twice, as an author and as a subject.
    by_text = {text: near for near, text in (*list(before)[::-1], *after)}
    return [(near, text) for text, near in by_text.items()]


def changes_of(change: Values) -> list[HeadingChange]:
    """Return the heading changes for what `try_change` gave the page."""
    vocabularies = [change["vocabulary"]] if change["vocabulary"] else None
    return [heading_change(old, change["new"], vocabularies) for old in change["old"]]


def _old_forms(typed: str, forms: list[CodedHeading]) -> list[str]:
    """Return the selected heading in each of its codings, or the part of it that the user left."""
    if not forms or typed.strip() == forms[0].to_edit:
        return list(dict.fromkeys(form.as_old for form in forms))
    old = heading_change(typed, typed).old
    if old.tag or old.is_subdivision or not forms[0].tag.startswith("6"):
        return [old.text]
    # As with a whole heading, the tag keeps the change to this kind of heading.
    coded = old.text if "$" in old.text else f"__ {old.text}"
    return list(dict.fromkeys(f"{form.tag} {coded}" for form in forms))


def try_change(catalog: OpenCatalog, values: Values) -> Values:
    """Return a change for the page to keep, and what it would do to one field. Or refuse it."""
    line, code = _selected(catalog, values["selection"]), catalog.settings.filing_code()
    fields = _fields_of(uses_of(catalog.store, line.stored, _MOST_USES_READ))
    forms = _coded_forms(catalog, fields)
    old = _old_forms(values["old"], forms)
    change = {"old": old, "new": values["new"], "vocabulary": values["vocabulary"]}
    own = changes_of(change)
    others = [
        each
        for each in values["changes"]
        if (each["old"], each["vocabulary"]) != (old, change["vocabulary"])
    ]
    try:
        agreeing([*(each for other in others for each in changes_of(other)), *own], code, "")
    except FilelintError:
        raise FilelintError(
            "This would undo or contradict another of your changes. Take that change back first, "
            "in the Changes tab."
        ) from None
    if not _is_named_by(Headings(changes_of(change | {"vocabulary": ""})), fields):
        raise FilelintError(
            "The old heading must be the selected heading, its beginning, or one of its "
            "subdivisions. A subdivision begins with two hyphens, as in --Ceylon."
        )
    if not (fix := next((fix for fix, _ in _fixes_in(fields, Headings(own), code)), None)):
        raise FilelintError("This would not change the heading.")
    if fix.refusal:
        raise FilelintError(f"This cannot be applied, because {fix.refusal}.")
    before, after = marked_field.before_and_after(fix.before, fix.after)
    label = {
        "from": _without_codes(own[0].old.parts),
        "to": _without_codes(own[0].new.parts),
        "id": own[0].reason.id,
    }
    return {
        "html": render_part("browser/tried.html", before=before, after=after, notes=fix.notes),
        "change": change | label,
    }


def _is_named_by(headings: Headings, fields: list[_InRecord]) -> bool:
    """Has any of the fields an old heading of these changes?"""
    return any(
        field == each.field and any(match.obstacle in (None, "done") for match in matches)
        for each in fields
        for field, matches in headings.matcher.in_record(each.record)
    )


def _fixes_in(
    fields: list[_InRecord], headings: Headings, code: Code
) -> Iterator[tuple[Fix, Record]]:
    for field, record in fields:
        yield from ((fix, record) for fix in headings.fixes(record, code) if fix.before == field)


def _without_codes(parts: Iterable[Part]) -> str:
    text = "".join(("--" if each.is_subdivision else " ") + each.value for each in parts)
    return readable(text.strip())


class _Foreseen:
    """What the user's changes from Browse will make of each line of the list."""

    def __init__(self, catalog: OpenCatalog, changes: list[Values]) -> None:
        made = [(each, change) for change in changes for each in changes_of(change)]
        self._catalog, self._headings = catalog, Headings(each for each, _ in made)
        self._ids = {each.reason.id: change["id"] for each, change in made}

    def of(self, line: BrowsedHeading) -> Values | None:
        """Return the id of the change that applies to the line, and the heading that it gives."""
        store, settings = self._catalog.store, self._catalog.settings
        # A few fields tell whether the others are worth reading.
        first = _fields_of(uses_of(store, line.stored, _USES_SAMPLED)) if self._headings else []
        if not any(any(self._headings.matcher.in_record(each.record)) for each in first):
            return None
        checked = {source.name for source in self._catalog.sources}
        uses = uses_of(store, line.stored, _MOST_USES_READ)
        fields = _fields_of([use for use in uses if store.names[use.record.source] in checked])
        for fix, record in _fixes_in(fields, self._headings, settings.filing_code()):
            if not fix.refusal and (form := coded_heading(fix.after, record, settings.tables)):
                parts = (Part(*each) for each in subfields_of(form.subfields))
                return {"id": self._ids[fix.reason.id], "to": _without_codes(parts)}
        return None


def foreseen(catalog: OpenCatalog, values: Values) -> Values:
    line = _selected(catalog, values["selection"])
    return {"change": _Foreseen(catalog, values["changes"]).of(line)}


JOBS = {
    "lines": lines,
    "find": find,
    "heading": heading,
    "records": records,
    "try": try_change,
    "foreseen": foreseen,
}
