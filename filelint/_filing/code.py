"""A filing code: its steps, its arrangement, and the writing of keys by them."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from filelint._filing.explanation import Explanation, Piece, Step
from filelint._filing.keys import END, SPACE, spell_span, spell_words
from filelint._filing.steps import Change, Context, HeadingStep, WordStep
from filelint._headings.dates import Span
from filelint._headings.heading import NO_WORK, Element, Entry, Heading, Work
from filelint._tables import Tables

# For each word step that changed an element: its place in the code, the text before, the change.
History = list[tuple[int, str, Change]]


class Rank(NamedTuple):
    """A group into which a rule sorts entries. Groups file in the order of their marks."""

    mark: str  # one printable character
    name: str  # to be read in "... files before ...": a surname
    rule: str
    weight: int = 0  # of two ranks, the rule of the weightier is the one that orders them


Arrangement = Callable[["KeyWriter", Heading, Work], None]


class Code:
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
        self.cite = cite
        self._heading_steps, self._word_steps, self._arrange = heading_steps, word_steps, arrange
        self._steps_for = lru_cache(maxsize=None)(self._steps_of_part)
        self.filed = lru_cache(maxsize=1 << 16)(self._filed)
        self.included = lru_cache(maxsize=1 << 10)(self._included)

    def key(self, heading: Heading, work: Work = NO_WORK) -> str:
        writer = KeyWriter(self)
        self._arrange(writer, self.reshaped(heading), work)
        return "".join(writer.marks)

    def files_as(self, heading: Heading) -> str:
        """The readable form of the heading's key."""
        heading = self.reshaped(heading)
        elements = heading.elements
        kind, language, given = heading.kind, heading.language, heading.language_given
        return set_off(elements, [self.filed(e, kind, language, given)[0] for e in elements])

    def explain(self, entry: Entry) -> Explanation:
        writer = _RecordingWriter(self)
        self._arrange(writer, self.reshaped(entry.heading), entry.work)
        steps, pieces = self.steps(entry.heading), tuple(writer.pieces)
        files_as, key = self.files_as(entry.heading), "".join(writer.marks)
        return Explanation(entry, self.name, steps, pieces, files_as, key)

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
        return steps.values()

    def _included(self, write: Callable[["KeyWriter", Heading], None], heading: Heading) -> str:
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


class KeyWriter:
    """What an arrangement writes a key with.

    Two keys are compared piece by piece, so wherever two entries agree so far, an arrangement must
    write the same sort of piece next: a rank, words or a date.
    """

    def __init__(self, code: Code) -> None:
        self.code = code
        self.marks: list[str] = []

    def rank(self, rank: Rank) -> None:
        self.marks.append(rank.mark)

    def words(self, heading: Heading, elements: Iterable[Element], rule: str = "1") -> None:
        """Write elements of the heading as one run of words."""
        filed, kind = self.code.filed, heading.kind
        language, given = heading.language, heading.language_given
        run = ""
        for element in elements:
            spelled = filed(element, kind, language, given)[1]
            run = run + SPACE + spelled if run and spelled else run or spelled
        self.marks.append(run + END)

    def interrupt(self, rank: Rank) -> None:
        """Put a rank after the first of the words just written, as in a compound surname."""
        first, _, rest = self.marks.pop().partition(SPACE)
        self.marks += [first + END, rank.mark, rest]

    def reopen(self) -> None:
        """Let the words just written go on, so that a rank above Z can follow any further word."""
        self.marks[-1] = self.marks[-1].removesuffix(END) + SPACE

    def filed(self, heading: Heading, element: Element) -> str:
        """An element's words as they file, in capitals, for an arrangement to look at."""
        return self.code.filed(element, heading.kind, heading.language, heading.language_given)[0]

    def date(self, span: Span, rule: str, about: str = "") -> None:
        self.marks.append(spell_span(span) + END)

    def value(self, spelled: str, shown: str, rule: str, about: str = "") -> None:
        """Write what the code orders by a scheme of its own. It is explained as a date would be."""
        self.marks.append(spelled + END)

    def include(
        self,
        write: Callable[["KeyWriter", Heading], None],
        heading: Heading,
        about: str,
        rule: str = "8",
    ) -> None:
        """Write another field of the entry, such as its title, once its heading steps have run."""
        self.marks.append(self.code.included(write, heading))


class _RecordingWriter(KeyWriter):
    """Writes the same key, and keeps each piece with its reason."""

    def __init__(self, code: Code) -> None:
        super().__init__(code)
        self.pieces: list[Piece] = []
        self._about = self._subarranging_rule = ""

    def rank(self, rank: Rank) -> None:
        super().rank(rank)
        rule = self.code.cite(rank.rule)
        self.pieces.append(Piece(rank.mark, "rank", rank.name, rule, self._about, (), rank.weight))

    def words(self, heading: Heading, elements: Iterable[Element], rule: str = "1") -> None:
        elements = list(elements)
        super().words(heading, elements, rule)
        texts = [element.text for element in elements]
        history = []
        for at, element in enumerate(elements):
            for _, _, change in self.code.history(element, heading):
                before, texts[at] = " ".join(texts), change.text
                step = Step(" ".join(texts), change.why, change.rule, change.assumed)
                history.append((before, step))
        shown = " ".join(filter(None, (self.filed(heading, element) for element in elements)))
        rule = self.code.cite(self._subarranging_rule or rule)
        self.pieces.append(Piece(self.marks[-1], "words", shown, rule, self._about, tuple(history)))

    def interrupt(self, rank: Rank) -> None:
        super().interrupt(rank)
        words = self.pieces.pop()
        first, _, rest = words.shown.partition(" ")
        self.pieces += [
            words._replace(marks=self.marks[-3], shown=first),
            Piece(
                rank.mark,
                "rank",
                rank.name,
                self.code.cite(rank.rule),
                words.about,
                (),
                rank.weight,
            ),
            words._replace(marks=self.marks[-1], shown=rest),
        ]

    def reopen(self) -> None:
        super().reopen()
        self.pieces[-1] = self.pieces[-1]._replace(marks=self.marks[-1])

    def date(self, span: Span, rule: str, about: str = "") -> None:
        self.value(spell_span(span), str(span), rule, about)

    def value(self, spelled: str, shown: str, rule: str, about: str = "") -> None:
        super().value(spelled, shown, rule)
        rule = self.code.cite(rule)
        self.pieces.append(Piece(self.marks[-1], "date", shown, rule, about or self._about))

    def include(
        self,
        write: Callable[[KeyWriter, Heading], None],
        heading: Heading,
        about: str,
        rule: str = "8",
    ) -> None:
        self._about, self._subarranging_rule = about, rule
        write(self, self.code.reshaped(heading))
        self._about = self._subarranging_rule = ""
