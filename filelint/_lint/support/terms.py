"""The terms of a vocabulary, and the keys under which they are looked up."""

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from filelint._headings.authority_entry import AuthorityEntry, AuthorityHeading
from filelint._lint.support.authorities import family_of
from filelint._lint.support.naco import comparison_form

DASH = "--"  # before a subdivision, in a text or a key

# implied: it has no entry of its own, but is the first element or a subdivision of one that has.
Standing = Literal["authorized", "implied", "variant", "cancelled"]

_NUMBER = re.compile(r"(?:\([^)]*\)|.*/)?(.*?)(?:\.html)?[./]*")
_FAST_PREFIX = re.compile(r"^fst0*")
# A genre term may be a topic of LCSH, and a jurisdiction is established as a place.
_ALSO_SERVES = {"55": "50", "body": "51"}


class Term(NamedTuple):
    """What a vocabulary has under one key."""

    standing: Standing
    family: str  # see family_of; empty if the vocabulary does not say
    heading: AuthorityHeading | None  # the heading to use, if there is one
    source: str = ""  # the vocabulary's name; empty for an authority record among the files

    @property
    def is_valid(self) -> bool:
        return self.standing in ("authorized", "implied")

    def suits(self, family: str) -> bool:
        return suits(self.family, family)


def suits(listed: str, sought: str) -> bool:
    """Are these families the same sort of heading? An empty family suits any."""
    return not sought or listed in ("", sought, _ALSO_SERVES.get(sought))


def key_of(text: str) -> str:
    """Return the text under NACO normalization, with its subdivisions kept apart."""
    if not text.isascii():
        text = text.replace("’", "'").replace("‘", "'")  # NACO would take these for spaces.
    return DASH.join([comparison_form("a", element)[2:] for element in text.split(DASH)])


def words_in(key: str) -> list[str]:
    return key.lower().replace(",", " ").replace(DASH, " ").split()


def number_in(identifier: str) -> str:
    """(DLC)sh 85073441 and a web address that ends in sh85073441 have the same number."""
    found = _NUMBER.fullmatch("".join(identifier.lower().split()))
    return _FAST_PREFIX.sub("", found[1]) if found else ""


def terms_of(entry: AuthorityEntry) -> Iterator[tuple[str, Term]]:
    """Yield each term that an entry gives, after its key."""
    heading = entry.heading
    if heading and entry.is_cancelled:
        # A string loses its record when its subdivision is made free-floating, and is still good.
        if entry.successors or DASH not in heading.text:
            for successor in entry.successors or (None,):
                yield key_of_heading(heading), Term("cancelled", _family(heading), successor)
    elif heading:
        yield key_of_heading(heading), Term("authorized", _family(heading), heading)
        yield from _implied_by(heading)
    for variant in entry.variants:
        yield key_of_heading(variant), Term("variant", _family(variant), heading)


def _implied_by(heading: AuthorityHeading) -> Iterator[tuple[str, Term]]:
    name, *subdivisions = re.split(r"--(?!-)", heading.text)
    if name and subdivisions:
        yield key_of(name), Term("implied", _family(heading), AuthorityHeading(name, heading.tag))
    for text in subdivisions:
        yield key_of(DASH + text), Term("implied", "", AuthorityHeading(DASH + text))


def key_of_heading(heading: AuthorityHeading) -> str:
    """Return the key of a heading, without the article that a title's indicator skips."""
    count = heading.indicators[1:2] if heading.tag[1:] == "30" else ""
    return key_of(heading.text[int(count) if "1" <= count <= "9" else 0 :])


def _family(heading: AuthorityHeading) -> str:
    return "" if heading.text.startswith(DASH) else family_of(heading.tag)
