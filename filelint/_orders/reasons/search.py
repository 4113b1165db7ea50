"""The one search for the step that decides the order of two entries.

A step decides if the two would be in another order without it. To find out, both entries are filed
again with that step left undone.
"""

from collections.abc import Collection, Iterable, Iterator, Sequence

from filelint._orders.explanation import Explanation, Taken, compare_keys
from filelint._orders.order import Order
from filelint._orders.trial import StandIn, Trial, unchanged


class StepSearch:
    """`stand_in` gives the words that file in place of those that an undone step would leave."""

    def __init__(self, one: Explanation, other: Explanation, stand_in: StandIn = unchanged) -> None:
        self.taken = list(dict.fromkeys(one.taken + other.taken))
        self._order: Order = one.made_by
        self._entries, self._stand_in = (one.entry, other.entry), stand_in
        self._actual = compare_keys(one.key, other.key)
        self._tried: dict[frozenset[Taken], bool] = {}

    def deciding_steps(self, suspects: Iterable[Taken] | None = None) -> Iterator[Taken]:
        """Yield each step that decides, among the suspects or else among all that were taken."""
        for steps in by_action(self.taken if suspects is None else suspects):
            if culprit := self.culprit(steps):
                yield culprit

    def culprit(self, steps: Sequence[Taken], also_undone: Collection[Taken] = ()) -> Taken | None:
        """Return the use of one action that the order depends on, or None if it does not."""
        if not self.depends_on([*steps, *also_undone]):
            return None
        return next((taken for taken in steps if self.depends_on([taken])), steps[0])

    def depends_on(self, steps: Iterable[Taken]) -> bool:
        undone = frozenset(steps)
        if undone not in self._tried:
            self._tried[undone] = self._file(Trial(undone, self._stand_in)) != self._actual
        return self._tried[undone]

    def taken_without(self, steps: Iterable[Taken]) -> list[Taken]:
        """Return the steps that are taken if these are left undone."""
        self._file(trial := Trial(frozenset(steps), self._stand_in))
        return list(dict.fromkeys(trial.taken))

    def _file(self, trial: Trial) -> int:
        return compare_keys(*(self._order.trial_key(entry, trial) for entry in self._entries))


def by_action(steps: Iterable[Taken]) -> list[list[Taken]]:
    """Group the steps, so that all the uses of one action are together."""
    groups: dict[object, list[Taken]] = {}
    for taken in steps:
        groups.setdefault(taken.action, []).append(taken)
    return list(groups.values())
