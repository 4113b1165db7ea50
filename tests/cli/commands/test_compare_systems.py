"""`compare` with a catalog system on either side, or with one index."""

from itertools import permutations
from pathlib import Path

import pytest

from filelint._orders.systems.registry import SYSTEMS

from .test_systems import write_catalog

RECORDS = [
    ["100 1\\$aReed, Ann.", "245 13$aThe weir.", "650 \\0$aArt$xHistory."],
    ["100 1\\$ade Vries, Jan.", "245 10$a10 locks.", "651 \\0$aYork (England)"],
    ["245 00$a2 locks /$cedited by Bo Ash.", "650 \\0$aArt and music.", "700 1\\$aAsh, Bo."],
    ["100 1\\$aZell, Ida.", "245 10$aMills.", "650 \\0$aArt museums."],
    ["100 1\\$aEast, Al.", "245 10$aOrgans."],
]


@pytest.fixture
def compare(filelint, tmp_path):
    catalog = write_catalog(tmp_path / "catalog.mrk", RECORDS)
    return lambda flags: filelint("compare", catalog, *flags.split())


def causes(done):
    return {(row["index"], row["code"], row["rule"]) for row in done.rows}


def test_a_migration_says_what_moves_and_what_cannot_be_compared(compare):
    done = compare("--system evergreen --to koha")
    assert done.out.startswith("From Evergreen to Koha, 2 of 9 entries must move")
    assert "Titles, in Evergreen: numbers" in done.out
    assert "Koha was not run" in " ".join(done.out.split())
    assert "4 left out. Koha has no subject index" in done.err
    assert "1 left out. Evergreen's author browse includes only headings from" in done.err


@pytest.mark.parametrize("flags", ["--to folio", "--system folio", "--system folio --to lc1971"])
def test_a_system_departs_from_the_code_for_the_same_causes_either_way(compare, flags):
    rows = compare(f"{flags} --format jsonl")
    assert causes(rows) == {("title", "folio", "order"), ("subject", "folio", "order")}


def test_a_rule_that_the_system_lacks_is_the_cause(compare):
    rows = compare("--to evergreen --index subject --format jsonl")
    assert causes(rows) == {("subject", "lc1971", "3")}


@pytest.mark.parametrize(("old", "new"), [*permutations(SYSTEMS, 2)])
def test_the_entries_that_stay_are_in_one_order_in_both_systems(filelint, compare, old, new):
    rows = compare(f"--system {old} --to {new} --index title --format jsonl").rows
    moved = {row["record"] for row in rows}
    was, now = (
        [r["record"] for r in filelint("sort", "catalog.mrk", *flags.split()).rows]
        for flags in (f"--system {name} --format jsonl" for name in (old, new))
    )
    assert [r for r in was if r not in moved] == [r for r in now if r not in moved]
    assert bool(moved) == (was != now)


def test_no_neighbour_is_from_another_index(compare):
    rows = compare("--to koha --format jsonl").rows
    [weir] = [row for row in rows if row["record"] == "r1"]
    assert (weir["old_precedes"], weir["new_follows"]) == (None, None)


@pytest.mark.parametrize(
    ("flags", "sides"),
    [
        ("", "Koha to lc1971"),
        ("--to folio", "Koha to FOLIO"),
        ("--to koha", "lc1971 to Koha"),
        ("--to ala1942", "lc1971 to ala1942"),
        ("--code lc1980 --to folio", "lc1980 to FOLIO"),
        ("--system none --to folio", "lc1971 to FOLIO"),
    ],
)
def test_a_system_in_the_settings(compare, flags, sides):
    Path("filelint.toml").write_text('system = "koha"\n')
    assert compare(flags).out.startswith(f"From {sides},")


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        ("--to alma", "Alma is not published"),
        ("--system sierra --to koha", "Sierra is not published"),
        ("--to kohha", "koha"),
        ("--system koha --to koha", "Both sides are koha"),
        ("--to koha --index subject", "Koha has no subject index"),
        ("--to koha --to-option umlaut=expand", "A system has no options"),
    ],
)
def test_what_cannot_be_compared_is_refused(compare, flags, said):
    done = compare(flags)
    assert (done.status, done.out) == (2, "")
    assert said in " ".join(done.err.split())


def test_two_codes_can_be_compared_in_one_index(compare):
    assert "among 4 subject entries" in compare("--to lc1980 --index subject").out
    [row] = compare("--to ala1942 --index title --format jsonl").rows[:1]
    assert row["tag"] == "245"
    assert "index" not in row


def test_the_page_names_the_systems_and_the_evidence(compare):
    page = compare("--system evergreen --to koha --format html").out
    assert "What moves from Evergreen to Koha" in page
    assert "Koha was not run" in page
    assert "Not compared: 4 entries. Koha has no subject index" in page
