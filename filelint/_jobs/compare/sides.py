"""The two sides of a comparison: each is a filing code, or a catalog system."""

from collections import Counter
from collections.abc import Iterable
from functools import lru_cache
from typing import Any, Protocol, TypeVar

from filelint._errors import FilelintError, unknown
from filelint._headings.heading import Entry
from filelint._orders.codes.registry import CODES
from filelint._orders.reasons.difference import Cause, Difference, Differences
from filelint._orders.systems.registry import SYSTEMS, unpublished
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Read, entries_in

E = TypeVar("E")

Keys = tuple[str, str, str]  # the index, if each has an order of its own; the old key; the new


class Sides(Protocol[E]):
    """Which entries both sides have, their keys, and why two of them change places."""

    def keyed(self, read: Read, left_out: Counter[str]) -> tuple[Read, list[Keys]]:
        """The record with only those entries. The rest are counted, by the reason."""

    def entries(self, item: Record | Row, file: str) -> list[E]:
        """Those that `keyed` gave."""

    def heading(self, entry: E) -> tuple[str, str]:
        """Its text, and its old key without the work beneath it."""

    def cause(self, pair: tuple[E, E]) -> Cause: ...

    def between(self, pair: tuple[E, E], cause: Cause | None = None) -> Difference: ...

    def forget(self) -> None: ...


def sides_named(
    settings: Settings,
    *,
    code: str | None,
    system: str | None,
    to: str | None,
    options: Iterable[tuple[str, str]],
    index: str | None,
) -> tuple[Settings, Settings]:
    """The old side and the new. A side with a system is ordered by it, and else by its code.

    A system in the settings is the old side only in a move to another system.
    """
    to_system = to if to and (to.lower() in SYSTEMS or unpublished(to)) else None
    if to and not to_system and to not in CODES:
        raise unknown("filing code or system", to, (*CODES, *SYSTEMS))
    if to_system and options:
        raise FilelintError("--to-option is for a filing code. A system has no options.")
    new = settings.under(None if to_system else to, options).in_system(to_system or "none", index)
    new.filing_code()  # refuse a wrong option before any work is done
    migrates = to_system and not code and new.system != settings.system
    old = settings.in_system(system or (None if migrates else "none"), index)
    if old.system and old.system == new.system:
        raise FilelintError(f"Both sides are {old.system}. Name another system, or a filing code.")
    return old, new


@lru_cache(maxsize=1)
def sides_of(old: Settings, new: Settings) -> Sides[Any]:
    if not (old.system or new.system):
        return _TwoCodes(old, new)
    from filelint._jobs.compare.system_sides import WithSystem

    return WithSystem(old, new)


class _TwoCodes(Differences):
    def __init__(self, old: Settings, new: Settings) -> None:
        codes = old.filing_code(), new.filing_code()
        super().__init__(*codes)
        self._old_key, self._new_key = (code.key for code in codes)
        self._heading_key = lru_cache(maxsize=1)(self._old_key)
        self._tables, self._index = old.tables, old.index_name

    def keyed(self, read: Read, left_out: Counter[str]) -> tuple[Read, list[Keys]]:
        old, new, entries = self._old_key, self._new_key, self._wanted(read.entries)
        keys = [("", old(e.heading, e.work), new(e.heading, e.work)) for e in entries]
        return read._replace(entries=entries), keys

    def entries(self, item: Record | Row, file: str) -> list[Entry]:
        return self._wanted(entries_in(item, self._tables, file))

    def heading(self, entry: Entry) -> tuple[str, str]:
        return entry.heading.text, self._heading_key(entry.heading)

    def _wanted(self, entries: list[Entry]) -> list[Entry]:
        return [e for e in entries if e.index_name == self._index] if self._index else entries
