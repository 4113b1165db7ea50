"""The job of accepting findings by their ids, without a report."""

import re
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.source import Source
from filelint._jobs.check.checking import check
from filelint._jobs.decisions.decisions import Decision, Decisions, Item, item_of
from filelint._jobs.decisions.file import read_decisions, update_decisions
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._settings import Settings
from filelint._store.workers import Progress

ID = re.compile("[b-df-hjkmnp-tx]{10}", re.IGNORECASE)


class Accepted(NamedTuple):
    decision: Decision  # with the number of findings that it covers
    earlier: Decision | None  # the one whose place it takes


def accept(
    ids: Sequence[str],
    sources: Sequence[Source],
    settings: Settings,
    path: Path,
    reason: str = "",
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> list[Accepted]:
    """Add the findings with these ids to a file of decisions, or begin one. It is all or none."""
    for given in ids:
        if not ID.fullmatch(given):
            raise FilelintError(
                f'"{given}" is not the id of a finding, which is ten letters, as `filelint check` '
                "shows beside each."
            )
    if path.exists():
        read_decisions(path)  # to refuse a damaged file before the work
    wanted = dict.fromkeys(map(str.lower, ids))
    found: dict[str, Decision] = {}
    render = partial(_if_wanted, frozenset(wanted))
    undecided = settings._replace(decisions=None, baseline=None)
    with check(sources, undecided, render=render, jobs=jobs, progress=progress) as run:
        for error in run.failures.values():
            raise error
        for item, record in filter(None, (each for each, _ in run.all_findings())):
            first = found.get(item.id, Decision(item, record=record))
            found[item.id] = first._replace(fields=first.fields + 1)
    if missing := [each for each in wanted if each not in found]:
        raise FilelintError(
            f"No finding in these files has the id {' or '.join(missing)}, so no decision was "
            "saved. Give the files and the options of the check that showed it."
        )
    accepted: list[Accepted] = []

    def add(decisions: Decisions) -> Decisions:
        accepted.extend(_over(found[each], decisions, reason) for each in wanted)
        return decisions.with_(each.decision for each in accepted)

    update_decisions(path, add)
    return accepted


def _if_wanted(ids: frozenset[str], finding: Finding, _: Code) -> tuple[Item, str] | None:
    item = item_of(finding)
    return (item, finding.record or "") if item.id in ids else None


def _over(decision: Decision, decisions: Decisions, reason: str) -> Accepted:
    earlier = decisions.on(decision.item)
    if earlier is None:
        return Accepted(decision._replace(comment=reason), None)
    kept = decision._replace(comment=reason or earlier.comment, cause=earlier.cause)
    return Accepted(kept, earlier)
