"""What `explain` says, as a JSON object."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from filelint._jobs.explain.answer import Answer, Explained, PairAnswer
from filelint._jobs.explain.guesses import Guessed
from filelint._jobs.explain.search import Holding
from filelint._jobs.explain.standing import ExplainedNeighbour, Position, Standing
from filelint._orders.explanation import Step
from filelint._orders.reasons.wording import cited, is_system_step
from filelint._output.standing import answer_on, with_standings
from filelint._text.message import Message
from filelint._text.sentences import text_of

if TYPE_CHECKING:
    from filelint._lint.finding import Finding

_Object = dict[str, object]


def answer_object(answer: Answer) -> _Object:
    return {
        "code": answer.order.name,
        "headings": [_explained(*each, answer) for each in with_standings(answer)],
        "decision": None if answer.is_declined else answer.verdict and _verdict(answer.verdict),
        "system": answer.system and answer.system.name,
        "preface": _texts(answer.preface),
    }


def _texts(messages: Iterable[Message]) -> list[str]:
    return list(map(str, messages))


def _verdict(verdict: PairAnswer) -> _Object:
    decision = verdict.decision
    return {
        "order": decision.order,
        "why": decision.why,
        "rule": decision.rule,
        "guesses": _texts(verdict.guesses),
        "elsewhere": [
            f"{says} ({cited(rule)})" if rule and not is_system_step(rule) else str(says)
            for says, _, rule in verdict.elsewhere
        ],
    }


def _step(step: Step) -> _Object:
    return step._asdict() | {"why": str(step.why), "assumed": text_of(step.assumed)}


def _guess(guess: Guessed) -> _Object:
    return {
        "about": guess.about,
        "reading": f'"{guess.words}" is {guess.reading}' if guess.words else guess.reading,
        "alternatives": guess.alternatives,
        "deciding": guess.deciding,
        "sentences": _texts(guess.warnings),
    }


def _explained(explained: Explained, standing: Standing | None, answer: Answer) -> _Object:
    heading, explanation, question = explained.heading, explained.explanation, explained.question
    return {
        "heading": heading.text,
        "kind": heading.kind,
        "role": heading.role,
        "language": heading.language,
        "field": question.field and str(question.field),
        "place": question.place._asdict() if question.file else None,
        "call_number": question.call_number or None,
        "refers_to": question.leads_to or None,
        "steps": list(map(_step, explanation.steps)),
        "files_as": explanation.files_as,
        "key": explanation.key,
        "notes": _texts(explained.notes),
        "guesses": _texts(explained.guesses),
        "guessed": list(map(_guess, explained.guessed)),
        "elsewhere": _texts(explained.elsewhere),
        "findings": list(map(_finding, explained.findings)),
        "neighbours": standing and _position(standing.position),
        "catalog": standing and _standing(standing, answer_on(explained, standing, answer)),
    }


def _finding(finding: "Finding") -> _Object:
    members = "rule", "severity", "message", "suggestion", "fix"
    return {name: getattr(finding, name) for name in members}


def _standing(standing: Standing, summary: str) -> _Object:
    own, also, near = standing.found.own, standing.found.also, standing.found.near
    return {
        "summary": summary,
        "found": own and _holding(own),
        "also": list(map(_holding, also)),
        "near": list(map(_holding, near)),
        "belongs": standing.belongs and _position(standing.belongs),
        "target": standing.target and _position(standing.target),
    }


def _holding(holding: Holding) -> _Object:
    first, places, times = holding.written
    return {
        "heading": first.heading.text,
        "kind": first.heading.kind,
        "role": first.heading.role,
        "files_as": holding.files_as,
        "makes_entry": first.makes_entry,
        "misfiled": holding.misfiling is not None,
        "rules": list(dict.fromkeys(finding.rule for finding in holding.findings)),
        "times": times,
        "places": [place._asdict() for place in places],
    }


def _position(position: Position) -> _Object:
    def side(neighbours: list[ExplainedNeighbour]) -> list[_Object]:
        return [
            {
                "heading": near.first.heading,
                "entries": near.entries,
                "why": decision.why,
                "rule": decision.rule,
            }
            for near, decision, _ in neighbours
        ]

    return {
        "files_as": position.files_as,
        "before": side(position.before),
        "same": position.same.entries if position.same else 0,
        "after": side(position.after),
        "preceding": position.preceding,
        "total": position.total,
    }
