import csv
import io
import re
from pathlib import Path

import pytest

from tests.exports import export

JSONL = ("--format", "jsonl")
CATALOG = [
    "100 1_ $aMarsh, Ida,$eauthor. | with=245 14 $aThe mill. | with=650 _0 $aMills.",
    "100 1_ $aMarsh, Ida. | with=245 10 $aThe ferry. | with=700 1_ $aMarsh, Ida,$eeditor.",
    "700 1_ $aReed & Co. | with=600 10 $aMarsh, Ida. | with=650 _0 $aMills",
    "100 1_ $aMarsh, Ida | with=400 1_ $aFenwick, Ida | with=500 1_ $aHeron, Tom | authority",
]


@pytest.fixture
def browse(filelint):
    export("a.mrc", CATALOG)
    return lambda *flags: filelint("browse", "a.mrc", *flags)


def lines(done):
    return [(row["heading"], row["count"]) for row in done.rows]


def test_each_heading_is_listed_once_with_its_records(browse):
    assert lines(browse("--index", "author", *JSONL)) == [
        ("Fenwick, Ida", 0),
        ("Heron, Tom", 0),
        ("Marsh, Ida", 2),
        ("Reed & Co", 1),
    ]
    assert lines(browse("--index", "subject", *JSONL)) == [("Marsh, Ida", 1), ("Mills", 2)]


def test_the_text_shows_references_and_findings(browse):
    assert browse("--limit", "7").out.splitlines() == [
        "Records  Heading",
        "         Fenwick, Ida",
        "             see Marsh, Ida",
        "         Heron, Tom  <- note: blind-reference",
        "             see also Marsh, Ida",
        "      2  Marsh, Ida",
        "             see also Heron, Tom",
        "      1  Marsh, Ida  [subject]",
        "      1  The mill  [title]",
        "      2  Mills  [subject]",
        "      1  Reed & Co  <- warning: wrong-tag",
    ]


def test_it_starts_anywhere_and_says_how_to_read_on(browse):
    done = browse("--start", "mil", "--limit", "1")
    assert ("The mill" in done.out, done.err) == (True, "To read on, add: --start Mills\n")
    assert "No heading files at or after" in browse("--start", "Zz").err


@pytest.mark.parametrize("flags", [(), ("--code", "ala1942"), ("--system", "evergreen")])
def test_the_order_is_that_of_sort(filelint, browse, flags):
    export("a.mrc", [f"245 00 $a{title}" for title in ("9 owls", "Mc Owl", "Nests", "10 owls")])
    listed = filelint("sort", "a.mrc", "--index", "title", *flags, *JSONL).rows
    browsed = browse("--index", "title", *flags, *JSONL).rows
    assert [row["heading"] for row in browsed] == [row["heading"] for row in listed]


@pytest.mark.usefixtures("every_store_is_kept")
def test_the_marks_follow_the_decisions_and_the_settings(filelint, browse):
    def marked():
        return {row["heading"]: row["rules"] for row in browse(*JSONL).rows if row["rules"]}

    assert marked()["The ferry"] == ["nonfiling-count"]
    (finding,) = filelint("check", "a.mrc", "--select", "nonfiling-count", *JSONL).rows
    Path("d.json").write_text('{"format": "filelint-decisions", "version": 2, "items": []}')
    Path("filelint.toml").write_text(
        'decisions = "d.json"\nignore = ["wrong-tag", "missing-separator", "name-type"]'
    )
    assert marked().keys() == {"The ferry", "Heron, Tom"}
    filelint("accept", finding["id"], "a.mrc")
    assert marked().keys() == {"Heron, Tom"}


def test_users_text_stays_text(filelint):
    export("a.mrc", ["650 _0 $a=SUM(A1) <b>\x1b[31m"])
    (row,) = csv.DictReader(
        io.StringIO(filelint("browse", "a.mrc", "--format", "csv").out.lstrip("\ufeff"))
    )
    assert not row["heading"].startswith("=")
    assert "<b>" not in filelint("browse", "a.mrc", "--format", "html").out
    assert "\x1b" not in filelint("browse", "a.mrc").out


def test_the_list_to_print_has_letter_headings(browse):
    page = browse("--format", "html").out
    assert re.findall("<h2>(.*)</h2>", page) == ["F", "H", "M", "R", "T"]  # The ferry is misfiled.
    assert "Fenwick, Ida <i>see</i> Marsh, Ida" in page


def test_a_search_that_finds_nothing_says_so(browse):
    done = browse("--find", "zebras")
    assert (done.status, done.out, 'No heading matches "zebras"' in done.err) == (1, "", True)


def test_the_catalog_is_never_written_over(browse):
    before = Path("a.mrc").read_bytes()
    assert (browse("-o", "a.mrc").status, Path("a.mrc").read_bytes()) == (2, before)


def test_a_search_says_when_it_shows_only_the_best(filelint):
    export("a.mrc", [f"650 _0 $aMills {number}." for number in range(21)])
    assert "use --limit 100" in filelint("browse", "a.mrc", "--find", "mills").err
    assert "--limit" not in filelint("browse", "a.mrc", "--find", "mills", "--limit", "21").err


def test_a_systems_index_says_which_fields_it_has(filelint):
    export("a.mrc", ["700 1_ $aHull, Jo."])
    done = filelint("browse", "a.mrc", "--system", "koha", "--index", "author")
    assert "only headings from 100, 110 and 111" in done.err


def test_a_finding_marks_only_its_own_heading_in_a_tables_row(filelint):
    Path("a.csv").write_text('Author,Title\n"Hull, J.K.; Reed, Ann",Owls\n')
    marked = [line for line in filelint("browse", "a.csv").out.splitlines() if "<-" in line]
    assert ["Hull" in line for line in marked] == [True]
