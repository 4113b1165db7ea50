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
        text += ("--" if code in _SUBDIVISIONS else " ") * bool(text) + value.strip()
    return [("", text)]


_FOLDING = on_text(
    "letters",
    "Capitals become small letters. Accents and ayn are dropped, Æ, Œ, Þ and ß are spelled out, "
    "quotes are straightened, and spaces at either end go. Punctuation stays.",
    lambda text: _folded(unicodedata.normalize("NFKD", text.strip(" \t\r\n")).casefold()),
)
_LENGTH = on_text("length", f"Only {_LONGEST} characters count.", lambda text: text[:_LONGEST])
_TITLE_STEPS = (
    SystemStep(
        "subfields",
        "Only $a, $n, $p and $b count, with their punctuation; failing those, the whole title.",
        _title_subfields,
    ),
    SystemStep(
        "count",
        "The characters that the nonfiling count covers are removed, wherever in the title they "
        "occur. A count as long as the title is ignored.",
        _without_article,
    ),
    _FOLDING,
)
_AUTHOR_STEPS = (
    taking(
        "The name counts with its dates, qualifiers and any title, but not its relator.",
        lambda tag: _NAME_SUBFIELDS + "jq" * tag.endswith("00"),
    ),
    on_text(
        "punctuation",
        "One final period or comma goes, unless the period follows an initial.",
        lambda text: _FINAL_MARK.sub("", text.rstrip()),
    ),
    _LENGTH,
    _FOLDING,
)
_SUBJECT_STEPS = (
    taking(
        "The heading counts with its subdivisions. The nonfiling count of a 630 is not used.",
        "abcdfghklmnopqrstuvxyz",
    ),
    SystemStep("subdivisions", "Two hyphens go before each subdivision, and file.", _subdivided),
    on_text("punctuation", "One final period goes.", lambda text: text.removesuffix(".")),
    _LENGTH,
    _FOLDING,
)

SYSTEM = System(
    "This is FOLIO as it comes, from running its mapping functions and its search filters.",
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
