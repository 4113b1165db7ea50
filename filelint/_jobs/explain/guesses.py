"""The guesses about a typed heading, and which of them the answer hangs on."""

from collections.abc import Callable
from typing import NamedTuple

from filelint._headings.heading import Entry, Heading
from filelint._headings.languages import language_name
from filelint._headings.typed.readings import other_readings
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.wording import KIND_NAMES, by_its_ends, cited, series

READ_AS = KIND_NAMES | {
    "forename": "a person entered under forename",
    "surname": "a person entered under surname",
}

# What would be different if the heading were this entry, as a clause; empty if nothing would.
Outcome = Callable[[Entry], str]


class Guessed(NamedTuple):
    """A guess. A kind or a language is in the terms of --kind and --language, which overrule it."""

    about: str  # kind, language or element
    reading: str
    alternatives: tuple[str, ...]  # the other plausible readings, the likeliest first
    deciding: tuple[str, ...]  # those of them that would change the answer
    sentences: tuple[str, ...]  # on those, if there are any


def guesses_about(
    entry: Entry, order: Order, outcome: Outcome, *, quoted: bool = False
) -> tuple[Guessed, ...]:
    """`quoted`: the sentences must say which heading they are about."""
    rivals: dict[tuple[str, str], dict[str, str]] = {
        (guess.about, guess.reading): {} for guess in entry.heading.guesses
    }
    for guess, reread in other_readings(entry, order.tables):
        rivals.setdefault((guess.about, guess.reading), {})[guess.other] = outcome(reread)
    text = by_its_ends(entry.heading.text.rstrip(".,")) if quoted else ""
    return tuple(
        Guessed(
            about,
            reading,
            tuple(outcomes),
            tuple(other for other in outcomes if outcomes[other]),
            _sentences(about, reading, outcomes, text),
        )
        for (about, reading), outcomes in rivals.items()
    )


def elsewhere_than(entry: Entry, order: Order) -> Outcome:
    """With nothing to set the heading against, any other key is another answer."""
    own = order.explain(entry)

    def outcome(reread: Entry) -> str:
        other = order.explain(reread)
        if other.key == own.key:
            return ""
        if other.files_as != own.files_as:
            return f"it would file as {other.files_as}"
        sign, _, rule = decide(other, own, with_step=False)
        way = "earlier" if sign < 0 else "later"
        return f"it would file {way} among the headings that begin alike ({cited(rule)})"

    return outcome


def read_as(heading: Heading) -> str:
    """A government's body or law files under its place, but is no place."""
    if heading.kind == "place" and any(element.part == "body" for element in heading.name):
        return "a body entered under place"
    if heading.kind == "place" and heading.title:
        return "a work entered under place"
    return READ_AS[heading.kind]


def named(about: str, reading: str) -> str:
    if about == "element":
        return reading
    return READ_AS[reading] if about == "kind" else f"in {language_name(reading)}"


def _sentences(about: str, reading: str, outcomes: dict[str, str], text: str) -> tuple[str, ...]:
    readings: dict[str, list[str]] = {}
    for other, outcome in outcomes.items():
        if outcome:
            readings.setdefault(outcome, []).append(other)
    guessed = named(about, reading)
    cases = [(_any_of(about, others), outcome) for outcome, others in readings.items()]
    subject = text and f'"{text}"'
    if about == "element":
        words, _, guessed = guessed.rpartition(" is ")
        subject = '"' + words.strip('"') + '"' + f" in {subject}" * bool(text)
    if subject:
        return tuple(
            f"If {subject} is {others}, and not {guessed} as guessed, {outcome}."
            for others, outcome in cases
        )
    then = " ".join(f"If it is {others}, {outcome}." for others, outcome in cases)
    return (f"That it is {guessed} is a guess. {then}",) if cases else ()


def _any_of(about: str, readings: list[str]) -> str:
    if {"forename", "surname"} <= set(readings):
        others = [named(about, each) for each in readings if each not in ("forename", "surname")]
        return series(["a person", *others], "or")
    return series([named(about, each) for each in readings], "or")
