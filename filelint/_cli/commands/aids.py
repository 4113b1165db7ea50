"""`filelint aids`"""

from typing import Annotated

import typer

from filelint._cli import options
from filelint._cli.reading import Reading
from filelint._cli.writing import page_target, write_page
from filelint._text.message import counted


def aids(
    paths: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[PATH]...",
            help="MARC files, lists or folders. Without any, only the sheet of rules is made.",
            show_default=False,
        ),
    ] = None,
    output: options.PageFile = None,
    no_cache: options.NoCache = False,
    *,
    filing: options.Filing,
    reading: Reading,
) -> None:
    """Make printable aids that tell readers how your catalog is filed.

    They are a one-page sheet of the essential rules, and cards to stand in the catalog: information
    cards, filing references and arrangement cards.

    Examples:
      filelint aids -o rules.html
      filelint aids catalog.mrc -o aids.html
      filelint aids catalog.mrc --code ala1942 --option umlaut=expand -o aids.html
    """
    from filelint._jobs.aids.job import make_aids
    from filelint._output.html.aids import aids_page

    settings = filing.settings()._replace(cache=not no_cache)
    sources = reading.sources(paths, exclude=settings.exclude) if paths else []
    target = page_target(output, sources, settings, "aids.html")
    with reading.catalog("Reading", sources) as catalog:
        made = make_aids(catalog, settings)
    cards = len(made.information) + len(made.references) + len(made.arrangements)
    more = f" and {counted(cards, 'card')}" if sources else ""
    write_page(aids_page(made), target, f"the sheet of rules{more}")
