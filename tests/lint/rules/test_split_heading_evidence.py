"""Which form of a split heading is blamed, and what is proposed for it."""

import pytest

from tests.lint.linting import findings

RULE = "split-heading"


def blamed(*lines, **choices):
    """Return each distinct field that has a warning, with its suggestion."""
    found = findings(*lines, rule=RULE, **choices)
    return {each.shown: each.suggestion for each in found if each.severity == "warning"}


def titles(word, count):
    return [f"245 00 $aOn {word}."] * count


RIGHT, TYPO = "650 _0 $aIndustrial relations.", "650 _0 $aIndustrial realtions."


def test_words_decide_a_tie():
    assert blamed(RIGHT, TYPO, *titles("relations", 3)) == {TYPO: RIGHT}
    assert blamed(RIGHT, TYPO, *titles("relations", 2)) == {TYPO: None, RIGHT: None}


def test_words_outweigh_the_count_of_entries():
    assert blamed(RIGHT, *[TYPO] * 3, *titles("relations", 3)) == {TYPO: RIGHT}


@pytest.mark.parametrize("uses", [58, 59])
def test_only_a_name_twenty_times_as_common_outweighs_a_clear_majority(uses):
    rare, common = "100 1_ $aThomson, Ida,$d1901-1980.", "100 1_ $aThompson, Ida,$d1901-1980."
    expected = {rare: common} if uses + 1 >= 20 * 3 else {common: rare}
    assert blamed(common, *[rare] * 3, *titles("Thompson", uses)) == expected


def test_a_real_word_is_not_outweighed_by_a_more_common_one():
    right, cut = "710 2_ $aFine Arts Museums of Tavrin.", "710 2_ $aFine Arts Museum of Tavrin."
    assert blamed(*[right] * 4, cut, *titles("museum", 200)) == {cut: right}


def test_a_short_word_is_a_typo_beside_a_common_heading_unless_it_is_used_elsewhere():
    right, typo = "650 _0 $aLabor supply.", "650 _0 $aLabort supply."
    assert blamed(*[right] * 14, typo) == {typo: right}
    assert blamed(*[right] * 14, typo, *titles("labort", 1)) == {}


def by(heading, author):
    return f"{heading} | with=245 10 $aWeirs /$cby {author}."


UNA, UNNA = "100 1_ $aTarn, Una,$d1874-1951.", "100 1_ $aTarn, Unna,$d1874-1951."


def test_the_records_own_titles_outweigh_the_count():
    assert blamed(by(UNA, "Una Tarn"), *[by(UNNA, "Una Tarn")] * 5) == {UNNA: UNA}


def test_titles_that_disagree_decide_nothing():
    assert blamed(by(UNA, "Una Tarn"), by(UNNA, "Unna Tarn")) == {UNA: None, UNNA: None}
    assert blamed(by(UNA, "Una Tarn"), *[UNNA] * 5) == {UNA: None}


def test_a_slight_majority_blames_the_rarer_name_but_proposes_nothing():
    assert blamed(UNA, UNA, UNNA) == {UNNA: None}


def test_a_vocabulary_outweighs_everything():
    lines = [RIGHT, *[TYPO] * 2, *titles("realtions", 1)]
    assert blamed(*lines, vocabulary="Industrial relations") == {}, "It is a word of the catalog."
    right, common = "650 _0 $aTidemills.", "650 _0 $aTide mills."
    assert blamed(right, *[common] * 9, vocabulary="Tidemills") == {common: right}
    assert blamed(right, *[common] * 9, vocabulary="Tidemills\nTide mills") == {}


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("710 1_ $aTavrin County (Colo.)", "710 2_ $aTavrin County (Colo.)"),
        ("710 1_ $aTavrin (Alta.).$bFire Department.", "710 2_ $aTavrin (Alta.).$bPolice."),
        ("710 2_ $aTavrin Museum (Colo.)", "710 1_ $aTavrin Museum (Colo.)"),
        ("651 _0 $aFort Tavrin (Ont.)", "650 _0 $aFort Tavrin (Ont.)"),
        ("650 _0 $aTidal power.", "651 _0 $aTidal power."),
        ("650 _0 $aWeirs$xTidal power.", "650 _0 $aDams$zTidal power."),
    ],
)
def test_shape_decides_the_coding_against_any_vote(right, wrong):
    assert list(blamed(right, *[wrong] * 5)) == [wrong]


def test_a_locality_in_the_wrong_subfield():
    wrong = "650 _0 $aWharves$zMaine$xTavrin Cove."
    lines = [*["650 _0 $aTides$zMaine$zTavrin Cove."] * 3, wrong]
    assert blamed(*lines) == {wrong: "650 _0 $aWharves$zMaine$zTavrin Cove."}


@pytest.mark.parametrize(
    ("usual", "wrong", "right"),
    [
        ("$aPeru.$bDepartment of Mills.", "$aPeru.$bDept. of Mills.$bWheel Office.", "Department"),
        ("$aGreat Britain.$bFerry Office.", "$aGt. Brit.$bLamp Office.", "Great Britain.$bLamp"),
    ],
)
def test_a_split_in_a_body_covers_its_units(usual, wrong, right):
    [suggestion] = blamed(f"110 1_ {usual}", f"110 1_ {wrong}").values()
    assert right in suggestion and suggestion.endswith(" Office.")


def test_a_suggestion_from_another_vocabulary_changes_only_the_word():
    fast, typo = "650 _7 $aLighthouses (Coastal)$2fast", "650 _0 $aLigthouses, Coastal."
    assert blamed(*[fast] * 4, typo) == {typo: "650 _0 $aLighthouses, Coastal."}


@pytest.mark.parametrize(
    ("rival", "right"),
    [
        ("$aLund, Nora.$d1901-1980.", "100 1_ $aLund, Nora,$d1901-1980."),
        ("$aLund,  Nora,$d1901-1980.", "100 1_ $aLund, Nora,$d1901-1980."),
        ("$aLund, Nora,$d1901-1980)", None),
    ],
)
def test_the_faults_of_a_rival_are_not_proposed(rival, right):
    own = "100 1_ $aLund, Nora,$d1901-"
    assert blamed(own, f"100 1_ {rival}") == {own: right}


def test_a_suggestion_leaves_the_whole_field_right():
    own = "600 10 $aLund, Nora,$y1867-1950."
    found = findings(own, *["100 1_ $aLund, Nora,$d1867-1950."] * 3, rule=RULE)
    assert [each.suggestion for each in found if "$d" in (each.suggestion or "")] == []
    two, one = "700 0_ $aTavrinus; Moerus.$0(X)1", "700 0_ $aTavrinus.$0(X)1"
    assert blamed(two, *[one] * 4) == {two: None}


@pytest.mark.parametrize(("born", "expected"), [(1950, 1), (1995, 0), (2020, 0)])
def test_nobody_wrote_a_book_before_being_born(born, expected):
    lines = ["100 1_ $aQuillfeldt, Nora.", f"100 1_ $aQuillfeldt, Nora,$d{born}-"]
    assert len(findings(*lines, rule=RULE)) == expected, "The records are of the year 2000."


@pytest.mark.parametrize(
    ("others", "is_proposed"),
    [
        ([], True),
        (["100 1_ $aLund, Nora,$d1931-"], False),
        (["100 1_ $aLund, Ida.", "100 1_ $aHolt, Nora."] * 5, False),
    ],
)
def test_dates_are_proposed_only_where_no_namesake_is_likely(others, is_proposed):
    [found] = findings("100 1_ $aLund, Nora.", "100 1_ $aLund, Nora,$d1950-", *others, rule=RULE)
    assert (found.severity, bool(found.suggestion)) == ("note", is_proposed)


def test_a_name_with_and_without_its_fuller_form_is_a_note():
    [found] = findings("100 1_ $aLund, N. J.", "100 1_ $aLund, N. J.$q(Nora Jane)", rule=RULE)
    assert (found.position, found.severity) == (1, "note")


def test_a_shared_identifier_does_not_turn_one_person_into_another():
    own, rival = "100 1_ $aLund, Nora.$0(X)7", "100 1_ $aLund, Oskar.$0(X)7"
    assert blamed(own, *[rival] * 4) == {own: None}
