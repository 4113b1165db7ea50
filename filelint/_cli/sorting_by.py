"""`filelint sort --by`: a table's own rows, or one line for each MARC record."""

import sys
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from typing import BinaryIO, cast

from filelint._cli.reading import Reading
from filelint._cli.writing import binary_output, target_for, write_lines
from filelint._errors import FilelintError
from filelint._formats.paths import Source
from filelint._formats.write.endings import check_name_for_records, is_gzipped
from filelint._formats.write.target import Target
from filelint._jobs.sort.by_columns import read_table, sort_table
from filelint._jobs.sort.by_record import records_by
from filelint._output import sorted_rows
from filelint._output.aligned import aligned_lines
from filelint._output.terminal import remark, terminal_of
from filelint._settings import Settings
from filelint._text.message import counted

_PLAIN_ENDINGS = ("", ".txt", ".text", ".tab", ".dat", ".out")
_PROBLEMS_SHOWN = 10


def sort_by(
    sources: Sequence[Source],
    by: Sequence[str],
    form: str | None,
    output: str | None,
    settings: Settings,
    reading: Reading,
) -> bool:
    """Write the result, and return whether everything could be read."""
    is_marc = all(source.is_marc for source in sources)
    if not is_marc and len(sources) > 1:
        raise FilelintError(
            f"--by sorts one table at a time, or any number of MARC files. {len(sources):,} files "
            "were given, and not all of them are MARC. Name one table."
        )
    if form == "records" and not is_marc:
        raise FilelintError("A table has no MARC records to write. Leave out --format records.")
    if form == "records":
        check_name_for_records(output, sources[0].name, sources[0].format)
    else:
        form = _format_for(output, form or "", sources[0])
    target = target_for(output, sources, settings, "records" if form == "records" else "other")
    if target is None and sys.stdout.isatty() and form in ("xlsx", "html", "records"):
        ending = "mrc" if form == "records" else form
        raise FilelintError(f"Name a file for the result, as in: -o sorted.{ending}")
    if is_marc:
        return _sort_records(sources, by, form, target, settings, reading)
    return _sort_table(sources[0], by, form, target, settings)


def _format_for(output: str | None, asked: str, source: Source) -> str:
    """Return the format that is asked for or that the name implies; or "" for the usual one."""
    name = "" if output in (None, "-") else str(output)
    named, ending = sorted_rows.format_named_by(name), sorted_rows.ending_of(name)
    is_like_source = ending == sorted_rows.ending_of(source.name) and not source.is_marc
    is_workbook = source.format == "xlsx"
    if not named and ending not in _PLAIN_ENDINGS and (is_workbook or not is_like_source):
        for_records = " For the records themselves, add --format records." if source.is_marc else ""
        raise FilelintError(
            f"{name}: this result cannot be written as {ending}. Name the file .xlsx, .csv, .tsv, "
            f".html or .txt.{for_records}"
        )
    if ending == ".xlsm" and not is_workbook:
        raise FilelintError(f"{name}: a new workbook has no macros. Name the file .xlsx.")
    if asked and named and asked != named and {asked, named} != {"json", "jsonl"}:
        raise FilelintError(f"{name} is not a name for --format {asked}. Leave out --format.")
    return asked or named


def _sort_table(
    source: Source, by: Sequence[str], form: str, target: Target | None, settings: Settings
) -> bool:
    table = read_table(source)
    on_terminal = target is None and sys.stdout.isatty()
    # On a terminal, a file's own bytes might hold control characters.
    if not on_terminal:
        form = sorted_rows.format_for_table(table, form, target.path.name if target else "")
    # The remarks come last, where a long list does not push them off the screen.
    remarks: list[object] = []
    result = sort_table(table, by, settings, remarks.append)
    if on_terminal and form in ("", "text"):
        write_lines(aligned_lines(result.as_list(), terminal_of(sys.stdout)), sys.stdout)
        sys.stdout.flush()
    else:
        with _output(target) as out:
            sorted_rows.write_table(result, form, out, remarks.append)
    for sentence in remarks:
        remark(sentence)
    for line, problem in result.problems[:_PROBLEMS_SHOWN]:
        remark(f"{table.name}, line {line}: {problem}")
    if result.problems:
        rows = counted(len({each.line for each in result.problems}), "row")
        remark(f"{rows} may be out of place. Every row is in the result.")
    _tell_written(target)
    return not result.problems


def _sort_records(
    sources: Sequence[Source],
    by: Sequence[str],
    form: str,
    target: Target | None,
    settings: Settings,
    reading: Reading,
) -> bool:
    with ExitStack() as stack:
        with reading.catalog("Sorting", sources) as catalog:
            sorting = records_by(catalog, by, settings, with_letters=form == "html")
            listed, places = stack.enter_context(sorting)
        if target is None and sys.stdout.isatty() and form in ("", "text"):
            write_lines(aligned_lines(listed, terminal_of(sys.stdout)), sys.stdout)
        elif form == "records":
            from filelint._formats.write.reorder import write_in_order

            write_in_order(sources, places, stack.enter_context(_output(target)))
        else:
            out = stack.enter_context(_output(target))
            sorted_rows.write_list(listed, form or "text", out, remark)
    _tell_written(target)
    return not catalog.tally.damaged


@contextmanager
def _output(target: Target | None) -> Iterator[BinaryIO]:
    with binary_output(target) as out:
        if target and is_gzipped(target.path.name):
            from gzip import GzipFile

            with GzipFile("", "wb", fileobj=out, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield out
        out.flush()


def _tell_written(target: Target | None) -> None:
    if target:
        remark(f"Wrote {target.path}.")
