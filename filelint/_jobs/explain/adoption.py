"""The headings that are asked about, as entries of the order that explains them.

A catalog system needs an index for each heading, and may have no place for it.
"""

from collections.abc import Sequence

from filelint._headings.heading import Entry
from filelint._jobs.explain.question import Question, question_of
from filelint._jobs.explain.search import SearchResult
from filelint._orders.order import Order
from filelint._orders.reasons.wording import series, shortened, worded
from filelint._record import Record, Row
from filelint._text.message import Message


def adopted(
    found: list[SearchResult], order: Order, *, is_record: bool
) -> tuple[list[SearchResult], list[Message]]:
    """Return the headings that have a place in the order, and a message on the others."""
    if order.has_dictionary_order:
        return found, []
    index_name = order.index_name
    if not index_name and _may_be_titles(found, order):
        index_name = "title"
        found = [each._replace(question=_as_title(each.question, order)) for each in found]
    elif not index_name and len(found) == 2 and not is_record:
        index_name = max((each.question.entry for each in found), key=_certainty).index_name
    placed, absent = [], dict[tuple[Message, str], list[str]]()
    for each in found if is_record else (_in_index(each, index_name) for each in found):
        entry = _entry_in(order, index_name, each.question)
        if why := order.why_absent(entry):
            absent.setdefault((why, entry.index_name), []).append(
                f'"{shortened(entry.heading.text.rstrip(".,"))}"'
            )
        else:
            question = each.question._replace(entry=entry, makes_entry=True)
            placed.append(each._replace(question=question))
    text = "{order} does not list {headings} in the {index} index. {why}"
    preface = [
        worded(
            "not-listed", text, order=order.label, headings=series(texts, "or"), index=name, why=why
        )
        for (why, name), texts in absent.items()
    ]
    heading = found[0].question.heading
    may_be_misread = heading.is_typed and not heading.subdivisions
    if may_be_misread and any(why.cause == "no-such-index" for why, _ in absent):
        preface.append(worded("choose-index", "If this is a title or a name, add --index."))
    return placed, preface


def _entry_in(order: Order, index_name: str, question: Question) -> Entry:
    # A whole record stands for its first entry in the index.
    if isinstance(question.item, Record) and not question.field:
        for entry in order.entries(question.item):
            if entry.index_name == (index_name or question.entry.index_name):
                return entry
    return order.adopt(question.entry._replace(listed_in=index_name), question.item)


def _may_be_titles(found: Sequence[SearchResult], order: Order) -> bool:
    """A heading that was guessed to be a subject is tried as a title, if subjects have no order."""

    def may_be_title(question: Question) -> bool:
        heading = question.heading
        if question.file or heading.subdivisions or question.entry.index_name in order.index_names:
            return False
        return any(g.about == "kind" and "title" in (g.other, *g.rivals) for g in heading.guesses)

    return all(may_be_title(each.question) for each in found)


def _as_title(question: Question, order: Order) -> Question:
    assert isinstance(question.item, Row), "only a typed heading has a guessed kind"
    return question_of(question.item._replace(kind="title"), order.tables)


def _certainty(entry: Entry) -> tuple[bool, ...]:
    """Of two headings, the less ambiguous one chooses the index for both."""
    heading = entry.heading
    is_person = heading.kind == "surname" and "," in heading.text
    return not heading.is_typed, bool(heading.subdivisions), is_person, heading.kind == "title"


def _in_index(found: SearchResult, index_name: str) -> SearchResult:
    """Among the catalog's fields with these words, prefer one in the index that is asked about."""
    # The search judged each form under the filing code.
    also = [holding._replace(misfiling=None) for holding in found.also]
    near = [holding._replace(misfiling=None) for holding in found.near]
    own = next((each for each in also if each.written.first.entry.index_name == index_name), None)
    if own and found.own and found.question.file and found.question.entry.index_name != index_name:
        others = [found.own._replace(misfiling=None), *(each for each in also if each is not own)]
        return SearchResult(own.written.first, own, others, near)
    return found._replace(also=also, near=near)
