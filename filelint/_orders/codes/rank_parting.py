"""Why two entries with the same words are in different groups.

Each function is given what is left of a key, from the first piece that differs.
"""

import re
from collections.abc import Sequence

from filelint._orders.explanation import KeyPiece, Parting, Rank
from filelint._orders.reasons.wording import KIND_NAMES, shortened, worded
from filelint._text.message import Message, Template

# The weights of the ranks that tell what a heading names begin here, and end below the references.
KIND_WEIGHT, _REFERENCE_WEIGHT = 7, 9

_ENDS_THERE = Template("no-group", "One heading ends there, so it comes before {late}.")
_UNDIVIDED = Template(
    "undivided", "One heading ends there, so it comes before the one with {late}."
)


def by_lack(rest: Sequence[KeyPiece]) -> Parting:
    """The key of the first entry has run out."""
    piece = rest[0]
    source = next((each.about for each in rest if each.about), "").partition(",")[0]
    if piece.about or (source and piece.rank):
        why = worded("no-work", "The entry with no {source} comes first.", source=source)
    elif piece.rank:
        why = _ends_before(rest, piece.shown)
    else:
        text = 'One heading ends there, so it comes before the one that continues with "{words}".'
        why = worded("no-more-words", text, words=piece.shown)
    return Parting(why, piece.rule, "" if piece.rank else piece.shown)


def by_last_rank(rest: Sequence[KeyPiece]) -> Parting:
    """The second entry is in a group that follows every word that could come next."""
    words, group = rest[:2]
    text = '{group} comes after every other heading that begins with "{words}".'
    why = worded("last-group", text, group=_capitalized(group.shown), words=words.shown)
    return Parting(why, group.rule)


def by_rank(first: Sequence[KeyPiece], second: Sequence[KeyPiece], *kinds: str) -> Parting:
    """`kinds` are those of the two headings."""
    early, late = first[0], second[0]
    assert early.rank and late.rank
    name, other = _with_words(first, late.rank), _with_words(second, early.rank)
    is_by_kind = late.rank.weight < KIND_WEIGHT <= early.rank.weight < _REFERENCE_WEIGHT
    if is_by_kind and kinds[0] != kinds[1] and not (early.about or other == late.rank.alias):
        other = KIND_NAMES[kinds[1]]  # Beside a person or a place, only its kind matters.
    why = worded("groups", "{early} comes before {late}.", early=_capitalized(name), late=other)
    is_weightier = (early.rank.weight, len(early.rule)) >= (late.rank.weight, len(late.rule))
    rule = early.rule if is_weightier and late.rule else late.rule
    if early.about and late.about:
        return Parting(why, rule)
    goes_on = any(not piece.rank and not piece.about for piece in first)
    if goes_on and not early.rank.weight and _main_rule(early.rule) == _main_rule(late.rule):
        rule = early.rule  # The later rank's sub-rule only orders the groups that follow.
    # Where one heading has a further element, the rule for that element is cited.
    if early.marks.isdigit() and not late.marks.isdigit() and not early.about:
        rule = late.rule
        if goes_on and early.rank.takes_subdivisions:
            text = "The heading and all its subject subdivisions come before {late}."
            why = worded("subdivisions-first", text, late=other)
    if not (goes_on or early.rank.weight or early.about) and _words_after(second):
        why = _ends_before(second, other)
    return Parting(why, rule)


def _ends_before(rest: Sequence[KeyPiece], name: str) -> Message:
    """`name` is that of the rank with which the rest of the longer heading begins."""
    is_addition = rest[0].rank and rest[0].rank.is_addition
    return (_UNDIVIDED if is_addition else _ENDS_THERE)(late=name)


def _capitalized(name: str) -> str:
    return name[:1].upper() + name[1:]


def _main_rule(rule: str) -> str:
    """Return a rule's number without its lettered sub-rule."""
    return re.split("[a-z]", rule)[0]


def _with_words(rest: Sequence[KeyPiece], beside: Rank) -> str:
    """Return a rank's name, with the words that it brings in: a period subdivision (1900-1999)."""
    rank, words = rest[0].rank, _words_after(rest)
    assert rank
    if beside.rule in rank.alias_beside:
        return rank.alias
    # The years of a date as they file may be unlike those in the heading, and do not decide.
    is_date = any(piece.sort == "date" for piece in rest[1:2])
    return f"{rank.name} ({shortened(words)})" if words and not is_date else rank.name


def _words_after(rest: Sequence[KeyPiece]) -> str:
    opening = rest[0]
    is_subdivided = any(piece.rank and piece.rank.is_addition for piece in rest[1:2])
    following = rest[1 : 3 if opening.rank and opening.rank.has_parts and not is_subdivided else 2]
    return next((p.shown for p in following if not p.rank and p.about == opening.about), "")
