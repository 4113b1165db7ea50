import pytest

from tests.lint.linting import findings, said, spot

RULE = "missing-variant-title"


@pytest.mark.parametrize(
    ("line", "variant"),
    [
        ("245 00 $a27 wagons of hay /$cAnn Reed.", "Twenty-seven wagons of hay"),
        ("245 04 $aThe 20th-century garden.", "Twentieth-century garden"),
        ("245 00 $a100% wool & 2 needles.", "One hundred percent wool and two needles"),
        ("245 00 $a£5 a week.", "Five pounds a week"),
        ("245 00 $a#1 fans.", "Number one fans"),
        ("245 00 $a25 Jahre am Rhein. | language=ger", "Fünfundzwanzig Jahre am Rhein"),
        ("245 00 $a12 poèmes. | language=fre | with=246 30 $aPoèmes", "Douze poèmes"),
    ],
)
def test_a_variant_is_proposed_and_the_title_left_alone(line, variant):
    [found] = findings(line, rule=RULE)
    assert found.remedy.value("variant") == variant
    assert (found.severity, found.suggestion) == ("note", None)


def test_an_ampersand_is_spelled_in_the_language_of_the_title():
    [found] = findings("245 00 $aSel & poivre. | language=fre", rule=RULE, code="lc1980")
    assert spot(found) == "&"
    assert found.remedy.value("variant") == "Sel et poivre"


def test_a_list_has_no_246():
    [found] = findings("27 wagons of hay", rule=RULE)
    assert found.advice.endswith('a see reference from "Twenty-seven wagons of hay".')


def test_a_code_that_spells_numerals_needs_no_variant():
    assert said("245 00 $a27 wagons of hay.", rule=RULE, code="ala1942") == []


@pytest.mark.parametrize(
    "title",
    [
        "101 hats. | with=246 3_ $aA hundred and one hats",
        "27 wagons. | with=740 0_ $aTwenty-seven wagons.",
        "The long slow road of 27 wagons.",
        "Letters of May 4.",
        "18 de janeiro de 1934. | language=por",
        "Rome in 27 B.C.",
        "Jazz at Expo '86.",
        "Boeing 737 manual.",
        "Hearings on HR 930.",
        "12 qiṣṣah. | language=ara",
        "25 Jahre. | language=ger | with=040 __ $aXX$bger",
    ],
)
def test_quiet(title):
    assert said(f"245 00 $a{title}", rule=RULE) == []


def test_the_proposal_spells_out_the_later_numerals_too():
    [found] = findings("245 10 $aCoastal tide mills, 5th to 9th century.", rule=RULE)
    assert found.remedy.value("variant").endswith("fifth to ninth century")


def test_a_list_of_labelled_numbers_is_quiet():
    assert said("245 10 $aSonatas nos. 3, 4, 8.", rule=RULE) == []
