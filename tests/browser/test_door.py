"""What the page's worker calls, run here without a browser."""

import csv
import gzip
import io
import json
import zipfile
from html import unescape
from pathlib import Path

import pytest

from filelint._browser import limits
from filelint._browser.door import Door
from filelint._errors import FilelintError
from tests.catalogs import record
from tests.formats import made_up

WRONG = record("w1", "245 15 $aThe winter orchard.")
RIGHT = record("r1", "245 14 $aThe harbor light.")


class Caller:
    def __init__(self, door):
        self.door = door

    def __call__(self, name, code="lc1971", system="", **values):
        values["choice"] = {"code": code, "system": system}
        return json.loads(self.door.call(name, json.dumps(values), lambda *_: None))

    def drop(self, files):
        for name, data in files.items():
            content = data.encode() if isinstance(data, str) else data
            Path(self.door.place_for(name)).write_bytes(content)
        return self("take", names=list(files))

    def saved(self, what):
        result = self("save", what=what)
        return result["name"], Path(result["path"]).read_bytes()

    def ask(self, heading, other="", told=None, **choice):
        result = self("ask", heading=heading, other=other, told=told or {}, **choice)
        return result.get("error") or unescape(result["html"])

    def sort(self, text, kind="", index="title", **choice):
        return self("sort", text=text, kind=kind, index=index, **choice)


@pytest.fixture
def call(filelint, tmp_path):
    """The door changes the working folder, which `filelint` puts back."""
    return Caller(Door(str(tmp_path / "desk")))


def test_a_pasted_record_has_every_heading_explained(call):
    shown = call.ask(record("p1", "100 1_ $aMcAdam, Flora.", "245 15 $aThe winter orchard."))
    assert all(words in shown for words in ("McAdam", "INTER ORCHARD", "nonfiling-count"))


@pytest.mark.parametrize(
    ("text", "words"),
    [(WRONG + RIGHT, "several records"), ("Owls\nBees", "use Sort"), ("x" * 20_000, "at most")],
    ids=["records", "list", "long"],
)
def test_what_is_no_question_is_told_where_to_go(call, text, words):
    assert words in call.ask(text)


def test_a_guess_can_be_overruled(call):
    assert "“Die casting” files as written" in call.ask("Die casting")
    assert "“CASTING”" in call.ask("Die casting", told={"heading-language": "ger"})
    told = {"heading-kind": "topic", "other-kind": "title"}
    assert "Read as a topic" in call.ask("Wolf", told=told)


def test_neighbours_come_from_the_catalog_that_was_checked(call):
    assert "harbor light" not in call.ask("The winter orchard")
    call.drop({"a.mrk": WRONG + RIGHT})
    call("check")
    shown = call.ask("The winter orchard")
    assert "harbor light" in shown and "w1" in shown
    call.drop({"a.mrk": WRONG + record("r2", "245 00 $aHerons.")})
    call("check")
    shown = call.ask("The winter orchard")
    assert "Herons" in shown and "harbor light" not in shown


def test_the_catalog_is_read_once_for_many_questions_and_kept_nowhere(call, cache, monkeypatch):
    call.drop({"a.mrk": WRONG + RIGHT})
    call("check")
    call.ask("The winter")
    monkeypatch.setattr("filelint._store.loading.map_batches", None)
    assert "harbor light" in call.ask("The winter orchard")
    assert not cache.exists()


def test_mended_records_keep_their_format_and_packing(call):
    call.drop({"export.mrk.gz": gzip.compress((WRONG + RIGHT).encode())})
    name, data = call.saved("mended")
    assert name == "export-mended.mrk.gz"
    assert gzip.decompress(data).decode() == WRONG.replace("  15$a", "  14$a") + RIGHT


def test_only_changed_records_of_several_files_come_in_one_zip(call):
    call.drop({"a.mrk": WRONG + RIGHT, "b.mrk": RIGHT, "c.mrk": WRONG})
    name, data = call.saved("changed")
    archive = zipfile.ZipFile(io.BytesIO(data))
    assert (name, archive.namelist()) == ("changed.zip", ["a-changed.mrk", "c-changed.mrk"])
    assert b"harbor" not in archive.read("a-changed.mrk")


def test_the_records_in_an_archive_are_mended_into_a_copy(call):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("batch/a.mrk", WRONG)
    call.drop({"vendor.zip": packed.getvalue()})
    assert call.saved("mended") == ("a-mended.mrk", WRONG.replace("  15$a", "  14$a").encode())


def test_findings_are_those_of_the_command(call, filelint):
    call.drop({"a.mrc": made_up.marc8(made_up.CATALOG)})
    assert filelint("check", "a.mrc", "-o", "../by-command.csv").status in (0, 1)
    name, data = call.saved("findings")
    assert (name, data) == ("findings.csv", Path("../by-command.csv").read_bytes())
    assert len(list(csv.reader(io.StringIO(data.decode())))) > 1


def test_companions_are_known_by_what_they_hold(call, filelint, tmp_path):
    call.drop({"a.mrk": WRONG})
    filelint("check", "a.mrk", "--write-baseline", tmp_path / "known")
    taken = call.drop(
        {"known (1).txt": (tmp_path / "known").read_bytes(), "x.toml": 'code = "ala1942"'}
    )
    assert taken["names"] == ["a.mrk", "known (1).txt", "x.toml"]
    assert taken["choice"]["code"] == "ala1942"
    assert call.saved("mended")[1].decode() == WRONG


def test_bad_settings_are_refused_and_the_records_stay(call):
    call.drop({"a.mrk": WRONG})
    assert call.drop({"filelint.toml": "code = 5"})["error"].startswith("filelint.toml")
    assert "report" in call("check")


def test_a_file_that_the_settings_name_is_asked_for(call):
    call.drop({"a.mrk": WRONG, "filelint.toml": 'baseline = "known.jsonl"'})
    assert "known.jsonl" in call("check")["html"]


def test_a_name_cannot_lead_out_of_the_desk(call, tmp_path):
    for name in ("../../up.mrk", ".."):
        assert Path(call.door.place_for(name)).resolve().parent == tmp_path / "desk" / "arrived"


def test_too_many_records_are_refused_early():
    limits.refuse_too_many(limits.MOST_RECORDS // 10, 0.1)
    for records, share in ((limits.MOST_RECORDS // 10, 0.01), (limits.MOST_RECORDS + 1, None)):
        with pytest.raises(FilelintError, match="MARCSplit"):
            limits.refuse_too_many(records, share)


@pytest.mark.parametrize("choice", [{}, {"system": "koha"}, {"code": "ala1942"}])
def test_a_sorted_list_has_every_line_as_it_was_typed(call, choice):
    text = "Zebras\n  young\n  adult\n\nApples\tshelf 4\nApples\tshelf 4\n"
    lines = call.sort(text, **choice)["text"].splitlines()
    assert lines == ["Apples\tshelf 4", "Apples\tshelf 4", "Zebras", "  adult", "  young"]


@pytest.mark.parametrize("index", ["title", "author", "subject"])
def test_no_line_is_lost_in_a_system(call, index):
    text = "245 10 $aOwls.\n100 1_ $aReed, Ann.\n???\n650 _0 $aBees."
    lines = call.sort(text, index=index, system="evergreen")["text"].splitlines()
    assert sorted(lines) == sorted(text.splitlines())


def test_subentries_of_two_headings_stand_as_those_headings_do(call):
    text = "Zebras\n  adult\nApples\n  young"
    reason = call("reason", text=text, kind="", index="title", lines=[2, 4])["html"]
    assert "Zebras" in reason and "adult" not in reason


def test_advice_that_names_a_flag_says_what_to_do_in_the_page(call):
    call.drop({"odd.csv": "Shelf,Thing\n1,The mill\n2,The owl\n"})
    assert "Here, head each column" in call("check")["error"]
    call.drop({"odd.csv": "Shelf,Title\n1,The mill\n2,The owl\n"})
    assert "report" in call("check")


def test_a_table_that_was_read_draws_no_advice_to_try_again(call):
    call.drop({"books.csv": 'Title,Author\nThe mill,"Reed,Ann"\n'})
    result = call("check")
    assert "as authors" in result["html"] and "--column" not in result["html"]
    assert "row 2, column B" in result["report"]


def test_marks_made_in_the_page_outlast_a_file_of_decisions(call):
    def stored(*headings):
        items = [{"rule": "name-type", "heading": h, "decision": "accept"} for h in headings]
        return json.dumps({"format": "filelint-decisions", "version": 2, "items": items})

    def taken(name, decided, without=""):
        result = call("take", names=[name] * bool(name), decided=decided, without=without)
        return [item["heading"] for item in json.loads(result["decided"])["items"]]

    call.drop({"a.mrk": WRONG, "monday.json": stored("Monday")})
    Path(call.door.place_for("tuesday.json")).write_text(stored("Tuesday"))
    assert taken("tuesday.json", stored("Monday", "Today")) == ["Today", "Tuesday"]
    assert taken("", stored("Today", "Tuesday"), without="tuesday.json") == ["Today"]


def test_damaged_decisions_are_refused_and_the_page_goes_on(call):
    item = {"rule": "name-type", "heading": "Today", "decision": "accept"}
    marks = json.dumps({"format": "filelint-decisions", "version": 2, "items": [item]})
    call.drop({"a.mrk": WRONG})
    Path(call.door.place_for("cut.json")).write_text(marks[:-9])
    assert call("take", names=["cut.json"], decided=marks)["error"].startswith("cut.json: not a")
    Path(call.door.place_for("b.mrk")).write_text(RIGHT)
    taken = call("take", names=["b.mrk"], decided=marks)
    assert (taken["names"], taken["decided"]) == (["b.mrk"], marks)


def test_a_guess_can_be_overruled_in_a_system_too(call):
    assert 'data-value="surname"' in call.ask("Owl light", system="koha")
    assert "author sort" in call.ask("Owl light", told={"heading-kind": "surname"}, system="koha")
    assert "--index" not in call.ask("Peru", told={"heading-kind": "place"}, system="evergreen")
