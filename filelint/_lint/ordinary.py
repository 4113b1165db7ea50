"""Headings that are typed in the ordinary way, as most are.

One pattern proves it, and spares such a heading the dozen rules that look for odd characters,
marks and spaces. The pattern is strict: a heading that it misses only takes longer.
"""

import re
from collections.abc import Iterable
from functools import cache

# These rules never have anything to say of an ordinary heading. A property test holds them to it.
SPARED = frozenset(
    "ambiguous-numeral empty-key garbled-text invisible-character leftover-data "
    "lookalike-character missing-separator nonsort-marks stray-punctuation stray-space "
    "unbalanced-bracket unspaced-initialism".split()
)

# Only letters and accents that no wrong decoding gives.
_CAPITAL = "[A-ZĀĪŪḌḤṢṬẒ]"
_SMALL = "a-zàáäçéêëíîïñóôöøùúûüāćčęğīıłńōřśşūḍḥṣṭẓ"
_REST = f"[{_SMALL}\u0301\u0303\u0304\u0323\u0327ʻʼʹ]"
# On a consonant, a diaeresis shows garbled text.
_UMLAUTS = rf"(?:(?<=[aeiou])\u0308{_REST}*)*"
# A lone I, V or X may be a numeral.
_WORD = (
    rf"(?:(?:{_CAPITAL}{_REST}+|[{_SMALL}]{_REST}*){_UMLAUTS}|[\u0621-\u063a\u0641-\u064a]+"
    rf"|[0-9]+(?:th|st)?|[A-HJ-UWYZ]|ʻ[A-Za-z]{_REST}+)"
)
# After a mark, these letters may be the code of a subfield that has lost its delimiter.
_GAP = r"(?: |(?:[,،] |-)(?![dej])|\. (?=[A-Z]))"
_WORDS = f"{_WORD}(?:{_GAP}{_WORD})*"
_QUALIFIER = rf"\({_WORDS}\)"
_SUBFIELD = (
    rf"\x1f(?:(?!b[IVX]*l)[a-z]{_WORDS}(?: {_QUALIFIER})?|[cq]{_QUALIFIER}|d-[0-9]+)"
    r"(?: /| [:;](?=\x1f)|[.-]?(?:[,،](?=\x1f))?)"
)
# A person's name may also lack its comma, or hold its dates.
_INVERTED = r"(?=\x1fa[^\x1f\d,،]+[,،] [^\x1f\d]+(?:\x1f\D|\Z))"


def are_unusual(texts: Iterable[str], kind: str) -> list[bool]:
    """Of each heading of this kind, given its own subfields as stored."""
    return [
        not (found and found.lastindex) for found in map(_pattern(kind == "surname").match, texts)
    ]


@cache
def _pattern(is_person: bool) -> re.Pattern[str]:
    """The end is optional, so that a heading that fails is not tried again in every other way."""
    opening = _INVERTED if is_person else r"(?=\x1fa)"
    return re.compile(rf"{opening}(?:{_SUBFIELD})+(\Z)?")
