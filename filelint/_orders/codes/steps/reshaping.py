"""Steps that drop, move or supply whole elements (rules 3.3.4, 11 and 16.7 of 1971)."""

import re

from filelint._headings.dates import BEGINNING_OF_TIME, read_span
from filelint._headings.heading import PERSONS, Element, Heading
from filelint._headings.periods import years_of
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_DATES_IN_PERIOD = re.compile(r"(?:, | \(|(?<! of) )(?:(?:[Tt]o|ca\.|approximately) )?\d")
_ONLY_DATES = re.compile(r"\d|[Tt]o \d|(?:ca\.|approximately) \d")


def drop_relators(heading: Heading, tables: Tables) -> Reshaped | None:
    """Only a body's part in a legal action files (11.1, 11.1.1)."""
    if not heading.name or heading.name[-1].part != "relator":
        return None
    words = vocabulary(tables)
    body = heading.kind not in PERSONS and heading.role in ("main", "added")
    name = tuple(
        element
        for element in heading.name
        if element.part != "relator" or (body and words.has(element.text, "legal-relator"))
    )
    if name == heading.name:
        return None
    relators = ", ".join(element.text for element in heading.name if element not in name)
    why = worded("relator", 'The relator term "{relators}" is ignored.', relators=relators)
    return Reshaped(heading._replace(name=name), why, "11.1")


def move_honorific(heading: Heading, tables: Tables) -> Reshaped | None:
    if heading.kind != "surname" or len(heading.name) < 2 or heading.name[1].part != "forenames":
        return None
    surname, forenames, *rest = heading.name
    term, _, names = forenames.text.partition(" ")
    if not names or not vocabulary(tables).has(term, "honorific"):
        return None
    name = (surname, forenames._replace(text=names), Element(term, "qualifier", ","), *rest)
    why = worded("honorific", '"{term}" files after the forenames.', term=term)
    return Reshaped(heading._replace(name=name), why, "11.2")


def drop_subtitle(heading: Heading, _: Tables) -> Reshaped | None:
    if len(heading.title) < 2 or all(element.part != "subtitle" for element in heading.title):
        return None
    title = tuple(element for element in heading.title if element.part != "subtitle")
    why = worded("subtitle", "The subtitle is ignored.")
    return Reshaped(heading._replace(title=title), why, "3.3.4")


def read_life_dates(heading: Heading, _: Tables) -> Reshaped | None:
    if heading.kind not in PERSONS:
        return None
    for at, element in enumerate(heading.name):
        span = read_span(element.text) if element.part == "dates" else None
        if span is None:
            continue
        filed = Element(str(span), "span", element.mark)
        changed = heading._replace(name=(*heading.name[:at], filed, *heading.name[at + 1 :]))
        if filed.text == element.text.rstrip("-"):
            return Reshaped(changed)
        why = worded(
            "dates",
            'The date "{written}" files as {years}.',
            written=element.text,
            years=filed.text,
        )
        is_century = span.last and not re.search(r"\d{3}", element.text)
        return Reshaped(
            changed, why, "16.7.3" if span.month else "16.7.1" if is_century else "16.7.2"
        )
    return None


def read_periods(heading: Heading, tables: Tables) -> Reshaped | None:
    """Put a period's years first. Its words follow, to keep periods of the same years apart."""
    if all(element.part != "period" for element in heading.subdivisions):
        return None
    places = [e.text for e in heading.subdivisions if e.part == "geographic"]
    places += [element.text for element in heading.name[:1]]
    subdivisions: list[Element] = []
    why = assumed = None
    for element in heading.subdivisions:
        if element.part != "period":
            subdivisions.append(element)
            continue
        name = "" if _ONLY_DATES.match(element.text) else _name_of_period(element.text)
        span, listed = read_span(element.text), years_of(name, places, tables)
        if listed and (span is None or span.first == BEGINNING_OF_TIME):
            span = listed._replace(last=span.last) if span else listed
            assumed = worded(
                "listed-period",
                "The years {years} are from filelint's list of periods.",
                years=str(span),
            )
        if span is None:
            subdivisions.append(element)
            continue
        subdivisions.append(Element(str(span), "span", "--"))
        subdivisions += [Element(name, "qualifier", ",")] if name else []
        if str(span) != element.text.rstrip("-"):
            why = worded(
                "period",
                'The period "{written}" files by its years, {years}.',
                written=element.text,
                years=str(span),
            )
    return Reshaped(heading._replace(subdivisions=tuple(subdivisions)), why, "16.7.1", assumed)


def _name_of_period(text: str) -> str:
    """The words before the dates. War of 1812 is all name."""
    dates = _DATES_IN_PERIOD.search(text)
    return text[: dates.start()] if dates else text
