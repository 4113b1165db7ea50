"""Marking the headings that have findings, by the same check that `check` makes."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.marks import MarkedField, cell_of, keep_marks
from filelint._store.values import digest_of

if TYPE_CHECKING:
    from filelint._lint.finding import Finding


def mark_headings(store: Store, settings: Settings, effort: Catalog) -> None:
    """Bring the marks up to date. Call it once the layers of headings are."""
    settings = settings._replace(index_name="", against=())
    # Files may be ignored by name, and the decisions and the baseline may have been edited.
    stored: list[object] = []
    for path in filter(None, (settings.decisions, settings.baseline)):
        with suppress(OSError):  # The check reports it.
            stored.append(digest_of(path.read_bytes()))
    if settings.vocabularies:
        from filelint._jobs.check.holding import vocabularies_for

        stored += [each.digest for each in vocabularies_for(settings, effort)]
    names = list(store.names.values()) if settings.per_file_ignores else []
    signature = ascii((_steady(settings), stored, names, store.last_id("headings")))
    keep_marks(store, signature, partial(_marked_fields, store, settings, effort))


def _steady(settings: Settings) -> Settings:
    """Return the settings with their sets in order, so that they are always written alike."""
    per_file = tuple((files, sorted(rules)) for files, rules in settings.per_file_ignores)
    per_tag = sorted(settings.per_tag_ignores)
    return settings._replace(per_file_ignores=per_file, per_tag_ignores=per_tag)  # type: ignore[arg-type]


def _marked_fields(store: Store, settings: Settings, effort: Catalog) -> Iterator[MarkedField]:
    # The linter takes longer to import than a search takes to answer.
    from filelint._jobs.check.checking import check_held, request_for
    from filelint._jobs.check.holding import held_whole

    held = held_whole(store, settings, effort)
    with check_held(held, request_for(settings, _where)) as run:
        for file, *place_and_mark in filter(None, run.findings()):
            yield MarkedField(held.ids[file], *place_and_mark)


def _where(finding: "Finding", _: object) -> tuple[str, int, int, str, str, str] | None:
    if not finding.field:
        return None
    place = finding.file, finding.position, finding.field.number
    return *place, finding.severity, finding.rule, cell_of(finding.cell, finding.heading)
