import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "name-prefix"


@pytest.mark.parametrize(
    ("written", "other"),
    [
        ("De la Roche", "Delaroche"),
        ("Van der Meer", "Vandermeer"),
        ("DeKalb", "De Kalb"),
        ("Ó Briain", "Óbriain"),
        ("O\u0301 Briain", "O\u0301briain"),
    ],
)
def test_the_note_gives_the_other_form(written, other):
    [found] = findings(f"100 1_ $a{written} Hall, Ann.", rule=RULE)
    assert (found.severity, spot(found), found.fix) == ("note", written, None)
    assert found.suggestion == f"100 1_ $a{other} Hall, Ann."


def test_a_prefix_with_an_apostrophe_has_no_other_form():
    [found] = findings("100 1_ $aO'Neal, Ann.", rule=RULE)
    assert (found.severity, found.files_as, found.suggestion) == ("note", "ONEAL, ANN", None)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("100 1_ $aO' Neal, Ann.", "100 1_ $aO'Neal, Ann."),
        ("100 1_ $aWalle, van de,$d1801-1870.", "100 1_ $aWalle,$cvan de,$d1801-1870."),
        ("100 1_ $aHeide, Albert,$cvon,$d1855-1934.", "100 1_ $aHeide, Albert von,$d1855-1934."),
    ],
)
def test_a_warning_has_an_unsafe_fix(before, after):
    assert said(before, rule=RULE) == [f"warning {RULE}"]
    assert proposed(before, rule=RULE) == before
    assert proposed(before, unsafe=True, rule=RULE) == after


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aDe, Harinath.",
        "100 1_ $aLi Ming.",
        "100 1_ $aDEACON, ANN.",
        "100 1_ $aMacNeill, Eoin.",
        "100 1_ $aHeide, Albert von.",
        "100 1_ $aHeide, Albert,$cFreiherr von.",
        "100 1_ $aHeide, Albert$cvon | with=040 __ $aXX$bger",
        "400 1_ $aDe la Roche, Mazo | authority",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []
