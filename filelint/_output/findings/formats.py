"""The formats of `check`: how each renders one finding, and how it writes them all."""

from collections.abc import Callable
from typing import Any, NamedTuple, TextIO

from filelint._jobs.check.request import unrendered as unrendered
from filelint._jobs.check.run import Run
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._output.findings import machine, sarif, summary, text
from filelint._output.tabular import write_rows

FOR_PEOPLE = ("text", "concise")
_MANY = 30  # findings: more scroll away, so the text ends with a count of each rule's


class Format(NamedTuple):
    render: Callable[[Finding, Code], Any]
    write: Callable[[Run, TextIO], None]


FORMATS = {
    "text": Format(text.with_item, text.write_text),
    "concise": Format(text.concise_line, machine.write_lines),
    "json": Format(machine.json_object, machine.write_document),
    "jsonl": Format(machine.json_object, machine.write_lines),
    "csv": Format(machine.members, machine.write_table),
    "sarif": Format(sarif.result, sarif.write_log),
    "github": Format(machine.annotation, machine.write_lines),
}


def write(run: Run, form: str, out: TextIO, statistics: bool, every_note: bool) -> None:
    if statistics and form in FOR_PEOPLE:
        summary.write_statistics(run, out)
    elif statistics:
        write_rows(summary.statistics(run), form, summary.STATISTICS, out)
    elif form == "text":
        text.write_text(run, out, every_note)
        if run.tally.total() > _MANY:
            summary.write_statistics(run, out)
    else:
        FORMATS[form].write(run, out)
