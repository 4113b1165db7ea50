"""nonfiling-count: the indicator does not skip exactly the initial article.

A fix is safe only where nothing that the cataloger coded speaks against it.
"""

import re
from collections.abc import Iterator
from typing import Literal
from unicodedata import normalize

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.judgment import Article
from filelint._headings.articles.openings import marks_end
from filelint._lint.rule import AccessPoint, Problem, Rule, Severity
from filelint._lint.rules import garbled_text
from filelint._lint.support.count_evidence import (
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
    Counted,
    counted,
    ends_a_word,
    with_count,
)
from filelint._lint.support.wording import composed

# As short as the articles of most languages.
_SHORT_WORD = re.compile(r"\W*[^\W\d]{1,3}[ '’-]\w")


def check(point: AccessPoint) -> Iterator[Problem]:
    title = counted(point)
    if title is None or not title.title.strip():
        return
    for problem in _problems(point, title):
        if problem.fix == "safe" and _opens_garbled(point, title):
            advice = "Restore the garbled letters first: the count may be right for them."
            yield problem._replace(severity="warning", remedy=advice, proposed=None, fix=None)
        else:
            yield problem


def _opens_garbled(point: AccessPoint, title: Counted) -> bool:
    """A count was made for the title as it was typed, not as a conversion left it."""
    end = title.start + max(title.coded or 0, title.article.length if title.article else 0)
    spans = (problem.span for problem in garbled_text.RULE.check(point) if problem.span)
    return any(start <= end and stop > title.start for start, stop in spans)


def _problems(point: AccessPoint, title: Counted) -> Iterator[Problem]:
    article = title.article
    if title.coded is None:
        yield _no_count(point, title)
    elif GARBLED.search(title.title, 0, title.coded + 1):
        return
    elif title.coded == 0:
        if article and article.verdict == IsArticle.YES:
            yield _uncounted(point, title, article)
    elif article and title.covers_article:
        if article.verdict == IsArticle.NO and not (article.optional or article.thin):
            yield _skips_lookalike(point, title, article, title.coded)
    elif article and (not article.files or article.optional):
        yield _miscounted(point, title, article, title.coded)
    elif not NONSORT_OPENING.match(title.title):
        yield from _skips_no_article(point, title, title.coded)


def _problem(
    point: AccessPoint, severity: Severity, problem: str, count: int, certain: bool
) -> Problem:
    if count > MOST:
        advice = "No indicator can count so far. Put non-sort marks around what is not to file."
        return Problem("warning", problem, advice)
    which = "first" if point.defined.count_indicator == 0 else "second"
    advice = f"Set the {which} indicator to {count}"
    fix: Literal["safe", "unsafe"] = "safe" if certain else "unsafe"
    advice += "." if certain else ", if you agree."
    return Problem(severity, problem, advice, None, with_count(point, count), fix)


def _no_count(point: AccessPoint, title: Counted) -> Problem:
    coded = point.field.indicators[point.defined.count_indicator or 0 :][:1].strip()
    shown = f'"{coded}"' if coded else "blank"
    problem = f"The nonfiling indicator is {shown}, where a digit is required."
    article = title.article
    if article is None or article.verdict <= IsArticle.UNLIKELY:
        # The title files rightly as it is. With neither indicator coded, no count was even meant.
        is_coded = point.field.indicators.strip()
        if article:
            certain = article.verdict == IsArticle.NO and not article.thin
        else:
            may_be_one = is_unlisted_language(point) and _SHORT_WORD.match(composed(title.title))
            certain = not (may_be_one or partner_has_article(point))
        return _problem(point, "warning" if is_coded else "note", problem, 0, certain)
    certain = article.verdict == IsArticle.YES
    count = 0 if article.files else article.length
    severity: Severity = "error" if certain else "warning"
    return _problem(point, severity, f"{problem} {article.reason}", count, certain)


def _uncounted(point: AccessPoint, title: Counted, article: Article) -> Problem:
    problem = f"The nonfiling count is 0, so the initial article files. {article.reason}"
    if point.defined.role == "see":
        # A reference may be made for the very reader who looks under the article.
        return _problem(point, "warning", problem, article.length, False)
    return _problem(point, "error", problem, article.length, True)


def _miscounted(point: AccessPoint, title: Counted, article: Article, count: int) -> Problem:
    problem = f'The nonfiling count is {count}, but "{title.title[: article.length]}" calls for '
    eaten, left = title.title[article.length : count], title.title[count : article.length]
    problem += f'{article.length}, so "{eaten}" is lost too.' if eaten else f"{article.length}."
    only_marks = bool(left) and not left[0].isspace() and marks_end(left) == len(left)
    # A near miss shows that the cataloger, too, saw an article. A count that takes in a further
    # word may have been meant: the language may have more articles than are listed.
    least = IsArticle.LIKELY if abs(count - article.length) == 1 else IsArticle.YES
    certain = article.verdict >= least and not (eaten and ends_a_word(title.title, count))
    # In "L' ombra" the space is at fault, and the count is right for the title without it.
    certain = certain and not (left.isspace() and article.word[-1] in "'’-")
    return _problem(point, "warning" if only_marks else "error", problem, article.length, certain)


def _skips(title: Counted, count: int) -> str:
    return f'The nonfiling count is {count}, which skips "{title.title[:count].strip()}".'


def _skips_lookalike(point: AccessPoint, title: Counted, article: Article, count: int) -> Problem:
    """The cataloger took the word for an article. Only the title's own words can overrule that."""
    certain = shows_its_language(point, title.title[count:]) and not partner_has_article(point)
    problem = f"{_skips(title, count)} {article.reason}"
    return _problem(point, "error" if certain else "warning", problem, 0, certain)


def _skips_no_article(point: AccessPoint, title: Counted, count: int) -> Iterator[Problem]:
    text, article, problem = title.title, title.article, _skips(title, count)
    is_sure = article is None or (article.verdict == IsArticle.NO and not article.thin)
    if marks_end(text) >= count:
        problem = f"The nonfiling count is {count}, but marks are counted only with an article."
        yield _problem(point, "warning", problem, 0, is_sure and not partner_has_article(point))
    elif article:
        certain = is_sure and not ends_a_word(text, count)
        yield _problem(point, "error", f"{problem} {article.reason}", 0, certain)
    elif ends_a_word(text, count):
        yield from _skips_a_word(point, title, count)
    elif meant := mistyped_article(point, text, count):
        yield _typo(problem, meant)
    else:
        # The count may have been made when the accents were stored apart, as in MARC-8.
        was_right = ends_a_word(normalize("NFD", text), count)
        is_hidden = was_right or hides_word_ends(point, text[:count])
        certain = not (is_hidden or partner_has_article(point))
        problem += " The title has no initial article." if certain else ""
        yield _problem(point, "error" if certain else "warning", problem, 0, certain)


def _skips_a_word(point: AccessPoint, title: Counted, count: int) -> Iterator[Problem]:
    """The count was made for this word, so it stands unless the word is known for what it is."""
    text, problem = title.title, _skips(title, count)
    if partner_has_article(point):
        return
    if is_known_word(point, text, count):
        yield _problem(point, "error", f"{problem} The title has no initial article.", 0, True)
    elif meant := mistyped_article(point, text, count):
        yield _typo(problem, meant)
    else:
        problem += " It is not known as an article; if it is one, add it to the settings."
        yield _problem(
            point, "note" if is_unlisted_language(point) else "warning", problem, 0, False
        )


def _typo(problem: str, meant: str) -> Problem:
    problem += f' If "{meant}" is meant, the title is mistyped and the count may be right.'
    return Problem("warning", problem, "Correct the title; or, if it is right, set the count to 0.")


RULE = Rule(
    "nonfiling-count",
    check,
    applies=lambda defined: defined.count_indicator is not None,
    reads_record=True,
    explains=("ambiguous-article",),
)
