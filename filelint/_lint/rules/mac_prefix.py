"""M', Mc and Mac: filed as spelled by one code (1971, rule 15), as Mac by another (1942, 13b)."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    DIACRITICS,
    WORD_START,
    composed,
    is_sought,
    opening,
    subfield_a,
    under_other_codes,
)

# Old books print the apostrophe as a turned comma, which catalogers copy as an ayn.
_APOSTROPHES = "'’‘ʻʼ`"
_REST = rf"(?P<rest>[^\W\d_][\w{DIACRITICS}]+)"
_NAME = re.compile(rf"{WORD_START}(?P<prefix>Mc|Mac|M[{_APOSTROPHES}])(?P<gap> ?){_REST}")
_BROKEN = re.compile(rf"{WORD_START}(?P<prefix>Mc|M[{_APOSTROPHES}])\.? +{_REST}")


def check(point: AccessPoint) -> Iterator[Problem]:
    if problem := _stray_space(point) or _place_in_file(point):
        yield problem


def _stray_space(point: AccessPoint) -> Problem | None:
    name = subfield_a(point.field)
    found = _BROKEN.search(name.text)
    if not found or not _is_capitalized(found["rest"]):
        return None
    # After an opening quotation mark, as in 'Dial M' Murders, the apostrophe closes it.
    if found["prefix"] != "Mc" and point.defined.kind != "surname":
        return None
    joined = found["prefix"] + found["rest"]
    proposed = point.field.spliced(*name.span(found), joined)
    if not point.files_apart(proposed):
        return None
    return Problem(
        # A title is copied as it is printed.
        "note" if point.kind == "title" else "warning",
        f'A space after "{found["prefix"]}" makes the prefix file as a word of its own.',
        f'Write "{composed(joined)}", unless the name is really written with the space.',
        name.span(found),
        proposed,
        None if point.kind == "title" else "unsafe",
    )


def _place_in_file(point: AccessPoint) -> Problem | None:
    words = opening(point, 2)
    found = _NAME.search(words.text.partition(",")[0])
    if not found or not _is_prefixed(found, point):
        return None
    span = words.span(found)
    name, rest = composed(found[0]), composed(found["rest"])
    rest = rest[0].upper() + rest[1:]
    twin = ("Mc" if found["prefix"] == "Mac" else "Mac") + rest
    if point.files_apart(point.field.spliced(*span, twin)):
        problem = f'"{name}" files as it is spelled, apart from "{twin}".'
        advice = "A reference between the spellings helps a reader who has only heard the name."
    elif found["prefix"] != "Mac":
        problem = f'"{name}" files as if it were spelled "{twin}".'
        advice = f'A guide card at "{found["prefix"]}" helps a reader who looks there.'
    else:
        return None
    advice = f"{under_other_codes(point, span[1])} {advice}".strip()
    return Problem("note", problem, advice, span, about=name)


def _is_capitalized(word: str) -> bool:
    """Unlike str.istitle, it does not take an accent that is stored apart for the end of a word."""
    return word[0].isupper() and word[1:] == word[1:].lower()


def _is_prefixed(found: re.Match[str], point: AccessPoint) -> bool:
    """Only a capital tells MacHale from Machado, and only a surname Mac Neill from Mac OS."""
    if found["gap"]:
        return point.kind == "surname" and _is_capitalized(found["rest"])
    return found["prefix"] == "Mc" or found["rest"][0].isupper()


RULE = Rule(
    "mac-prefix",
    check,
    applies=is_sought,
    cue=re.compile(f"M(?:c|ac[^a-z]|[{_APOSTROPHES}])").search,
)
