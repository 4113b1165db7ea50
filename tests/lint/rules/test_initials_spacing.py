import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "initials-spacing"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("100 1_ $aOakley, J.R.R.,$d1901-1977.", "100 1_ $aOakley, J. R. R.,$d1901-1977."),
        ("100 1_ $aCole, G.D.H$q(G.D. Howard)", "100 1_ $aCole, G. D. H$q(G. D. Howard)"),
        ("100 1_ $aRoy, É.É.", "100 1_ $aRoy, É. É."),
        ("100 1_ $aRoy, E\u0301.E\u0301.", "100 1_ $aRoy, E\u0301. E\u0301."),
        ("100 1_ $aLev, I\ufe20U\ufe21.A.", "100 1_ $aLev, I\ufe20U\ufe21. A."),
        ("100 1_ $aLev, I\u0361U.A.", "100 1_ $aLev, I\u0361U. A."),
        ("100 1_ $aLev, A.I\u0361U.", "100 1_ $aLev, A. I\u0361U."),
        ("880 1_ $6100-01$aОрлов, Л.Н.", "880 1_ $6100-01$aОрлов, Л. Н."),
        ("100 1_ $aMarsh, M.D.", "100 1_ $aMarsh, M. D."),
        ("700 1_ $aMarsh, T.S.$tU.S. roads.", "700 1_ $aMarsh, T. S.$tU.S. roads."),
    ],
)
def test_the_initials_of_forenames_are_spaced(before, after):
    assert proposed(before, rule=RULE) == after


def test_letters_in_direct_order_may_not_be_initials():
    [found] = findings("100 0_ $aH.D.", rule=RULE)
    assert (spot(found), found.fix) == ("H.D.", "unsafe")


def test_a_body_gets_a_suggestion():
    [found] = findings("710 2_ $aU. S. D. A. Symposium.", rule=RULE)
    assert (found.severity, found.fix) == ("note", None)
    assert found.suggestion == "710 2_ $aU.S.D.A. Symposium."


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aBrown, G. B., F.I.P.S.",
        "100 1_ $aBrown, George M.D.",
        "100 1_ $aBrown, George Ph.D.",
        "100 0_ $aHarbor Museum (New York, N.Y.)",
        "100 0_ $ak.d. marsh.",
        "400 1_ $wnna$aMarsh, T.S. | authority",
        "100 1_ $aMarsh, T.S. | with=040 __ $aXX$erakwb",
        "710 0_ $aMurray (F. J.) Co.",
        "710 2_ $aSad A.N. B.S.S.R.",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []
