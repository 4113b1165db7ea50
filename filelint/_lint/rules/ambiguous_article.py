"""ambiguous-article: a first word that may or may not be an article."""

from collections.abc import Iterator

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article
from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import TITLES
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule, Severity
from filelint._lint.support.counts import MOST, CodedTitle, coded_title, which_indicator, with_count
from filelint._record import DELIMITER
from filelint._tables import Tables
from filelint._text.message import Template

_MAY_BE_ARTICLE = Template(
    "may-be-article", 'The nonfiling indicator is 0, so the title files under "{word}". {reason}'
)
_SKIP_IF_ARTICLE = Template(
    "skip-if-article", 'If "{word}" is an article here, change the {which} indicator to {right}.'
)
_MAY_NOT_BE_ARTICLE = Template(
    "may-not-be-article", 'The nonfiling indicator is {found}, so "{word}" is skipped. {reason}'
)
_FILE_IF_NOT_ARTICLE = Template(
    "file-if-not-article", 'If "{word}" should file, change the {which} indicator to 0.'
)
_TYPED_WORD_FILES = Template(
    "typed-word-files",
    'The title files under "{word}". {reason} If it is an article, the title should file as '
    "{other}.",
)
_TYPED_WORD_SKIPPED = Template(
    "typed-word-skipped",
    '"{word}" is skipped as an article. {reason} If it is not an article, the title should file '
    "as {other}.",
)
_GIVE_LANGUAGE = Template(
    "give-language",
    "Give the language of the title, or enter it as a MARC field with its nonfiling indicator.",
)
_ENTER_AS_FIELD = Template(
    "enter-as-field",
    "If that is wrong, enter the title as a MARC field with its nonfiling indicator.",
)


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.defined.count_indicator is None and not point.typed:
        return
    title = coded_title(point)
    if title is None or (article := title.article) is None:
        return
    is_sure = article.verdict in (IsArticle.YES, IsArticle.NO) and not article.thin
    if is_sure or article.length > MOST:
        return
    word, which = article.word, which_indicator(point)
    if point.typed:
        if article.doubtful:
            yield _both_places(point, title, article)
    elif article.optional:
        return
    elif title.coded == 0 and not article.files:
        diagnosis = _MAY_BE_ARTICLE(word=word, reason=article.why)
        remedy = _SKIP_IF_ARTICLE(word=word, which=which, right=article.length)
        proposed = with_count(point, article.length)
        yield Problem(_severity(article), diagnosis, remedy, title.span, proposed)
    elif title.covers_article and article.files and not _only_a_reader_can_tell(title, article):
        diagnosis = _MAY_NOT_BE_ARTICLE(found=title.coded, word=word, reason=article.why)
        remedy = _FILE_IF_NOT_ARTICLE(word=word, which=which)
        yield Problem(_severity(article), diagnosis, remedy, title.span, with_count(point, 0))


def _only_a_reader_can_tell(title: CodedTitle, article: Article) -> bool:
    """Nothing in Hebrew or Arabic script marks the article, so doubt there is no evidence."""
    return article.doubtful and title.opening is not None and title.opening.is_prefix


def _severity(article: Article) -> Severity:
    """A cataloger chose the indicator, so only good evidence against it makes a warning."""
    return "note" if article.doubtful or article.thin else "warning"


def _both_places(point: AccessPoint, title: CodedTitle, article: Article) -> Problem:
    """A list has no indicator to change, so the other place is worked out as if it had one."""
    coded = point._replace(defined=point.defined._replace(count_indicator=1))
    other = coded.files_as(with_count(coded, article.length if article.files else 0))
    template = _TYPED_WORD_FILES if article.files else _TYPED_WORD_SKIPPED
    diagnosis = template(word=article.word, reason=article.why, other=other)
    remedy = _ENTER_AS_FIELD() if point.language else _GIVE_LANGUAGE()
    return Problem("note", diagnosis, remedy, title.span)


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
