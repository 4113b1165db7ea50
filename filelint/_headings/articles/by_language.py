"""Is the opening word an article in the language of this title, whatever the record's may be?"""

from enum import IntEnum
from typing import NamedTuple

from filelint._headings.articles.openings import ArticleForm, Opening
from filelint._headings.language_clues import language_scores, languages_using, words_of
from filelint._headings.languages import language_code, language_name
from filelint._tables import Tables
from filelint._text.message import Message, Template

# Older stages and dialects, each with the language whose articles it shares.
_KINDRED = {"nob": "nor", "nno": "nor", "pro": "oci", "frr": "fry", "frs": "fry", "dum": "dut"}
_KINDRED |= {"gmh": "ger", "gsw": "ger"}
_UNNAMED = ("", "und", "mul", "zxx")
# "De" is a preposition in so many languages that it needs evidence to be Dutch.
_MANY_RIVALS = 4

# Amounts of evidence, in the points of `language_scores`.
HINT = 1  # an ending, a telling letter, or a word of one letter
WORD = 2  # a function word
_WORD_AND_HINT = WORD + HINT
_TWO_WORDS = 2 * WORD
_RECORDS_LANGUAGE = _WORD_AND_HINT  # what it counts for that the record is coded so

IS_ARTICLE = Template("is-article", '"{word}" is an article in {language}.')
_IN_TITLES_LANGUAGE = Template(
    "article-in-titles-language",
    'The title appears to be in {language}, where "{word}" is an article.',
)
_LANGUAGE_UNCLEAR = Template(
    "article-language-unclear",
    '"{word}" is an article in {language}, but the language of this title is unclear.',
)
_NOT_IN_TITLE = Template("not-article-in-title", '"{word}" is not an article in this title.')
_NOT_IN_LANGUAGE = Template("not-article-in-language", '"{word}" is not an article in {language}.')
_IN_ONE_LANGUAGE = Template(
    "article-in-one-language", '"{word}" is an article in {language}, but not in {other}.'
)


class IsArticle(IntEnum):
    """How sure it is that the word is an article that does not file."""

    NO = -3
    UNLIKELY = -2
    PERHAPS_NOT = -1
    PERHAPS = 1
    LIKELY = 2
    YES = 3


class Assessment(NamedTuple):
    verdict: IsArticle
    reason: Message


class Title(NamedTuple):
    """A title that opens like an article, with what is known of its language."""

    opening: Opening
    words: list[str]  # after the article
    given: str  # the language of the record or the row; empty if unknown
    scores: dict[str, int]  # what points to each language, other than its being given
    form: ArticleForm  # the likeliest of the articles so spelled
    tables: Tables
    others: frozenset[str] = frozenset()  # the further languages that the record names

    @property
    def next_word(self) -> str:
        return self.words[0] if self.words else self.opening.rest[:1]

    @property
    def word(self) -> str:
        return self.opening.word

    @property
    def at_home(self) -> bool:
        """Is the word an article in the language that the record gives?"""
        return self.form.language == self.given

    def score(self, language: str) -> int:
        return self.scores.get(language, 0)

    @property
    def rivals(self) -> list[str]:
        """The languages in which the word is something other than an article."""
        homes = [form.language for form in self.opening.forms if "rare" not in form.traits]
        using = languages_using(self.opening.spelling, self.tables)
        return [language for language in using if language not in homes]


def usual_code(language: str) -> str:
    """The code under which the tables have a language; empty if it names none."""
    code = language_code(language) or language
    return "" if code in _UNNAMED else _KINDRED.get(code, code)


def title_of(opening: Opening, language: str, others: frozenset[str], tables: Tables) -> Title:
    given = usual_code(language)
    if opening.is_certain and (given == opening.forms[0].language or opening.spelling[-1] == "-"):
        return Title(opening, [], given, {}, opening.forms[0], tables)
    words = words_of(opening.rest)
    scores = language_scores(words, tables)
    following = words[0] if words else ""
    for form in opening.forms:
        points = int(form.language in others and form.language != given)
        points += "echo" in form.traits and following.endswith(opening.spelling[-1])
        # German nouns take a capital.
        points += form.language == "ger" and "common" in form.traits and following.istitle()
        scores[form.language] = scores.get(form.language, 0) + points

    def weight(form: ArticleForm) -> tuple[bool, int]:
        prior = _RECORDS_LANGUAGE if form.language == given else 0
        prior += HINT if "common" in form.traits else 0
        return "rare" not in form.traits, scores[form.language] + prior

    return Title(opening, words, given, scores, max(opening.forms, key=weight), tables, others)


def by_language(title: Title) -> Assessment:
    """The verdict of the language alone, before grammar and names are considered."""
    if title.opening.is_certain:
        verdict = IsArticle.YES
    elif title.at_home:
        verdict = _at_home(title)
    elif title.given in title.rivals or (not title.given and "eng" in title.rivals):
        verdict = _contested(title, title.given or "eng")
    else:
        verdict = _abroad(title)
    return Assessment(verdict, _reason(title, verdict))


def _rival_lead(title: Title) -> int:
    return max(map(title.score, title.rivals), default=0) - title.score(title.form.language)


def _at_home(title: Title) -> IsArticle:
    lead = _rival_lead(title)
    if lead >= _WORD_AND_HINT:
        return IsArticle.PERHAPS_NOT
    if lead >= WORD:
        return IsArticle.PERHAPS
    # "Al-" before a name in an English title is one that catalogers treat both ways.
    english = title.opening.spelling[-1] == "-" and title.score("eng") > title.score(title.given)
    # A German title would have a noun with its capital; "Die hard" has none.
    nounless = title.given == "ger" and title.rivals and not any(map(str.istitle, title.words))
    unshown = nounless and not title.score("ger")
    return IsArticle.LIKELY if lead == HINT or english or unshown else IsArticle.YES


def _contested(title: Title, rival: str) -> IsArticle:
    """The word is an ordinary one in the record's language, as Die and I are in English."""
    own, common = title.score(title.form.language), "common" in title.form.traits
    lead = own - max(title.score(rival), own + _rival_lead(title))
    if lead >= _TWO_WORDS and not title.score(rival):
        return IsArticle.YES
    if lead >= _WORD_AND_HINT or (lead >= WORD and common):
        return IsArticle.LIKELY
    if lead >= HINT and common:
        return IsArticle.PERHAPS
    capital = title.next_word[:1].isupper()
    if common and (capital or lead >= 0):
        foreign_noun = capital and lead > -WORD and title.form.language != "eng"
        return IsArticle.PERHAPS_NOT if own or foreign_noun else IsArticle.UNLIKELY
    return IsArticle.NO if lead < 0 or not capital else IsArticle.UNLIKELY


def _abroad(title: Title) -> IsArticle:
    """The word means nothing in the record's language, so far as is known."""
    own, opening = title.score(title.form.language), title.opening
    if "common" not in title.form.traits:
        if own < WORD or own <= title.score(title.given) or _rival_lead(title) >= 0:
            return IsArticle.UNLIKELY
        return IsArticle.LIKELY if own >= _TWO_WORDS else IsArticle.PERHAPS
    if (lead := _rival_lead(title)) > 0:
        return IsArticle.UNLIKELY if lead >= WORD and not own else IsArticle.PERHAPS_NOT
    if opening.spelling[-1] == "-":
        if opening.word.islower() or own >= _WORD_AND_HINT:
            return IsArticle.YES
        return IsArticle.PERHAPS if title.next_word[:1].isupper() else IsArticle.PERHAPS_NOT
    if own >= WORD and own > title.score(title.given):
        return IsArticle.YES if lead < 0 else IsArticle.LIKELY
    return _by_spelling(title)


def _by_spelling(title: Title) -> IsArticle:
    """With little else to go on, the fewer the things that a word can be, the surer the article."""
    own, given = title.score(title.form.language), title.score(title.given)
    size, rivals = len(title.opening.spelling), title.rivals
    if title.form.language == "eng":
        if title.given:
            return IsArticle.PERHAPS if own > given else IsArticle.PERHAPS_NOT
        return IsArticle.LIKELY if title.next_word.islower() else IsArticle.PERHAPS
    # Brackets of its own may make it a prefix, as in [Un] settled.
    is_set_apart = title.opening.text[title.opening.end] == "]" and not own
    # English is what a record says when nobody has chosen. Any other language stands, unless the
    # words point more to the article's.
    if title.given not in ("", "eng") and own < min(given, WORD):
        return IsArticle.PERHAPS_NOT
    if size == 1 or len(rivals) > _MANY_RIVALS or is_set_apart:
        return IsArticle.PERHAPS_NOT
    if given > own + HINT or (size == 2 and not own and title.next_word[:1].isupper()):
        return IsArticle.PERHAPS
    distinctive = size > 2 and not rivals and own > given
    return IsArticle.LIKELY if distinctive or title.given in ("eng", "") else IsArticle.PERHAPS


def _homes(title: Title) -> str:
    """The language of the article; or the first few, if nothing chooses among them."""
    best = title.score(title.form.language)
    tied = [
        language_name(form.language)
        for form in title.opening.forms
        if "common" in form.traits and title.score(form.language) == best
    ]
    if title.at_home or "common" not in title.form.traits or len(tied) < 2:
        return language_name(title.form.language)
    return f"{', '.join(tied[:-1])} or {tied[-1]}"


def _reason(title: Title, verdict: IsArticle) -> Message:
    word, home = title.word, _homes(title)
    if verdict >= IsArticle.LIKELY:
        is_foreign = title.given and not title.at_home and not title.opening.is_certain
        return (_IN_TITLES_LANGUAGE if is_foreign else IS_ARTICLE)(word=word, language=home)
    rivals, presumed = title.rivals, title.given or "eng"
    weights = {language: title.score(language) for language in rivals}
    if presumed in weights:
        weights[presumed] += _RECORDS_LANGUAGE
    rival = max(weights, key=weights.__getitem__, default="")
    if not weights.get(rival):
        return _LANGUAGE_UNCLEAR(word=word, language=home)
    if verdict != IsArticle.NO:
        return _IN_ONE_LANGUAGE(word=word, language=home, other=language_name(rival))
    if not title.score(rival) and any(map(title.score, rivals)):
        # The words are not those of the record's language, and may not show their own.
        return _NOT_IN_TITLE(word=word)
    return _NOT_IN_LANGUAGE(word=word, language=language_name(rival))
