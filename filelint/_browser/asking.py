"""Ask: what is typed or pasted, answered as `filelint explain` answers it."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from filelint._browser.advice import for_the_page
from filelint._browser.desk import Values
from filelint._errors import FilelintError
from filelint._formats.limits import HEADING_CHARACTERS
from filelint._formats.pasted import NAME, batch_in
from filelint._formats.recognize import NotRecognizedError
from filelint._headings.heading import KINDS
from filelint._headings.languages import language_name
from filelint._headings.marc_fields import language_of
from filelint._headings.typed.pasted import with_first_code
from filelint._jobs.explain.answer import Answer, Explained
from filelint._jobs.explain.job import answer_for, answer_for_record
from filelint._jobs.explain.lookup import Lookup
from filelint._jobs.explain.question import Question, question_of
from filelint._orders.reasons.wording import KIND_NAMES
from filelint._output.html.explanation import explanation_part
from filelint._output.html.page import render_part
from filelint._output.standing import answer_on, order_of, with_standings
from filelint._record import Field, Record, Row
from filelint._settings import Settings

_BOXES = ("heading", "other")
_TAGGED_LINE = re.compile(r"=?\d{3}\s")
_SUBFIELD = re.compile(r"[$|‡ǂ][a-z]")
_LEADER = "00000nam a2200000 a 4500"
_LANGUAGE_AT = 35  # in the 008


class GuessMenu(NamedTuple):
    """A list with which to overrule a guess."""

    name: str  # such as heading-kind
    label: str
    unless_told: str  # the caption of its first option, which leaves the matter to filelint
    options: dict[str, str]
    told: str


def ask(values: Values, settings: Settings, lookup: Lookup | None) -> Values:
    """`values` has the text of each box, and what the user has `told` about them."""
    texts = {box: values[box].strip() for box in _BOXES if values[box].strip()}
    told: Mapping[str, str] = values["told"]
    if not texts:
        return {"html": "", "said": ""}
    if len(texts) == 1 and (record := _record_in(*texts.values())):
        [box] = texts
        remarks = [f"{fault.problem} {fault.advice}" for fault in record.faults]
        own = language_of(record)
        unless_told = (
            f"{language_name(own)} (from its 008)" if own else "a language that is not given"
        )
        choice = _language_choice(box, unless_told, told, settings)
        record = _in_language(record, choice.told) if choice.told else record
        return _shown(answer_for_record(record, settings), [("the record", [choice])], remarks)
    questions = {box: _question(box, text, told, settings) for box, text in texts.items()}
    # The language that the user chose would be lost on the catalog's own field.
    lookup = None if any(told.get(f"{box}-language") for box in texts) else lookup
    name = ", ".join(lookup.files) if lookup else ""
    answer = answer_for(list(questions.values()), settings, lookup, name)
    whose = ("the first", "the second") if len(texts) > 1 else ("it",)
    choices = [
        (caption, _choices(box, explained, questions[box], told, settings))
        for caption, box, explained in zip(whose, questions, answer.explanations, strict=False)
    ]
    return _shown(answer, choices, [])


def _shown(
    answer: Answer, choices: list[tuple[str, list[GuessMenu]]], remarks: list[str]
) -> Values:
    if answer.is_declined:
        said, choices = str(answer.preface[0]), []
    elif answer.verdict:
        said = order_of(answer.verdict, answer)
    else:
        said = answer_on(*next(with_standings(answer)), answer)
    html = render_part(
        "browser/answer.html",
        explanation=explanation_part(in_page_words(answer)),
        choices=choices,
        remarks=[*remarks, answer.system.evidence] if answer.system else remarks,
    )
    return {"html": html, "said": said}


def in_page_words(answer: Answer) -> Answer:
    def reworded(explained: Explained) -> Explained:
        return explained._replace(notes=tuple(map(for_the_page, explained.notes)))

    if verdict := answer.verdict:
        verdict = verdict._replace(first=reworded(verdict.first), second=reworded(verdict.second))
    return answer._replace(
        explanations=list(map(reworded, answer.explanations)),
        verdict=verdict,
        preface=tuple(map(for_the_page, answer.preface)),
    )


def _record_in(text: str) -> Record | None:
    if "\n" not in text and not text.startswith(("<", "{")):
        return None
    try:
        batch = batch_in(text) or batch_in(_with_leader(text))
    except NotRecognizedError as error:
        if "\n" not in text:  # A heading may look like markup.
            return None
        raise error.about(NAME) from None
    records = list(batch.records()) if batch else []
    if len(records) > 1:
        raise FilelintError("These are several records. Paste one, or open their file.")
    return records[0] if records else None


def _with_leader(text: str) -> str:
    """Return several fields as one record. Any other text gives an empty string."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    is_coded = any(_SUBFIELD.search(with_first_code(line)) for line in lines)
    if len(lines) < 2 or not is_coded or not all(map(_TAGGED_LINE.match, lines)):
        return ""
    leader = "=LDR  " + _LEADER.replace(" ", "\\") if lines[0][0] == "=" else f"LDR {_LEADER}"
    return "\n".join([leader, *lines, ""])


def _in_language(record: Record, language: str) -> Record:
    old = record.first("008")
    data = (old.data if old else "").ljust(_LANGUAGE_AT + 5)
    fixed = Field("008", "", data[:_LANGUAGE_AT] + language + data[_LANGUAGE_AT + 3 :], -1)
    return record._replace(fields=[fixed, *(each for each in record.fields if each is not old)])


def _question(box: str, text: str, told: Mapping[str, str], settings: Settings) -> Question:
    if "\n" in text:
        raise FilelintError(
            "These are several lines. Give one heading in each box, or the fields of one record "
            "in the first. To put a list in order, use Sort."
        )
    if len(text) > HEADING_CHARACTERS:
        raise FilelintError(f"A heading has at most {HEADING_CHARACTERS:,} characters.")
    kind, language = told.get(f"{box}-kind", ""), told.get(f"{box}-language", "")
    row = Row(text if kind else with_first_code(text), kind=kind, language=language)
    return question_of(row, settings.tables)


def _choices(
    box: str, explained: Explained, asked: Question, told: Mapping[str, str], settings: Settings
) -> list[GuessMenu]:
    heading, name = explained.heading, f"{box}-kind"
    source = "in the catalog" if explained.question.file else "a guess"
    choices = []
    if asked.heading.is_typed:  # A field's tag tells its kind.
        guess = (
            "whatever filelint guesses"
            if told.get(name)
            else f"{KIND_NAMES[heading.kind]} ({source})"
        )
        kinds = {kind: KIND_NAMES[kind] for kind in KINDS}
        choices.append(GuessMenu(name, "as", guess, kinds, told.get(name, "")))
    guess = f"{language_name(heading.language)} ({source})" if heading.language else "any language"
    if told.get(f"{box}-language"):
        guess = "whatever filelint guesses"
    return [*choices, _language_choice(box, guess, told, settings)]


def _language_choice(
    box: str, guess: str, told: Mapping[str, str], settings: Settings
) -> GuessMenu:
    """Offer every language that has articles, and some common ones that have none."""
    name = f"{box}-language"
    codes = {row[1] for row in settings.tables.rows("articles")}
    codes |= {"chi", "cze", "fin", "jpn", "lat", "pol", "rus", "ukr", told.get(name) or "eng"}
    options = dict(
        sorted(((code, language_name(code)) for code in codes), key=lambda each: each[1])
    )
    return GuessMenu(name, "in", guess, options, told.get(name, ""))
