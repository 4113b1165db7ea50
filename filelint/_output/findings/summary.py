"""What a check came to: its counts, what was fixed, and the state of the baseline."""

from collections import Counter
from collections.abc import Iterator
from typing import TextIO

from filelint._jobs.change.fixer import FAULT_REMAINS
from filelint._jobs.check.run import Run
from filelint._lint.rule import SEVERITIES
from filelint._output.changes import text
from filelint._output.changes.tally import ChangeTally
from filelint._output.places import place
from filelint._output.terminal import command_line, terminal_of
from filelint._text.message import counted

STATISTICS = ("rule", "severity", "count", "safe", "unsafe")
_STALE_NAMED, _FILES_NAMED = 10, 5
# What the stored marks are called.
MARK_NAMES = {
    "accept": "leave as is",
    "mend": "apply",
    "pick": "picked form",
    "type": "typed heading",
    "hand": "correct by hand",
    "open": "comment",
}
_ENTRIES_ARE = ("baseline entry is", "baseline entries are")


def checked(run: Run) -> Iterator[str]:
    totals = run.totals
    nouns = {"records": "record", "rows": "listed heading"}
    read = " and ".join(counted(totals[name], noun) for name, noun in nouns.items() if totals[name])
    files = counted(len(run.files), "file")
    yield f"Checked {read or '0 records'} in {files} under {run.settings.label}."
    if totals["holdings"]:
        yield f"Skipped {counted(totals['holdings'], 'holdings record')}."
    if catalog := run.consulted:
        records, files = counted(catalog.records, "record"), counted(catalog.files, "file")
        older = f", leaving out the old form of {catalog.replaced:,} that the batch has"
        older = older if catalog.replaced else ""
        yield f"Compared with {records} in {files} of the catalog{older}."


def unchecked(run: Run) -> Iterator[str]:
    """What the user may think was checked, but was not."""
    yield from run.withdrawn.values()
    for rule in sorted(
        set(run.settings.select) - {*run.settings.ignore, *run.withdrawn} - run.rules
    ):
        if rule == "unmatched-heading":
            yield f"{rule} needs a vocabulary: see --vocabulary."
        else:
            yield f"{rule} needs authority records, and these files have none."
    for own in run.settings.local_rules:
        if own.name in run.rules and own.needs_authorities and not run.totals["authorities"]:
            tags = ", ".join(own.tags)
            yield f"{own.name} checked nothing: {tags} is a heading only in an authority record."
    if (damaged := run.totals["damaged"]) and "damaged-record" not in run.rules:
        records = counted(damaged, "record")
        yield f"{records} could not be read in full: see --select damaged-record."
    if run.consulted and run.consulted.damaged:
        records = counted(run.consulted.damaged, "record")
        yield f"{records} of the catalog could not be read in full, so a rival may be missed."


def shown_up(run: Run) -> Iterator[str]:
    """These are no findings, being outside the batch. But to load it would bring them about."""
    findings = run.consulted.shown_up if run.consulted else []
    if findings:
        headings = counted(len(findings), "heading")
        yield f"With this batch loaded, {headings} of the catalog would be at fault:"
        yield from (f"  {place(f.file, f)}: {f.problem}" for f in findings[:_STALE_NAMED])
        if findings[_STALE_NAMED:]:
            more = len(findings) - _STALE_NAMED
            yield f"  and {more:,} more. To see all, check the batch and the catalog together."


def found(run: Run, complete: bool) -> Iterator[str]:
    """A run that missed a file is never all clear."""
    applied = run.fixes
    severities: Counter[str] = Counter()
    for (_, severity, _), count in run.tally.items():
        severities[severity] += count
    if listed := [counted(severities[name], name) for name in SEVERITIES if severities[name]]:
        yield f"{'Remaining:' if applied else 'Found'} {', '.join(listed)}."
    elif not complete:
        yield "Found nothing in what could be read, but the check is incomplete."
    elif applied and len(run.changes):
        yield "Nothing remains to fix."
    else:
        yield "Found nothing new." if run.totals["known"] else "Found nothing to fix."
    if known := run.totals["known"]:
        yield f"Not shown: {counted(known, 'finding')} in the baseline."
    if accepted := run.totals["accepted"]:
        yield f"Not shown: {counted(accepted, 'finding')} that the decisions leave as is."
    if ignored := run.totals["ignored"]:
        yield f"Not shown: {counted(ignored, 'finding')} that the settings ignore by file or tag."


def unmatched(run: Run) -> Iterator[str]:
    """The decisions that had no effect. A slip in a heading would otherwise pass unseen."""
    decisions = run.unmatched()
    if not decisions or run.failures:
        return
    yield (
        f"{counted(len(decisions), 'decision matches', 'decisions match')} nothing in these files "
        f"(fixed since, not among them, or mistyped in {run.settings.decisions}):"
    )
    # What was accepted should still be there. What was to be fixed may well have been.
    for each in sorted(decisions, key=lambda each: each.mark != "accept")[:_FILES_NAMED]:
        yield f"  {MARK_NAMES[each.mark]}: {each.item.rule}: {each.item.heading}"
    if decisions[_FILES_NAMED:]:
        yield f"  and {len(decisions) - _FILES_NAMED:,} more"


def stale(run: Run) -> Iterator[str]:
    """Yield the baseline's entries that are fixed, among the records that were checked."""
    resolved, named = 0, []
    for entry, had_record in run.stale():
        resolved += had_record
        if had_record and resolved <= _STALE_NAMED:
            record = f"record {entry.record}" if entry.record else ""
            parts = [record, entry.rule, f"{entry.tag} {entry.heading}".strip()]
            named.append("  " + ": ".join(filter(None, parts)))
    if resolved:
        yield f"{counted(resolved, *_ENTRIES_ARE)} stale (fixed since, or from other settings):"
        yield from named
        if resolved > len(named):
            yield f"  and {resolved - len(named):,} more"
        yield "To drop stale entries, check the whole catalog with --write-baseline."


def next_commands(run: Run, check: list[str], report: list[str], is_all_shown: bool) -> list[str]:
    """Return what to run next. `check` and `report` are those commands, for the same files."""
    fixes = Counter[str | None]()
    for (_, severity, fix), count in run.tally.items():
        fixes[fix] += count if fix == "safe" or severity != "note" else 0
    steps = []
    if not is_all_shown:
        purpose = "To see them all, add --all, or review them in a browser:"
        steps.append((purpose, [*report, "-o", "report.html"]))
    elif fixes["unsafe"] or fixes[None]:
        steps.append(("To review them in a browser:", [*report, "-o", "report.html"]))
    if fixes["safe"] and not run.fixes:
        preview = f"To preview {counted(fixes['safe'], 'safe fix', 'safe fixes')}:"
        steps.append((preview, [*check, "--diff"]))
    elif fixes["unsafe"] and "unsafe" not in run.fixes:
        unsafe = counted(fixes["unsafe"], "unsafe fix", "unsafe fixes")
        preview = f"To preview {unsafe} (probably right, so review first):"
        steps.append((preview, [*check, "--diff", "--unsafe-fixes"]))
    return [line for purpose, words in steps for line in (purpose, f"  {command_line(words)}")]


def fixed(run: Run, is_preview: bool = False) -> Iterator[str]:
    """Yield what the run changes, after any changes that it declines."""
    tally = ChangeTally(run.changes, run.failures)
    yield from text.declined(run.changes, run.failures)
    verb = "Would fix" if is_preview else "Fixed"
    fields, records = counted(tally.fields, "field"), counted(tally.records, "record")
    counts = ", ".join(f"{group.tags.total():,} {name}" for name, group in tally.largest_groups())
    if tally.notes[FAULT_REMAINS.cause]:
        verb = "Would change" if is_preview else "Changed"
    if not tally.fields:
        yield f"{verb} nothing."
    else:
        yield (
            f"{verb} {fields} in {records}: {counts}."
            if counts
            else f"{verb} {fields} in {records}."
        )
    yield from text.notes(tally)
    if run.totals["rows"]:
        yield "Spreadsheets and lists are never changed. Correct their headings by hand."
    yield from text.unwritten(tally)


def fixable(run: Run) -> Iterator[str]:
    """Yield what could be fixed, where no command to run next is given."""
    fixes = Counter[str | None]()
    for (_, _, fix), count in run.tally.items():
        fixes[fix] += count
    flags = {"safe": "--fix", "unsafe": "--fix --unsafe-fixes"}
    if offered := [name for name in flags if fixes[name] and name not in run.fixes]:
        how = (f"{fixes[name]:,} with {flags[name]}" for name in offered)
        yield f"filelint can fix {', and '.join(how)}."


def spared(run: Run) -> Iterator[str]:
    if run.totals["known"]:
        yield "What the baseline lists is left alone. To fix that too, add --no-baseline."


def statistics(run: Run) -> list[dict[str, object]]:
    """A row for each rule and severity: errors first, then the most common."""
    groups: dict[tuple[str, str], Counter[str | None]] = {}
    for (rule, severity, fix), count in sorted(run.tally.items(), key=lambda pair: pair[0][:2]):
        groups.setdefault((rule, severity), Counter())[fix] += count
    rows = [(*key, fixes.total(), fixes["safe"], fixes["unsafe"]) for key, fixes in groups.items()]
    rows.sort(key=lambda row: (SEVERITIES.index(row[1]), -row[2]))
    return [dict(zip(STATISTICS, row, strict=True)) for row in rows]


def write_statistics(run: Run, out: TextIO) -> None:
    if rows := statistics(run):
        layout = "{:>9}  {:9}{:28}{:>10}{:>14}"
        heads = layout.format("findings", "severity", "rule", "safe fixes", "unsafe fixes")
        out.write(terminal_of(out).paint(heads, "bold") + "\n")
        for row in rows:
            count, safe, unsafe = (f"{row[name]:,}" if row[name] else "" for name in STATISTICS[2:])
            line = layout.format(count, row["severity"], row["rule"], safe, unsafe)
            out.write(line.rstrip() + "\n")
        out.write("\n")
