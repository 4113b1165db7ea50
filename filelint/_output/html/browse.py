"""The list of a catalog's headings, as a page to print."""

from collections.abc import Iterable, Sequence

from filelint._jobs.browse.job import BrowsedHeading
from filelint._orders.order import Order
from filelint._output.browse import label_of
from filelint._output.html.page import render


def headings_page(
    headings: Iterable[BrowsedHeading], order: Order, files: Sequence[str], find: str | None
) -> str:
    lines = ((heading, label_of(heading, bool(order.index_name))) for heading in headings)
    return render("browse.html", ["browse.css"], lines=lines, order=order, files=files, find=find)
