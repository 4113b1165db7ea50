"""The job of preparing a review, behind every door."""

from collections.abc import Sequence

from filelint._formats.source import Source
from filelint._jobs.change.fixer import Fixer, Wanted
from filelint._jobs.change.writing import Destination, decomposed_among
from filelint._jobs.check.checking import preview_held, request_for
from filelint._jobs.check.gain import weighed
from filelint._jobs.check.holding import Held, with_held
from filelint._jobs.check.request import Request
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Decisions
from filelint._jobs.report.places import with_distances, with_places
from filelint._jobs.report.review import Review, review_of
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._store.headings import HeadingsLayer


def review_catalog(catalog: Catalog, settings: Settings) -> Review:
    request = review_request(catalog.sources, settings, Wanted())

    def review(held: Held) -> Review:
        with previewed(held, request) as run:
            made = review_of(run, held, request.decisions)
        return with_places(with_distances(made, held.store), held.store)

    return with_held(catalog, settings, review, [HeadingsLayer(settings._replace(system=""))])


def review_request(
    sources: Sequence[Source],
    settings: Settings,
    wanted: Wanted,
    decisions: Decisions | None = None,
) -> Request:
    """Return the request for a review. `decisions` take the place of those in the settings.

    A review shows what a baseline lists too, so its changes do not spare those findings.
    """
    request = request_for(settings, weighed)
    decisions = decisions or request.decisions
    Destination().prepare(sources)
    if wanted.headings or decisions.all:
        wanted = wanted._replace(decomposed=decomposed_among(sources))
    return request._replace(decisions=decisions, fixer=Fixer(wanted, settings, decisions))


def previewed(held: Held, request: Request) -> Run:
    """Return the findings and the changes. Use the result in a `with`."""
    for error in held.failures.values():
        raise error  # A report on part of a file would mislead.
    return preview_held(held, request)
