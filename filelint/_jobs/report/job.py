"""The job of preparing a review meeting, behind every door."""

from filelint._jobs.check.job import check_files
from filelint._jobs.report.gain import weighed
from filelint._jobs.report.review import Review, review_of
from filelint._settings import Settings
from filelint._store.entries import Catalog


def review_catalog(catalog: Catalog, settings: Settings) -> Review:
    """The catalog is read twice: for its findings, and for their neighbours."""
    with check_files(
        catalog.sources, settings, render=weighed, jobs=catalog.jobs, progress=catalog.progress
    ) as run:
        if run.failures:  # A report on part of a file would mislead the meeting.
            raise next(iter(run.failures.values()))
        return review_of(run, catalog)
