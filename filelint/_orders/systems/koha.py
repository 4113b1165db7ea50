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
    f"A subfield that repeats another is dropped, and only {_LONGEST} characters count.",
    _once_and_short,
)
_TITLE_STEPS = (
    taking("Only $a, $b and $p count, with their punctuation: not the number of a part.", "abp"),
    SystemStep(
        "count",
        "The nonfiling count is cut from the start of $a. A space that it leaves is not trimmed.",
        steps.cut_from_a,
    ),
    _LENGTH,
)
_AUTHOR_STEPS = (
    taking(
        "Only $a of a name counts, with its punctuation: no dates and no subordinate body.",
        lambda tag: _AUTHOR_SUBFIELD.get(tag, "a"),
    ),
    SystemStep(
        "names",
        "The statement of responsibility (245 $c) follows, and then $a of each added entry.",
        _with_other_names,
    ),
    _LENGTH,
)
_ORDER = Collation(
    "The text is compared as it stands: the space first, then punctuation, numbers by their value, "
    "and letters. Accents, and then capitals, only break ties.",
    collated=True,
    numeric=True,
    capitals=True,
)

SYSTEM = System(
    "This is Koha with Elasticsearch as it comes, from reading its source. Koha was not run.",
    SystemIndex("Koha", "title", False, ("245",), _TITLE_STEPS, _ORDER),
    SystemIndex(
        "Koha",
        "author",
        False,
        steps.MAIN_ENTRIES,
        _AUTHOR_STEPS,
        _ORDER,
        failing_those=lambda field: bool(_names(field)),
    ),
)
