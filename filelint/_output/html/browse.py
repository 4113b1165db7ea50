"""The list of a catalog's headings, as a page to print."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from filelint._jobs.browse.job import BrowsedHeading
from filelint._orders.order import Order
from filelint._output.browse import label_of
from filelint._output.html.lettered_list import EntryPiece, lettered_list_page

_TITLES = {"author": "Authors", "title": "Titles", "subject": "Subjects", "": "Headings"}
_MOST_FILES_NAMED = 3


def headings_page(
    headings: Iterable[BrowsedHeading], order: Order, files: Sequence[str], find: str | None
) -> str:
    title = _TITLES[order.index_name]
    names = [Path(file).name for file in files[:_MOST_FILES_NAMED]]
    if others := len(files) - len(names):
        names.append(f"{others:,} more")
    arranged = f"in the order of {order.label}" if find is None else "the best match first"
    summary = f"From {', '.join(names)}, {arranged}. The number of records is in parentheses."
    entries = ((each.letter, _parts(each, bool(order.index_name))) for each in headings)
    return lettered_list_page(title if find is None else f"{title} like: {find}", summary, entries)


def _parts(heading: BrowsedHeading, is_one_index: bool) -> list[EntryPiece]:
    parts = [EntryPiece(heading.text)]
    if heading.records:
        parts.append(EntryPiece(f"({heading.records:,})", "detail"))
    if label := label_of(heading, is_one_index):
        parts.append(EntryPiece(f"[{label}]", "detail"))
    references = heading.references
    for word, targets in (("see", references.see), ("see also", references.see_also)):
        if targets:
            parts += [EntryPiece(word, "title"), EntryPiece("; ".join(targets))]
    marks = (EntryPiece(f"◄ {mark.severity}: {mark.rule}", "detail") for mark in heading.marks)
    return [*parts, *marks]
