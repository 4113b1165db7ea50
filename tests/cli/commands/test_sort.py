import gzip
from pathlib import Path

import pytest

from filelint._jobs.sort import sorting
from tests.exports import CLEAN, MILL_CORRECTED, binary, export

BY_ZORN = "245 10 $aAbbeys. | with=100 1_ $aZorn, Ida. | with=650 _0 $aOwls."


def test_a_list_comes_back_as_a_list(filelint):
    done = filelint("sort", "-", stdin="The zoo\nMill\x1b[2J end\nAn abbey\nAn abbey\n")
    assert done.out == "An abbey\nAn abbey\nMill<U+001B>[2J end\nThe zoo\n"


def test_records_are_listed_as_in_a_printed_catalog(filelint):
    assert filelint("sort", export("a.mrc", [BY_ZORN])).out.splitlines() == [
        "Abbeys.",
        "    Zorn, Ida. 2000  (245, record r1)",
        "Owls.  [subject]",
        "    Zorn, Ida. Abbeys. 2000  (650, record r1)",
        "Zorn, Ida.",
        "    Abbeys. 2000  (100, record r1)",
    ]


def test_a_reference_says_where_it_leads(filelint):
    export("a.mrc", ["100 1_ $aZorn, Ida | with=400 1_ $aAbbot, Ida | authority"])
    assert filelint("sort", "a.mrc").out.splitlines()[:2] == [
        "Abbot, Ida  [see reference]",
        "    see Zorn, Ida  (400, record r1)",
    ]


def test_the_members_of_a_row(filelint):
    [row] = filelint("sort", export("a.mrk", [CLEAN]), "--format", "jsonl").rows
    assert row.pop("key").startswith("OWLS")
    assert row == {
        "heading": "Owls.",
        "kind": "title",
        "role": "added",
        "work": "2000",
        "file": "a.mrk",
        "record": "r1",
        "position": 1,
        "line": 4,
        "tag": "245",
    }


def test_spilling_and_workers_change_nothing(filelint, monkeypatch):
    files = [export(f"{n}.mrc", [BY_ZORN, CLEAN, MILL_CORRECTED]) for n in range(3)]
    expected = filelint("sort", *files, "--format", "csv")
    monkeypatch.setattr(sorting, "_ENTRIES_HELD", 2)
    assert filelint("sort", *files, "--format", "csv", "--jobs", 2) == expected
    assert len(expected.out.splitlines()) == 16


def test_records_come_out_whole_by_main_entry(filelint):
    zorn, owls, mill = (binary({line[9]: line}) for line in (BY_ZORN, CLEAN, MILL_CORRECTED))
    Path("a.mrc").write_bytes(zorn + owls + mill)
    assert filelint("sort", "a.mrc", "--format", "records").data == mill + owls + zorn
    filelint("sort", "a.mrc", "--format", "records", "-o", "b.mrc.gz")
    assert gzip.decompress(Path("b.mrc.gz").read_bytes()) == mill + owls + zorn
    assert filelint("sort", "--check", "b.mrc.gz").status == 0
    assert filelint("sort", "--check", "a.mrc").status == 1


def test_damage_is_told_and_its_bytes_are_kept(filelint):
    data = binary([CLEAN]) + b"00099nam a2200037 a 4500ruined\x1d" + binary([MILL_CORRECTED])
    Path("a.mrc").write_bytes(data)
    done = filelint("sort", "a.mrc", "--format", "jsonl")
    assert (done.status, [row["position"] for row in done.rows]) == (1, [3, 1])
    assert "a.mrc, record no. 2: " in done.err
    assert sorted(filelint("sort", "a.mrc", "--format", "records").data) == sorted(data)


@pytest.mark.parametrize("command", ["sort", "compare --to lc1980", "explain Owls --in"])
def test_a_listing_never_replaces_the_records(filelint, command):
    before = export("a.mrc", [CLEAN]).read_bytes()
    assert filelint(*command.split(), "a.mrc", "-o", "./a.mrc").status == 2
    assert Path("a.mrc").read_bytes() == before


def test_a_wrong_kind_is_told_with_its_line(filelint):
    Path("a.csv").write_text("heading,kind\nOwls,topic\nZorn,persn\n")
    done = filelint("sort", "a.csv")
    assert done.status == 2
    assert 'a.csv, line 3: There is no kind "persn".' in done.err


def test_check_blames_the_one_line_and_not_those_it_displaces(filelint):
    Path("index.txt").write_text("Abbeys\nThe mill\nBarns\nFerries\nOwls\n")
    done = filelint("sort", "--check", "index.txt")
    assert (done.status, done.err) == (1, "1 of 5 entries out of place under lc1971.\n")
    assert done.out.splitlines()[:3] == [
        "index.txt:2: The mill",
        "  belongs after  line 4: Ferries",
        "      and before line 5: Owls",
    ]


def test_check_gives_the_rule(filelint):
    lines = "Maas, Ida\nMadden, Ruth\nMayer, Jo\nMcAdam, Flora\n"
    assert filelint("sort", "--check", "-", stdin=lines).status == 0
    arguments = "sort", "--check", "-", "--code", "ala1942", "--format", "jsonl"
    [row] = filelint(*arguments, stdin=lines).rows
    assert (row["line"], row["rule"]) == (4, "13b")
    assert (row["follows"], row["precedes_position"]) == ("Maas, Ida", 2)


def test_check_takes_each_file_alone_and_ties_in_any_order(filelint):
    Path("a.txt").write_text("The zoo\nA zoo\nThe zoo\n")
    Path("b.txt").write_text("Abbeys\n")
    assert filelint("sort", "--check", "a.txt", "b.txt") == (
        0,
        b"",
        "4 entries in order under lc1971.\n",
    )


@pytest.mark.parametrize(
    "lines", ["London\nLondon, Jack\n", "London, Jack\nLondon\n", "Emma\nEmma--History\n"]
)
def test_check_is_quiet_where_a_plausible_reading_fits(filelint, lines):
    assert filelint("sort", "--check", "-", stdin=lines).status == 0


def test_check_holds_to_the_kind_that_is_given(filelint):
    done = filelint("sort", "--check", "--kind", "person", "-", stdin="London, Jack\nLondon\n")
    assert done.status == 1


def test_check_says_how_it_read_the_line_that_is_passed(filelint):
    lines = "London\nLondon, Jack\nLondon, Zoe\nMills\nAbbeys\n"
    told = " ".join(filelint("sort", "--check", "-", stdin=lines).out.split())
    assert 'For "London", this assumes that it is a person' in told


def test_a_kind_is_for_the_rows_that_have_none(filelint):
    Path("a.csv").write_text("heading,kind\nThe mill,\nZorn,surname\n")
    listed = filelint("sort", "a.csv", "--kind", "corporate", "--format", "csv").out
    assert "The mill,corporate" in listed
    assert "Zorn,surname" in listed


def test_a_kind_is_refused_for_marc(filelint):
    Path("a.mrk").write_text("=LDR  00000nam a2200000 a 4500\n=245  00$aMills\n")
    assert "Leave out --kind" in filelint("sort", "a.mrk", "--kind", "topic").err


def test_check_speaks_of_no_guess_that_does_not_matter(filelint):
    told = filelint("sort", "--check", "-", stdin="Owls\nAbbeys\nBarns\n").out
    assert "belongs last, after line 3: Barns" in told
    assert "is read so" not in told


def test_a_list_that_cannot_be_read_does_not_hide_the_others(filelint):
    Path("empty.txt").touch()
    Path("index.txt").write_text("Owls\nElks\nPike\n")
    done = filelint("sort", "--check", "empty.txt", "index.txt")
    assert (done.status, "index.txt:" in done.out, "empty.txt is empty" in done.err) == (
        2,
        True,
        True,
    )


@pytest.mark.parametrize(
    ("lines", "reason"),
    [
        ("Zoo\nAdams, John\nThe mill\n", 'after line 3: The mill\n  "MILL" comes before "ZOO"'),
        ("Barns\nOwls\nZoo\nAbbeys\n", 'before line 1: Barns\n  "ABBEYS" comes before "BARNS"'),
    ],
)
def test_check_explains_against_the_neighbour_that_it_names(filelint, lines, reason):
    assert reason in filelint("sort", "--check", "-", stdin=lines).out


def test_check_does_not_doubt_one_name_among_others(filelint):
    done = filelint("sort", "--check", "-", stdin="Hale, Jo\nHale, Zoe\nHale, Bo\n")
    assert done.status == 1
    assert "is read so" not in done.out
