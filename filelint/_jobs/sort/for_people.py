"""A record's entries as a printed catalog has them: each heading once, and without relators."""

from unicodedata import normalize

from filelint._headings.heading import Entry
from filelint._headings.shown import without_relators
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
