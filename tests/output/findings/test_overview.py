"""The first screen of `check`."""

import shlex
from pathlib import Path

import pytest

from tests.exports import CLEAN, MILL, export

SAMPLE = Path(__file__).parents[3] / "samples" / "catalog.mrk"
BLANK = [f"245 0_ $aOwls, part {number}." for number in range(20)]
SPLIT = ["650 _0 $aWater mills."] * 3 + ["650 _0 $aWatermills."]
MILLS = [f"245 00 $aThe mill, no. {number}." for number in range(12)]


def test_the_sample_takes_about_a_screenful(filelint):
    assert 20 < len(filelint("check", SAMPLE).out.splitlines()) <= 40


def test_what_misfiles_comes_first_and_a_repeated_harmless_fault_is_one_item(filelint):
    lines = filelint("check", export("a.mrc", [*BLANK, *MILLS, *SPLIT])).out.splitlines()
    assert lines[0] == "Filed in the wrong place"
    assert lines[1].startswith("warning split-heading")
    assert "Also 10 nonfiling-count." in lines
    harmless = lines.index("Faults that move no entry")
    assert lines[harmless + 1] == "warning nonfiling-count (20 times)  first in record r1"


def test_a_few_findings_are_all_shown(filelint):
    out = filelint("check", export("a.mrc", [MILL, *BLANK[:3]])).out
    assert (out.count("[id "), "--all" in out) == (4, False)


@pytest.mark.parametrize("flags", [[], ["--code", "ala1942", "--ignore", "mac-prefix"]])
def test_the_commands_to_run_next_work_as_they_are_given(filelint, flags):
    out = filelint("check", export("my catalog.mrc", [*MILLS, *SPLIT]), *flags).out
    commands = [shlex.split(line) for line in out.splitlines() if line.startswith("  filelint ")]
    assert [words[1] for words in commands] == ["report", "check"]
    assert out.endswith("--diff\n")
    for _, *words in commands:
        assert words[2 : 2 + len(flags)].count("ala1942") == flags.count("ala1942")
        assert filelint(*words).status < 2


def test_a_clean_catalog_has_nothing_to_run_next(filelint):
    assert "filelint" not in filelint("check", export("a.mrc", [CLEAN])).out
