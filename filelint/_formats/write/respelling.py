"""Changing a field's text, while each layer keeps the stored form of whatever did not change."""

from collections.abc import Sequence
from unicodedata import combining

from filelint._formats.spelling import SpellingLayer
from filelint._record import DELIMITER
from filelint._text.offsets import shared_length

_LONGEST_COMPARED = 1000  # comparing takes time in the square of the length


def respell(stored: str, wanted: str, layers: Sequence[SpellingLayer]) -> str:
    """`stored`, changed as little as will make it read as `wanted`."""
    if not layers:
        return wanted
    cells = layers[0].cells(stored)
    meaning = "".join([means for _, means in cells])
    wanted = respell(meaning, wanted, layers[1:])
    moved = _unchanged(meaning, wanted)
    result, at, done = "", 0, 0
    for spelled, means in cells:
        start, end = moved.get(at, -1), moved.get(at + len(means) - 1, -1) + 1
        at += len(means)
        # MARC-8 stores a mark before its letter, so a letter that gains one is spelled afresh.
        gains_mark = end < len(wanted) and combining(wanted[end]) and moved.get(at) != end
        # Some formats put a space after a code, so a letter that becomes one is spelled afresh too.
        becomes_code = start > done and wanted[start - 1] == DELIMITER
        if not means:
            result += spelled
        elif start >= 0 and wanted[start:end] == means and not (gains_mark or becomes_code):
            result += (
                layers[0].spell(wanted[done:start], result) if start > done else ""
            ) + spelled
            done = end
    return result + (layers[0].spell(wanted[done:], result) if wanted[done:] else "")


def _unchanged(old: str, new: str) -> dict[int, int]:
    """For each character of `old` that stays, its place in `new`."""
    from difflib import SequenceMatcher

    lead = shared_length(old, new)
    tail = shared_length(old[lead:][::-1], new[lead:][::-1])
    runs = [(0, 0, lead), (len(old) - tail, len(new) - tail, tail)]
    was, becomes = old[lead : len(old) - tail], new[lead : len(new) - tail]
    if was and len(was) + len(becomes) <= _LONGEST_COMPARED:
        matches = SequenceMatcher(None, was, becomes, autojunk=False).get_matching_blocks()
        runs += [(lead + a, lead + b, size) for a, b, size in matches]
    return {a + step: b + step for a, b, size in runs for step in range(size)}
