from pathlib import Path

import pytest

import filelint
from filelint import FilelintError, Filer
from filelint._api.changing import Files, change_file, fix_file, undo_file
from filelint._jobs.decisions.decisions import Decision, Decisions, Item
from filelint._jobs.decisions.file import write_decisions
from filelint._settings import Settings
from tests.exports import MILL, MILL_CORRECTED, binary, export, records

ELM, ASH = "650 _0 $aElms.", "650 _0 $aAshes."


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_fixing_a_record_heeds_a_picked_form_and_leaves_no_duplicate():
    picked = Decision(
        Item("split-heading", "Ashes", "", ""), "pick", "", "$aAshes", ("$aElms",), "650"
    )
    write_decisions(Path("d.json"), Decisions([picked]))
    Path("filelint.toml").write_text('decisions = "d.json"\n')
    (record,) = records([f"{ELM} | with={ASH} | with=650 _0 $aElms$zOhio."])
    fixed = Filer(config="filelint.toml").fix(record)
    assert fixed.as_marc() == binary([f"{ASH} | with=650 _0 $aAshes$zOhio."])


def test_a_file_is_only_previewed_until_it_is_told_where_to_go():
    path = export("a.mrc", [MILL])
    (change,) = fix_file(Files(path), Settings(), False)
    assert (change.before, change.after, change.check) == (MILL, MILL_CORRECTED, "nonfiling-count")
    assert [each.read_bytes() for each in Path().iterdir()] == [binary([MILL])]
    assert fix_file(Files(path, "b.mrc"), Settings(), False) == [change]
    assert Path("b.mrc").read_bytes() == binary([MILL_CORRECTED])


@pytest.mark.parametrize("headings", [{"Elms": "Ashes"}, [("Elms", "Ashes", "lcsh")], "t.csv"])
def test_headings_are_changed_and_undone(headings):
    Path("t.csv").write_text("old,new\nElms,Ashes\n")
    path = export("a.mrc", [ELM, "650 _2 $aElms."])
    (change,) = change_file(Files(path, in_place=True, log="l.csv"), Settings(), headings, "lcsh")
    assert (change.record, change.after) == ("r1", ASH)
    assert path.read_bytes() == binary([ASH, "650 _2 $aElms."])
    (lost,) = undo_file(Files(export("b.mrc", {"x": ASH})), Settings(), "l.csv")
    assert (lost.record, lost.status) == ("r1", "declined")
    (undone,) = undo_file(Files(path, in_place=True), Settings(), "l.csv")
    assert (undone.after, path.read_bytes()) == (ELM, binary([ELM, "650 _2 $aElms."]))


def test_the_commands_guards_hold():
    path = export("a.mrc", [ELM])
    with pytest.raises(FilelintError, match="to be read"):
        change_file(Files(path, path), Settings(), {"Elms": "Ashes"}, None)
    with pytest.raises(FilelintError, match="rows 1 and 2"):
        change_file(Files(path), Settings(), {"Elms": "Ashes", "Ashes": "Elms"}, None)
    with pytest.raises(TypeError):
        change_file(Files(path), Settings(), ["El", "As"], None)


def test_the_public_calls_fix_change_and_undo_a_file(tmp_path):
    path, fixed, log = export(tmp_path / "a.mrc", [MILL]), tmp_path / "b.mrc", tmp_path / "log.csv"
    (change,) = filelint.fix_file(path, output=fixed, log=log)
    assert (change.check, fixed.read_bytes()) == ("nonfiling-count", binary([MILL_CORRECTED]))
    Filer().undo_file(fixed, log, in_place=True)
    assert fixed.read_bytes() == path.read_bytes()
    export(path, ["651 _0 $aCeylon."])
    filelint.change_file(path, {"Ceylon": "Sri Lanka"}, in_place=True)
    assert path.read_bytes() == binary(["651 _0 $aSri Lanka."])
