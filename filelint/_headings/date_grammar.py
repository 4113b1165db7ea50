"""The grammar of a person's dates, as AACR 2 (22.17A) and RDA (9.19.1) write them.

`dates.read_span` finds years to file by in any text. This module says whether the text is well
formed. It knows English words, and the Arabic for "or" and "approximately".
"""

import re
from typing import NamedTuple

from filelint._headings.dates import MONTH

LONGEST_LIFE = 125
LAST_YEAR = 2100

_EVENT = r"(?P<born>b\.|born)|(?P<died>d\.|died)|fl\.|flourished|active"
_APPROXIMATELY = r"(?:approximately|circa|ca?\.|حوال[يى])"
_OR = r"(?:or|[اأ]و|/)"
_ERA = r"(?:B\. ?C\.?(?: ?E\.?)?|A\. ?D\.?)"
_DAY = rf"{MONTH}\.?(?: \d\d?)?"
_YEAR = r"\d{1,4}[?؟]?"
_DATE = rf"(?:{_APPROXIMATELY} ?)?(?:{_DAY},? )?{_YEAR}(?: ca\.?)?(?: {_DAY})?(?: {_ERA})?[?؟]?"
_POINT = rf"(?:{_DATE}(?: ?{_OR} ?{_DATE})?|[?؟])"
_DATES = re.compile(
    rf"(?:(?P<event>{_EVENT}) ?)?(?P<first>{_POINT})?(?: ?(?P<hyphen>-) ?(?P<last>{_POINT})?)?"
)

_KNOWN_WORD = re.compile(
    rf"(?<![^\W\d])(?:{MONTH}|{_ERA}|approximately|circa|flourished|active|born|died|fl|ca|or"
    r"|[bcd]|حوال[يى]|[اأ]و)(?![^\W\d])"
)
# Unknown digits (19..), a day in digits (1950-03-12), and the signs for birth and death.
_OTHER_NOTATION = re.compile(r"\.\.|\?\?|--|(?<!\d)\d{3}\.-|\d[-./]\d\d?[-./]\d|[*†+…~]")
_IGNORED = re.compile(r"[()\[\]<>\u200e\u200f\u202a-\u202e]")
_HYPHENS = re.compile("[‐‑‒–—−־]")
_WHOLE_YEAR = re.compile(r"\d{3,4}")


class LifeDates(NamedTuple):
    """A person's dates, as written. A part that is not there is an empty string."""

    event: str  # b., d., fl. or the like
    first: str
    has_hyphen: bool
    last: str
    is_birth: bool
    is_death: bool

    @property
    def is_one_uncertain_year(self) -> bool:
        """Is this a year of another calendar, which spans two of ours: d. 1067-8?"""
        first, last = _WHOLE_YEAR.match(self.first), re.match(r"\d+", self.last)
        if not (first and last):
            return False
        return str(int(first[0]) + 1).endswith(last[0])


def parse_life_dates(text: str) -> LifeDates | None:
    """Return the parts of the dates, or None if the text does not follow the grammar."""
    found = _DATES.fullmatch(_plain(text))
    if not found or not (found["first"] or found["last"]):
        return None
    return LifeDates(
        event=found["event"] or "",
        first=found["first"] or "",
        has_hyphen=bool(found["hyphen"]),
        last=found["last"] or "",
        is_birth=bool(found["born"]),
        is_death=bool(found["died"]),
    )


def is_malformed(text: str) -> bool:
    """Does the text use only words that the grammar knows, and still not follow it?"""
    plain = _plain(text)
    if _OTHER_NOTATION.search(text) or not any(map(str.isdigit, plain)):
        return False
    has_other_words = any(map(str.isalpha, _KNOWN_WORD.sub("", plain)))
    return not has_other_words and parse_life_dates(plain) is None


def could_be_a_life(text: str) -> bool:
    """Could a person have lived in these years? Not if they are a standard's number: 2613-1993."""
    years = [int(year) for year in _WHOLE_YEAR.findall(text)]
    return bool(years) and max(years) <= LAST_YEAR and max(years) - min(years) <= LONGEST_LIFE


def _plain(text: str) -> str:
    """Return the text without brackets, direction marks, extra spaces or closing punctuation."""
    plain = " ".join(_HYPHENS.sub("-", _IGNORED.sub("", text)).split())
    return plain.rstrip(" ,،;:.")
