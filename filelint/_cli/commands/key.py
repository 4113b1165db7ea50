"""`filelint key`"""

from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.headings import Kinds, Languages, Roles, typed_rows
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import text_output, write_lines
from filelint._errors import FilelintError
from filelint._headings.heading import Entry
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.code import Code
from filelint._output.terminal import remark, terminal_of, visible
from filelint._record import Row
from filelint._settings import Settings

_COLUMNS = ("key", "files_as", "heading", "kind", "role", "language")


def key(
    headings: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="HEADING",
            help="Plain text or a MARC field; - takes one from each line of standard input.",
        ),
    ] = None,
    kind: Kinds = None,
    role: Roles = None,
    language: Languages = None,
    form: Annotated[
        str,
        options.one_of(
            "--format",
            ("text", "jsonl", "json", "csv"),
            help="All but text give the readable form and the heading too.",
        ),
    ] = "text",
    stamp: Annotated[
        bool,
        typer.Option(
            "--stamp", help="Print a stamp to store with keys. When it changes, make them anew."
        ),
    ] = False,
    *,
    filing: options.Filing,
    choice: IndexChoice,
) -> None:
    """Print the filing key of a heading.

    A key is plain ASCII whose byte order is the filing order, for a database or a search index to
    sort on. On a terminal its readable form stands beside it; a pipe or a file gets the key alone.
    With --system, its byte order is that system's, and it need not be ASCII.

    Examples:
      filelint key "The McAdam & Co. story"
      filelint key "Die Blechtrommel" --language ger --code ala1942
      filelint key "The mill" --system koha --index title
      filelint key - --format csv < headings.txt
    """
    settings = choice.ordering(filing)
    filing_code = settings.filing_code()
    if stamp == bool(headings):
        raise FilelintError(
            'Give a heading, as in: filelint key "The mill". Or give --stamp alone.'
        )
    if not headings:
        from filelint._orders.codes.stamp import stamp_of

        print(stamp_of(filing_code, settings.system, settings.index_name))
        return
    typed = typed_rows(headings, kind, role, language)
    entries = (entry_of(row, settings.tables) for row in typed)
    rows = _in_system(typed, settings) if settings.system else _rows(entries, filing_code)
    with text_output(None, form) as out:
        if form != "text":
            from filelint._output.tabular import write_rows

            write_rows(rows, form, _COLUMNS, out)
        elif out.isatty():
            paint = terminal_of(out).paint
            for row in rows:
                files_as = paint(f"  files as {visible(row['files_as'])}", "dim")
                print(visible(row["key"]), files_as, file=out)
        elif settings.system:
            write_lines((row["key"].replace("\n", " ") for row in rows), out)
        else:
            write_lines((filing_code.key(entry.heading) for entry in entries), out)


def _rows(entries: Iterable[Entry], code: Code) -> Iterator[dict[str, str]]:
    for heading, *_ in entries:
        read = heading.text, heading.kind, heading.role, heading.language
        yield dict(zip(_COLUMNS, (code.key(heading), code.files_as(heading), *read), strict=True))


def _in_system(typed: Iterable[Row], settings: Settings) -> Iterator[dict[str, str]]:
    from filelint._orders.systems.entries import sought_in
    from filelint._orders.systems.registry import get_system

    for row in typed:
        found = sought_in(row, get_system(settings.system), settings.index_name, settings.tables)
        heading, built = found.entry.heading, found.explain()
        if why := found.why_absent:
            remark(f'"{heading.text}" has no key. {why}')
        read = heading.text, heading.kind, heading.role, heading.language
        yield dict(zip(_COLUMNS, (built.key, built.files_as, *read), strict=True))
