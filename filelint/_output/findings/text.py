"""Findings for a person to read."""

from collections.abc import Iterator
from itertools import groupby, islice
from operator import itemgetter
from typing import Any, TextIO

from filelint._jobs.check.causes import Cause
from filelint._jobs.check.run import Run
from filelint._jobs.decisions.decisions import Item, item_of
from filelint._lint.finding import Finding, shared_length
from filelint._lint.rule import SEVERITIES
from filelint._orders.codes.code import Code
from filelint._output.findings.carets import CUT, marked
from filelint._output.findings.places import cell_name, file_and_line, place, record_name
from filelint._output.findings.selection import Selection
from filelint._output.terminal import Terminal, terminal_of, visible, wrapped
from filelint._store.spill import Sorter

COLOURS = {"error": "red", "warning": "yellow", "note": "cyan"}
_PLACES_NAMED = 4  # of a heading's other records
_HELD = 20_000
_INDENT = "  "
_LABEL = 17
_BEYOND = 20
_FIXES = {
    "safe": "--fix makes this change.",
    "unsafe": "--fix --unsafe-fixes makes this change.",
}


def with_item(finding: Finding, code: Code) -> tuple[Item | None, Finding]:
    """Few notes are shown, so their items and where they file are left until they are."""
    return (
        (None, finding) if finding.severity == "note" else (item_of(finding), finding.placed(code))
    )


def write_text(run: Run, out: TextIO, every_note: bool = False) -> None:
    """Errors first, then by rule and heading; a repeated heading once, and one cause once.

    With a system, the errors and warnings that move an entry there come before the others. Notes
    whose rival form is in the catalog come before the other notes, which are only counted.
    """
    terminal, code = terminal_of(out), run.settings.filing_code()
    selection = Selection(run, every_note)
    with Sorter[tuple[Any, ...]](itemgetter(0, 1), _HELD) as in_order:
        in_order.extend((_rank(f), item, f) for item, f in selection.shown())
        for cause, example in selection.causes.items():
            out.write("\n".join(_cause_block(cause, example, code, terminal)) + "\n\n")
        for _, same in groupby(in_order, itemgetter(0, 1)):
            out.write("\n".join(_block(map(itemgetter(2), same), code, terminal)) + "\n\n")
    if selection.counted:
        out.write("\n".join(_counted_notes(selection, terminal)) + "\n\n")


def _rank(finding: Finding) -> tuple[bool, int, bool]:
    is_note = finding.severity == "note"
    can_wait = is_note or not finding.moves_in_system
    return can_wait, SEVERITIES.index(finding.severity), is_note and not finding.forms


def _title(severity: str, rule: str, terminal: Terminal) -> str:
    return f"{terminal.paint(severity, COLOURS[severity], 'bold')} {terminal.paint(rule, 'bold')}"


def _cause_block(cause: Cause, example: Finding, code: Code, terminal: Terminal) -> Iterator[str]:
    width, title = terminal.width, _title(example.severity, cause.rule, terminal)
    yield f"{title} ({cause.findings:,} times)  {visible(cause.file)}"
    yield from wrapped(f"{cause.problem} {cause.advice}", width, _INDENT)
    yield f"{_INDENT}The first is in {visible(record_name(example) or f'line {example.line}')}:"
    yield from islice(_block(iter([example]), code, terminal), 1, None)
    yield terminal.paint(f"{_INDENT}Add --select {cause.rule} to see them all.", "dim")


def _counted_notes(selection: Selection, terminal: Terminal) -> Iterator[str]:
    """One line for each rule, with the first of its notes for an example."""
    for rule, (count, example) in sorted(selection.counted.items()):
        more = " more" if rule in selection.noted else ""
        title = _title("note", rule, terminal)
        said = f" ({count:,}{more})  {visible(example.problem)}"
        room = max(terminal.width - len(f"note {rule}"), _BEYOND)
        yield title + (said if len(said) <= room else said[: room - len(CUT)] + CUT)
    yield terminal.paint("To see all the notes of a rule, add --select and its name.", "dim")


def _block(same: Iterator[Finding], code: Code, terminal: Terminal) -> Iterator[str]:
    first = next(same)
    if first.severity == "note":
        first = first.placed(code)
    others = list(islice(same, _PLACES_NAMED))
    count = 1 + len(others) + sum(1 for _ in same)
    colour, width = COLOURS[first.severity], terminal.width
    title = _title(first.severity, first.rule, terminal)
    times = f" ({count:,} times)" if count > 1 else ""
    named = terminal.paint(f"[id {item_of(first).id}]", "dim")
    yield f"{title}{times}  {visible(place(first.file, first))}  {named}"
    if first.shown:
        lines = marked(first.shown, first.span, width - len(_INDENT), terminal, colour)
        yield from (_INDENT + line for line in lines)
    yield from wrapped(first.problem, width, _INDENT)
    for label, text in _particulars(first, others, count, width - _LABEL):
        opening = f"{_INDENT}{label}:".ljust(_LABEL)
        head, *rest = wrapped(text, width, opening)
        yield terminal.paint(head[:_LABEL], "dim") + head[_LABEL:]
        yield from rest


def _particulars(
    first: Finding, others: list[Finding], count: int, room: int
) -> list[tuple[str, str]]:
    moves = first.would_file_as not in ("", first.files_as) and not first.is_reference
    advice = " ".join(filter(None, [first.advice, _FIXES.get(first.fix or "")]))
    also = "; ".join(dict.fromkeys(_elsewhere(other, first) for other in others))
    unnamed = count - 1 - len(others)
    files_as, would_file_as = first.files_as, first.would_file_as
    needed = shared_length(files_as, would_file_as) if moves else 0 if would_file_as else None
    suggestion = first.suggestion or ""
    changed = len(suggestion) - shared_length(suggestion[::-1], first.shown[::-1])
    particulars = [
        ("Files as", files_as if needed is None else _shortened(files_as, needed, room)),
        (
            "Refer from" if first.is_reference else "Suggestion",
            _shortened(suggestion, changed, room),
        ),
        ("Would file as", _shortened(would_file_as, needed or 0, room) if moves else ""),
        ("Your system", first.effect.says if first.effect else ""),
        ("What to do", advice),
        ("Also in", f"{also}; and {unnamed:,} more" if unnamed else also),
    ]
    return [(label, text) for label, text in particulars if text]


def _shortened(text: str, needed: int, room: int) -> str:
    """A long text to the end of a line, or a few words past what is needed of it."""
    if len(text) <= max(room, needed + 2 * _BEYOND):
        return text
    return text[: max(room - len(CUT), needed + _BEYOND)] + CUT


def _elsewhere(other: Finding, first: Finding) -> str:
    if other.file != first.file:
        return place(other.file, other)
    return cell_name(other) or record_name(other) or f"line {other.line}"


def concise_line(finding: Finding, code: Code) -> str:
    """One line, which begins as editors expect."""
    parts = [
        file_and_line(finding.file, finding),
        cell_name(finding),
        record_name(finding),
        f"{finding.severity} {finding.rule}",
        " | ".join(filter(None, [finding.shown, finding.placed(code).message])),
    ]
    return visible(": ".join(filter(None, parts))) + f" [id {item_of(finding).id}]"
