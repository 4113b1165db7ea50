"""The first screen of `check`: what is in the wrong place, and a count of everything else."""

from collections import Counter
from collections.abc import Iterable, Iterator
from heapq import nlargest
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple, TextIO

from filelint._jobs.check.causes import Causes
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Item
from filelint._lint.finding import Finding
from filelint._output.findings import text
from filelint._output.findings.ranking import Ranked, Seriousness, question_of
from filelint._output.terminal import Terminal, terminal_of, wrapped
from filelint._store.spill import Sorter
from filelint._text.message import counted

_ALL_THAT_FIT = 4  # items. If there are more, only some of the serious ones are shown.
_MOST_OF_MANY = 3
_MOST_IN_FULL = 2  # If more items are shown, each is shown briefly.
_MOST_REPEATED = 2  # kinds of harmless fault
_MOST_CHECKS_NAMED = 3  # in a sentence
_HELD = 10_000  # findings in memory

_TITLES = {
    Seriousness.UNREADABLE: "Could not be read",
    Seriousness.MISFILED: "Filed in the wrong place",
    Seriousness.HARMLESS: "Faults that move no entry",
    Seriousness.NOTE: "Notes",
}


class _Same(NamedTuple):
    """The findings of one item: one fault, in however many records."""

    first: Finding
    others: list[Finding]  # the first few
    times: int
    standing: Seriousness
    gain: float


class _Survey:
    """The findings of a run, counted, with the most serious items of each check."""

    def __init__(self, run: Run) -> None:
        self.counts: dict[Seriousness, Counter[str]] = {each: Counter() for each in Seriousness}
        self.harmless: dict[tuple[str, str], tuple[Finding, int]] = {}  # by check and cause
        self._best: dict[tuple[Seriousness, str], list[_Same]] = {}
        for (rule, severity, _), count in run.tally.items():
            if severity == "note":
                self.counts[Seriousness.NOTE][rule] += count
        with Sorter[tuple[tuple[Item, Seriousness], Ranked]](itemgetter(0), _HELD) as by_item:
            for ranked in filter(None, run.findings()):
                self._count(ranked)
                by_item.add(((question_of(ranked.finding), ranked.standing), ranked))
            for _, findings in groupby(by_item, itemgetter(0)):
                same = _as_one(map(itemgetter(1), findings))
                own = self._best.setdefault((same.standing, same.first.rule), [])
                own[:] = nlargest(_ALL_THAT_FIT + 1, [*own, same], key=_seriousness)

    def _count(self, ranked: Ranked) -> None:
        finding = ranked.finding
        if ranked.standing != Seriousness.NOTE:
            self.counts[ranked.standing][finding.rule] += 1
        if ranked.standing == Seriousness.HARMLESS:
            example, times = self.harmless.get((finding.rule, finding.cause), (finding, 0))
            self.harmless[finding.rule, finding.cause] = example, times + 1

    def chosen(self) -> list[_Same]:
        """Return the items to show. Each check has a turn before any has a second."""
        turns = [(turn, same) for own in self._best.values() for turn, same in enumerate(own)]
        turns.sort(key=lambda each: _seriousness(each[1]), reverse=True)
        turns.sort(key=lambda each: (each[1].standing, each[0]))
        items = [same for _, same in turns]
        if sum(same.standing != Seriousness.NOTE for same in items) <= _ALL_THAT_FIT:
            return items[:_ALL_THAT_FIT]
        unreadable = [same for same in items if same.standing == Seriousness.UNREADABLE]
        misfiled = [same for same in items if same.standing == Seriousness.MISFILED]
        return (unreadable[: 1 if misfiled else None] + misfiled)[:_MOST_OF_MANY]


def write_overview(run: Run, out: TextIO) -> bool:
    """Write about a screenful. Return whether every error and warning was shown."""
    terminal, code, survey = terminal_of(out), run.settings.filing_code(), _Survey(run)
    shown, left = survey.chosen(), survey.counts
    for same in shown:
        left[same.standing][same.first.rule] -= same.times
    is_all = not any(+left[standing] for standing in Seriousness if standing != Seriousness.NOTE)
    is_brief = len(shown) > _MOST_IN_FULL
    causes = Causes(run, (each.finding for each in run.findings() if each))
    for standing, title in _TITLES.items():
        lines: list[str] = []
        for same in (each for each in shown if each.standing == standing):
            lines += text.block(same.first, same.others, same.times, code, terminal, is_brief)
            lines += [*text.cause_lines(causes.of(same.first), terminal), ""]
        if standing == Seriousness.HARMLESS and +left[standing]:
            lines += _repeated(survey.harmless.values(), left[standing], causes, terminal)
        caption, others = terminal.paint(title, "bold", "underline"), +left[standing]
        if lines:
            also = wrapped(f"Also {_by_check(others)}", terminal.width) if others else []
            out.write("\n".join([caption, *lines, *also]).rstrip("\n") + "\n\n")
        elif others:
            first, *rest = wrapped(f"{title}: {_by_check(others)}", terminal.width)
            out.write("\n".join([caption + first.removeprefix(title), *rest]) + "\n\n")
    return is_all


def _as_one(findings: Iterator[Ranked]) -> _Same:
    first, standing, gain = next(findings)
    others: list[Finding] = []
    times = 1
    for each in findings:
        times, gain = times + 1, gain + each.gain
        if len(others) < text.PLACES_NAMED:
            others.append(each.finding)
    return _Same(first, others, times, standing, gain)


def _seriousness(same: _Same) -> tuple[bool, bool, float]:
    """A split heading scatters many records, and an error is certain."""
    return bool(same.first.forms), same.first.severity == "error", same.gain


def _repeated(
    kinds: Iterable[tuple[Finding, int]], left: Counter[str], causes: Causes, terminal: Terminal
) -> list[str]:
    """Return the lines for the most common kinds, and take them out of the counts that are left."""
    lines: list[str] = []
    for example, times in nlargest(_MOST_REPEATED, kinds, key=itemgetter(1)):
        if times > 1:
            lines += text.counted_lines(example, times, terminal)
            lines += text.cause_lines(causes.of(example), terminal)
            left[example.rule] -= times
    return lines


def _by_check(counts: Counter[str]) -> str:
    named = counts.most_common(_MOST_CHECKS_NAMED)
    parts = [f"{count:,} {rule}" for rule, count in named]
    if others := counts.total() - sum(count for _, count in named):
        parts.append(counted(others, "other"))
    return ", ".join(parts) + "."
