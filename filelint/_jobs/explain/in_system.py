"""`explain` for a catalog system: its steps, its order, and where it parts from the code."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from filelint._headings.from_marc import heading_of
from filelint._headings.heading import Entry
from filelint._jobs.explain.answer import Answer, Explained, Verdict
from filelint._jobs.explain.faults import Misfiling, findings_on
from filelint._jobs.explain.lookup import Lookup
from filelint._jobs.explain.neighbours import Neighbour, Surroundings
from filelint._jobs.explain.question import Question, question_of
from filelint._jobs.explain.search import Found
from filelint._jobs.explain.standing import Placed, Position, Standing, without_own
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._orders.reasons import decision as by_code
from filelint._orders.reasons.wording import cited, series
from filelint._orders.systems.decision import decide
from filelint._orders.systems.departure import departure
from filelint._orders.systems.index import Indexed
from filelint._orders.systems.misfiling import misfiling
from filelint._orders.systems.sought import Sought
from filelint._orders.systems.system import System
from filelint._record import Field, Row
from filelint._settings import Settings

_WHAT = {"title": "title", "author": "name", "subject": "subject"}
_UNCURED = "No correction of a record would cure it: it is the way that {} orders them."


class _Asked(NamedTuple):
    found: Found
    sought: Sought
    findings: tuple[Finding, ...]


def answer_in_system(
    found: Sequence[Found],
    settings: Settings,
    lookup: Lookup | None,
    reach: int,
    under_code: Callable[[], Answer],
    *,
    is_record: bool,
) -> Answer:
    """What the system has no place for is explained `under_code`, and the answer says so."""
    system, code = settings.catalog_system(), settings.filing_code()
    assert system is not None
    in_pair = len(found) == 2 and not is_record
    chosen = settings.index_name or (_index_for_both(found) if in_pair else "")
    asked, reasons = [], dict[str, list[str]]()
    if not settings.index_name and _may_be_titles(found, system):
        chosen = "title"
        found = [each._replace(question=_as_title(each.question, settings)) for each in found]
    for each in found if is_record else (_in_index(each, chosen) for each in found):
        sought = _sought(each.question, system, chosen, settings)
        if isinstance(sought, str):
            reasons.setdefault(sought, []).append(f'"{each.question.heading.text.rstrip(".,")}"')
        else:
            asked.append(_Asked(each, sought, findings_on(each.question, settings)))
    absent = [f"{series(texts, 'and')}: {why}" for why, texts in reasons.items()]
    if not asked or (absent and in_pair):
        instead = f"What follows is the order of {settings.label}, not of {system.title}."
        return under_code()._replace(preface=(*absent, instead))
    explained = [_explained(each, code, settings.label, in_pair) for each in asked]
    return Answer(
        settings.label,
        explained,
        _verdict(asked, explained, code, settings.label) if in_pair else None,
        standings=_standings(asked, lookup, reach, settings) if lookup else (),
        is_record=is_record,
        system=system,
        preface=tuple(absent),
    )


def _may_be_titles(found: Sequence[Found], system: System) -> bool:
    """A guess of a subject gives way, in a system that has no order for subjects."""
    headings = [each.question.heading for each in found if each.question.file is None]
    kinds = [{g.other, *g.rivals} for h in headings for g in h.guesses if g.about == "kind"]
    return (
        all(each.question.entry.index_name not in system.indexes for each in found)
        and len(kinds) == len(found)
        and all("title" in rivals for rivals in kinds)
        and not any(heading.subdivisions for heading in headings)
    )


def _as_title(question: Question, settings: Settings) -> Question:
    assert isinstance(question.item, Row), "only a typed heading has a guessed kind"
    return question_of(question.item._replace(kind="title"), settings.tables)


def _index_for_both(found: Sequence[Found]) -> str:
    """That of the heading which leaves the least doubt."""

    def sureness(entry: Entry) -> tuple[bool, ...]:
        heading = entry.heading
        is_person = heading.kind == "surname" and "," in heading.text
        return not heading.is_typed, bool(heading.subdivisions), is_person, heading.kind == "title"

    return max((each.question.entry for each in found), key=sureness).index_name


def _in_index(found: Found, index: str) -> Found:
    """Of the catalog's fields with these words, one that is in the index which is asked about."""
    also, near = ([each._replace(misfiling=None) for each in held] for held in found[2:4])
    own = next((each for each in also if each.written.first.entry.index_name == index), None)
    if own and found.own and found.question.file and found.question.entry.index_name != index:
        others = [found.own._replace(misfiling=None), *(each for each in also if each is not own)]
        return Found(own.written.first, own, others, near)
    return found._replace(also=also, near=near)


def _sought(question: Question, system: System, index: str, settings: Settings) -> Sought | str:
    """The heading in its index, or the reason that it is in none."""
    item, name = question.item, index or question.entry.index_name
    if name not in system.indexes:
        hint = " If this is a title or a name, add --index." * question.heading.is_typed
        return system._lacks(name) + hint
    order = system.using(settings.tables).within(name)
    entry = order.adopt(question.entry, item)
    if not (question.field or isinstance(item, Row)):
        entry = next(iter(order.entries(item)), entry)
    return order.why_absent(entry) or Sought(system.indexes[name], entry, Indexed.of(entry))


def _explained(asked: _Asked, code: Code, label: str, in_pair: bool) -> Explained:
    index, entry, indexed = sought = asked.sought
    explanation, notes = sought.explain(), []
    reading = f"in {index.title}"
    if entry.heading.is_typed:
        notes.append(f"It is taken to be a {_WHAT[index.name]}, coded as {indexed.field}")
        if entry.heading.kind == "place" and index.name == "author" and not in_pair:
            notes.append("If the place is a subject, add --index subject.")
    if not explanation.files_as:
        notes.append(f"{index.system} makes no key of it.")
    # A fault has its own lines, and says what it does in the system.
    if (found := misfiling(indexed.field, index)) and not any(map(_is_fault, asked.findings)):
        notes.append(f"{found.problem} {found.cure}")
    elsewhere = f"Under {label} it files as {code.files_as(entry.heading)}"
    question = asked.found.question._replace(makes_entry=True)
    told = () if in_pair else (elsewhere.removesuffix(".") + ".",)
    return Explained(question, explanation, reading, (), told, tuple(notes), asked.findings)


def _verdict(asked: list[_Asked], explained: list[Explained], code: Code, label: str) -> Verdict:
    index = asked[0].sought.within
    decision = decide(explained[0].explanation, explained[1].explanation, index)
    if decision.order > 0:
        asked, explained = asked[::-1], explained[::-1]
    there = by_code.decide(*(code.explain(each.sought.entry) for each in asked))
    if there.order == -abs(decision.order):
        elsewhere = [f"Under {label} the order is the same."]
    elif not there.order:
        elsewhere = [f"Under {label} they file alike."]
    else:
        outcome = "the order would be reversed"
        if not decision.order:
            outcome = f"the {'first' if there.order < 0 else 'second'} would file first"
        elsewhere = [f"Under {label} {outcome} ({cited(there.rule)}). {there.why}"]
        files_as = [code.files_as(each.sought.entry.heading) for each in asked]
        if cause := departure([each.sought.indexed for each in asked], index, files_as):
            elsewhere.append(f"Why {index.system} differs ({cited(cause.step)}): {cause.why}")
        elsewhere.append(next(_cures(asked, code), _UNCURED.format(index.system)))
    first, second = explained
    return Verdict(first, second, decision, (), tuple(elsewhere))


def _cures(asked: list[_Asked], code: Code) -> Iterator[str]:
    """Each change to one of the two after which the system and the code agree on their order."""
    for one, other in (asked, asked[::-1]):
        index, _, indexed = one.sought
        changes = [(f.proposed, f.advice) for f in one.findings if f.proposed and _is_fault(f)]
        if (found := misfiling(indexed.field, index)) and found.proposed:
            changes.append((found.proposed, found.cure))
        for mended, advice in changes:
            coded = mended
            if one.sought.entry.heading.is_typed and mended.data != indexed.field.data:
                coded = indexed.field._replace(data=mended.data)  # with the count that it was given
            keys = index.key(indexed.with_field(coded)), index.key(other.sought.indexed)
            entries = _mended(one, mended, code), other.sought.entry
            ought = [code.key(entry.heading, entry.work) for entry in entries]
            if keys[0] != keys[1] and (keys[0] < keys[1]) == (ought[0] < ought[1]):
                yield f"A change to the record would cure it. {advice} It would read: {coded}"


def _is_fault(finding: Finding) -> bool:
    return finding.severity != "note" and not finding.is_reference


def _mended(asked: _Asked, mended: Field, code: Code) -> Entry:
    """Only a fault's mending changes where the heading ought to file."""
    entry = asked.sought.entry
    for finding in asked.findings:
        if finding.proposed == mended and finding.defined and _is_fault(finding):
            heading = heading_of(mended, finding.defined, finding.language, code.tables)
            return entry._replace(heading=heading._replace(role=entry.heading.role))
    return entry


def _standings(
    asked: list[_Asked], lookup: Lookup, reach: int, settings: Settings
) -> list[Standing]:
    code = settings.filing_code()
    faults = [
        next((f for f in each.findings if _is_fault(f) and f.moves_in_system and f.proposed), None)
        for each in asked
    ]
    mendings = [
        each.sought._replace(
            entry=_mended(each, fault.proposed, code),
            indexed=each.sought.indexed.with_field(fault.proposed),
        )
        if fault and fault.proposed and not each.sought.entry.heading.is_typed
        else None
        for each, fault in zip(asked, faults, strict=True)
    ]
    wanted: dict[str, list[str]] = {}
    for sought in filter(None, [*(each.sought for each in asked), *mendings]):
        wanted.setdefault(sought.within.name, []).append(_place(sought))
    around = {name: lookup.around(keys, reach + 1, name) for name, keys in wanted.items()}
    standings = []
    for each, fault, mended in zip(asked, faults, mendings, strict=True):
        places, own = around[each.sought.within.name], _place(each.sought)
        position = _position(each.sought, places[own], reach, settings)
        # A pasted field is there only if the system has it where the catalog's own field is.
        found = each.found if position.same else each.found._replace(own=None)
        standing = Standing(found, position, None, None)
        if fault and mended:
            place = places[right := _place(mended)]
            place = without_own(own, right, place) if standing.is_there else place
            standing = standing._replace(
                misfiling=Misfiling(fault, mended.entry.heading),
                belongs=_position(mended, place, reach, settings),
            )
        standings.append(standing)
    return standings


def _place(sought: Sought) -> str:
    built = sought.explain()
    return str(built.made_by.heading_key(built.entry))


def _position(sought: Sought, place: Surroundings, reach: int, settings: Settings) -> Position:
    code, index, own = settings.filing_code(), sought.within, sought.explain()
    heading, own = sought.entry.heading, own.made_by.explain(own.entry.without_work())

    def placed(neighbour: Neighbour) -> Placed:
        entry = neighbour.entry
        assert entry and entry.field, "the neighbours must be parsed"
        order, why, rule = decide(own.made_by.explain(entry.without_work()), own, index)
        ought = code.key(entry.heading), code.key(heading)
        is_heading = index.holds(entry.field)
        if is_heading and ought[0] != ought[1] and (ought[0] < ought[1]) != (order < 0):
            why += f" Under {settings.label} it would be on the other side."
        return Placed(neighbour, why, rule)

    before, same, after, preceding, total = place
    sides = list(map(placed, before[-reach:])), same, list(map(placed, after[:reach]))
    return Position(heading, own.files_as, *sides, preceding, total)
