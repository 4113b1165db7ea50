"""A heading's words, less all that makes no second form: case, accents and marks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import cache

from filelint._lint.spelling.edits import LAST_ALPHABET
from filelint._lint.support.forms import full_words, one_form
from filelint._record import DELIMITER, Record, Row
from filelint._tables import Tables

_CODES = re.compile(r"\x1f.")
_MAC = re.compile(r"m(?<!\wm)[c']")
# Accents, ties, and the vowel points of Hebrew and Arabic. Other scripts spell with their marks.
_ACCENT = re.compile("[\u0300-\u036f\ufe20-\ufe2f\u0591-\u05bd\u05bf-\u05c7\u064b-\u0652\u0640]")
_APOSTROPHES = "'`´‘’ʹʺʻʼʽʾʿ׳"
_WORD = re.compile(f"(?<!\x1f)[\\w\u0300-\u036f\ufe20-\ufe2f{_APOSTROPHES}]+")
_BETWEEN = bytes(b if b > 127 or chr(b).isalnum() or b == ord("&") else 32 for b in range(256))
_SMALL_LETTERS = re.sub(b"[0-9&]", b" ", _BETWEEN.lower())
# A subfield's code, which in a damaged record may take several bytes; and all of a subfield that
# holds a link, an identifier or a source.
_NOT_WORDS = re.compile(rb"\x1f(?:[0-9uw][^\x1f\n]*|.[\x80-\xbf]*)")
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


def plain_letters(text: str) -> str:
    return text.translate(_PLAIN)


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
        if ". " in text:
            text = _phrases(tables).sub(lambda found: full[found[0].rstrip(".") + "."], text)
        words = text.replace("(", " ").replace(".)", ". ").replace(".,", ". ,").split()
        known = _without_initials(tables) if "," in text else full
        text = " ".join(map(known.get, words, words))
    if "&" in text:
        text = text.replace("&", f" {_conjunctions(tables).get(language, 'and')} ")
    if "mc" in text or "m'" in text:
        text = _MAC.sub("mac", text)
    return split(text.replace("'", ""))


@cache
def _without_initials(tables: Tables) -> dict[str, str]:
    """In an inverted name, K. is a forename's initial and not Königlich."""
    return {short: word for short, word in full_words(tables).items() if len(short) > len("k.")}


@cache
def _phrases(tables: Tables) -> re.Pattern[str]:
    """Finds the abbreviations that have several words: Gt. Brit."""
    phrases = [re.escape(each.rstrip(".")) for each in full_words(tables) if " " in each]
    return re.compile(rf"(?<![^ (])(?:{'|'.join(phrases)})(?:\.|$)")


@cache
def _conjunctions(tables: Tables) -> dict[str, str]:
    return {row[0]: plain(f"{DELIMITER}a{row[1]}") for row in tables.rows("ampersands")}


def long_words(data: str, shortest: int) -> list[str]:
    """Return the words that have at least so many letters, and no accents."""
    words = split(_CODES.sub(" ", data).lower())
    return [word for word in words if len(word) >= shortest and word.isascii() and word.isalpha()]


def spelled_as(word: str, data: str) -> str:
    """Return a word of `spelled_out` as these subfields have it, with its capitals and accents."""
    found = find_word(word, data)
    return one_form(found[0]) if found else word


def with_word(data: str, word: str, spelling: str) -> str:
    """Return the subfields with another spelling in place of a word of `spelled_out`."""
    if not (found := find_word(word, data)):
        return data
    first = spelling[:1].upper() if found[0][:1].isupper() else spelling[:1]
    return data[: found.start()] + first + spelling[1:] + data[found.end() :]


def find_word(word: str, data: str) -> re.Match[str] | None:
    """Return where the subfields have a word of `spelled_out`, unless it was abbreviated."""
    words = _WORD.finditer(data)
    return next((w for w in words if w[0].translate(_PLAIN).replace("'", "") == word), None)


def count_tokens(items: Iterable[Record | Row]) -> Counter[bytes]:
    """Count the runs of letters in some records. The text of all is cut up at once, for speed."""
    texts: list[str] = []
    for item in items:
        if isinstance(item, Row):
            texts += (item.heading, item.title)
        else:
            texts += [field.data for field in item.fields if field.tag in _TAGS_WITH_WORDS]
    text = _NOT_WORDS.sub(b" ", "\n".join(texts).encode(errors="replace"))
    return Counter(text.translate(_SMALL_LETTERS, b"'`").split())


def as_words(tokens: Mapping[bytes, int]) -> Counter[bytes]:
    """Return counts of tokens as counts of words: as `spelled_out` gives them, but in UTF-8."""
    counts = Counter(tokens)
    for token in [each for each in tokens if not each.isascii() or each.startswith(b"mc")]:
        uses = counts.pop(token)
        for word in split(_MAC.sub("mac", token.decode().translate(_PLAIN).replace("'", ""))):
            if word.isalpha() and word[0] <= LAST_ALPHABET:
                counts[word.encode()] += uses
    return counts
