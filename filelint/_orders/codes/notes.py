"""What `explain` says of a heading that its steps do not show."""

import re
from collections.abc import Iterator

from filelint._headings.heading import Element, Entry, Guess, Heading
from filelint._orders.explanation import Explanation
from filelint._orders.order import Order
from filelint._orders.reasons.scripts import rough_script
from filelint._orders.reasons.wording import shortened, worded
from filelint._text.message import Message

_SUBTITLE, _TITLE_PROPER = "a subtitle", "part of the title proper"
_COLON = re.compile(r"(?<=\S) ?: (?=\S)")


def notes_on(explanation: Explanation, code: Order) -> Iterator[Message]:
    heading = explanation.entry.heading
    if heading.kind == "title" and heading.title:
        yield from _on_the_colon(heading, code)
        yield from _on_the_slash(heading)
    filed = (e.text for piece in explanation.pieces if not piece.about for e in piece.elements)
    if script := rough_script(" ".join(filed), code.tables):
        yield worded(
            "rough-script",
            "filelint romanizes {script} only roughly. To see where a cataloger's romanized "
            "form would file, explain that form.",
            script=script,
        )


def other_subtitle(heading: Heading) -> tuple[Guess, Heading] | None:
    """Return a typed title with its colon read the other way, after the guess that it reverses."""
    if not (heading.is_typed and heading.kind == "title" and heading.title):
        return None
    if split := _split_at_colon(heading):
        return Guess("element", _TITLE_PROPER, _SUBTITLE, words=_subtitle(split)), split
    if not _subtitle(heading):
        return None
    title, *rest = heading.title
    words = " ".join([title.text, *(e.text for e in rest if e.part == "subtitle")])
    whole = title._replace(text=words), *(e for e in rest if e.part != "subtitle")
    guess = Guess("element", _SUBTITLE, _TITLE_PROPER, words=_subtitle(heading))
    return guess, heading._replace(title=whole)


def _on_the_colon(heading: Heading, code: Order) -> Iterator[Message]:
    """Where a subtitle begins matters only under a code that ignores it."""
    split = _split_at_colon(heading)
    if split is None or not _drops_subtitle(split, code):
        return
    if heading.is_typed:
        yield worded(
            "unspaced-colon",
            '"{words}" files as part of the title. If it is a subtitle, type a space before the'
            " colon.",
            words=_subtitle(split),
        )
    else:
        yield worded(
            "subtitle-in-a",
            '"{words}" files because it is in $a. A subtitle in $b would be ignored.',
            words=_subtitle(split),
        )


def _subtitle(heading: Heading) -> str:
    return shortened(next((e.text for e in heading.title if e.part == "subtitle"), ""))


def _split_at_colon(heading: Heading) -> Heading | None:
    title, *rest = heading.title
    if not (colon := _COLON.search(title.text)):
        return None
    short, subtitle = title.text[: colon.start()], title.text[colon.end() :]
    split = title._replace(text=short), Element(subtitle, "subtitle", ":"), *rest
    return heading._replace(title=split)


def _drops_subtitle(heading: Heading, code: Order) -> bool:
    short = tuple(element for element in heading.title if element.part != "subtitle")
    one, other = (code.entry_key(Entry(each)) for each in (heading, heading._replace(title=short)))
    return short != heading.title and one == other


def _on_the_slash(heading: Heading) -> Iterator[Message]:
    _, slash, rest = heading.text.partition(" / ")
    if heading.is_typed and slash and not any(slash in e.text for e in heading.title):
        yield worded(
            "responsibility",
            '"{words}" is ignored as a statement of responsibility.',
            words=shortened(rest),
        )
