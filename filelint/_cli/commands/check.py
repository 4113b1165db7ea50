"""filelint check"""

import os
import re
import sys
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from filelint._cli.against import batch_among, refuse_mending_catalog
from filelint._cli.command import FAILED, FOUND
from filelint._cli.options import Filing, Paths, one_of
from filelint._cli.reading import Reading, expanded
from filelint._cli.rule_choice import RuleChoice
from filelint._cli.writing import target_for, text_output
from filelint._errors import FilelintError
from filelint._formats.write.endings import check_name_for_records, form_for, is_gzipped
from filelint._jobs.check.baseline import count_replaceable
from filelint._jobs.check.job import (
    Mending,
    as_known,
    check_files,
    failing,
    has_failed,
    save_baseline,
)
from filelint._jobs.check.run import Run
from filelint._output.findings import formats, summary
from filelint._output.progress import progress_bar
from filelint._output.terminal import remark, visible
from filelint._text.message import counted

if TYPE_CHECKING:
    from filelint._formats.write.target import Target

_FILE_NAME = re.compile(r"\.[a-z][a-z\d]{1,6}$|\.[A-Z]{3,4}$|(?<![ \d_=])[/\\](?![ $])")
_TO_CHECK_ONE = (
    "check reads files. To check one heading, and see where it files: filelint explain {}"
)

Form = Annotated[
    str,
    one_of(
        "--format",
        ("text", "concise", "json", "jsonl", "csv", "sarif", "github"),
        metavar="FORMAT",
        help="text; concise (a line each); csv (for Excel); json, jsonl, sarif or github.",
    ),
]
Fix = Annotated[bool, typer.Option("--fix", help="Mend what is certain, in the files themselves.")]
UnsafeFixes = Annotated[
    bool, typer.Option("--unsafe-fixes", help="With --fix or --diff: mend what is likely, too.")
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
        "--only-changed", help="With -o: write only the mended records, to load into your system."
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
    bool, typer.Option("--no-baseline", help="Do without the baseline that the settings name.")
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
Statistics = Annotated[
    bool, typer.Option("--statistics", help="Count the findings of each rule, and show none.")
]
MarcOnly = Annotated[
    bool, typer.Option("--marc-only", help="Pass over any file that is not MARC, without a word.")
]


@dataclass(frozen=True)
class Wanted:
    """What is to come of the check."""

    form: Form = "text"
    statistics: Statistics = False
    fix: Fix = False
    unsafe_fixes: UnsafeFixes = False
    diff: Diff = False
    output: Output = None
    only_changed: OnlyChanged = False
    new_baseline: WriteBaseline = None
    no_baseline: NoBaseline = False
    fail_on: FailOn = None
    marc_only: MarcOnly = False

    @property
    def format(self) -> str:
        """Of the findings. -o takes the records of --fix, and otherwise the findings."""
        output, advice = None if self.fix else self.output, "To write mended records, add --fix."
        return form_for(output, self.form, list(formats.FORMATS), advice)

    @property
    def render(self) -> Callable[..., Any]:
        if self.new_baseline:
            return as_known
        unshown = self.statistics or self.diff
        return formats.unrendered if unshown else formats.FORMATS[self.format].render

    def mending(self, target: "Target | None") -> Mending | None:
        if not (self.fix or self.diff):
            return None
        return Mending(self.unsafe_fixes, self.diff, target, self.only_changed)


def check(
    paths: Paths, wanted: Wanted, choice: RuleChoice, filing: Filing, reading: Reading
) -> None:
    """Find the headings that misfile, and mend those that are certain.

    An error is certainly wrong and a warning very likely so. A note marks a small fault, or a
    heading that files where a reader may not look. The exit status is 0 if all is well, 1 if
    there are errors or warnings, and 2 if the job could not be done.

    Examples:
      filelint check catalog.mrc
      filelint check catalog.mrc -o findings.csv
      filelint check vendor.mrc --against catalog.mrc
      filelint check vendor.mrc --diff
      filelint check vendor.mrc --fix -o mended.mrc --only-changed
    """
    _refuse_conflicts(wanted, paths)
    if choice.no_notes and wanted.fail_on == "note":
        raise FilelintError("--no-notes leaves nothing for --fail-on note to fail on.")
    settings = choice.over(filing.settings())
    if wanted.no_baseline or wanted.new_baseline:
        settings = settings._replace(baseline=None)
    unread: list[FilelintError] = []
    sources = reading.sources(paths, wanted.marc_only, unread.append, settings.exclude)
    if not sources and unread and (typed := _typed_heading(paths)):
        unread.append(FilelintError(_TO_CHECK_ONE.format(typed)))
    # A hook is handed only the files of one commit.
    in_hook = wanted.marc_only and not any(Path(path).is_dir() for path in paths)
    if not in_hook:
        sources = batch_among(sources, paths, choice.against)
        if wanted.fix and not (wanted.output or wanted.diff):
            refuse_mending_catalog(sources, paths, settings.against, bool(choice.against))
    writes_records = wanted.fix and wanted.output
    if (unread and writes_records) or (
        not sources and (unread or wanted.format in formats.FOR_PEOPLE)
    ):
        _end(unread, False)
    target = target_for(wanted.output, sources, settings, "records" if wanted.fix else "other")
    baseline = target_for(wanted.new_baseline, sources, settings, "baseline")
    replaced = count_replaceable(baseline.path) if baseline else 0
    form_for(wanted.new_baseline, "jsonl", ["jsonl", "json"])
    if writes_records and sources:
        check_name_for_records(wanted.output, sources[0].name, sources[0].format)

    with progress_bar("Checking") as progress:
        run = check_files(
            sources,
            settings,
            render=wanted.render,
            mending=wanted.mending(target),
            jobs=reading.jobs,
            progress=progress,
            new_baseline=baseline,
        )
    with run:
        unread += run.failures.values()
        if wanted.diff:
            summary.write_diff(run, sys.stdout)
            _tell([*summary.mended(run, "Would mend"), *summary.spared(run)], remark)
            _end(unread, run.has_changes)
        if baseline:
            _write_baseline(run, baseline, replaced, not unread)
            _end(unread, False)
        least = wanted.fail_on or settings.fail_on
        every_note = bool(choice.select) or "note" in failing(least)
        findings_to, form = None if wanted.fix else target, wanted.format
        with text_output(findings_to, "text" if form in formats.FOR_PEOPLE else form) as out:
            formats.write(run, form, out, wanted.statistics, every_note)
        for_people = form in formats.FOR_PEOPLE or bool(findings_to)
        _sum_up(run, wanted, for_people, not unread, in_hook)
        _end(unread, has_failed(run, least))


def _typed_heading(paths: list[str]) -> str:
    """The words, quoted for a shell, if they are more like a heading than like names of files."""
    if any(os.path.lexists(path) or _FILE_NAME.search(path) for path in paths):
        return ""
    text = " ".join(paths)
    if " " not in text and not text[:1].isupper():
        return ""
    return f"'{text}'" if "$" in text or '"' in text else f'"{text}"'


def _refuse_conflicts(wanted: Wanted, paths: list[str]) -> None:
    fix, diff, output, baseline = wanted.fix, wanted.diff, wanted.output, wanted.new_baseline
    form, statistics = wanted.format, wanted.statistics
    is_one_file = output and baseline and os.path.realpath(output) == os.path.realpath(baseline)
    for wrong, message in (
        (wanted.unsafe_fixes and not (fix or diff), "--unsafe-fixes needs --fix or --diff."),
        (wanted.only_changed and not (fix and output), "--only-changed needs --fix and -o FILE."),
        (output and baseline and not fix, "--write-baseline names its own file: leave out -o."),
        (is_one_file, "-o and --write-baseline name the same file."),
        (output == "-", "-o needs the name of a file."),
        (baseline == "-", "--write-baseline needs the name of a file."),
        (baseline and is_gzipped(baseline), "A baseline is not gzipped: name it .jsonl."),
        (fix and not (output or diff) and "-" in paths, "To mend standard input, add -o FILE."),
        (
            diff and (wanted.form != "text" or statistics),
            "--diff takes no --format and no --statistics.",
        ),
        (diff and (output or baseline), "--diff writes no file."),
        (statistics and form in ("sarif", "github"), f"--statistics has no format {form}."),
    ):
        if wrong:
            raise FilelintError(message)
    if fix and not diff:
        _refuse_missing(expanded(paths))


def _refuse_missing(paths: list[str]) -> None:
    """`--fix new.mrc` is an easy slip for `--fix -o new.mrc`, and would change the original."""
    for path in paths:
        if path != "-" and not os.path.lexists(path):
            raise FilelintError(
                f"{path}: there is no such file or folder, so nothing was changed. "
                "To write the mended records to a new file, put -o before its name."
            )


def _write_baseline(run: Run, target: "Target", replaced: int, complete: bool) -> None:
    if run.fixes:
        _tell(summary.mended(run, "Mended"), remark)
    if complete:
        count = save_baseline(run, target)
        before = f", in place of {replaced:,}" if replaced else ""
        remark(f"Wrote {counted(count, 'finding')} to the baseline {target.path}{before}.")
    else:
        remark(f"The baseline {target.path} was not written, as a file could not be read.")


def _sum_up(run: Run, wanted: Wanted, for_people: bool, complete: bool, in_hook: bool) -> None:
    """Beside a machine format, only what it does not hold is said, and on standard error."""
    output = wanted.output
    say = (lambda line: print(visible(line))) if for_people else remark
    if for_people:
        _tell(summary.checked(run), say)
    _tell(summary.unchecked(run), say)
    if run.fixes:
        _tell([*summary.mended(run, "Mended"), *summary.spared(run)], say)
    if output and not (run.fixes and run.failures):
        is_empty = wanted.only_changed and not run.has_changes
        say(f"Wrote {output}{', with no records' * is_empty}.")
    elif run.fixes and not output:
        _tell(summary.rewritten(run), say)
    if for_people:
        _tell(summary.found(run, complete), say)
    _tell(summary.shown_up(run), say)
    _tell(summary.stale(run, name_absent=not (in_hook or run.consulted)), say)
    if complete and not in_hook:
        _tell(summary.unmatched(run), say)


def _tell(lines: Iterable[str], say: Callable[[str], None]) -> None:
    for line in lines:
        say(line)


def _end(errors: list[FilelintError], fails: bool) -> None:
    sys.stdout.flush()
    for error in errors:
        remark(f"filelint: {error}")
    raise typer.Exit(FAILED if errors else FOUND if fails else 0)
