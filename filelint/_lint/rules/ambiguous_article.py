"""ambiguous-article: a first word that may or may not be an article."""

from collections.abc import Iterator

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article
from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import TITLES
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule, Severity
from filelint._lint.support.counts import MOST, Counted, counted, with_count
from filelint._record import DELIMITER
from filelint._tables import Tables


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.defined.count_indicator is None and not point.typed:
        return
    title = counted(point)
    if title is None or (article := title.article) is None:
        return
    is_sure = article.verdict in (IsArticle.YES, IsArticle.NO) and not article.thin
    if is_sure or article.length > MOST:
        return
    if point.typed:
        if article.doubtful:
            yield _both_places(point, title, article)
    elif article.optional:
        return
    elif title.coded == 0 and not article.files:
        problem = f"The nonfiling count is 0, so the first word files. {article.reason}"
        advice = f"If it is an article, set the count to {article.length}."
        proposed = with_count(point, article.length)
        yield Problem(_severity(article), problem, advice, title.span, proposed)
    elif title.covers_article and article.files and not _only_a_reader_can_tell(title, article):
        problem = f"The nonfiling count is {title.coded}, so the first word is skipped."
        advice = "If it should file, set the count to 0."
        proposed = with_count(point, 0)
        yield Problem(
            _severity(article), f"{problem} {article.reason}", advice, title.span, proposed
        )


def _only_a_reader_can_tell(title: Counted, article: Article) -> bool:
    """Nothing in Hebrew or Arabic script marks the article, so doubt there is no evidence."""
    return article.doubtful and title.opening is not None and title.opening.is_prefix


def _severity(article: Article) -> Severity:
    """The count is the cataloger's word, and only fair evidence against it makes a warning."""
    return "note" if article.doubtful or article.thin else "warning"


def _both_places(point: AccessPoint, title: Counted, article: Article) -> Problem:
    """A list has no count to change, so the other place is worked out as if it had one."""
    coded = point._replace(defined=point.defined._replace(count_indicator=1))
    other = coded.files_as(with_count(coded, article.length if article.files else 0))
    reading = "as an article" if article.files else "as no article"
    problem = f"{article.reason} Read {reading}, it would file as {other}."
    advice = "Give the language of the title, or paste it as a MARC field with its count."
    return Problem("note", problem, advice, title.span)


def _cue_from(tables: Tables) -> Cue:
    def cue(data: str) -> bool:
        opening = opening_of(data.partition(DELIMITER + "a")[2].partition(DELIMITER)[0], tables)
        return opening is not None

    return cue


RULE = Rule(
    "ambiguous-article",
    check,
    applies=lambda defined: defined.kind in TITLES,
    cue_from=_cue_from,
    reads_record=True,
)
