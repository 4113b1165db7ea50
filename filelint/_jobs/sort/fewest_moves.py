"""The fewest lines that must move, when a line may be read in more ways than one."""

from array import array
from collections.abc import Iterable, Sequence

from filelint._jobs.sort.rearrangement import Rearrangement, longest_rising
from filelint._store.spill import Sorter


def fewest_moves(lines: Iterable[Sequence[str]]) -> tuple[Rearrangement, dict[int, int]]:
    """From each line's keys, the likeliest first: the moves, and which other keys were taken.

    A line takes another key only to stay where it is, and only if its first would not let it.
    """
    starts, line_of = array("i"), array("i")  # readings are numbered through the whole list
    in_order: Sorter[tuple[str, int]] = Sorter()
    with in_order:
        for line, keys in enumerate(lines):
            starts.append(len(line_of))
            for key in keys:
                in_order.add((key, len(line_of)))
                line_of.append(line)
        reading_at = array("i", (reading for _, reading in in_order))
    rank_of = array("i", reading_at)
    for rank, reading in enumerate(reading_at):
        rank_of[reading] = rank
    # Offered highest first, no two readings of a line can both be in a rising run.
    offered = array("i")
    for start, end in zip(starts, [*starts[1:], len(line_of)], strict=True):
        offered.extend(sorted(rank_of[start:end], reverse=True))
    staying = longest_rising(offered)
    chosen, taken = array("i", starts), {}
    for at, rank in enumerate(staying):
        line = line_of[reading_at[rank]]
        low = staying[at - 1] if at else -1
        high = staying[at + 1] if at + 1 < len(staying) else len(rank_of)
        reading = next(r for r in range(starts[line], len(rank_of)) if low < rank_of[r] < high)
        staying[at], chosen[line] = rank_of[reading], reading
        if reading != starts[line]:
            taken[line] = reading - starts[line]
    new_order = (line_of[r] for r in reading_at if chosen[line_of[r]] == r)
    return Rearrangement(new_order, array("i", (line_of[reading_at[r]] for r in staying))), taken
