"""The two codes, which differ only in whether a space stops the comparison (rules 2 and 3)."""

from collections.abc import Collection, Mapping
from functools import partial

from filelint._orders.codes.chicago import numbers, parts, reasons, words
from filelint._orders.codes.citations import Citations
from filelint._orders.codes.code import Code
from filelint._orders.codes.keys import SPACE, spell_words
from filelint._orders.codes.steps import reshaping
from filelint._orders.codes.steps.letters import LETTERS
from filelint._orders.explanation import Explanation, Parting
from filelint._tables import Tables
from filelint._text.message import Message

OPTIONS: Mapping[str, tuple[str, ...]] = {}

# What the steps shared with the 1971 code cite, and the rule that says as much here.
_SHARED_RULES = {"1.1.1": "6", "13": "4", "13.1": "4", "13.2": "4"}
_OWN_RULES = ("1", "2", "3", "4", "5", "6", "7")


class WordByWord(Code):
    def parting(self, first: Explanation, second: Explanation) -> Parting:
        shared = super().parting(reasons.without_periods(first), reasons.without_periods(second))
        by_letter = not self.between_words
        return reasons.amended(shared, first, second, self.alphabet, by_letter)

    def notes(
        self, explanation: Explanation, reported: Collection[str], *, briefly: bool
    ) -> list[Message]:
        silence = reasons.notes_on_silence(explanation.entry.heading, self.tables)
        return [*super().notes(explanation, reported, briefly=briefly), *silence]


class LetterByLetter(WordByWord):
    between_words = ""

    def spelled(self, words: str) -> str:
        """Each word is spelled alone, so that no number or digraph forms across a space."""
        # A space stays after an initial, which then precedes every longer name (rule 5).
        return "".join(
            spell_words(word, self.alphabet) + (SPACE if word.endswith(".") else "")
            for word in words.split()
        ).rstrip(SPACE)


def _cite(rule: str) -> str:
    return rule if rule in _OWN_RULES else _SHARED_RULES.get(rule, "")


def build(name: str, options: Mapping[str, str], tables: Tables) -> Code:
    by_letter = name == "chicago-letter"
    rule, manner = ("2", "letter by letter") if by_letter else ("3", "word by word")
    word_steps = (
        *words.OPENING_WORDS,
        *numbers.NUMBERS,
        words.INITIALS,
        *LETTERS,
        words.punctuation(rule),
    )
    citations = Citations(alphabet=rule, numerals="7", whole_element="1", cite=_cite)
    return (LetterByLetter if by_letter else WordByWord)(
        name,
        f"Chicago Manual of Style, {manner}",
        options,
        tables,
        (reshaping.drop_relators, parts.divide_at_stops),
        word_steps,
        partial(parts.arrange, rule=rule),
        citations,
    )
