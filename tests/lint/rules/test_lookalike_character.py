"""Letters and figures that pass for other letters."""

import pytest

from tests.lint.linting import findings, proposed, said

RULE = "lookalike-character"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("100 1_ $a<U+041D>olt, N<U+043E>ra.", "100 1_ $aHolt, Nora."),
        ("100 1_ $a<U+039C>orel, Anne.", "100 1_ $aMorel, Anne."),
        ("100 1_ $aNo<U+0435><U+0308>l, Anne.", "100 1_ $aNoël, Anne."),
    ],
)
def test_a_safe_fix_corrects_it(line, right):
    assert said(line, rule=RULE)
    assert proposed(line, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("880 1_ $6100-01$aВ<U+006F>лкова, Анна.", "880 1_ $6100-01$aВолкова, Анна."),
        ("100 1_ $aAshby, <U+0421>.", "100 1_ $aAshby, C."),
        ("245 10 $aФлот <U+0425>I<U+0425> века.", "245 10 $aФлот XIX века."),
        ("651 _0 $a0xford (England)", "651 _0 $aOxford (England)"),
        ("100 1_ $aWi1son, Nora.", "100 1_ $aWilson, Nora."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    "line",
    [
        "245 10 $aIT-технологии и Linux.",
        "245 10 $aWord с Excel.",
        "245 10 $aNF-κB and 5 μm.",
        "245 10 $aToys Я us.",
        "245 10 $aTh1rteen.",
        "610 10 $aPeru.$bArmy.$b1st Brigade.",
        "650 _0 $aH1N1 influenza.",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


def test_it_is_an_error_only_if_the_entry_moves():
    assert said("100 1_ $a<U+041D>olt, Nora.", rule=RULE) == ["error lookalike-character"]
    assert said("100 1_ $aH<U+043E>lt, Nora.", rule=RULE) == ["warning lookalike-character"]


def test_a_right_count_is_not_blamed_for_a_disguised_article():
    assert said("245 12 $a<U+0410> history of weirs.") == ["warning lookalike-character"]


@pytest.mark.parametrize(
    ("line", "severity"),
    [("100 1_ $a0'Hara, Nora.", "warning"), ("245 10 $aHist0ry of weirs.", "note")],
)
def test_a_zero_for_o(line, severity):
    assert said(line, rule=RULE) == [f"{severity} {RULE}"]
