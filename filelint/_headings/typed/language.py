"""The language of a typed heading, and with it whether its first word is an article."""

import re

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article, find_article
from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS, Guess, Heading
from filelint._headings.language_clues import languages_using
from filelint._headings.languages import guess_language
from filelint._headings.typed.weights import known_words
from filelint._tables import Tables

AN_ARTICLE, A_WORD = "an article", "an ordinary word"

_FRENCH_VERB = re.compile(r"[a-zé]*(?:[aeo][iu]t|ient)\b")  # Il pleut, Il revient
_ENDS_IN_VOWEL = re.compile(r"[^\W\d]{3,}[aio]\b")


def with_language(heading: Heading, tables: Tables) -> Heading:
    """Return the heading in its likeliest language, if it has none, with the guesses made."""
    # A bare personal name files alike in every language, and its words seldom show one.
    if heading.kind in PERSONS and not heading.title:
        return heading
    wording = " ".join(element.text for element in heading.title[:1] or heading.name)
    has_no_indicator = bool(heading.title) and heading.title[0].nonfiling is None
    language, is_shown = heading.language, True
    if not language:
        language, is_shown = guess_language(_telling_words(wording, tables), tables)
    article = (
        find_article(wording, language if is_shown else "", tables) if has_no_indicator else None
    )
    if article and article.files and not heading.language:
        by_itself = _judged_by_itself(article, wording, tables)
        if by_itself:
            article, is_shown = by_itself, False
    other_language, doubts = "", []
    if article and language == "eng" and _is_english_word(article, wording, tables):
        doubts.append(Guess("element", A_WORD, AN_ARTICLE, words=article.word))
        heading = with_nonfiling(heading, 0)
    elif article and not article.files:
        language = article.language if language == "eng" or not is_shown else language
        # Judged again in that language the word would seem certain, so the doubt is told here.
        if article.doubtful or (not heading.language and _may_be_english(article, wording, tables)):
            doubts.append(Guess("element", AN_ARTICLE, A_WORD, words=article.word))
    elif article and not is_shown and article.language != language:
        other_language = article.language
    guesses = doubts if heading.language else [Guess("language", language, other_language), *doubts]
    return heading._replace(
        language=heading.language or language, guesses=(*heading.guesses, *guesses)
    )


def with_nonfiling(heading: Heading, nonfiling: int | None) -> Heading:
    """Return the heading with this nonfiling indicator. With None, the first word is judged."""
    first, *others = heading.title
    return heading._replace(title=(first._replace(nonfiling=nonfiling), *others))


def _telling_words(wording: str, tables: Tables) -> str:
    """Drop the words that belong to no language, such as GA for Georgia or the Van of Van Gogh."""
    words = [word for word in wording.split() if len(word) < 2 or not word.isupper()]
    is_prefixed = len(words) > 2 and words[1][0].isupper()
    if is_prefixed and known_words(tables).classes.has(words[0], "sure-prefix"):
        words = words if find_article(wording, "", tables) else words[1:]
    return " ".join(words) or wording


def _judged_by_itself(article: Article, wording: str, tables: Tables) -> Article | None:
    """Judge the first word again if no other word shows a language.

    Il is also a French pronoun, but that is no reason to take Il principe for French.
    """
    rest = wording[article.length :]
    if guess_language(rest, tables)[1] or _FRENCH_VERB.match(rest):
        return None
    alone = find_article(wording, "", tables)
    if alone and alone.files and _reads_as_foreign_noun(article, rest, tables):
        at_home = find_article(wording, alone.language, tables)
        if at_home and not at_home.files:
            return at_home._replace(verdict=IsArticle.PERHAPS)
    return alone


def _reads_as_foreign_noun(article: Article, rest: str, tables: Tables) -> bool:
    """O alienista and Lo specchio, but not O pioneers, Lo and behold or the Latin De anima."""
    known, opening = known_words(tables), opening_of(article.word + " " + rest, tables)
    is_common = opening is not None and any("common" in form.traits for form in opening.forms)
    if not is_common or {"lat", "fre"} & set(languages_using(article.word.lower(), tables)):
        return False
    is_english = any("english" in known.uses(word) for word in rest.split())
    return bool(_ENDS_IN_VOWEL.match(rest)) and rest[0].islower() and not is_english


def _is_english_word(article: Article, wording: str, tables: Tables) -> bool:
    """Tell whether a doubtful foreign article is followed only by English words: Die Hard."""
    return article.doubtful and not article.files and _may_be_english(article, wording, tables)


def _may_be_english(article: Article, wording: str, tables: Tables) -> bool:
    if article.language == "eng":
        return False
    known = known_words(tables)
    return all("english" in known.uses(word) for word in wording[article.length :].split())
