import pytest

from tests.lint.linting import findings

RULE = "wrong-subfield"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("700 1_ $aAshby, Nora, 1822-1879.$tLooms.", "$aAshby, Nora,$d1822-1879.$tLooms."),
        ("700 1_ $aAshby, Nora (1948- )", "$aAshby, Nora,$d1948-"),
        ("700 1_ $aAshby, Nora,$cb. 1822.", "$aAshby, Nora,$db. 1822."),
        ("700 1_ $aAshby, Nora, joint author.", "$aAshby, Nora,$ejoint author."),
        ("650 _0 $aWeaving$xHistory$z1900-1950.", "$aWeaving$xHistory$y1900-1950."),
        ("650 _0 $aWeaving$vEgypt.", "$aWeaving$zEgypt."),
        ("651 _0 $aDover (Del.)$zHistory.", "$aDover (Del.)$xHistory."),
    ],
)
def test_the_unsafe_fix(line, right):
    (finding,) = findings(line, rule=RULE)
    assert (finding.suggestion, finding.fix) == (line[:7] + right, "unsafe")


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aAshby, Ed.",
        "100 1_ $aAshby, Nora, of Dover.",
        "700 12 $aAshby, Nora.$tLetters, 1822-1879.",
        "100 0_ $aOdo,$cKing, 888-898,$d860-898.",
        "650 _0 $aWeaving$vEarly works to 1800.",
        "650 _0 $aWar$xCampaigns, 1914-1918.",
        "650 _4 $aWeaving$x20th century.",
        "830 _0 $aLooms ;$v1900-1950.",
        "Ashby, Nora, 1822-1879",
    ],
)
def test_quiet(line):
    assert findings(line, rule=RULE) == []


def test_subdivisions_that_are_miscoded_alike_are_one_finding():
    [found] = findings("650 _0 $aWeaving$xFrance$xParis.", rule=RULE)
    assert found.suggestion == "650 _0 $aWeaving$zFrance$zParis."
    assert 'Move "France" and "Paris" to $z.' in found.message
