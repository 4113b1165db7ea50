"""Entries in filing order, and those that are out of it, for people and as rows."""

from collections.abc import Iterable, Iterator

from filelint._jobs.explain.guesses import named as reading_named
from filelint._jobs.sort.misplaced import Misplaced
from filelint._orders.reasons.wording import cited
from filelint._output.terminal import Terminal, visible, wrapped
from filelint._store.entries import Listed

MISPLACED_COLUMNS = (
    *Listed._fields[1:],
    "follows",
    "follows_position",
    "precedes",
    "precedes_position",
    "rule",
    "why",
)
_ROLES = {
    "subject": "subject",
    "see": "see reference",
    "see-also": "see also reference",
    "subject-see-also": "subject see also reference",
}
_REFERS = {"see": "see ", "see-also": "see also ", "subject-see-also": "see also "}


def listing_lines(entries: Iterable[Listed], terminal: Terminal) -> Iterator[str]:
    """As in a printed catalog: a heading once, and its works beneath. A bare list stays bare."""
    above = None
    for entry in entries:
        if not (entry.tag or entry.work):
            above = None
            words = entry.heading.lstrip("\t ")  # A subentry keeps its indentation.
            yield entry.heading.removesuffix(words) + visible(words)
            continue
        if above != (heading := (entry.heading.rstrip(".,"), _ROLES.get(entry.role))):
            role = terminal.paint(f"  [{heading[1]}]", "dim") if heading[1] else ""
            yield terminal.paint(visible(entry.heading), "bold") + role
            above = heading
        place = f"{entry.tag}, {place_of(entry)}" if entry.tag else place_of(entry)
        refers = _REFERS.get(entry.role, "") if entry.tag else ""
        work = f"{refers}{visible(entry.work)}  " if entry.work else ""
        yield f"    {work}{terminal.paint(f'({visible(place)})', 'dim')}"


def place_of(entry: Listed) -> str:
    """Where a cataloger will find it: a list's line, or a record's number."""
    if entry.tag is None:
        return f"line {entry.line or entry.position}"
    return f"record {entry.record}" if entry.record else f"record {entry.position} of the file"


def named(entry: Listed, beside: Listed | None = None) -> str:
    """The heading, with the work beneath it where the heading does not tell it from `beside`."""
    alike = beside and entry.heading.rstrip(".,") == beside.heading.rstrip(".,")
    role = f" [{_ROLES[entry.role]}]" if alike and entry.role in _ROLES else ""
    return entry.heading + role + (f" / {entry.work}" if alike and entry.work else "")


def misplaced_lines(fault: Misplaced, terminal: Terminal) -> Iterator[str]:
    entry = fault.entry
    where = f"{entry.file}:{entry.line}" if entry.line else f"{entry.file}, {place_of(entry)}"
    yield f"{visible(where)}: {terminal.paint(visible(named(entry, fault.passes)), 'bold')}"
    after = "after " if fault.precedes else "after"  # in line with "before"
    sides = ((after, fault.follows), ("before", fault.precedes))
    places = [f"{word} {place_of(near)}: {named(near, entry)}" for word, near in sides if near]
    end = "" if places[1:] else "last, " if fault.follows else "first, "
    for opening, place in zip((f"  belongs {end}", "      and "), places, strict=False):
        yield from wrapped(place, terminal.width, opening, " " * 17)
    way = "before" if fault.moves_up else "after"
    reason = f"It files {way} {named(fault.passes, entry)} ({place_of(fault.passes)}). {fault.why}"
    yield from wrapped(f"{reason} ({cited(fault.rule)})", terminal.width, "  ")
    for sentence in _rereading(fault):
        yield from wrapped(sentence, terminal.width, "  ")
    yield ""


def _rereading(fault: Misplaced) -> list[str]:
    if fault.reread is None:
        return []
    about, reading, other, _ = fault.reread
    if about == "element":
        taken = f"{reading.rpartition(' is ')[0]} is {other}"
    else:
        taken = f"it is {reading_named(about, other)}"
    return [f'"{fault.passes.heading}" is in its place if {taken}, and is read so here.']


def misplaced_row(fault: Misplaced) -> dict[str, object]:
    follows, precedes = (
        (near.heading, near.position) if near else (None, None)
        for near in (fault.follows, fault.precedes)
    )
    values = (
        *fault.entry[1:],
        *follows,
        *precedes,
        fault.rule,
        " ".join([fault.why, *_rereading(fault)]),
    )
    return dict(zip(MISPLACED_COLUMNS, values, strict=True))
