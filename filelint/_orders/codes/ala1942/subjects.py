"""Subjects and their subdivisions (rules 34 and 35)."""

import re
from collections.abc import Sequence

from filelint._headings.dates import Span, read_span
from filelint._headings.heading import Element, Heading
from filelint._headings.punctuation import closing_qualifiers
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.lexicon import is_in, opens_with
from filelint._orders.codes.ala1942.run import WordRun
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.keys import spell_span
from filelint._orders.codes.steps.reshaping import read_periods
from filelint._orders.codes.steps.step import NO_RULE, Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

_INVERSION = re.compile(r", (?=[A-Z])(?![^(]{0,80}\))")
_END_OF_TIME = 9999
_ERAS = {"ancient": "to 500", "medieval": "500-1500", "renaissance": "1400-1600", "modern": "1500-"}
_GROUPS = {"(": ranks.PARENTHESIS, ",": ranks.INVERSION}


def place_eras(heading: Heading, _: Tables) -> Reshaped | None:
    """Ancient and the like are periods under History, and inversions elsewhere (34a3)."""
    if not heading.subdivisions or all(e.text.lower() not in _ERAS for e in heading.subdivisions):
        return None
    subdivisions, why, assumed = list(heading.subdivisions), None, None
    above = (heading.name + heading.title)[-1]
    for at, element in enumerate(heading.subdivisions):
        years = _ERAS.get(element.text.lower())
        if years and above.text.lower() == "history":
            subdivisions[at] = Element(f"{element.text}, {years}", "period", "--")
            why = worded("era", 'Under History, "{era}" is a period.', era=element.text)
            assumed = worded("assumed-era", "Its years are assumed to be {years}.", years=years)
        elif years:
            subdivisions[at] = Element(element.text, "topical", ",")
            why = worded(
                "era-as-adjective",
                'Except under History, "{era}" files as an inverted heading.',
                era=element.text,
            )
        above = element
    return Reshaped(heading._replace(subdivisions=tuple(subdivisions)), why, "34a3", assumed)


def alphabetize_periods(heading: Heading, tables: Tables) -> Reshaped | None:
    if all(element.part != "period" for element in heading.subdivisions):
        return None
    subdivisions, historical = [], False
    for element in (*heading.name[:1], *heading.subdivisions):
        historical = historical or is_in(element.text.partition(",")[0], tables, "historical")
        alphabetic = element.part == "period" and not historical
        subdivisions.append(element._replace(part="topical") if alphabetic else element)
    changed = heading._replace(subdivisions=tuple(subdivisions[len(heading.name[:1]) :]))
    why = worded(
        "alphabetic-period",
        "A period files by its words, except under History and similar subdivisions.",
    )
    return Reshaped(changed, why, "35a3") if changed != heading else None


def date_periods(heading: Heading, tables: Tables) -> Reshaped | None:
    """As the other codes do, but an open period keeps its dash: it includes all that follow."""
    done = read_periods(heading, tables) if heading.subdivisions else None
    if done is None:
        return None
    periods = [e.text.rstrip(" .)") for e in heading.subdivisions if e.part == "period"]
    still_open = {str(read_span(text)) for text in periods if text.endswith(("-", "–"))}
    subdivisions = tuple(
        e._replace(text=e.text + "-") if e.part == "span" and e.text in still_open else e
        for e in done.heading.subdivisions
    )
    return done._replace(heading=done.heading._replace(subdivisions=subdivisions), rule="34a3")


def write_topic(key: KeyWriter, heading: Heading) -> None:
    lead, *qualifiers = heading.name
    run, order = WordRun(key, heading, [lead]), key.code.options["subjects"]
    # "Concord, Battle of" files with the titles that begin with the place (31a3).
    event = qualifiers and opens_with(qualifiers[0].text, key.code.tables, "inverted-feature")
    for element in qualifiers:
        run.group(None if event else _rank(element, order))
        run.add(element)
    write_subdivisions(run, order, order)


def write_subdivisions(run: WordRun, first: str, order: str, rule: str = "35a2") -> None:
    """End a heading with its subdivisions: the first in one order, and the rest in another.

    `rule` is the one that puts them in one alphabet: names, places and the Bible have their own.
    """
    now = first
    for element in run.heading.subdivisions:
        if element.part in ("span", "period"):
            _write_period(run, element, now)
            # What is under a period cannot run on into other headings.
            order = "simplified" if order == "single-alphabet" else order
        elif element.part == "qualifier":
            run.group(
                ranks.NUMBERED._replace(name="a named period of the same years", rule=NO_RULE)
            )
            run.add(element)
        else:
            for part in _parts(element):
                run.group(_rank(part, now, rule))
                run.add(part)
                now = order
        now = order
    run.close()


def _parts(element: Element) -> Sequence[Element]:
    """A subdivision can itself be inverted or qualified (34b): History, Naval."""
    if element.part != "topical" or not ("," in element.text or element.text.endswith(")")):
        return (element,)
    text, terms = closing_qualifiers(element.text)
    first, *inverted = _INVERSION.split(text)
    return [
        element._replace(text=first),
        *(element._replace(text=words, mark=",") for words in inverted),
        *(Element(words, "qualifier", "(") for words in terms),
    ]


def _rank(element: Element, order: str, rule: str = "35a2") -> Rank | None:
    if order != "grouped":
        return ranks.SUBDIVISION._replace(rule=rule) if order == "simplified" else None
    if element.mark in _GROUPS:
        return _GROUPS[element.mark]
    if element.part == "geographic":
        return ranks.GEOGRAPHIC_DIVISION
    special = element.text.lower().endswith(" authors")
    return ranks.SPECIAL_DIVISION if special else ranks.FORM_DIVISION


def _write_period(run: WordRun, element: Element, order: str) -> None:
    rule = "34a3" if run.key.code.options["subjects"] == "grouped" else "35a3"
    if order == "single-alphabet":
        run.last_group(ranks.LAST_PERIOD._replace(rule=rule))
    else:
        run.group(ranks.PERIOD._replace(rule=rule))
    span = read_span(element.text) if element.part == "span" else None
    if span is None:
        run.key.value("~", "a period whose dates are not known", rule)
        run.add(element)
        return
    # Of two periods that begin together, the one that includes the other comes first.
    last = _END_OF_TIME if element.text.endswith("-") else span.last or span.first
    spelled = spell_span(Span(span.first)) + spell_span(Span(-last))
    run.key.value(f"{spelled}{span.month:02}{span.day:02}", element.text, rule)
