"""A code files by the alphabet in its tables, whatever that alphabet is."""

from unicodedata import normalize

import pytest
from hypothesis import given
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._orders.alphabet import alphabet_names, alphabet_of, with_alphabet
from filelint._orders.alphabet_rows import checked_alphabet_row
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


def by_tag(tag, name="lc1971", **options):
    return get_code(name, options, with_alphabet(SHIPPED, tag))


# One run for each alphabet. = joins names that file the same.
IN_ORDER = {
    "ar": "ابن=أبن=إبن|بَدر=بدر|تين=ةين|كرم|لا=ﻻ|مـوسى=موسي|Adam",
    "bg": "Иван=Ѝван|Йордан|Щерев|Ъглев|Юруков",
    "hr": "Cvek|Čačić|Ćosić|Dvor|Džaja=ǅaja|Đurić|Luka|Ljubić|Nuić|Njegoš",
    "cs": "Cizek|Czerny|Čapek|Hůla=Hula|Chalupa=CHALUPA|Ibl|Rys|Říha",
    "da": "Ekstraa\u034frbejde|Ekstrab|Thor=Þor|Zahle|Ærø=Ärö=Ǽrǿ|Øst|Aabel=Åbel=AAbel",
    "et": "Saar|Šein|Zirk|Žuk|Tamm|Wiik|Õun|Äär|Ööbik|Ürt|Xen",
    "fi": "Vuori|Wahl|Yli=Üli|Åke|Äijä=Æijæ|Öhman",
    "de": "Mudd|Mueller=Müller=MÜLLER|Muff|Muller|Strasse=Straße",
    "el": "Άλφα=Ἄλφα=ΑΛΦΑ|Αυγή|Ζήτα|Οδός=ΟΔΟΣ|Ωμέγα|Adam",
    "he": 'אבן=אֶבֶן|אבנים|דוד|דווד=דװד|רשי=רש"י=רש״י|שלום=שלומ|Adam',
    "hu": "Cukor|Csaba|Dzur|Dzsida|Kasza|Kassza=Kaszsza|Ozora|Ödön=Ődőn|Zuhany|Zsák",
    "is": "Azar|Ása|Dagur|Edda|Yrsa|Ýr|Þór|Ævar|Örn=Ørn",
    "ko": "가나|가힣|각|간|까치|나무|한강|Adam",
    "lv": "Azis|Ābele|Izis|Yks|Īle|Kurts|Ķēde",
    "lt": "Cvirka|Čiurlionis|Ylas=Ilas=Įlas|Ivas|Jonas",
    "no": "Zorn|Ærlig|Øye=Öye=Œye|Aas=Ås",
    "fa": "آب|اب|پدر|کتاب=كتاب|وطن|هما|یار=يار",
    "pl": "Lutz|Łada|Ozga|Ósemka|Zyg|Źrebak|Żak",
    "ro": "Azur|Ăla|Âna|Suciu|Șerban=Şerban|Tudor|Țara=Ţara",
    "ru": "Елка=Ёлка|Ель|Иуда|Йод|Мы́шь=Мышь|Объем|Обычай|Эхо|Яр|Ӏа|Adam",
    "sr": "Дучић|Ђурић|Јован|Луг|Љуба|Тупа|Ћук|Џеп",
    "sk": "Azda|Äno|Hus|Chren|Ozón|Ôsmy",
    "es": "Chávez=Chavez|Cuna|Nuñez|Ñandú|Oca",
    "sv": "Vik|Wik|Yxa=Üxa=Ǖxa|Zorn|Åberg|Ängel=Ængel|Öst=Øst=Ǿst",
    "tr": "Cuma|Çam|Işık=IŞIK=ışık|İnce=İNCE=ince|Oz|Ödül",
    "uk": "Гуцул|Ґанок|Ера|Євген|Ирій|Іван|Їжак|Мята=М'ята=Мʼята|Эхо|Юрій",
    "vi": "Anh=Ánh|Ăn=Ặn|Ân=Ận=Ấn|Du|Đào|Oanh|Ông=Ộng|Ơn=Ớn",
    "cy": "Cyn|Chwa|Dyn|Ddu|Gwyn|Ngai|Huw|Lyn|Llan",
}


def test_every_alphabet_has_its_run():
    assert {*IN_ORDER, "en"} == set(alphabet_names())


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize("tag", IN_ORDER)
def test_each_shipped_alphabet_files_its_letters_however_accents_are_stored(tag, name):
    code = by_tag(tag, name)
    keys = [
        {
            explained(code, normalize(form, text)).key
            for text in same.split("=")
            for form in ("NFC", "NFD")
        }
        for same in IN_ORDER[tag].split("|")
    ]
    assert [len(same) for same in keys] == [1] * len(keys)
    in_order = [same.pop() for same in keys]
    assert in_order == sorted(set(in_order))
    assert all(key.isascii() and key.isprintable() for key in in_order)


@pytest.mark.parametrize("name", CODES)
@pytest.mark.parametrize(
    ("tag", "first", "second"),
    [
        ("cs", "Ćhab", "Cizek"),
        ("cs", "Vic-Hale", "Vid"),
        ("hu", "Mały", "Malz"),
        ("da", "Sáar", "Sab"),
        ("cy", "Adða", "Adf"),
    ],
)
def test_no_digraph_forms_across_an_accent_or_a_hyphen(name, tag, first, second):
    code = by_tag(tag, name)
    assert explained(code, first).key < explained(code, second).key


@pytest.mark.parametrize(
    ("tag", "first", "second", "reason"),
    [
        ("sv", "Adam", "Åberg", "In Swedish, Å comes after Z,"),
        ("et", "Zirk", "Tamm", "In Estonian, Z comes before T,"),
        ("de", "Müller", "Muff", "In German, Ü files as UE."),
        ("ru", "Яр", "Adam", "In Russian, Latin letters come last,"),
        ("he", "אבן", "שלום", '"אבן" comes before "שלום"'),
    ],
)
def test_the_reason_names_the_alphabet_and_doubts_nothing(tag, first, second, reason):
    code = by_tag(tag)
    why = decide(explained(code, first), explained(code, second)).why
    assert reason in why and "roughly" not in why and "choice" not in why


def test_another_script_is_still_romanized():
    assert explained(by_tag("el"), "Αυγή Яр").files_as == "ΑΥΓΗ IAR"


def test_the_1942_code_goes_by_the_letters_of_the_alphabet():
    swedish, polish = (by_tag(tag, "ala1942", umlaut="expand") for tag in ("sv", "pl"))
    assert explained(swedish, "Åström").files_as == "ÅSTRÖM"
    assert explained(polish, "Åström").files_as == "AASTROEM"
    assert explained(swedish, "ÖSK i dag", "title").files_as == "Ö S K I DAG"
    assert explained(swedish, "ÖL", "topic").files_as == "ÖL"


@pytest.mark.parametrize(
    ("line", "files_as"),
    [
        ("Гора і зима | language=ukr", "HORA I ZYMA"),
        ("Гора и зима | language=rus", "GORA I ZIMA"),
        ("Григорій з Києва | language=rus", "HRYHORII Z KYIEVA"),
        ("Горы и зимы | language=ukr", "GORY I ZIMY"),
        ("Исторія города | language=rus", "ISTORIIA GORODA"),
    ],
)
def test_ukrainian_is_not_romanized_as_russian(line, files_as):
    assert get_code().files_as(entry(f"{line} | kind=title").heading) == files_as


@pytest.mark.parametrize("asked", ["sv", "SV", "Swedish", "swe"])
def test_an_alphabet_is_found_by_its_tag_name_or_language(asked):
    assert with_alphabet(SHIPPED, asked).alphabet == "sv"


def test_each_alphabet_has_a_stamp_of_its_own():
    assert len({by_tag(tag).stamp for tag in alphabet_names()}) == len(alphabet_names())
    assert by_tag("none").stamp == get_code().stamp


@pytest.mark.parametrize(
    ("row", "problem"),
    [
        (("my tag", "Mine", A_TO_Z, "", ""), "tag: "),
        (("x", "Mine", "v=w", "", ""), "no place for a b c"),
        (("x", "Mine", A_TO_Z.replace("k ", ""), "", ""), "no place for k\\."),
        (("x", "Mine", A_TO_Z + " v=w", "", ""), '"v" is listed twice'),
        (("x", "Mine", A_TO_Z + " å Å", "", ""), '"Å" is listed twice'),
        (("x", "Mine", A_TO_Z + " å=", "", ""), "each side"),
        (("x", "Mine", A_TO_Z + " å, ä", "", ""), '"å," is not a letter'),
        (("x", "Mine", A_TO_Z.replace(" ", ""), "", ""), "too long"),
        (("x", "Mine", A_TO_Z + " ǰ", "", ""), "no capital"),
        (("x", "Mine", A_TO_Z, "þ", ""), "spelled: Pairs"),
        (("x", "Mine", A_TO_Z, "þ=tå", ""), "Å has no place"),
        (("x", "Mine", A_TO_Z, "", "I=i"), "capitals: "),
    ],
)
def test_a_bad_row_is_refused_with_the_reason(row, problem):
    with pytest.raises(FilelintError, match=problem):
        checked_alphabet_row(*row)
