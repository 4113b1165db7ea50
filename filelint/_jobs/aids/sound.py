"""The catalog less its faults: a card goes before the public, and must not quote one."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar
from zlib import crc32

from filelint._headings.heading import Heading
from filelint._headings.shown import shown_text, without_relators
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._orders.reasons.scripts import rough_script
from filelint._store.database import Store
from filelint._store.entries import Read
from filelint._store.listing import StoredHeading
from filelint._store.stored_catalog import read_stored
from filelint._tables import Tables

R = TypeVar("R")

# Coding and placeholders, which no rule need object to, but which mean nothing to a reader.
_NOT_FOR_READERS = re.compile(r"[<>{}|\\_@‡\ufffd]|\$[a-z]|^\W*$|^(\d|[a-z] )[A-Z][a-z]{2}")


def digest(heading: str) -> int:
    """Stands for a faulty heading. If a sound one has the same, it is merely not quoted."""
    return crc32(plain_heading(heading).encode(errors="surrogatepass"))


def is_fault(finding: Finding) -> bool:
    return bool(finding.field) and (finding.severity != "note" or finding.fix is not None)


class SoundCatalog:
    """A stored catalog without relators, and without the headings at fault."""

    def __init__(
        self, store: Store, faulty: frozenset[int], jobs: int | None, tables: Tables
    ) -> None:
        self.store, self._faulty, self._jobs, self._tables = store, faulty, jobs, tables

    def read(self, work: Callable[[Iterable[Read]], R], tables: Tables) -> Iterator[R]:
        on_sound = partial(_on_sound, self._faulty, tables, work)
        return read_stored(self.store, on_sound, tables, self._jobs)

    def is_landmark(self, heading: StoredHeading) -> bool:
        """Can a card be placed by it? Some scripts have only a rough place among the others."""
        is_rough = rough_script(heading.text, self._tables)
        return _is_sound(heading.text, self._faulty) and not is_rough


def _is_sound(text: str, faulty: frozenset[int]) -> bool:
    return digest(text) not in faulty and not _NOT_FOR_READERS.search(text)


def _on_sound(
    faulty: frozenset[int],
    tables: Tables,
    work: Callable[[Iterable[Read]], R],
    reads: Iterable[Read],
) -> R:
    def is_sound(heading: Heading) -> bool:
        return bool(heading.elements) and _is_sound(shown_text(heading, tables), faulty)

    def sound() -> Iterator[Read]:
        for read in reads:
            kept = [each for each in read.entries if is_sound(each.heading)]
            if entries := [each._replace(heading=without_relators(each.heading)) for each in kept]:
                yield read._replace(entries=entries)

    return work(sound())
