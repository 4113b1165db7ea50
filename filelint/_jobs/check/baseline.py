"""The findings that a catalog already had, so that only new ones are raised.

The file is JSON Lines: a header, then one sorted line for each finding. A line names no file and no
position, so it survives a new export. If the catalog was in several files, the header has its
number of `records`, by which a check of only some of them is known.
"""

import json
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.write.replacing import replacing
from filelint._jobs.stored import check_header, opened, plain_heading
from filelint._lint.finding import Finding
from filelint._lint.registry import ACROSS_CATALOG
from filelint._lint.rule import AccessPoint
from filelint._record import Record, Row
from filelint._store.spill import Sorter

_HEADER = {"format": "filelint-baseline", "version": 1}
_WHAT = "baseline, as `filelint check --write-baseline` makes them"
_LONGEST_HEADER = 200
_WHOLE_SHARE = 0.9  # A run with fewer of the records than this has only part of the catalog.


class Known(NamedTuple):
    """One entry of a baseline. What a finding lacks is an empty string."""

    record: str
    rule: str
    tag: str
    heading: str

    @classmethod
    def of(cls, finding: Finding, *_: object) -> "Known":
        tag, heading = finding.tag or "", plain_heading(finding.heading)
        return cls(finding.record or "", finding.rule, tag, heading)

    @classmethod
    def at(cls, point: AccessPoint, item: Record | Row) -> "Known":
        """Return the entry that a finding on this field would have, but without its rule."""
        is_row = isinstance(item, Row)
        heading = item.heading if isinstance(item, Row) and point.typed else point.text
        return cls(item.id or "", "", "" if is_row else point.field.tag, plain_heading(heading))

    def digest(self) -> int:
        """A number that stands for the entry, so that a large baseline fits in memory."""
        from hashlib import blake2b

        text = "\0".join(self).encode(errors="surrogatepass")
        return int.from_bytes(blake2b(text, digest_size=8).digest(), "big")


class Baseline:
    """A baseline in the course of one run. Each entry covers one finding."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._unmatched: Counter[int] = Counter()
        self._matched: set[int] = set()
        self._unseen: set[str] = set()
        self.compared: set[Known] = set()  # the entries of the rules that compare headings
        for entry in _entries(path):
            self._unmatched[entry.digest()] += 1
            if entry.rule in ACROSS_CATALOG:
                self.compared.add(entry)
            self._unseen.add(entry.record)

    def digests(self) -> frozenset[int]:
        return frozenset(self._unmatched)

    def records(self) -> set[str]:
        """Return the numbers of the records that it lists and that were not yet seen."""
        return set(self._unseen)

    def saw(self, records: Iterable[str]) -> None:
        self._unseen.difference_update(records)

    def covers(self, digest: int) -> bool:
        """Is there an entry left for this finding? If so, it is now used."""
        if not self._unmatched[digest]:
            return False
        self._unmatched[digest] -= 1
        if self._unmatched[digest]:
            self._matched.add(digest)
        return True

    def _is_of_more_than(self, records: int) -> bool:
        with opened(self.path) as file:
            header = _parsed(file.readline(_LONGEST_HEADER))
        listed = header.get("records") if isinstance(header, dict) else None
        return isinstance(listed, int) and records < listed * _WHOLE_SHARE

    def stale(self, rules: Collection[str], records: int) -> Iterator[tuple[Known, bool]]:
        """The entries of these rules that nothing matched, and whether the run had their records.

        A rule that compares headings has had its records only if none of the baseline's is missing.
        """
        listed: Counter[int] = Counter()
        # Another file may have records with the same numbers, or with none.
        is_part = self._is_of_more_than(records)
        for entry in _entries(self.path):
            digest = entry.digest()
            if listed[digest] < self._unmatched[digest] and entry.rule in rules:
                listed[digest] += 1
                missing = self._unseen if entry in self.compared else entry.record in self._unseen
                # Another copy of the record may be in the part of the catalog that was not given.
                yield entry, not (is_part or missing or (self._unseen and digest in self._matched))


def count_replaceable(path: Path) -> int:
    """How many entries a new baseline would replace. A slip must not put one over a catalog."""
    if not (path.is_file() and path.stat().st_size):
        return 0
    count = 0
    try:
        for _ in _entries(path):
            count += 1
    except FilelintError as error:
        if not count:  # Past its first entry it is a baseline, though a merge may have spoiled it.
            raise FilelintError(f"{error} It was not replaced.") from None
    return count


def entries_to_replace(path: Path) -> Counter[tuple[str, str]]:
    """How many entries a baseline has of each record and rule, as far as it can be read."""
    found: Counter[tuple[str, str]] = Counter()
    with suppress(FilelintError):
        for entry in _entries(path) if path.is_file() else ():
            found[entry.record, entry.rule] += 1
    return found


def write_baseline(path: Path, entries: Iterable[Known], records: int | None = None) -> int:
    """Write the entries in order, and return how many there are."""
    with Sorter[tuple[str, ...]]() as in_order, replacing(path) as file:
        in_order.extend(map(tuple, entries))
        file.write(_line(_HEADER | ({"records": records} if records else {})))
        for entry in in_order:
            file.write(_line(dict(zip(Known._fields, entry, strict=True))))
        return len(in_order)


def _line(members: object) -> bytes:
    return json.dumps(members, ensure_ascii=False).encode(errors="backslashreplace") + b"\n"


def _entries(path: Path) -> Iterator[Known]:
    try:
        with opened(path) as file:
            check_header(_parsed(file.readline(_LONGEST_HEADER)), _HEADER, path, _WHAT)
            for number, line in enumerate(file, 2):
                if line.strip():
                    yield _entry(_parsed(line), path, number)
    except OSError as error:
        missing = isinstance(error, FileNotFoundError)
        advice = f" To make one, run `check` with --write-baseline {path}" if missing else ""
        raise FilelintError(
            f"{path}: cannot read the baseline: {error.strerror}.{advice}"
        ) from None


def _parsed(line: str) -> object:
    try:
        return json.loads(line)
    except (ValueError, RecursionError):
        return None


def _entry(stored: object, path: Path, number: int) -> Known:
    values = [stored.get(name) for name in Known._fields] if isinstance(stored, dict) else []
    texts = [value for value in values if isinstance(value, str)]
    if len(texts) != len(Known._fields):
        raise FilelintError(
            f"{path}, line {number}: not a baseline entry, which is a JSON object with "
            f"{', '.join(Known._fields)} as text. A merge may have left its marks here."
        )
    return Known(texts[0], texts[1], texts[2], plain_heading(texts[3]))
