"""What is said of one field that has a form at fault, and what is proposed for it."""

import re
from typing import NamedTuple

from filelint._headings.marc_fields import definition
from filelint._lint.rule import AccessPoint, Form, Problem, Severity
from filelint._lint.spelling.words import spelled_as, with_word, written
from filelint._lint.splits import messages
from filelint._lint.splits.coding import coded_as, indicator_for
from filelint._lint.splits.judging import Split
from filelint._lint.splits.life import Life, dates_of, life_of
from filelint._lint.splits.typos import doubt_about
from filelint._lint.support.authorities import vocabulary_of_heading
from filelint._lint.support.forms import bare, form_pattern, with_form
from filelint._record import DELIMITER, Field, Record
from filelint._text.message import Message
from filelint._text.sentences import in_sequence

Span = tuple[int, int]

_YOUNGEST_AUTHOR = 10  # years of age
_POSTHUMOUS = 10  # years after which only a well-known author is still published
_WELL_KNOWN = 3  # entries
_YEARS = re.compile(r"\d{3,4}-\d{0,4}")
_WITHOUT_DATES = ("undated", "unqualified")
# In 008/06: dates of which the second is the end of a span.
_SPANS = tuple("cdikmqu")


class Rivalry(NamedTuple):
    """A split, with no more than its wording needs. It is handed to the workers."""

    severity: Severity
    kind: str
    is_proposed: bool
    own: Form
    rival: Form
    field: Field  # the rival's tag, indicators and subfields
    vocabularies: frozenset[str]  # that have the rival
    codings: tuple[str, str]
    typo: tuple[str, str] | None  # the word that seems mistyped, and the rival's
    reason: Message | None  # why the rival is the better form, or that nothing shows it to be


def rivalry_of(split: Split) -> Rivalry:
    worse, better = split.worse, split.better
    doubt = doubt_about(worse, better) if split.kind == "typo" else None
    return Rivalry(
        split.severity,
        split.kind,
        split.is_proposed,
        Form(worse.text, worse.count),
        Form(better.text, better.count),
        Field(better.chief.tag, better.detail.indicators, better.detail.data),
        frozenset(better.vocabularies),
        (coded_as(worse.chief), coded_as(better.chief)),
        (doubt.word, doubt.meant) if doubt else None,
        _reason(split),
    )


def _reason(split: Split) -> Message | None:
    worse, better, ground, word, odd_word = split.choice
    if ground == "authority" and split.kind != "coding":
        return messages.IS_AUTHORIZED(rival=better.text)
    if ground == "tie" and split.kind not in ("unlike", "namesakes"):
        return messages.EACH_USED_ONCE() if worse.count == 1 else messages.USED_EQUALLY()
    template = messages.BY_GROUND.get(ground)
    if not (template and word) or split.kind == "unlike":
        return None
    return template(word=spelled_as(word, better.data), odd_word=spelled_as(odd_word, worse.data))


def problem_of(rivalry: Rivalry, data: str, point: AccessPoint) -> Problem | None:
    """Return the problem of a field that has `data`, unless its own record clears it."""
    found = re.search(re.escape(data) + r"(?=\x1f|\Z)", point.field.data)
    assert found, "it was found when the heading was collected"
    if rivalry.kind == "coding":
        return _coding_problem(rivalry, found.span(), point)
    title = written(f"{DELIMITER}a{point.record.title}")
    if rivalry.typo and point.defined.subdivided and rivalry.typo[0] in title:
        return None  # The title bears the word out.
    if point.defined.kind == "surname" and data[1] == "a":
        if not (as_dated := _by_date_of_record(rivalry, point)):
            return None
        rivalry = as_dated
    own, rival, said = rivalry.own, rivalry.rival, messages.OF_KIND[rivalry.kind]
    diagnosis = said.diagnosis(
        own=own.text, own_count=own.entries, rival=rival.text, rival_count=rival.entries
    )
    return Problem(
        rivalry.severity,
        diagnosis,
        in_sequence(said.remedy(), rivalry.reason),
        (found.start() + 2, found.end()),
        _proposed(rivalry, found.span(), point) if rivalry.is_proposed else None,
        about=own.text,
        forms=() if rivalry.kind == "unlike" else (own, rival),  # That rival is another person.
    )


def _by_date_of_record(rivalry: Rivalry, point: AccessPoint) -> Rivalry | None:
    """Nobody writes a book, or is written about, before being born."""
    life, year = life_of(dates_of(rivalry.field.data)), _latest_year(point.record)
    is_subject = point.defined.subdivided
    if year and life.born and year < life.born + (0 if is_subject else _YOUNGEST_AUTHOR):
        return None if rivalry.kind in _WITHOUT_DATES else rivalry._replace(is_proposed=False)
    if rivalry.kind == "undated" and _is_in_record(rivalry.field.data, point):
        is_proposed = rivalry.is_proposed or rivalry.rival.entries >= rivalry.own.entries
        return rivalry._replace(severity="warning", kind="together", is_proposed=is_proposed)
    if rivalry.kind == "undated" and not is_subject and _is_long_dead(life, year):
        is_well_known = rivalry.rival.entries >= _WELL_KNOWN
        return rivalry._replace(is_proposed=rivalry.is_proposed and is_well_known)
    return rivalry


def _is_long_dead(life: Life, year: int) -> bool:
    return year > life.latest_death + _POSTHUMOUS


def _latest_year(record: Record) -> int:
    """Return the latest year in which the item may have been made, or 0 if that is unknown."""
    fixed = None if record.is_authority else record.first("008")
    dates = fixed.data[6:15] if fixed else ""
    year = dates[5:9] if dates[:1] in _SPANS else dates[1:5]
    return int(year) if re.fullmatch("[12][0-9]{3}", year) and dates[0] != "b" else 0


def _is_in_record(data: str, point: AccessPoint) -> bool:
    forms = (form_pattern("surname").search(field.data) for field in point.record.fields)
    return any(form and written(form[0]) == written(data) for form in forms)


def _proposed(rivalry: Rivalry, span: Span, point: AccessPoint) -> Field | None:
    own, rival = point.field.data[slice(*span)], rivalry.field
    if (";" in own.rstrip(" ;")) != (";" in rival.data.rstrip(" ;")):
        return None  # One field may hold two names, and neither may be lost.
    rest = point.field.spliced(*span, "").data
    if any(year in rest for year in _YEARS.findall(rival.data) if year not in own):
        return None  # The field has its dates already, but in another subfield.
    if rivalry.typo and vocabulary_of_heading(point) not in rivalry.vocabularies:
        corrected = with_word(own, rivalry.typo[0], spelled_as(rivalry.typo[1], rival.data))
        return point.field.spliced(*span, corrected) if corrected != own else None
    form = own[:2] + rival.data[2:]
    if point.defined.kind == "surname":
        form = _with_comma_before_dates(form, point)
    proposed = with_form(point, span, form)
    return _with_indicators(proposed, rival, point) if own[1] == rival.data[1] == "a" else proposed


def _with_comma_before_dates(form: str, point: AccessPoint) -> str:
    """Dates that were added to a name are often left after its closing period."""
    name, mark, dates = form.partition(f".{DELIMITER}d")
    if mark and bare(f"{name}.", point.defined, point.code.tables) == name:
        return f"{name},{DELIMITER}d{dates}"
    return form


def _with_indicators(proposed: Field, rival: Field, point: AccessPoint) -> Field:
    """A nonfiling indicator belongs to its form, and so does that of a forename or a surname."""
    defined, indicators = definition(rival.tag), list(proposed.indicators.ljust(2))
    if not defined or point.typed:
        return proposed
    at = point.defined.count_indicator
    if at is not None and defined.count_indicator is not None:
        count = rival.indicators[defined.count_indicator :][:1].strip() or "0"
        if count != (indicators[at].strip() or "0"):
            indicators[at] = count
    elif defined.kind == "surname" and _is_inverted(proposed) != _is_inverted(point.field):
        indicators[0] = "1" if _is_inverted(proposed) else rival.indicators[:1] or indicators[0]
    return proposed._replace(indicators="".join(indicators))


def _is_inverted(field: Field) -> bool:
    return bool(re.search("[,،]", field.first("a").rstrip(" ,،.")))


def _is_place_as_subject(point: AccessPoint) -> bool:
    """A jurisdiction with no unit and no title belongs in 651, and not in 610."""
    return point.defined.tag == "610" and not any(map(point.field.first, "bkt"))


def _coding_problem(rivalry: Rivalry, span: Span, point: AccessPoint) -> Problem:
    own, rival, (coding, usual) = rivalry.own, rivalry.rival, rivalry.codings
    field, ending, code = point.field, rivalry.field.tag[1:], rivalry.field.data[1]
    spot: Span | None = None
    if code != "a":
        said, spot, right = messages.TWO_SUBFIELDS, span, f"${code}"
        proposed: Field | None = field.spliced(span[0] + 1, span[0] + 2, code)
    elif usual == "a jurisdiction" and _is_place_as_subject(point):
        said, proposed, right, usual = messages.TWO_TAGS, None, "651", "a place"
    elif ending == point.defined.tag[1:]:
        said, right = messages.TWO_INDICATORS, indicator_for(usual)
        proposed = field._replace(indicators=right + field.indicators[1:])
    else:
        said, proposed = messages.TWO_TAGS, None
        right = rivalry.field.tag if ending >= "50" else point.defined.tag[0] + ending
    diagnosis = said.diagnosis(
        own=own.text, coding=coding, own_count=own.entries, usual=usual, rival_count=rival.entries
    )
    remedy = said.remedy(usual=usual, right=right)
    if rivalry.reason or (said is messages.TWO_TAGS and not rivalry.is_proposed):
        remedy = in_sequence(messages.CODE_ONE_WAY(), rivalry.reason)
    # Decisions files store the texts of these forms, so they must not be reworded.
    forms = (
        own._replace(text=f"{own.text} ({coding})"),
        rival._replace(text=f"{own.text} ({rivalry.codings[1]})"),
    )
    proposed = proposed if rivalry.is_proposed else None
    return Problem(rivalry.severity, diagnosis, remedy, spot, proposed, about=own.text, forms=forms)
