"""A fault that an export gives to many records is told once for the file, at the first of them."""

from collections.abc import Iterator

from filelint._lint.finding import Finding
from filelint._record import Record, Row
from filelint._text.message import Message, Template
from filelint._text.sentences import as_message

_NAMED = 10  # how many of the other records
_ONE_MORE = Template("in-one-more-record", "Record no. {positions} has the same fault.")
_MORE = Template("in-more-records", "{count:,} more records have the same fault: nos. {positions}.")
_MANY_MORE = Template(
    "in-many-more-records",
    "{count:,} more records have the same fault: nos. {positions} and others.",
)


class CommonFaults:
    def __init__(self) -> None:
        # By file and diagnosis: the first finding, the first few positions, and how many in all.
        self._told: dict[tuple[str, Message], tuple[Finding, list[int], int]] = {}

    def take(self, item: Record | Row, findings: list[Finding]) -> list[Finding]:
        """Keep an item's findings of common faults, and return the others."""
        common = {as_message(fault.diagnosis) for fault in item.faults if fault.is_common}
        for finding in findings:
            if finding.diagnosis in common:
                self._add(finding, [finding.position], 1)
        return [finding for finding in findings if finding.diagnosis not in common]

    def extend(self, later: "CommonFaults") -> None:
        for told in later._told.values():
            self._add(*told)

    def _add(self, finding: Finding, positions: list[int], count: int) -> None:
        key = finding.file, finding.diagnosis
        first, known, before = self._told.get(key, (finding, [], 0))
        self._told[key] = first, (known + positions)[: _NAMED + 1], before + count

    def findings(self) -> Iterator[Finding]:
        for finding, (_, *others), count in self._told.values():
            template = _MANY_MORE if count > _NAMED + 1 else _MORE if count > 2 else _ONE_MORE
            same = template(count=count - 1, positions=", ".join(map(str, others)))
            yield finding._replace(addendum=same) if others else finding
