"""What `explain` says, as text that can be pasted into an email."""

from collections.abc import Iterable, Iterator, Sequence

from filelint._jobs.explain.answer import Answer, Explained, PairAnswer
from filelint._jobs.explain.standing import ExplainedNeighbour, Position, Standing
from filelint._lint.finding import Finding
from filelint._orders.explanation import Step
from filelint._orders.reasons.wording import by_its_ends, in_quotes, shortened, with_spaces_shown
from filelint._output import standing as words
from filelint._output.citing import RulesCited
from filelint._output.terminal import Terminal, padded, visible, width_of, wrapped
from filelint._text.message import Message
from filelint._text.sentences import text_of

_GAP = "   "
_INDENT = "  "
_LEAST_FOR_REASONS = 32  # columns; with fewer, a step's reason goes beneath its text
_LONGEST = 140  # characters of a heading or a field
_END_OF_NEIGHBOUR = 65  # characters that are kept at each end of a long one
_OPENING = 50
_TONES = {"error": "red", "warning": "yellow"}


def answer_lines(answer: Answer, terminal: Terminal) -> Iterator[str]:
    """Yield the parts of the answer, with one blank line between them."""
    parts = filter(None, map(list, _AnswerText(answer, terminal).parts()))
    for at, part in enumerate(parts):
        yield from ["", *part] if at else part


def _suggestion_of(finding: Finding) -> str:
    """If only an indicator changes, the opening of the field is enough to show it."""
    was, now = finding.field, finding.proposed
    most = _OPENING if was and now and was.data == now.data else _LONGEST
    return shortened(finding.suggestion or "", most)


class _AnswerText:
    def __init__(self, answer: Answer, terminal: Terminal) -> None:
        self._answer, self._terminal, self._cited = answer, terminal, RulesCited()

    def parts(self) -> Iterator[Iterable[str]]:
        answer = self._answer
        yield self._sentences([text_of(*answer.preface)])
        if answer.is_declined:
            return
        if answer.verdict:
            yield from self._verdict(answer.verdict)
            pairs = list(zip(answer.explanations, answer.standings, strict=False))
            yield self._sentences(
                text_of(words.answer_on(one, found, answer), words.particulars_of(one, answer))
                for one, found in pairs
            )
            for _, standing in pairs:
                yield from self._lists(words.matches_of(standing))
                if not words.is_shown_already(standing, answer):
                    yield from self._standing(standing)
        else:
            if answer.is_record:
                yield self._bold(words.record_summary(answer))
            for explained, found in words.with_standings(answer):
                yield from self._heading(explained, found)
        if answer.system:
            self._cited.page(answer.system.name)
        # In an email, a rule's number means nothing without its code.
        is_named = answer.code.label in self._cited.codes
        basis = answer.order.evidence or ("" if is_named else f"Filing code: {answer.code.label}.")
        yield self._cited.lines(self._terminal, basis, self._cited.on_borrowing(answer.order.name))

    def _heading(self, explained: Explained, standing: Standing | None) -> Iterator[Iterable[str]]:
        source = shortened(words.source_of(explained), _LONGEST)
        opening = self._bold(words.answer_on(explained, standing, self._answer))
        if matches := words.matches_of(standing):
            yield opening
            yield from self._lists(matches)
            if words.is_only_a_search(standing):
                return
            opening = []
        yield [*opening, *self._sentences([source, words.particulars_of(explained, self._answer)])]
        yield self._faults(explained.faults)
        if explained.question.makes_entry:
            yield self._steps(explained.steps)
            yield self._sentences(words.remarks_on(explained, self._answer))
        if standing:
            yield from self._standing(standing)

    def _verdict(self, verdict: PairAnswer) -> Iterator[Iterable[str]]:
        lines = self._bold(words.order_of(verdict, self._answer))
        for reason in verdict.decision.reasons:
            lines += self._ruled(text_of(reason.context, reason.why), reason.rule, _INDENT)
        yield lines
        yield from self._faults_of_pair(verdict.first, verdict.second)
        lines = self._sentences([*verdict.first.notes, *verdict.second.notes, *verdict.guesses])
        for remark in verdict.elsewhere:
            lines += self._ruled(str(remark.says), remark.rule, "", remark.order_name)
        yield lines

    def _faults_of_pair(self, first: Explained, second: Explained) -> Iterator[Iterable[str]]:
        """A fault that both headings have is described once."""
        said = [[(f.rule, f.diagnosis, f.remedy) for f in each.faults] for each in (first, second)]
        if said[0] == said[1]:
            yield self._faults(first.faults, " in both", second.faults)
            return
        for each in (first, second):
            yield self._faults(
                each.faults, f" in {in_quotes(visible(shortened(each.heading.text, 40)))}"
            )

    def _faults(
        self, faults: Sequence[Finding], where: str = "", twins: Sequence[Finding] = ()
    ) -> Iterator[str]:
        for at, finding in enumerate(faults):
            self._cited.page(finding.rule)
            name = f"{finding.severity} {finding.rule}"
            yield self._terminal.paint(name, _TONES[finding.severity]) + where
            yield from self._wrapped(text_of(finding.problem, finding.advice), _INDENT)
            suggestions = map(_suggestion_of, (finding, *twins[at : at + 1]))
            for suggestion in dict.fromkeys(filter(None, suggestions)):
                yield from self._wrapped(suggestion, "  Suggestion: ")

    def _steps(self, steps: Sequence[Step]) -> Iterator[str]:
        """The text after each step, its reason and its rule, in three columns where they fit."""
        if len(steps) == 1 and not self._answer.system:  # The answer already gives its result.
            yield from self._ruled(text_of(steps[0].why, steps[0].assumed), steps[0].rule, _INDENT)
            return
        texts = [with_spaces_shown(shortened(step.text, _LONGEST)) or "(nothing)" for step in steps]
        numbers = [f"{number:3}  " for number in range(1, len(steps) + 1)]
        column = max((width_of(visible(text)) for text in texts), default=0) + len(_GAP)
        labels = [self._cited.filing(self._answer.order.name, step.rule) for step in steps]
        room = max(map(len, labels), default=0) + len(_GAP)
        for number, text, step in zip(numbers, texts, steps, strict=True):
            opening = number + padded(visible(text), column)
            if self._terminal.width - width_of(opening) - room < _LEAST_FOR_REASONS:
                yield from self._wrapped(text, number)
                opening = " " * (len(number) + 4)
            yield from self._ruled(text_of(step.why, step.assumed), step.rule, opening, room=room)

    def _standing(self, standing: Standing) -> Iterator[Iterable[str]]:
        for caption, remark, position in words.positions_of(standing):
            own = shortened(words.line_text(position.heading), _LONGEST) + (
                f"  ({remark})" if remark else ""
            )
            yield [
                f"{caption}:",
                *(line for beside in position.before for line in self._neighbour(beside, position)),
                *self._bold(own, "  > "),
                *(line for beside in position.after for line in self._neighbour(beside, position)),
            ]
        yield from self._lists(words.others_of(standing))

    def _lists(self, lists: list[tuple[str, list[str]]]) -> Iterator[Iterable[str]]:
        for caption, others in lists:
            lines = (wrapped(other, self._terminal.width, "    ", " " * 8) for other in others)
            yield [f"{caption}:", *(line for each in lines for line in each)]

    def _neighbour(self, beside: ExplainedNeighbour, position: Position) -> Iterator[str]:
        heading = by_its_ends(words.line_text(beside.neighbour.entry.heading), _END_OF_NEIGHBOUR)
        role = words.role_shown(beside, position)
        text = f"{heading}  ({role})" if role else heading
        yield from wrapped(text, self._terminal.width, "    ", " " * 6)
        for reason in beside.worth_giving:
            yield from self._ruled(str(reason.why), reason.rule, " " * 9)

    def _ruled(
        self, reason: str, rule: str, opening: str, order_name: str = "", room: int = 0
    ) -> list[str]:
        """Return a reason after its opening, with its rule's number in the right margin."""
        label = self._cited.filing(order_name or self._answer.order.name, rule)
        margin = self._terminal.width - (room or (len(label + _GAP) if label else 0))
        later = " " * (width_of(opening) + (0 if len(opening) > len(_INDENT) else 2))
        lines = wrapped(reason, margin, opening, later)
        if label:
            # After the last line it interrupts no sentence. In a table it stays in its row.
            at = 0 if room else -1
            lines[at] = padded(lines[at], margin) + _GAP + self._terminal.paint(label, "cyan")
        return lines

    def _sentences(self, sentences: Iterable[Message | str]) -> list[str]:
        texts = dict.fromkeys(filter(None, map(str, sentences)))  # Two headings may say the same.
        return [line for text in texts for line in wrapped(text, self._terminal.width, "", _INDENT)]

    def _wrapped(self, text: str, opening: str = "") -> list[str]:
        return wrapped(text, self._terminal.width, opening)

    def _bold(self, text: str, opening: str = "") -> list[str]:
        return [self._terminal.paint(line, "bold") for line in self._wrapped(text, opening)]
