"""Spreadsheets as they come: their headers, their separators and their sheets."""

import csv
import io
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

from filelint._errors import FilelintError
from filelint._formats.lists.cells import cells_of
from tests.formats.made_up import read, source_of

WEIR = [("Ash, Ann", "name", "main"), ("The weir", "title", "added")]


def entries(folder, data, name="list.csv", **options):
    return [(row.heading, row.kind, row.role) for row in read(folder, data, name, **options)]


def headings(folder, data, name="list.csv", **options):
    return [row.heading for row in read(folder, data, name, **options)]


def book(hidden=(), **sheets):
    made = Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        sheet.sheet_state = "hidden" if title in hidden else "visible"
        for row in rows:
            sheet.append(row)
    made.active = next(at for at, title in enumerate(sheets) if title not in hidden)
    made.save(file := io.BytesIO())
    return file.getvalue()


def edited(workbook, old, new):
    sound, result = zipfile.ZipFile(io.BytesIO(workbook)), io.BytesIO()
    assert any(old in sound.read(name) for name in sound.namelist())
    with zipfile.ZipFile(result, "w") as archive:
        for name in sound.namelist():
            archive.writestr(name, sound.read(name).replace(old, new))
    return result.getvalue()


@pytest.mark.parametrize("name", ["list.csv", "list.txt"])
@pytest.mark.parametrize(
    "data",
    [
        'Title,Author\nThe weir,"Ash, Ann"\n',
        'Title, Author\nThe weir, "Ash, Ann"\n',
        " TITLE ;main_entry;Price\nThe weir;Ash, Ann;3\n",
        "Titre | Auteur(s)\nThe weir | Ann Ash\n",
        'Annex list\n\nTitle,Author,Notes\nThe weir,"Ash, Ann",\n',
        "Title:\tAnnex list\nMade:\tMay\nTitle\tAuthor\nThe weir\tAsh, Ann\n",
        "Title\tAuthor\tNotes\r\nThe weir\tAsh, Ann\r\nTitle\tAuthor\tNotes\r\n",
        "dc.title[en],dc.contributor.author\nThe weir,Ann Ash\n",
        "publication_title\tprint_identifier\tfirst_author\ttitle_id\nThe weir\t1\tAnn Ash\tw\n",
        '"Key","Item Type","Author","Title","Publication Title"\n"K","x","Ash, Ann","The weir","J"',
        'Book Id,Title,Author,Author l-f,ISBN\n1,The weir,Ann Ash,"Ash, Ann","=""01"""\n',
        book(About=[["Title", "Our books"]], Books=[["Title", "Author"], ["The weir", "Ann Ash"]]),
    ],
    ids=lambda data: ascii(data[:24]),
)
def test_the_usual_headers(tmp_path, data, name):
    assert entries(tmp_path, data, name) == WEIR


def test_the_headings_of_a_row_are_the_entries_of_one_work(tmp_path):
    data = (
        "ID;Title;Subtitle;Author;Editor;Subject 1;Subject 2;Series;Year;Language\n"
        'b7;Das Wehr;ein Roman;"Ash, Ann; Birch, Bob";Cy Cedar;Weirs;Dams;"Rivers ; 3";1961.0;de\n'
    )
    rows = read(tmp_path, data)
    assert [(r.heading, r.role, r.cell[1], r.is_further) for r in rows] == [
        ("Ash, Ann", "main", "D", False),
        ("Das Wehr : ein Roman", "added", "B", True),
        ("Birch, Bob", "added", "D", True),
        ("Cedar, Cy", "added", "E", True),
        ("Weirs", "subject", "F", True),
        ("Dams", "subject", "G", True),
        ("Rivers ; 3", "added", "H", True),
    ]
    work = ("b7", "Ash, Ann", "Das Wehr : ein Roman", "1961", 1)
    assert {(r.id, r.main, r.title, r.date, r.position) for r in rows} == {work}
    assert [r.heading for r in rows if not r.language] == ["Weirs", "Dams"]


def test_a_surname_and_forenames_in_two_columns_are_one_name(tmp_path):
    assert headings(tmp_path, "First name,Last name\nAnn,Ash\n,Plato\n") == ["Ash, Ann", "Plato"]


def test_columns_named_by_marc_tags(tmp_path):
    data = (
        "001\t100$a\t100$d\t245$a\t245$b\t245$c\t650\t700 $a\n"
        "r1\tAsh, Ann,\t1901-1980.\tThe weir :\ta tale /\tA. Ash.\t\\0$aWeirs.;\\0$aDams$zPeru.\t"
        "Mao Zedong,;Birch, Bob,\n"
    )
    assert entries(tmp_path, data) == [
        ("Ash, Ann, 1901-1980.", "person", "main"),
        ("The weir : a tale", "title", "added"),
        ("650 _0 $aWeirs.", "topic", "subject"),
        ("650 _0 $aDams$zPeru.", "topic", "subject"),
        ("Mao Zedong", "person", "added"),
        ("Birch, Bob", "person", "added"),
    ]


@pytest.mark.parametrize("name", ["list.csv", "list.txt"])
def test_a_lone_header_is_not_filed(tmp_path, name):
    assert headings(tmp_path, "Title\nElms, oaks\nWeirs\n", name) == ["Elms, oaks", "Weirs"]


@pytest.mark.parametrize(
    "lines",
    [
        ["Authors", "Bees"],
        ["Series, Infinite", "Subject, The"],
        ["Author, author", "Title; a novel"],
        ["Ash,Ann", "Birch,Bob", "Cedar,Cy"],
        ["20,000 leagues", "40,000 years"],
        ["100", "245"],
        ["245 14 The weir|ba tale", "Weirs|xHistory"],
        ["Elms; or, Oaks", "Weirs; a tale"],
        ["Bees", "Author, Title", "Cats"],
    ],
)
def test_what_is_only_like_a_table_is_a_list(tmp_path, lines):
    assert headings(tmp_path, "\n".join(lines), "list.txt") == lines


@pytest.mark.parametrize(
    "data",
    [
        "Who\tRemarks\nAsh, Ann\t\nBirch, Bob\tcheck\n",
        "Annex list\n\nWho;What\nAsh, Ann;The weir\nBirch, Bob;Elms\n",
        "Who|What\nAsh, Ann\nBirch, Bob|Elms|1961\n",
        'Who,What\n"Ash, Ann",The weir\n"Birch, Bob",Elms\n',
    ],
)
def test_a_table_of_unknown_headers_is_refused_until_a_column_is_named(tmp_path, data):
    with pytest.raises(FilelintError, match=r'columns begin: A "\w+.*--column'):
        read(tmp_path, data, "list.txt")
    found = entries(tmp_path, data, "list.txt", columns=("who:author",))
    assert found == [("Ash, Ann", "name", "main"), ("Birch, Bob", "name", "main")]


@pytest.mark.parametrize("column", ["Title", " title", "B", "b", "2", "B:title", "2=Title"])
def test_a_column_by_name_letter_or_number(tmp_path, column):
    data = "Author,Title\nAnn Ash,The weir\n"
    assert entries(tmp_path, data, columns=(column,)) == [("The weir", "title", "main")]


def test_a_table_with_no_header_loses_no_row(tmp_path):
    remarks = []
    options = {"remark": remarks.append, "columns": ("2:title", "A:id")}
    rows = source_of(tmp_path, "1\tElms\n2\tOaks\n", **options).records()
    assert [(row.id, row.heading) for row in rows] == [("1", "Elms"), ("2", "Oaks")]
    assert "No header was found" in remarks[0]


@pytest.mark.parametrize(
    ("column", "said"),
    [
        ("Titl", 'Did you mean "Title"'),
        ("C", 'columns are A "Author", B "Title"'),
        ("0", "no column"),
        ("Title:titel", 'no kind "titel"'),
    ],
)
def test_a_wrong_column_is_an_error(tmp_path, column, said):
    with pytest.raises(FilelintError, match=said):
        read(tmp_path, "Author,Title\nAnn Ash,The weir\n", columns=(column,))


def test_what_was_read_as_what_and_what_was_not_is_said(tmp_path):
    remarks = []
    data = "Title,Author,Price\nThe weir,Ann Ash,3\nElms,Bob Birch,4\n,,7\n"
    list(source_of(tmp_path, data, remark=lambda said: remarks.append(str(said))).records())
    assert 'read "Title" as titles, "Author" as authors.' in remarks[0]
    assert '"Ann Ash" is read as "Ash, Ann"' in remarks[1]
    assert (len(remarks), "skipped row 4" in remarks[2]) == (3, True)


def test_a_row_that_has_slipped_is_a_fault(tmp_path):
    first, _ = read(tmp_path, "Title,Author\nThe weir,Ash, Ann\n")
    assert "more cells than the header" in first.faults[0].problem


def test_hidden_and_cover_sheets_are_passed_over_unless_asked_for(tmp_path):
    sheets = {"Old": [["heading"], ["Elms"]], "Front": [["Annex"]], "New": [["Oaks"], ["Yews"]]}
    data = book(hidden=["Old"], **sheets)
    assert headings(tmp_path, data) == ["Oaks", "Yews"]
    assert headings(tmp_path, data, sheet="old") == ["Elms"]
    assert headings(tmp_path, data, sheet="1") == ["Annex"]
    with pytest.raises(FilelintError, match=r'no sheet "Nwe"\. Choose from: Old, Front, New'):
        read(tmp_path, data, sheet="Nwe")


def test_excels_escapes_are_decoded(tmp_path):
    data = book(List=[["heading"], ["Weirs_x000D_\nand dams"], ["Elms_x000D_"]])
    assert headings(tmp_path, data) == ["Weirs and dams", "Elms"]


@pytest.mark.parametrize("header", ["heading", "Title"])
def test_a_formula_with_no_stored_value_is_reported(tmp_path, header):
    data = book(List=[[header, "Price"], ["=B9", "=1+1"], ["#REF!"], ["=B8"], ["=B7"]])
    data = edited(data, b'"A4"><f>B8</f><v /></c>', b'"A4" t="str"><f>B8</f><v>Elms</v></c>')
    data = edited(data, b'"A5"><f>B7', b'"A5" t="str"><f>B7')  # its value is empty text
    rows = read(tmp_path, data)
    assert [(row.heading, len(row.faults)) for row in rows] == [("", 1), ("", 1), ("Elms", 0)]
    assert "Column A holds a formula with no stored value" in rows[0].faults[0].problem


def test_the_limits_are_on_lines_and_on_the_cells_that_are_read(tmp_path):
    abstract = '"' + "A long line.\n" * 200 + "x" * 200_000 + '"'
    rows = read(tmp_path, f"Title,Abstract\nElms,{abstract}\nOaks,\n")
    assert [(row.heading, row.line, row.cell[0]) for row in rows] == [
        ("Elms", 2, 2),
        ("Oaks", 203, 3),
    ]
    assert headings(tmp_path, "Title,Abstract\nElms," + "x" * 999_995 + "\r\n") == ["Elms"]
    with pytest.raises(FilelintError, match="line 2: the line has over 1,000,000 bytes"):
        read(tmp_path, "Title,Abstract\nElms," + "x" * 999_996 + "\nOaks,\n")
    with pytest.raises(FilelintError, match="line 2: 10,001 characters"):
        read(tmp_path, "Title,Abstract\n" + "x" * 10_001 + ",\n")


CELL = st.text('ab ,;"\n\té', max_size=8).map(lambda text: f"x{text}")


@given(st.lists(st.lists(CELL, min_size=2, max_size=2), max_size=5), st.sampled_from(",;\t|"))
def test_what_a_spreadsheet_writes_is_read_back(rows, separator):
    csv.writer(out := io.StringIO(), delimiter=separator, lineterminator="\n").writerows(rows)
    lines = enumerate(out.getvalue().split("\n")[:-1])
    assert [cells for _, cells in cells_of(lines, separator, 2)] == rows


PIECES = ["Title", "Author", "heading", "245$a", "650", "Ann Ash", "\\0$a", "sep=", "  ", " and "]


@settings(max_examples=200)
@given(
    st.lists(st.sampled_from([*PIECES, *',;\t|"\n\n\n(']), max_size=30).map("".join),
    st.sampled_from([(), ("A",), ("Title", "2:author")]),
    st.sampled_from(["a.csv", "a.txt"]),
)
def test_any_text_is_read_in_order_or_refused(tmp_path_factory, text, columns, name):
    with suppress(FilelintError):
        rows = read(tmp_path_factory.getbasetemp(), text, name, columns=columns)
        positions = [row.position for row in rows if not row.is_further]
        assert positions == list(range(1, len(positions) + 1))


def test_only_a_whole_line_names_the_separator(tmp_path):
    assert headings(tmp_path, "sep=x\tTitle\n1\tElms\n") == ["Elms"]
    assert read(tmp_path, "sep=;\nTitle;Price\nElms;1\n")[0].cell == (2, "A", "Title")
