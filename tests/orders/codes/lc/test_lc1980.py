import pytest

from tests.orders.codes.ordering import explained, out_of_order

RUNS = {
    "5 titles": """
        Tides | date=1960
        Tides / by Ann Reed | date=1970
        Tides. Atlas | kind=title | date=1950
        Tides : a primer | date=1940
        Tides and moons""",
    "6 abbreviations": "Great Britain | kind=place\nGreece\nGt. Brit.",
    "15 numbers in words": """
        Harbor papers. First series
        Harbor papers. Second series
        Harbor papers. Fourth series""",
    "16 ampersand": "Salt\nSalt & pepper\nSalt 2 ways\nSalt and air",
}


@pytest.mark.parametrize("run", RUNS)
def test_order(run):
    assert out_of_order(RUNS[run], "lc1980") == []


@pytest.mark.parametrize(
    ("line", "files_as", "rules"),
    [
        ("The Fens | kind=place", "THE FENS", []),
        ("Teh [sic] mill [and] weir", "TEH MILL AND WEIR", ["G100.7", "G100.1"]),
        ("Un de nous | language=fre", "DE NOUS", ["G100.9"]),
        ("First report", "FIRST REPORT", []),
        ("Lowe, Hugh, b. 1790", "LOWE, HUGH, 1790", ["16.7.2 of 1971"]),
    ],
)
def test_steps(line, files_as, rules):
    explanation = explained(line, "lc1980")
    assert (explanation.files_as, [step.rule for step in explanation.steps]) == (files_as, rules)
