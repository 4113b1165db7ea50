"""A worker's share of a check: one batch of records."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from filelint._formats.paths import Batch
from filelint._jobs.change.changes import Fix, RecordChange
from filelint._jobs.check.common_faults import CommonFaults
from filelint._jobs.check.gathering import Packed, Packer
from filelint._jobs.check.request import Request, Result
from filelint._record import Record, Row

if TYPE_CHECKING:
    from filelint._jobs.index.identity import Identity

# By file and position.
Fixes = Mapping[tuple[str, int], Sequence[Fix]]


class Inspected(NamedTuple):
    counts: Counter[str]  # as in Run.files
    results: list[Result]
    packed: Packed
    changes: list[RecordChange]
    records: list[str]  # their numbers, if there is a baseline
    common: CommonFaults
    identities: "list[Identity]"


def inspect_batch(
    request: Request, buckets: int, given: Fixes, file: str, batch: Batch
) -> Inspected:
    linter, packer = request.linter(), Packer(request, buckets)
    counts: Counter[str] = Counter()
    common = CommonFaults()
    findings, changes, records, decided = [], [], [], []
    items: list[Record | Row] = list(batch.records())
    for item, seen in zip(items, linter.inspect_all(items, file), strict=True):
        if isinstance(item, Record):
            counts["holdings" if item.is_holdings else "records"] += 1
            counts["authorities"] += item.is_authority
        else:
            counts["rows"] += 1
        if request.fixer and isinstance(item, Record):
            decided += request.decided_among(seen.findings)
            fixes = given.get((file, item.position), ())
            item, seen, change = request.fixer.change_record(item, batch, file, linter, fixes, seen)
            changes += [change] if change else []
        if item.faults:
            counts["damaged"] += any(f[:2] == ("damaged-record", "error") for f in item.faults)
        counts["entries"] += seen.entries
        findings += common.take(item, seen.findings) if item.faults else seen.findings
        if seen.grouped:
            packer.add(item, seen)
        if request.baseline:
            records.append(item.id or "")
    results, counts["accepted"] = request.results(packer.hold(findings))
    identities = []
    if request.identified:
        from filelint._jobs.index.identity import identities_in

        identities = list(identities_in(batch, items))
    packed = packer.packed(items)
    return Inspected(counts, results + decided, packed, changes, records, common, identities)
