"""What speaks for or against a nonfiling indicator that skips no listed article."""

import re
import unicodedata
from difflib import SequenceMatcher
from functools import cache

from filelint._headings.articles.agreement import shows
from filelint._headings.articles.by_language import WORD, usual_code
from filelint._headings.articles.openings import marks_end, opening_of
from filelint._headings.language_clues import (
    described_languages,
    language_scores,
    languages_using,
    words_of,
)
from filelint._lint.rule import AccessPoint
from filelint._lint.support.article_evidence import language_of_title, partner_of
from filelint._lint.support.counts import coded_count, ends_a_word
from filelint._tables import Tables
from filelint._text.accents import unaccented

# Hebrew, Arabic and the scripts of Asia join an article to its word, or have no spaces at all.
_JOINED_SCRIPT = re.compile("[\u0590-\u1cff\u2e80-\ufdff\ufe70-\ufefc]")
_INITIALS = re.compile(r"[A-Z]\. ?[A-Z]\.")
_FIRST_WORD = re.compile(r"([^\W\d_]+) +\S")
# Two letters in three, as Teh has of The.
_LEAST_LIKENESS = 0.66


def _language(point: AccessPoint) -> str:
    return usual_code(language_of_title(point))


def is_unlisted_language(point: AccessPoint) -> bool:
    """Is the title's language one of whose words the tables know nothing?"""
    return _language(point) not in ("", *described_languages(point.code.tables))


def shows_its_language(point: AccessPoint, text: str) -> bool:
    return shows(_language(point), language_scores(words_of(text), point.code.tables))


def is_known_word(point: AccessPoint, title: str, count: int) -> bool:
    """Does the count skip an initial, or a common word of the language that the title shows?"""
    if _INITIALS.match(title):
        return True
    tables, language = point.code.tables, _language(point)
    skipped = words_of(title[:count])
    if len(skipped) != 1 or language not in languages_using(skipped[0].lower(), tables):
        return False
    if _letters(skipped[0]) in _articles(language, tables):
        return False  # L ecole, The.mill
    scores = language_scores(words_of(title[count:]), tables)
    own = scores.get(language, 0)
    # A word of two letters may be the article of a dialect. Those of English are all listed.
    needs_support = len(skipped[0]) <= 2 and language != "eng"
    return own == max(scores.values(), default=0) and (own >= WORD or not needs_support)


def partner_has_article(point: AccessPoint) -> bool:
    """Does the same title in the other script have a count that was made for it?"""
    partner = partner_of(point)
    count = partner and coded_count(point._replace(field=partner))
    if not (partner and count):
        return False
    title = partner.first("a")
    return ends_a_word(title, count) or opening_of(title, point.code.tables) is not None


def hides_word_ends(point: AccessPoint, skipped: str) -> bool:
    """In some scripts only a romanization can show that a count ends inside a word."""
    if not _JOINED_SCRIPT.search(skipped):
        return False
    partner = partner_of(point)
    return partner is None or opening_of(partner.first("a"), point.code.tables) is not None


def mistyped_article(point: AccessPoint, title: str, count: int) -> str:
    """The article that the count may have been made for: misspelled, or run into its word."""
    articles = _articles(_language(point), point.code.tables)
    skipped = _letters(title[:count])
    if skipped in articles:
        return articles[skipped]
    if ends_a_word(title, count):
        likeness = {each: SequenceMatcher(None, skipped, each).ratio() for each in articles}
        nearest = max(likeness, key=likeness.__getitem__, default="")
        is_like = len(nearest) > 2 and likeness[nearest] >= _LEAST_LIKENESS
        return articles[nearest] if is_like and len(skipped) > 1 else ""
    # The count still has room for the mark that was lost: Lamour, Alkitab, TheMill.
    article = articles.get(skipped[:-1], "")
    is_capital = title[count - 1 : count].isupper() and not title.isupper()
    is_lost = article.endswith(("'", "-")) or (is_capital and count > marks_end(title) + 1)
    return article if is_lost else ""


def article_with_wrong_length(point: AccessPoint, title: str, count: int) -> str:
    """Return the article that the count fits, if the first word is that less or plus a letter.

    The count of "Th orchard" was made for "The orchard", so it is the title that needs correcting.
    """
    found = _FIRST_WORD.match(title, marks_end(title))
    if not found:
        return ""
    word, length = _letters(found[1]), count - found.start() - 1
    for letters, article in _articles(_language(point), point.code.tables).items():
        if len(article) == len(letters) == length > 1 and _differ_by_a_letter(word, letters):
            return article
    return ""


def _differ_by_a_letter(one: str, other: str) -> bool:
    shorter, longer = sorted((one, other), key=len)
    return any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))


def _letters(text: str) -> str:
    plain = unaccented(unicodedata.normalize("NFKC", text))
    return "".join(filter(str.isalpha, plain)).lower()


@cache
def _articles(language: str, tables: Tables) -> dict[str, str]:
    """By their letters: the articles of a language, or of all if it is unknown."""
    rows = [row for row in tables.rows("articles") if "rare" not in row[2]]
    own = [row for row in rows if row[1] == language or "certain" in row[2]]
    return {_letters(row[0]): row[0] for row in (own if language else rows)[::-1]}
