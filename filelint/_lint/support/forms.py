"""The form of a heading: its name or term alone, and the putting of another in its place."""

import re
from functools import cache
from unicodedata import normalize

from filelint._headings.marc_fields import Definition, heading_text
from filelint._headings.punctuation import is_initials
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint
from filelint._record import Field
from filelint._tables import Tables

# The subfields that go with $a. A title, a subdivision, a relator or a meeting's date ends them.
WITH_A = {
    "surname": "bcdgjq",
    "corporate": "bg",
    "meeting": "eq",
    "uniform-title": "dgnp",
    "title": "np",
    "place": "bcdfg",
    "topic": "bg",
}
_LEADS_ON = " ,;:/=،؛\u200e\u200f"
# MARC-8 has a tie or a double tilde in two halves. Some conversions keep them, and some join them.
_WHOLE_TIES = {0xFE20: "\u0361", 0xFE21: None, 0xFE22: "\u0360", 0xFE23: None}


def one_form(text: str) -> str:
    """The same text whether its accents are composed or not, and however its ties are spelled."""
    return text if text.isascii() else normalize("NFC", text.translate(_WHOLE_TIES))


@cache
def form_pattern(kind: str) -> re.Pattern[str]:
    """Finds the form in the data of a field of this kind."""
    return re.compile(rf"\x1fa[^\x1f]*(?:\x1f[{WITH_A[kind]}][^\x1f]*)*")


@cache
def full_words(tables: Tables) -> dict[str, str]:
    """Abbreviations, in lower case and with a period, and what they stand for in any language."""
    rows = tables.rows("abbreviations")
    return {row[0].lower().rstrip(".") + ".": row[1].lower() for row in rows if not row[3]}


def bare(text: str, defined: Definition, tables: Tables) -> str:
    """The text less the marks that only close it or lead to the next element."""
    text = text.rstrip(_LEADS_ON)
    last = re.split(r"[ (]|\x1f.", text[-40:])[-1]
    words = vocabulary(tables)
    if is_initials(last) or words.has(last, "leading-abbreviation") or text.endswith(".."):
        return text
    # At the end of a personal name, Ida. is not Idaho.
    is_short = last.lower() in full_words(tables) or words.has(last, "place-abbreviation")
    is_name = defined.kind == "surname" and last[:-1].lower() not in ("jr", "sr")
    return text if is_short and not is_name else text.removesuffix(".")


def form_text(data: str, defined: Definition, tables: Tables) -> str:
    """These subfields as a cataloger would quote them."""
    return bare(heading_text(Field(defined.tag, "", data), defined), defined, tables)


def with_form(point: AccessPoint, span: tuple[int, int], form: str) -> Field:
    """Return the field with `form` in place of some subfields, closed as its place requires."""
    data = point.field.data
    old, following = data[span[0] : span[1]].rstrip(), data[span[1] + 1 : span[1] + 2]
    is_closed = form != bare(form, point.defined, point.code.tables)
    hidden = ""
    if old.endswith("-") and following == "e":
        hidden = ","
    elif old.endswith("-") and following in ("", *"t0124") and is_closed and not point.typed:
        hidden = "."  # Open dates had no need of a period.
    elif old.endswith(".") and following in ("", "t") and not point.typed:
        hidden = "."  # An abbreviation's period also served to close the field.
    return point.field.spliced(*span, closed_like(old, form, following, point, hidden))


def closed_like(old: str, new: str, following: str, point: AccessPoint, hidden: str) -> str:
    """Return `new` with the marks that closed `old`, as far as its own ending allows them.

    `following` is the code of the next subfield. `hidden` is the mark to use if `old` had none.
    """
    defined, tables = point.defined, point.code.tables
    new = bare(new, defined, tables)
    closing = old[len(bare(old, defined, tables)) :] or hidden
    if new.endswith("-"):
        return new + closing.lstrip(".,")
    # A parenthesis can end a field, but a unit or a title after it still needs its period.
    is_inside = following != "" and following in defined.codes and following not in "vxyz"
    if new.endswith((".", "?", "!")) or (new.endswith(")") and not is_inside):
        return new + closing.lstrip(".")
    return new + closing
