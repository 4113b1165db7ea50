"""What the page's worker calls, run here without a browser."""

import ast
import gzip
import io
import re
import zipfile
from html import unescape
from pathlib import Path

import pytest

from filelint._browser import advice, catalog, limits
from filelint._errors import FilelintError
from filelint._jobs.browse import numbered
from tests.catalogs import record

WRONG = record("w1", "245 15 $aThe winter orchard.")
FIXED = WRONG.replace("  15$a", "  14$a")
RIGHT = record("r1", "245 14 $aThe harbor light.")
PACKAGE = Path(__file__).parents[2] / "filelint"


def books(*fields):
    return "".join(record(f"b{n}", "245 00 $aOwls.", field) for n, field in enumerate(fields))


# Files


def test_files_are_known_by_what_they_hold(call, filelint):
    call.open({"a.mrk": WRONG})
    filelint("check", "a.mrk", "--write-baseline", "../known")
    filelint("check", "a.mrk", "--diff", "--log", "../log.csv")
    files = {
        "baseline": Path("../known").read_bytes(),
        "log": Path("../log.csv").read_bytes(),
        "decisions": call.work["decisions"],
        "changes": "old,new\nSlaves,Enslaved persons\n",
        "vocabulary": '{"@graph": [], "@id": "/subjects/sh1"}',
        "check": "Title,Author\nOwls,Jo Reed\n",
    }
    assert {role: call.identified("file (1)", data)["role"] for role, data in files.items()} == {
        role: role for role in files
    }
    settings = call.identified("x.toml", 'code = "ala1942"\nagainst = "old/all.mrc"')
    assert (settings["order"]["code"], settings["roles"]) == (
        "ala1942",
        [["all.mrc", {"role": "catalog"}]],
    )


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("filelint.toml", "code = 5"),
        ("cut.json", '{"format": "filelint-decisions", "version": 2, "items": [{"ru'),
        ("empty.mrc", ""),
    ],
)
def test_a_bad_file_is_refused_by_name(call, name, data):
    assert call.identified(name, data)["error"].startswith(name)


def test_a_refusal_in_the_middle_of_reading_leaves_the_catalog_as_it_was(call, monkeypatch):
    call.open({"a.mrk": WRONG})
    monkeypatch.setattr(limits, "MOST_RECORDS", 5)
    more = call.identified("b.mrk", books(*["650 _0 $aBees."] * 9))
    together = call.opening | {"files": [*call.opening["files"], more]}
    assert "MARCSplit" in call("open", opening=together)["error"]
    monkeypatch.setattr(catalog, "with_held", None)  # Nothing is read again.
    assert [line["text"] for line in call.browse("lines", start=0, count=9)["lines"]] == [
        "The winter orchard"
    ]
    assert call.saved()[1].decode() == FIXED


def test_too_many_records_are_refused_early():
    limits.refuse_too_many(limits.MOST_RECORDS // 10, 0.1)
    for records, share in ((limits.MOST_RECORDS // 10, 0.01), (limits.MOST_RECORDS + 1, None)):
        with pytest.raises(FilelintError, match="MARCSplit"):
            limits.refuse_too_many(records, share)


def test_a_vocabulary_may_be_longer_than_a_catalog(call, monkeypatch, cache):
    monkeypatch.setattr(limits, "MOST_RECORDS", 5)
    files = {
        "a.mrk": books("650 _0 $aFen lore."),
        "v.txt": "".join(f"Term {n}\n" for n in range(30_000)),
    }
    opened = call.open(files, {"v.txt": {"role": "vocabulary", "vocabulary": "lcsh"}})
    assert "Not in the vocabulary" in opened["html"] and not cache.parent.exists()


def test_a_file_that_the_settings_name_is_asked_for(call):
    opened = call.open({"a.mrk": WRONG, "filelint.toml": 'baseline = "known.jsonl"'})
    assert "known.jsonl" in opened["remarks"][0]


@pytest.mark.parametrize("name", ["../../up.mrk", "..", "-"])
def test_a_name_cannot_lead_out_of_the_desk(call, tmp_path, name):
    call.open({name: WRONG})
    assert call.saved()[1].decode() == FIXED
    assert [path.name for path in tmp_path.iterdir()] == ["desk"]


def test_an_encoding_can_be_chosen(call):
    data = record(1, "245 00 $aŁódź.").encode("cp1250")
    assert "choose the file's encoding" in call.open({"a.mrk": data})["remarks"][0]
    call.open({"a.mrk": data}, {"a.mrk": {"encoding": "cp1250"}})
    assert call.selected("lodz")["number"] == 0


# Advice


def test_advice_that_names_a_flag_says_what_to_do_in_the_page(call):
    refusal = call.open({"odd.csv": "Shelf,Thing\n1,The mill\n2,The owl\n"})["error"]
    assert "head each column" in refusal and "--" not in refusal
    opened = call.open({"books.csv": 'Title,Author\nThe mill,"Reed,Ann"\n'})
    assert "as authors" in opened["remarks"][0] and "--" not in opened["remarks"][0]
    assert "row 2, column B" in opened["html"]


def test_the_page_has_words_for_each_message_of_the_readers_that_names_a_flag():
    causes, with_flags = set(), set()
    for path in PACKAGE.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_message = isinstance(node, ast.Call) and ast.unparse(node.func) in (
                "Template",
                "worded",
            )
            if is_message and isinstance(node.args[0], ast.Constant):
                causes.add(node.args[0].value)
                is_of_readers = {"_formats", "sort"}.intersection(path.parts)
                if is_of_readers and re.search(r" --[a-z]| -o ", ast.unparse(node.args[1])):
                    with_flags.add(node.args[0].value)
    assert with_flags <= advice._BY_CAUSE.keys() <= causes


# Browse


@pytest.mark.parametrize("order", [{}, {"code": "ala1942"}, {"system": "evergreen"}])
def test_the_list_is_that_of_the_command_from_any_line(call, filelint, monkeypatch, order):
    monkeypatch.setattr(numbered, "_CHECKPOINT_INTERVAL", 2)
    monkeypatch.setattr(catalog, "_RECORDS_IN_A_STEP", 3)
    monkeypatch.setattr(catalog, "_QUICKLY_LISTED", 0)
    subjects = [
        "Élan",
        "Elan",
        "Èlan",
        "Bees$xMaps",
        "Bees$vMaps",
        "Bees",
        "Zoos",
        "Art",
        "Art",
        "Ink",
    ]
    assert not call.open({"a.mrk": books(*(f"650 _0 $a{s}." for s in subjects))}, **order)[
        "isListed"
    ]
    shares = [call("list_some")["share"] for _ in range(4)]
    assert shares == sorted(set(shares)) and shares[-1] == 1
    flags = [f"--{name}={value}" for name, value in order.items()]
    rows = filelint("browse", "a.mrk", "--index", "subject", "--format", "jsonl", *flags).rows
    expected = [(row["heading"], str(row["count"])) for row in rows]
    for start in range(len(expected) + 1):
        found = call.browse("lines", "subject", start=start, count=3)
        assert found["total"] == len(expected)
        assert [(each["text"], each["count"]) for each in found["lines"]] == expected[start:][:3]
    jumped = call.browse("find", "subject", text="Ink")
    assert jumped["number"] == jumped["matches"][0]["number"] == expected.index(("Ink", "1"))


def test_a_search_looks_in_the_other_indexes_and_finds_what_makes_no_entry(call):
    call.open(
        {"a.mrk": record(1, "245 00 $6880-01$aKawa.", "880 00 $6245-01$aРека", "650 _0 $aBees.")}
    )
    assert call.selected("bees", "author")["index"] == "subject"
    selection = call.selected("Река")
    assert selection["number"] is None
    assert "makes no entry" in call.browse("heading", selection=selection)["html"]


@pytest.mark.parametrize(
    ("fields", "words", "into", "expected"),
    [
        (
            ["650 _0 $aCeylon$xMaps.", "651 _0 $aCeylon (Island)"],
            "ceylon maps",
            "Island",
            "651  \\0$aCeylon (Island)",
        ),
        (
            ["700 0_ $aReed, A.", "700 1_ $aReed, Ann,$d1901-"],
            "Reed, A.",
            "Ann",
            "700  1\\$aReed, Ann,$d1901-",
        ),
        (
            ["711 2_ $aBee Day.$eStaff.", "711 2_ $aBee Days."],
            "bee staff",
            "Days",
            "711  2\\$aBee Days.",
        ),
    ],
)
def test_a_merge_takes_the_coding_of_the_neighbour(call, fields, words, into, expected):
    call.open({"a.mrk": books(*fields)})
    html = call.browse("heading", selection=call.selected(words))["html"]
    [new] = [text for text in re.findall('data-edit="(.*?)" data-is-merge', html) if into in text]
    assert "error" not in call.try_change(words, unescape(new))
    assert call.saved()[1].decode().count(expected) == 2


def test_a_change_takes_in_every_coding_of_the_line_and_no_other_kind_of_heading(call):
    fields = ["650 _0 $aArt$xMaps.", "650 _0 $aArt$vMaps.", "650 _7 $aArt$vMaps.$2fast"]
    call.open({"a.mrk": books(*fields, "630 00 $aArt$vMaps of Peru.")})
    change = call.try_change("art maps", "Art--Atlases", "lcsh")["change"]
    assert call("changes", counts={})["counts"] == {change["id"]: 2}
    call.work["takenBack"] = [change["id"]]
    assert call("changes", counts={})["fields"] == 0


def test_a_change_that_does_nothing_or_undoes_another_is_refused(call):
    call.open({"a.mrk": books("650 _0 $aBees.", "650 _0 $aWasps.")})
    assert "would not change" in call.try_change("bees", "Bees")["error"]
    call.try_change("bees", "Wasps")
    assert "undo or contradict" in call.try_change("wasps", "Bees")["error"]


# Changes


def test_corrected_records_keep_their_format_and_packing(call):
    call.open({"export.mrk.gz": gzip.compress((WRONG + RIGHT).encode())})
    name, data = call.saved()
    assert (name, gzip.decompress(data).decode()) == ("export-corrected.mrk.gz", FIXED + RIGHT)


def test_only_the_changed_records_of_several_files_come_in_one_zip(call):
    call.open({"a.mrk": WRONG + RIGHT, "b.mrk": RIGHT, "c.mrk": WRONG})
    archive = zipfile.ZipFile(io.BytesIO(call.saved(only_changed=True)[1]))
    assert archive.namelist() == ["a-corrected-only.mrk", "c-corrected-only.mrk"]
    assert b"harbor" not in archive.read("a-corrected-only.mrk")


def test_the_records_in_an_archive_are_corrected_in_a_copy(call):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("batch/a.mrk", WRONG)
    call.open({"vendor.zip": packed.getvalue()})
    assert call.saved() == ("a-corrected.mrk", FIXED.encode())


def test_a_table_of_changes_joins_the_list(call):
    call.open({"a.mrk": WRONG + books("650 _0 $aSlaves$zOhio.")})
    call.work["files"] = [call.identified("t.csv", "old,new\nSlaves,Enslaved persons\n")]
    assert call("changes", counts={})["fields"] == 2
    assert b"$aEnslaved persons$zOhio." in call.saved()[1]


def test_one_record_can_be_left_out_of_an_undo(call):
    original = WRONG + WRONG.replace("w1", "w2")
    call.open({"a.mrk": original})
    corrected, log = call.saved()[1], Path(call("save_log")["path"]).read_bytes()
    call.work["files"] = [call.identified("log.csv", log)]
    assert "open the corrected records" in call("changes", counts={})["html"]
    call.open({"b.mrk": corrected})
    call.work["takenBack"] = call("changes", counts={})["groups"]["undo "][:1]
    assert call.saved()[1].decode() == FIXED + WRONG.replace("w1", "w2")


# Ask


@pytest.mark.parametrize(
    "text",
    [
        record("p1", "100 1_ $aMcAdam, Flora.", "730 5_ $aThe winter orchard."),
        "100 1_ $aMcAdam, Flora.\n730 5_ $aThe winter orchard.",
        "=100  1\\$aMcAdam, Flora.\n=730  5\\$aThe winter orchard.",
        "100 1  McAdam, Flora.\n730 5  The winter orchard.",
    ],
)
def test_pasted_fields_are_a_record_with_or_without_a_leader(call, text):
    assert all(words in call.ask(text) for words in ("McAdam", "INTER ORCHARD", "nonfiling-count"))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (WRONG + RIGHT, "several records"),
        ("Owls\nBees", "use Sort"),
        ("100 poems\n200 songs", "use Sort"),
        ("x" * 20_000, "at most"),
    ],
    ids=["records", "list", "numbers", "long"],
)
def test_what_is_no_question_is_told_where_to_go(call, text, words):
    assert words in call.ask(text)


@pytest.mark.parametrize("text", ["245 00 $aDie Hard.", "245 00 $aDie Hard.\n650 _0 $aBees."])
def test_the_language_of_a_field_or_a_record_can_be_overruled(call, text):
    assert "nonfiling-count" not in call.ask(text, told={"heading-language": "eng"})
    assert "German" in call.ask(text, told={"heading-language": "ger"}).partition("</div>")[2]


def test_a_kind_can_be_overruled_in_a_system_too(call):
    assert "author sort" in call.ask("Owl light", told={"heading-kind": "surname"}, system="koha")
    assert "--index" not in call.ask("Peru", told={"heading-kind": "place"}, system="evergreen")


def test_neighbours_come_from_the_open_catalog(call):
    assert "harbor light" not in call.ask("The winter orchard")
    call.open({"a.mrk": WRONG + RIGHT})
    assert "harbor light" in call.ask("The winter orchard")
    call.open({"a.mrk": WRONG + record("r2", "245 00 $aHerons.")})
    shown = call.ask("The winter orchard")
    assert "Herons" in shown and "harbor light" not in shown


@pytest.mark.parametrize(
    "anchor", ["lint-mac-prefix", "lc1971-13", "ala1942-appendix-1", "systems-koha"]
)
def test_a_cited_page_is_fetched(call, anchor):
    assert 'class="prose"' in call("rule", anchor=anchor)["html"]


# Sort


@pytest.mark.parametrize("system", ["", "koha"])
def test_a_sorted_list_has_every_line_as_it_was_typed(call, system):
    text = "Zebras\n  young\n\tadult\n\nApples\nApples\n"
    lines = call.sort(text, system=system)["text"].splitlines()
    assert lines == ["Apples", "Apples", "Zebras", "  young", "\tadult"]


@pytest.mark.parametrize(
    ("system", "index"), [("", "title"), ("evergreen", "title"), ("evergreen", "author")]
)
def test_no_line_is_lost_and_no_bad_line_stops_the_list(call, system, index):
    text = f"300 __ $a12 p.\n245 10 $aOwls.\n{'x' * 20_000}\n100 1_ $aReed, Ann.\n???\nBees"
    result = call.sort(text, system=system, index=index)
    assert sorted(result["text"].splitlines()) == sorted(text.splitlines())
    assert "Line 1: Field 300" in result["html"]


def test_subentries_of_two_headings_stand_as_those_headings_do(call):
    reason = call.sort("Zebras\n  adult\nApples\n  young", "sort_reason", places=[1, 3])["html"]
    assert "Zebras" in reason and "adult" not in reason


def test_dates_that_can_be_read_two_ways_are_asked_about(call):
    text = "Title\tDate\nOwls\t01/02/2001\nBees\t02/01/2001\n"
    unsure = call.sort(text, by=[{"column": "B", "kind": ""}])
    assert "Choose above" in unsure["html"] and unsure["columns"] and not unsure["text"]
    told = call.sort(text, by=[{"column": "B", "kind": "day-first"}])
    assert told["text"].splitlines()[1].startswith("Bees")


def test_a_bad_cell_does_not_stop_a_table(call):
    result = call.sort("Title\tCopies\nOwls\t1\n300 __ $a12 p.\t2\nBees\t3\n")
    assert sorted(line[:3] for line in result["text"].splitlines()) == ["300", "Bee", "Owl", "Tit"]


def test_a_script_that_is_romanized_roughly_is_named(call):
    assert "choose its alphabet" in call.sort("كتاب\nOwls")["html"]
