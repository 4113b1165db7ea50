"""Writing a heading whose parts either run on in one alphabet or open groups of their own."""

from collections.abc import Iterable

from filelint._headings.heading import Element, Heading
from filelint._orders.codes.key_writer import KeyWriter, Rank


class WordRun:
    """The words of a heading that have been gathered since the last rank."""

    def __init__(self, key: KeyWriter, heading: Heading, elements: Iterable[Element] = ()) -> None:
        self.key, self.heading = key, heading
        self._elements = list(elements)
        self._rule = "1b"

    def add(self, *elements: Element) -> None:
        self._elements += elements

    def group(self, rank: Rank | None) -> None:
        """Open a group; with no rank, the words run on."""
        if rank:
            self.close()
            self.key.rank(rank)
            self._rule = rank.rule

    def last_group(self, rank: Rank) -> None:
        """Open a group that follows every heading in which these words run on."""
        if self._elements:
            self.close()
            self.key.reopen()
        self.group(rank)

    def close(self) -> None:
        if self._elements:
            self.key.words(self.heading, self._elements, self._rule)
            self._elements = []
