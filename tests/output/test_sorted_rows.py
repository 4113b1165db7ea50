"""Sorted rows and records in each format, where users' text stays text."""

import csv
import html
import io
import re
from pathlib import Path

import pytest
from openpyxl import Workbook, load_workbook

from filelint._jobs.sort.by_columns import read_pasted, sort_table
from filelint._output.aligned import aligned_lines
from filelint._output.terminal import Terminal, width_of
from filelint._settings import Settings
from tests.formats.made_up import HOLDINGS, WRITERS, binary, record

HEADER = ["Title", "Code", "Price"]
ROWS = [
    ["1984", "007", "12.50"],
    ["=A1+<b>bold</b> & more", "9781234567897", "-3"],
    ["Elms\nand oaks", "#N/A", ""],
]


@pytest.fixture
def converted(filelint):
    def run(output, rows=ROWS):
        with Path("in.csv").open("w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([HEADER, *reversed(rows)])
        assert filelint("sort", "in.csv", "--by", "Title", "-o", output).status == 0
        return Path(output)

    return run


def test_text_stays_text_in_a_new_workbook(converted):
    sheet = load_workbook(converted("out.xlsx")).active
    assert [list(row[:2]) for row in sheet.values] == [row[:2] for row in [HEADER, *ROWS]]
    assert {cell.data_type for cell in (*sheet["A"], *sheet["B"])} == {"s"}
    assert (sheet["C2"].value, sheet["C2"].number_format, sheet["C3"].value) == (12.5, "0.00", -3)
    assert (sheet["A1"].font.b, sheet.freeze_panes) == (True, "A2")


def test_a_control_character_is_escaped_as_a_workbook_requires(converted):
    assert load_workbook(converted("out.xlsx", [["El\x1bms"]])).active["A2"].value == "El_x001B_ms"


def test_a_cell_too_long_for_a_workbook_is_refused(filelint):
    Path("in.csv").write_text(f"Title,Notes\nElms,{'x' * 40_000}\n")
    done = filelint("sort", "in.csv", "--by", "Title", "-o", "out.xlsx")
    assert (done.status, "too long" in done.err, Path("out.xlsx").exists()) == (2, True, False)


def test_a_workbook_becomes_csv_as_it_is_shown(filelint):
    book = Workbook()
    book.active.append(["Title", "Code", "ISBN", "Price", "Share", "Lent", "Sum"])
    book.active.append(["=Elms\nand oaks", 7, 123456789, 2.5, 0.155, True, 0.1 + 0.2 - 1])
    book.active["A2"].data_type = "s"
    for column, form in zip("BCDE", ["000", r"0\-000\-00000\-0", '"£"#,##0.00', "0%"], strict=True):
        book.active[f"{column}2"].number_format = form
    book.save("in.xlsx")
    done = filelint("sort", "in.xlsx", "--by", "Title")
    expected = ["'=Elms\nand oaks", "'007", "0-123-45678-9", "2.50", "15.5%", "TRUE", "-0.7"]
    assert list(csv.reader(io.StringIO(done.out, newline="")))[1] == expected
    assert "An apostrophe was put before 2 cells" in done.err


def test_an_ending_that_names_another_separator_gets_it(converted):
    assert converted("out.tsv").read_text("utf-8-sig").startswith("Title\tCode\tPrice\n1984\t")


def test_the_html_list_has_letter_headings_and_every_cell_as_text(converted):
    page = converted("out.html", [*ROWS, ["", "lost", ""]]).read_text("utf-8")
    assert re.findall("<h2>(.*?)</h2>", page) == ["0–9", "A", "E", "No title"]
    text = html.unescape(re.sub("<[^>]*>", "", page.replace("<br>", "\n")))
    assert [cell for row in ROWS for cell in row if cell not in text] == []
    assert "<b>bold" not in page
    converted("out.html")  # An earlier list is replaced, not kept beside the new one.
    assert sorted(path.name for path in Path().iterdir()) == ["in.csv", "out.html"]


def test_json_lines_have_the_usual_members_and_the_cells(filelint):
    Path("in.csv").write_text("Author,ID,ID,\nAl Yew,1,2,3\nZoe Ash,4\n")
    first, second = filelint("sort", "in.csv", "--by", "Author", "--format", "jsonl").rows
    assert (first["heading"], first["record"], first["position"], first["line"]) == (
        "Zoe Ash",
        "4",
        2,
        3,
    )
    assert first["key"] < second["key"]
    assert second["cells"] == {"Author": "Al Yew", "ID": "1", "ID C": "2", "D": "3"}


def test_a_terminal_gets_columns_that_fit():
    rows = ["Notes\tShelf\tTitle\tCopies", f"{'long ' * 9}\tIn the far attic\t{'水' * 30}\t2"]
    table = read_pasted("\n".join([*rows, "\t\tEl\x1bms\t10"]))
    listed = sort_table(table, ["Title"], Settings(), lambda _: None).as_list()
    lines = list(aligned_lines(listed, Terminal(width=50)))
    assert max(map(width_of, lines)) <= 50
    assert (lines[0].split(), lines[2].split()) == (
        ["Notes", "Title", "Copies"],
        ["El<U+001B>ms", "10"],
    )
    assert lines[3].count("…") == 2
    assert lines[-1].startswith("No room for Shelf.")


RECORDS = [
    record("b1", "050 00|aTJ859|b.Y4", "100 1 |aYew, Al,|eauthor.", "245 14|aThe elms /|cby Al."),
    record("h1", "852 0 |bStacks", leader=HOLDINGS),
    record("b2", "099   |aFIC|aASH", "100 1 |aAsh, Zoe.", "245 10|aWeirs.", "650  0|aWeirs."),
    record("b3", "245 00|aMills :|ba guide.", "700 1 |aBirch, Bob."),
    record("b4", "100 1 |aAsh, Zoe.", "245 10|aDams."),
]


@pytest.mark.parametrize("writer", ["binary", "marc8", "mrk", "marcxml"])
def test_marc_gives_one_line_for_each_record(filelint, writer):
    Path("export").write_bytes(WRITERS[writer](RECORDS))
    assert filelint("sort", "export", "--by", "author").out.splitlines() == [
        "Ash, Zoe. Dams. 2000.",
        "Ash, Zoe. Weirs. 2000.  [FIC ASH]",
        "Mills : a guide. 2000.",
        "Yew, Al. The elms. 2000.  [TJ859 .Y4]",
    ]


@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        (["title"], "b4 b1 b3 b2"),
        (["Title", "--system", "koha"], "b4 b1 b3 b2"),
        (["author", "--by", "date"], "b2 b4 b3 b1"),
        (["date", "--by", "title", "--jobs", "2"], "b4 b1 b3 b2"),
        (["author", "--system", "blacklight", "--by", "title"], "b4 b2 b1 b3"),
    ],
)
def test_the_order_of_records(filelint, flags, expected):
    Path("a.mrc").write_bytes(binary(RECORDS))
    rows = filelint("sort", "a.mrc", "--format", "jsonl", "--by", *flags).rows
    assert [row["record"] for row in rows] == expected.split()


def test_a_record_that_a_system_files_under_an_added_name_shows_that_name(filelint):
    Path("a.mrc").write_bytes(binary(RECORDS))
    lines = filelint("sort", "a.mrc", "--by", "author", "--system", "evergreen").out.splitlines()
    assert lines[2] == "Birch, Bob. Mills : a guide. 2000."


def test_records_of_several_files_as_a_workbook_a_list_and_records(filelint):
    Path("a.mrc").write_bytes(binary(RECORDS[:3]))
    Path("b.mrc").write_bytes(binary(RECORDS[3:]))
    for output in (["out.xlsx"], ["out.html"], ["out.mrc", "--format", "records"]):
        assert filelint("sort", "a.mrc", "b.mrc", "--by", "title", "-o", *output).status == 0
    assert list(load_workbook("out.xlsx").active.values)[2] == (
        "Yew, Al",
        "The elms",
        2000,
        "TJ859 .Y4",
        "b1",
    )
    assert re.findall("<h2>(.*?)</h2>", Path("out.html").read_text("utf-8")) == list("DEMW")
    assert Path("out.mrc").read_bytes() == binary([RECORDS[at] for at in (4, 0, 1, 3, 2)])
    assert "Use --by author" in filelint("sort", "a.mrc", "--by", "shelf").err
