"""Steps that take an initial article out of filing (rule 13 of 1971)."""

import re

from filelint._headings.articles.judgment import Article, find_article
from filelint._headings.heading import PERSONS
from filelint._headings.languages import language_name
from filelint._orders.codes.steps.step import Change, Context, WordStep

_NONSORT = re.compile("\x98[^\x98\x9c]*\x9c")
_ENGLISH_OPENING = re.compile(r"(?:[Tt]he|An?) \w\w")
_WHY = "An initial article does not file."


def _unmarked(text: str, _: Context) -> str:
    return _NONSORT.sub("", text).replace("\x98", "").replace("\x9c", "")


def _without(text: str, article: Article) -> Change:
    language = language_name(article.language)
    assumed = f'"{article.word}" is taken as an article in {language}. If it is not one, it files.'
    why = "An elided initial article does not file." if article.word[-1] in "'’" else _WHY
    return Change(text[article.length :], why, "", assumed if article.doubtful else "")


def title_article(*, numerals_file: bool = True) -> WordStep:
    """Obey the cataloger's count where there is one; otherwise judge the first word."""

    def apply(text: str, context: Context) -> str | Change:
        if context.nonfiling:
            characters = f"{context.nonfiling} character{'s' * (context.nonfiling > 1)}"
            why = f"The nonfiling indicator skips {characters}, as for an initial article."
            return Change(text[context.nonfiling :], why)
        if context.nonfiling == 0 or text.startswith("\x98"):
            return text
        article = find_article(text, context.language, context.tables)
        if article is None or (article.files and (numerals_file or not article.numeral)):
            return text
        return _without(text, article)

    return WordStep("13", _WHY, bool, apply, ("title",))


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
            why = "An English article does not file, even in the name of a person or place."
            return _without(text, article)._replace(why=why, rule="13.1")
        return _without(text, article)

    return WordStep("13.2", _WHY, re.compile(r"\W{0,3}\w{1,5}[ '’-]").match, apply, ("lead",))


NONSORT_MARKS = WordStep(
    "13",
    "Words between non-sort marks do not file.",
    lambda text: "\x98" in text or "\x9c" in text,
    _unmarked,
)
