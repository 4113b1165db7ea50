"""Naming characters, and making damaged text fit to be quoted."""

import unicodedata
from collections.abc import Iterable
from itertools import groupby


def character_name(character: str) -> str:
    """Return a name such as "U+200B (zero width space)"."""
    name = unicodedata.name(character, "").lower()
    return f"U+{ord(character):04X}" + (f" ({name})" if name else "")


def printable(text: str) -> str:
    """Return the text with a replacement character for each one that cannot be printed."""
    return "".join([each if each.isprintable() else "\ufffd" for each in text])


def script_of(letter: str) -> str:
    """Return the first word of the letter's name in Unicode: LATIN, CYRILLIC, HANGUL or CJK."""
    return unicodedata.name(letter, "CJK").split()[0]


def character_class(letters: Iterable[str]) -> str:
    """Return the letters as ranges, to go between [ and ] in a pattern."""
    points = enumerate(sorted(map(ord, letters)))
    runs = ([point for _, point in run] for _, run in groupby(points, lambda at: at[1] - at[0]))
    return "".join(chr(run[0]) + (f"-{chr(run[-1])}" if run[1:] else "") for run in runs)
