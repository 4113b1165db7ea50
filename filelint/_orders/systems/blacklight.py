"""Blacklight as its generator sets it up, with traject: its title sort and author sort."""

import re

from filelint._orders.systems import steps
from filelint._orders.systems.index import Indexed, Subfields, SystemIndex, SystemStep, joined
from filelint._orders.systems.steps import count_of, on_text
from filelint._orders.systems.system import System

_FINAL_MARK = re.compile(r" *[,/;:] *$")
_FINAL_PERIOD = re.compile(r"(?<=[\w\u0300-\u036f]{3})\. *$")
_OUTER_BRACKETS = re.compile(r"\[?([^\[\]]+)\]?")
_NO_YEAR = 9999


def _title_subfields(subfields: Subfields, _: Indexed) -> Subfields:
    proper = [subfield for subfield in subfields if subfield[0] in ("a", "b")]
    return proper or [subfield for subfield in subfields if subfield[0] == "k"][:1]


def _trimmed(text: str) -> str:
    text = _FINAL_PERIOD.sub("", _FINAL_MARK.sub("", text))
    bracketed = _OUTER_BRACKETS.fullmatch(text)
    return (bracketed[1] if bracketed else text).strip(" \t\r\n")


def _with_title(subfields: Subfields, indexed: Indexed) -> Subfields:
    title = next((field for field in indexed.record.fields if field.tag in ("240", "245")), None)
    if title is None:
        return subfields
    words = joined([(code, _trimmed(value)) for code, value in title.subfields])
    return [("", f"{joined(subfields)}   {words[count_of(title) :]}")]


def _latest_first(indexed: Indexed) -> str:
    fixed = indexed.record.first("008")
    year = fixed.data[7:11] if fixed else ""
    return f"{_NO_YEAR - int(year) if year.isascii() and year.isdigit() else _NO_YEAR:04}"


_TITLE_STEPS = (
    SystemStep("subfields", "Only $a and $b are used (if there are none, $k).", _title_subfields),
    SystemStep(
        "count",
        "The nonfiling characters are skipped. The next word stays in lowercase.",
        lambda subfields, indexed: [("", joined(subfields)[count_of(indexed.field) :])],
    ),
    on_text(
        "punctuation",
        "Final punctuation, outer brackets and outer spaces are dropped.",
        _trimmed,
    ),
)
_AUTHOR_STEPS = (
    SystemStep(
        "subfields",
        "Every subfield of the main entry is used, even a relator, $0 or $6.",
        lambda subfields, _: subfields,
    ),
    SystemStep(
        "title",
        "Three spaces and the whole 240 or 245 are added, without nonfiling characters.",
        _with_title,
    ),
)

SYSTEM = System(
    "Based on a test of Blacklight's default indexing code, which most sites change.",
    SystemIndex(
        "Blacklight", "title", False, ("245",), _TITLE_STEPS, steps.BY_BYTES, tie=_latest_first
    ),
    SystemIndex("Blacklight", "author", False, steps.MAIN_ENTRIES, _AUTHOR_STEPS, steps.BY_BYTES),
)
