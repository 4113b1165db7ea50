"""filelint change"""

import os
import sys
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, ClassVar

import typer

from filelint._cli.options import Config, Filing, one_of
from filelint._cli.reading import Reading, expanded
from filelint._cli.writing import end_run, refuse_missing
from filelint._errors import FilelintError
from filelint._formats.source import Source
from filelint._jobs.change.heading_change import HeadingChanges, heading_change
from filelint._jobs.change.job import ChangeRun, change_files, undo_files
from filelint._jobs.change.log import read_log
from filelint._jobs.change.table import read_table
from filelint._jobs.change.writing import destination_for
from filelint._output.changes import summary, text
from filelint._output.changes.rows import ChangeRow, rows_of_run
from filelint._output.changes.tally import MOST_EXAMPLES, ChangeTally
from filelint._output.progress import progress_bar
from filelint._output.tabular import write_rows
from filelint._output.terminal import (
    command_line,
    machine_output,
    remark,
    terminal_of,
    visible,
    wrapped,
)
from filelint._settings import Settings

Files = Annotated[
    list[str],
    typer.Argument(metavar="PATH", help="MARC files or folders of them; - is standard input."),
]


def _text(*flags: str, metavar: str, help: str) -> object:
    return typer.Option(*flags, metavar=metavar, help=help)


@dataclass(frozen=True)
class What:
    """The changes to make."""

    old: Annotated[
        str | None,
        _text(
            "--old",
            metavar="TEXT",
            help="The heading as a catalog shows it, or with its subfield codes. "
            "A subdivision begins with two hyphens.",
        ),
    ] = None
    new: Annotated[
        str | None,
        _text(
            "--new",
            metavar="TEXT",
            help="The heading that replaces it. To change the tag too: '651 $aSri Lanka'.",
        ),
    ] = None
    table: Annotated[
        str | None,
        _text(
            "--table",
            metavar="FILE",
            help="Many changes: a CSV file or workbook with the columns old, new and "
            "optionally vocabulary.",
        ),
    ] = None
    in_vocabulary: Annotated[
        list[str] | None,
        _text(
            "--in-vocabulary",
            metavar="NAME",
            help="Change only the headings of this vocabulary: lcsh, naf, fast, mesh, local or any "
            "code in $2. May be repeated.",
        ),
    ] = None
    undo: Annotated[
        str | None, _text("--undo", metavar="LOG", help="Take back the changes in this log.")
    ] = None

    def headings(self, settings: Settings, sheet: str) -> HeadingChanges:
        names = [name for each in self.in_vocabulary or () for name in each.split(",")] or None
        if self.table is not None:
            return read_table(Path(self.table), settings.filing_code(), names, remark, sheet)
        change = heading_change(self.old or "", self.new or "", names)
        if change.old == change.new:
            raise FilelintError("--old and --new are the same, so there is nothing to change.")
        return HeadingChanges([change])

    def arguments(self) -> list[str]:
        given = {"--old": self.old, "--new": self.new, "--table": self.table, "--undo": self.undo}
        vocabularies = [("--in-vocabulary", name) for name in self.in_vocabulary or ()]
        return _flags([*given.items(), *vocabularies])


@dataclass(frozen=True)
class Where:
    """What is to come of them."""

    output: Annotated[
        str | None,
        _text("--output", "-o", metavar="FILE", help="Write the records to this new file."),
    ] = None
    in_place: Annotated[bool, typer.Option("--in-place", help="Change the files themselves.")] = (
        False
    )
    log: Annotated[
        str | None,
        _text(
            "--log",
            metavar="FILE",
            help="List every changed field in this CSV file, to review it or to undo it.",
        ),
    ] = None
    only_changed: Annotated[
        bool,
        typer.Option(
            "--only-changed",
            help="With -o: write only the changed records, to load into your system.",
        ),
    ] = False
    diff: Annotated[
        bool, typer.Option("--diff", help="Show every changed field, and not only examples.")
    ] = False
    form: Annotated[
        str,
        one_of(
            "--format",
            ("text", "csv", "json", "jsonl"),
            metavar="FORMAT",
            help="How to print the changes: text, csv, json or jsonl.",
        ),
    ] = "text"


@dataclass(frozen=True)
class ReadingRecords(Reading):
    """No list is changed, so there is no --column, and --sheet is that of the table or the log."""

    columns: ClassVar[None] = None  # type: ignore[misc]


def change(
    paths: Files, what: What, where: Where, reading: ReadingRecords, config: Config = None
) -> None:
    """Change a heading everywhere, or undo the changes in a log.

    It only previews, unless you add -o or --in-place. A heading matches whole elements from its
    start: Slaves matches Slaves--Ohio, but not Slaves' writings. The exit status is 1 if a change
    was declined or could not be undone, and 2 if the job could not be done.

    Examples:
      filelint change catalog.mrc --old "Slaves" --new "Enslaved persons"
      filelint change catalog.mrc --old=--Ceylon --new="--Sri Lanka"
      filelint change catalog.mrc --table changes.csv -o new.mrc --log log.csv
      filelint change new.mrc --undo log.csv --in-place
    """
    _refuse_conflicts(what, where, paths)
    settings = Filing(config=config).settings()
    headings = what.headings(settings, reading.sheet or "") if what.undo is None else None
    log = read_log(Path(what.undo), remark, reading.sheet or "") if what.undo is not None else []
    unread: list[FilelintError] = []
    sources = reading.sources(paths, False, unread.append, settings.exclude)
    if not sources or (unread and where.output):
        end_run(unread or [FilelintError("There are no MARC files to change.")], False)
    given = [Path(name) for name in (what.table, what.undo) if name]
    # A folder may hold the table and the logs too.
    sources = [each for each in sources if not any(map(each.path.samefile, given))] or sources
    destination = destination_for(
        [source for source in sources if source.is_marc] or sources,
        settings,
        remark,
        in_place=where.in_place,
        output=where.output,
        only_changed=where.only_changed,
        log=where.log,
        also_read=given,
    )
    with progress_bar("Reading") as progress:
        jobs = reading.jobs
        if headings:
            run = change_files(
                sources, settings, headings, destination, jobs=jobs, progress=progress
            )
        else:
            run = undo_files(sources, log, destination, jobs=jobs, progress=progress)
    with run:
        tally = ChangeTally(run.changes, run.failures)
        answer = summary.answer(run, tally, headings, destination.is_preview)
        details = [*summary.details(run, tally, headings), *_written(run, tally, where)]
        if where.form == "text":
            options = {"--input-format": reading.input_format, "--encoding": reading.encoding}
            shared = _flags([*options.items(), ("--sheet", reading.sheet), ("--config", config)])
            advice = _next_step(paths, what, where, run, tally, shared) if tally.fields else []
            _show(answer, run, tally, where, details)
            print(*map(visible, advice), sep="\n", end="\n" if advice else "")
        else:
            rows = (row._asdict() for row in rows_of_run(run))
            write_rows(rows, where.form, ChangeRow._fields, machine_output())
            remark("\n".join([answer, *details]))
        is_unfinished = bool(tally.declined or run.missing or run.unclear)
        end_run([*unread, *run.failures.values()], is_unfinished)


def _refuse_conflicts(what: What, where: Where, paths: list[str]) -> None:
    is_typed = what.old is not None or what.new is not None
    ways = [is_typed, what.table is not None, what.undo is not None]
    for wrong, message in (
        (not any(ways), "Say what to change: --old TEXT --new TEXT, --table FILE or --undo LOG."),
        (sum(ways) > 1, "Give only one of these: --old with --new, --table or --undo."),
        (is_typed and None in (what.old, what.new), "Give both --old and --new."),
        (what.undo and what.in_vocabulary, "--undo takes no --in-vocabulary."),
        (where.in_place and "-" in paths, "To change standard input, use -o FILE."),
        (where.diff and where.form != "text", "--diff takes no --format."),
    ):
        if wrong:
            raise FilelintError(message)
    if where.in_place:
        refuse_missing(expanded(paths))


def _show(
    answer: str, run: ChangeRun, tally: ChangeTally, where: Where, details: list[str]
) -> None:
    terminal = terminal_of(sys.stdout)
    lines = [terminal.paint(line, "bold") for line in wrapped(answer, terminal.width)]
    print(*lines, sep="\n")
    is_preview = not (where.output or where.in_place)
    if tally.fields and where.diff:
        print()
        text.write_diff(run.changes, run.failures, sys.stdout)
        print()
    elif tally.fields and (is_preview or len(tally.groups) > 1):
        print("", *text.by_heading(tally, terminal, is_preview), sep="\n")
    for line in details:
        # A field or a file's name is easier to read and to copy in one piece.
        print(
            *([visible(line)] if line[0] == " " else wrapped(line, terminal.width, "", "  ")),
            sep="\n",
        )


def _written(run: ChangeRun, tally: ChangeTally, where: Where) -> Iterator[str]:
    if where.output and not run.failures:
        yield text.wrote(where.output, where.only_changed, bool(tally.fields))
    elif where.in_place:
        yield from text.changed_in_place(tally)
    if where.log and tally.fields:
        yield f"Wrote the log {where.log}."


def _next_step(
    paths: list[str],
    what: What,
    where: Where,
    run: ChangeRun,
    tally: ChangeTally,
    shared: list[str],
) -> list[str]:
    if where.output or where.in_place:
        return text.how_to_undo([where.output] if where.output else paths, where.log, shared)
    lines = []
    if tally.fields > MOST_EXAMPLES and not (where.diff or where.log):
        lines.append("To see every field, add --diff, or --log FILE.csv for a spreadsheet.")
    source = run.sources[0]
    if len(run.sources) == 1 and not (source.member and len(paths) > 1):
        destination = ["-o", _unused(_copy_name(source, "undone" if what.undo else "changed"))]
    else:
        destination = ["--in-place"]
    log = [] if what.undo else ["--log", where.log or _unused("change-log.csv")]
    words = ["filelint", "change", *paths, *what.arguments(), *shared, *destination, *log]
    return [*lines, "To make these changes:", f"  {command_line(words)}"]


def _copy_name(source: Source, word: str) -> str:
    """catalog.mrc.gz gives catalog-changed.mrc.gz."""
    stem, dot, endings = Path(source.name).name.partition(".")
    return f"{word if source.copy else f'{stem}-{word}'}{dot}{endings}"


def _unused(name: str) -> str:
    stem, dot, endings = name.partition(".")
    number = 1
    while os.path.lexists(name):
        number += 1
        name = f"{stem}-{number}{dot}{endings}"
    return name


def _flags(given: Iterable[tuple[str, str | None]]) -> list[str]:
    """A value that begins with a hyphen is clearer joined to its flag."""
    words = []
    for flag, value in given:
        if value is not None:
            words += [f"{flag}={value}"] if value.startswith("-") else [flag, value]
    return words
