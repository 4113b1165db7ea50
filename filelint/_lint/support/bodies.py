"""What tells the name of a body from that of a person or a jurisdiction."""

import re

from filelint._headings.vocabulary import WordClasses
from filelint._lint.rule import AccessPoint
from filelint._text.accents import composed

_QUALIFIED = re.compile(r"([^(]+)(?:\(([^()]+)\))?\W*")


def word_of_a_body(name: str, words: WordClasses) -> str:
    """The word that makes this a body's name, as Museum does; or nothing."""
    each = name.split()
    for at, word in enumerate(each if len(each) > 1 else ()):
        # A person may be known by a body: Member of the Society of Friends.
        classes = words.classes(word)
        if "particle" in classes or word in ("A", "An"):
            break
        if "corporate" in classes and "also-in-names" not in classes:
            following = each[at + 1 :]
            # In University Park and College graduate, it only describes another word.
            is_adjunct = len(following) == 1 and (not at or following[0].islower())
            return "" if is_adjunct else word.strip(".,")
    return ""


def jurisdiction_in(point: AccessPoint, words: WordClasses) -> str:
    """Return the jurisdiction that the field is entered under, or an empty string.

    A place alone may be the name of a band or a ship, so more must show a government.
    """
    field = point.field
    found = _QUALIFIED.fullmatch(composed(field.first("a")))
    if not found or not words.has(found[1], "place-name") or field.first("g"):
        return ""
    if found[2] and not (words.is_place(found[2]) or words.has(found[2], "jurisdiction")):
        return ""
    acts = words.has(field.first("e"), "government-relator")
    if not (field.first("b") or acts or words.has(field.first("t").split(",")[0], "name-form")):
        return ""
    return found[0].rstrip(" .,")


def body_word_in(point: AccessPoint, words: WordClasses) -> str:
    """Return the word that shows the field to be entered under a body, or an empty string.

    Only the first element counts: what follows Ohio. may have lost its $b.
    """
    name = re.split(r"[.,(]", composed(point.field.first("a")))[0]
    return "" if words.is_place(name) else word_of_a_body(name, words)
