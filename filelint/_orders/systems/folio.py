"""FOLIO's inventory search: its title sort, and its contributor and subject browse."""

import re
import unicodedata

from filelint._orders.systems import steps
from filelint._orders.systems.index import Indexed, Subfields, SystemIndex, SystemStep, joined
from filelint._orders.systems.steps import count_of, on_text, replacing, taking
from filelint._orders.systems.system import System

_LONGEST = 255
_NAME_SUBFIELDS = "abcdfgklnptu"
_SUBDIVISIONS = ("v", "x", "y", "z")
_SPELLED = {"æ": "ae", "œ": "oe", "þ": "th", "ð": "d", "ı": "i", "ŋ": "n", "ə": "a", "⁄": "/"}
_STRAIGHTENED = dict.fromkeys("‘’‚‛‹›′", "'") | dict.fromkeys("“”„«»", '"')
_FINAL_MARK = re.compile(r"(?:,|(?<!\b[^\W\d])\.)$")


def _fold(character: str) -> str:
    category = unicodedata.category(character)
    if category in ("Mn", "Cf") or "\u02b9" <= character <= "\u02ff" or character in "^`·":
        return ""
    if category == "Pd":
        return "-"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    return _SPELLED.get(character) or _STRAIGHTENED.get(character) or steps.unstroked(character)


_folded = replacing(_fold)


def _title_subfields(subfields: Subfields, _: Indexed) -> Subfields:
    proper = [subfield for subfield in subfields if subfield[0] in ("a", "n", "p", "b")]
    return proper or [subfield for subfield in subfields if subfield[0].isalpha()]


def _without_article(subfields: Subfields, indexed: Indexed) -> Subfields:
    text, count = joined(subfields), count_of(indexed.field)
    return [("", text.replace(text[:count], "") if 0 < count < len(text) else text)]


def _subdivided(subfields: Subfields, _: Indexed) -> Subfields:
    text = ""
    for code, value in subfields:
        joint = "--" if code in _SUBDIVISIONS else " "
        text += joint + value.strip() if text else value.strip()
    return [("", text)]


_FOLDING = on_text(
    "letters",
    "Capitals, accents, ayn and outer spaces are ignored. Æ, Œ, Þ and ß are spelled "
    "out, and curly quotes become straight.",
    lambda text: _folded(unicodedata.normalize("NFKD", text.strip(" \t\r\n")).casefold()),
)
_LENGTH = on_text(
    "length", f"Only the first {_LONGEST} characters are used.", lambda text: text[:_LONGEST]
)
_TITLE_STEPS = (
    SystemStep(
        "subfields",
        "Only $a, $n, $p and $b are used, with punctuation (if there are none, all subfields).",
        _title_subfields,
    ),
    SystemStep(
        "count",
        "The nonfiling characters are removed wherever they occur in the title, unless they"
        " are all of it.",
        _without_article,
    ),
    _FOLDING,
)
_AUTHOR_STEPS = (
    taking(
        "The name is used with its dates, qualifiers and title, but not its relator.",
        lambda tag: _NAME_SUBFIELDS + ("jq" if tag.endswith("00") else ""),
    ),
    on_text(
        "punctuation",
        "A final comma or period is dropped, except the period of an initial.",
        lambda text: _FINAL_MARK.sub("", text.rstrip()),
    ),
    _LENGTH,
    _FOLDING,
)
_SUBJECT_STEPS = (
    taking(
        "The heading is used with its subdivisions. The nonfiling indicator of a 630 is ignored.",
        "abcdfghklmnopqrstuvxyz",
    ),
    SystemStep(
        "subdivisions", "Each subdivision gets two hyphens, which affect the order.", _subdivided
    ),
    on_text("punctuation", "A final period is dropped.", lambda text: text.removesuffix(".")),
    _LENGTH,
    _FOLDING,
)

SYSTEM = System(
    "Based on a test of FOLIO's default mapping functions and search filters.",
    SystemIndex("FOLIO", "title", False, ("245",), _TITLE_STEPS, steps.BY_BYTES),
    SystemIndex(
        "FOLIO",
        "author",
        True,
        steps.MAIN_ENTRIES + steps.ADDED_ENTRIES,
        _AUTHOR_STEPS,
        steps.BY_BYTES,
        tie=steps.as_displayed,
    ),
    SystemIndex(
        "FOLIO",
        "subject",
        True,
        ("600", "610", "611", "630", "650", "651"),
        _SUBJECT_STEPS,
        steps.BY_BYTES,
        tie=steps.as_displayed,
    ),
)
