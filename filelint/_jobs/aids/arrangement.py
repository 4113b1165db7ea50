"""How the entries of a long group are arranged, read off their keys."""

from collections import Counter
from collections.abc import Collection, Iterator
from operator import itemgetter
from typing import NamedTuple

from filelint._headings.heading import PERSONS, Element, Entry, Heading, Work
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.code import Code
from filelint._orders.codes.steps.runner import set_off
from filelint._record import Row

_KINDS = {
    "forename": "people known by this forename",
    "surname": "people with this surname",
    "family": "families",
    "place": "places",
    "corporate": "organizations",
    "meeting": "meetings",
    "topic": "subjects",
    "uniform-title": "works known by this name",
    "title": "titles",
}
_SUBDIVISIONS = {
    "period": "subdivisions by period",
    "topical": "subdivisions by topic or form",
    "geographic": "subdivisions by place",
}
_ADDITIONS = {
    "body": "its departments and other units",
    "form": "kinds of publication, such as laws",
    "part": "parts",
    "language": "editions by language",
    "version": "versions",
    "date": "editions by date",
}
_SINGLE = "particular works, by name"
_BY = ("its own publications", "works by this person")
_ABOUT = ("works about it", "works about this person")
_EDITIONS = "the work itself"
_SUBJECT = "works on the subject as a whole"
_WORKS = {*_BY, *_ABOUT, _EDITIONS, _SUBJECT}
_FOR_READERS = {"main entry": "author", "imprint date": "date"}
# A sort with few entries, and under one in so many, is likelier miscoded than worth a line.
_FEW, _STRAY = 5, 50
_USUAL = 20  # headings kept of each sort, to choose its example from


class LongGroup(NamedTuple):
    """The entries that share a heading, or only its first element."""

    words: str
    whole: bool


class Class(NamedTuple):
    """The entries of one sort within a group, or of several sorts that file in one sequence."""

    sorts: tuple[str, ...]
    entries: int
    first: tuple[str, Entry]  # with its key
    last: tuple[str, Entry]
    headings: Counter[str]  # the most common, as a card writes them

    def joined(self, other: "Class") -> "Class":
        return Class(
            tuple(dict.fromkeys(self.sorts + other.sorts)),
            self.entries + other.entries,
            min(self.first, other.first, key=lambda end: end[0]),
            max(self.last, other.last, key=lambda end: end[0]),
            Counter(dict((self.headings + other.headings).most_common(_USUAL))),
        )


class Sequence(NamedTuple):
    """One line of an arrangement card."""

    sorts: tuple[str, ...]
    entries: int
    example: str  # its most common heading
    by: tuple[str, ...]  # what orders the works under one heading: title, imprint date


class ArrangementCard(NamedTuple):
    group: LongGroup
    sequences: list[Sequence]


def groups_of(heading: Heading) -> Iterator[tuple[LongGroup, str]]:
    """The groups that a heading is in, and what sort of entry it makes in each."""
    own = heading.name or heading.title
    if not own:
        return
    yield LongGroup(own[0].text, False), _KINDS[heading.kind]
    if heading.kind == "title":
        return
    length = 1
    if heading.kind not in ("topic", "uniform-title"):
        length = next((n for n, e in enumerate(own) if n and e.part in _ADDITIONS), len(own))
    name = tuple(element for element in own[:length] if element.part != "relator")
    yield LongGroup(written(name), True), _sort(heading, (heading.name + heading.title)[length:])


def written(elements: tuple[Element, ...]) -> str:
    return set_off(elements, [element.text for element in elements])


def _sort(heading: Heading, additions: tuple[Element, ...]) -> str:
    if "see" in heading.role:
        return "references"
    if additions and heading.name and additions[0] in heading.title:
        return _SINGLE
    if additions and not heading.name and additions[0].part == "form":
        return "selections and other forms"
    if additions:
        marked = (
            "headings with a comma" if additions[0].mark == "," else "headings with parentheses"
        )
        return marked if heading.kind == "topic" else _ADDITIONS.get(additions[0].part, marked)
    if heading.subdivisions:
        return _SUBDIVISIONS.get(heading.subdivisions[0].part, _SUBDIVISIONS["topical"])
    if heading.role == "subject":
        return _SUBJECT if heading.kind == "topic" else _ABOUT[heading.kind in PERSONS]
    return _BY[heading.kind in PERSONS] if heading.name else _EDITIONS


def class_of(sort: str, keyed: list[tuple[str, Entry]]) -> Class:
    headings = Counter(
        written(tuple(each for each in entry.heading.elements if each.part != "relator"))
        for _, entry in keyed
    )
    first, last = min(keyed, key=itemgetter(0)), max(keyed, key=itemgetter(0))
    return Class((sort,), len(keyed), first, last, headings)


def card_for(group: LongGroup, classes: Collection[Class], code: Code) -> ArrangementCard:
    in_order: list[Class] = []
    least = min(max(sum(each.entries for each in classes) / _STRAY, 2), _FEW)
    for each in sorted((c for c in classes if c.entries >= least), key=lambda c: c.first[0]):
        if in_order and _interfile(in_order[-1], each, code):
            each = in_order.pop().joined(each)
        in_order.append(each)
    return ArrangementCard(group, [_sequence(each, code) for each in in_order])


def _interfile(earlier: Class, later: Class, code: Code) -> bool:
    """They do if they overlap, or if only the chance of the alphabet keeps them apart."""
    if later.first[0] <= earlier.last[0]:
        return True
    pieces = (code.explain(entry).pieces for _, entry in (earlier.last, later.first))
    parting = next(((a, b) for a, b in zip(*pieces, strict=False) if a.marks != b.marks), None)
    if not parting or any(piece.sort != "words" for piece in parting):
        return False
    return bool(parting[0].about) or not parting[1].shown.startswith(parting[0].shown + " ")


def _sequence(each: Class, code: Code) -> Sequence:
    first = each.first[1].heading
    by = _subarrangement(first, code) if set(each.sorts) <= _WORKS else ()
    # To a reader, a work that has a heading of its own is one more of the author's works.
    sorts = [sort for sort in each.sorts if sort != _SINGLE or not set(each.sorts) & set(_BY)]
    example = min(each.headings, key=lambda text: (-each.headings[text], len(text), text))
    return Sequence(tuple(sorts), each.entries, example, by)


def _subarrangement(heading: Heading, code: Code) -> tuple[str, ...]:
    """What the code goes by beneath a heading, shown by a work that has everything."""
    author, title = (
        entry_of(Row("Work", kind=k), code.tables).heading for k in ("surname", "title")
    )
    work = Work(heading if heading.role == "main" else author, title, date="1900")
    pieces = code.explain(Entry(heading, work)).pieces
    by = (piece.about for piece in pieces if piece.about and piece.sort != "rank" and piece.shown)
    return tuple(dict.fromkeys(_FOR_READERS.get(each, each) for each in by))
