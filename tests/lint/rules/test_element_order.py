import pytest

from tests.lint.linting import findings, proposed, said, spot

RULE = "element-order"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (
            "100 1_ $aMarsh, T. S.,$d1888-1965$q(Thomas Seton),$eauthor.",
            "100 1_ $aMarsh, T. S.$q(Thomas Seton),$d1888-1965,$eauthor.",
        ),
        ("100 1_ $aMarsh, T.,$d1950-$q(Tom)", "100 1_ $aMarsh, T.$q(Tom),$d1950-"),
        (
            "100 0_ $aCharles,$cKing of England,$bII,$d1630-1685.",
            "100 0_ $aCharles$bII,$cKing of England,$d1630-1685.",
        ),
        (
            "610 10 $aUnited States.$bArmy.$b29th Ohio Infantry Regiment (1861-1865)",
            "610 10 $aUnited States.$bArmy.$bOhio Infantry Regiment, 29th (1861-1865)",
        ),
    ],
)
def test_the_elements_are_reordered_only_on_request(before, after):
    assert said(before, rule=RULE) == [f"warning {RULE}"]
    assert proposed(before, rule=RULE) == before
    assert proposed(before, unsafe=True, rule=RULE) == after


def test_selections_is_a_note_with_the_older_order():
    [found] = findings("700 12 $aReed, Ann.$tPoems.$kSelections.$lFrench.$f1990.", rule=RULE)
    assert (found.severity, spot(found), found.fix) == ("note", "Selections", None)
    assert found.suggestion == "700 12 $aReed, Ann.$tPoems.$lFrench.$kSelections.$f1990."


def test_a_typed_name():
    assert said("Marsh, T. S., 1888-1965 (Thomas Seton)", rule=RULE) == [f"warning {RULE}"]


@pytest.mark.parametrize(
    "line",
    [
        "100 1_ $aCottin,$cMadame$q(Sophie),$d1770-1807.",
        "710 1_ $aSalem (Mass.).$b4th Ward Council.",
        "410 1_ $aUnited States.$bArmy.$b29th Ohio Infantry | authority",
        "240 10 $aMessiah.$kSelections.$sVocal score",
        "240 10 $aPoems.$kSelections.$f1990",
        "240 10 $aPoems.$kSelections.$lGerman | with=040 __ $aXX$bger",
    ],
)
def test_quiet(line):
    assert said(line, rule=RULE) == []
