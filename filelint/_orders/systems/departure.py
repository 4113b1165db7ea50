"""What a system does to two entries that makes its order differ from another's."""

from collections.abc import Iterator, Sequence

from filelint._orders.explanation import Departure, Explanation, Taken
from filelint._orders.reasons.decision import as_read
from filelint._orders.reasons.search import StepSearch
from filelint._orders.reasons.wording import worded
from filelint._orders.systems.index import ORDER, Indexed, SystemIndex
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.parting import contrast
from filelint._orders.trial import as_printed
from filelint._text.message import Message, Template
from filelint._text.offsets import shared_length

_QUIRKS = {
    "numerals": Template("quirk-numerals", "{system} sorts numbers digit by digit, not by value."),
    "punctuation": Template("quirk-punctuation", "{system} sorts on punctuation and extra spaces."),
    "capitals": Template("quirk-capitals", "{system} sorts capitals and lowercase separately."),
    "accents": Template("quirk-accents", "{system} sorts on accents."),
    "special letters": Template("quirk-letters", "{system} does not reduce all letters to A to Z."),
}
# What `compare` calls each step, quirk or misfiling, where its own name would not be clear.
_TOPICS = {
    "subfields": "choice of subfields",
    "count": "the nonfiling indicator",
    "count not used": "nonfiling indicator not used",
    "accent counted": "an accent in the article",
    "opening sign": "opening punctuation",
    "small letter": "a lowercase first letter",
    "no key": "nothing to sort on",
    "numerals": "numbers",
}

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
                return _departure(_MISFILED, found.step, found.cause, found.problem)
    early, late = sorted(pair, key=lambda explanation: explanation.key)
    if not (early.files_as and late.files_as):
        why = worded(
            "no-key-for-one",
            "{system} finds nothing to sort on in one of them.",
            system=index.system,
        )
        return _departure(_MISFILED, "subfields", "no key", why)
    quirky = None
    if early.key != late.key and (
        quirk := contrast(early.files_as, late.files_as, index.order).quirk
    ):
        quirky = _departure(_COMPARED_ODDLY, ORDER, quirk, _QUIRKS[quirk](system=index.system))
        # If a reader would put the same texts the other way round, only the comparing differs.
        if as_read(early.files_as) >= as_read(late.files_as):
            return quirky
    # The rest of the record may by chance restore the order, so the headings are also tried alone.
    alone = (each.made_by.explain(each.entry.without_work()) for each in pair)
    for one, other in (pair, alone):
        suspects = _straying_steps((one, other), elsewhere)
        for taken in StepSearch(one, other, as_printed).deciding_steps(suspects):
            name = taken.step.rule
            why = worded(
                "system-step", "In {system}: {why}", system=index.system, why=taken.step.why
            )
            return _departure(_CHANGED_BY_STEP, name, name, why)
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
    return shared_length(as_read(one), as_read(other))


def _departure(weight: int, step: str, topic: str, why: Message) -> Departure:
    return Departure(weight, step, _TOPICS.get(topic, topic), why, weight == _MISFILED)
