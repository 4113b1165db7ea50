"""A heading that someone asks about, and the index in which to look for it."""

from typing import NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.reasons.explanation import Explanation
from filelint._orders.systems.index import Index, Indexed
from filelint._orders.systems.registry import get_system


class Sought(NamedTuple):
    """A heading that someone asks about, and the index in which to look for it."""

    within: Index
    entry: Entry
    indexed: Indexed

    def explain(self) -> Explanation:
        entry = self.entry._replace(field=self.indexed.field, record=self.indexed.record)
        return get_system(self.within.system).explain(entry._replace(listed_in=self.within.name))
