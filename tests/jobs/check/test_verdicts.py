"""The catalog rules' findings, across batches and files."""

import pytest

from filelint._formats import source
from filelint._lint.spelling.words import as_words, count_tokens
from filelint._record import DELIMITER, Field, Record
from filelint._store import conflicts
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


def test_the_verdicts_are_the_same_when_the_suspects_come_one_at_a_time(filelint, monkeypatch):
    lines = []
    for right, wrong in (("Oviedo", "Olviedo"), ("Marshall", "Marshell"), ("Weirton", "Wierton")):
        # Only the titles tell which of the two forms is right.
        title = f"245 10 $aLife of {right}."
        lines += [f"600 10 $a{each}, Ann,$d1801-1866. | with={title}" for each in (right, wrong)]
    export("a.mrc", lines)
    whole = filelint("check", "a.mrc", "--all", "--select", "split-heading").out
    monkeypatch.setattr(conflicts, "_GROUPS_IN_A_PORTION", 1)
    assert filelint("check", "a.mrc", "--all", "--select", "split-heading").out == whole
    assert " ".join(whole.split()).count("The titles of these records have") == 3


@pytest.mark.parametrize("code", ["á", "中"])
def test_a_subfield_code_of_several_bytes_does_not_stop_the_count_of_words(code):
    record = Record("", [Field("245", "00", f"{DELIMITER}aOwls {DELIMITER}{code} larks")])
    assert as_words(count_tokens([record])) == {b"owls": 1, b"larks": 1}
