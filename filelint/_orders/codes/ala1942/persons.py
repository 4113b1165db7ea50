"""Surnames, families and firms, and the dates of any person (rules 4c, 14b and 19 to 23)."""

import re

from filelint._headings.dates import Span, read_span
from filelint._headings.heading import PERSONS, Element, Heading
from filelint._orders.codes.ala1942 import ranks
from filelint._orders.codes.ala1942.forenames import write_forename
from filelint._orders.codes.ala1942.lexicon import is_in
from filelint._orders.codes.key_writer import KeyWriter
from filelint._orders.codes.steps.step import Reshaped
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

# The book files "d. 1811" between the births of 1716 and 1810, and "fl. 1776" before one of 1764.
_AGE_AT_DEATH = 60
_AGE_WHEN_ACTIVE = 40
_DIED = re.compile(r"d\.|died|[-–]|gest\.|†|m\. ")
_ACTIVE = re.compile(r"fl\b|active|flourished")
_INITIALS = re.compile(r"\w(?: \w)*")
# In pinyin or Wade-Giles. A Chinese book may be by Le Corbusier.
_INITIAL_SOUND = r"(?:(?:[csz]h|hs|t[sz]|s[sz]|[b-df-hj-np-tw-z])['ʻ’]?)?"
_SYLLABLE = rf"{_INITIAL_SOUND}[iuü]?(?:a[io]?|[eê]i?|ou?|[iuüŭ])(?:ng?|r?h|r)?"
# Slow to compile, and seldom needed.
_CHINESE_NAME = rf"(?i){_SYLLABLE}(?:-{_SYLLABLE})? {_SYLLABLE}(?:[- '’]?{_SYLLABLE})?"
_FAMILY = re.compile(r" (?:FAMILY|CLAN|DYNASTY)\b.*")


def part_chinese_name(heading: Heading, _: Tables) -> Reshaped | None:
    if heading.language != "chi" or heading.kind not in ("forename", "surname") or not heading.name:
        return None
    lead, *rest = heading.name
    family, _space, given = lead.text.partition(" ")
    if not re.fullmatch(_CHINESE_NAME, lead.text) or (rest and rest[0].part != "dates"):
        return None
    name = (lead._replace(text=family), Element(given, "forenames", ","), *rest)
    why = worded("chinese-name", "A Chinese name files by its first part, even without a comma.")
    return Reshaped(heading._replace(name=name, kind="surname"), why, "14b")


def move_title_of_honor(heading: Heading, tables: Tables) -> Reshaped | None:
    if heading.kind != "surname" or len(heading.name) < 2 or heading.name[1].part != "forenames":
        return None
    surname, forenames, *rest = heading.name
    words = forenames.text.split()
    count = next(
        (n for n, word in enumerate(words) if not is_in(word, tables, "honor")), len(words)
    )
    if not count:
        return None
    honor, names = " ".join(words[:count]), " ".join(words[count:])
    kept = [forenames._replace(text=names)] if names else []
    name = (surname, *kept, Element(honor, "qualifier", ","), *rest)
    why = worded(
        "title-of-honor", '"{honor}" counts only if the names are otherwise the same.', honor=honor
    )
    return Reshaped(heading._replace(name=name), why if names else None, "19f")


def read_birth(heading: Heading, _: Tables) -> Reshaped | None:
    if heading.kind not in PERSONS:
        return None
    for at, element in enumerate(heading.name):
        span = read_span(element.text) if element.part == "dates" else None
        if span is None:
            continue
        text, why, assumed = element.text, None, None
        died, active = _DIED.match(element.text), _ACTIVE.match(element.text)
        if died or active:
            years, last = (_AGE_AT_DEATH, span.first) if died else (_AGE_WHEN_ACTIVE, span.last)
            life = Span(max(span.first - years, -9998) or -1, last or span.first)
            text = str(life).replace("-", "?-")
            why = worded("birth-date", "Persons with the same name file by date of birth.")
            assumed = worded(
                "assumed-birth",
                "With no birth date, filelint assumes one {years} years before the first date.",
                years=years,
            )
        filed = Element(text, "span", element.mark)
        name = (*heading.name[:at], filed, *heading.name[at + 1 :])
        return Reshaped(heading._replace(name=name), why, "19c", assumed)
    return None


def is_person(heading: Heading) -> bool:
    """A firm with inverted forenames files among the persons (22a)."""
    return heading.kind in PERSONS or (
        len(heading.name) > 1 and heading.name[1].part == "forenames"
    )


def write_person(key: KeyWriter, heading: Heading) -> None:
    lead = heading.name[0]
    parts: dict[str, list[Element]] = {}
    for element in heading.name[1:]:
        parts.setdefault(element.part, []).append(element)
    designations = [*parts.get("qualifier", ()), *parts.get("dates", ())]
    if heading.kind == "forename" and key.filed(heading, lead):
        write_forename(key, heading)
        designations = [*parts.get("fuller-form", ()), *parts.get("dates", ())]
    elif heading.kind == "family":
        _write_family(key, heading, designations)
        designations = []
    else:
        _write_surname(key, heading, parts.get("forenames", []))
        if "fuller-form" in parts:
            key.rank(ranks.FULLER_FORM)
            key.words(heading, parts["fuller-form"], "19b")
        designations += [e for part in ("numeration", "body") for e in parts.get(part, ())]
    if "span" in parts and (span := read_span(parts["span"][0].text)):
        key.rank(ranks.DATES)
        key.date(span, "19c")
    if designations:
        key.rank(ranks.DESIGNATION)
        key.words(heading, designations, "19f" if "span" in parts else "19d")


def _write_surname(key: KeyWriter, heading: Heading, forenames: list[Element]) -> None:
    lead, options = heading.name[0], key.code.options
    surname, given = key.filed(heading, lead), forenames and key.filed(heading, forenames[0])
    initials = len(surname) == 1 and given and _INITIALS.fullmatch(given)
    if initials and options["initials"] == "interfiled":
        key.words(heading, [lead, *forenames], "4d")
        key.rank(ranks.UNINVERTED)
        return
    key.words(heading, [lead])
    if " " in surname and options["compound-surnames"] == "grouped":
        key.interrupt(ranks.COMPOUND_SURNAME)
    key.rank(ranks.SURNAME[options["order"]])
    if given:
        key.rank(ranks.FORENAMES)
        key.words(heading, forenames, "19" if heading.kind in PERSONS else "22a")


def _write_family(key: KeyWriter, heading: Heading, designations: list[Element]) -> None:
    lead = heading.name[0]
    key.words(heading, [lead, *designations], "21a")
    compound = " " in _FAMILY.sub("", key.filed(heading, lead))
    if compound and key.code.options["compound-surnames"] == "grouped":
        key.interrupt(ranks.COMPOUND_SURNAME)
    key.rank(ranks.FAMILY)
