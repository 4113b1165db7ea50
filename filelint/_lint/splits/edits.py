"""How one word differs from another."""

from collections.abc import Sequence

from filelint._text.offsets import shared_length

_LAST_ALPHABET = "\u058f"  # In Arabic, Hebrew or Chinese, one letter more makes another word.
# Mistakes of the fingers. The others may as well be another word, or another language.
PLAIN_TYPOS = ("swapped", "doubled", "dropped")


def distance(one: str, other: str, most: int) -> int:
    """The letters to add, drop, replace or swap; or `most` + 1, if they are more."""
    if abs(len(one) - len(other)) > most:
        return most + 1
    from rapidfuzz.distance import OSA  # 20 ms, which most small runs are spared

    return OSA.distance(one, other, score_cutoff=most)


def differing(one: Sequence[str], other: Sequence[str]) -> tuple[str, str] | None:
    """The one word in which two headings differ."""
    if len(one) != len(other):
        return None
    pairs = [(a, b) for a, b in zip(one, other, strict=True) if a != b]
    return pairs[0] if len(pairs) == 1 else None


def typo_between(one: str, other: str) -> str:
    """How `one` mistypes `other`: swapped, doubled, dropped, added, replaced, ending, or not."""
    if not (one + other).isalpha() or max(one + other) > _LAST_ALPHABET:
        return ""
    if not (one + other).strip("ivxlcdm") and not {"civil", "vivid"} & {one, other}:
        return ""  # Roman numerals
    if distance(one, other, 1) != 1:
        return ""
    shorter, longer = sorted((one, other), key=len)
    at = shared_length(one, other)
    if len(one) != len(other) and at and longer[at] == longer[at - 1]:
        return "doubled"
    if at == len(longer) - 1:
        return "ending"
    if len(one) != len(other):
        return "dropped" if one == shorter else "added"
    return "replaced" if shorter[at + 1 :] == longer[at + 1 :] else "swapped"
