"""The LC rules of 1980 as sheet G 100 gives them, and those of 1971 where it is silent."""

import re
from collections.abc import Mapping

from filelint._headings.heading import Element, Heading
from filelint._headings.punctuation import is_full_stop, possible_breaks, split_at, trimmed
from filelint._headings.vocabulary import vocabulary
from filelint._orders.codes.code import Code
from filelint._orders.codes.lc.arrangement import TOPICS_RULE, arrange, citations
from filelint._orders.codes.steps import marks, reshaping
from filelint._orders.codes.steps.articles import NONSORT_MARKS, name_article, title_article
from filelint._orders.codes.steps.interpolations import INTERPOLATIONS
from filelint._orders.codes.steps.letters import LETTERS, LIGATURES_RULE
from filelint._orders.codes.steps.numerals import NUMERALS
from filelint._orders.codes.steps.roman_numerals import ordinal
from filelint._orders.codes.steps.step import Context, Reshaped, WordStep
from filelint._orders.reasons.wording import worded
from filelint._tables import Tables

OPTIONS: Mapping[str, tuple[str, ...]] = {}

# The section of G 100 that says what a rule of 1971 says.
_SECTIONS = {
    1: "1 1.1 1.3.1",
    2: "1.1.1 17.2",
    3: "4",
    4: "5.3",
    8: "12",
    9: "13 13.2",
    10: "13.1",
    11: "14 14.2",
    12: "15",
    14: "1.2 16 16.2 16.4 16.5",
    15: "16.7",
    16: "18",
    17: "20",
    18: "3.2",
}
_CITATIONS = {rule: f"G100.{n}" for n, rules in _SECTIONS.items() for rule in rules.split()}
_CITATIONS |= {TOPICS_RULE: "4 of 1971", LIGATURES_RULE: "G100.2"}

_ORDINALS = (
    "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth "
    "fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth"
).split()
_CARDINALS = "one two three four five six seven eight nine ten eleven twelve".split()
_UNITS = "series|session|part|volume|book|edition|supplement|report"
_NUMBER_IN_WORDS = re.compile(
    rf"(?:^|(?<=\W) )({'|'.join(_ORDINALS)})(?= (?:{_UNITS})\W?$)"
    rf"|\b((?:{_UNITS}) )({'|'.join(_CARDINALS)})$",
    re.IGNORECASE | re.ASCII,
)


def _cite(rule: str) -> str:
    return rule if rule.startswith("G100") else _CITATIONS.get(rule, f"{rule} of 1971")


def _end_title_at_period(heading: Heading, tables: Tables) -> Reshaped | None:
    """A title runs to its first significant period; what follows only tells equal titles apart."""
    if heading.kind != "title" or ". " not in heading.title[0].text:
        return None
    title, *rest = heading.title
    words = vocabulary(tables)
    starts = [start for word, start in possible_breaks(title.text) if is_full_stop(word, words)]
    if not starts:
        return None
    first, second = split_at(title.text, starts[:1])
    following = [Element(second, "part", "."), *rest]
    following = [e._replace(part="part") if e.part == "subtitle" else e for e in following]
    changed = heading._replace(title=(title._replace(text=trimmed(first)), *following))
    why = worded("title-ends-at-period", "The title ends at its first significant period.")
    return Reshaped(changed, why, "G100.5")


def _in_figures(found: re.Match[str]) -> str:
    if found[1]:
        return " " + ordinal(_ORDINALS.index(found[1].lower()) + 1)
    return f"{found[2]}{_CARDINALS.index(found[3].lower()) + 1}"


def _closing_number(text: str, context: Context) -> str:
    """The third series of a work is numbered, but "Third series" alone is a title in words."""
    whole_title = context.part in ("lead", "title") and len(text.split()) <= 2
    return text if whole_title else _NUMBER_IN_WORDS.sub(_in_figures, text)


_HEADING_STEPS = (
    reshaping.drop_relators,
    reshaping.move_honorific,
    _end_title_at_period,
    reshaping.read_life_dates,
    reshaping.read_periods,
)
_WORD_STEPS = (
    title_article(numerals_file=False),
    name_article(english_in_names=False),
    NONSORT_MARKS,
    INTERPOLATIONS._replace(rule="G100.7"),
    WordStep(
        "G100.15",
        worded(
            "number-in-words", "The number of a part or series files by its value, even in words."
        ),
        re.compile(_UNITS, re.IGNORECASE).search,
        _closing_number,
    ),
    *NUMERALS,
    *LETTERS,
    marks.APOSTROPHES,
    marks.HYPHENS,
    marks.INITIALS,
    marks.PUNCTUATION,
)


def build(name: str, options: Mapping[str, str], tables: Tables) -> Code:
    title = "Library of Congress filing rules, 1980 (sheet G 100)"
    return Code(
        name, title, options, tables, _HEADING_STEPS, _WORD_STEPS, arrange, citations(_cite)
    )
