"""What a column holds, going by its name: a usual header, or a MARC tag."""

import re
from functools import cache, lru_cache
from typing import NamedTuple
from unicodedata import normalize

from filelint._tables import SHIPPED

_LONGEST_NAME = 80
# 245, 100$a, 245 $a $b, 245_a, 245a, MARC 650, Title (245$a), 100 Author
_TAG = re.compile(
    r"(?:=|marc[ _]?|tag[ _]?|field[ _]?)?(?P<tag>[0-9]{3})"
    r"(?P<codes>(?: ?[$‡ǂ|_.] ?[a-z]{1,4})*| ?[a-z])(?: \([0-9]+\)|[._][0-9]{1,2})?"
)
_TAG_AND_WORDS = re.compile(
    r"([0-9]{3}(?: ?\$[a-z])*)[ :(-]+(\D+)|(\D+?)[ (]+([0-9]{3}[ $a-z]*)\)?"
)
_BY_TAG = {
    tag: holds
    for holds, tags in {
        "id": "001",
        "person": "100 600 700 800",
        "body": "110 610 710 810",
        "meeting": "111 611 711 811",
        "uniform-title": "130 240 630 730",
        "title": "245",
        "other-title": "246 740",
        "series": "440 490 830",
        "subject": "650 655",
        "place": "651",
    }.items()
    for tag in tags.split()
}
_NO_HEADINGS = frozenset(
    "subtitle forenames series-number number id language date call-number total other".split()
)
# Words that a header may add to a usual name: Title of the book, Author's full name, Nome do autor.
_FILLERS = re.compile(
    r"['’]s\b|\b(?:of the|of|book|names?|full|d[aeou]|del|nom|nome|nombre|livr[eo]|libro)\b"
)


class Meaning(NamedTuple):
    holds: str  # a class of column-names.tsv, or "person"
    rank: int = 0  # of two columns of a class, the lower is preferred
    tag: str = ""
    codes: str = ""  # the subfields, unless the column has the whole field

    @property
    def is_heading(self) -> bool:
        return self.holds not in _NO_HEADINGS


def folded(name: str) -> str:
    """Return a name without its case, accents, spacing and punctuation."""
    return "".join(filter(str.isalnum, normalize("NFKD", name[: 10 * _LONGEST_NAME].casefold())))


@cache
def _usual() -> dict[str, Meaning]:
    names = [(c, name) for c, words in SHIPPED.rows("column-names") for name in words.split(",")]
    return {folded(name): Meaning(holds, rank) for rank, (holds, name) in enumerate(names)}


@lru_cache(maxsize=1024)
def _meaning(name: str) -> Meaning | None:
    if found := _TAG.fullmatch(name):
        tag, codes = found["tag"], "".join(filter(str.islower, found["codes"])).replace("ǂ", "")
        if tag in ("260", "264") and codes == "c":
            return Meaning("date", 0, tag, codes)
        return Meaning(_BY_TAG.get(tag, "other"), 0, tag, codes)
    if (both := _TAG_AND_WORDS.fullmatch(name)) and _meaning(both[2] or both[3]):
        return _meaning((both[1] or both[4]).strip())
    # Repositories write dc.title[en]; a repeated column is often numbered.
    name = re.sub(r"^dc(?:terms)?[.:]|\[\w*\]$|[ _.#(]*(?<![0-9])[0-9]{1,2}\)?$", "", name)
    name = name.replace("#", " no").replace("_", " ")
    return _usual().get(folded(name)) or _usual().get(folded(_FILLERS.sub("", name)))


def meaning_of(name: str) -> Meaning | None:
    name = " ".join(name.lower().split())
    return _meaning(name) if len(name) <= _LONGEST_NAME else None


def meanings_in(names: list[str]) -> dict[int, Meaning]:
    """Return the meaning of each known name in a header, as its other columns settle it."""
    meanings = {at: meaning for at, name in enumerate(names) if (meaning := meaning_of(name))}
    present = {meaning.holds for meaning in meanings.values()}
    has_authors = bool(present & {"author", "inverted-author", "person"})
    for at, meaning in meanings.items():
        holds = meaning.holds
        if holds == "bare-name" and not (has_authors or "book-author" in present):
            holds = "author"
        elif holds == "bare-name":
            holds = "other" if "title" in present else "title"
        elif holds == "book-author":
            holds = "added-name" if has_authors else "author"
        elif holds == "number" and at - 1 in meanings and meanings[at - 1].holds == "series":
            holds = "series-number"
        meanings[at] = meaning._replace(holds=holds)
    return meanings
