"""Additions in the wrong order, which file the heading away from its proper form."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.wording import follows_lc_practice, listed
from filelint._record import DELIMITER, Field
from filelint._text.accents import composed
from filelint._text.message import Template

_FULLER_FORM_LATE = Template(
    "fuller-form-after-dates", "The fuller form of the name comes after the dates."
)
_MOVE_FULLER_FORM = Template(
    "move-fuller-form", "Move the fuller form before the dates (LCRI 22.16A)."
)
_NUMERATION_LATE = Template(
    "numeration-late", "The numeration in $b comes after a title or the dates."
)
_MOVE_NUMERATION = Template("move-numeration", "Move the numeration directly after the name.")
_UNIT_NUMBER_FIRST = Template(
    "unit-number-first",
    "The unit's number comes before its name, so it files away from other units of its kind.",
)
_INVERT_UNIT = Template("invert-unit", 'Change the unit to "{right}" (LCRI 24.24A).')
_SELECTIONS_EARLY = Template(
    "selections-early",
    '"Selections" is where RDA puts it, but the record is not coded as RDA. '
    "Earlier rules put it last (LCRI 25.36C).",
)
_USE_ONE_ORDER = Template(
    "use-one-order",
    "Use one order throughout the catalog, so that the selections file together.",
)

_NUMBERED_UNIT = re.compile(r"(\d+(?:st|nd|rd|th|d))\.? ([^(]*[^(\s.,])")


def check(point: AccessPoint) -> Iterator[Problem]:
    # A heading from another vocabulary ($2) is built by that vocabulary's rules.
    if (
        point.defined.role == "see"
        or point.field.first("2")
        or not follows_lc_practice(point.record)
    ):
        return
    found = _additions(point) or _unit_number(point) or _selections(point)
    if found and point.files_apart(found.proposed or point.field):
        yield found


def _additions(point: AccessPoint) -> Problem | None:
    """A fuller form (LCRI 22.16A) and a numeration come before the dates."""
    if point.defined.kind != "surname":
        return None
    subfields = point.field.subfields
    codes = "".join(
        "q" if code == "c" and _spells_out(value, point) else code or " "
        for code, value in subfields
    ).partition("t")[0]
    for code, others, diagnosis, remedy in (
        ("q", "d", _FULLER_FORM_LATE(), _MOVE_FULLER_FORM()),
        ("b", "cd", _NUMERATION_LATE(), _MOVE_NUMERATION()),
    ):
        at = codes.find(code)
        first = next((n for n, other in enumerate(codes[: max(at, 0)]) if other in others), 0)
        if first and not (code == "b" and point.kind != "forename"):
            proposed = _moved_back(point.field, at, first)
            return Problem("warning", diagnosis, remedy, _span(point.field, at), proposed, "unsafe")
    return None


def _spells_out(addition: str, point: AccessPoint) -> bool:
    """Is this a fuller form, though not coded as one: (Thomas Seton) for T. S.?"""
    forenames = point.field.first("a").partition(",")[2]
    initials = [word[0] for word in forenames.split()]
    words = addition[1:].split() if addition.startswith("(") else []
    return "." in forenames and len(words) > 1 and [word[0] for word in words] == initials


def _moved_back(field: Field, at: int, to: int) -> Field:
    """Move one addition of a name forward in the field, and punctuate the field anew."""
    subfields = field.subfields
    code, value = subfields.pop(at)
    addition = value.rstrip(" .,")
    subfields[to - 1] = subfields[to - 1][0], subfields[to - 1][1].rstrip(" ,")
    last_code, last = subfields[at - 1]
    last = last.rstrip(" ,")
    if not last.endswith(("-", ".")):
        last += value[len(addition) :]
    subfields[at - 1] = last_code, last
    subfields.insert(to, (code, addition + ","))
    return _with(field, subfields)


def _unit_number(point: AccessPoint) -> Problem | None:
    """The number of a military unit follows its name (LCRI 24.24A)."""
    if point.defined.kind != "corporate":
        return None
    forces = listed(point.code.tables, "name-words", "armed-force")
    in_force = False
    for code, value, start in point.spans():
        if code == "b" and in_force and (unit := _NUMBERED_UNIT.match(value)):
            span = start, start + unit.end()
            inverted = f"{unit[2]}, {unit[1]}"
            return Problem(
                "warning",
                _UNIT_NUMBER_FIRST(),
                _INVERT_UNIT(right=composed(inverted)),
                span,
                point.field.spliced(*span, inverted),
                "unsafe",
            )
        name = composed(value).strip(" .").lower()
        in_force = in_force or any(name == force or name.endswith(f" {force}") for force in forces)
    return None


def _selections(point: AccessPoint) -> Problem | None:
    """Before RDA, "Selections" ended a collective title (LCRI 25.36C); only $o and $f follow."""
    if point.rda or point.typed:
        return None
    subfields = point.field.subfields
    names = [value.strip(" .,;").lower() for _, value in subfields]
    if "selections" not in names:
        return None
    title = point.field.first("a" if point.defined.tag in ("240", "243") else "t")
    at = last = names.index("selections")
    while last + 1 < len(subfields) and subfields[last + 1][0] in ("l", "k", "s", "m"):
        last += 1
    collective = listed(point.code.tables, "name-words", "collective-title")
    if last == at or title.strip(" .,").lower() not in collective:
        return None
    # The marks between the subfields stay where they are.
    words = [value.rstrip(" .,;") for _, value in subfields]
    marks = [value[len(word) :] for (_, value), word in zip(subfields, words, strict=True)]
    order = [*range(at), *range(at + 1, last + 1), at, *range(last + 1, len(subfields))]
    moved = [(subfields[n][0], words[n] + mark) for n, mark in zip(order, marks, strict=True)]
    return Problem(
        "note",
        _SELECTIONS_EARLY(),
        _USE_ONE_ORDER(),
        _span(point.field, at),
        _with(point.field, moved),
    )


def _span(field: Field, at: int) -> tuple[int, int]:
    _, value, start = field.spans()[at]
    return start, start + len(value.rstrip(" .,"))


def _with(field: Field, subfields: list[tuple[str, str]]) -> Field:
    head = field.data.partition(DELIMITER)[0]
    return field._replace(data=head + Field.of(field.tag, field.indicators, subfields).data)


RULE = Rule(
    "element-order",
    check,
    applies=lambda d: d.kind in ("surname", "corporate") or d.tag in ("240", "243"),
    cue=re.compile(
        r"\x1f(?:[cd][^\x1f]*\x1f(?:[ce][^\x1f]*\x1f)?(?:[bq]|c\()|b\d|.\W*[Ss](?i:elections))",
    ).search,
    explains=("split-heading",),
)
