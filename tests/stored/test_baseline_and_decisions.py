"""Files as the first release stored them. Every later release must read them: never edit them."""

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
