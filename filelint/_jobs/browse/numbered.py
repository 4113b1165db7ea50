"""The lines of the list by their numbers, for a reader who scrolls to any point of it."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import groupby, islice

from filelint._jobs.browse.job import BrowsedHeading, Browser, same_line
from filelint._store.listing import StoredHeading

_CHECKPOINT_INTERVAL = 200  # lines


class NumberedList:
    """It counts the lines once, so the store must not change while it is in use."""

    def __init__(self, browser: Browser) -> None:
        self._browser = browser
        # Some lines, each with a key that no line before it has.
        self._numbers, self._keys = [0], [""]
        self._length, last_key = 0, ""
        for same in self._stored_from(""):
            is_due = self._length - self._numbers[-1] >= _CHECKPOINT_INTERVAL
            if is_due and same[0].key != last_key:
                self._numbers.append(self._length)
                self._keys.append(same[0].key)
            self._length, last_key = self._length + 1, same[-1].key

    def __len__(self) -> int:
        return self._length

    def lines(self, start: int, count: int) -> list[BrowsedHeading]:
        """Return at most `count` lines. The first line of the list has the number 0."""
        at = bisect_right(self._numbers, start) - 1
        skipped = start - self._numbers[at]
        stored = islice(self._stored_from(self._keys[at]), skipped, skipped + count)
        return list(map(self._browser.line, stored))

    def number_at(self, key: str) -> int:
        """Return the number of the first line at this key or after it, or else of the last."""
        found = (number for number, same in self._numbered_near(key) if same[-1].key >= key)
        return next(found, max(self._length - 1, 0))

    def number_of(self, line: BrowsedHeading) -> int | None:
        """Return the number of a line that a search found, unless this list does not have it."""
        wanted = max(line.stored, key=lambda each: each.records)
        for number, same in self._numbered_near(wanted.key):
            if wanted in same:
                return number
            if same[0].key > wanted.key:
                break
        return None

    def _numbered_near(self, key: str) -> Iterator[tuple[int, list[StoredHeading]]]:
        at = bisect_right(self._keys, key) - 1
        return enumerate(self._stored_from(self._keys[at]), self._numbers[at])

    def _stored_from(self, key: str) -> Iterator[list[StoredHeading]]:
        return (
            list(same) for _, same in groupby(self._browser.listing.starting_at(key), same_line)
        )
