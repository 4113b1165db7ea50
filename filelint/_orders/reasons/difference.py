"""Why two orders put the same two entries in different sequences."""

from typing import NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.explanation import Precedence
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide
from filelint._text.message import Message

Pair = tuple[Entry, Entry]


class MoveCause(NamedTuple):
    side: str  # old or new: the order whose rule or step accounts for it
    rule: str
    why: Message | None = None  # what only that order does, unless its decision says it all
    topic: str = ""  # for a system's step: a few words, the same for all pairs with this cause


class Difference(NamedTuple):
    cause: MoveCause
    old: Precedence
    new: Precedence
    assumed: tuple[Message, ...] = ()  # what was assumed, where the order depends on it


class Differences:
    """Accounts for the pairs that two orders disagree on. For two codes, see CodeDifferences."""

    def __init__(self, old: Order, new: Order) -> None:
        self._orders = {"old": old, "new": new}

    def cause(self, pair: Pair) -> MoveCause:
        """Return the gravest departure. If there is none, cite the rule that only one side has."""
        old, new = ([order.explain(entry) for entry in pair] for order in self._orders.values())
        found = {
            "new": self._orders["new"].departure(new, old),
            "old": self._orders["old"].departure(old, new),
        }
        if departures := [(side, departure) for side, departure in found.items() if departure]:
            side, departure = max(departures, key=lambda each: each[1].weight)
            return MoveCause(side, departure.step, departure.why, departure.topic)
        if self._orders["old"].has_dictionary_order:
            return MoveCause("old", decide(*old).rule)
        if self._orders["new"].has_dictionary_order:
            return MoveCause("new", decide(*new).rule)
        return MoveCause("new", decide(*new, with_step=False).rule, topic="other differences")

    def between(self, pair: Pair, cause: MoveCause | None = None) -> Difference:
        """Return the cause with each order's reason. Pass `cause` if it is already known."""
        old, new = (decide(*map(order.explain, pair)) for order in self._orders.values())
        return Difference(cause or self.cause(pair), old, new)

    def forget(self) -> None:
        """Make later answers independent of what was asked before."""
