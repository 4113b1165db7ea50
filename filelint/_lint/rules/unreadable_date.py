"""A date in a heading that cannot be put in order (rule 16.7 of 1971)."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from filelint._headings.date_grammar import (
    LAST_YEAR,
    LONGEST_LIFE,
    could_be_a_life,
    is_malformed,
    parse_life_dates,
)
from filelint._headings.dates import read_span
from filelint._lint.rule import AccessPoint, FixSafety, Problem, Rule, Severity
from filelint._lint.support.typos import LETTER, RIGHT_TO_LEFT
from filelint._lint.support.wording import WORD_END, WORD_START, follows_lc_practice
from filelint._text.accents import composed
from filelint._text.message import Message, Template

_LETTER_FOR_DIGIT = Template(
    "letter-for-digit", '"{found}" has the letter {letter} instead of the digit {digit}.'
)
_BACKWARDS = Template("dates-backwards", 'In "{found}", the first year is later than the second.')
_LOST_HYPHEN = Template(
    "dates-without-hyphen", 'There is no hyphen between the years in "{found}".'
)
_TOO_MANY_DIGITS = Template("too-many-digits", '"{found}" has too many digits to be a year.')
_LIFE_TOO_LONG = Template("life-too-long", 'The dates "{found}" give a life of {years} years.')
_NO_DATE = Template("no-date-in-subfield", '$d is for dates, but "{found}" is not a date.')
_CENTURY_NOT_ORDINAL = Template(
    "century-not-ordinal", 'The number in "{found}" should be an ordinal.'
)
_MALFORMED = Template(
    "malformed-dates", '"{found}" is not in a standard form for dates, so it may file wrongly.'
)
_EVENT_WITH_RANGE = Template(
    "event-with-range", '"{event}" goes with a single year, but "{found}" has a hyphen for a range.'
)
_YEAR_ALONE = Template(
    "year-alone", '"{found}" does not show whether it is the year of birth or of death.'
)
_ADD_HYPHEN = Template(
    "add-hyphen-to-year", 'Change it to "{year}-" for a birth, or to "-{year}" for a death.'
)
_CHANGE = Template("change-date", 'Change the date to "{right}".')
_CHECK_AND_CHANGE = Template(
    "check-and-change-date",
    'The date should probably be "{right}". Check the authority record or the item.',
)
_MOVE_OR_REPLACE = Template(
    "move-or-replace-words", "Move the words to their own subfield, or replace them with the dates."
)
_CHECK = Template(
    "check-date", "Look up the dates in the authority record or the item, and correct them."
)

# Typewriters had no digit 1, and scanners still read l, I and O for 1 and 0.
_MISTYPED = re.compile(rf"{WORD_START}[\dlI][\dlIOo]{{3}}{WORD_END}")
_MISTYPED_CENTURY = re.compile(rf"{WORD_START}[lI]\d(?=th cent)")
_SCANNED = re.compile(rf"{WORD_START}1(?:\d[SBZ]|[SB]\d)\d{WORD_END}")
_DIGITS = str.maketrans("lIOoSBZ", "1100582")
# The years that end the name of an event, or make up a subdivision that is not coded as a period.
# Other years than those since 1500 may be B.C. without saying so.
_MODERN = r"(?:[1lI][5-9]|2[0Oo])[\dlIOo]{2}"
_CLOSING_YEARS = re.compile(rf"(?:^|, )({_MODERN}(?:-{_MODERN})?)\.? *$")
_CARDINAL_CENTURY = re.compile(r"(1?\d|2[01]) century")
_RUN_TOGETHER = re.compile(r"\d{5,}")
_NO_HYPHEN = re.compile(r"(?<![\d-])(\d{3,4}[?؟]?)( +|[_=]|(?<=[?؟]))(\d{3,4})(?![\d-])")
_YEAR = re.compile(r"\d+")
_RUN = re.compile(
    r"(?<![\d.,/-])(\d{3,4})[?؟]?(?: or \d{1,4})? ?[-–] ?(?:approximately |ca\. )?"
    r"(\d{3,4})(?![\dXxu]|[.,/-]\d)"
)
# The words that say nothing of the era. Any other may be some language's B.C.
_QUALIFIER = re.compile(r"\b(?:approximately|active|ca|fl|or|حوال[يى]|[اأ]و)\b")
_CLOSING_PUNCTUATION = re.compile(r"(?:(?<=[\d?-])\.)?[ ,،\u200e\u200f\u202a-\u202e]*$")
_LETTER = re.compile(LETTER)
_RIGHT_TO_LEFT = re.compile(RIGHT_TO_LEFT)
_PLAIN_WORDS = re.compile(r"[A-Za-z][a-z]{2}[A-Za-z .,()]*")

# The most common dates, which need no closer look: an open year, a century, and years that are in
# order by their hundreds or their tens.
_SOUND = "|".join(
    [
        r"-\d{3,4}|\d{3,4}-|\d\d(?:th|st) century",
        *(rf"{n}[3-9]\d-{n + 1}[0-4]\d" for n in (17, 18, 19)),
        r"(\d\d)(?:[0-2]\d-\1[3-9]|[34]\d-\1[5-9])\d",
    ]
)


class _DateFault(NamedTuple):
    severity: Severity
    diagnosis: Message
    span: tuple[int, int]
    right: str = ""  # what the span should be, if that can be told
    fix: FixSafety | None = None
    remedy: Message | None = None  # if the usual one will not do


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
        fault = _fault(value, is_life, right_to_left)
        # Other cataloging rules write dates in other ways, and a typed heading follows none.
        if not fault and is_life and not point.typed and follows_lc_practice(point.record):
            fault = _against_grammar(value)
        if fault:
            span = start + fault.span[0], start + fault.span[1]
            proposed = field.spliced(*span, fault.right) if fault.right else None
            if not fault.right:
                remedy = fault.remedy or _CHECK()
            else:
                remedy = (_CHANGE if fault.fix == "safe" else _CHECK_AND_CHANGE)(right=fault.right)
            yield Problem(fault.severity, fault.diagnosis, remedy, span, proposed, fault.fix)


@lru_cache(maxsize=1 << 14)
def _fault(text: str, is_life: bool, right_to_left: bool) -> _DateFault | None:
    fault = _letter_for_digit(text) or _backwards(text, right_to_left)
    if not is_life:
        return fault or _cardinal_century(text)
    fault = fault or _lost_hyphen(text) or _too_long(text) or _no_date(text)
    if fault and fault.right:
        start, end = fault.span
        if is_malformed(text[:start] + fault.right + text[end:]):
            return fault._replace(right="", fix=None)  # More is wrong than this would fix.
    return fault


@lru_cache(maxsize=1 << 14)
def _against_grammar(text: str) -> _DateFault | None:
    found = _CLOSING_PUNCTUATION.sub("", text).lstrip(" \u200e\u200f\u202a\u202b\u202d")
    span = text.index(found), text.index(found) + len(found)
    if is_malformed(text):
        return _DateFault("warning", _MALFORMED(found=found), span)
    dates = parse_life_dates(text)
    if not dates:
        return None
    if (dates.is_birth or dates.is_death) and dates.has_hyphen and not dates.is_one_uncertain_year:
        diagnosis = _EVENT_WITH_RANGE(event=dates.event, found=found)
        # The range says the same without the word, if it has the year that the word speaks of.
        is_redundant = dates.first if dates.is_birth else dates.last
        if is_redundant and found.startswith(dates.event) and could_be_a_life(found):
            right = found.removeprefix(dates.event).lstrip()
            return _DateFault("warning", diagnosis, span, right, "unsafe")
        return _DateFault("warning", diagnosis, span)
    if dates.first.isdigit() and not (dates.event or dates.has_hyphen):
        year = dates.first
        return _DateFault("note", _YEAR_ALONE(found=year), span, remedy=_ADD_HYPHEN(year=year))
    return None


def _letter_for_digit(text: str) -> _DateFault | None:
    for found in _MISTYPED.finditer(text):
        year = found[0].translate(_DIGITS)
        if year != found[0] and sum(map(str.isdigit, found[0])) > 1:
            proposed = text[: found.start()] + year + text[found.end() :]
            is_sound = not (_backwards(proposed) or _too_long(proposed))
            certain = 1000 <= int(year) <= LAST_YEAR and is_sound
            fix: FixSafety = "safe" if certain else "unsafe"
            return _DateFault("error", _has_letter(found[0]), found.span(), year, fix)
    if other := _MISTYPED_CENTURY.search(text) or _SCANNED.search(text):
        right = other[0].translate(_DIGITS)
        return _DateFault("error", _has_letter(other[0]), other.span(), right, "unsafe")
    return None


def _cardinal_century(text: str) -> _DateFault | None:
    if not (found := _CARDINAL_CENTURY.match(text)):
        return None
    number = found[1]
    ending = {"1": "st", "2": "nd", "3": "rd", "21": "st"}.get(number, "th")
    diagnosis = _CENTURY_NOT_ORDINAL(found=found[0])
    return _DateFault("warning", diagnosis, found.span(), f"{number}{ending} century", "unsafe")


def _has_letter(year: str) -> Message:
    letter = next(filter(str.isalpha, year))
    return _LETTER_FOR_DIGIT(found=year, letter=letter, digit=letter.translate(_DIGITS))


def _is_of_our_era(text: str) -> bool:
    """Nothing but digits and qualifiers, from the first digit on; and no sign before it."""
    digit = _YEAR.search(text)
    start = max(digit.start() - 1, 0) if digit else 0
    return not _LETTER.search(_QUALIFIER.sub("", composed(text[start:])))


def _backwards(text: str, right_to_left: bool = False) -> _DateFault | None:
    """In right-to-left text the years were typed as they look. Elsewhere a digit is wrong."""
    run = _RUN.search(text)
    if not run or int(run[1]) <= int(run[2]) or not _is_of_our_era(text):
        return None
    could_swap = right_to_left and run[0] == f"{run[1]}-{run[2]}" and _is_a_life(run[2], run[1])
    return _DateFault(
        "warning",
        _BACKWARDS(found=run[0]),
        run.span(),
        f"{run[2]}-{run[1]}" if could_swap else "",
    )


def _is_a_life(birth: str, death: str) -> bool:
    return 0 < int(death) - int(birth.rstrip("?؟")) <= LONGEST_LIFE


def _lost_hyphen(text: str) -> _DateFault | None:
    if (found := _NO_HYPHEN.search(text)) and _is_a_life(found[1], found[3]):
        diagnosis = _LOST_HYPHEN(found=found[0])
        return _DateFault("warning", diagnosis, found.span(), f"{found[1]}-{found[3]}", "unsafe")
    if not (found := _RUN_TOGETHER.search(text)):
        return None
    digits = found[0]
    diagnosis = _TOO_MANY_DIGITS(found=digits)
    for at in (3, 4):
        if len(digits) <= 8 and _is_a_life(digits[:at], digits[at:]):
            return _DateFault(
                "error", diagnosis, found.span(), f"{digits[:at]}-{digits[at:]}", "unsafe"
            )
    return _DateFault("error", diagnosis, found.span())


def _too_long(text: str) -> _DateFault | None:
    run = _RUN.search(text)
    years = int(run[2]) - int(run[1]) if run else 0
    if not run or years <= LONGEST_LIFE or not _is_of_our_era(text):
        return None
    return _DateFault("warning", _LIFE_TOO_LONG(found=run[0], years=years), run.span())


def _no_date(text: str) -> _DateFault | None:
    """Words alone. A century in words is a date, though the codes cannot place it."""
    if not _PLAIN_WORDS.fullmatch(text) or read_span(text) or re.search("cent|sec|siglo|Jh", text):
        return None
    words = text.rstrip(" .,")
    return _DateFault("warning", _NO_DATE(found=words), (0, len(words)), remedy=_MOVE_OR_REPLACE())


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
