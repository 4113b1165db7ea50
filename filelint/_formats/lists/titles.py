"""The initial articles of a table's titles, which are judged alike across the whole table."""

import re
from collections import Counter
from collections.abc import Iterable

from filelint._headings.articles.judgment import find_article
from filelint._headings.articles.openings import opening_of
from filelint._headings.language_clues import language_scores, words_of
from filelint._headings.languages import guess_language
from filelint._headings.typed.weights import known_words
from filelint._tables import SHIPPED

_CLEAR_LEAD = 2  # over English, in a title's points: one function word
_FEWEST_TITLES = 2
_SMALLEST_SHARE = 0.05
_MOST_LANGUAGES = 3
# Mill, The; Mill, The: a tale; Mill (The)
_TRAILING_WORD = re.compile(
    r"(?P<title>[^:]*[^\s,:])(?:, ?(?P<word>\w{1,4}['’]?)| \((?P<enclosed>\w{1,4}['’]?)\))"
    r"(?P<rest> ?[:;/].*| [(\[].*|)"
)


class TitleLanguages:
    """The languages that a table's titles show when they are taken together.

    A short title seldom shows its own language. Alone, "O pescador" files under O, while
    "O cavalo e seu dono" files under C.
    """

    def __init__(self, titles: Iterable[str]) -> None:
        scores = [language_scores(words_of(title), SHIPPED) for title in titles]
        english = sum(_is_clearly_english(each) for each in scores)
        foreign = [each for each in scores if _leaders(each)]
        fewest = max(_FEWEST_TITLES, _SMALLEST_SHARE * (english + len(foreign)))
        self._languages: list[str] = []  # other than English, the most common first
        self._main = ""  # the language of most titles, unless that is English
        while foreign and len(self._languages) < _MOST_LANGUAGES:
            language = _best_supported(foreign)
            remaining = [each for each in foreign if language not in _leaders(each)]
            count = len(foreign) - len(remaining)
            if count < fewest:
                break
            if not self._languages and count > english + len(remaining):
                self._main = language
            self._languages.append(language)
            foreign = remaining

    def of(self, title: str) -> str:
        """Return the language in which to judge the first word, or "" to leave it to the title."""
        opening = opening_of(title, SHIPPED) if self._languages else None
        if not opening or opening.is_certain:
            return ""
        article_languages = {form.language for form in opening.forms}
        language = next((each for each in self._languages if each in article_languages), "")
        if (not language or language != self._main) and _has_english_words(opening.rest):
            return ""
        if not language and guess_language(title, SHIPPED)[0] in article_languages - {"eng"}:
            return ""
        language = language or self._main
        is_overruled = not language or guess_language(title, SHIPPED, language)[0] != language
        return "" if is_overruled else language


def _has_english_words(text: str) -> bool:
    """Whether at least half of the words are known to be English."""
    uses, words = known_words(SHIPPED).uses, words_of(text)
    return 2 * sum("english" in uses(word) for word in words) >= len(words)


def _is_clearly_english(scores: dict[str, int]) -> bool:
    return scores.get("eng", 0) > max((n for code, n in scores.items() if code != "eng"), default=0)


def _leaders(scores: dict[str, int]) -> list[str]:
    """Return the languages that a title may well be in, if it is clearly not in English."""
    best = max(scores.values(), default=0)
    if best - scores.get("eng", 0) < _CLEAR_LEAD:
        return []
    return [language for language, points in scores.items() if points >= best - 1]


def _best_supported(scores: list[dict[str, int]]) -> str:
    points: Counter[str] = Counter()
    for each in scores:
        points.update({language: each[language] for language in _leaders(each)})
    return points.most_common(1)[0][0]


def with_article_first(title: str, language: str) -> tuple[str, str]:
    """Turn "Mill, The" into "The Mill". Return the title and the language of its article.

    Any other title is returned as it is, with `language`, which may be empty.
    """
    found = _TRAILING_WORD.fullmatch(title) if "," in title or "(" in title else None
    if not found:
        return title, language
    word = found["word"] or found["enclosed"]
    # The last item of a list is no article (A, B, A), and nor is a state (Baton Rouge, LA).
    if word[1:].isupper() and not title.isupper():
        return title, language
    space = "" if word[-1] in "'’" else " "
    moved = f"{word}{space}{found['title']}{found['rest']}"
    opening = opening_of(moved, SHIPPED)
    if not opening or opening.word != word or opening_of(found["title"], SHIPPED):
        return title, language
    candidates = [form.language for form in opening.forms if "rare" not in form.traits]
    if language and language not in candidates and not opening.is_certain:
        return title, language
    guessed, is_shown = guess_language(found["title"], SHIPPED, language)
    if not language and "eng" not in candidates and not (is_shown and guessed in candidates):
        is_list = "," in found["title"]
        if is_list or (is_shown and guessed == "eng"):
            return title, language  # Eat, Drink, Die
    for candidate in sorted(candidates, key=lambda each: each != guessed):
        article = find_article(moved, candidate, SHIPPED)
        if article and not article.files:
            return moved, language or candidate
    return title, language
