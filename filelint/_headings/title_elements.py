"""The elements of a title, from its subfields (rules 3.3.3, 3.3.4 and 19 of 1971)."""

import re

from filelint._headings.heading import Element, Part
from filelint._headings.punctuation import closing_qualifiers, trimmed
from filelint._headings.vocabulary import WordClasses

_UNIFORM_PARTS: dict[str, tuple[Part, str]] = {
    "d": ("qualifier", "("),
    "f": ("date", "."),
    "g": ("qualifier", "("),
    "h": ("medium", "."),
    "k": ("form", "."),
    "l": ("language", "."),
    "m": ("scoring", ","),
    "o": ("arrangement", ";"),
    "r": ("scoring", ","),
    "s": ("version", "."),
    "v": ("part", ";"),
}
_DATED = re.compile(r"(.+), (\d{4}[-\d]*)", re.DOTALL)


def title_proper_elements(
    subfields: list[tuple[str, str]], nonfiling: int | None, words: WordClasses
) -> list[Element]:
    """A bibliographic title, which only a term for its medium can qualify."""
    elements: list[Element] = []
    for code, value in subfields:
        text = trimmed(value)
        if not elements:
            title, qualifiers = closing_qualifiers(text)
            if len(qualifiers) == 1 and words.has(qualifiers[0], "medium"):
                elements += [Element(title, "title", "", nonfiling)]
                elements += [Element(qualifiers[0], "qualifier", "(")]
            else:
                elements.append(Element(text, "title", "", nonfiling))
        elif code == "h":
            elements.append(Element(text.strip("[]"), "medium", "."))
        elif code in "ab":
            elements.append(Element(text, "subtitle", ":"))
        else:
            elements.append(Element(text, "part", "."))
    return elements


def uniform_title_elements(
    subfields: list[tuple[str, str]], nonfiling: int | None, words: WordClasses
) -> list[Element]:
    elements: list[Element] = []
    for at, (code, value) in enumerate(subfields):
        text = trimmed(value)
        if not elements:
            title, qualifiers = closing_qualifiers(text)
            dated = _DATED.fullmatch(title) if title[-1:].isdigit() else None
            elements.append(Element(dated[1] if dated else title, "title", ".", nonfiling))
            elements += [Element(dated[2], "qualifier", ",")] if dated else []
            elements += [Element(qualifier, "qualifier", "(") for qualifier in qualifiers]
            continue
        part, mark = _UNIFORM_PARTS.get(code, ("part", "."))
        if part in ("version", "part") and is_music_form(text, words):
            part = "form"
        elif part == "medium" or mark == "(":
            text = text.strip("[]()")
        if mark == "." and subfields[at - 1][1].endswith(","):
            mark = ","
        elements.append(Element(text, part, mark))
    return elements


def is_music_form(text: str, words: WordClasses) -> bool:
    return words.has(text.partition(" (")[0], "music-form")


def is_music(title: tuple[Element, ...], words: WordClasses) -> bool:
    """Judged from the heading alone, so that it files in one place whatever record it is in."""
    return words.has(title[0].text, "composition") or any(
        element.part in ("scoring", "arrangement")
        or (element.part == "form" and is_music_form(element.text, words))
        for element in title
    )
