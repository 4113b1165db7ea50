"""The decisions file, which report.js also writes. The manual's baselines.md has its members.

    {"format": "filelint-decisions", "version": 2, "items": [
      {"rule": "split-heading", "heading": "Watermills", "old": "", "new": " ", "decision": "mend"},
      {"rule": "name-type", "cause": "The first indicator says a forename.", "decision": "mend",
       "items": [{"heading": "Reed, Ann", "old": "0", "new": "1"}]}]}

Version 1 has no causes, and no marks but accept and mend.
"""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from filelint._errors import FilelintError
from filelint._formats.write.replacing import replacing
from filelint._jobs.decisions.decisions import MARKS, Cause, Decision, Decisions, Item
from filelint._jobs.stored import check_header, one_form, opened, plain_heading

HEADER = {"format": "filelint-decisions", "version": 2}

_SORTS = {str: "text", int: "a whole number", tuple: "a list of texts"}
# The members that an item may leave out, each with what it then holds.
_OPTIONAL = {n: v for n, v in Decision._field_defaults.items() if n not in ("mark", "cause")}


def read_decisions(path: Path) -> Decisions:
    try:
        with opened(path) as file:
            stored = json.loads(file.read())
    except OSError as error:
        raise FilelintError(f"{path}: cannot read the decisions: {error.strerror}.") from None
    except (ValueError, RecursionError) as error:
        raise FilelintError(f"{path}: not a file of decisions: it is not JSON ({error}).") from None
    check_header(stored, HEADER, path, "file of decisions, as the HTML report saves them")
    return Decisions(
        decision
        for number, each in enumerate(_items(stored, str(path)), 1)
        for decision in _decisions(each, f"{path}, item {number}")
    )


def _items(stored: dict[str, Any], place: str) -> list[dict[str, Any]]:
    if not isinstance(stored.get("items"), list):
        raise FilelintError(f'{place}: it has no list of "items".')
    return [each if isinstance(each, dict) else {} for each in stored["items"]]


def _decisions(stored: dict[str, Any], place: str) -> Iterator[Decision]:
    if "cause" not in stored:
        yield _decision(stored, place)
        return
    comment = _member(stored, "comment", "", place)
    cause = Cause(_member(stored, "cause", "", place), _mark(stored, place), comment)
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
    for name in needed + ["tag"] * bool(members["replaces"]):
        if not members[name]:
            raise FilelintError(f'{place}: the decision "{mark}" needs the member "{name}".')
    return Decision(Item(rule, plain_heading(heading), old, new), mark, **members)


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
    causes: dict[tuple[str, Cause], list[dict[str, object]]] = {}
    for each in sorted(decisions.all, key=lambda each: each.item):
        stored = {**each.item._asdict(), "decision": each.mark}
        stored |= {name: value for name in _OPTIONAL if (value := getattr(each, name))}
        if not (cause := each.cause):
            items.append(stored)
            continue
        rule = stored.pop("rule")
        if each.mark == cause.mark:
            del stored["decision"]
        if (rule, cause) not in causes:
            causes[rule, cause] = []
            shared: dict[str, object] = {"rule": rule, "cause": cause.problem}
            shared |= {"decision": cause.mark} | (
                {"comment": cause.comment} if cause.comment else {}
            )
            items.append(shared | {"items": causes[rule, cause]})
        causes[rule, cause].append(stored)
    return {**HEADER, "items": items}


def write_decisions(path: Path, decisions: Decisions) -> None:
    text = json.dumps(as_stored(decisions), ensure_ascii=False, indent=2) + "\n"
    with replacing(path) as file:
        file.write(text.encode(errors="backslashreplace"))
