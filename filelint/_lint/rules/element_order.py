"""Additions in the wrong order, which file the heading away from its proper form."""

import re
from collections.abc import Iterator

from filelint._lint.rule import AccessPoint, Problem, Rule
from filelint._lint.support.subfield_order import Misorder, music_misorder, name_misorder, reordered
from filelint._lint.support.wording import follows_lc_practice, listed
from filelint._record import Field
from filelint._text.accents import composed
from filelint._text.message import Template

_NAME_OUT_OF_ORDER = Template(
    "name-out-of-order",
    "The parts of the name are out of order: the {late} (${code}) should come before the {other}.",
)
_TITLE_OUT_OF_ORDER = Template(
    "music-title-out-of-order",
    "The parts of the title are out of order: the {late} (${code}) should come before the {other}. "
    "The order is "
    "medium of performance, number, key.",
)
_MOVE = Template("move-subfield", "Move ${code} before the {other}.")
_UNIT_NUMBER_FIRST = Template(
    "unit-number-first",
    "The unit's number comes before its name, so it files away from other units of its kind.",
)
_INVERT_UNIT = Template("invert-unit", 'Change the unit to "{right}" (LCRI 24.24A).')
_SELECTIONS_EARLY = Template(
    "selections-early",
    '"Selections" comes directly after the title, as in RDA, but the record is not coded as RDA. '
    "Earlier rules put it last (LCRI 25.36C).",
)
_USE_ONE_ORDER = Template(
    "use-one-order",
    "Use one order throughout the catalog, so that the selections file together.",
)

_NUMBERED_UNIT = re.compile(r"(\d+(?:st|nd|rd|th|d))\.? ([^(]*[^(\s.,])")


def check(point: AccessPoint) -> Iterator[Problem]:
    if point.defined.role == "see":
        return
    # A heading from another vocabulary ($2) is built by that vocabulary's rules.
    has_lc_rules = follows_lc_practice(point.record) and not point.field.first("2")
    found = name_misorder(point) if point.defined.kind == "surname" else None
    problem = None
    if found and (has_lc_rules or found.is_wrong_everywhere):
        problem = _out_of_order(point, found, _NAME_OUT_OF_ORDER)
    if has_lc_rules:
        problem = problem or _in_music_title(point) or _in_unit_or_selections(point)
    if problem:
        yield problem


def _in_music_title(point: AccessPoint) -> Problem | None:
    found = music_misorder(point.field)
    return _out_of_order(point, found, _TITLE_OUT_OF_ORDER) if found else None


def _in_unit_or_selections(point: AccessPoint) -> Problem | None:
    """Return the problem of a unit's number or of "Selections", if it moves the entry."""
    found = _unit_number(point) or _selections(point)
    return found if found and point.files_apart(found.proposed or point.field) else None


def _out_of_order(point: AccessPoint, found: Misorder, template: Template) -> Problem | None:
    moves = point.files_apart(found.proposed)
    if point.typed and not moves:
        return None  # Its subfields are only a guess.
    code, _ = point.field.subfields[found.position]
    return Problem(
        "warning" if moves else "note",
        template(late=found.late, code=code, other=found.after),
        _MOVE(code=code, other=found.after),
        _span(point.field, found.position),
        found.proposed,
        "unsafe",
    )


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
    order = [*range(at), *range(at + 1, last + 1), at, *range(last + 1, len(subfields))]
    return Problem(
        "note",
        _SELECTIONS_EARLY(),
        _USE_ONE_ORDER(),
        _span(point.field, at),
        reordered(point.field, order),
    )


def _span(field: Field, at: int) -> tuple[int, int]:
    _, value, start = field.spans()[at]
    return start, start + len(value.rstrip(" .,"))


RULE = Rule(
    "element-order",
    check,
    applies=lambda defined: defined.kind in ("surname", "corporate", "uniform-title"),
    cue=re.compile(
        r"""\x1f(?:
            [cd].*\x1f(?:[bq]|c\()    # a numeration or a fuller form too late
          | e.*\x1f[bcdq]             # a relator too early
          | [tkvxyz].*\x1fd           # dates after the name has ended
          | [nr].*\x1f[mn]            # medium, number and key
          | b\d                       # a unit's number
          | .\W*[Ss](?i:elections)
        )""",
        re.VERBOSE | re.DOTALL,
    ).search,
    explains=("split-heading",),
)
