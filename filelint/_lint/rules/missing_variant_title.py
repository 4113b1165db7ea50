"""A numeral, & or sign early in a title, and no 246 with it in words (LCRI 21.30J)."""

import re
from collections.abc import Iterator
from functools import cache

from filelint._headings.dates import MONTHS
from filelint._headings.languages import guess_language
from filelint._headings.marc_fields import linked_tag
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import (
    FirstWords,
    follows_lc_practice,
    opening,
    subfield_a,
)
from filelint._orders.codes.ala1942.spoken import number_words, ordinal_words, speaks
from filelint._orders.codes.steps.marks import AMPERSAND
from filelint._orders.codes.steps.step import Change, Context
from filelint._tables import Tables
from filelint._text.accents import composed
from filelint._text.message import Template

_NOT_SPELLED_OUT = Template(
    "not-spelled-out", 'A reader who spells out "{found}" will miss this title.'
)
_ADD_VARIANT = Template(
    "add-spelled-out-title", 'Consider adding a variant title (246): "{variant}".'
)
_ADD_REFERENCE = Template(
    "refer-from-spelled-out", 'Consider adding a see reference from "{variant}".'
)

_WORDS = 5
_LONGEST_PROPOSAL = 100
_TO_SPELL = re.compile(
    r"""(?<![^\s("“\[\x9c])(?:
        (?P<before>[$£€\#§])?(?P<digits>[1-9]\d{0,2}(?:,?000){0,2})
        (?P<after>st|nd|rd|th|[%¢°])?(?=[,:;!?)"”\]]*(?:\s|$)|\.$|-[a-z]{3})
      | (?<=\s)(?P<sign>[&+@×§])(?=\s)
    )""",
    re.VERBOSE,
)
_YEAR = re.compile(r"\b(?:1\d|20)\d\d\b")
_DATE_WORD = re.compile(
    rf"(?:{'|'.join(MONTHS)})(?:r?uary|ch|il|e|y|ust|t|t?ember|ober)?\b|B\. ?C|A\. ?D"
)
_LISTED_AFTER_LABEL = re.compile(r"\. (?:\d+,? )+(?:(?:&|and) )?$")  # nos. 3, 4 & 8
_NOT_LATIN = re.compile(r"[^\x00-\u036f\u1e00-\u206f\ufe20-\ufe2f]")
# The 1942 code separates the words of these languages' numerals; a title does not.
_ONE_WORD_NUMERALS = ("dan", "dut", "ger")


def check(point: AccessPoint) -> Iterator[Problem]:
    words = opening(point, _WORDS)
    name = subfield_a(point.field)
    title = FirstWords(name.text[words.start - name.start :].rstrip(" /:;="), words.start)
    candidates = [
        found
        for found in _TO_SPELL.finditer(title.text, 0, _LONGEST_PROPOSAL + 20)
        if not found["digits"] or _is_a_count(found, point.code.tables)
    ]
    if not candidates or candidates[0].end() > len(words.text):
        return
    if _NOT_LATIN.search(title.text) or not follows_lc_practice(point.record):
        return
    language = guess_language(title.text, point.code.tables, point.language)[0]
    spelled = [(found, _in_words(found, language, point)) for found in candidates]
    spelled = [(found, text) for found, text in spelled if text]
    moving = (
        found
        for found, text in spelled
        if found.end() <= len(words.text)
        and not _has_variant(point, words.text, found[0])
        and point.files_apart(point.field.spliced(*title.span(found), text))
    )
    if first := next(moving, None):
        yield _problem(point, title, first, spelled)


def _problem(
    point: AccessPoint,
    title: FirstWords,
    first: re.Match[str],
    spelled: list[tuple[re.Match[str], str]],
) -> Problem:
    variant = title.text
    for found, text in reversed(spelled):
        variant = variant[: found.start()] + text + variant[found.end() :]
    variant = " ".join(composed(variant).split())
    variant = re.sub(r"\w", lambda letter: letter[0].upper(), variant, count=1)
    if len(variant) > _LONGEST_PROPOSAL:
        variant = variant[:_LONGEST_PROPOSAL].rpartition(" ")[0] + " ..."
    elif re.search(r"(?:[a-z]{3}|\d)\.$", variant):
        variant = variant[:-1]
    remedy = (_ADD_REFERENCE if point.typed else _ADD_VARIANT)(variant=variant)
    return Problem("note", _NOT_SPELLED_OUT(found=first[0]), remedy, title.span(first))


def _is_a_count(found: re.Match[str], tables: Tables) -> bool:
    """Not a date, nor a number that labels something: May 4, no. 6, H.R. 930, Boeing 737."""
    if found["before"] or found["after"] in ("%", "¢", "°"):
        return True
    title = found.string
    previous = "".join(title[: found.start()].split()[-1:])
    following = title[found.end() :].split(maxsplit=4)[:4]
    next_word = "".join(following[:1])
    if any(map(_DATE_WORD.match, (previous, next_word))):
        return False
    if found["after"]:
        return True
    number = int(found["digits"].replace(",", ""))
    if _YEAR.fullmatch(found[0]) and not next_word.startswith("years"):
        return False
    if number <= 31 and _YEAR.search(" ".join(following)) and not next_word.startswith("years"):
        return False  # a day, in any language
    if _LISTED_AFTER_LABEL.search(title, 0, found.start()):
        return False
    if previous.endswith(".") or (previous.isupper() and previous != "A"):
        return False
    is_model = previous.istitle() and previous.isalpha() and number > 100 and number % 50 != 0
    return not is_model and not vocabulary(tables).has(previous, "numbered")


def _in_words(found: re.Match[str], language: str, point: AccessPoint) -> str:
    """The numeral or sign as a title would spell it; empty if that is not known."""
    tables = point.code.tables
    if found["sign"] == "&":
        context = Context("title", 0, "title", language, True, tables)
        change = AMPERSAND.apply(found.string[found.start() :][:4], context)
        return change.text.split()[0] if isinstance(change, Change) and not change.assumed else ""
    sign = found["sign"] or found["before"] or found["after"]
    digits = (found["digits"] or "").replace(",", "")
    if language != "eng":
        # "One" changes with its noun's gender.
        if sign or digits == "1" or "," in found[0] or not speaks(language, tables):
            return ""
        number = number_words(digits, language, tables)
        if _NOT_LATIN.search(number):
            return ""
        return number.replace(" ", "") if language in _ONE_WORD_NUMERALS else number
    names = _sign_names(tables)
    if sign not in names:
        return (ordinal_words if sign else number_words)(digits, language, tables)
    name, plural = names[sign]
    number = number_words(digits, language, tables) if digits else ""
    if not plural:
        return f"{name} {number}".strip()
    return f"{number} {name if digits == '1' else plural}"


@cache
def _sign_names(tables: Tables) -> dict[str, tuple[str, str]]:
    rows = tables.rows("sign-names")
    return {sign.removeprefix("\\"): (name, plural) for sign, name, plural in rows}


def _has_variant(point: AccessPoint, words: str, written: str) -> bool:
    """Is there a variant title without the numeral or sign, but with the words beside it?"""
    others = set(re.findall(r"[^\W\d_]{3,}", composed(words).lower()))
    for field in point.record.fields:
        if linked_tag(field) in ("246", "740"):
            variant = composed(" ".join(field.first("a").split()[: 2 * _WORDS])).lower()
            shared = sum(word in variant for word in others)
            if written not in variant and 2 * shared >= len(others) and _is_as_long(variant, words):
                return True
    return False


def _is_as_long(variant: str, words: str) -> bool:
    """A variant that merely drops the numeral does not spell it out."""
    return len(variant) >= len(composed(words).strip(" /:;=.,"))


RULE = Rule(
    "missing-variant-title",
    check,
    applies=lambda defined: defined.tag == "245",
    cue=re.compile(
        r"\x1fa(?:[^ \x1f]* ){0,7}(?:[^ \x1f]*?[^\w \x1f])?(?:[&+@×§]|\d{1,3}(?!\d))"
    ).search,
    reads_record=True,
)
