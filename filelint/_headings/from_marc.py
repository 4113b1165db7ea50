"""Headings and entries from MARC fields and records."""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache

from filelint._headings.entry_fields import HeadingField, heading_fields, traced
from filelint._headings.heading import NO_WORK, PERSONS, TITLES, Element, Entry, Heading, Part, Work
from filelint._headings.marc_fields import (
    Definition,
    heading_data,
    heading_text,
    kind_of,
    language_of,
    linked_tag,
)
from filelint._headings.name_elements import (
    Subfields,
    body_elements,
    person_elements,
    topic_elements,
)
from filelint._headings.punctuation import trimmed
from filelint._headings.title_elements import (
    is_music,
    title_proper_elements,
    uniform_title_elements,
)
from filelint._headings.vocabulary import WordClasses, vocabulary
from filelint._record import DELIMITER, Field, Record
from filelint._tables import Tables

_SUBDIVISIONS: dict[str, Part] = {"v": "topical", "x": "topical", "y": "period", "z": "geographic"}
# The second indicator of a subject names its thesaurus, and so its language.
_THESAURUS_LANGUAGES = dict.fromkeys("01235", "eng") | {"6": "fre"}
_LOCAL_NONSORT_MARKS = re.compile(r"<<([^<>\x1f]{1,12})>>(?=[^\x1f])|¬([^¬\x1f]{1,12})¬")
_DIRECTION_MARKS = re.compile("[\u200e\u200f\u202a-\u202e\u2066-\u2069]")
_SERIES_UNDER_NAME = ("400", "410", "411")
_YEAR = re.compile(r"\d{4}")


def heading_of(field: Field, defined: Definition, language: str, tables: Tables) -> Heading:
    """Parse a field. `language` is that of its record."""
    if defined.kind in ("topic", "place") and defined.tag[0] == "6" and not defined.is_free_form:
        language = _THESAURUS_LANGUAGES.get(field.indicators[1:], language)
    elif defined.tag == "242":
        language = field.first("y").strip(" .")  # of the translation
    return _heading(field.indicators, field.data, defined, language, tables)


@lru_cache(maxsize=1 << 14)
def _heading(
    indicators: str, data: str, defined: Definition, language: str, tables: Tables
) -> Heading:
    field = Field(defined.tag, indicators, data)
    kind = kind_of(defined, indicators)
    words = vocabulary(tables)
    nonfiling = _nonfiling(field, defined)
    name, title, subdivisions = _stretches(_evened(heading_data(data, defined)), defined, kind)
    elements: list[Element] = []
    if kind in PERSONS:
        elements = person_elements(name, kind, defined.relator)
    elif kind == "topic":
        elements = topic_elements(name, defined.relator)
    elif name:
        inverted = defined.kind == "corporate" and indicators[:1] == "0"
        elements = body_elements(name, defined.relator, inverted, words)
    work = _title(title, kind, nonfiling, words)
    music = bool(work) and kind != "title" and is_music(work, words)
    text = heading_text(field, defined)
    return Heading(
        text, kind, defined.role, language, tuple(elements), work, subdivisions, (), music
    )


def _title(
    subfields: Subfields, kind: str, nonfiling: int | None, words: WordClasses
) -> tuple[Element, ...]:
    if not subfields:
        return ()
    elements_of = title_proper_elements if kind == "title" else uniform_title_elements
    return tuple(elements_of(subfields, nonfiling, words))


def _nonfiling(field: Field, defined: Definition) -> int | None:
    """How many characters of the composed title the count skips, spaces before it aside."""
    if defined.count_indicator is None:
        return None
    digit = field.indicators[defined.count_indicator : defined.count_indicator + 1]
    if not "1" <= digit <= "9":
        return 0
    title = field.first("a")
    if title.lstrip().startswith(("\x98", "<<", "¬")):
        return 0  # Where there are both, the marks hold and not the count.
    if title.lstrip("\u200e\u200f\u202a\u202b")[: int(digit)] in ("ال", "ה"):
        return int(digit)  # Most catalogers do not count a direction mark before the article.
    skipped = title[: int(digit)]
    if not skipped.isascii():
        # MARC counts a diacritic as a character of its own.
        skipped = unicodedata.normalize("NFD", skipped)[: int(digit)]
        skipped = _DIRECTION_MARKS.sub("", unicodedata.normalize("NFC", skipped))
    return len(skipped.lstrip())


def _evened(data: str) -> str:
    """One spelling for accents, spaces and non-sort marks; direction marks are no part of it."""
    if not data.isascii():
        parts = _DIRECTION_MARKS.sub("", data).replace("\xa0", " ").split(DELIMITER)
        data = DELIMITER.join([p[:1] + unicodedata.normalize("NFC", p[1:]) for p in parts])
    if "<<" in data or "¬" in data:
        data = _LOCAL_NONSORT_MARKS.sub(lambda found: f"\x98{found[1] or found[2]}\x9c", data)
    return data


def _stretches(
    data: str, defined: Definition, kind: str
) -> tuple[Subfields, Subfields, tuple[Element, ...]]:
    """Separate the name, the title and the subject subdivisions (rules 6.1 and 6.2 of 1971)."""
    name: Subfields = []
    title: Subfields = []
    subdivisions: list[Element] = []
    stretch = opening = title if kind in TITLES else name
    for subfield in data.split(DELIMITER)[1:]:
        code, value = subfield[:1], subfield[1:].strip()
        if not value or (code not in defined.codes and code != defined.relator):
            continue
        if defined.subdivided and code in _SUBDIVISIONS and opening:
            subdivisions.append(Element(trimmed(value), _SUBDIVISIONS[code], "--"))
        elif code == defined.relator:
            name += [(code, value)] if name else []
        else:
            # A person's "Selections" is a title, though older records put it in $k.
            if code == "t" or (code == "k" and value.startswith("Selections")):
                stretch = title
            stretch.append((code, value))
    if not opening:
        opening.append(("a", ""))
    return name, title, tuple(subdivisions)


def entries_of(record: Record, tables: Tables) -> Iterator[Entry]:
    """Yield the record's entries in the order of its fields. An 880 has its partner's tag."""
    authority, language = record.is_authority, language_of(record)
    headings = heading_fields(record, tables)
    work = NO_WORK if authority else _work(record, headings, tables)
    for field, defined in traced(headings, record):
        is_series = defined.tag in _SERIES_UNDER_NAME and not authority
        named = _without_pronoun(field, headings) if is_series else field
        heading = heading_of(named, defined, language, tables)
        if defined.tag == "245" and record.leader[7:8] == "s":
            heading = heading._replace(is_serial=True)
        yield Entry(heading, work, defined.tag, field.line, field)


def _without_pronoun(series: Field, headings: list[HeadingField]) -> Field:
    """With second indicator 1, "His" or "Its" in a 400, 410 or 411 stands for the main entry."""
    _, mark, title = series.data.partition(f"{DELIMITER}t")
    for main, defined in headings:
        if series.indicators[1:] == "1" and mark and defined.tag == "1" + linked_tag(series)[1:]:
            name = [(code, value) for code, value in main.subfields if code != defined.relator]
            data = Field.of("", "", name).data + mark + title
            return series._replace(indicators=main.indicators, data=data)
    return series


def work_of(record: Record, tables: Tables) -> Work:
    return _work(record, heading_fields(record, tables), tables)


def _work(record: Record, headings: list[HeadingField], tables: Tables) -> Work:
    language = language_of(record)
    found: dict[str, Heading] = {}
    for field, defined in headings:
        if defined.tag < "2" or defined.tag in ("240", "245"):
            place = "main" if defined.tag < "2" else defined.tag
            found.setdefault(place, heading_of(field, defined, language, tables))
    date = edition = ""
    for field in record.fields:
        tag = field.tag
        if tag == "250":
            edition = edition or trimmed(field.first("a"))
        elif (tag == "008" and _YEAR.fullmatch(field.data, 7, 11)) or tag in ("260", "264"):
            date = date or (field.data[7:11] if tag == "008" else trimmed(field.first("c")))
    return Work(found.get("main"), found.get("245"), found.get("240"), date, edition)
