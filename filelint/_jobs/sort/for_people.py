"""A record's entries as a printed catalog has them: each heading once, and without relators."""

import re
from unicodedata import normalize

from filelint._headings.heading import Entry, Heading
from filelint._jobs.sort.indexes import Keyed
from filelint._record import Row


def for_people(keyed: Keyed, by_key: bool) -> Keyed:
    """`by_key`: a heading that is given twice is shown twice if it files in two places."""
    if isinstance(keyed.read.item, Row) or not keyed.keys:
        return keyed
    work = keyed.read.entries[0].work
    if work.main:
        work = work._replace(main=without_relators(work.main))
    once: dict[object, tuple[Entry, str, str]] = {}
    for entry, key, place in zip(keyed.read.entries, keyed.keys, keyed.sort_keys, strict=True):
        heading = without_relators(entry.heading)
        role = "main" if heading.role == "added" else heading.role
        same = normalize("NFC", heading.text).rstrip(" .,"), role, key * by_key
        once.setdefault(same, (entry._replace(heading=heading, work=work), key, place))
    entries, keys, places = map(list, zip(*once.values(), strict=True))
    return Keyed(keyed.read._replace(entries=entries), keys, places)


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
