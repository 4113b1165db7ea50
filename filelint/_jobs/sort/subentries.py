"""An index's subentries, which stay under their headings and are in order among themselves."""

from filelint._headings.heading import SUBENTRY_MARK, Entry
from filelint._jobs.sort.indexes import Keyed, keyed_in
from filelint._orders.order import Order
from filelint._record import Record, Row
from filelint._store.entries import Read, entries_in
from filelint._tables import Tables

_BENEATH = " "  # lower than any character of a code's key


def heading_above(item: Record | Row) -> int:
    """The position of the line of which this is a subentry, or 0."""
    return item.outline[-2][1] if isinstance(item, Row) and item.outline[1:] else 0


def as_subentry(entry: Entry) -> Entry:
    """Return the entry marked as a subentry, for a code that skips a subentry's opening words."""
    heading = entry.heading
    elements = [*(heading.name or heading.title)]
    elements[:1] = [first._replace(mark=SUBENTRY_MARK) for first in elements[:1]]
    if heading.name:
        return entry._replace(heading=heading._replace(name=tuple(elements)))
    return entry._replace(heading=heading._replace(title=tuple(elements)))


def line_entries(item: Record | Row, tables: Tables, file: str) -> list[Entry]:
    """Return the entries of a record or line, marked as subentries if the line is one."""
    entries = entries_in(item, tables, file)
    return list(map(as_subentry, entries)) if heading_above(item) else entries


def under_its_headings(keyed: Keyed, order: Order, indented: bool) -> Keyed:
    """A line of an index, with the keys of the lines above it before its own."""
    file, row, entries = keyed.read
    if not (isinstance(row, Row) and row.outline and keyed.keys):
        return keyed
    lines = [
        Row(heading, outline=row.outline[: depth + 1])
        for depth, (heading, _) in enumerate(row.outline[:-1])
    ]
    levels = [keyed_in(order, Read(file, r, line_entries(r, order.tables, file))) for r in lines]
    if heading_above(row):
        keyed = keyed_in(order, Read(file, row, list(map(as_subentry, entries))))
    levels.append(keyed)
    key = _BENEATH.join("".join(level.keys[:1]) for level in levels)
    # Without their positions, the subentries of two headings that tie would be run together.
    place = "".join(
        f"{''.join(level.sort_keys[:1])}\0{position:012}"
        for level, (_, position) in zip(levels, row.outline, strict=True)
    )
    entry = entries[0]
    if indented:
        entry = entry._replace(heading=entry.heading._replace(text=row.indent + entry.heading.text))
    return Keyed(Read(file, row, [entry]), [key], [place])
