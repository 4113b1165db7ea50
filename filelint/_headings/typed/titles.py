"""The subfields that a typed title would have, had it been coded."""

import re

from filelint._headings.languages import is_language_name
from filelint._headings.name_elements import Subfields
from filelint._headings.punctuation import (
    at_commas,
    is_full_stop,
    is_initials,
    possible_breaks,
    split_at,
)
from filelint._headings.title_elements import is_music_form
from filelint._headings.vocabulary import WordClasses

_MEDIUM = re.compile(r" (\[[^\[\]]+\][ .:=/]*)$")
_SUBTITLE = re.compile(r"(?<= [:=]) ")
_RESPONSIBILITY = re.compile(r"(?<= /) ")
_EDITION_DATE = re.compile(r"\d{4}[-\d?]*\.?")
_ARRANGED = re.compile(r"(?<=[;,]) (arr(?:\.|anged\.?))$")
_KEY = re.compile(r"(?:in )?[A-G](?:[♭♯#b]|[- ]flat|[- ]sharp)?(?: major| minor)?[,.;]?")
_KEY_AFTER_NUMBER = re.compile(r"(?<=\)) (?=[A-G])")
_NUMBER = re.compile(
    r"(?:[Nn]os?|[Nn]r|[Oo]p|[Pp]art|[Pp]t|[A-Z][A-Za-z]{0,4})\.? ?[\dIVX]+(?![a-z]{2})"
)
_HANDS = re.compile(r"\d+ hands")
_SERIES_NUMBER = re.compile(r"(?<= ;) ")


def title_subfields(text: str, words: WordClasses) -> Subfields:
    """A bibliographic title. Only the spaced marks of ISBD are sure to end it."""
    text, *responsibility = _RESPONSIBILITY.split(text, maxsplit=1)
    title, *subtitle = _SUBTITLE.split(text, maxsplit=1)
    subfields = [("a", title)]
    medium = _MEDIUM.search(title)
    if medium and words.has(medium[1].rstrip("/= "), "medium"):
        subfields = [("a", title[: medium.start()]), ("h", medium[1])]
    return subfields + [("b", rest) for rest in subtitle] + [("c", rest) for rest in responsibility]


def uniform_title_subfields(text: str, first_code: str, words: WordClasses) -> Subfields:
    text, *number = _SERIES_NUMBER.split(text, maxsplit=1)
    subfields: Subfields = []
    for unit in _units(text, words):
        arranged = _ARRANGED.search(unit)
        unit = unit[: arranged.start()] if arranged else unit
        if not subfields:
            subfields += _work_subfields(unit, first_code, words)
        else:
            # What follows the language, and is nothing else, names a version (5.5.1).
            after_language = "l" in (subfields[-1][0], subfields[-2:][0][0])
            subfields.append((title_code(unit, words) or ("s" if after_language else "p"), unit))
        subfields += [("o", arranged[1])] if arranged else []
    return subfields + [("n", value) for value in number]


def title_code(unit: str, words: WordClasses) -> str:
    """The subfield code of a subordinate element, if its words alone show it."""
    if _EDITION_DATE.fullmatch(unit):
        return "f"
    if unit.startswith("[") and words.has(unit, "medium"):
        return "h"
    if words.has(unit.partition(",")[0], "title-form") or is_music_form(unit.rstrip(".;"), words):
        return "k"
    return "l" if unit and is_language_name(unit.partition(" (")[0].rstrip(".;")) else ""


def _units(text: str, words: WordClasses) -> list[str]:
    starts = [0]
    for word, start in possible_breaks(text):
        following = text[start : start + 80].partition(". ")[0]
        # N.T. and O.T. are elements by themselves; so is a numeral that closes one.
        alone = is_initials(word) and len(word) > 2 and start - starts[-1] <= len(word) + 2
        alone = alone and len(starts) > 1
        if is_full_stop(word, words) or alone or title_code(following, words):
            starts.append(start)
    return split_at(text, starts[1:])


def _work_subfields(unit: str, code: str, words: WordClasses) -> Subfields:
    """The title itself, and the instruments, numbers and key that commas set off (19.2)."""
    title, *others = at_commas(unit) or [""]
    first = title.partition(" ")[0]
    musical = words.has(first, "composition") or title == "Works," or title.endswith(" music,")
    musical = musical and (first == title or not others or others[0][0].islower())
    if not musical and not (others and all(map(_NUMBER.match, others))):
        return [(code, unit)]
    subfields = [(code, title)]
    for stretch in (part for other in others for part in _KEY_AFTER_NUMBER.split(other)):
        if _KEY.fullmatch(stretch):
            subfields.append(("r", stretch))
        elif _NUMBER.match(stretch):
            subfields.append(("n", stretch))
        elif subfields[-1][0] == "m" and not _HANDS.match(stretch):
            subfields[-1] = "m", f"{subfields[-1][1]} {stretch}"
        else:
            subfields.append(("m", stretch))
    return subfields
