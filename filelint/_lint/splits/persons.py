"""One person in two forms: one name with two sets of dates, or one life with two spellings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.splits.edits import differing, distance, typo_between
from filelint._lint.splits.life import Life, dates_of, life_of, without_dates
from filelint._lint.splits.variants import (
    Split,
    Variant,
    first_settled,
    is_rare_beside,
    ranked,
    variants_of,
    with_betters,
)
from filelint._lint.splits.words import spelled_out
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._tables import Tables

_GENERATIONS = frozenset("jr junior sr senior fils pere ii iii iv elder younger".split())
PLAIN_TYPOS = ("swapped", "doubled", "dropped")
_NEAR_YEARS = 10  # Sources disagree by so much. A father and a son are further apart.


class _Person(NamedTuple):
    surname: str  # its letters; or those of the whole name, if it is not inverted
    forenames: tuple[str, ...]
    fuller: tuple[str, ...]  # $q
    titles: tuple[str, ...]  # $c
    numeration: tuple[str, ...]  # $b
    is_dated: bool
    life: Life


def _person(variant: Variant) -> _Person:
    return _person_in(variant.data, variant.code.tables)


def _person_in(data: str, tables: Tables) -> _Person:
    def words(text: str) -> tuple[str, ...]:
        return tuple(spelled_out(f"{DELIMITER}a{text}", "", tables)) if text else ()

    field, dates = Field("", "", without_dates(data)), dates_of(data)
    surname, *forenames = re.split("[,،]", field.first("a"), maxsplit=1)
    titles = " ".join(value for code, value in field.subfields if code in "cgj")
    return _Person(
        "".join(words(surname)),
        words("".join(forenames)),
        words(field.first("q")),
        words(titles),
        words(field.first("b")),
        bool(re.search(r"\w", dates)),
        life_of(dates),
    )


def date_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    """Among names of the same letters. Fuller dates are better, however rare."""
    persons = {variant: _person(variant) for variant in variants_of(usages, code)}

    def years(variant: Variant) -> list[tuple[str, int]]:
        born, died, _ = persons[variant].life
        events = (("born", born), ("died", died))
        return [("any", 0), *((event, year) for event, year in events if year)]

    best_first = ranked(persons, lambda v: _lack(persons[v]))
    for form, betters in with_betters(best_first, years):
        one = persons[form]
        splits = [
            split
            for better in betters
            if _may_be_one(one, persons[better])
            and (split := _by_dates(form, better, one, persons[better]))
            and form.filed_words != better.filed_words
        ]
        # Open dates that two lives would close belong to one of them, but who knows which?
        if len({persons[s.better].life for s in splits if s.kind == "open"} - {one.life}) > 1:
            closed = [s for s in splits if is_rare_beside(s.better, splits[0].better)]
            if len(closed) < len(splits) - 1:
                splits = [split._replace(severity="note") for split in splits]
        yield from first_settled(splits)


def _lack(person: _Person) -> int:
    return -2 * (person.life.years + person.is_dated) + person.life.is_impossible


def _may_be_one(one: _Person, other: _Person) -> bool:
    """Catalogers add a title or a fuller form to tell namesakes apart."""
    if (one.surname, one.forenames) != (other.surname, other.forenames):
        return False
    if one.fuller and other.fuller and one.fuller != other.fuller:
        return False
    if one.titles == other.titles:
        return True
    is_told_apart = (one.titles and other.titles) or not one.forenames
    return not is_told_apart and _GENERATIONS.isdisjoint(one.titles + other.titles)


def _by_dates(form: Variant, better: Variant, one: _Person, other: _Person) -> Split | None:
    if one.is_dated != other.is_dated:
        bare, dated = (other, one) if one.is_dated else (one, other)
        is_qualified = (bare.titles and not dated.titles) or (bare.fuller and not dated.fuller)
        return None if is_qualified else Split(form, better, "note", "undated", is_plain=True)
    ours, theirs = one.life, other.life
    if not (ours.years and theirs.years) or ours == theirs:
        return None
    if ours.day != theirs.day and (0, 0) not in (ours.day, theirs.day):
        return None
    given = [(a, b) for a, b in zip(ours[:2], theirs[:2], strict=True) if a and b]
    differ = [(a, b) for a, b in given if a != b]
    if not given or len(differ) > 1:
        return None
    if not differ:
        is_sure = ours.years != theirs.years or ours.years == 2
        return Split(form, better, "warning", "open", is_plain=True) if is_sure else None
    year, usual = differ[0]
    is_typo, is_rare = distance(str(year), str(usual), 1) == 1, is_rare_beside(form, better)
    if len(given) == 1:  # The year is all that tells two namesakes apart.
        return Split(form, better, "note", "year") if is_typo and is_rare else None
    if abs(year - usual) <= _NEAR_YEARS or (is_typo and is_rare) or ours.is_impossible:
        return Split(form, better, "warning", "year", is_plain=is_typo)
    return Split(form, better, "note", "year")


def spelling_splits(usages: Sequence[Usage], code: Code) -> Iterator[Split]:
    """Among names with the same years."""
    persons = {variant: _person(variant) for variant in variants_of(usages, code)}

    def keys(variant: Variant) -> list[object]:
        person = persons[variant]
        names: list[object] = [person.surname, person.forenames]
        # All who have both years share one more key, whatever their names.
        return [*names, None] if person.life.years == 2 else names

    # Many share a year of birth and nothing else, and need not be ranked.
    shared = Counter(key for variant in persons for key in keys(variant))
    akin = [variant for variant in persons if any(shared[key] > 1 for key in keys(variant))]
    for form, betters in with_betters(ranked(akin), keys):
        yield from first_settled(
            Split(form, better, severity, "spelling", is_plain=_is_mistyped(form, better))
            for better in betters
            if (severity := _by_name(persons[form], persons[better]))
            and form.filed_words != better.filed_words
        )


def _is_mistyped(form: Variant, usual: Variant) -> bool:
    pair = differing(form.words, usual.words)
    return pair is not None and typo_between(*pair) in PLAIN_TYPOS


def _by_name(one: _Person, other: _Person) -> Severity | None:
    if one.life != other.life or one.numeration != other.numeration:
        return None
    if not _GENERATIONS.isdisjoint(set(one.titles) ^ set(other.titles)) and one.life.years < 2:
        return None
    return _with_whole_life(one, other) if one.life.years == 2 else _with_one_year(one, other)


def _with_whole_life(one: _Person, other: _Person) -> Severity | None:
    """Few share both their years, so a likeness of name is enough. Twins differ in forename."""
    ours, theirs = ("".join([each.surname, *each.forenames]) for each in (one, other))
    if distance(ours, theirs, 2) <= (2 if len(ours) >= 14 else 1) and len(ours) > 4:
        return "warning"
    most = min(len(one.surname), len(other.surname)) // 4
    if distance(one.surname, other.surname, most) > most:
        shorter, longer = sorted((one.surname, other.surname), key=len)
        is_compound = longer.startswith(shorter) and one.forenames[:1] == other.forenames[:1] != ()
        return "warning" if is_compound else None
    if _agree(one, other) or not (one.forenames and other.forenames):
        return "warning"
    first, second = one.forenames[0], other.forenames[0]
    is_alike = first[0] == second[0] and distance(first, second, 3) <= max(len(first), 4) // 2
    return "warning" if is_alike or not set(one.forenames).isdisjoint(other.forenames) else None


def _with_one_year(one: _Person, other: _Person) -> Severity | None:
    """Many share a year, so the names must be all but the same: Li, Wei is not Li, Wen."""
    ours, theirs = ((each.surname, *each.forenames) for each in (one, other))
    if one.surname == other.surname and _agree(one, other):
        if one.titles and other.titles and one.titles != other.titles:
            return None
        is_telling = len(one.surname) > 5 or min(len(ours), len(theirs)) > 2 or ours == theirs
        return "warning" if is_telling else "note"
    pair = differing(ours, theirs)
    typo = typo_between(*pair) if pair and max(map(len, pair)) >= 5 else ""
    if not typo or len("".join(ours)) < 10:
        return None
    is_sure = typo in (*PLAIN_TYPOS, "added") and (one.fuller, one.titles) == (
        other.fuller,
        other.titles,
    )
    return "warning" if is_sure else "note"


def _agree(one: _Person, other: _Person) -> bool:
    """Are the forenames of one those of the other, or their initials, or the first of them?"""
    if one.forenames == other.forenames and not (one.fuller and other.fuller):
        return True
    ours, theirs = one.fuller or one.forenames, other.fuller or other.forenames
    return bool(ours and theirs) and _abridges(ours, theirs)


def _abridges(ours: Sequence[str], theirs: Sequence[str]) -> bool:
    pairs = (sorted(pair, key=len) for pair in zip(ours, theirs, strict=False))
    return all(
        short == full or (len(short) <= 2 and full.startswith(short)) for short, full in pairs
    )
