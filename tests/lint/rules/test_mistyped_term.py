"""A typo in a subject that has no correct twin."""

import pytest

from tests.lint.linting import findings, said

RULE = "mistyped-term"


def titles(word, count=20):
    return [f"245 00 $aOn {word}."] * count


@pytest.mark.parametrize(
    ("line", "right"),
    [
        ("650 _0 $aLinear intergrated circuits.", "650 _0 $aLinear integrated circuits."),
        ("651 _0 $aPeru$xIntegarted schools.", "651 _0 $aPeru$xIntegrated schools."),
    ],
)
def test_the_common_word_is_proposed(line, right):
    [found] = findings(line, *titles("integrated"), rule=RULE)
    assert (found.severity, found.suggestion, found.fix) == ("warning", right, None)


@pytest.mark.parametrize(
    "lines",
    [
        ["650 _0 $aIntergrated circuits.", *titles("integrated", 19)],
        ["650 _0 $aIntergrated circuits.", *titles("integrated", 50), *titles("intergrated", 1)],
        ["650 _0 $aIntergrated circuits.$0(X)1", *titles("integrated")],
        ["650 _0 $aSandals.", *titles("scandals", 50)],
        ["650 _0 $aPhotographers.", *titles("photographer")],
        ["650 _0 $aAnesthetics.", *titles("aesthetics", 50)],
        ["650 _6 $aLitterature.", *titles("literature", 50)],
        ["710 2_ $aNationaal Archief.", *titles("national", 50)],
    ],
)
def test_near_misses_stay_quiet(lines):
    assert said(*lines, rule=RULE) == []


def test_a_word_of_the_vocabulary_is_no_typo():
    lines = ["650 _0 $aCollectins.", *titles("collections")]
    assert said(*lines, rule=RULE) == ["warning mistyped-term"]
    assert said(*lines, rule=RULE, vocabulary="Collectins") == []


def test_a_typo_is_reported_once_however_many_checks_see_it():
    lines = ["650 _0 $aIntergrated circuits.", *["650 _0 $aIntegrated circuits."] * 20]
    assert said(*lines) == ["warning split-heading"]
    assert said(*lines, vocabulary="Integrated circuits") == ["warning unused-form"]
