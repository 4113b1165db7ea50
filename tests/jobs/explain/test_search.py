"""A heading is looked up in the catalog before anything is guessed of it."""

import re
from pathlib import Path

import pytest

from filelint._formats.paths import find_files
from filelint._jobs.explain.job import answer_for_record
from filelint._settings import Settings
from tests.catalogs import record

RECORDS = {
    "w1": ["100 1\\$aLefèvre, Zoé,$d1901-1980,$eauthor.", "245 15$aThe winter ferry :$ba tale."],
    "w2": ["245 10$aWater wheels.", "246 2\\$aWheels in the race", "650 \\0$aWater-power."],
    "w3": ["245 00$aMills.", "650 \\0$aMills.", "650 \\0$aWaterpower."],
    "w4": ["245 14$aThe winter ferry.", "600 10$aLefèvre, Zoé,$d1901-1980.", "650 \\0$aMills."],
    "w5": ["100 1\\$aСarver, Nan.", "245 10$aDie hard.", "700 1\\$aKÃ¶hler, Ute."],
}


@pytest.fixture(autouse=True)
def catalog(filelint):
    lines = []
    for number, fields in RECORDS.items():
        lines += ["=LDR  00000nam a2200000 a 4500", f"=001  {number}", f"=008  {'|' * 35}eng||"]
        lines += [*(f"={field[:3]}  {field[4:]}" for field in fields), ""]
    Path("a.mrk").write_text("\n".join(lines), encoding="utf-8")


def looked_up(filelint, *words):
    [told] = filelint("explain", *words, "--in", "a.mrk", "--format", "jsonl").rows
    return told["headings"]


def records(holding):
    return [place["record"] for place in holding["places"]]


def test_a_misfiled_title_is_found_where_it_stands(filelint):
    [told] = looked_up(filelint, "The winter ferry")
    assert (told["files_as"], told["place"]["record"]) == ("INTER FERRY", "w1")
    assert told["neighbours"]["after"][0]["heading"] == "KÃ¶hler, Ute."
    belongs = told["catalog"]["belongs"]
    assert (belongs["files_as"], belongs["same"], belongs["after"]) == ("WINTER FERRY", 1, [])
    assert belongs["preceding"] == belongs["total"] - 2
    assert [records(each) for each in told["catalog"]["also"]] == [["w4"]]


@pytest.mark.parametrize("form", ["text", "html"])
def test_people_are_told_first_that_it_is_misfiled(filelint, form):
    said = filelint("explain", "the winter ferry", "--in", "a.mrk", "--format", form).out
    said = " ".join(re.sub("[“”]", '"', said).split())
    assert (
        'w1 in a.mrk) is misfiled: it files as "INTER FERRY", and belongs at "WINTER FERRY"' in said
    )


@pytest.mark.parametrize(
    "text", ["Lefèvre, Zoé, 1901-1980", "LEFEVRE, ZOE, 1901-1980.", "Lefe\u0300vre, Zoe 1901-1980"]
)
def test_case_accents_and_marks_do_not_hide_a_heading(filelint, text):
    [told] = looked_up(filelint, text)
    found = [told["catalog"]["found"], *told["catalog"]["also"]]
    assert {(each["role"], *records(each)) for each in found} == {("main", "w1"), ("subject", "w4")}


def test_the_catalog_settles_kind_and_language(filelint):
    [told] = looked_up(filelint, "Die Hard")
    assert (told["language"], told["files_as"], told["guessed"]) == ("eng", "DIE HARD", [])


def test_a_kind_that_is_given_chooses_among_the_same_words(filelint):
    for kind, numbers in (("topic", ["w3", "w4"]), ("title", ["w3"])):
        [told] = looked_up(filelint, "Mills", "--kind", kind)
        assert (told["kind"], records(told["catalog"]["found"])) == (kind, numbers)
    [told] = looked_up(filelint, "Mills", "--kind", "place")
    assert (told["kind"], told["catalog"]["found"]) == ("place", None)
    assert len(told["catalog"]["also"]) == 2


@pytest.mark.parametrize(
    ("text", "record"),
    [
        ("Lefevre, Zoe", "w1"),
        ("Zoe Lefevre", "w1"),
        ("Winter ferry", "w1"),
        ("ferry winter", "w1"),
        ("The water wheels", "w2"),
        ("Water weels", "w2"),
        ("Waterwheels", "w2"),
        ("Carver, Nan", "w5"),
    ],
)
def test_one_clear_match_is_explained(filelint, text, record):
    [told] = looked_up(filelint, text)
    assert record in records(told["catalog"]["found"])


@pytest.mark.parametrize(
    ("text", "numbers"),
    [("water", {"w2", "w3"}), ("Köhler, Ute", {"w5"}), ("Lefevre, Zoe, 1902-1981", {"w1", "w4"})],
)
def test_several_matches_or_doubtful_ones_are_listed(filelint, text, numbers):
    [told] = looked_up(filelint, text)
    assert told["catalog"]["found"] is None
    assert {number for near in told["catalog"]["near"] for number in records(near)} == numbers


@pytest.mark.parametrize("text", ["Wind wheels", "The wind wheels", "Hill", "***"])
def test_what_is_not_near_is_not_offered(filelint, text):
    [told] = looked_up(filelint, text)
    assert "is not in a.mrk, and would file" in told["catalog"]["summary"]
    assert told["catalog"]["near"] == []


def test_a_heading_with_only_the_last_word_of_a_name_is_no_clear_match(filelint):
    [told] = looked_up(filelint, "Du Carver")
    assert told["catalog"]["found"] is None


def test_a_heading_that_is_there_is_shown_its_stray_form(filelint):
    [told] = looked_up(filelint, "Water power")
    assert [near["heading"] for near in told["catalog"]["near"]] == ["Waterpower."]


def test_a_field_that_makes_no_entry_is_found_and_said_to_make_none(filelint):
    [told] = looked_up(filelint, "Wheels in the race")
    assert "field 246 (record w2 in a.mrk), which makes no entry" in told["catalog"]["summary"]


def test_a_pasted_field_is_explained_as_it_was_given(filelint):
    [told] = looked_up(filelint, "245 14 $aThe winter ferry")
    assert (told["files_as"], records(told["catalog"]["found"])) == ("WINTER FERRY", ["w4"])
    assert [each["misfiled"] for each in told["catalog"]["also"]] == [True]


def test_two_headings_are_compared_as_the_catalog_has_them(filelint):
    done = filelint("explain", "Mills", "The winter ferry", "--in", "a.mrk", "--format", "jsonl")
    assert [done.rows[0]["decision"][name] for name in ("order", "rule")] == [1, "13"]


def test_standard_input_serves_as_the_catalog(filelint):
    said = filelint("explain", "mills", "--in", "-", stdin="Locks\nMills\nOwls\n").out
    assert "(line 2)" in said
    assert "Locks\n  > Mills\n    Owls" in said


def test_every_heading_of_a_record(filelint):
    told = looked_up(filelint, "--record", "W2")
    assert [each["place"]["tag"] for each in told] == ["245", "246", "650"]
    said = filelint("explain", "--record", "w1", "--in", "a.mrk").out
    assert said.startswith("2 headings in record w1 of a.mrk, 1 of them misfiled.")
    page = filelint("explain", "--record", "w2", "--in", "a.mrk", "--format", "html").out
    assert "field 246, which makes no entry" in page


def test_a_record_that_is_in_no_catalog():
    record = next(iter(find_files(["a.mrk"])[0].records()))
    name, title = answer_for_record(record, Settings()).explanations
    assert (name.faults, [finding.rule for finding in title.faults]) == ((), ["nonfiling-count"])


@pytest.mark.parametrize(
    ("words", "error"),
    [
        (["--record", "w9", "--in", "a.mrk"], 'a.mrk has no record "w9"'),
        (["--record", "w1"], "--record needs --in"),
        (["Mills", "--record", "w1", "--in", "a.mrk"], "takes no heading"),
        ([], "Give one heading or two"),
    ],
)
def test_a_record_wrongly_asked_for(filelint, words, error):
    done = filelint("explain", *words)
    assert done.status == 2
    assert error in done.err


def test_another_number_of_a_series_is_no_near_form_though_other_dates_are(filelint):
    lines = ["830 _0 $aOwl papers ;$v118-126.", "830 _0 $aOwl papers ;$v118-120."]
    lines += ["700 1_ $aRoe, Ida,$d1901-1980.", "700 1_ $aRoe, Ida,$d1901-1981."]
    Path("b.mrk").write_text(record("n1", *lines), encoding="utf-8")
    assert "Similar headings" not in filelint("explain", lines[0], "--in", "b.mrk").out
    assert "Similar headings" in filelint("explain", lines[2], "--in", "b.mrk").out


AUTHORITIES = """=LDR  00000nz  a2200000n  4500
=001  n1
=100  1\\$aLefèvre, Zoé,$d1901-1980
=400  1\\$aAubin, Claire,$d1901-1980
=400  1\\$wnnaa$aAubin, Claire,$cMadame,$d1901-1980

=LDR  00000dz  a2200000n  4500
=001  n2
=150  \\\\$aQuerns
"""


@pytest.mark.parametrize("text", ["Aubin, Claire", "Aubin, Claire, Madame, 1901-1980"])
def test_a_see_reference_is_named_and_followed(filelint, text):
    Path("n.mrk").write_text(AUTHORITIES, encoding="utf-8")
    [told] = looked_up(filelint, text, "--in", "n.mrk")
    assert told["refers_to"] == "Lefèvre, Zoé, 1901-1980"
    assert told["catalog"]["target"]["same"] == 2  # the authority record, and w1


def test_a_deleted_heading_is_said_to_be_deleted(filelint):
    Path("n.mrk").write_text(AUTHORITIES, encoding="utf-8")
    [told] = looked_up(filelint, "Querns", "--in", "n.mrk")
    assert "because the record is deleted" in told["catalog"]["summary"]
    assert "Querns" not in filelint("browse", "n.mrk").out


def test_a_surname_alone_lists_the_persons_first(filelint):
    lines = ["245 00 $aRoe's last ferry", "700 1_ $aRoe, Ida Jane,$d1901-", "700 1_ $aRoe, Max"]
    Path("b.mrk").write_text(record("n1", *lines), encoding="utf-8")
    said = filelint("explain", "roe", "--in", "b.mrk").out
    assert said.startswith('No heading in b.mrk is exactly "roe", but some match it.')
    assert said.index("Roe, Ida") < said.index("Roe's last")
    assert "would file" not in said


def test_a_relator_that_was_typed_does_not_hide_the_heading(filelint):
    Path("b.mrk").write_text(record("n1", "700 1_ $aRoe, Ida$eHerausgeberin"), encoding="utf-8")
    assert "(record n1)" in filelint("explain", "Roe, Ida Herausgeberin", "--in", "b.mrk").out


def test_two_neighbours_that_seem_reversed_are_explained(filelint):
    fields = ["245 00$aWeirs.", "650 \\0$aWeirs, Roman.", "650 \\0$aWells."]
    lines = ["=LDR  00000nam a2200000 a 4500", *(f"={field[:3]}  {field[4:]}" for field in fields)]
    Path("b.mrk").write_text("\n".join(lines), encoding="utf-8")
    out = filelint("explain", "Wells", "--in", "b.mrk").out
    assert re.search(r"Weirs, Roman\.\n +A topical subject comes before a title.*\n +Weirs\.", out)
