"""Marks that do not file as they look."""

import pytest

from tests.lint.linting import findings, said, spot

RULE = "nonsignificant-punctuation"


@pytest.mark.parametrize(
    ("line", "severity", "marked"),
    [
        ('245 10 $a"Weirs" and other poems.', "note", '"'),
        ("245 10 $a'Weirs' and other poems.", "note", "'"),
        ("245 10 $a--and after.", "note", "--"),
        ("245 14 $aThe anti-weir league.", "note", "-"),
        ("245 10 $a<U+0098>The <U+009C>e-book.", "note", "-"),
        ("245 10 $aAC/DC motors.", "note", "/"),
        ("245 10 $aWho's next.", "note", "'"),
        ("245 10 $aF# for millers.", "note", "#"),
        ("245 10 $aWiers [i.e. Weirs] of Kent.", "note", "[i.e. Weirs]"),
    ],
)
def test_it_is_marked_with_no_fix(line, severity, marked):
    [found] = findings(line, rule=RULE)
    assert (found.severity, spot(found).strip(), found.fix) == (severity, marked, None)


@pytest.mark.parametrize(
    "line",
    [
        '245 15 $a"The weir" and other poems.',
        "245 12 $aL'eau. | language=fre",
        "245 10 $aal-Nahr. | language=ara",
        "245 10 $a‘Ilm al-mā’. | language=ara",
        "245 10 $aO'Hara's weir.",
        "245 10 $aKent/Sussex weirs.",
        "245 10 $a.45 caliber.",
        "245 10 $aSix old weirs of the Medwey [sic]",
        "100 1_ $aDe-Vere, Nora.",
        "450 __ $aNon-tidal rivers | authority",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


@pytest.mark.parametrize(
    ("code", "effect", "other"),
    [("lc1971", "as two words", "Nontidal"), ("ala1942", "as one word", "Non tidal")],
)
def test_the_note_speaks_for_the_code(code, effect, other):
    [found] = findings("245 10 $aNon-tidal rivers.", rule=RULE, code=code)
    assert effect in found.problem
    assert found.remedy.value("other") == other


def test_nobody_looks_for_two_numbers_as_one():
    assert said("245 10 $a18/19 season.", rule=RULE) == []
