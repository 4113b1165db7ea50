"""The groups that a heading joins, so that it is compared only with those that might be its twin.

Each group is named by what the likely differences leave alone, and by enough besides to keep it
small in a catalog of any size. A heading's first group is one of these:

    letters     the letters of the name or term, which spacing, dates and coding do not change
    numbering   the series that a volume belongs to

Its further groups are:

    heads       the first letters of each word
    tails       the last letters of each word. One typo leaves either these or the heads alone,
                except in the middle of a word of five letters or fewer.
    life        a person's years and initials, however the rest is spelled
    link        the identifier in $0

A body without its last units, each subdivision and the title of a series are compared too.
"""

import re
from collections.abc import Hashable, Sequence
from functools import cache, lru_cache
from typing import NamedTuple
from zlib import crc32

from filelint._headings.entry_fields import is_in_force
from filelint._headings.marc_fields import cataloging_language
from filelint._headings.vocabulary import vocabulary as word_classes
from filelint._lint.catalog_rule import FurtherGroup
from filelint._lint.rule import AccessPoint, Cue
from filelint._lint.spelling.edits import LAST_ALPHABET
from filelint._lint.spelling.words import plain_letters, spelled_out, written
from filelint._lint.splits.life import dates_of, life_of, without_dates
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

# What a form is, which decides what it is compared with. These are stored, so they are short.
PERSON, NAME, TOPIC, TITLE, TYPED, NUMBERED = "P", "N", "T", "U", "?", "#"
SPACING = "S"  # It is compared for its spacing alone.
SERIES = "$t"  # the title of a series after a name, whose letters follow this mark
# The kinds of further group.
TYPOS, LIFE, LINK = "~", "*", "0"  # Heads and tails are of one kind, and are judged together.

# The more words a heading has, the fewer letters of each are needed to tell it from the rest.
_TOLD_BY_LAST_LETTERS, _TOLD_BY_INITIALS = 3, 5  # words
_NAME = re.compile(r"\x1fa[^\x1f]*(?:\x1fb[^\x1f]*)?")
_UNIT = re.compile(r"\x1fb")
# A period that is only years has nothing to compare.
_SUBDIVISION = re.compile(r"\x1f(?!y[-\d. ]*(?:\x1f|$))[vxyz][^\x1f]*")
_SERIES_TITLE = re.compile(r"\x1ft[^\x1f]*(?:\x1f[np][^\x1f]*)*")
# A caption and one number. A year is no number.
NUMBERING = re.compile(r"\x1fv ?(?P<caption>[^\d\x1f]{0,12}?) ?\d{1,3}[ .]*(?=\x1f|$)")
_IDENTIFIER = re.compile(r"\x1f0(\([^)\x1f]+\)|[^\x1f]*/)?([^\x1f]*\d[^\x1f]*)")
_SORTS = {"surname": PERSON, "topic": TOPIC, "uniform-title": TITLE, "title": TITLE}


class Detail(NamedTuple):
    """What is kept of a heading, or of one of its elements."""

    sort: str  # PERSON, NAME and so on
    data: str  # the subfields that are compared; in a numbering group, the caption
    indicators: str = "  "
    source: str = ""  # "typed" or "parent"; or in an authority record, "established" or "see"
    cataloging: str = ""  # the language of cataloging
    vocabulary: str = ""
    identifier: str = ""  # a mark for its source, a space, and its number
    language: str = ""  # of the record, if it decides how an ampersand is read


# This member is read from every heading, where building a Detail would be slow.
SORT_AT = Detail._fields.index("sort")


def groups_of(point: AccessPoint) -> list[Member]:
    """Return the first group and the detail of each element of a heading."""
    field, defined, record, language, _, typed, code = point
    data, kind, tables = field.data, defined.kind, code.tables
    found = form_pattern(kind).search(data)
    if not found or "\ufffd" in found[0]:  # A form that has lost letters is no rival.
        return []
    form, rest, source = found[0], data[found.end() :], "typed" if typed else ""
    language = language if "&" in form else ""
    if field.tag == "880" or defined.tag == "245":
        return _for_spacing_alone(point, form, language)
    is_whole = not rest or not _further(defined.codes)(rest)
    if not is_authority_heading(defined):
        vocabulary = vocabulary_of_heading(point)
    elif is_whole and is_in_force(record):
        vocabulary = vocabulary_of_record(record)
        source = "see" if is_see_from(point) else "established"
    else:
        return []
    if not (letters := _letters(_name(form) if kind == "surname" else form, language, tables)):
        return []
    # A $0 after a title or a subdivision may stand for the whole, or for any part.
    identifier = _identifier(data) if is_whole and "\x1f0" in data else ""
    origin = (cataloging_language(record), vocabulary)
    sort = TYPED if typed and kind != "surname" else _SORTS.get(kind, NAME)
    among = source_of_names(vocabulary) if sort == PERSON else vocabulary
    detail = (sort, form, field.indicators, source, *origin, identifier, language)
    members: list[Member] = [(f"{among} {letters}", detail)]
    if kind == "corporate" and "\x1fb" in form and source in ("", "typed"):
        for unit in _UNIT.finditer(form):
            parent = form[: unit.start()]
            detail = (sort, parent, field.indicators, source or "parent", *origin, "", language)
            members.append((f"{among} {_letters(parent, language, tables)}", detail))
    if not is_whole and defined.subdivided:
        members += _of_subdivisions(rest, (source, *origin), tables)
    elif not is_whole and defined.tag[0] in "48":
        members += _of_series(rest, letters, origin, tables)
    return members


@lru_cache(maxsize=1 << 14)
def _letters(data: str, language: str, tables: Tables) -> str:
    return "".join(spelled_out(data, language, tables))


def _for_spacing_alone(point: AccessPoint, form: str, language: str) -> list[Member]:
    """A title is copied from the piece, and an 880 would repeat what is said of its partner."""
    letters, source = _letters(form, language, point.code.tables), "typed" if point.typed else ""
    detail = (SPACING, form, point.field.indicators, source, "", "", "", language)
    # That a typed heading is a title is a guess, which its twin may not share.
    group = f" {letters}" if point.typed else f"{vocabulary_of_heading(point)}={letters}"
    return [(group, detail)] if letters else []


@lru_cache(maxsize=1 << 13)
def _of_subdivisions(data: str, origin: tuple[str, str, str], tables: Tables) -> list[Member]:
    source, _, vocabulary = origin
    members: list[Member] = []
    for part in _SUBDIVISION.findall(data):
        sort = TYPED if source == "typed" else NAME if part[1] == "z" else TOPIC
        if letters := _letters(part, "", tables):
            members.append((f"{vocabulary} {letters}", (sort, part, "  ", *origin)))
    return members


def gist_of(tag: str, detail: Sequence[str]) -> Hashable:
    """Forms that differ only in their closing punctuation, or in being subjects, are one form."""
    sort, data, indicators, *_ = Detail(*detail)
    if sort == NUMBERED:
        return data
    return data.rstrip(" .,;"), (tag[1:], indicators[:1]) if data[1] == "a" else ()


def further_groups_of(detail: Sequence[str], tables: Tables) -> list[FurtherGroup]:
    if detail[SORT_AT] in (SPACING, NUMBERED):
        return []
    sort, data, _, _, _, vocabulary, identifier, _ = Detail(*detail)
    if sort == PERSON:
        groups = _by_life(data, source_of_names(vocabulary))
    else:
        # FAST takes its terms from LCSH, so a form in one can show up a plain typo in the other.
        among = f"{'' if vocabulary == 'fast' else vocabulary}/{sort}"
        groups = _by_parts_of_words(among, spelled_out(data, "", tables))
    if identifier:
        groups.append((f"{vocabulary}$0 {identifier.partition(' ')[2]}", LINK, False))
    return groups


def _by_life(data: str, among: str) -> list[FurtherGroup]:
    born, died, _ = life_of(dates_of(data))
    if not (born or died):
        return []
    name = _name(data)[2:]
    # Few people share both their years. Many share one, so the forename's initial counts too.
    parts = [name] if born and died else name.split(",")[:2]
    initials = "".join([next(filter(str.isalpha, plain_letters(part[:4])), "") for part in parts])
    return [(f"{among}*{born}-{died} {initials}", LIFE, False)]


def _by_parts_of_words(among: str, words: list[str]) -> list[FurtherGroup]:
    if not words or words[0][0] > LAST_ALPHABET:
        return []
    groups = [(f"{among}<{_heads_of(words)}", TYPOS, True)]
    if len(words) < _TOLD_BY_INITIALS:
        kept = 2 if len(words) < _TOLD_BY_LAST_LETTERS else 1
        tails = "".join([word if word[0].isdigit() else word[0] + word[-kept:] for word in words])
        groups.append((f"{among}>{tails}", TYPOS, True))
    return groups


def _heads_of(words: list[str]) -> str:
    """A typo is seldom in a word's first letter, and never taken to be in a number."""
    kept = 3 if len(words) < _TOLD_BY_INITIALS else 1
    return "".join([word if word[0].isdigit() else word[:kept] for word in words])


@cache
def _further(codes: str) -> Cue:
    return re.compile(f"\x1f[{codes}]").search


def _name(form: str) -> str:
    """A person's name and numeration alone."""
    found = _NAME.match(form)
    assert found, "a form begins with $a"
    return without_dates(found[0])


def _of_series(rest: str, letters: str, origin: tuple[str, str], tables: Tables) -> list[Member]:
    members: list[Member] = []
    if title := _SERIES_TITLE.search(rest):
        sort, letters = SERIES + letters, letters + _letters(title[0], "", tables)
        members.append((SERIES + letters, (sort, title[0], "  ", "", *origin)))
    number = NUMBERING.search(rest)
    if number and rest.count(f"{DELIMITER}v") == 1 and _is_caption(number["caption"], tables):
        members.append((f"$v {letters}", (NUMBERED, number["caption"])))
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
    number = found[2].replace(" ", "").rstrip("./").removesuffix(".html")
    return f"{_source_mark(found[1] or '')} {number}"


@lru_cache(maxsize=256)
def _source_mark(source: str) -> str:
    """Return a short stand-in for the source of an identifier, which is stored many times."""
    plain = source.replace("https:", "http:").replace(" ", "")
    return f"{crc32(plain.encode(errors='replace')):x}"
