"""What a step did to the words, found by matching the text before it with the text after it."""

from collections.abc import Collection
from difflib import SequenceMatcher
from functools import lru_cache

from filelint._text.offsets import shared_length

Edit = tuple[str, str]  # words before and after, in capitals

_NO_EDIT = ("", "")
_REMEMBERED = 1 << 10
# Matching words takes time as the square of their number, and only a heading's opening decides.
_MOST_MATCHED = 60


def keeping(kept: Collection[Edit], before: str, after: str) -> str:
    """Return `before` with only the kept edits made. It is a StandIn, once `kept` is given."""
    if edits_between(before, after).isdisjoint(kept):
        return before
    return " ".join(
        now if _edit(was, now) in kept else was for was, now in stretches(before, after)
    )


@lru_cache(maxsize=_REMEMBERED)
def edits_between(before: str, after: str) -> frozenset[Edit]:
    edits = {_edit(was, now) for was, now in stretches(before, after) if was != now}
    return frozenset(edits - {_NO_EDIT})


@lru_cache(maxsize=_REMEMBERED)
def stretches(before: str, after: str) -> list[tuple[str, str]]:
    """Return the two texts side by side, word for word wherever they can be matched."""
    was, now = before.split(), after.split()
    start = shared_length(was, now)
    end = shared_length(was[start:][::-1], now[start:][::-1])
    opening, closing = was[:start], was[len(was) - end :]
    was, now = was[start : len(was) - end], now[start : len(now) - end]
    spans = [(0, len(was), 0, len(now))]
    if not set(was).isdisjoint(now):
        matcher = SequenceMatcher(None, was[:_MOST_MATCHED], now[:_MOST_MATCHED])
        spans = [span[1:] for span in matcher.get_opcodes()]
        spans.append((spans[-1][1], len(was), spans[-1][3], len(now)))
    pairs = list(zip(opening, opening, strict=True))
    for first, last, new_first, new_last in spans:
        if last - first == new_last - new_first:
            pairs += zip(was[first:last], now[new_first:new_last], strict=True)
        else:
            pairs.append((" ".join(was[first:last]), " ".join(now[new_first:new_last])))
    return [*pairs, *zip(closing, closing, strict=True)]


@lru_cache(maxsize=8 * _REMEMBERED)
def _edit(was: str, now: str) -> Edit:
    """Trim what the two share at each end, so that dropping l' is the same edit in any word."""
    if was == now:
        return _NO_EDIT
    was, now = was.upper(), now.upper()
    start = shared_length(was, now)
    end = shared_length(was[start:][::-1], now[start:][::-1])
    return was[start : len(was) - end], now[start : len(now) - end]
