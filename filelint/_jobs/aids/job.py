"""The job of making the aids to catalog use, behind every door."""

from filelint._headings.shown import shown_text
from filelint._jobs.aids.contents import Aids, aids_for
from filelint._jobs.aids.references import Reference, from_note, most_needed
from filelint._jobs.aids.sound import SoundCatalog, digest, is_fault
from filelint._jobs.aids.statements import statements_of
from filelint._jobs.check.checking import check_held, request_for
from filelint._jobs.check.gain import heading_in
from filelint._jobs.check.holding import Held, with_held
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store.entries import Catalog
from filelint._store.headings import HeadingsLayer
from filelint._store.stored_catalog import tally_of


def make_aids(catalog: Catalog, settings: Settings) -> Aids:
    """A catalog of no files gets the sheet of rules alone."""
    if not catalog.sources:
        return Aids(settings, [], statements_of(settings.filing_code()), [], [], [])
    # Every rule has its say, whichever of them a library has chosen to hear.
    plain = Settings(settings.code, settings.options, settings.tables, cache=settings.cache)
    request = request_for(plain, _told)

    def aids(held: Held) -> Aids:
        for error in held.failures.values():
            raise error
        with check_held(held, request) as run:
            faulty = frozenset(heading for heading, at_fault, _ in run.findings() if at_fault)
            noted = most_needed(
                reference
                for heading, _, reference in run.findings()
                if reference and heading not in faulty
            )
        catalog.tally = tally_of(held.store)
        sound = SoundCatalog(held.store, faulty, catalog.jobs, settings.tables)
        return aids_for(sound, settings, noted)

    return with_held(catalog, plain, aids, [HeadingsLayer(plain)])


def _told(finding: Finding, code: Code) -> tuple[int, bool, Reference | None]:
    heading = heading_in(finding.field, finding, code)
    text = shown_text(heading, code.tables) if heading else ""
    return digest(text), is_fault(finding), from_note(finding, code)
