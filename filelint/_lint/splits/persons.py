"""One person in two forms: one name with two sets of dates, or one life with two spellings."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from filelint._lint.catalog_rule import Usage
from filelint._lint.rule import Severity
from filelint._lint.spelling.edits import SLIPS, differing, distance, typo_between
from filelint._lint.spelling.words import spelled_out
from filelint._lint.splits.life import Life, dates_of, life_of, without_dates
from filelint._lint.splits.spacing import modernity
from filelint._lint.splits.variants import Likeness, Variant, better_by, pairs_among, variants_of
from filelint._orders.codes.code import Code
from filelint._record import DELIMITER, Field
from filelint._tables import Tables

_GENERATIONS = frozenset("jr junior sr senior fils pere ii iii iv elder younger".split())
_NEAR_YEARS = 10  # Sources disagree by so much. A father and a son are further apart.
# In letters. Shorter names differ from other people's by as little as a typo would.
_SHORTEST_MISTYPED, _TELLING_SURNAME, _TELLING_NAME, _LONG_NAME = 5, 6, 10, 14
_LETTERS_TO_A_RESPELLING = 4  # A surname may have one letter in so many romanized differently.


class _Person(NamedTuple):
    surname: str  # its letters; or those of the whole name, if it is not inverted
    forenames: tuple[str, ...]
    fuller: tuple[str, ...]  # $q
    titles: tuple[str, ...]  # $c
    numeration: tuple[str, ...]  # $b
    attribution: tuple[str, ...]  # $j: the School of Rembrandt is not Rembrandt.
    is_dated: bool
    life: Life


def _person(variant: Variant) -> _Person:
    return _person_in(variant.data, variant.code.tables)


def _person_in(data: str, tables: Tables) -> _Person:
    def words(text: str) -> tuple[str, ...]:
        return tuple(spelled_out(f"{DELIMITER}a{text}", "", tables)) if text else ()

    field, dates = Field("", "", without_dates(data)), dates_of(data)
    surname, *forenames = re.split("[,،]", field.first("a"), maxsplit=1)
    titles = " ".join(value for code, value in field.subfields if code in "cg")
    return _Person(
        "".join(words(surname)),
        words("".join(forenames)),
        words(field.first("q")),
        words(titles),
        words(field.first("b")),
        words(field.first("j")),
        bool(re.search(r"\w", dates)),
        life_of(dates),
    )


def date_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    """Compare names of the same letters."""
    persons = {variant: _person(variant) for variant in variants_of(usages, code)}

    def years(variant: Variant) -> list[tuple[str, int]]:
        life = persons[variant].life
        events = (("born", life.born), ("died", life.died))
        return [("any", 0), *((event, year) for event, year in events if year)]

    for one, other in pairs_among(persons, years):
        if _may_be_one(persons[one], persons[other]):
            kind = _difference(persons[one], persons[other])
            if kind and one.filed_words != other.filed_words:
                shapely = better_by(lambda variant: _fullness(persons[variant]), one, other)
                severity: Severity = "note" if kind in ("undated", "unqualified") else "warning"
                is_plain = kind != "year" or _is_mistyped_year(one, other)
                yield Likeness(one, other, kind, severity, shapely, is_plain)


def _fullness(person: _Person) -> int:
    """Fuller dates are better, however rare, unless nobody could have lived so long."""
    if not person.is_dated:
        return int(bool(person.fuller))
    return 2 * (1 + person.life.years) - person.life.is_impossible


def _may_be_one(one: _Person, other: _Person) -> bool:
    """Catalogers add a title or a fuller form to tell namesakes apart."""
    if (one.surname, one.forenames) != (other.surname, other.forenames):
        return False
    if one.attribution != other.attribution:
        return False
    if one.fuller and other.fuller and one.fuller != other.fuller:
        return False
    if one.titles == other.titles:
        return True
    is_told_apart = (one.titles and other.titles) or not one.forenames
    return not is_told_apart and _GENERATIONS.isdisjoint(one.titles + other.titles)


def _difference(one: _Person, other: _Person) -> str:
    """Return how the two differ in their dates, if they may still be one person."""
    if not (one.is_dated or other.is_dated):
        is_qualified = bool(one.fuller) != bool(other.fuller) and one.titles == other.titles
        return "unqualified" if is_qualified else ""
    if one.is_dated != other.is_dated:
        bare, dated = (other, one) if one.is_dated else (one, other)
        has_more = (bare.titles and not dated.titles) or (bare.fuller and not dated.fuller)
        return "" if has_more else "undated"
    ours, theirs = one.life, other.life
    if not (ours.years and theirs.years) or ours == theirs:
        return ""
    if ours.day != theirs.day and (0, 0) not in (ours.day, theirs.day):
        return ""
    given = _years_of_both(ours, theirs)
    differ = [(a, b) for a, b in given if a != b]
    if not given or len(differ) > 1:
        return ""
    if not differ:
        return "open" if ours.years != theirs.years or ours.years == 2 else ""
    # If that year is all that tells two namesakes apart, only a typo could make them one.
    return "year" if len(given) == 2 or _is_typo(*differ[0]) else ""


def _years_of_both(ours: Life, theirs: Life) -> list[tuple[int, int]]:
    pairs = ((ours.born, theirs.born), (ours.died, theirs.died))
    return [(a, b) for a, b in pairs if a and b]


def _is_typo(year: int, other: int) -> bool:
    return distance(str(year), str(other), 1) == 1


def _is_mistyped_year(one: Variant, other: Variant) -> bool:
    return any(_is_typo(*pair) for pair in _years_of_both(life_in(one), life_in(other)))


def life_in(variant: Variant) -> Life:
    return life_of(dates_of(variant.data))


def year_severity(worse: Variant, better: Variant) -> Severity | None:
    """Return how sure it is that two names with one different year are one person."""
    given = _years_of_both(life_in(worse), life_in(better))
    is_slip = _is_mistyped_year(worse, better) and worse.is_rare_beside(better)
    if len(given) == 1:
        return "note" if is_slip else None
    is_near = all(abs(a - b) <= _NEAR_YEARS for a, b in given)
    return "warning" if is_near or is_slip or life_in(worse).is_impossible else "note"


def spelling_likenesses(usages: Sequence[Usage], code: Code) -> Iterator[Likeness]:
    """Compare names with the same years."""
    persons = {variant: _person(variant) for variant in variants_of(usages, code)}

    def keys(variant: Variant) -> list[object]:
        person = persons[variant]
        names: list[object] = [person.surname, person.forenames]
        # All who have both years share one more key, whatever their names.
        return [*names, None] if person.life.years == 2 else names

    for one, other in pairs_among(persons, keys):
        severity = _by_name(persons[one], persons[other])
        if severity and one.filed_words != other.filed_words:
            pair = differing(one.words, other.words)
            is_plain = pair is not None and typo_between(*pair) in SLIPS
            shapely = better_by(modernity, one, other)
            yield Likeness(one, other, "spelling", severity, shapely, is_plain)


def are_one_person(one: Variant, other: Variant) -> bool:
    """Do the names or the years bear out a $0 that two forms share? The $0 may be wrong."""
    ours, theirs = _person(one), _person(other)
    has_same_year = any(a == b for a, b in _years_of_both(ours.life, theirs.life))
    return has_same_year or (ours.surname == theirs.surname and _agree(ours, theirs))


def _by_name(one: _Person, other: _Person) -> Severity | None:
    if one.life != other.life or one.numeration != other.numeration:
        return None
    if one.attribution != other.attribution:
        return None
    if not _GENERATIONS.isdisjoint(set(one.titles) ^ set(other.titles)) and one.life.years < 2:
        return None
    return _with_whole_life(one, other) if one.life.years == 2 else _with_one_year(one, other)


def _with_whole_life(one: _Person, other: _Person) -> Severity | None:
    """Few share both their years, so a likeness of name is enough. Twins differ in forename."""
    ours, theirs = ("".join([each.surname, *each.forenames]) for each in (one, other))
    length = max(len(ours), len(theirs))
    typos = 2 if length >= _LONG_NAME else 1
    if length >= _SHORTEST_MISTYPED and distance(ours, theirs, typos) <= typos:
        return "warning"
    most = min(len(one.surname), len(other.surname)) // _LETTERS_TO_A_RESPELLING
    if distance(one.surname, other.surname, most) > most:
        shorter, longer = sorted((one.surname, other.surname), key=len)
        is_compound = longer.startswith(shorter) and one.forenames[:1] == other.forenames[:1] != ()
        return "warning" if is_compound else None
    if _agree(one, other) or not (one.forenames and other.forenames):
        return "warning"
    first, second = one.forenames[0], other.forenames[0]
    half = max(len(first), len(second), 4) // 2
    is_alike = first[0] == second[0] and distance(first, second, half) <= min(half, 3)
    return "warning" if is_alike or not set(one.forenames).isdisjoint(other.forenames) else None


def _with_one_year(one: _Person, other: _Person) -> Severity | None:
    """Many share a year, so the names must be all but the same: Li, Wei is not Li, Wen."""
    ours, theirs = ((each.surname, *each.forenames) for each in (one, other))
    if one.surname == other.surname and _agree(one, other):
        if one.titles and other.titles and one.titles != other.titles:
            return None
        is_telling = len(one.surname) >= _TELLING_SURNAME or ours == theirs
        is_telling = is_telling or min(len(one.forenames), len(other.forenames)) > 1
        return "warning" if is_telling else "note"
    pair = differing(ours, theirs)
    typo = typo_between(*pair) if pair and max(map(len, pair)) >= _SHORTEST_MISTYPED else ""
    if not typo or max(len("".join(ours)), len("".join(theirs))) < _TELLING_NAME:
        return None
    has_same_additions = (one.fuller, one.titles) == (other.fuller, other.titles)
    return "warning" if typo in SLIPS and has_same_additions else "note"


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
