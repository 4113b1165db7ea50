"""A filing code: its steps and its arrangement, and the running of them on a heading."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache

from filelint._headings.entries import suited_to_index
from filelint._headings.heading import NO_WORK, Element, Entry, Heading, Work
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.key_writer import KeyWriter, RecordingWriter
from filelint._orders.codes.keys import END, SPACE, spell_words
from filelint._orders.codes.steps.step import Change, Context, HeadingStep, WordStep
from filelint._orders.order import Order
from filelint._orders.reasons.explanation import Explanation, Step
from filelint._record import Record, Row
from filelint._tables import Tables

# For each word step that changed an element: its place in the code, the text before, the change.
History = list[tuple[int, str, Change]]


Arrangement = Callable[[KeyWriter, Heading, Work], None]


class Code(Order):
    """A named filing code with its options chosen.

    The heading steps run first, then the word steps on each element. The arrangement writes the
    resulting words into the key, with ranks between them. Explaining runs the very same code.
    """

    def __init__(
        self,
        name: str,
        title: str,
        options: Mapping[str, str],
        tables: Tables,
        heading_steps: Sequence[HeadingStep],
        word_steps: Sequence[WordStep],
        arrange: Arrangement,
        cite: Callable[[str], str] = str,  # this code's number for a rule that a shared step cites
    ) -> None:
        self.name, self.title, self.options, self.tables = name, title, dict(options), tables
        self.label, self.cite = name, cite
        self._heading_steps, self._word_steps, self._arrange = heading_steps, word_steps, arrange
        self._steps_for = lru_cache(maxsize=None)(self._steps_of_part)
        self.filed = lru_cache(maxsize=1 << 16)(self._filed)
        self.included = lru_cache(maxsize=1 << 10)(self._included)

    def key(self, heading: Heading, work: Work = NO_WORK) -> str:
        writer = KeyWriter(self)
        self._arrange(writer, self.reshaped(heading), work)
        return "".join(writer.marks)

    def entry_key(self, entry: Entry) -> str:
        return self.key(entry.heading, entry.work)

    def start_key(self, text: str) -> str:
        row = suited_to_index(Row(text), self.index_name, self.tables)
        pieces = list(self.explain(entry_of(row, self.tables)).pieces)
        # The ranks after the last word would pass over the other kinds of heading with those words.
        while pieces and pieces[-1].sort == "rank":
            pieces.pop()
        return "".join(piece.marks for piece in pieces).rstrip(END + SPACE)

    def _entries(self, item: Record | Row, parsed: Sequence[Entry]) -> list[Entry]:
        wanted = self.index_name
        return [entry for entry in parsed if entry.index_name == wanted] if wanted else list(parsed)

    def _choices(self) -> object:
        return sorted(self.options.items())

    def files_as(self, heading: Heading) -> str:
        """The readable form of the heading's key."""
        heading = self.reshaped(heading)
        elements = heading.elements
        kind, language, given = heading.kind, heading.language, heading.language_given
        return set_off(elements, [self.filed(e, kind, language, given)[0] for e in elements])

    def explain(self, entry: Entry) -> Explanation:
        writer = RecordingWriter(self)
        self._arrange(writer, self.reshaped(entry.heading), entry.work)
        steps, pieces = self.steps(entry.heading), tuple(writer.pieces)
        files_as, key = self.files_as(entry.heading), "".join(writer.marks)
        return Explanation(entry, self.name, steps, pieces, files_as, key, self)

    def steps(self, heading: Heading) -> tuple[Step, ...]:
        """The steps that change the heading, each with the text as it leaves it."""
        steps: list[Step] = []
        heading = self.reshaped(heading, steps)
        return (*steps, *self._word_steps_taken(heading))

    def reshaped(self, heading: Heading, steps: list[Step] | None = None) -> Heading:
        for step in self._heading_steps:
            if done := step(heading, self.tables):
                heading = done.heading
                if steps is not None and done.why:
                    text = set_off(heading.elements, [e.text for e in heading.elements])
                    steps.append(Step(text, done.why, self.cite(done.rule), done.assumed))
        return heading

    def history(self, element: Element, heading: Heading) -> History:
        history: History = []
        self._filed(element, heading.kind, heading.language, heading.language_given, history)
        return history

    def _steps_of_part(self, part: str) -> list[tuple[int, Callable[[str], object], WordStep]]:
        steps = enumerate(self._word_steps if part != "span" else ())
        return [(n, step.cue, step) for n, step in steps if not step.parts or part in step.parts]

    def _filed(
        self,
        element: Element,
        kind: str,
        language: str,
        given: bool,
        history: History | None = None,
    ) -> tuple[str, str]:
        """An element's words as they file, and as a key spells them."""
        text, context = element.text, None
        for number, cue, step in self._steps_for(element.part):
            if not cue(text):
                continue
            context = context or Context(
                element.part, element.nonfiling, kind, language, given, self.tables
            )
            result = step.apply(text, context)
            change = Change(result) if isinstance(result, str) else result
            if history is not None and change.text.split() != text.split():
                why, rule = change.why or step.why, self.cite(change.rule or step.rule)
                history.append((number, text, change._replace(why=why, rule=rule)))
            text = change.text
        words = " ".join(text.upper().split())
        return words, spell_words(words)

    def _word_steps_taken(self, heading: Heading) -> Iterable[Step]:
        """Replay the elements' histories step by step, over the whole heading."""
        elements = heading.elements
        texts = [element.text for element in elements]
        taken = sorted(
            (number, at, change)
            for at, element in enumerate(elements)
            for number, _, change in self.history(element, heading)
        )
        steps: dict[tuple[int, str], Step] = {}
        for number, at, change in taken:
            texts[at] = change.text
            earlier = steps.pop((number, change.why), None)
            assumed = change.assumed or (earlier.assumed if earlier else "")
            steps[number, change.why] = Step(
                set_off(elements, texts), change.why, change.rule, assumed
            )
        # The period that ends an element is shown again as its mark, so a step may show nothing.
        shown = [set_off(elements, [e.text for e in elements]), *(s.text for s in steps.values())]
        pairs = zip(shown, steps.values(), strict=False)
        return [step for before, step in pairs if step.text != before or step.assumed]

    def _included(self, write: Callable[[KeyWriter, Heading], None], heading: Heading) -> str:
        writer = KeyWriter(self)
        write(writer, self.reshaped(heading))
        return "".join(writer.marks)


def set_off(elements: Sequence[Element], texts: Sequence[str]) -> str:
    """The elements' texts, set off by their significant punctuation."""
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
