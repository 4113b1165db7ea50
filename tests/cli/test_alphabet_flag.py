"""An alphabet, and Chicago's orders, together with the other features."""

import re

import pytest

import filelint as api
from tests.catalogs import record, write_catalog

NAMES = "Åberg, Eva\nWik, Bo\nVoss, Ann\nZorn, Per\nAdam, Ida\n"
SWEDISH = ["Adam, Ida", "Voss, Ann", "Wik, Bo", "Zorn, Per", "Åberg, Eva"]
OLD_SWEDISH = """alphabet = "old"
[[tables.alphabets]]
tag = "old"
name = "Old Swedish"
letters = "a b c d e f g h i j k l m n o p q r s t u v=w x y z å ä ö"
"""


@pytest.fixture
def catalog(tmp_path):
    names = [*NAMES.splitlines(), "한강", "김영하", "כהן, דוד"]
    records = (record(n, f"100 1_ $a{name}.", "245 10 $aMoss.") for n, name in enumerate(names))
    write_catalog(tmp_path / "catalog.mrk", *records)
    return "catalog.mrk"


def headings(done):
    return [row["heading"].rstrip(".") for row in done.rows]


def sort(filelint, *flags):
    return headings(filelint("sort", "-", "--format", "jsonl", *flags, stdin=NAMES))


def test_the_flag_overrides_a_librarys_own_alphabet(filelint, tmp_path):
    (tmp_path / "filelint.toml").write_text(OLD_SWEDISH, encoding="utf-8")
    assert sort(filelint)[1:] == ["Wik, Bo", "Voss, Ann", "Zorn, Per", "Åberg, Eva"]
    assert sort(filelint, "--alphabet", "sv") == SWEDISH
    assert sort(filelint, "--alphabet", "none")[0] == "Åberg, Eva"
    assert "In Old Swedish, W files as V." in filelint("explain", "Wik, Bo", "Voss, Ann").out
    assert re.search(r"^\* old +Old Swedish", filelint("rule", "alphabets").out, re.MULTILINE)


@pytest.mark.parametrize(
    ("settings", "error"),
    [
        (OLD_SWEDISH.replace(" k ", " "), "alphabets, row 1: letters: There is no place for k."),
        ('alphabet = "olde"', 'filelint.toml: alphabet: There is no alphabet "olde".'),
    ],
)
def test_an_error_in_the_settings_names_its_place(filelint, tmp_path, settings, error):
    (tmp_path / "filelint.toml").write_text(settings, encoding="utf-8")
    done = filelint("key", "Moss")
    assert done.status == 2 and error in done.err


def test_the_api_takes_an_alphabet():
    assert sorted(NAMES.splitlines(), key=api.Filer(alphabet="sv").key) == SWEDISH
    assert "Å comes after Z" in str(api.explain("Åberg", "Adam", kind="surname", alphabet="sv"))
    rows = [{"Author": name} for name in NAMES.splitlines()]
    assert [row["Author"] for row in api.Filer(alphabet="sv").sort_rows(rows, "Author")] == SWEDISH


@pytest.mark.usefixtures("every_store_is_kept")
def test_a_kept_store_serves_only_its_own_alphabet(filelint, catalog):
    def browse(*flags):
        return headings(filelint("browse", catalog, "--format", "jsonl", *flags))

    assert browse()[0] == "Åberg, Eva"
    assert browse("--alphabet", "sv", "--start", "z") == ["Zorn, Per", "Åberg, Eva"]
    assert browse("--alphabet", "ko", "--start", "ㄴ")[0] == "한강"
    assert browse()[0] == "Åberg, Eva"


@pytest.mark.parametrize("command", [("browse",), ("sort", "--by", "author")])
@pytest.mark.parametrize(("tag", "letters"), [("sv", "WZÅ"), ("ko", "ㄱㅎA")])
def test_letter_headings_follow_the_alphabet(filelint, catalog, command, tag, letters):
    page = filelint(*command, catalog, "--alphabet", tag, "--format", "html").out
    assert letters in "".join(re.findall("<h2[^>]*>([^<]*)", page))


@pytest.mark.parametrize("flags", [(), ("--by", "author"), ("--check",), ("--format", "records")])
def test_sort_says_once_what_it_romanized_roughly(filelint, catalog, flags):
    said = filelint("sort", catalog, *flags).err
    assert said.count("roughly") == 1 and "Hebrew and Korean" in said and "--alphabet he" in said
    assert "Entries in Korean script" in filelint("sort", catalog, *flags, "--alphabet", "he").err


def test_only_the_sorted_column_of_a_table_counts_as_romanized(filelint):
    table = "Author,Title\nMoss,שלום\nAdam,Elms\n"
    assert "roughly" in filelint("sort", "-", "--by", "Title", stdin=table).err
    assert "roughly" not in filelint("sort", "-", "--by", "Author", stdin=table).err


def test_a_system_keeps_its_own_order_and_says_so(filelint, catalog):
    flags = "sort", catalog, "--system", "koha", "--index", "author", "--format", "jsonl"
    plain, swedish = filelint(*flags), filelint(*flags, "--alphabet", "sv")
    assert plain.rows == swedish.rows and "roughly" not in plain.err
    assert "Koha has its own order of letters" in swedish.err


def test_compare_tells_the_alphabets_moves_from_the_codes(filelint):
    lines = NAMES + "Mayer, Jo\nMarsh, Al\nMcAdam, Flora\n"
    flags = "compare", "-", "--to-alphabet", "sv", "--to", "ala1942"
    rows = filelint(*flags, "--format", "jsonl", stdin=lines).rows
    assert [(row["heading"], row["rule"]) for row in rows] == [
        ("Åberg, Eva", ""),
        ("McAdam, Flora", "13b"),
    ]
    for form in ("text", "html"):
        shown = filelint(*flags, "--format", form, stdin=lines).out
        assert "The change from the English to the Swedish alphabet" in shown


def test_the_sheet_for_readers_gives_the_alphabet(filelint, tmp_path):
    filelint("aids", "--alphabet", "pl", "-o", "aids.html")
    page = (tmp_path / "aids.html").read_text(encoding="utf-8")
    assert "Polish alphabet: A Ą B" in page and "umlauts make no difference" not in page


INDEX = "owls, 12\n  in art, 5\n  feeding of\n    in the morning\n    at night\n  and mice\n"


def test_chicago_skips_the_opening_words_of_subentries_and_other_codes_do_not(filelint):
    shuffled = "owls, 12\n  and mice\n  feeding of\n    at night\n    in the morning\n  in art, 5\n"
    chicago = "--code", "chicago-word"
    assert filelint("sort", "-", *chicago, stdin=shuffled).out == INDEX
    assert filelint("sort", "--check", "-", *chicago, stdin=INDEX).status == 0
    assert "start of a subentry" in filelint("sort", "--check", "-", *chicago, stdin=shuffled).out
    assert filelint("sort", "--check", "-", stdin=shuffled).status == 0
