import pytest

from tests.lint.linting import findings, said, spot

RULE = "abbreviated-word"


def test_the_note_says_that_it_files_as_written():
    [found] = findings("245 00 $aSt. Elmo's fire.", rule=RULE)
    assert (found.severity, spot(found), found.suggestion) == ("note", "St.", None)
    assert (found.cause, found.files_as) == ("abbreviation-files-as-written", "ST ELMOS FIRE")


def test_under_the_1942_code_it_is_not_where_it_is_written():
    [found] = findings("245 00 $aSt. Elmo's fire.", rule=RULE, code="ala1942")
    assert (found.cause, found.files_as) == ("abbreviation-files-in-full", "SAINT ELMOS FIRE")


@pytest.mark.parametrize(
    ("source", "held"), [("$aXX", True), ("$aXX$erda", False), ("$aXX$bger", False)]
)
def test_only_the_older_lc_rules_ask_for_the_full_forename(source, held):
    [found] = findings(f"100 1_ $aHartley, Wm. | with=040 __ {source}", rule=RULE)
    assert ("LCRI 22.3A" in found.message) == held


@pytest.mark.parametrize(
    "line",
    ["245 00 $aMr Finch.", "245 00 $aU.S. roads.", "651 _0 $aSt.-Denis.", "Mrs. Dane's cat"],
)
def test_flagged(line):
    assert said(line, rule=RULE) == [f"note {RULE}"]


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $aSay no.",
        "245 00 $aA walk to St. Ives.",
        "100 1_ $aHartley, S. M. | language=fre",
        "100 1_ $aHartley, Jan.",
        "451 __ $aSt. Ives | authority",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []
