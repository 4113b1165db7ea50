"""IBM files as a word, and I.B.M. as letters (rule 14 of 1971, and its note)."""

import re
from collections.abc import Iterator

from filelint._headings.roman import roman_value
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import WORD_END, WORD_START, is_sought, opening, subfield_a
from filelint._text.message import Template

_FILES_AS_WORD = Template(
    "initialism-files-as-word",
    '"{letters}" files as one word, so a reader who looks under the separate letters "{spaced}" '
    "will miss it.",
)
_REFER = Template(
    "refer-from-spaced-letters",
    'Consider adding a see reference or a variant title with "{spaced}".',
)

# Further on, an initialism moves an entry only among those that begin alike.
_WORDS = 2
# A longer run of capitals is spoken as a word, and looked for as one.
_CAPITALS = re.compile(rf"{WORD_START}[A-Z]{{2,6}}{WORD_END}")
_VOWEL = re.compile("[AEIOUY]")
_SPEAKABLE = re.compile("(?:[^AEIOUY]{0,2}[AEIOUY]{1,2}){1,3}[^AEIOUY]{0,2}")


def check(point: AccessPoint) -> Iterator[Problem]:
    words = opening(point, _WORDS)
    for found in _CAPITALS.finditer(words.text.partition(" (")[0]):
        letters = found[0]
        if _is_numeral(letters) or _may_be_a_word(letters, point):
            continue
        spaced = " ".join(letters)
        proposed = point.field.spliced(*words.span(found), spaced)
        # The 1942 code separates some initialisms itself, and spells out others.
        if point.files_apart(proposed) and re.search(rf"\b{letters}\b", point.files_as()):
            yield Problem(
                "note",
                _FILES_AS_WORD(letters=letters, spaced=spaced),
                _REFER(spaced=spaced),
                words.span(found),
                proposed,
                about=letters,
                is_reference=True,
            )
        return


def _is_numeral(letters: str) -> bool:
    return not letters.strip("IVXL") and roman_value(letters) is not None


def _may_be_a_word(letters: str, point: AccessPoint) -> bool:
    """Titles and topics put plain words in capitals too: TIGER, BASIC, or the whole title."""
    if not _VOWEL.search(letters):
        return False
    text = subfield_a(point.field).text
    is_name = point.kind not in ("title", "topic")
    if text.isupper():
        return not (is_name and text.strip(" .,;") == letters)
    shortest = 4 if point.kind == "topic" else 5
    return not is_name and len(letters) >= shortest and _SPEAKABLE.fullmatch(letters) is not None


RULE = Rule(
    "unspaced-initialism",
    check,
    applies=lambda defined: is_sought(defined) and defined.kind != "surname",
    cue=re.compile(r"\x1fa(?:[^ \x1f]* ){0,3}(?:[^ \x1f]{0,20}[^\w \x1f])?[A-Z]{2}").search,
)
