"""The job of making the aids to catalog use, behind every door."""

from filelint._jobs.aids.contents import Aids, aids_for
from filelint._jobs.aids.references import Reference, from_note, most_needed
from filelint._jobs.aids.sound import digest, is_fault
from filelint._jobs.aids.statements import statements_of
from filelint._jobs.check.run import check
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store.entries import Catalog


def make_aids(catalog: Catalog, settings: Settings) -> Aids:
    """A catalog of no files gets the sheet of rules alone."""
    if not catalog.sources:
        return Aids(settings, [], statements_of(settings.filing_code()), [], [], [])
    # Every rule has its say, whichever of them a library has chosen to hear.
    plain = Settings(settings.code, settings.options, settings.tables)
    with check(
        catalog.sources, plain, render=_told, jobs=catalog.jobs, progress=catalog.progress
    ) as run:
        faulty = frozenset(heading for heading, at_fault, _ in run.findings() if at_fault)
        noted = most_needed(
            reference
            for heading, _, reference in run.findings()
            if reference and heading not in faulty
        )
    return aids_for(catalog, settings, noted, faulty)


def _told(finding: Finding, code: Code) -> tuple[int, bool, Reference | None]:
    return digest(finding.heading), is_fault(finding), from_note(finding, code)
