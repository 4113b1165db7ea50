"""One heading in forms that file apart."""

from itertools import product
from unicodedata import normalize

import pytest

from filelint._lint.splits import typos
from filelint._lint.splits.variants import MOST_COMPARED
from tests.lint.linting import findings, said

RULE = "split-heading"


@pytest.mark.parametrize(
    ("usual", "rare", "right"),
    [
        ("650 _0 $aTide-mills.", "650 _0 $aTidemills$vMaps.", "650 _0 $aTide-mills$vMaps."),
        ("710 2_ $aR.S.P.W. Press.", "610 20 $aRSPW Press.", "610 20 $aR.S.P.W. Press."),
        (
            "100 1_ $aMcLeod, Nora,$d1901-1980.",
            "700 1_ $aM'Leod, Nora,$d1901-1980,$eeditor.",
            "700 1_ $aMcLeod, Nora,$d1901-1980,$eeditor.",
        ),
        (
            "100 1_ $aDe Vere, Nora.",
            "700 12 $aDeVere, Nora.$tPoems.",
            "700 12 $aDe Vere, Nora.$tPoems.",
        ),
        (
            "100 1_ $aLund, William,$d1950-",
            "100 1_ $aLund, Wm.,$d1950-",
            "100 1_ $aLund, William,$d1950-",
        ),
        (
            "710 1_ $aPeru.$bDepartment of Weirs.",
            "710 1_ $aPeru.$bDept. of Weirs.",
            "710 1_ $aPeru.$bDepartment of Weirs.",
        ),
        ("830 _0 $aWeir hand book.", "440 _0 $aWeir handbook ;$v2", "440 _0 $aWeir hand book ;$v2"),
        ("651 _0 $aLa Côte.", "651 _0 $aLaCo<U+0302>te.", "651 _0 $aLa Côte."),
        ("Tide-mills", "Tidemills", "Tide-mills"),
    ],
)
def test_the_rarer_form_is_reported_with_both_counts(usual, rare, right):
    [found] = findings(usual, rare, usual, rule=RULE)
    assert (found.position, found.severity, found.fix) == (2, "warning", None)
    assert found.suggestion == right
    assert found.problem.index("(1 entry)") < found.problem.index("(2 entries)")


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("650 _0 $aTide-mills.", "650 _0 $aTide Mills$xHistory"),
        ("100 1_ $aLi, Nan,$d1950-", "100 1_ $aLin, An,$d1950-"),
        ("100 1_ $aLund, Ann A.", "100 1_ $aLund, Anna."),
        ("730 0_ $aStudies, no. 1-2.", "730 0_ $aStudies, no. 12."),
        ("650 _0 $aTide-mills.", "650 _2 $aTidemills."),
        ("650 _0 $aSea weed.", "710 2_ $aSeaweed."),
        ("650 _0 $aHand books.", "655 _0 $aHandbooks."),
        ("245 10 $aHand book.", "245 10 $aHandbook."),
        ("150 __ $aTide-mills | authority", "450 __ $aTidemills | authority"),
    ],
)
def test_these_are_not_two_forms_of_one_heading(one, other):
    assert said(one, one, other, rule=RULE) == []


def test_names_without_dates_may_be_two_people():
    lines = ["100 1_ $aMacLeod, Nora.", "100 1_ $aMcLeod, Nora."]
    assert said(*lines, rule=RULE) == ["note split-heading"] * 2


def test_an_ampersand_splits_only_where_it_does_not_file_as_its_word():
    lines = ["710 2_ $aSalt & Sand.", "710 2_ $aSalt and Sand."]
    assert said(*lines, rule=RULE) == []
    assert said(*lines, rule=RULE, code="lc1980") == ["warning split-heading"] * 2


def test_each_entry_of_the_rarer_form_is_about_the_form_alone():
    rare = ["650 _0 $aTidemills$vMaps.", "650 _0 $aTidemills."]
    found = findings(*rare, *["650 _0 $aTide mills."] * 3, rule=RULE)
    assert [each.about for each in found] == ["Tidemills", "Tidemills"]


@pytest.mark.parametrize(
    "pair",
    [
        ("650 _0 $aTide-mills.", "650 _0 $aTidemills."),
        ("650 _0 $aPhotography.", "650 _0 $aPhotograhpy."),
        ("710 2_ $aTavrin Rowing Society.", "710 2_ $aTavrin Rowing Socety."),
        ("100 1_ $aLund, Nora,$d1901-1980.", "100 1_ $aLund, Nora,$d1902-1980."),
        ("710 1_ $aTavrin.", "710 2_ $aTavrin."),
        ("830 _0 $aWeir papers ;$vno. 3.", "830 _0 $aWeir papers ;$v4."),
    ],
)
def test_with_no_evidence_both_forms_are_flagged_and_neither_is_proposed(pair):
    one, other = findings(*pair, rule=RULE)
    assert (one.suggestion, other.suggestion) == (None, None)
    assert one.forms == other.forms[::-1] != ()


QUILL = "100 1_ $aQuillfeldt, Ingrid Marta,$d1866-1941."
WEIRS = "650 _0 $aSluicegates$zPortugal$vDirectories."
BOARD = "710 2_ $aTavrin Harbour Authority.$bEngineering Committee."


def with_common(common, *others, **choices):
    return findings(*[common] * 4, *others, rule=RULE, **choices)


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$d1867-1941."),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$d1866-1914."),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$d1866-"),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$db. 1866."),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$dd. 1941."),
        (QUILL, "100 1_ $aQuilfeldt, Ingrid Marta,$d1866-1941."),
        (QUILL, "100 1_ $aQuillfeldt, I. M.,$d1866-1941."),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid,$d1866-1941."),
        (QUILL, "100 0_ $aQuillfeldt, Ingrid Marta,$d1866-1941."),
        ("100 1_ $aBrandvold, Sigurd,$d1961-", "100 1_ $aBrandvold, Siugrd,$d1961-"),
        ("100 1_ $aКузнецова, Мария,$d1901-1977.", "100 1_ $aКузнецва, Мария,$d1901-1977."),
        (WEIRS, "650 _0 $aSluicgates$zPortugal$vDirectories."),
        (WEIRS, "650 _0 $aSluicegates$zPortgual$vDirectories."),
        (WEIRS, "650 _0 $aSluicegates$zPortugal$vDirecttories."),
        (BOARD, "710 2_ $aTavrin Harbour Authroity.$bEngineering Committee."),
        (BOARD, "710 2_ $aTavrin Harbour Authority.$bEngineering Commitee."),
        (BOARD, "710 1_ $aTavrin Harbour Authority.$bEngineering Committee."),
        ("830 _0 $aSchriften zur Wasserkunde.", "830 _0 $aSchriften zur Wasserkude."),
        ("810 2_ $aTavrin.$tOccasional papers.", "810 2_ $aTavrin.$tOcasional papers."),
        ("830 _0 $aWeir papers ;$vno. 3.", "830 _0 $aWeir papers ;$v3."),
        ("830 _0 $aWeir papers ;$vno. 3.", "830 _0 $aWeir papers ;$vnúm. 3."),
        ("650 _0 $aWeirs.$0(X)17", "650 _0 $aLow dams.$0http://example.org/17"),
    ],
)
def test_a_rare_form_beside_a_common_one_is_told_the_common_one(common, rare):
    [found] = with_common(common, rare)
    assert (found.position, found.severity, found.fix) == (5, "warning", None)
    assert found.suggestion.partition("$0")[0] == common.partition("$0")[0]
    assert [form.entries for form in found.forms] == [1, 4]


@pytest.mark.parametrize(
    ("common", "other"),
    [
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$d1895-1970."),
        (QUILL, "100 1_ $aQuillfeldt, Oskar,$d1866-1941."),
        (QUILL, "100 1_ $aQuillfeldt, Ingrid Marta,$cJr.,$d1866-"),
        ("100 1_ $aHo, Wei,$d1961-", "100 1_ $aHo, Wen,$d1961-"),
        ("100 1_ $aHo, Wei,$d1961-", "100 1_ $aHo, Wei,$d1962-"),
        ("100 1_ $aRoe, A.$q(Ann),$d1961-", "100 1_ $aRoe, A.$q(Amy),$d1961-2001."),
        ("100 0_ $aOlaf$bII,$d995-1030.", "100 0_ $aOlaf$bIII,$d995-1030."),
        ("650 _0 $aBoats.", "650 _0 $aBoots."),
        ("650 _0 $aScandals.", "650 _0 $aSandals."),
        ("650 _6 $aEau$xDroit.", "650 _6 $aEau$xDroits."),
        ("650 _0 $aLectures in art.", "650 _0 $aLecturers in art."),
        ("100 1_ $aRoe, Ann,$d1801-1870.", "100 1_ $aRoe, Ann,$d1801-1870,$jSchool of."),
        ("650 _0 $aPrinces.", "650 _0 $aPrices."),
        ("650 _0 $aSluicegates.", "650 _0 $aSluicgates.$0(X)2"),
        ("650 _0 $aMalting.", "650 _0 $aMelting."),
        ("650 _0 $aStatutes.", "650 _0 $aStatues."),
        ("650 _0 $aEngraving.", "650 _0 $aEngravings."),
        ("650 _0 $aArchaeology.", "650 _7 $aArcheology.$2aat"),
        ("710 2_ $aTavrin Rifles. Battalion, 12th.", "710 2_ $aTavrin Rifles. Battalion, 112th."),
        ("710 2_ $aTavrin Rifles. Corps, XXVIII.", "710 2_ $aTavrin Rifles. Corps, XXVII."),
        ("710 2_ $aMuseo Nacional de Tavrin.", "710 2_ $aMuseu Nacional de Tavrin."),
        ("650 _0 $aSluicegates.$0(X)1", "650 _0 $aSluicgates.$0(X)2"),
        (WEIRS, "650 _0 $aSluicgates. | with=245 00 $aOn sluicgates"),
        (
            f"{QUILL} | with=040 __ $beng",
            "100 1_ $aQuillfeldt, Inga,$d1866-1941. | with=040 __ $bger",
        ),
        ("651 _0 $aTavrin.", "610 10 $aTavrin."),
        ("655 _0 $aTide tables.", "650 _0 $aTide tables."),
        *[
            ("830 _0 $aWeir papers ;$vno. 3.", f"830 _0 $aWeir papers ;$v{number}.")
            for number in ("1998", "WP-12", "B 12", "no. A-2", "suppl. 2", "n.s., no. 2", "N.F. 2")
        ],
        ("651 _0 $aTavrin National Park.", "710 2_ $aTavrin National Park."),
    ],
)
def test_real_twins_raise_no_warning(common, other):
    assert [f for f in with_common(common, other) if f.severity != "note"] == []


def test_two_common_forms_are_two_headings():
    assert with_common("650 _0 $aSluicegates.", *["650 _0 $aSluicgates."] * 4) == []


@pytest.mark.parametrize(
    ("common", "better"),
    [
        ("100 1_ $aQuillfeldt, Ingrid Marta,$d1866-", QUILL),
        ("710 1_ $aPeru.$bDept. of Weirs.", "710 1_ $aPeru.$bDepartment of Weirs."),
        ("100 0_ $aLund, Nora.", "100 1_ $aLund, Nora."),
    ],
)
def test_the_better_form_may_be_the_rarer(common, better):
    assert [found.suggestion for found in with_common(common, better)] == [better] * 4


def test_a_name_without_its_dates_is_a_note_unless_both_stand_in_one_record():
    bare = "700 1_ $aQuillfeldt, Ingrid Marta."
    found = with_common(QUILL, bare, f"{bare} | with={QUILL}")
    assert [(f.position, f.severity) for f in found] == [(5, "note"), (6, "warning")]


def test_one_heading_under_two_tags():
    [found] = with_common("651 _0 $aTavrin River.", "650 _0 $aTavrin River$vMaps.")
    assert "as a topic (1 entry) and as a place (4 entries)" in found.problem


@pytest.mark.parametrize(("name", "severity"), [("Peru", "warning"), ("Tavrin", "note")])
def test_a_country_coded_as_a_topic_is_a_fault_however_often(name, severity):
    found = with_common(f"651 _0 $a{name}.", *[f"650 _0 $a{name}$vMaps."] * 4)
    assert {each.severity for each in found} == {severity}


def test_a_wrong_indicator_that_another_rule_reports_is_told_once():
    lines = [*["100 1_ $aLund, Nora."] * 3, "100 0_ $aLund, Nora."]
    assert said(*lines) == ["warning name-type"]


def test_an_authority_record_settles_which_form_is_right_and_whether_they_are_two():
    common, rare = "650 _0 $aSluicgates.", "650 _0 $aSluice-gates."
    established = "150 __ $aSluice-gates | authority"
    found = with_common("650 _0 $aSluicegates.", rare, established)
    assert [f.suggestion for f in found] == [rare] * 4
    both = ["150 __ $aSluicgates | authority", "150 __ $aSluicegates | authority"]
    assert with_common(common, "650 _0 $aSluicegates.", *both) == []


def test_a_field_has_one_finding_however_many_groups_fault_it():
    assert len(with_common(WEIRS, "650 _0 $aSluicgates$zPortgual.")) == 1


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize("tie", ["t\u0361s", "t\ufe20s\ufe21"])
def test_accents_and_ties_may_be_stored_in_any_way(form, tie):
    common = "100 1_ $aKuznet\u0361sov, Andrés,$d1901-1977."
    same, rare = (
        normalize(form, f"100 1_ $aKuzne{tie}ov, Andrés,$d{d}") for d in ("1901-1977.", "1901-")
    )
    [found] = with_common(common, same, rare)
    assert found.forms == (
        ("Kuznet\u0361sov, Andrés, 1901-", 1),
        ("Kuznet\u0361sov, Andrés, 1901-1977", 5),
    )


def test_a_large_group_is_not_compared_pair_by_pair(monkeypatch):
    compared = []
    monkeypatch.setattr(typos, "differing", lambda *pair: compared.append(pair))
    endings = product("bdfgk", repeat=4)
    assert findings(*[f"650 _0 $aSluicegate{''.join(end)}" for end in endings], rule=RULE) == []
    assert 0 < len(compared) <= 5**4 * 4 * MOST_COMPARED


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("651 _0 $aTavrin (Greece)", ["650 _0 $aTavrin (Greece)"]),
        ("651 _0 $aNew Zealand.", ["650 _0 $aNew Zealand."] * 4),
        ("100 0_ $aOdo Tavrin,$d1201-1260.", ["100 1_ $aOdo Tavrin,$d1201-1260."] * 2),
        ("710 1_ $aPeru.$bWeir Office.", ["710 2_ $aPeru.$bWeir Office."]),
        ("600 10 $aLund, Nora.", ["610 20 $aLund, Nora."]),
    ],
)
def test_where_counts_settle_nothing_the_words_choose_the_coding(right, wrong):
    found = findings(right, *wrong, rule=RULE)
    assert [each.shown.replace("#", "_") for each in found] == wrong


def test_a_body_is_told_of_the_jurisdiction_though_the_place_is_more_common():
    others = ["710 1_ $aTavrin."] * 2 + ["710 2_ $aTavrin."]
    [found] = with_common("651 _0 $aTavrin.", *others)
    assert (found.severity, found.suggestion) == ("warning", others[0])


def test_two_persons_with_one_identifier_are_not_told_to_become_one():
    [found] = with_common(f"{QUILL}$0(X)17", "700 1_ $aLund, Nora.$0(X)17")
    assert (found.severity, found.suggestion, found.cause) == (
        "note",
        None,
        "same-identifier-other-person",
    )


@pytest.mark.parametrize(("entries", "is_proposed"), [(25, False), (60, True)])
def test_a_typo_that_may_be_for_either_of_two_headings_gets_no_suggestion(entries, is_proposed):
    others = ["650 _0 $aTavorinianites."] * 3 + ["650 _0 $aTavrinianites."]
    [found] = findings(*["650 _0 $aTarinianites."] * entries, *others, rule=RULE)
    assert bool(found.suggestion) == is_proposed


def test_a_form_that_is_out_of_order_is_not_proposed():
    lines = ["100 1_ $aLund, Nora,$d1950-$q(Nora Jane)", "700 1_ $aLund, Nora,$d1950-"]
    assert said(*lines) == ["warning element-order"]


@pytest.mark.parametrize("usual", ["100 1_ $aVerrill, Osric.", "100 1_ $aVerrill, Osric,$d-2017."])
def test_one_entry_does_not_give_its_dates_to_many(usual):
    dated = "100 1_ $aVerrill, Osric,$d1938-2017."
    assert {found.suggestion for found in findings(usual, usual, dated, rule=RULE)} == {None}
    assert [found.suggestion for found in findings(usual, dated, dated, rule=RULE)] == [dated]


def test_one_entry_closes_the_open_date_of_many():
    usual, closed = "100 1_ $aVerrill, Osric,$d1948-", "100 1_ $aVerrill, Osric,$d1948-2017."
    assert {found.suggestion for found in findings(usual, usual, closed, rule=RULE)} == {closed}


def test_a_name_with_an_identifier_keeps_its_form():
    dated = "100 1_ $aVerrill, Osric,$d1962-"
    [found] = findings("100 1_ $aVerrill, Osric.$0(DLC)n1", dated, dated, rule=RULE)
    assert found.suggestion is None


def test_a_shared_identifier_does_not_turn_one_body_into_another():
    usual = "710 1_ $aPeru.$bOffice of Tidal Research.$0(DLC)n1"
    [found] = findings(*[usual] * 3, "710 1_ $aPeru.$bWeir Safety Branch.$0(DLC)n1", rule=RULE)
    assert (found.position, found.suggestion) == (4, None)


def test_a_jurisdiction_alone_as_a_subject_is_sent_to_651():
    usual = "110 1_ $aPeru.$bOffice of Weirs."
    [found] = findings(*[usual] * 3, "610 20 $aPeru$xHistory.", rule=RULE)
    assert found.suggestion is None
    assert "651" in found.advice


def test_a_slight_majority_does_not_choose_a_tag():
    usual = "650 _0 $aUpper Tarn Valley."
    [found] = findings(usual, usual, "651 _0 $aUpper Tarn Valley.", rule=RULE)
    assert "650" not in found.advice
