"""The formats of `check`: how each renders one finding, and how it writes them all."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, TextIO

from filelint._jobs.check.run import Run
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._output.findings import machine, sarif, summary, text
from filelint._output.findings.listing import write_listing
from filelint._output.findings.ranking import ranked
from filelint._output.tabular import write_rows

FOR_PEOPLE = ("text", "concise")


class Format(NamedTuple):
    render: Callable[[Finding, Code], Any]
    write: Callable[[Run, TextIO], None]


FORMATS = {
    "text": Format(ranked, partial(write_listing, is_every_one=False)),
    "concise": Format(text.concise_line, machine.write_lines),
    "json": Format(machine.json_object, machine.write_document),
    "jsonl": Format(machine.json_object, machine.write_lines),
    "csv": Format(machine.members, machine.write_table),
    "sarif": Format(sarif.result, sarif.write_log),
    "github": Format(machine.annotation, machine.write_lines),
}


def write_statistics(run: Run, form: str, out: TextIO) -> None:
    if form in FOR_PEOPLE:
        summary.write_statistics(run, out)
    else:
        write_rows(summary.statistics(run), form, summary.STATISTICS, out)
