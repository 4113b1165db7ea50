"""The nonfiling count of a field, beside what its title calls for."""

import re
import unicodedata
from typing import NamedTuple

from filelint._headings.articles import Article
from filelint._headings.openings import Opening, marks_end, opening_of
from filelint._record import DELIMITER, Field
from filelint._rules.article_evidence import article_in
from filelint._rules.rule import AccessPoint

MOST = 9
NONSORT_OPENING = re.compile(r"\W{0,4}(?:\x98|<<|¬)|[^\x9c]{0,12}\x9c")
# Systems differ on whether they keep these, and other rules speak of them.
_UNCERTAIN = re.compile("^ +|(?<= ) +|[\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")


class Counted(NamedTuple):
    title: str  # $a, as stored
    start: int  # of the title, in the field's data
    coded: int | None  # the count; None if the indicator is not a digit
    opening: Opening | None
    article: Article | None

    @property
    def covers_article(self) -> bool:
        """Is the count one that a cataloger who meant to skip the first word could defend?"""
        return self.opening is not None and self.coded in _defensible(self.opening)

    @property
    def span(self) -> tuple[int, int]:
        """The first word, if it is spelled like an article."""
        begins, ends = (self.opening.start, self.opening.end) if self.opening else (0, 0)
        return self.start + begins, self.start + ends


def counted(point: AccessPoint) -> Counted:
    """Where non-sort marks open the title, they say what files, and no article is looked for."""
    field, place = point.field, point.defined.count
    title = field.first("a")
    digit = "" if place is None else field.indicators[place : place + 1]
    count = int(digit) if digit.isascii() and digit.isdigit() else None
    opening = opening_of(title, point.code.tables)
    if opening and NONSORT_OPENING.match(title):
        opening = None
    article = article_in(point, opening, "a") if opening else None
    return Counted(title, field.data.find(DELIMITER + "a") + 2, count, opening, article)


def with_count(point: AccessPoint, count: int) -> Field:
    place, indicators = point.defined.count or 0, point.field.indicators.ljust(2)
    return point.field._replace(indicators=f"{indicators[:place]}{count}{indicators[place + 1 :]}")


def _defensible(opening: Opening) -> range:
    """Practice is split over alif, ayn and signs after the article, and over composed accents."""
    skipped = opening.text[: opening.length]
    least = len(_UNCERTAIN.sub("", skipped))
    accents = len(unicodedata.normalize("NFD", skipped)) - len(skipped)
    return range(min(least, MOST), marks_end(opening.text, opening.end) + accents + 1)
