import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "mac-prefix"


@pytest.mark.parametrize("name", ["McAdam", "M'Adam", "MʻAdam", "M’Adam", "Mcadam"])
def test_the_note_gives_the_other_spelling(name):
    [found] = findings(f"100 1_ $a{name}, John.", rule=RULE)
    assert (found.severity, spot(found), found.suggestion) == ("note", name, None)
    assert (found.cause, found.diagnosis.value("other")) == ("mac-files-as-spelled", "MacAdam")


def test_under_the_1942_code_it_is_not_where_it_is_spelled():
    [found] = findings("100 1_ $aMcAdam, John.", rule=RULE, code="ala1942")
    assert (found.cause, found.files_as) == ("mc-files-as-mac", "MACADAM, JOHN")


def test_a_stray_space_is_closed_only_on_request():
    line = "100 1_ $aMc Donald, Flora."
    assert said(line, rule=RULE) == [f"warning {RULE}"]
    assert proposed(line, rule=RULE) == line
    assert proposed(line, unsafe=True, rule=RULE) == "100 1_ $aMcDonald, Flora."


@pytest.mark.parametrize("line", ["100 1_ $aMac Neill, Eoin.", "245 00 $aOld Mc Donald."])
def test_a_space_that_may_be_meant_is_a_note(line):
    assert said(line, rule=RULE) == [f"note {RULE}"]


@pytest.mark.parametrize(
    "line",
    ["100 1_ $aM'baye, Awa.", "100 1_ $aRoss, McKay.", "245 00 $a'Dial M' Murders.", "Macramé"],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []
