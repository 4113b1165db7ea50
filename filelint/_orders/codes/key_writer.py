"""What an arrangement writes a key with: ranks, words and dates."""

from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise

from filelint._headings.dates import Span
from filelint._headings.heading import Element, Heading
from filelint._orders.codes.keys import END, SPACE, spell_span
from filelint._orders.codes.steps.runner import StepRunner
from filelint._orders.explanation import KeyPiece
from filelint._orders.explanation import Rank as Rank


class KeyWriter:
    """A key in the writing.

    Two keys are compared piece by piece, so wherever two entries agree so far, an arrangement must
    write the same sort of piece next: a rank, words or a date.
    """

    def __init__(self, code: StepRunner) -> None:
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
            run = run + self.code.between_words + spelled if run and spelled else run or spelled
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
        self.marks.append(_included(self.code, write, heading))


@lru_cache(maxsize=1 << 10)
def _included(
    code: StepRunner, write: Callable[[KeyWriter, Heading], None], heading: Heading
) -> str:
    """All the entries of a record include the same title, so it is written once."""
    writer = KeyWriter(code)
    write(writer, code.reshaped(heading))
    return "".join(writer.marks)


class RecordingWriter(KeyWriter):
    """Writes the same key, and keeps each piece with its reason."""

    def __init__(self, code: StepRunner) -> None:
        super().__init__(code)
        self.pieces: list[KeyPiece] = []
        self._about = self._subarranging_rule = ""

    def rank(self, rank: Rank) -> None:
        super().rank(rank)
        rule = self.code.cite(rank.rule)
        self.pieces.append(KeyPiece(rank.mark, "rank", rank.name, rule, self._about, rank))

    def words(self, heading: Heading, elements: Iterable[Element], rule: str = "1") -> None:
        elements = tuple(elements)
        super().words(heading, elements, rule)
        shown = " ".join(filter(None, (self.filed(heading, element) for element in elements)))
        rule = self.code.cite(self._subarranging_rule or rule)
        pairs = pairwise(heading.elements)
        following = next((after for each, after in pairs if (each,) == elements[-1:]), None)
        piece = KeyPiece(
            self.marks[-1], "words", shown, rule, self._about, None, elements, following
        )
        self.pieces.append(piece)

    def interrupt(self, rank: Rank) -> None:
        super().interrupt(rank)
        words = self.pieces.pop()
        first, _, rest = words.shown.partition(" ")
        rule = self.code.cite(rank.rule)
        self.pieces += [
            words._replace(marks=self.marks[-3], shown=first, following=None),
            KeyPiece(rank.mark, "rank", rank.name, rule, words.about, rank),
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
        self.pieces.append(KeyPiece(self.marks[-1], "date", shown, rule, about or self._about))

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
