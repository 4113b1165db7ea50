"""What `explain` has to say, as plain data, for the text, the HTML and the API alike."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple
from unicodedata import normalize

from filelint._headings.heading import Entry, Heading
from filelint._jobs.explain.faults import Displacement, misfiling_of
from filelint._jobs.explain.guesses import Guessed, Outcome, guesses_about, other_words_than
from filelint._jobs.explain.question import Question
from filelint._jobs.explain.standing import Standing
from filelint._lint.finding import Finding
from filelint._orders.codes.code import Code
from filelint._orders.codes.first_word import CHECKS_OF_FIRST_WORD
from filelint._orders.codes.registry import CODES, comparable_codes, get_code
from filelint._orders.explanation import Explanation, Precedence, Step
from filelint._orders.order import Order
from filelint._orders.reasons.decision import words_as_read
from filelint._orders.reasons.wording import series, shortened, worded
from filelint._text.message import Message


class Explained(NamedTuple):
    """One heading, explained."""

    question: Question
    explanation: Explanation
    steps: tuple[Step, ...]  # those of its steps that matter
    guessed: tuple[Guessed, ...]  # every guess, whether or not the answer depends on it
    elsewhere: tuple[Message, ...]  # on the codes that file it differently
    notes: tuple[Message, ...]  # on what the steps do not show
    findings: tuple[Finding, ...]  # all that `check` would find, the most serious first
    faults: tuple[Finding, ...]  # its errors and warnings that may change where the heading files
    misfiling: Displacement | None  # the first of them that is known to

    @property
    def heading(self) -> Heading:
        return self.explanation.entry.heading

    @property
    def guesses(self) -> tuple[Message, ...]:
        """The guesses that the answer depends on, each with the other reading."""
        # Of several with the same outcome, the last is about the fewest words.
        warnings = (warning for guess in self.guessed for warning in guess.warnings)
        return tuple({warning.value("outcome"): warning for warning in warnings}.values())


class Remark(NamedTuple):
    """Something about another order, with the rule or step of that order that it rests on."""

    says: Message
    order_name: str = ""
    rule: str = ""


class PairAnswer(NamedTuple):
    """Which of two headings files first. If they tie, they stay as they were given."""

    first: Explained
    second: Explained
    decision: Precedence
    guesses: tuple[Message, ...]  # on the guesses that would change the order
    elsewhere: tuple[Remark, ...]  # on the codes that order them differently


class Answer(NamedTuple):
    """All that one `explain` says."""

    order: Order  # whose steps and reasons these are
    code: Code  # the library's filing code, which may be that order
    explanations: list[Explained]  # one, or two, or those of a record
    verdict: PairAnswer | None = None  # of two
    catalog: str = ""  # the files, as they were named
    standings: Sequence[Standing] = ()  # one for each heading, if a catalog was named
    is_record: bool = False
    preface: tuple[Message, ...] = ()  # on the headings that a system has no place for
    is_declined: bool = False  # What was asked about is no heading, and `preface` says so.

    @property
    def system(self) -> Order | None:
        return None if self.order.name == self.code.name else self.order


def explained_question(
    question: Question,
    findings: tuple[Finding, ...],
    order: Order,
    code: Code,
    outcome: Outcome | None,
    standing: Standing | None,
    *,
    in_pair: bool,
) -> Explained:
    """`outcome` tells whether another reading would change the answer, if not by its words."""
    entry = question.entry
    explanation = order.explain(entry)
    faults = tuple(finding for finding in findings if _may_misfile(finding, entry, order))
    checks = {finding.rule for finding in faults}
    # A wrong first word misfiles under every code.
    rivals = rivals_of(order, code) if CHECKS_OF_FIRST_WORD.isdisjoint(checks) else []
    return Explained(
        question,
        explanation,
        tuple(_steps_that_matter(explanation, standing)),
        guesses_about(entry, order, outcome or other_words_than(entry, order), quoted=in_pair),
        tuple(_elsewhere(explanation, rivals)),
        tuple(order.notes(explanation, checks, briefly=in_pair)),
        findings,
        faults,
        misfiling_of(entry, findings, order) if question.makes_entry else None,
    )


def _may_misfile(finding: Finding, entry: Entry, order: Order) -> bool:
    """An article that a code skips by itself still misfiles the entry in a catalog system."""
    if finding.severity == "note":
        return False
    is_uncertain = finding.proposed is None or finding.rule in CHECKS_OF_FIRST_WORD
    return is_uncertain or misfiling_of(entry, (finding,), order) is not None


def _steps_that_matter(explanation: Explanation, standing: Standing | None) -> Iterator[Step]:
    """Leave out the steps that only tidy. In a catalog, that includes most accents."""
    before = _words(explanation.entry.heading.text)
    for step in explanation.steps:
        after = _words(step.text)
        if standing:
            changes_words = words_as_read(" ".join(before)) != words_as_read(step.text)
            matters = changes_words or step.why.cause in standing.position.deciding_causes
        else:
            matters = before != after or step.assumed is not None
        if matters or before[:1] != after[:1]:
            yield step
        before = after


def _words(text: str) -> list[str]:
    """Return the words with their accents, but without capitals or the punctuation around them."""
    words = (word.strip(".,;:/=()[]-") for word in re.split(r"\s+|--", normalize("NFC", text)))
    return [word.lower() for word in words if word]


def _elsewhere(explanation: Explanation, rivals: list[Code]) -> Iterator[Message]:
    forms: dict[str, list[Code]] = {}
    for rival in rivals:
        files_as = rival.files_as(explanation.entry.heading)
        if words_as_read(files_as) != words_as_read(explanation.files_as):
            forms.setdefault(files_as, []).append(rival)
    for form, codes in forms.items():
        label = label_of(codes, explanation.made_by)
        text = 'Under {codes} it would file as "{words}".'
        yield worded("other-code", text, codes=label, words=shortened(form, 120))


def rivals_of(order: Order, code: Code) -> list[Code]:
    """Return the codes to compare an order with: the library's own, or else all the others."""
    if order.name != code.name:
        return [code]
    # The selection for small libraries is of interest only beside the whole code of 1942.
    names = [
        n for n in comparable_codes(code.name) if n != "ala1942-small" or code.name == "ala1942"
    ]
    return [get_code(name, tables=code.tables) for name in names]


def label_of(codes: list[Code], order: Order) -> str:
    """Return a phrase for some codes that agree with each other and not with the order."""
    if order.name not in CODES:
        return codes[0].label
    names = [code.name for code in codes]
    return series([name for name in names if name.rpartition("-")[0] not in names], "or")
