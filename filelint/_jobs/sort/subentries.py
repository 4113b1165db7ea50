"""An index's subentries, which stay under their headings and are in order among themselves."""

from filelint._jobs.sort.indexes import Keyed, keyed_in
from filelint._orders.order import Order
from filelint._record import Record, Row
from filelint._store.entries import Read, entries_in

_BENEATH = " "  # lower than any character of a code's key


def heading_above(item: Record | Row) -> int:
    """The position of the line of which this is a subentry, or 0."""
    return item.outline[-2][1] if isinstance(item, Row) and item.outline[1:] else 0


def under_its_headings(keyed: Keyed, order: Order, indented: bool) -> Keyed:
    """A line of an index, with the keys of the lines above it before its own."""
    file, row, entries = keyed.read
    if not (isinstance(row, Row) and row.outline and keyed.keys):
        return keyed
    above = (Row(heading) for heading, _ in row.outline[:-1])
    levels = [keyed_in(order, Read(file, r, entries_in(r, order.tables, file))) for r in above]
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
