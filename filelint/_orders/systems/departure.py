"""What a system does to two entries that makes its order differ from another's."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from filelint._orders.reasons.explanation import Departure, Explanation, Taken
from filelint._orders.reasons.search import StepSearch
from filelint._orders.reasons.trial import as_printed
from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.parting import contrast
from filelint._text.offsets import shared_length

_QUIRKS = {
    "numerals": "{} compares numbers digit by digit, not by their value.",
    "punctuation": "In {}, punctuation and stray spaces file.",
    "capitals": "In {}, capitals and small letters file apart.",
    "accents": "In {}, accents count.",
    "special letters": "{} does not reduce every letter to A to Z.",
}
_TOPICS = {"subfields": "the subfields that count", "count": "the nonfiling count"}


# The weights of departures: an entry far from its place, the way texts are compared, one step.
_MISFILED, _COMPARED_ODDLY, _CHANGED_BY_STEP = 3, 2, 1


def departure_of(
    pair: Sequence[Explanation], elsewhere: Sequence[Explanation], index: SystemIndex
) -> Departure | None:
    """Return None if this system is not the reason why the other order differs."""
    for one, other in (pair, pair[::-1]):
        found = misfiling(Indexed.of(one.entry).field, index)
        if found and found.step != ORDER:
            key = found.key_without(Indexed.of(one.entry), index)
            if key == other.key or (key < other.key) != (one.key < other.key):
                return Departure(_MISFILED, found.step, found.cause, found.problem)
    early, late = sorted(pair, key=lambda explanation: explanation.key)
    if not (early.files_as and late.files_as):
        why = f"{index.system} makes no key of one of them."
        return Departure(_MISFILED, "subfields", "no key", why)
    quirky = None
    if early.key != late.key and (quirk := contrast(early.files_as, late.files_as, index).quirk):
        quirky = Departure(_COMPARED_ODDLY, ORDER, quirk, _QUIRKS[quirk].format(index.system))
        # If a reader would put the same texts the other way round, only the comparing differs.
        if _plain(early.files_as) >= _plain(late.files_as):
            return quirky
    # The rest of the record may by chance restore the order, so the headings are also tried alone.
    alone = (each.made_by.explain(each.entry.without_work()) for each in pair)
    for one, other in (pair, alone):
        suspects = _straying_steps((one, other), elsewhere)
        for taken in StepSearch(one, other, as_printed).deciding_steps(suspects):
            name = taken.step.rule
            return Departure(_CHANGED_BY_STEP, name, _TOPICS.get(name, name), taken.step.why)
    return quirky


def _straying_steps(
    pair: Sequence[Explanation], elsewhere: Sequence[Explanation]
) -> Iterator[Taken]:
    """Yield the steps after which the deciding words agree less with those of the other order."""
    deciding = _agreement(pair[0].files_as, pair[1].files_as) + 1
    for own, other in zip(pair, elsewhere, strict=True):
        for taken in own.taken:
            was, now = (_agreement(text, other.files_as) for text in (taken.before, taken.after))
            if now < was and now <= deciding:
                yield taken


def _agreement(one: str, other: str) -> int:
    return shared_length(" ".join(_plain(one)), " ".join(_plain(other)))


def _plain(text: str) -> list[str]:
    """Return the words as a reader would order them."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    words = re.split(r"[\W_]+", re.sub("[\u02b9-\u036f\ufe20-\ufe23'’]", "", letters))
    return [re.sub(r"\d+", lambda digits: digits[0].zfill(9), word) for word in words if word]
