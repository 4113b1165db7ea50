"""Which of two forms of one heading is the right one.

Counts reveal a conflict, but they are the last thing that settles it. In order of weight:

    authority   an authority record or a vocabulary has one form
    title       the records' own titles and statements of responsibility have one form's words
    shape       fuller dates, no obsolete abbreviation, a coding that suits the words
    words       the catalog uses one form's words elsewhere, and hardly uses the other's
    count       one form has at least three times the entries
    link        only one form has a $0
    majority    one form has more entries

With none of these, it is a tie.
"""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from filelint._lint.evidence import MOST_WITNESSES, Evidence
from filelint._lint.spelling.edits import typo_between
from filelint._lint.spelling.word_evidence import Doubt, WordEvidence
from filelint._lint.spelling.words import spelled_out
from filelint._lint.splits.variants import (
    CLEAR_MAJORITY,
    Likeness,
    Variant,
    better_by,
    source_of,
    subfield_code_of,
)
from filelint._lint.support.terms import DASH, Term, key_of
from filelint._lint.vocabularies.uses import NAME, SUBDIVISION, TermUse
from filelint._record import DELIMITER, Record, Row

# disputed: the rarer form is the one in its own record's title.
Ground = Literal[
    "authority", "title", "shape", "words", "count", "disputed", "link", "majority", "tie"
]

_SHORTEST_WITNESS = 3  # letters. A title may have a shorter word by chance.
_LEAST_USES = 3  # elsewhere in the catalog, for a word to vouch for a form


class ChosenForm(NamedTuple):
    worse: Variant  # In a tie, the two are in no particular order.
    better: Variant
    ground: Ground
    word: str = ""  # of the better form, if a word decided
    odd_word: str = ""  # and that of the worse

    def reversed(self) -> "ChosenForm":
        return ChosenForm(self.better, self.worse, self.ground)


class Judge:
    """Weighs the forms of one group."""

    def __init__(self, evidence: Evidence) -> None:
        self._evidence = evidence
        self._terms: dict[Variant, list[Term]] = {}

    def words_for(self, variant: Variant) -> WordEvidence:
        uses = _uses(variant) if self._evidence.vocabularies else ()
        names = {name for tag, use in uses for name in use.consulted(tag, self._evidence)}
        return WordEvidence(self._evidence, sorted(names), variant.code.tables)

    def is_established(self, variant: Variant) -> bool:
        return "established" in map(source_of, variant.all) or any(
            term.is_valid for term in self._terms_of(variant)
        )

    def is_unused(self, variant: Variant) -> bool:
        """Is it a see reference, or cancelled? Then it is for unused-form to report."""
        is_listed = bool(self._terms_of(variant)) and "parent" not in map(source_of, variant.all)
        is_reference = is_listed or "see" in map(source_of, variant.all)
        return is_reference and not self.is_established(variant)

    def _terms_of(self, variant: Variant) -> list[Term]:
        if variant not in self._terms:
            uses = _uses(variant) if self._evidence.vocabularies else ()
            self._terms[variant] = [t for tag, use in uses for t in use.terms(tag, self._evidence)]
        return self._terms[variant]

    def choice(self, likeness: Likeness) -> ChosenForm | None:
        """Return the better form and the ground for it; None if both forms are right."""
        one, other = likeness.one, likeness.other
        if self.is_unused(one) or self.is_unused(other):
            return None

        def choosing(better: Variant | None, ground: Ground) -> ChosenForm | None:
            return ChosenForm(other if better is one else one, better, ground) if better else None

        # A vocabulary may not say how its headings are coded.
        if likeness.kind != "coding" and self.is_established(one) and self.is_established(other):
            return None
        rarer, more_common = sorted((one, other), key=lambda variant: variant.count)
        is_clear = more_common.count >= CLEAR_MAJORITY * rarer.count
        return (
            choosing(better_by(self.is_established, one, other), "authority")
            or self._by_titles(one, other, likeness.kind)
            or choosing(likeness.shapely, "shape")
            or self._by_words(more_common, rarer, is_clear, likeness)
            or self._by_words(rarer, more_common, False, likeness)
            or choosing(more_common if is_clear else None, "count")
            or choosing(better_by(lambda variant: bool(variant.identifiers), one, other), "link")
            or choosing(better_by(lambda variant: variant.count, one, other), "majority")
            or ChosenForm(one, other, "tie")
        )

    def _by_titles(self, one: Variant, other: Variant, kind: str) -> ChosenForm | None:
        """Do the titles of these records have the words of one form, and never of the other?"""
        rarer, more_common = sorted((one, other), key=lambda variant: variant.count)
        words = {
            rarer: _telling_words(rarer, more_common),
            more_common: _telling_words(more_common, rarer),
        }
        if not all(words.values()) or more_common.count > MOST_WITNESSES:
            return None
        titles = {each: self._titles(each) for each in words}

        def witnesses(form: Variant, *among: Variant) -> bool:
            return any(title.issuperset(words[form]) for each in among for title in titles[each])

        better = better_by(lambda form: witnesses(form, one, other), one, other)
        if not better:
            return None
        worse = other if better is one else one
        choice = ChosenForm(worse, better, "title", words[better][0], words[worse][0])
        if witnesses(better, worse):
            return choice
        # That a record agrees with its own title says nothing against another term.
        if kind == "typo":
            return None
        if worse.count > better.count:
            return ChosenForm(better, worse, "disputed", choice.odd_word, choice.word)
        return choice

    def _titles(self, variant: Variant) -> list[set[str]]:
        forms = [form_id for usage in variant.usages for form_id in usage.forms]
        return [_title_words(item, variant) for item in self._evidence.records_with(forms)]

    def _by_words(
        self, worse: Variant, better: Variant, is_against_count: bool, likeness: Likeness
    ) -> ChosenForm | None:
        """Does the catalog use the better form's words elsewhere, and hardly the worse form's?"""
        odd, usual = _telling_words(worse, better), _telling_words(better, worse)
        # A name may rightly have a rare spelling, and two words may rightly be written as one.
        if not (odd and usual and (likeness.is_plain or likeness.kind == "typo")):
            return None
        words = self.words_for(worse)
        odd_word, word = min(odd, key=words.uses), min(usual, key=words.uses)
        doubt = Doubt(odd_word, word, typo_between(odd_word, word), (), worse.count, better.count)
        if doubt.typo == "ending" or words.is_real(doubt):
            return None
        is_used = words.uses_elsewhere(word, better.count) >= _LEAST_USES
        is_more_common = words.uses(word) > words.uses(odd_word)
        # Smyth is mistyped as Smith more often than the other way round.
        must_dwarf = is_against_count and worse.defined.kind == "surname"
        if is_used and (words.is_dwarfed(doubt) if must_dwarf else is_more_common):
            return ChosenForm(worse, better, "words", word, odd_word)
        return None


def _uses(variant: Variant) -> Iterable[tuple[str, TermUse]]:
    """Return the ways in which the form is looked up, each after a tag that it has."""
    uses = set()
    for usage, detail in zip(variant.all, variant.details, strict=True):
        code, typed = subfield_code_of(usage), "typed" if detail.source == "typed" else ""
        key = key_of(variant.text)
        if code == "a":
            uses.add((usage.tag, TermUse(NAME, detail.vocabulary, key, typed)))
        elif code != "t":
            uses.add((usage.tag, TermUse(SUBDIVISION, detail.vocabulary, DASH + key, typed)))
    return uses


def _telling_words(variant: Variant, rival: Variant) -> list[str]:
    """Return the words that the form has and its rival lacks."""
    words = (word for word in variant.words if word.isalpha() and word not in rival.words)
    return [word for word in words if len(word) >= _SHORTEST_WITNESS]


def _title_words(item: Record | Row, variant: Variant) -> set[str]:
    if isinstance(item, Row):
        data = f"{DELIMITER}a{item.title}"
    else:
        data = title.data if (title := item.first("245")) else ""
    return set(spelled_out(data, "", variant.code.tables))
