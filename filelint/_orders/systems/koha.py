"""Koha with Elasticsearch: its title sort and author sort."""

from filelint._orders.systems import steps
from filelint._orders.systems.index import (
    Collation,
    Indexed,
    Subfields,
    SystemIndex,
    SystemStep,
    joined,
)
from filelint._orders.systems.steps import taking
from filelint._orders.systems.system import System
from filelint._record import Field

_LONGEST = 255
_AUTHOR_SUBFIELD = dict.fromkeys(steps.MAIN_ENTRIES + steps.ADDED_ENTRIES, "a") | {"245": "c"}


def _names(field: Field) -> Subfields:
    wanted = _AUTHOR_SUBFIELD.get(field.tag)
    return [(code, value) for code, value in field.subfields if code == wanted and value]


def _with_other_names(subfields: Subfields, indexed: Indexed) -> Subfields:
    others = (field for field in indexed.record.fields if field != indexed.field)
    return subfields + [name for field in others for name in _names(field)]


def _once_and_short(subfields: Subfields, _: Indexed) -> Subfields:
    values = dict.fromkeys(("", value) for _, value in subfields)
    return [("", joined(list(values))[:_LONGEST])]


_LENGTH = SystemStep(
    "length",
    f"Repeated subfields are dropped, and only the first {_LONGEST} characters are used.",
    _once_and_short,
)
_TITLE_STEPS = (
    taking("Only $a, $b and $p are used, with their punctuation.", "abp"),
    SystemStep(
        "count",
        "The nonfiling characters are skipped. A space left at the start still counts.",
        steps.cut_from_a,
    ),
    _LENGTH,
)
_AUTHOR_STEPS = (
    taking(
        "Only $a of a name is used: no dates and no subordinate body.",
        lambda tag: _AUTHOR_SUBFIELD.get(tag, "a"),
    ),
    SystemStep(
        "names",
        "The statement of responsibility (245 $c) is added, then $a of each added entry.",
        _with_other_names,
    ),
    _LENGTH,
)
_ORDER = Collation(
    "Spaces sort first, then punctuation, then numbers by value, then letters. Accents "
    "and capitals only break ties.",
    collated=True,
    numeric=True,
    capitals=True,
)

SYSTEM = System(
    "Based on the source code of Koha with Elasticsearch. Koha was not run.",
    SystemIndex("Koha", "title", False, ("245",), _TITLE_STEPS, _ORDER),
    SystemIndex(
        "Koha",
        "author",
        False,
        steps.MAIN_ENTRIES,
        _AUTHOR_STEPS,
        _ORDER,
        fallback=lambda field: bool(_names(field)),
    ),
)
