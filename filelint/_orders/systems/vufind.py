"""VuFind 10.1 with SolrMarc: its title sort, and its author and subject browse."""

import re
import string
import unicodedata

from filelint._orders.systems import steps
from filelint._orders.systems.index import Collation, SystemIndex, SystemStep
from filelint._orders.systems.steps import closed_up, on_text, replacing, taking
from filelint._orders.systems.system import System
from filelint._record import Field

_ACCENTS = re.compile("[\u0300-\u036f]")
_ASCII_SIGNS = str.maketrans(dict.fromkeys(string.punctuation, " "))
_NAME_SUBFIELDS = {"100": "abcqd", "700": "abcqd", "111": "abc"}

_unstroked = replacing(steps.unstroked)
_signs_as_spaces = replacing(
    lambda c: " " if c in string.punctuation + "\t\n\r" or unicodedata.category(c)[0] in "PZ" else c
)


def _omits_name(field: Field) -> str:
    # Relators decide who is an author. This is the one that was seen to do so without exception.
    relators = [value.strip(" .,") for code, value in field.subfields if code == "e"]
    if field.tag in steps.MAIN_ENTRIES and relators == ["artist"]:
        return 'VuFind does not count a main entry as an author if its only relator is "artist".'
    return ""


def _omits_subject(field: Field) -> str:
    return "VuFind does not browse places (651) as subjects." * (field.tag == "651")


_TITLE_STEPS = (
    taking("Only $a, $b, $k and $p count: not the number of a part, in $n.", "abkp"),
    SystemStep("count", "The nonfiling count is cut from the start of $a.", steps.cut_from_a),
    on_text(
        "accents",
        "Accents and strokes are dropped. Æ, Œ, Þ, ß, ayn, alif and the halves of a tie stay.",
        lambda text: _unstroked(_ACCENTS.sub("", unicodedata.normalize("NFD", text))),
    ),
    on_text(
        "punctuation",
        "Each run of spaces and punctuation becomes one space, even an apostrophe or &. "
        "At either end it is dropped.",
        lambda text: closed_up(_signs_as_spaces(text)),
    ),
    on_text("capitals", "Capitals become small letters.", str.lower),
)
_BROWSE_STEPS = (
    on_text(
        "hyphens",
        "Hyphens are deleted, so that what stands on either side runs together.",
        lambda text: text.replace("-", ""),
    ),
    on_text(
        "punctuation",
        "Other plain punctuation becomes a space, even an apostrophe or &. Curly quotes stay.",
        lambda text: closed_up(text.translate(_ASCII_SIGNS)),
    ),
)
_BROWSE_ORDER = Collation(
    "What is left is compared as in a dictionary, word by word and digit by digit. Accents only "
    "break ties, and capitals do not count.",
    collated=True,
)
_NAMES = taking(
    "A person has $a, $b, $c, $q and $d; a body $a and $b; a meeting has no number or date. "
    "Relators and titles do not count.",
    lambda tag: _NAME_SUBFIELDS.get(tag, "ab"),
)
_SUBJECTS = taking(
    "Every subfield counts, even $0 and $2. The nonfiling count of a 630 is not used.",
    string.ascii_lowercase + string.digits,
)

SYSTEM = System(
    "This is VuFind 10.1 as it comes, from running its indexing code.",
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
