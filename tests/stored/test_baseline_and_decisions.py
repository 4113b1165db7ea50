"""Files as releases stored them. Every later release must read them: never edit them."""

from pathlib import Path

from tests.exports import MILL, binary, export

STORED = Path(__file__).parent


def test_a_baseline_of_version_1(filelint):
    path = export("a.mrc", [MILL, "245 00 $aThe cafe\u0301 by the weir.", MILL])
    done = filelint("check", path, "--baseline", STORED / "baseline-1.jsonl", "--format", "jsonl")
    assert ([row["record"] for row in done.rows], done.err) == (["r3"], "")


def test_decisions_of_version_1(filelint):
    common = "650 _0 $aWater mills."
    path = export("a.mrc", [MILL, common, common, common, "650 _0 $aWatermills."])
    done = filelint("check", path, "--decisions", STORED / "decisions-1.json", "--fix")
    assert (done.status, path.read_bytes()) == (0, binary([MILL, *[common] * 4]))


def test_decisions_of_version_2(filelint):
    kept = ["700 0_ $aWeir, Tom.", MILL, "650 _7 $aWatermills$2fast"]
    lines = ["700 0_ $aReed, Ann.", "650 _7 $aWater mills$2fast", "740 0_ $aOwls) and bats."]
    corrected = ["700 1_ $aReed, Ann.", kept[2], "740 0_ $aOwls and bats."]
    path = export("a.mrc", lines + kept)
    done = filelint("check", path, "--decisions", STORED / "decisions-2.json", "--fix")
    assert (path.read_bytes(), "See the piece." in done.out) == (binary(corrected + kept), True)
