from hypothesis import given
from hypothesis import strategies as st

from filelint._jobs.sort.rearrangement import Rearrangement


@given(st.integers(0, 12).flatmap(lambda size: st.permutations(range(size))))
def test_the_fewest_move_and_each_passes_one_that_stays(order):
    change = Rearrangement(order)
    moving = list(change.moving())
    staying = [thing for thing in order if thing not in moving]
    longest = []
    for thing in order:
        before = [length for length, t in zip(longest, order, strict=False) if t < thing]
        longest.append(max(before, default=0) + 1)
    assert staying == sorted(staying)
    assert len(staying) == max(longest, default=0)
    for thing in moving:
        passed = change.passed(thing)
        assert passed in staying
        assert (thing < passed) != (order.index(thing) < order.index(passed))
        row = [None, *(each for each in order if each in (thing, *staying)), None]
        assert change.destination(thing) == (row[row.index(thing) - 1], row[row.index(thing) + 1])
