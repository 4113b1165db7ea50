"""Recognizing a call number that was typed as a heading. Shelf order is not filing order."""

import re

from filelint._record import Row
from filelint._text.message import Message, Template

_CALL_NUMBER = Template(
    "call-number",
    '"{text}" looks like {scheme} call number. filelint does not put call numbers in shelf '
    "order: its rules are for names, titles and subjects. If this is a heading, give its kind.",
)

_LONGEST = 60  # characters
_LOCATION = r"(?:(?i:ref|juv|oversize|folio|dvd|ya|[jqrf])\.? )?"
_LC_CLASS = r"[A-HJ-NP-WZ][A-Z]{0,2} ?[1-9]\d{0,3}(?:\.\d{1,4})?"
# Without the period before its Cutter number, it needs more to tell it from R2 D2 or F16 C130.
_LC_CUTTER = (
    r"(?: \d{4})?(?: ?\. ?[A-Z]\d{1,5}| ?[A-Z]\d{2,5}(?= \d{4})| ?[A-Z]\d(?= \d{4})(?<=\d\d.{3}))"
    r"[a-z]{0,2}(?: [A-Z][a-z]{0,2}(?= \d{4}))?"
)
_ADDITIONS = (
    r"(?:[ ,]*\.?[A-Z]\d{1,5}[a-z]{0,2}|,? \d[-\d/]*[a-z]{0,2}"
    r"|,? (?i:v|vol|no|pt|c|cop|copy|ser|suppl|bd|t|q|folio)\.? ?[-\d/]*){0,6}\.?"
)
_DEWEY_CUTTER = r"[A-Z][a-z]?\d{2,4}[A-Za-z]{0,3}"
_SCHEMES = {
    "a SuDoc": r"[A-Z]{1,4} ?\d{1,3}\.[A-Z\d][^:]{0,14}:(?!.*[a-z]{5})[A-Z\d].*",
    "an LC or NLM": (
        rf"{_LC_CLASS}{_LC_CUTTER}{_ADDITIONS}"
        rf"|[A-HJ-NP-WZ][A-Z] ?\d{{2,4}}(?:\.\d{{1,4}})? [A-Z]\d{{1,5}}{_ADDITIONS}"
        r"|[A-HJ-NP-VZ][A-Z]\d{2,4}\.\d{1,4}"
    ),
    "a Dewey": (
        # After a decimal, FM is a radio station. After a whole number, BCE is a date.
        r"\d{3}/?\.(?!000)[\d/']{1,12}"
        rf"(?: (?!FM|MH)(?:{_DEWEY_CUTTER}|[A-Z][A-Za-z]{{1,3}}))?{_ADDITIONS}"
        rf"|\d{{3}} (?:{_DEWEY_CUTTER}|(?!BCE|USA|MPH)[A-Z]{{3}}){_ADDITIONS}"
    ),
    "a UDC": r"\d{2,3}(?:\.\d{1,3})+[-(:=][-\d.():=/\"]+|\d{2,3}\(\d{3}[\d.]*\)[-\d.():=/\"]*",
    "a local": r"(?:J ?)?FIC [A-Z][A-Za-z]{2,}",
}


def scheme_of(text: str) -> str:
    """Return "a Dewey" or the like if the text is a call number, or else an empty string."""
    text = " ".join(text.split())
    if len(text) > _LONGEST:
        return ""
    matching = (
        name for name, form in _SCHEMES.items() if re.fullmatch(f"{_LOCATION}(?:{form})", text)
    )
    return next(matching, "")


def on_call_number(row: Row) -> Message | None:
    """Return a remark if the row is a call number. A row whose kind is given is not."""
    scheme = "" if row.kind else scheme_of(row.heading)
    return _CALL_NUMBER(text=row.heading.strip(), scheme=scheme) if scheme else None
