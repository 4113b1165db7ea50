"""`filelint key`"""

from collections.abc import Iterable, Iterator
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.headings import Kinds, Languages, Roles, noting_call_numbers, typed_rows
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import text_output, write_lines
from filelint._errors import FilelintError
from filelint._headings.heading import NO_WORK, Entry
from filelint._headings.typed.from_text import entry_of
from filelint._headings.typed.loose_kinds import settled
from filelint._orders.order import Order
from filelint._output.terminal import remark, terminal_of, visible
from filelint._record import Row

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
            help="Every format except text also gives the heading and its readable form.",
        ),
    ] = "text",
    stamp: Annotated[
        bool,
        typer.Option(
            "--stamp", help="Print a stamp to store with keys. If it changes, make the keys again."
        ),
    ] = False,
    *,
    filing: options.Filing,
    choice: IndexChoice,
) -> None:
    """Print the filing key of a heading.

    A key is plain ASCII whose byte order is the filing order, for a database or a search index to
    sort on. On a terminal its readable form is shown too; a pipe or a file gets only the key.
    With --system, its byte order is that system's, and it may not be ASCII.

    Examples:
      filelint key "The McAdam & Co. story"
      filelint key "Die Blechtrommel" --language ger --code ala1942
      filelint key "The mill" --system koha --index title
      filelint key - --format csv < headings.txt
    """
    order = choice.ordering(filing).order()
    if stamp == bool(headings):
        raise FilelintError(
            'Give a heading, as in: filelint key "The mill". Or give --stamp alone.'
        )
    if not headings:
        print(order.stamp)
        return
    entries = _entries(noting_call_numbers(typed_rows(headings, kind, role, language)), order)
    with text_output(None, form) as out:
        if form != "text":
            from filelint._output.tabular import write_rows

            write_rows((_row(entry, order) for entry in entries), form, _COLUMNS, out)
        elif out.isatty():
            paint = terminal_of(out).paint
            for row in (_row(entry, order) for entry in entries):
                files_as = paint(f"  files as {visible(row['files_as'])}", "dim")
                print(visible(row["key"]), files_as, file=out)
        else:
            keys = ("" if order.why_absent(entry) else order.entry_key(entry) for entry in entries)
            write_lines((key.replace("\n", " ") for key in keys), out)


def _entries(rows: Iterable[Row], order: Order) -> Iterator[Entry]:
    """Yield each row's entry, without its work. Say so if the order has no place for it."""
    for row in rows:
        entry = order.adopt(entry_of(settled(row, order.tables), order.tables), row)
        order.require_index(entry.index_name)
        if why := order.why_absent(entry):
            remark(f'"{entry.heading.text}" has no key. {why}')
        yield entry._replace(work=NO_WORK)


def _row(entry: Entry, order: Order) -> dict[str, str]:
    heading = entry.heading
    explanation = None if order.why_absent(entry) else order.explain(entry)
    filed = (explanation.key, explanation.files_as) if explanation else ("", "")
    read = heading.text, heading.kind, heading.role, heading.language
    return dict(zip(_COLUMNS, (*filed, *read), strict=True))
