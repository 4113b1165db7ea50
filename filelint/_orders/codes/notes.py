"""What `explain` says of a heading that its steps do not show."""

import re
from collections.abc import Iterator

from filelint._headings.heading import Element, Entry, Heading
from filelint._orders.order import Order
from filelint._orders.reasons.explanation import Explanation
from filelint._orders.reasons.scripts import rough_script
from filelint._orders.reasons.wording import shortened

_COLON = re.compile(r"(?<=\S) ?: (?=\S)")


def notes_on(explanation: Explanation, code: Order) -> Iterator[str]:
    heading = explanation.entry.heading
    if heading.kind == "title" and heading.title:
        yield from _on_the_subtitle(heading, code)
        yield from _on_the_slash(heading)
    if script := rough_script(" ".join(e.text for e in explanation.reshaped.elements)):
        yield (
            f"The {script} script is only roughly romanized here, sign by sign, so this is not "
            "where a cataloger's romanized form would file. For that, explain the romanized form."
        )


def other_subtitle(heading: Heading) -> tuple[str, Heading] | None:
    """A typed title with its colon read the other way, after a clause that says so."""
    if not (heading.is_typed and heading.kind == "title" and heading.title):
        return None
    if parted := _parted_at_colon(heading):
        return f'"{_subtitle(parted)}" is a subtitle', parted
    if not _subtitle(heading):
        return None
    title, *rest = heading.title
    words = " ".join([title.text, *(e.text for e in rest if e.part == "subtitle")])
    whole = title._replace(text=words), *(e for e in rest if e.part != "subtitle")
    return f'"{_subtitle(heading)}" is part of the title proper', heading._replace(title=whole)


def _on_the_subtitle(heading: Heading, code: Order) -> Iterator[str]:
    """Only under a code that drops a subtitle does it matter where one begins."""
    if heading.is_typed and _drops_subtitle(heading, code):
        yield (
            f'"{_subtitle(heading)}" is taken for a subtitle, from the mark before it, and so '
            "does not file. If it is part of the title proper, paste the MARC field."
        )
    parted = _parted_at_colon(heading)
    if parted is None or not _drops_subtitle(parted, code):
        return
    if heading.is_typed:
        yield (
            f'The colon has no space before it, so "{_subtitle(parted)}" is not taken for a '
            'subtitle, and files. If it is one, type " : " and it will be dropped.'
        )
    else:
        yield f'"{_subtitle(parted)}" files, since it is in $a. A subtitle in $b would not.'


def _subtitle(heading: Heading) -> str:
    return shortened(next((e.text for e in heading.title if e.part == "subtitle"), ""))


def _parted_at_colon(heading: Heading) -> Heading | None:
    title, *rest = heading.title
    if not (colon := _COLON.search(title.text)):
        return None
    short, subtitle = title.text[: colon.start()], title.text[colon.end() :]
    parted = title._replace(text=short), Element(subtitle, "subtitle", ":"), *rest
    return heading._replace(title=parted)


def _drops_subtitle(heading: Heading, code: Order) -> bool:
    short = tuple(element for element in heading.title if element.part != "subtitle")
    one, other = (code.entry_key(Entry(each)) for each in (heading, heading._replace(title=short)))
    return short != heading.title and one == other


def _on_the_slash(heading: Heading) -> Iterator[str]:
    _, slash, rest = heading.text.partition(" / ")
    if heading.is_typed and slash and not any(slash in e.text for e in heading.title):
        yield f'"{shortened(rest)}" is taken for a statement of responsibility, and does not file.'
