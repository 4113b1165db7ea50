"""nonsort-marks: a mark without its partner, marks with an indicator, or around no article."""

import re
from collections.abc import Iterator

from filelint._headings.articles.openings import marks_end, opening_of
from filelint._headings.heading import TITLES
from filelint._headings.language_clues import words_of
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.counts import (
    GARBLED,
    NONSORT_OPENING,
    coded_count,
    coded_title,
    which_indicator,
    with_count,
)
from filelint._lint.support.wording import subfield_a
from filelint._text.accents import composed, unaccented
from filelint._text.message import Template

_UNPAIRED = Template("unpaired-nonsort-mark", "One of a pair of non-sort marks is missing.")
_ENCLOSE_OR_REMOVE = Template(
    "enclose-article", 'Put a mark on each side of "{word}", or remove this mark.'
)
_PAIR_OR_REMOVE = Template("pair-nonsort-mark", "Add the missing mark, or remove this one.")
_REST_SKIPPED = Template(
    "systems-skip-after-mark", "Some catalog systems skip all the text after a single mark."
)
_MARKS_AND_INDICATOR = Template(
    "marks-and-indicator",
    "The title has non-sort marks, so the nonfiling indicator should be 0, but it is {found}.",
)
_CHANGE_TO_ZERO = Template("change-indicator-to-zero", "Change the {which} indicator to 0.")
_BOTH_OBEYED = Template(
    "systems-obey-both", "A catalog system that applies both will skip too much."
)
_NO_ARTICLE = Template(
    "marks-without-article",
    'Non-sort marks enclose "{words}", which is not an article, so the title files under the next '
    "word.",
)
_USE_QUOTES = Template(
    "use-quotation-marks",
    "If they are meant as quotation marks, replace them with quotation marks.",
)
_REMOVE_MARKS = Template("remove-nonsort-marks", "Remove the marks.")

_PAIRS = (("\x98", "\x9c"), ("<<", ">>"), ("¬", "¬"))
_MARK = re.compile("[\x98\x9c¬]|<<|>>")
_PAIR = re.compile("\x98[^\x98\x9c]*\x9c|<<[^<>]*>>|¬[^¬]*¬")
_LONGEST_UNLISTED = 3


def _has_marks(data: str) -> bool:
    return "<<" in data or ">>" in data or "\x98" in data or "\x9c" in data or "¬" in data


def check(point: AccessPoint) -> Iterator[Problem]:
    unpaired = False
    for _, value, start in point.spans():
        if (mark := _unpaired(value)) and (problem := _lone_mark(point, value, start, mark)):
            unpaired = True
            yield problem
    if not unpaired and point.defined.count_indicator is not None:
        yield from _marks_and_count(point)
    if not unpaired and point.defined.kind in TITLES:
        yield from _around_no_article(point)


def _unpaired(value: str) -> re.Match[str] | None:
    if GARBLED.search(_PAIR.sub("", value)):
        return None
    return _MARK.search(_PAIR.sub(lambda pair: "_" * len(pair[0]), value))


def _lone_mark(point: AccessPoint, value: str, start: int, mark: re.Match[str]) -> Problem | None:
    begin, end = next(pair for pair in _PAIRS if mark[0] in pair)
    bare = value[: mark.start()] + value[mark.end() :]
    opening = opening_of(bare, point.code.tables)
    if opening and mark.start() <= opening.length:
        # MARC 21's own pair takes in the space after the article; the local ones leave it out.
        stop = opening.length if begin == "\x98" else opening.end
        proposed = begin + bare[:stop] + end + bare[stop:]
        remedy = _ENCLOSE_OR_REMOVE(word=opening.word)
    elif begin == "\x98":
        proposed, remedy = bare, _PAIR_OR_REMOVE()
    else:
        return None  # Away from an article, the local marks are quotes and signs.
    return Problem(
        "warning",
        _UNPAIRED(),
        remedy,
        (start + mark.start(), start + mark.end()),
        point.field.spliced(start, start + len(value), proposed),
        "unsafe",
        in_general=_REST_SKIPPED(),
    )


def _marks_and_count(point: AccessPoint) -> Iterator[Problem]:
    title = coded_title(point) if coded_count(point) else None
    if title and (pair := _PAIR.search(title.title)) and NONSORT_OPENING.match(title.title):
        yield Problem(
            "warning",
            _MARKS_AND_INDICATOR(found=title.coded),
            _CHANGE_TO_ZERO(which=which_indicator(point)),
            (title.start + pair.start(), title.start + pair.end()),
            with_count(point, 0),
            "safe" if pair[0][0] == "\x98" and pair.start() <= marks_end(title.title) else "unsafe",
            in_general=_BOTH_OBEYED(),
        )


def _around_no_article(point: AccessPoint) -> Iterator[Problem]:
    title, start = subfield_a(point.field)
    pair = _PAIR.match(title)
    if not pair or not title[pair.end() :].strip() or title[pair.end() :].lstrip()[0] == "[":
        return  # What follows in brackets is the form to file under.
    enclosed = _MARK.sub("", pair[0])
    word = next(iter(words_of(enclosed)), "")
    # A short word may be the article of a dialect, and German rules skip an author's name
    # before his works: Schillers Werke.
    if len(unaccented(word)) <= _LONGEST_UNLISTED or not word.isalpha() or word.endswith("s"):
        return
    if opening_of(f"{enclosed.strip()} x", point.code.tables):
        return
    span = start, start + pair.end()
    is_quoted = pair[0][0] == "<"
    yield Problem(
        "warning",
        _NO_ARTICLE(words=composed(enclosed.strip())),
        _USE_QUOTES() if is_quoted else _REMOVE_MARKS(),
        span,
        point.field.spliced(*span, f'"{enclosed}"' if is_quoted else enclosed),
        "unsafe",
    )


RULE = Rule(
    "nonsort-marks",
    check,
    cue=_has_marks,
    explains=("nonfiling-count", "ambiguous-article", "invisible-character"),
)
