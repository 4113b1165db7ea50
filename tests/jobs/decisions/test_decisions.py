import json
import threading
from pathlib import Path

import pytest

from filelint._jobs.change.fixer import Fixer, Wanted
from filelint._jobs.decisions.decisions import CauseDecision, Decision, Decisions, Item, item_of
from filelint._jobs.decisions.file import HEADER, read_decisions, update_decisions, write_decisions
from filelint._settings import Settings
from tests.exports import FERRY, MILL, MILL_CORRECTED, binary, export
from tests.lint.linting import findings, item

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
    # As the first version stored it, when the more common form was always the one proposed.
    stored = Item("split-heading", "Peru. Department of Weirs", "artment", "t.")
    old = "710 1_ $aPeru.$bDept. of Weirs."
    found = findings(old, old, "710 1_ $aPeru.$bDepartment of Weirs.", rule="split-heading")
    assert list(map(Decisions([Decision(stored, mark)]).accepts, found)) == [stands] * 2


@pytest.mark.parametrize(("old", "new"), [("0", "9"), ("", ""), ("T", "t")])
def test_an_accepted_heading_stays_so_whatever_is_suggested(old, new):
    (finding,) = findings(MILL)
    item = item_of(finding)._replace(old=old, new=new)
    commented = Decision(item_of(finding), "open", "See Jo")
    assert Decisions([Decision(item), commented]).accepts(finding)
    assert not Decisions([Decision(item), commented._replace(mark="hand")]).accepts(finding)
    assert not Decisions([Decision(item._replace(rule="stray-space"))]).accepts(finding)


def test_an_accepted_indicator_covers_no_other_on_the_same_title():
    accepted = Decisions([Decision(item_of(*findings(MILL)))])
    assert not accepted.accepts(*findings(MILL.replace("00", "07")))


def with_no_proposal(own, rival):
    """A split as it is reported where the evidence favors neither form."""
    lines = [f"650 _0 $a{rival}."] * 9 + [f"650 _0 $a{own}$zPeru."]
    (found,) = findings(*lines[:9], "650 _0 $a" + rival.replace(" ", "") + "$zPeru.")
    forms = found.forms[0]._replace(text=own), found.forms[1]
    (field,) = item(lines[-1]).fields[2:]
    return found._replace(field=field, about=own, forms=forms, proposed=None, suggestion=None)


def test_an_accepted_split_silences_both_forms_and_no_third():
    accepted = Decisions([Decision(Item("split-heading", "Water mlls", "", "i"))])
    assert accepted.accepts(with_no_proposal("Water mlls", "Water mills"))
    assert accepted.accepts(with_no_proposal("Water mills", "Water mlls"))
    assert not accepted.accepts(with_no_proposal("Water mulls", "Water mlls"))


def test_an_approved_form_is_applied_only_as_approved_though_none_is_proposed():
    approved = Decisions([Decision(Item("split-heading", "Water mlls", "", "i"), "mend")])
    fix_for = Fixer(Wanted(), Settings(), approved).fix_for
    fix = fix_for(with_no_proposal("Water mlls", "Water mills"))
    assert str(fix.after) == "650 _0 $aWater mills$zPeru."
    assert fix_for(with_no_proposal("Water mlls", "Water malls")) is None
    assert fix_for(with_no_proposal("Water mills", "Water mlls")) is None


def test_members_that_were_added_by_hand_are_kept(filelint):
    (finding,) = findings(MILL)
    own = {**item_of(finding)._asdict(), "decision": "hand", "by": ["Jo", 1]}
    exception = {"heading": "y", "old": "", "new": "", "ticket": None}
    cause = {"rule": "x", "cause": "z", "decision": "hand", "on": "May", "items": [exception]}
    stored = {
        **HEADER,
        "code": "lc1980",
        "system": "koha",
        "library": {"é": 1},
        "items": [own, cause],
    }
    Path("decided.json").write_text(json.dumps(stored))
    filelint("accept", item_of(finding).id, export("a.mrc", [MILL]), *DECIDED)
    own |= {"decision": "accept", "fields": 1, "record": "r1"}
    assert json.loads(Path("decided.json").read_bytes()) == stored
    assert read_decisions(Path("decided.json")).header[:2] == ("lc1980", "koha")


@pytest.mark.parametrize("content", [b"", b"\xef\xbb\xbf\r\n"])
def test_an_empty_file_has_no_decisions(filelint, content):
    Path("decided.json").write_bytes(content)
    assert filelint("check", export("a.mrc", [MILL]), *DECIDED).status == 1


def test_two_updates_at_once_both_hold(tmp_path):
    path, decisions = tmp_path / "d.json", [Decision(Item("a", name, "", "")) for name in "xy"]
    second = threading.Thread(
        target=update_decisions, args=(path, lambda d: d.with_(decisions[1:]))
    )

    def first(read):
        second.start()
        second.join(0.2)  # Without a lock it would finish here, and then be overwritten.
        return read.with_(decisions[:1])

    update_decisions(path, first)
    second.join()
    assert (list(read_decisions(path).all), list(tmp_path.iterdir())) == (decisions, [path])


def test_the_other_indicator_makes_no_second_item():
    assert len({item_of(f) for f in findings(MILL, MILL.replace("00", "10"))}) == 1


def test_an_accepted_item_is_neither_raised_nor_corrected(filelint):
    decide("accept", *findings(MILL))
    path = export("a.mrc", [MILL, FERRY, MILL])
    done = filelint("check", path, *DECIDED, "--format", "jsonl")
    assert [row["record"] for row in done.rows] == ["r2"]
    done = filelint("check", path, *DECIDED, "--fix")
    assert path.read_bytes() == binary([MILL, FERRY.replace("00", "04"), MILL])
    assert (done.status, "2 findings that the decisions leave" in done.out) == (0, True)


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
    assert path.read_bytes() == binary([MILL_CORRECTED])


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
    cause = CauseDecision("The count is 0.", "mend", "Agreed.")
    decided = [
        Decision(Item("a", "Café", "0", "4"), "mend", fields=3, record="r1", cause=cause),
        Decision(Item("a", "Mill", "0", "4"), "open", 'Ask "Ann".\n', cause=cause),
        Decision(Item("b", "Weir", "", " "), "pick", "", "$aWeir", ("$aWe ir",), "650", "fast"),
    ]
    write_decisions(tmp_path / "d.json", Decisions(decided[::-1]))
    assert list(read_decisions(tmp_path / "d.json").all) == decided
    [of_cause, _] = json.loads((tmp_path / "d.json").read_bytes())["items"]
    assert [each.get("decision") for each in of_cause["items"]] == [None, "open"]


def test_nothing_marked_by_hand_is_corrected_and_its_comment_is_shown(filelint):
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
