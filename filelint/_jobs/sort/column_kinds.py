"""What each column of a table holds, as far as sorting goes, and which one to suggest."""

import re
from typing import NamedTuple

from filelint._formats.lists import layout, names
from filelint._formats.lists.cells import is_placeholder, letter_of
from filelint._formats.lists.column_names import Meaning, meanings_in
from filelint._formats.whole_table import WholeTable
from filelint._headings.articles.judgment import find_article
from filelint._headings.typed.weights import known_words
from filelint._jobs.sort.cell_values import number_in, whole_date_in
from filelint._tables import SHIPPED

NUMBER_KINDS = {"number": "", "decimal-point": ".", "decimal-comma": ","}
DATE_KINDS = {"date": None, "day-first": True, "month-first": False}
# What --by takes after its colon.
KINDS = (*dict.fromkeys([*layout.KINDS, "text", *NUMBER_KINDS, *DATE_KINDS]),)

_CELLS_SAMPLED = 300
_SHARE_OF_VALUES = 0.6
_SHARE_SHAPED_LIKE_NAMES, _SHARE_WITH_FORENAMES = 0.6, 0.25
_SHARE_WITH_ARTICLES = 0.05
_SURNAME_FIRST = re.compile(r"[^\d,:]{2,40}, ?(?P<forenames>[^\d,:]{1,40})(?:,.*)?")
_INITIAL = re.compile(r"[^\W\d_]\.")
# The likeliest choice comes first.
_USUALLY_SORTED_BY = ("inverted-author", "author", "person", "surname", "heading", "title")


class ColumnChoice(NamedTuple):
    """A column that the user may sort by."""

    letter: str  # to give to `sort_table`
    name: str  # empty if it has no header
    example: str  # its first cell that is not empty
    holds: str  # for people: authors, titles, numbers
    is_suggested: bool


def column_choices(table: WholeTable) -> list[ColumnChoice]:
    """Return every column that has anything in it. Exactly one is suggested."""
    examples = {at: next(filter(None, table.column(at)), "") for at in range(table.width)}
    meanings = {at: meaning_of_column(table, at) for at, example in examples.items() if example}

    def preference(at: int) -> int:
        holds = meanings[at].holds
        if holds in _USUALLY_SORTED_BY:
            return _USUALLY_SORTED_BY.index(holds)
        return len(_USUALLY_SORTED_BY) + (holds in NUMBER_KINDS or holds in DATE_KINDS)

    suggested = min(meanings, key=preference)
    header = table.head.names
    return [
        ColumnChoice(
            letter_of(at),
            header[at] if at < len(header) else "",
            examples[at],
            described(meaning),
            at == suggested,
        )
        for at, meaning in meanings.items()
    ]


def described(meaning: Meaning) -> str:
    if meaning.holds in NUMBER_KINDS:
        return "numbers"
    if meaning.holds in DATE_KINDS:
        return "dates"
    return layout.description_of(meaning.holds) or "text"


def meaning_of_column(table: WholeTable, at: int) -> Meaning:
    """Return what a column holds: a kind of heading, or number, date, text or call-number."""
    if "".join(table.head.names[at : at + 1]).lower() == "heading":  # made for filelint
        return Meaning("heading")
    named = meanings_in(table.head.names).get(at)
    if named and (named.is_heading or named.holds in ("date", "call-number")):
        return named
    # Sampled in alphabetical order, so that the answer does not depend on the order of the rows.
    cells = sorted({cell for cell in table.column(at) if not is_placeholder(cell)})
    sample = cells[:: len(cells) // _CELLS_SAMPLED + 1]
    enough = max(_SHARE_OF_VALUES * len(sample), 1)
    if sum(whole_date_in(cell, day_first=True) is not None for cell in sample) >= enough:
        return Meaning("date")
    if sum(number_in(cell, ".") is not None for cell in sample) >= enough:
        return Meaning("number")
    if named or not sample:  # A publisher may be named after a person, but is not inverted.
        return Meaning("text")
    if _are_names(sample):
        return Meaning("author")
    with_article = sum(map(_begins_with_article, sample))
    return Meaning("title" if with_article >= _SHARE_WITH_ARTICLES * len(sample) else "text")


def _are_names(sample: list[str]) -> bool:
    """Silent Spring is shaped like a name too, so some of the forenames must be known."""
    forenames = list(filter(None, map(_forenames_in, sample)))
    known = sum(map(begins_with_forename, forenames))
    count = len(sample)
    return (
        len(forenames) >= _SHARE_SHAPED_LIKE_NAMES * count
        and known >= _SHARE_WITH_FORENAMES * count
    )


def _forenames_in(cell: str) -> str:
    first_name = names.names_in(names.split_cell(cell[:200], "names")[0].strip(), False)[0]
    found = _SURNAME_FIRST.fullmatch(names.inverted(first_name) or first_name)
    return found["forenames"] if found else ""


def begins_with_forename(name: str) -> bool:
    word = name.partition(" ")[0]
    return bool(_INITIAL.match(word)) or "forename" in known_words(SHIPPED).uses(word)


def _begins_with_article(cell: str) -> bool:
    article = find_article(cell[:200], "", SHIPPED)
    # The A of "A 12" or "A B" is a shelf or a code.
    return bool(article and not article.files and cell[article.length :][1:2].islower())
