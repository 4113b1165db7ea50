"""What `explain` has to say, as plain data, for the text, the HTML and the API alike."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from filelint._headings.heading import TITLES, Heading
from filelint._headings.languages import language_name
from filelint._jobs.explain.guesses import Guessed, Outcome, elsewhere_than, guesses_about, read_as
from filelint._jobs.explain.question import Question
from filelint._jobs.explain.standing import Standing
from filelint._lint.finding import Finding
from filelint._lint.support.wording import codes_named
from filelint._orders.codes.code import Code
from filelint._orders.codes.first_word import CHECKS_OF_FIRST_WORD
from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.order import Order
from filelint._orders.reasons.explanation import Decision, Explanation

_ROLE_NAMES = {
    "subject": "used as a subject",
    "see": "in a see reference",
    "see-also": "in a see also reference",
    "subject-see-also": "in a subject see also reference",
}


class Explained(NamedTuple):
    """One heading, explained."""

    question: Question
    explanation: Explanation
    reading: str  # read as a title, in English (guessed)
    guessed: tuple[Guessed, ...]  # every guess, whether or not the answer hangs on it
    elsewhere: tuple[str, ...]  # sentences on the codes that file it differently
    notes: tuple[str, ...]  # sentences on its first word, its subtitle and its script
    findings: tuple[Finding, ...]  # what `check` would find, the gravest first

    @property
    def heading(self) -> Heading:
        return self.explanation.entry.heading

    @property
    def guesses(self) -> tuple[str, ...]:
        """Sentences on the guesses that the answer hangs on, each with the other reading."""
        return tuple(sentence for guess in self.guessed for sentence in guess.sentences)

    @property
    def faults(self) -> list[Finding]:
        """The findings that `check` shows without being asked."""
        return [finding for finding in self.findings if finding.severity != "note"]


class Verdict(NamedTuple):
    """Which of two headings files first. If they tie, they stand as they were given."""

    first: Explained
    second: Explained
    decision: Decision
    guesses: tuple[str, ...]  # sentences on the guesses that would turn the order round
    elsewhere: tuple[str, ...]  # sentences on the codes that order them differently


class Answer(NamedTuple):
    """All that one `explain` says."""

    order: Order  # whose steps and reasons these are
    code: Code  # the library's filing code, which may be that order
    explanations: list[Explained]  # one, or two, or those of a record
    verdict: Verdict | None = None  # of two
    catalog: str = ""  # the files, as they were named
    standings: Sequence[Standing] = ()  # one for each heading, if a catalog was named
    is_record: bool = False
    preface: tuple[str, ...] = ()  # sentences on what a system that was named has no place for

    @property
    def system(self) -> Order | None:
        return None if self.order.name == self.code.name else self.order


def explained_question(
    question: Question,
    findings: tuple[Finding, ...],
    order: Order,
    code: Code,
    outcome: Outcome | None = None,
    *,
    in_pair: bool = False,
) -> Explained:
    """`outcome` tells whether another reading would change the answer, if not by its key alone."""
    entry = question.entry
    explanation, heading = order.explain(entry), entry.heading
    guessed = guesses_about(entry, order, outcome or elsewhere_than(entry, order), quoted=in_pair)
    reported = {finding.rule for finding in findings if finding.severity != "note"}
    forms: dict[str, list[Code]] = {}
    # A wrong first word misfiles under every code.
    for rival in rivals_of(order, code) if CHECKS_OF_FIRST_WORD.isdisjoint(reported) else ():
        if _words(files_as := rival.files_as(heading)) != _words(explanation.files_as):
            forms.setdefault(files_as, []).append(rival)
    groups = zip(forms, labels_of(forms.values(), order), strict=True)
    elsewhere = tuple(f"Under {names} it would file as {form}." for form, names in groups)
    notes = tuple(order.notes(explanation, reported))
    if entry.listed_in:
        reading = f"in {order.sequence_label(entry.index_name)}"
    else:
        reading = _reading(heading, guessed, code)
    return Explained(question, explanation, reading, guessed, elsewhere, notes, findings)


def rivals_of(order: Order, code: Code) -> list[Code]:
    """Return the codes to compare an order with: the library's own, or else all the others."""
    if order.name != code.name:
        return [code]
    return [get_code(name, tables=code.tables) for name in CODES if name != code.name]


def labels_of(groups: Iterable[list[Code]], order: Order) -> list[str]:
    """Return a phrase for each group of codes that agree with each other and not with the order."""
    labels = [[code.label for code in group] for group in groups]
    if order.name not in CODES:
        return [label for (label,) in labels]
    return codes_named(labels, order.name, "or")


def _words(files_as: str) -> list[str]:
    """Codes differ in which marks they keep in sight; that alone is not worth a remark."""
    return [word for word in re.split(r"[\s,.;:()-]+", files_as.upper()) if word]


def _reading(heading: Heading, guessed: Sequence[Guessed], code: Code) -> str:
    doubted = {guess.about for guess in guessed if guess.deciding}
    told = [f"read as {read_as(heading)}" + " (guessed)" * ("kind" in doubted)]
    if heading.role in _ROLE_NAMES and (heading.kind, heading.role) != ("topic", "subject"):
        told.append(_ROLE_NAMES[heading.role])
    is_known = all(guess.about != "language" for guess in guessed)
    # A record's language is that of the book, which need not be that of a name in it.
    is_known = is_known and (heading.language_given or heading.kind in TITLES)
    if heading.language and (is_known or "language" in doubted or _worth_telling(heading, code)):
        told.append(
            f"in {language_name(heading.language)}" + " (guessed)" * ("language" in doubted)
        )
    return ", ".join(told)


def _worth_telling(heading: Heading, code: Code) -> bool:
    """Whether another language would file the words elsewhere."""
    others = (heading._replace(language=other, language_given=True) for other in ("fre", "lat"))
    return any(code.key(other) != code.key(heading) for other in others)
