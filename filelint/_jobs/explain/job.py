"""The job of explaining, behind every door."""

from collections.abc import Sequence
from functools import partial

from filelint._errors import FilelintError
from filelint._jobs.explain.answer import Answer, against, explained_question, verdict_on
from filelint._jobs.explain.faults import findings_on, misfiling_of
from filelint._jobs.explain.guesses import Outcome
from filelint._jobs.explain.lookup import Lookup, Written
from filelint._jobs.explain.question import Question, questions_in
from filelint._jobs.explain.search import Found, Holding, search
from filelint._jobs.explain.standing import out_of, standing_of
from filelint._record import Record, Row
from filelint._settings import Settings

_NEIGHBOURS = 3
_NEIGHBOURS_IN_A_RECORD = 1


def answer_for(
    questions: Sequence[Question],
    settings: Settings,
    lookup: Lookup | None = None,
    name: str = "",
) -> Answer:
    """One heading explained, or two and their order; with a catalog, as it has them and where."""
    found = search(questions, lookup, settings) if lookup else list(map(Found, questions))
    return _answer(found, settings, lookup, name, is_record=False)


def answer_for_record(item: Record | Row, settings: Settings) -> Answer:
    """Every heading of a record that is in no catalog."""
    questions = list(questions_in(item, settings.tables))
    if not questions:
        raise FilelintError("The record has no heading to explain.")
    return _answer(list(map(Found, questions)), settings, None, "", is_record=True)


def answer_for_number(number: str, settings: Settings, lookup: Lookup, name: str) -> Answer:
    """Every heading of the catalog's record with this number, and where each stands."""
    code = settings.filing_code()
    records = lookup.records_numbered(number.strip())
    if not records:
        raise FilelintError(
            f'{name} has no record "{number}" with a heading. Give the number as `check` and '
            "`sort` show it: the 001, or else the 035, or else the position in the file."
        )
    found = []
    for question in (
        q for file, item in records for q in questions_in(item, settings.tables, file)
    ):
        written, heading = Written(question, (question.place,), 1), question.heading
        own = Holding(written, code.key(heading), code.files_as(heading), (), None)
        found.append(Found(question, own))
    return _answer(found, settings, lookup, name, is_record=True)


def _answer(
    found: list[Found], settings: Settings, lookup: Lookup | None, name: str, *, is_record: bool
) -> Answer:
    reach = _NEIGHBOURS_IN_A_RECORD if is_record else _NEIGHBOURS
    if settings.system:
        from filelint._jobs.explain.in_system import answer_in_system

        bare = settings._replace(system="")
        under_code = partial(_answer, found, bare, lookup, name, is_record=is_record)
        answer = answer_in_system(found, settings, lookup, reach, under_code, is_record=is_record)
        return answer._replace(catalog=name)
    code, in_pair = settings.filing_code(), len(found) == 2 and not is_record
    questions = [each.question for each in found]
    findings = [findings_on(question, settings) for question in questions]
    outcomes: list[list[Outcome]] = [[] for _ in found]
    if in_pair:
        one, other = (question.entry for question in questions)
        outcomes = [[against(one, other, code)], [against(other, one, code)]]
    standings = []
    if lookup:
        misfilings = [
            misfiling_of(question.heading, faults, code) if question.makes_entry else None
            for question, faults in zip(questions, findings, strict=True)
        ]
        headings = [q.heading for q in questions] + [each.proposed for each in misfilings if each]
        around = lookup.around(map(code.key, headings), reach + 1)
        for each, misfiling, tests in zip(found, misfilings, outcomes, strict=True):
            standings.append(standing_of(each, misfiling, around, reach, code))
            heading = each.question.heading
            tests.append(out_of(around[code.key(heading)], heading, code))
    explained = [
        explained_question(question, faults, code, _any_of(tests), in_pair=in_pair)
        for question, faults, tests in zip(questions, findings, outcomes, strict=True)
    ]
    verdict = verdict_on(explained[0], explained[1], code) if in_pair else None
    return Answer(settings.label, explained, verdict, name, standings, is_record)


def _any_of(outcomes: list[Outcome]) -> Outcome | None:
    if not outcomes:
        return None
    return lambda entry: next(filter(None, (outcome(entry) for outcome in outcomes)), "")
