"""The groups that a heading joins, so that it is compared only with those that might be its twin.

Each group is named by what the likely differences leave alone:

    letters     the letters of the name or term, which spacing, dates and coding do not change
    initials    the first letter of each word, which a typo seldom changes
    life        a person's years and first letter, however the rest is spelled
    numbering   the series that a volume belongs to
    link        the identifier in $0
"""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from filelint._headings.entry_fields import is_in_force
from filelint._headings.marc_fields import cataloging_language
from filelint._headings.vocabulary import vocabulary as word_classes
from filelint._lint.rule import AccessPoint, Cue
from filelint._lint.splits.life import dates_of, life_of, without_dates
from filelint._lint.splits.words import spelled_out, written
from filelint._lint.support.authorities import (
    is_authority_heading,
    is_see_from,
    source_of_names,
    vocabulary_of_heading,
    vocabulary_of_record,
)
from filelint._lint.support.forms import form_pattern
from filelint._record import DELIMITER
from filelint._tables import Tables

Member = tuple[str, tuple[str, ...]]  # a group, and a Detail as a plain tuple

_NAME = re.compile(r"\x1fa[^\x1f]*(?:\x1fb[^\x1f]*)?")
_UNIT = re.compile(r"\x1fb")
_SUBDIVISION = re.compile(r"\x1f[vxyz][^\x1f]*")
_SERIES_TITLE = re.compile(r"\x1ft[^\x1f]*(?:\x1f[np][^\x1f]*)*")
# A caption and one number. A year is no number.
NUMBERING = re.compile(r"\x1fv ?(?P<caption>[^\d\x1f]{0,12}?) ?\d{1,3}[ .]*(?=\x1f|$)")
_IDENTIFIER = re.compile(r"\x1f0(\([^)\x1f]+\)|[^\x1f]*/)?([^\x1f]*\d[^\x1f]*)")
_FAMILIES = {"place": "name", "topic": "topic", "uniform-title": "title", "title": "title"}


class Detail(NamedTuple):
    """What is kept of a heading in one of its groups."""

    group: str  # which of the kinds above; or "spacing", where only spacing is compared
    data: str  # the subfields that are compared; in a numbering group, the caption
    indicators: str = "  "
    source: str = ""  # "typed" or "parent"; or in an authority record, "established" or "see"
    cataloging: str = ""  # the language of cataloging
    vocabulary: str = ""
    identifier: str = ""  # its source, a space, and its number
    language: str = ""


def groups_of(point: AccessPoint) -> list[Member]:
    field, defined, record, language, _, typed, code = point
    data, kind, tables = field.data, defined.kind, code.tables
    found = form_pattern(kind).search(data)
    if not found or "\ufffd" in found[0]:  # A form that has lost letters is no rival.
        return []
    form, rest, source = found[0], data[found.end() :], "typed" if typed else ""
    if field.tag == "880" or defined.tag == "245":
        # A title is copied from the piece, and an 880 would repeat what is said of its partner.
        letters = "".join(spelled_out(form, language, tables))
        detail = ("spacing", form, field.indicators, source, "", "", "", language)
        # That a typed heading is a title is a guess, which its twin may not share.
        group = f" {letters}" if typed else f"{vocabulary_of_heading(point)}={letters}"
        return [(group, detail)] if letters else []
    is_whole = not rest or not _further(defined.codes)(rest)
    if not is_authority_heading(defined):
        vocabulary = vocabulary_of_heading(point)
    elif is_whole and is_in_force(record):
        vocabulary = vocabulary_of_record(record)
        source = "see" if is_see_from(point) else "established"
    else:
        return []
    words = spelled_out(_name(form) if kind == "surname" else form, language, tables)
    if not words:
        return []
    # A $0 after a title or a subdivision may stand for the whole, or for any part.
    identifier = _identifier(data) if is_whole and "\x1f0" in data else ""
    origin = (cataloging_language(record), vocabulary)
    facts = (form, field.indicators, source, *origin, identifier)
    letters, terms = "".join(words), "" if vocabulary == "fast" else vocabulary
    members: list[Member]
    if kind == "surname":
        names = source_of_names(vocabulary)
        members = [(f"{names} {letters}", ("letters", *facts, language))]
        born, died, _ = life_of(dates_of(form))
        if born or died:
            members.append((f"{names}*{born}-{died} {letters[0]}", ("life", *facts)))
    else:
        members = [(f"{vocabulary} {letters}", ("letters", *facts, language))]
        family = "typed" if typed else _FAMILIES.get(kind, "name")
        if "\x1fb" in form and kind == "corporate" and source in ("", "typed"):
            for unit in _UNIT.finditer(form):
                parent = form[: unit.start()]
                above = ("initials", parent, field.indicators, source or "parent", *origin)
                members.append((f"{terms}/{family} {_initials_of(parent, tables)}", above))
        members.append((f"{terms}/{family} {_initials(words)}", ("initials", *facts)))
    if not is_whole and defined.subdivided:
        for part in _SUBDIVISION.findall(rest):
            members.append(_subdivision(part, terms, typed, (source, *origin), tables))
    elif not is_whole and defined.tag[0] in "48":
        members += _series(rest, letters, origin, tables)
    if identifier:
        members.append((f"{vocabulary}$0 {identifier.partition(' ')[2]}", ("link", *facts)))
    return members


@lru_cache(maxsize=1 << 13)
def _subdivision(
    part: str, terms: str, typed: bool, origin: tuple[str, ...], tables: Tables
) -> Member:
    family = "typed" if typed else "name" if part[1] == "z" else "topic"
    return f"{terms}/{family} {_initials_of(part, tables)}", ("initials", part, "  ", *origin)


@cache
def _further(codes: str) -> Cue:
    return re.compile(f"\x1f[{codes}]").search


def _name(form: str) -> str:
    """A person's name and numeration alone."""
    found = _NAME.match(form)
    assert found, "a form begins with $a"
    return without_dates(found[0])


def _initials(words: list[str]) -> str:
    return "".join([word if word[0].isdigit() else word[0] for word in words])


@lru_cache(maxsize=1 << 13)
def _initials_of(data: str, tables: Tables) -> str:
    return _initials(spelled_out(data, "", tables))


def _series(rest: str, letters: str, origin: tuple[str, str], tables: Tables) -> list[Member]:
    members: list[Member] = []
    if title := _SERIES_TITLE.search(rest):
        group = f"$t {letters} {_initials_of(title[0], tables)}"
        members.append((group, ("initials", title[0], "  ", "", *origin)))
        letters += "".join(spelled_out(title[0], "", tables))
    number = NUMBERING.search(rest)
    if number and rest.count(f"{DELIMITER}v") == 1 and _is_caption(number["caption"], tables):
        members.append((f"$v {letters}", ("numbering", number["caption"])))
    return members


def _is_caption(text: str, tables: Tables) -> bool:
    """B-12, N 12 and suppl. 2 are in runs of their own, and are meant to file apart."""
    if text.rstrip().endswith("-") or (text.isupper() and "." not in text):
        return False
    word = " ".join(written(f"{DELIMITER}a{text}"))
    return not word or word_classes(tables).has(word, "volume-caption")


def _identifier(data: str) -> str:
    """(DLC)n 79021164 and a web address that ends in n79021164 have the same number."""
    found = _IDENTIFIER.search(data)
    if not found:
        return ""
    source = (found[1] or "").replace("https:", "http:").replace(" ", "")
    return f"{source} {found[2].replace(' ', '').rstrip('./').removesuffix('.html')}"
