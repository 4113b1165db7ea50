"""Text that reads the same however its accents are stored."""

import unicodedata


def composed(text: str) -> str:
    """Return the text with each letter and its accents as one character, where Unicode has one."""
    return unicodedata.normalize("NFC", text)


def unaccented(text: str) -> str:
    """Return the text without accents, and with straight apostrophes."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFD", text.replace("’", "'"))
    return "".join([each for each in letters if not unicodedata.combining(each)])
