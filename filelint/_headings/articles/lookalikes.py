"""Words that only resemble an initial article (1971 rules 13.1 and 13.3; 1942 rule 7).

Each test gives the most that the verdict can be, or None if it has nothing against the article.
"""

import re
from collections.abc import Callable
from functools import cache
from itertools import pairwise, takewhile

from filelint._headings.articles import reasons
from filelint._headings.articles.by_language import HINT, WORD, Assessment, IsArticle, Title
from filelint._headings.articles.openings import Opening, opening_of
from filelint._headings.language_clues import word_class
from filelint._headings.languages import language_name
from filelint._tables import Tables
from filelint._text.accents import unaccented

_SIGN_AFTER_LETTER = re.compile(r" +[&+=/×:;,(-]")
# The next word is joined to another, or is an initial: in-house, o'clock, J. But not isn't.
_COMPOUND = re.compile(r"\w+(?:[-./]|['’](?!t\b))\w|\w\.")
# After the first letter comes a second, and then what shows it to be one too.
_LETTERS = re.compile(
    r"""[^\W\d](?:
        $ | [,:;] | \ +[&:;/]       # A B : a reader
      | \ +[^\W\d]\b(?![-'’])       # A E I O U
    ) | [Bb]\.?\ ?[Cc]\b            # the alphabet, however it is spaced""",
    re.VERBOSE,
)
# What follows the letter A and never the article, as "in" may: An in depth study.
_AFTER_ENGLISH_LETTER = re.compile(r"(?i:and|n?or|of|is|isn|was)\b|\w+ [B-Z]\b")
_DETERMINER = re.compile(r"(?:[dkms]?ein|ihr|unser|eur|dies|jen|jed|all)e[rs]?")
_ENGLISH_VOWEL = re.compile(r"(?i)[ai]|e(?![uw])|o(?!n[ce]|u)")
_ENGLISH_CONSONANT = re.compile(r"[b-df-gj-np-tv-zB-DF-GJ-NP-TV-Z][a-z]")


def opens_with(text: str, phrase: str) -> bool:
    """Are these the first whole words of the text?"""
    after = text[len(phrase) : len(phrase) + 1]
    return text.startswith(phrase) and not (after.isalnum() and phrase[-1:].isalnum())


def in_class(title: Title, word: str, name: str) -> bool:
    return word.lower() in word_class(title.form.language, name, title.tables)


def ends_like(title: Title, word: str, name: str) -> bool:
    return word.lower().endswith(tuple(word_class(title.form.language, name, title.tables)))


@cache
def _phrases(tables: Tables) -> dict[str, list[str]]:
    """The accepted phrases, by the spelling of the article that they seem to begin with."""
    phrases: dict[str, list[str]] = {}
    for row in tables.rows("phrases"):
        phrase = " ".join(row[0].split())
        if opening := opening_of(phrase, tables):
            phrases.setdefault(opening.spelling, []).append(unaccented(phrase[opening.start :]))
    return phrases


def may_open_phrase(opening: Opening, tables: Tables) -> bool:
    """False unless an accepted phrase has the same article, and the same character after it."""
    phrases = _phrases(tables).get(opening.spelling, ())
    start = unaccented(opening.text[opening.start : opening.end + 2]).lower() if phrases else ""
    return any(start.startswith(phrase[: len(opening.word) + 1].lower()) for phrase in phrases)


def accepted_phrase(title: Title) -> Assessment | None:
    phrases = _phrases(title.tables).get(title.opening.spelling)
    if not phrases:
        return None
    text = unaccented(title.opening.text[title.opening.start :][:200])
    lowered = text.lower()
    # In its own language, "El paso del tiempo" is told from El Paso only by the capital.
    native = title.form.language != "eng" and (
        title.at_home or title.score(title.form.language) > title.score(title.given)
    )
    for phrase in phrases:
        if not opens_with(lowered, phrase.lower()):
            continue
        reason = reasons.IN_PHRASE(word=title.word, phrase=phrase)
        if not native:
            return Assessment(IsArticle.NO, reason)
        if text[1:].startswith(phrase[1:]):
            return Assessment(IsArticle.UNLIKELY, reason)
        if text[: len(phrase)].isupper():
            return Assessment(IsArticle.PERHAPS_NOT, reason)
    return None


def _letter(title: Title) -> Assessment | None:
    opening = title.opening
    if len(opening.spelling) > 1:
        return None
    reason = reasons.LETTER(word=title.word)
    sign = _SIGN_AFTER_LETTER.match(opening.text, opening.end)
    if (sign and sign[0][-1] not in "(-") or _LETTERS.match(opening.plain_rest):
        # "A J. S. Bach reader" has its periods, and is not matched.
        return Assessment(IsArticle.NO if sign else IsArticle.UNLIKELY, reason)
    word = title.next_word
    if len(word) == 1 and word.isalpha() and not _COMPOUND.match(opening.plain_rest):
        return Assessment(IsArticle.PERHAPS_NOT, reasons.LETTER_BEFORE_LETTER(word=title.word))
    if word.isdigit() and opening.rest[len(word) :][:2] in ("", ".", ", ", " :", " /"):
        return Assessment(IsArticle.PERHAPS_NOT, reasons.LETTER_BEFORE_NUMBER(word=title.word))
    return None


def _initialism(title: Title) -> Assessment | None:
    word, rest = title.opening.word, title.opening.rest
    if len(word) < 2 or not (word.isalpha() and word.isupper()):
        return None
    reason = reasons.INITIALISM(word=title.word)
    if title.at_home or title.score(title.form.language) > title.score(title.given) + HINT:
        return None if rest.isupper() else Assessment(IsArticle.LIKELY, reason)
    return Assessment(IsArticle.PERHAPS_NOT if rest.isupper() else IsArticle.UNLIKELY, reason)


def _no_noun_follows(title: Title) -> Assessment | None:
    word, opening = title.next_word, title.opening
    if opening.spelling[-1] in "-'" or opening.text[opening.end : opening.length].strip():
        return None
    if word[-1] != "'" and _COMPOUND.match(opening.plain_rest):
        return None
    english = "eng" in (title.form.language, title.given)
    languages = [title.form.language] if word.islower() else []
    if english and (word.islower() or (title.form.language == "eng" and len(word) > 1)):
        languages.append("eng")
    if not any(word.lower() in word_class(lang, "link", title.tables) for lang in languages):
        return None
    if "numeral" in title.form.traits:
        return Assessment(IsArticle.UNLIKELY, reasons.NUMERAL(word=title.word, next=word))
    is_letter = title.form.language == "eng" and _AFTER_ENGLISH_LETTER.match(opening.plain_rest)
    verdict = IsArticle.NO if is_letter else IsArticle.UNLIKELY
    return Assessment(verdict, reasons.NO_NOUN_FOLLOWS(word=title.word, next=word))


def _pronoun(title: Title) -> Assessment | None:
    """Det regner, Das kann sein, La llamaban: such a word is an article only in a noun phrase."""
    word, language = title.next_word, title.form.language
    if "pronoun" not in title.form.traits or not word[0].isalpha():
        return None
    if word_class(language, "adjective", title.tables):
        verdict = _by_german_noun(title) if language == "ger" else _by_adjective(title)
    else:
        is_doubtful = _may_be_verb(title, word) or _disagrees(title, word)
        verdict = IsArticle.LIKELY if is_doubtful else IsArticle.YES
    if verdict == IsArticle.YES:
        return None
    return Assessment(verdict, reasons.MAY_BE_PRONOUN(word=title.word, next=word))


def _may_be_verb(title: Title, word: str) -> bool:
    return in_class(title, word, "link") or ends_like(title, word, "verb")


def _disagrees(title: Title, word: str) -> bool:
    """Los vi morir, La amo: a noun would have the number and the gender of its article."""
    traits = title.form.traits
    if not word.islower() or in_class(title, word, "quantity"):
        return False
    if "many" in traits:
        return not ends_like(title, word, "plural")
    is_noun = ends_like(title, word, "noun")
    return "feminine" in traits and ends_like(title, word, "masculine") and not is_noun


def _is_no_noun(title: Title, word: str) -> bool:
    return in_class(title, word, "link") or in_class(title, word, "seldom")


def _may_be_adjective(title: Title, word: str) -> bool:
    is_declined = ends_like(title, word, "adjective") and not _is_no_noun(title, word)
    return is_declined or in_class(title, word, "quantity")


def _by_german_noun(title: Title) -> IsArticle:
    """The noun has a capital, and only declined adjectives come before it."""
    before = list(takewhile(str.islower, title.words))
    if not before:
        has_no_case = title.opening.text.isupper() or in_class(title, title.next_word, "link")
        return IsArticle.LIKELY if has_no_case else IsArticle.YES
    if not _may_be_adjective(title, before[0]):
        # The adjective may have words of its own: Die in Bayern stehenden Mühlen.
        pairs = pairwise(title.words)
        later = any(_may_be_adjective(title, a) and a.islower() and b.istitle() for a, b in pairs)
        return IsArticle.LIKELY if later else IsArticle.PERHAPS
    # In the nominative, only the plural has adjectives in -en.
    agrees = title.opening.spelling == "die" or not before[0].endswith("en")
    declined = all(_may_be_adjective(title, w) or in_class(title, w, "and") for w in before)
    has_noun = len(before) < len(title.words)
    shown = agrees and declined and has_noun and not _may_be_verb(title, before[0])
    return IsArticle.YES if shown else IsArticle.LIKELY


def _by_adjective(title: Title) -> IsArticle:
    """The Scandinavian article stands apart from its noun only before an adjective."""
    word = title.next_word
    if not _may_be_adjective(title, word):
        return IsArticle.PERHAPS_NOT
    if _may_be_verb(title, word):
        return IsArticle.PERHAPS
    has_no_noun = any(in_class(title, second, "seldom") for second in title.words[1:2])
    return IsArticle.LIKELY if has_no_noun else IsArticle.YES


def _numeral(title: Title) -> Assessment | None:
    if "numeral" not in title.form.traits:
        return None
    word = title.next_word
    if word.islower() and in_class(title, word, "of"):
        return Assessment(IsArticle.PERHAPS_NOT, reasons.NUMERAL(word=title.word, next=word))
    reason = reasons.MAY_BE_NUMERAL(word=title.word)
    repeated = f", {title.opening.spelling} " in title.opening.rest[:80].lower()
    if repeated or any(in_class(title, word, "quantity") for word in title.words):
        return Assessment(IsArticle.PERHAPS, reason)
    return Assessment(IsArticle.LIKELY, reason) if len(title.words) == 1 else None


def _not_nominative(title: Title) -> Assessment | None:
    if "plural" in title.form.traits:
        return Assessment(IsArticle.UNLIKELY, reasons.PLURAL_INDEFINITE(word=title.word))
    if "oblique" in title.form.traits:
        reason = reasons.NOT_NOMINATIVE(word=title.word)
        return Assessment(IsArticle.PERHAPS_NOT, reason)
    if (title.form.language, title.opening.spelling) != ("ger", "der") or len(title.words) < 2:
        return None
    # The masculine nominative has neither a feminine noun nor an adjective in -en after it.
    first, second = title.words[:2]
    feminine = ends_like(title, first, "feminine") and not ends_like(title, first, "masculine")
    noun = (first.islower() and second.istitle()) or ends_like(title, second, "feminine")
    inflected = first.endswith("en") and noun
    if (feminine and not _COMPOUND.match(title.opening.plain_rest)) or inflected:
        reason = reasons.SEEMS_NOT_NOMINATIVE(word=title.word, next=first)
        return Assessment(IsArticle.PERHAPS_NOT, reason)
    if _may_be_genitive_before_noun(title):
        reason = reasons.MAY_NOT_BE_NOMINATIVE(word=title.word, next=first)
        return Assessment(IsArticle.PERHAPS, reason)
    if first.istitle() and ends_like(title, first, "mostly-feminine"):
        reason = reasons.MAY_NOT_BE_NOMINATIVE(word=title.word, next=first)
        return Assessment(IsArticle.LIKELY, reason)
    return None


def _may_be_genitive_before_noun(title: Title) -> bool:
    """Der Hirten Abendlied, Der Kinder frohe Botschaft: a plural, and then a noun phrase."""
    first, *rest = title.words
    if not (first.istitle() and ends_like(title, first, "plural-noun")):
        return False
    if _COMPOUND.match(title.opening.plain_rest) or title.opening.rest[len(first) :][:1] in ",.":
        return False
    adjectives = list(takewhile(lambda word: word.islower() and _may_be_strong(title, word), rest))
    return len(adjectives) < len(rest) and rest[len(adjectives)].istitle()


def _may_be_strong(title: Title, word: str) -> bool:
    """After a genitive, an adjective is declined as if it had no article."""
    is_determiner = opening_of(f"{word} x", title.tables) or _DETERMINER.fullmatch(word)
    return word.endswith(("e", "er", "es")) and not (is_determiner or _is_no_noun(title, word))


def _english_article(title: Title) -> Assessment | None:
    spelling, word = title.opening.spelling, title.next_word
    if title.form.language != "eng" or spelling not in ("a", "an"):
        return None
    if (_ENGLISH_VOWEL if spelling == "a" else _ENGLISH_CONSONANT).match(word) and len(word) > 1:
        slip = word.islower() and title.score("eng") == max(title.scores.values()) > WORD
        verdict = IsArticle.PERHAPS if slip else IsArticle.PERHAPS_NOT
        return Assessment(verdict, reasons.WRONG_ENGLISH_ARTICLE(word=title.word, next=word))
    return None


def _rare(title: Title) -> Assessment | None:
    if "rare" not in title.form.traits:
        return None
    verdict = IsArticle.PERHAPS_NOT if title.at_home else IsArticle.UNLIKELY
    return Assessment(verdict, reasons.RARELY_ARTICLE(word=title.word))


def _other_use(title: Title) -> Assessment | None:
    traits, word, language = title.form.traits, title.next_word, title.form.language
    if "assimilated" in traits:
        sound = unaccented(title.opening.spelling[1:-1])
        if not unaccented(word).lower().startswith(sound):
            reason = reasons.WRONG_ARABIC_ARTICLE(word=title.word, next=word)
            return Assessment(IsArticle.UNLIKELY, reason)
    if "disputed" in traits:
        reason = reasons.DISPUTED(word=title.word, language=language_name(language))
        return Assessment(IsArticle.PERHAPS, reason)
    if "shared" in traits and not ends_like(title, word, "noun"):
        reason = reasons.HAS_OTHER_USES(word=title.word, language=language_name(language))
        return Assessment(IsArticle.LIKELY, reason)
    return None


def _prefix(title: Title) -> Assessment | None:
    """In Arabic and Hebrew script, nothing separates the article from its word."""
    if not title.opening.is_prefix:
        return None
    reason = reasons.MAY_BEGIN_WORD(word=title.word)
    word = unaccented(title.opening.word + title.next_word)
    if len(title.next_word) < 2 or word in word_class("ara", "radical", title.tables):
        return Assessment(IsArticle.PERHAPS_NOT, reason)
    # An adjective repeats the article of its noun.
    agrees = any(word.startswith(title.opening.word) for word in title.words[1:2])
    if title.form.language == "ara":
        return None if agrees else Assessment(IsArticle.LIKELY, reason)
    return Assessment(IsArticle.PERHAPS if agrees else IsArticle.PERHAPS_NOT, reason)


GRAMMAR: tuple[Callable[[Title], Assessment | None], ...] = (
    _letter,
    _initialism,
    _no_noun_follows,
    _pronoun,
    _numeral,
    _not_nominative,
    _english_article,
    _rare,
    _other_use,
    _prefix,
)


def name_by_capital(title: Title, corporate: bool) -> Assessment | None:
    """La Salle or la salle? Where common nouns take no capital, one may show a name."""
    word, words = title.next_word, title.words
    if "name" not in title.form.traits or not word[:1].isupper():
        return None
    shown = title.score(title.form.language) > title.score("eng")
    if in_class(title, word, "region") or any(map(str.isdigit, word)):
        return None
    if (title.at_home or shown) and _common_noun(title, corporate):
        return None
    reason = reasons.MAY_BEGIN_NAME(word=title.word, next=word)
    if not (title.at_home or shown):
        in_a_phrase = corporate or title.score("eng") or any(map(str.islower, words))
        return Assessment(IsArticle.PERHAPS_NOT if in_a_phrase else IsArticle.PERHAPS, reason)
    alone = len(words) == 1 or in_class(title, words[1], "and") or words[1].isdigit()
    return Assessment(IsArticle.PERHAPS if alone or corporate else IsArticle.LIKELY, reason)


def _common_noun(title: Title, corporate: bool) -> bool:
    word = title.next_word
    if in_class(title, word, "word") or (len(word) > 6 and ends_like(title, word, "noun")):
        return True
    return not corporate and len(word) > 1 and not word.strip("IVXLe")  # le XIXe siècle
