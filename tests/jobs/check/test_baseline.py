import json
from pathlib import Path
from unicodedata import normalize

import pytest

from tests.exports import CLEAN, FERRY, MILL, MILL_CORRECTED, binary, export

OLD = {"a": MILL, "b": FERRY, "c": CLEAN}
AGAINST = ("--baseline", "known.jsonl")


@pytest.fixture(autouse=True)
def baseline(filelint):
    done = filelint("check", export("old.mrc", OLD), "--write-baseline", "known.jsonl")
    assert (done.status, done.err) == (0, "Wrote 2 findings to the baseline known.jsonl.\n")
    return Path("known.jsonl")


def test_it_survives_another_order_name_and_format(filelint, baseline):
    new = export("new.mrk", dict(reversed(OLD.items())))
    done = filelint("check", new, *AGAINST)
    assert done.status == 0
    assert "2 findings in the baseline" in done.out
    assert "stale" not in done.out
    filelint("check", new, "--write-baseline", "again.jsonl")
    assert Path("again.jsonl").read_bytes() == baseline.read_bytes()


def test_it_survives_decomposed_accents(filelint):
    filelint("check", export("a.mrc", ["245 00 $aThe café."]), "--write-baseline", "known.jsonl")
    assert filelint("check", export("b.mrc", ["245 00 $aThe cafe\u0301."]), *AGAINST).status == 0


def test_the_same_fault_in_another_record_is_new(filelint):
    done = filelint("check", export("new.mrc", OLD | {"d": MILL}), *AGAINST, "--format", "jsonl")
    assert (done.status, [row["record"] for row in done.rows]) == (1, ["d"])


def test_an_entry_covers_one_finding_where_records_have_no_number(filelint):
    Path("one.mrc").write_bytes(binary({"": MILL}))
    Path("two.mrc").write_bytes(binary({"": MILL}) * 2)
    filelint("check", "one.mrc", "--write-baseline", "known.jsonl")
    assert len(filelint("check", "two.mrc", *AGAINST, "--format", "jsonl").rows) == 1


def test_stale_entries_are_told_apart_from_records_that_were_not_checked(filelint):
    done = filelint("check", export("new.mrc", {"a": MILL_CORRECTED}), *AGAINST)
    assert done.status == 0
    assert "1 baseline entry is stale" in done.out
    assert "record a: nonfiling-count: 245 The mill on the marsh\n" in done.out
    assert done.out.count("baseline entr") == 1


@pytest.mark.parametrize("numbers", [("a", "z"), ("a", "a"), ("", "")])
def test_checking_one_file_of_many_does_not_call_the_rest_stale(filelint, numbers):
    first, second = export("1.mrc", {numbers[0]: MILL}), export("2.mrc", {numbers[1]: FERRY})
    filelint("check", first, second, "--write-baseline", "known.jsonl")
    for path in (first, second):
        assert "stale" not in filelint("check", path, *AGAINST).out
    export(first, {numbers[0]: MILL_CORRECTED})
    assert "1 baseline entry is stale" in filelint("check", first, second, *AGAINST).out


@pytest.mark.parametrize("flag", ["--fix", "--diff"])
def test_fixing_says_how_to_fix_what_is_listed(filelint, flag):
    done = filelint("check", "old.mrc", *AGAINST, flag)
    assert "add --no-baseline" in done.out + done.err


def test_the_entries_of_a_rule_that_did_not_run_are_not_stale(filelint):
    assert "stale" not in filelint("check", "old.mrc", *AGAINST, "--ignore", "nonfiling-count").out


def test_fix_leaves_known_findings_until_asked(filelint):
    Path("filelint.toml").write_text('baseline = "known.jsonl"')
    path = export("new.mrc", {"a": MILL, "d": MILL})
    filelint("check", path, "--fix")
    assert path.read_bytes() == binary({"a": MILL, "d": MILL_CORRECTED})
    filelint("check", path, "--fix", "--no-baseline")
    assert path.read_bytes() == binary({"a": MILL_CORRECTED, "d": MILL_CORRECTED})


def test_a_catalog_is_never_replaced_by_a_baseline(filelint):
    done = filelint("check", "old.mrc", "--write-baseline", "old.mrc")
    assert (done.status, Path("old.mrc").read_bytes()) == (2, binary(OLD))


def test_a_run_that_missed_a_file_writes_no_baseline(filelint, baseline):
    before = baseline.read_bytes()
    done = filelint("check", export("c.mrc", [CLEAN]), "gone.mrc", "--write-baseline", baseline)
    assert (done.status, baseline.read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a baseline"),
        ('{"format": "filelint-baseline", "version": 2}', "version 2"),
        ('{"format": "filelint-baseline", "version": 1}\n<<<<<<< HEAD', "line 2"),
        ('{"format": "filelint-baseline", "version": 1}\n{"record": 1}', "line 2"),
    ],
)
def test_a_bad_baseline_is_refused(filelint, baseline, text, message):
    baseline.write_text(text)
    done = filelint("check", "old.mrc", *AGAINST)
    assert done.status == 2
    assert "known.jsonl" in done.err
    assert message in done.err


@pytest.mark.parametrize(
    "saved",
    [
        lambda text: normalize("NFD", text).encode(),
        lambda text: text.encode("utf-16"),
        lambda text: text.replace("\n", "\r").encode("utf-8-sig"),
    ],
)
def test_it_survives_an_editor(filelint, baseline, saved):
    path = export("a.mrc", ["245 00 $aThe café."])
    filelint("check", path, "--write-baseline", baseline)
    baseline.write_bytes(saved(baseline.read_text(encoding="utf-8")))
    assert filelint("check", path, *AGAINST).status == 0


@pytest.mark.parametrize(
    ("old", "new", "cause"), [(b"mill", b"m\xefll", "as UTF-8"), (b": 1}", b': "1"}', "a number")]
)
def test_a_spoiled_one_is_refused_with_the_cause(filelint, baseline, old, new, cause):
    baseline.write_bytes(baseline.read_bytes().replace(old, new))
    done = filelint("check", "old.mrc", *AGAINST)
    assert (done.status, cause in done.err) == (2, True)


USUAL, RARE = "650 _0 $aWater mills.", "650 _0 $aWatermills."


def test_a_known_split_is_not_turned_about_in_part_of_the_catalog(filelint, baseline):
    export("a.mrc", {"a1": USUAL, "a2": RARE, "a3": RARE})
    export("b.mrc", {"b1": USUAL, "b2": USUAL, "b3": f"{USUAL} | with={MILL}"})
    filelint("check", "a.mrc", "b.mrc", "--write-baseline", baseline)
    done = filelint("check", "a.mrc", *AGAINST)
    assert (done.status, "resolved" in done.out) == (0, False)
    export("a.mrc", {"a2": RARE, "a3": RARE})
    assert "resolved" not in filelint("check", "a.mrc", *AGAINST).out


def test_a_known_rare_form_in_new_records_is_blamed_there(filelint, baseline):
    export("a.mrc", {"a1": USUAL, "a2": USUAL, "a3": RARE})
    filelint("check", "a.mrc", "--write-baseline", baseline)
    export("b.mrc", {"b1": RARE, "b2": RARE})
    rows = filelint("check", "a.mrc", "b.mrc", *AGAINST, "--format", "jsonl").rows
    assert [row["record"] for row in rows] == ["b1", "b2"]


def test_writing_one_anew_says_what_it_replaces(filelint, baseline):
    done = filelint("check", export("a.mrc", [CLEAN]), "--write-baseline", baseline)
    assert done.err.endswith("Wrote 0 findings to the baseline known.jsonl, in place of 2.\n")


RIGHT, TYPO = "650 _0 $aIndustrial relations.", "650 _0 $aIndustrial realtions."


def listing(*entries):
    """A baseline as the first release wrote it, which blamed one form of each pair."""
    header = {"format": "filelint-baseline", "version": 1}
    rows = [
        {"record": record, "rule": "split-heading", "tag": "650", "heading": line[9:-1]}
        for record, line in entries
    ]
    Path("old.jsonl").write_text("\n".join(map(json.dumps, [header, *rows])))
    return "--baseline", "old.jsonl"


@pytest.mark.parametrize("titles", [0, 5])
@pytest.mark.parametrize("listed", [("r1", RIGHT), ("r2", TYPO)])
def test_the_twin_of_a_listed_form_does_not_fail_the_run(filelint, listed, titles):
    path = export("a.mrc", [RIGHT, TYPO, *["245 00 $aOn relations."] * titles])
    done = filelint("check", path, *listing(listed))
    assert (done.status, "1 finding in the baseline" in done.out) == (0, True)


def test_a_third_form_is_new_beside_two_that_are_listed(filelint):
    path = export("a.mrc", [RIGHT, TYPO, "650 _0 $aIndustrial relatoins."])
    done = filelint("check", path, *listing(("r1", RIGHT), ("r2", TYPO)), "--format", "jsonl")
    assert [row["record"] for row in done.rows] == ["r3"]


def test_a_tie_is_one_question_and_one_answer_covers_it(filelint):
    path = export("a.mrc", [RIGHT, TYPO])
    for flags in ([], ["--all"]):
        assert filelint("check", path, *flags).out.count("warning split-heading") == 1
    first, _ = filelint("check", path, "--format", "jsonl").rows
    filelint("accept", first["id"], path, "--decisions", "d.json")
    assert filelint("check", path, "--decisions", "d.json").status == 0
