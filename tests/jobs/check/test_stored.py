"""What is stored of a finding, and what names it, outlast a change in the export."""

import json
from pathlib import Path
from unicodedata import normalize

import pytest

from filelint._formats.paths import find_files
from filelint._jobs.check.checking import check
from filelint._jobs.decisions.decisions import item_of
from filelint._output.places import record_name
from filelint._settings import Settings
from tests.catalogs import record, write_catalog

HALVES, WHOLE = "700 1_ $aT\ufe20S\ufe21vetkov,Ivan.", "700 1_ $aT\u0361Svetkov,Ivan."
GREEK = "245 00 $aHē polis tōn anemōn."
FORMS = [(HALVES, WHOLE), (GREEK, normalize("NFD", GREEK))]
EITHER_WAY = [*FORMS, *(pair[::-1] for pair in FORMS)]


def exported(field, name="a.mrk"):
    return write_catalog(Path(name), record("r1", field, language="gre"))


def found(name):
    with check(find_files([name]), Settings(), jobs=1) as run:
        return [finding for finding in run.findings() if finding.severity != "note"]


@pytest.mark.parametrize(("before", "after"), EITHER_WAY)
def test_a_baseline_outlasts_the_form(filelint, before, after):
    filelint("check", exported(before), "--write-baseline", "known.jsonl")
    assert filelint("check", exported(after)).status == 1
    assert filelint("check", exported(after), "--baseline", "known.jsonl").status == 0


@pytest.mark.parametrize(("before", "after"), EITHER_WAY)
def test_what_was_accepted_is_not_corrected_in_another_form(filelint, before, after):
    items = [{**item_of(f)._asdict(), "decision": "accept"} for f in found(exported(before))]
    stored = {"format": "filelint-decisions", "version": 1, "items": items}
    Path("decided.json").write_text(json.dumps(stored))
    was = Path(exported(after)).read_bytes()
    done = filelint("check", "a.mrk", "--decisions", "decided.json", "--fix", "--unsafe-fixes")
    assert (len(items), done.status, Path("a.mrk").read_bytes()) == (1, 0, was)


def test_a_baseline_that_holds_the_halves_of_a_tie_matches(filelint):
    entry = {"record": "r1", "rule": "missing-separator", "tag": "700", "heading": HALVES[9:-1]}
    lines = [{"format": "filelint-baseline", "version": 1}, entry]
    Path("known.jsonl").write_text("".join(json.dumps(line) + "\n" for line in lines))
    assert filelint("check", exported(WHOLE), "--baseline", "known.jsonl").status == 0


def test_an_id_depends_on_no_form_file_or_position(filelint):
    ids = []
    for one, other in FORMS:
        moved = write_catalog(Path("b.mrk"), record("r7"), record("r8", other, language="gre"))
        (first,), (second,) = found(exported(one)), found(moved)
        ids += [item_of(first).id, item_of(second).id]
    assert ids[0] == ids[1] != ids[2] == ids[3]


def test_a_record_is_named_by_its_title_and_failing_001_by_its_035(filelint):
    fields = ["035 __ $z(X)0", "035 __ $a(X)17", "245 00 $aWeirs.$nPart 2 :$ba list /$cAnn Reed."]
    rare = record("", *fields, "650 _0 $aWatermills.", "700 1_ $aReed,Ann.")
    common = [record(f"r{n}", "650 _0 $aWater mills.") for n in range(4)]
    findings = found(write_catalog(Path("a.mrk"), rare.replace("=001  \n", ""), *common))
    assert {f.rule for f in findings} == {"split-heading", "missing-separator"}
    named = {(f.record, f.title, record_name(f)) for f in findings}
    assert named == {(None, "Weirs. Part 2", "record (X)17")}
