"""Every error and warning in full, for a person to read, with what misfiles first."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import TextIO

from filelint._jobs.check.causes import Causes
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Item
from filelint._lint.finding import Finding
from filelint._lint.rule import SEVERITIES
from filelint._output.findings import text
from filelint._output.findings.ranking import Ranked, Seriousness, is_plain_note, question_of
from filelint._output.terminal import terminal_of, wrapped
from filelint._store.spill import Sorter

_REPEATED = 5  # times: from here on, a harmless fault is one item with its count
_MOST_NOTES = 10  # items of one check
_HELD = 20_000

_Place = tuple[Seriousness, int, bool, Item]  # of an item in the listing


def write_listing(run: Run, out: TextIO, is_every_one: bool) -> None:
    """Write each item once. Unless `is_every_one`, repeated faults and most notes are counted."""
    terminal, code = terminal_of(out), run.settings.filing_code()
    causes = Causes(run, (each.finding for each in run.findings()))
    counted: dict[tuple[str, str], tuple[Finding, int]] = {}
    with Sorter[tuple[_Place, Finding]](itemgetter(0), _HELD) as in_order:
        for ranked, kind in _with_kinds(run, causes):
            if kind and not is_every_one:
                example, times = counted.get(kind, (ranked.finding, 0))
                counted[kind] = example, times + 1
            else:
                in_order.add((_place_of(ranked), ranked.finding))
        by_count = sorted(counted.values(), key=_by_severity_and_count)
        for example, times in by_count:
            if cause := causes.of(example):  # One new export may cure all of these.
                lines = [*text.block(example, [], times, code, terminal, is_brief=True)]
                out.write("\n".join([*lines, *text.cause_lines(cause, terminal)]) + "\n\n")
        for _, same in groupby(in_order, itemgetter(0)):
            first, *others = (finding for _, finding in islice(same, 1 + text.PLACES_NAMED))
            times = 1 + len(others) + sum(1 for _ in same)
            out.write("\n".join(text.block(first, others, times, code, terminal)) + "\n\n")
    for example, times in by_count:
        if not causes.of(example):
            out.write("\n".join(text.counted_lines(example, times, terminal)) + "\n")
    if counted:
        advice = "To see every finding of one check, add --select and its name."
        out.write(
            "\n".join(terminal.paint(line, "dim") for line in wrapped(advice, terminal.width))
        )
        out.write("\n\n")


def _with_kinds(run: Run, causes: Causes) -> Iterator[tuple[Ranked, tuple[str, str] | None]]:
    """Yield each finding, with the kind under which it is only counted, if it is."""
    harmless = Counter(
        (each.finding.rule, each.finding.cause)
        for each in run.findings()
        if each.standing == Seriousness.HARMLESS
    )
    notes_shown: dict[str, set[Item]] = {}
    for ranked in run.findings():
        finding = ranked.finding
        kind = finding.rule, finding.cause
        if ranked.standing == Seriousness.NOTE:
            shown = notes_shown.setdefault(finding.rule, set())
            if not is_plain_note(finding) and len(shown) < _MOST_NOTES:
                shown.add(question_of(finding))
            is_shown = not is_plain_note(finding) and question_of(finding) in shown
            yield ranked, None if is_shown else (finding.rule, "note")
        elif causes.of(finding):
            yield ranked, (finding.rule, finding.file) if finding.rule == "garbled-text" else kind
        else:
            is_repeated = ranked.standing == Seriousness.HARMLESS and harmless[kind] >= _REPEATED
            yield ranked, kind if is_repeated else None


def _place_of(ranked: Ranked) -> _Place:
    finding = ranked.finding
    return (
        ranked.standing,
        SEVERITIES.index(finding.severity),
        not finding.forms,
        question_of(finding),
    )


def _by_severity_and_count(counted: tuple[Finding, int]) -> tuple[int, int]:
    example, times = counted
    return SEVERITIES.index(example.severity), -times
