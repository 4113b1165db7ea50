"""What a filing code and a catalog system have in common: each is an order of entries.

    order = settings.order()
    entries = sorted(order.entries(record), key=order.sort_key)
    decide(order.explain(entries[0]), order.explain(entries[1])).why  # see reasons/decision.py

Sorting, browsing, comparing and explaining take an Order, and do not ask which kind it is.
"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Sequence
from copy import copy
from typing import TypeVar

from filelint._errors import unknown
from filelint._headings.entries import entries_in
from filelint._headings.heading import INDEXES, Entry
from filelint._orders.explanation import Departure, Explanation, Parting
from filelint._orders.trial import Trial
from filelint._record import Field, Record, Row
from filelint._tables import Tables
from filelint._text.message import Message

_Self = TypeVar("_Self", bound="Order")


class Order(ABC):
    """A filing code or a catalog system: the whole of it, or one of its indexes.

    Keys compare as plain text. A code's keys are printable ASCII. A system's keys may hold any
    character, even NUL, and keys from two of its indexes cannot be compared.
    """

    name: str  # as in --code or --system: ala1942, koha
    label: str  # for people: "ala1942 with umlaut=expand", "Koha"
    tables: Tables
    index_name = ""  # the index that was chosen; empty for all of them
    index_names: tuple[str, ...] = INDEXES  # the indexes that it has
    has_dictionary_order = True  # the entries of all its indexes also file in one sequence
    evidence = ""  # a sentence on how far our description of it can be trusted

    def within(self: _Self, index_name: str) -> _Self:
        """Return this order limited to one index. An empty name stands for all of them."""
        if index_name:
            self.require_index(index_name)
        limited = copy(self)
        limited.index_name = index_name
        return limited

    def require_index(self, index_name: str) -> None:
        """Raise FilelintError unless the order has this index."""
        if index_name not in INDEXES:
            raise unknown("index", index_name, INDEXES)

    @property
    def stamp(self) -> str:
        """A text that identifies all that the keys depend on. If it is the same, so are they."""
        from filelint._orders.stamp import stamp_of

        return stamp_of(self.name, (self._choices(), self.tables))

    def entries(self, item: Record | Row, parsed: Sequence[Entry] | None = None) -> list[Entry]:
        """Return the entries that a record or row makes in this order.

        Each has its `heading`, `index_name` and `field_number`. Pass `parsed` if you already have
        the result of `entries_in`.
        """
        return self._entries(item, entries_in(item, self.tables) if parsed is None else parsed)

    def left_out(self, item: Record | Row, entries: Sequence[Entry]) -> list[Message]:
        """Return a reason for each entry that one would expect among `entries`, but is missing."""
        return []

    def scope(self) -> Message | None:
        """Return which fields the chosen index is limited to, if it is."""
        return None

    def adopt(self, entry: Entry, item: Record | Row) -> Entry:
        """Return a heading that someone asks about as an entry of this order.

        A system needs the MARC coding, which it supplies for typed text. The result may still have
        no place in the order: see `why_absent`.
        """
        return entry

    def why_absent(self, entry: Entry) -> Message | None:
        """Return the reason why an adopted entry has no key, or None if it has one."""
        return None

    @abstractmethod
    def entry_key(self, entry: Entry) -> str:
        """Return the key that `key` and `sort` print."""

    def place_key(self, entry: Entry, key: str | None = None) -> str:
        """Return the key in a form that sorts. Pass `key` if you have it from `entry_key`."""
        return self.entry_key(entry) if key is None else key

    def sort_key(self, entry: Entry, key: str | None = None) -> str:
        """Return the entry's full key: its `place_key`, with whatever breaks its ties."""
        return self.place_key(entry, key)

    def heading_key(self, entry: Entry) -> str:
        """Return the key of the entry's heading alone, without the work beneath it."""
        return self.place_key(entry.without_work())

    @abstractmethod
    def start_key(self, text: str) -> str:
        """Return the key at which the headings that begin with this typed text start."""

    @abstractmethod
    def explain(self, entry: Entry) -> Explanation:
        """Return the entry's key, with the steps that made it."""

    @abstractmethod
    def trial_key(self, entry: Entry, trial: Trial) -> str:
        """Return the `entry_key`, asking the trial about each step that changes anything."""

    @abstractmethod
    def parting(self, first: Explanation, second: Explanation) -> Parting:
        """Return the place where two keys first differ. The two must be in filing order."""

    @abstractmethod
    def notes(
        self, explanation: Explanation, reported: Collection[str], *, briefly: bool
    ) -> list[Message]:
        """Return what the steps do not show; `briefly`, only what bears on the first word.

        `reported` names the checks that found a fault, which need not be told again.
        """

    def departure(
        self, pair: Sequence[Explanation], elsewhere: Sequence[Explanation]
    ) -> Departure | None:
        """Return the quirk by which this order differs on a pair from the order `elsewhere`."""
        return None

    def workaround(self, entry: Entry) -> Field | None:
        """If this order misfiles a correct field, return one that it would not."""
        return None

    def sequence_label(self, index_name: str) -> str:
        """Return the name of the sequence in which the entries of this index file."""
        return self.label

    @abstractmethod
    def _entries(self, item: Record | Row, parsed: Sequence[Entry]) -> list[Entry]: ...

    @abstractmethod
    def _choices(self) -> object:
        """Return what the keys depend on, besides the order's name and tables."""
