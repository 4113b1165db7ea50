from pathlib import Path

INDEX = "owls\n  young of, 9\n  diet, 4\n    voles\n    mice\nherons, 3\n\tnests\n\tflight\n"
IN_ORDER = "herons, 3\n\tflight\n\tnests\nowls\n  diet, 4\n    mice\n    voles\n  young of, 9\n"


def test_a_subentry_stays_indented_under_its_heading(filelint):
    done = filelint("sort", "-", stdin=INDEX)
    assert (done.out, "read as subentries" in done.err) == (IN_ORDER, True)


def test_the_keys_give_the_same_order(filelint):
    rows = filelint("sort", "-", "--format", "jsonl", stdin=INDEX).rows
    assert [row["heading"] for row in rows] == [line.strip() for line in IN_ORDER.splitlines()]
    assert rows == sorted(rows, key=lambda row: row["key"])


def test_headings_that_tie_keep_their_own_subentries(filelint):
    index = "owls\n  young\nowls\n  diet\nowls nesting\n"
    assert filelint("sort", "-", stdin=index).out == index


def test_subentries_are_checked_among_themselves(filelint):
    assert filelint("sort", "--check", "-", stdin=IN_ORDER).status == 0
    index = "herons\n  young\nowls\n  voles\n  diet\n  eggs\n"
    rows = filelint("sort", "--check", "-", "--format", "jsonl", stdin=index).rows
    assert [(row["heading"], row["follows"]) for row in rows] == [("voles", "eggs")]


def test_a_stray_space_or_a_margin_makes_no_subentry(filelint):
    assert filelint("sort", "-", stdin="owls\n herons\n").out == "herons\nowls\n"
    assert filelint("sort", "-", stdin="  owls\n  herons\n").out == "herons\nowls\n"
    flat = filelint("sort", "-", "--input-format", "list", stdin="owls\n  herons\n")
    assert flat.out == "herons\nowls\n"


def test_a_tables_rows_are_checked_by_main_entry_or_by_the_column_named(filelint):
    Path("a.csv").write_text("Title,Author\nWeirs,Zoe Ash\nElms,Ann Birch\n")
    assert filelint("sort", "--check", "a.csv").status == 0
    assert filelint("sort", "--check", "a.csv", "--column", "Title").status == 1
    listed = filelint("sort", "a.csv", "--format", "jsonl").rows
    assert [(row["heading"], row["kind"]) for row in listed] == [
        ("Ash, Zoe", "surname"),
        ("Birch, Ann", "surname"),
        ("Elms", "title"),
        ("Weirs", "title"),
    ]
