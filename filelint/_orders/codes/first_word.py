"""What `explain` says of a first word like an article, where the steps do not tell it all."""

from collections.abc import Collection

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article, judge
from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS, Element, Heading
from filelint._orders.codes.steps.runner import StepRunner

CHECKS_OF_FIRST_WORD = frozenset(("nonfiling-count", "initial-article"))
_MOST_COUNTED = 9


def first_word_notes(
    heading: Heading, code: StepRunner, reported: Collection[str]
) -> tuple[str, ...]:
    """Return notes on the first word of the name and of the title, unless a check has said it."""
    if not CHECKS_OF_FIRST_WORD.isdisjoint(reported):
        return ()
    notes = (_note(first, heading, code) for first in (*heading.name[:1], *heading.title[:1]))
    return tuple(filter(None, notes))


def _note(element: Element, heading: Heading, code: StepRunner) -> str:
    opening = opening_of(element.text, code.tables)
    if opening is None or "\x9c" in element.text:
        return ""
    is_name = element.part == "lead"
    article = judge(opening, heading.language, code.tables, name=is_name)
    is_familiar = any("common" in form.traits for form in opening.forms)
    if article.files and not (is_familiar or article.language == heading.language):
        return ""  # Nobody takes "In" for an article because Frisian has one.
    without = element._replace(text=opening.rest, nonfiling=0)
    is_dropped = _filed(element, heading, code) == _filed(without, heading, code)
    if is_dropped:
        return _kept_by_systems(element, heading, article)
    if element.nonfiling is not None:
        return _on_the_count(element.nonfiling, article)
    if is_name and heading.kind in (*PERSONS, "place"):
        whose = "place" if heading.kind == "place" else "person"
        return f'"{article.word}" files, as part of the name of a {whose}.' * is_familiar
    return _judged_to_file(article) if article.files else ""


def _filed(element: Element, heading: Heading, code: StepRunner) -> str:
    return code.filed(element, heading.kind, heading.language, heading.language_given)[0]


def _judged_to_file(article: Article) -> str:
    if article.reason.endswith("files."):
        return article.reason
    return f"{article.reason} It is taken as a word that files."


def _kept_by_systems(element: Element, heading: Heading, article: Article) -> str:
    if heading.is_typed or element.nonfiling is not None:
        return ""
    return (
        f'The code drops "{article.word}", but no indicator can skip it in this field, '
        "so catalog systems file it."
    )


def _on_the_count(count: int, article: Article) -> str:
    if article.files:
        return "" if count else _judged_to_file(article)
    skips = "does not skip just" if count else "is 0, so"
    told = f'The nonfiling indicator {skips} "{article.word}"{"" if count else " files"}.'
    if article.length > _MOST_COUNTED:
        return f"{told} {article.reason} Only non-sort marks can skip so many characters."
    should = "The" if article.verdict == IsArticle.YES else "If it is an article here, the"
    return f"{told} {article.reason} {should} indicator should be {article.length}."
