"""A date in a heading that cannot be put in order (rule 16.7 of 1971)."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal, NamedTuple

from filelint._headings.dates import read_span
from filelint._lint.rule import AccessPoint, Problem, Rule, Severity
from filelint._lint.support.typos import LETTER, RIGHT_TO_LEFT
from filelint._lint.support.wording import WORD_END, WORD_START, composed

_LONGEST_LIFE = 125
_LAST_YEAR = 2100

# Typewriters had no figure 1, and scanners still read l, I and O for 1 and 0.
_MISTYPED = re.compile(rf"{WORD_START}[\dlI][\dlIOo]{{3}}{WORD_END}")
_MISTYPED_CENTURY = re.compile(rf"{WORD_START}[lI]\d(?=th cent)")
_SCANNED = re.compile(rf"{WORD_START}1(?:\d[SBZ]|[SB]\d)\d{WORD_END}")
_FIGURES = str.maketrans("lIOoSBZ", "1100582")
# The years that end the name of an event, or make up a subdivision that is not coded as a period.
# Other years than those since 1500 may be B.C. without saying so.
_MODERN = r"(?:[1lI][5-9]|2[0Oo])[\dlIOo]{2}"
_CLOSING_YEARS = re.compile(rf"(?:^|, )({_MODERN}(?:-{_MODERN})?)\.? *$")
_RUN_TOGETHER = re.compile(r"\d{5,}")
_NO_HYPHEN = re.compile(r"(?<![\d-])(\d{3,4}[?؟]?)( +|[_=]|(?<=[?؟]))(\d{3,4})(?![\d-])")
_YEAR = re.compile(r"\d+")
_RUN = re.compile(
    r"(?<![\d.,/-])(\d{3,4})[?؟]?(?: or \d{1,4})? ?[-–] ?(?:approximately |ca\. )?"
    r"(\d{3,4})(?![\dXxu]|[.,/-]\d)"
)
# The words that say nothing of the era. Any other may be some language's B.C.
_QUALIFIER = re.compile(r"\b(?:approximately|active|ca|fl|or|حوال[يى]|[اأ]و)\b")
_LETTER = re.compile(LETTER)
_RIGHT_TO_LEFT = re.compile(RIGHT_TO_LEFT)
_PLAIN_WORDS = re.compile(r"[A-Za-z][a-z]{2}[A-Za-z .,()]*")

# The commonest dates, which need no closer look: one year, a century, and years that are in order
# by their hundreds or their tens.
_SOUND = "|".join(
    [
        r"-?\d{3,4}-?|\d\d(?:th|st) century",
        *(rf"{n}[3-9]\d-{n + 1}[0-4]\d" for n in (17, 18, 19)),
        r"(\d\d)(?:[0-2]\d-\1[3-9]|[34]\d-\1[5-9])\d",
    ]
)


class _Fault(NamedTuple):
    severity: Severity
    problem: str
    span: tuple[int, int]
    right: str = ""  # what the span should be, if that can be told
    fix: Literal["safe", "unsafe"] | None = None


def check(point: AccessPoint) -> Iterator[Problem]:
    defined, field = point.defined, point.field
    in_title = False
    right_to_left = not field.data.isascii() and bool(_RIGHT_TO_LEFT.search(field.data))
    for code, value, start in point.spans():
        in_title = in_title or code == "t"
        is_period = (defined.subdivided and code == "y") or (defined.tag[1:], code) == ("48", "a")
        if defined.kind in ("topic", "place") and code in "ax" and not is_period:
            if not (years := _CLOSING_YEARS.search(value)):
                continue
            value, start = years[1], start + years.start(1)
        elif not is_period and code != "d" and (code != "f" or defined.kind == "place"):
            continue
        is_life = code == "d" and not in_title and point.kind in ("forename", "surname")
        if fault := _fault(value, is_life, right_to_left):
            span = start + fault.span[0], start + fault.span[1]
            proposed = field.spliced(*span, fault.right) if fault.right else None
            advice = "Check the date against the authority record or the item."
            if fault.fix == "safe":
                advice = f"Write {fault.right}."
            yield Problem(fault.severity, fault.problem, advice, span, proposed, fault.fix)


@lru_cache(maxsize=1 << 14)
def _fault(text: str, is_life: bool, right_to_left: bool) -> _Fault | None:
    fault = _letter_for_figure(text) or _backwards(text, right_to_left)
    if fault or not is_life:
        return fault
    return _lost_hyphen(text) or _too_long(text) or _no_date(text)


def _letter_for_figure(text: str) -> _Fault | None:
    for found in _MISTYPED.finditer(text):
        year = found[0].translate(_FIGURES)
        if year != found[0] and sum(map(str.isdigit, found[0])) > 1:
            proposed = text[: found.start()] + year + text[found.end() :]
            is_sound = not (_backwards(proposed) or _too_long(proposed))
            certain = 1000 <= int(year) <= _LAST_YEAR and is_sound
            problem = f'"{found[0]}" has a letter in place of a figure, so it is no year.'
            return _Fault("error", problem, found.span(), year, "safe" if certain else "unsafe")
    if other := _MISTYPED_CENTURY.search(text) or _SCANNED.search(text):
        problem = f'"{other[0]}" has a letter in place of a figure, so it is no date.'
        return _Fault("error", problem, other.span(), other[0].translate(_FIGURES), "unsafe")
    return None


def _is_of_our_era(text: str) -> bool:
    """Nothing but figures and qualifiers, from the first figure on; and no sign before it."""
    figure = _YEAR.search(text)
    start = max(figure.start() - 1, 0) if figure else 0
    return not _LETTER.search(_QUALIFIER.sub("", composed(text[start:])))


def _backwards(text: str, right_to_left: bool = False) -> _Fault | None:
    """In right-to-left text the years were typed as they look. Elsewhere a figure is wrong."""
    run = _RUN.search(text)
    if not run or int(run[1]) <= int(run[2]) or not _is_of_our_era(text):
        return None
    could_swap = right_to_left and run[0] == f"{run[1]}-{run[2]}" and _is_a_life(run[2], run[1])
    return _Fault(
        "warning",
        f'The dates "{run[0]}" run backwards, and are not marked B.C.',
        run.span(),
        f"{run[2]}-{run[1]}" if could_swap else "",
    )


def _is_a_life(birth: str, death: str) -> bool:
    return 0 < int(death) - int(birth.rstrip("?؟")) <= _LONGEST_LIFE


def _lost_hyphen(text: str) -> _Fault | None:
    if (found := _NO_HYPHEN.search(text)) and _is_a_life(found[1], found[3]):
        problem = f'No hyphen joins the dates "{found[0]}", so they are not read as a span.'
        return _Fault("warning", problem, found.span(), f"{found[1]}-{found[3]}", "unsafe")
    if not (found := _RUN_TOGETHER.search(text)):
        return None
    figures = found[0]
    problem = f'"{figures}" has too many figures to be a year.'
    for at in (3, 4):
        if len(figures) <= 8 and _is_a_life(figures[:at], figures[at:]):
            return _Fault(
                "error", problem, found.span(), f"{figures[:at]}-{figures[at:]}", "unsafe"
            )
    return _Fault("error", problem, found.span())


def _too_long(text: str) -> _Fault | None:
    run = _RUN.search(text)
    years = int(run[2]) - int(run[1]) if run else 0
    if not run or years <= _LONGEST_LIFE or not _is_of_our_era(text):
        return None
    return _Fault("warning", f"The dates make a life of {years} years.", run.span())


def _no_date(text: str) -> _Fault | None:
    """Words alone. A century in words is a date, though the codes cannot place it."""
    if not _PLAIN_WORDS.fullmatch(text) or read_span(text) or re.search("cent|sec|siglo|Jh", text):
        return None
    return _Fault("warning", "The subfield for dates holds no date.", (0, len(text.rstrip(" .,"))))


_IN_DATE_SUBFIELD = re.compile(
    rf"\x1f(?:[dfy](?!(?:{_SOUND})[.,،]?(?:\x1f|$))|[ax][\dlI][\dlIOo]{{2}})"
).search
_IN_NAME_OF_EVENT = re.compile(rf", (?=[12lI][\dOo])(?!(?:{_SOUND})(?![\w-]))").search

RULE = Rule(
    "unreadable-date",
    check,
    applies=lambda defined: defined.kind != "title",
    cue=lambda data: _IN_DATE_SUBFIELD(data) or _IN_NAME_OF_EVENT(data),
)
