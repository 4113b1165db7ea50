"""missing-separator: a comma or space is missing, so that two elements or words run together."""

import re
from collections.abc import Iterator

from filelint._headings.heading import PERSONS
from filelint._headings.punctuation import is_initials
from filelint._headings.vocabulary import vocabulary
from filelint._record import DELIMITER
from filelint._rules.rule import AccessPoint, Problem, Rule
from filelint._rules.slips import (
    LETTER,
    LETTER_END,
    Slip,
    Subfield,
    edited,
    is_made,
    problems_of,
    subfields_of,
)
from filelint._rules.wording import listed

_JOINED = "Put it in: a catalog system that drops the mark files the two words as one."


def _spaced_before_capital(found: re.Match[str]) -> str:
    following = found.string[found.end() : found.end() + 2].lstrip("ʻʼ")[:1]
    return found[0] + " " * (following.isupper() or following.isdigit())


def _spaced_between_words(found: re.Match[str]) -> str:
    """Amazon.com and ASP.NET are single words."""
    before = found.string[found.start() - 1]
    after = found.string[found.end() : found.end() + 2]
    return found[0] + " " * (before.islower() and after.istitle())


def _is_in_personal_name(subfield: Subfield) -> bool:
    return subfield.point.kind in PERSONS and is_made(subfield)


def _is_name_or_topic(subfield: Subfield) -> bool:
    """A body or a work may style its name as it likes: Land.Digital."""
    return is_made(subfield) and subfield.point.kind in (*PERSONS, "place", "topic")


_COMMA = Slip(
    # Chemical names have commas of their own: N,N-dimethyl; cis,trans-isomers.
    rf"(?<={LETTER_END}{LETTER_END})[,،](?={LETTER_END}{{2}}|\d{{4}}|[A-Z]\b)(?![a-z]{{1,7}}-)",
    "No space follows a comma.",
    _JOINED,
    r"\g<0> ",
    "unsafe",
    is_made,
)
_SLIPS = (
    _COMMA._replace(
        pattern=rf"(?:(?<={LETTER_END})|(?<=\.)),(?=\w)",
        right=_spaced_before_capital,
        fix="safe",
        where=_is_in_personal_name,
    ),
    _COMMA,
    _COMMA._replace(severity="note", fix=None, where=lambda subfield: subfield.is_transcribed),
    Slip(
        rf"(?<={LETTER})\.(?={LETTER}{{2}})",
        "No space follows a period.",
        _JOINED,
        _spaced_between_words,
        "unsafe",
        _is_name_or_topic,
    ),
    Slip(
        # Not Copper(II) or Poly(A).
        rf"(?<={LETTER}[^\W\dA-Z_])\((?=[A-Z][a-z.])",
        "No space stands before a qualifier, which so becomes part of the word.",
        "Put a space before the parenthesis.",
        " (",
        "unsafe",
        is_made,
    ),
    Slip(
        r" ?[$‡ǂ|]([bcdqtvxyz]) ?(?=[A-Z(]|\d{2})",
        '"{found}" is text here, and not a subfield code.',
        "Key it again with your editor's delimiter.",
        DELIMITER + r"\1",
        "unsafe",
        lambda subfield: is_made(subfield) and not subfield.point.typed,
    ),
)
_MARK_AGAINST_WORD = re.compile(
    r"[,،.($‡ǂ|](?=\w)(?:(?<![.(])|(?<=[^A-Z\d\s]\.)[^\da-z]|(?<=[^\x1f][^\sA-Z]\()[A-Z])"
)
_NO_COMMA = re.compile(r"\x1fa[^ ,\x1f]+ [^,\x1f]+(?:, *)?(?:\x1f|$)")
_WORD_AND_MARK = re.compile(r"([^\s.;:]+)([.;:]? ) *(?=\S)")


def _check(point: AccessPoint) -> list[Problem]:
    """It is its own cue, since a lost comma shows only with the tag and indicator."""
    _, indicators, data, _, _ = point.field
    problems = list(problems_of(point, _SLIPS)) if _MARK_AGAINST_WORD.search(data) else []
    if point.defined.kind == "surname" and indicators[:1] == "1" and _NO_COMMA.search(data):
        problems += _lost_comma(point)
    return problems


def _lost_comma(point: AccessPoint) -> Iterator[Problem]:
    """Without its comma a surname takes in the forenames (1971 rule 3.2)."""
    subfields = subfields_of(point)
    codes = [subfield.code for subfield in subfields]
    if codes[:1] != ["a"]:
        return
    name = subfields[0]
    words = name.text.rstrip(", ").split()
    surname = _WORD_AND_MARK.match(name.text)
    if not surname or not _are_plain_names(words, point):
        return
    # A surname may stand alone before a title: García Márquez, Señora.
    if "b" in codes or ("c" in codes and not is_initials(words[-1])):
        return
    start, end = name.places[surname.start(2)], name.places[surname.end()]
    yield Problem(
        "warning",
        "The name is entered under a surname, but no comma parts the surname from the forenames.",
        "Put a comma after the surname; or, if direct order is right, enter it as a forename.",
        (start, end),
        edited(point, [(start, end, ", ")]),
    )


def _are_plain_names(words: list[str], point: AccessPoint) -> bool:
    """Two or three capitalized words, none of them a prefix or particle (those are name-type's)."""
    tables = point.code.tables
    prefixes = listed(tables, "prefixes", "name") | listed(tables, "prefixes", "mac")
    return sum(not is_initials(word) for word in words) <= 3 and not any(
        re.search(r"[,،\d(]", word)
        or not word.lstrip("ʻʼ‘'")[:1].isupper()
        or vocabulary(tables).has(word, "particle", "address", "rank", "leading-abbreviation")
        or word.lower() in prefixes
        for word in words
    )


RULE = Rule("missing-separator", _check)
