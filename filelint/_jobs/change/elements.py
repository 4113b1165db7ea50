"""A heading as a row of parts, in a field or as typed, and what makes two of them the same."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import category

from filelint._headings.marc_fields import Definition
from filelint._lint.spelling import words
from filelint._lint.support.forms import WITH_A, one_form
from filelint._record import DELIMITER, Field

# In place of a subfield code, where a heading was typed without codes.
SOME_NAME, SOME_SUBDIVISION = "", "-"
SUBDIVISIONS = "vxyz"
# A third hyphen belongs to an open date: 2001---Campaigns. A dash in a qualifier is part of it.
DASH = re.compile(r"(?:--(?!-)|—| – )(?![^()]{0,200}\))")

# C++ is not C, and someone who died in 1920 (-1920) is not someone who was born then.
_SIGNS = re.compile(r"[+#♭♯]|(?<![\w?)\]])[-–](?=\d)")
_OPEN_DATE = re.compile(r"(?<=\d)[-–](?! ?\d|\w)")
_APOSTROPHE_LETTERS = "ʹʺʻʼʽʾʿ"

# For the name or term, and for each subdivision: its words, less case, accents and punctuation.
Key = tuple[tuple[str, ...], ...]


class Part(NamedTuple):
    """One subfield of a heading."""

    code: str
    value: str
    place: int = 0  # among all the subfields of its field

    @property
    def is_subdivision(self) -> bool:
        return self.code in (*SUBDIVISIONS, SOME_SUBDIVISION)


def parts_of(field: Field, defined: Definition) -> list[Part]:
    """Return the subfields that name the heading: no relator, link or series numbering."""
    codes = defined.codes if defined.subdivided else defined.codes.replace("v", "")
    return [
        Part(code, value, place)
        for place, (code, value) in enumerate(field.subfields)
        if code and code in codes
    ]


@lru_cache(maxsize=1 << 15)
def words_in(text: str) -> tuple[str, ...]:
    return words.written(f"{DELIMITER}a{text}")


def key_of(parts: Sequence[Part]) -> Key:
    """The key does not depend on how a name is divided into subfields."""
    key: list[tuple[str, ...]] = []
    for part in parts:
        first, *others = map(words_in, DASH.split(part.value))
        if key and not part.is_subdivision:
            key[-1] += first
        else:
            key.append(first)
        key += others
    return tuple(key)


def signs_in(parts: Sequence[Part]) -> list[str]:
    """Return the marks that tell two headings apart, though a key leaves them out."""
    return [sign.replace("–", "-") for sign in _SIGNS.findall(_joined(parts))]


def spelling_of(parts: Sequence[Part]) -> tuple[str, list[str], int]:
    """Headings with one key are the same if this is too. Accents count, and case does not."""
    text = _joined(parts)
    letters = [
        each
        for each in one_form(text).casefold()
        if category(each)[0] in "LMN" and each not in _APOSTROPHE_LETTERS
    ]
    return "".join(letters), signs_in(parts), len(_OPEN_DATE.findall(text))


def _joined(parts: Sequence[Part]) -> str:
    return " | ".join([piece for part in parts for piece in DASH.split(part.value)])


def ends_an_element(parts: Sequence[Part], end: int, defined: Definition) -> bool:
    """Can a heading stop before `parts[end]`? A person's name cannot stop before the dates."""
    if end == len(parts) or parts[end].is_subdivision:
        return True
    code, before = parts[end].code, [part.code for part in parts[:end]]
    if any(part.is_subdivision for part in parts[:end]):
        return False
    if defined.tag in ("662", "752"):  # a place within a place
        return True
    if "t" in before or defined.kind in ("uniform-title", "title"):
        return code not in "dg"
    if code == {"corporate": "b", "meeting": "e"}.get(defined.kind):  # a subordinate unit
        return True
    is_within_qualifier = code in "ndc" and before[-1] in "ndc"  # (3rd : 1990 : Paris)
    return code not in WITH_A[defined.kind] and not is_within_qualifier


def ends_a_form(parts: Sequence[Part], end: int, defined: Definition) -> bool:
    """Is this a whole form, as split-heading compares them? So is a body without its units."""
    if parts[end - 1].is_subdivision:
        return True
    following = parts[end].code if end < len(parts) else "a"
    return following not in WITH_A[defined.kind] or (defined.kind, following) == ("corporate", "b")
