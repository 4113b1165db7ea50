"""Where a heading is in a catalog, in the sentences that the text and the page share."""

from collections.abc import Sequence

from filelint._jobs.explain.answer import Explained
from filelint._jobs.explain.guesses import read_as
from filelint._jobs.explain.lookup import Neighbour, Written
from filelint._jobs.explain.search import Holding
from filelint._jobs.explain.standing import Position, Standing
from filelint._orders.reasons.wording import series, shortened, with_spaces_shown
from filelint._text.message import counted

_MOST_NAMED = 5  # records
_MOST_OTHERS = 8
_ROLES = {
    "subject": "subject",
    "see": "see reference",
    "see-also": "see also reference",
    "subject-see-also": "see also reference",
}


def summary_of(standing: Standing, catalog: str) -> str:
    """The answer to "is it there, and in the right place?"."""
    question, own, also, near = standing.found
    text = f'"{shortened(question.heading.text.rstrip(".,"))}"'
    if own is None:
        how = "as such a heading" if also and question.heading.is_typed else "in this form"
        how *= bool(also or near)
        return f"{text} is not in {catalog} {how}".strip() + "."
    found = f"{text} is in {catalog}: {_records(own.written)}."
    if not standing.is_there:
        return f"{found} {no_entry(own.written.first.entry.tag)}"
    return f"{found} {misfiled(standing)}".strip()


def no_entry(tag: str | None) -> str:
    return f"Field {tag} makes no entry of its own in the order that filelint builds."


def misfiled(standing: Standing) -> str:
    if not (standing.misfiling and standing.belongs and standing.is_there):
        return ""
    opening = "It is misfiled" if standing.misfiling.is_certain else "It is probably misfiled"
    now, right = (
        shortened(with_spaces_shown(each.files_as).rstrip(".,"))
        for each in (standing.position, standing.belongs)
    )
    rule = standing.misfiling.finding.rule
    if now == right:
        return f"{opening} among the headings that begin alike ({rule})."
    return f"{opening} ({rule}): it stands at {now or 'the very start'}, and belongs at {right}."


def source_of(explained: Explained) -> str:
    """The record's own field, for a heading that was read from one."""
    question = explained.question
    if question.field is None:
        return ""
    field = str(question.field).replace("\x98", "<<").replace("\x9c", ">>")
    return f"In {question.place}: {field}" if question.file else field


def others_of(standing: Standing) -> list[tuple[str, list[str]]]:
    """The same words elsewhere in the catalog, and the near forms, each list after its caption."""
    _, own, also, near = standing.found
    lists = (f"The same words are {'also ' * bool(own)}there as", also), ("Near forms there", near)
    return [(caption, _listed(holdings)) for caption, holdings in lists if holdings]


def _listed(holdings: Sequence[Holding]) -> list[str]:
    left = len(holdings) - _MOST_OTHERS
    return [*map(_holding, holdings[:_MOST_OTHERS]), *[f"and {left:,} more"] * (left > 0)]


def _holding(holding: Holding) -> str:
    first = holding.written.first
    heading, tag = first.heading, first.entry.tag
    kind = read_as(heading)
    if heading.role in _ROLES and (heading.kind, heading.role) != ("topic", "subject"):
        kind += f", as {_ROLES[heading.role]}"
    kind += f", in field {tag}" * (not first.makes_entry)
    told = f"{shortened(heading.text, 100)}  ({kind}; {_records(holding.written)})"
    rules = dict.fromkeys(f.rule for f in holding.findings if f.severity != "note")
    if holding.misfiling:
        how = "Misfiled" if holding.misfiling.is_certain else "Probably misfiled"
        return f"{told} {how} at {shortened(holding.files_as)} ({', '.join(rules)})."
    return f"{told} Check finds {series(list(rules), 'and')}." if rules else told


def _records(written: Written) -> str:
    """records a1, a2 and 7 more"""
    places = written.places[:_MOST_NAMED]
    several_files = len({place.file for place in places}) > 1
    names = list(dict.fromkeys(f"{p} of {p.file}" if several_files else str(p) for p in places))
    left = written.times - len(places)
    if len(names) > 1 and len({name.split()[0] for name in names}) == 1:
        names = [names[0].replace(" ", "s ", 1), *(name.partition(" ")[2] for name in names[1:])]
    return series([*names, *[counted(left, "more field")] * (left > 0)], "and")


def positions_of(standing: Standing) -> list[tuple[str, str, Position]]:
    """Each place that is to be shown: its caption, the remark beside the heading, and itself."""
    now, belongs = standing.position, standing.belongs
    verb = "stands" if standing.is_there else "would file"
    remark = f"{held(now.same)} here" if now.same and standing.is_there else _joins(now)
    shown = [(f"It {verb} {_after(now)}", remark, now)]
    if belongs and standing.misfiling:
        verb = "belongs" if standing.misfiling.is_certain else "would file"
        shown.append((f"Mended, it {verb} {_after(belongs)}", _joins(belongs), belongs))
    return shown


def _after(position: Position) -> str:
    return f"after {position.preceding:,} of {counted(position.total, 'entry', 'entries')}"


def _joins(position: Position) -> str:
    if same := position.same:
        return f'would file here, with {held(same)} under "{shortened(same.first.heading)}"'
    return "would file here"


def held(neighbour: Neighbour) -> str:
    role = "subject " if neighbour.first.role == "subject" else ""
    return counted(neighbour.entries, role + "entry", role + "entries")
