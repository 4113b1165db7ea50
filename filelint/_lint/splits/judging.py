"""From the pairs of forms that may be one heading to the forms that are at fault."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from filelint._lint.evidence import Evidence
from filelint._lint.rule import Severity
from filelint._lint.spelling.word_evidence import FAR_MORE_COMMON, WordEvidence
from filelint._lint.splits.choosing import ChosenForm, Judge
from filelint._lint.splits.coding import coding_severity
from filelint._lint.splits.persons import are_one_person, life_in, year_severity
from filelint._lint.splits.typos import are_two_words, typo_severity
from filelint._lint.splits.variants import Likeness, Variant, sorted_into

_BY_COUNT = ("count", "link", "majority")
# A person's surname recurs in the title, and in a subject or an added entry, of the same record.
_MENTIONS_OF_A_NAME = 3  # for each entry


class Split(NamedTuple):
    """One form that is at fault beside another."""

    choice: ChosenForm
    kind: str
    severity: Severity
    is_proposed: bool  # Is the evidence good enough to propose the better form?

    @property
    def worse(self) -> Variant:
        return self.choice.worse

    @property
    def better(self) -> Variant:
        return self.choice.better


def splits_among(likenesses: Iterable[Likeness], evidence: Evidence) -> list[Split]:
    """Return one split for each form that is at fault."""
    judge = Judge(evidence)
    splits = _as_in_baseline([each for pair in likenesses for each in _weighed(pair, judge)])
    # In a tie between a batch and the catalog, it is the batch that brings the split about.
    splits = [
        split
        for split in splits
        if split.choice.ground != "tie" or split.worse.is_in_batch or not split.better.is_in_batch
    ]
    at_fault = {
        split.worse
        for split in splits
        if split.choice.ground != "tie" and (split.severity != "note" or split.kind == "year")
    }
    by_form = sorted_into(splits, lambda split: split.worse)
    return [_best(own, at_fault) for form, own in by_form.items() if form.count]


def _weighed(likeness: Likeness, judge: Judge) -> Iterator[Split]:
    """Yield a split for the worse form; in a tie, for both forms."""
    if likeness.kind == "typo" and are_two_words(likeness, judge.words_for(likeness.one)):
        return  # This spares the fetching of their records.
    choice = judge.choice(likeness)
    if not choice or _may_be_meant(likeness, choice):
        return
    words = judge.words_for(choice.worse)
    choices = [choice, choice.reversed()] if choice.ground == "tie" else [choice]
    severities = [each for one in choices if (each := _severity(likeness, one, words))]
    if severities:
        severity: Severity = "warning" if "warning" in severities else "note"
        is_proposed = _is_proposed(likeness.kind, severity, choice, words)
        yield from (Split(each, likeness.kind, severity, is_proposed) for each in choices)


def _may_be_meant(likeness: Likeness, choice: ChosenForm) -> bool:
    """Another vocabulary, or another language of cataloging, may rightly have another form."""
    worse, better = choice.worse, choice.better
    is_shown_up = worse.is_rare_beside(better) or choice.ground == "words"
    if likeness.kind in ("link", "unlike") or (likeness.is_plain and is_shown_up):
        return False
    if worse.shares_identifier_with(better):
        return False
    if worse.vocabularies.isdisjoint(better.vocabularies):
        return True
    ours, theirs = ({detail.cataloging for detail in each.details} for each in (worse, better))
    is_foreign = "" not in ours | theirs and ours.isdisjoint(theirs)
    return is_foreign and likeness.kind not in ("spacing", "namesakes")


def _severity(likeness: Likeness, choice: ChosenForm, words: WordEvidence) -> Severity | None:
    if likeness.kind == "typo":
        return typo_severity(choice, words)
    if likeness.kind == "year":
        return year_severity(choice.worse, choice.better)
    return coding_severity(choice) if likeness.kind == "coding" else likeness.severity


def _is_proposed(kind: str, severity: Severity, choice: ChosenForm, words: WordEvidence) -> bool:
    worse, better = choice.worse, choice.better
    is_person = worse.defined.kind == "surname"
    if is_person and choice.ground == "shape" and _may_be_established_without(choice):
        return False
    if kind in ("undated", "unqualified"):
        return choice.ground == "authority" or _is_rare_name(choice, words)
    if severity == "note" or choice.ground in ("tie", "disputed"):
        return False
    if kind == "link" and is_person:
        return choice.ground != "majority" and are_one_person(worse, better)
    if kind == "link" and choice.ground != "authority" and _are_unlike(worse, better):
        return False  # The $0 may be what is wrong.
    is_by_indicator = worse.subfield_code == "a" and worse.chief.tag[1:] == better.chief.tag[1:]
    is_convention = kind == "spacing" or (kind == "coding" and is_by_indicator)
    return choice.ground != "majority" or is_convention  # Any majority may settle a convention.


def _may_be_established_without(choice: ChosenForm) -> bool:
    """Many names are established without their dates, and one entry's dates may be another's.

    An open date is different: it is meant to be closed, and the newer records are the fewer.
    """
    worse, better = choice.worse, choice.better
    own, rival = life_in(worse), life_in(better)
    if rival.years <= own.years or (own.born and not own.died):
        return False
    return worse.count > better.count or bool(worse.identifiers and not better.identifiers)


def _are_unlike(one: Variant, other: Variant) -> bool:
    """Has each form several words that the other lacks?"""
    ours, theirs = set(one.words), set(other.words)
    return len(ours - theirs) > 1 and len(theirs - ours) > 1


def _is_rare_name(choice: ChosenForm, words: WordEvidence) -> bool:
    """Has the name a word that nobody else in the catalog has? If not, a namesake is likely."""
    in_full = [word for word in choice.worse.words if len(word) > 1]
    most = _MENTIONS_OF_A_NAME * (choice.worse.count + choice.better.count)
    return len(in_full) > 1 and any(0 < words.uses(word) <= most for word in in_full)


def _as_in_baseline(splits: list[Split]) -> list[Split]:
    """Keep the blame on the form that a baseline lists, so that its twin does not fail a run.

    The files may be only part of the catalog, or the baseline may be from an earlier release.
    """
    accounted_for = {
        split.worse
        for split in splits
        if split.choice.ground != "tie" or (split.better.is_known and split.worse.is_known)
    }
    kept = []
    for split in splits:
        listed, ground = split.better, split.choice.ground
        is_turned = listed.is_known and not split.worse.is_known and listed not in accounted_for
        if not is_turned or ground == "authority":
            kept.append(split)
        elif ground in _BY_COUNT:
            kept.append(split._replace(choice=split.choice.reversed()))
        elif ground != "tie" and all(usage.known >= usage.count for usage in listed.usages):
            # It is the better form, so it is reported only to keep the baseline's entries in use.
            turned = split.choice.reversed()._replace(ground="disputed")
            kept.append(split._replace(choice=turned, is_proposed=False))
    return kept


def _best(splits: list[Split], at_fault: set[Variant]) -> Split:
    """Return the split that says most about one form. Propose a rival only if it stands alone."""

    def demerit(split: Split) -> tuple[object, ...]:
        rival, ground = split.better, split.choice.ground
        standing = (split.severity == "note", rival in at_fault, ground != "authority")
        return (*standing, ground == "tie", -rival.count, rival.text)

    best, *others = sorted(splits, key=demerit)
    rivals = [
        split.better
        for split in others
        if split.severity == best.severity and split.better not in at_fault
        if split.choice.ground != "tie" and split.better.text != best.better.text
    ]
    if best.choice.ground != "authority" and not all(_is_outdone(each, best) for each in rivals):
        # Open dates that two lives would close belong to one of them, but nothing says which.
        severity = "note" if best.kind == "open" else best.severity
        return best._replace(severity=severity, is_proposed=False)
    return best._replace(is_proposed=False) if best.better in at_fault else best


def _is_outdone(rival: Variant, best: Split) -> bool:
    if best.kind in ("typo", "undated"):  # Either may be meant, though one is rather more common.
        return best.better.count >= FAR_MORE_COMMON * rival.count
    return rival.is_rare_beside(best.better)
