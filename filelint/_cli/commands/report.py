"""`filelint report`"""

from dataclasses import replace

import typer

from filelint._cli import options
from filelint._cli.against import batch_among
from filelint._cli.command import flags_given
from filelint._cli.reading import ReadingWithLanguage
from filelint._cli.rule_choice import RuleChoice
from filelint._cli.writing import page_target, write_page
from filelint._output.progress import progress_bar
from filelint._text.message import counted


def report(
    context: typer.Context,
    paths: options.Paths,
    output: options.PageFile = None,
    *,
    choice: RuleChoice,
    filing: options.Filing,
    reading: ReadingWithLanguage,
) -> None:
    """Make an HTML report in which to review the findings.

    It is one file, to email, project or print, and it opens with what is misfiled. In it you can
    apply a suggestion, edit a heading or leave it as is, and then save those decisions for
    `filelint check --decisions`.

    Examples:
      filelint report catalog.mrc -o report.html
      filelint report catalog.mrc --decisions filelint-decisions.json -o report.html
    """
    from filelint._jobs.report.job import review_catalog
    from filelint._output.html.report import report_page
    from filelint._store.entries import Catalog

    settings = choice.over(filing.settings())
    sources = batch_among(reading.sources(paths, exclude=settings.exclude), paths, choice.against)
    target = page_target(output, sources, settings, "report.html")
    with progress_bar("Preparing the report") as progress:
        review = review_catalog(Catalog(sources, reading.jobs, progress), settings)
    # The report's own commands name the decisions that it saves, and use no baseline.
    flags = flags_given(context, replace(choice, decisions=None, baseline=None), filing, reading)
    page, shown = report_page(review, [*("FILE" if p == "-" else p for p in paths), *flags])
    decisions = review.grouping.decisions
    of_more = f"{shown:,} of " if shown < decisions else ""
    misfiled = counted(review.figures.misfiled, "misfiled entry", "misfiled entries")
    write_page(page, target, f"{misfiled}, and {of_more}{counted(decisions, 'decision')} to make")
