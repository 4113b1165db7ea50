"""How an explanation names a heading, its use and its records."""

from collections.abc import Sequence

from filelint._headings.heading import Heading
from filelint._headings.shown import without_relators
from filelint._jobs.explain.lookup import Written
from filelint._jobs.explain.search import Holding
from filelint._orders.reasons.wording import (
    ROLE_NAMES,
    in_quotes,
    series,
    shortened,
    with_spaces_shown,
)
from filelint._text.message import counted

MOST_RECORDS_NAMED = 3  # records
_MOST_OTHERS = 8
_KINDS_IN_LISTS = {"forename": "person", "surname": "person", "corporate": "corporate body"}


def use_of(heading: Heading) -> str:
    """Return a few words for the heading's kind, with its role unless that is implied."""
    kind = _KINDS_IN_LISTS.get(heading.kind, heading.kind.replace("-", " "))
    return f"{kind} as {ROLE_NAMES[heading.role]}" if role_phrase(heading) else kind


def without_final_mark(text: str) -> str:
    """Drop a final comma or period, but not the period of an initial."""
    is_initial = text[-3:-2] in (" ", ".") and text.endswith(".") and not text[-2].isdigit()
    return text if is_initial else text.rstrip(".,").rstrip() or text


def quoted(text: str, most: int = 60) -> str:
    return in_quotes(shortened(with_spaces_shown(without_final_mark(text)), most))


def role_phrase(heading: Heading) -> str:
    is_implied = heading.role not in ROLE_NAMES or (heading.kind, heading.role) == (
        "topic",
        "subject",
    )
    return "" if is_implied else f", used as a {ROLE_NAMES[heading.role]}"


def holding_lines(holdings: Sequence[Holding]) -> list[str]:
    listed, left = list(map(_holding, holdings[:_MOST_OTHERS])), len(holdings) - _MOST_OTHERS
    return [*listed, f"and {left:,} more"] if left > 0 else listed


def _holding(holding: Holding) -> str:
    first, times = holding.written.first, holding.written.times
    heading = first.heading
    facts = [use_of(heading)]
    if first.leads_to:
        facts = [f"{ROLE_NAMES[heading.role]} to {quoted(first.leads_to)}"]
    if not first.makes_entry:
        facts.append(f"in field {first.entry.tag}")
    where = records_phrase(holding.written) if times <= 2 else counted(times, "entry", "entries")
    told = f"{shortened(without_relators(heading).text, 100)}  ({', '.join(facts)}; {where})"
    checks = list(dict.fromkeys(f.rule for f in holding.findings if f.severity != "note"))
    if holding.misfiling:
        how = "Misfiled" if holding.misfiling.is_certain else "Probably misfiled"
        return f"{told} {how} as {quoted(holding.files_as)} ({', '.join(checks)})."
    return f"{told} Reported by {series(checks, 'and')}." if checks else told


def records_phrase(written: Written) -> str:
    """Return a phrase such as "records a1, a2 and 7 more"."""
    places = written.places[:MOST_RECORDS_NAMED]
    several_files = len({place.file for place in places}) > 1
    names = list(dict.fromkeys(f"{p} of {p.file}" if several_files else str(p) for p in places))
    numbers = list(dict.fromkeys(p.record for p in places if p.record and p.tag))
    if len(numbers) == len(names) > 1 and not several_files:
        names = [f"records {numbers[0]}", *numbers[1:]]
    left = written.times - len(places)
    return series([*names, f"{left:,} more"] if left > 0 else names, "and")
