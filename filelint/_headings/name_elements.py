"""The elements of a name or topic, from its subfields (rules 3.2 and 3.3 of 1971)."""

import re

from filelint._headings.heading import Element, Part
from filelint._headings.punctuation import at_commas, closing_qualifiers, is_initials, trimmed
from filelint._headings.roman import roman_value
from filelint._headings.vocabulary import WordClasses

Subfields = list[tuple[str, str]]

_PERSON_PARTS: dict[str, Part] = {"b": "numeration", "d": "dates", "q": "fuller-form", "k": "form"}
_INVERTED = re.compile(r"([^(,]+)(?: \(([^()]+)\)|, ([^,]+))(.*)", re.DOTALL)
_LIFE_DATES = re.compile(r"(?:[a-z]{1,13}\.? )?-?\d{3,4}\b")


def person_elements(subfields: Subfields, kind: str, relator: str) -> list[Element]:
    elements: list[Element] = []
    for code, value in subfields:
        if not elements:
            elements += _personal_name(value, kind)
        elif code == relator:
            elements.append(Element(trimmed(value), "relator", ","))
        else:
            part = _PERSON_PARTS.get(code, "qualifier")
            text = trimmed(value)
            if text[:1] == "(" or (text[-1:] == ")" and "(" not in text):
                elements.append(Element(text.strip("()"), part, "("))
            else:
                mark = {"numeration": "", "form": "."}.get(part, ",")
                elements.append(Element(text, part, mark))
    return elements


def _personal_name(text: str, kind: str) -> list[Element]:
    text, in_parentheses = closing_qualifiers(trimmed(text))
    lead, *others = at_commas(text) or [""]
    lead = trimmed(lead)
    elements = [Element(lead, "lead")]
    if kind == "forename":
        # The leading element ends before a sovereign's numeral (3.2.1).
        name, _, numeral = lead.rpartition(" ")
        if name and len(numeral) > 1 and not numeral.strip("IVX") and roman_value(numeral):
            elements = [Element(name, "lead"), Element(numeral, "numeration")]
    for number, other in enumerate(others):
        part: Part = "forenames" if kind == "surname" and not number else "qualifier"
        elements.append(Element(trimmed(other), "dates" if _LIFE_DATES.match(other) else part, ","))
    return elements + [Element(qualifier, "qualifier", "(") for qualifier in in_parentheses]


def body_elements(
    subfields: Subfields, relator: str, inverted: bool, words: WordClasses
) -> list[Element]:
    """A place, corporate body or meeting, with the bodies under it."""
    units: list[tuple[Part, str]] = []
    for code, value in subfields:
        if not units:
            units.append(("lead", value))
        elif code == relator:
            units.append(("relator", value))
        elif code in "abek":
            units.append(("form" if code == "k" else "body", value))
        else:
            # A meeting's number, date and place qualify the unit before them.
            part, text = units[-1]
            punctuated = text[-1:] in ",:;(" or value[:1] == "(" or "(" in text
            units[-1] = part, f"{text if punctuated else trimmed(text) + ','} {value}"
    elements: list[Element] = []
    for part, text in units:
        if part == "relator":
            elements.append(Element(trimmed(text), part, ","))
        elif part == "lead" and inverted and (name := _INVERTED.fullmatch(trimmed(text))):
            # What follows the inverted forenames is part of them (5.2.1).
            forenames = (name[2] or name[3]) + name[4]
            elements += [Element(name[1], "lead"), Element(forenames, "forenames", ",")]
        else:
            elements += _qualified(_corporate_stretches(trimmed(text), words), part)
    return elements


def has_inverted_initials(name: str) -> bool:
    """As in Wilson, H. W., firm, or Thompson (J. Walter) Company."""
    found = _INVERTED.fullmatch(name)
    if not found or " " in found[1] or not found[4].strip(" ."):
        return False
    return any(is_initials(word) for word in (found[2] or found[3]).split())


def _corporate_stretches(text: str, words: WordClasses) -> list[str]:
    """Split at significant commas: not those in a series of names, nor the one before Inc."""
    stretches = at_commas(text)
    within = 0
    for number, stretch in enumerate(stretches[1:], 1):
        in_series = any(
            words.has(word, "conjunction") for word in stretch.partition("(")[0].split()
        )
        in_series = in_series and not words.is_place(stretch)
        if in_series or words.has(stretch.partition(" (")[0], "incorporation"):
            within = number
    return [" ".join(stretches[: within + 1]), *stretches[within + 1 :]]


def topic_elements(subfields: Subfields, relator: str) -> list[Element]:
    elements: list[Element] = []
    for code, value in subfields:
        if not elements:
            elements += _qualified(_topical_stretches(trimmed(value)), "lead")
        else:
            part: Part = "relator" if code == relator else "qualifier"
            elements.append(Element(trimmed(value), part, "(" if code == "g" else ","))
    return elements


def _topical_stretches(text: str) -> list[str]:
    """A comma is significant unless a small letter follows it (3.3.5)."""
    stretches: list[str] = []
    for stretch in at_commas(text):
        if stretches and stretch[0].islower():
            stretches[-1] += " " + stretch
        else:
            stretches.append(stretch)
    return stretches or [""]


def _qualified(stretches: list[str], part: Part) -> list[Element]:
    elements = []
    mark = "" if part == "lead" else "."
    for stretch in stretches:
        text, in_parentheses = closing_qualifiers(stretch.rstrip(","))
        elements.append(Element(text, part, mark))
        elements += [Element(qualifier, "qualifier", "(") for qualifier in in_parentheses]
        part, mark = "qualifier", ","
    return elements
