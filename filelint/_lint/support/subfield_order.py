"""The order in which subfields belong, in a personal name and in the title of a musical work."""

import re
from itertools import combinations
from typing import NamedTuple

from filelint._headings.date_grammar import could_be_a_life
from filelint._headings.vocabulary import vocabulary
from filelint._lint.rule import AccessPoint
from filelint._lint.support.forms import bare
from filelint._record import DELIMITER, Field
from filelint._text.accents import composed

# The parts of a name, in order (LCRI 22.16A; RDA 9.19.1). A plain $c may come before or after the
# fuller form and the dates, as in "Jr. (Francis Ross), 1927-2005" and "1902-1985 (Spirit)".
_NAME_ORDER = ("name", "numeration", "fuller form", "title of honor", "dates", "relator")
_AROUND_ADDITION = (("numeration", "addition"), ("addition", "relator"))
_NAME_PARTS = {"a": "name", "b": "numeration", "q": "fuller form", "d": "dates", "e": "relator"}
_ENDS_NAME = "tkvxyz"
_BRITISH_TITLES = ("sir", "dame", "lord", "lady")
# The parts of a conventional title, in order (1949 rules, 9:2 D and E).
_MUSIC_PARTS = {"m": "medium", "n": "number", "r": "key"}
_MUSIC_ORDER = tuple(_MUSIC_PARTS.values())
_COMMAS = " ,،"


class Misorder(NamedTuple):
    """The first part that comes too late, and the field with every part in order."""

    late: str  # such as "fuller form"
    after: str  # the part that it should come before
    position: int  # of the late subfield, among the field's subfields
    proposed: Field

    @property
    def is_wrong_everywhere(self) -> bool:
        """No cataloging rules put a part of the name after a relator, a title or a subdivision."""
        return self.after in ("relator", "title", "subdivision")


def name_misorder(point: AccessPoint) -> Misorder | None:
    subfields = point.field.subfields
    own = [n for n, (code, _) in enumerate(subfields) if code and code in point.defined.codes + "e"]
    end = next((n for n in own if subfields[n][0] in _ENDS_NAME), len(subfields))
    parts = {n: _name_part(point, *subfields[n]) for n in own if n < end}
    # A field with other subfields follows other rules, as NORMARC does. One that does not begin
    # with the name is for addition-before-name and empty-key.
    if "" in parts.values() or next(iter(parts.values()), "") != "name":
        return None
    if "dates" not in parts.values() and (stranded := _stranded_dates(point, max(parts), end)):
        return stranded
    for first, second in combinations(parts, 2):
        if _must_precede(parts[second], parts[first]):
            order = _in_name_order(parts)
            proposed = _punctuated(point, list(parts), [subfields[n] for n in order])
            return Misorder(parts[second], parts[first], second, proposed)
    return None


def _name_part(point: AccessPoint, code: str, value: str) -> str:
    if code == "b" and point.kind != "forename":
        return ""  # Only a forename has a numeration, so this is some other fault.
    if code != "c":
        return _NAME_PARTS.get(code, "")
    forenames = point.field.first("a").partition(",")[2].strip(_COMMAS)
    if _spells_out(value, forenames):
        return "fuller form"
    # Where there is no forename, or it is a husband's, the title comes first: Madame (Sophie).
    title, words = composed(value).strip(_COMMAS), vocabulary(point.code.tables)
    is_own = title.lower() in _BRITISH_TITLES or not words.has(title, "honorific")
    return "title of honor" if forenames and is_own and words.has(title, "honor") else "addition"


def _spells_out(addition: str, forenames: str) -> bool:
    """Is this a fuller form, though not coded as one: (Thomas Seton) for T. S.?"""
    initials = [word[0] for word in forenames.split()]
    words = addition[1:].split() if addition.startswith("(") else []
    return "." in forenames and len(words) > 1 and [word[0] for word in words] == initials


def _must_precede(part: str, other: str) -> bool:
    if "addition" in (part, other):
        return (part, other) in _AROUND_ADDITION
    if (part, other) == ("title of honor", "dates") or part == "name":
        return False  # Some libraries put every title last. A second $a is no matter of order.
    return _NAME_ORDER.index(part) < _NAME_ORDER.index(other)


def _in_name_order(parts: dict[int, str]) -> list[int]:
    """Return the indexes, with each part moved just before the first that it must precede."""
    order: list[int] = []
    for index, part in parts.items():
        later = (at for at, other in enumerate(order) if _must_precede(part, parts[other]))
        order.insert(next(later, len(order)), index)
    return order


def _stranded_dates(point: AccessPoint, last_of_name: int, end: int) -> Misorder | None:
    """A person's dates after the title of a work, or after a subdivision."""
    subfields = point.field.subfields
    index = next((n for n in range(end, len(subfields)) if subfields[n][0] == "d"), None)
    if index is None or "-" not in (dates := subfields[index][1]) or not could_be_a_life(dates):
        return None
    is_work, dates = subfields[end][0] in "tk", dates.rstrip(" .,")
    del subfields[index]
    at = next((n for n in range(last_of_name + 1) if subfields[n][0] == "e"), last_of_name + 1)
    closes_name = is_work and at > last_of_name and not dates.endswith(("-", "?"))
    subfields.insert(at, ("d", f"{dates}." if closes_name else dates))
    moved = point._replace(field=with_subfields(point.field, subfields))
    places = [n for n in range(last_of_name + 2) if _name_part(moved, *subfields[n])]
    proposed = _punctuated(moved, places, [subfields[n] for n in places])
    return Misorder("dates", "title" if is_work else "subdivision", index, proposed)


def _punctuated(point: AccessPoint, places: list[int], parts: list[tuple[str, str]]) -> Field:
    """Return the field with these parts of the name in these places, punctuated again."""
    subfields = point.field.subfields
    old = [subfields[place][1].rstrip() for place in places]
    # A field that has no punctuation between its subfields is given none.
    comma = next((value[-1] for value in old if value.endswith((",", "،"))), "")
    comma = comma or ("," if any(value.endswith(".") for value in old[1:]) else "")
    closing = old[-1][len(old[-1].rstrip(" .,،")) :]
    for place, (code, value), following in zip(places, parts, [*parts[1:], None], strict=True):
        text = value.rstrip(_COMMAS)
        if code != "e":  # A relator is often abbreviated, and keeps its period.
            text = _without_own_closing(text, point)
        if following is None:
            text += "" if text.endswith(("-", ".")) else closing
        elif not (text.endswith("-") or following[0] in "bq" or following[1].startswith("(")):
            text += comma
        subfields[place] = code, text
    return with_subfields(point.field, subfields)


def _without_own_closing(text: str, point: AccessPoint) -> str:
    """Return the text without its closing punctuation. An initial keeps its period."""
    whole = composed(text)
    closing = whole[len(bare(whole, point.defined, point.code.tables)) :]
    return text.removesuffix(closing)


def music_misorder(field: Field) -> Misorder | None:
    """Medium, number and key, within the title of one work or of one of its parts."""
    subfields = field.subfields
    for run in _music_runs(subfields):
        rank = {n: _MUSIC_ORDER.index(_MUSIC_PARTS[subfields[n][0]]) for n in run}
        for first, second in combinations(run, 2):
            if rank[second] < rank[first]:
                order = [*range(run[0]), *sorted(run, key=rank.__getitem__)]
                proposed = reordered(field, [*order, *range(run[-1] + 1, len(subfields))])
                return Misorder(
                    _MUSIC_ORDER[rank[second]], _MUSIC_ORDER[rank[first]], second, proposed
                )
    return None


def _music_runs(subfields: list[tuple[str, str]]) -> list[list[int]]:
    """Return the indexes of each run of $m, $n and $r that follows a comma.

    After a period, a number is that of a part, and one in parentheses is a date.
    """
    runs: list[list[int]] = []
    for index, (code, value) in enumerate(subfields[1:], 1):
        before = subfields[index - 1][1].rstrip()
        if code in _MUSIC_PARTS and before.endswith(",") and not value.lstrip().startswith("("):
            if runs and runs[-1][-1] == index - 1:
                runs[-1].append(index)
            else:
                runs.append([index])
    return runs


def reordered(field: Field, order: list[int]) -> Field:
    """Return the field with its subfields in this order. The punctuation between them stays."""
    subfields = field.subfields
    words = [_without_closing(value) for _, value in subfields]
    marks = [value[len(word) :] for (_, value), word in zip(subfields, words, strict=True)]
    moved = [
        (subfields[n][0], words[n] + (mark.lstrip(".") if words[n].endswith(".") else mark))
        for n, mark in zip(order, marks, strict=True)
    ]
    return with_subfields(field, moved)


def _without_closing(value: str) -> str:
    """A period before a comma belongs to an abbreviation: op. posth.,"""
    return re.sub(r" ?[,;.]? *$", "", value, count=1)


def with_subfields(field: Field, subfields: list[tuple[str, str]]) -> Field:
    head = field.data.partition(DELIMITER)[0]
    return field._replace(data=head + Field.of(field.tag, field.indicators, subfields).data)
