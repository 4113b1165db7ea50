"""unbalanced-bracket: a parenthesis or square bracket that never opens, or never closes."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule, Severity
from filelint._lint.support.forms import bare
from filelint._lint.support.typos import TextEdit, edited
from filelint._text.message import Template

_NEVER_OPENED = Template("bracket-never-opened", 'A closing "{mark}" has no opening "{other}".')
_OPEN_OR_REMOVE = Template(
    "open-or-remove", 'Add "{other}" where the enclosed words begin, or remove the "{mark}".'
)
_NEVER_CLOSED = Template("bracket-never-closed", 'An opening "{mark}" has no closing "{other}".')
_CLOSE_OR_REMOVE = Template(
    "close-or-remove", 'Add "{other}" where the enclosed words end, or remove the "{mark}".'
)

# A smiley is no bracket.
_SMILEY = re.compile(r"[:;](?:-[()]|(?<= .)[()](?!\w))")
_BRACKET = re.compile(rf"{_SMILEY.pattern}|([()（）\[\]])")
_PAIRS = {"(": "(", ")": "(", "（": "(", "）": "(", "[": "[", "]": "["}
_CLOSING = {"(": ")", "（": "）", "[": "]"}
_ITEM_NUMBER = re.compile(r"(?:\x1f.|[\s.])(?:\d\d?|[A-Za-z]|[ivx]{2,4})\.?$")
_GOES_ON_AFTER_PAIR = re.compile(r"[)）\]]\W*\w")
# Plain pairs, none within another: nearly every field that has a bracket.
_PLAIN = r"[^()（）\[\]]*"
_PAIRED = re.compile(rf"{_PLAIN}(?:(?:\({_PLAIN}\)|\[{_PLAIN}\]){_PLAIN})*")


def _check(point: AccessPoint) -> Iterator[Problem]:
    """One problem for the first bracket at fault. With several, no closing place can be guessed."""
    unpaired = _unpaired(point.field.data)
    if not unpaired:
        return
    codes = {start + n: code for code, value, start in point.spans() for n in range(len(value))}
    for at in unpaired:
        if severity := at in codes and _severity(point, codes[at], at):
            yield _problem(point, at, severity, len(unpaired) == 1)
            return


def _unpaired(data: str) -> list[int]:
    """Over the whole field, since a bracket may close in the statement of responsibility."""
    unclosed: dict[str, list[int]] = {"(": [], "[": []}
    unopened = []
    for found in _BRACKET.finditer(data):
        if not found[1]:
            continue
        opened = unclosed[_PAIRS[found[1]]]
        if found[1] in _CLOSING:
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


def _problem(point: AccessPoint, at: int, severity: Severity, is_alone: bool) -> Problem:
    mark = point.field.data[at]
    if mark not in _CLOSING:
        pair = {"mark": mark, "other": _PAIRS[mark]}
        return Problem(severity, _NEVER_OPENED(**pair), _OPEN_OR_REMOVE(**pair), (at, at + 1))
    end = _end_of_qualifier(point, at)
    # In "( (Dover)" or "[Dover)" the mark itself is the typo, and a closing one would be another.
    enclosed = point.field.data[at + 1 : end]
    is_alone = is_alone and not _unpaired(enclosed) and not enclosed.lstrip().startswith(mark)
    is_alone = is_alone and any(map(str.isalnum, enclosed))
    # Square brackets do not nest, so in "[sound [sound recording]" something else is wrong.
    is_alone = is_alone and not (mark == "[" and "[" in enclosed)
    # In "(Clarinets (4), Arranged" it may as well close after the inner pair.
    is_alone = is_alone and not _GOES_ON_AFTER_PAIR.search(enclosed)
    return Problem(
        severity,
        _NEVER_CLOSED(mark=mark, other=_CLOSING[mark]),
        _CLOSE_OR_REMOVE(mark=mark, other=_CLOSING[mark]),
        (at, at + 1),
        edited(point, [TextEdit(end, end, _CLOSING[mark])]) if is_alone else None,
        "unsafe",
    )


def _end_of_qualifier(point: AccessPoint, at: int) -> int:
    """The end of the subfield, or of a meeting's number, date and place, less closing marks."""
    later = [(value, start) for _, value, start in point.spans() if at < start + len(value)]
    runs_on = point.defined.kind != "title"
    value, start = next(
        (span for span in later if not (runs_on and span[0].rstrip().endswith(":"))), later[-1]
    )
    return max(start + len(bare(value, point.defined, point.code.tables)), at + 1)


def _cue(data: str) -> bool:
    if "(" in data or ")" in data or "[" in data or "]" in data:
        return not _PAIRED.fullmatch(data) or bool(_SMILEY.search(data))
    return "（" in data or "）" in data


RULE = Rule("unbalanced-bracket", _check, cue=_cue)
