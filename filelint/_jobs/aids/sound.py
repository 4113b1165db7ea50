"""The catalog less its faults: a card goes before the public, and must not quote one."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import TypeVar
from zlib import crc32

from filelint._formats.paths import Source
from filelint._headings.heading import Heading
from filelint._jobs.sort.for_people import without_relators
from filelint._jobs.stored import plain_heading
from filelint._lint.finding import Finding
from filelint._orders.reasons.scripts import rough_script
from filelint._store.entries import Catalog, Read
from filelint._tables import Tables

R = TypeVar("R")

# Coding and placeholders, which no rule need object to, but which mean nothing to a reader.
_NOT_FOR_READERS = re.compile(r"[<>{}|\\_@‡\ufffd]|\$[a-z]|^\W*$|^(\d|[a-z] )[A-Z][a-z]{2}")


def digest(heading: str) -> int:
    """Stands for a faulty heading. If a sound one has the same, it is merely not quoted."""
    return crc32(plain_heading(heading).encode(errors="surrogatepass"))


def is_fault(finding: Finding) -> bool:
    return bool(finding.field) and (finding.severity != "note" or finding.fix is not None)


class SoundCatalog(Catalog):
    """Reads as its catalog does, but without relators and without the headings at fault.

    With `ordered`, also without those in a script that has only a rough place among the others.
    """

    def __init__(self, catalog: Catalog, faulty: frozenset[int], ordered: bool = False) -> None:
        super().__init__(catalog.sources, catalog.jobs, catalog.progress)
        self._catalog = catalog
        self._is_sound = partial(_is_sound, faulty, ordered)

    def read(
        self, work: Callable[[Iterable[Read]], R], tables: Tables
    ) -> Iterator[tuple[Source, R]]:
        return self._catalog.read(partial(_on_sound, self._is_sound, work), tables)


def _is_sound(faulty: frozenset[int], ordered: bool, heading: Heading) -> bool:
    if not heading.elements or digest(heading.text) in faulty:
        return False
    return not (_NOT_FOR_READERS.search(heading.text) or (ordered and rough_script(heading.text)))


def _on_sound(
    is_sound: Callable[[Heading], bool], work: Callable[[Iterable[Read]], R], reads: Iterable[Read]
) -> R:
    def sound() -> Iterator[Read]:
        for read in reads:
            kept = [each for each in read.entries if is_sound(each.heading)]
            if entries := [each._replace(heading=without_relators(each.heading)) for each in kept]:
                yield read._replace(entries=entries)

    return work(sound())
