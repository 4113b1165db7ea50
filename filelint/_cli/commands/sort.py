"""`filelint sort`"""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.reading import Reading, ReadingWithLanguage
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import binary_output, target_for, text_output, write_lines
from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._formats.write.endings import check_name_for_records, form_for, is_gzipped
from filelint._formats.write.target import Target
from filelint._headings.heading import KINDS
from filelint._headings.typed.loose_kinds import LOOSE_KINDS
from filelint._jobs.sort.misplaced import Misplaced, misplaced
from filelint._jobs.sort.sorting import entries_in_order, records_in_order, written_in_order
from filelint._output.listing import (
    MISPLACED_COLUMNS,
    listing_lines,
    misplaced_lines,
    misplaced_row,
)
from filelint._output.tabular import Table, write_rows
from filelint._output.terminal import remark, terminal_of
from filelint._settings import Settings
from filelint._store.entries import Listed
from filelint._store.spill import Spool
from filelint._text.message import counted

_MISPLACED_HELD = 20_000


def sort(
    paths: options.Paths,
    check: Annotated[
        bool,
        typer.Option("--check", help="Say which lines are out of order, and where they belong."),
    ] = False,
    form: Annotated[
        str,
        options.one_of(
            "--format",
            ("text", "jsonl", "json", "csv", "records"),
            help="`records` writes the MARC records themselves, unchanged, by main entry.",
        ),
    ] = "text",
    kind: Annotated[
        str | None,
        options.one_of(
            "--kind",
            (*KINDS, *LOOSE_KINDS),
            metavar="KIND",
            help=f"What the headings of a list are, in place of a guess: {', '.join(KINDS)}; "
            f"or, more loosely, {', '.join(LOOSE_KINDS)}.",
        ),
    ] = None,
    output: options.Output = None,
    *,
    filing: options.Filing,
    choice: IndexChoice,
    reading: ReadingWithLanguage,
) -> None:
    """List the entries in filing order, or check the order of a list.

    A MARC record makes an entry for each of its headings and for its title. With --check, each file
    is a list of its own, and records are taken by their main entries. With --system, one index
    is listed as that catalog system orders it.

    Examples:
      filelint sort catalog.mrc
      filelint sort catalog.mrc --system koha --index author
      filelint sort catalog.mrc -o entries.csv
      filelint sort catalog.mrc --format records -o sorted.mrc
      filelint sort authors.txt --kind person
      filelint sort --check index.txt --code ala1942
    """
    if check and form == "records":
        raise FilelintError("--check writes no records. Leave out --check or --format records.")
    settings = choice.ordering(filing)
    if check and (settings.system or settings.index_name):
        raise FilelintError(
            "--check holds a whole list to the filing code. Leave out --system and --index."
        )
    if settings.system and not settings.index_name:
        settings = settings.in_system(None, "title")
        remark("This is the order of titles. For another, add --index.")
    # Each list is checked alone, so one that cannot be read need not hide the others' faults.
    unread: list[FilelintError] = []
    failed = unread.append if check else None
    sources = reading.sources(paths, failed=failed, exclude=settings.exclude)
    if kind and sources and all(source.is_marc for source in sources):
        raise FilelintError("A MARC field has its own kind. Leave out --kind, which is for lists.")
    if form == "records":
        check_name_for_records(output, sources[0].name, sources[0].format)
        target = target_for(output, sources, settings, "records")
        clean = _write_records(sources, settings, reading, target)
    elif sources:
        target = target_for(output, sources, settings)
        chosen = form_for(output, form, ("csv", "json", "jsonl"))
        clean = (_check if check else _list)(sources, settings, reading, target, chosen, kind or "")
    if unread:
        raise FilelintError("\nfilelint: ".join(map(str, unread)))
    if not clean:
        raise typer.Exit(1)


def _list(
    sources: Sequence[Source],
    settings: Settings,
    reading: Reading,
    target: Target | None,
    form: str,
    kind: str,
) -> bool:
    table = Table(form, Listed._fields)
    with ExitStack() as stack:
        with reading.catalog("Sorting", sources, kind) as catalog:
            if form == "text":
                entries = stack.enter_context(entries_in_order(catalog, settings))
            else:
                lines = stack.enter_context(written_in_order(catalog, settings, table.line))
        out = stack.enter_context(text_output(target, form))
        if form == "text":
            write_lines(listing_lines(entries, terminal_of(out)), out)
        else:
            table.write(lines, out)
    return not catalog.tally.damaged


def _write_records(
    sources: Sequence[Source], settings: Settings, reading: Reading, target: Target | None
) -> bool:
    from filelint._formats.write.reorder import write_in_order

    if target is None and sys.stdout.isatty():
        raise FilelintError("Name a file for the records, as in: -o sorted.mrc")
    with ExitStack() as stack:
        with reading.catalog("Sorting", sources) as catalog:
            order = stack.enter_context(records_in_order(catalog, settings))
        out = stack.enter_context(binary_output(target))
        write_in_order(sources, order, out, gzipped=is_gzipped(target.path.name if target else ""))
    return not catalog.tally.damaged


def _check(
    sources: Sequence[Source],
    settings: Settings,
    reading: Reading,
    target: Target | None,
    form: str,
    kind: str,
) -> bool:
    with Spool[Misplaced](_MISPLACED_HELD) as faults:
        with reading.catalog("Checking", sources, kind) as catalog:
            faults.extend(misplaced(catalog, settings))
        with text_output(target, form) as out:
            if form == "text":
                terminal = terminal_of(out)
                write_lines((line for f in faults for line in misplaced_lines(f, terminal)), out)
            else:
                write_rows(map(misplaced_row, faults), form, MISPLACED_COLUMNS, out)
        read = counted(catalog.tally.records, "entry", "entries")
        verdict = f"{len(faults):,} of {read} out of place" if faults else f"{read} in order"
        remark(f"{verdict} under {settings.label}.")
        return not faults and not catalog.tally.damaged
