"""`filelint sort`"""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.headings import remark_on_call_numbers
from filelint._cli.reading import Reading, ReadingWithLanguage, expanded
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import binary_output, target_for, text_output, write_lines
from filelint._errors import FilelintError
from filelint._formats.paths import Source, find_files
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
from filelint._output.tabular import OutputTable, write_rows
from filelint._output.terminal import remark, terminal_of
from filelint._settings import Settings
from filelint._store.entries import Listed
from filelint._store.spill import Spool
from filelint._text.message import counted

_MISPLACED_HELD = 20_000
_ONLY_WITH_BY = ("tsv", "xlsx", "html")


def sort(
    paths: options.Paths,
    by: Annotated[
        list[str] | None,
        typer.Option(
            "--by",
            metavar="COLUMN[:KIND]",
            help="Return a table's own rows, sorted by this column: its name, letter or number. "
            "Repeat it to break ties. If the column is misread, say what it holds, as in B:author "
            "or C:date. For MARC, use author, title or date to get one line for each record.",
        ),
    ] = None,
    check: Annotated[
        bool,
        typer.Option("--check", help="Say which lines are out of order, and where they belong."),
    ] = False,
    form: Annotated[
        str | None,
        options.one_of(
            "--format",
            ("text", "jsonl", "json", "csv", "records", *_ONLY_WITH_BY),
            metavar="FORMAT",
            help="text, csv, json or jsonl; with --by, also tsv, xlsx or html. `records` writes "
            "the MARC records themselves, unchanged. By default, the name after -o decides.",
        ),
    ] = None,
    kind: Annotated[
        str | None,
        options.one_of(
            "--kind",
            (*KINDS, *LOOSE_KINDS),
            metavar="KIND",
            help=f"What the headings of a list are, instead of a guess: {', '.join(KINDS)}; "
            f"or, more loosely, {', '.join(LOOSE_KINDS)}.",
        ),
    ] = None,
    header: Annotated[
        int | None,
        typer.Option(
            "--header",
            metavar="ROW",
            help="The row that holds a table's header, if it is not found correctly; 0 for none.",
        ),
    ] = None,
    output: options.Output = None,
    *,
    filing: options.Filing,
    choice: IndexChoice,
    reading: ReadingWithLanguage,
) -> None:
    """Put a spreadsheet, a list or a catalog in filing order, or check the order of a list.

    With --by, you get a spreadsheet's own rows back, or one line for each MARC record. Without it,
    every heading and title is listed as an entry. With --check, each file is a list of its own, and
    records go by their main entries. With --system, the order is that of the catalog system.

    Examples:
      filelint sort books.xlsx --by Author --by Title -o sorted.xlsx
      filelint sort catalog.mrc --by title -o titles.html
      filelint sort catalog.mrc
      filelint sort catalog.mrc --system koha --index author
      filelint sort catalog.mrc -o entries.csv
      filelint sort catalog.mrc --format records -o sorted.mrc
      filelint sort authors.txt --kind person
      filelint sort --check index.txt --code ala1942
    """
    read_options = reading.options()._replace(header_row=header)
    if by:
        from filelint._cli.sorting_by import sort_by
        from filelint._jobs.sort.by_columns import options_for_sorting

        _refuse_beside_by(check=check, kind=kind, index=choice.index)
        settings, read_options = choice.ordering(filing), options_for_sorting(read_options, by)
    else:
        _refuse_without_by(form, output, check=check)
        settings = _settings_for_entries(choice.ordering(filing), check=check)
    # Each list is checked alone, so one that cannot be read need not hide the others' faults.
    unread: list[FilelintError] = []
    failed = unread.append if check else None
    sources = find_files(expanded(paths), read_options, remark, failed, settings.exclude)
    if sources and all(source.is_marc for source in sources):
        _refuse_for_marc(kind=kind, language=reading.language, header=header)
    if by:
        clean = sort_by(sources, by, form, output, settings, reading)
    elif form == "records":
        check_name_for_records(output, sources[0].name, sources[0].format)
        target = target_for(output, sources, settings, "records")
        clean = _write_records(sources, settings, reading, target)
    elif sources:
        remark_on_call_numbers([] if kind else sources)
        target = target_for(output, sources, settings)
        chosen = form_for(output, form or "text", ("csv", "json", "jsonl"))
        clean = (_check if check else _list)(sources, settings, reading, target, chosen, kind or "")
        if not (check or form) and all(source.format in ("table", "xlsx") for source in sources):
            remark("This lists every heading. To get your own rows back in order, add --by COLUMN.")
    if unread:
        raise FilelintError("\nfilelint: ".join(map(str, unread)))
    if not clean:
        raise typer.Exit(1)


def _refuse_beside_by(*, check: bool, kind: str | None, index: str | None) -> None:
    if check:
        raise FilelintError(
            "--check does not take --by. It checks a table's rows as entries of a catalog: by the "
            "heading that --column names, then by title and date."
        )
    if kind:
        raise FilelintError(f"With --by, give the kind after the column, as in --by A:{kind}.")
    if index:
        raise FilelintError("--by already chooses the index. Leave out --index.")


def _refuse_without_by(form: str | None, output: str | None, *, check: bool) -> None:
    if check and form == "records":
        raise FilelintError("--check writes no records. Leave out --check or --format records.")
    ending = (output or "").lower().rpartition(".")[2]
    if form in _ONLY_WITH_BY or (ending in _ONLY_WITH_BY and not (check or form)):
        raise FilelintError(
            f"The list of all entries cannot be written as .{form or ending}. Add --by COLUMN to "
            "get one row for each work, or name the file .csv, which Excel opens, or .txt."
        )


def _refuse_for_marc(**flags: object) -> None:
    for name, value in flags.items():
        if value is not None:
            raise FilelintError(
                f"MARC records have their own coding. Leave out --{name}, which is for lists and "
                "tables."
            )


def _settings_for_entries(settings: Settings, *, check: bool) -> Settings:
    if check and (settings.system or settings.index_name):
        raise FilelintError(
            "--check compares a whole list with the filing code. Leave out --system and --index."
        )
    if settings.system and not settings.index_name:
        remark("This is the order of titles. For another order, add --index.")
        return settings.in_system(None, "title")
    return settings


def _list(
    sources: Sequence[Source],
    settings: Settings,
    reading: Reading,
    target: Target | None,
    form: str,
    kind: str,
) -> bool:
    table = OutputTable(form, Listed._fields)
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
