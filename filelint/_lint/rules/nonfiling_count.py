"""nonfiling-count: the indicator does not skip exactly the initial article.

A fix is safe only where nothing that the cataloger coded speaks against it.
"""

import re
from collections.abc import Iterator
from unicodedata import normalize

from filelint._headings.articles.by_language import IS_ARTICLE, IsArticle
from filelint._headings.articles.judgment import Article
from filelint._headings.articles.openings import marks_end
from filelint._lint.rule import AccessPoint, FixSafety, Problem, Rule, Severity
from filelint._lint.rules import garbled_text
from filelint._lint.support.count_evidence import (
    article_with_wrong_length,
    hides_word_ends,
    is_known_word,
    is_unlisted_language,
    mistyped_article,
    partner_has_article,
    shows_its_language,
)
from filelint._lint.support.counts import (
    GARBLED,
    MOST,
    NONSORT_OPENING,
    CodedTitle,
    coded_title,
    ends_a_word,
    which_indicator,
    with_count,
)
from filelint._text.accents import composed
from filelint._text.message import Message, Template

# As short as the articles of most languages.
_SHORT_WORD = re.compile(r"\W*[^\W\d]{1,3}[ '’-]\w")
_FIRST_WORD = re.compile(r"\s*(\S*?)[.,:;/]*(?:\s|$)")

_NOT_A_DIGIT = Template(
    "indicator-not-digit", "The nonfiling indicator is {found} and should be 0. {reason}"
)
_NOT_A_DIGIT_WITH_ARTICLE = Template(
    "indicator-not-digit-with-article",
    'The nonfiling indicator is {found} and should be {right}, so the title files under "{word}". '
    "{reason}",
)
_NOT_A_DIGIT_AND_UNSURE = Template(
    "indicator-not-digit-and-unsure",
    "The nonfiling indicator is {found}, and filelint cannot tell whether the title begins with an "
    "article.",
)
_ARTICLE_FILES = Template(
    "article-not-skipped",
    "The nonfiling indicator is 0 and should be {right}, so the title files under the article "
    '"{word}". {reason}',
)
_MISCOUNTED = Template(
    "article-miscounted",
    'The nonfiling indicator is {found} and should be {right}, so the title files under "{under}".',
)
_SPACE_NOT_COUNTED = Template(
    "space-not-counted",
    "The nonfiling indicator is {found} and should be {right}, because the spaces and punctuation "
    'around "{word}" count too.',
)
_SKIPS_LOOKALIKE = Template(
    "skips-lookalike", 'The nonfiling indicator is {found}, so "{skipped}" is skipped. {reason}'
)
_SKIPS_PUNCTUATION = Template(
    "skips-punctuation",
    "The nonfiling indicator is {found} and should be 0, because opening punctuation is counted "
    "only when an article follows it.",
)
_NO_ARTICLE = Template(
    "skips-without-article",
    "The nonfiling indicator is {found} and should be 0, because the title does not begin with an "
    'article. It now files under "{under}".',
)
_SKIPS_PART_OF_WORD = Template(
    "skips-part-of-word",
    'The nonfiling indicator is {found}, so "{skipped}" is skipped, which does not look like an '
    "article.",
)
_SKIPS_UNKNOWN_WORD = Template(
    "skips-unknown-word",
    'The nonfiling indicator is {found}, so "{skipped}" is skipped, which filelint does not know '
    "as an article.",
)
_MISTYPED_ARTICLE = Template(
    "skips-mistyped-article",
    'The nonfiling indicator is {found}, which would fit the article "{meant}". The first word '
    "may be mistyped.",
)

_CHANGE = Template("change-nonfiling-indicator", "Change the {which} indicator to {right}.")
_CHANGE_IF_ARTICLE = Template(
    "change-if-article",
    "If the first word is an article that should not file, change the {which} indicator to "
    "{right}.",
)
_CHANGE_IF_NO_ARTICLE = Template(
    "change-if-no-article",
    "If the title does not begin with an article, change the {which} indicator to 0.",
)
_ZERO_OR_COUNT = Template(
    "zero-or-count",
    'If "{word}" is an article here, change the {which} indicator to {right}. If not, change it '
    "to 0.",
)
_LIST_OR_CHANGE = Template(
    "list-article-or-change",
    "If it is an article, add it to the articles in your settings. If not, change the {which} "
    "indicator to 0.",
)
_CORRECT_TITLE = Template(
    "correct-mistyped-article",
    "If it is mistyped, correct the title. If not, change the {which} indicator to 0.",
)
_USE_NONSORT_MARKS = Template(
    "use-nonsort-marks",
    "An indicator cannot be higher than 9, so put non-sort marks around the characters to skip.",
)
_RESTORE_FIRST = Template(
    "restore-letters-first",
    "Correct the garbled characters first. The indicator may then be right as it is.",
)


def check(point: AccessPoint) -> Iterator[Problem]:
    title = coded_title(point)
    if title is None or not title.title.strip():
        return
    for problem in _problems(point, title):
        if problem.fix == "safe" and _opens_garbled(point, title):
            yield problem._replace(
                severity="warning", remedy=_RESTORE_FIRST(), proposed=None, fix=None
            )
        else:
            yield problem


def _opens_garbled(point: AccessPoint, title: CodedTitle) -> bool:
    """A count was made for the title as it was typed, not as a conversion left it."""
    end = title.start + max(title.coded or 0, title.article.length if title.article else 0)
    spans = (problem.span for problem in garbled_text.RULE.check(point) if problem.span)
    return any(start <= end and stop > title.start for start, stop in spans)


def _problems(point: AccessPoint, title: CodedTitle) -> Iterator[Problem]:
    article = title.article
    if title.coded is None:
        yield _no_count(point, title)
    elif GARBLED.search(title.title, 0, title.coded + 1):
        return
    elif title.coded == 0:
        if article and article.verdict == IsArticle.YES:
            yield _uncounted(point, article)
    elif article and title.covers_article:
        if article.verdict == IsArticle.NO and not (article.optional or article.thin):
            yield _skips_lookalike(point, title, article, title.coded)
    elif article and (not article.files or article.optional):
        yield _miscounted(point, title, article, title.coded)
    elif not NONSORT_OPENING.match(title.title):
        yield from _skips_no_article(point, title, title.coded)


def _problem(
    point: AccessPoint, severity: Severity, diagnosis: Message, right: int, *, certain: bool
) -> Problem:
    if right > MOST:
        return Problem("warning", diagnosis, _USE_NONSORT_MARKS())
    if_unsure = _CHANGE_IF_ARTICLE if right else _CHANGE_IF_NO_ARTICLE
    remedy = (_CHANGE if certain else if_unsure)(which=which_indicator(point), right=right)
    fix: FixSafety = "safe" if certain else "unsafe"
    return Problem(severity, diagnosis, remedy, proposed=with_count(point, right), fix=fix)


def _files_under(title: CodedTitle, count: int) -> str:
    """Return the word, or the part of a word, that follows the skipped characters."""
    found = _FIRST_WORD.match(title.title, count)
    return composed(found[1]) if found else ""


def _skipped(title: CodedTitle, count: int) -> str:
    return title.title[:count].strip()


def _no_count(point: AccessPoint, title: CodedTitle) -> Problem:
    coded = point.field.indicators[point.defined.count_indicator or 0 :][:1].strip()
    found = f'"{coded}"' if coded else "blank"
    article = title.article
    if article is None or article.verdict <= IsArticle.UNLIKELY:
        # The title files correctly as it is. With neither indicator coded, none was even meant.
        severity: Severity = "warning" if point.field.indicators.strip() else "note"
        if article:
            certain = article.verdict == IsArticle.NO and not article.thin
        else:
            may_be_one = is_unlisted_language(point) and _SHORT_WORD.match(composed(title.title))
            certain = not (may_be_one or partner_has_article(point))
        if certain:
            return _problem(point, severity, _NOT_A_DIGIT(found=found, reason=""), 0, certain=True)
        return _either_count(point, title, severity, found, 0)
    if article.files or article.verdict != IsArticle.YES:
        return _either_count(point, title, "warning", found, 0 if article.files else article.length)
    diagnosis = _NOT_A_DIGIT_WITH_ARTICLE(
        found=found, right=article.length, word=article.word, reason=article.why
    )
    return _problem(point, "error", diagnosis, article.length, certain=True)


def _either_count(
    point: AccessPoint, title: CodedTitle, severity: Severity, found: str, likely: int
) -> Problem:
    """Propose the likelier value, but tell the cataloger both."""
    problem = _problem(point, severity, _NOT_A_DIGIT_AND_UNSURE(found=found), likely, certain=False)
    if article := title.article:
        word, length = article.word, article.length
    elif short := _SHORT_WORD.match(title.title):
        length = short.end() - 1
        word = title.title[:length].strip()
    else:
        return problem
    remedy = _ZERO_OR_COUNT(word=word, which=which_indicator(point), right=length)
    return problem._replace(remedy=remedy) if length <= MOST else problem


def _uncounted(point: AccessPoint, article: Article) -> Problem:
    reason = "" if article.why.cause == IS_ARTICLE.cause else article.why
    diagnosis = _ARTICLE_FILES(right=article.length, word=article.word, reason=reason)
    # A reference may be made for the very reader who looks under the article.
    certain = point.defined.role != "see"
    severity: Severity = "error" if certain else "warning"
    return _problem(point, severity, diagnosis, article.length, certain=certain)


def _miscounted(point: AccessPoint, title: CodedTitle, article: Article, count: int) -> Problem:
    right = article.length
    too_much, too_little = title.title[right:count], title.title[count:right]
    is_punctuation = bool(too_little) and marks_end(too_little) == len(too_little)
    if is_punctuation and count >= title.title.find(article.word) + len(article.word):
        diagnosis = _SPACE_NOT_COUNTED(found=count, right=right, word=article.word)
    else:
        diagnosis = _MISCOUNTED(found=count, right=right, under=_files_under(title, count))
    # A near miss shows that the cataloger, too, saw an article. A count that takes in a further
    # word may have been meant: the language may have more articles than are listed.
    least = IsArticle.LIKELY if abs(count - right) == 1 else IsArticle.YES
    certain = article.verdict >= least and not (too_much and ends_a_word(title.title, count))
    # In "L' ombra" the space is at fault, and the count is right for the title without it.
    certain = certain and not (too_little.isspace() and article.word[-1] in "'’-")
    is_minor = is_punctuation and not too_little[0].isspace()
    return _problem(point, "warning" if is_minor else "error", diagnosis, right, certain=certain)


def _skips_lookalike(
    point: AccessPoint, title: CodedTitle, article: Article, count: int
) -> Problem:
    """The cataloger took the word for an article. Only the title's own words can overrule that."""
    certain = shows_its_language(point, title.title[count:]) and not partner_has_article(point)
    diagnosis = _SKIPS_LOOKALIKE(found=count, skipped=_skipped(title, count), reason=article.why)
    return _problem(point, "error" if certain else "warning", diagnosis, 0, certain=certain)


def _skips_no_article(point: AccessPoint, title: CodedTitle, count: int) -> Iterator[Problem]:
    text, article, skipped = title.title, title.article, _skipped(title, count)
    is_sure = article is None or (article.verdict == IsArticle.NO and not article.thin)
    if marks_end(text) >= count:
        certain = is_sure and not partner_has_article(point)
        yield _problem(point, "warning", _SKIPS_PUNCTUATION(found=count), 0, certain=certain)
    elif not ends_a_word(text, count) and (meant := article_with_wrong_length(point, text, count)):
        yield _typo(point, count, meant)
    elif article:
        diagnosis = _SKIPS_LOOKALIKE(found=count, skipped=skipped, reason=article.why)
        certain = is_sure and not ends_a_word(text, count)
        yield _problem(point, "error", diagnosis, 0, certain=certain)
    elif ends_a_word(text, count):
        yield from _skips_a_word(point, title, count)
    elif meant := mistyped_article(point, text, count):
        yield _typo(point, count, meant)
    elif (
        # The count may have been made when the accents were stored apart, as in MARC-8.
        ends_a_word(normalize("NFD", text), count)
        or hides_word_ends(point, text[:count])
        or partner_has_article(point)
    ):
        diagnosis = _SKIPS_PART_OF_WORD(found=count, skipped=skipped)
        yield _problem(point, "warning", diagnosis, 0, certain=False)
    else:
        yield _has_no_article(point, title, count)


def _skips_a_word(point: AccessPoint, title: CodedTitle, count: int) -> Iterator[Problem]:
    """The count was made for this word, so it stands unless the word is known for what it is."""
    if partner_has_article(point):
        return
    if is_known_word(point, title.title, count):
        yield _has_no_article(point, title, count)
    elif meant := mistyped_article(point, title.title, count):
        yield _typo(point, count, meant)
    else:
        yield Problem(
            "note" if is_unlisted_language(point) else "warning",
            _SKIPS_UNKNOWN_WORD(found=count, skipped=_skipped(title, count)),
            _LIST_OR_CHANGE(which=which_indicator(point)),
            proposed=with_count(point, 0),
            fix="unsafe",
        )


def _has_no_article(point: AccessPoint, title: CodedTitle, count: int) -> Problem:
    diagnosis = _NO_ARTICLE(found=count, under=_files_under(title, count))
    return _problem(point, "error", diagnosis, 0, certain=True)


def _typo(point: AccessPoint, count: int, meant: str) -> Problem:
    diagnosis = _MISTYPED_ARTICLE(found=count, meant=meant)
    return Problem("warning", diagnosis, _CORRECT_TITLE(which=which_indicator(point)))


RULE = Rule(
    "nonfiling-count",
    check,
    applies=lambda defined: defined.count_indicator is not None,
    reads_record=True,
    explains=("ambiguous-article",),
)
