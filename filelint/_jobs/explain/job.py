"""The job of explaining, for the command, the API and the page."""

from collections.abc import Sequence

from filelint._errors import FilelintError
from filelint._headings.call_numbers import on_call_number
from filelint._jobs.explain.adoption import adopted
from filelint._jobs.explain.alike import read_alike
from filelint._jobs.explain.answer import Answer, explained_question
from filelint._jobs.explain.faults import findings_on, misfiling_of
from filelint._jobs.explain.guesses import Outcome
from filelint._jobs.explain.lookup import Lookup, Written
from filelint._jobs.explain.question import Question, questions_in
from filelint._jobs.explain.search import Holding, SearchResult, search
from filelint._jobs.explain.standing import Shelf, out_of
from filelint._jobs.explain.verdict import against, verdict_on
from filelint._orders.explanation import Precedence, Reason
from filelint._orders.reasons.wording import worded
from filelint._record import Record, Row
from filelint._settings import Settings
from filelint._text.message import Message

_NEIGHBOURS = 3
_NEIGHBOURS_IN_A_RECORD = 1


def answer_for(
    questions: Sequence[Question],
    settings: Settings,
    lookup: Lookup | None = None,
    name: str = "",
) -> Answer:
    """One heading explained, or two and their order; with a catalog, as it has them and where."""
    found = search(questions, lookup, settings) if lookup else list(map(SearchResult, questions))
    typed = [each.question for each in found if not each.own]
    rows = [question.item for question in typed if isinstance(question.item, Row)]
    declined, on_kind = next(filter(None, map(on_call_number, rows)), None), None
    if len(typed) == 2:
        typed, on_kind = read_alike(typed, settings.filing_code())
        found = [each._replace(question=asked) for each, asked in zip(found, typed, strict=True)]
    answer = _answer(found, settings, lookup, name, is_record=False)
    if answer.verdict and on_kind and not answer.system:
        answer = answer._replace(verdict=answer.verdict._replace(guesses=(on_kind,)))
    return _declined(answer, declined) if declined else answer


def _declined(answer: Answer, why: Message) -> Answer:
    """The keys stay, for programs. People are shown only the reason."""
    verdict = answer.verdict and answer.verdict._replace(
        decision=Precedence(answer.verdict.decision.order, (Reason(why),), ""),
        guesses=(),
        elsewhere=(),
    )
    return answer._replace(verdict=verdict, preface=(why,), is_declined=True)


def answer_for_record(item: Record | Row, settings: Settings) -> Answer:
    """Every heading of a record that is in no catalog."""
    questions = list(questions_in(item, settings.tables))
    if not questions:
        raise FilelintError("The record has no heading to explain.")
    return _answer(list(map(SearchResult, questions)), settings, None, "", is_record=True)


def answer_for_number(number: str, settings: Settings, lookup: Lookup, name: str) -> Answer:
    """Every heading of the catalog's record with this number, and where each stands."""
    questions = lookup.questions_numbered(number.strip())
    if not questions:
        raise FilelintError(
            f'{name} has no record "{number}" with a heading. Give the number that `check` '
            "shows: the 001, or else the 035. Only a record with neither goes by its position."
        )
    return answer_for_stored(questions, settings, lookup, name)


def answer_for_stored(
    questions: Sequence[Question], settings: Settings, lookup: Lookup, name: str
) -> Answer:
    """Some fields of the catalog, and where each stands. No search for them is needed."""
    code, found = settings.filing_code(), []
    for question in questions:
        written, heading = Written(question, (question.place,), 1), question.heading
        own = Holding(written, code.key(heading), code.files_as(heading), (), None)
        found.append(SearchResult(question, own))
    return _answer(found, settings, lookup, name, is_record=True)


def _answer(
    found: list[SearchResult],
    settings: Settings,
    lookup: Lookup | None,
    name: str,
    *,
    is_record: bool,
) -> Answer:
    reach = _NEIGHBOURS_IN_A_RECORD if is_record else _NEIGHBOURS
    order, code = settings.order(), settings.filing_code()
    in_pair = len(found) == 2 and not is_record
    placed, preface = adopted(found, order, is_record=is_record)
    if not placed or (preface and in_pair):
        preface.append(
            worded("code-instead", "This is the order under {code} instead.", code=code.label)
        )
        under_code = _answer(found, settings._replace(system=""), lookup, name, is_record=is_record)
        return under_code._replace(preface=tuple(preface))
    shelf = Shelf(lookup, reach, order, code) if lookup else None
    explained, standings = [], []
    for at, each in enumerate(placed):
        question, findings = each.question, findings_on(each.question, settings)
        outcomes = (
            [against(question.entry, placed[1 - at].question.entry, order)] if in_pair else []
        )
        standing = None
        if shelf:
            misfiling = (
                misfiling_of(question.entry, findings, order) if question.makes_entry else None
            )
            standings.append(standing := shelf.standing(each, misfiling, follow=not is_record))
            outcomes.append(out_of(standing, order))
        outcome = _any_of(outcomes)
        explained.append(
            explained_question(question, findings, order, code, outcome, standing, in_pair=in_pair)
        )
    verdict = verdict_on(explained[0], explained[1], order, code) if in_pair else None
    return Answer(order, code, explained, verdict, name, standings, is_record, tuple(preface))


def _any_of(outcomes: list[Outcome]) -> Outcome | None:
    if not outcomes:
        return None
    return lambda reread: next(filter(None, (outcome(reread) for outcome in outcomes)), None)
