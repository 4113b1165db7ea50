"""Checking a batch against a catalog, which the rules that compare headings consult in its index.

The findings are those that a check of both together would have for the batch.
"""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import TypeVar

from filelint._formats.paths import ReadOptions, Source, stop
from filelint._jobs.check.consulted import Consulted
from filelint._jobs.check.request import Request
from filelint._jobs.index.database import Index
from filelint._jobs.index.files import CatalogFiles
from filelint._jobs.index.identity import Identity
from filelint._jobs.index.opening import with_index
from filelint._jobs.index.usages import COMPARING, Fetched, Listed, Usages, usages_under
from filelint._lint.finding import Finding, finding_of
from filelint._lint.groups import Score, Verdicts, judge, problems_of
from filelint._lint.linter import Collected
from filelint._lint.rivals import RIVALS
from filelint._settings import Settings
from filelint._store.workers import Progress

R = TypeVar("R")

Consulting = Callable[[Request], "Against"]  # gives one for each reading of the batch


def consulting(
    sources: Sequence[Source],
    settings: Settings,
    work: Callable[[Consulting | None, bool], R],
    jobs: int | None,
    progress: Progress | None,
) -> R:
    """`work` is also told whether the catalog has authority records. It may be called twice."""
    options, remark = sources[0].options, sources[0].remark
    # A hook looks in all of a repository, where a file that is no concern of it may be unreadable.
    failed = (lambda error: remark(f"Not consulted: {error}")) if options.marc_only else stop
    catalog = CatalogFiles(
        settings.against, options, settings.exclude, remark, failed, jobs, progress
    )
    files = catalog.listed()
    batch = {source.name: os.path.realpath(source.path) for source in sources}
    apart = {file.real for file in files}.intersection(batch.values())
    if all(file.real in apart for file in files):
        return work(None, False)
    if not apart:  # What is said of a vendor's format and encoding need not hold for the catalog.
        catalog = catalog._replace(options=ReadOptions("", "", *options[2:]))
    within = {name for name, real in batch.items() if real in apart}

    def with_it(index: Index) -> R:
        if not index.names:  # The batch is all that it has.
            return work(None, False)
        return work(lambda request: Against(index, request, within), bool(index.authorities))

    contents = usages_under(settings)
    return with_index(catalog, contents, with_it, cached=settings.cache, files=files, apart=apart)


class Against:
    """The catalog in one reading of the batch. Tell it of every record before any is judged."""

    def __init__(self, index: Index, request: Request, within: set[str]) -> None:
        self._index, self._request, self._within = index, request, within
        self._linter = request.linter()
        self._usages = Usages(index, request.settings, request.rules)
        # Of the rules that have an `unless`: the batch's usages, and which rules find any at fault.
        self._scored: Counter[Collected] = Counter()
        self._faulting: set[str] = set()
        self._shown_up: dict[int, Verdicts] = {}  # by the place of a record that has the usage

    def meet(self, file: str, identities: Iterable[Identity]) -> None:
        """A file of the catalog replaces only itself, as the catalog does hold any twin."""
        if file not in self._within:
            self._usages.replace(identities)

    @cached_property
    def _listed(self) -> Listed:
        return self._usages.listed_in(self._request.compared)

    def judge(self, batch: Mapping[Collected, int], known: Counter[Collected]) -> Verdicts:
        """The batch's usages that are at fault, among those of some whole groups."""
        fetched = self._usages.bearing_on(batch)
        counts = self._with_batch({usage: each[0] for usage, each in fetched.items()}, batch)
        listed = self._listed.among(fetched)
        at_fault, _ = judge(counts, self._linter, known + listed, batch)
        own = {usage: at_fault.pop(usage) for usage in at_fault.keys() & batch.keys()}
        self._scored.update({u: count for u, count in batch.items() if COMPARING[u[0]].unless})
        self._faulting.update(usage[0] for usage in own if COMPARING[usage[0]].unless)
        self._note_shown_up(at_fault, fetched, listed)
        return own

    def _with_batch(
        self, catalog: Mapping[Collected, int], batch: Mapping[Collected, int]
    ) -> dict[Collected, int]:
        gone = self._usages.gone
        counts = {u: left for u, count in catalog.items() if (left := count - gone.get(u, 0)) > 0}
        return counts | {usage: count + counts.get(usage, 0) for usage, count in batch.items()}

    def _note_shown_up(
        self, at_fault: Verdicts, fetched: Fetched, listed: Counter[Collected]
    ) -> None:
        """The catalog's usages that are at fault only now that the batch is there."""
        new = {usage for usage in at_fault if usage[0] != RIVALS.name and not listed[usage]}
        groups = {usage[:2] for usage in new}
        before = {usage: each[0] for usage, each in fetched.items() if usage[:2] in groups}
        for usage in new.difference(judge(before, self._linter, listed, new)[0]):
            self._shown_up.setdefault(fetched[usage][1], {})[usage] = at_fault[usage]

    def score(self) -> Score:
        """As a check of both together would have it, for the rules that fault the batch."""
        score: Score = Counter()
        for rule in self._faulting:
            batch = {usage: count for usage, count in self._scored.items() if usage[0] == rule}
            touched = self._usages.bearing_on(
                [*batch, *(u for u in self._usages.gone if u[0] == rule)]
            )
            catalog = {usage: each[0] for usage, each in touched.items()}

            def of_catalog(rule: str = rule) -> tuple[int, int]:
                whole = self._score(self._usages.all_of(rule))
                return whole[rule, True], whole[rule, False]

            name = " ".join([rule, *sorted(self._request.rules)])
            score[rule, True], score[rule, False] = self._index.remembered(name, of_catalog)
            score.update(self._score(self._with_batch(catalog, batch)))
            score.subtract(self._score(catalog))
        return score

    def _score(self, counts: Mapping[Collected, int]) -> Score:
        return judge(counts, self._linter, {})[1]

    def outcome(self) -> Consulted:
        index, replaced = self._index, len(self._usages.replaced)
        ranks = {name: rank for rank, name in enumerate(index.names.values())}
        findings = sorted(self._findings(), key=lambda f: (ranks[f.file], f.position, f.problem))
        shown_up = {finding.problem: finding for finding in reversed(findings)}
        return Consulted(
            index.tally.records - replaced,
            len(index.names),
            replaced,
            index.tally.damaged,
            [finding for finding in findings if shown_up[finding.problem] is finding],
        )

    def _findings(self) -> Iterator[Finding]:
        linter, request = self._linter, self._request
        for place, at_fault in self._shown_up.items():
            file, item = self._index.item_at(place)
            for point, usages, _ in linter.inspect(item, file).grouped:
                for rule, problem in problems_of(point, usages, at_fault):
                    finding = linter.rated(finding_of(rule, problem, point, item, file))
                    is_silenced = request.decisions.accepts(finding) or request.settings.ignores(
                        finding
                    )
                    if finding.severity != "note" and not is_silenced:
                        yield finding
