"""Steps that take an initial article out of filing (rule 13 of 1971)."""

import re

from filelint._headings.articles.judgment import Article, find_article
from filelint._headings.heading import PERSONS
from filelint._headings.languages import language_name
from filelint._orders.codes.steps.step import Change, Context, WordStep
from filelint._orders.reasons.wording import worded

_NONSORT = re.compile("\x98[^\x98\x9c]*\x9c")
_ENGLISH_OPENING = re.compile(r"(?:[Tt]he|An?) \w\w")


def _unmarked(text: str, _: Context) -> str:
    return _NONSORT.sub("", text).replace("\x98", "").replace("\x9c", "")


def _without(text: str, article: Article) -> Change:
    word, language = article.word, language_name(article.language)
    why = worded("initial-article", 'The initial article "{word}" is skipped.', word=word)
    assumed = worded(
        "doubtful-article",
        '"{word}" is assumed to be an article in {language}. If it is not, it files.',
        word=word,
        language=language,
    )
    return Change(text[article.length :], why, assumed=assumed if article.doubtful else None)


def title_article(*, numerals_file: bool = True) -> WordStep:
    """Obey the nonfiling indicator where there is one; otherwise judge the first word."""

    def apply(text: str, context: Context) -> str | Change:
        if context.nonfiling:
            why = worded(
                "nonfiling-indicator",
                'The nonfiling indicator skips "{skipped}".',
                skipped=text[: context.nonfiling].rstrip(' "') or text[0],
            )
            return Change(text[context.nonfiling :], why)
        if context.nonfiling == 0 or text.startswith("\x98"):
            return text
        article = find_article(text, context.language, context.tables)
        if article is None or (article.files and (numerals_file or not article.numeral)):
            return text
        return _without(text, article)

    return WordStep("13", None, bool, apply, ("title",))


def name_article(*, english_in_names: bool) -> WordStep:
    """A body or topic loses its article. A person or place keeps it, unless perhaps in English."""

    def apply(text: str, context: Context) -> str | Change:
        named = context.kind in PERSONS or context.kind == "place"
        if named and not (english_in_names and _ENGLISH_OPENING.match(text)):
            return text
        if context.kind == "topic" and text.startswith("A "):
            return text  # No subject opens with an indefinite article, so this is a letter (13.3).
        article = find_article(
            text, "eng" if named else context.language, context.tables, name=True
        )
        if article is None or article.files:
            return text
        if named:
            why = worded(
                "english-article-in-name",
                "An English article is skipped, even in the name of a person or place.",
            )
            return _without(text, article)._replace(why=why, rule="13.1")
        return _without(text, article)

    return WordStep("13.2", None, re.compile(r"\W{0,3}\w{1,5}[ '’-]").match, apply, ("lead",))


NONSORT_MARKS = WordStep(
    "13",
    worded("nonsort-marks", "Words between non-sort marks are skipped."),
    lambda text: "\x98" in text or "\x9c" in text,
    _unmarked,
)
