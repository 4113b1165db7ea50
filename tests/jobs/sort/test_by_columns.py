"""`sort --by` on tables: the order, what stays in place, and the calls that the page makes."""

import csv
import gzip
import io
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook, load_workbook

from filelint._api.sorting import rows_in_order
from filelint._formats.paths import ReadOptions, find_files
from filelint._jobs.sort.by_columns import options_for_sorting, read_pasted, read_table, sort_table
from filelint._jobs.sort.column_kinds import column_choices
from filelint._orders.codes.registry import CODES
from filelint._output.sorted_rows import file_to_save, text_to_paste
from filelint._settings import Settings
from filelint._tables import Tables


def silent(_):
    pass


@pytest.fixture
def by(filelint):
    """Sort these bytes or this text with --by, and the flags that follow."""

    def run(data, *flags, name="books.csv"):
        Path(name).write_bytes(data.encode() if isinstance(data, str) else data)
        return filelint("sort", name, "--by", *flags)

    return run


@pytest.fixture
def ordered(by):
    """Check that one column's cells, given in reverse, come back in this order."""

    def check(header, cells, *flags):
        rows = [f"{cell}\tx" for cell in cells]
        done = by("\n".join([f"{header}\tNotes", *reversed(rows)]), *(flags or [header]))
        assert (done.out.split("\n")[1:], done.status) == (rows, 0), done.err
        return done.err

    return check


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("header", "cells"),
    [
        ("Author", ["Zoe Ash", "Ash, Zoe; Birch, Bob", "Ash, Zoe; Yew, Al", "Al Birch (ed.)", ""]),
        ("Author", ["Ash Weir Society", "Ann Le Roux", "Plato", "The Weirkeepers", "-"]),
        ("Title", ["Dune", "Dune encyclopedia", "Mill, The", "A mill race", "Der Turm der Stadt"]),
        ("Title", ["Mills : a guide", "Mills : a history", "Mills and weirs"]),
        ("Series", ["Elm tales #2", "Elm tales, book 3", "Elm tales ; IV", "Elm tales 10", "Oaks"]),
        ("Series", ["The elm tales ; v. 9", "Elm tales ; no. 10", "Elm tales"]),
        ("Shelf", ["2", "A 1", "Attic", "Bay 9", "bay 10", "The hall"]),
        ("Price", ["-3", "(2.50)", "0.5", "$9", "9.75", "10", "1,200.00", "2e4", "gift", ""]),
        ("Preis", ["0,75 €", "9,5", "10", "1.200", "1 300,00"]),
        ("Year", ["350 BC", "800", "c1899", "[19--]", "[196-?]", "1,961", "1962-1965", "n.d."]),
        ("Added", ["2/1/2020", "13/1/2020", "1/2/2020", "1/1/21"]),
        ("Added", ["1/2/2020", "1/13/2020", "2/1/2020 9:00 AM", "2/1/2020 1:00 PM"]),
        ("Added", ["02.01.2020", "01.02.2020"]),
        ("Added", ["May 1999", "3 June 1999", "July 1st, 1999", "2-Aug-99", "1. Okt. 1999"]),
        ("pubdate", ["2013-06-03T19:00:00-04:00", "2014-01-01", "0100-12-31T19:00:00-05:00"]),
        ("Who", ["Tom Ash", "Rosa Birch", "Ann Cedar"]),
        ("What", ["Animal Cedar", "The ash tree", "Silent Birch"]),
    ],
)
def test_the_order_of_a_column(ordered, header, cells, code):
    ordered(header, cells, header, "--code", code)


@pytest.mark.parametrize("column", ["Autor", "autor", "B", "2", "author", "B:person"])
def test_a_column_by_its_name_letter_number_or_content(by, column):
    done = by("Titel;Autor\nElms;Al Yew\nOaks;Zoe Ash\n", column)
    assert done.out == "Titel;Autor\nOaks;Zoe Ash\nElms;Al Yew\n"


def test_a_kind_overrules_the_header(ordered):
    ordered("Author", ["Mao Zedong", "Zhou Enlai"], "Author:surname")
    ordered("Title", ["A zoo", "The elm"], "Title:text")
    ordered("Size", ["1,5", "1,750", "2"], "Size:decimal-comma")


def test_equal_rows_keep_their_order_and_further_columns_break_ties(by):
    rows = ["Ann Ash,Yews,3", "Bob Birch,Elms,1", '"Ash, Ann",Oaks,2', "Ann Ash,The oaks,1"]
    data = "\n".join(["Author,Title,Copies", *rows])
    for flags, expected in [
        (["Author"], [0, 2, 3, 1]),
        (["Author", "--by", "Title"], [2, 3, 0, 1]),
        (["Author", "--by", "Title", "--by", "Copies"], [3, 2, 0, 1]),
    ]:
        assert by(data, *flags).out.split("\n")[1:] == [rows[at] for at in expected]


@pytest.mark.parametrize(
    ("header", "rows", "column"),
    [
        (
            "series,series_index",
            ["Elms,1", "Elms,2.0", "Elms,2.5", "Elms,10", "Elms,", ",1"],
            "series",
        ),
        ("First name,Last name", ["Zoe,Ash", "Al,Birch", "Bob,Birch"], "author"),
        ("Title,Language", ["Die Hard,eng", "Elms,", "Die Tanne,de"], "Title"),
        ("heading,kind", ["Ash,surname", "Ash,title", "The birch,title"], "heading"),
    ],
)
def test_a_column_that_others_complete(by, header, rows, column):
    assert by("\n".join([header, *reversed(rows)]), column).out.split("\n")[1:] == rows


def test_among_inverted_names_a_direct_one_is_inverted_only_on_evidence(ordered):
    inverted = [f"Ash, {letter}." for letter in "ABCDEFGHIJKLMNOPQRST"]
    said = ordered("Author", [*inverted, "Tom Birch", "Mao Zedong", "Reed, Ann"])
    assert 'filed as they are written: "Mao Zedong"' in said
    ordered("author_sort", ["Marsh, Ann", "Tom Marsh", "Marsh, Tom; Yew, Al", "Reed, Ann"])


def test_an_ambiguous_date_or_number_is_never_guessed_silently(by, ordered):
    done = by("Title,Added\nElms,1/2/2020\nOaks,2/1/2020\n", "Added")
    assert (done.status, done.out, "--by B:day-first or" in done.err) == (2, "", True)
    ordered("Added", ["2/1/2020", "1/2/2020"], "A:day-first")
    ordered("Added", ["2/1/2019", "1/2/2020"])  # Either reading gives this order.
    assert "--by A:decimal-comma" in ordered("Pages", ["350", "1,024"])


def test_a_system_files_the_column_in_its_own_way(ordered):
    ordered("Title", ["10 elms", "9 elms"], "Title", "--system", "evergreen")
    ordered("Title", ["9 elms", "The 10 elms"], "Title", "--system", "koha")
    ordered("Author", ["Zoe Ash", "Al Yew"], "Author", "--system", "vufind")


def test_titles_headers_totals_and_notes_stay_in_place(by):
    top = "Annex list,,,\n\nTitle,Author,,Price\n,Last name,First name,\n"
    bottom = ",,,\nTotal,,,7\n\nCounted in May,,,\n"
    done = by(f"{top}Elms,Yew,Al,3\n,,,\nOaks,Ash,Zoe,4\n{bottom}", "author")
    assert done.out == f"{top}Oaks,Ash,Zoe,4\nElms,Yew,Al,3\n,,,\n{bottom}"
    assert 'left rows 9, 11 in place, unsorted: "Total", "Counted in May"' in done.err


def test_a_repeated_header_and_a_subtotal_stay_and_are_named(by):
    done = by("Title,Price\nYews,1\nSubtotal,1\nTitle,Price\nElms,2\n", "Title")
    assert done.out == "Title,Price\nElms,2\nSubtotal,1\nTitle,Price\nYews,1\n"
    assert "the totals in row 3 stayed in place" in done.err


def test_a_header_of_unknown_names(by):
    assert by("Wer,Wann\nYew,1961\nAsh,1990\n", "A").out == "Wer,Wann\nAsh,1990\nYew,1961\n"
    data = "Wer\tWas\nYew\tElms\nAsh\tOaks\n"
    assert "use --header 1" in by(data, "A").err
    assert by(data, "A", "--header", "1").out.startswith("Wer\tWas\nAsh")
    assert by("Title,Author\nElms,Ash\n", "A", "--header", "0").out == "Elms,Ash\nTitle,Author\n"


def test_a_plain_list_is_a_table_of_one_column(by):
    done = by("Al Yew\nReed, Ann\nZoe Ash\n", "author", name="names.txt")
    assert done.out == "Zoe Ash\nReed, Ann\nAl Yew\n"
    done = by("Yews\n  old\nElms\n  young\n", "title", name="index.txt")
    assert (done.status, "subentries" in done.err) == (2, True)


def test_a_bad_row_is_kept_and_reported(by):
    rows = ["Ash, Ann,x,y", 'Birch,"never closed\nmore text', "Yew,z", "#REF!,w"]
    done = by("\n".join(["Title,Notes", *reversed(rows)]), "Title")
    assert (done.out, done.status) == ("\n".join(["Title,Notes", *rows]), 1)
    for said in ("line 2: Column A holds the error", "line 4: A quotation", "line 6: The row has"):
        assert said in done.err


@pytest.mark.parametrize(
    ("flags", "said"),
    [
        (["Shelf"], 'Its columns are A "Title", B "Author".'),
        (["Title:colour"], 'no kind "colour"'),
        (["Title", "-o", "books.csv"], "one of the files to be read"),
        (["Title", "-o", "other.csv"], "holds a table"),
        (["Title", "-o", "a.pdf"], "cannot be written as .pdf"),
        (["Title", "-o", "a.csv", "--format", "html"], "Leave out --format"),
        (["Title", "other.csv"], "one table at a time"),
        (["Title", "--check"], "--check does not take --by"),
        (["Title", "--format", "records"], "no MARC records"),
        (["Title", "--header", "9"], "row 9 is empty"),
        (["Title", "--header=-1"], "the number of a row"),
    ],
)
def test_what_is_refused_changes_no_file(by, tmp_path, flags, said):
    data = "Title,Author\nYews,Ann Ash\nElms,Bob Birch\n"
    Path("other.csv").write_text(data)
    done = by(data, *flags)
    assert (done.status, said in done.err) == (2, True), done.err
    assert [path.read_text() for path in tmp_path.iterdir()] == [data, data]


def test_gzip_and_standard_input(by, filelint):
    by(gzip.compress(b"Title\nYews\nElms\n"), "Title", "-o", "out.csv.gz", name="in.csv.gz")
    assert gzip.decompress(Path("out.csv.gz").read_bytes()) == b"Title\nElms\nYews\n"
    assert filelint("sort", "-", "--by", "1", stdin="Yews\nElms").out == "Elms\nYews"


WORDS = [
    "Ann Ash",
    "Ash, Ann",
    "The weir",
    "Mühle",
    "007",
    "1,5",
    "=A1",
    "Title",
    "Total",
    "Mill, The",
]
CELL = st.sampled_from(WORDS) | st.text('ab ,;"\n\té9|', max_size=6)
ROWS = st.lists(st.lists(CELL, min_size=2, max_size=2), min_size=1, max_size=8)
BY = st.lists(st.sampled_from(["A", "B", "B:title", "A:number", "B:text"]), min_size=1, max_size=2)


def sorted_file(folder, name, data, columns, saved_as=""):
    (folder / name).write_bytes(data)
    (source,) = find_files([folder / name], options_for_sorting(ReadOptions(), columns))
    result = sort_table(read_table(source), columns, Settings(), silent)
    return file_to_save(result, saved_as or name, silent)


def with_numbers(rows):
    return [[*cells, f"row {number}"] for number, cells in enumerate(rows)]


@settings(max_examples=300)
@given(
    rows=ROWS.map(with_numbers),
    columns=BY,
    separator=st.sampled_from(",;\t|"),
    line_end=st.sampled_from(["\n", "\r\n", "\r"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    has_last_line_end=st.booleans(),
)
def test_a_text_table_comes_back_with_exactly_its_own_rows(
    tmp_path_factory, rows, columns, separator, line_end, quoting, encoding, has_last_line_end
):
    def stored(rows):
        lines = []
        for row in [["Author", "Title", "Notes"], *rows]:
            csv.writer(line := io.StringIO(), delimiter=separator, quoting=quoting).writerow(row)
            lines.append(line.getvalue().removesuffix("\r\n"))
        return (line_end.join(lines) + (line_end if has_last_line_end else "")).encode(encoding)

    folder = tmp_path_factory.getbasetemp()
    result = sorted_file(folder, "a.csv", stored(rows), columns)
    text = io.StringIO(result.decode(encoding), newline="")
    _, *returned = csv.reader(text, delimiter=separator)
    assert sorted(returned) == sorted(rows)
    assert result == stored(returned)
    assert sorted_file(folder, "a.csv", result, columns) == result


@settings(max_examples=40)
@given(
    st.lists(st.tuples(CELL, CELL | st.integers(-9, 99) | st.dates()), min_size=1, max_size=8), BY
)
def test_a_workbook_comes_back_with_exactly_its_own_rows(tmp_path_factory, rows, columns):
    def content(data):
        rows = load_workbook(io.BytesIO(data)).active.iter_rows()
        return [tuple((c.value, c.data_type, c.number_format) for c in row) for row in rows]

    book = Workbook()
    for row in [["Author", "Title", "Notes"], *with_numbers(rows)]:
        book.active.append(row)
    for cell in (cell for row in book.active for cell in row if cell.data_type == "f"):
        cell.data_type = "s"
    book.save(file := io.BytesIO())
    before = content(file.getvalue())
    after = content(sorted_file(tmp_path_factory.getbasetemp(), "a.xlsx", file.getvalue(), columns))
    assert (after[0], Counter(after)) == (before[0], Counter(before))


@given(st.text('ab1"\t\r\n ', min_size=1, max_size=30).map(lambda text: f"a{text}"))
def test_pasted_text_never_loses_a_line(text):
    result = sort_table(read_pasted(text), ["A"], Settings(), silent)
    lines = [
        Counter(filter(None, each.splitlines())) for each in (text, text_to_paste(result, silent))
    ]
    assert lines[0] == lines[1]


PASTED = (
    "Dune encyclopedia\tTom Ash\t1984\r\n"
    '"The weir\nand the mill"\t\t1961\r\n'
    "Dune\tAnn Yew\t1965\r\n"
)


@pytest.mark.parametrize("header", ["", "Work\tWho\tWhen\r\n", "Title\tAuthor\tYear\r\n"])
def test_pasted_columns_are_offered_sorted_and_given_back(header):
    table = read_pasted(header + PASTED)
    choices = [(each.letter, each.holds, each.is_suggested) for each in column_choices(table)]
    assert choices[:2] == [("A", "titles", False), ("B", "authors", True)]
    result = sort_table(table, ["A"], Settings(), silent)
    encyclopedia, weir, dune, _ = PASTED.split("\r\n")
    assert text_to_paste(result, silent) == f"{header}{dune}\r\n{encyclopedia}\r\n{weir}\r\n"
    saved = load_workbook(io.BytesIO(file_to_save(result, "sorted.xlsx", silent))).active
    assert list(saved.values)[-1] == ("The weir\nand the mill", None, 1961)
    assert file_to_save(result, "sorted.csv", silent).endswith(
        b'"The weir\nand the mill",,1961\r\n'
    )


def test_the_user_can_say_whether_pasted_text_has_a_header():
    assert read_pasted("\nWer\nYew\n", has_header=True).head.names == ["Wer"]
    assert read_pasted("Title\nYew\n", has_header=False).column(0) == ["Title", "Yew"]


def test_the_reason_for_the_order_of_two_rows():
    rows = ["Zoe Ash\t9", "Zoe Ash\t10", "Zoe Ash\t10", "Zoe Ash\tgift", "Al Yew\t1", "\tlost"]
    table = read_pasted("\n".join(["Author\tYear", *rows]))
    result = sort_table(table, ["Author", "Year"], Settings(), silent)
    found = [result.difference(place, place + 1) for place in range(len(rows) - 1)]
    causes = ["by-column", "rows-tie", "not-a-value", "by-rule", "empty-last"]
    assert [each.reason.cause for each in found] == causes
    assert [entry.heading.text for entry in found[3].entries] == ["Ash, Zoe", "Yew, Al"]
    assert str(found[0].reason) == 'In "Year", "9" comes before "10".'


def test_the_order_and_its_letters_follow_the_alphabet():
    letters = "a b c d e f g h ch i j k l m n o p q r s t u v w x y z å=aa"
    alphabet = Settings(tables=Tables((("alphabets", ("x", "Made up", letters, "", "")),), "x"))
    table = read_pasted("Title\nÅlen\nChata\nZinc\nÉlan\nHut\n12 elms\nAaron\nCider\n")
    lines = list(sort_table(table, ["A"], alphabet, silent).as_list(with_letters=True).lines)
    assert [line.letter for line in lines] == ["0–9", "C", "E", "H", "CH", "Z", "Å", "Å"]
    in_koha = sort_table(table, ["A"], alphabet.in_system("koha"), silent).as_list(
        with_letters=True
    )
    assert [line.letter for line in in_koha.lines] == ["0–9", "A", "A", "C", "C", "E", "H", "Z"]


def test_a_program_gets_its_own_objects_back():
    rows = [{"Author": None}, {"Author": "Al Yew", "N": 10}, {"Author": "Al Yew", "N": 9.5}]
    found = rows_in_order(iter(rows), ["Author", "N"], "", Settings(), silent)
    assert list(map(id, found)) == list(map(id, reversed(rows)))
    assert rows_in_order([], "Author", "", Settings(), silent) == []


@pytest.mark.parametrize("groups", ["Details,Values,", "Book,Price,"])
def test_a_column_by_the_lower_name_of_a_header_of_two_rows(by, groups):
    top = f"{groups}\nTitle,Paid,Due\n"
    assert by(f"{top}Elms,9,1\nOaks,3,1\n```\n", "Paid").out == f"{top}Oaks,3,1\nElms,9,1\n```\n"
