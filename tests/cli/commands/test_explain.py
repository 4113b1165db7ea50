import re
import shlex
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
    assert lines[0] == '"The McAdam & Co. story" files as "MACADAM AND COMPANY STORY".'
    steps = [re.fullmatch(r"  \d  (.+?)   .*   rule (\d+)\w*", line) for line in lines]
    assert [step.groups() for step in steps if step] == [
        ("McAdam & Co. story", "7"),
        ("MacAdam & Co. story", "13"),
        ("MacAdam and Co. story", "3"),
        ("MacAdam and Company story", "5"),
    ]
    assert 'Under lc1971 it would file as "MCADAM AND CO STORY".' in lines


def test_a_long_heading_fits_an_email(filelint):
    title = "The 1,001 nights of the Rev. Dr. O'Brien-Smith & his sons and their many voyages north"
    assert 'files as "1001 NIGHTS OF THE REV DR OBRIEN SMITH AND' in explain(filelint, title)


def test_a_guess_is_called_one_until_it_is_settled(filelint):
    pair = "London", "London, Jack"
    assert 'filelint guessed that "London" is a place.' in explain(filelint, *pair)
    assert "guess" not in explain(filelint, *pair, "--kind", "place", "--kind", "surname")


def test_what_decides_nothing_is_not_said(filelint):
    assert filelint("explain", "London").out == (
        '"London" files as written.\nRead as a place.\n\nFiling code: lc1971.\n'
    )
    assert "initial" not in explain(filelint, "Roe, I. M., 1900-")
    assert "Accents" not in explain(filelint, "Roe, Zoë", "Adams, Åke")


def test_two_headings_in_either_order(filelint):
    person, place = "London, Jack, 1876-1916", "London (Ont.)"
    told = explain(filelint, place, person)
    assert told.startswith(f'"{person}" files before "{place}". Both begin with "LONDON".')
    assert "A surname comes before a place. rule 4" in told
    assert told == explain(filelint, "-", stdin=f"{person}\n{place}\n")


@pytest.mark.parametrize(
    "asked",
    [
        ["Madden, Ruth", "McAdam, Flora"],
        ["245 15 $aThe 2 sea-walls", "--code", "ala1942-small"],
        ["650 _0 $aOwls", "245 00 $aOwls", "--code", "lc1980"],
        ["10 locks", "2 locks", "--system", "vufind"],
    ],
)
def test_the_commands_that_are_named_show_every_rule_that_is_cited(filelint, asked):
    told = filelint("explain", *asked).out
    cited = re.findall(r"  rule (.+)$", told, re.MULTILINE)
    commands = [shlex.split(line) for line in re.findall(r" filelint (rule .*)", told)]
    assert cited and set(cited) <= {word for command in commands for word in command}
    assert [filelint(*command).status for command in commands] == [0] * len(commands)
    assert "step order" not in told


def test_each_of_two_headings_may_have_its_kind(filelint):
    flags = "--kind", "title", "--kind", "place", "--format", "jsonl"
    [told] = filelint("explain", "London", "London", *flags).rows
    assert [heading["kind"] for heading in told["headings"]] == ["title", "place"]
    assert told["decision"]["order"] == 1


def test_another_code_may_reverse_two_headings_and_some_tie(filelint):
    told = explain(filelint, "Madden, Ruth", "McAdam, Flora")
    assert "Under ala1942, the order would be reversed. Mc and M' file as Mac." in told
    assert 'So "McAdam" files as "MacAdam". rule 13b' in told
    assert explain(filelint, "The mill", "A mill").startswith('"The mill" and "A mill" file in')


@pytest.mark.parametrize("flag", ["--in", "--against"])
def test_neighbours_in_a_catalog(filelint, flag):
    titles = ["Abbeys", "Barns", "Ferries", "Ferries", "Locks", "Mill", "Mill ponds", "Owls"]
    export("a.mrc", [f"245 00 $a{title}." for title in titles])
    told = explain(filelint, "245 04 $aThe mill", flag, "a.mrc")
    assert told.startswith('"The mill" is not in a.mrc, and would file as "MILL".')
    assert 'Barns. Ferries. Locks. > The mill (with 1 entry under "Mill") Mill ponds. Owls.' in told
    assert told.count("nonfiling indicator") == 1


def test_a_neighbour_has_a_reason_only_where_the_order_is_not_plain_and_only_once(filelint):
    fields = [f"650 _0 $aMills$x{topic}." for topic in ("Cost", "Taxation", "Wages")]
    export("a.mrc", [*fields, "650 _0 $aMills$zFrance.", "245 00 $aOwls."])
    told = explain(filelint, "Mills--France", "--in", "a.mrc")
    assert "Mills--Cost. Mills--Taxation. Mills--Wages. A form or topical subdivision" in told
    assert told.count("comes before") == 1


def test_in_a_catalog_only_the_steps_that_change_words_or_pass_a_neighbour_are_shown(filelint):
    export("a.mrc", [f"245 00 $a{title}." for title in ("Tides, by Zoé", "Locks :$ba list")])
    export("b.mrc", [f"245 00 $a{title}." for title in ("Tides :$bzones", "Tides of war")])
    assert "rule" not in explain(filelint, "Tides, by Zoé", "--in", "a.mrc")
    assert "The subtitle is ignored" in explain(filelint, "Tides : zones", "--in", "b.mrc")


def test_a_line_of_a_list_is_not_its_own_neighbour(filelint):
    assert "guess" not in explain(filelint, "Mills", "--in", "-", stdin="Locks\nMills\nOwls\n")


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
        ("Gletscherkunde", "Read as a topic.\n"),
        ("Salt & pepper", "Read as a title in English.\n"),
        ("Roe, Ida, 1934- Kvinnen på øya", "Read as a person entered under surname.\n"),
    ],
)
def test_a_language_is_named_only_where_it_matters(filelint, text, reading):
    assert reading in filelint("explain", text).out


@pytest.mark.parametrize(
    ("field", "reading"),
    [
        ("Peru. Navy", "a body entered under place"),
        ("Peru--Maps", "a place"),
    ],
)
def test_a_governments_body_is_not_called_a_place(filelint, field, reading):
    assert f"Read as {reading}" in filelint("explain", field, "--kind", "place").out


def test_a_small_letter_and_a_period_are_no_initial(filelint):
    assert "initial" not in filelint("explain", "700 1_ $aRoe, Ida,$cd. y.").out
    assert "Each initial" in filelint("explain", "245 00 $aOwls at 4 a.m.").out
    assert "Each initial" in filelint("explain", "700 1_ $aRoe, I.M.").out


def test_a_step_that_shows_no_change_is_left_out(filelint):
    assert "rule" not in filelint("explain", "700 1_ $aRoe, Ida,$cn.$tOwls").out


def test_the_relator_that_is_dropped_is_named(filelint):
    assert 'term "publisher"' in filelint("explain", "710 2_ $aOwl Press,$epublisher.").out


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
        ("100 1_ $aLa Rivière, Anne", '"La" is not skipped, because it is part of the name.'),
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
    assert '"Homer" is a title. If it is a person' in explain(filelint, "Homer", "Homer, Ann")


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
        (["Tides : zones"], "The subtitle is ignored"),
        (["Tides: zones"], '"zones" files as part of the title'),
        (["245 00 $aTides: zones"], '"zones" files because it is in $a'),
        (["Tides: zones", "Tides of war"], "If it is a subtitle, the order would be reversed"),
        (["Tides : zones", "Tides of war"], "If it is part of the title proper, the order"),
        (["Tides / by Ann Reed"], "statement of responsibility"),
        (["كتاب المد"], "romanizes Arabic only roughly"),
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


def test_two_long_headings_are_quoted_with_the_words_that_differ(filelint):
    series = "Harbor studies in the history of the mills and ferries of the marsh and the weir "
    series += "and the lock, with notes on their owners, "
    said = explain(filelint, series + "first of all", series + "last of all")
    assert said.startswith(
        '"Harbor studies in the history of the mills ... first of all" files before'
    )
    assert "guess" not in said


def test_the_call_number_and_the_target_of_a_reference_are_shown(filelint):
    book = (
        "=LDR  00000nam a2200000 a 4500\n=001  b1\n=050  00$aTS2145$b.R6\n=245  00$aTide mills.\n"
    )
    names = "=LDR  00000nz  a2200000n  4500\n=100  1\\$aRoe, Ida\n=400  1\\$aMarsh, Ida\n"
    Path("a.mrk").write_text(f"{book}\n{names}")
    told = explain(filelint, "tide", "--in", "a.mrk")
    assert told.startswith('The best match for "tide" is "Tide mills". This heading is in a.mrk')
    assert "Call number: TS2145 .R6" in told
    assert 'is a see reference to "Roe, Ida".' in explain(filelint, "Marsh, Ida", "--in", "a.mrk")


def test_a_kind_may_be_given_loosely(filelint):
    assert "Read as a person" in filelint("explain", "Mills, Flour", "--kind", "person").out


def test_a_skipped_article_is_noted_under_the_neighbour_that_has_it(filelint):
    export("a.mrc", ["100 1_ $aSheldon, Al.", "245 04 $aThe shelf.", "100 1_ $aShelley, Jo."])
    lines = filelint("explain", "Sheldon, Al", "--in", "a.mrc").out.splitlines()
    noted = next(at for at, line in enumerate(lines) if 'skips "The"' in line)
    assert lines[noted - 1].strip() == "The shelf."


def test_neighbours_with_the_same_words_are_told_apart(filelint):
    export("a.mrc", ["100 1_ $aHull, Jo.", "110 2_ $aMarsh Trio.", "245 00 $aMarsh Trio."])
    out = filelint("explain", "Hull, Jo", "--in", "a.mrc").out
    assert ("Trio.  (a corporate body)" in out, "Trio.  (a title)" in out) == (True, True)


@pytest.mark.parametrize("numeral", ["I", "Ier"])
def test_a_first_king_precedes_the_second_whatever_the_language_of_his_rank(filelint, numeral):
    first, second = (f"François {each}, roi de Marais, 1401-1450" for each in (numeral, "II"))
    assert filelint("explain", second, first).out.startswith(f'"{first}" files before')
