"""The terms under which a heading is looked up. Two forms match if they share one."""

import re
import unicodedata
from contextlib import suppress
from functools import lru_cache
from string import ascii_uppercase, digits

from filelint._headings.articles.openings import opening_of
from filelint._headings.heading import PERSONS, Element, Heading
from filelint._tables import Tables

_SAME, _NEAR, _ANY_ORDER = "=", "~", "*"
_LETTERS = {"Æ": "AE", "Œ": "OE", "Ø": "O", "Þ": "TH", "Ð": "D", "Đ": "D", "Ł": "L"}
_UNSEEN = ("Cc", "Cf", "Lm", "Me", "Mn")
_WORD = re.compile(r"[^\W_]+")
_NOT_ASCII = re.compile(r"[^\x00-\x7f]")
_MOST_REORDERED = 6  # words
_MISTYPED = range(5, 80)  # letters: in a shorter form, one letter makes another word


class _Folding(dict[int, str]):
    def __missing__(self, point: int) -> str:
        letter = chr(point)
        unseen = unicodedata.category(letter) in _UNSEEN or letter in "'’‘`"
        self[point] = " " if letter.isspace() else "" if unseen else _LETTERS.get(letter, letter)
        return self[point]


_FOLDING = _Folding()


def folded(text: str) -> str:
    """The text whatever its case, accents and final marks."""
    if text.isascii() and text.isprintable():
        text = text.upper().replace("'", "").replace("`", "")
    else:
        text = unicodedata.normalize("NFKD", text).upper().translate(_FOLDING)
    return " ".join(text.split()).rstrip(" .,;:/=")


def _words(text: str) -> list[str]:
    return _WORD.findall(folded(text))


@lru_cache(maxsize=1 << 12)
def terms_of(heading: Heading, tables: Tables) -> frozenset[str]:
    """Those of a catalog's heading: a reader may leave out a relator, a subtitle or a medium."""
    short = _without(heading, "relator", "medium", "subtitle")
    forms = {heading.text, _without(heading, "relator", "medium"), short}
    same = (_SAME + " ".join(_words(form)) for form in forms)
    return frozenset([*same, *_near(heading, tables)])


def same_terms(heading: Heading) -> set[str]:
    """Those that find the very heading that was typed."""
    forms = heading.text, _without(heading, "relator", "medium")
    # With no words at all, only its marks could tell one heading from another.
    return {_SAME + " ".join(words) for words in map(_words, forms) if words}


def near_terms(heading: Heading, tables: Tables) -> set[str]:
    """Those that find it with another article, dates, qualifier or spacing, or one letter amiss."""
    terms = set(_near(heading, tables))
    # It may have been read as another kind of heading than the catalog's.
    terms |= {_NEAR + _closed_up(_words(heading.text)), _NEAR + _closed_up(_core(heading, tables))}
    for term in [term[1:] for term in terms if term[0] == _NEAR and len(term) - 1 in _MISTYPED]:
        terms |= {_NEAR + form for form in _one_letter_from(term)}
    return terms - {_NEAR}


def _without(heading: Heading, *parts: str) -> str:
    kept = [element.text for element in heading.elements if element.part not in parts]
    return heading.text if len(kept) == len(heading.elements) else " ".join(kept)


def _near(heading: Heading, tables: Tables) -> list[str]:
    words = _core(heading, tables)
    terms = [_NEAR + _closed_up(words)] * bool(words)
    return terms + [_ANY_ORDER + " ".join(sorted(words))] * (1 < len(words) <= _MOST_REORDERED)


def _core(heading: Heading, tables: Tables) -> list[str]:
    """The words that a reader is surest of."""

    def is_added(element: Element) -> bool:
        designation = heading.kind in PERSONS and element.part == "qualifier"
        return designation or element.mark == "(" or element.part in ("dates", "relator")

    texts = [element.text for element in heading.name if not is_added(element)]
    if heading.title:
        opening = opening_of(heading.title[0].text, tables)
        texts.append(opening.rest if opening else heading.title[0].text)
    text = " ".join([*texts, *(element.text for element in heading.subdivisions)])
    if "Ã" in text:
        with suppress(UnicodeError):  # MÃ¼ller is UTF-8 that was read as Windows text.
            text = text.encode("cp1252").decode()
    return _words(text)


def _closed_up(words: list[str]) -> str:
    """Without spaces. A stray letter of another alphabet is ?, which any letter may be."""
    text = "".join(words)
    return _NOT_ASCII.sub("?", text) if len(_NOT_ASCII.findall(text)) == 1 < len(text) else text


def _one_letter_from(text: str) -> set[str]:
    letters = {*ascii_uppercase, "?", *text} - set(digits)
    forms = set()
    for at in range(len(text) + 1):
        before, letter, after = text[:at], text[at : at + 1], text[at + 1 :]
        forms |= {before + other + letter + after for other in letters}
        if not letter.isdigit():  # Volume 3 is no slip for volume 4.
            forms |= {before + other + after for other in ("", *letters)}
            forms.add(before + after[:1] + letter + after[1:])
    return forms
