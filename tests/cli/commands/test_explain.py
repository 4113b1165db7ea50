import re
from pathlib import Path

import pytest

from tests.exports import export


def explain(filelint, *arguments, **given):
    """What is said, whatever the wrapping."""
    done = filelint("explain", *arguments, **given)
    assert done.status == 0
    assert max(map(len, done.out.splitlines())) <= 78
    return " ".join(done.out.split())


def test_one_heading_step_by_step(filelint):
    lines = filelint("explain", "The McAdam & Co. story", "--code", "ala1942").out.splitlines()
    assert (
        lines[0].replace(" (guessed)", "") == "The McAdam & Co. story   read as a title, in English"
    )
    steps = [re.fullmatch(r"  \d  (.+?)   .*   rule (\d+)\w*", line) for line in lines]
    assert [step.groups() for step in steps if step] == [
        ("McAdam & Co. story", "7"),
        ("MacAdam & Co. story", "13"),
        ("MacAdam and Co. story", "3"),
        ("MacAdam and Company story", "5"),
    ]
    assert "Files as  MACADAM AND COMPANY STORY" in lines
    assert "Under lc1971 it would file as MCADAM AND CO STORY." in lines


def test_a_long_heading_fits_an_email(filelint):
    title = "The 1,001 nights of the Rev. Dr. O'Brien-Smith & his sons and their many voyages north"
    assert "Files as 1001 NIGHTS OF THE REV DR OBRIEN SMITH AND" in explain(filelint, title)


def test_a_guess_is_called_one_until_it_is_settled(filelint):
    assert "That it is a place is a guess. If it is a title" in explain(filelint, "London")
    assert "guess" not in explain(filelint, "London", "--kind", "place", "--language", "en")
    assert "Under " not in explain(filelint, "London")


def test_two_headings_in_either_order(filelint):
    person, place = "London, Jack, 1876-1916", "London (Ont.)"
    told = explain(filelint, place, person)
    assert told.startswith(f"{person} files before {place} Both begin with the element LONDON.")
    assert "A surname precedes a place. rule 4" in told
    assert told == explain(filelint, "-", stdin=f"{person}\n{place}\n")


def test_each_of_two_headings_may_have_its_kind(filelint):
    flags = "--kind", "title", "--kind", "place", "--format", "jsonl"
    [told] = filelint("explain", "London", "London", *flags).rows
    assert [heading["kind"] for heading in told["headings"]] == ["title", "place"]
    assert told["decision"]["order"] == 1


def test_another_code_may_reverse_two_headings_and_some_tie(filelint):
    told = explain(filelint, "Madden, Ruth", "McAdam, Flora")
    assert "Under ala1942 the order would be reversed (rule 13b). Mc and M'" in told
    assert explain(filelint, "The mill", "A mill").startswith("The mill files with A mill")


def test_neighbours_in_a_catalog(filelint):
    titles = ["Abbeys", "Barns", "Ferries", "Ferries", "Locks", "Mill", "Mill ponds", "Owls"]
    export("a.mrc", [f"245 00 $a{title}." for title in titles])
    told = explain(filelint, "245 04 $aThe mill", "--in", "a.mrc")
    assert "It would file after 5 of 8 entries: Barns. (1 entry) BARNS comes before MILL" in told
    assert "Ferries. (2 entries)" in told
    assert '> The mill (would file here, with 1 entry under "Mill.") Mill ponds. (1' in told


@pytest.mark.parametrize("words", [["The", "old", "mill"], [""]])
def test_words_that_were_not_rightly_quoted(filelint, words):
    done = filelint("explain", *words)
    assert done.status == 2
    assert "quotation marks" in done.err


def test_a_field_whose_subfield_code_the_shell_swallowed(filelint):
    assert "single quotation marks" in filelint("explain", "245 14  mill").err
    assert filelint("explain", "245 14 $aThe mill").err == ""
    assert filelint("explain", "100 poems").err == ""


@pytest.mark.parametrize(
    ("text", "reading"),
    [
        ("Gletscherkunde", "read as a topic\n"),
        ("Salt & pepper", "read as a title, in English\n"),
        ("650 _2 $aFjorder$xHistorie.", "read as a topic\n"),
        ("Roe, Ida, 1934- Kvinnen på øya", "read as a person entered under surname\n"),
    ],
)
def test_a_language_is_named_only_where_it_matters(filelint, text, reading):
    assert reading in filelint("explain", text).out.replace(" (guessed)", "")


@pytest.mark.parametrize(
    ("field", "reading"),
    [
        ("110 1_ $aPeru.$bNavy.", "a body entered under place"),
        ("710 1_ $aPeru.$tCivil code.", "a work entered under place"),
        ("651 _0 $aPeru$xMaps.", "a place"),
    ],
)
def test_a_governments_body_is_not_called_a_place(filelint, field, reading):
    assert f"read as {reading}" in filelint("explain", field).out


def test_a_small_letter_and_a_period_are_no_initial(filelint):
    assert "initial" not in filelint("explain", "700 1_ $aRoe, Ida,$cd. y.").out
    assert "Each initial" in filelint("explain", "245 00 $aOwls at 4 a.m.").out
    assert "Each initial" in filelint("explain", "700 1_ $aRoe, I. M.").out


def test_a_step_that_shows_no_change_is_left_out(filelint):
    assert "No rule changes" in filelint("explain", "700 1_ $aRoe, Ida,$cn.$tOwls").out


def test_the_relator_that_is_dropped_is_named(filelint):
    assert 'here "publisher"' in filelint("explain", "710 2_ $aOwl Press,$epublisher.").out


def test_a_hyphen_between_years_is_not_said_to_join_words(filelint):
    assert "Numbers joined" in filelint("explain", "Marsh War, 1801-1802").out
    assert "Words joined" in filelint("explain", "Salt-marsh, 1801-1802").out


@pytest.mark.parametrize(
    ("heading", "note"),
    [
        ("110 2_ $aThe Weirkeepers", "Catalog systems sort on it"),
        ("245 10 $aThe mill", "error nonfiling-count"),
        ("245 12 $aThe mill", "Suggestion: 245 14 $aThe mill"),
        ("Los de la ribera", '"Los" is not an article here'),
        ("100 1_ $aLa Rivière, Anne", '"La" files, as part of the name of a person.'),
    ],
)
def test_a_first_word_like_an_article_is_accounted_for(filelint, heading, note):
    assert note in explain(filelint, heading)


@pytest.mark.parametrize("heading", ["245 14 $aThe mill", "The mill", "245 10 $aIn the mill"])
def test_a_first_word_that_puzzles_nobody_gets_no_note(filelint, heading):
    [told] = filelint("explain", heading, "--format", "jsonl").rows
    assert told["headings"][0]["notes"] == []


@pytest.mark.parametrize(
    ("heading", "files_as"),
    [
        ("245 14 The mill", "MILL"),
        ("=100  1$aReed, Ann", "REED, ANN"),
        ("Mills ǂx History", "MILLS--HISTORY"),
        ("Reed, Ann, $d 1900-1950", "REED, ANN, 1900-1950"),
        ("Reed, A. B. C. The tidal mill", "REED, A B C. TIDAL MILL"),
        ("830 _0 $aMill papers ;$v.26", "MILL PAPERS; 26"),
    ],
)
def test_headings_as_they_are_pasted(filelint, heading, files_as):
    [told] = filelint("explain", heading, "--format", "jsonl").rows
    assert told["headings"][0]["files_as"] == files_as


@pytest.mark.parametrize(
    ("words", "hint"),
    [
        (["Reed,", "Ann"], 'quotation marks: "Reed, Ann"'),
        (["a.mrc"], "put --in before it"),
        (["nonfiling-count"], "filelint rule nonfiling-count"),
    ],
)
def test_words_hardly_meant_as_headings_get_a_hint(filelint, words, hint):
    export("a.mrc", ["245 00 $aMills."])
    assert hint in filelint("explain", *words).err


def test_a_heading_too_long_for_a_file_name_gets_no_hint(filelint):
    done = filelint("explain", "mill " * 100)
    assert (done.status, done.err) == (0, "")


def test_a_bare_word_may_be_a_person_who_files_first(filelint):
    assert 'If "Homer" is a person' in explain(filelint, "Homer", "Homer, Ann")


def test_what_check_would_find_is_told_with_the_rule(filelint):
    field = "100 1_ $aReed, Ann,$dl902-1988"
    assert "unreadable-date" in explain(filelint, field)
    assert "unreadable-date" in explain(filelint, field, "Reed, Zoe")
    assert "unreadable-date" in filelint("explain", field, "--format", "html").out
    [told] = filelint("explain", field, "--format", "jsonl").rows
    [finding] = told["headings"][0]["findings"]
    assert finding["suggestion"] == "100 1_ $aReed, Ann,$d1902-1988"
    Path("filelint.toml").write_text('version = 1\nignore = ["unreadable-date"]\n')
    assert "unreadable-date" not in explain(filelint, field)


@pytest.mark.parametrize(
    ("words", "hinted"),
    [
        (["The mill"], True),
        (["Reed,", "Ann"], True),
        (["=100  1\\$aReed, A."], True),
        (["Tides / by Ann Reed"], True),
        (["my catalog.mrc"], False),
        (["Exports/May"], False),
        (["records"], False),
    ],
)
def test_check_says_how_to_check_a_typed_heading(filelint, words, hinted):
    done = filelint("check", *words)
    assert (done.status, "filelint explain" in done.err) == (2, hinted)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["Tides : zones"], '"zones" is taken for a subtitle'),
        (["Tides: zones"], 'no space before it, so "zones" is not taken for a subtitle'),
        (["245 00 $aTides: zones"], '"zones" files, since it is in $a'),
        (["Tides: zones", "Tides of war"], 'If "zones" is a subtitle, the order would be reversed'),
        (["Tides : zones", "Tides of war"], 'If "zones" is part of the title proper, the order'),
        (["Tides / by Ann Reed"], "statement of responsibility"),
        (["كتاب المد"], "Arabic script is only roughly romanized"),
    ],
)
def test_what_the_steps_do_not_show_is_said(filelint, words, said):
    assert said in explain(filelint, *words, "--kind", "title")


@pytest.mark.parametrize(
    "words", [["Tides: zones", "--code", "ala1942"], ["Tides at 9:30"], ["Приливы"]]
)
def test_nothing_is_said_where_it_makes_no_difference(filelint, words):
    [told] = filelint("explain", *words, "--kind", "title", "--format", "jsonl").rows
    assert told["headings"][0]["notes"] == []


def test_a_guess_is_mentioned_only_where_the_answer_hangs_on_it(filelint):
    assert "guess" not in explain(filelint, "London", "Weirs and sluices")
    [told] = filelint("explain", "London", "Weirs and sluices", "--format", "jsonl").rows
    [kind] = (guess for guess in told["headings"][0]["guessed"] if guess["about"] == "kind")
    assert (kind["reading"], kind["deciding"]) == ("place", [])
    assert kind["alternatives"]


def test_a_guess_says_which_of_two_long_headings_it_is_about(filelint):
    series = "Harbor studies in the history of the mills and ferries of the marsh. Part "
    said = " ".join(filelint("explain", series + "7", series + "9").out.split())
    assert 'Part 9" is ' in said
