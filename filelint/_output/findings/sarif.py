"""Findings as a SARIF 2.1.0 log. Section numbers are those of the OASIS standard.

It keeps to what GitHub's code scanning asks beyond that: both descriptions of a rule, a region and
a fingerprint for every result, and no more results than it takes.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TextIO
from urllib.parse import quote

from filelint._jobs.check.baseline import Known
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import item_of
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._orders.codes.code import Code
from filelint._output.findings.machine import write_array
from filelint._output.places import cell_name, record_name
from filelint._output.tabular import json_text
from filelint._output.terminal import remark
from filelint._version import __version__

_SCHEMA = (
    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"
)
_MOST_RESULTS = 25_000  # GitHub refuses the whole log past this
_LONGEST_DESCRIPTION = 1024
_OUR_FINGERPRINT, _GITHUBS_FINGERPRINT = "recordAndHeading/v1", "primaryLocationLineHash"


def result(finding: Finding, code: Code) -> dict[str, Any]:
    line = finding.line or 1  # Binary MARC has no lines, so a result stands at its start.
    region = {"startLine": line, "startColumn": 1, "endLine": line, "endColumn": 1}
    in_file = {"artifactLocation": {"uri": _uri(finding.file)}, "region": region}
    location: dict[str, object] = {"physicalLocation": in_file}
    if name := record_name(finding):
        location["logicalLocations"] = [{"name": name}]
    where = cell_name(finding) if finding.line else name  # what the region cannot show
    said = " | ".join(filter(None, [where, finding.shown, finding.placed(code).message]))
    fingerprints = {_OUR_FINGERPRINT: f"{Known.of(finding).digest():016x}"}
    if not finding.line:  # The upload would make one of line 1, which changes with every export.
        fingerprints[_GITHUBS_FINGERPRINT] = fingerprints[_OUR_FINGERPRINT]
    kept = ("record", "position", "tag", "heading", "suggestion", "fix")
    return {
        "ruleId": finding.rule,
        "level": finding.severity,
        "message": {"text": _plain(said)},
        "locations": [location],
        "partialFingerprints": fingerprints,
        "properties": {member: getattr(finding, member) for member in kept}
        | {"id": item_of(finding).id, "title": finding.title or None},
    }


def write_log(run: Run, out: TextIO) -> None:
    rules = [_rule(name, run) for name in sorted({rule for rule, _, _ in run.tally})]
    about: dict[str, object] = {
        "tool": {"driver": {"name": "filelint", "version": __version__, "rules": rules}}
    }
    if (total := run.tally.total()) > _MOST_RESULTS:
        told = (
            f"The log has the {_MOST_RESULTS:,} gravest of {total:,} findings, as GitHub takes no "
            "more. Narrow them with --baseline or --ignore, or see all with --format jsonl."
        )
        remark(told)
        notes = [{"level": "warning", "message": {"text": told}}]
        about["invocations"] = [{"executionSuccessful": True, "toolExecutionNotifications": notes}]
    head = json_text({"$schema": _SCHEMA, "version": "2.1.0"})[:-1]
    out.write(f'{head}, "runs": [{json_text(about)[:-1]}, "results": ')
    write_array(map(json_text, _gravest(run)), out)
    out.write("}]}\n")


def _gravest(run: Run) -> Iterator[dict[str, Any]]:
    room: Counter[str] = Counter()
    for severity in SEVERITIES:
        found = sum(count for (_, each, _), count in run.tally.items() if each == severity)
        room[severity] = min(found, _MOST_RESULTS - room.total())
    alike: Counter[str] = Counter()
    for each in run.findings():
        if room[each["level"]]:
            room[each["level"]] -= 1
            fingerprints = dict(each["partialFingerprints"])
            if digest := fingerprints.get(_GITHUBS_FINGERPRINT):
                alike[digest] += 1
                fingerprints[_GITHUBS_FINGERPRINT] = f"{digest}:{alike[digest]}"
            yield each | {"partialFingerprints": fingerprints}


def _rule(name: str, run: Run) -> dict[str, object]:
    from filelint._output.local_pages import page_of

    page = page_of(name, run.settings.local_rules)
    summary, markdown = (page.summary, page.markdown) if page else (name, name)
    why = [s.markdown for s in page.sections if s.title == "Why it matters"] if page else []
    full = " ".join([summary, *(text.partition("\n\n")[0] for text in why)])
    return {
        "id": name,
        "shortDescription": {"text": _description(summary)},
        "fullDescription": {"text": _description(full)},
        "help": {
            "text": _plain(summary),
            "markdown": markdown.replace("{", "{{").replace("}", "}}"),
        },
    }


def _description(markdown: str) -> str:
    text = _plain(" ".join(re.sub("[*`]", "", markdown).split()))
    if len(text) <= _LONGEST_DESCRIPTION:
        return text
    return text[: _LONGEST_DESCRIPTION - 1].rpartition(" ")[0] + "…"


def _plain(text: str) -> str:
    """Text that is taken neither for a placeholder (3.11.5) nor for a link (3.11.6)."""
    return text.replace("{", "{{").replace("}", "}}").replace("](", "] (")


def _uri(file: str) -> str:
    path = Path(file)
    return path.as_uri() if path.is_absolute() else quote(os.fsencode(path.as_posix()))
