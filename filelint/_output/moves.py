"""What `compare` says, for people and as rows."""

from collections.abc import Iterator
from itertools import islice

from filelint._jobs.compare.comparing import (
    Between,
    Comparison,
    Move,
    MovedHeading,
    Mover,
    MovesOfRule,
)
from filelint._orders.codes.registry import CODES
from filelint._orders.explanation import Precedence
from filelint._orders.reasons.wording import cited
from filelint._orders.systems.registry import get_system
from filelint._output.citing import RulesCited
from filelint._output.listing import named, place_of
from filelint._output.rule_pages import filing_rule
from filelint._output.terminal import Terminal, wrapped
from filelint._store.entries import Listed
from filelint._text.message import counted
from filelint._text.sentences import text_of

_LONGEST = 120  # characters of a heading, for people

_COLUMNS = (
    "code",
    "rule",
    *Listed._fields[1:],
    "old_follows",
    "old_precedes",
    "new_follows",
    "new_precedes",
    "passes",
    "cause",
    "old_why",
    "new_why",
    "assumed",
)


def move_columns(comparison: Comparison) -> tuple[str, ...]:
    return (*_COLUMNS, "index") if comparison.evidence else _COLUMNS


def summary_of(comparison: Comparison) -> str:
    old, new, total, moved, *_ = comparison
    entries = counted(total, "entry", "entries")
    if index := comparison.index_name:
        entries = counted(total, f"{index} entry", f"{index} entries")
    if not moved:
        return f"From {old} to {new}, nothing moves among {entries}."
    headings = counted(sum(group.heading_count for group in comparison.groups), "heading")
    share = f"{moved / total:.1%}"
    return f"From {old} to {new}, {moved:,} of {entries} must move ({share}), under {headings}."


def title_of(group: MovesOfRule) -> str:
    """Return a title such as "ala1942 rule 13b: Mc and M'" or "Titles, in Koha: punctuation"."""
    code, rule, topic, index = group.rule
    opening = f"{index.capitalize()}s, " if index else ""
    if topic and not rule and code in CODES:
        return topic
    if topic:
        return f"{opening}in {get_system(code).title}: {topic}"
    page, section = filing_rule(code, rule) or (None, None)
    subject = f": {(section or page).title}" if page else ""
    return f"{opening}{_cited(group.rule)}{subject}"


def _cited(mover: Mover) -> str:
    if not (mover.rule or mover.topic):
        return f"filelint's choice where {mover.code} is silent"
    return mover.topic or f"{mover.code} {cited(mover.rule)}"


def held_by(heading: MovedHeading) -> str:
    """Return a remark such as "record a1" or "12 entries, 2 by ala1942 rule 9a"."""
    if heading.entries == 1:
        return place_of(heading.move.entry)
    by = (f"{count:,} by {_cited(rule)}" for rule, count in heading.other_rules.items())
    return ", ".join([f"{heading.entries:,} entries", *by])


def example_in(heading: MovedHeading) -> str:
    """Return the entry whose move is shown, unless its heading says which one it is."""
    entry, passes = heading.move.entry, heading.move.passes
    if heading.entries > 1 and not heading.together:
        return f"For example: {_short(entry.work or entry.heading)} ({place_of(entry)})"
    is_ambiguous = heading.entries == 1 and named(entry, passes) != entry.heading
    return _short(entry.work) if is_ambiguous else ""


def reason_for(move: Move) -> str:
    """Return what a move needs besides its cause, which is given once for its group."""
    cause = move.difference.cause
    # A system's cause is too broad to show what decides, and an arrangement has no sentence.
    if cause.why and not cause.topic:
        return text_of(*move.difference.assumed)
    other = _short(named(move.passes, move.entry)).removesuffix(".")
    return text_of(f'It moves past "{other}".', _decision(move), *move.difference.assumed)


def _decisive(move: Move) -> tuple[str, Precedence]:
    """Return the side whose rule or step moves the entry, and its decision."""
    if move.difference.cause.side == "new":
        return move.labels[1], move.difference.new
    return move.labels[0], move.difference.old


def _decision(move: Move) -> str:
    label, decision = _decisive(move)
    return f"Under {label}: {decision.why}"


def _short(text: str) -> str:
    return text if len(text) <= _LONGEST else text[:_LONGEST].rpartition(" ")[0] + " [...]"


def comparison_lines(
    comparison: Comparison, shown: int | None, terminal: Terminal
) -> Iterator[str]:
    """The counts by rule, and then the first `shown` headings that each rule moves."""
    yield from wrapped(summary_of(comparison), terminal.width)
    if comparison.groups:
        yield ""
    for group in comparison.groups:
        yield from wrapped(title_of(group), terminal.width, f"{group.entries:9,}  ")
    rules = RulesCited()
    for group in comparison.groups:
        rules.filing(group.rule.code, group.rule.rule)
        if group.heading_count:
            yield ""
            yield from _group_lines(group, shown, terminal)
    if closing := list(rules.lines(terminal, *comparison.evidence)):
        yield from ["", *closing]


def _group_lines(group: MovesOfRule, shown: int | None, terminal: Terminal) -> Iterator[str]:
    title = f"{title_of(group)} ({counted(group.entries, 'entry', 'entries')})"
    yield from (terminal.paint(line, "bold", "cyan") for line in wrapped(title, terminal.width))
    told, kinds_told = None, set()
    for heading in islice(group.headings(), shown):
        cause = heading.move.difference.cause.why
        if cause and cause != told:
            yield from wrapped(str(cause), terminal.width, "  ")
        told = cause
        yield from _heading_lines(heading, terminal)
        # The same kind of reason is not repeated under each heading.
        move = heading.move
        kind = (*(r.why.cause for r in _decisive(move)[1].reasons), *move.difference.assumed)
        if kind not in kinds_told and (reason := reason_for(move)):
            yield from wrapped(reason, terminal.width, "      ", "        ")
        kinds_told.add(kind)
    if shown is not None and (left := group.heading_count - shown) > 0:
        yield f"  ... and {counted(left, 'more heading')}. Add --all to list them."


def _heading_lines(heading: MovedHeading, terminal: Terminal) -> Iterator[str]:
    move, width = heading.move, terminal.width
    for line in wrapped(f"{_short(move.entry.heading)}  ({held_by(heading)})", width, "  "):
        yield terminal.paint(line, "bold")
    if example := example_in(heading):
        yield from wrapped(example, width, "      ")
    for when, (follows, precedes) in (("is now", move.old), ("  goes", move.new)):
        way, near = ("after ", follows) if follows else ("before", precedes)
        text = _short(named(near or move.passes, move.entry))
        yield from wrapped(text, width, f"      {when} {way} ")


def move_rows(comparison: Comparison) -> Iterator[dict[str, object]]:
    columns = move_columns(comparison)
    for group in comparison.groups:
        for move in group.moves():
            entry, old, new, passes, difference, _ = move
            neighbours = *_headings(old, entry), *_headings(new, entry), named(passes, entry)
            cause, assumed = difference.cause.why or _decision(move), text_of(*difference.assumed)
            reasons = str(cause), difference.old.why, difference.new.why, assumed or None
            values = *group.rule[:2], *entry[1:], *neighbours, *reasons, group.rule.index_name
            yield dict(zip(columns, values, strict=False))


def _headings(between: Between, entry: Listed) -> list[str | None]:
    return [named(near, entry) if near else None for near in between]
