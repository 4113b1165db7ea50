"""Tables of which a part could be missed or misread without anyone noticing."""

import io
import zipfile

import pytest
from openpyxl import Workbook

from filelint._errors import FilelintError
from tests.formats.lists.test_tables import WEIR, book, entries, headings
from tests.formats.made_up import read, source_of


def remarks_on(folder, data, **options):
    remarks = []
    list(
        source_of(
            folder, data, "a.csv", lambda said: remarks.append(str(said)), **options
        ).records()
    )
    return "\n".join(remarks)


def merged(rows, *ranges):
    made = Workbook()
    for row in rows:
        made.active.append(row)
    for each in ranges:
        made.active.merge_cells(each)
    made.save(file := io.BytesIO())
    return file.getvalue()


def titles_in_order(filelint, folder, titles, *flags):
    (folder / "a.csv").write_text("\n".join(["Title\tPrice", *titles]), encoding="utf-8")
    return [row["heading"] for row in filelint("sort", "a.csv", "--format", "jsonl", *flags).rows]


@pytest.mark.parametrize(
    "header",
    [
        "Book Name,Author Name",
        "Name of the book,Name of author",
        "Title of Book,Author's Full Name",
        "book_name,book_author",
        "Nome do livro,Nome do autor",
        "Book,Written by",
        "Name,Author",
        "Title,Name",
        "Название,Автор",
    ],
)
def test_headers_in_other_words(tmp_path, header):
    assert entries(tmp_path, f"{header}\nThe weir,Ann Ash\n") == WEIR


def test_beside_a_title_and_an_author_a_name_is_someone_elses(tmp_path):
    data = "Name,Title,Author\nBob Birch,The weir,Ann Ash\n"
    assert entries(tmp_path, data) == WEIR
    assert 'skipped the text in "Name".' in remarks_on(tmp_path, data)


@pytest.mark.parametrize(
    ("first", "options"), [("Title", {}), ("heading", {}), ("Work", {"columns": ("Work",)})]
)
def test_every_skipped_column_of_text_is_named_however_late_its_text_comes(
    tmp_path, first, options
):
    data = (
        f"{first},Shelf,ISBN,Gift of,\n" + "Elms,Attic,080442957X,,\n" * 1500 + "Oaks,,,Jo,torn\n"
    )
    said = remarks_on(tmp_path, data, **options)
    assert said.endswith('skipped the text in "Shelf", "Gift of", column E.')


@pytest.mark.parametrize("saved", [lambda rows: book(List=rows), None])
def test_a_refusal_lists_every_header(tmp_path, saved):
    rows = [["Annex"], [], [f"Field {n}x" for n in range(30)], *[["word"] * 30] * 3]
    data = saved(rows) if saved else "\n".join(map(",".join, rows))
    with pytest.raises(FilelintError, match=r'A "Field 0x", .* AD "Field 29x"\. Say which'):
        read(tmp_path, data, "a.csv")


@pytest.mark.parametrize(
    "data",
    [
        "Title,Author,\n,Last name,First name\nThe weir,Ash,Ann\n",
        "Title,Author,,Price\n,Last,First,(EUR)\nThe weir,Ash,Ann,3\n",
        "Book,,Author,\nTitle,Year,Surname,Forename\nThe weir,1961,Ash,Ann\n",
        "Title,Author,Publisher,\n,,Name,City\nThe weir,Ann Ash,Cy Cedar,Leeds\n",
        "Title,Author\nTitel,Verfasser\nThe weir,Ann Ash\n",
        merged(
            [["Title", "Author"], [None, "Last name", "First name"], ["The weir", "Ash", "Ann"]],
            "A1:A2",
            "B1:C1",
        ),
    ],
    ids=lambda data: ascii(data[:32]),
)
def test_a_header_of_two_rows(tmp_path, data):
    assert headings(tmp_path, data) == ["Ash, Ann", "The weir"]


@pytest.mark.parametrize("row", [",Ann Ash,gift", "The Editor,,", "Elms,,gift", "[Elms],,"])
def test_a_first_row_with_empty_cells_is_not_part_of_the_header(tmp_path, row):
    assert len(read(tmp_path, f"Title,Author,\n{row}\nOaks,,\n")) == 2


def test_a_merged_cell_belongs_to_every_row_that_it_spans(tmp_path):
    rows = [["Title", "Author"], ["Elms", "Ash, Ann"], ["Oaks"], [], ["Yews"], ["Firs"]]
    works = {row.title: row.main for row in read(tmp_path, merged(rows, "B2:B5"))}
    assert works == {"Elms": "Ash, Ann", "Oaks": "Ash, Ann", "Yews": "Ash, Ann", "Firs": ""}


@pytest.mark.parametrize(
    "data",
    [
        book(List=[*[[]] * 60, ["Title", "Author"], ["The weir", "Ann Ash"]]),
        ",\n" * 60 + "Title,Author\nThe weir,Ann Ash\n",
        "Annex list\n" + "\n" * 60 + "Title,Author\nThe weir,Ann Ash\n",
    ],
    ids=["workbook", "commas", "title"],
)
def test_a_table_below_many_empty_rows(tmp_path, data):
    assert entries(tmp_path, data) == WEIR


def test_an_opendocument_spreadsheet_is_refused_by_name(tmp_path):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with pytest.raises(FilelintError, match=r"OpenDocument spreadsheet.*save it as \.xlsx"):
        read(tmp_path, file.getvalue(), "a.ods")


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Mill, The", "The Mill"),
        ("Mill,The", "The Mill"),
        ("MILL, THE", "THE MILL"),
        ("Mill (The)", "The Mill"),
        ("Mill, A : a tale", "A Mill : a tale"),
        ("Mill, The (Marsh tales, #2)", "The Mill (Marsh tales, #2)"),
        ("Mill, the weir and the marsh, The", "The Mill, the weir and the marsh"),
        ("Wehr, Das", "Das Wehr"),
        ("Écluse, L'", "L'Écluse"),
        ("Pescador, O", "O Pescador"),
        ("Baton Rouge, LA", None),
        ("New Orleans, La.", None),
        ("Eat, Drink, Die", None),
        ("Mill, The race of the", None),
        ("Hello, Jo", None),
        ("Mills (1961)", None),
    ],
)
def test_an_article_at_the_end_of_a_title(tmp_path, typed, expected):
    assert headings(tmp_path, f"Title\tPrice\n{typed}\t3\n") == [expected or typed]


PORTUGUESE = [
    "O barco do rio",
    "Canções de inverno",
    "O gato e seu chapéu",
    "A lição da aldeia",
    "O moinho",
    "Não há estação",
    "A ponte",
]


@pytest.mark.parametrize("flags", [(), ("--language", "por"), ("--language", "Portuguese")])
def test_articles_are_judged_alike_across_a_table(filelint, tmp_path, flags):
    assert titles_in_order(filelint, tmp_path, PORTUGUESE[::-1], *flags) == PORTUGUESE


def test_titles_in_another_language_keep_their_own(filelint, tmp_path):
    titles = [*PORTUGUESE, "As you like it", "The hill", "La nuit des étoiles"]
    found = titles_in_order(filelint, tmp_path, titles)
    assert [found.index(title) for title in titles[-3:]] == [0, 4, 8]


def test_a_few_foreign_titles_do_not_change_the_english_ones(filelint, tmp_path):
    english = [f"The {word} of the marsh" for word in ("bees", "cats", "dogs", "eels", "figs")]
    titles = [*PORTUGUESE, *english, "As time goes by", "O happy day"]
    found = titles_in_order(filelint, tmp_path, titles)
    assert (found[:2], found[-2:]) == (
        ["As time goes by", PORTUGUESE[0]],
        ["O happy day", "A ponte"],
    )


def test_the_language_flag_serves_lists_and_yields_to_a_column(filelint, tmp_path):
    flags = ("--language", "pt", "--kind", "title")
    assert filelint("sort", "-", *flags, stdin="Nuvem\nO moinho\n").out == "O moinho\nNuvem\n"
    rows = read(tmp_path, "Title,Language\nDie Hard,eng\nDie Mühle,\n", language="de")
    assert [row.language for row in rows] == ["eng", "ger"]
    assert 'no language "Elvish"' in filelint("sort", "-", "--language", "Elvish", stdin="a").err


@pytest.mark.parametrize(
    "header", ["series,series_index", "Series,#", "Series,Vol.", "490$a,490$v"]
)
def test_a_series_is_read_with_its_number(tmp_path, header):
    data = f"{header},Title\nMarsh tales,2.0,Elms\n,1.0,Oaks\nMarsh tales,,Yews\n"
    assert headings(tmp_path, data) == ["Elms", "Marsh tales ; 2", "Oaks", "Yews", "Marsh tales"]


def test_a_number_that_is_not_beside_the_series_is_not_its_number(tmp_path):
    assert headings(tmp_path, "No.,Series,Title\n7,Marsh tales,Elms\n") == ["Elms", "Marsh tales"]


def test_the_dates_of_a_calibre_export(tmp_path):
    dates = ["0100-12-31T19:00:00-05:00", "0101-01-01T00:00:00+00:00", "2013-06-03T19:00:00-04:00"]
    rows = read(tmp_path, "title,pubdate\n" + "".join(f"Elms,{date}\n" for date in dates))
    assert [row.date for row in rows] == ["", "", "2013"]


@pytest.mark.parametrize(
    ("data", "released_id"),
    [
        ("Title,Price\n#REF!,1\n", "rrbcdrmqnh"),
        (book(List=[["Title", "Price"], ["=B9", 1]]), "mkgqmxpddp"),
        ("Title,Price\nElms, oaks,1\n", "rfkqnrbmqk"),
        ("heading,id\nElms, oaks,1\n", "rfkqnrbmqk"),
    ],
    ids=["error", "formula", "cells", "own cells"],
)
def test_a_fault_of_a_cell_has_its_released_id(filelint, tmp_path, data, released_id):
    (tmp_path / "export").write_bytes(data.encode() if isinstance(data, str) else data)
    done = filelint("check", "export", "--select", "damaged-record", "--format", "jsonl")
    assert [row["id"] for row in done.rows] == [released_id]
