"""`filelint accept`"""

import os
from itertools import takewhile
from typing import Annotated

import typer

from filelint._cli.against import batch_among
from filelint._cli.options import Filing, Paths
from filelint._cli.reading import ReadingWithLanguage
from filelint._cli.rule_choice import RuleChoice
from filelint._errors import FilelintError
from filelint._formats.write.endings import form_for, is_gzipped
from filelint._jobs.check import accepting
from filelint._output.findings.summary import MARK_NAMES
from filelint._output.progress import progress_bar
from filelint._output.terminal import visible
from filelint._text.message import counted

Ids = Annotated[
    str,
    typer.Argument(metavar="ID", help="As `filelint check` shows it; or several, with commas."),
]
Reason = Annotated[
    str, typer.Option("--reason", metavar="TEXT", help="Why, for whoever reads the file later.")
]


def accept(
    ids: Ids,
    paths: Paths,
    reason: Reason = "",
    *,
    choice: RuleChoice,
    filing: Filing,
    reading: ReadingWithLanguage,
) -> None:
    """Leave a heading as is, so that it is not reported or fixed again.

    The finding is added to the file of decisions, which is created if needed. The decision covers
    the heading in every record, now and in later exports. The records are not changed.

    Examples:
      filelint accept kcdnqgtbfm catalog.mrc --decisions decisions.json
      filelint accept kcdnqgtbfm catalog.mrc --reason "So on the title page"
    """
    settings = choice.over(filing.settings())
    if settings.decisions is None:
        raise FilelintError("Name the file of decisions, as in: --decisions decisions.json")
    name = str(settings.decisions)
    if name == "-" or is_gzipped(name):
        raise FilelintError("--decisions needs the name of a file, such as decisions.json.")
    form_for(name, "json", ["json"])
    more = list(takewhile(lambda p: accepting.ID.fullmatch(p) and not os.path.lexists(p), paths))
    if more == paths:
        raise FilelintError("Name the files that were checked, after the ids.")
    sources = reading.sources(paths[len(more) :], exclude=settings.exclude)
    sources = batch_among(sources, paths, choice.against)
    wanted = [*(each.strip() for each in ids.split(",")), *more]
    with progress_bar("Checking") as progress:
        accepted = accepting.accept(
            wanted,
            sources,
            settings,
            settings.decisions,
            reason,
            jobs=reading.jobs,
            progress=progress,
        )
    for decision, earlier in accepted:
        item, covered = decision.item, counted(decision.fields, "finding")
        print(visible(f"Left as is: {item.heading} ({item.rule}, {covered})."))
        if earlier and earlier.mark not in ("accept", "open"):
            print(f'  This replaces the earlier decision, "{MARK_NAMES[earlier.mark]}".')
    print(visible(f"Wrote {name}."))
    if choice.decisions:
        print(visible(f"To use it, check with --decisions {name}, or name it in the settings."))
