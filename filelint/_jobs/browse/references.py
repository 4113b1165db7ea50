"""The see and see-also references that the authority records give a heading."""

from typing import NamedTuple

from filelint._headings.entries import entries_in
from filelint._headings.heading import Entry
from filelint._headings.shown import shown_text
from filelint._store.database import Store
from filelint._store.listing import StoredHeading, uses_in_authorities
from filelint._tables import Tables

_SEE_ALSO = ("see-also", "subject-see-also")


class References(NamedTuple):
    see: tuple[str, ...] = ()  # the headings that are used in place of this one
    see_also: tuple[str, ...] = ()
    see_from: tuple[str, ...] = ()  # the forms that lead to this one
    is_established: bool = False  # An authority record has it as its heading.


def references_of(store: Store, headings: list[StoredHeading], tables: Tables) -> References:
    see: list[Entry] = []
    see_also: list[Entry] = []
    see_from: list[Entry] = []
    is_established = False
    for heading in headings:
        for use in uses_in_authorities(store, heading):
            entries = entries_in(use.record.item(), tables)
            if heading.role == "see":
                see += established_among(entries)
            elif heading.role in _SEE_ALSO:
                see_also += established_among(entries)
            elif entries:  # A deleted record has none.
                is_established = True
                see_also += [entry for entry in entries if entry.heading.role in _SEE_ALSO]
                see_from += [entry for entry in entries if entry.heading.role == "see"]
    texts = (
        tuple(dict.fromkeys(shown_text(entry.heading, tables) for entry in each))
        for each in (see, see_also, see_from)
    )
    return References(next(texts), next(texts), next(texts), is_established)


def established_among(entries: list[Entry]) -> list[Entry]:
    """Return the heading of an authority record, given all its entries."""
    return [entry for entry in entries if entry.tag and entry.tag.startswith("1")]
