"""Spaces that are doubled or out of place."""

import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "stray-space"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("650 _0 $a  Tides,   Spring$x Tables.", "650 _0 $aTides, Spring$xTables."),
        ("100 1_ $aLund ,Karin .", "100 1_ $aLund, Karin."),
        ("100 1_ $aRene<U+0301> , Anne.", "100 1_ $aRené, Anne."),
        ("651 _0 $aDover ( Del. )", "651 _0 $aDover (Del.)"),
        ("100 0_ $aAnso,$d-619  .", "100 0_ $aAnso,$d-619."),
        ("880 1_ $6100-01$aحداد،  ليلى.", "880 1_ $6100-01$aحداد، ليلى."),
        ("245 15 $a The weir.", "245 14 $aThe weir."),
        ("245 14 $a The weir.", "245 14 $aThe weir."),
        ("245 15 $aThe  weir.", "245 14 $aThe weir."),
        ("245 14 $aThe old  weir.", "245 14 $aThe old weir."),
        ("245 11 $a Weirs.", "245 10 $aWeirs."),
    ],
)
def test_a_safe_fix_corrects_it(line, right):
    assert said(line, rule=RULE)
    assert proposed(line, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("100 1_ $aحداد ،ليلى.", "100 1_ $aحداد، ليلى."),
        ("100 1_ $aLund- Ortega, Ana,$d1901 - 1980.", "100 1_ $aLund-Ortega, Ana,$d1901-1980."),
        ("710 2_ $aHarbor Trust . Board.", "710 2_ $aHarbor Trust. Board."),
        ("650 _0 $aTide       mills.", "650 _0 $aTide mills."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    "line",
    [
        "650 _0 $aTides. $xTables.<U+0020><U+0020>",
        "100 1_ $aLund, Karin,$d1950-    $tPoems.",
        "710 2_ $aHarbor Commission (1990-  )",
        "245 10 $aWeirs /$cby  Nora Ashby.",
        "245 10 $aThe ... , and after.",
        "Miller, Baker - Sailor",
        "710 2_ $aHafen- und Wehrverein - Kiel.",
        "600 17 $aLund, Karin - dessin$2rero",
        "245 10 $aSlopes of 20  <U+030A>",
        "650 _0 $aTides.$0 http://example.org/1",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


def test_a_typed_heading_gets_a_suggestion_and_no_fix():
    [found] = findings("Pottery,  Danish", rule=RULE)
    assert (spot(found), found.suggestion, found.fix) == ("  ", "Pottery, Danish", None)


@pytest.mark.parametrize(
    ("line", "severity"),
    [
        ("245 10 $aWeirs :$b a guide.", "note"),
        ("830 _0 $aWeir papers ;$vno.  4.", "note"),
        ("245 10 $aOld  weirs :$ba guide.", "warning"),
        ("650 _0 $aWeirs$x History.", "warning"),
    ],
)
def test_it_is_a_note_where_it_seldom_decides_the_place(line, severity):
    assert [(f.severity, f.fix) for f in findings(line, rule=RULE)] == [(severity, "safe")]


def test_a_doubled_space_in_a_typed_name():
    assert said("Reed,  Ann, 1941-", "Reed, Ann, 1941-") == ["warning stray-space"]
