"""The catalog rules' findings, across batches and files."""

import pytest

from filelint._formats import source
from tests.exports import export


@pytest.mark.parametrize(("blind", "reported"), [(10, 10), (11, 0)])
def test_a_rule_that_withdraws_reports_nothing_and_says_why(filelint, blind, reported):
    lines = [f"150 __ $aWeirs {n} | with=550 __ $aDams {n} | authority" for n in range(blind)]
    done = filelint("check", export("a.mrc", lines), "--format", "jsonl", "--fail-on", "note")
    assert [row["rule"] for row in done.rows] == ["blind-reference"] * reported
    assert ("only part of an authority file" in done.err, done.status) == (
        not reported,
        bool(reported),
    )


def test_the_size_of_a_batch_changes_nothing(filelint, monkeypatch):
    weirs = ["650 _0 $aWeirs$vDirectories."] * 4
    others = ["650 _0 $aDams$vDirectoires.", "100 1_ $aMcGill, Ann.", "100 1_ $aMacGill, Tom."]
    path = export("a.mrc", [*others, *weirs])
    whole = filelint("check", path, "--format", "jsonl").rows
    monkeypatch.setattr(source, "_BATCH_BYTES", 1)
    assert filelint("check", path, "--format", "jsonl").rows == whole
    assert "(4 entries)" in whole[0]["message"] and "The catalog has" in whole[1]["message"]
