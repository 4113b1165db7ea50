"""Findings for programs and spreadsheets. Each format renders a finding in a worker process."""

from collections.abc import Iterable
from typing import TextIO

from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import item_of
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._output.places import cell_name, record_name
from filelint._output.tabular import json_text, write_csv
from filelint._output.terminal import visible
from filelint._version import __version__

MEMBERS = (
    *("rule", "severity", "message", "file", "record", "position", "line", "tag", "heading"),
    *("field", "suggestion", "fix", "files_as", "would_file_as"),
    *("id", "title", "problem", "advice", "system_number", "row", "column"),
)
# After those, where a system is named and the finding is of a field.
SYSTEM_MEMBERS = ("system", "index", "moves_in_system", "system_files_as", "system_would_file_as")
_JSON_VERSION = 1
_COUNTS = ("records", "rows", "holdings", "entries", "known", "accepted")


def members(finding: Finding, code: Code) -> dict[str, object]:
    f = finding.placed(code)
    values = (
        *(f.rule, f.severity, f.message, f.file, f.record, f.position, f.line, f.tag, f.heading),
        *(f.shown if f.tag and f.field else None, f.suggestion, f.fix),
        *(f.files_as or None, f.would_file_as or None),
        *(item_of(f).id, f.title or None, f.problem, f.advice or None, f.system_number),
        *((f.cell[0], f.cell[2] or f.cell[1]) if f.cell else (None, None)),
    )
    found: dict[str, object] = dict(zip(MEMBERS, values, strict=True))
    if e := f.effect:
        there = e.system, e.index_name or None, e.moves, e.files_as or None, e.would_file_as or None
        found.update(zip(SYSTEM_MEMBERS, there, strict=True))
    return found


def json_object(finding: Finding, code: Code) -> str:
    return json_text(members(finding, code))


def write_lines(run: Run, out: TextIO) -> None:
    out.writelines(line + "\n" for line in run.findings())


def write_table(run: Run, out: TextIO) -> None:
    more = dict.fromkeys(SYSTEM_MEMBERS if run.settings.system else ())
    write_csv((more | row for row in run.findings()), (*MEMBERS, *more), out)


def write_document(run: Run, out: TextIO) -> None:
    totals = run.totals
    head = {
        "format": "filelint-findings",
        "version": _JSON_VERSION,
        "filelint": __version__,
        "code": run.settings.code,
        "options": dict(run.settings.options),
        "totals": {"files": len(run.files), **{name: totals[name] for name in _COUNTS}},
    }
    out.write(f'{json_text(head)[:-1]}, "findings": ')
    write_array(run.findings(), out)
    out.write("}\n")


def write_array(objects: Iterable[str], out: TextIO) -> None:
    out.write("[")
    out.writelines(f"{',' if number else ''}\n{text}" for number, text in enumerate(objects))
    out.write("\n]")


def annotation(finding: Finding, code: Code) -> str:
    """A workflow command of GitHub Actions, escaped as its toolkit does."""
    level = "notice" if finding.severity == "note" else finding.severity
    given = {"file": finding.file, "line": finding.line, "title": f"filelint: {finding.rule}"}
    properties = ",".join(
        f"{name}={_escaped(str(value)).replace(':', '%3A').replace(',', '%2C')}"
        for name, value in given.items()
        if value
    )
    subject = ": ".join(filter(None, [cell_name(finding), record_name(finding), finding.shown]))
    lines = filter(None, [subject, finding.placed(code).message, f"id {item_of(finding).id}"])
    return f"::{level} {properties}::{'%0A'.join(map(_escaped, lines))}"


def _escaped(text: str) -> str:
    return visible(text).replace("%", "%25")
