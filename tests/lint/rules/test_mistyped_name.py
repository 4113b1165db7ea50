"""A name that the record's own title spells otherwise."""

import pytest

from tests.lint.linting import findings, said, spot

RULE = "mistyped-name"


def by(name, stated):
    return f"700 1_ $a{name} | with=245 10 $aWeirs /$cby {stated}."


def test_it_is_a_note_when_either_may_be_the_typo():
    [found] = findings(by("Brandvod, Sigurd.", "Sigurd Brandvold"), rule=RULE)
    assert (found.severity, found.suggestion, spot(found)) == ("note", None, "Brandvod")


def test_it_is_a_warning_when_the_catalog_agrees_with_the_title():
    lines = [by("Lund, Joesph,$eeditor.", "Joseph Lund"), *["100 1_ $aHolt, Joseph."] * 4]
    [found] = findings(*lines, rule=RULE)
    assert (found.severity, found.suggestion) == ("warning", "700 1_ $aLund, Joseph,$eeditor.")


@pytest.mark.parametrize(
    "lines",
    [
        [by("Brandvod, Sigurd.$0(X)1", "Sigurd Brandvold")],
        [by("Brandvod, Sigurd.", "Sigurd Brandvold"), "100 1_ $aBrandvod, Ida."],
        [by("Brandvod, Ida.", "Sigurd Brandvold")],
        [by("Hansen, Sigurd.", "Sigurd Hanson")],
        [by("Petrov, Anna.", "Anna Petrova")],
        [by("Ghazālī, Sami.", "Sami Ghazzali")],
        [by("Krüger, Ilse.", "Ilse Krueger")],
        [by("Brandvold, Sigurd.", "Sigurd Brandvold and Ida Brandvod")],
    ],
)
def test_near_misses_stay_quiet(lines):
    assert said(*lines, rule=RULE) == []
