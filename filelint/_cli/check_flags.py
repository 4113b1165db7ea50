"""The flags that say what is to come of a check, and those that do not go together."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

import typer

from filelint._cli.options import one_of
from filelint._cli.reading import expanded
from filelint._cli.writing import refuse_missing
from filelint._errors import FilelintError
from filelint._formats.write.endings import form_for, is_gzipped
from filelint._jobs.check.job import (
    as_known,
)
from filelint._jobs.check.request import unrendered
from filelint._output.findings import formats

Form = Annotated[
    str,
    one_of(
        "--format",
        ("text", "concise", "json", "jsonl", "csv", "sarif", "github"),
        metavar="FORMAT",
        help="text; concise (a line each); csv (for Excel); json, jsonl, sarif or github.",
    ),
]
Fix = Annotated[bool, typer.Option("--fix", help="Make the safe fixes, in the files themselves.")]
UnsafeFixes = Annotated[
    bool,
    typer.Option(
        "--unsafe-fixes",
        help="With --fix or --diff: make the unsafe fixes too. They are probably right, but "
        "review them first.",
    ),
]
Diff = Annotated[bool, typer.Option("--diff", help="Show what --fix would change; change nothing.")]
Output = Annotated[
    str | None,
    typer.Option(
        "--output",
        "-o",
        metavar="FILE",
        help="Write the findings to this file. With --fix: the records; the original stays.",
    ),
]
OnlyChanged = Annotated[
    bool,
    typer.Option(
        "--only-changed", help="With -o: write only the fixed records, to load into your system."
    ),
]
Log = Annotated[
    str | None,
    typer.Option(
        "--log",
        metavar="FILE",
        help="With --fix or --diff: list every changed field in this CSV file, to review it or to "
        "undo it with `filelint change --undo`.",
    ),
]
WriteBaseline = Annotated[
    str | None,
    typer.Option(
        "--write-baseline",
        metavar="FILE",
        help="List today's findings in this file, so that --baseline raises only new ones.",
    ),
]
NoBaseline = Annotated[
    bool, typer.Option("--no-baseline", help="Do not use the baseline that the settings name.")
]
FailOn = Annotated[
    str | None,
    one_of(
        "--fail-on",
        ("error", "warning", "note", "never"),
        metavar="SEVERITY",
        help="Exit with status 1 on findings of this severity or worse: error, warning (the "
        "default), note; or never.",
    ),
]
ShowAll = Annotated[
    bool,
    typer.Option("--all", help="List the errors and warnings in full, not just a screenful."),
]
Statistics = Annotated[
    bool, typer.Option("--statistics", help="Count the findings of each check, and show none.")
]
MarcOnly = Annotated[
    bool, typer.Option("--marc-only", help="Silently skip any file that is not MARC.")
]


@dataclass(frozen=True)
class WantedOutput:
    """What is to come of the check."""

    form: Form = "text"
    show_all: ShowAll = False
    statistics: Statistics = False
    fix: Fix = False
    unsafe_fixes: UnsafeFixes = False
    diff: Diff = False
    output: Output = None
    only_changed: OnlyChanged = False
    log: Log = None
    new_baseline: WriteBaseline = None
    no_baseline: NoBaseline = False
    fail_on: FailOn = None
    marc_only: MarcOnly = False

    @property
    def format(self) -> str:
        """Of the findings. -o takes the records of --fix, and otherwise the findings."""
        output, advice = None if self.fix else self.output, "To write fixed records, add --fix."
        return form_for(output, self.form, list(formats.FORMATS), advice)

    @property
    def render(self) -> Callable[..., Any]:
        if self.new_baseline:
            return as_known
        unshown = self.statistics or self.diff
        return unrendered if unshown else formats.FORMATS[self.format].render

    @property
    def is_for_reading(self) -> bool:
        """Are the findings themselves to be shown, as text?"""
        return self.format == "text" and not (self.statistics or self.diff or self.new_baseline)

    @property
    def writes_records(self) -> bool:
        return self.fix and not self.diff


def refuse_conflicts(asked: WantedOutput, paths: list[str]) -> None:
    fix, diff, output, baseline = asked.fix, asked.diff, asked.output, asked.new_baseline
    form, statistics = asked.format, asked.statistics
    is_one_file = output and baseline and os.path.realpath(output) == os.path.realpath(baseline)
    for wrong, message in (
        (asked.unsafe_fixes and not (fix or diff), "--unsafe-fixes needs --fix or --diff."),
        (asked.only_changed and not (fix and output), "--only-changed needs --fix and -o FILE."),
        (asked.log and not (fix or diff), "--log needs --fix or --diff."),
        (asked.log and asked.log == baseline, "--log and --write-baseline name the same file."),
        (output and baseline and not fix, "--write-baseline names its own file: leave out -o."),
        (is_one_file, "-o and --write-baseline name the same file."),
        (output == "-", "-o needs the name of a file."),
        (baseline == "-", "--write-baseline needs the name of a file."),
        (baseline and is_gzipped(baseline), "A baseline is not gzipped: name it .jsonl."),
        (fix and not (output or diff) and "-" in paths, "To fix standard input, add -o FILE."),
        (
            diff and (asked.form != "text" or statistics),
            "--diff takes no --format and no --statistics.",
        ),
        (diff and (output or baseline), "--diff writes no file, except a --log."),
        (statistics and form in ("sarif", "github"), f"--statistics has no format {form}."),
    ):
        if wrong:
            raise FilelintError(message)
    if fix and not diff:
        refuse_missing(expanded(paths))
