"""Putting the files of a check into a store: alone, or as a batch beside a catalog.

A batch is added to the catalog's store in a trial, and taken out again afterwards. So `--against`
is the same check as that of both together, limited to the batch.
"""

import os
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from filelint._errors import FilelintError
from filelint._formats.paths import ReadOptions, Source, stop
from filelint._lint.registry import ACROSS_CATALOG, NEED_AUTHORITIES
from filelint._lint.vocabularies.names import source_code
from filelint._record import Record
from filelint._settings import Settings
from filelint._store.database import Store
from filelint._store.entries import Catalog
from filelint._store.examined import ExaminedLayer, uses_by
from filelint._store.files import CatalogFiles, File
from filelint._store.layers import Layer
from filelint._store.loading import load, load_files, remove_from_trial, update_layers
from filelint._store.opening import with_store, with_store_of_files
from filelint._store.records import counts_of, total_counts

if TYPE_CHECKING:
    from filelint._store.vocabulary import Vocabulary

R = TypeVar("R")

_WORTH_A_LOOK = 2_000_000  # bytes: less is as quickly examined twice


class ComparedCatalog(NamedTuple):
    """The catalog that a batch is checked against."""

    sources: list[int]
    replaced: int  # records of which the batch has a new form
    replaced_uses: Counter[int]  # of each form, in those records


class Held(NamedTuple):
    """The files of a check, in a store."""

    store: Store
    catalog: Catalog  # the files that are checked
    ids: dict[str, int]  # of their sources, by name
    failures: dict[str, FilelintError]  # by name: those that could not be read to the end
    layer: ExaminedLayer
    has_authorities: bool
    beside: ComparedCatalog | None = None
    vocabularies: Sequence["Vocabulary"] = ()


def with_held(
    catalog: Catalog, settings: Settings, work: Callable[[Held], R], layers: Sequence[Layer] = ()
) -> R:
    """Return what `work` makes of the examined files. It may be called twice: see `with_store`.

    `layers` are those that it needs besides.
    """
    vocabularies = vocabularies_for(settings, catalog)
    return _with_files(
        catalog, settings, lambda held: work(held._replace(vocabularies=vocabularies)), layers
    )


def vocabularies_for(settings: Settings, effort: Catalog) -> Sequence["Vocabulary"]:
    """Return the supplied vocabularies, loaded. A bad file is refused before any other work."""
    if not settings.vocabularies or ACROSS_CATALOG.isdisjoint(settings.rules):
        return ()
    from filelint._jobs.check.vocabulary_files import entries_in
    from filelint._store.vocabulary_cache import Loading, vocabularies_from

    remark = effort.sources[0].remark if effort.sources else lambda _: None
    files = [(source_code(name), file) for name, file in settings.vocabularies]
    return vocabularies_from(files, Loading(entries_in, settings.cache, remark, effort.progress))


def _with_files(
    catalog: Catalog, settings: Settings, work: Callable[[Held], R], layers: Sequence[Layer]
) -> R:
    if settings.against and catalog.sources:
        consulted = _consulted(catalog, settings)
        files = consulted.listed()
        batch = {os.path.realpath(source.path) for source in catalog.sources}
        if any(file.real not in batch for file in files):
            return _with_batch(catalog, consulted, files, settings, work, layers)

    def alone(store: Store) -> R:
        expected = _expects_authorities(catalog.sources, settings, store)
        loaded = load(store, catalog, [ExaminedLayer(store, settings, expected), *layers])
        return work(Held(store, catalog, *loaded, *_fully_examined(store, settings, catalog)))

    return with_store(catalog, settings, alone)


def held_whole(store: Store, settings: Settings, effort: Catalog) -> Held:
    """Return all that a store holds, examined. `effort` gives the jobs and the progress."""
    ids = {name: source for source, name in store.names.items()}
    vocabularies = vocabularies_for(settings, effort)
    examined = _fully_examined(store, settings, effort)
    return Held(store, effort, ids, {}, *examined, vocabularies=vocabularies)


def _consulted(catalog: Catalog, settings: Settings) -> CatalogFiles:
    options, remark = catalog.sources[0].options, cache(catalog.sources[0].remark)
    # A hook looks in all of a repository, where a file that is no concern of it may be unreadable.
    failed = (lambda error: remark(f"Not consulted: {error}")) if options.marc_only else stop
    return CatalogFiles(
        settings.against, options, settings.exclude, remark, failed, catalog.jobs, catalog.progress
    )


def _with_batch(
    batch: Catalog,
    consulted: CatalogFiles,
    files: Sequence[File],
    settings: Settings,
    work: Callable[[Held], R],
    layers: Sequence[Layer],
) -> R:
    from filelint._store.numbers import NumbersLayer, replaced_by

    real_paths = {source.name: os.path.realpath(source.path) for source in batch.sources}
    within = {file.real for file in files}.intersection(real_paths.values())
    if not within:  # What is said of a vendor's format and encoding need not hold for the catalog.
        options: ReadOptions = consulted.options._replace(format="", encoding="")
        consulted = consulted._replace(options=options)

    def beside_catalog(store: Store) -> R:
        expected = _opens_with_authority(batch.sources) or _has_authorities(store)
        first_layers = [ExaminedLayer(store, settings, expected), NumbersLayer(), *layers]
        load_files(store, consulted, first_layers, files, apart=within)
        layer, _ = _fully_examined(store, settings, consulted, expected)
        with store.transaction(is_trial=True):
            ids, failures = load(store, batch, [layer, *layers], is_all=False)
            # A file of the catalog replaces only itself, since the catalog does hold any twin.
            arrived = [ids[name] for name, real in real_paths.items() if real not in within]
            replaced = replaced_by(store, arrived, ids.values())
            others = [source for source in store.names if source not in ids.values()]
            beside = ComparedCatalog(others, len(replaced), uses_by(store, replaced))
            remove_from_trial(store, replaced, [layer, *layers])
            examined = _fully_examined(store, settings, batch)
            return work(Held(store, batch, ids, failures, *examined, beside if others else None))

    return with_store_of_files(consulted, files, settings, beside_catalog, batch.store)


def _fully_examined(
    store: Store, settings: Settings, catalog: Catalog | CatalogFiles, expected: bool = False
) -> tuple[ExaminedLayer, bool]:
    """Examine the records again if authority records turned up where none were expected."""
    has_authorities = _has_authorities(store)
    layer = ExaminedLayer(store, settings, expected or has_authorities)
    update_layers(store, [layer], catalog)
    return layer, has_authorities


def _has_authorities(store: Store) -> bool:
    return total_counts(store)["authorities"] > 0


def _expects_authorities(sources: Sequence[Source], settings: Settings, store: Store) -> bool:
    if counts_of(store):
        return _has_authorities(store)
    is_large = sum(source.size for source in sources) > _WORTH_A_LOOK
    matters = store.is_kept or not NEED_AUTHORITIES.isdisjoint(settings.rules)
    return matters and (store.is_kept or is_large) and _opens_with_authority(sources)


def _opens_with_authority(sources: Sequence[Source]) -> bool:
    for source in (each for each in sources if each.is_marc):
        with suppress(FilelintError, OSError):  # The loading itself will report these.
            first = next(iter(source.records()), None)
            if isinstance(first, Record) and first.is_authority:
                return True
    return False
