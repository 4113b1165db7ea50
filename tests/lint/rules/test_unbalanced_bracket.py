"""Brackets that lack their partners."""

import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "unbalanced-bracket"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("651 _0 $aDover (Del.$xHistory.", "651 _0 $aDover (Del.)$xHistory."),
        ("650 _0 $aPitch (Music.", "650 _0 $aPitch (Music)."),
        ("830 _0 $aPapers (Weir Trust ;$v4.", "830 _0 $aPapers (Weir Trust) ;$v4."),
        (
            "711 2_ $aTide Forum$n(2nd :$d1990 :$cDover",
            "711 2_ $aTide Forum$n(2nd :$d1990 :$cDover)",
        ),
        ("245 10 $a[Weirs /$cNora Ashby. | with=040 __ $erda", "245 10 $a[Weirs] /$cNora Ashby."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "severity", "marked"),
    [
        ("650 _0 $aPitch Music)", "warning", ")"),
        ("651 _0 $aDover )Del.(", "warning", ")"),
        ("651 _0 $aDover [Del.)", "warning", "["),
        ("245 10 $aWeirs :$ba guide]", "note", "]"),
        ("Dover (Del.", "warning", "("),
    ],
)
def test_it_is_marked_with_no_fix(line, severity, marked):
    [found] = findings(line, rule=RULE)
    assert (found.severity, spot(found).strip(), found.fix) == (severity, marked, None)


@pytest.mark.parametrize(
    "line",
    [
        "710 2_ $aWeir Trust (Dover (Del.))",
        "245 10 $aWeirs [and locks /$cby Nora Ashby].",
        "245 10 $aWeirs /$cby Nora (Ashby.",
        "245 10 $aTwo questions: 1) why, 2) how.",
        "245 10 $aRain again :( and after :-)",
        "880 10 $6245-01$a水車（上)",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


@pytest.mark.parametrize(
    "line", ["710 2_ $aHarbor Trust ( (Dover, Del.)", "711 2_ $aTide Congress$d(1951 :$c[Dover)"]
)
def test_no_closing_mark_is_proposed_for_a_slip_of_the_opening_one(line):
    assert [found.suggestion for found in findings(line, rule=RULE)] == [None]


def test_a_qualifier_that_could_close_in_two_places_has_no_fix():
    (finding,) = findings("650 _0 $aSuites (Oboes (3), Arranged", rule="unbalanced-bracket")
    assert finding.suggestion is None
