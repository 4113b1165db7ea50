"""One finding as a person reads it."""

from collections.abc import Iterator

from filelint._jobs.check.causes import Cause
from filelint._jobs.decisions.decisions import item_of
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._output.findings.carets import CUT, marked
from filelint._output.places import cell_name, file_and_line, place, record_name
from filelint._output.terminal import Terminal, visible, wrapped
from filelint._text.offsets import shared_length
from filelint._text.sentences import text_of

COLOURS = {"error": "red", "warning": "yellow", "note": "cyan"}
PLACES_NAMED = 4  # of a heading's other records
_INDENT = "  "
_LABEL = 17
_BEYOND = 20
_FIXES = {
    "safe": "--fix makes this change.",
    "unsafe": "--fix --unsafe-fixes makes this change.",
}


def _title(finding: Finding, times: int, terminal: Terminal) -> str:
    severity = terminal.paint(finding.severity, COLOURS[finding.severity], "bold")
    title = f"{severity} {terminal.paint(finding.rule, 'bold')}"
    return f"{title} ({times:,} times)" if times > 1 else title


def block(
    first: Finding,
    others: list[Finding],
    times: int,
    code: Code,
    terminal: Terminal,
    is_brief: bool = False,
) -> Iterator[str]:
    """Yield the lines for one item: its first finding, and where the others are."""
    first, width = first.placed(code), terminal.width
    named = terminal.paint(f"[id {item_of(first).id}]", "dim")
    yield f"{_title(first, times, terminal)}  {visible(place(first.file, first))}  {named}"
    if first.shown:
        colour = COLOURS[first.severity]
        lines = marked(first.shown, first.span, width - len(_INDENT), terminal, colour)
        yield from (_INDENT + line for line in lines)
    if is_brief:
        yield from wrapped(text_of(first.diagnosis, first.addendum, first.remedy), width, _INDENT)
        return
    yield from wrapped(first.problem, width, _INDENT)
    for label, text in _particulars(first, others, times, width - _LABEL):
        opening = f"{_INDENT}{label}:".ljust(_LABEL)
        head, *rest = wrapped(text, width, opening)
        yield terminal.paint(head[:_LABEL], "dim") + head[_LABEL:]
        yield from rest


def counted_lines(example: Finding, times: int, terminal: Terminal) -> Iterator[str]:
    """Yield the lines for many findings of one kind, with one of them as the example."""
    where = record_name(example) or cell_name(example) or f"line {example.line}"
    place_named = f"first in {where}" if times > 1 else where
    yield f"{_title(example, times, terminal)}  {visible(place_named)}"
    yield from wrapped(example.problem, terminal.width, _INDENT)


def cause_lines(cause: Cause | None, terminal: Terminal) -> list[str]:
    """Return what is said of a fault that a whole file has from its export, if it is one."""
    return wrapped(str(cause.message), terminal.width, _INDENT) if cause else []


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
    if other.position == first.position and not other.cell:
        return "another field of this record"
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
