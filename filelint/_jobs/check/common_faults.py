"""A fault that an export gives to many records is told once for the file, at the first of them."""

from collections.abc import Iterator

from filelint._lint.finding import Finding
from filelint._record import Record, Row

_NAMED = 10  # how many of the other records


class CommonFaults:
    def __init__(self) -> None:
        # By file and problem: the first finding, the first few positions, and how many in all.
        self._told: dict[tuple[str, str], tuple[Finding, list[int], int]] = {}

    def take(self, item: Record | Row, findings: list[Finding]) -> list[Finding]:
        """Keep an item's findings of common faults, and return the others."""
        common = {fault.problem for fault in item.faults if fault.is_common}
        for finding in findings:
            if finding.problem in common:
                self._add(finding, [finding.position], 1)
        return [finding for finding in findings if finding.problem not in common]

    def extend(self, later: "CommonFaults") -> None:
        for told in later._told.values():
            self._add(*told)

    def _add(self, finding: Finding, positions: list[int], count: int) -> None:
        key = finding.file, finding.problem
        first, known, before = self._told.get(key, (finding, [], 0))
        self._told[key] = first, (known + positions)[: _NAMED + 1], before + count

    def findings(self) -> Iterator[Finding]:
        for finding, (_, *others), count in self._told.values():
            named = ", ".join(map(str, others)) + (" and others" if count > _NAMED + 1 else "")
            more = f"{count - 1:,} more records, nos." if count > 2 else "record no."
            same = f" The same holds for {more} {named}." if others else ""
            # What is accepted of it must not depend on how many records have it.
            about = finding.about or finding.heading or finding.problem
            yield finding._replace(problem=finding.problem + same, about=about)
