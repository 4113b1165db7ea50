"""wrong-subfield: dates, a subdivision, a relator or numbering in the wrong subfield."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import repeat

from filelint._headings.date_grammar import could_be_a_life
from filelint._headings.marc_fields import Definition
from filelint._headings.vocabulary import WordClasses, vocabulary
from filelint._lint.rule import AccessPoint, Cue, Problem, Rule, Severity
from filelint._lint.support.wording import subfield_a
from filelint._record import DELIMITER, Field
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.message import Message, Template

_DATES_MISPLACED = Template(
    "dates-in-wrong-subfield", 'The dates "{dates}" are in ${code} and should be in $d.'
)
_RELATOR_MISPLACED = Template(
    "relator-in-wrong-subfield", 'The relator term "{relator}" is in ${code} and should be in $e.'
)
# By the subfield that the subdivision belongs in.
_SUBDIVISION_MISPLACED = {
    "v": Template(
        "form-in-wrong-subfield", '"{term}" is a form, so it should be in $v, not ${code}.'
    ),
    "x": Template(
        "topic-in-wrong-subfield", '"{term}" is a topic, so it should be in $x, not ${code}.'
    ),
    "y": Template(
        "period-in-wrong-subfield",
        '"{term}" is a period of time, so it should be in $y, not ${code}.',
    ),
    "z": Template(
        "place-in-wrong-subfield", '"{term}" is a place, so it should be in $z, not ${code}.'
    ),
}
_NUMBER_IN_SERIES_TITLE = Template(
    "numbering-in-series-title",
    'The numbering "{numbering}" is in $a and should be in $v.',
)
_MOVE = Template("move-to-subfield", 'Move "{words}" to ${code}.')

_YEAR = r"\d{3,4}\??(?: or \d{1,4})?"
_LIFE = rf"(?:{_YEAR}-(?:{_YEAR}|\d\d)?|-{_YEAR}|[bd]\. {_YEAR})"
_DATES_ALONE = re.compile(rf" ?{_LIFE}[ .,،]*")
_DATES_AFTER_NAME = re.compile(rf"(?:(?<=[,،]) ?({_LIFE})|,? ?\(({_LIFE}) ?\))(?=[ .,،]*$)")
_AFTER_LAST_COMMA = re.compile(r",[^,]+,( ?)([a-z][a-z. ]+?)\.?[ ,]*$")
_AFTER_FORENAME = re.compile(r",[^,]*[^\s,]( )([^\W\d_]+)\.?[ ,]*$")
# With a capital, any other relator may be a middle name: Sargent, John Singer.
_NEVER_NAMES = ("Author", "Compiler", "Editor", "Illustrator", "Photographer", "Translator")
# A place has capitals on both sides of "and": Trinidad and Tobago.
_TWO_TOPICS = re.compile(r"[A-Z][a-z]+(?:,? [a-z]+)*,? and(?: [a-z]+)+\.? *")
_SERIES = ("440", "830")
_NUMBERING = re.compile(r" ?[,;] ((?P<caption>[^\W\d_]+)\.? ?\d{1,4})\.? *$")
_PERIOD = re.compile(r"(?:\d\d?(?:th|st|nd|rd) century|\d{3,4}-(?:\d{4})?|To \d{3,4})\.? *")
_CLASSES = {"place-name": "z", "form-subdivision": "v", "topic-subdivision": "x"}
_SUBDIVISION = re.compile(r"\x1f([vxyz][^\x1f]*)")
# A number; or after the forenames, a word in small letters or one that ends like a relator.
_MORE_THAN_A_NAME = re.compile(
    r"\x1f[abcq](?:[^\x1f\d]*\d|[^\x1f,]*,[^\x1f]+[, ](?:[a-z]|[ACEIPT][a-z]{3,9}[eo]r\b))"
    r"|\x1f(?:y(?:[-bd]|\d{3})|[dhq] ?[a-z][a-z. ]+,? *(?:\x1f|$))"
)


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.typed:
        return
    words = vocabulary(point.code.tables)
    if point.defined.kind == "surname":
        yield from _in_name(point, words)
    if point.defined.kind in ("surname", "corporate"):
        yield from _relator_in_other_subfield(point, words)
    if point.defined.tag in _SERIES:
        yield from _in_series_title(point, words)
    if point.defined.subdivided and _is_lc_subject(point):
        yield from _in_subdivisions(point, words)


def _problem(
    point: AccessPoint, diagnosis: Message, remedy: Message, span: tuple[int, int], proposed: Field
) -> Problem:
    """A warning where the entry moves under the code in use."""
    severity: Severity = "warning" if point.files_apart(proposed) else "note"
    return Problem(severity, diagnosis, remedy, span, proposed, "unsafe")


def _in_name(point: AccessPoint, words: WordClasses) -> Iterator[Problem]:
    field = point.field
    has_dates, spans = bool(field.first("d")), point.spans()
    if spans and spans[0][0] != "a":
        spans = spans[1:]  # What comes before the name is for addition-before-name.
    for code, value, start in spans:
        if code in "tvxz":
            return
        # A person is not subdivided by period, but a family may be.
        is_addition = code in "bcq" or (code == "y" and point.kind != "family")
        if is_addition and _DATES_ALONE.fullmatch(value):
            if not has_dates and could_be_a_life(value):
                span, proposed = (
                    (start - 2, start + len(value)),
                    field.spliced(start - 1, start, "d"),
                )
                yield _misplaced_dates(point, value.strip(" .,،"), code, span, proposed)
        elif code in "acq" and (found := _DATES_AFTER_NAME.search(value)) and not has_dates:
            span, dates = (start + found.start(), start + found.end()), found[1] or found[2]
            proposed = field.spliced(*span, f"{',' if found[2] else ''}{DELIMITER}d{dates}")
            if could_be_a_life(dates):
                yield _misplaced_dates(point, dates, code, span, proposed)
        elif code == "a":
            yield from _relator(point, value, start, words)


def _misplaced_dates(
    point: AccessPoint, dates: str, code: str, span: tuple[int, int], proposed: Field
) -> Problem:
    diagnosis = _DATES_MISPLACED(dates=dates, code=code)
    return _problem(point, diagnosis, _MOVE(words=dates, code="d"), span, proposed)


def _relator(point: AccessPoint, name: str, start: int, words: WordClasses) -> Iterator[Problem]:
    found, comma = _AFTER_LAST_COMMA.search(name), ""
    if not found:
        found, comma = _AFTER_FORENAME.search(name), ","
    if not found or not words.has(found[2], "relator"):
        return
    if found[2].islower() or found[2] in _NEVER_NAMES:
        span = start + found.start(2), start + found.end(2)
        proposed = point.field.spliced(start + found.start(1), span[0], f"{comma}{DELIMITER}e")
        diagnosis, remedy = (
            _RELATOR_MISPLACED(relator=found[2], code="a"),
            _MOVE(words=found[2], code="e"),
        )
        yield _problem(point, diagnosis, remedy, span, proposed)


def _relator_in_other_subfield(point: AccessPoint, words: WordClasses) -> Iterator[Problem]:
    """Not in $c, where older rules tell namesakes apart by their trade: Reed, John, printer."""
    for code, value, start in point.spans():
        if code == "t":
            return
        term = value.strip(" .,")
        if code in "dhq" and term.islower() and words.has(term, "relator"):
            diagnosis = _RELATOR_MISPLACED(relator=term, code=code)
            span, proposed = (
                (start - 2, start + len(value)),
                point.field.spliced(start - 1, start, "e"),
            )
            yield _problem(point, diagnosis, _MOVE(words=term, code="e"), span, proposed)


def _in_series_title(point: AccessPoint, words: WordClasses) -> Iterator[Problem]:
    """Before another subfield, a number may belong to the name of the series."""
    title, start = subfield_a(point.field)
    found = _NUMBERING.search(title)
    if not found or any(code in "npv" for code, _, _ in point.spans()):
        return
    if words.has(found["caption"], "volume-caption"):
        span = start + found.start(1), start + found.end(1)
        proposed = point.field.spliced(start + found.start(), span[0], f" ;{DELIMITER}v")
        diagnosis = _NUMBER_IN_SERIES_TITLE(numbering=found[1])
        yield _problem(point, diagnosis, _MOVE(words=found[1], code="v"), span, proposed)


def _is_lc_subject(point: AccessPoint) -> bool:
    """Other vocabularies give the codes of subdivisions meanings of their own."""
    field = point.field
    return point.record.is_authority or field.indicators[1:] == "0" or field.first("2") == "fast"


def _in_subdivisions(point: AccessPoint, words: WordClasses) -> Iterator[Problem]:
    """Subdivisions that are miscoded alike are one question to review, so one finding."""
    miscoded: dict[tuple[str, str], list[tuple[str, int]]] = {}
    for code, value, start in point.spans():
        if right := _other_code(code + value, words):
            miscoded.setdefault((code, right), []).append((value, start))
    for (code, right), subdivisions in miscoded.items():
        terms = [composed(value.strip(" .")) for value, _ in subdivisions]
        diagnosis = _SUBDIVISION_MISPLACED[right](term=terms[0], code=code)
        remedy = _MOVE(words='" and "'.join(terms), code=right)
        proposed = point.field
        for _, at in subdivisions:
            proposed = proposed.spliced(at - 1, at, right)
        value, start = subdivisions[0]
        yield _problem(point, diagnosis, remedy, (start - 2, start + len(value)), proposed)


@lru_cache(maxsize=1 << 14)
def _other_code(subfield: str, words: WordClasses) -> str:
    """The code that a subdivision, given with its own, should have instead; or nothing."""
    code, value = subfield[0], composed(subfield[1:])
    classes = words.classes(value)
    by_class = next((each for group, each in _CLASSES.items() if group in classes), code)
    right = "y" if _PERIOD.fullmatch(value) else by_class
    if right == "z" and _TWO_TOPICS.fullmatch(value):
        right = "x"
    # Whether a term is a form or a topic depends on the book.
    is_right = code not in _SUBDIVISION_MISPLACED or right == code or {right, code} == {"v", "x"}
    return "" if is_right else right


def _cue_from(tables: Tables) -> Cue:
    words = repeat(vocabulary(tables))
    return lambda data: (
        _MORE_THAN_A_NAME.search(data) or any(map(_other_code, _SUBDIVISION.findall(data), words))
    )


def _applies(defined: Definition) -> bool:
    return defined.kind in ("surname", "corporate") or defined.subdivided or defined.tag in _SERIES


RULE = Rule(
    "wrong-subfield",
    check,
    applies=_applies,
    cue_from=_cue_from,
    explains=("split-heading", "unreadable-date"),
)
