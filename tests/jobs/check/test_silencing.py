"""Accepting by id, ignoring by file or tag, excluding, and a baseline of part of the catalog."""

import json
from pathlib import Path

import pytest

from filelint._formats.path_patterns import PathPattern
from tests.exports import CLEAN, FERRY, MILL, binary, export

DECIDED = ("--decisions", "decided.json")
JSONL = ("--format", "jsonl")
NAME = "700 1_ $aAsh,Ann."


def ids(filelint, *arguments):
    return [row["id"] for row in filelint("check", *arguments, *JSONL).rows]


def stored():
    return json.loads(Path("decided.json").read_text())["items"]


def test_what_is_accepted_by_its_id_is_neither_raised_nor_corrected(filelint):
    path = export("a.mrc", [MILL, FERRY, MILL])
    mill, ferry, again = ids(filelint, path)
    assert mill == again and f"[id {mill}]" in filelint("check", path).out
    done = filelint("accept", mill, path, *DECIDED, "--reason", "So printed")
    assert (done.status, "The mill on the marsh (nonfiling-count, 2 findings)" in done.out) == (
        0,
        True,
    )
    assert [(each["decision"], each["comment"]) for each in stored()] == [("accept", "So printed")]
    assert ids(filelint, path, *DECIDED) == [ferry]
    done = filelint("check", path, *DECIDED, "--fix")
    assert path.read_bytes() == binary([MILL, FERRY.replace("00", "04"), MILL])
    assert "nothing in these files" not in done.out


def test_accepting_keeps_the_other_decisions_and_may_be_repeated(filelint):
    path = export("a.mrc", [MILL, FERRY, NAME])
    first, *rest = ids(filelint, path)
    Path("filelint.toml").write_text('decisions = "decided.json"')
    filelint("accept", first, path, "--reason", "So printed")
    assert filelint("accept", f"{first.upper()},{rest[0]}", rest[1], path).status == 0
    assert sorted(each.get("comment", "") for each in stored()) == ["", "", "So printed"]
    assert filelint("check", path).status == 0


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("{},bbbbbbbbbb a.mrc --decisions decided.json", "has the id bbbbbbbbbb"),
        ("a.mrc a.mrc --decisions decided.json", "not the id of a finding"),
        ("{} a.mrc", "Name the file of decisions"),
        ("{} a.mrc --decisions a.mrc", "a.mrc"),
        ("{} a.mrc --decisions other.json", "not a file of decisions"),
    ],
)
def test_a_slip_in_accepting_writes_nothing(filelint, arguments, said):
    (mill,) = ids(filelint, export("a.mrc", [MILL]))
    Path("other.json").write_text("{}")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = filelint("accept", *arguments.format(mill).split())
    assert (done.status, said in done.err) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_decision_that_matches_nothing_is_reported(filelint):
    path = export("a.mrc", [MILL])
    filelint("accept", *ids(filelint, path), path, *DECIDED)
    file = Path("decided.json")
    file.write_text(file.read_text().replace("marsh", "march"))
    said = "leave as is: nonfiling-count: The mill on the march"
    assert said in filelint("check", path, *DECIDED).out
    assert said in filelint("check", path, *DECIDED, *JSONL).err
    assert said not in filelint("check", path, *DECIDED, "--select", "stray-space").out


def test_a_decision_that_was_just_carried_out_has_matched(filelint):
    path = export("a.mrc", [MILL, *["650 _0 $aWater mills."] * 4, "650 _0 $aWatermills."])
    filelint("accept", ",".join(ids(filelint, path)), path, *DECIDED)
    file = Path("decided.json")
    file.write_text(file.read_text().replace('"accept"', '"mend"'))
    done = filelint("check", path, *DECIDED, "--fix")
    assert ("Fixed 2 fields" in done.out, "match nothing" in done.out) == (True, False)
    assert "2 decisions match nothing" in filelint("check", path, *DECIDED).out


@pytest.mark.parametrize(
    "setting",
    [
        '[per-tag-ignores]\n7XX = ["missing-separator"]',
        '[per-tag-ignores]\n700 = ["all"]',
        '[per-file-ignores]\n"*.mrc" = ["missing-separator"]',
    ],
)
def test_what_is_ignored_is_not_raised_corrected_or_called_resolved(filelint, setting):
    path = export("a.mrc", [NAME, MILL])
    filelint("check", path, "--write-baseline", "known.jsonl")
    Path("filelint.toml").write_text(setting)
    assert [row["record"] for row in filelint("check", path, *JSONL).rows] == ["r2"]
    assert "resolved" not in filelint("check", path, "--baseline", "known.jsonl").out
    done = filelint("check", path, "--fix", "--unsafe-fixes")
    assert path.read_bytes() == binary([NAME, MILL.replace("00", "04")])
    assert "1 finding that the settings ignore" in done.out


def test_a_rule_is_ignored_only_where_the_settings_say(filelint):
    Path("vendor").mkdir()
    paths = [export("vendor/a.mrc", [NAME]), export("b.mrc", [NAME, NAME.replace("700", "100")])]
    Path("filelint.toml").write_text(
        'per-file-ignores = {"vendor/" = ["all"]}\nper-tag-ignores = {100 = ["missing-separator"]}'
    )
    rows = filelint("check", *paths, *JSONL).rows
    assert [(row["file"], row["tag"]) for row in rows] == [("b.mrc", "700")]


def test_what_is_excluded_is_read_only_if_the_user_names_it(filelint):
    Path("old").mkdir()
    export("old/a.mrc", [MILL])
    export("b.mrc", [CLEAN])
    Path("filelint.toml").write_text('exclude = ["old"]')
    done = filelint("check", ".")
    assert (done.status, "the settings exclude 1 of" in done.err) == (0, True)
    assert "mill" not in filelint("sort", ".").out
    for command in ("report", "aids"):
        assert "the settings exclude 1 of" in filelint(command, ".", "-o", "old/a.html").err
        Path("old/a.html").unlink()
    assert [filelint("check", path).status for path in ("old", "old/a.mrc")] == [1, 1]
    assert filelint("check", "--marc-only", "old/a.mrc", "b.mrc").status == 0


@pytest.mark.parametrize(
    ("pattern", "matched"),
    [
        ("old", ["old/a.mrc", "x/old/b[1].mrc"]),
        ("./old", ["old/a.mrc"]),
        ("x\\old\\*.mrc", ["x/old/b[1].mrc"]),
        ("**/a.mrc", ["a.mrc", "old/a.mrc"]),
        ("b[1].mrc", ["x/old/b[1].mrc"]),
        ("*.mrk", ["../c.mrk"]),
        ("catalog*", []),
    ],
)
def test_patterns_of_paths(tmp_path, pattern, matched):
    folder, paths = tmp_path / "catalog[1]", ["a.mrc", "old/a.mrc", "x/old/b[1].mrc", "../c.mrk"]
    assert [p for p in paths if PathPattern(pattern, folder).matches(folder / p)] == matched


@pytest.mark.parametrize(
    ("part", "said"),
    [
        (["a.mrc"], "drops 1 for records that are not in these files"),
        (["a.mrc", "b.mrc", "--select", "nonfiling-count"], "drops 1 for checks that were not run"),
    ],
)
def test_a_baseline_of_a_part_says_so_and_keeps_the_old(filelint, part, said):
    paths = [export("a.mrc", {"r1": MILL}), export("b.mrc", {"r2": NAME})]
    filelint("check", *paths, "--write-baseline", "known.jsonl")
    whole = Path("known.jsonl").read_bytes()
    done = filelint("check", *part, "--write-baseline", "known.jsonl")
    assert done.err.index(said) < done.err.index("Wrote 1 finding")
    assert Path("known.jsonl.replaced-1").read_bytes() == whole


def test_a_baseline_of_the_whole_drops_what_was_corrected_without_ado(filelint):
    filelint("check", export("a.mrc", [MILL, NAME]), "--write-baseline", "known.jsonl")
    done = filelint("check", export("a.mrc", [MILL, CLEAN]), "--write-baseline", "known.jsonl")
    assert done.err == "Wrote 1 finding to the baseline known.jsonl, in place of 2.\n"


def test_a_finding_in_the_baseline_can_be_accepted(filelint):
    (mill,) = ids(filelint, path := export("a.mrc", [MILL]))
    filelint("check", path, "--write-baseline", "known.jsonl")
    Path("filelint.toml").write_text('baseline = "known.jsonl"')
    assert filelint("accept", mill, path, *DECIDED).status == 0
    assert ids(filelint, path, *DECIDED, "--no-baseline") == []


def test_settings_may_name_decisions_and_a_baseline_that_are_yet_to_be_made(filelint):
    export("new.mrc", ["245 10 $aThe mill."])
    found = json.loads(filelint("check", "new.mrc", "--format", "jsonl").out.splitlines()[0])
    Path("filelint.toml").write_text('decisions = "d.json"\nbaseline = "b.jsonl"\n')
    assert "make an empty file" in filelint("check", "new.mrc").err
    assert filelint("accept", found["id"], "new.mrc").status == 0
    assert filelint("check", "new.mrc", "--write-baseline", "b.jsonl").status == 0
