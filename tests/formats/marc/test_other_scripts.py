"""Windows-1251 and its like, under a leader that says MARC-8."""

from pathlib import Path

import pytest

from tests.exports import binary

PLACEHOLDER = b"x" * 24


def stored(title):
    """A binary record that claims to be MARC-8, with these bytes for its title."""
    record = binary([f"245 00 $a{PLACEHOLDER.decode()} | with=650 _0 $aOwls."])
    return (record[:9] + b" " + record[10:]).replace(PLACEHOLDER, title.ljust(24, b"."))


@pytest.mark.parametrize(
    ("title", "encoding"),
    [
        ("Город у реки", "cp1251"),
        ("Город у реки", "koi8-r"),
        ("Πόλη στο ποτάμι", "cp1253"),
        ("עיר על הנהר", "cp1255"),
        ("مدينة على النهر", "cp1256"),
        ("河边的城市", "gbk"),
    ],
)
def test_another_script_is_never_read_as_marc8(filelint, title, encoding):
    Path("a.mrc").write_bytes(stored(title.encode(encoding)) * 3)
    rows = filelint("check", "a.mrc", "--format", "jsonl").rows
    assert {(row["rule"], row["severity"]) for row in rows} == {("wrong-encoding", "error")}
    assert len(rows) == 1 and "--encoding" in rows[0]["advice"]
    done = filelint("sort", "a.mrc", "--format", "jsonl")
    assert (done.status, {row["heading"] for row in done.rows}) == (1, {"Owls."})
    assert title in filelint("sort", "a.mrc", "--encoding", encoding).out


@pytest.mark.parametrize(
    "title",
    [
        b"\xa3\xbd\xe1\xbcng \xb3\xbd\xf2\xbcc",  # Vietnamese, with letters of its own
        b"Vi\xf2\xe3et \xb0\xf2\xe5A",  # two diacritics on a letter
        b"\xebT\xecSar\xa7",
    ],
)
def test_marc8_with_many_high_bytes_is_still_marc8(filelint, title):
    Path("a.mrc").write_bytes(stored(title))
    assert filelint("check", "a.mrc", "--select", "wrong-encoding", "--format", "jsonl").rows == []


def test_a_text_file_in_another_script_asks_for_its_encoding(filelint):
    text = "=LDR  00000nam  2200000 a 4500\n=245  00$aГород у реки.\n"
    Path("a.mrk").write_bytes(text.encode("cp1251"))
    rows = filelint("check", "a.mrk", "--select", "wrong-encoding", "--format", "jsonl").rows
    assert [(row["severity"], "--encoding" in row["advice"]) for row in rows] == [("error", True)]
