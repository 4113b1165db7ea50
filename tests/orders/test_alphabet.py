"""A code files by the alphabet in its tables, whatever that alphabet is."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._orders.alphabet import alphabet_of
from filelint._orders.codes.registry import CODES, get_code
from filelint._orders.reasons.decision import decide
from filelint._tables import SHIPPED, Tables
from tests.orders.codes.ordering import entry

A_TO_Z = " ".join("abcdefghijklmnopqrstuvwxyz")
SWEDISH = ("Swedish", A_TO_Z.replace("y", "y=ü") + " å ä=æ ö=ø", "þ=th", "")
DANISH = ("Danish", A_TO_Z + " æ ø å=aa", "", "")
CZECH = ("Czech", A_TO_Z.replace("c", "c č").replace("h", "h ch"), "", "")
ESTONIAN = ("Estonian", "a b c d e f g h i j k l m n o p q r s š z ž t u v w õ ä ö ü x y", "", "")
TURKISH = ("Turkish", A_TO_Z.replace("i", "ı i"), "", "i=İ")
GREEK = ("Greek", " ".join("αβγδεζηθικλμνξοπρστυφχψω"), "", "")


def code_with(alphabet, name="lc1971"):
    return get_code(name, tables=Tables((("alphabets", ("own", *alphabet)),), "own"))


def explained(code, text, kind="surname"):
    return code.explain(entry(f"{text} | kind={kind}", code.tables))


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize(
    ("alphabet", "in_order"),
    [
        (SWEDISH, "Adam|Berg|Éklund|Ekman|Þor|Tor|Üb|Yc|Zzz|Åberg|A\u030ahs|Ælv|Äng|Öberg|Østby"),
        (SWEDISH, "Sand, Z.|Sand, Å.|Sand, Å. B.|Sand, Åke|Sandz|Sandå|Sandå-Ek|Sandåker|Såg"),
        (DANISH, "Abel|Zahle|Ærø|Øst|Aabel|Åby|Aagaard"),
        (CZECH, "Cizek|Čapek|Hzz|Chalupa|Ibl"),
        (ESTONIAN, "Saar|Šein|Zirk|Tamm|Õun|Xen"),
        (TURKISH, "Hun|Irmak|İbiş|Kıvanç|Kibar"),
        (GREEK, "Άλφα|Βήτα|Ζήτα|Θήτα|Ωμέγα|Adam"),
    ],
)
def test_names_file_in_the_order_of_the_alphabet(name, alphabet, in_order):
    code = code_with(alphabet, name)
    keys = [explained(code, text).key for text in in_order.split("|")]
    assert keys == sorted(set(keys))
    assert all(key.isascii() and key.isprintable() for key in keys)


def test_the_letters_of_the_alphabet_are_shown_and_compared_as_they_are():
    code = code_with(SWEDISH)
    berg, other = explained(code, "Åberg, Åsa"), explained(code, "Öberg")
    assert (berg.files_as, berg.steps) == ("ÅBERG, ÅSA", ())
    assert "In Swedish, Ö comes after Å" in str(decide(berg, other).why)
    czech = code_with(CZECH)
    assert "CH comes after H" in str(decide(explained(czech, "Mahl"), explained(czech, "Mach")).why)


def test_numbers_keep_their_place_beside_any_letter():
    titles = "4|4 år|4z|4å|4th|4.5|10|Abc".split("|")
    keys = [explained(code_with(SWEDISH), text, "title").key for text in titles]
    assert keys == sorted(set(keys))


def test_without_another_alphabet_the_keys_are_plain():
    assert explained(get_code(), "Åberg").key.startswith("ABERG!")
    assert get_code().stamp != code_with(SWEDISH).stamp
    assert alphabet_of(SHIPPED).spell("ABZ") == "ABZ"


LETTERS = ESTONIAN[1].upper().split()
WORDS = st.text("".join(LETTERS), max_size=4)


@given(WORDS, WORDS)
def test_the_spelling_of_words_keeps_the_order_of_their_letters(one, other):
    spell = code_with(ESTONIAN).alphabet.spell
    places = [[LETTERS.index(letter) for letter in word] for word in (one, other)]
    assert (spell(one) + "!" < spell(other) + "!") == (places[0] < places[1])
