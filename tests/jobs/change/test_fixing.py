from pathlib import Path

import pytest

from tests.exports import CLEAN, MILL, MILL_MENDED, binary, export

SPLIT = ["650 _0 $aWater mills."] * 4 + ["650 _0 $aWatermills."]
AUTHORITY = "100 1_ $aThornewell, Ida | with=400 1_ $aMarsh, Ida | authority"


@pytest.mark.parametrize("ending", [".mrc", ".mrk"])
def test_fix_mends_each_file_and_settles(filelint, ending):
    lines = [[MILL, CLEAN], [CLEAN], [CLEAN, MILL]]
    paths = [export(f"{number}{ending}", each) for number, each in enumerate(lines)]
    done = filelint("check", *paths, "--fix")
    assert done.status == 0
    assert "Mended 2 fields in 2 records: 2 nonfiling-count." in done.out
    assert f"Changed in place: 0{ending}, 2{ending}.\nNothing remains to mend." in done.out
    for path, each in zip(paths, lines, strict=True):
        wanted = export("wanted" + ending, [MILL_MENDED if e == MILL else e for e in each])
        assert path.read_bytes() == wanted.read_bytes()
    assert "Mended nothing." in filelint("check", *paths, "--fix").out


def test_what_remains_is_what_a_new_check_finds(filelint):
    path = export("a.mrk", [MILL, *SPLIT])
    fixed = filelint("check", path, "--fix", "--format", "jsonl")
    assert (fixed.status, [row["rule"] for row in fixed.rows]) == (1, ["split-heading"])
    assert fixed.rows == filelint("check", path, "--format", "jsonl").rows


def test_unsafe_fixes_take_in_the_catalog_rules(filelint):
    path = export("a.mrc", [AUTHORITY, f"100 1_ $aMarsh, Ida | with={MILL}"])
    assert filelint("check", path, "--fix", "--unsafe-fixes").status == 0
    mended = f"100 1_ $aThornewell, Ida | with={MILL_MENDED}"
    assert path.read_bytes() == binary([AUTHORITY, mended])


def test_diff_shows_the_change_and_makes_none(filelint):
    path = export("a.mrc", [CLEAN, MILL])
    done = filelint("check", path, "--diff", "--fix")
    assert (done.status, path.read_bytes()) == (1, binary([CLEAN, MILL]))
    assert done.out.endswith(f"@@ a.mrc, record r2 @@ nonfiling-count\n-{MILL}\n+{MILL_MENDED}\n")
    assert filelint("check", export("b.mrc", SPLIT), "--diff").status == 0


@pytest.mark.parametrize(
    ("lines", "flags", "written"),
    [
        ([CLEAN, MILL], [], [CLEAN, MILL_MENDED]),
        ([CLEAN], [], [CLEAN]),
        ([CLEAN, MILL], ["--only-changed"], {"r2": MILL_MENDED}),
    ],
)
def test_output_leaves_the_input_alone(filelint, lines, flags, written):
    path = export("a.mrc", lines)
    filelint("check", path, "--fix", "-o", "new.mrc", *flags)
    assert (path.read_bytes(), Path("new.mrc").read_bytes()) == (binary(lines), binary(written))


def test_standard_input_is_mended_into_a_file(filelint):
    filelint("check", "-", "--fix", "-o", "new.mrc", stdin=binary([MILL]))
    assert Path("new.mrc").read_bytes() == binary([MILL_MENDED])


def test_a_fix_that_the_file_cannot_hold_is_declined_with_the_reason(filelint):
    longest = "600 10 $aMarsh, Ida$0" + "a" * 9982  # 9,999 bytes
    path = export("a.mrc", [AUTHORITY, f"{longest} | with={MILL}"])
    done = filelint("check", path, "--fix", "--unsafe-fixes")
    assert path.read_bytes() == binary([AUTHORITY, f"{longest} | with={MILL_MENDED}"])
    assert done.status == 1
    assert "Declined to mend the 600 in a.mrc, record r2: " in done.out
    assert "9,999" in done.out


def test_a_list_is_never_changed(filelint):
    path = Path("list.txt")
    path.write_text(MILL + "\n")
    assert filelint("check", path, "--fix", "--unsafe-fixes").status == 1
    assert path.read_text() == MILL + "\n"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o new.mrc", "a name for MARC records"),
        ("--unsafe-fixes", "needs --fix or --diff"),
        ("--fix --only-changed", "needs --fix and -o"),
        ("--fix --only-changed -o ./a.mrc", "one of the files to be read"),
        ("--fix -o a.mrc", "one of the files to be read"),
        ("--fix new.mrc", "put -o before its name"),
        ("--fix --format csv -o new.csv", "Name the file new.mrc"),
        ("-o new.xlsx", "Excel opens a file named .csv"),
        ("--format excel", "Choose from: text, concise"),
        ("b.mrc --fix -o new.mrc", "one file"),
        ("gone.mrc --fix -o new.mrc", "gone.mrc"),
        ("- --fix", "standard input"),
        ("--diff --format json", "--diff takes no"),
        ("--fix -o nowhere/new.mrc", "nowhere"),
    ],
)
def test_flags_that_could_mislead_are_refused(filelint, flags, message):
    path = export("a.mrc", [CLEAN, MILL])
    export("b.mrc", [MILL])
    done = filelint("check", path, *flags.split())
    assert (done.status, message in done.err) == (2, True)
    assert (path.read_bytes(), Path("new.mrc").exists()) == (binary([CLEAN, MILL]), False)
    assert "Mended 1" not in done.out
