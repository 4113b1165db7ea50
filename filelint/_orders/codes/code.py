"""A filing code: its steps, its arrangement, and the rules that it cites."""

from collections.abc import Callable, Collection, Mapping, Sequence

from filelint._headings.entries import suited_to_index
from filelint._headings.heading import NO_WORK, Entry, Heading, Work
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.key_writer import KeyWriter, RecordingWriter
from filelint._orders.codes.keys import END, SPACE
from filelint._orders.codes.steps.runner import RunnerInTrial, StepRunner, set_off
from filelint._orders.codes.steps.step import HeadingStep, WordStep
from filelint._orders.explanation import Explanation, Parting
from filelint._orders.order import Order
from filelint._orders.trial import Trial
from filelint._record import Record, Row
from filelint._tables import Tables
from filelint._text.message import Message

Arrangement = Callable[[KeyWriter, Heading, Work], None]


class Code(StepRunner, Order):
    """A named filing code with its options chosen.

    The arrangement writes the words that the steps leave into the key, with ranks between them.
    Explaining runs the very same steps and arrangement.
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
        citations: Citations,
    ) -> None:
        super().__init__(options, tables, heading_steps, word_steps, citations.cite)
        self.name, self.label, self.title = name, name, title
        self.arrange, self.citations = arrange, citations

    def key(self, heading: Heading, work: Work = NO_WORK) -> str:
        writer = KeyWriter(self)
        self.arrange(writer, self.reshaped(heading), work)
        return "".join(writer.marks)

    def files_as(self, heading: Heading) -> str:
        """Return the readable form of the heading's key."""
        heading = self.reshaped(heading)
        elements = heading.elements
        kind, language, given = heading.kind, heading.language, heading.language_given
        return set_off(elements, [self.filed(e, kind, language, given)[0] for e in elements])

    def entry_key(self, entry: Entry) -> str:
        return self.key(entry.heading, entry.work)

    def trial_key(self, entry: Entry, trial: Trial) -> str:
        writer = KeyWriter(RunnerInTrial(self, trial))
        self.arrange(writer, writer.code.reshaped(entry.heading), entry.work)
        return "".join(writer.marks)

    def start_key(self, text: str) -> str:
        row = suited_to_index(Row(text), self.index_name, self.tables)
        pieces = list(self.explain(entry_of(row, self.tables)).pieces)
        # The ranks after the last word would skip the other kinds of heading with those words.
        while pieces and pieces[-1].rank:
            pieces.pop()
        return "".join(piece.marks for piece in pieces).rstrip(END + SPACE)

    def explain(self, entry: Entry) -> Explanation:
        trial = Trial()
        writer = RecordingWriter(RunnerInTrial(self, trial))
        self.arrange(writer, writer.code.reshaped(entry.heading), entry.work)
        return Explanation(
            entry,
            self.name,
            self.steps(entry.heading),
            tuple(writer.pieces),
            self.files_as(entry.heading),
            "".join(writer.marks),
            self,
            tuple(trial.taken),
        )

    def parting(self, first: Explanation, second: Explanation) -> Parting:
        from filelint._orders.codes.parting import parting_of

        return parting_of(first, second, self.citations, self.alphabet)

    def notes(
        self, explanation: Explanation, reported: Collection[str], *, briefly: bool
    ) -> list[Message]:
        from filelint._orders.codes.first_word import first_word_notes
        from filelint._orders.codes.notes import notes_on

        notes = first_word_notes(explanation.entry.heading, self, reported)
        return notes if briefly else [*notes, *notes_on(explanation, self)]

    def _entries(self, item: Record | Row, parsed: Sequence[Entry]) -> list[Entry]:
        wanted = self.index_name
        return [entry for entry in parsed if entry.index_name == wanted] if wanted else list(parsed)

    def _choices(self) -> object:
        return sorted(self.options.items())
