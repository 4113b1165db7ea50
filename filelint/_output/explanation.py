"""What `explain` says, as text that can be pasted into an email."""

from collections.abc import Iterable, Iterator, Sequence

from filelint._jobs.explain.answer import Answer, Explained, Verdict
from filelint._jobs.explain.standing import Beside, Position, Standing
from filelint._orders.reasons.explanation import Step
from filelint._orders.reasons.wording import cited, series, shortened, with_spaces_shown
from filelint._output.standing import (
    held,
    misfiled,
    no_entry,
    others_of,
    positions_of,
    source_of,
    summary_of,
)
from filelint._output.terminal import Terminal, padded, visible, width_of, wrapped
from filelint._text.message import counted

_GAP = "   "
_LEAST_FOR_REASONS = 32  # columns; with fewer, a step's reason goes beneath its text
_UNCHANGED = "No rule changes its words."
_LONGEST = 200  # characters of a neighbour or a field
_TONES = {"error": "red", "warning": "yellow"}


def answer_lines(answer: Answer, terminal: Terminal) -> Iterator[str]:
    yield from _sentences(answer.preface, terminal)
    yield from [""] * bool(answer.preface)
    if answer.is_record:
        yield from _record_lines(answer, terminal)
    else:
        for standing in answer.standings:
            yield from wrapped(summary_of(standing, answer.catalog), terminal.width)
            yield from _others_lines(standing, terminal)
            yield ""
        if answer.verdict:
            yield from _verdict_lines(answer.verdict, terminal)
        else:
            yield from _explained_lines(answer.explanations[0], terminal)
        for standing in answer.standings:
            yield from _standing_lines(standing, terminal)
        yield from [""] * bool(answer.standings)
    yield from _closing(answer, terminal)


def records_named(answer: Answer) -> str:
    """record s002 of catalog.mrk"""
    places = [each.question.place for each in answer.explanations]
    names = (f"{place} of {place.file}" if place.file else "the record" for place in places)
    return series(list(dict.fromkeys(names)), "and")


def _record_lines(answer: Answer, terminal: Terminal) -> Iterator[str]:
    headings = counted(len(answer.explanations), "heading")
    wrong = sum(bool(misfiled(standing)) for standing in answer.standings)
    out_of_place = f", {wrong:,} of them out of place" * bool(wrong)
    yield from wrapped(f"{headings} in {records_named(answer)}{out_of_place}.", terminal.width)
    for at, explained in enumerate(answer.explanations):
        yield ""
        yield terminal.paint("-" * terminal.width, "dim")
        yield from _explained_lines(explained, terminal)
        yield from [""] * bool(explained.faults and answer.standings)
        if not explained.question.makes_entry:
            yield from wrapped(no_entry(explained.question.entry.tag), terminal.width)
        elif answer.standings:
            yield from _sentences(filter(None, [misfiled(answer.standings[at])]), terminal)
            yield from _standing_lines(answer.standings[at], terminal)
    yield ""


def _explained_lines(explained: Explained, terminal: Terminal) -> Iterator[str]:
    explanation = explained.explanation
    yield from _beside(explained, terminal)
    yield ""
    yield from (
        _step_lines(explanation.steps, terminal) if explanation.steps else ["  " + _UNCHANGED]
    )
    yield ""
    files_as = with_spaces_shown(explanation.files_as) or "nothing: it has no letters or numerals"
    first, *rest = wrapped(files_as, terminal.width, "Files as  ")
    yield "Files as  " + terminal.paint(first.removeprefix("Files as  "), "bold")
    yield from (terminal.paint(line, "bold") for line in rest)
    yield from _sentences([*explained.notes, *explained.guesses, *explained.elsewhere], terminal)
    if explained.faults:
        yield ""
        yield from _fault_lines(explained, "", terminal)
        yield from [""] * (explained.question.file is None)


def _verdict_lines(verdict: Verdict, terminal: Terminal) -> Iterator[str]:
    first, second = (visible(each.heading.text) for each in (verdict.first, verdict.second))
    verb = "files before" if verdict.decision.order else "files with"
    if width_of(f"{first}  {verb}  {second}") <= terminal.width:
        yield f"{terminal.paint(first, 'bold')}  {verb}  {terminal.paint(second, 'bold')}"
    else:
        yield from _bold(first, terminal)
        yield f"  {verb}"
        yield from _bold(second, terminal)
    yield from _ruled(verdict.decision.why, verdict.decision.rule, "  ", terminal)
    for explained in (verdict.first, verdict.second):
        yield ""
        yield from _beside(explained, terminal)
        yield from _step_lines(explained.explanation.steps, terminal)
        yield from wrapped(
            with_spaces_shown(explained.explanation.files_as), terminal.width, "  Files as  "
        )
        for note in explained.notes:
            yield from wrapped(note, terminal.width, "  ")
        yield from _fault_lines(explained, "  ", terminal)
    yield ""
    yield from _sentences([*verdict.guesses, *verdict.elsewhere], terminal)


def _fault_lines(explained: Explained, indent: str, terminal: Terminal) -> Iterator[str]:
    for finding in explained.faults:
        name = terminal.paint(f"{finding.severity} {finding.rule}", _TONES[finding.severity])
        yield f"{indent}filelint check finds: {name}"
        yield from wrapped(finding.problem, terminal.width, indent + "  ")
        moves = finding.would_file_as != finding.files_as
        for label, text in (
            ("Suggestion:", shortened(finding.suggestion or "", _LONGEST)),
            ("Would file as:", finding.would_file_as * moves),
            ("Your system:", finding.effect.says if finding.effect else ""),
            ("What to do:", finding.advice),
        ):
            yield from wrapped(text, terminal.width, f"{indent}  {label:15}") if text else ()


def _closing(answer: Answer, terminal: Terminal) -> Iterator[str]:
    """Pasted into an email, the rules' numbers mean nothing without their code."""
    closing = f"The rules cited are those of {answer.code.label}."
    if system := answer.system:
        closing = f"{system.evidence} For its steps: filelint rule {system.name}"
    lines = wrapped(closing, terminal.width)
    return (terminal.paint(line, "dim") for line in lines)


def _bold(text: str, terminal: Terminal) -> list[str]:
    return [terminal.paint(line, "bold") for line in wrapped(text, terminal.width)]


def _beside(explained: Explained, terminal: Terminal) -> list[str]:
    """The heading, how it was read, and the field that it was read from."""
    heading, reading, source = explained.heading.text, explained.reading, source_of(explained)
    field = wrapped(shortened(source, _LONGEST), terminal.width, "  ", "    ") if source else []
    if width_of(visible(heading) + _GAP + reading) <= terminal.width:
        return [terminal.paint(visible(heading), "bold") + _GAP + reading, *field]
    return _bold(heading, terminal) + wrapped(reading, terminal.width, "  ") + field


def _sentences(sentences: Iterable[str], terminal: Terminal) -> Iterator[str]:
    for sentence in sentences:
        yield from wrapped(sentence, terminal.width, "", "  ")


def _step_lines(steps: Sequence[Step], terminal: Terminal) -> Iterator[str]:
    """Text, reason and rule in three columns where they fit."""
    steps = [step._replace(text=with_spaces_shown(step.text)) for step in steps]
    texts = [
        f"{number:3}  {visible(step.text) or '(nothing)'}" for number, step in enumerate(steps, 1)
    ]
    column = max(map(width_of, texts), default=0) + len(_GAP)
    rules = max((len(cited(step.rule)) for step in steps), default=0) + len(_GAP)
    side_by_side = terminal.width - column - rules >= _LEAST_FOR_REASONS
    for number, (text, step) in enumerate(zip(texts, steps, strict=True), 1):
        reason = f"{step.why} {step.assumed}".strip()
        if side_by_side:
            yield from _ruled(reason, step.rule, padded(text, column), terminal, rules)
        else:
            yield from wrapped(step.text, terminal.width, f"{number:3}  ")
            yield from _ruled(reason, step.rule, " " * 9, terminal, rules)


def _ruled(reason: str, rule: str, opening: str, terminal: Terminal, room: int = 0) -> list[str]:
    """A reason after its opening, and its rule's number in the right margin."""
    margin = terminal.width - (room or len(cited(rule)) + len(_GAP))
    first, *rest = wrapped(reason, margin, opening)
    return [padded(first, margin) + _GAP + terminal.paint(cited(rule), "cyan"), *rest]


def _others_lines(standing: Standing, terminal: Terminal) -> Iterator[str]:
    for caption, others in others_of(standing):
        yield f"{caption}:"
        for other in others:
            yield from wrapped(other, terminal.width, "  ", "      ")


def _standing_lines(standing: Standing, terminal: Terminal) -> Iterator[str]:
    for caption, remark, position in positions_of(standing):
        yield ""
        yield from wrapped(f"{caption}:", terminal.width)
        yield from _position_lines(position, remark, terminal)


def _position_lines(position: Position, remark: str, terminal: Terminal) -> Iterator[str]:
    rules = (cited(placed.rule) for placed in (*position.before, *position.after))
    room = max(map(len, rules), default=0) + len(_GAP)
    for placed in position.before:
        yield from _neighbour_lines(placed, room, terminal)
    heading = shortened(position.heading.text, _LONGEST)
    for line in wrapped(f"{heading}  ({remark})", terminal.width, "  > "):
        yield terminal.paint(line, "bold")
    for placed in position.after:
        yield from _neighbour_lines(placed, room, terminal)


def _neighbour_lines(placed: Beside, room: int, terminal: Terminal) -> Iterator[str]:
    heading = shortened(placed.neighbour.first.heading, _LONGEST)
    yield from wrapped(f"{heading}  ({held(placed.neighbour)})", terminal.width, "    ")
    yield from _ruled(placed.why, placed.rule, " " * 9, terminal, room)
