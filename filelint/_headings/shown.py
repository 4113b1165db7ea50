"""A heading's text as a list shows it: without its relators, or a period that only closes it."""

import re
from functools import cache
from unicodedata import normalize

from filelint._headings.heading import PERSONS, Heading
from filelint._headings.punctuation import trimmed
from filelint._tables import Tables


def shown_text(heading: Heading, tables: Tables) -> str:
    text = normalize("NFC", without_relators(heading).text).rstrip(" ,;:/=،")
    # At the end of a personal name, "Ida." is not Idaho.
    last_part = next((e.part for e in reversed(heading.elements) if e.part != "relator"), "")
    is_name = heading.kind in PERSONS and last_part in ("lead", "forenames")
    if not is_name and text.rpartition(" ")[2] in _abbreviations(tables):
        return text
    return trimmed(text) or text


@cache
def _abbreviations(tables: Tables) -> frozenset[str]:
    return frozenset(row[0].rstrip(".") + "." for row in tables.rows("abbreviations"))


def without_relators(heading: Heading) -> Heading:
    relators = [element.text for element in heading.name if element.part == "relator"]
    if not relators:
        return heading
    text = normalize("NFC", heading.text)
    for relator in reversed(relators):
        # The last such words: a body may be named The Author.
        spots = list(re.finditer(rf",? {re.escape(relator)}[.,]*(?= |--|$)", text))
        if spots:
            text = text[: spots[-1].start()] + text[spots[-1].end() :]
    return heading._replace(text=text.rstrip(" ,"))
