"""Two typed headings that begin alike are almost always of one kind, so they are read alike."""

import re

from filelint._headings.heading import Guess, Heading
from filelint._headings.typed.readings import kinds_guessed, reread
from filelint._headings.vocabulary import vocabulary
from filelint._jobs.explain.guesses import named
from filelint._jobs.explain.question import Question
from filelint._orders.explanation import compare_keys
from filelint._orders.order import Order
from filelint._orders.reasons.decision import words_as_read
from filelint._orders.reasons.wording import by_its_ends, worded
from filelint._record import Row
from filelint._tables import Tables
from filelint._text.message import Message
from filelint._text.offsets import shared_length

_MANY_WORDS = 3
_END_OF_OPENING = re.compile(r"--|—|, | \(| : |(?<=\w{3})\. ")


def _begin_alike(one: Heading, other: Heading) -> bool:
    """Tell whether two headings have the same words up to their first significant punctuation."""
    return _opening(one) == _opening(other)


def _is_only_opening(heading: Heading) -> bool:
    return _opening(heading) == words_as_read(heading.text)


def _opening(heading: Heading) -> list[str]:
    return words_as_read(_END_OF_OPENING.split(heading.text, maxsplit=1)[0])


def read_alike(pair: list[Question], order: Order) -> tuple[list[Question], Message | None]:
    """Return the two with one kind, if that is plausible for both.

    A key depends on its heading alone, so `sort` cannot do this. If it would put them in another
    order, a message says so.
    """
    one, other = (question.heading for question in pair)
    kind = _common_kind(one, other, order.tables) if _begin_alike(one, other) else ""
    if not kind:
        return pair, None
    alike = [_with_kind(question, kind, order.tables) for question in pair]
    if _sign(alike, order) == _sign(pair, order):
        return alike, None
    changed = other if one.kind == kind else one
    return alike, worded(
        "read-alike",
        "They begin alike, so each is read as {kind}. In a typed list, where each heading is "
        'guessed by itself, "{heading}" would be read as {alone} and the order would differ.',
        kind=named("kind", kind),
        heading=by_its_ends(changed.text.rstrip(".,")),
        alone=named("kind", changed.kind),
    )


def _common_kind(one: Heading, other: Heading, tables: Tables) -> str:
    # The longer heading has more clues, so its guess wins a tie.
    longer, shorter = sorted((one, other), key=lambda heading: -len(heading.text))
    its_kinds, other_kinds = kinds_guessed(longer), kinds_guessed(shorter)
    common = [kind for kind in its_kinds if kind in other_kinds]
    if _is_only_opening(shorter):
        # "Washington" is not the surname of Washington, George, nor "Florence" an artist.
        is_known_place = shorter.kind == "place" and vocabulary(tables).is_place(shorter.text)
        if is_known_place or (longer.kind == "surname" and "," in longer.text):
            return ""
        common = [kind for kind in common if kind == longer.kind] or common
    if one.kind == other.kind or not common:
        return ""
    return min(common, key=lambda kind: its_kinds.index(kind) + other_kinds.index(kind))


def _with_kind(question: Question, kind: str, tables: Tables) -> Question:
    heading = question.heading
    if heading.kind == kind or not isinstance(question.item, Row):
        return question
    other, *rivals = (each for each in kinds_guessed(heading) if each != kind)
    heading = reread(heading, Guess("kind", heading.kind, kind), tables)
    guesses = Guess("kind", kind, other, tuple(rivals)), *heading.guesses
    entry = question.entry._replace(heading=heading._replace(guesses=guesses))
    return question._replace(entry=entry, item=question.item._replace(kind=kind))


def _sign(pair: list[Question], order: Order) -> int:
    return compare_keys(*(order.entry_key(question.entry) for question in pair))


def is_shared_guess(guess: Guess, heading: Heading, other: Heading) -> bool:
    """Tell whether a guess about one heading cannot be wrong unless it is wrong for both."""
    made = {(each.about, each.reading, each.words.lower()) for each in other.guesses}
    if (guess.about, guess.reading, guess.words.lower()) not in made:
        return False
    words, other_words = words_as_read(heading.text), words_as_read(other.text)
    shared = shared_length(words, other_words)
    if guess.about != "kind":
        return shared > 0
    differ_at_end = shared > 0 and shared >= min(len(words), len(other_words), _MANY_WORDS + 1) - 1
    return differ_at_end or _begin_alike(heading, other)
