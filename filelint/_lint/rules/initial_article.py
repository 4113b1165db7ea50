"""initial-article: an article where no count can skip it."""

import re
from collections.abc import Iterator
from itertools import repeat

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.openings import Opening, opening_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule
from filelint._lint.support.article_evidence import article_in
from filelint._lint.support.counts import NONSORT_OPENING
from filelint._record import DELIMITER
from filelint._tables import Tables

_VARIANT_TITLES = ("246", "247")
_BODIES = ("corporate", "meeting")
# Most of these fields are persons with no title, whose first word ends in a comma.
_NAME_OR_TITLE = re.compile(r"\x1f(?:t|a(?!\w{1,30}[,،]))([^\x1f]*)")


def _applies(defined: Definition) -> bool:
    return defined.tag in _VARIANT_TITLES or defined.kind in ("surname", *_BODIES)


def check(point: AccessPoint) -> Iterator[Problem]:
    field = point.field
    if point.defined.tag in _VARIANT_TITLES:
        yield from _check_subfield(point, "a", "a variant title")
        return
    # With first indicator 0 or 1, the name is that of a person or a place.
    if point.defined.kind in _BODIES and field.indicators[:1] not in "01":
        yield from _check_subfield(point, "a", f"a {point.defined.kind} name")
    if DELIMITER + "t" in field.data:
        yield from _check_subfield(point, "t", "a title after a name")


def _check_subfield(point: AccessPoint, code: str, what: str) -> Iterator[Problem]:
    text = point.field.first(code)
    opening = opening_of(text, point.code.tables)
    if opening is None or NONSORT_OPENING.match(text):
        return
    is_name = code == "a" and point.defined.kind in _BODIES
    article = article_in(point, opening, code, name=is_name)
    if article.verdict < IsArticle.LIKELY:
        return
    start = point.field.data.find(DELIMITER + code) + 2
    proposed = point.field.spliced(start, start + len(text), _without_article(opening))
    # A reference may be made for the very reader who looks under the article, and headings in
    # Arabic and Hebrew script commonly keep it.
    meant = point.defined.role == "see" or opening.is_prefix
    certain = article.verdict == IsArticle.YES and not meant
    yield Problem(
        "warning" if certain and not point.typed else "note",
        f"{article.reason} No indicator can skip it in {what}, so catalog systems file it.",
        "Leave the article out, unless the heading is meant to be found under it.",
        (start + opening.start, start + opening.end),
        proposed,
        "unsafe" if certain else None,
        _as_systems_file(point, is_name),
    )


def _without_article(opening: Opening) -> str:
    """Opening quotes and brackets stay, and the capital passes to the next word."""
    rest = opening.text[opening.end :].lstrip()
    at = len(rest) - len(opening.rest)
    if opening.word[:1].isupper() and rest[at:].partition(" ")[0].islower():
        rest = rest[:at] + rest[at].upper() + rest[at + 1 :]
    return opening.text[: opening.start] + rest


def _as_systems_file(point: AccessPoint, is_name: bool) -> Heading:
    """The filing codes drop the article themselves, so their answer would show no fault."""
    heading = point.heading()
    first, *others = heading.name if is_name else heading.title
    kept = (first._replace(part="title", nonfiling=0), *others)
    return heading._replace(name=kept) if is_name else heading._replace(title=kept)


def _cue_from(tables: Tables) -> Cue:
    def cue(data: str) -> bool:
        return any(map(opening_of, _NAME_OR_TITLE.findall(data), repeat(tables)))

    return cue


RULE = Rule("initial-article", check, applies=_applies, cue_from=_cue_from, reads_record=True)
