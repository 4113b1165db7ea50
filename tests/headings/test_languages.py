import pytest

from filelint._headings.languages import (
    guess_language,
    is_language_name,
    language_code,
    language_name,
)
from filelint._tables import SHIPPED


@pytest.mark.parametrize("given", ["fre", "FRE", "fra", "fr", "fr-CA", "French", " french. "])
def test_any_code_or_name_gives_the_marc_code(given):
    assert language_code(given) == "fre"


def test_retired_codes_and_marc_names_are_known():
    assert language_code("scc") == "srp"
    assert language_code("Greek, Ancient (to 1453)") == "grc"
    assert language_code("Frenhc") is None
    assert language_code("") is None


def test_names():
    assert language_name("ger") == "German"
    assert language_name("qqq") == "qqq"


@pytest.mark.parametrize("text", ["English", "Greek, Ancient", "Polyglot.", "English & German"])
def test_language_of_a_uniform_title(text):
    assert is_language_name(text)


@pytest.mark.parametrize("text", ["", "eng", "Selections", "English & Selections", "English poems"])
def test_other_parts_are_no_language(text):
    assert not is_language_name(text)


@pytest.mark.parametrize(
    ("text", "hint", "expected"),
    [
        ("Histoire des moulins à vent", "", ("fre", True)),
        ("Die Mühle und der Bach", "eng", ("ger", True)),
        ("Los molinos de la región", "", ("spa", True)),
        ("Mills of the north", "fre", ("eng", True)),
        ("Mills of the north", "", ("eng", True)),
        ("Мельница", "", ("rus", True)),
        ("Windmill", "", ("eng", False)),
        ("Windmill", "dut", ("dut", False)),
        ("Tour de force", "eng", ("eng", False)),
        ("A. E. I. O. U.", "", ("eng", False)),
        ("Mills of the north = Les moulins de la région du nord", "", ("eng", True)),
    ],
)
def test_guess(text, hint, expected):
    assert guess_language(text, SHIPPED, hint) == expected


@pytest.mark.parametrize(("table", "column"), [("articles", 1), ("language-clues", 0)])
def test_tables_use_marc_codes(table, column):
    codes = {row[column] for row in SHIPPED.rows(table)}
    assert {code for code in codes if language_code(code) != code} == set()
