import pytest

from tests.lint.linting import findings, proposed, said

RULE = "nonsort-marks"


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("\x98The loom.", "\x98The \x9cloom."),
        ("The \x9cloom.", "\x98The \x9cloom."),
        ("<<The loom.", "<<The>> loom."),
        ("The>> loom.", "<<The>> loom."),
        ("¬The loom.", "¬The¬ loom."),
        ("Old \x98looms.", "Old looms."),
    ],
)
def test_a_lone_mark_is_the_one_cause_reported(title, expected):
    line = f"245 00 $a{title}"
    loud = [finding for finding in said(line) if not finding.startswith("note")]
    assert loud == ["warning nonsort-marks"]
    assert proposed(line, rule=RULE) == line
    assert proposed(line, unsafe=True, rule=RULE) == f"245 00 $a{expected}"


def test_marks_with_a_count():
    assert said("245 04 $a\x98The \x9cloom.") == ["warning nonsort-marks"]
    assert proposed("245 04 $a\x98The \x9cloom.") == "245 00 $a\x98The \x9cloom."
    assert [f.fix for f in findings("245 04 $a<<The>> loom.", rule=RULE)] == ["unsafe"]


@pytest.mark.parametrize(
    "line",
    [
        "245 00 $a¬The¬ loom.",
        "245 04 $aThe loom of <<Ida>>.",
        "245 00 $aLooms <<and more.",
        "245 00 $aÃ\x9cber Weber.",
        "100 1_ $aWeber, Ida \x98von\x9c",
    ],
)
def test_quiet(line):
    assert findings(line, rule=RULE) == []
