"""`filelint compare`"""

from contextlib import ExitStack
from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.reading import Reading
from filelint._cli.system_choice import IndexChoice
from filelint._cli.writing import target_for, text_output, write_lines
from filelint._errors import FilelintError
from filelint._formats.write.endings import form_for
from filelint._jobs.compare.comparing import comparison_of
from filelint._jobs.compare.sides import sides_named
from filelint._orders.alphabet import alphabet_names
from filelint._orders.systems.registry import SYSTEMS
from filelint._output.moves import comparison_lines, move_columns, move_rows
from filelint._output.tabular import write_rows
from filelint._output.terminal import remark, terminal_of

_SHOWN = 5  # headings for each rule


def compare(
    paths: options.Paths,
    *,
    filing: options.Filing,
    choice: IndexChoice,
    to: Annotated[
        str | None,
        typer.Option(
            "--to",
            metavar="NAME",
            help="The filing code or catalog system to change to.",
            autocompletion=lambda: [*options.code_names(), *SYSTEMS],
        ),
    ] = None,
    to_option: Annotated[
        list[str] | None,
        typer.Option(
            "--to-option", metavar="NAME=VALUE", help="An option to change to; may be repeated."
        ),
    ] = None,
    to_alphabet: Annotated[
        str | None,
        typer.Option(
            "--to-alphabet",
            metavar="TAG",
            help="The alphabet to change to.",
            autocompletion=lambda: list(alphabet_names()),
        ),
    ] = None,
    show_all: Annotated[
        bool, typer.Option("--all", help=f"List every heading, not just {_SHOWN} for each rule.")
    ] = False,
    form: Annotated[
        str,
        options.one_of(
            "--format",
            ("text", "html", "jsonl", "json", "csv"),
            help="jsonl, json and csv hold every entry that moves.",
        ),
    ] = "text",
    output: options.Output = None,
    reading: Reading,
) -> None:
    """Show what moves under another filing code or catalog system.

    --code, --option and --alphabet, or --system, say how the catalog is filed now; the flags that
    begin with --to, how it would be. It lists the entries that you would pull and refile, grouped
    by the rule that moves them. --system alone shows where that system differs from the code.

    Examples:
      filelint compare catalog.mrc --to ala1942
      filelint compare catalog.mrc --code ala1942 --to-option umlaut=expand
      filelint compare catalog.mrc --to-alphabet sv
      filelint compare catalog.mrc --system evergreen --to koha
      filelint compare catalog.mrc --to lc1980 --format html -o moves.html
    """
    chosen = form_for(output, form, ("html", "jsonl", "json", "csv"))
    settings, changed = filing.settings(), options.option_pairs(to_option or ())
    has_new_side = bool(to or changed or to_alphabet)
    system = choice.system or (None if has_new_side else settings.system)
    old, new = sides_named(
        settings,
        code=filing.code,
        system=system,
        to=to,
        options=changed,
        index=choice.index,
        alphabet=to_alphabet,
    )
    if not (has_new_side or old.system):
        raise FilelintError(
            "Say what to compare with, as in --to ala1942, --to koha, --to-alphabet sv or "
            "--to-option umlaut=expand."
        )
    if filing.alphabet and new.system and (why := old.why_alphabet_is_unused()):
        remark(why)
    sources = reading.sources(paths, exclude=settings.exclude)
    target = target_for(output, sources, old)
    in_full = show_all or chosen not in ("text", "html")
    with ExitStack() as stack:
        with reading.catalog("Comparing", sources) as catalog:
            comparison = stack.enter_context(comparison_of(catalog, old, new, in_full=in_full))
        out = stack.enter_context(text_output(target, chosen))
        if chosen == "text":
            shown = None if show_all else _SHOWN
            write_lines(comparison_lines(comparison, shown, terminal_of(out)), out)
        elif chosen == "html":
            from filelint._output.html.comparison import comparison_page

            out.write(comparison_page(comparison, show_all))
        else:
            write_rows(move_rows(comparison), chosen, move_columns(comparison), out)
    if catalog.tally.damaged:
        raise typer.Exit(1)
