"""A person's initials are spaced, and those in a body's name are not (LCRI 22.1B and 1.0C)."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    DIACRITICS,
    WORD_END,
    WORD_START,
    follows_lc_practice,
    listed,
)
from filelint._text.accents import composed
from filelint._text.message import Template

_UNSPACED = Template(
    "initials-unspaced",
    'The initials "{found}" have no space between them. In a personal name they should be spaced '
    "(LCRI 22.1B).",
)
_ADD_SPACES = Template("space-initials", 'Use "{right}" instead.')
_SPACED_IN_BODY = Template(
    "initials-spaced",
    'The initials "{found}" are spaced. In a corporate name they should have no spaces '
    "(LCRI 1.0C).",
)
_REMOVE_SPACES = Template(
    "close-up-initials", 'Change the initials to "{right}", unless they are separate abbreviations.'
)
_SORTED_APART = Template(
    "systems-sort-initials-apart", "Some catalog systems sort the two forms apart."
)

# One letter, or the two that a ligature ties in romanized Russian, in either spelling of the tie.
_LETTER = rf"[^\W\d_](?:[\u0361\ufe20][^\W\d_])?[{DIACRITICS}]{{0,3}}"
_CLOSED_UP = re.compile(rf"{WORD_START}(?:{_LETTER}\.)+{_LETTER}(?:\.|{WORD_END})")
_SPACED = re.compile(rf"{WORD_START}(?<!\.)(?:{_LETTER}\. )+{_LETTER}\.{WORD_END}")


def check(point: AccessPoint) -> Iterator[Problem]:
    # $w/2 marks a reference that keeps the form of an earlier heading.
    is_earlier_form = point.defined.role == "see" and point.field.first("w")[2:3] in ("a", "e")
    if is_earlier_form or not follows_lc_practice(point.record):
        return
    for code, value, start in point.spans():
        if code == "t":
            return
        if point.defined.kind == "surname":
            if code in "aq":
                yield from _in_personal_name(point, code, value, start)
        elif code in "ab" and not (point.defined.kind == "corporate" and _is_inverted(point)):
            yield from _in_name_of_body(point, value, start)


def _is_inverted(point: AccessPoint) -> bool:
    return point.field.indicators[:1] == "0"


def _in_personal_name(point: AccessPoint, code: str, value: str, start: int) -> Iterator[Problem]:
    inverted = point.kind == "surname" and "," in point.field.first("a")
    if code == "a":
        # What follows the name itself is an addition, whose letters are closed up.
        value = ",".join(value.partition("(")[0].split(",")[: 2 if inverted else 1])
    for found in _CLOSED_UP.finditer(value):
        if not found[0].isupper():
            continue
        span = start + found.start(), start + found.end()
        spaced = found[0].replace(".", ". ").rstrip()
        after_forename = value[: found.start()].rstrip()[-1:] not in (",", "(")
        degrees = listed(point.code.tables, "name-words", "degree")
        if after_forename and found[0].lower().rstrip(".") + "." in degrees:
            continue
        yield Problem(
            "warning",
            _UNSPACED(found=composed(found[0])),
            _ADD_SPACES(right=composed(spaced)),
            span,
            point.field.spliced(*span, spaced),
            # After a whole forename the letters may be a degree that is not listed.
            "safe" if inverted and not after_forename and _is_ours_to_space(point) else "unsafe",
            in_general=_SORTED_APART(),
        )


def _is_ours_to_space(point: AccessPoint) -> bool:
    """Does the record show that it was made in English, and the name not taken from elsewhere?

    Much of the world closes initials up, and a linked name is spelled as its authority has it.
    """
    field, source = point.field, point.record.first("040")
    is_english = bool(source and source.first("b")) or point.language == "eng"
    # A first indicator that does not say "surname" is a sign of another format's habits.
    is_coded = field.indicators[:1] == "1"
    return is_english and is_coded and not (field.first("0") or field.first("2"))


def _in_name_of_body(point: AccessPoint, value: str, start: int) -> Iterator[Problem]:
    for found in _SPACED.finditer(value):
        if not found[0].isupper():
            continue
        span = start + found.start(), start + found.end()
        closed = found[0].replace(" ", "")
        yield Problem(
            "note",
            _SPACED_IN_BODY(found=composed(found[0])),
            _REMOVE_SPACES(right=composed(closed)),
            span,
            point.field.spliced(*span, closed),
            in_general=_SORTED_APART(),
        )


RULE = Rule(
    "initials-spacing",
    check,
    applies=lambda defined: defined.kind in ("surname", "corporate", "meeting"),
    cue=re.compile(rf"\.(?:[^\W\d_a-z]| {_LETTER}\.)").search,
    reads_record=True,
)
