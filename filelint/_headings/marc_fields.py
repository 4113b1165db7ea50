"""What MARC 21 says of heading fields: which they are, which subfields file, where the count is."""

from functools import cache, lru_cache
from typing import NamedTuple

from filelint._record import DELIMITER, Field, Record

# By the last two digits of a tag. Any others mean a topic.
_KINDS = {
    "00": "surname",
    "10": "corporate",
    "11": "meeting",
    "20": "surname",
    "30": "uniform-title",
    "40": "title",
    "47": "meeting",
    "51": "place",
    "52": "place",
    "62": "place",
}
_TITLES = dict.fromkeys(("222", "240", "243"), "uniform-title") | dict.fromkeys(
    ("242", "245", "246", "247", "440"), "title"
)
_BIBLIOGRAPHIC = (
    "100 110 111 130 400 410 411 600 610 611 630 647 648 650 651 654 655 656 657 658 662 688 "
    "690 691 692 693 694 695 696 697 698 699 700 710 711 720 730 740 751 752 800 810 811 830"
)
# MARC leaves 69X to each library. These are the standard fields that OCLC models them on.
_LOCAL_SUBJECTS = dict.fromkeys(("690", "692", "693", "694", "695"), "50") | {
    "691": "51",
    "696": "00",
    "697": "10",
    "698": "11",
    "699": "30",
}
_UNCONTROLLED_NAME = "720"
_FACETED = ("654", "655")
# The first indicators that ask for an added entry.
_TRACING_INDICATORS = {"242": ("1",), "246": ("1", "3"), "247": ("1",)}
_AUTHORITY = "00 10 11 30 47 48 50 51 55 62 80 81 82 85"

# Which indicator counts nonfiling characters: 0 for the first, 1 for the second.
_COUNT = dict.fromkeys(("130", "630", "699", "730", "740"), 0) | dict.fromkeys(
    ("222", "240", "242", "243", "245", "440", "830"), 1
)
_AUTHORITY_COUNT = dict.fromkeys(("130", "430", "530", "672", "673"), 1)


class Definition(NamedTuple):
    """How one tag is read."""

    tag: str
    kind: str  # before the first indicator is heeded: see kind_of
    role: str
    codes: str  # the subfields that belong to the heading, relator aside
    relator: str  # the subfield that holds the relator term, if any
    subdivided: bool  # $v $x $y $z are subject subdivisions
    count_indicator: int | None  # which indicator counts nonfiling characters
    makes_entry: bool  # It can make one. entry_fields.py says whether a given field does.
    tracing_indicators: tuple[str, ...] = ()  # if only these first indicators ask for an entry
    is_free_form: bool = False  # No cataloging rules govern it: a local subject, or a 720.


@cache
def definition(tag: str, authority: bool = False) -> Definition | None:
    """The definition of a tag, or None if the field holds no heading."""
    if authority:
        return _authority_definition(tag)
    if tag not in _TITLES and tag not in _BIBLIOGRAPHIC.split():
        return None
    kind = _TITLES.get(tag) or _KINDS.get(kind_digits(tag), "topic")
    role = {"1": "main", "6": "subject"}.get(tag[0], "added")
    codes, relator = _codes(kind)
    if tag in (*_FACETED, "658"):
        codes = "ab"  # Their $c is a code: for a facet, or for a curriculum.
    if tag[0] == "6":
        codes += "vxyz"
    elif tag[0] in "48":
        codes += "v"
    return Definition(
        tag,
        kind,
        role,
        codes,
        relator,
        subdivided=tag[0] == "6",
        count_indicator=_COUNT.get(tag),
        makes_entry=tag not in ("222", "240", "243"),
        tracing_indicators=_TRACING_INDICATORS.get(tag, ()),
        is_free_form=is_local_subject(tag) or tag == _UNCONTROLLED_NAME,
    )


def is_local_subject(tag: str) -> bool:
    return tag in _LOCAL_SUBJECTS


def kind_digits(tag: str) -> str:
    """Return the two digits that tell the kind of heading. The first digit tells its role."""
    return "30" if tag == "440" else _LOCAL_SUBJECTS.get(tag, tag[1:])


def _authority_definition(tag: str) -> Definition | None:
    if tag in ("672", "673"):
        return Definition(tag, "title", "added", "ab", "", False, 1, False)
    role = {"1": "main", "4": "see", "5": "see-also"}.get(tag[:1])
    if not role or tag[1:] not in _AUTHORITY.split():
        return None
    # In an authority record, X62 is a medium of performance.
    kind = "topic" if tag[1:] == "62" else _KINDS.get(tag[1:], "topic")
    if kind == "topic":
        role = {"main": "subject", "see-also": "subject-see-also"}.get(role, role)
    codes, relator = _codes(kind)
    count = _AUTHORITY_COUNT.get(tag)
    return Definition(tag, kind, role, codes + "vxyz", relator, True, count, True)


def _codes(kind: str) -> tuple[str, str]:
    return {
        "surname": ("abcdfghjklmnopqrst", "e"),
        "corporate": ("abcdfghklmnoprst", "e"),
        "meeting": ("abcdefghklnpqst", "j"),
        "uniform-title": ("abdfghklmnoprst", ""),
        "title": ("abhknps", ""),
        "place": ("abcdfgh", "e"),
        "topic": ("abcdg", "e"),
    }[kind]


def linked_tag(field: Field) -> str:
    """The tag by which a field is read: an 880 takes the one in its $6."""
    return field.first("6")[:3] if field.tag == "880" else field.tag


def kind_of(defined: Definition, indicators: str) -> str:
    if defined.tag == _UNCONTROLLED_NAME:
        return "corporate" if indicators[:1] == "2" else "surname"
    if defined.is_free_form and defined.kind != "place" and not indicators[:1].isdigit():
        return "topic"  # A name or a title would have a first indicator.
    if defined.tag == "440":
        return "uniform-title"  # It files with the same series in an 830.
    if defined.kind == "surname":
        return {"0": "forename", "3": "family"}.get(indicators[:1], "surname")
    if defined.kind == "corporate" and indicators[:1] == "1":
        return "place"
    return defined.kind


def heading_text(field: Field, defined: Definition) -> str:
    """The heading as a person would type it, with -- before subject subdivisions."""
    text = ""
    for subfield in heading_data(field.data, defined).split(DELIMITER)[1:]:
        code, value = subfield[:1], subfield[1:].strip()
        if value and (code in defined.codes or code == defined.relator):
            joint = "--" if defined.subdivided and code in "vxyz" else " "
            text = text + joint + value if text else value
    if not text.isascii():
        text = text.replace("\x98", "").replace("\x9c", "")
    return (text.rstrip(" /:;=") or text) if defined.kind == "title" else text


def heading_data(data: str, defined: Definition) -> str:
    """Return a field's subfields, with a faceted term coded as an ordinary subject would be.

    The terms up to the focus term ($a) make one phrase, and those after it are subdivisions.
    """
    if defined.tag not in _FACETED or f"{DELIMITER}b" not in data:
        return data
    phrase, rest, is_past_focus = [], "", False
    for code, value in Field("", "", data).subfields:
        if code not in ("a", "b"):
            rest += DELIMITER + code + value
        elif is_past_focus:
            rest += f"{DELIMITER}x{value}"
        else:
            phrase.append(value.strip())
            is_past_focus = code == "a"
    return f"{DELIMITER}a{' '.join(phrase)}{rest}"


def language_of(record: Record) -> str:
    """The language in 008/35-37, or an empty string if it names none."""
    fixed = None if record.is_authority else record.first("008")
    code = fixed.data[35:38].lower() if fixed else ""
    named = len(code) == 3 and code.isalpha() and code not in ("und", "mul", "zxx")
    return code if named else ""


def cataloging_language(record: Record) -> str:
    """The language in 040 $b, or an empty string."""
    source = record.first("040")
    return _cataloged(source.data)[0] if source else ""


def follows_rda(record: Record) -> bool:
    source = record.first("040")
    return source is not None and _cataloged(source.data)[1]


@lru_cache(maxsize=1 << 10)
def _cataloged(source: str) -> tuple[str, bool]:
    """Of a 040, which is asked about for every heading: its language, and whether it names RDA."""
    language = Field("040", "", source).first("b").strip(" .").lower()
    return language, f"{DELIMITER}erda" in source.lower()
