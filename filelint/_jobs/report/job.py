"""The job of preparing a review meeting, behind every door."""

from filelint._jobs.check.checking import check_held, request_for
from filelint._jobs.check.gain import weighed
from filelint._jobs.check.holding import Held, with_held
from filelint._jobs.report.review import Review, review_of
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._store.headings import HeadingsLayer


def review_catalog(catalog: Catalog, settings: Settings) -> Review:
    request = request_for(settings, weighed)

    def review(held: Held) -> Review:
        for error in held.failures.values():
            raise error  # A report on part of a file would mislead.
        with check_held(held, request) as run:
            return review_of(run, held, request.decisions)

    return with_held(catalog, settings, review, [HeadingsLayer(settings._replace(system=""))])
