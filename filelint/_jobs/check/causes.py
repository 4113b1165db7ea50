"""Findings that have one cause in a file's export, and that a person need be told only once.

Every finding stays in the machine formats, and is fixed like any other.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from filelint._jobs.check.run import Run
from filelint._lint.finding import Finding
from filelint._text.message import Message, Template

_FEWEST = 25  # findings
# One finding in so many records. Few records of an English catalog have an accent to spoil.
_SHARE, _SHARE_GARBLED = 10, 100

_CONVERTED_WRONGLY = Template(
    "converted-wrongly",
    "{file} has garbled letters in {count:,} places, so it was probably converted wrongly. "
    "Export it again in UTF-8. If the catalog itself shows these characters, correct the records.",
)
_ONE_CAUSE = Template(
    "one-cause",
    "{file} has this fault {count:,} times. Check how the records were made or exported before "
    "you correct them one by one.",
)

_Kind = tuple[str, str, str]  # a file, a rule, and the findings' cause


class Cause(NamedTuple):
    file: str
    rule: str
    findings: int
    message: Message


class Causes:
    """The causes behind the findings of a run."""

    def __init__(self, run: Run, findings: Iterable[Finding]) -> None:
        loud = sum(count for (_, severity, _), count in run.tally.items() if severity != "note")
        kinds = Counter(filter(None, map(_kind, findings))) if loud >= _FEWEST else Counter()
        self._causes: dict[_Kind | None, Cause] = {}
        for kind, count in kinds.items():
            file, rule, _ = kind
            size = run.files[file]["records"] + run.files[file]["rows"]
            if count >= max(_FEWEST, size / (_SHARE_GARBLED if rule == "garbled-text" else _SHARE)):
                self._causes[kind] = _cause(file, rule, count)

    def of(self, finding: Finding) -> Cause | None:
        return self._causes.get(_kind(finding)) if self._causes else None


def _kind(finding: Finding) -> _Kind | None:
    """Each split heading is a question of its own."""
    if finding.severity == "note" or finding.forms:
        return None
    return finding.file, finding.rule, "" if finding.rule == "garbled-text" else finding.cause


def _cause(file: str, rule: str, count: int) -> Cause:
    template = _CONVERTED_WRONGLY if rule == "garbled-text" else _ONE_CAUSE
    return Cause(file, rule, count, template(file=file, count=count))
