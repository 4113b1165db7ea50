"""The entries of a run's files, and what could not be read."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from filelint._errors import FilelintError
from filelint._formats.paths import Batch, Source
from filelint._headings.from_marc import entries_of
from filelint._headings.heading import Entry
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.loose_kinds import settled
from filelint._record import Record, Row
from filelint._store.workers import Progress, map_batches
from filelint._tables import Tables

if TYPE_CHECKING:
    from filelint._store.database import Store

R = TypeVar("R")


class Listed(NamedTuple):
    """An entry as `sort` lists it. The members are those of its machine formats."""

    key: str
    heading: str
    kind: str
    role: str
    work: str  # what it stands over: main entry, title and date; or what it refers to
    file: str
    record: str | None
    position: int
    line: int | None
    tag: str | None


class Read(NamedTuple):
    """One record or row, and its entries."""

    file: str
    item: Record | Row
    entries: list[Entry]

    def rows(self, keys: Iterable[str]) -> list[tuple[Any, ...]]:
        """Each entry as the members of a Listed: a plain tuple is far quicker to make and send."""
        file, record, position = self.file, self.item.id, self.item.position
        main, title, _, date, *_ = self.entries[0].work
        parts = [part.text for part in (main, title) if part] + [date] * bool(date)
        if isinstance(self.item, Record) and self.item.is_authority:
            parts = [entry.heading.text for entry in self.entries if (entry.tag or "")[:1] == "1"]
        work = _run_together(parts)
        return [
            (
                key,
                text := heading.text,
                heading.kind,
                heading.role,
                _run_together([part for part in parts if part != text]) if text in parts else work,
                file,
                record,
                position,
                line,
                tag,
            )
            for key, (heading, _, tag, line, _, _, _) in zip(keys, self.entries, strict=False)
        ]

    def listed(self, entry: Entry, key: str) -> Listed:
        return Listed._make(self._replace(entries=[entry]).rows([key])[0])


def _run_together(parts: list[str]) -> str:
    return ". ".join([part.rstrip(" .,") for part in parts])


class Damage(NamedTuple):
    file: str
    position: int
    line: int | None
    problem: str

    @classmethod
    def in_item(cls, item: Record | Row, file: str) -> "Damage | None":
        """Return the first thing that could not be read in a record or row, if there is any."""
        for fault in item.faults:
            if fault.severity == "error":
                return cls(file, item.position, fault.line or item.line, fault.problem)
        return None


class ReadingTally:
    """What a reading met with."""

    DAMAGE_KEPT = 10

    def __init__(self) -> None:
        self.records = 0  # or rows; of those that have entries
        self.holdings = 0
        self.damaged = 0  # records of which something could not be read
        self.damage: list[Damage] = []  # the first few
        self.left_out: Counter[str] = Counter()  # of a system's index, by the reason
        self.rough_scripts: set[str] = set()  # those that a sort romanized only roughly

    def add(self, other: "ReadingTally") -> None:
        self.records += other.records
        self.holdings += other.holdings
        self.rough_scripts |= other.rough_scripts
        self.damaged += other.damaged
        self.damage += other.damage[: self.DAMAGE_KEPT - len(self.damage)]


class Catalog:
    """The files of a run. Once they have been read, `tally` tells what was left out."""

    def __init__(
        self,
        sources: Sequence[Source],
        jobs: int | None = None,
        progress: Progress | None = None,
        kind: str = "",
        store: "Store | None" = None,
    ) -> None:
        self.sources = sources
        self.store = store  # one that stays open for many jobs, as in the browser page
        self.kind = kind  # of typed headings that have none of their own
        self.jobs, self.progress = jobs, progress
        self.tally = ReadingTally()

    def read(
        self, work: Callable[[Iterable[Read]], R], tables: Tables
    ) -> Iterator[tuple[Source, R]]:
        """What `work` makes of each batch's records, in order. It may run in another process."""
        self.tally = ReadingTally()
        on_batch = partial(_work_on_batch, work, tables, self.kind)
        for source, done in map_batches(on_batch, self.sources, self.jobs, self.progress):
            result, tally = done
            self.tally.add(tally)
            yield source, result


def _work_on_batch(
    work: Callable[[Iterable[Read]], R], tables: Tables, kind: str, file: str, batch: Batch
) -> tuple[R, ReadingTally]:
    return work_on_items(work, tables, kind, file, batch.records())


def work_on_items(
    work: Callable[[Iterable[Read]], R],
    tables: Tables,
    kind: str,
    file: str,
    items: Iterable[Record | Row],
) -> tuple[R, ReadingTally]:
    tally = ReadingTally()

    def reads() -> Iterator[Read]:
        for item in items:
            if item.faults and (damage := Damage.in_item(item, file)):
                tally.damaged += 1
                tally.damage.append(damage)
            if isinstance(item, Row):
                item = settled(
                    item._replace(kind=item.kind.strip() or kind) if kind else item, tables
                )
            if isinstance(item, Record) and item.is_holdings:
                tally.holdings += 1
            elif entries := entries_in(item, tables, file):
                tally.records += not (isinstance(item, Row) and item.is_further)
                yield Read(file, item, entries)

    return work(reads()), tally


def entries_in(item: Record | Row, tables: Tables, file: str) -> list[Entry]:
    if isinstance(item, Record):
        return list(entries_of(item, tables))
    if item.faults and not item.heading.strip():
        return []
    try:
        return [entry_of(settled(item, tables), tables)]
    except FilelintError as error:
        raise FilelintError(f"{file}, line {item.line or item.position}: {error}") from None


def main_entry(entries: Sequence[Entry]) -> Entry:
    """The entry by which a whole record files: its 1XX, or else its title."""
    for opening in ("1", "245"):
        for entry in entries:
            if (entry.tag or "").startswith(opening):
                return entry
    return entries[0]
