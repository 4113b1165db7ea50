"""See-also references that lead nowhere."""

import pytest

from tests.lint.linting import findings, said

RULE = "blind-reference"


def record(heading, related):
    return f"550 __ $wg$a{related} | authority | with=150 __ $a{heading}"


MILLS = "150 __ $aMills | authority | with=450 __ $aMillworks"


@pytest.mark.parametrize(
    ("related", "severity", "cause"),
    [
        ("Dams", "note", "see-also-to-nothing"),
        ("Millworks", "warning", "see-also-to-see"),
        ("Weirs", "warning", "see-also-itself"),
    ],
)
def test_each_way_of_leading_nowhere(related, severity, cause):
    [found] = findings(MILLS, record("Weirs", related), rule=RULE)
    assert (found.position, found.severity) == (2, severity)
    assert found.cause == cause


def test_the_heading_must_be_of_the_same_sort():
    assert said(MILLS, record("Weirs", "MILLS."), rule=RULE) == []
    assert said("110 2_ $aMills | authority", record("Weirs", "Mills"), rule=RULE) != []


def test_part_of_a_file_raises_no_flood_but_a_whole_one_is_judged():
    blind = [record(f"Weir {n}", f"Dam {n}") for n in range(11)]
    sound = [record(f"Mill {n}", "Mills") for n in range(99)]
    assert said(MILLS, *blind, *sound[:20], rule=RULE) == []
    assert len(said(MILLS, *blind, *sound, rule=RULE)) == 11
