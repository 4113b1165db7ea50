"""Entries in filing order, and those that are out of it, for people and as rows."""

from collections.abc import Iterable, Iterator

from filelint._jobs.explain.guesses import named as reading_named
from filelint._jobs.sort.misplaced import Misplaced
from filelint._orders.reasons.wording import ROLE_NAMES
from filelint._output.citing import RulesCited
from filelint._output.terminal import Terminal, visible, wrapped
from filelint._store.entries import Listed
from filelint._text.sentences import text_of

MISPLACED_COLUMNS = (
    *Listed._fields[1:],
    "follows",
    "follows_position",
    "precedes",
    "precedes_position",
    "rule",
    "why",
)
_REFERS = {"see": "see ", "see-also": "see also ", "subject-see-also": "see also "}


def listing_lines(entries: Iterable[Listed], terminal: Terminal) -> Iterator[str]:
    """Yield each heading once, with its works beneath it. A plain list gets only its headings."""
    above = None
    for entry in entries:
        if not (entry.tag or entry.work):
            above = None
            words = entry.heading.lstrip("\t ")  # A subentry keeps its indentation.
            yield entry.heading.removesuffix(words) + "\t".join(map(visible, words.split("\t")))
            continue
        if above != (heading := (entry.heading.rstrip(".,"), ROLE_NAMES.get(entry.role))):
            role = terminal.paint(f"  [{heading[1]}]", "dim") if heading[1] else ""
            yield terminal.paint(visible(entry.heading), "bold") + role
            above = heading
        place = f"{entry.tag}, {place_of(entry)}" if entry.tag else place_of(entry)
        refers = _REFERS.get(entry.role, "") if entry.tag else ""
        work = f"{refers}{visible(entry.work)}  " if entry.work else ""
        yield f"    {work}{terminal.paint(f'({visible(place)})', 'dim')}"


def place_of(entry: Listed) -> str:
    """Return where a cataloger will find the entry: a list's line, or a record's number."""
    if entry.tag is None:
        return f"line {entry.line or entry.position}"
    return f"record {entry.record}" if entry.record else f"record {entry.position} of the file"


def named(entry: Listed, beside: Listed | None = None) -> str:
    """Return the heading, and also its work if `beside` has the same heading."""
    alike = beside and entry.heading.rstrip(".,") == beside.heading.rstrip(".,")
    role = f" [{ROLE_NAMES[entry.role]}]" if alike and entry.role in ROLE_NAMES else ""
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
    cited = RulesCited()
    for reason in fault.reasons:
        # Everybody knows the alphabet, so its rule is not cited.
        label = "" if reason.is_alphabetical else cited.filing(fault.code, reason.rule)
        said = text_of(reason.context, reason.why, f"({label})" if label else "")
        yield from wrapped(said, terminal.width, "  ", "    ")
    yield from wrapped(_rereading(fault), terminal.width, "  ") if fault.reread else ()
    yield from ("  " + line for line in cited.lines(terminal))
    yield ""


def _rereading(fault: Misplaced) -> str:
    if (guess := fault.reread) is None:
        return ""
    subject = f'"{guess.words}"' if guess.words else "it"
    reading = reading_named(guess.about, guess.other)
    return f'For "{fault.passes.heading}", this assumes that {subject} is {reading}.'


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
        text_of(*(part for r in fault.reasons for part in (r.context, r.why)), _rereading(fault)),
    )
    return dict(zip(MISPLACED_COLUMNS, values, strict=True))
