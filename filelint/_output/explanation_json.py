"""What `explain` says, as a JSON object."""

from itertools import zip_longest
from typing import TYPE_CHECKING

from filelint._jobs.explain.answer import Answer, Explained
from filelint._jobs.explain.search import Holding
from filelint._jobs.explain.standing import Beside, Position, Standing
from filelint._output.standing import summary_of

if TYPE_CHECKING:
    from filelint._lint.finding import Finding

_Object = dict[str, object]


def answer_object(answer: Answer) -> _Object:
    verdict = answer.verdict
    return {
        "code": answer.explanations[0].explanation.code,
        "headings": [
            _explained(each, standing, answer.catalog)
            for each, standing in zip_longest(answer.explanations, answer.standings)
        ],
        "decision": verdict
        and verdict.decision._asdict()
        | {"guesses": verdict.guesses, "elsewhere": verdict.elsewhere},
        "system": answer.system and answer.system.name,
        "preface": answer.preface,
    }


def _explained(explained: Explained, standing: Standing | None, catalog: str) -> _Object:
    heading, explanation, question = explained.heading, explained.explanation, explained.question
    return {
        "heading": heading.text,
        "kind": heading.kind,
        "role": heading.role,
        "language": heading.language,
        "field": question.field and str(question.field),
        "place": question.place._asdict() if question.file else None,
        "steps": [step._asdict() for step in explanation.steps],
        "files_as": explanation.files_as,
        "key": explanation.key,
        "notes": explained.notes,
        "guesses": explained.guesses,
        "guessed": [guess._asdict() for guess in explained.guessed],
        "elsewhere": explained.elsewhere,
        "findings": list(map(_finding, explained.findings)),
        "neighbours": standing and _position(standing.position),
        "catalog": standing and _standing(standing, catalog),
    }


def _finding(finding: "Finding") -> _Object:
    members = "rule", "severity", "message", "suggestion", "fix"
    return {name: getattr(finding, name) for name in members}


def _standing(standing: Standing, catalog: str) -> _Object:
    _, own, also, near = standing.found
    return {
        "summary": summary_of(standing, catalog),
        "found": own and _holding(own),
        "also": list(map(_holding, also)),
        "near": list(map(_holding, near)),
        "belongs": standing.belongs and _position(standing.belongs),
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
    def side(neighbours: list[Beside]) -> list[_Object]:
        return [
            {"heading": each.first.heading, "entries": each.entries, "why": why, "rule": rule}
            for each, why, rule in neighbours
        ]

    return {
        "files_as": position.files_as,
        "before": side(position.before),
        "same": position.same.entries if position.same else 0,
        "after": side(position.after),
        "preceding": position.preceding,
        "total": position.total,
    }
