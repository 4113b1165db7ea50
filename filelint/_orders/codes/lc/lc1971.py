"""Filing Arrangement in the Library of Congress Catalogs, March 1971."""

import re
from collections.abc import Mapping

from filelint._headings.heading import Heading
from filelint._orders.codes.code import Code
from filelint._orders.codes.lc.arrangement import TOPICS_RULE, arrange, citations
from filelint._orders.codes.steps import marks, reshaping
from filelint._orders.codes.steps.articles import NONSORT_MARKS, name_article, title_article
from filelint._orders.codes.steps.letters import LETTERS, LIGATURES_RULE
from filelint._orders.codes.steps.numerals import NUMERALS
from filelint._orders.codes.steps.step import Reshaped, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

OPTIONS: Mapping[str, tuple[str, ...]] = {}

_GT_BRIT = re.compile(r"\bGt\. ?Brit\b\.?", re.IGNORECASE)
_GREAT_BRITAIN = WordStep(
    "10",
    worded("great-britain", "Gt. Brit. is the only abbreviation that is spelled out."),
    lambda text: "Gt." in text or "GT." in text,
    lambda text, _: _GT_BRIT.sub("Great Britain", text),
)


def _cite(rule: str) -> str:
    return {TOPICS_RULE: "4", LIGATURES_RULE: ""}.get(rule, rule)


def _join_title(heading: Heading, _: Tables) -> Reshaped | None:
    """A bibliographic title is one element, the names of its parts included (3.3.4)."""
    if heading.kind != "title" or len(heading.title) < 2:
        return None
    title = tuple(e._replace(part="subtitle") if e.part == "part" else e for e in heading.title)
    return Reshaped(heading._replace(title=title))


_HEADING_STEPS = (
    reshaping.drop_relators,
    reshaping.move_honorific,
    reshaping.drop_subtitle,
    _join_title,
    reshaping.read_life_dates,
    reshaping.read_periods,
)
_WORD_STEPS = (
    title_article(),
    name_article(english_in_names=True),
    NONSORT_MARKS,
    _GREAT_BRITAIN,
    marks.AMPERSAND,
    marks.TIMES_SIGN,
    *NUMERALS,
    *LETTERS,
    marks.APOSTROPHES,
    marks.HYPHENS,
    marks.INITIALS,
    marks.PUNCTUATION,
)


def build(name: str, options: Mapping[str, str], tables: Tables) -> Code:
    title = "Library of Congress filing rules, 1971"
    return Code(
        name, title, options, tables, _HEADING_STEPS, _WORD_STEPS, arrange, citations(_cite)
    )
