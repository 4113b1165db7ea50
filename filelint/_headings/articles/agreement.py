"""Do the title's own words agree with the language that the record gives?

A title need not be in the language of its book, so the code is one witness and the words another.
"""

import re

from filelint._headings.articles.by_language import HINT, WORD, Assessment, IsArticle, Title
from filelint._headings.articles.lookalikes import ends_like, in_class
from filelint._headings.language_clues import described_languages, word_class
from filelint._headings.languages import language_name
from filelint._text.message import Template

_MAY_BE_LETTER_A = Template(
    "may-be-letter-a", '"A" is an article in English, but here it may be just a letter.'
)
_RARE_BEFORE = Template(
    "article-rare-before", '"{word}" is an article in {language}, but is rare before "{next}".'
)
_MAY_BE_OTHER_LANGUAGE = Template(
    "may-be-other-language",
    '"{word}" is an article in {language}, but the title may be in another language.',
)
_IN_RECORDS_LANGUAGE = Template(
    "article-in-records-language",
    '"{word}" is an article in {language}, which is the language of the record.',
)

# Titles in these are left untranslated on books in any language.
_BORROWED = ("eng", "fre", "lat")
# A musical key, a grade, the first of two letters, or a class of things: A stars.
_AFTER_LETTER_A = re.compile(
    r"(?i:levels?\b|(?:plus|minus)\W*$|(?:(?:flat|sharp) )?(?:major|minor|flat|sharp)"
    r"(?:\W*$| (?:\w+ )?(?:concerto|mass|prelude|quartet|quintet|scale|sonata|symphony|trio)))"
    r"|\w+\.? (?:to )?[B-Z]\b(?![.'’-]\s?\w)|[a-z]+[^\Weisu]s(?:\W*$| (?:and|in|of) )"
)
# Spellings that French, Italian and Spanish, where "a" is a preposition, hardly have.
_ENGLISH_SPELLING = re.compile(r"[kw]|[st]h|ee|oo|oa|y\b|'s\b")
# The English article is singular, and few English nouns end as Romance ones do.
_UNENGLISH_END = re.compile(r"(?:[aiou]|[^isu]s|ux)$")


def unconfirmed(title: Title) -> Assessment | None:
    """Why a word that looks like an article is still too doubtful for a safe fix."""
    language, opening = title.form.language, title.opening
    if opening.is_prefix or opening.spelling[-1] == "-":
        return None
    name = language_name(language)
    if (language, opening.spelling) == ("eng", "a") and _AFTER_LETTER_A.match(opening.plain_rest):
        reason = _MAY_BE_LETTER_A()
    elif not opening.is_certain and _seldom_follows(title):
        reason = _RARE_BEFORE(word=title.word, language=name, next=title.next_word)
    elif not _is_confirmed(title):
        is_contradicted = not title.at_home or any(map(title.score, title.rivals))
        template = _MAY_BE_OTHER_LANGUAGE if is_contradicted else _IN_RECORDS_LANGUAGE
        reason = template(word=title.word, language=name)
    else:
        return None
    return Assessment(IsArticle.LIKELY, reason)


def _seldom_follows(title: Title) -> bool:
    word = title.next_word
    is_repeated = word.lower() == title.opening.spelling
    return is_repeated or (word.islower() and in_class(title, word, "seldom"))


def _is_confirmed(title: Title) -> bool:
    language, own = title.form.language, title.score(title.form.language)
    if title.opening.is_certain:
        is_word = title.opening.spelling in word_class(title.given, "unaccented", title.tables)
        capital = HINT if title.next_word[:1].isupper() else 0
        return not is_word or own + capital > title.score(title.given)
    named = [rival for rival in title.rivals if rival in (title.given, *title.others)]
    borrowed = [rival for rival in title.rivals if rival in _BORROWED]
    against = max(map(title.score, named + borrowed), default=0)
    if own > against or not title.at_home:
        return own > against
    # The words show no language, or two alike. Is there anything else to go on?
    if language == "eng":
        text = " ".join(title.words).lower()
        looks_it = _ENGLISH_SPELLING.search(text) or not (named or _UNENGLISH_END.search(text))
        return bool(looks_it) and own == against
    if language == "ger":
        return not against and any(word[0].isupper() for word in title.words)  # a noun
    if "shared" in title.form.traits and _agrees_with_noun(title):
        return not (against or named)
    return not (against or named or any(_may_be_in(rival, title) for rival in borrowed))


def _agrees_with_noun(title: Title) -> bool:
    """A borboleta verde. A phrase that is borrowed whole is seldom longer: A cappella."""
    word = title.next_word
    return word.islower() and ends_like(title, word, "noun") and len(title.words) > 1


def _may_be_in(language: str, title: Title) -> bool:
    """Could a title that shows no language be in this one, on a book in another?"""
    if endings := word_class(language, "object", title.tables):
        return title.next_word.lower().endswith(tuple(endings))
    if language == "eng":
        # Where the article needs a declined adjective, grammar has already found one.
        return not word_class(title.form.language, "adjective", title.tables)
    return "common" not in title.form.traits


def is_thin(title: Title) -> bool:
    """Is there too little in the title to tell a cataloger that its first word is no article?"""
    if title.given and title.given not in described_languages(title.tables):
        return True
    homes = [form.language for form in title.opening.forms if "rare" not in form.traits]
    own = max(map(title.score, homes), default=-1)
    # English is what a record says when nobody has chosen. Any other code is a witness, and
    # outweighs an article that is seldom met abroad.
    is_chosen = title.given != "eng" and title.given in title.rivals
    code = HINT if is_chosen and "common" not in title.form.traits else 0
    return max(map(title.score, [title.given, *title.rivals])) + code <= own


def shows(language: str, scores: dict[str, int]) -> bool:
    """Do the words point to this language most, and by more than a word that others share?"""
    own = scores.get(language, 0)
    others = max((score for other, score in scores.items() if other != language), default=0)
    return own >= max(WORD, others) and (own > WORD or own > others)
