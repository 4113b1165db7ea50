"""The sentences of an explanation that the text and the page share."""

from collections.abc import Iterator
from itertools import zip_longest
from pathlib import PurePath

from filelint._headings.heading import TITLES, Heading
from filelint._headings.languages import language_name
from filelint._headings.shown import without_relators
from filelint._jobs.explain.answer import Answer, Explained, PairAnswer
from filelint._jobs.explain.guesses import read_as
from filelint._jobs.explain.standing import ExplainedNeighbour, Position, Standing
from filelint._orders.reasons.decision import words_as_read
from filelint._orders.reasons.wording import (
    ROLE_NAMES,
    in_quotes,
    series,
    told_apart,
    with_spaces_shown,
)
from filelint._output.naming import (
    MOST_RECORDS_NAMED,
    holding_lines,
    quoted,
    records_phrase,
    role_phrase,
    use_of,
    without_final_mark,
)
from filelint._text.message import counted
from filelint._text.sentences import text_of

_LONGEST_FORM = 120  # characters of what a heading files as
_LONGEST_HEADING = 120
_WHY_UNLISTED = {
    "deleted": " because the record is deleted",
    "suppressed": " because its $w suppresses the reference",
    "not-traced": " because its first indicator does not ask for one",
    "other-form": " because the heading files by its linked field",
}


def with_standings(answer: Answer) -> Iterator[tuple[Explained, Standing | None]]:
    return zip_longest(answer.explanations, answer.standings)


def answer_on(explained: Explained, standing: Standing | None, answer: Answer) -> str:
    """Return the one sentence that says where a heading files, and whether that is right."""
    if answer.is_declined:
        return text_of(*answer.preface)
    heading = quoted(explained.heading.text, _LONGEST_HEADING)
    if asked := explained.question.found_from:
        rest = _answer_on("This heading", explained, standing, answer)
        return f"The best match for {quoted(asked)} is {heading}. {rest}"
    return _answer_on(heading, explained, standing, answer)


def _answer_on(
    heading: str, explained: Explained, standing: Standing | None, answer: Answer
) -> str:
    """`heading` is the sentence's subject."""
    question, within = explained.question, _within(explained, answer)
    files_as = _form(explained)
    found = standing.found if standing and not answer.is_record else None
    names = [PurePath(name).name for name in answer.catalog.split(", ")]
    if found and found.has_matches:
        return f"No heading in {series(names, 'or')} is exactly {heading}, but some match it."
    if found and not found.own:
        how = " in this form" if found.also else ""
        return f"{heading} is not in {series(names, 'or')}{how}, and would file {files_as}{within}."
    records = catalog = ""
    if found and found.own:
        records = records_phrase(found.own.written)
        files = dict.fromkeys(PurePath(place.file).name for place in found.own.written.places)
        catalog = series(list(files), "and")
    source = f" ({records} in {catalog})" if records else ""
    if not question.makes_entry or (standing and not standing.is_there):
        first = found.own.written.first if found and found.own else question
        field = first.field.tag if first.field else first.entry.tag
        why = _WHY_UNLISTED.get(first.why_unlisted or "", "")
        return f"{heading} is in field {field}{source}, which makes no entry of its own{why}."
    if found and question.leads_to and not explained.misfiling:
        reference = ROLE_NAMES[explained.heading.role]
        return f"{heading}{source} is a {reference} to {quoted(question.leads_to, _LONGEST_FORM)}."
    if misfiling := explained.misfiling:
        misfiled = "misfiled" if misfiling.is_certain else "probably misfiled"
        opening = f"{heading}{source} is {misfiled}{within}"
        now = quoted(explained.explanation.files_as)
        right = quoted(answer.order.explain(misfiling.proposed).files_as)
        if now == right:
            return f"{opening}, among the headings that begin the same way."
        return f"{opening}: it files as {now}, and belongs at {right}."
    if found:
        return f"{heading} is in {catalog} ({records}), and files {files_as}{within}."
    return f"{heading} files {files_as}{within}."


def order_of(verdict: PairAnswer, answer: Answer) -> str:
    if answer.is_declined:
        return "These are not put in order."
    texts = (without_final_mark(each.heading.text) for each in (verdict.first, verdict.second))
    first, second = map(in_quotes, told_apart(next(texts), next(texts)))
    one, other = verdict.first.heading, verdict.second.heading
    if words_as_read(line_text(one)) == words_as_read(line_text(other)) and use_of(one) != use_of(
        other
    ):
        first, second = f"{first} ({use_of(one)})", f"{second} ({use_of(other)})"
    if verdict.decision.is_interfiled:
        return f"{first} and {second} file together, in the order of their titles."
    within = _within(verdict.first, answer)
    if verdict.decision.order:
        return f"{first} files before {second}{within}."
    return f"{first} and {second} file in the same place{within}."


def record_summary(answer: Answer) -> str:
    places = [each.question.place for each in answer.explanations]
    names = (
        f"{place} of {PurePath(place.file).name}" if place.file else "the record"
        for place in places
    )
    headings = f"{counted(len(places), 'heading')} in {series(list(dict.fromkeys(names)), 'and')}"
    if call_number := answer.explanations[0].question.call_number:
        headings += f" ({call_number})"
    wrong = sum(bool(each.belongs and each.is_there) for each in answer.standings)
    return f"{headings}, {wrong:,} of them misfiled." if wrong else f"{headings}."


def _within(explained: Explained, answer: Answer) -> str:
    entry = explained.explanation.entry
    return f" in {answer.order.sequence_label(entry.index_name)}" if entry.listed_in else ""


def _form(explained: Explained) -> str:
    files_as, heading = explained.explanation.files_as, explained.heading.text
    if not files_as:
        return "with the headings that have no letters or digits"
    if words_as_read(files_as) == words_as_read(heading) and not explained.steps:
        return "as written"
    return f"as {quoted(files_as, _LONGEST_FORM)}"


def source_of(explained: Explained) -> str:
    """Return the field that the heading is from, or else how the typed text was read."""
    question, heading = explained.question, explained.heading
    if question.field:
        return with_spaces_shown(str(question.field))
    if not heading.is_typed or question.entry.listed_in:
        return ""
    # The language is named only if it can matter.
    is_named = heading.language and (heading.language_given or heading.kind in TITLES)
    language = f" in {language_name(heading.language)}" if is_named else ""
    return f"Read as {read_as(heading)}{language}{role_phrase(explained.question.heading)}."


def particulars_of(explained: Explained, answer: Answer) -> str:
    """Return sentences on where a reference leads, and on the record's call number."""
    question, sentences = explained.question, []
    if question.leads_to and (answer.is_record or explained.misfiling or not question.makes_entry):
        sentences.append(f"It refers to {quoted(question.leads_to, _LONGEST_FORM)}.")
    owns = (each.found.own for each in answer.standings if each.found.question == question)
    times = max((own.written.times for own in owns if own), default=1)
    # Under a heading with many records, the call number of the first is of no use.
    if question.call_number and not answer.is_record and times <= MOST_RECORDS_NAMED:
        whose = f" of {question.place}" if times > 1 else ""
        sentences.append(f"Call number{whose}: {question.call_number}")
    return " ".join(sentences)


def remarks_on(explained: Explained, answer: Answer) -> list[str]:
    """Other codes are of no interest to someone who looks for a heading in a catalog."""
    elsewhere = () if answer.standings else explained.elsewhere
    return [str(each) for each in (*explained.notes, *explained.guesses, *elsewhere)]


def is_only_a_search(standing: Standing | None) -> bool:
    """Tell whether the words were typed to find headings, so that their own place is of no use."""
    if not (standing and standing.found.has_matches):
        return False
    text = standing.found.question.heading.text
    return text.islower() or not any(mark in text for mark in (",", "--", "("))


def matches_of(standing: Standing | None) -> list[tuple[str, list[str]]]:
    """Return the headings that match the words, after a caption. They are the answer."""
    if standing and standing.found.has_matches:
        asked = quoted(standing.found.question.heading.text)
        return [(f"Best matches for {asked}", holding_lines(standing.found.near))]
    return []


def others_of(standing: Standing) -> list[tuple[str, list[str]]]:
    """Return the same words elsewhere in the catalog, and similar headings, after captions."""
    found = standing.found
    near = () if found.has_matches else found.near
    lists = ("Other headings with the same words", found.also), ("Similar headings", near)
    return [(caption, holding_lines(holdings)) for caption, holdings in lists if holdings]


def positions_of(standing: Standing) -> list[tuple[str, str, Position]]:
    """Return each place to be shown, after its caption and the remark beside the heading."""
    now, belongs, target = standing.position, standing.belongs, standing.target
    question, shown = standing.found.question, []
    # One list is enough where a reference stands close to its heading.
    is_beside_target = target and now.same in [
        each.neighbour for each in target.before + target.after
    ]
    if standing.is_there and (belongs or not is_beside_target):
        caption = "Where the reference files" if question.leads_to else "Where it files"
        shown.append((f"{caption} now" if belongs else caption, _entries(now), now))
    elif question.makes_entry and not standing.is_there and not is_only_a_search(standing):
        shown.append(("Where it would file", _joins(now), now))
    if belongs:
        shown.append(("Where it would file if corrected", _joins(belongs), belongs))
    if target:
        caption = "The heading that it refers to" if question.leads_to else "The entry that is made"
        shown.append((caption, _entries(target), target))
    return shown


def _entries(position: Position) -> str:
    same = position.same
    return f"{same.entries:,} entries" if same and same.entries > 1 else ""


def line_text(heading: Heading) -> str:
    """Return a heading as a line among its neighbours. A relator belongs to one record only."""
    return without_relators(heading).text


def _joins(position: Position) -> str:
    if not (same := position.same):
        return ""
    return f"with {counted(same.entries, 'entry', 'entries')} under {quoted(same.first.heading)}"


def role_shown(beside: ExplainedNeighbour, position: Position) -> str:
    """Return a reference's role, or what tells a neighbour from a line with the same words."""
    heading = beside.neighbour.entry.heading
    listed = [each.neighbour.entry.heading for each in position.before + position.after]
    words = words_as_read(line_text(heading))
    alike = [
        each for each in (*listed, position.heading) if words_as_read(line_text(each)) == words
    ]
    if heading.role in ROLE_NAMES and (len(alike) > 1 or "see" in heading.role):
        return ROLE_NAMES[heading.role]
    kinds = {each.kind for each in alike if each.role not in ROLE_NAMES}
    return read_as(heading) if len(kinds) > 1 else ""


def is_shown_already(standing: Standing, answer: Answer) -> bool:
    """The second of two headings needs no list if it is among the neighbours of the first."""
    first = answer.standings[0].position
    listed = [beside.neighbour for beside in first.before + first.after]
    return bool(answer.verdict) and not standing.belongs and standing.position.same in listed
