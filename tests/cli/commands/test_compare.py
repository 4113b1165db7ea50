from pathlib import Path

import pytest

from filelint._jobs.compare import causes, comparing
from filelint._orders.codes import difference
from filelint._store import spill

NAMES = "Maas, Ida\nMadden, Ruth\nMarsh, Tom\nMayer, Jo\nMcAdam, Flora\nMcAdam, Flora\nMill, Ann\n"


def moves(filelint, lines, *flags):
    return filelint("compare", "-", *flags, "--format", "jsonl", stdin=lines).rows


def test_the_fewest_move_with_their_neighbours(filelint):
    first, second = moves(filelint, NAMES, "--to", "ala1942")
    assert (first["line"], second["line"]) == (5, 6)
    assert (first["old_follows"], second["old_precedes"]) == ("Mayer, Jo", "Mill, Ann")
    assert (first["new_follows"], second["new_precedes"]) == ("Maas, Ida", "Madden, Ruth")


@pytest.mark.parametrize("codes", [("lc1971", "ala1942"), ("ala1942", "lc1971")])
def test_the_rule_that_moves_them_is_named_in_either_direction(filelint, codes):
    rows = moves(filelint, NAMES, "--code", codes[0], "--to", codes[1])
    assert {(row["code"], row["rule"]) for row in rows} == {("ala1942", "13b")}


@pytest.mark.parametrize("lines", ["Müller, Ann\nMuller, Ann\n", "Muller, Ann\nMüller, Ann\n"])
@pytest.mark.parametrize("flag", ["--option", "--to-option"])
def test_a_tie_never_forces_a_move(filelint, lines, flag):
    other = "--option" if flag == "--to-option" else "--to-option"
    flags = "--code", "ala1942", flag, "umlaut=expand", other, "umlaut=ignore"
    assert moves(filelint, lines, *flags) == []
    assert len(moves(filelint, lines + "Muir, Jo\n", *flags)) == 1


def test_people_see_entries_that_travel_together_as_one(filelint):
    shown = filelint("compare", "-", "--to", "ala1942", stdin=NAMES).out
    assert shown.startswith("From lc1971 to ala1942, 2 of 7 entries must move (28.6%), under 1 ")
    assert (
        "  McAdam, Flora  (2 entries)\n"
        "      is now after  Mayer, Jo\n"
        "        goes after  Maas, Ida\n"
    ) in shown


def test_text_says_what_it_leaves_out(filelint, monkeypatch):
    names = [f"{start}{letter}dam, Jo" for letter in "aeiouyl" for start in ("Mc", "Mar", "Mat")]
    Path("a.txt").write_text("\n".join(names))
    assert "2 more headings. Add --all" in filelint("compare", "a.txt", "--to", "ala1942").out
    whole = filelint("compare", "a.txt", "--to", "ala1942", "--all").out
    assert whole.count("is now after") == 7
    monkeypatch.setattr(spill, "HELD", 3)
    monkeypatch.setattr(comparing, "_MOVES_HELD", 2)
    assert filelint("compare", "a.txt", "--to", "ala1942", "--all").out == whole


def test_there_must_be_something_to_compare_with(filelint):
    done = filelint("compare", "-", stdin=NAMES)
    assert done.status == 2
    assert "--to ala1942" in done.err


def test_reasons_name_the_codes(filelint):
    shown = filelint("compare", "-", "--to", "ala1942", stdin=NAMES).out
    assert "Only under ala1942: Mc and M' file as Mac." in shown
    page = filelint("compare", "-", "--to", "ala1942", "--format", "html", stdin=NAMES).out
    assert "Only under ala1942: Mc and M' file as Mac." in page.replace("&#39;", "'")


def test_neighbours_that_move_too_give_way_to_those_that_stay(filelint):
    stay = "Maas, Ida\nMadden, Ruth\nMagee, Al\nMarsh, Al\nMayer, Jo\n"
    lines = stay + "McAdam, Jo\nMcBride, Jo\nMcCann, Jo\n"
    shown = filelint("compare", "-", "--to", "ala1942", stdin=lines).out
    block = shown.partition("  McBride, Jo  (line 7)\n")[2].partition("\n\n")[0]
    assert "is now after  Mayer, Jo" in block
    assert "goes after  Maas, Ida" in block
    assert shown.count("Only under ala1942") == 1


def test_an_assumption_that_decides_is_told(filelint):
    lines = "heading,language\nOt 11 pisma,bul\nOt doma,bul\n"
    [row] = moves(filelint, lines, "--to", "ala1942")
    assert "know the numbers in Bulgarian" in row["assumed"]
    assert "11 is read as" in filelint("compare", "-", "--to", "ala1942", stdin=lines).out


def works(heading, titles):
    return "heading,title\n" + "".join(f'"{heading}",{title}\n' for title in titles)


def test_a_heading_is_listed_once_though_several_rules_move_its_entries(filelint):
    titles = ["9 owls", "2 wrens", "Ash", "Elm", "Fir", "Mad days", "Maps", "Marsh", "McAdam"]
    lines = works("Hale, Jo", titles)
    shown = filelint("compare", "-", "--to", "ala1942", stdin=lines).out
    assert shown.count("\n  Hale, Jo  (") == 1
    assert "Hale, Jo  (3 entries, 1 by ala1942 rule 13b)" in shown
    assert [row["rule"] for row in moves(filelint, lines, "--to", "ala1942")] == ["9a", "9a", "13b"]


def test_a_cause_is_found_once_for_a_heading_and_worded_only_if_shown(filelint, monkeypatch):
    sought, worded = [], []
    for name, calls in (("_by_step", sought), ("_assumptions", worded)):
        real = getattr(difference, name)
        monkeypatch.setattr(difference, name, lambda *a, f=real, c=calls: c.append(a) or f(*a))
    stay = "".join(f'"Marsh, Jo",Tide {number}\n' for number in range(60))
    lines = works("McAdam, Jo", [f"Elm {number}" for number in range(30)]) + stay
    shown = filelint("compare", "-", "--to", "ala1942", "--jobs", "1", stdin=lines).out
    assert "McAdam, Jo  (30 entries)" in shown
    assert (len(sought), len(worded)) == (1, 2)  # one heading, under each of two codes


def test_the_result_is_the_same_on_any_number_of_cores(filelint, monkeypatch):
    monkeypatch.setattr(causes, "_AT_ONCE", 2)
    names = [f"{start}{letter}dam, Jo" for letter in "aeiouyl" for start in ("Mc", "Mar", "Mat")]
    Path("a.txt").write_text("\n".join(names))
    flags = "compare", "a.txt", "--to", "ala1942", "--format", "jsonl", "--jobs"
    assert filelint(*flags, "1").rows == filelint(*flags, "2").rows != []
