"""Latin-1 under a leader that says MARC-8."""

from unicodedata import normalize

import pytest

from tests.formats.made_up import BOOK, as_marc8, faults, read, titled

SAYS_MARC8 = as_marc8(BOOK)


def stored(*titles):
    encoded = (title.encode("cp1252") if isinstance(title, str) else title for title in titles)
    return b"".join(titled(b"10\x1fa" + title, SAYS_MARC8) for title in encoded)


def titles(records):
    return [normalize("NFC", record.first("245").first("a")) for record in records]


@pytest.mark.parametrize(
    "title",
    [
        "Köder",
        "Söhne",
        "Fièvre",
        "Grüße",
        "Café noir",
        "Mañana",
        "Canção",
        "Wände",
        "Bjørn",
        "Šibe",
    ],
)
def test_one_word_can_show_latin_1(tmp_path, title):
    records = read(tmp_path, stored(title))
    assert (titles(records), faults(records)) == ([title], [(1, "wrong-encoding", "warning")])


@pytest.mark.parametrize(
    ("marc8", "title"),
    [
        (b"K\xe8oder", "Köder"),
        (b"Ma\xe4nana", "Mañana"),
        (b"\xe9Cesk\xe2e", "České"),
        (b"P\xe9res", "Přes"),
        (b"\xa1\xe2od\xe2z", "Łódź"),
        (b"D\xf1ab", "Dąb"),
        (b"\xf6Sar\xe5ab", "S\u0332arāb"),
        (b"Ros\xebi\xeca", "Rosi\ufe20a\ufe21"),
        (b"Bj\xb2rn", "Bjørn"),
    ],
)
def test_marc8_stays_marc8(tmp_path, marc8, title):
    records = read(tmp_path, stored(marc8))
    assert (titles(records), faults(records)) == ([title], [])


def test_the_rest_of_the_file_settles_what_could_be_either(tmp_path):
    plain = ["Plain " * 1000] * 100  # The evidence may be far off.
    assert titles(read(tmp_path, stored("Péres", *plain, "Fièvre")))[0] == "Péres"
    assert titles(read(tmp_path, stored("Péres", *plain, b"K\xe8oder")))[0] == "Přes"


def test_a_mixed_file_is_reported_once_and_corrected_in_each_encoding(tmp_path, filelint):
    mixed = ["The café", "The Péres", "The fièvre", b"The K\xe8oder", "The Kühe".encode()]
    data = stored(*mixed)
    assert titles(read(tmp_path, data)) == [*mixed[:3], "The Köder", "The Kühe"]
    rows = filelint("check", "export", "--fix", "--format", "jsonl").rows
    (told,) = [row["message"] for row in rows if "Windows-1252" in row["message"]]
    assert "2 more records have the same fault: nos. 2, 3." in told
    assert (tmp_path / "export").read_bytes() == data.replace(b"10\x1fa", b"14\x1fa")
