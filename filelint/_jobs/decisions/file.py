"""The decisions file, which decisions.js also writes. The manual's output.md has its members.

    {"format": "filelint-decisions", "version": 2, "items": [
      {"rule": "split-heading", "heading": "Watermills", "old": "", "new": " ", "decision": "mend"},
      {"rule": "name-type", "cause": "The first indicator says a forename.", "decision": "mend",
       "items": [{"heading": "Reed, Ann", "old": "0", "new": "1"}]}]}

Version 1 has no causes, and no marks but accept and mend. "code", "system", "alphabet" and
"summary" may follow the version. Members that filelint does not know are kept, at every level.
"""

import json
from collections.abc import Callable, Container, Iterator
from pathlib import Path
from typing import Any

from filelint._errors import FilelintError
from filelint._formats.write.replacing import locked, replacing
from filelint._jobs.decisions.decisions import (
    MARKS,
    CauseDecision,
    Decision,
    Decisions,
    DecisionsHeader,
    Item,
    Summary,
)
from filelint._jobs.stored import check_header, opened, plain_heading
from filelint._lint.support.forms import one_form

HEADER = {"format": "filelint-decisions", "version": 2}

_SORTS = {str: "text", int: "a whole number", tuple: "a list of texts"}
# The members that an item may leave out, each with what it then holds.
_OPTIONAL = {
    n: v for n, v in Decision._field_defaults.items() if n not in ("mark", "cause", "unknown")
}
_OF_AN_ITEM = (*Item._fields, "decision", *_OPTIONAL)
_OF_A_CAUSE = ("rule", "cause", "decision", "comment", "items")
_OF_A_SUMMARY = {"order": str, "records": int, "misfiled": int}
_OF_THE_ORDER = ("code", "system", "alphabet")
_OF_THE_FILE = (*HEADER, *_OF_THE_ORDER, "items")


def read_decisions(path: Path) -> Decisions:
    """An empty file has no decisions."""
    try:
        with opened(path) as file:
            text = file.read()
        if not text.strip():
            return Decisions()
        stored = json.loads(text)
    except OSError as error:
        is_missing = isinstance(error, FileNotFoundError)
        advice = " To start with none, make an empty file of that name." if is_missing else ""
        raise FilelintError(
            f"{path}: cannot read the decisions: {error.strerror}.{advice}"
        ) from None
    except (ValueError, RecursionError) as error:
        raise FilelintError(f"{path}: not a file of decisions: it is not JSON ({error}).") from None
    check_header(stored, HEADER, path, "file of decisions, as the HTML report saves them")
    decisions = [
        decision
        for number, each in enumerate(_items(stored, str(path)), 1)
        for decision in _decisions(each, f"{path}, item {number}")
    ]
    code, system, alphabet = (_member(stored, name, "", str(path)) for name in _OF_THE_ORDER)
    summary = _summary(stored.get("summary"))
    known = (*_OF_THE_FILE, "summary") if summary else _OF_THE_FILE
    return Decisions(
        decisions, DecisionsHeader(code, system, _unknown(stored, known), summary, alphabet)
    )


def _summary(stored: object) -> Summary | None:
    """A member of this name that has another shape was added by hand, and is not ours."""
    if not isinstance(stored, dict):
        return None
    types = {name: type(value) for name, value in stored.items()}
    return Summary(**stored) if types == _OF_A_SUMMARY else None


def _unknown(stored: dict[str, Any], known: Container[str]) -> str:
    others = {name: value for name, value in stored.items() if name not in known}
    return json.dumps(others) if others else ""


def _members(unknown: str) -> dict[str, object]:
    return dict(json.loads(unknown or "{}"))


def _items(stored: dict[str, Any], place: str) -> list[dict[str, Any]]:
    if not isinstance(stored.get("items"), list):
        raise FilelintError(f'{place}: it has no list of "items".')
    return [each if isinstance(each, dict) else {} for each in stored["items"]]


def _decisions(stored: dict[str, Any], place: str) -> Iterator[Decision]:
    if "cause" not in stored:
        yield _decision(stored, place)
        return
    comment = _member(stored, "comment", "", place)
    problem = _member(stored, "cause", "", place)
    cause = CauseDecision(problem, _mark(stored, place), comment, _unknown(stored, _OF_A_CAUSE))
    shared = {"rule": stored.get("rule"), "decision": cause.mark}
    for number, each in enumerate(_items(stored, place), 1):
        yield _decision(shared | each, f"{place}, heading {number}")._replace(cause=cause)


def _decision(stored: dict[str, Any], place: str) -> Decision:
    for name in ("rule", "heading"):
        if not isinstance(stored.get(name), str):
            raise FilelintError(f'{place}: "{name}" is missing, or is not text.')
    rule, heading, old, new = (one_form(_member(stored, name, "", place)) for name in Item._fields)
    mark = _mark(stored, place)
    if mark == "mend" and not (old or new):  # Version 1 had no other word for it.
        mark = "hand"
    members = {name: _member(stored, name, blank, place) for name, blank in _OPTIONAL.items()}
    needed = {"type": ["text"], "pick": ["text", "replaces"]}.get(mark, [])
    for name in [*needed, "tag"] if members["replaces"] else needed:
        if not members[name]:
            raise FilelintError(f'{place}: the decision "{mark}" needs the member "{name}".')
    item = Item(rule, plain_heading(heading), old, new)
    return Decision(item, mark, **members, unknown=_unknown(stored, _OF_AN_ITEM))


def _mark(stored: dict[str, Any], place: str) -> str:
    if stored.get("decision") not in MARKS:
        marks = " or ".join(f'"{mark}"' for mark in MARKS)
        raise FilelintError(f'{place}: "decision" must be {marks}.')
    return str(stored["decision"])


def _member(stored: dict[str, Any], name: str, blank: object, place: str) -> Any:
    value = stored.get(name, blank)
    if isinstance(value, list) and all(isinstance(each, str) for each in value):
        value = tuple(value)
    if type(value) is not type(blank):
        raise FilelintError(f'{place}: "{name}" is not {_SORTS[type(blank)]}.')
    return value


def as_stored(decisions: Decisions) -> dict[str, object]:
    """The file's content, in the order of the items."""
    items: list[dict[str, object]] = []
    causes: dict[tuple[str, CauseDecision], list[dict[str, object]]] = {}
    for each in sorted(decisions.all, key=lambda each: each.item):
        stored = {**each.item._asdict(), "decision": each.mark}
        stored |= {name: value for name in _OPTIONAL if (value := getattr(each, name))}
        stored |= _members(each.unknown)
        if not (cause := each.cause):
            items.append(stored)
            continue
        rule = stored.pop("rule")
        if each.mark == cause.mark:
            del stored["decision"]
        if (rule, cause) not in causes:
            causes[rule, cause] = []
            shared: dict[str, object] = {"rule": rule, "cause": cause.problem}
            shared["decision"] = cause.mark
            if cause.comment:
                shared["comment"] = cause.comment
            shared |= _members(cause.unknown)
            items.append(shared | {"items": causes[rule, cause]})
        causes[rule, cause].append(stored)
    header = decisions.header
    named = {name: value for name in _OF_THE_ORDER if (value := getattr(header, name))}
    named |= {"summary": header.summary._asdict()} if header.summary else {}
    return {**HEADER, **named, **_members(header.unknown), "items": items}


def write_decisions(path: Path, decisions: Decisions) -> None:
    text = json.dumps(as_stored(decisions), ensure_ascii=False, indent=2) + "\n"
    with replacing(path) as file:
        file.write(text.encode(errors="backslashreplace"))


def update_decisions(path: Path, update: Callable[[Decisions], Decisions]) -> None:
    """Change a file of decisions, or begin one. What another command adds meanwhile is kept."""
    with locked(path):
        write_decisions(path, update(read_decisions(path) if path.exists() else Decisions()))
