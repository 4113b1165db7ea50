"""Where a sheet's rows go, what that does to a range of cells, and what stands in the way."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from filelint._formats import limits
from filelint._text.message import Message

_AREA = re.compile(r"(\$?[A-Za-z]{1,3})?(?:(\$?)([0-9]{1,7}))?")


class Corner(NamedTuple):
    column: str  # as written, perhaps with $; empty in a range of whole rows
    row_mark: str  # $ if the row is absolute
    row: int | None  # None in a range of whole columns


class Area(NamedTuple):
    """A cell or a range: B2, $B$2:C9, B:B, 2:9."""

    corners: tuple[Corner, ...]

    @classmethod
    def parse(cls, text: str) -> "Area | None":
        found = [_AREA.fullmatch(corner) for corner in text.split(":")]
        corners = tuple(
            Corner(each[1] or "", each[2] or "", int(each[3]) if each[3] else None)
            for each in found
            if each and each[0]
        )
        shapes = {(bool(corner.column), corner.row is not None) for corner in corners}
        is_whole = len(corners) == len(found) <= 2 and len(shapes) == 1
        # A word such as Tax is a name, and not a column.
        return cls(corners) if is_whole and (corners[1:] or shapes == {(True, True)}) else None

    @property
    def first_row(self) -> int:
        return min(corner.row or 1 for corner in self.corners)

    @property
    def last_row(self) -> int:
        return max(corner.row or limits.SHEET_ROWS for corner in self.corners)

    @property
    def has_relative_row(self) -> bool:
        return any(corner.row and not corner.row_mark for corner in self.corners)

    def is_within_row(self, row: int | None) -> bool:
        return self.first_row == self.last_row == row

    def in_rows(self, first: int, last: int) -> "Area":
        start, end = self.corners[0]._replace(row=first), self.corners[-1]._replace(row=last)
        return Area((start,) if start == end and start.column else (start, end))

    def __str__(self) -> str:
        return ":".join(f"{each.column}{each.row_mark}{each.row or ''}" for each in self.corners)


class Moves:
    def __init__(self, new_rows: dict[int, int]) -> None:
        """`new_rows` gives the new number for the old one. At least one row must move."""
        self._new_rows = {old: new for old, new in new_rows.items() if old != new}
        self._moving = sorted(self._new_rows)

    def new_row(self, row: int) -> int:
        return self._new_rows.get(row, row)

    def touch(self, first: int, last: int) -> bool:
        """Whether any of these rows moves."""
        at = bisect_left(self._moving, first)
        return at < len(self._moving) and self._moving[at] <= last

    def touch_area(self, area: Area) -> bool:
        return self.touch(area.first_row, area.last_row)

    def break_up(self, area: Area) -> bool:
        """Whether the area holds some of the rows that move, but not all."""
        holds_all = area.first_row <= self._moving[0] and self._moving[-1] <= area.last_row
        return not holds_all and self.touch_area(area)

    def moved(self, area: Area) -> Iterator[Area]:
        """Yield the areas that hold the same cells after the move."""
        if not self.break_up(area):
            yield area
            return
        # Rows beyond the table stay, and a range may run on to the end of the sheet.
        last_moved = min(area.last_row, self._moving[-1])
        runs: list[list[int]] = []
        for row in sorted(map(self.new_row, range(area.first_row, last_moved + 1))):
            if runs and runs[-1][1] == row - 1:
                runs[-1][1] = row
            else:
                runs.append([row, row])
        if last_moved < area.last_row:
            runs.append([last_moved + 1, area.last_row])
        yield from (area.in_rows(first, last) for first, last in runs)


class Obstacles:
    """What sorting would break. The first of each kind is kept, and the rest are counted."""

    def __init__(self) -> None:
        self._first: dict[str, Message] = {}
        self._counts: dict[str, int] = {}

    def add(self, obstacle: Message) -> None:
        self._first.setdefault(obstacle.cause, obstacle)
        self._counts[obstacle.cause] = self._counts.get(obstacle.cause, 0) + 1

    def counted(self) -> list[tuple[Message, int]]:
        return [(first, self._counts[cause]) for cause, first in self._first.items()]
