"""Why one entry files before another: the steps that decide, and where the keys first differ."""

import re
from collections.abc import Iterator
from itertools import pairwise
from unicodedata import normalize

from filelint._orders.explanation import (
    Explanation,
    Parting,
    Precedence,
    Reason,
    Taken,
    compare_keys,
)
from filelint._orders.reasons.edits import stretches
from filelint._orders.reasons.scripts import rough_script
from filelint._orders.reasons.search import StepSearch
from filelint._orders.reasons.wording import shortened, worded
from filelint._orders.trial import as_printed
from filelint._text.message import Message
from filelint._text.sentences import in_sequence

_ARTICLES = ("nonfiling-indicator", "initial-article")
# The causes of steps that only tidy.
_ONLY_PUNCTUATION = ("periods", "punctuation", "quotation-mark", "hyphenated-numbers")
_WITHIN_A_WORD = ("accents", "apostrophe", "apostrophe-ignored", "hyphen", "compound-name")


def is_tidying(taken: Taken) -> bool:
    """Tell whether a step only deals with accents or punctuation."""
    return taken.step.why.cause in (*_ONLY_PUNCTUATION, *_WITHIN_A_WORD)


def decide(one: Explanation, other: Explanation, *, with_step: bool = True) -> Precedence:
    """`with_step`: also give each step without which the two would not be in this order."""
    order = compare_keys(one.key, other.key)
    first, second = (other, one) if order > 0 else (one, other)
    parting: Parting = one.made_by.parting(first, second)
    rule, reasons = parting.rule, list[Reason]()
    if with_step:
        search = StepSearch(first, second, as_printed)
        suspects = [each for each in search.taken if each.before.lower() != each.after.lower()]
        texts = first.entry.heading.text, second.entry.heading.text
        if order and expected_order(*texts) == -1:
            suspects = [each for each in suspects if not _goes_without_saying(each, parting)]
        deciding = list(search.deciding_steps(suspects))
        if deciding and parting.is_plain:
            # The rule worth citing is the one that made the letters or years what they are.
            # If one heading ends sooner, that is the rule that cut it, not one for its spelling.
            cuts = [taken for taken in deciding if parting.ends_sooner and not taken.element]
            rule = (cuts[:1] or deciding)[-1].step.rule
        reasons += _step_reasons(suspects, deciding, (first, second), parting)
    reasons.append(
        Reason(parting.why, parting.rule, None, parting.context, parting.is_alphabetical)
    )
    if script := _rough_script(first, second):
        text = "filelint romanizes {script} only roughly, so this order is uncertain."
        reasons.append(Reason(worded("rough-order", text, script=script)))
    return Precedence(order, tuple(reasons), rule, parting.is_interfiled)


def _goes_without_saying(taken: Taken, parting: Parting) -> bool:
    """Where the order is the one that a reader expects, most tidying needs no mention."""
    if not is_tidying(taken):
        return False
    deciding, words = plain_words(parting.words), stretches(taken.before, taken.after)
    if taken.step.why.cause in _WITHIN_A_WORD:
        return not any(was != now and plain_words(now) & deciding for was, now in words)
    # A comma just before the deciding word is what a cataloger would ask about.
    return not any(
        was.endswith(",") and plain_words(following) & deciding
        for (was, _), (_, following) in pairwise(words)
    )


def _step_reasons(
    steps: list[Taken], deciding: list[Taken], pair: tuple[Explanation, ...], parting: Parting
) -> Iterator[Reason]:
    """Yield the deciding steps, and those that made a quoted word which is not in the heading."""
    headings = [each.entry.heading.text for each in pair]
    printed = [plain_words(heading) for heading in headings]
    unseen = plain_words(parting.words) - (printed[0] & printed[1])
    actions = [taken.action for taken in deciding]
    told: list[Taken] = []
    for taken in reversed(steps):  # A step's example may quote a word that an earlier step made.
        made = unseen & (plain_words(taken.after) - plain_words(taken.before))
        is_evident = taken.step.why.cause == "accents" or rough_script(taken.before)
        # If one heading's article is mentioned, the reader will wonder about the other's.
        is_twin = taken.step.why.cause in _ARTICLES and taken.action in actions
        is_twin = is_twin and any(taken.element in each.entry.heading.elements for each in pair)
        if taken in deciding or is_twin or (made and not is_evident):
            told.insert(0, taken)
            for was, _ in _change_at_issue(taken, headings, parting):
                unseen |= plain_words(was) - printed[0] - printed[1]
    by_reason: dict[tuple[Message, str], list[Taken]] = {}
    for taken in told:
        by_reason.setdefault((taken.step.why, taken.step.rule), []).append(taken)
    for (why, rule), same in by_reason.items():
        changes = [c for taken in same for c in _change_at_issue(taken, headings, parting)]
        assumed = dict.fromkeys(taken.step.assumed for taken in same)
        example = _example(list(dict.fromkeys(changes)))
        yield Reason(in_sequence(why, example, *assumed), rule, same[0])


def _change_at_issue(taken: Taken, headings: list[str], parting: Parting) -> list[tuple[str, str]]:
    """Return the words that a step changed, unless its reason already has them."""
    if not taken.element or taken.step.why.values:
        return []
    changes = [(was, now) for was, now in stretches(taken.before, taken.after) if was != now]
    if not changes:
        return []

    def is_at_issue(was: str, now: str) -> bool:
        """The word is quoted in the reason, or the step makes it the same as in the other."""
        texts = [normalize("NFC", heading).casefold() for heading in headings]
        is_matched = any(now.casefold() in text and was.casefold() not in text for text in texts)
        return bool(plain_words(now) & plain_words(parting.words)) or bool(now and is_matched)

    was, now = next((change for change in changes if is_at_issue(*change)), changes[0])
    if plain_words(was) != plain_words(now):
        was, now = was.rstrip(",;:"), now.rstrip(",;:")
    was = was.replace("\x98", "").replace("\x9c", "")
    return [(shortened(was), shortened(now))] if was and '"' not in was else []


def _example(changes: list[tuple[str, str]]) -> Message | None:
    if not changes:
        return None
    (was, now), (other_was, other_now) = changes[0], changes[-1]
    if not now:
        return worded("dropped-words", 'Here "{was}" is dropped.', was=was)
    if was == other_was or not other_now:
        return worded("changed-words", 'So "{was}" files as "{now}".', was=was, now=now)
    text = 'So "{was}" files as "{now}", and "{other_was}" as "{other_now}".'
    return worded("both-changed", text, was=was, now=now, other_was=other_was, other_now=other_now)


def plain_words(text: str) -> set[str]:
    return set(words_as_read(text))


def words_as_read(text: str) -> list[str]:
    """Return the words as a reader would compare them: without capitals, accents or punctuation."""
    letters = re.sub("[\u02b9-\u036f\ufe20-\ufe23]", "", normalize("NFKD", text.casefold()))
    return re.findall(r"[^\W_]+|&", letters)


def expected_order(one: str, other: str) -> int:
    """Return -1, 0 or 1, for the order in which a reader would put two texts."""
    return compare_keys(as_read(one), as_read(other))


def as_read(text: str) -> str:
    """Return a key for plain A to Z: word by word, with numbers by their value."""
    words = [word for word in words_as_read(re.sub("['’]", "", text)) if word != "&"]
    return re.sub(r"\d+", lambda digits: digits[0].zfill(9), " ".join(words))


def _rough_script(first: Explanation, second: Explanation) -> str:
    """Return the script of the words that decide, if it has no table to romanize it by."""
    pairs = zip(first.pieces, second.pieces, strict=False)
    differing = next((pair for pair in pairs if pair[0].marks != pair[1].marks), ())
    words = " ".join(e.text for piece in differing for e in piece.elements)
    return rough_script(words, first.made_by.tables)
