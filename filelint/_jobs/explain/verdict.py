"""Which of two headings files first, and what could change that."""

from collections.abc import Iterator
from itertools import islice

from filelint._headings.heading import Entry, Guess
from filelint._headings.typed.readings import Rereading, other_readings
from filelint._headings.typed.weights import known_words
from filelint._jobs.explain.alike import is_shared_guess
from filelint._jobs.explain.answer import Explained, PairAnswer, Remark, label_of, rivals_of
from filelint._jobs.explain.faults import is_fault, with_field
from filelint._jobs.explain.guesses import Outcome, named, warning
from filelint._orders.codes.code import Code
from filelint._orders.codes.notes import other_subtitle
from filelint._orders.explanation import Precedence, compare_keys
from filelint._orders.order import Order
from filelint._orders.reasons.decision import decide, is_tidying, words_as_read
from filelint._orders.reasons.wording import by_its_ends, worded
from filelint._text.message import Message
from filelint._text.sentences import in_sequence

_SPELLED_OUT = ("spoken-number", "ampersand")


def against(entry: Entry, other: Entry, order: Order) -> Outcome:
    """Beside another heading, another reading matters only if it changes their order."""

    def outcome(reread: Rereading) -> Message | None:
        if is_shared_guess(reread.guess, entry.heading, other.heading):
            return None  # `_guessed_together` tries this reading on both.
        return _change(entry, other, _sign(reread.entry, other, order), order)

    return outcome


def verdict_on(one: Explained, other: Explained, order: Order, code: Code) -> PairAnswer:
    decision = decide(one.explanation, other.explanation)
    first, second = (other, one) if decision.order > 0 else (one, other)
    pair = first.explanation.entry, second.explanation.entry
    guesses = list(dict.fromkeys(first.guesses + second.guesses))
    guesses = guesses or list(islice(_guessed_together(*pair, order), 1))
    guesses += (*_by_subtitle(*pair, order), *_by_language(decision, pair, order))
    elsewhere = list(_when_corrected(first, second, order))
    if not decision.is_interfiled:
        elsewhere += _under_other_codes(*pair, order, code)
    if _sign(*pair, code) not in (-abs(decision.order), 0):
        elsewhere += _departure_from_code(first, second, order, code)
    return PairAnswer(first, second, decision, tuple(guesses), tuple(elsewhere))


def _when_corrected(first: Explained, second: Explained, order: Order) -> Iterator[Remark]:
    pair = first.explanation.entry, second.explanation.entry
    one, other = (
        e.misfiling.proposed if e.misfiling else e.explanation.entry for e in (first, second)
    )
    if order.has_dictionary_order and (change := _change(*pair, _sign(one, other, order), order)):
        yield Remark(worded("when-corrected", "After this correction, {change}.", change=change))


def _under_other_codes(first: Entry, second: Entry, order: Order, code: Code) -> Iterator[Remark]:
    """Codes that differ for the same reason are named together."""
    rivals: dict[tuple[Message, Message | None], list[tuple[Code, str]]] = {}
    own_causes = {taken.step.why.cause for e in (first, second) for taken in order.explain(e).taken}
    for rival in rivals_of(order, code):
        if change := _change(first, second, _sign(first, second, rival), order):
            why, rule = _chief_reason(
                decide(rival.explain(first), rival.explain(second)), own_causes
            )
            rivals.setdefault((change, why), []).append((rival, rule))
    for (change, why), group in rivals.items():
        label = label_of([rival for rival, _ in group], order)
        says = worded("other-code-order", "Under {codes}, {change}.", codes=label, change=change)
        rival, rule = group[0]
        yield Remark(in_sequence(says, why), rival.name, rule)


def _chief_reason(decision: Precedence, own_causes: set[str]) -> tuple[Message | None, str]:
    """Return another code's reason and its rule: a step of its own, or else its comparison."""
    for reason in decision.reasons:
        taken = reason.taken
        if taken and taken.step.why.cause not in own_causes and not is_tidying(taken):
            return reason.why, reason.rule
    comparison = next(reason for reason in decision.reasons if not reason.taken)
    if not decision.order:
        return None, ""
    if comparison.why.cause == "alphabet":
        return worded("one-alphabet", "There, {why}", why=comparison.why), comparison.rule
    return comparison.why, comparison.rule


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
    """Yield a warning for each reading that would change the order if it held for both."""
    readings = {_what_is_tried(g): entry for g, entry in other_readings(second, order.tables)}
    for guess, reread in other_readings(first, order.tables):
        other = readings.get(_what_is_tried(guess))
        if other and (change := _change(first, second, _sign(reread, other, order), order)):
            yield _both_guessed(guess, change)


def _what_is_tried(guess: Guess) -> tuple[str, str, str]:
    return guess.about, guess.words.lower(), guess.other


def _both_guessed(guess: Guess, change: Message) -> Message:
    if guess.words:
        return warning(guess, [guess.other], change, None)
    text = "filelint guessed what these are. If each is {reading}, {change}."
    return worded("both-guessed", text, reading=named(guess.about, guess.other), change=change)


def _by_language(
    decision: Precedence, pair: tuple[Entry, Entry], order: Order
) -> Iterator[Message]:
    """A number or & is spelled in English when nothing shows the heading's language."""
    known = known_words(order.tables)
    steps = (reason.taken for reason in decision.reasons if reason.taken)
    spelled = [taken.element for taken in steps if taken.step.why.cause in _SPELLED_OUT]
    for heading in (entry.heading for entry in pair):
        is_guessed = Guess("language", "eng") in heading.guesses
        words = [word for word in words_as_read(heading.text) if word.isalpha()]
        is_english = not words or any("english" in known.uses(word) for word in words)
        if is_guessed and not is_english and any(each in heading.elements for each in spelled):
            text = (
                'The language of "{heading}" is not clear, so filelint used English. In another '
                "language the order may differ."
            )
            yield worded("language-unclear", text, heading=by_its_ends(heading.text.rstrip(".,")))


def _by_subtitle(first: Entry, second: Entry, order: Order) -> Iterator[Message]:
    """In typed text, only the space before a colon shows where a subtitle begins."""
    pair, found = (first, second), [other_subtitle(each.heading) for each in (first, second)]
    reread = [e._replace(heading=f[1]) if f else e for e, f in zip(pair, found, strict=True)]
    guesses = [each[0] for each in found if each]
    if len(guesses) == 2 and guesses[0].reading == guesses[1].reading:
        if change := _change(first, second, _sign(reread[0], reread[1], order), order):
            text = (
                "In each, filelint read the words after the colon as {read}. If they are {other}, "
                "{change}."
            )
            read, other = guesses[0].reading, guesses[0].other
            yield worded("both-subtitles", text, read=read, other=other, change=change)
        return
    for each, trial in zip(found, ((reread[0], second), (first, reread[1])), strict=True):
        if each and (change := _change(first, second, _sign(*trial, order), order)):
            yield warning(each[0], [each[0].other], change, None)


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
