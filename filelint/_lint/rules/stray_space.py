"""stray-space: a space that is doubled, opens a subfield, or separates a mark from its word."""

import re
from collections.abc import Callable, Iterable

from filelint._headings.heading import PERSONS
from filelint._lint.rule import AccessPoint, FixSafety, Problem, Rule
from filelint._lint.support.typos import (
    LETTER,
    LETTER_END,
    ComposedSubfield,
    Typo,
    is_constructed,
    is_constructed_left_to_right,
    noted_in_minor_subfields,
    problems_of,
    unsafe_where,
)
from filelint._text.message import Template

# A space before a combining mark carries that mark; one at the end of a subfield files nowhere.
_MORE_TEXT = r"(?=[^ \u0300-\u036f])"
# Spaces that may stand for something: a gap or a column of coded data, a blank to be filled in
# (19  , [  ]), or padding that keeps numbers in order.
_LAYOUT = re.compile(r"\S {4,}\S|(?<![\d.])(?:1[4-9]|20)\d? +[-.)\]]|[\[(<] +[\])>]|^  +\d")

_REMOVE_SPACE = Template("remove-space", "Remove the space.")
_SORTED_ON = Template("systems-sort-on-space", "Some catalog systems sort on it.")


def _extra_space(
    pattern: str,
    diagnosis: Template,
    fix: FixSafety,
    where: Callable[[ComposedSubfield], object],
    right: str | Callable[[re.Match[str]], str] = "",
) -> Typo:
    return Typo(pattern, diagnosis, _REMOVE_SPACE, right, fix, where, in_general=_SORTED_ON)


def _comma_and_its_space(found: re.Match[str]) -> str:
    is_before_word = re.match(LETTER, found.string[found.end() : found.end() + 1])
    return f"{found[1]} " if is_before_word else found[1]


_BEFORE_COMMA = _extra_space(
    rf"(?:(?<={LETTER_END})|(?<=[.)])) +([,،])(?![,،\d])",
    Template("space-before-comma", "There is a space before a comma."),
    "safe",
    is_constructed_left_to_right,
    right=_comma_and_its_space,
)
_DOUBLED = Typo(
    # Older records leave room after an open date for the year to come. The mark that closes a
    # subfield is no part of it.
    rf"(?<=[^ ])(?<!\d-)  +{_MORE_TEXT}(?![/:;=]\W{{0,20}}$)",
    Template("doubled-space", "There are two or more spaces in a row."),
    Template("remove-extra-space", "Remove the extra space."),
    " ",
    "safe",
    in_general=_SORTED_ON,
)


def _is_name_or_dates(subfield: ComposedSubfield) -> bool:
    is_person = subfield.point.kind in PERSONS and subfield.code in "ad"
    return is_person and is_constructed_left_to_right(subfield)


def _may_be_laid_out(subfield: ComposedSubfield) -> bool:
    return bool(_LAYOUT.search(subfield.text))


def _unsafe_in_layout(*typos: Typo) -> list[Typo]:
    """The typos, with no safe fix in a subfield whose spaces may have been counted."""
    return [each for typo in typos for each in unsafe_where(_may_be_laid_out, typo)]


_SLIPS = (
    _extra_space(
        rf"^ +(?![,;:]){_MORE_TEXT}",
        Template("space-opens-heading", "The heading begins with a space."),
        "safe",
        lambda subfield: subfield.opens,
    )._replace(
        in_general=Template(
            "systems-sort-space-first",
            "Some catalog systems sort such a heading before all others.",
        )
    ),
    _extra_space(
        rf"^ +(?![,;:/=]){_MORE_TEXT}",
        Template("space-opens-subfield", "A subfield begins with a space."),
        "safe",
        lambda subfield: not subfield.opens,
    ),
    _BEFORE_COMMA,
    _BEFORE_COMMA._replace(fix="unsafe", where=is_constructed),
    _extra_space(
        rf"(?:(?<={LETTER_END})|(?<=\d)) +(?=\. *$)",
        Template("space-before-final-period", "There is a space before the final period."),
        "safe",
        is_constructed_left_to_right,
    ),
    Typo(
        r"(?<=\w)\( +(?=\w)",
        Template(
            "space-after-parenthesis", "The space is after the parenthesis instead of before it."
        ),
        Template("move-space", "Move the space before the parenthesis."),
        " (",
        "unsafe",
        is_constructed_left_to_right,
    ),
    _extra_space(
        # An open date keeps its space: (1970- ).
        r"(?<=\() +(?=\w)|(?<=[\w.]) +(?=\))",
        Template("space-inside-parenthesis", "There is a space just inside a parenthesis."),
        "safe",
        is_constructed_left_to_right,
    ),
    _extra_space(
        rf"(?<={LETTER_END}{LETTER_END}) (?=\. [A-Z])",
        Template("space-before-period", "There is a space before a period."),
        "unsafe",
        is_constructed_left_to_right,
    ),
    _extra_space(
        rf"(?<={LETTER_END})(?: - (?=\S+,)| -|- )(?![a-z])(?={LETTER})"
        rf"|(?<=\d{{3}})(?: - ?|- )(?=\d{{3}})",
        Template("space-beside-hyphen", "There is a space next to a hyphen."),
        "unsafe",
        _is_name_or_dates,
        right="-",
    ),
    # A line that was wrapped leaves such a gap, and may leave it within a word.
    Typo(
        rf"(?<={LETTER_END}) {{4,}}(?=[^\W\dA-Z_])",
        Template("long-gap", "There is a long gap of spaces in the text."),
        Template("close-gap", "Replace the gap with one space. If it is inside a word, remove it."),
        " ",
        "unsafe",
    ),
    _DOUBLED,
    # No system sorts on the punctuation that leads to the next subfield.
    _DOUBLED._replace(
        pattern=r"(?<=[^ ])(?<!\d-)  +(?=[/:;=] *$)", severity="note", in_general=None
    ),
)
_TYPOS = noted_in_minor_subfields(*_unsafe_in_layout(*_SLIPS))

_OUT_OF_PLACE = r"[ ,،)]|\.(?!\.)|(?<=\x1f. )|(?<=\( )"
_IN_ANY_HEADING = re.compile(f" (?:{_OUT_OF_PLACE})")


def _check(point: AccessPoint) -> Iterable[Problem]:
    # Only in a personal name is a space beside a hyphen a fault, and titles are full of them.
    if point.kind in PERSONS or _IN_ANY_HEADING.search(point.field.data):
        return problems_of(point, _TYPOS)
    return ()


RULE = Rule("stray-space", _check, cue=re.compile(f" (?:{_OUT_OF_PLACE}|-|(?<=- ))").search)
