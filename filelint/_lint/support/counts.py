"""The nonfiling indicator of a field, beside what its title calls for."""

import re
import unicodedata
from typing import NamedTuple

from filelint._headings.articles.judgment import Article, is_sure
from filelint._headings.articles.openings import ALIF_AND_AYN, Opening, marks_end, opening_of
from filelint._lint.rule import AccessPoint
from filelint._lint.support.article_evidence import article_in
from filelint._record import DELIMITER, Field

MOST = 9
_DIGITS = {str(count): count for count in range(MOST + 1)}
NONSORT_OPENING = re.compile(r"\W{0,4}(?:\x98|<<|¬)|[^\x9c]{0,12}\x9c")
# Text that was decoded wrongly hides articles and mimics marks. It has rules of its own.
GARBLED = re.compile("[Â-ô][\x80-\xbf€‚]|\ufffd")
# Systems differ on whether they keep these, and other rules speak of them.
_UNCERTAIN = re.compile("^ +|(?<= ) +|[\u200b-\u200f\u202a-\u202e\u2066-\u2069\ufeff]")


class CodedTitle(NamedTuple):
    title: str  # $a, as stored
    start: int  # of the title, in the field's data
    coded: int | None  # the count; None if the indicator is not a digit
    opening: Opening | None
    article: Article | None

    @property
    def covers_article(self) -> bool:
        """Is the count one that a cataloger who meant to skip the first word could defend?"""
        if self.opening is None:
            return False
        return self.coded == self.opening.length or self.coded in _defensible(self.opening)

    @property
    def span(self) -> tuple[int, int]:
        """The first word, if it is spelled like an article."""
        begins, ends = (self.opening.start, self.opening.end) if self.opening else (0, 0)
        return self.start + begins, self.start + ends


def coded_count(point: AccessPoint) -> int | None:
    """None if the field has no such indicator, or the indicator is not a digit."""
    place = point.defined.count_indicator
    return None if place is None else _DIGITS.get(point.field.indicators[place : place + 1])


def ends_a_word(title: str, count: int) -> bool:
    """Does the count skip whole words, as one does that was made with the title in view?"""
    skipped, following = title[:count], title[count : count + 1]
    if marks_end(skipped) == len(skipped) or marks_end(title, count) >= len(title):
        return False
    last = skipped[-1]
    is_separated = not (last.isalnum() or unicodedata.combining(last)) or last in ALIF_AND_AYN
    # Irish writes the article's last letter against a capital: An tSraith.
    return is_separated or following in " -'’" or (last.islower() and following.isupper())


def coded_title(point: AccessPoint) -> CodedTitle | None:
    """The count and the title, or None for most titles: those that are plainly right."""
    global _last
    last = _last  # Several rules ask about one title in turn, and the judgment is costly.
    if last is None or last[0] is not point:
        last = _last = point, _coded_title(point)
    return last[1]


_last: tuple[AccessPoint, CodedTitle | None] | None = None


def _coded_title(point: AccessPoint) -> CodedTitle | None:
    title, count = point.field.first("a"), coded_count(point)
    tables = point.code.tables
    opening = opening_of(title, tables)
    if opening and NONSORT_OPENING.match(title):
        opening = None  # the marks say what files
    if count == 0 if opening is None else count == opening.length and is_sure(opening, tables):
        return None
    article = article_in(point, opening, "a") if opening else None
    return CodedTitle(title, point.field.data.find(DELIMITER + "a") + 2, count, opening, article)


def which_indicator(point: AccessPoint) -> str:
    """Return "first" or "second": which of the field's indicators is the nonfiling indicator."""
    return "first" if point.defined.count_indicator == 0 else "second"


def with_count(point: AccessPoint, count: int) -> Field:
    place, indicators = point.defined.count_indicator or 0, point.field.indicators.ljust(2)
    return point.field._replace(indicators=f"{indicators[:place]}{count}{indicators[place + 1 :]}")


def _defensible(opening: Opening) -> range:
    """Practice is split over alif, ayn and signs after the article, and over composed accents."""
    skipped = opening.text[: opening.length]
    least = len(_UNCERTAIN.sub("", skipped))
    accents = len(unicodedata.normalize("NFD", skipped)) - len(skipped)
    return range(min(least, MOST), marks_end(opening.text, opening.end) + accents + 1)
