"""`explain` with a catalog system, and the API's doors to one."""

import json

import pymarc
import pytest

import filelint as api
from tests.cli.commands.test_systems import RECORDS, write_catalog


@pytest.fixture
def explain(filelint, tmp_path):
    write_catalog(tmp_path / "catalog.mrk", RECORDS)

    def said(system, *arguments):
        done = filelint("explain", *arguments, "--system", system)
        assert done.status == 0, done.err
        return done.out if "--format" in arguments else " ".join(done.out.split())

    return said


def test_the_steps_are_the_systems_own(explain):
    (heading,) = json.loads(explain("vufind", "The Ångler's C#", "--format", "json"))["headings"]
    assert [(step["rule"], step["text"]) for step in heading["steps"]] == [
        ("count", "Ångler's C#"),
        ("accents", "Angler's C#"),
        ("punctuation", "Angler s C"),
        ("capitals", "angler s c"),
    ]


@pytest.mark.parametrize(
    ("system", "pair", "words"),
    [
        ("vufind", ("10 locks", "2 locks"), "digit by digit"),
        ("blacklight", ("Zinc", "The apple"), "All capitals sort before"),
        ("vufind", ("Zinc", "Œillets d'Inde"), '"œ" sorts after z'),
        ("evergreen", ("Art and music", "Art--History"), "subject browse"),
        ("folio", ("A tale of B roads", "A tale of A roads"), "removes the article wherever"),
        ("vufind", ("Smithers, Bo", "Smith-Jones, Al"), "Hyphens are deleted"),
        ("koha", ("Lee, Ann, 1950-", "Lee, Ann, 1850-"), "Only $a of a name"),
    ],
)
def test_a_difference_that_no_record_can_cure(explain, system, pair, words):
    said = explain(system, *pair)
    assert said.startswith(f'"{pair[0]}" file') or "file in the same place" in said
    assert words in said
    assert "Correcting the records would not give that order" in said


@pytest.mark.parametrize(
    ("field", "cured"),
    [("245 13 $aThe weir", "245 14 $aThe weir"), ("245 10 $a¿Qué?", "245 11 $a¿Qué?")],
)
def test_a_difference_that_the_record_can_cure(explain, field, cured):
    said = explain("koha", field, "245 10 $aLocks")
    assert "Under lc1971, the order would be reversed" in said
    assert f"change the field to: {cured}" in said


def test_where_both_agree(explain):
    assert "Under lc1971" not in explain("koha", "2 locks", "10 locks")


def test_a_typed_title_is_found_among_its_neighbours_in_that_index(explain):
    answer = json.loads(explain("koha", "The weir", "--in", "catalog.mrk", "--format", "json"))
    (heading,) = answer["headings"]
    now, belongs = heading["neighbours"], heading["catalog"]["belongs"]
    assert (heading["files_as"], now["preceding"], now["total"]) == (" weir.", 0, 4)
    assert [each["heading"] for each in now["after"]] == ["2 locks", "10 locks.", "Mills."]
    assert belongs["preceding"] == 3


def test_what_a_system_has_no_place_for(explain):
    assert "does not browse places" in explain("vufind", "651 _0 $aYork (England)")
    said = explain("koha", "--record", "r1", "--in", "catalog.mrk")
    assert "Koha has no subject index" in said
    assert "2 headings in record r1" in said
    assert "the order under lc1971 instead" in explain("koha", "Weirs--History")


def test_the_page(explain):
    page = explain("koha", "245 13 $aThe <b>weir", "--format", "html")
    assert "␣&lt;b&gt;weir" in page
    assert "Koha was not run" in page
    assert 'href="#systems-koha"' in page and 'id="systems-koha"' in page


def test_an_index_under_a_code(filelint, explain):
    flags = "--in catalog.mrk --index subject --format json".split()
    (heading,) = json.loads(filelint("explain", "Locks--History", *flags).out)["headings"]
    assert heading["neighbours"]["total"] == 3


def test_the_api():
    record = pymarc.Record()
    for tag, marks, value in ("100", "1 ", "Lee, Ann."), ("245", "13", "The weir"):
        record.add_field(pymarc.Field(tag, list(marks), [pymarc.Subfield("a", value)]))
    assert api.key(record, system="folio") == api.key("The weir", system="folio") == "weir"
    assert api.key(record, system="folio", index="author") == "lee, ann"
    assert api.key(record["100"], system="folio") == "lee, ann"
    assert api.key(record["100"], system="folio", index="title") == ""
    assert api.explain(record, system="koha").files_as == " weir"
    assert api.explain(record["100"], system="evergreen").files_as == "lee ann"
    assert api.explain("2 locks", "10 locks", system="vufind").order == 1
    moves = [api.check(record, system=name)[0].moves_in_system for name in ("koha", "folio", None)]
    assert moves == [True, False, None]
    with pytest.raises(api.FilelintError, match="not published"):
        api.Filer(system="Alma")


def test_a_guess_of_a_subject_gives_way_where_there_is_no_subject_index(explain):
    assert "in Koha's title sort" in explain("koha", "Locks")
    assert "Koha has no subject index" in explain("koha", "Locks--Design")
    assert "Koha has no subject index" in explain("koha", "Locks", "--kind", "topic")


def test_the_reason_says_how_far_the_two_agree(explain):
    said = explain("folio", "Art--Iran", "Art--Italy")
    assert 'as far as "art--". "iran" comes before "italy"' in said


def test_one_reason_for_having_no_place_is_told_once(explain):
    assert explain("koha", "Art--Iran", "Art--Italy").count("Koha has no subject index") == 1
