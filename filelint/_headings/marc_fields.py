"""What MARC 21 says of heading fields: which they are, which subfields file, where the count is."""

from functools import cache, lru_cache
from typing import NamedTuple

from filelint._record import DELIMITER, Field, Record

_KINDS = {
    "00": "surname",
    "10": "corporate",
    "11": "meeting",
    "30": "uniform-title",
    "40": "title",
    "51": "place",
    "47": "meeting",
}
_TITLES = dict.fromkeys(("222", "240", "243"), "uniform-title") | dict.fromkeys(
    ("242", "245", "246", "247", "440"), "title"
)
_BIBLIOGRAPHIC = (
    "100 110 111 130 400 410 411 600 610 611 630 647 648 650 651 654 655 656 657 658 662 688 "
    "700 710 711 730 740 751 752 800 810 811 830"
)
_AUTHORITY = "00 10 11 30 47 48 50 51 55 62 80 81 82 85"

# Which indicator counts nonfiling characters: 0 for the first, 1 for the second.
_COUNT = dict.fromkeys(("130", "630", "730", "740"), 0) | dict.fromkeys(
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
    makes_entry: bool  # else it is checked but not sorted


@cache
def definition(tag: str, authority: bool = False) -> Definition | None:
    """The definition of a tag, or None if the field holds no heading."""
    if authority:
        return _authority_definition(tag)
    if tag not in _TITLES and tag not in _BIBLIOGRAPHIC.split():
        return None
    kind = _TITLES.get(tag) or _KINDS.get(tag[1:], "place" if tag in ("662", "752") else "topic")
    role = {"1": "main", "6": "subject"}.get(tag[0], "added")
    codes, relator = _codes(kind)
    if tag[0] == "6":
        codes += "vxyz"
    elif tag[0] in "48":
        codes += "v"
    makes_entry = tag[0] not in "24" or tag == "245"
    return Definition(tag, kind, role, codes, relator, tag[0] == "6", _COUNT.get(tag), makes_entry)


def _authority_definition(tag: str) -> Definition | None:
    if tag in ("672", "673"):
        return Definition(tag, "title", "added", "ab", "", False, 1, False)
    role = {"1": "main", "4": "see", "5": "see-also"}.get(tag[:1])
    if not role or tag[1:] not in _AUTHORITY.split():
        return None
    kind = _KINDS.get(tag[1:], "topic")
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


def entry_fields(record: Record) -> list[tuple[Field, Definition]]:
    """Return the fields that make the record's entries, each with the way it is read."""
    defined_for = _entry_definitions(record.is_authority).get
    return [(field, defined) for field in record.fields if (defined := defined_for(field.tag))]


@cache
def _entry_definitions(authority: bool) -> dict[str, Definition]:
    found = (definition(str(tag), authority) for tag in range(100, 900))
    return {defined.tag: defined for defined in found if defined and defined.makes_entry}


def kind_of(defined: Definition, indicators: str) -> str:
    if defined.kind == "surname":
        return {"0": "forename", "3": "family"}.get(indicators[:1], "surname")
    if defined.kind == "corporate" and indicators[:1] == "1":
        return "place"
    return defined.kind


def heading_text(field: Field, defined: Definition) -> str:
    """The heading as a person would type it, with -- before subject subdivisions."""
    text = ""
    for subfield in field.data.split(DELIMITER)[1:]:
        code, value = subfield[:1], subfield[1:].strip()
        if value and (code in defined.codes or code == defined.relator):
            joint = "--" if defined.subdivided and code in "vxyz" else " "
            text = text + joint + value if text else value
    if not text.isascii():
        text = text.replace("\x98", "").replace("\x9c", "")
    return (text.rstrip(" /:;=") or text) if defined.kind == "title" else text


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
