"""What text output shows whole, and what it only counts."""

import re

import pytest

from tests.exports import CLEAN, MILL, export

INITIALISMS = [f"245 00 $a{letters} at work." for letters in ["IBM", "BBC", "CNRS", "FBI", "NHS"]]
MCGILL, MACGILL = "100 1_ $aMcGill, Ann.", "100 1_ $aMacGill, Tom."
GARBLED = [f"245 00 $aCafÃ© no. {number}." for number in range(30)]


def test_notes_with_nothing_to_do_are_one_line_until_their_rule_is_selected(filelint):
    path = export("a.mrc", INITIALISMS)
    assert re.findall(r"note unspaced.*?\)", filelint("check", path, "--all").out) == [
        "note unspaced-initialism (5 times)"
    ]
    selected = filelint("check", path, "--select", "unspaced-initialism")
    assert selected.out.count("note unspaced-initialism") == 5
    assert len(filelint("check", path, "--format", "jsonl").rows) == 5


def test_a_note_whose_rival_is_in_the_catalog_comes_first(filelint):
    out = filelint("check", export("a.mrc", [*INITIALISMS, MCGILL, MACGILL])).out
    assert out.startswith("Notes\nnote mac-prefix")
    assert 'The catalog has 1 entry under "MacGill".' in " ".join(out.split())


def test_a_typed_heading_keeps_its_note(filelint):
    assert "Files as:" in filelint("check", "-", stdin="McGill, Ann\n").out


@pytest.mark.parametrize("form", ["text", "concise", "json", "jsonl", "csv", "sarif", "github"])
def test_notes_can_be_left_out_of_any_format(filelint, form):
    path = export("a.mrc", [*INITIALISMS, MILL])
    assert "IBM" in filelint("check", path, "--all", "--format", form).out
    out = filelint("check", path, "--all", "--format", form, "--no-notes").out
    assert ("IBM" in out, "mill on the marsh" in out) == (False, True)


def test_notes_that_are_left_out_are_not_stale_in_the_baseline(filelint):
    path = export("a.mrc", INITIALISMS)
    filelint("check", path, "--write-baseline", "known.jsonl")
    done = filelint("check", path, "--baseline", "known.jsonl", "--no-notes")
    assert (done.status, "stale" in done.out) == (0, False)


def test_a_misconverted_file_says_so_once(filelint):
    paths = export("a.mrc", GARBLED), export("b.mrc", GARBLED[:2])
    assert "a.mrc has garbled letters in 30 places" in filelint("check", *paths).out
    done = filelint("check", *paths, "--all")
    assert done.out.count("a.mrc has garbled letters in 30 places") == 1
    assert (done.status, done.out.count("error garbled-text")) == (1, 3)
    assert filelint("check", paths[0], "--select", "garbled-text").out.count("error garbled") == 30
    assert len(filelint("check", paths[0], "--format", "jsonl").rows) == 30


@pytest.mark.parametrize(("sound", "blocks"), [(0, 1), (300, 30)])
def test_a_fault_has_one_cause_only_if_much_of_the_file_has_it(filelint, sound, blocks):
    mills = [f"245 00 $aThe mill, no. {number}." for number in range(30)]
    out = filelint("check", export("a.mrc", [*mills, *[CLEAN] * sound]), "--all").out
    assert out.count("error nonfiling-count") == blocks
