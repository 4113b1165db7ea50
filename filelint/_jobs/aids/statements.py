"""The essential rules of a code, found by having it file the examples of statements.tsv."""

from itertools import pairwise
from typing import NamedTuple

from filelint._headings.heading import Heading
from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.code import Code
from filelint._record import Row


class Statement(NamedTuple):
    sentence: str
    examples: list[Heading]  # in filing order
    advice: str  # where else to look


def statements_of(code: Code) -> dict[str, Statement]:
    """What is true of the code with its options, by topic."""
    topics: dict[str, Statement] = {}
    for topic, sentence, examples, advice in code.tables.rows("statements"):
        headings = [_heading(example, code) for example in examples.split(" < ")]
        if all(one < other for one, other in pairwise(map(code.key, headings))):
            topics[topic] = Statement(sentence, headings, advice)
    if not code.alphabet.is_a_to_z:
        topics.pop("Accents", None)  # Its examples can show nothing of other letters.
        topics = {"The alphabet": Statement(_on_the_alphabet(code), [], ""), **topics}
    return topics


def _on_the_alphabet(code: Code) -> str:
    alphabet = code.alphabet
    opening = f"Headings file by the {alphabet.name} alphabet"
    if alphabet.scripts != {"LATIN"}:
        return f"{opening}. Headings in Latin letters come last."
    forms = (f"{form} files as {letters}" for form, letters in alphabet.variants.items())
    same = f" {', '.join(forms)}." if alphabet.variants else ""
    return f"{opening}: {' '.join(alphabet.letters)}.{same} Other accents make no difference."


def _heading(example: str, code: Code) -> Heading:
    text, kind, role, *_ = *example.split("|"), "", ""
    return entry_of(Row(text, None, kind or "title", role, "eng"), code.tables).heading
