"""filelint check"""

import os
import re
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import TYPE_CHECKING

import typer

from filelint._cli.against import batch_among, refuse_changing_catalog
from filelint._cli.check_flags import WantedOutput, refuse_conflicts
from filelint._cli.command import flags_given
from filelint._cli.options import Filing, Paths
from filelint._cli.reading import ReadingWithLanguage
from filelint._cli.rule_choice import RuleChoice
from filelint._cli.writing import end_run, target_for, text_output
from filelint._errors import FilelintError
from filelint._formats.write.endings import form_for
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.writing import destination_for
from filelint._jobs.check.baseline import count_replaceable
from filelint._jobs.check.job import (
    check_files,
    failing,
    has_failed,
    save_baseline,
)
from filelint._jobs.check.run import Run
from filelint._output.changes import text as changes
from filelint._output.changes.tally import ChangeTally
from filelint._output.findings import formats, summary
from filelint._output.findings.listing import write_listing
from filelint._output.findings.overview import write_overview
from filelint._output.findings.ranking import ranked_unless_plain_note
from filelint._output.progress import progress_bar
from filelint._output.terminal import remark, visible
from filelint._text.message import counted

if TYPE_CHECKING:
    from filelint._formats.write.target import Target

_FILE_NAME = re.compile(r"\.[a-z][a-z\d]{1,6}$|\.[A-Z]{3,4}$|(?<![ \d_=])[/\\](?![ $])")
_TO_CHECK_ONE = (
    "check reads files. To check one heading, and see where it files: filelint explain {}"
)


def check(
    context: typer.Context,
    paths: Paths,
    asked: WantedOutput,
    choice: RuleChoice,
    filing: Filing,
    reading: ReadingWithLanguage,
) -> None:
    """Find the headings that misfile, and fix those that are certain.

    An error is certainly wrong and a warning very likely so. A note marks a small fault, or a
    heading that files where a reader may not look. The exit status is 0 if all is well, 1 if
    there are errors or warnings, and 2 if the job could not be done.

    Examples:
      filelint check catalog.mrc
      filelint check catalog.mrc -o findings.csv
      filelint check vendor.mrc --against catalog.mrc
      filelint check vendor.mrc --diff
      filelint check vendor.mrc --fix -o fixed.mrc --log log.csv
    """
    refuse_conflicts(asked, paths)
    if choice.no_notes and asked.fail_on == "note":
        raise FilelintError("--no-notes leaves nothing for --fail-on note to fail on.")
    settings = choice.over(filing.settings())
    if asked.no_baseline or asked.new_baseline:
        settings = settings._replace(baseline=None)
    unread: list[FilelintError] = []
    sources = reading.sources(paths, asked.marc_only, unread.append, settings.exclude)
    if not sources and unread and (typed := _typed_heading(paths)):
        unread.append(FilelintError(_TO_CHECK_ONE.format(typed)))
    # A hook is handed only the files of one commit.
    in_hook = asked.marc_only and not any(Path(path).is_dir() for path in paths)
    if not in_hook:
        sources = batch_among(sources, paths, choice.against)
        if asked.fix and not (asked.output or asked.diff):
            refuse_changing_catalog(sources, paths, settings.against, bool(choice.against))
    if (unread and asked.fix and asked.output) or (
        not sources and (unread or asked.format in formats.FOR_PEOPLE)
    ):
        end_run(unread, False)
    target = None if asked.fix else target_for(asked.output, sources, settings)
    destination = destination_for(
        sources,
        settings,
        remark,
        in_place=asked.writes_records and asked.output is None,
        output=asked.output if asked.fix else None,
        only_changed=asked.only_changed,
        log=asked.log,
    )
    baseline = target_for(asked.new_baseline, sources, settings, "baseline")
    replaced = count_replaceable(baseline.path) if baseline else 0
    form_for(asked.new_baseline, "jsonl", ["jsonl", "json"])
    least = asked.fail_on or settings.fail_on
    every_one = bool(choice.select) or "note" in failing(least)
    is_overview = asked.is_for_reading and not (asked.show_all or every_one or target or in_hook)

    with progress_bar("Checking") as progress:
        run = check_files(
            sources,
            settings,
            render=ranked_unless_plain_note if is_overview else asked.render,
            wanted=Wanted.of(asked.unsafe_fixes) if asked.fix or asked.diff else None,
            destination=destination,
            jobs=reading.jobs,
            progress=progress,
            new_baseline=baseline,
        )
    with run:
        unread += run.failures.values()
        if asked.diff:
            changes.write_diff(run.changes, run.failures, sys.stdout)
            _tell([*summary.fixed(run, True), *summary.spared(run), *_logged(run, asked)], remark)
            end_run(unread, run.has_changes)
        if baseline:
            _write_baseline(run, baseline, replaced, not unread)
            end_run(unread, False)
        form, is_all_shown = asked.format, True
        with text_output(target, "text" if form in formats.FOR_PEOPLE else form) as out:
            if is_overview:
                is_all_shown = write_overview(run, out)
            elif asked.statistics:
                formats.write_statistics(run, form, out)
            elif form == "text":
                write_listing(run, out, every_one)
            else:
                formats.FORMATS[form].write(run, out)
        for_people = form in formats.FOR_PEOPLE or bool(target)
        _sum_up(run, asked, for_people, not unread, in_hook)
        # The findings that remain are mostly in the records that --only-changed leaves out.
        has_whole_file = "-" not in paths and not asked.only_changed
        if asked.is_for_reading and has_whole_file and not (in_hook or target or unread):
            checked = [asked.output] if asked.output else paths
            same = [*checked, *flags_given(context, choice, filing, reading)]
            check_again = ["filelint", "check", *same] + (
                ["--no-baseline"] if asked.no_baseline else []
            )
            report = ["filelint", "report", *same]
            _tell(summary.next_commands(run, check_again, report, is_all_shown), _print)
        elif for_people:
            _tell(summary.fixable(run), _print)
        end_run(unread, has_failed(run, least))


def _typed_heading(paths: list[str]) -> str:
    """The words, quoted for a shell, if they are more like a heading than like names of files."""
    if any(os.path.lexists(path) or _FILE_NAME.search(path) for path in paths):
        return ""
    text = " ".join(paths)
    if " " not in text and not text[:1].isupper():
        return ""
    return f"'{text}'" if "$" in text or '"' in text else f'"{text}"'


def _write_baseline(run: Run, target: "Target", replaced: int, complete: bool) -> None:
    if run.fixes:
        _tell(summary.fixed(run), remark)
    if complete:
        count = save_baseline(run, target)
        before = f", in place of {replaced:,}" if replaced else ""
        remark(f"Wrote {counted(count, 'finding')} to the baseline {target.path}{before}.")
    else:
        remark(f"The baseline {target.path} was not written, as a file could not be read.")


def _sum_up(run: Run, asked: WantedOutput, for_people: bool, complete: bool, in_hook: bool) -> None:
    """Beside a machine format, only what it does not hold is said, and on standard error."""
    output = asked.output
    say = _print if for_people else remark
    if for_people:
        _tell(summary.checked(run), say)
    _tell(summary.unchecked(run), say)
    if run.fixes:
        _tell([*summary.fixed(run), *summary.spared(run)], say)
    if output and not (run.fixes and run.failures):
        say(changes.wrote(output, asked.only_changed, run.has_changes))
    elif run.fixes and not output:
        _tell(changes.changed_in_place(ChangeTally(run.changes, run.failures)), say)
    _tell(_logged(run, asked), say)
    if for_people:
        _tell(summary.found(run, complete), say)
    _tell(summary.shown_up(run), say)
    _tell(summary.stale(run), say)
    if complete and not in_hook:
        _tell(summary.unmatched(run), say)


def _logged(run: Run, asked: WantedOutput) -> list[str]:
    if not (asked.log and run.has_changes):
        return []
    return [f"Wrote the log {asked.log}, from which `filelint change --undo` can undo the fixes."]


def _print(line: str) -> None:
    print(visible(line))


def _tell(lines: Iterable[str], say: Callable[[str], None]) -> None:
    for line in lines:
        say(line)
