"""What is said of two headings, and of the guesses about them."""

import pytest


def said(filelint, *arguments):
    return " ".join(filelint("explain", *arguments).out.split())


def told(filelint, *arguments):
    return filelint("explain", *arguments, "--format", "jsonl").rows[0]


@pytest.mark.parametrize(
    "pair",
    [
        ("Railroads", "Railroads--Cuba--Maps"),
        ("Architecture, Modern--Austria", "Architecture, Norman--Guidebooks"),
        ("Plato", "Plato. Parmenides"),
        ("Roe, Cecília, 1901-1964", "Roe, Cecília, 1901-1964--Criticism and interpretation"),
    ],
)
def test_headings_that_begin_alike_are_read_alike(filelint, pair):
    answer = told(filelint, *pair)
    assert len({heading["kind"] for heading in answer["headings"]}) == 1
    assert answer["decision"]["order"] == -1


def test_it_is_said_when_sort_would_disagree(filelint):
    pair = "Railroads", "Railroads--Cuba"
    assert filelint("sort", "-", stdin="\n".join(pair)).out.split() == list(pair[::-1])
    assert "the order would differ" in said(filelint, *pair)


def test_a_place_does_not_become_a_surname(filelint):
    answer = told(filelint, "Washington", "Washington, George, 1732-1799")
    assert [heading["kind"] for heading in answer["headings"]] == ["place", "surname"]


@pytest.mark.parametrize("pair", [("Port cities", "Port cities--Cuba"), ("Die Hard", "Die Hard 2")])
def test_a_shared_guess_is_not_tried_on_one_side_only(filelint, pair):
    assert told(filelint, *pair)["decision"]["guesses"] == []


def test_a_shared_guess_is_tried_on_both_sides(filelint):
    [warning] = told(filelint, "Elm: ash", "Elm: oak", "--kind", "title")["decision"]["guesses"]
    assert warning.endswith("If they are a subtitle, they would file the same.")


@pytest.mark.parametrize(
    ("code", "rule"), [("lc1971", "6.1"), ("lc1980", "6.1 of 1971"), ("ala1942", "25a1")]
)
def test_a_name_and_its_name_title_heading_interfile(filelint, code, rule):
    pair = "100 1_ $aRoe, Ida", "700 1_ $aRoe, Ida.$tElm songs", "--code", code
    assert told(filelint, *pair)["decision"]["rule"] == rule
    assert "file together, in the order of their titles" in said(filelint, *pair)


def test_a_subject_does_not_interfile_with_the_works(filelint):
    assert "files before" in said(filelint, "600 10 $aRoe, Ida", "700 1_ $aRoe, Ida.$tElm songs")


@pytest.mark.parametrize(
    ("title", "files_as"),
    [
        ("Il principe", "PRINCIPE"),
        ("Lo specchio", "SPECCHIO"),
        ("O alienista", "ALIENISTA"),
        ("Il pleut", "IL PLEUT"),
        ("Il faut vivre", "IL FAUT VIVRE"),
        ("O pioneers", "O PIONEERS"),
        ("De anima", "DE ANIMA"),
        ("Al fresco", "AL FRESCO"),
    ],
)
def test_an_opening_article_is_evidence_of_the_language(filelint, title, files_as):
    assert told(filelint, title, "--kind", "title")["headings"][0]["files_as"] == files_as


def test_headings_with_the_same_words_are_told_apart(filelint):
    answer = said(filelint, "600 10 $aRoe, Ida", "100 1_ $aRoe, Ida")
    assert answer.startswith('"Roe, Ida" (person) files before "Roe, Ida" (person as subject).')


def test_a_shared_fault_is_described_once_and_a_reversal_is_foretold(filelint):
    assert said(filelint, "245 00 $aThe elm", "245 00 $aThe oak").count("should be 4") == 1
    assert "After this correction, the order would be reversed." in said(
        filelint, "245 00 $aThe elm", "245 00 $aOaks"
    )


def test_every_word_that_a_reason_quotes_is_accounted_for(filelint):
    answer = said(filelint, "M-4 carbine", "McGrath, Ian", "--code", "ala1942")
    assert '4 is read as "four"' in answer
    answer = said(filelint, "310 mills", "340 mills", "--code", "ala1942")
    assert "310 is read as" in answer
    assert "340 is read as" in answer


def test_it_is_said_when_a_number_is_spoken_in_english_for_lack_of_a_language(filelint):
    pair = "14 luglio", "Giorni", "--code", "ala1942", "--kind", "title"
    assert "so filelint used English" in said(filelint, *pair)
    assert "used English" not in said(filelint, *pair, "--language", "ita")


@pytest.mark.parametrize(
    ("first", "second", "code"),
    [
        ("245 10 $aArms.$nPt. 1 :$bzinc", "245 10 $aArms.$nPt. 2 :$bash", "lc1980"),
        ("Roe, Arne 1851-1924 n. Fred", "Roe, Arne 1851-1924 n. Han Lars i Lia", "ala1942"),
        ("Prawo--terminologia", "Prawo--Norway", "lc1971"),
    ],
)
def test_the_parts_of_a_heading_are_told_apart(filelint, first, second, code):
    assert told(filelint, first, second, "--code", code)["decision"]["order"] == -1


def test_in_1942_a_subject_is_not_called_a_subdivision(filelint):
    answer = said(filelint, "650 _0 $aTides$vMaps", "650 _0 $aTides in art", "--code", "ala1942")
    assert '"TIDES" with a form or topical subdivision comes before any longer phrase' in answer
