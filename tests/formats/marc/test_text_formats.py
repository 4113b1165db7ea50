"""What is peculiar to .mrk, Aleph sequential, MARCXML and MARC-in-JSON."""

import json

import pytest

from filelint._errors import FilelintError
from tests.formats.made_up import (
    BOOK,
    CATALOG,
    WRITERS,
    aleph,
    ansel,
    content,
    faults,
    json_array,
    json_lines,
    json_record,
    marcxml,
    mrk,
    read,
    xml_record,
)

DAMAGED = "damaged-record"
IDS = ["b1", "b2", "h3", "a4", "b5"]


def xml_with(field):
    return f"<record><leader>{BOOK}</leader>{field}</record>"


@pytest.mark.parametrize(
    ("stored", "title"),
    [
        ("{Lstrok}{acute}od{zacute}", "Ło\u0301dz\u0301"),
        ("{E2}e {U+0259} {mdash} {ayn}", "e\u0301 ə — ʻ"),
        ("{esc}(NmIR{esc}(B {esc}{hebrew}ylem{esc}{latin}", "Мир שלום"),
        ("{88}The {89}mill", "\x98The \x9cmill"),
        ("{unheard} {12} {", "{unheard} {12} {"),
        ("Мир {acute}e", "Мир e\u0301"),
        ("A long\ntitle \nindeed", "A long title indeed"),
    ],
)
def test_mrk_spelling(tmp_path, stored, title):
    (record,) = read(tmp_path, f"=LDR  {BOOK}\n=245  00$a{stored}\n")
    assert (record.first("245").first("a"), record.faults) == (title, ())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (b"\n\n", b"\n"),
        (b"\n", b"\n\n"),
        (b"\n", b"\r\r\n"),
        (b"\n=245", b"\n \n=245"),
        (b"=LDR", b"=000"),
        (b"  ", "\xa0 ".encode()),
        (b"\n=LDR", b"\n\xef\xbb\xbf=LDR"),
    ],
)
def test_mrk_layouts(tmp_path, old, new):
    records = read(tmp_path, mrk(CATALOG).replace(old, new))
    assert [(r.id, len(r.fields)) for r in records] == list(zip(IDS, [4, 4, 2, 4, 4], strict=True))
    assert faults(records) == []


def test_spaces_at_the_ends_of_mrk_lines_are_no_part_of_a_number(tmp_path):
    assert [r.id for r in read(tmp_path, mrk(CATALOG).replace(b"\n", b"  \n"))] == IDS


def test_an_mrk_line_that_is_no_field_is_reported_with_its_number(tmp_path):
    records = read(tmp_path, mrk(CATALOG).replace(b"=650", b"650"))
    assert faults(records) == [(2, DAMAGED, "error")]
    assert records[1].faults[0].line == 12


def test_mrk_records_without_leaders_are_read_and_reported(tmp_path):
    records = read(tmp_path, "=001  a\n=245  00$aElm\n\n=001  b\n=245  00$aAsh\n")
    assert faults(records) == [(1, DAMAGED, "warning"), (2, DAMAGED, "warning")]


def test_an_aleph_record_without_001_goes_by_its_system_number(tmp_path):
    data = aleph(CATALOG[:2]).replace(b"000000002 001   L b2\n", b"")
    assert [r.id for r in read(tmp_path, data)] == ["b1", "000000002"]


def test_xml_as_other_programs_write_it(tmp_path):
    field = (
        "<!-- <datafield tag='100'/> --><datafield ind2='4' note='a>b' tag = '245' ind1='\xa0'>"
        "<subfield code='a'><![CDATA[The <b>]]> &amp;<!-- so --> &#233;&#xE9;</subfield>"
        "<subfield code='b'/><subfield code='LOCAL'>x</subfield></datafield>"
    )
    (record,) = read(tmp_path, xml_with(field))
    assert (str(record.fields[0]), record.faults) == ("245 _4 $aThe <b> & éé$b$9x", ())


def test_a_record_in_an_xml_comment_is_not_read(tmp_path):
    second = xml_record(*CATALOG[1]).encode()
    data = marcxml(CATALOG).replace(second, b"<!--" + second + b"-->")
    assert [r.id for r in read(tmp_path, data)] == ["b1", "h3", "a4", "b5"]


def test_xml_is_read_in_the_encoding_that_it_declares(tmp_path):
    field = '<datafield tag="245" ind1="0" ind2="0"><subfield code="a">Мир</subfield></datafield>'
    data = f'<?xml version="1.0" encoding="KOI8-R"?>{xml_with(field)}'.encode("koi8-r")
    assert read(tmp_path, data)[0].fields[0].first("a") == "Мир"


def test_broken_xml_spoils_one_record(tmp_path):
    data = marcxml(CATALOG).replace(b"A note", b"A & note")
    records = read(tmp_path, data)
    assert ([r.id for r in records], faults(records)) == (IDS, [(2, DAMAGED, "error")])
    assert b"A & note" in data.split(b"\n")[records[1].faults[0].line - 1]


def test_xml_entities_are_never_expanded_or_fetched(tmp_path):
    secret = tmp_path / "secret"
    secret.write_text('<!ENTITY e "hidden">')
    record = xml_with('<controlfield tag="001">&e;</controlfield>')
    with pytest.raises(FilelintError, match="declares XML entities"):
        read(tmp_path, f'<!DOCTYPE record [<!ENTITY e "hidden">]>{record}')
    (unread,) = read(tmp_path, f'<!DOCTYPE record SYSTEM "{secret.as_uri()}">{record}')
    assert unread.fields == []
    assert "undefined entity" in unread.faults[0].problem


@pytest.mark.parametrize("data", [marcxml(CATALOG)[:-14], json_array(CATALOG)[:-1]])
def test_a_file_that_stops_between_records_is_not_all_clear(tmp_path, data):
    records = read(tmp_path, data)
    assert ([r.id for r in records], faults(records)) == (IDS, [(5, DAMAGED, "error")])


def test_json_records_inside_a_wrapper_and_with_members_of_their_own(tmp_path):
    records = [{"_id": {"n": 1}, **json_record(*each)} for each in CATALOG]
    assert [r.id for r in read(tmp_path, json.dumps(records))] == IDS
    wrapped = {"total": 5, "hits": [{"marc": json_record(*r), "about": {}} for r in CATALOG]}
    assert [(r.id, r.faults) for r in read(tmp_path, json.dumps(wrapped))] == [(n, ()) for n in IDS]


def test_a_lost_quotation_mark_in_json_spoils_one_record(tmp_path):
    data = json.dumps([json_record(*each) for each in CATALOG]).replace('"A note."', '"A note.')
    records = read(tmp_path, data)
    assert ([r.id for r in records], faults(records)) == (IDS, [(2, DAMAGED, "error")])


def test_a_line_that_is_not_json_is_reported(tmp_path):
    records = read(tmp_path, json_lines(CATALOG) + b"Connection lost\n")
    assert faults(records) == [(6, DAMAGED, "error")]


@pytest.mark.parametrize(
    "field",
    [
        {"245": "Elm"},
        {"245": {"subfields": [{"a": 5}]}},
        {"245": {"subfields": ["a"]}},
        {"008": {}},
        [],
        {"24": ""},
    ],
)
def test_a_json_field_of_the_wrong_shape_is_an_error(tmp_path, field):
    (record,) = read(tmp_path, json.dumps({"leader": BOOK, "fields": [{"001": "b1"}, field]}))
    assert (record.id, len(record.fields), faults([record])) == ("b1", 1, [(1, DAMAGED, "error")])


def test_a_code_page_that_is_not_western_names_the_flag(tmp_path):
    data = f"=LDR  {BOOK}\n=245  00$aМельница\n".encode("cp1251")
    assert "--encoding" in read(tmp_path, data)[0].faults[0].advice
    (record,) = read(tmp_path, data, encoding="cp1251")
    assert (record.fields[0].first("a"), record.faults) == ("Мельница", ())


@pytest.mark.parametrize("name", ["mrk", "aleph", "marcxml", "json_array"])
def test_text_with_the_bytes_of_marc8_left_in_it(tmp_path, name):
    clean = WRITERS[name](CATALOG * 3 + CATALOG[:1])
    assert content(read(tmp_path, ansel(clean.decode()))) == content(read(tmp_path, clean))


@pytest.mark.parametrize("name", ["mrk", "aleph", "marcxml", "json_array"])
def test_a_stray_byte_in_utf8_text_is_marked_and_reported(tmp_path, name):
    records = read(tmp_path, WRITERS[name](CATALOG).replace(b"marsh", b"m\xe2rsh"))
    assert "m\ufffdrsh" in records[0].first("245").data
    assert faults(records) == [(1, "wrong-encoding", "error")]
