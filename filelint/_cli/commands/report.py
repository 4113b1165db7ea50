"""`filelint report`"""

from filelint._cli import options
from filelint._cli.against import batch_among
from filelint._cli.reading import ReadingWithLanguage
from filelint._cli.rule_choice import RuleChoice
from filelint._cli.writing import page_target, write_page
from filelint._output.progress import progress_bar
from filelint._text.message import counted


def report(
    paths: options.Paths,
    output: options.PageFile = None,
    *,
    choice: RuleChoice,
    filing: options.Filing,
    reading: ReadingWithLanguage,
) -> None:
    """Make an HTML report that a review meeting can work from.

    It is one file, to be emailed, projected or printed, and opens with the decisions that gain
    most. The meeting accepts, approves, picks a form or types one, and saves its decisions for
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
    given = {
        "--config": filing.config,
        "--alphabet": filing.alphabet,
        "--input-format": reading.input_format,
        "--encoding": reading.encoding,
        "--sheet": reading.sheet,
    }
    flags = [*given.items(), *(("--column", column) for column in reading.columns or ())]
    flags += [("--against", catalog) for catalog in choice.against or ()]
    typed = [f'{flag} "{it}"' for flag, it in flags if it] + ["--no-against"] * choice.no_against
    page, shown = report_page(review, typed)
    items = review.agenda.counts["decide"]
    held = f"{shown:,} of " if shown < items else ""
    write_page(page, target, f"{held}{counted(items, 'decision')} on the agenda")
