"""unbalanced-bracket: a parenthesis or square bracket that never opens, or never closes."""

import re
from collections.abc import Iterator

from filelint._headings.punctuation import is_initials
from filelint._headings.vocabulary import vocabulary
from filelint._rules.rule import AccessPoint, Problem, Rule, Severity
from filelint._rules.slips import edited

# A smiley is no bracket.
_BRACKET = re.compile(r"[:;]-[()]|(?<= )[:;][()](?!\w)|([()（）\[\]])")
_PAIRS = {"(": "(", ")": "(", "（": "(", "）": "(", "[": "[", "]": "["}
_ITEM_NUMBER = re.compile(r"(?:\x1f.|[\s.])(?:\d\d?|[A-Za-z]|[ivx]{2,4})\.?$")
_BALANCED = re.compile(r"[^()]*(?:\([^()]*\)[^()]*)*")


def _check(point: AccessPoint) -> Iterator[Problem]:
    data = point.field.data
    for at in _unpaired(data):
        span = next((s for s in point.spans() if s[2] <= at < s[2] + len(s[1])), None)
        severity = span and _severity(point, span[0], at)
        if severity:
            yield (
                _unclosed(point, at, severity)
                if data[at] in "(（["
                else _unopened(point, at, severity)
            )
            return


def _unpaired(data: str) -> list[int]:
    """Over the whole field, since a bracket may close in the statement of responsibility."""
    unclosed: dict[str, list[int]] = {"(": [], "[": []}
    unopened = []
    for found in _BRACKET.finditer(data):
        if not found[1]:
            continue
        opened = unclosed[_PAIRS[found[1]]]
        if found[1] in "(（[":
            opened.append(found.start())
        elif opened:
            opened.pop()
        else:
            unopened.append(found.start())
    return sorted(unopened + unclosed["("] + unclosed["["])


def _severity(point: AccessPoint, code: str, at: int) -> Severity | None:
    data = point.field.data
    numbering = code == "v" and not point.defined.subdivided
    if point.defined.kind != "title" and not numbering and code not in "tnp":
        return "warning"
    if data[at] == ")" and _ITEM_NUMBER.search(data[max(at - 8, 0) : at]):
        return None
    # One pair may enclose title, edition and imprint (1949 rules, 3:4 A); RDA closes each.
    if data[at] == "[" and point.defined.tag == "245" and not (point.rda or point.typed):
        return None
    return "note" if numbering or (point.defined.kind == "title" and code != "a") else "warning"


def _unclosed(point: AccessPoint, at: int, severity: Severity) -> Problem:
    square = point.field.data[at] == "["
    end = _end_of_qualifier(point, at)
    closing = {"(": ")", "（": "）", "[": "]"}[point.field.data[at]]
    return Problem(
        severity,
        f"A {'square bracket' if square else 'parenthesis'} opens and never closes.",
        "Close it where the enclosed words end, or delete it.",
        (at, at + 1),
        edited(point, [(end, end, closing)]),
    )


def _end_of_qualifier(point: AccessPoint, at: int) -> int:
    """The end of the subfield, or of a meeting's number, date and place, less closing marks."""
    later = [(value, start) for _, value, start in point.spans() if at < start + len(value)]
    runs_on = point.defined.kind != "title"
    value, start = next(
        (span for span in later if not (runs_on and span[0].rstrip().endswith(":"))), later[-1]
    )
    value = value.rstrip(" ,،;:/=\u200e\u200f")
    last = value.replace("(", " ").rpartition(" ")[2]
    is_short = is_initials(last) or vocabulary(point.code.tables).has(last, "place-abbreviation")
    return max(start + len(value if is_short else value.removesuffix(".")), at + 1)


def _unopened(point: AccessPoint, at: int, severity: Severity) -> Problem:
    square = point.field.data[at] == "]"
    return Problem(
        severity,
        f"A {'square bracket' if square else 'parenthesis'} closes that never opened.",
        "Open it where the enclosed words begin, or delete it.",
        (at, at + 1),
    )


def _cue(data: str) -> bool:
    if ("[" in data or "]" in data) and data.count("[") != data.count("]"):
        return True
    if "(" in data or ")" in data:
        return not _BALANCED.fullmatch(data)
    return "（" in data or "）" in data


RULE = Rule("unbalanced-bracket", _check, cue=_cue)
