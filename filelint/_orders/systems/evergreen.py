"""Evergreen: its title sort, and its author and subject browse."""

import unicodedata

from filelint._orders.reasons.wording import worded
from filelint._orders.systems import steps
from filelint._orders.systems.index import Indexed, Subfields, SystemIndex, SystemStep
from filelint._orders.systems.steps import closed_up, on_text, replacing, taking
from filelint._orders.systems.system import System
from filelint._record import Field
from filelint._text.message import Message

_LETTERS = {"Æ": "AE", "Þ": "TH", "Œ": "OE", "Đ": "D", "Ð": "D", "Ø": "O", "Ł": "L"}
_DELETED = "'‘’[]"
_KEPT = "+&@#♭♯"
# A name's subfields, group by group.
_NAME_PARTS = {"00": ("aq", "bc", "d"), "10": ("a", "b", "cdn"), "11": ("acdeq",)}
_SUBJECT_SUBFIELDS = "abcdvxyz"


def _letter(character: str) -> str:
    is_mark = unicodedata.category(character) in ("Lm", "Mn", "Mc", "Me", "Cc", "Cf", "Co", "Cs")
    return "" if is_mark else _LETTERS.get(character, character)


def _sign(character: str) -> str:
    category = unicodedata.category(character)
    if character in _DELETED:
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    return character if character in _KEPT or category == "Sc" or category[0] in "LN" else " "


_without_controls = replacing(lambda c: "" if unicodedata.category(c) == "Cc" else c)
_letters, _signs = replacing(_letter), replacing(_sign)


def _as_saved(subfields: Subfields, _: Indexed) -> Subfields:
    return [(c, unicodedata.normalize("NFC", _without_controls(value))) for c, value in subfields]


def _plain_letters(text: str) -> str:
    return _letters(unicodedata.normalize("NFKD", text.upper())).lower()


def _with_first_comma(text: str) -> str:
    before, _, after = map(_signs, text.partition(","))
    return closed_up(f"{before},{after}" if after.strip() else before)


def _heading_subfields(subfields: Subfields, indexed: Indexed) -> Subfields:
    groups = _NAME_PARTS.get(indexed.field.tag[1:])
    if groups is None:
        return [(code, value) for code, value in subfields if code in set(_SUBJECT_SUBFIELDS)]
    codes = [code for code, _ in subfields]
    name = subfields[: codes.index("t")] if "t" in codes else subfields
    parts = [(code, value) for group in groups for code, value in name if code in set(group)]
    is_subject = indexed.field.tag.startswith("6")
    return parts + [(code, value) for code, value in subfields if code == "p" and is_subject]


def _omits_subject(field: Field) -> Message | None:
    why = worded("evergreen-630", "Evergreen makes no subject entry for a uniform title (630).")
    return why if field.tag == "630" else None


_SAVING = SystemStep(
    "saving",
    "On saving, non-sort marks are deleted and each accent is joined to its letter.",
    _as_saved,
)
_PLAIN_LETTERS = on_text(
    "letters",
    "Capitals, accents, ayn and alif are ignored. Æ, Œ, Þ and ß are spelled out.",
    _plain_letters,
)
_PUNCTUATION = (
    "Apostrophes and square brackets are deleted. Other punctuation becomes a space, except "
    "+ & @ # ♭ ♯ and currency symbols."
)
_TITLE_STEPS = (
    _SAVING,
    taking("Only $a is used: no subtitle, and no number or name of a part.", "a"),
    SystemStep("count", "The nonfiling characters are skipped.", steps.cut_from_a),
    _PLAIN_LETTERS,
    on_text("punctuation", f"{_PUNCTUATION} The first comma stays.", _with_first_comma),
)
_BROWSE_STEPS = (
    _SAVING,
    SystemStep(
        "subfields",
        "A name loses its relator, title, subdivisions and meeting number, and its dates "
        "come last. A topic or place keeps its subdivisions.",
        _heading_subfields,
    ),
    _PLAIN_LETTERS,
    on_text("punctuation", _PUNCTUATION, lambda text: closed_up(_signs(text))),
)

SYSTEM = System(
    "Based on a test of Evergreen's default configuration.",
    SystemIndex("Evergreen", "title", False, ("245",), _TITLE_STEPS, steps.BY_BYTES),
    SystemIndex(
        "Evergreen",
        "author",
        True,
        steps.MAIN_ENTRIES + steps.ADDED_ENTRIES,
        _BROWSE_STEPS,
        steps.BY_BYTES,
        tie=steps.as_displayed,
    ),
    SystemIndex(
        "Evergreen",
        "subject",
        True,
        ("600", "610", "611", "650", "651"),
        _BROWSE_STEPS,
        steps.BY_BYTES,
        _omits_subject,
        steps.as_displayed,
    ),
)
