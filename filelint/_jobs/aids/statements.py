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
    return topics


def _heading(example: str, code: Code) -> Heading:
    text, kind, role, *_ = *example.split("|"), "", ""
    return entry_of(Row(text, None, kind or "title", role, "eng"), code.tables).heading
