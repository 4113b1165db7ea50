"""A list under letter headings, which prints well and pastes into a word processor."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from markupsafe import Markup

from filelint._output.html.page import RIGHT_TO_LEFT, asset, digest, render_part
from filelint._version import __version__


class EntryPiece(NamedTuple):
    """A piece of users' text in an entry."""

    text: str
    style: str = ""  # lead (bold), title (italic), lead-title (both), detail (small) or none
    before: str = ""  # our own label
    after: str = ""  # our own punctuation

    @property
    def is_right_to_left(self) -> bool:
        return bool(RIGHT_TO_LEFT.search(self.text))


def lettered_list_page(
    title: str,
    summary: str,
    entries: Iterable[tuple[str | None, Sequence[EntryPiece]]],
    *,
    above: Sequence[str] = (),
    below: Sequence[str] = (),
) -> str:
    """`entries` are in order, each after its letter heading, which is None if there are none."""
    groups = [
        (letter, [parts for _, parts in group]) for letter, group in groupby(entries, itemgetter(0))
    ]
    # A word processor copies backgrounds and ignores CSS variables, so page.css is not used.
    css = asset("list.css")
    return render_part(
        "lettered_list.html",
        css=Markup(css),
        policy=f"default-src 'none'; img-src data:; style-src {digest(css)}",
        title=title,
        summary=summary,
        groups=groups,
        above=above,
        below=below,
        version=__version__,
    )
