"""Ask: what is typed or pasted, answered as `filelint explain` answers it."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from filelint._errors import FilelintError
from filelint._formats.limits import HEADING_CHARACTERS
from filelint._formats.pasted import NAME, batch_in
from filelint._formats.recognize import NotRecognizedError
from filelint._headings.heading import KINDS
from filelint._headings.typed.pasted import with_first_code
from filelint._jobs.explain.answer import Answer, Explained
from filelint._jobs.explain.guesses import named
from filelint._jobs.explain.job import answer_for, answer_for_record
from filelint._jobs.explain.lookup import Lookup
from filelint._jobs.explain.question import Question, question_of
from filelint._orders.reasons.wording import KIND_NAMES
from filelint._output.html.explanation import explanation_page
from filelint._output.html.page import main_part, render_part
from filelint._output.standing import answer_on, order_of, with_standings
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._text.message import Message, Template

# The page's wording for the causes whose own wording names a flag.
_IN_THE_PAGE = {
    "choose-index": "If this is a title or a name, click its kind.",
    "place-as-subject": "If it is a subject, type it as a 651.",
}


class Reading(NamedTuple):
    """A button that overrules a guess."""

    tell: str  # such as heading-kind
    value: str  # empty: guess again
    caption: str
    is_chosen: bool


def ask(
    texts: Mapping[str, str],
    told: Mapping[str, str],
    settings: Settings,
    catalog: Callable[[], Lookup] | None,
) -> dict[str, str]:
    """`texts` and `told` go by the names of the page's boxes."""
    texts = {box: text.strip() for box, text in texts.items() if text.strip()}
    if not texts:
        return {"html": ""}
    if len(texts) == 1 and (record := _record_in(*texts.values())):
        remarks = [f"{fault.problem} {fault.advice}" for fault in record.faults]
        return _shown(answer_for_record(record, settings), {}, remarks)
    questions = {box: _question(box, text, told, settings) for box, text in texts.items()}
    lookup = catalog() if catalog else None
    name = ", ".join(lookup.files) if lookup else ""
    answer = answer_for(list(questions.values()), settings, lookup, name)
    readings = {
        explained.heading.text: buttons
        for box, explained in zip(questions, answer.explanations, strict=False)
        if (buttons := _readings(box, explained, told))
    }
    return _shown(answer, readings, [])


def _shown(
    answer: Answer, readings: dict[str, list[Reading]], remarks: list[str]
) -> dict[str, str]:
    if answer.verdict:
        said = f"{order_of(answer.verdict, answer)} {answer.verdict.decision.why}"
    else:
        said = answer_on(*next(with_standings(answer)), answer)
    if answer.system:
        remarks = [*remarks, answer.system.evidence]
    explained = [e._replace(notes=_without_flags(e.notes)) for e in answer.explanations]
    answer = answer._replace(explanations=explained, preface=_without_flags(answer.preface))
    html = render_part(
        "browser/answer.html",
        explanation=main_part(explanation_page(answer)),
        readings=readings,
        remarks=remarks,
    )
    return {"html": html, "said": said}


def _without_flags(messages: tuple[Message, ...]) -> tuple[Message, ...]:
    return tuple(
        Template(each.cause, _IN_THE_PAGE[each.cause])() if each.cause in _IN_THE_PAGE else each
        for each in messages
    )


def _record_in(text: str) -> Record | None:
    if "\n" not in text and not text.startswith(("<", "{")):
        return None
    try:
        batch = batch_in(text)
    except NotRecognizedError as error:
        if "\n" not in text:  # A heading may look like markup.
            return None
        raise FilelintError(f"{NAME} {error}.") from None
    records = list(batch.records()) if batch else []
    if len(records) > 1:
        raise FilelintError("These are several records. Paste one, or give their file to Check.")
    return records[0] if records else None


def _question(box: str, text: str, told: Mapping[str, str], settings: Settings) -> Question:
    if "\n" in text:
        raise FilelintError(
            "These are several lines. Give one heading in each box, or one whole record alone. "
            "To put a list in order, use Sort."
        )
    if len(text) > HEADING_CHARACTERS:
        raise FilelintError(f"A heading has at most {HEADING_CHARACTERS:,} characters.")
    kind, language = told.get(f"{box}-kind", ""), told.get(f"{box}-language", "")
    row = Row(text if kind else with_first_code(text), kind=kind, language=language)
    return question_of(row, settings.tables)


def _readings(box: str, explained: Explained, told: Mapping[str, str]) -> list[Reading]:
    """Every kind, always in the same places; and the languages that were weighed."""
    guessed = {guess.about: guess for guess in explained.guessed}
    buttons = []
    for about in ("kind", "language"):
        tell, guess = f"{box}-{about}", guessed.get(about)
        weighed = [guess.reading, *guess.alternatives] if guess else []
        chosen = told.get(tell, "")
        if about == "kind" and (chosen or guess or explained.question.heading.is_typed):
            kind = explained.heading.kind
            buttons += [
                Reading(tell, k, KIND_NAMES[k].removeprefix("a "), k == kind) for k in KINDS
            ]
        elif chosen or weighed[1:]:
            values = [chosen] if chosen else weighed
            buttons += [Reading(tell, v, named(about, v), v == values[0]) for v in values]
        if chosen:
            buttons.append(Reading(tell, "", f"guess the {about} again", False))
    return buttons
