"""mistyped-name: an author's name that is one typo away from the record's own 245 $c."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.spelling.edits import SLIPS, typo_between
from filelint._lint.spelling.word_evidence import WordEvidence
from filelint._lint.spelling.words import find_word, spelled_as, spelled_out, with_word
from filelint._lint.support.authorities import vocabulary_of_heading
from filelint._lint.support.forms import one_form
from filelint._lint.vocabularies.names import consulted_for
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER
from filelint._text.message import Template

_SHORTEST = 5  # letters
_LEAST_USES = 4  # of the title's spelling in the catalog, to show that it is the right one
_VOWELS = frozenset("aeiouy")

_UNLIKE_TITLE = Template(
    "name-unlike-title", 'The name has "{word}", but the title in this record has "{stated}".'
)
_CORRECT_NAME = Template(
    "correct-name", 'Nothing else in the catalog has "{word}". If it is a typo, correct it.'
)
_CHECK_BOTH = Template("check-name-and-title", "Check which spelling is correct.")


class _Detail(NamedTuple):
    word: str  # of the name
    stated: str  # in the statement of responsibility
    vocabulary: str


def _collect(point: AccessPoint) -> list[tuple[str, tuple[str, ...]]]:
    field, title = point.field, point.record.first("245")
    statement = title.first("c") if title else ""
    # A name with a $0 was found in an authority file, whatever the title page says.
    if not statement or field.tag == "880" or f"{DELIMITER}0" in field.data:
        return []
    name = field.first("a")
    # Most names are there letter for letter, or are not there at all.
    is_stated = [word in statement for word in name.replace(",", " ").strip(" .").split()]
    if is_stated.count(False) != 1 or len(is_stated) < 2:
        return []
    own, stated = (
        spelled_out(f"{DELIMITER}a{text}", "", point.code.tables) for text in (name, statement)
    )
    return [
        (word, (word, other, vocabulary_of_heading(point)))
        for word in own
        if len(word) >= _SHORTEST and word not in stated and find_word(word, field.data)
        for other in dict.fromkeys(stated)
        if other not in own and typo_between(word, other) in SLIPS
        if not _is_other_spelling(word, other, name)
    ]


def _is_other_spelling(word: str, stated: str, name: str) -> bool:
    """Two romanizations differ in their vowels and doubled letters, and ü may be written ue."""
    if spelled_as(word, f"{DELIMITER}a{name}").isascii():
        return False
    return set(word) - _VOWELS == set(stated) - _VOWELS and sorted(word) != sorted(stated)


def _judge(
    usages: Sequence[Usage], code: Code, evidence: Evidence
) -> Iterator[tuple[Usage, Wording]]:
    entries = sum(usage.count for usage in usages)
    for usage in usages:
        word, stated, vocabulary = _Detail(*usage.detail)
        names = consulted_for(vocabulary, usage.tag, False, evidence.vocabularies)
        words = WordEvidence(evidence, names, code.tables)
        if not words.uses_elsewhere(word, entries):
            is_sure = words.uses_elsewhere(stated, entries) >= _LEAST_USES
            yield usage, partial(_problem, word, stated, is_sure)


def _problem(word: str, stated: str, is_sure: bool, point: AccessPoint) -> Problem:
    data, title = point.field.data, point.record.first("245")
    found = find_word(word, data)
    assert found and title, "they were found when the heading was collected"
    own, spelling = one_form(found[0]), spelled_as(stated, title.data)
    diagnosis = _UNLIKE_TITLE(word=own, stated=spelling)
    # A romanized title follows a table, and the name may rightly be as its bearer spelled it.
    is_romanized = bool(title.first("6")) and typo_between(word, stated) != "swapped"
    if is_romanized or not is_sure:
        return Problem("note", diagnosis, _CHECK_BOTH(), found.span())
    spelling = spelling.capitalize() if spelling.isupper() else spelling
    proposed = point.field._replace(data=with_word(data, word, spelling))
    return Problem("warning", diagnosis, _CORRECT_NAME(word=own), found.span(), proposed)


RULE = CatalogRule(
    "mistyped-name",
    _collect,
    _judge,
    applies=lambda defined: defined.tag in ("100", "700"),
    reads_record=True,
    least=1,
    once=True,
    suspects=lambda usages, _: [usages],
    yields_to=("split-heading", "unused-form", "garbled-text", "lookalike-character"),
)
