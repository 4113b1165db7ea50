"""A text's words as a search compares them: without case, accents or punctuation."""

import re
import unicodedata

# Letters that Unicode does not take apart, as they are typed on a keyboard that lacks them.
_PLAINER = {"æ": "ae", "œ": "oe", "ø": "o", "þ": "th", "ð": "d", "đ": "d", "ł": "l", "ı": "i"}
# Accents, and such signs as the ayn of a romanization, which people leave out when they type.
_LEFT_OUT = ("Mn", "Me", "Lm", "Cf")
_ASCII_WORD = re.compile("[a-z0-9]+|&")
# A Cyrillic or Greek letter in a Latin word is a slip for the letter that it looks like.
_MIXED_SCRIPTS = re.compile("[a-z][α-ј]|[α-ј][a-z]")
_AS_LATIN = str.maketrans("авекмнорстухѕіјαβεζηικμνορτυχ", "abekmhopctyxsijabezhikmnoptyx")
_FIRST_IDEOGRAPH, _FIRST_HANGUL = "\u2e80", "\uac00"


class _Folding(dict[int, str]):
    """What becomes of each character, worked out when it is first met."""

    def __missing__(self, number: int) -> str:
        parts = unicodedata.normalize("NFKD", chr(number).casefold()).casefold()
        folded = self[number] = "".join(map(_folded, parts))
        return folded


def _folded(character: str) -> str:
    category = unicodedata.category(character)
    if category in _LEFT_OUT or character in "\x98\x9c":
        return ""
    if category == "Nd":
        return str(unicodedata.digit(character))
    if character == "&" or (category == "Lo" and _FIRST_IDEOGRAPH <= character < _FIRST_HANGUL):
        return f" {character} "  # Chinese and Japanese put no spaces between words.
    return _PLAINER.get(character, character) if category[0] in "LMN" else " "


_FOLDING = _Folding()


def search_words(text: str) -> list[str]:
    """Return the words. An apostrophe or a hyphen separates two words, and & is "and"."""
    if text.isascii():
        words = _ASCII_WORD.findall(text.lower())
    else:
        folded = text.translate(_FOLDING)
        words = folded.split()
        if _MIXED_SCRIPTS.search(folded):
            words = [w.translate(_AS_LATIN) if _MIXED_SCRIPTS.search(w) else w for w in words]
    return ["and" if word == "&" else word for word in words] if "&" in words else words
