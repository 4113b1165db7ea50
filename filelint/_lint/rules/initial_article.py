"""initial-article: an article where no indicator can skip it."""

import re
from collections.abc import Iterator
from itertools import repeat

from filelint._headings.articles.by_language import IsArticle
from filelint._headings.articles.openings import Opening, marks_end, opening_of
from filelint._headings.heading import Heading
from filelint._headings.marc_fields import Definition
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule
from filelint._lint.support.article_evidence import article_in
from filelint._lint.support.counts import NONSORT_OPENING
from filelint._record import DELIMITER
from filelint._tables import Tables
from filelint._text.message import Template

_IN_VARIANT_TITLE = Template(
    "article-in-variant-title",
    'The variant title begins with "{word}", and this field has no nonfiling indicator to skip it. '
    "{reason}",
)
_IN_NAME = {
    "corporate": Template(
        "article-in-corporate-name",
        'The name begins with "{word}", and a corporate name has no nonfiling indicator to skip '
        "it. {reason}",
    ),
    "meeting": Template(
        "article-in-meeting-name",
        'The name begins with "{word}", and a meeting name has no nonfiling indicator to skip it. '
        "{reason}",
    ),
}
_IN_TITLE_AFTER_NAME = Template(
    "article-in-subfield-t",
    'The title in $t begins with "{word}", and $t has no nonfiling indicator to skip it. {reason}',
)
_SORTED_ON = Template("systems-sort-on-article", "Catalog systems sort on it.")
_REMOVE = Template(
    "remove-article", 'Remove "{word}", unless readers should find the heading under it.'
)
_REMOVE_IF_ARTICLE = Template(
    "remove-if-article",
    'If "{word}" is an article here, remove it, unless readers should find the heading under it.',
)

_VARIANT_TITLES = ("246", "247")
_BODIES = ("corporate", "meeting")
# Most of these fields are persons with no title, whose first word ends in a comma.
_NAME_OR_TITLE = re.compile(r"\x1f(?:t|a(?!\w{1,30}[,،]))([^\x1f]*)")


def _applies(defined: Definition) -> bool:
    return defined.tag in _VARIANT_TITLES or defined.kind in ("surname", *_BODIES)


def check(point: AccessPoint) -> Iterator[Problem]:
    field = point.field
    if point.defined.tag in _VARIANT_TITLES:
        yield from _check_subfield(point, "a", _IN_VARIANT_TITLE)
        return
    # With first indicator 0 or 1, the name is that of a person or a place.
    if point.defined.kind in _BODIES and field.indicators[:1] not in "01":
        yield from _check_subfield(point, "a", _IN_NAME[point.defined.kind])
    if DELIMITER + "t" in field.data:
        yield from _check_subfield(point, "t", _IN_TITLE_AFTER_NAME)


def _check_subfield(point: AccessPoint, code: str, diagnosis: Template) -> Iterator[Problem]:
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
    remedy = _REMOVE if article.verdict == IsArticle.YES else _REMOVE_IF_ARTICLE
    yield Problem(
        "warning" if certain and not point.typed else "note",
        diagnosis(word=article.word, reason=article.why),
        remedy(word=article.word),
        (start + opening.start, start + opening.end),
        proposed,
        "unsafe" if certain else None,
        filed=_as_systems_file(point, is_name),
        in_general=_SORTED_ON(),
    )


def _without_article(opening: Opening) -> str:
    """Opening quotes and brackets stay, and the capital passes to the next word."""
    rest = opening.text[opening.end :].lstrip()
    at = len(rest) - len(opening.rest)
    at = marks_end(rest, at)  # past an ayn or alif
    # A romanized article is in lower case, though it begins the title: al-tawḍīḥ.
    has_capital = opening.word[:1].isupper() or opening.spelling.endswith("-")
    if has_capital and rest[at:].partition(" ")[0].partition("-")[0].islower():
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
