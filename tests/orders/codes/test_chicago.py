"""Chicago's two orders. The pages in rule_docs/chicago hold the plain examples of each rule."""

import pytest

from filelint._headings.heading import KINDS
from filelint._orders.codes.registry import comparable_codes
from filelint._orders.reasons.decision import decide
from tests.orders.codes.ordering import explained, out_of_order

WORD, LETTER = BOTH = ("chicago-word", "chicago-letter")


@pytest.mark.parametrize("code", BOTH)
@pytest.mark.parametrize(
    "lines",
    [
        "Fox\nFox (film)\nFox (film, 1967)\nFox, Ann\nFox, Ann (poet)\nFox, Ann, Lady\nFox hunts",
        "Moss, T.\nMoss, T.-A.\nMoss, T R\nMoss, T.Z.\nMoss, Tab\nMoss, Ü. Z.\nMoss, Ulla",
        "Edmund I\nEdmund II\nEdmund IV, King\nEdmund V\nEdmund IX\nEdmund Hall",
        "Gate 9\nGate 44\nGate 900\nGate 1,000\nGate A",
        "Thirst\nThe 39 steps\n3M\nTwenty\n21 Club\nTwenty-two",
        "Nineteen\n1960s\n1066 and all that\nTent",
        "Generation gap\nGeneration X\nKing and castle\nThe King and I",
        "cats, 12, 45–47\ncats (musical), 5\nCats, Jacob, 88",
        "Cats. See Felines\nCats (musical)\nCats and dogs",
        "Roe, Ann. 1965. Zebras.\nRoe, Ann. 1990a. Bees.\nRoe, Ann, and Jo Lee. 1950. Cats.",
        "100 1_ $aRoe, Ann.\n700 1_ $aRoe, Ann.$tThe zoo.\n100 1_ $aRoe, Ann B.",
        "650 _0 $aOwls$xIn art\n650 _0 $aOwls$xMice\n650 _0 $aOwls$zNear East",
        "100 0_ $aCarl$bIX\n100 0_ $aCarl$bX Gustaf\n100 0_ $aCarl$bXI",
    ],
)
def test_both_orders_agree_on(lines, code):
    assert out_of_order(lines, code) == []


@pytest.mark.parametrize("code", BOTH)
@pytest.mark.parametrize(
    "text",
    ["Fox (film)", "Fox, Ann", "Rocky IV", "The Hague", "10 Downing Street", "Ray (J. B.) Company"],
)
def test_the_kind_of_a_heading_plays_no_part(text, code):
    keys = {explained(f"{text} | kind={kind} | language=eng", code).key[:-1] for kind in KINDS}
    assert len(keys) == 1


@pytest.mark.parametrize(
    ("code", "first", "second", "rule", "reason"),
    [
        (LETTER, "seabirds", "sea cows", "2", 'not count, and "SEABIRDS" comes before "SEA COWS"'),
        (LETTER, "seat", "sea terns", "2", '"SEAT" ends sooner'),
        (LETTER, "Sea, Zoe", "seabirds", "1", "stops at the comma"),
        (LETTER, "Moss, T. Z.", "Moss, Tab", "5", 'The initial "T."'),
        (LETTER, "sea-2 survey", "seabirds", "2", "Numbers come before letters"),
        (WORD, "sea cows", "seabirds", "3", "word by word"),
        (WORD, "Sea (film)", "Sea, Ann", "1", "parenthesis"),
        (WORD, "Gate 9", "Gate 44", "7", "by value"),
        (WORD, "Salt & sugar", "Salt and pepper", "", "filelint's choice"),
    ],
)
def test_the_reason_and_its_rule(code, first, second, rule, reason):
    decision = decide(explained(first, code), explained(second, code))
    assert (decision.order, decision.rule) == (-1, rule)
    assert reason in decision.why


def test_they_are_compared_with_each_other_and_not_with_the_library_codes():
    assert comparable_codes(WORD) == [LETTER]
    assert not set(BOTH) & set(comparable_codes("lc1971"))
