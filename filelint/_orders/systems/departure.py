"""What a system does to two entries that makes its order differ from another's."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._orders.systems.decision import contrast
from filelint._orders.systems.index import ORDER, Index, Indexed
from filelint._orders.systems.misfiling import Misfiling, misfiling

_QUIRKS = {
    "numerals": "{} compares numbers digit by digit, not by their value.",
    "punctuation": "In {}, punctuation and stray spaces file.",
    "capitals": "In {}, capitals and small letters file apart.",
    "accents": "In {}, accents count.",
    "special letters": "{} does not reduce every letter to A to Z.",
}
_TOPICS = {"subfields": "the subfields that count", "count": "the nonfiling count"}


class Departure(NamedTuple):
    weight: int  # of two systems' departures, the weightier accounts for the difference
    step: str
    topic: str  # a few words, alike for all pairs with this cause
    why: str  # whole sentences


def departure(pair: Sequence[Indexed], index: Index, others: Sequence[str]) -> Departure | None:
    """`others`: what the two file as in the other order. None if this one is not the cause."""
    texts = [index.text(each) for each in pair]
    keys = [index.order.key(text) for text in texts]
    for indexed in pair:
        found = misfiling(indexed.field, index)
        if found and found.step != ORDER and _is_cured(found, indexed, pair, index, keys):
            return Departure(3, found.step, found.cause, found.problem)
    if not all(texts):
        return Departure(3, "subfields", "no key", f"{index.system} makes no key of one of them.")
    early, late = texts if keys[0] < keys[1] else texts[::-1]
    quirk = contrast(early, late, index).quirk if keys[0] != keys[1] else ""
    quirky = Departure(2, ORDER, quirk, _QUIRKS[quirk].format(index.system)) if quirk else None
    # Read plainly, the same texts may be in the other order: then it is the comparing that differs.
    if quirky and _plain(early) >= _plain(late):
        return quirky
    return next(_straying_steps(pair, index, others), quirky)


def _is_cured(
    found: Misfiling, indexed: Indexed, pair: Sequence[Indexed], index: Index, keys: list[str]
) -> bool:
    """Whether the two would change places or tie, if this did not befall one of them."""
    cured = [
        found.key_without(each, index) if each is indexed else key
        for each, key in zip(pair, keys, strict=True)
    ]
    return cured[0] == cured[1] or (cured[0] < cured[1]) != (keys[0] < keys[1])


def _straying_steps(
    pair: Sequence[Indexed], index: Index, others: Sequence[str]
) -> Iterator[Departure]:
    """The steps after which the words that decide agree less with the other order's."""
    reach = _shared(*(" ".join(_plain(index.text(each))) for each in pair)) + 1
    for indexed, other in zip(pair, others, strict=True):
        model = " ".join(_plain(other))
        for before, step in index.history(indexed):
            was, now = (_shared(" ".join(_plain(text)), model) for text in (before, step.text))
            if now < was and now <= reach:
                yield Departure(1, step.rule, _TOPICS.get(step.rule, step.rule), step.why)


def _plain(text: str) -> list[str]:
    """The words as a reader would order them."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    words = re.split(r"[\W_]+", re.sub("[\u02b9-\u036f\ufe20-\ufe23'’]", "", letters))
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(9), word) for word in words if word]


def _shared(one: str, other: str) -> int:
    return [*(a == b for a, b in zip(one, other, strict=False)), False].index(False)
