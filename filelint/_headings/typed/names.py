"""The subfields that a typed name would have, had it been coded."""

import re

from filelint._headings.name_elements import Subfields
from filelint._headings.punctuation import (
    at_commas,
    is_full_stop,
    is_initials,
    possible_breaks,
    split_at,
)
from filelint._headings.roman import roman_value
from filelint._headings.typed.clues import is_body_word, unit_clues
from filelint._headings.typed.life_dates import is_dates, unpunctuated_dates
from filelint._headings.typed.titles import title_code, uniform_title_subfields
from filelint._headings.typed.weights import KnownWords, weigh
from filelint._headings.vocabulary import WordClasses

_TITLE_AFTER_DATE = re.compile(
    r"(?:(?<=\d{3}[-?]) |(?<=\d-\d{4}) |(?<=\d{3})\. |(?<=\d{3}[-\d]\))\.? )(?=[A-Z]|[a-z]{2}-)"
)
_ENDS_IN_YEAR = re.compile(r"\d{4}-? $")  # Norwegian records go on with a nationality: 1851-1924 n.
_LAST_SMALL_WORDS = re.compile(r"(?<=[,.)-]) ([a-z][a-z. ]{1,45}),?$")
_NUMERATION = re.compile(r"(?<=[^\W\d_]{2}) ([IVX]+|Ier)(?=,?$| [A-Z][a-z]|\.$)")
_SMALL_NUMERAL = re.compile(r"(?<=[a-z] )[ivx]+(?=[,.]?$)")  # louis xiv
_PARENTHESES = re.compile(r" (\([^()]*\)[,.]?)$")
# Older names of bodies have small letters, as titles do, and the weights have met few of them.
_WORK_MARGIN = 10


def is_qualifier(text: str, words: WordClasses) -> bool:
    """Are these words after a surname a title or description, and not forenames?"""
    first, *rest = text.rstrip(",.").split() or [""]
    if first[:1].islower() and not first.islower():
        return False  # al-Hasan; d'Arcy
    if first[:1].islower():
        return not (words.has(first, "particle") and rest and first not in ("of", "the"))
    if words.has(first, "address"):
        return not rest or rest[0][0].islower()
    return words.has(first, "rank") and bool(rest) and rest[0][0].islower()


def split_relators(text: str, words: WordClasses) -> tuple[str, list[str]]:
    """The name, and the relators that end it."""
    relators: list[str] = []
    while found := _LAST_SMALL_WORDS.search(text, max(len(text) - 50, 0)):
        if not words.has(found[1], "relator", "legal-relator"):
            break
        relators.append(text[found.start(1) :])
        text = text[: found.start()]
    return text, relators[::-1]


def person_subfields(text: str, kind: str, words: WordClasses) -> Subfields:
    name, title = name_and_title(text, words)
    stretches = (
        part for stretch in at_commas(name) for part in unpunctuated_dates(stretch) if part
    )
    lead, *others = list(stretches) or [""]
    subfields = _with_parentheses("a", lead, "c")
    forename = subfields[0][1]
    cased = _SMALL_NUMERAL.sub(lambda found: found[0].upper(), forename)
    if kind == "forename" and (numeral := _NUMERATION.search(cased)):
        subfields[:1] = [("a", forename[: numeral.start()]), ("b", cased[numeral.start(1) :])]
    for number, stretch in enumerate(others):
        if is_dates(stretch.removeprefix("(")):
            if subfields[-1][0] == "d" and not re.search(r"\d{3}", subfields[-1][1]):
                stretch = f"{subfields.pop()[1]} {stretch}"  # Apr. 20, 1900-
            subfields += _with_parentheses("d", stretch, "c")
        elif words.has(stretch, "relator") and stretch.islower():
            subfields.append(("e", stretch))
        elif kind == "surname" and not number and _are_forenames(stretch, lead, words):
            # The spaces stay as they were typed, for the lint rules to see.
            rest = name.partition(lead)[2]
            space = rest[: len(rest) - len(rest.lstrip(" "))]
            subfields = _with_parentheses("a", lead + space + stretch, "q")
        else:
            subfields += _with_parentheses("c", stretch, "c")
    if words.has(title, "name-form"):
        return [*subfields, ("k", title)]
    return subfields + uniform_title_subfields(title, "t", words) if title else subfields


def _are_forenames(stretch: str, surname: str, words: WordClasses) -> bool:
    return not is_qualifier(stretch, words) or (surname.islower() and stretch.islower())


def _with_parentheses(code: str, text: str, other_code: str) -> Subfields:
    found = _PARENTHESES.search(text)
    return [(code, text[: found.start()]), (other_code, found[1])] if found else [(code, text)]


def name_and_title(text: str, words: WordClasses) -> tuple[str, str]:
    """The title follows the first period that is not an initial's or an abbreviation's."""
    starts = [found.end() for found in _TITLE_AFTER_DATE.finditer(text)][:1]
    for word, start in possible_breaks(text):
        following = text[start : start + 80].partition(",")[0].split()
        if is_dates(text[start : start + 40]) and not word[:-1].isdigit():
            continue
        if following and all(map(is_initials, following)):
            continue  # Hale, Alex. B.
        numeral = len(word) > 2 and roman_value(word[:-1])
        abbreviated = words.has(word, "name-suffix")
        relator = word.islower() and words.has(word, "relator") and f", {word}" in text[:start]
        is_after_dates = word.islower() and _ENDS_IN_YEAR.search(text[: start - len(word) - 1])
        if (is_full_stop(word, words) and not abbreviated) or numeral or relator or is_after_dates:
            starts.append(start)
            break
        if is_initials(word) and "," in text[:start] and _opens_title(text, start, words):
            starts.append(start)
            break
    return (text[: min(starts)].strip(), text[min(starts) :]) if starts else (text, "")


def _opens_title(text: str, start: int, words: WordClasses) -> bool:
    """After an initial, only words that cannot be more of the name begin a title."""
    following: list[str] = []
    for word in re.split(r"[,(]", text[start : start + 80], maxsplit=1)[0].split():
        following.append(word)
        if is_full_stop(word, words):
            break
    if not following or is_initials(following[0]):
        return False
    first, *rest = following
    if first in ("The", "An") or (first == "A" and rest) or not first.lstrip("ʻʼ‘'")[:1].isalpha():
        return True
    if words.has(first, "rank") or (rest and rest[0] in ("and", "&") and _is_author(rest[1:])):
        return False  # Reed, J. Earl of Kent; Reed, J. Paul and A. Cole
    small = [word for word in rest if not word[0].isupper() and word[1:] == word[1:].lower()]
    if any(word in ("of", "the") or not words.has(word, "particle") for word in small):
        return True
    if any(words.has(word, "corporate") for word in following[-1:]):
        return False  # Reed, A. B. Company
    # One more name may follow any initials (Reed, A. B. Winslow), and two may follow one.
    names = [word for word in following if word not in small and not is_initials(word)]
    initials = text[max(start - 12, 0) : start].rpartition(",")[2].count(".")
    most = 1 if initials > 1 else 2
    return len(names) > most or words.has(first, "writings", "title-form") or first.endswith(":")


def _is_author(name: list[str]) -> bool:
    return len(name) > 1 and any(map(is_initials, name))


def body_subfields(text: str, kind: str, known: KnownWords) -> Subfields:
    """A place, corporate body or meeting; the bodies under it; and any title."""
    words = known.classes
    starts = [0, *_end_of_place(text, known)] if kind == "place" else [0]
    for word, start in possible_breaks(text):
        unit = text[max(starts[-1], start - 200) : start].strip()
        if _ends_unit(unit, word, kind == "place" and len(starts) == 1, words):
            starts.append(start)
    lead, *units = split_at(text, starts[1:])
    unit_code = "e" if kind == "meeting" else "b"
    subfields = [("a", lead)]
    for number, unit in enumerate(units):
        following = units[number + 1] if number + 1 < len(units) else ""
        titled = title_code(following, words) in ("l", "k") or words.has(unit, "title-form")
        is_form = words.has(unit.partition(",")[0], "name-form")
        if titled or " ; " in unit or (not is_form and _is_work(unit, following, kind, known)):
            return subfields + uniform_title_subfields(" ".join(units[number:]), "t", words)
        subfields.append(("k" if is_form else unit_code, unit))
    return subfields


def _end_of_place(text: str, known: KnownWords) -> list[int]:
    """Find a body that follows its place without a period: Sachsen Staatsministerium."""
    first = text.split(" ", 5)[:5]
    for count in (3, 2, 1):
        place = " ".join(first[:count])
        if place[-1:].isalpha() and known.classes.has(place, "place-name"):
            is_body = any(is_body_word(word, known) for word in first[count : count + 2])
            return [len(place) + 1] if is_body and first[count][:1].isupper() else []
    return []


def _is_work(unit: str, following: str, kind: str, known: KnownWords) -> bool:
    weights = weigh("unit", unit_clues(unit, following, kind, known))
    return weights["title"] > weights["body"] + _WORK_MARGIN


def _ends_unit(unit: str, word: str, is_place: bool, words: WordClasses) -> bool:
    if word.endswith(")"):
        return is_place
    before = unit[: -len(word)].rstrip()
    if is_place and (words.is_place(unit) or words.is_place(unit.rpartition(", ")[2])):
        return True
    if is_initials(word) and len(word) > 2:
        return before.endswith((",", " in the")) and words.is_place(word)
    return is_full_stop(word, words)
