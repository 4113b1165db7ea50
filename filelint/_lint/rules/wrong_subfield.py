"""wrong-subfield: dates, a period, a place or a relator in a subfield meant for something else."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import repeat

from filelint._headings.vocabulary import Vocabulary, vocabulary
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule, Severity
from filelint._lint.support.wording import composed
from filelint._record import DELIMITER, Field
from filelint._tables import Tables

_YEAR = r"\d{3,4}\??(?: or \d{1,4})?"
_LIFE = rf"(?:{_YEAR}-(?:{_YEAR}|\d\d)?|-{_YEAR}|[bd]\. {_YEAR})"
_DATES_ALONE = re.compile(rf" ?{_LIFE}[ .,،]*")
_DATES_AFTER_NAME = re.compile(rf"(?:(?<=[,،]) ?({_LIFE})|,? ?\(({_LIFE}) ?\))(?=[ .,،]*$)")
_AFTER_LAST_COMMA = re.compile(r",[^,]+,( ?)([a-z][a-z. ]+?)\.?[ ,]*$")
_PERIOD = re.compile(r"(?:\d\d?(?:th|st|nd|rd) century|\d{3,4}-(?:\d{4})?|To \d{3,4})\.? *")
_SUBDIVISIONS = {"v": "a form", "x": "a topic", "y": "a period", "z": "a place"}
_CLASSES = {"place-name": "z", "form-subdivision": "v", "topic-subdivision": "x"}
_SUBDIVISION = re.compile(r"\x1f([vxyz][^\x1f]*)")
# A year, or a small letter after a second comma.
_MORE_THAN_A_NAME = re.compile(r"\x1f[abcq](?:[^\x1f\d]*\d|[^\x1f,]*,[^\x1f]+, ?[a-z])")


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.typed:
        return
    words = vocabulary(point.code.tables)
    if point.defined.kind == "surname":
        yield from _in_name(point, words)
    if point.defined.subdivided and _is_lc_subject(point):
        yield from _in_subdivisions(point, words)


def _problem(
    point: AccessPoint, problem: str, code: str, span: tuple[int, int], proposed: Field
) -> Problem:
    """A warning where the entry moves under the code in use."""
    severity: Severity = "warning" if point.files_apart(proposed) else "note"
    return Problem(severity, composed(problem), f"Put it in ${code}.", span, proposed, "unsafe")


def _in_name(point: AccessPoint, words: Vocabulary) -> Iterator[Problem]:
    field = point.field
    for code, value, start in point.spans():
        if code == "t":
            return
        if code in "bcq" and _DATES_ALONE.fullmatch(value) and not field.first("d"):
            problem = f'"{value.strip(" .,،")}" is a span of dates, but stands in ${code}.'
            span = start - 2, start + len(value)
            yield _problem(point, problem, "d", span, field.spliced(start - 1, start, "d"))
        elif code in "acq" and (found := _DATES_AFTER_NAME.search(value)) and not field.first("d"):
            span, dates = (start + found.start(), start + found.end()), found[1] or found[2]
            proposed = field.spliced(*span, f"{',' if found[2] else ''}{DELIMITER}d{dates}")
            problem = f'"{dates}" is a span of dates, but stands in ${code} with the name.'
            yield _problem(point, problem, "d", span, proposed)
        elif code == "a":
            yield from _relator(point, value, start, words)


def _relator(point: AccessPoint, name: str, start: int, words: Vocabulary) -> Iterator[Problem]:
    if (found := _AFTER_LAST_COMMA.search(name)) and words.has(found[2], "relator"):
        span = start + found.start(2), start + found.end(2)
        proposed = point.field.spliced(start + found.start(1), span[0], DELIMITER + "e")
        problem = f'"{found[2]}" is a relator, but stands in $a with the name.'
        yield _problem(point, problem, "e", span, proposed)


def _is_lc_subject(point: AccessPoint) -> bool:
    """Other vocabularies give the codes of subdivisions meanings of their own."""
    field = point.field
    return point.record.is_authority or field.indicators[1:] == "0" or field.first("2") == "fast"


def _in_subdivisions(point: AccessPoint, words: Vocabulary) -> Iterator[Problem]:
    """Subdivisions that are miscoded alike are one question for a meeting, so one finding."""
    miscoded: dict[tuple[str, str], list[tuple[str, int]]] = {}
    for code, value, start in point.spans():
        if right := _other_code(code + value, words):
            miscoded.setdefault((code, right), []).append((value, start))
    for (code, right), [(value, start), *others] in miscoded.items():
        also = "".join(f', as does "{other.strip(" .")}"' for other, _ in others)
        problem = (
            f'"{value.strip(" .")}" is {_SUBDIVISIONS[right]}, '
            f"but stands in ${code}, which is for {_SUBDIVISIONS[code]}{also}."
        )
        proposed = point.field
        for at in (start, *(at for _, at in others)):
            proposed = proposed.spliced(at - 1, at, right)
        yield _problem(point, problem, right, (start - 2, start + len(value)), proposed)


@lru_cache(maxsize=1 << 14)
def _other_code(subfield: str, words: Vocabulary) -> str:
    """The code that a subdivision, given with its own, should have instead; or nothing."""
    code, value = subfield[0], composed(subfield[1:])
    classes = words.classes(value)
    by_class = next((each for group, each in _CLASSES.items() if group in classes), code)
    right = "y" if _PERIOD.fullmatch(value) else by_class
    # Whether a term is a form or a topic depends on the book.
    is_right = code not in _SUBDIVISIONS or right == code or {right, code} == {"v", "x"}
    return "" if is_right else right


def _cue_from(tables: Tables) -> Cue:
    words = repeat(vocabulary(tables))
    return lambda data: (
        _MORE_THAN_A_NAME.search(data) or any(map(_other_code, _SUBDIVISION.findall(data), words))
    )


RULE = Rule(
    "wrong-subfield",
    check,
    applies=lambda defined: defined.kind == "surname" or defined.subdivided,
    cue_from=_cue_from,
    explains=("split-heading", "unreadable-date"),
)
