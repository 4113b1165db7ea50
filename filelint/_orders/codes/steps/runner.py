"""Running a code's steps on a heading: as usual, or in a trial that notes each one."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import Any, TypeVar

from filelint._headings.heading import Element, Heading
from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.keys import SPACE, spell_words
from filelint._orders.codes.steps.letters import with_alphabet_steps
from filelint._orders.codes.steps.step import (
    ALPHABET_RULE,
    NO_RULE,
    Change,
    Context,
    HeadingStep,
    WordStep,
)
from filelint._orders.explanation import Step, Taken
from filelint._orders.reasons.wording import OUR_CHOICE
from filelint._orders.trial import Trial
from filelint._tables import Tables
from filelint._text.message import Message
from filelint._text.sentences import in_sequence

T = TypeVar("T")


class StepRunner:
    """The heading steps run first, and then the word steps on each element."""

    between_words = SPACE  # in a key

    def __init__(
        self,
        options: Mapping[str, str],
        tables: Tables,
        heading_steps: Sequence[HeadingStep],
        word_steps: Sequence[WordStep],
        cite: Callable[[str], str],  # gives this code's number for a rule that a shared step cites
    ) -> None:
        self.options, self.tables = dict(options), tables
        self.cite: Callable[[str], str] = lambda rule: "" if rule == NO_RULE else cite(rule)
        self.alphabet = alphabet_of(tables)
        self.heading_steps = heading_steps
        self.word_steps = with_alphabet_steps(word_steps, tables)
        self._steps_for = lru_cache(maxsize=None)(self._steps_of_part)
        self.filed: Callable[[Element, str, str, bool], tuple[str, str]]
        self.filed = lru_cache(maxsize=1 << 16)(self._filed)
        self._noted = lru_cache(maxsize=1 << 10)(self._with_every_step)

    def reshaped(self, heading: Heading, trial: Trial | None = None) -> Heading:
        """Return the heading after the heading steps."""
        for action in self.heading_steps:
            if not (done := action(heading, self.tables)):
                continue
            if trial and done.why:
                step = self._step(_shown(done.heading), done.why, done.rule, done.assumed)
                if not trial.takes(Taken(action, _words(heading), _words(done.heading), step)):
                    continue
            heading = done.heading
        return heading

    def _filed(
        self, element: Element, kind: str, language: str, given: bool, trial: Trial | None = None
    ) -> tuple[str, str]:
        """Return an element's words as they file, and as a key spells them."""
        text, context = element.text, None
        for cue, action in self._steps_for(element.part):
            if not cue(text):
                continue
            context = context or Context(
                element.part, element.nonfiling, kind, language, given, self.tables
            )
            result = action.apply(text, context)
            if trial is None:  # as for every key, so it is kept quick
                text = result if isinstance(result, str) else result.text
                continue
            change = Change(result) if isinstance(result, str) else result
            if change.text.split() != text.split():
                why, rule = change.why or action.why, change.rule or action.rule
                assert why, "a step that changes the words gives a reason"
                step = self._step(change.text, why, rule, change.assumed)
                text = trial.words_after(Taken(action, text, change.text, step, element))
            else:
                text = change.text
        words = " ".join(self.alphabet.upper(text).split())
        return words, self.spelled(words)

    def spelled(self, words: str) -> str:
        """Return an element's words, in capitals, as a key spells them."""
        return spell_words(words, self.alphabet)

    def _step(self, text: str, why: Message, rule: str, assumed: Message | None) -> Step:
        if rule == ALPHABET_RULE:
            return Step(text, why, "", assumed)
        if cited := self.cite(rule):
            return Step(text, why, cited, assumed)
        return Step(text, why, "", in_sequence(assumed, OUR_CHOICE) if assumed else OUR_CHOICE)

    def _steps_of_part(self, part: str) -> list[tuple[Callable[[str], object], WordStep]]:
        steps = () if part == "span" else self.word_steps
        return [(step.cue, step) for step in steps if not step.parts or part in step.parts]

    def steps(self, heading: Heading) -> tuple[Step, ...]:
        """Return the steps that change the heading, each with the text as it leaves it."""
        heading, taken = self._noted(StepRunner.reshaped, heading)
        return (*(each.step for each in taken), *self._word_steps_taken(heading))

    def _word_steps_taken(self, heading: Heading) -> Iterator[Step]:
        """Replay the steps on the elements in the code's order, over the whole heading."""
        elements, context = heading.elements, (heading.kind, heading.language)
        changes = [
            (at, taken)
            for at, element in enumerate(elements)
            for taken in self._noted(StepRunner._filed, element, *context, heading.language_given)[
                1
            ]
        ]
        changes.sort(key=lambda change: self.word_steps.index(change[1].action))
        texts = [element.text for element in elements]
        steps: dict[object, Step] = {}
        for at, taken in changes:
            texts[at] = taken.after
            earlier = steps.pop(same := (taken.action, taken.step.why), taken.step)
            assumed = taken.step.assumed or earlier.assumed
            steps[same] = taken.step._replace(text=set_off(elements, texts), assumed=assumed)
        # The period that ends an element is shown again as its mark, so a step may show nothing.
        before = _shown(heading)
        for step in steps.values():
            if step.text != before or step.assumed:
                yield step
            before = step.text

    def _with_every_step(self, work: Callable[..., Any], *given: object) -> tuple[Any, list[Taken]]:
        trial = Trial()
        return work(self, *given, trial), trial.taken


class RunnerInTrial(StepRunner):
    """A code's steps, run so that the trial notes them and can leave some undone."""

    def __init__(self, usual: StepRunner, trial: Trial) -> None:
        self.options, self.tables, self.cite = usual.options, usual.tables, usual.cite
        self.between_words = usual.between_words
        self._usual, self._trial = usual, trial
        self.filed = lambda *given: self._run(StepRunner._filed, *given)

    def reshaped(self, heading: Heading, trial: Trial | None = None) -> Heading:
        return self._run(StepRunner.reshaped, heading)

    def _run(self, work: Callable[..., T], *given: object) -> T:
        """Most of an entry is untouched by the undone steps, and need not be filed again."""
        result: T
        result, taken = self._usual._noted(work, *given)
        if self._trial.undone and not self._trial.undone.isdisjoint(taken):
            return work(self._usual, *given, self._trial)
        self._trial.taken += taken
        return result


def set_off(elements: Sequence[Element], texts: Sequence[str]) -> str:
    """Return the elements' texts, separated by their significant punctuation."""
    shown = ""
    for element, words in zip(elements, texts, strict=True):
        words, mark = " ".join(words.split()), element.mark
        if not shown or not words:
            shown += words
        elif mark == "(":
            shown += f" ({words})"
        elif mark == "--":
            shown += f"--{words}"
        else:
            shown += f"{'' if mark == '.' == shown[-1] else mark} {words}"
    return shown


def _shown(heading: Heading) -> str:
    return set_off(heading.elements, [element.text for element in heading.elements])


def _words(heading: Heading) -> str:
    return " ".join(re.findall(r"\w+", " ".join(element.text for element in heading.elements)))
