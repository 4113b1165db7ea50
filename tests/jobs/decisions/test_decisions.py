import json
from pathlib import Path

import pytest

from filelint._jobs.decisions.decisions import Cause, Decision, Decisions, Item, item_of
from filelint._jobs.decisions.file import HEADER, read_decisions, write_decisions
from tests.exports import FERRY, MILL, MILL_MENDED, binary, export
from tests.lint.linting import findings

DECIDED = ("--decisions", "decided.json")
DOUBTFUL = "245 03 $aLa Belle epoque, a checklist."
ITEM = {"rule": "x", "heading": "y"}
COMMON = ["650 _0 $aWater mills."] * 4
RARE = ["650 _0 $aWatermills.", "650 _0 $aWatermills$xHistory."]


def decide(decision, finding):
    items = [{**item_of(finding)._asdict(), "decision": decision}]
    Path("decided.json").write_text(json.dumps({**HEADER, "items": items}))


def test_a_split_heading_is_one_item_whatever_its_subdivisions():
    found = findings(*COMMON, *RARE, rule="split-heading")
    assert (len(found), len(set(map(item_of, found)))) == (2, 1)


@pytest.mark.parametrize(("mark", "stands"), [("accept", True), ("hand", False), ("mend", False)])
def test_an_accepted_split_stays_so_when_the_other_form_comes_to_be_at_fault(mark, stands):
    # As the first version stored it, when the commoner form was always the one proposed.
    stored = Item("split-heading", "Peru. Department of Weirs", "artment", "t.")
    old = "710 1_ $aPeru.$bDept. of Weirs."
    found = findings(old, old, "710 1_ $aPeru.$bDepartment of Weirs.", rule="split-heading")
    assert list(map(Decisions([Decision(stored, mark)]).accepts, found)) == [stands] * 2


def test_the_other_indicator_makes_no_second_item():
    assert len({item_of(f) for f in findings(MILL, MILL.replace("00", "10"))}) == 1


def test_an_accepted_item_is_neither_raised_nor_mended(filelint):
    decide("accept", *findings(MILL))
    path = export("a.mrc", [MILL, FERRY, MILL])
    done = filelint("check", path, *DECIDED, "--format", "jsonl")
    assert [row["record"] for row in done.rows] == ["r2"]
    done = filelint("check", path, *DECIDED, "--fix")
    assert path.read_bytes() == binary([MILL, FERRY.replace("00", "04"), MILL])
    assert (done.status, "2 findings accepted" in done.out) == (0, True)


def test_fix_applies_an_approved_suggestion_in_every_record(filelint):
    decide("mend", findings(*COMMON, *RARE, rule="split-heading")[0])
    path = export("a.mrc", COMMON + RARE)
    filelint("check", path, "--fix")
    assert path.read_bytes() == binary(COMMON + RARE)
    assert filelint("check", path, *DECIDED, "--fix").status == 0
    assert path.read_bytes() == binary(COMMON + [r.replace("rm", "r m") for r in RARE])


def test_an_approval_covers_no_other_change(filelint):
    (finding,) = findings(MILL)
    decide("mend", finding._replace(proposed=finding.field._replace(indicators="09")))
    path = export("a.mrc", [MILL])
    filelint("check", path, *DECIDED, "--fix")
    assert path.read_bytes() == binary([MILL_MENDED])


def test_a_chosen_reading_is_not_questioned_again(filelint):
    line = DOUBTFUL
    (finding,) = findings(line, rule="ambiguous-article")
    decide("mend", finding)
    path = export("a.mrc", [line])
    assert filelint("check", path, *DECIDED, "--fix", "--fail-on", "note").status == 0
    assert path.read_bytes() == binary([line.replace(str(finding.field), finding.suggestion)])


@pytest.mark.parametrize(
    ("stored", "message"),
    [
        ("{", "not JSON"),
        ("[]", "not a file of decisions"),
        ({**HEADER, "version": 3}, "version 3"),
        ({**HEADER, "version": 0}, "version 0"),
        ({**HEADER, "items": [{**ITEM, "decision": "type"}]}, 'needs the member "text"'),
        ({**HEADER, "items": [{**ITEM, "decision": "pick", "text": "z"}]}, '"replaces"'),
        (
            {**HEADER, "items": [{**ITEM, "decision": "hand", "comment": 3}]},
            '"comment" is not text',
        ),
        ({**HEADER, "items": [{**ITEM, "decision": "hand", "replaces": [3]}]}, "a list of texts"),
        (
            {**HEADER, "items": [{**ITEM, "decision": "hand", "cause": "z"}]},
            "item 1: it has no list",
        ),
        (
            {**HEADER, "items": [{"rule": "x", "cause": "z", "decision": "mend", "items": [{}]}]},
            "item 1, heading 1",
        ),
        (HEADER, 'no list of "items"'),
        ({**HEADER, "items": [3]}, 'item 1: "rule"'),
        ({**HEADER, "items": [{"rule": "x", "heading": "y", "decision": "yes"}]}, '"accept" or'),
    ],
)
def test_a_bad_file_is_refused(filelint, stored, message):
    Path("decided.json").write_text(stored if isinstance(stored, str) else json.dumps(stored))
    done = filelint("check", export("a.mrc", [MILL]), *DECIDED)
    assert (done.status, "decided.json" in done.err, message in done.err) == (2, True, True)


def test_decisions_survive_an_editor(filelint):
    line = "245 00 $aThe café by the weir."
    item = {"rule": "nonfiling-count", "heading": "The cafe\u0301 by\xa0the weir", "old": "0"}
    stored = {**HEADER, "items": [{**item, "new": "4", "decision": "accept"}]}
    Path("decided.json").write_text(json.dumps(stored, ensure_ascii=False), encoding="utf-16")
    assert filelint("check", export("a.mrc", [line]), *DECIDED).status == 0


@pytest.mark.parametrize("line", ["245 00 $aGKS notes.", "100 1_ $aDe la Weir, Ann."])
def test_a_form_to_refer_from_never_replaces_the_heading(filelint, line):
    decide("mend", *findings(line))
    path = export("a.mrc", [line])
    done = filelint("check", path, *DECIDED, "--fix", "--unsafe-fixes", "--fail-on", "note")
    assert (path.read_bytes(), "Refer from:" in done.out) == (binary([line]), True)


def test_what_is_written_is_read_again(tmp_path):
    cause = Cause("The count is 0.", "mend", "Agreed.")
    decided = [
        Decision(Item("a", "Café", "0", "4"), "mend", fields=3, record="r1", cause=cause),
        Decision(Item("a", "Mill", "0", "4"), "open", 'Ask "Ann".\n', cause=cause),
        Decision(Item("b", "Weir", "", " "), "pick", "", "$aWeir", ("$aWe ir",), "650", "fast"),
    ]
    write_decisions(tmp_path / "d.json", Decisions(decided[::-1]))
    assert list(read_decisions(tmp_path / "d.json").all) == decided
    [of_cause, _] = json.loads((tmp_path / "d.json").read_bytes())["items"]
    assert [each.get("decision") for each in of_cause["items"]] == [None, "open"]


def test_nothing_marked_by_hand_is_mended_and_its_comment_is_shown(filelint):
    [finding] = findings(MILL)
    write_decisions(Path("decided.json"), Decisions([Decision(item_of(finding), "hand", "See Jo")]))
    path = export("a.mrc", [MILL])
    [row] = filelint("check", path, *DECIDED, "--fix", "--unsafe-fixes", "--format", "jsonl").rows
    assert (path.read_bytes(), row["fix"]) == (binary([MILL]), None)
    assert "by hand" in row["message"] and "See Jo" in row["message"]


def test_an_approval_holds_though_a_safe_fix_alters_the_heading_first(filelint):
    line = "700 0_ $aReed,  Ann,$d1901-1980."
    decide("mend", *findings(line, rule="name-type"))
    path = export("a.mrc", [line])
    filelint("check", path, *DECIDED, "--fix")
    assert path.read_bytes() == binary(["700 1_ $aReed, Ann,$d1901-1980."])
