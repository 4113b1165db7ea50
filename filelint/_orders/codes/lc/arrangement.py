"""The order of elements, fields and functions in the Library of Congress codes.

Rule numbers are those of 1971. Every element is written after its rank, and a field closes with a
rank that is lower than any element's: so a heading's own entries precede its subordinate ones.
"""

from collections.abc import Callable

from filelint._headings.dates import read_span
from filelint._headings.heading import PERSONS, Element, Heading, Work
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.key_writer import KeyWriter, Rank
from filelint._orders.codes.steps.step import NO_RULE

# The rules of 1971 rank topics with the other kinds, but those of 1980 are silent on them.
TOPICS_RULE = "4, on topics"

_KINDS = {
    "forename": Rank("a", "a forename", "4"),
    "surname": Rank("b", "a surname", "4"),
    "family": Rank("b", "a family name (filed as a surname)", "4.1"),
    "place": Rank("c", "a place", "4"),
    "corporate": Rank("d", "a corporate body", "4"),
    "meeting": Rank("d", "a meeting (filed as a corporate body)", "4"),
    "topic": Rank("e", "a topical subject", TOPICS_RULE),
    "uniform-title": Rank("f", "a title", "4"),
    "title": Rank("f", "a title", "4"),
}
_INVERTED_FIRM = Rank("b", "a firm's inverted name (filed as a surname)", "4.1")

_ENTRY = Rank("1", "a main or added entry", "7")
_FUNCTIONS = {
    "main": _ENTRY,
    "added": _ENTRY,
    "see": Rank("1", "a see reference", "7"),
    "see-also": Rank("2", "a see also reference", "7"),
    "subject": Rank(
        "4",
        "a subject entry",
        "7",
        alias="a subject entry for the name without a title",
        alias_beside=("6.1",),
        takes_subdivisions=True,
    ),
    "subject-see-also": Rank("4", "a subject's see also reference", "7", takes_subdivisions=True),
}
_SYMBOL_REFERENCE = Rank("0", "a reference from a name in symbols", "18.2")
_NAME_AND_TITLE = Rank("1", "an entry for the name with a title", "6.1")
_WORK_AS_SUBJECT = _NAME_AND_TITLE._replace(name="a subject entry for the name with a title")
_LEGAL_PARTY = Rank("3", "the body as a party to a legal action", "11.1.1")
_SUBJECT_ENTRY = Rank("1", "the subject with no further subdivision", "5.7")
_SUBJECT_SEE_ALSO = Rank("2", "the subject's see also reference", "7")

_FORM_OF_PERSON = Rank("a", "the name with a form subheading", "6.3")
_FORENAME = {
    "numeration": Rank("b", "a forename with a numeral", "5.1"),
    "span": Rank("c", "a forename with dates", "5.1"),
    "qualifier": Rank("d", "a forename with qualifying words", "5.1"),
}
_SURNAME = {
    "numeration": Rank("b", "a name with a numeral", "5.2"),
    "span": Rank("c", "a name with dates", "5.2"),
    "qualifier": Rank("d", "a name with qualifying words", "5.2"),
    "forenames": Rank("e", "a surname with forenames", "5.2"),
}
_SUBHEADING = Rank("a", "the name with a subheading", "5.4")
_QUALIFIERS = {
    "place": {
        "(": Rank("b", "a place qualified in parentheses", "5.3"),
        ",": Rank("c", "a place qualified after a comma", "5.3"),
    },
    "corporate": {
        ",": Rank("b", "a body qualified after a comma", "5.4"),
        "(": Rank("c", "a body qualified in parentheses", "5.4"),
    },
    "topic": {
        ",": Rank("b", "a subject qualified after a comma", "5.6"),
        "(": Rank("c", "a subject qualified in parentheses", "5.6"),
    },
}

_RECORDING = Rank("a", "the same title with a term for its medium", "19.2.1")
_TITLE_ELEMENTS = {
    "date": Rank("b", "the title with a date", "5.5.1"),
    "language": Rank("c", "the title with a language", "5.5.1"),
    "version": Rank("d", "the title with a version", "5.5.1"),
    "form": Rank("f", "a form subheading", "19.1", is_addition=True),
    "part": Rank("f", "a part of the work", "5.5.1", is_addition=True),
    "qualifier": Rank("g", "a title with a qualifier", "5.5"),
}
_MUSICAL_FORM = Rank("e", "a form subheading of a musical work", "19.2", is_addition=True)
_MUSICAL_PART = Rank("f", "a part, instrument, number or key", "19.2", is_addition=True)

_SUBDIVISIONS = {
    "span": Rank("a", "a period subdivision", "5.7", is_addition=True),
    "period": Rank("b", "a period without dates", "16.7.1", is_addition=True),
    "topical": Rank("c", "a form or topical subdivision", "5.7", is_addition=True),
    "geographic": Rank("d", "a geographic subdivision", "5.7", is_addition=True),
}
_PERIOD_NAME = Rank("e", "a named period of the same years", NO_RULE)
_NO_TITLE = Rank("!", "an entry with no title", "8")


def citations(cite: Callable[[str], str]) -> Citations:
    """`cite` gives a code's own number for a rule of 1971."""
    return Citations(
        alphabet=cite("1"),
        tie=cite("9"),
        numerals=cite("1.2"),
        ordinals=cite("16.3"),
        decimals=cite("16.5"),
        ampersand=cite("18"),
        no_letters=cite("18.2"),
        medium=cite("3.3.3"),
        uniform_title=cite("8.1"),
        name_with_title=cite("6.1"),
        subdivided=cite("6.2"),
        whole_element=cite("3"),
        # The rule for kinds only orders headings once rule 3 has ended the element.
        before_longer={cite(rule): cite("3") for rule in ("4", "4.1", TOPICS_RULE)},
        cite=cite,
    )


def arrange(key: KeyWriter, heading: Heading, work: Work) -> None:
    """Write the heading, its function, and the fields that subarrange it (rules 6 to 8)."""
    _write_heading(key, heading)
    role = heading.role
    if heading.subdivisions or (heading.kind == "topic" and role not in ("main", "added")):
        role = "subject-see-also" if role.endswith("see-also") else "subject"
    if role in ("subject", "subject-see-also"):
        key.rank(_FUNCTIONS[role])
        _write_subdivisions(key, heading)
        key.rank(_SUBJECT_ENTRY if role == "subject" else _SUBJECT_SEE_ALSO)
        _write_main_entry(key, work)
        return
    if heading.name and not heading.title and heading.name[-1].part == "relator":
        key.rank(_LEGAL_PARTY)
        key.words(heading, heading.name[-1:], "11.1.1")
    in_symbols = role == "see" and heading.name and not key.filed(heading, heading.name[0])
    key.rank(_SYMBOL_REFERENCE if in_symbols else _FUNCTIONS[role])
    if heading.title:
        _write_imprint_date(key, work)
    else:
        _write_title_and_date(key, work)


def _write_heading(key: KeyWriter, heading: Heading) -> None:
    if not heading.name:
        _write_title_entry(key, heading)
        return
    _write_name(key, heading)
    if heading.title:
        is_subject = heading.subdivisions or heading.role == "subject"
        key.rank(_WORK_AS_SUBJECT if is_subject else _NAME_AND_TITLE)
        _write_title(key, heading)


def _write_name(key: KeyWriter, heading: Heading) -> None:
    lead, *elements = heading.name
    key.words(heading, (lead,))
    kind = heading.kind
    if kind in PERSONS:
        # How a name in symbols is coded has no bearing (18.2).
        key.rank(_KINDS[kind if key.filed(heading, lead) else "surname"])
        _write_person(key, heading, elements)
    elif elements and elements[0].part == "forenames":
        key.rank(_INVERTED_FIRM)
        key.rank(_SURNAME["forenames"])
        key.words(heading, elements[:1], "5.2.1")
        _write_body(key, heading, elements[1:])
    else:
        key.rank(_KINDS[kind])
        _write_body(key, heading, elements)


def _write_person(key: KeyWriter, heading: Heading, elements: list[Element]) -> None:
    ranks = _FORENAME if heading.kind == "forename" else _SURNAME
    qualifiers: list[Element] = []
    for element in [*elements, None]:
        # Qualifying words run together, whatever the punctuation between them (5.1).
        if element and element.part in ("qualifier", "fuller-form", "dates"):
            qualifiers.append(element)
            continue
        if qualifiers:
            key.rank(ranks["qualifier"])
            key.words(heading, qualifiers)
            qualifiers = []
        if element:
            key.rank(ranks.get(element.part, _FORM_OF_PERSON))
            _write_element(key, heading, element)


def _write_body(key: KeyWriter, heading: Heading, elements: list[Element]) -> None:
    qualifiers = _QUALIFIERS.get(heading.kind, _QUALIFIERS["corporate"])
    for element in elements:
        if element.part == "relator":
            continue
        if element.part != "qualifier":
            qualifiers = _QUALIFIERS["corporate"]
        key.rank(qualifiers[element.mark] if element.part == "qualifier" else _SUBHEADING)
        key.words(heading, (element,))


def _write_element(key: KeyWriter, heading: Heading, element: Element) -> None:
    span = read_span(element.text) if element.part == "span" else None
    if span:
        key.date(span, "16.7")
    else:
        key.words(heading, (element,))


def _write_title_entry(key: KeyWriter, heading: Heading) -> None:
    _write_title(key, heading, _KINDS["title"])


def _write_title(key: KeyWriter, heading: Heading, kind: Rank | None = None) -> None:
    title = heading.title
    # A bibliographic title is a single element, but for a term naming its medium (3.3.4).
    if heading.kind == "title":
        title = _with_subtitles_of_parts(title)
        lead = [element for element in title if element.part in ("title", "subtitle")]
        elements = [element for element in title if element not in lead]
        if len(elements) > 1:  # 245 $h may stand before the parts that it qualifies too
            elements.sort(key=lambda element: element.part == "medium")
    else:
        lead, elements = list(title[:1]), list(title[1:])
    key.words(heading, lead)
    if kind:
        key.rank(kind)
    # Under Works there are no parts, so its Selections come first, as they do in music.
    music = heading.is_music or title[0].text == "Works"
    for at, element in enumerate(elements):
        if element.part == "medium":
            rank = _RECORDING if at or music else _TITLE_ELEMENTS["qualifier"]
        elif music and element.part in ("form", "arrangement"):
            rank = _MUSICAL_FORM
        else:
            rank = _TITLE_ELEMENTS.get(element.part, _MUSICAL_PART)
        key.rank(rank)
        key.words(heading, (element,), "3.3.3" if element.part == "medium" else "1")


def _with_subtitles_of_parts(title: tuple[Element, ...]) -> tuple[Element, ...]:
    """A subtitle that follows the number or name of a part must not file before that part."""
    first_part = next((at for at, each in enumerate(title) if each.part == "part"), len(title))
    later = (e._replace(part="part") if e.part == "subtitle" else e for e in title[first_part:])
    return (*title[:first_part], *later)


def _write_subdivisions(key: KeyWriter, heading: Heading) -> None:
    for element in heading.subdivisions:
        key.rank(_SUBDIVISIONS.get(element.part, _PERIOD_NAME))
        _write_element(key, heading, element)


def _write_main_entry(key: KeyWriter, work: Work) -> None:
    """Under a subject come the work's main entry, title and date (rule 8, type 4)."""
    main = work.main or work.title
    if main is None:
        _write_imprint_date(key, work, first=True)
        return
    key.include(_write_heading, main, "main entry")
    key.rank(_ENTRY)
    if main.title:
        _write_imprint_date(key, work)
    else:
        _write_title_and_date(key, work)


def _write_title_and_date(key: KeyWriter, work: Work) -> None:
    """A uniform title is preferred to the title on the book (8.1)."""
    heading = work.main if work.main and not work.main.name else None
    title = heading or work.uniform_title or work.title
    if title is None:
        _write_imprint_date(key, work, first=True)
        return
    key.include(_write_title, title, "title")
    key.rank(_ENTRY)
    _write_imprint_date(key, work)


def _write_imprint_date(key: KeyWriter, work: Work, *, first: bool = False) -> None:
    """`first`: the date stands where other entries have words, and must precede them."""
    span = read_span(work.date) if work.date else None
    if span:
        if first:
            key.rank(_NO_TITLE)
        key.date(span, "8", "imprint date")
