"""Does a title begin with an article that does not file? One judgment, for filing and for lint.

The language is considered first (by_language.py), then grammar and names (lookalikes.py). A
verdict is sure only if the title's own words confirm it (agreement.py).
"""

from functools import lru_cache
from typing import NamedTuple

from filelint._headings.articles import reasons
from filelint._headings.articles.agreement import is_thin, unconfirmed
from filelint._headings.articles.by_language import (
    Assessment,
    IsArticle,
    Title,
    by_language,
    title_of,
)
from filelint._headings.articles.lookalikes import (
    GRAMMAR,
    accepted_phrase,
    may_open_phrase,
    name_by_capital,
    opens_with,
)
from filelint._headings.articles.openings import Opening, opening_of
from filelint._tables import Tables
from filelint._text.accents import unaccented
from filelint._text.message import Message


class Article(NamedTuple):
    """A first word that is spelled like an article, and the best reading of it."""

    length: int  # the characters that would not file: opening marks, the word, what follows it
    word: str
    language: str  # in which it is an article
    verdict: IsArticle
    why: Message
    numeral: bool = False  # it could be "one"
    optional: bool = False  # MARC 21 allows a count with the word or without
    thin: bool = False  # it is judged no article on little more than the record's language code

    @property
    def reason(self) -> str:
        return str(self.why)

    @property
    def files(self) -> bool:
        """It is judged no article, or part of a name, or not nominative."""
        return self.verdict < 0

    @property
    def doubtful(self) -> bool:
        return abs(self.verdict) == 1


class RecordClues(NamedTuple):
    """What the rest of a record says of a title."""

    languages: frozenset[str] = frozenset()  # other than that of the record itself
    names: tuple[str, ...] = ()  # of persons and places, in direct order
    bodies: tuple[str, ...] = ()
    bare: tuple[str, ...] = ()  # uniform titles and subjects, which are given without an article
    variants: tuple[str, ...] = ()  # these may leave out a doubtful word, to cover both places
    romanized: str = ""  # the same title in its linked field


NO_EVIDENCE = RecordClues()


def find_article(text: str, language: str, tables: Tables, *, name: bool = False) -> Article | None:
    """The best reading from the words alone; None if the first word cannot be an article.

    `name`: the text is a corporate name, whose capitals tell nothing.
    """
    opening = opening_of(text, tables)
    return judge(opening, language, tables, name=name) if opening else None


def is_sure(opening: Opening, tables: Tables) -> bool:
    """A quick test for an article that no evidence can put in doubt, as most with The and al-."""
    return opening.is_certain and not opening.is_prefix and not may_open_phrase(opening, tables)


@lru_cache(maxsize=16)  # Several rules ask about one title in turn.
def judge(
    opening: Opening,
    language: str,
    tables: Tables,
    evidence: RecordClues = NO_EVIDENCE,
    *,
    name: bool = False,
) -> Article:
    """The best reading of an opening, in the light of the record that it stands in."""
    if opening.is_prefix and (shown := _by_romanization(opening, evidence.romanized, tables)):
        return Article(opening.length, opening.word, opening.forms[0].language, *shown)
    title = title_of(opening, language, evidence.languages, tables)
    traits = title.form.traits
    named = accepted_phrase(title) or _named_in_record(title, evidence)
    in_language = by_language(title)
    assessment = named or _by_words(title, in_language, evidence, name)
    language_verdict = in_language.verdict
    return Article(
        opening.length,
        opening.word,
        title.form.language,
        assessment.verdict,
        assessment.reason,
        numeral="numeral" in traits and not named and language_verdict > 0,
        optional=bool(traits & {"oblique", "disputed"}) and language_verdict > 0,
        thin=not named
        and language_verdict < 0
        and assessment.verdict == language_verdict
        and is_thin(title),
    )


def _by_words(
    title: Title, assessment: Assessment, evidence: RecordClues, corporate: bool
) -> Assessment:
    """Return the language's assessment, once grammar and names have been considered."""
    if title.opening.is_certain:
        return unconfirmed(title) or assessment
    objections = [test(title) for test in (*GRAMMAR, unconfirmed)]
    bare = _given_bare(title, evidence.bare)
    by_capital = None if bare else name_by_capital(title, corporate)
    assessment = min([assessment, *filter(None, [by_capital])], key=_verdict)
    if assessment.verdict == IsArticle.PERHAPS:
        bare = bare or _given_bare(title, evidence.variants)
    if bare and assessment.verdict in (IsArticle.PERHAPS, IsArticle.LIKELY):
        reason = reasons.ALSO_WITHOUT(reason=assessment.reason, heading=bare)
        assessment = Assessment(IsArticle(assessment.verdict + 1), reason)
    return min([assessment, *filter(None, objections)], key=_verdict)


def _verdict(assessment: Assessment) -> IsArticle:
    return assessment.verdict


def _given_bare(title: Title, headings: tuple[str, ...]) -> str:
    """The heading, if any, that is the title's opening less its first word."""
    rest = _plain(title.opening.rest) if headings else ""
    return next((bare for bare in headings if bare and opens_with(rest, _plain(bare))), "")


def _named_in_record(title: Title, evidence: RecordClues) -> Assessment | None:
    opening = title.opening
    # These do not file even in a name (1971 rule 13.1; 1942 rule 14a).
    if opening.is_certain or opening.is_prefix or opening.spelling[-1] == "-":
        return None
    if not title.next_word[:1].isupper():
        return None
    start = _plain(opening.text[opening.start : opening.length] + title.next_word)
    bodies = () if title.form.language == "eng" else evidence.bodies
    for names, verdict in ((evidence.names, IsArticle.UNLIKELY), (bodies, IsArticle.PERHAPS_NOT)):
        for name in names:
            if opens_with(_plain(name), start):
                reason = reasons.IN_NAME(word=title.word, name=name)
                return Assessment(verdict, reason)
    return None


def _by_romanization(opening: Opening, romanized: str, tables: Tables) -> Assessment | None:
    """A romanized title shows, by its hyphen, what Arabic and Hebrew script leave unmarked."""
    if partner := opening_of(romanized, tables):
        reason = reasons.ROMANIZED_ARTICLE(word=opening.word, romanized=partner.word)
        return Assessment(IsArticle.YES, reason) if partner.spelling[-1] == "-" else None
    word = _plain(romanized[:8]).lstrip("[\"'ʼʻ")
    sounded = word[:1] == "h" if opening.forms[0].language == "heb" else word[1:2] == "l"
    reason = reasons.ROMANIZED_IN_WORD(word=opening.word)
    return Assessment(IsArticle.UNLIKELY, reason) if sounded else None


def _plain(text: str) -> str:
    return unaccented(text[:200]).lower().replace(".", "")
