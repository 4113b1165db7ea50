"""--system and --index, through each command."""

import subprocess
import sys

import pytest

RECORDS = [
    [
        "100 1\\$aReed, Ann,$eauthor.",
        "245 13$aThe weir.",
        "650 \\0$aWeirs.",
        "650 \\7$aWeirs$2fast",
        "700 1\\$aReed, Ann,$eillustrator.",
    ],
    ["100 1\\$ade Vries, Jan,$d1950-$eauthor.", "245 10$a10 locks.", "651 \\0$aYork (England)"],
    ["245 00$a2 locks /$cedited by Bo Ash.", "700 1\\$aAsh, Bo."],
    ["100 1\\$aZell, Ida.", "245 10$aMills."],
]


def write_catalog(path, records):
    path.write_text(
        "\n".join(
            f"=LDR  00000nam a2200000 a 4500\n=001  r{number}\n"
            + "=008  000101s2000"
            + "\\" * 24
            + "eng\\d\n"
            + "".join(f"={line[:3]}  {line[4:]}\n" for line in lines)
            for number, lines in enumerate(records, 1)
        ),
        encoding="utf-8",
    )
    return path.name


@pytest.fixture
def catalog(tmp_path):
    return write_catalog(tmp_path / "catalog.mrk", RECORDS)


def listed(filelint, *arguments):
    rows = filelint("sort", *arguments, "--format", "jsonl").rows
    return " ".join(f"{row['record']}:{row['tag']}" for row in rows)


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--system koha --index title", "r1:245 r3:245 r2:245 r4:245"),
        ("--system Koha", "r1:245 r3:245 r2:245 r4:245"),
        ("--system vufind --index title", "r2:245 r3:245 r4:245 r1:245"),
        ("--system koha --index author", "r2:100 r3:245 r1:100 r4:100"),
        ("--system blacklight --index author", "r1:100 r4:100 r2:100"),
        ("--system vufind --index subject", "r1:650 r1:650"),
        ("--index title", "r3:245 r2:245 r4:245 r1:245"),
        ("--index subject", "r1:650 r1:650 r2:651"),
    ],
)
def test_sort_lists_one_index(filelint, catalog, flags, expected):
    assert listed(filelint, catalog, *flags.split()) == expected


def test_sort_says_what_an_index_leaves_out(filelint, catalog):
    done = filelint("sort", catalog, "--system", "vufind", "--index", "subject")
    assert (done.status, done.err) == (
        0,
        "1 left out. VuFind does not browse places (651) as subjects.\n",
    )


def test_sorted_records_lose_none_that_the_index_leaves_out(filelint, catalog):
    flags = "--system blacklight --index author --format records".split()
    lines = filelint("sort", catalog, *flags).out.splitlines()
    assert [line[6:] for line in lines if line.startswith("=001")] == ["r1", "r4", "r2", "r3"]


def test_a_typed_list_is_read_as_the_index_has_it(filelint):
    done = filelint("sort", "-", "--system", "blacklight", stdin="The apple\nZinc\nÉcole\nMills\n")
    assert done.out.split("\n") == ["Mills", "Zinc", "The apple", "École", ""]


def test_people_see_a_heading_once_for_a_record_and_no_relators(filelint, catalog):
    out = filelint("sort", catalog).out
    assert "author" not in out
    assert "illustrator" not in out
    assert "\nde Vries, Jan, 1950-\n" in out
    assert (out.count("(650, record r1)"), out.count("00, record r1)")) == (1, 1)
    assert listed(filelint, catalog).count("r1:") == 5


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--system koha --index subject", "Koha has no subject index"),
        ("--system alma", "The order of Alma is not published"),
        ("--system kohha", 'Did you mean "koha"?'),
        ("--system koha --check", "Leave out --system"),
    ],
)
def test_what_cannot_be_listed_gets_a_plain_answer(filelint, catalog, flags, said):
    done = filelint("sort", catalog, *flags.split())
    assert (done.status, done.out) == (2, "")
    assert said in done.err


def test_key(filelint):
    headings = "The weir's end", "Reed, Ann, 1950-", "York (England)--History"
    done = filelint("key", *headings, "--system", "vufind", "--format", "jsonl")
    assert [row["files_as"] for row in done.rows] == ["weir s end", "Reed Ann 1950", ""]
    assert "does not browse places" in done.err
    assert filelint("key", "245 13 $aThe weir", "--system", "folio").out == "weir\n"


def test_a_stored_system_changes_no_key_unless_an_index_is_named(filelint, tmp_path):
    before = [filelint("key", each).out for each in ("The weir", "--stamp")]
    (tmp_path / "filelint.toml").write_text('system = "folio"\n')
    assert [filelint("key", each).out for each in ("The weir", "--stamp")] == before
    assert filelint("key", "The weir", "--index", "title").out == "weir\n"
    assert filelint("key", "The weir", "--index", "title", "--code", "lc1971").out == before[0]
    assert filelint("key", "--stamp", "--index", "title").out != before[1]
    assert len({filelint("key", "--stamp", "--index", i).out for i in ("title", "author")}) == 2


def test_rule_shows_a_system(filelint):
    assert "Koha was not run" in " ".join(filelint("rule", "koha").out.split())
    assert "not published" in filelint("rule", "sierra").err


def test_check_puts_first_what_moves_an_entry_in_the_system(filelint, tmp_path):
    records = [["245 10$aLocks.", "740 02$aThe weir."], ["245 10$aMills  and locks."]]
    catalog = write_catalog(tmp_path / "faults.mrk", records)

    def rules(*flags):
        lines = filelint("check", catalog, *flags).out.splitlines()
        return [line.split()[1] for line in lines if line.startswith(("error ", "warning "))]

    assert rules() == ["nonfiling-count", "stray-space"]
    (tmp_path / "filelint.toml").write_text('system = "koha"\n')
    assert rules() == ["stray-space", "nonfiling-count"]
    assert rules("--system", "none") == rules("--system", "vufind") == rules()[::-1]
    rows = filelint("check", catalog, "--format", "jsonl").rows
    assert [(row["index"], row["moves_in_system"]) for row in rows] == [
        (None, False),
        ("title", True),
    ]
    assert "moves_in_system" in filelint("check", catalog, "--format", "csv").out
    assert "_system" not in filelint("check", catalog, "--system", "none", "--format", "csv").out


def test_check_does_no_work_for_systems_unless_one_is_named(catalog, tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "filelint", "check", catalog]
    loaded = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True).stderr
    assert "filelint._lint.linter" in loaded
    assert "_orders.systems.system" not in loaded
