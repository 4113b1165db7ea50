"""M', Mc and Mac: filed as spelled by one code (1971, rule 15), as Mac by another (1942, 13b)."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    DIACRITICS,
    WORD_START,
    is_sought,
    opening,
    subfield_a,
)
from filelint._text.accents import composed
from filelint._text.message import Template

_SPACE_AFTER = Template(
    "space-after-mac", 'There is a space after "{prefix}", so the prefix files as a separate word.'
)
_CLOSE_UP = Template(
    "close-up-mac", 'Change the name to "{right}", unless it is really written with the space.'
)
_FILES_AS_SPELLED = Template(
    "mac-files-as-spelled",
    '"{name}" files as spelled, so a reader who looks under "{other}" will miss it.',
)
_REFER = Template("refer-from-other-mac", 'Consider adding a see reference from "{other}".')
_FILES_AS_MAC = Template(
    "mc-files-as-mac",
    '"{name}" files as "{other}", so a reader who looks under "{prefix}" will miss it.',
)
_ADD_GUIDE = Template("add-guide-at-mc", 'Consider adding a guide card at "{prefix}".')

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
        _SPACE_AFTER(prefix=found["prefix"]),
        _CLOSE_UP(right=composed(joined)),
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
        diagnosis, remedy = _FILES_AS_SPELLED(name=name, other=twin), _REFER(other=twin)
    elif (prefix := found["prefix"]) != "Mac":
        diagnosis = _FILES_AS_MAC(name=name, other=twin, prefix=prefix)
        remedy = _ADD_GUIDE(prefix=prefix)
    else:
        return None
    return Problem("note", diagnosis, remedy, span, about=name)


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
