"""MARC with a field to a line, as systems print it and as it is copied from screens."""

import io
import re
import textwrap
from unicodedata import normalize

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from filelint._errors import FilelintError
from filelint._formats.pasted import batch_in
from filelint._formats.recognize import NotRecognizedError
from filelint._formats.write.reorder import write_in_order
from tests.formats.made_up import (
    AUTHORITY,
    FIXED,
    SAVED,
    ansel,
    binary,
    content,
    faults,
    read,
    record,
    source_of,
)
from tests.formats.write.editing import rewrite_fields as rewrite

LONG = "the ferry, the weir and the long road between them, with a list of the millers of Elm"
CATALOG = [
    record("11", "100 1 |aMüller, Renée,|d1901-1980.", f"245 10|aThe mill :|b{LONG} /|cby R."),
    record("12", "245 04|aThe $5 ferry.", "500   |aA note.", "650  0|aFerries|zPeru.|2local"),
    record("13", "100 1 |aMcAdam, José", "500 1 |wnnnc|aAdam, J. M.", leader=AUTHORITY),
    record("14", "245 13|aA café by the weir.", "710 2 |aRowing Club.|bJuniors."),
]


def _writer(opening, control, field, between="\n"):
    def write(records):
        def line(tag, stored):
            return control(tag, stored) if tag < "010" else field(tag, stored[:2], stored[2:])

        return between.join(
            opening(leader, fields) + "".join(line(*each) for each in fields)
            for leader, fields in records
        ).encode()

    return write


def _plain(tag, data):
    return f"{tag}    {data}\n"


def _spaced(data, sign):
    return re.sub("\x1f(.)", rf" {sign}\1 ", data)


def _barred(data):
    return data.replace("\x1f", "|")


def _wrapped(line, indent=""):
    return textwrap.fill(line, 60, subsequent_indent=indent, break_on_hyphens=False) + "\n"


def _connexion(leader, fields):
    codes = f"Type {leader[6]}\tELvl I\tLang eng\nBLvl {leader[7]}\tDates 2000 ,"
    return f"OCLC {fields[0][1]} No holdings in ABC\n\n{codes}\n"


def _hashes(text):
    return text.replace(" ", "#")


STYLES = {
    "flat": _writer(
        lambda leader, _: f"*** DOCUMENT BOUNDARY ***\nFORM=MARC\n.000. |a{leader[6:8]} a0n a\n",
        lambda tag, data: f".{tag}. |a{data}\n",
        lambda tag, marks, data: _wrapped(f".{tag}. {marks}{_barred(data)}"),
        between="",
    ),
    "yaz": _writer(
        lambda leader, _: f"{leader}\n",
        lambda tag, data: f"{tag} {data}\n",
        lambda tag, marks, data: f"{tag} {marks}{_spaced(data, '$')}\n",
    ),
    "sierra": _writer(
        lambda leader, _: f"LEADER {leader} \n",
        _plain,
        lambda tag, marks, data: _wrapped(
            f"{tag} {marks} {_barred(data).removeprefix('|a')}", " " * 7
        ),
    ),
    "connexion": _writer(
        _connexion,
        lambda *_: "",
        lambda tag, marks, data: f"{tag} {marks} {_spaced(data, 'ǂ').removeprefix(' ǂa ')}\n",
    ),
    "connexion, tight": _writer(
        _connexion,
        lambda *_: "",
        lambda tag, marks, data: f"{tag}{marks}{_spaced(data, 'ǂ').removeprefix(' ǂa ')}\n",
    ),
    "cells": _writer(
        lambda leader, _: f"000\t\t\t{leader}\n",
        lambda tag, data: f"{tag}\t\t\t{data}\n",
        lambda tag, marks, data: f"{tag}\t{marks[0]}\t{marks[1]}\t{_spaced(data, '‡')[1:]}\n",
    ),
    "web page": _writer(
        lambda leader, _: f"LDR\t{_hashes(leader)}\n",
        lambda tag, data: f"{tag}\t{data}\n\n",
        lambda tag, marks, data: f"{tag}\t{_hashes(marks)}\t{_spaced(data, '|')[1:]}\n\n",
    ),
}


def headings(records):
    """Connexion shows only some of the fixed field."""
    return [
        (kind[1:], [(t, i, d[7:11] + d[35:38] if t == "008" else d) for t, i, d in fields])
        for kind, fields in content(records)
    ]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lines")


@pytest.mark.parametrize("style", STYLES)
def test_each_style_gives_the_records_of_the_binary_file(tmp_path, style):
    data, expected = STYLES[style](CATALOG), headings(read(tmp_path, binary(CATALOG)))
    for saved in [bytes, *(SAVED[name] for name in SAVED if name != "Windows-1252")]:
        records = read(tmp_path, saved(data))
        assert (headings(records), faults(records)) == (expected, [])
        assert "710" in data.decode().split("\n")[records[-1].first("710").line - 1]
    assert headings(batch_in(data.decode()).records()) == expected


def test_a_dump_has_each_record_in_its_own_encoding(tmp_path):
    yaz = STYLES["yaz"]
    data = ansel(yaz(CATALOG[:1]).decode()) + b"\n" + yaz(CATALOG[1:])
    assert headings(read(tmp_path, data)) == headings(read(tmp_path, binary(CATALOG)))


@pytest.mark.parametrize(("far", "title"), [(b"K\xe8oder", "Přes"), (b"Fi\xe8vre", "Péres")])
def test_a_dump_leans_on_the_whole_file_as_the_binary_does(tmp_path, far, title):
    def dumped(stored):
        return b"00000nam  2200000   4500\n001 1\n245 00 $a %s\n\n" % stored

    plain = dumped(b"Plain " * 1000) * 50
    records = read(tmp_path, plain + dumped(b"P\xe9res") + plain + dumped(far))
    assert normalize("NFC", records[50].title) == title


@pytest.mark.parametrize("style", STYLES)
def test_fix_changes_only_what_it_must(tmp_path, filelint, style):
    def written(title, name):
        return STYLES[style]([record("11", name, f"245 {title} :|b{LONG} /|cby R.")])

    (tmp_path / "copied.txt").write_bytes(written("10|aThe mill", "100 1 |aReed,Ann."))
    filelint("check", "copied.txt", "--fix")
    assert (tmp_path / "copied.txt").read_bytes() == written("14|aThe mill", "100 1 |aReed, Ann.")


@pytest.mark.parametrize("style", STYLES)
def test_a_letter_can_become_a_subfield_code(tmp_path, style):
    source = source_of(tmp_path, STYLES[style]([record("1", "100 1 |aReed, Ann,eauthor.")]))
    name = next(source.records()).first("100")
    rewrite(source, [(1, [name._replace(data="\x1faReed, Ann,\x1feauthor.")])])
    assert source.path.read_bytes() == STYLES[style]([record("1", "100 1 |aReed, Ann,|eauthor.")])


@pytest.mark.parametrize("style", [style for style in STYLES if style != "web page"])
def test_records_are_written_in_another_order(tmp_path, style):
    source, out = source_of(tmp_path, STYLES[style](CATALOG)), io.BytesIO()
    write_in_order([source], [(0, 4), (0, 3), (0, 2), (0, 1)], out)
    assert out.getvalue() == STYLES[style](CATALOG[::-1])


@pytest.mark.parametrize(
    "text",
    [
        "040    ABC ǂb eng\n100 1  Reed, Ann.\n245 10 The bell : ǂb a tale\n650  0 Bells.\n",
        "040 ABC ǂb eng\n100 1 Reed, Ann.\n245 10 The bell : ǂb a tale\n650 0 Bells.\n",
        "040 __ $aABC\n100 1_ $aReed, Ann.\n245 10 $aThe bell :$ba tale\n650 _0 $aBells.\n",
        "040 # # $$a ABC\n100 1 # $$a Reed, Ann.\n245 1 0 $$a The bell : $$b a tale\n"
        "650 # 0 $$a Bells.",
        "y 040    ABC|beng\na 100 1  Reed, Ann.\nt 245 10 The bell :|ba tale\nd 650  0 Bells.\n",
        "040    ABC|beng\n100 1  Reed, Ann.\n245 10 The bell :\n       |ba tale\n650  0 Bells.\n",
        "040  ABC ßb eng\n1001 Reed, Ann.\n24510The bell : ßb a tale\n650 0Bells.\n\n"
        "Action Status\nDelete Holdings- Export-C\n",
        "040\xa0\xa0\xa0\xa0ABC|beng\n100\xa01\xa0\xa0Reed, Ann.\n245\xa010\xa0The bell :|ba tale\n"
        "650\xa0\xa00\xa0Bells.\n",
    ],
)
def test_a_part_of_a_screen_needs_no_leader(tmp_path, text):
    records = read(tmp_path, f"{text}\n\n{text}")
    assert [[str(field) for field in each.fields[1:]] for each in records] == 2 * [
        ["100 1_ $aReed, Ann.", "245 10 $aThe bell :$ba tale", "650 _0 $aBells."]
    ]
    assert faults(records) == []


def test_a_bare_dollar_is_reported_where_it_is_the_delimiter(tmp_path):
    (found,) = read(tmp_path, f"008 {FIXED}\n245 14 $aThe $75,000 answer /$cby R.\n")
    assert found.first("245").first("a") == "The $75,000 answer /"
    assert faults([found]) == [(1, "damaged-record", "warning")]


def test_a_damaged_line_is_not_taken_for_the_end_of_the_field_before(tmp_path):
    records = read(tmp_path, STYLES["flat"](CATALOG).replace(b".710. 2", b"710. 2"))
    assert faults(records) == [(4, "damaged-record", "error")]
    coloured = STYLES["sierra"](CATALOG).replace(b"710 2", b"\x1b[32m710 2")
    assert faults(read(tmp_path, coloured)) == [(4, "damaged-record", "error")]


@pytest.mark.parametrize(
    "text",
    [
        "100 1  $aReed, Ann.\n245 14 $aThe mill\n245 10 $aSalt roads\n",
        "000 Generalities\n001 Knowledge\n008 Unassigned\n100 Philosophy\n245 Hymns\n",
        "100 ways to save $5\n245 days at sea\n300 years of tea\n",
        "Title: a memoir\nAsh\nBirch\nAuthor, author\n",
        "OCLC 1967 to 1997\nAsh\nBirch\nElm\n101 trees\n",
    ],
)
def test_lists_of_headings_stay_lists(tmp_path, text):
    assert source_of(tmp_path, text).format == "list"
    assert batch_in(text) is None


def test_heading_fields_that_are_pasted_together_are_one_record(tmp_path):
    text = "100 1  Reed, Ann, ǂe author.\n245 10 The bell / ǂc Ann Reed.\n"
    assert source_of(tmp_path, text).format == "list"
    (found,) = batch_in(text).records()
    assert [(field.tag, field.line) for field in found.fields] == [("100", 1), ("245", 2)]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("TY  - BOOK\nAU  - Reed, Ann\nTI  - The bell\nER  - \n", "RIS"),
        ("PMID- 1\nTI  - The bell\nFAU - Reed, Ann\n", "PubMed"),
        ("%0 Book\n%A Reed, Ann\n%T The bell\n", "EndNote"),
        ("RT Book, Whole\nA1 Reed, Ann\nT1 The bell\n", "RefWorks"),
        ("@book{reed,\n  title = {The bell},\n  year = 2020\n}\n", "BibTeX"),
        ("003@ $0123\n021A $aThe @bell\n028A $dAnn$aReed\n", "PICA"),
        ("### 00100nM2.01200024      h\n001 1\n100 Reed, Ann\n331 The bell\n", "MAB2"),
        ("001 00 *a1\n100 00 *aReed *hAnn\n245 00 *aThe bell\n", "danMARC2"),
        ("*** DOCUMENT BOUNDARY ***\nFORM=LDUSER\n.USER_ID. |a1\n", "Symphony flat file with no"),
        ("Title: The bell\nAuthor: Reed, Ann\nPublished: Leeds, 2020\n", "labelled display"),
        ("Personal author:\tReed\nTitle:\tThe bell\nSubject term:\tBells\n", "labelled display"),
    ],
)
def test_other_displays_are_refused_by_name(tmp_path, text, named):
    with pytest.raises(FilelintError, match=f"export is .*{named}"):
        read(tmp_path, text)
    with pytest.raises(NotRecognizedError, match=named):
        batch_in(text)


@pytest.mark.parametrize("style", STYLES)
@settings(max_examples=30)
@given(
    chance=st.randoms(use_true_random=True),
    lost=st.integers(0, 30),
    added=st.text("\n\r\t .|$ǂ*a0245\x1f\x1b", max_size=6),
)
def test_damage_spares_the_records_that_are_well_clear_of_it(folder, style, chance, lost, added):
    first, rest = STYLES[style](CATALOG[:1]), STYLES[style](CATALOG)
    expected, at = content(read(folder, rest)), chance.randrange(len(first))
    damaged = rest[:at] + added.encode() + rest[at + lost :]
    source = source_of(folder, damaged, format="flat" if style == "flat" else "lines")
    assert content(source.records())[-2:] == expected[-2:]
    assert b"".join(b"".join(piece) for piece in source.pieces()) == damaged


@pytest.mark.parametrize("style", STYLES)
@settings(max_examples=30)
@given(start=st.integers(2, 90), lost=st.integers(0, 9), text=st.text(" ,-$|ǂé5b\x1f", max_size=4))
def test_any_edit_reads_back_or_is_declined(folder, style, start, lost, text):
    source = source_of(folder, STYLES[style](CATALOG))
    before = list(source.records())
    corrected = before[0].first("245").spliced(start, start + lost, text)
    declined = rewrite(source, [(1, [corrected])])
    fields = [*before[0].fields[:-1], corrected] if not declined else before[0].fields
    assert content(source.records()) == content([before[0]._replace(fields=fields), *before[1:]])
