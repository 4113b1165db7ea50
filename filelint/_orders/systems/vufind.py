"""VuFind 10.1 with SolrMarc: its title sort, and its author and subject browse."""

import re
import string
import unicodedata

from filelint._orders.reasons.wording import worded
from filelint._orders.systems import steps
from filelint._orders.systems.index import Collation, SystemIndex, SystemStep
from filelint._orders.systems.steps import closed_up, on_text, replacing, taking
from filelint._orders.systems.system import System
from filelint._record import Field
from filelint._text.message import Message

_ACCENTS = re.compile("[\u0300-\u036f]")
_ASCII_SIGNS = str.maketrans(dict.fromkeys(string.punctuation, " "))
_NAME_SUBFIELDS = {"100": "abcqd", "700": "abcqd", "111": "abc"}

_unstroked = replacing(steps.unstroked)
_signs_as_spaces = replacing(
    lambda c: " " if c in string.punctuation + "\t\n\r" or unicodedata.category(c)[0] in "PZ" else c
)


def _omits_name(field: Field) -> Message | None:
    # Relators decide who is an author. This is the one that was seen to do so without exception.
    relators = [value.strip(" .,") for code, value in field.subfields if code == "e"]
    if field.tag in steps.MAIN_ENTRIES and relators == ["artist"]:
        return worded(
            "vufind-artist",
            'VuFind does not list a main entry as an author if its only relator is "artist".',
        )
    return None


def _omits_subject(field: Field) -> Message | None:
    why = worded("vufind-651", "VuFind does not browse places (651) as subjects.")
    return why if field.tag == "651" else None


_TITLE_STEPS = (
    taking("Only $a, $b, $k and $p are used, so the number of a part is ignored.", "abkp"),
    SystemStep("count", "The nonfiling characters are skipped.", steps.cut_from_a),
    on_text(
        "accents",
        "Accents are ignored, but Æ, Œ, Þ, ß, ayn, alif and ligature marks stay.",
        lambda text: _unstroked(_ACCENTS.sub("", unicodedata.normalize("NFD", text))),
    ),
    on_text(
        "punctuation",
        "Punctuation counts as a space, even an apostrophe or &.",
        lambda text: closed_up(_signs_as_spaces(text)),
    ),
    on_text("capitals", "Capitals become lowercase.", str.lower),
)
_BROWSE_STEPS = (
    on_text(
        "hyphens",
        "Hyphens are deleted, which joins the words on each side.",
        lambda text: text.replace("-", ""),
    ),
    on_text(
        "punctuation",
        "Other punctuation counts as a space, even an apostrophe or &. Curly quotes stay.",
        lambda text: closed_up(text.translate(_ASCII_SIGNS)),
    ),
)
_BROWSE_ORDER = Collation(
    "The text is compared word by word, and numbers digit by digit. Accents only break "
    "ties, and capitals are ignored.",
    collated=True,
)
_NAMES = taking(
    "Only the name is used: no relator, no title, and no number or date of a meeting.",
    lambda tag: _NAME_SUBFIELDS.get(tag, "ab"),
)
_SUBJECTS = taking(
    "Every subfield is used, even $0 and $2. The nonfiling indicator of a 630 is ignored.",
    string.ascii_lowercase + string.digits,
)

SYSTEM = System(
    "Based on a test of VuFind 10.1's default indexing code.",
    SystemIndex("VuFind", "title", False, ("245",), _TITLE_STEPS, steps.BY_BYTES),
    SystemIndex(
        "VuFind",
        "author",
        True,
        steps.MAIN_ENTRIES + steps.ADDED_ENTRIES,
        (_NAMES, *_BROWSE_STEPS),
        _BROWSE_ORDER,
        _omits_name,
        steps.as_displayed,
    ),
    SystemIndex(
        "VuFind",
        "subject",
        True,
        ("600", "610", "611", "630", "650", "653", "656"),
        (_SUBJECTS, *_BROWSE_STEPS),
        _BROWSE_ORDER,
        _omits_subject,
        steps.as_displayed,
    ),
)
