import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._orders.codes.ala1942.spoken import number_words, ordinal_words, speaks, year_words
from filelint._tables import Tables

# From the table of Appendix III, where the scan is legible and the spelling has not changed.
NUMBERS = (1, 3, 8, 12, 15, 20, 21, 100, 1000)
TABLE = {
    "dan": "en, tre, otte, tolv, femten, tyve, en og tyve, hundrede, tusinde",
    "dut": "een, drie, acht, twaalf, vijftien, twintig, een en twintig, honderd, duizend",
    "fre": "un, trois, huit, douze, quinze, vingt, vingt et un, cent, mille",
    "ger": "ein, drei, acht, zwölf, fünfzehn, zwanzig, ein und zwanzig, ein hundert, ein tausend",
    "ita": "uno, tre, otto, dodici, quindici, venti, ventuno, cento, mille",
    "lat": "unus, tres, octo, duodecim, quindecim, viginti, viginti unus, centum, mille",
    "nor": "en, tre, åtte, tolv, femten, tjue, tjueen, hundre, tusen",
    "por": "um, três, oito, doze, quinze, vinte, vinte e um, cem, mil",
    "spa": "uno, tres, ocho, doce, quince, veinte, veintiuno, cien, mil",
    "swe": "en, tre, åtta, tolv, femton, tjugo, tjugoett, hundra, tusen",
}


@pytest.mark.parametrize("language", TABLE)
def test_the_table_of_numerals(language):
    assert ", ".join(number_words(str(number), language) for number in NUMBERS) == TABLE[language]


@pytest.mark.parametrize(
    ("speak", "digits", "language", "words"),
    [
        (number_words, "101", "eng", "one hundred one"),
        (number_words, "1001", "eng", "one thousand one"),
        (number_words, "1812", "eng", "eighteen hundred twelve"),
        (number_words, "3000205", "eng", "three million two hundred five"),
        (number_words, "05", "eng", "zero five"),
        (number_words, "50", "dan", "halvtreds"),
        (number_words, "60", "dan", "tres"),
        (number_words, "14", "por", "quatorze"),
        (number_words, "1000000", "lat", "decies centena milia"),
        (number_words, "12", "chi", "twelve"),
        (year_words, "1812", "eng", "eighteen twelve"),
        (year_words, "1812", "fre", "dix-huit cent douze"),
        (year_words, "1066", "fre", "mil soixante-six"),
        (year_words, "1812", "ger", "achtzehnhundert zwölf"),
        (year_words, "1812", "lat", "mille octingenti duodecim"),
        (ordinal_words, "101", "eng", "one hundred first"),
        (ordinal_words, "3", "cze", "tři"),
    ],
)
def test_numbers_years_and_ordinals(speak, digits, language, words):
    assert speak(digits, language) == words


def test_a_library_can_add_a_language():
    rows = [("swa", "1", "moja"), ("swa", "20", "ishirini")]
    tables = Tables(tuple(("spoken-numbers", row) for row in rows))
    assert speaks("swa", tables) and not speaks("swa")
    assert number_words("21", "swa", tables) == "ishirini moja"
    assert number_words("7", "swa", tables) == "seven"


@given(
    st.from_regex(r"[0-9]{1,30}", fullmatch=True),
    st.sampled_from([*TABLE, "eng", "hun", "ice", "rus", "tur", "vie", "wel", "ara", ""]),
)
def test_any_number_is_spoken(digits, language):
    for speak in number_words, year_words, ordinal_words:
        words = speak(digits, language)
        assert words and not any(map(str.isdigit, words))
