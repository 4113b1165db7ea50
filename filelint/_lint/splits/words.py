"""A heading's words, less all that makes no second form: case, accents and marks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache

from filelint._lint.splits.edits import LAST_ALPHABET
from filelint._lint.support.forms import full_words
from filelint._record import DELIMITER, Record, Row
from filelint._tables import Tables

_CODES = re.compile(r"\x1f.")
_MAC = re.compile(r"m(?<!\wm)[c']")
# Accents, ties, and the vowel points of Hebrew and Arabic. Other scripts spell with their marks.
_ACCENT = re.compile("[\u0300-\u036f\ufe20-\ufe2f\u0591-\u05bd\u05bf-\u05c7\u064b-\u0652\u0640]")
_APOSTROPHES = "'`´‘’ʹʺʻʼʽʾʿ׳"
_BETWEEN = bytes(b if b > 127 or chr(b).isalnum() or b == ord("&") else 32 for b in range(256))
_BETWEEN_AND_SMALL = _BETWEEN.lower().replace(b"&", b" ")
# A subfield's code; and all of a subfield that holds a link, an identifier or a source.
_NOT_WORDS = re.compile(rb"\x1f(?:[0-9uw][^\x1f\n]*|.)")
# An 880 has the same words again, in another script.
_TAGS_WITH_WORDS = frozenset(map(str, range(100, 880)))


class _Plain(dict[int, str]):
    """What becomes of each character, worked out when it is first met."""

    def __missing__(self, number: int) -> str:
        parts = unicodedata.normalize("NFD", chr(number).lower())
        plain = self[number] = "".join(map(_plain_character, parts))
        return plain


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if character in _APOSTROPHES:
        return "'"
    if _ACCENT.match(character) or category in ("Cf", "Cc"):
        return ""
    if category == "Nd":
        return str(unicodedata.digit(character))
    return character if character.isascii() or category[0] in "LMN" else " "


_PLAIN = _Plain()


def plain(data: str) -> str:
    """The values of some subfields, in lower case and without accents."""
    if DELIMITER in (text := data[2:]):
        text = _CODES.sub(" ", text)
    return text.lower() if text.isascii() else text.translate(_PLAIN)


def split(text: str) -> list[str]:
    """The words of a plain text."""
    return (
        text.encode(errors="surrogatepass")
        .translate(_BETWEEN)
        .decode(errors="surrogatepass")
        .split()
    )


def written(data: str) -> tuple[str, ...]:
    """The words as they are written."""
    return tuple(split(plain(data).replace("&", " & ")))


def spelled_out(data: str, language: str, tables: Tables) -> list[str]:
    """The words, with &, Mc and abbreviations in full, and closed up at an apostrophe."""
    text, full = plain(data), full_words(tables)
    if "." in text[:-1] or text.rpartition(" ")[2] in full:
        words = text.replace("(", " ").replace(".)", ". ").replace(".,", ". ,").split()
        text = " ".join(map(full.get, words, words))
    if "&" in text:
        text = text.replace("&", f" {_conjunctions(tables).get(language, 'and')} ")
    if "mc" in text or "m'" in text:
        text = _MAC.sub("mac", text)
    return split(text.replace("'", ""))


@cache
def _conjunctions(tables: Tables) -> dict[str, str]:
    return {row[0]: plain(f"{DELIMITER}a{row[1]}") for row in tables.rows("ampersands")}


def count_words(items: Iterable[Record | Row]) -> Counter[bytes]:
    """Count the words of some records, as `spelled_out` gives them but in UTF-8.

    The text is cut up all at once, and only the distinct words are then looked at in Python.
    """
    texts: list[str] = []
    for item in items:
        if isinstance(item, Row):
            texts += (item.heading, item.title)
        else:
            texts += [field.data for field in item.fields if field.tag in _TAGS_WITH_WORDS]
    text = _NOT_WORDS.sub(b" ", "\n".join(texts).encode(errors="replace"))
    counts = Counter(text.translate(_BETWEEN_AND_SMALL, b"'`").split())
    for token in [each for each in counts if not each.isalpha() or each.startswith(b"mc")]:
        uses = counts.pop(token)
        for word in _words_in_token(token):
            counts[word] += uses
    return counts


@lru_cache(maxsize=1 << 15)
def _words_in_token(token: bytes) -> list[bytes]:
    text = _MAC.sub("mac", token.decode().translate(_PLAIN).replace("'", ""))
    words = (word for word in split(text) if word.isalpha() and max(word) <= LAST_ALPHABET)
    return [word.encode() for word in words]
