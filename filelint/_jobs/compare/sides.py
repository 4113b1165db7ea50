"""The two sides of a comparison, and the entries that both of them have."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from filelint._errors import FilelintError, unknown
from filelint._headings.heading import INDEXES, Entry
from filelint._jobs.compare.alphabets import AlphabetDifferences
from filelint._orders.codes.code import Code
from filelint._orders.codes.difference import CodeDifferences
from filelint._orders.codes.registry import CODES
from filelint._orders.reasons.difference import Differences
from filelint._orders.systems.registry import SYSTEMS, unpublished
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import entries_in
from filelint._text.message import Template

_NO_ENTRY = Template("no-entry", "{order} makes no entry from their fields.")


def sides_named(
    settings: Settings,
    *,
    code: str | None,
    system: str | None,
    to: str | None,
    options: Iterable[tuple[str, str]],
    index: str | None,
    alphabet: str | None = None,
) -> tuple[Settings, Settings]:
    """Return the settings of the old side and of the new side.

    A system in the settings is the old side only in a move to another system.
    """
    to_system = to if to and (to.lower() in SYSTEMS or unpublished(to)) else None
    if to and not to_system and to not in CODES:
        raise unknown("filing code or system", to, (*CODES, *SYSTEMS))
    if to_system and options:
        raise FilelintError("--to-option is for a filing code. A system has no options.")
    if to_system and alphabet:
        raise FilelintError("--to-alphabet is for a filing code. A system has its own order.")
    new = settings.under(None if to_system else to, options).in_system(to_system or "none", index)
    new = new.in_alphabet(alphabet)
    new.filing_code()  # refuse a wrong option before any work is done
    migrates = to_system and not code and new.system != settings.system
    old = settings.in_system(system or (None if migrates else "none"), index)
    if old.system and old.system == new.system:
        raise FilelintError(f"Both sides are {old.system}. Name another system, or a filing code.")
    return old, new


class Sides:
    def __init__(self, old: Settings, new: Settings) -> None:
        self.old, self.new = old.order(), new.order()
        # If either side has no dictionary order, each index is compared by itself.
        self.is_divided = not (self.old.has_dictionary_order and self.new.has_dictionary_order)
        self.differences = Differences(self.old, self.new)
        if isinstance(self.old, Code) and isinstance(self.new, Code):
            self.differences = CodeDifferences(self.old, self.new)
            if old.alphabet != new.alphabet:
                halfway = old.in_alphabet(new.alphabet).filing_code()
                self.differences = AlphabetDifferences(self.old, halfway, self.new)

    def sequence_of(self, entry: Entry) -> str:
        """Return the index in which the entry is compared; empty for the dictionary order."""
        return entry.index_name if self.is_divided else ""

    def entries(self, item: Record | Row, file: str) -> list[Entry]:
        return self.shared(item, entries_in(item, self.old.tables, file), Counter())

    def shared(
        self, item: Record | Row, parsed: Sequence[Entry], left_out: Counter[str]
    ) -> list[Entry]:
        """Return the entries that both sides have. Count the others by the reason."""
        if not self.is_divided:
            return self.old.entries(item, parsed)
        sides = [
            (order, {_identity(entry): entry for entry in order.entries(item, parsed)})
            for order in (self.old, self.new)
        ]
        wanted = [self.old.index_name] if self.old.index_name else INDEXES
        every = {_identity(entry): entry for entry in parsed if entry.index_name in wanted}
        for _, own in sides:
            # A system's form of an entry also serves a code.
            every |= {identity: entry for identity, entry in own.items() if entry.record}
        shared = []
        for identity, entry in every.items():
            if lacking := next((order for order, own in sides if identity not in own), None):
                why = lacking.why_absent(lacking.adopt(entry, item))
                left_out[str(why or _NO_ENTRY(order=lacking.label))] += 1
            else:
                shared.append(entry)
        return shared


def _identity(entry: Entry) -> tuple[str, int]:
    return entry.index_name, entry.field_number


sides_of = lru_cache(maxsize=1)(Sides)
