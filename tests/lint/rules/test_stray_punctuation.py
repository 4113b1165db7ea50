"""Marks that are doubled or dangle."""

import pytest

from tests.lint.linting import findings, proposed, said

RULE = "stray-punctuation"


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("100 1_ $aAshby,, Nora, ,$eeditor.", "100 1_ $aAshby, Nora,$eeditor."),
        ("650 _0 $aTides$vEarly works to 1800..", "650 _0 $aTides$vEarly works to 1800."),
        ("630 00 $aEdda$xCriticism, etc..", "630 00 $aEdda$xCriticism, etc."),
        ("700 1_ $aAshby, N..,$eeditor.", "700 1_ $aAshby, N.,$eeditor."),
    ],
)
def test_a_safe_fix_corrects_it(line, right):
    assert said(line, rule=RULE)
    assert proposed(line, rule=RULE) == right


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("880 1_ $6100-01$aحداد، ليلى،,$d1950-", "880 1_ $6100-01$aحداد، ليلى،$d1950-"),
        ("245 10 $aA guide to weirs..", "245 10 $aA guide to weirs."),
        ("245 10 $aWeirs : :$ba guide.", "245 10 $aWeirs :$ba guide."),
        ("650 _0 $aWeirs,.", "650 _0 $aWeirs."),
        ("100 1_ $aAshby,. Nora.", "100 1_ $aAshby, Nora."),
        ("100 1_ $aAshby., Nora.", "100 1_ $aAshby, Nora."),
        ("100 1_ $a.Ashby, Nora.", "100 1_ $aAshby, Nora."),
        ("100 1_ $aAshby, Nora,$d1901--1980.", "100 1_ $aAshby, Nora,$d1901-1980."),
        ("651 _0 $aDover ((Del.))", "651 _0 $aDover (Del.)"),
        ("651 _0 $aDover ()", "651 _0 $aDover"),
        ("650 _0 $a, Weirs.", "650 _0 $aWeirs."),
        ("650 _0 $aWeirs--$xHistory.", "650 _0 $aWeirs$xHistory."),
        ("100 1_ $aAshby, Nora,", "100 1_ $aAshby, Nora"),
    ],
)
def test_a_doubtful_fix_waits_to_be_asked_for(line, right):
    assert [found.fix for found in findings(line, rule=RULE)] == ["unsafe"]
    assert proposed(line, unsafe=True, rule=RULE) == right


@pytest.mark.parametrize(
    "line",
    [
        "245 10 $aWeirs, ... and after ...",
        '245 10 $aDas ,,Wehr" am Fluss.',
        "245 10 $aWeirs :",
        "245 10 $a.NET for millers.",
        "245 10 $aنهر .. وبحر.",
        "100 1_ $aMorel, Anne,$d19..",
        "100 1_ $aMorel, Anne,$d1950-....",
        "100 1_ $aAshby, Nora,$4ill",
        "100 1_ $aAshby Jr., Tom.",
        "650 _0 $a.NET Framework.",
        "600 17 $aḤaddād, Laylá ((al-))$2swd",
        "245 10 $aCalling main() twice.",
        "651 _0 $aDover (Del.)$xHistory$y19--",
        "246 30 $aWeirs$b: a guide",
    ],
)
def test_near_misses_stay_quiet(line):
    assert said(line, rule=RULE) == []


@pytest.mark.parametrize(
    ("line", "severity"),
    [
        ("100 1_ $aAshby, Nora,", "note"),
        ("880 1_ $6100-01$aحداد، ليلى،,$d1950-", "note"),
        ("245 10 $aWeirs : :$ba guide.", "note"),
        ("245 10 $aWeirs :$block,, mill and race.", "note"),
        ("245 10 $aWeirs,, locks and mills.", "warning"),
        ("650 _0 $aWeirs,; locks.", "warning"),
    ],
)
def test_a_fault_in_a_closing_mark_is_a_note(line, severity):
    assert said(line, rule=RULE) == [f"{severity} {RULE}"]


def test_what_is_left_of_a_subfield_code_is_not_proposed_as_the_heading():
    [found] = findings("650 _7 $a:z Wehre$2gnd", rule=RULE)
    assert (found.severity, found.suggestion) == ("warning", None)
