"""All that the report tells a review meeting: the figures, and each item with its evidence."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby
from typing import NamedTuple

from filelint._catalog.agenda import PARTS, AgendaItem, agenda_of, part_of
from filelint._catalog.baseline import Known
from filelint._catalog.checking import Run
from filelint._catalog.decisions import Decisions, read_decisions
from filelint._catalog.entries import Catalog
from filelint._catalog.neighbours import Neighbour, Surroundings, surroundings
from filelint._filing.code import Code
from filelint._filing.explanation import Explanation
from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Entry, Heading
from filelint._rules.finding import Finding
from filelint._settings import Settings

_REACH = 2  # headings on each side in a drawer
_MOST_RESOLVED = 200  # listed


class Drawer(NamedTuple):
    """A heading among the catalog's own."""

    before: list[str]
    explanation: Explanation
    after: list[str]
    joins: int  # entries that already stand under it, once it is mended


class Exhibit(NamedTuple):
    """An item of the agenda, with where its heading files and would file."""

    item: AgendaItem
    now: Drawer | None  # None for damage to a record
    mended: Drawer | None  # None without a suggestion


class Since(NamedTuple):
    """What has changed since a baseline, in findings."""

    new: int
    resolved: int
    listed: list[Known]  # the first of those resolved
    absent: int  # of records that were not among those checked


class Review(NamedTuple):
    settings: Settings
    files: dict[str, Counter[str]]  # as Run has them
    faulty: Counter[str]  # fields with an error or warning, by part; damaged records too
    misfiled: int  # those of the fields that are out of place for it
    findings: Counter[tuple[str, str]]  # by rule and severity
    items: Counter[tuple[str, str]]  # by part and rule
    exhibits: list[Exhibit]  # the most pressing first
    since: Since | None
    decisions: Decisions  # of earlier meetings


def weighed(finding: Finding, code: Code) -> tuple[Finding, bool]:
    """For `check` to render findings with: each, and whether its fault puts the entry out of place.

    A fault with no suggestion is taken to do so.
    """
    if finding.severity == "note":
        return finding, False
    now, mended = (heading and code.key(heading) for heading in _headings(finding, code))
    return finding, now != mended


def review_of(run: Run, catalog: Catalog) -> Review:
    settings = run.settings
    decisions = read_decisions(settings.decisions) if settings.decisions else Decisions()
    agenda = agenda_of(((f, known) for (f, _), known in run.all_findings()), decisions)
    return Review(
        settings,
        run.files,
        *_faulty((each for each, _ in run.all_findings()), decisions),
        Counter((finding.rule, finding.severity) for (finding, _), _ in run.all_findings()),
        agenda.counts,
        _exhibits(agenda.items, catalog, settings),
        _since(run) if run.baseline else None,
        decisions,
    )


def _faulty(
    findings: Iterable[tuple[Finding, bool]], decisions: Decisions
) -> tuple[Counter[str], int]:
    """Each field counts once: as one to decide on, unless all its faults can be mended at once."""

    def place(each: tuple[Finding, bool]) -> object:
        return each[0].file, each[0].position, each[0].field and each[0].field.number

    faulty: Counter[str] = Counter()
    misfiled = 0
    for _, same in groupby((each for each in findings if each[0].severity != "note"), place):
        faults, moves = zip(*same, strict=True)
        faulty[min((part_of(fault, decisions) for fault in faults), key=PARTS.index)] += 1
        misfiled += any(moves)
    return faulty, misfiled


def _since(run: Run) -> Since:
    listed: list[Known] = []
    stale: Counter[bool] = Counter()
    for entry, resolved in run.stale():
        stale[resolved] += 1
        if resolved and len(listed) < _MOST_RESOLVED:
            listed.append(entry)
    return Since(sum(run.tally.values()), stale[True], listed, stale[False])


def _exhibits(items: list[AgendaItem], catalog: Catalog, settings: Settings) -> list[Exhibit]:
    code = settings.filing_code()
    pairs = [
        [heading and code.explain(Entry(heading)) for heading in _headings(item.finding, code)]
        for item in items
    ]
    keys = {explanation.key for pair in pairs for explanation in pair if explanation}
    # One more than is shown, as the heading may be a neighbour of its own mended form.
    around = surroundings(catalog, settings, keys, _REACH + 1) if keys else {}
    return [
        Exhibit(
            item,
            now and _drawer(now, around[now.key], now.key, item.findings),
            now and mended and _drawer(mended, around[mended.key], now.key, item.findings),
        )
        for item, (now, mended) in zip(items, pairs, strict=True)
    ]


def _headings(finding: Finding, code: Code) -> list[Heading | None]:
    """The heading as it files now, and once mended."""
    defined = finding.defined
    now, mended = (
        heading_of(field, defined, finding.language, code.tables) if field and defined else None
        for field in (finding.field, finding.mended)
    )
    return [finding.filed or now, mended]


def _drawer(explanation: Explanation, around: Surroundings, old_key: str, moving: int) -> Drawer:
    def staying(neighbours: list[Neighbour]) -> list[str]:
        return [n.first.heading for n in neighbours if n.first.key != old_key or n.entries > moving]

    joins = around.same.entries if around.same and explanation.key != old_key else 0
    before, after = staying(around.before)[-_REACH:], staying(around.after)[:_REACH]
    return Drawer(before, explanation, after, joins)
