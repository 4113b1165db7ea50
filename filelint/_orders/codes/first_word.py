"""What `explain` says of a first word like an article, where the steps do not show it."""

from collections.abc import Collection

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article, judge
from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS, Element, Heading
from filelint._orders.codes.steps.runner import StepRunner
from filelint._orders.reasons.wording import worded
from filelint._text.message import Message
from filelint._text.sentences import as_message, in_sequence

CHECKS_OF_FIRST_WORD = frozenset(("nonfiling-count", "initial-article"))
_LARGEST_INDICATOR = 9


def first_word_notes(
    heading: Heading, code: StepRunner, reported: Collection[str]
) -> list[Message]:
    """Return notes on the first word of the name and of the title, unless a check has said it."""
    if not CHECKS_OF_FIRST_WORD.isdisjoint(reported):
        return []
    notes = (_note(first, heading, code) for first in (*heading.name[:1], *heading.title[:1]))
    return [note for note in notes if note]


def _note(element: Element, heading: Heading, code: StepRunner) -> Message | None:
    opening = opening_of(element.text, code.tables)
    if opening is None or "\x9c" in element.text:
        return None
    is_name = element.part == "lead"
    article = judge(opening, heading.language, code.tables, name=is_name)
    is_familiar = any("common" in form.traits for form in opening.forms)
    if article.files and not (is_familiar or article.language == heading.language):
        return None  # Nobody takes "In" for an article because Frisian has one.
    without = element._replace(text=opening.rest, nonfiling=0)
    if _filed(element, heading, code) == _filed(without, heading, code):
        if heading.is_typed or element.nonfiling is not None:
            return None
        text = 'This field has no nonfiling indicator, so catalog systems do not skip "{word}".'
        return worded("kept-by-systems", text, word=article.word)
    if element.nonfiling is not None and not article.files:
        return _on_the_indicator(element.nonfiling, article)
    if element.nonfiling is None and is_name and heading.kind in (*PERSONS, "place"):
        text = '"{word}" is not skipped, because it is part of the name.'
        return worded("part-of-name", text, word=article.word) if is_familiar else None
    if element.nonfiling or not article.files:
        return None
    not_skipped = worded("not-skipped", '"{word}" is not skipped.', word=article.word)
    return in_sequence(not_skipped, as_message(article.reason))


def _filed(element: Element, heading: Heading, code: StepRunner) -> str:
    return code.filed(element, heading.kind, heading.language, heading.language_given)[0]


def _on_the_indicator(indicator: int, article: Article) -> Message:
    values = {"word": article.word, "found": indicator, "right": article.length}
    if article.length > _LARGEST_INDICATOR:
        text = '"{word}" is too long for a nonfiling indicator. Use non-sort marks to skip it.'
        return worded("long-article", text, **values)
    if article.verdict == IsArticle.YES:
        text = 'The nonfiling indicator is {found}, and should be {right} to skip "{word}".'
        return worded("indicator-misses-article", text, **values)
    text = 'The nonfiling indicator is {found}. If "{word}" is an article, it should be {right}.'
    return worded("indicator-may-miss-article", text, **values)
