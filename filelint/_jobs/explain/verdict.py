"""Which of two headings files first, and what could change that."""

from collections.abc import Iterator
from itertools import product

from filelint._headings.heading import Entry
from filelint._headings.typed.readings import other_readings
from filelint._jobs.explain.answer import Explained, Remark, Verdict, labels_of, rivals_of
from filelint._jobs.explain.faults import is_fault, with_field
from filelint._jobs.explain.guesses import Outcome, named, warning
from filelint._orders.codes.code import Code
from filelint._orders.codes.notes import other_subtitle
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import compare_keys
from filelint._orders.reasons.wording import by_its_ends, worded
from filelint._text.message import Message
from filelint._text.sentences import in_sequence


def against(entry: Entry, other: Entry, order: Order) -> Outcome:
    """Beside another heading, another reading matters only if it changes their order."""
    return lambda reread: _change(entry, other, _sign(reread, other, order), order)


def verdict_on(one: Explained, other: Explained, order: Order, code: Code) -> Verdict:
    decision = decide(one.explanation, other.explanation)
    first, second = (other, one) if decision.order > 0 else (one, other)
    pair = first.explanation.entry, second.explanation.entry
    guesses = tuple(dict.fromkeys(first.guesses + second.guesses))
    guesses = guesses or tuple(_guessed_together(*pair, order))
    guesses += (*_by_subtitle(*pair, order), *_by_subtitle(*pair[::-1], order))
    elsewhere = list(_under_other_codes(*pair, order, code))
    if _sign(*pair, code) not in (-abs(decision.order), 0):
        elsewhere += _departure_from_code(first, second, order, code)
    return Verdict(first, second, decision, guesses, tuple(elsewhere))


def _under_other_codes(first: Entry, second: Entry, order: Order, code: Code) -> Iterator[Remark]:
    """Codes that differ for the same reason are named together. The alphabet is not a reason."""
    rivals: dict[tuple[Message, Message | None, str], list[Code]] = {}
    for rival in rivals_of(order, code):
        if change := _change(first, second, _sign(first, second, rival), order):
            decision = decide(rival.explain(first), rival.explain(second))
            cited = (r for r in decision.reasons if r.rule == decision.rule and decision.order)
            reason = next((each for each in cited if not each.is_alphabetical), None)
            same = (change, reason.why, reason.rule) if reason else (change, None, "")
            rivals.setdefault(same, []).append(rival)
    labels = labels_of(rivals.values(), order)
    for label, ((change, why, rule), codes) in zip(labels, rivals.items(), strict=True):
        says = worded("other-code-order", "Under {codes}, {change}.", codes=label, change=change)
        yield Remark(in_sequence(says, why), codes[0].name, rule)


def _departure_from_code(
    first: Explained, second: Explained, order: Order, code: Code
) -> Iterator[Remark]:
    """Yield why the order differs from the library's code, and what can be done about it."""
    pair = [first.explanation, second.explanation]
    found = order.departure(pair, [code.explain(each.entry) for each in pair])
    if found and found.is_misfiling:  # Any other departure is already among the reasons.
        yield Remark(found.why, order.name, found.step)
    for one, other in ((first, second.explanation.entry), (second, first.explanation.entry)):
        for changed in _corrections(one, order):
            if _sign(changed, other, order) == _sign(changed, other, code) != 0:
                text = "To get that order in {order}, change the field to: {field}"
                yield Remark(worded("fixable", text, order=order.label, field=str(changed.field)))
                return
    text = "Correcting the records would not give that order in {order}."
    yield Remark(worded("not-fixable", text, order=order.label))


def _corrections(explained: Explained, order: Order) -> Iterator[Entry]:
    entry = explained.explanation.entry
    for finding in filter(is_fault, explained.findings):
        if finding.proposed:
            yield with_field(entry, finding.proposed, order.tables, finding)
    if field := order.workaround(entry):
        yield with_field(entry, field, order.tables)


def _guessed_together(first: Entry, second: Entry, order: Order) -> Iterator[Message]:
    """Two headings may be misread in the same way, though neither alone would change places."""
    for one, other in product(*(other_readings(entry, order.tables) for entry in (first, second))):
        about, reading = one.guess.about, one.guess.other
        alike = about != "element" and (about, reading) == (other.guess.about, other.guess.other)
        if alike and (
            change := _change(first, second, _sign(one.entry, other.entry, order), order)
        ):
            text = "filelint guessed what these are. If each is {reading}, {change}."
            yield worded("both-guessed", text, reading=named(about, reading), change=change)
            return


def _by_subtitle(entry: Entry, other: Entry, order: Order) -> Iterator[Message]:
    """In typed text, only the space before a colon shows where a subtitle begins."""
    if found := other_subtitle(entry.heading):
        guess, reread = found
        if change := against(entry, other, order)(entry._replace(heading=reread)):
            yield warning(guess, [guess.other], change, None)


def _sign(one: Entry, other: Entry, order: Order) -> int:
    return compare_keys(order.entry_key(one), order.entry_key(other))


def _change(one: Entry, other: Entry, sign: int, order: Order) -> Message | None:
    """Return a clause on how `sign` differs from the actual order of the two, if it does."""
    actual = _sign(one, other, order)
    if sign == actual:
        return None
    if not sign:
        return worded("would-tie", "they would file the same")
    if actual:
        return worded("would-reverse", "the order would be reversed")
    heading = by_its_ends((one if sign < 0 else other).heading.text)
    return worded("would-lead", '"{heading}" would come first', heading=heading)
