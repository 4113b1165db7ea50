import pytest

from tests.formats.made_up import read


def names(folder, *cells, header="Author"):
    data = "\n".join([f"{header}\tNotes", *(f'"{cell}"\t' for cell in cells)])
    return [row.heading for row in read(folder, data)]


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("Ann Ash", "Ash, Ann"),
        ("T. S. Marsh", "Marsh, T. S."),
        ("ANN ASH", "ASH, ANN"),
        ("Ursula K. Le Roux", "Le Roux, Ursula K."),
        ("Piet van der Berg", "Berg, Piet van der"),
        ("Denise du Pont", "du Pont, Denise"),
        ("Piet Van der Berg", "Van der Berg, Piet"),
        ("Ana López Mora", "López Mora, Ana"),
        ("Ana Mora y Vega", "Mora y Vega, Ana"),
        ("Ann I Ash", "Ash, Ann I"),
        ("Van Birch", "Birch, Van"),
        ("Bob Birch, Jr.", "Birch, Bob, Jr."),
        ("Ann Ash (Editor)", "Ash, Ann"),
        ("Ann Ash (Weir)", "Ash, Ann (Weir)"),
        ("Ann Ash, ed.", "Ash, Ann"),
        ("Prado, Rui (org.)", "Prado, Rui"),
        ("Ann Ash and Bob Birch (Hrsg.)", "Ash, Ann|Birch, Bob"),
        ("Ann Ash (ed.) & Bob Birch (ill.)", "Ash, Ann|Birch, Bob"),
        ("Ana Lopes e Rui Prado", "Lopes, Ana|Prado, Rui"),
        ("Ana Lopes, Eva Mota e Rui Prado", "Lopes, Ana|Mota, Eva|Prado, Rui"),
        ("Lopes, Ana e Prado, Rui", "Lopes, Ana|Prado, Rui"),
        ("Eva Esche und Udo Birke", "Esche, Eva|Birke, Udo"),
        ("Ana Mora y Luis Vega", "Mora, Ana|Vega, Luis"),
        ("Ana Costa e Silva", "Silva, Ana Costa e"),
        ("Ana Costa e Silva e Rui Prado", "Silva, Ana Costa e|Prado, Rui"),
        ("Rui Costa e Silva Neto", "Silva Neto, Rui Costa e"),
        ("Paulo de Brito Filho", "Brito Filho, Paulo de"),
        ("Rui Prado Júnior", "Prado Júnior, Rui"),
        ("Rui Neto", "Neto, Rui"),
        ("Rene\u0301e O'Ash-Birch", "O'Ash-Birch, Rene\u0301e"),
        ("Ash, Ann; Birch, Bob", "Ash, Ann|Birch, Bob"),
        ("Ash, Ann||Bob Birch;", "Ash, Ann|Birch, Bob"),
        ("Ash, Ann\nBirch,\nBob", "Ash, Ann|Birch, Bob"),
        ("Ash, Ann and Birch, Bob", "Ash, Ann|Birch, Bob"),
        ("Ann Ash & Bob Birch", "Ash, Ann|Birch, Bob"),
        ("Ann Ash, Bob Birch, and Cy Cedar", "Ash, Ann|Birch, Bob|Cedar, Cy"),
        ("A.B.C. Ash", "Ash, A.B.C."),
        ("A.B.C.D. Du Bois", "Du Bois, A.B.C.D."),
        ("A. Ash, B. Birch et al.", "Ash, A.|Birch, B."),
    ],
)
def test_names_are_separated_and_inverted(tmp_path, cell, expected):
    assert names(tmp_path, cell) == expected.split("|")


@pytest.mark.parametrize(
    "cell",
    [
        "Plato",
        "Henry VIII",
        "Ash A.",
        "Ash,Ann",
        "Van Birch, Ed",
        "Mora y Vega, Ana",
        "Costa Lima e Silva Prado, Rui",
        "Ciência e Cultura",
        "Ash, Ann, 1901-1980",
        "Vaughan Birch, Ralph Peter",
        "Royal Weir Society",
        "Ash & Birch",
        "Bob Birch Trio",
        "Peru Weir Commission",
        "Asociacio\u0301n Mora",
        "Ash and Birch Company",
        "Ash &amp; Birch",
        "Great Britain",
        "Catherine of Siena",
        "The Weirkeepers",
        "Ash, Ann (Weirs; dams)",
        "王小芳",
    ],
)
def test_what_is_no_name_in_direct_order_is_left(tmp_path, cell):
    assert names(tmp_path, cell) == [cell]


def test_commas_part_names_in_a_column_of_names_in_direct_order(tmp_path):
    both = ["Ash, Ann", "Birch, Bob"]
    assert names(tmp_path, "Cy Cedar", "Ann Ash, Bob Birch")[1:] == both
    assert names(tmp_path, "Ann Ash, Bob Birch", header="Additional Authors") == both


def test_a_column_in_catalog_form_is_never_inverted(tmp_path):
    assert names(tmp_path, "Mao Zedong", header="Main entry") == ["Mao Zedong"]
    assert names(tmp_path, *["Ash, Ann"] * 10, "Mao Zedong")[-1] == "Mao Zedong"


def test_a_name_in_direct_order_is_reported_if_the_column_also_has_it_inverted(filelint, tmp_path):
    rows = ['"Marsh, Tom"', "Tom Marsh", "Mao Zedong"]
    (tmp_path / "a.csv").write_text("\n".join(["author_sort,title", *(f"{r},Elms" for r in rows)]))
    found = filelint("check", "a.csv", "--format", "jsonl").rows
    assert [(each["heading"], each["severity"]) for each in found] == [("Tom Marsh", "warning")]
