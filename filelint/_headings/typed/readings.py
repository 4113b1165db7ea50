"""The other ways in which a typed heading could fairly be read."""

from typing import NamedTuple

from filelint._headings.heading import Entry, Guess, Heading
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.language import A_WORD, AN_ARTICLE, with_nonfiling
from filelint._headings.typed.subjects import subdivision_guess
from filelint._record import Row
from filelint._tables import Tables


class Rereading(NamedTuple):
    """A typed entry as it would be if one guess had gone the other way."""

    guess: Guess  # its `reading` is what was guessed, and its `other` what this entry takes
    entry: Entry


def other_readings(entry: Entry, tables: Tables) -> list[Rereading]:
    """The plausible readings but the entry's own; of each guess, the likeliest first.

    There are none for a MARC field, and none that contradict what the user gave. A reading may
    file exactly where the entry does.
    """
    doubts = (
        guess._replace(other=other, rivals=())
        for guess in entry.heading.guesses
        for other in filter(None, (guess.other, *guess.rivals))
    )
    return [
        Rereading(guess, entry._replace(heading=reread(entry.heading, guess, tables)))
        for guess in doubts
    ]


def kinds_guessed(heading: Heading) -> list[str]:
    """Return the plausible kinds, the likeliest first; or none if the kind was not guessed."""
    guesses = (guess for guess in heading.guesses if guess.about == "kind")
    return [kind for g in guesses for kind in (g.reading, g.other, *g.rivals) if kind]


def reread(heading: Heading, guess: Guess, tables: Tables) -> Heading:
    """Return the heading as it is if the guess's `other` reading is the right one."""
    if guess.about == "language":
        return heading._replace(language=guess.other, language_given=True)
    if guess.about == "kind":
        language = heading.language if heading.language_given else ""
        is_implied = heading.role in ("main", "added") or heading.kind == "topic"
        role = "" if is_implied or heading.subdivisions else heading.role
        return entry_of(Row(heading.text, None, guess.other, role, language), tables).heading
    if guess.other in (A_WORD, AN_ARTICLE):
        return with_nonfiling(heading, 0 if guess.other == A_WORD else None)
    subdivisions = tuple(
        element._replace(part="topical" if element.part == "geographic" else "geographic")
        if subdivision_guess(element.text, element.part == "geographic") == guess
        else element
        for element in heading.subdivisions
    )
    return heading._replace(subdivisions=subdivisions)
