import datetime
import io
import zipfile

import pytest
from openpyxl import Workbook

from filelint._errors import FilelintError
from tests.formats.made_up import SAVED, read, source_of

TABLE = 'id,heading,kind\n7,"Müller, Renée",surname\n8,The mill,\n'
ROWS = [("Müller, Renée", "7", "surname"), ("The mill", "8", "")]


def headings(folder, data, name="list.txt", **options):
    return [row.heading for row in read(folder, data, name, **options)]


def workbook(*sheets):
    book = Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("name", ["list.txt", "list.csv"])
@pytest.mark.parametrize(
    "lines",
    [
        ["Ash, Ann", "Birch, Bob", "Cedar, Cy"],
        ["Heading, Ann", "Title, Tom"],
        ["Harbors", "Heading", "Hedges"],
        ['"The cat" and other tales', "[Diary]", "<<Der>> Turm"],
        ["<<Der>> Turm", "{Untitled}"],
        ["=245  14$aThe mill", "245 00 $aElms"],
        ["10,000 leagues"],
    ],
)
def test_a_plain_list_is_one_heading_to_a_line(tmp_path, lines, name):
    assert headings(tmp_path, "\n".join(lines), name) == lines


def test_rows_know_their_position_and_line(tmp_path):
    rows = read(tmp_path, "\nAsh\n\n  Birch \n")
    assert [(r.heading, r.position, r.line) for r in rows] == [("Ash", 1, 2), ("Birch", 2, 4)]


@pytest.mark.parametrize(
    "data",
    [
        TABLE,
        *(save(TABLE.encode()) for save in SAVED.values()),
        "ID; Heading ;Kind\n7;Müller, Renée;surname\n;;\n8;The mill;\n",
        "sep=;\nid;heading;kind\n7;Müller, Renée;surname\n8;The mill\n",
        "Our headings, 2024\t\t\n\nid\theading\tkind\n7\tMüller, Renée\tsurname\n8\tThe mill\t\n",
        'kind,shelf,heading,id,,\nsurname,x,"Müller,\nRenée",7,,\n,y,The mill,8,,\n',
        workbook(
            [["Notes"]],
            [
                ["Title"],
                [],
                ["ID", "Heading", "kind"],
                [7, *ROWS[0][::2]],
                [],
                [8.0, "The mill", None, "aside"],
            ],
        ),
    ],
    ids=lambda data: ascii(data[:12]),
)
def test_tables_as_people_save_them(tmp_path, data):
    assert [(r.heading, r.id, r.kind) for r in read(tmp_path, data) if not r.faults] == ROWS


def test_a_single_column_keeps_its_commas(tmp_path):
    assert headings(tmp_path, 'Heading\nAsh, Ann\n"Birch, Bob"\n') == ["Ash, Ann", "Birch, Bob"]
    assert headings(tmp_path, '"Ash, Ann"\nElms\n', "list.csv") == ["Ash, Ann", "Elms"]
    assert headings(tmp_path, workbook([["Ash, Ann"], ["Elms"]])) == ["Ash, Ann", "Elms"]


def test_quotation_marks_that_are_part_of_a_heading_stay(tmp_path):
    data = 'heading\tid\n"The cat" again\t1\n"Unclosed\t2\nElms\t3\n'
    assert headings(tmp_path, data) == ['"The cat" again', '"Unclosed', "Elms"]


def test_a_row_whose_columns_have_slipped_is_a_fault(tmp_path):
    (row,) = read(tmp_path, "heading,kind\nAsh, Ann,surname\n")
    assert (row.kind, row.faults[0].rule, row.faults[0].line) == ("", "damaged-record", 2)


@pytest.mark.parametrize(
    ("data", "name"),
    [("id,wording\n1,Elms\n", "a"), ("Ash\t1\nElms\t2\n", "a"), ("Ash,1\nElms,2\n", "a.csv")],
)
def test_a_table_without_a_heading_column_names_the_flag(tmp_path, data, name):
    with pytest.raises(FilelintError, match=r'no column is named "heading".*--input-format list'):
        read(tmp_path, data, name)
    assert headings(tmp_path, data, name, format="list") == data.splitlines()


def test_two_heading_columns_are_refused(tmp_path):
    with pytest.raises(FilelintError, match='two columns are named "heading"'):
        read(tmp_path, "heading,id,Heading\na,1,b\n")


@pytest.mark.parametrize(
    ("text", "codec"),
    [("Мельница", "cp1251"), ("Renée", "mac-roman"), ("Wałęsa", "cp1250"), ("水车", "gbk")],
)
def test_a_doubtful_encoding_names_the_line_and_the_flag(tmp_path, text, codec):
    data = f"Ash\n{text}\n".encode(codec)
    with pytest.raises(FilelintError, match=r"line 2: .*--encoding"):
        read(tmp_path, data)
    assert headings(tmp_path, data, encoding=codec) == ["Ash", text]


def test_guesses_and_what_is_passed_over_are_said_once(tmp_path):
    remarks = []
    data = "Our list\nheading,id\nCafé,1\nÉté,2\n".encode("cp1252")
    assert (
        len(
            list(source_of(tmp_path, data, remark=lambda said: remarks.append(str(said))).records())
        )
        == 2
    )
    assert ["Windows-1252" in remarks[0], "line 2" in remarks[1], len(remarks)] == [True, True, 2]


def test_a_workbook_gives_dates_as_typed_and_names_the_sheets_left(tmp_path):
    remarks = []
    data = workbook([["heading", "date"], [1984, datetime.date(1949, 6, 8)]], [["Other"]])
    (row,) = source_of(tmp_path, data, remark=lambda said: remarks.append(str(said))).records()
    assert (row.heading, row.date, row.line) == ("1984", "1949-06-08", 2)
    assert 'read the sheet "Sheet1", and not "Sheet2".' in remarks[0]


@pytest.mark.parametrize(
    ("sheet", "said"),
    [(b"<worksheet", "damaged"), (b'<!DOCTYPE w [<!ENTITY e "x">]><worksheet/>', "entities")],
)
def test_a_bad_workbook_is_refused(tmp_path, sheet, said):
    sound, bad = zipfile.ZipFile(io.BytesIO(workbook([["heading"], ["Ash"]]))), io.BytesIO()
    with zipfile.ZipFile(bad, "w") as archive:
        for name in sound.namelist():
            archive.writestr(name, sheet if "sheet2" in name else sound.read(name))
    with pytest.raises(FilelintError, match=said):
        read(tmp_path, bad.getvalue())


@pytest.mark.parametrize("typed", ["1961.0", "1961,00", "1,961", "1.961", "1\xa0961", "1,961.00"])
def test_a_year_that_a_spreadsheet_took_for_a_number_is_still_the_year(tmp_path, typed):
    rows = read(tmp_path, f"heading;date\nElms;{typed}\nOaks;1961.10\n")
    assert [row.date for row in rows] == ["1961", "1961.10"]
