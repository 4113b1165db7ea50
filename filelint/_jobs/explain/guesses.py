"""The guesses about a typed heading, and which of them the answer depends on."""

from collections.abc import Callable
from typing import NamedTuple

from filelint._headings.heading import Entry, Guess, Heading
from filelint._headings.languages import language_name
from filelint._headings.typed.readings import Rereading, other_readings
from filelint._orders.order import Order
from filelint._orders.reasons.decision import words_as_read
from filelint._orders.reasons.wording import KIND_NAMES, by_its_ends, series, shortened, worded
from filelint._text.message import Message

_READ_AS = KIND_NAMES | {
    "forename": "a person entered under forename",
    "surname": "a person entered under surname",
}

# Gives a clause on what would be different under another reading; None if nothing would.
Outcome = Callable[[Rereading], Message | None]


class Guessed(NamedTuple):
    """A guess. A kind or a language is in the terms of --kind and --language, which overrule it."""

    about: str  # kind, language or element
    reading: str
    alternatives: tuple[str, ...]  # the other plausible readings, the likeliest first
    deciding: tuple[str, ...]  # those of them that would change the answer
    warnings: tuple[Message, ...]  # on those, if there are any
    words: str  # of the element


def guesses_about(
    entry: Entry, order: Order, outcome: Outcome, *, quoted: bool = False
) -> tuple[Guessed, ...]:
    """`quoted`: the warnings must say which heading they are about."""
    outcomes: dict[Guess, dict[str, Message | None]] = {
        _without_rivals(guess): {} for guess in entry.heading.guesses
    }
    for reread in other_readings(entry, order.tables):
        outcomes[_without_rivals(reread.guess)][reread.guess.other] = outcome(reread)
    guessed = []
    for guess, by_reading in outcomes.items():
        readings: dict[Message, list[str]] = {}
        for other, result in by_reading.items():
            if result:
                readings.setdefault(result, []).append(other)
        heading = entry.heading if quoted else None
        warnings = tuple(warning(guess, others, said, heading) for said, others in readings.items())
        deciding = tuple(other for other, result in by_reading.items() if result)
        guessed.append(
            Guessed(guess.about, guess.reading, tuple(by_reading), deciding, warnings, guess.words)
        )
    return tuple(guessed)


def _without_rivals(guess: Guess) -> Guess:
    return guess._replace(other="", rivals=())


def warning(guess: Guess, others: list[str], outcome: Message, heading: Heading | None) -> Message:
    """Say what was guessed, and what would happen under the other readings."""
    words = guess.words or (by_its_ends(heading.text.rstrip(".,")) if heading else "")
    names = [named(guess.about, other) for other in others]
    if {"forename", "surname"} <= set(others):
        names = ["a person", *(_READ_AS[k] for k in others if k not in ("forename", "surname"))]
    return worded(
        "guess",
        "filelint guessed that {subject} is {guessed}. If it is {others}, {outcome}.",
        subject=f'"{words}"' if words else "this",
        guessed=named(guess.about, guess.reading),
        others=series(names, "or"),
        outcome=outcome,
    )


def other_words_than(entry: Entry, order: Order) -> Outcome:
    """With nothing to compare the heading with, a guess matters only if it changes the words."""
    own = words_as_read(order.explain(entry).files_as)

    def outcome(reread: Rereading) -> Message | None:
        words = order.explain(reread.entry).files_as
        clause = worded("would-file-as", 'it would file as "{words}"', words=shortened(words))
        return clause if words_as_read(words) != own else None

    return outcome


def read_as(heading: Heading) -> str:
    """A government's body or law files under its place, but is not a place."""
    if heading.kind == "place" and any(element.part == "body" for element in heading.name):
        return "a body entered under place"
    if heading.kind == "place" and heading.title:
        return "a work entered under place"
    return _READ_AS[heading.kind]


def named(about: str, reading: str) -> str:
    if about == "element":
        return reading
    return _READ_AS[reading] if about == "kind" else f"in {language_name(reading)}"
