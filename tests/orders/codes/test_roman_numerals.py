"""Letters are read as a roman numeral only on evidence."""

import pytest

from filelint._headings.typed.from_text import entry_of
from filelint._orders.codes.registry import get_code
from filelint._record import Row
from filelint._tables import SHIPPED


def files_as(text, code="lc1971", language=""):
    kind = "" if "$" in text else "title"
    return get_code(code).files_as(entry_of(Row(text, None, kind, "", language), SHIPPED).heading)


@pytest.mark.parametrize(
    "text",
    [
        "CCI case study",
        "LII legal information",
        "CLI tools",
        "DC Conference",
        "CV workshop",
        "Part CD",
        "Malcolm X session",
        "HAMSUN OG VI",
        "Hvad vet vi",
        "Dix siecles",
        "Ce siecle",
        "Vie et mort",
        "Kings and I",
    ],
)
def test_without_evidence_they_are_letters(text):
    assert files_as(text) == text.upper()


@pytest.mark.parametrize(
    ("text", "filed"),
    [
        ("245 00 $aCCI case study", "CCI CASE STUDY"),
        ("830 _0 $aTide papers.$nC", "TIDE PAPERS. C"),
        ("LII Congress of Anglers", "52 CONGRESS OF ANGLERS"),
        ("V Congreso de historia", "5 CONGRESO DE HISTORIA"),
        ("Super Bowl LII", "SUPER BOWL 52"),
        ("Spring sale MMXXII", "SPRING SALE 2022"),
        ("louis xiv", "LOUIS 14"),
        ("xixe siècle", "19TH SIECLE"),
        ("Vie au xixe siècle", "VIE AU 19TH SIECLE"),
        ("Paris, la vie au xixe siècle", "PARIS LA VIE AU 19TH SIECLE"),
        ("Du xiiie au xve siècle", "DU 13TH AU 15TH SIECLE"),
        ("Siglo xix", "SIGLO 19"),
        ("Henry VIII and CD", "HENRY 8 AND CD"),
        ("Title II-C", "TITLE 2 C"),
    ],
)
def test_evidence_is_in_their_shape_or_the_words_beside_them(text, filed):
    assert files_as(text) == filed


def test_only_in_english_may_a_title_end_with_the_word_i():
    assert files_as("Versi I", language="ita") == "VERSI 1"


@pytest.mark.parametrize(
    ("text", "filed"),
    [
        ("100 [i.e. Honderd] jaar", "HONDERD JAAR"),
        ("XX [i.e. Twenty] sonnets", "TWENTY SONNETS"),
        ("Songs of Saul [i.e. Paul] Reed", "SONGS OF SAUL REED"),
        ("Tidal [sic] mills", "TIDAL MILLS"),
        ("20 [i.e. 21] sonnets", "TWENTY SONNETS"),
    ],
)
def test_in_1942_a_number_with_its_reading_files_once(text, filed):
    assert files_as(text, "ala1942") == filed
