"""Tables in the shape that other programs export them."""

import csv
import io

import pytest

from filelint._orders.codes.registry import CODES
from tests.formats.lists.test_tables import book, entries, headings
from tests.formats.made_up import read

KBART = "publication_title\tprint_identifier\tfirst_author\ttitle_id\tfirst_editor\n"


def as_text(rows):
    csv.writer(out := io.StringIO(), delimiter="\t", quoting=csv.QUOTE_ALL).writerows(rows)
    return out.getvalue()


def kbart(folder, *authors):
    data = KBART + "".join(f"Elms\t\t{author}\t\t\n" for author in authors)
    return [(heading, kind) for heading, kind, _ in entries(folder, data, "kbart.txt")[::2]]


def test_kbart_has_last_names_alone(tmp_path):
    assert kbart(tmp_path, "Le Guin", "van der Berg", "Ann Ash") == [
        ("Le Guin", "surname"),
        ("van der Berg", "surname"),
        ("Ash, Ann", "name"),
    ]
    assert kbart(tmp_path, "García Lorca", "Ash", "Birch")[0][0] == "García Lorca"


@pytest.mark.parametrize("saved", [as_text, lambda rows: book(Export=rows)])
@pytest.mark.parametrize(
    "rows",
    [
        [
            ["100$a", "245$a", "245$b", "650$a"],
            ["Ash, Ann,", "The weir :", "a tale /", "Elms;Oaks"],
        ],
        [["100", "245", "650"], ["Ash, Ann", "The weir : a tale / by Ann Ash.", "Elms;Oaks"]],
    ],
)
def test_marcedit_columns_give_only_what_files(tmp_path, rows, saved):
    found = headings(tmp_path, saved(rows), "export.txt")
    assert found == ["Ash, Ann", "The weir : a tale", "Elms", "Oaks"]


def test_a_character_reference_keeps_its_semicolon(tmp_path):
    assert headings(tmp_path, "001\t245$a\n1\tCaf&eacute; /\n") == ["Caf&eacute;"]


@pytest.mark.parametrize("foot", ["Total,,21.50", "GRAND TOTAL:,,2", "```"])
def test_the_foot_of_a_table_is_no_work(tmp_path, foot):
    assert headings(tmp_path, f"Title,Author,Price\nElms,,12\n{foot}\n") == ["Elms"]


@pytest.mark.parametrize("row", ["Total,Ann Ash,9", "Total,,", "Total,,gift", "Total,,Bay 9"])
def test_a_book_may_be_called_total(tmp_path, row):
    assert "Total" in headings(tmp_path, f"Title,Author,Price\n{row}\n")


def test_an_empty_last_cell_does_not_make_a_list(tmp_path):
    rows = read(tmp_path, "Author\tNotes\nAsh, Ann\t\nBirch, Bob\t\n", "names.tsv")
    assert [(row.heading, row.cell) for row in rows] == [
        ("Ash, Ann", (2, "A", "Author")),
        ("Birch, Bob", (3, "A", "Author")),
    ]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("title", ["650 _0 $aElms", "245 10 $cAnn Ash", "100 1_ $aBirch", "..."])
def test_a_work_whose_title_is_none_still_files(filelint, tmp_path, code, title):
    path = tmp_path / "a.csv"
    path.write_text(f'Title,Author,Subject\n{title},"Ash, Ann",Oaks\n{title},,Oaks\n')
    done = filelint("sort", path, "--code", code, "--format", "jsonl")
    assert (done.status, sum(row["heading"] == "Oaks" for row in done.rows)) == (0, 2)


def test_fix_leaves_a_table_as_it_is_and_says_so(filelint, tmp_path):
    data = b'\xef\xbb\xbf"100";"245"\r\n"Ash,Ann";"10$aThe weir"\r\n\r\n'
    (path := tmp_path / "a.csv").write_bytes(data)
    done = filelint("check", path, "--fix", "--unsafe-fixes")
    assert (done.status, path.read_bytes(), "never changed" in done.out) == (1, data, True)
