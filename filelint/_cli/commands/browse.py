"""`filelint browse`"""

import shutil
import sys
from functools import cache
from itertools import islice
from typing import Annotated, NamedTuple, TextIO

import typer

from filelint._cli import options
from filelint._cli.command import FOUND
from filelint._cli.reading import Reading, expanded, tell_left_out
from filelint._cli.system_choice import IndexChoice
from filelint._cli.vocabulary_choice import Vocabularies, with_vocabularies
from filelint._cli.writing import target_for, text_output, write_lines
from filelint._errors import FilelintError
from filelint._formats.paths import stop
from filelint._formats.write.endings import form_for
from filelint._jobs.browse.job import BrowsedHeading, Browser, with_browser
from filelint._output.browse import COLUMNS, heading_cells, heading_lines, heading_row
from filelint._output.progress import progress_bar
from filelint._output.tabular import write_rows
from filelint._output.terminal import command_line, remark, terminal_of
from filelint._settings import Settings
from filelint._store.entries import ReadingTally
from filelint._store.files import CatalogFiles
from filelint._store.spill import Spool
from filelint._store.stored_catalog import tally_of

_BEST_MATCHES = 20
_LINES_BESIDES = 6  # of a screen: the prompt, the column names, and what to type next
_FEWEST_ON_A_SCREEN = 10
_HELD = 50_000  # headings in memory


class _Listed(NamedTuple):
    headings: Spool[BrowsedHeading]
    following: BrowsedHeading | None  # the first that the limit left out
    files: list[str]
    tally: ReadingTally


def browse(
    paths: Annotated[
        list[str],
        typer.Argument(metavar="CATALOG", help="MARC files, heading lists or folders of them."),
    ],
    find: Annotated[
        str | None,
        typer.Option(
            "--find",
            metavar="WORDS",
            help="Show the headings that best match a few words, the best first.",
        ),
    ] = None,
    start: Annotated[
        str | None,
        typer.Option("--start", metavar="TEXT", help="Begin where this text would file."),
    ] = None,
    limit: Annotated[
        int | None,
        typer.Option(
            "--limit",
            min=1,
            metavar="N",
            help=f"Show at most N headings. By default: {_BEST_MATCHES} for --find, a screenful "
            "in a terminal, and otherwise all.",
        ),
    ] = None,
    form: Annotated[
        str,
        options.one_of(
            "--format",
            ("text", "csv", "jsonl", "json", "html"),
            help="csv is for Excel, and html is a list to print.",
        ),
    ] = "text",
    output: options.Output = None,
    vocabularies: Vocabularies = None,
    no_cache: options.NoCache = False,
    *,
    filing: options.Filing,
    choice: IndexChoice,
    reading: Reading,
) -> None:
    """Read down the headings of a catalog, or find one from a few words.

    Each heading is listed once, with its number of records, its references and its findings.

    Examples:
      filelint browse catalog.mrc --index author --start Marsh
      filelint browse catalog.mrc --find "winter orchard"
      filelint browse catalog.mrc --index subject -o subjects.html
    """
    if find is not None and start is not None:
        raise FilelintError("Give --find to search, or --start to read down the list, not both.")
    chosen = form_for(output, form, ("csv", "jsonl", "json", "html"))
    settings = choice.ordering(filing)._replace(cache=not no_cache)
    settings = with_vocabularies(settings, vocabularies)
    if settings.system and not settings.index_name and find is None:
        settings = settings.in_system(None, "title")
        remark("These are the titles. For another index, add --index.")
    names = expanded(paths)
    target = target_for(output, [], settings._replace(against=tuple(names)))
    if limit is None and chosen == "text" and not target and sys.stdout.isatty():
        limit = max(shutil.get_terminal_size().lines - _LINES_BESIDES, _FEWEST_ON_A_SCREEN)

    def listed(browser: Browser) -> _Listed:
        headings, following = Spool[BrowsedHeading](_HELD), None
        if find is not None:
            matches = iter(browser.found(find, (limit or _BEST_MATCHES) + 1))
            headings.extend(islice(matches, limit or _BEST_MATCHES))
            following = next(matches, None)
        else:
            in_order = browser.starting_at(start or "")
            wanted = islice(in_order, limit)
            headings.extend(browser.lettered(wanted) if chosen == "html" else wanted)
            following = next(in_order, None)
        store = browser.store
        return _Listed(headings, following, list(store.names.values()), tally_of(store))

    with progress_bar("Reading") as progress:
        how = reading.options(), settings.exclude, cache(remark), stop, reading.jobs, progress
        result = with_browser(CatalogFiles(names, *how), settings, listed)
    with result.headings, text_output(target, chosen) as out:
        _write(result, chosen, settings, find, out)
        is_empty = not len(result.headings)
    tell_left_out(result.tally)
    if find is None and settings.index_name != "title" and (scope := settings.order().scope()):
        remark(scope)
    if target:
        remark(f"Wrote {target.path}.")
    if result.following and chosen == "text":
        remark(_more(find, limit or _BEST_MATCHES, result.following))
    if is_empty:
        remark(_nothing(find, start))
        raise typer.Exit(FOUND if find is not None else 0)


def _write(result: _Listed, form: str, settings: Settings, find: str | None, out: TextIO) -> None:
    headings = result.headings
    if form == "html":
        from filelint._output.html.browse import headings_page

        out.write(headings_page(headings, settings.order(), result.files, find))
    elif form != "text":
        write_rows(
            map(heading_cells if form == "csv" else heading_row, headings), form, COLUMNS, out
        )
    elif len(headings):
        write_lines(heading_lines(headings, terminal_of(out), bool(settings.index_name)), out)


def _more(find: str | None, shown: int, following: BrowsedHeading) -> str:
    if find is not None:
        return f"More headings match. To see more of them, use --limit {shown * 5}."
    return f"To read on, add: --start {command_line([following.text])}"


def _nothing(find: str | None, start: str | None) -> str:
    if find is not None:
        return f'No heading matches "{find}". Try fewer words.'
    return f'No heading files at or after "{start}".' if start else "There is no heading to list."
