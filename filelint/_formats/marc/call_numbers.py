"""A record's call number: the library's own if it has one, or else a national agency's.

for contents in batch.contents_of(CALL_NUMBER_TAGS):
    call_number_in(contents)
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from filelint._record import Field


class _Location(NamedTuple):
    """A field that may hold a call number."""

    tag: str
    codes: str  # the subfields that make up the number
    # Each system uses the local tags in its own way, so another subfield must confirm the layout.
    confirmed_by: str = ""
    # In a national agency's field, each further $a is an alternative class, not a continuation.
    has_alternatives: bool = False


# The most local comes first: the copy on the shelf, the library's number, the national number.
_LOCATIONS = (
    _Location("952", "o"),  # Koha
    _Location("852", "khijlm"),
    _Location("999", "a", confirmed_by="w"),  # Symphony, where $w names the scheme
    _Location("949", "a", confirmed_by="w"),
    _Location("945", "ab", confirmed_by="l"),  # Sierra, where $l is the location
    _Location("090", "cd", confirmed_by="d"),  # NORMARC
    _Location("099", "aef"),
    _Location("098", "aef"),
    _Location("090", "abef"),
    _Location("092", "abef"),
    _Location("096", "abef"),
    *(_Location(tag, "ab", has_alternatives=True) for tag in ("050", "055", "060", "070", "082")),
    _Location("080", "ab", has_alternatives=True),
    _Location("086", "a", has_alternatives=True),
)
CALL_NUMBER_TAGS = frozenset(location.tag for location in _LOCATIONS)
_UNDECODED_BYTE = re.compile("[\ud800-\udfff]")


def call_number_in(contents: Iterable[tuple[str, str]]) -> str:
    """Return the best call number among these (tag, content) pairs, or an empty string."""
    fields = [Field(tag, "", content) for tag, content in contents]
    for location in _LOCATIONS:
        for field in fields:
            if field.tag == location.tag and (number := _number_in(field, location)):
                return number
    return ""


def _number_in(field: Field, location: _Location) -> str:
    if location.confirmed_by:
        # Koha keeps its record numbers in 090 $c and $d, so digits alone confirm nothing.
        confirmation = field.first(location.confirmed_by).strip()
        if not confirmation or confirmation.isdigit():
            return ""
    if location.has_alternatives:
        parts = [field.first(code) for code in location.codes]
    else:
        parts = [value for code, value in field.subfields if code and code in location.codes]
    number = _UNDECODED_BYTE.sub("\ufffd", " ".join(" ".join(parts).split()))
    # Slashes and primes show where a Dewey number may be shortened. They are not part of it.
    return number.replace("/", "").replace("'", "") if field.tag == "082" else number
