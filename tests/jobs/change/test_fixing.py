from pathlib import Path

import pytest

from filelint._formats.paths import find_files
from filelint._jobs.change.fixer import Wanted
from filelint._jobs.change.heading_change import HeadingChanges, heading_change
from filelint._jobs.change.writing import Destination
from filelint._jobs.check.job import check_files
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.decisions.file import write_decisions
from filelint._settings import Settings
from tests.exports import CLEAN, MILL, MILL_CORRECTED, binary, export

SPLIT = ["650 _0 $aWater mills."] * 4 + ["650 _0 $aWatermills."]
AUTHORITY = "100 1_ $aThornewell, Ida | with=400 1_ $aMarsh, Ida | authority"


@pytest.mark.parametrize("ending", [".mrc", ".mrk"])
def test_fix_changes_each_file_and_settles(filelint, ending):
    lines = [[MILL, CLEAN], [CLEAN], [CLEAN, MILL]]
    paths = [export(f"{number}{ending}", each) for number, each in enumerate(lines)]
    done = filelint("check", *paths, "--fix")
    assert done.status == 0
    assert "Fixed 2 fields in 2 records: 2 nonfiling-count." in done.out
    assert f"Changed in place: 0{ending}, 2{ending}.\nNothing remains to fix." in done.out
    for path, each in zip(paths, lines, strict=True):
        wanted = export("wanted" + ending, [MILL_CORRECTED if e == MILL else e for e in each])
        assert path.read_bytes() == wanted.read_bytes()
    assert "Fixed nothing." in filelint("check", *paths, "--fix").out


def test_what_remains_is_what_a_new_check_finds(filelint):
    path = export("a.mrk", [MILL, *SPLIT])
    fixed = filelint("check", path, "--fix", "--format", "jsonl")
    assert (fixed.status, [row["rule"] for row in fixed.rows]) == (1, ["split-heading"])
    assert fixed.rows == filelint("check", path, "--format", "jsonl").rows


def test_unsafe_fixes_take_in_the_catalog_rules(filelint):
    path = export("a.mrc", [AUTHORITY, f"100 1_ $aMarsh, Ida | with={MILL}"])
    assert filelint("check", path, "--fix", "--unsafe-fixes").status == 0
    corrected = f"100 1_ $aThornewell, Ida | with={MILL_CORRECTED}"
    assert path.read_bytes() == binary([AUTHORITY, corrected])


def test_diff_shows_the_change_and_makes_none(filelint):
    path = export("a.mrc", [CLEAN, MILL])
    done = filelint("check", path, "--diff", "--fix")
    assert (done.status, path.read_bytes()) == (1, binary([CLEAN, MILL]))
    assert done.out.endswith(
        f"@@ a.mrc, record r2 @@ nonfiling-count\n-{MILL}\n+{MILL_CORRECTED}\n"
    )
    assert filelint("check", export("b.mrc", SPLIT), "--diff").status == 0


@pytest.mark.parametrize(
    ("lines", "flags", "written"),
    [
        ([CLEAN, MILL], [], [CLEAN, MILL_CORRECTED]),
        ([CLEAN], [], [CLEAN]),
        ([CLEAN, MILL], ["--only-changed"], {"r2": MILL_CORRECTED}),
    ],
)
def test_output_leaves_the_input_alone(filelint, lines, flags, written):
    path = export("a.mrc", lines)
    filelint("check", path, "--fix", "-o", "new.mrc", *flags)
    assert (path.read_bytes(), Path("new.mrc").read_bytes()) == (binary(lines), binary(written))


def test_standard_input_is_fixed_into_a_file(filelint):
    filelint("check", "-", "--fix", "-o", "new.mrc", stdin=binary([MILL]))
    assert Path("new.mrc").read_bytes() == binary([MILL_CORRECTED])


def test_a_fix_that_the_file_cannot_hold_is_declined_with_the_reason(filelint):
    longest = "600 10 $aMarsh, Ida$0" + "a" * 9982  # 9,999 bytes
    path = export("a.mrc", [AUTHORITY, f"{longest} | with={MILL}"])
    done = filelint("check", path, "--fix", "--unsafe-fixes")
    assert path.read_bytes() == binary([AUTHORITY, f"{longest} | with={MILL_CORRECTED}"])
    assert done.status == 1
    assert "Declined to change the 600 in a.mrc, record r2: " in done.out
    assert "9,999" in done.out


@pytest.mark.parametrize("back", ["Films", "Films and video", "Films Films"])
def test_local_rules_that_undo_each_other_are_declined_and_other_fixes_made(filelint, back):
    rule = '[[local-rules]]\nname="{}"\ntags=["650"]\npattern="{}"\nreplacement="{}"\nmessage="m"\n'
    rules = rule.format("films", "Films", "Movies") + rule.format("movies", "Movies", back)
    Path("filelint.toml").write_text(rules)
    path = export("a.mrc", ["650 _0 $aFilms$zNew  York."])
    done = filelint("check", path, "--fix", "--unsafe-fixes")
    assert path.read_bytes() == binary(["650 _0 $aFilms$zNew York."])
    assert "films and movies undo each other" in done.out


def test_heading_changes_ride_along_with_fixes_and_any_reason_can_be_left_out(tmp_path):
    lines = [f"{MILL} | with=650 _0 $aEl<U+200B>ms$zNew  York.", "650 _0 $aWater mills."]
    picked = Item("split-heading", "Watermills", "", " ")
    decision = Decision(picked, "pick", "", "$aWatermills", ("$aWater mills",), "650")
    write_decisions(tmp_path / "d.json", Decisions([decision]))
    settings, change = (
        Settings(decisions=tmp_path / "d.json"),
        heading_change("--New York", "--Ohio"),
    )

    def written(*left_out):
        sources = find_files([export(tmp_path / "a.mrc", lines)])
        wanted = Wanted(headings=HeadingChanges([change]), left_out=frozenset(left_out))
        with check_files(sources, settings, wanted=wanted, destination=Destination(True)) as run:
            reasons = [reason for each in run.changes for reason in each.reasons]
        return (tmp_path / "a.mrc").read_bytes(), reasons

    data, reasons = written()
    assert data == binary([f"{MILL_CORRECTED} | with=650 _0 $aElms$zOhio.", "650 _0 $aWatermills."])
    assert [reason.kind for reason in reasons] == ["check", "heading", "check", "decision"]
    assert (reasons[1].id, reasons[3].id) == (change.reason.id, picked.id)
    data, _ = written(reasons[0].id, change.reason.id, picked.id, "stray-space")
    assert data == binary([f"{MILL} | with=650 _0 $aElms$zNew  York.", lines[1]])


def test_a_list_is_never_changed(filelint):
    path = Path("list.txt")
    path.write_text(MILL + "\n")
    assert filelint("check", path, "--fix", "--unsafe-fixes").status == 1
    assert path.read_text() == MILL + "\n"


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-o new.mrc", "a name for MARC records"),
        ("--log l.csv", "needs --fix or --diff"),
        ("--fix --output=", "needs the name of a file"),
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
    assert "Fixed 1" not in done.out
