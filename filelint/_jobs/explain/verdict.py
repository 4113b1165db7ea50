"""Which of two headings files first, and what could change that."""

from collections.abc import Iterator
from itertools import product

from filelint._headings.heading import Entry
from filelint._headings.typed.readings import other_readings
from filelint._jobs.explain.answer import Explained, Verdict, labels_of, rivals_of
from filelint._jobs.explain.faults import is_fault, with_field
from filelint._jobs.explain.guesses import Outcome, named
from filelint._orders.codes.code import Code
from filelint._orders.codes.notes import other_subtitle
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import Decision, compare_keys
from filelint._orders.reasons.wording import cited


def against(entry: Entry, other: Entry, order: Order) -> Outcome:
    """Beside another heading, another reading matters only if it changes their order."""
    actual = _sign(entry, other, order)

    def outcome(reread: Entry) -> str:
        changed = _sign(reread, other, order)
        return "" if changed == actual else _outcome(changed, actual, "it", "the other")

    return outcome


def verdict_on(one: Explained, other: Explained, order: Order, code: Code) -> Verdict:
    decision = decide(one.explanation, other.explanation)
    first, second = (other, one) if decision.order > 0 else (one, other)
    pair, actual = (first.explanation.entry, second.explanation.entry), -abs(decision.order)
    guesses = tuple(dict.fromkeys(first.guesses + second.guesses))
    guesses = guesses or _guessed_together(*pair, order)
    guesses += (*_by_subtitle(*pair, order), *_by_subtitle(*pair[::-1], order))
    reasons: dict[Decision, list[Code]] = {}
    for rival in rivals_of(order, code):
        if _sign(*pair, rival) != actual:
            reasons.setdefault(decide(*map(rival.explain, pair)), []).append(rival)
    elsewhere = [
        f"Under {names} {_outcome(there.order, actual, 'the first', 'the second')}"
        + (f" ({cited(there.rule)}). {there.why}" if there.order else ".")
        for there, names in zip(reasons, labels_of(reasons.values(), order), strict=True)
    ]
    if _sign(*pair, code) not in (actual, 0):
        elsewhere += _departure_from_code(first, second, order, code)
    return Verdict(first, second, decision, guesses, tuple(elsewhere))


def _departure_from_code(
    first: Explained, second: Explained, order: Order, code: Code
) -> Iterator[str]:
    """Yield why the order differs from the library's code, and what can be done about it."""
    pair = [first.explanation, second.explanation]
    if found := order.departure(pair, [code.explain(each.entry) for each in pair]):
        yield f"Why {order.label} differs ({cited(found.step)}): {found.why}"
    for one, other in ((first, second.explanation.entry), (second, first.explanation.entry)):
        for changed, advice in _corrections(one, order):
            if _sign(changed, other, order) == _sign(changed, other, code) != 0:
                field = changed.field
                yield f"A change to the record would cure it. {advice} It would read: {field}"
                return
    yield f"No correction of a record would cure it: it is the way that {order.label} orders them."


def _corrections(explained: Explained, order: Order) -> Iterator[tuple[Entry, str]]:
    entry = explained.explanation.entry
    for finding in filter(is_fault, explained.findings):
        if finding.proposed:
            yield with_field(entry, finding.proposed, order.tables, finding), finding.advice
    if workaround := order.workaround(entry):
        field, advice = workaround
        yield with_field(entry, field, order.tables), advice


def _guessed_together(first: Entry, second: Entry, order: Order) -> tuple[str, ...]:
    """Two headings may be misread in the same way, though neither alone would change places."""
    actual = _sign(first, second, order)
    for one, other in product(*(other_readings(entry, order.tables) for entry in (first, second))):
        about, reading = one.guess.about, one.guess.other
        alike = about != "element" and (about, reading) == (other.guess.about, other.guess.other)
        if alike and (changed := _sign(one.entry, other.entry, order)) != actual:
            outcome = _outcome(changed, actual, "the first", "the second")
            return (f"If each is {named(about, reading)}, and not as guessed, {outcome}.",)
    return ()


def _by_subtitle(entry: Entry, other: Entry, order: Order) -> tuple[str, ...]:
    """In typed text, only the space before a colon shows where a subtitle begins."""
    supposed, reread = other_subtitle(entry.heading) or ("", entry.heading)
    outcome = against(entry, other, order)(entry._replace(heading=reread))
    return (f"If {supposed}, {outcome}.",) if outcome else ()


def _sign(one: Entry, other: Entry, order: Order) -> int:
    return compare_keys(order.entry_key(one), order.entry_key(other))


def _outcome(sign: int, instead_of: int, one: str, other: str) -> str:
    if not sign:
        return "they would file alike"
    if instead_of:
        return "the order would be reversed"
    return f"{one if sign < 0 else other} would file first"
