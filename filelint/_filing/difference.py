"""Why two codes put the same two entries in different orders."""

import re
from typing import NamedTuple

from filelint._filing.code import Code
from filelint._filing.decision import decide
from filelint._filing.explanation import Decision, Explanation, Piece
from filelint._headings.heading import Entry


class Difference(NamedTuple):
    side: str  # old or new: the code whose rule accounts for it
    rule: str
    old: Decision
    new: Decision


class _Parting(NamedTuple):
    """Where two entries' keys part under one code."""

    side: str
    decision: Decision
    pieces: list[Piece]  # of the entry that files first, and of the other
    next_piece: Piece | None  # of the first

    @property
    def is_alphabetical(self) -> bool:
        """Whether the decision says no more than that one word comes before another."""
        by_words = all(piece.sort == "words" for piece in self.pieces)
        return by_words and any(p.about or p.rule == self.decision.rule for p in self.pieces)

    @property
    def ends_sooner(self) -> bool:
        return self.pieces[-1].shown.startswith(self.pieces[0].shown + " ")


def difference(pair: tuple[Entry, Entry], old: Code, new: Code) -> Difference:
    """The most particular rule at work in either code; other things equal, the new code's."""
    was, now = _parting("old", pair, old), _parting("new", pair, new)
    sides = (now, was), (was, now)
    for blamed in (_own_rule, _own_step, _own_boundary):
        for parting, other in sides:
            if rule := blamed(parting, other):
                return Difference(parting.side, rule, was.decision, now.decision)
    return Difference("new", now.decision.rule, was.decision, now.decision)


def _parting(side: str, pair: tuple[Entry, Entry], code: Code) -> _Parting:
    explanations: list[Explanation] = [code.explain(entry) for entry in pair]
    decision = decide(*explanations)
    first, second = (each.pieces for each in sorted(explanations, key=lambda each: each.key))
    alike = [a.marks == b.marks for a, b in zip(first, second, strict=False)]
    at = [*alike, False].index(False)
    pieces = [*first[at : at + 1], *second[at : at + 1]]
    return _Parting(side, decision, pieces, next(iter(first[at + 1 :]), None))


def _own_rule(parting: _Parting, _: _Parting) -> str:
    return "" if parting.is_alphabetical else parting.decision.rule


def _own_step(parting: _Parting, other: _Parting) -> str:
    """A step that changes the words as far as those that decide, and has no like in the other."""
    first, second = (_words(piece.shown) for piece in (parting.pieces[0], parting.pieces[-1]))
    reach = [*(a == b for a, b in zip(first, second, strict=False)), False].index(False) + 1
    theirs = [_words(piece.shown)[:reach] for piece in other.pieces]
    theirs += [_words(step.text)[:reach] for piece in other.pieces for _, step in piece.history]
    for piece in parting.pieces:
        for before, step in piece.history:
            if _words(step.text)[:reach] not in (_words(before)[:reach], *theirs):
                return step.rule
    return ""


def _own_boundary(parting: _Parting, other: _Parting) -> str:
    """One code ends an element where the other reads on."""
    if parting.ends_sooner and not other.ends_sooner and parting.next_piece:
        return parting.next_piece.rule
    return ""


def _words(text: str) -> list[str]:
    return re.sub(r"[^\w&\s-]", "", text.upper()).split()
