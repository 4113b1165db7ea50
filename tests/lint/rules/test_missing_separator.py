"""Commas, spaces and subfield codes that are missing."""

import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "missing-separator"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("100 1_ $aAshby,Nora.", "100 1_ $aAshby, Nora."),
        ("100 1_ $aLi,N.,1950-", "100 1_ $aLi, N., 1950-"),
        ("100 1_ $aḤaddād,ʻAlī.", "100 1_ $aḤaddād, ʻAlī."),
    ],
)
def test_a_safe_fix_corrects_it(line, right):
    assert said(line, rule=RULE)
    assert proposed(line, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("650 _0 $aPottery,Danish.", "650 _0 $aPottery, Danish."),
        ("710 1_ $aPeru.Congreso.", "710 1_ $aPeru. Congreso."),
        ("100 1_ $aAshby. Nora.", "100 1_ $aAshby, Nora."),
        ("100 1_ $aAshby Nora B.,$cCaptain.", "100 1_ $aAshby, Nora B.,$cCaptain."),
        ("651 _0 $aDover(Del.)", "651 _0 $aDover (Del.)"),
        ("710 2_ $aHarbor University.Library.", "710 2_ $aHarbor University. Library."),
        ("100 1_ $aAshby, Nora1901-1980.", "100 1_ $aAshby, Nora,$d1901-1980."),
        ("650 _0 $aWeirs ǂx History.", "650 _0 $aWeirs$xHistory."),
        ("100 1_ $aAshby, Nora 1901-1980.", "100 1_ $aAshby, Nora,$d1901-1980."),
        ("880 1_ $6100-01$aحداد،ليلى.", "880 1_ $6100-01$aحداد، ليلى."),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "severity", "marked"),
    [
        ("100 1_ $aAshby Nora.", "warning", ""),
        ("400 1_ $aLund Ortega | authority", "note", ""),
        ("650 _0 $aWeirs--History.", "warning", "--"),
        ("650 _0 $aWeirs -- History.", "warning", "--"),
        ("Dover(Del.)", "warning", "("),
        ("245 10 $aWeirs,locks and mills.", "note", ","),
    ],
)
def test_it_is_marked_with_no_fix(line, severity, marked):
    [found] = findings(line, rule=RULE)
    assert (found.severity, spot(found).strip(), found.fix) == (severity, marked, None)


@pytest.mark.parametrize(
    "line",
    [
        "100 0_ $aSitting Heron.",
        "100 1_ $aHasan ibn Zayd.",
        "100 1_ $aAbū Zayd.",
        "100 1_ $aVan Lund.",
        "100 1_ $aLund Ortega,$cSeñora.",
        "100 1_ $aGuido Vinatti,$d1210-1270.",
        "100 1_ $aNora A.",
        "710 2_ $aOpen.Library (Project)",
        "Re(Making) weirs",
        "100 1_ $aAshby, Nora, 1849 or 1850-1932.",
        "100 1_ $a김 하늘",
        "100 3_ $aAshby Family.",
        "650 _0 $a2,4-Dinitrophenol.",
        "650 _0 $acis,trans-Isomers.",
        "650 _0 $aIron(III) oxide.",
        "710 2_ $aFluss.Land (Firm)",
        "610 20 $aUniversity of the Coast--Dover.",
        "830 _0 $aWeir papers ;$vser.A,no.4.",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


def test_no_comma_is_proposed_for_a_name_that_may_be_in_direct_order():
    [found] = findings("100 1_ $aNora Ashby.", rule=RULE)
    assert found.suggestion is None
    assert found.remedy.value("first") == "Nora"


def test_a_wrong_indicator_is_reported_once():
    assert said("100 1_ $aHasan ibn Zayd,$d-1600.") == ["warning name-type"]


def test_a_summary_in_a_subject_field_has_no_subdivisions():
    summary = "A show of weirs and locks. " * 10
    assert said(f"650 _0 $a{summary}-- Publisher.", rule=RULE) == []


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("700 1_ $aAshby, Nora,eauthor.", "$aAshby, Nora,$eauthor."),
        ("700 1_ $aAshby, Nora,$d1950-eeditor.", "$aAshby, Nora,$d1950-$eeditor."),
        ("700 1_ $aAshby, N.q(Nora),db. 1871.", "$aAshby, N.$q(Nora),$db. 1871."),
        ("700 1_ $aAshby, Nora,4d1871-1950.", "$aAshby, Nora,$d1871-1950."),
        ("710 1_ $aOhio.bBureau of Mills.", "$aOhio.$bBureau of Mills."),
        ("651 _0 $aDover (Del.)4xHistory.", "$aDover (Del.)$xHistory."),
        ("650 _0 $aWindmillszNorway.", "$aWindmills$zNorway."),
        ("650 _0 $aMills$xHistoryy19th century.", "$aMills$xHistory$y19th century."),
        ("700 1_ $aAshby, Nora,$1871-1950.", "$aAshby, Nora,$d1871-1950."),
        ("650 _0 $aMills$20th century.", "$aMills$y20th century."),
        ("650 _0 $aMills$xxHistory.", "$aMills$xHistory."),
    ],
)
def test_a_lost_delimiter_is_put_back(line, right):
    (finding,) = findings(line, rule="missing-separator")
    assert (finding.suggestion, finding.fix) == (line[:7] + right, "unsafe")


@pytest.mark.parametrize(
    "line",
    [
        "700 1_ $aAshby, Nora, editor.",
        "700 1_ $aAlembert, Jean, d'",
        "650 _0 $aJeep 4x4 trucks.",
        "650 _0 $aSkyDrive (Electronic resource)",
        "610 20 $aLinuxWorld.",
        "710 2_ $aCumann na tSraithe.",
        "710 2_ $aMarlow Inc. eBooks Division.",
    ],
)
def test_a_small_letter_that_belongs_is_no_lost_delimiter(line):
    assert findings(line, rule="missing-separator") == []


def test_no_comma_is_put_into_what_may_be_a_compound_surname():
    [found] = findings("100 1_ $aTejero Lanas Nora A.", rule=RULE)
    assert (found.severity, found.suggestion) == ("warning", None)


@pytest.mark.parametrize(
    "line", ["700 1_ $81$0(X)1$aLund, Nora,eeditor.", "650 _0 $aWeirs$0(X)1$zPeru4xHistory."]
)
def test_a_lost_delimiter_is_found_after_a_link(line):
    [found] = findings(line, rule=RULE)
    assert found.suggestion.count("$") == line.count("$") + 1
