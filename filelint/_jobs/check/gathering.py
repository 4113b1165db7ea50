"""The catalog rules' groups, gathered across the files of a run, in three steps.

1. Pack. A batch counts its usages. Each group belongs to one of many buckets, by a hash of its
   name, and the batch adds a chunk of counts to each. Its grouped fields are packed once, apart,
   and know their usages only by number.
2. Judge. A bucket is judged alone, from counts alone, so only a small share of the catalog is ever
   in memory. The verdicts are addressed to the batches that have the usages at fault.
3. Word. The records that have them are unpacked, and the findings made. No file is read again.

A note that might have a rival form in the catalog waits with its batch until the third step.
"""

import marshal
import pickle
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import lru_cache
from itertools import chain, count, islice, pairwise
from typing import Any, NamedTuple
from zlib import crc32

from filelint._headings.marc_fields import definition, linked_tag
from filelint._jobs.change.changes import Fix
from filelint._jobs.check.baseline import Known
from filelint._jobs.check.request import Request, Result
from filelint._lint.finding import Finding, finding_of
from filelint._lint.groups import Score, Verdicts, judge, problems_of
from filelint._lint.linter import Collected, Linter, Seen
from filelint._lint.rivals import SEEKING, offered_by, sought_by, with_rival
from filelint._lint.rule import AccessPoint, Problem
from filelint._record import Field, Record, Row
from filelint._text.sentences import as_message

# A bucket's number; then, marshalled, each usage with its count and its number in the batch, and
# how many of each a baseline has at fault.
Chunk = tuple[int, bytes]
# Its chunks, each with its batch's number in place of the bucket's.
Bucket = Sequence[tuple[int, bytes]]

_BYTES_PER_BUCKET = 8_000_000
_FEWEST_BUCKETS, _MOST_BUCKETS = 16, 4096


def buckets_for(size: int) -> int:
    """How many buckets suit files of this many bytes."""
    return min(max(size // _BYTES_PER_BUCKET, _FEWEST_BUCKETS), _MOST_BUCKETS)


class Packed(NamedTuple):
    """What one batch gives to the catalog rules."""

    chunks: list[Chunk]
    places: bytes  # all that a finding needs of each grouped field, and its usages' numbers
    waiting: bytes  # the notes, pickled, each with the usage that seeks its rivals; or nothing


class Packer:
    def __init__(self, request: Request, buckets: int) -> None:
        self._request, self._buckets = request, buckets
        self._listed = _records_of(request.compared)
        self._places: list[bytes] = []  # of each record; few will be unpacked
        self._usages: list[Collected] = []
        self._ends = [0]  # of each record's usages
        self._known: Counter[Collected] = Counter()
        self._tables = request.settings.tables
        self._seeks = request.settings.notes and not SEEKING.isdisjoint(request.rules)
        self._waiting: list[tuple[Collected, Finding]] = []

    def hold(self, findings: list[Finding]) -> list[Finding]:
        """Keep the notes that might have a rival, and return the other findings."""
        others = []
        for finding in findings:
            if self._seeks and (usage := sought_by(finding, self._tables)):
                self._waiting.append((usage, finding))
            else:
                others.append(finding)
        return others

    def add(self, item: Record | Row, seen: Seen) -> None:
        head: tuple[Any, ...] = item[:-1]
        if isinstance(item, Record):
            first, title = seen.grouped[0][0], item.first("245")
            naming = (item.id, item.system_number, title.data if title else "")
            head = (item.leader, item.position, item.line, first.language, first.rda, *naming)
        # A field that another rule explains, as being garbled, is neither at fault nor a rival.
        fields, usages = [], self._usages
        for point, collected, quiet in seen.grouped:
            if quiet:
                collected = tuple(usage for usage in collected if usage[0] not in quiet)
            fields.append((point.field[:], len(collected)))
            usages += collected
        miscoded = [f.field.number for f in seen.findings if f.field and _is_miscoding(f)]
        self._places.append(marshal.dumps((isinstance(item, Record), head, fields, miscoded), 2))
        self._ends.append(len(usages))
        if self._listed and (item.id or "") in self._listed:
            self._known.update(self._in_baseline(item, seen))

    def _in_baseline(self, item: Record | Row, seen: Seen) -> Iterator[Collected]:
        for point, usages, _ in seen.grouped:
            for rule in {usage[0] for usage in usages}:
                finding = finding_of(rule, Problem("note", as_message("")), point, item, "")
                if Known.of(finding) in self._request.compared:
                    yield from (usage for usage in usages if usage[0] == rule)

    def packed(self, items: Sequence[Record | Row]) -> Packed:
        numbers: dict[Collected, int] = {}
        used = list(map(numbers.setdefault, self._usages, count()))
        counts = Counter(used)
        if self._seeks:
            others = Counter(usage for usage, _ in self._waiting)
            others.update(offered_by(fields_of(items), self._tables))
            numbers.update(zip(others, count(len(used))))
            counts.update(dict(enumerate(others.values(), len(used))))
        buckets = self._buckets
        shares: list[list[tuple[Collected, int, int]]] = [[] for _ in range(buckets)]
        for usage, number in numbers.items():
            bucket = crc32(usage[1].encode("utf-8", "surrogatepass")) % buckets
            shares[bucket].append((usage, counts[number], number))
        known = self._known
        chunks = [
            (bucket, marshal.dumps((each, _among(known, each))))
            for bucket, each in enumerate(shares)
            if each
        ]
        waiting = pickle.dumps(self._waiting) if self._waiting else b""
        return Packed(chunks, marshal.dumps((self._places, self._ends, used), 2), waiting)


def _among(
    known: Counter[Collected], share: list[tuple[Collected, int, int]]
) -> dict[Collected, int]:
    return {usage: known[usage] for usage, _, _ in share if usage in known} if known else {}


def fields_of(items: Sequence[Record | Row]) -> Iterator[Field]:
    return chain.from_iterable(
        item.fields if isinstance(item, Record) else [Field.of("245", "00", [("a", item.heading)])]
        for item in items
    )


def _is_miscoding(finding: Finding) -> bool:
    """Does it already say that the field has the wrong tag or indicator?"""
    if finding.severity == "note" or not finding.field:
        return False
    recodes = finding.proposed and finding.proposed[:2] != finding.field[:2]
    return bool(recodes) or 0 < finding.span[1] <= len("100 1_")


@lru_cache(maxsize=1)
def _records_of(entries: frozenset[Known]) -> frozenset[str]:
    return frozenset(entry.record for entry in entries)


def judge_bucket(
    request: Request,
    bucket: Bucket,
    against: Callable[[dict[Collected, int], Counter[Collected]], Verdicts] | None = None,
) -> tuple[list[tuple[int, bytes]], Score]:
    """For each batch with usages at fault, its number and their verdicts, pickled.

    `against` judges them beside a catalog, and keeps the score itself.
    """
    counts: dict[Collected, int] = {}
    known: Counter[Collected] = Counter()
    senders = []
    for batch, chunk in bucket:
        share, listed = marshal.loads(chunk)
        for usage, times, _ in share:
            size = len(counts)  # To hash a usage is slow, and most are new.
            earlier = counts.setdefault(usage, times)
            if len(counts) == size:
                counts[usage] = earlier + times
        if listed:
            known.update(listed)
        senders.append((batch, share))
    score: Score = Counter()
    if against:
        at_fault = against(counts, known)
    else:
        at_fault, score = judge(counts, request.linter(), known)
    addressed, groups = [], {usage[1] for usage in at_fault}
    for batch, share in senders if at_fault else ():
        verdicts = [
            (number, usage, at_fault[usage])
            for usage, _, number in share
            if usage[1] in groups and usage in at_fault
        ]
        if verdicts:
            addressed.append((batch, pickle.dumps(verdicts)))
    return addressed, score


class Judged(NamedTuple):
    """A batch, with the verdicts that the buckets sent it."""

    file: str
    verdicts: list[bytes]
    places: bytes
    waiting: bytes


class Worded(NamedTuple):
    """What the catalog rules found in one batch."""

    file: str
    results: list[Result]
    accepted: int
    fixes: list[tuple[int, Fix]]  # those that are wanted, each with its record's position


def word_batch(request: Request, withdrawn: Collection[str], batch: Judged) -> Worded:
    at_fault: Verdicts = {}
    numbered: dict[int, Collected] = {}
    for verdicts in filter(None, batch.verdicts):
        for number, usage, wordings in pickle.loads(verdicts):
            if usage[0] not in withdrawn:
                numbered[number], at_fault[usage] = usage, wordings
    findings = list(_findings(batch, numbered, at_fault, request.linter()))
    fixer = request.fixer
    fixes = [(f.position, fix) for f in findings if fixer and (fix := fixer.fix_for(f))]
    for usage, note in pickle.loads(batch.waiting) if batch.waiting else ():
        findings.append(with_rival(note, at_fault.get(usage, ()), request.linter().code))
    return Worded(batch.file, *request.results(findings), fixes)


def _findings(
    batch: Judged, numbered: dict[int, Collected], at_fault: Verdicts, linter: Linter
) -> Iterator[Finding]:
    is_sound = numbered.keys().isdisjoint
    places, ends, used = marshal.loads(batch.places) if at_fault else ((), (), ())
    for place, (start, end) in zip(places, pairwise(ends), strict=True):
        if is_sound(used[start:end]):
            continue
        is_record, head, fields, miscoded = marshal.loads(place)
        numbers = iter(used[start:end])
        for field, size in fields:
            usages = [numbered[number] for number in islice(numbers, size) if number in numbered]
            if not usages:
                continue
            item: Record | Row
            if is_record:
                point = _point(Field(*field), head, fields, linter)
                item = point.record
            else:
                item = Row(*head)
                point = linter.point_of_row(item)
            for rule, problem in problems_of(point, usages, at_fault):
                if problem.span or point.field.number not in miscoded:
                    yield linter.rated(finding_of(rule, problem, point, item, batch.file))


def _point(field: Field, head: tuple[Any, ...], fields: list[Any], linter: Linter) -> AccessPoint:
    leader, position, line, language, rda, number, system_number, title = head
    naming = [
        Field("001", "", number or "", -1),
        Field.of("035", "  ", [("a", system_number or "")]),
        Field("245", "00", title),
    ]
    record = Record(leader, [*naming, *(Field(*each[0]) for each in fields)], position, line)
    defined = definition(linked_tag(field), record.is_authority)
    assert defined, "only headings are packed"
    return AccessPoint(field, defined, record, language, rda, False, linter.code)
