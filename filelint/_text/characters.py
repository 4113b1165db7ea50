"""Naming characters, and making damaged text fit to be quoted."""

import unicodedata


def character_name(character: str) -> str:
    """Return a name such as "U+200B (zero width space)"."""
    name = unicodedata.name(character, "").lower()
    return f"U+{ord(character):04X}" + (f" ({name})" if name else "")


def printable(text: str) -> str:
    """Return the text with a replacement character for each one that cannot be printed."""
    return "".join([each if each.isprintable() else "\ufffd" for each in text])
