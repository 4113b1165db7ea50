"""mistyped-term: a subject has a word that is used nowhere else, one typo from a common word."""

import re
from collections.abc import Iterator, Sequence
from functools import partial

from filelint._lint.catalog_rule import CatalogRule, Usage, Wording
from filelint._lint.evidence import Evidence
from filelint._lint.rule import AccessPoint, Problem
from filelint._lint.spelling.edits import SLIPS, typo_between
from filelint._lint.spelling.word_evidence import CONVINCING, FAR_MORE_COMMON, Doubt, WordEvidence
from filelint._lint.spelling.words import find_word, long_words, with_word
from filelint._lint.splits.grouping import TOPIC, Detail
from filelint._lint.vocabularies.names import consulted_for
from filelint._orders.codes.code import Code
from filelint._text.message import Template

# In another language, a word may rightly be one letter from a common English word.
_IN_ENGLISH = ("", "fast", "lcshac", "lcgft", "sears")
# A rare spelling of a name is often right.
_HOLDS_NAME = re.compile(r"[^,] [A-Z(]| family\b")
_SHORTEST = 7  # letters
# No heading with the common word bears the typo out, so the word alone must say more.
_CONVINCING_ALONE = CONVINCING + 2

_RARE_WORD = Template(
    "rare-word-near-common",
    '"{word}" is used nowhere else in the catalog, but "{meant}" is used {uses:time/times}.',
)
_CORRECT = Template("correct-word", "If it is a typo, correct it.")


def _judge(
    usages: Sequence[Usage], code: Code, evidence: Evidence
) -> Iterator[tuple[Usage, Wording]]:
    for usage in usages:
        detail = Detail(*usage.detail)
        if detail.identifier or detail.source or detail.vocabulary not in _IN_ENGLISH:
            continue
        for word in () if _HOLDS_NAME.search(detail.data) else long_words(detail.data, _SHORTEST):
            near = evidence.common_words_near(word, FAR_MORE_COMMON)
            if not near or evidence.uses_of(word) > usage.count:
                continue
            if meant := _likely(word, near, usage, code, evidence):
                uses = evidence.uses_of(meant[0])
                yield usage, partial(_problem, word, meant[0], uses, len(meant) == 1)


def _likely(word: str, near: list[str], usage: Usage, code: Code, evidence: Evidence) -> list[str]:
    """Return those of the near words that it very likely mistypes, the most common first."""
    names = consulted_for(Detail(*usage.detail).vocabulary, usage.tag, False, evidence.vocabularies)
    words = WordEvidence(evidence, names, code.tables)
    doubts = (Doubt(word, meant, typo_between(word, meant), (), usage.count) for meant in near)
    likely = [
        doubt.meant
        for doubt in doubts
        if doubt.typo in SLIPS and words.is_dwarfed(doubt) and not words.is_real(doubt)
        if word[:-1] != doubt.meant and word != doubt.meant[:-1]  # That may be another ending.
        if words.weight(doubt) >= _CONVINCING_ALONE
    ]
    return sorted(likely, key=evidence.uses_of, reverse=True)


def _problem(word: str, meant: str, uses: int, is_only: bool, point: AccessPoint) -> Problem | None:
    data = point.field.data
    if not (found := find_word(word, data)):
        return None
    diagnosis = _RARE_WORD(word=found[0], meant=meant, uses=uses)
    proposed = point.field._replace(data=with_word(data, word, meant)) if is_only else None
    return Problem("warning", diagnosis, _CORRECT(), found.span(), proposed, about=found[0])


RULE = CatalogRule(
    "mistyped-term",
    lambda _: (),
    _judge,
    applies=lambda _: False,
    once=True,
    rare_forms_of=("split-heading", TOPIC),
    yields_to=("split-heading", "unused-form", "missing-separator", "wrong-subfield"),
)
