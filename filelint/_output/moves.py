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
from filelint._orders.reasons.wording import cited
from filelint._orders.systems.index import ORDER
from filelint._orders.systems.registry import get_system
from filelint._output.listing import named, place_of
from filelint._output.rule_pages import filing_rule
from filelint._output.terminal import Terminal, wrapped
from filelint._store.entries import Listed
from filelint._text.message import counted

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
    entry = f"{comparison.index_name} entr".lstrip()
    entries = counted(total, f"{entry}y", f"{entry}ies")
    if not moved:
        return f"From {old} to {new}, nothing moves among {entries}."
    headings = counted(sum(group.heading_count for group in comparison.groups), "heading")
    share = f"{moved / total:.1%}"
    return f"From {old} to {new}, {moved:,} of {entries} must move ({share}), under {headings}."


def title_of(group: MovesOfRule) -> str:
    """ala1942 rule 13b: Mc and M'; Titles, in Koha: punctuation"""
    code, rule, topic, index = group.rule
    opening = f"{index.capitalize()}s, " * bool(index)
    if topic:
        return f"{opening}in {get_system(code).title}: {topic}"
    page, section = filing_rule(code, rule) or (None, None)
    subject = f": {(section or page).title}" if page else ""
    return f"{opening}{code} {cited(rule)}{subject}"


def _cited(rule: Mover) -> str:
    return rule.topic or f"{rule.code} {cited(rule.rule)}"


def held_by(heading: MovedHeading) -> str:
    """record a1; 12 entries, 2 of them by ala1942 rule 9a"""
    if heading.entries == 1:
        return place_of(heading.move.entry)
    by = (f"{count:,} by {_cited(rule)}" for rule, count in heading.other_rules.items())
    return ", ".join([f"{heading.entries:,} entries", *by])


def example_in(heading: MovedHeading) -> str:
    """The entry whose move is shown, unless its heading says which."""
    entry, passes = heading.move.entry, heading.move.passes
    if heading.entries > 1 and not heading.together:
        return f"For one: {_short(entry.work or entry.heading)} ({place_of(entry)})"
    return _short(entry.work) * (heading.entries == 1 and named(entry, passes) != entry.heading)


def reason_for(move: Move) -> str:
    """Which entry it passes, and why each code orders the two as it does."""
    cause = move.difference.cause
    reasons = [_passes(move), cause.why and _cause(move), *_decisions(move), _assumed(move)]
    return " ".join(filter(None, reasons))


def _passes(move: Move) -> str:
    return f'It passes "{_short(named(move.passes, move.entry)).removesuffix(".")}".'


def _decisions(move: Move) -> list[str]:
    decisions = zip(move.labels, (move.difference.old, move.difference.new), strict=True)
    return [
        f"In {side}: {why}" if rule == ORDER else f"Under {side} ({cited(rule)}): {why}"
        for side, (_, why, rule) in decisions
    ]


def _assumed(move: Move) -> str:
    return move.difference.assumed and f"Assumed: {move.difference.assumed}"


def _cause(move: Move) -> str:
    """What one code does and the other does not, or the decision of the code whose rule it is."""
    cause, is_new = move.difference.cause, move.difference.cause.side == "new"
    if cause.why and cause.topic:
        system = move.labels[is_new]
        return cause.why if system in cause.why else f"In {system}: {cause.why}"
    if cause.why:
        return f"Only under {move.labels[is_new]}: {cause.why}"
    decision = move.difference.new if is_new else move.difference.old
    return f"Under {move.labels[is_new]}: {decision.why}"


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
    for sentence in comparison.evidence:
        yield ""
        yield from wrapped(sentence, terminal.width)
    for group in comparison.groups:
        if group.heading_count:
            yield ""
            yield from _group_lines(group, shown, terminal)


def _group_lines(group: MovesOfRule, shown: int | None, terminal: Terminal) -> Iterator[str]:
    title = f"{title_of(group)} ({counted(group.entries, 'entry', 'entries')})"
    yield from (terminal.paint(line, "bold", "cyan") for line in wrapped(title, terminal.width))
    told = ""
    for heading in islice(group.headings(), shown):
        # What a code does is said once, above the headings that it moves.
        if (cause := heading.move.difference.cause.why and _cause(heading.move)) and cause != told:
            yield from wrapped(cause, terminal.width, "  ")
        told = cause
        yield from _heading_lines(heading, terminal)
    if shown is not None and (left := group.heading_count - shown) > 0:
        yield f"  ... and {counted(left, 'more heading')}: --all lists them."


def _heading_lines(heading: MovedHeading, terminal: Terminal) -> Iterator[str]:
    move, width = heading.move, terminal.width
    for line in wrapped(f"{_short(move.entry.heading)}  ({held_by(heading)})", width, "  "):
        yield terminal.paint(line, "bold")
    if example := example_in(heading):
        yield from wrapped(example, width, "      ")
    for when, (follows, precedes) in (("stands", move.old), ("  goes", move.new)):
        way, near = ("after ", follows) if follows else ("before", precedes)
        yield from wrapped(
            _short(named(near or move.passes, move.entry)), width, f"      {when} {way} "
        )
    reasons = [_passes(move), *_decisions(move)]
    if (
        move.difference.cause.why
    ):  # It is told above. A system's cause is too broad to show what decides.
        reasons = [reasons[0], reasons[2 if move.difference.cause.side == "new" else 1]] * bool(
            move.difference.cause.topic
        )
    for reason in filter(None, [*reasons, _assumed(move)]):
        yield from wrapped(reason, width, "      ", "        ")


def move_rows(comparison: Comparison) -> Iterator[dict[str, object]]:
    columns = move_columns(comparison)
    for group in comparison.groups:
        for move in group.moves():
            entry, old, new, passes, cause = move[:5]
            neighbours = *_headings(old, entry), *_headings(new, entry), named(passes, entry)
            reasons = _cause(move), cause.old.why, cause.new.why, cause.assumed or None
            values = *group.rule[:2], *entry[1:], *neighbours, *reasons, group.rule.index_name
            yield dict(zip(columns, values, strict=False))


def _headings(between: Between, entry: Listed) -> list[str | None]:
    return [named(near, entry) if near else None for near in between]
