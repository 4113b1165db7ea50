"""Lists and spreadsheets as small libraries and indexers keep them."""

from pathlib import Path

import pytest
from openpyxl import Workbook


def in_order(filelint, text, *flags):
    Path("a.txt").write_text(text, encoding="utf-8")
    return filelint("sort", "a.txt", *flags)


def test_a_tab_in_a_line_comes_back_as_a_tab(filelint):
    done = in_order(filelint, "yews\t3\nelms\t4\n", "--input-format", "list")
    assert done.out == "elms\t4\nyews\t3\n"


def test_a_name_that_lost_its_comma_stays_with_its_twin_and_is_reported(filelint):
    rows = ["Author,Title", '"Ash, Tom",Elms', '"Hull, Ann",Oaks', "Hull Ann,Yews", ""]
    assert in_order(filelint, "\n".join(rows), "--by", "Author").out.splitlines() == rows[:-1]
    assert "missing-separator" in filelint("check", "a.txt").out


def test_a_dash_for_a_repeated_author_is_pointed_out(filelint):
    done = in_order(filelint, "Hull, Ann. 2001. Elms.\n———. 2005. Oaks.\n")
    assert "line 2: a line that begins with a dash" in done.err


@pytest.mark.parametrize("number", ["Del", "Nummer", "Teil", "Serienummer"])
def test_a_series_goes_by_a_number_column_in_another_language(filelint, number):
    done = in_order(filelint, f"Titel,Serie,{number}\nA,Bo,10\nB,Bo,2\n", "--by", "Serie")
    assert done.out.splitlines()[1:] == ["B,Bo,2", "A,Bo,10"]


def test_roman_page_numbers_are_no_words(filelint):
    done = in_order(filelint, "war, causes of, 5\nwar, xii-xiv, 4\n", "--code", "chicago-word")
    assert done.out == "war, xii-xiv, 4\nwar, causes of, 5\n"


def test_a_language_that_is_not_known_is_named(filelint):
    Path("a.csv").write_text("Title,Language\nElms,engelska\nOaks,\n")
    assert filelint("check", "a.csv").err.count('the language "engelska" is not known') == 1


def test_a_workbooks_short_rows_get_all_their_cells_in_csv(filelint):
    book = Workbook()
    for row in (["Title", "Note"], ["Oaks"], ["Elms", "lost"]):
        book.active.append(row)
    book.save("a.xlsx")
    assert filelint("sort", "a.xlsx", "--by", "Title").out.splitlines()[1:] == [
        "Elms,lost",
        "Oaks,",
    ]
