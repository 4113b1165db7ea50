"""Dividing a heading where the comparison stops, and writing the parts into a key (rule 1).

The kind of a heading plays no part, so all that is kept of its coding is the punctuation.
"""

import re
from collections.abc import Iterator, Sequence

from filelint._headings.dates import read_span
from filelint._headings.heading import PERSONS, SUBENTRY_MARK, TITLES, Element, Heading, Part, Work
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.steps.step import NO_RULE, Reshaped
from filelint._tables import Tables

# The word steps tell by these where an element stands.
OPENING: Part = "lead"
WORK_TITLE: Part = "title"  # the opening of a title, whether alone or beneath its author
SUBENTRY: Part = "topical"
AFTER_COMMA: Part = "forenames"  # which may hold initials
NUMERAL: Part = "numeration"
FURTHER: Part = "qualifier"
_LOCATOR: Part = "form"  # an index's page numbers or cross-reference

# Neither the comma of 1,000 nor the parenthesis of colo(u)r is a stop.
_STOP = re.compile(r"\x98[^\x98\x9c]*\x9c|\d,(?=\d)|\w\(\w{1,3}\)|(?P<mark>[,()])")
_WORD_CHARACTER = re.compile(r"[^\W_]")
_FRONT_PAGE = r"(?=[ivx])x{0,3}(?:i[vx]|v?i{0,3})"  # i to xxxix
_PAGES = re.compile(
    rf"(?:\d{{1,3}}(?:[a-z]{{1,2}}\.?\d{{0,3}})?(?:[-–]\d{{1,3}})?"
    rf"|{_FRONT_PAGE}(?:[-–]{_FRONT_PAGE})?)[.;:]?"
)
_CROSS_REFERENCE = re.compile(r"(?<=[.,;] )(?=See \w)|(?<=[,;] )(?=see \w)")
# In a reference list, an author's works go by date: Lane, Ann. 1999a. Moths.
_YEAR_OF_WORK = re.compile(r"(?<=\.) (\d{4}[a-z]?)$")

_ENDS = Rank("1", "a main or added entry", NO_RULE)
_ROLES = {
    "see-also": Rank("2", "a see also reference", NO_RULE),
    "subject": Rank("4", "a subject entry", NO_RULE, takes_subdivisions=True),
    "subject-see-also": Rank("5", "a subject's see also reference", NO_RULE),
}
_WITH_LOCATOR = Rank("a", "the heading with its page numbers or reference", NO_RULE)
_AFTER_MARK = {
    SUBENTRY_MARK: Rank("b", "the heading with a subentry", NO_RULE),
    "(": Rank("c", "the heading with a parenthesis", "1"),
    ",": Rank("d", "the heading with a comma", "1"),
}
_DATE = Rank("!", "an entry with no title", NO_RULE)


def divide_at_stops(heading: Heading, _: Tables) -> Reshaped | None:
    """Return the heading with an element for each stretch between commas and parentheses."""
    elements = [part for element in _by_place(heading) for part in _divided(element)]
    if heading.is_typed:
        elements = _with_locators(elements)
    if heading.name:
        return Reshaped(heading._replace(name=tuple(elements), title=(), subdivisions=()))
    return Reshaped(heading._replace(title=tuple(elements), subdivisions=()))


def _by_place(heading: Heading) -> Iterator[Element]:
    """Yield the elements, each with the part that says where it stands."""
    first_of_title = len(heading.name) if heading.title else None
    first_subdivision = len(heading.name) + len(heading.title)
    for at, element in enumerate(heading.elements):
        part, mark = FURTHER, "(" if element.part == "medium" else element.mark
        if at >= first_subdivision or (at == 0 and mark == SUBENTRY_MARK):
            part, mark = SUBENTRY, SUBENTRY_MARK
        elif at == first_of_title:
            part, mark = WORK_TITLE, SUBENTRY_MARK if at else ""
        elif at == 0:
            part = OPENING
        elif element.part == NUMERAL:
            part = NUMERAL
        elif _is_inverted_in_parentheses(element, heading):
            mark = "("
        elif mark == ",":
            part = AFTER_COMMA
        ends_author = part == AFTER_COMMA and at + 1 == first_of_title
        if ends_author and (year := _YEAR_OF_WORK.search(element.text)):
            yield Element(element.text[: year.start()], part, mark)
            yield Element(year[1], SUBENTRY, SUBENTRY_MARK)
        else:
            yield element._replace(part=part, mark=mark)


def _is_inverted_in_parentheses(element: Element, heading: Heading) -> bool:
    """The forenames in Thompson (J. Walter) Company are coded as if they followed a comma."""
    is_of_firm = element.part == "forenames" and heading.kind not in PERSONS
    return is_of_firm and f"({element.text[:2]}" in heading.text


def _divided(element: Element) -> Iterator[Element]:
    text, start, current = element.text, 0, element
    first_word = _WORD_CHARACTER.search(text, element.nonfiling or 0)
    if first_word is None:
        yield element
        return
    # Nothing stops the comparison before an entry's first word: (Un)natural acts.
    opens = element.part in (OPENING, WORK_TITLE, SUBENTRY)
    for stop in _STOP.finditer(text, first_word.start() if opens else 0):
        if not (mark := stop["mark"]):
            continue
        if _WORD_CHARACTER.search(text, start, stop.start()):
            yield current._replace(text=text[start : stop.start()].rstrip())
        # After a closing parenthesis the words run on.
        mark, start = "" if mark == ")" else mark, stop.end()
        current = Element("", AFTER_COMMA if mark == "," else FURTHER, mark)
    if start == 0:
        yield element
    elif _WORD_CHARACTER.search(text, start):
        yield current._replace(text=text[start:].strip())


def _with_locators(elements: list[Element]) -> list[Element]:
    """In an index, "cats, 12" is the bare word, and must precede "cats (musical), 5"."""
    for at, element in enumerate(elements):
        words, *reference = _CROSS_REFERENCE.split(element.text, maxsplit=1)
        if reference:
            split = element._replace(text=words.rstrip(" ,;")), Element(reference[0], _LOCATOR, ".")
            elements = [*elements[:at], *split, *elements[at + 1 :]]
            break
        if at and element.text.startswith(("See ", "see ")):
            elements[at] = element._replace(part=_LOCATOR, mark=element.mark or ".")
            break
    end = next((at for at, each in enumerate(elements) if each.part == _LOCATOR), len(elements))
    for at in range(end - 1, 0, -1):
        if elements[at].mark != "," or not _PAGES.fullmatch(elements[at].text.strip()):
            break
        elements[at] = elements[at]._replace(part=_LOCATOR)
    return elements


def arrange(key: KeyWriter, heading: Heading, work: Work, *, rule: str) -> None:
    """Write the heading, its function and the work. `rule` is the one that orders words."""
    _write_heading(key, heading, rule)
    key.rank(_ROLES.get(heading.role, _ENDS))
    is_title = heading.kind in TITLES
    if work.main and (is_title or heading.role.startswith("subject")):
        key.include(_write_field, work.main, "main entry", rule)
        key.rank(_ENDS)
    if work.title and heading.kind != "title":
        key.include(_write_field, work.title, "title", rule)
        key.rank(_ENDS)
    if span := read_span(work.date) if work.date else None:
        key.rank(_DATE)
        key.date(span, NO_RULE, "imprint date")


def _write_field(key: KeyWriter, heading: Heading) -> None:
    _write_heading(key, heading, NO_RULE)  # `include` supplies the rule.


def _write_heading(key: KeyWriter, heading: Heading, rule: str) -> None:
    for rank, run in _runs(heading.elements):
        if rank:
            key.rank(rank)
        key.words(heading, run, rule)


def _runs(elements: Sequence[Element]) -> Iterator[tuple[Rank | None, list[Element]]]:
    """Yield the elements that are compared as one, after the rank of the stop before them."""
    rank, run = None, list(elements[:1])
    for element in elements[1:]:
        stop = _WITH_LOCATOR if element.part == _LOCATOR else _AFTER_MARK.get(element.mark)
        if stop:
            yield rank, run
            rank, run = stop, []
        run.append(element)
    yield rank, run
