"""What `explain` has to say, as plain data, for the text, the HTML and the API alike."""

import re
from collections.abc import Sequence
from itertools import product
from typing import TYPE_CHECKING, NamedTuple

from filelint._headings.heading import TITLES, Entry, Heading
from filelint._headings.languages import language_name
from filelint._headings.typed.readings import other_readings
from filelint._jobs.explain.first_word import first_word_notes
from filelint._jobs.explain.guesses import (
    Guessed,
    Outcome,
    elsewhere_than,
    guesses_about,
    named,
    read_as,
)
from filelint._jobs.explain.notes import notes_on, other_subtitle
from filelint._jobs.explain.question import Question
from filelint._lint.finding import Finding
from filelint._lint.support.wording import codes_named
from filelint._orders.codes.code import Code
from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.decision import decide
from filelint._orders.reasons.explanation import Decision, Explanation
from filelint._orders.reasons.wording import cited

if TYPE_CHECKING:
    from filelint._jobs.explain.standing import Standing
    from filelint._orders.systems.system import System

_ROLE_NAMES = {
    "subject": "used as a subject",
    "see": "in a see reference",
    "see-also": "in a see also reference",
    "subject-see-also": "in a subject see also reference",
}
_ON_THE_FIRST_WORD = ("nonfiling-count", "initial-article")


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

    code: str  # with any options that were chosen
    explanations: list[Explained]  # one, or two, or those of a record
    verdict: Verdict | None = None  # of two
    catalog: str = ""  # the files, as they were named
    standings: "Sequence[Standing]" = ()  # one for each heading, if a catalog was named
    is_record: bool = False
    system: "System | None" = None  # whose steps and order these are, if not the code's
    preface: tuple[str, ...] = ()  # sentences on what a system that was named has no place for


def explained_question(
    question: Question,
    findings: tuple[Finding, ...],
    code: Code,
    outcome: Outcome | None = None,
    *,
    in_pair: bool = False,
) -> Explained:
    """`outcome` tells whether another reading would change the answer, if not by its key alone."""
    entry = question.entry
    explanation, heading = code.explain(entry), entry.heading
    guessed = guesses_about(entry, code, outcome or elsewhere_than(entry, code), quoted=in_pair)
    forms: dict[str, list[str]] = {}
    for other in _other_codes(code):
        if _words(files_as := other.files_as(heading)) != _words(explanation.files_as):
            forms.setdefault(files_as, []).append(other.name)
    groups = zip(forms, codes_named(list(forms.values()), code.name, "or"), strict=True)
    elsewhere = tuple(f"Under {names} it would file as {form}." for form, names in groups)
    is_told = any(f.rule in _ON_THE_FIRST_WORD and f.severity != "note" for f in findings)
    notes = (*(() if is_told else first_word_notes(heading, code)), *notes_on(heading, code))
    if is_told:
        elsewhere = ()  # It misfiles under every code.
    reading = _reading(heading, guessed, code)
    return Explained(question, explanation, reading, guessed, elsewhere, notes, findings)


def against(entry: Entry, other: Entry, code: Code) -> Outcome:
    """Beside another heading, only another order is another answer."""
    order = _order(entry, other, code)

    def outcome(reread: Entry) -> str:
        changed = _order(reread, other, code)
        return "" if changed == order else _outcome(changed, order, "it", "the other")

    return outcome


def verdict_on(one: Explained, other: Explained, code: Code) -> Verdict:
    decision = decide(one.explanation, other.explanation)
    first, second = (other, one) if decision.order > 0 else (one, other)
    pair = first.explanation.entry, second.explanation.entry
    order = -abs(decision.order)
    guesses = tuple(dict.fromkeys(first.guesses + second.guesses))
    guesses = guesses or _guessed_together(pair, order, code)
    guesses += (*_by_subtitle(*pair, code), *_by_subtitle(*pair[::-1], code))
    reasons: dict[Decision, list[str]] = {}
    for another in _other_codes(code):
        if _order(*pair, another) != order:
            reasons.setdefault(decide(*map(another.explain, pair)), []).append(another.name)
    groups = zip(reasons, codes_named(list(reasons.values()), code.name, "or"), strict=True)
    elsewhere = [
        f"Under {names} {_outcome(there.order, order, 'the first', 'the second')}"
        + (f" ({cited(there.rule)}). {there.why}" if there.order else ".")
        for there, names in groups
    ]
    return Verdict(first, second, decision, guesses, tuple(elsewhere))


def _guessed_together(pair: tuple[Entry, Entry], order: int, code: Code) -> tuple[str, ...]:
    """Two headings of one list may be misread alike, though neither alone would change places."""
    for one, other in product(*(other_readings(entry, code.tables) for entry in pair)):
        about, reading = one.guess.about, one.guess.other
        alike = about != "element" and (about, reading) == (other.guess.about, other.guess.other)
        if alike and (changed := _order(one.entry, other.entry, code)) != order:
            outcome = _outcome(changed, order, "the first", "the second")
            return (f"If each is {named(about, reading)}, and not as guessed, {outcome}.",)
    return ()


def _by_subtitle(entry: Entry, other: Entry, code: Code) -> tuple[str, ...]:
    """In typed text only a space tells a subtitle from the rest of a title."""
    supposed, reread = other_subtitle(entry.heading) or ("", entry.heading)
    outcome = against(entry, other, code)(entry._replace(heading=reread))
    return (f"If {supposed}, {outcome}.",) if outcome else ()


def _order(one: Entry, other: Entry, code: Code) -> int:
    first, second = (code.key(entry.heading, entry.work) for entry in (one, other))
    return (first > second) - (first < second)


def _outcome(order: int, instead_of: int, one: str, other: str) -> str:
    if not order:
        return "they would file alike"
    if instead_of:
        return "the order would be reversed"
    return f"{one if order < 0 else other} would file first"


def _other_codes(code: Code) -> list[Code]:
    return [get_code(name, tables=code.tables) for name in CODES if name != code.name]


def _words(files_as: str) -> list[str]:
    """Codes differ in which marks they keep in sight; that alone is not worth a remark."""
    return [word for word in re.split(r"[\s,.;:()-]+", files_as) if word]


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
