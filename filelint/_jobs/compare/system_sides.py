"""A comparison with a catalog system on one side or on both. It goes index by index."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from filelint._headings.heading import Entry
from filelint._orders.reasons import decision as by_code
from filelint._orders.reasons.difference import Cause, Difference
from filelint._orders.reasons.explanation import Decision
from filelint._orders.systems.decision import decide
from filelint._orders.systems.departure import Departure, departure
from filelint._orders.systems.index import ORDER, Index, Indexed
from filelint._orders.systems.registry import INDEXES
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._store.entries import Read, entries_in

_NO_HEADINGS = {
    "author": ("245", "a statement of responsibility (245 $c)"),
    "subject": ("653", "an uncontrolled term (653)"),
}


class _Shared(NamedTuple):
    """An entry that both sides have in one index."""

    index_name: str
    entry: Entry
    indexed: Indexed


_Pair = tuple[_Shared, _Shared]


class _Side:
    def __init__(self, name: str, settings: Settings) -> None:
        self.name, self.system, self.code = name, settings.catalog_system(), settings.filing_code()

    def index(self, shared: _Shared) -> Index | None:
        return self.system.indexes[shared.index_name] if self.system else None

    def key(self, shared: _Shared) -> str:
        if self.system:
            return self.system.sort_key(shared.entry).rpartition("\0")[0]
        return self.code.key(shared.entry.heading, shared.entry.work)

    def files_as(self, shared: _Shared) -> str:
        index = self.index(shared)
        return index.text(shared.indexed) if index else self.code.files_as(shared.entry.heading)

    def decision(self, pair: _Pair) -> Decision:
        if self.system and (index := self.index(pair[0])):
            one, other = (self.system.explain(each.entry) for each in pair)
            return decide(one, other, index)
        return by_code.decide(*(self.code.explain(each.entry) for each in pair))

    def departure(self, pair: _Pair, other: "_Side") -> Departure | None:
        index, fields = self.index(pair[0]), [each.indexed for each in pair]
        return departure(fields, index, list(map(other.files_as, pair))) if index else None


class WithSystem:
    """See Sides."""

    def __init__(self, old: Settings, new: Settings) -> None:
        self._old, self._new = _Side("old", old), _Side("new", new)
        self._systems = [side.system for side in (self._old, self._new) if side.system]
        self._tables, self._only = old.tables, old.index_name

    def keyed(self, read: Read, left_out: Counter[str]) -> tuple[Read, list[tuple[str, str, str]]]:
        shared = list(self._shared(read.item, read.entries, left_out))
        keys = [(each.index_name, self._old.key(each), self._new.key(each)) for each in shared]
        return read._replace(entries=[each.entry for each in shared]), keys

    def entries(self, item: Record | Row, file: str) -> list[_Shared]:
        return list(self._shared(item, entries_in(item, self._tables, file), Counter()))

    def heading(self, shared: _Shared) -> tuple[str, str]:
        return shared.entry.heading.text, self._old.files_as(shared)

    def cause(self, pair: _Pair) -> Cause:
        """What a system does to the two; failing that, the rule of the code that it lacks."""
        old, new, name = self._old, self._new, pair[0].index_name
        found = ((side, side.departure(pair, other)) for side, other in ((new, old), (old, new)))
        if departures := [(side, each) for side, each in found if each]:
            side, (_, step, topic, why) = max(departures, key=lambda each: each[1].weight)
            return Cause(side.name, step, why, topic, name)
        side = new if old.system else old
        if side.system:
            return Cause(side.name, ORDER, "", "other differences", name)
        return Cause(side.name, side.decision(pair).rule, "", "", name)

    def between(self, pair: _Pair, cause: Cause | None = None) -> Difference:
        was, now = self._old.decision(pair), self._new.decision(pair)
        return Difference(*(cause or self.cause(pair)), "", was, now)

    def forget(self) -> None:
        """Nothing is remembered from one pair to the next."""

    def _shared(
        self, item: Record | Row, entries: list[Entry], left_out: Counter[str]
    ) -> Iterator[_Shared]:
        if isinstance(item, Record) and item.is_authority:
            left_out["What a system does with an authority record is not known."] += len(entries)
            return
        is_row = isinstance(item, Row)
        for name in [self._only] if self._only else [entries[0].index_name] if is_row else INDEXES:
            own = sum(entry.index_name == name for entry in entries)
            if lacking := next((s for s in self._systems if name not in s.indexes), None):
                left_out.update([f"{lacking.title} has no {name} index."] * own)
                continue
            indexes = [system.indexes[name] for system in self._systems]
            held = [
                s.using(self._tables).within(name).entries(item, entries) for s in self._systems
            ]
            if len(indexes) > 1:
                both = _in_both(indexes, held, left_out)
            else:
                both = _in_the_code_too(item, indexes[0], held[0], own, left_out)
            yield from (_Shared(name, each, Indexed.of(each)) for each in both)


def _in_both(indexes: list[Index], held: list[list[Entry]], left_out: Counter[str]) -> list[Entry]:
    fields = [[each.field for each in found] for found in held]
    for (index, other), (own, others) in ((indexes, fields), (indexes[::-1], fields[::-1])):
        why = f"They are in {index.title}, and not in {other.title}."
        left_out.update(why for field in own if field not in others)
    return [each for each in held[0] if each.field in fields[1]]


def _in_the_code_too(
    item: Record | Row, index: Index, held: list[Entry], own: int, left_out: Counter[str]
) -> list[Entry]:
    """`own`: how many entries the code has in this index."""
    tag, what = _NO_HEADINGS.get(index.name, ("", ""))
    both = [each for each in held if each.tag != tag]
    omitted = (
        list(filter(None, map(index.omits, item.fields)))
        if isinstance(item, Record)
        else [f"Such a heading has no place in {index.title}."] * (not held)
    )
    others = own - len(both) - len(omitted)
    left_out.update(omitted + [f"They make no entry of their own in {index.title}."] * others)
    why = f"They file in {index.title} by {what}, which is no heading under a filing code."
    left_out.update([why] * (len(held) - len(both)))
    return both
